//! The checker.
//!
//! The unit is a context: a function with what it sees of its caller. Its states and its summary
//! are tracked apart, so a caller runs again only if the summary changed. Which contexts count is
//! found by one walk over the whole program, which reads only whom each context calls, and so
//! seldom reruns. Its result is read back per function.

use std::cell::RefCell;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use tip_checker::{
    Analysis, CallOutline, Calls, Context, Placement, Plan, Program, Reach, Report, Results, RunId,
    Summary, Untidy, View,
};
use tip_ir::{Body, Cfg, Name};

use crate::digest::{Digest, digest, digests};
use crate::pointers::{points_to, solution};
use crate::syntax::{body, cfg, function_named, functions};
use crate::{Db, Function, Source};

/// A hint has no room for more targets than this.
const MAX_SHOWN_TARGETS: usize = 12;

/// Salsa reuses the ids of contexts that no query has needed for a few edits; see `recycling`.
#[salsa::interned]
pub struct ContextKey<'db> {
    #[returns(copy)]
    pub function: Function<'db>,
    #[returns(ref)]
    pub(crate) context: Arc<Context>,
}

#[salsa::tracked(returns(ref))]
fn outline_by_pointers<'db>(db: &'db dyn Db, function: Function<'db>) -> Arc<CallOutline> {
    let cfg = cfg(db, function);
    let solution = solution(db, Source::get(db).pointers(db));
    Arc::new(CallOutline::of(cfg, solution.callees(function.key(db), cfg)))
}

fn outline<'db>(
    db: &'db dyn Db,
    function: Function<'db>,
    digest: &'db Digest,
) -> &'db Arc<CallOutline> {
    digest.direct_outline.as_ref().unwrap_or_else(|| outline_by_pointers(db, function))
}

#[salsa::tracked(returns(deref))]
fn outlines(db: &dyn Db, source: Source) -> Vec<Arc<CallOutline>> {
    let all = functions(db, source).iter().zip(digests(db, source));
    all.map(|(&function, digest)| outline(db, function, digest).clone()).collect()
}

#[salsa::tracked(returns(ref))]
fn plan(db: &dyn Db, source: Source) -> Plan {
    let all = functions(db, source).iter().zip(outlines(db, source));
    Plan::of(&all.map(|(function, outline)| (function.key(db), &**outline)).collect::<Vec<_>>())
}

/// A function's own place in the plan, and that of each function that it may call.
#[derive(PartialEq, Eq, salsa::SalsaValue)]
pub struct Surroundings<'db> {
    pub placement: Placement,
    /// Sorted by key. A direct call counts even with the wrong number of arguments.
    pub callees: Vec<Function<'db>>,
    callee_placements: Vec<Placement>,
}

#[salsa::tracked(returns(ref))]
pub fn surroundings<'db>(db: &'db dyn Db, function: Function<'db>) -> Surroundings<'db> {
    let plan = plan(db, Source::get(db));
    let place = |function: &Function| {
        plan.placement(function.key(db)).expect("the plan has every function").clone()
    };
    let names = outline(db, function, digest(db, function)).callees();
    let callees: Vec<_> = names.filter_map(|name| function_named(db, name)).collect();
    let callee_placements = callees.iter().map(place).collect();
    Surroundings { placement: place(&function), callees, callee_placements }
}

/// Salsa tracks each field apart, which is cheaper to confirm after an edit than a query for each.
#[salsa::tracked]
pub struct Checked<'db> {
    #[tracked]
    #[returns(ref)]
    summary: Summary,
    #[tracked]
    #[returns(ref)]
    pub(crate) calls: Calls,
    #[tracked]
    #[no_eq]
    #[returns(ref)]
    analysis: Analysis,
}

#[salsa::tracked(returns(copy))]
pub fn check_context<'db>(db: &'db dyn Db, key: ContextKey<'db>) -> Checked<'db> {
    let analysis = tip_checker::analyse(&Queries::around(db, key.function(db)), key.context(db));
    Checked::new(db, analysis.summary.clone(), Calls::of(&analysis), analysis)
}

#[salsa::tracked(returns(ref), no_eq)]
pub fn reach(db: &dyn Db, source: Source) -> Reach {
    Reach::of(plan(db, source), |context| {
        check_context(db, ContextKey::new(db, named(db, &context.function), context.clone()))
            .calls(db)
    })
}

/// Contexts that [`reach`] will probably need, so that they can be checked beside it.
#[salsa::tracked(returns(deref))]
pub fn likely_contexts(db: &dyn Db, source: Source) -> Vec<ContextKey<'_>> {
    let queries = Queries { db, met: RefCell::default() };
    let contexts = tip_checker::likely_contexts(&queries, plan(db, source));
    contexts.iter().map(|context| queries.key(context)).collect()
}

#[salsa::tracked]
struct Reached<'db> {
    #[returns(copy)]
    function: Function<'db>,
    #[tracked]
    #[returns(deref)]
    runs: Vec<RunId>,
}

/// The table stays as it is while the same functions exist, so a reader depends only on its own row.
#[salsa::tracked(returns(ref))]
fn reached(db: &dyn Db, source: Source) -> FxHashMap<Function<'_>, Reached<'_>> {
    let reach = reach(db, source);
    let row = |function: Function<'_>| reach.runs_of(function.key(db)).to_vec();
    functions(db, source).iter().map(|&it| (it, Reached::new(db, it, row(it)))).collect()
}

fn runs<'db>(db: &'db dyn Db, function: Function<'db>) -> &'db [RunId] {
    reached(db, Source::get(db))[&function].runs(db)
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
        surroundings(self.db, self.function(function)).placement.clone()
    }

    fn callee(&self, caller: &Name, callee: &Name) -> Option<Placement> {
        let around = surroundings(self.db, self.function(caller));
        let at = around.callees.binary_search_by(|it| it.key(self.db).cmp(callee)).ok()?;
        self.met.borrow_mut().insert(callee.clone(), around.callees[at]);
        Some(around.callee_placements[at].clone())
    }

    fn intern(&self, context: Arc<Context>) -> Arc<Context> {
        self.key(&context).context(self.db).clone()
    }

    fn summary(&self, context: &Arc<Context>) -> &Summary {
        check_context(self.db, self.key(context)).summary(self.db)
    }

    fn poll(&self) {
        self.db.unwind_if_revision_cancelled();
    }
}

impl Results for Queries<'_> {
    fn analysis(&self, context: &Arc<Context>) -> &Analysis {
        check_context(self.db, self.key(context)).analysis(self.db)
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
