//! The analyses of the course. Each is computed only when it is asked for.
//!
//! An analysis that looks at one function alone is a query on that function, so an edit in one
//! body reruns no other. It depends on the rest of the program only through what it asks.

use std::sync::Arc;

use tip_analyses::pointers::Solution;
use tip_analyses::scripted::Scripted;
use tip_analyses::{
    Abstraction, Analysis, CallGraph, DefUse, Facts, Flow, Footprint, Kind, Labels, Mentions,
    Options, Pointers, Request, Side, Solved, SolvedProgram, Subject, World,
};
pub use tip_analyses::{Finding, FindingCode, Site};
use tip_domains::{Constraint, Int};
use tip_ir::{Name, NodeId, VarId};

use crate::syntax::{body, cfg, function_named, functions, has_pointer_arithmetic};
use crate::{Db, Function, Source, digest, pointers, scripts};

/// The states of one function.
///
/// # Panics
/// If the analysis is not a [`Kind::Flow`].
pub fn flow<'db>(
    db: &'db dyn Db,
    function: Function<'db>,
    analysis: &'static Analysis,
    options: Options,
) -> &'db dyn Solved {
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

/// The same as [`flow`], with the solver's steps. It runs again for them, so that nobody else pays
/// for a record.
pub fn traced(
    db: &dyn Db,
    function: Function,
    analysis: &'static Analysis,
    options: Options,
) -> Arc<dyn Solved> {
    let world = Queries::new(db, options);
    let request = Request { is_traced: true, ..world.request() };
    flow_of(analysis).solve_function(&world.subject(function), &request).unwrap_or_else(|| {
        solve_program(db, Source::get(db), analysis, options, true)[function.key(db)].clone()
    })
}

/// α and γ after a node. `solved` is the function's [`flow`].
pub fn abstraction(
    db: &dyn Db,
    function: Function,
    node: NodeId,
    solved: &dyn Solved,
    labels: &dyn Labels,
) -> Option<Abstraction> {
    Abstraction::of(&Queries::new(db, Options::default()), function.key(db), node, solved, labels)
}

/// What a state of `interval`, `octagon` or `polyhedra` says about `x` and `y`, as dimensions 0 and 1.
#[expect(clippy::too_many_arguments)]
pub fn shape(
    db: &dyn Db,
    function: Function,
    node: NodeId,
    side: Side,
    x: VarId,
    y: VarId,
    analysis: &'static Analysis,
    options: Options,
) -> Option<Vec<Constraint<usize>>> {
    let Kind::Flow(_) = analysis.kind else { return None };
    solve_function(db, function, analysis, options).shape(node, side, [x, y])
}

/// The values that `x` and `y` have together there, in the runs of `collecting`.
pub fn points(
    db: &dyn Db,
    function: Function,
    node: NodeId,
    side: Side,
    x: VarId,
    y: VarId,
) -> Vec<(Int, Int)> {
    let world = Queries::new(db, Options::default());
    tip_analyses::collected_points(&world, function.key(db), node, side, [x, y])
}

/// Every `file-state` and `tainted-sink`. A program that has no use for their analyses pays only for a look at each changed CFG.
#[salsa::tracked(returns(deref))]
pub fn findings(db: &dyn Db, source: Source, implicit_flows: bool, branches: bool) -> Vec<Finding> {
    let topics = digest::topics(db, source);
    let world = Queries::new(
        db,
        Options { implicit_flows, branches, pointers: source.pointers(db), ..Options::default() },
    );
    let mut findings = Vec::new();
    if topics.has_file {
        findings.extend(tip_analyses::file_misuses(&world.request()));
    }
    if topics.has_source && topics.has_sink {
        findings.extend(tip_analyses::tainted_sinks(&world.request()));
    }
    findings
}

/// Salsa's events name a query by one id, so the arguments are one, from which `recomputed` reads the function.
#[salsa::interned]
pub(crate) struct Task<'db> {
    #[returns(copy)]
    pub function: Function<'db>,
    #[returns(copy)]
    options: Options,
    /// `None` for def-use chains.
    #[returns(copy)]
    analysis: Option<&'static Analysis>,
}

pub fn def_use<'db>(
    db: &'db dyn Db,
    function: Function<'db>,
    options: Options,
) -> &'db Arc<DefUse> {
    solve_def_use(db, Task::new(db, function, options, None::<&'static Analysis>))
}

#[salsa::tracked(returns(ref), no_eq)]
fn solve_def_use<'db>(db: &'db dyn Db, task: Task<'db>) -> Arc<DefUse> {
    let (function, options) = (task.function(db), task.options(db));
    let world = Queries::new(db, options);
    Arc::new(DefUse::of(&world.subject(function), &world.request()))
}

fn flow_of(analysis: &Analysis) -> Flow {
    let Kind::Flow(flow) = analysis.kind else { panic!("`{}` has no states", analysis.name) };
    flow
}

