//! The checker.
//!
//! The unit is a context: a function with what it sees of its caller. Its states are one query, and
//! its summary another, so a caller runs again only if the summary changed. Which contexts count
//! is found by one walk over the whole program, which reads only whom each context calls, and so
//! seldom reruns. Its result is read back per function.

use std::cell::RefCell;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use tip_checker::{
    Analysis, CallOutline, Calls, Context, Placement, Plan, Program, Reach, Report, Results, RunId,
    Summary, Untidy, View,
};
use tip_ir::{Body, Cfg, Name};

use crate::pointers::{callees, points_to};
use crate::syntax::{body, cfg, function_named, functions};
use crate::{Db, Function, Source};

/// A hint has no room for more targets than this.
const MAX_SHOWN_TARGETS: usize = 12;

/// Salsa reuses the ids of contexts that no query has needed for a few edits, which bounds their memory.
#[salsa::interned]
pub struct ContextKey<'db> {
    #[returns(copy)]
    pub function: Function<'db>,
    #[returns(ref)]
    context: Arc<Context>,
}

/// The calls that a function makes.
#[derive(PartialEq, Eq, salsa::SalsaValue)]
pub struct Outgoing<'db> {
    /// Sorted by key.
    pub callees: Vec<Function<'db>>,
    outline: CallOutline,
}

#[salsa::tracked(returns(ref))]
pub fn outgoing<'db>(db: &'db dyn Db, function: Function<'db>) -> Outgoing<'db> {
    let callees = callees(db, function);
    let outline = CallOutline::of(cfg(db, function), callees.iter().map(|callee| callee.key(db)));
    Outgoing { callees, outline }
}

#[salsa::tracked(returns(ref))]
fn plan(db: &dyn Db, source: Source) -> Plan {
    let outlines: Vec<_> = functions(db, source)
        .iter()
        .map(|&function| (function.key(db), &outgoing(db, function).outline))
        .collect();
    Plan::of(&outlines)
}

#[salsa::tracked(returns(ref))]
pub fn placement<'db>(db: &'db dyn Db, function: Function<'db>) -> Placement {
    plan(db, Source::get(db))
        .placement(function.key(db))
        .expect("the plan has every function")
        .clone()
}

#[salsa::tracked(returns(ref), no_eq)]
fn check_context<'db>(db: &'db dyn Db, key: ContextKey<'db>) -> Analysis {
    tip_checker::analyse(&Queries::around(db, key.function(db)), key.context(db))
}

#[salsa::tracked(returns(ref))]
pub fn summary<'db>(db: &'db dyn Db, key: ContextKey<'db>) -> Summary {
    check_context(db, key).summary.clone()
}

#[salsa::tracked(returns(ref))]
pub(crate) fn calls<'db>(db: &'db dyn Db, key: ContextKey<'db>) -> Calls {
    Calls::of(check_context(db, key))
}

#[salsa::tracked(returns(ref), no_eq)]
pub fn reach(db: &dyn Db, source: Source) -> Reach {
    Reach::of(plan(db, source), |context| {
        calls(db, ContextKey::new(db, named(db, &context.function), context.clone()))
    })
}

/// Contexts that [`reach`] will probably need, so that their summaries can be made beside it.
#[salsa::tracked(returns(deref))]
pub fn likely_contexts(db: &dyn Db, source: Source) -> Vec<ContextKey<'_>> {
    let queries = Queries { db, met: RefCell::default() };
    let contexts = tip_checker::likely_contexts(&queries, plan(db, source));
    contexts.iter().map(|context| queries.key(context)).collect()
}

#[salsa::tracked(returns(deref))]
fn runs<'db>(db: &'db dyn Db, function: Function<'db>) -> Vec<RunId> {
    reach(db, Source::get(db)).runs_of(function.key(db)).to_vec()
}

#[salsa::tracked(returns(ref))]
pub fn report<'db>(db: &'db dyn Db, function: Function<'db>) -> Report {
    Report::of(&Queries::around(db, function), function.key(db), runs(db, function))
}

#[salsa::tracked(returns(ref))]
pub fn untidy<'db>(db: &'db dyn Db, function: Function<'db>) -> Untidy {
    Untidy::of(cfg(db, function), &|| db.unwind_if_revision_cancelled())
}

/// Not a query: it only reads states that are there, for the few lines on a screen.
pub fn view<'db>(db: &'db dyn Db, function: Function<'db>) -> View<'db> {
    let targets =
        move |var| points_to(db, function, var, Source::get(db).pointers(db), MAX_SHOWN_TARGETS);
    View::new(
        Box::new(Queries::around(db, function)),
        function.key(db).clone(),
        runs(db, function),
        Box::new(targets),
    )
}

fn named<'db>(db: &'db dyn Db, name: &Name) -> Function<'db> {
    function_named(db, name).expect("results name only functions that exist")
}

struct Queries<'db> {
    db: &'db dyn Db,
    /// Looking a name up would make a query depend on the list of all functions, so those that it has met are kept.
    met: RefCell<FxHashMap<Name, Function<'db>>>,
}

impl<'db> Queries<'db> {
    fn around(db: &'db dyn Db, function: Function<'db>) -> Self {
        Self { db, met: RefCell::new([(function.key(db).clone(), function)].into_iter().collect()) }
    }

    fn function(&self, name: &Name) -> Function<'db> {
        self.met.borrow().get(name).copied().unwrap_or_else(|| named(self.db, name))
    }

    fn key(&self, context: &Arc<Context>) -> ContextKey<'db> {
        ContextKey::new(self.db, self.function(&context.function), context.clone())
    }
}

impl Program for Queries<'_> {
    fn cfg(&self, function: &Name) -> &Cfg {
        cfg(self.db, self.function(function))
    }

    fn placement(&self, function: &Name) -> Placement {
        placement(self.db, self.function(function)).clone()
    }

    fn callee(&self, caller: &Name, callee: &Name) -> Option<Placement> {
        let all = &outgoing(self.db, self.function(caller)).callees;
        let found = all[all.binary_search_by(|function| function.key(self.db).cmp(callee)).ok()?];
        self.met.borrow_mut().insert(callee.clone(), found);
        Some(placement(self.db, found).clone())
    }

    fn intern(&self, context: Arc<Context>) -> Arc<Context> {
        self.key(&context).context(self.db).clone()
    }

    fn summary(&self, context: &Arc<Context>) -> &Summary {
        summary(self.db, self.key(context))
    }

    fn poll(&self) {
        self.db.unwind_if_revision_cancelled();
    }
}

impl Results for Queries<'_> {
    fn analysis(&self, context: &Arc<Context>) -> &Analysis {
        check_context(self.db, self.key(context))
    }

    fn reach(&self) -> &Reach {
        reach(self.db, Source::get(self.db))
    }

    fn body(&self, function: &Name) -> &Body {
        body(self.db, self.function(function))
    }

    fn cfg(&self, function: &Name) -> &Cfg {
        cfg(self.db, self.function(function))
    }
}
