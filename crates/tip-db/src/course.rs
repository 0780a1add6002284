//! The analyses of the course. Each is computed only when it is asked for.
//!
//! An analysis that looks at one function alone is a query on that function, so an edit in one
//! body reruns no other. It depends on the rest of the program only through what it asks.

use std::sync::Arc;

use tip_analyses::{
    Analysis, CallGraph, DefUse, Facts, FlowView, Kind, Labels, Options, Pointers, Request, Solved,
    Subject, World,
};
use tip_ir::Name;

use crate::syntax::{body, cfg, function_named, functions};
use crate::{Db, Function, Source, pointers};

/// The states of one function.
///
/// # Panics
/// If the analysis is not a [`Kind::Flow`].
pub fn flow<'db>(
    db: &'db dyn Db,
    function: Function<'db>,
    analysis: &'static Analysis,
    options: Options,
) -> &'db dyn FlowView {
    &**solve_function(db, function, analysis, options)
}

/// Where the result for this function is coarser than was asked for, and why.
pub fn notices(
    db: &dyn Db,
    function: Function,
    analysis: &'static Analysis,
    options: Options,
) -> Vec<String> {
    match analysis.kind {
        Kind::Flow(_) => solve_function(db, function, analysis, options).notices(),
        Kind::DefUse => def_use(db, function, options).notices.clone(),
        _ => Vec::new(),
    }
}

pub fn def_use_facts(
    db: &dyn Db,
    function: Function,
    options: Options,
    labels: &dyn Labels,
) -> Facts {
    def_use(db, function, options).facts(labels)
}

#[salsa::tracked(returns(ref), no_eq)]
pub fn def_use<'db>(db: &'db dyn Db, function: Function<'db>, options: Options) -> Arc<DefUse> {
    let world = Queries { db, pointers: options.pointers };
    Arc::new(DefUse::of(&world.subject(function), &Request { world: &world, options }))
}

#[salsa::tracked(returns(ref), no_eq)]
fn solve_function<'db>(
    db: &'db dyn Db,
    function: Function<'db>,
    analysis: &'static Analysis,
    options: Options,
) -> Arc<dyn Solved> {
    let Kind::Flow(flow) = analysis.kind else { panic!("`{}` has no states", analysis.name) };
    let world = Queries { db, pointers: options.pointers };
    flow.solve(&world.subject(function), &Request { world: &world, options })
}

#[salsa::tracked(returns(deref))]
fn called_names<'db>(db: &'db dyn Db, function: Function<'db>, pointers: Pointers) -> Vec<Name> {
    CallGraph::callees_of(&Queries { db, pointers }.subject(function))
}

#[salsa::tracked(returns(ref))]
fn call_graph(db: &dyn Db, source: Source, pointers: Pointers) -> CallGraph {
    let all = functions(db, source).iter();
    CallGraph::new(all.map(|&function| (function.key(db), called_names(db, function, pointers))))
}

#[salsa::tracked(returns(copy))]
fn is_recursive<'db>(db: &'db dyn Db, function: Function<'db>, pointers: Pointers) -> bool {
    call_graph(db, Source::get(db), pointers).is_recursive(function.key(db))
}

struct Queries<'db> {
    db: &'db dyn Db,
    pointers: Pointers,
}

impl Queries<'_> {
    fn subject(&self, function: Function) -> Subject {
        let db = self.db;
        let aliases = pointers::aliases(db, function, self.pointers).clone();
        Subject::new(
            function.key(db).clone(),
            body(db, function).clone(),
            cfg(db, function).clone(),
            aliases,
        )
    }
}

impl World for Queries<'_> {
    fn is_recursive(&self, function: &Name) -> bool {
        function_named(self.db, function).is_some_and(|it| is_recursive(self.db, it, self.pointers))
    }

    fn poll(&self) {
        self.db.unwind_if_revision_cancelled();
    }
}