fn solve_function<'db>(
    db: &'db dyn Db,
    function: Function<'db>,
    analysis: &'static Analysis,
    options: Options,
) -> &'db Arc<dyn Solved> {
    solve_flow(db, Task::new(db, function, options, Some(analysis)))
}

#[salsa::tracked(returns(ref), no_eq)]
fn solve_flow<'db>(db: &'db dyn Db, task: Task<'db>) -> Arc<dyn Solved> {
    let (function, options) = (task.function(db), task.options(db));
    let analysis = task.analysis(db).expect("a dataflow task names its analysis");
    let world = Queries::new(db, options);
    let alone = flow_of(analysis).solve_function(&world.subject(function), &world.request());
    alone.unwrap_or_else(|| {
        solve_program(db, Source::get(db), analysis, options, false)[function.key(db)].clone()
    })
}

#[salsa::tracked(returns(ref), no_eq)]
fn solve_program(
    db: &dyn Db,
    _source: Source,
    analysis: &'static Analysis,
    options: Options,
    is_traced: bool,
) -> SolvedProgram {
    let world = Queries::new(db, options);
    flow_of(analysis).solve_program(&Request { is_traced, ..world.request() })
}

#[salsa::tracked(returns(deref))]
fn called_names<'db>(db: &'db dyn Db, function: Function<'db>, pointers: Pointers) -> Vec<Name> {
    CallGraph::callees_of(&subject(db, function, pointers))
}

#[salsa::tracked(returns(ref))]
fn call_graph(db: &dyn Db, source: Source, pointers: Pointers) -> Arc<CallGraph> {
    let all = functions(db, source).iter();
    Arc::new(CallGraph::new(all.map(|&it| (it.key(db), called_names(db, it, pointers)))))
}

#[salsa::tracked(returns(copy))]
fn is_recursive<'db>(db: &'db dyn Db, function: Function<'db>, pointers: Pointers) -> bool {
    let graph = call_graph(db, Source::get(db), pointers);
    graph.number(function.key(db)).is_some_and(|number| graph.is_recursive(number))
}

#[salsa::tracked(returns(ref))]
fn mentions<'db>(db: &'db dyn Db, function: Function<'db>, pointers: Pointers) -> Mentions {
    Mentions::of(&subject(db, function, pointers))
}

#[salsa::tracked(returns(ref))]
fn footprint(db: &dyn Db, source: Source, pointers: Pointers) -> Arc<Footprint> {
    let all: Vec<_> = functions(db, source).iter().map(|&it| mentions(db, it, pointers)).collect();
    Arc::new(Footprint::new(call_graph(db, source, pointers), &all))
}

fn subject(db: &dyn Db, function: Function, pointers: Pointers) -> Subject {
    let aliases = pointers::aliases(db, function, pointers).clone();
    Subject::new(
        function.key(db).clone(),
        body(db, function).clone(),
        cfg(db, function).clone(),
        aliases,
    )
}

/// Answers an analysis's questions with queries.
pub(crate) struct Queries<'db> {
    db: &'db dyn Db,
    options: Options,
}

impl<'db> Queries<'db> {
    pub fn new(db: &'db dyn Db, options: Options) -> Self {
        Self { db, options }
    }

    fn request(&self) -> Request<'_> {
        Request { world: self, options: self.options, is_traced: false }
    }

    fn subject(&self, function: Function) -> Subject {
        subject(self.db, function, self.options.pointers)
    }
}

impl World for Queries<'_> {
    fn functions(&self) -> Vec<Subject> {
        functions(self.db, Source::get(self.db)).iter().map(|&it| self.subject(it)).collect()
    }

    fn call_graph(&self) -> Arc<CallGraph> {
        call_graph(self.db, Source::get(self.db), self.options.pointers).clone()
    }

    fn footprint(&self) -> Arc<Footprint> {
        footprint(self.db, Source::get(self.db), self.options.pointers).clone()
    }

    fn pointers(&self) -> Arc<Solution> {
        pointers::solution(self.db, self.options.pointers).clone()
    }

    fn has_pointer_arithmetic(&self) -> bool {
        has_pointer_arithmetic(self.db, Source::get(self.db))
    }

    fn is_recursive(&self, function: &Name) -> bool {
        let function = function_named(self.db, function);
        function.is_some_and(|it| is_recursive(self.db, it, self.options.pointers))
    }

    fn script(&self) -> Arc<Scripted> {
        let loaded = Source::get(self.db).script(self.db);
        loaded.0.clone().expect("only a script that was loaded is run")
    }

    fn lines(&self, function: &Name) -> Vec<usize> {
        let function = function_named(self.db, function);
        function.map(|it| scripts::node_lines(self.db, it).clone()).unwrap_or_default()
    }

    fn poll(&self) {
        self.db.unwind_if_revision_cancelled();
    }
}
