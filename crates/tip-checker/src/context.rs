//! Analyses one function for one entry state, with no more precision than its checks need.

use std::hash::{BuildHasher, Hash, Hasher};
use std::ops::RangeInclusive;
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashMap};
use tip_domains::{Interval, Lattice, Number, ValueDomain};
use tip_ir::{BlockId, Cfg, Name};

use crate::fixpoint::{BlockRecord, Callee};
use crate::machine::States;
use crate::plan::Placement;
use crate::recursion::{Component, Effort};
use crate::state::{Cause, Foreign, Key, Level, State, Value};
use crate::verdict::{Doubt, Evidence};

/// In a function with more blocks than this, relations are tracked only so near to an alarm.
const MAX_UNFOCUSED_BLOCKS: usize = 600;
const FOCUS_BLOCKS: usize = 100;
/// Costs are rounded down to a multiple of this, so that small edits leave a summary as it was.
const COST_UNIT: usize = 1 << 13;

/// The rest of the program, as far as the analysis of one context may depend on it.
pub trait Program {
    /// Asked only for the context's own function, and those in a recursion with it.
    fn cfg(&self, function: &Name) -> &Cfg;

    fn placement(&self, function: &Name) -> Placement;

    /// `None` unless the call graph has this edge. So contexts never call each other in a cycle.
    fn callee(&self, caller: &Name, callee: &Name) -> Option<Placement>;

    /// The one shared copy of an equal context, so that later comparisons end at the pointer.
    fn intern(&self, context: Arc<Context>) -> Arc<Context>;

    fn summary(&self, context: &Arc<Context>) -> &Summary;

    /// Unwinds if the work is no longer wanted.
    fn poll(&self);
}

/// A function, with its arguments and the memory that they lead to.
#[derive(Debug, PartialEq, Eq)]
pub struct Context {
    hash: u64,
    pub function: Name,
    pub(crate) entry: State,
}

impl Hash for Context {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(self.hash);
    }
}

impl Context {
    pub(crate) fn new(function: Name, entry: State) -> Arc<Self> {
        Arc::new(Self { hash: FxBuildHasher.hash_one((&function, &entry)), function, entry })
    }

    /// A function that is called from outside: with integers if `foreign` is `No`, or else with anything.
    pub(crate) fn root(function: Name, arity: usize, foreign: Foreign) -> Arc<Self> {
        let argument =
            if foreign == Foreign::No { Number::top().into() } else { Value::unknown(foreign) };
        let mut entry = State::empty(Level::Intervals);
        (0..arity as u32).for_each(|index| entry.insert(Key::Argument(index), argument.clone()));
        Self::new(function, entry)
    }
}

/// All that a caller sees of a context.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Summary {
    pub(crate) exits: States,
    pub(crate) alarms: NearAlarms,
    pub(crate) cost: usize,
}

/// How many alarms there are in a context, in its callees, and in theirs. A caller tries harder
/// for these, since what it knows of the arguments may settle them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct NearAlarms {
    counts: [usize; 4],
    /// Some are about numbers. Any other can be settled only by splitting paths.
    are_numeric: bool,
}

impl NearAlarms {
    pub(crate) fn total(self) -> usize {
        self.counts.iter().fold(0, |sum, count| sum.saturating_add(*count))
    }
}

#[derive(Debug)]
pub struct Analysis {
    /// The context's own function first, then its recursive calls.
    pub(crate) runs: Vec<Run>,
    pub summary: Summary,
    /// A budget cut the work short, so the result is coarser than it could be.
    pub(crate) is_over_budget: bool,
}

impl Drop for Analysis {
    /// The states of a very long function take a tenth of a keystroke to free, so another thread does that.
    fn drop(&mut self) {
        const MANY_BLOCKS: usize = 2000;
        if self.runs.iter().any(|run| run.blocks.len() > MANY_BLOCKS) {
            let runs = std::mem::take(&mut self.runs);
            _ = std::thread::Builder::new().spawn(move || drop(runs));
        }
    }
}

#[derive(Debug)]
pub struct Run {
    pub function: Name,
    pub blocks: Vec<BlockRecord>,
    /// The function's own cause behind each `Cause::Made` in its exits.
    pub causes: Vec<Cause>,
}

pub fn analyse(program: &dyn Program, context: &Context) -> Analysis {
    let lowest = context.entry.relations.level();
    let (mut best, mut cost, mut is_over_budget) = (None::<Attempt>, 0, false);
    let mut was_abandoned = false;
    // The last is for an entry with relations, when every attempt with them has been abandoned.
    let levels = Level::ALL.into_iter().filter(|&level| level >= lowest);
    for level in levels.chain([Level::Intervals]) {
        if best.as_ref().is_some_and(|best| best.alarms.total() == 0 || level == Level::Intervals) {
            break;
        }
        if level != Level::SplitOctagons
            && best.as_ref().is_some_and(|best| !best.alarms.are_numeric)
            || level == Level::SplitPolyhedra && was_abandoned
        {
            continue;
        }
        let mut component =
            Component::new(program, context, level, best.as_ref().and_then(Attempt::focus));
        component.solve();
        cost += component.steps;
        is_over_budget |= component.effort() != Effort::Careful;
        was_abandoned = component.effort() == Effort::Abandoned;
        if !was_abandoned {
            let attempt = Attempt::new(component);
            match &mut best {
                Some(best) if best.score() <= attempt.score() => best.learn_overshoots(&attempt),
                _ => best = Some(attempt),
            }
        }
    }
    let Attempt { runs, exits, alarms, .. } = best.expect("intervals are never abandoned");
    let has_arguments = !context.entry.slots.is_empty();
    let summary = Summary {
        exits,
        alarms: if has_arguments { alarms } else { NearAlarms::default() },
        cost: if lowest == Level::Intervals { 0 } else { cost - cost % COST_UNIT },
    };
    Analysis { runs, summary, is_over_budget: is_over_budget && alarms.total() > 0 }
}

