//! Finds the contexts that count: those that `main` calls once all loops are stable. Contexts from
//! earlier rounds of a loop do not. A function that `main` never reaches is analysed on its own.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tip_ir::{Body, Cfg, Name};

use crate::context::{Analysis, Context, Run};
use crate::fixpoint::{CallRecord, Callee};
use crate::plan::Plan;
use crate::state::Foreign;

/// Of a run with more callers than this, only so many are remembered.
const MAX_CALLERS: usize = 8;

/// One function's states within the analysis of a context.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RunId {
    pub context: Arc<Context>,
    index: usize,
}

impl RunId {
    pub(crate) fn callee(&self, callee: &Callee) -> RunId {
        match callee {
            Callee::Context(context) => RunId { context: context.clone(), index: 0 },
            Callee::Run(index) => RunId { context: self.context.clone(), index: *index },
        }
    }
}

/// Whom each run of an analysis calls. It has no ids of instructions, so most edits leave it as it is.
#[derive(Debug, PartialEq, Eq)]
pub struct Calls(Vec<RunCalls>);

#[derive(Debug, PartialEq, Eq)]
struct RunCalls {
    function: Name,
    callees: Vec<Callee>,
    leaked: Vec<(Name, Foreign)>,
}

impl Calls {
    pub fn of(analysis: &Analysis) -> Self {
        let calls = |run: &Run| {
            let mut callees: Vec<_> = run
                .blocks
                .iter()
                .flat_map(|block| &block.calls)
                .map(|call| call.callee.clone())
                .collect();
            callees.dedup();
            let mut leaked: Vec<_> =
                run.blocks.iter().flat_map(|block| &block.leaked_functions).cloned().collect();
            leaked.sort_unstable();
            leaked.dedup();
            RunCalls { function: run.function.clone(), callees, leaked }
        };
        Self(analysis.runs.iter().map(calls).collect())
    }

    /// The functions whose dataflow is part of the analysis.
    pub fn functions(&self) -> impl Iterator<Item = &Name> {
        self.0.iter().map(|run| &run.function)
    }
}

#[derive(Debug, Default)]
pub struct Reach {
    runs: FxHashMap<Name, Vec<RunId>>,
    /// The first caller is the one nearest to the root.
    callers: FxHashMap<RunId, SmallVec<[RunId; 1]>>,
}

impl Reach {
    pub fn of<'a>(plan: &Plan, calls: impl Fn(&Arc<Context>) -> &'a Calls) -> Self {
        let root =
            |name: &Name, foreign| Some(RunId { context: plan.root(name, foreign)?, index: 0 });
        let mut reach = Self::default();
        reach.walk(
            root(&Name::new_static("main"), Foreign::No).into_iter().collect(),
            &calls,
            &root,
            |_| true,
        );
        // What dead code passes to a live function raises no alarm there.
        let dead = plan.bottom_up().iter().filter(|name| !reach.runs.contains_key(*name));
        let roots: Vec<RunId> = dead.filter_map(|name| root(name, Foreign::Excused)).collect();
        let names: rustc_hash::FxHashSet<Name> =
            roots.iter().map(|run| run.context.function.clone()).collect();
        reach.walk(roots, &calls, &root, |name| names.contains(name));
        reach
    }

    fn walk<'a>(
        &mut self,
        mut queue: Vec<RunId>,
        calls: &impl Fn(&Arc<Context>) -> &'a Calls,
        root: &impl Fn(&Name, Foreign) -> Option<RunId>,
        counts: impl Fn(&Name) -> bool,
    ) {
        queue.iter().for_each(|run| _ = self.callers.insert(run.clone(), SmallVec::new()));
        let mut next = 0;
        while let Some(run) = queue.get(next).cloned() {
            next += 1;
            let all = &calls(&run.context).0;
            let found = &all[run.index];
            self.runs.entry(found.function.clone()).or_default().push(run.clone());
            let leaked = found.leaked.iter().filter_map(|(name, foreign)| root(name, *foreign));
            for callee in found.callees.iter().map(|callee| run.callee(callee)).chain(leaked) {
                if counts(if callee.index == 0 {
                    &callee.context.function
                } else {
                    &all[callee.index].function
                }) {
                    let callers = self.callers.entry(callee).or_insert_with_key(|callee| {
                        queue.push(callee.clone());
                        SmallVec::new()
                    });
                    if callers.len() <= MAX_CALLERS && !callers.contains(&run) {
                        callers.push(run.clone());
                    }
                }
            }
        }
    }

    pub fn runs_of(&self, function: &str) -> &[RunId] {
        self.runs.get(function).map_or(&[], Vec::as_slice)
    }
}

/// The finished analyses, for explaining and showing them.
pub trait Results {
    fn analysis(&self, context: &Arc<Context>) -> &Analysis;

    fn reach(&self) -> &Reach;

    fn body(&self, function: &Name) -> &Body;

    fn cfg(&self, function: &Name) -> &Cfg;
}

impl<'a> dyn Results + 'a {
    pub(crate) fn run(&self, id: &RunId) -> &Run {
        &self.analysis(&id.context).runs[id.index]
    }

    /// Each call that leads to a run, with the run that makes it, and whether those are all.
    pub(crate) fn calls_to(&self, id: &RunId) -> (Vec<(RunId, &CallRecord)>, bool) {
        let callers = self.reach().callers.get(id).map_or(&[][..], |callers| callers);
        let mut found = Vec::new();
        for caller in callers {
            let calls = self.run(caller).blocks.iter().flat_map(|block| &block.calls);
            found.extend(
                calls
                    .filter(|call| caller.callee(&call.callee) == *id)
                    .map(|call| (caller.clone(), call)),
            );
        }
        (found, callers.len() <= MAX_CALLERS)
    }
}