struct Attempt {
    runs: Vec<Run>,
    exits: States,
    alarms: NearAlarms,
    /// Its own alarms that are warnings and not errors.
    uncertain: usize,
}

impl Attempt {
    fn new(component: Component) -> Self {
        let (runs, exits) = component.finish();
        let (mut alarms, mut uncertain) = (NearAlarms::default(), 0);
        let (mut own, mut calls) = (FxHashMap::default(), FxHashMap::<_, NearAlarms>::default());
        let live = live_runs(&runs);
        let blocks =
            || live.iter().flat_map(|&run| runs[run].blocks.iter().map(move |block| (run, block)));
        for (run, block) in blocks() {
            for verdict in block.verdicts.iter().filter(|verdict| verdict.evidence().is_some()) {
                own.insert((&runs[run].function, verdict.at, verdict.fault), false);
                alarms.are_numeric |= verdict.evidence().is_some_and(Evidence::is_numeric);
            }
            for call in block.calls.iter().filter(|call| call.alarms.total() > 0) {
                let worst = calls.entry((&runs[run].function, call.instr)).or_default();
                alarms.are_numeric |= call.alarms.are_numeric && call.alarms.counts[..3] != [0; 3];
                worst
                    .counts
                    .iter_mut()
                    .zip(call.alarms.counts)
                    .for_each(|(worst, count)| *worst = count.max(*worst));
            }
        }
        for (run, block) in blocks().filter(|_| !own.is_empty()).collect::<Vec<_>>() {
            for verdict in block.verdicts.iter().filter(|verdict| verdict.may_pass) {
                if let Some(may_pass) =
                    own.get_mut(&(&runs[run].function, verdict.at, verdict.fault))
                {
                    uncertain += usize::from(!std::mem::replace(may_pass, true));
                }
            }
        }
        alarms.counts[0] = own.len();
        for inner in calls.values() {
            alarms.counts[1..]
                .iter_mut()
                .zip(inner.counts)
                .for_each(|(count, more)| *count = count.saturating_add(more));
        }
        Self { runs, exits, alarms, uncertain }
    }

    fn score(&self) -> (usize, usize) {
        (self.alarms.total(), self.uncertain)
    }

    /// An attempt that proves no more may still know how far past the end an access goes.
    fn learn_overshoots(&mut self, other: &Attempt) {
        let mut known = FxHashMap::<_, Interval>::default();
        for run in &other.runs {
            for verdict in run.blocks.iter().flat_map(|block| &block.verdicts) {
                if let Some(Evidence::Bounds { overshoot, .. }) = verdict.evidence() {
                    known
                        .entry((&run.function, verdict.at))
                        .or_insert_with(Interval::bottom)
                        .join(overshoot);
                }
            }
        }
        for run in &mut self.runs {
            for verdict in run.blocks.iter_mut().flat_map(|block| &mut block.verdicts) {
                if let Doubt::Alarm(evidence) = &mut verdict.doubt
                    && let Evidence::Bounds { overshoot, .. } = &mut **evidence
                    && let Some(known) = known.get(&(&run.function, verdict.at))
                {
                    // Only its upper end counts, as the paths on which the access passes are not in it.
                    overshoot.meet(&Interval::new(None, known.high().cloned()));
                }
            }
        }
    }

    fn focus(&self) -> Option<Vec<RangeInclusive<BlockId>>> {
        let [only] = &self.runs[..] else { return None };
        let has_alarm = |block: &BlockRecord| {
            block.verdicts.iter().any(|verdict| verdict.evidence().is_some())
                || block.calls.iter().any(|call| call.alarms.total() > 0)
        };
        let mut focus: Vec<RangeInclusive<BlockId>> = Vec::new();
        for (at, _) in only.blocks.iter().enumerate().filter(|(_, block)| has_alarm(block)) {
            let near = at.saturating_sub(FOCUS_BLOCKS);
            let start = focus.pop_if(|last| *last.end() >= near).map_or(near, |last| *last.start());
            focus.push(start..=at + FOCUS_BLOCKS / 4);
        }
        (only.blocks.len() > MAX_UNFOCUSED_BLOCKS).then_some(focus)
    }
}

/// The runs that the first one still calls, directly or not, now that all are stable.
fn live_runs(runs: &[Run]) -> Vec<usize> {
    let (mut live, mut is_seen) = (vec![0], vec![false; runs.len()]);
    let mut next = 0;
    while let Some(&run) = live.get(next) {
        next += 1;
        for call in runs[run].blocks.iter().flat_map(|block| &block.calls) {
            if let Callee::Run(callee) = call.callee
                && !std::mem::replace(&mut is_seen[callee], true)
            {
                live.push(callee);
            }
        }
    }
    live
}
