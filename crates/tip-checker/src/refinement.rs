//! Decides where to try harder. Nothing else does.
//!
//! The whole file is analysed once. An alarm that a short search hits with a real run is *settled*,
//! as no analysis could remove it. For the others, the calls that lead to them are analysed again
//! at the next level, from as high up as is cheap, and the result is kept if it has fewer alarms.
//! In a large file that is much code for each alarm, so the alarm's own function tries first.

use std::cell::LazyCell;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use rustc_hash::FxHashSet;
use tip_interp::witness::Target;
use tip_ir::Name;

use crate::engine::{Analysis, Engine, Run};
use crate::flow::Callee;
use crate::reach::{Reach, Replacements, RunId};
use crate::tuning::Level;

pub struct Refined {
    pub reach: Reach,
    /// The functions with an alarm that more steps might have removed.
    pub cut_short: BTreeSet<Name>,
}

/// Where an attempt starts.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Start {
    AtAlarm,
    AtCallers,
}

fn attempts(first: Level) -> impl Iterator<Item = (Level, Start)> {
    let local = [Level::Octagons, Level::Paths].into_iter().filter(move |_| first == Level::Basic);
    let higher = Level::REFINEMENTS.into_iter().filter(move |&level| level > first);
    local.map(|level| (level, Start::AtAlarm)).chain(higher.map(|level| (level, Start::AtCallers)))
}

/// `witnessed` gives those of some alarms that a run is found to hit.
pub fn analyse(engine: &mut Engine, witnessed: impl FnOnce(Vec<Target>) -> Vec<Target>) -> Refined {
    let first = engine.plan.tuning.first_level(engine.plan.is_small());
    let mut replacements = Replacements::default();
    let mut reach =
        Reach::of(engine, first, &replacements).expect("the first analysis is never abandoned");
    let mut seen = FxHashSet::default();
    let all =
        reach.doubtful_runs().flat_map(|id| alarms(reach.run(id))).map(|(_, target, _)| target);
    let all: Vec<Target> = all.filter(|target| seen.insert(target.clone())).collect();
    if all.is_empty() {
        return Refined { reach, cut_short: BTreeSet::new() };
    }
    let settled: FxHashSet<Target> = witnessed(all.clone()).into_iter().collect();
    let share = share(engine, &all, &settled);
    let (end, mut is_cut_short) = (engine.meter.spent() + share, false);
    for (level, start) in attempts(first) {
        // Each level costs more than the last, so one that is abandoned may use all that is left.
        // Only unrolling a recursion may never end where a later level would.
        let left = end.saturating_sub(engine.meter.spent());
        let may_never_end = level.unrolls_recursion() && engine.plan.has_recursion();
        engine.meter.allow_optional(if may_never_end { left - left / 4 } else { left });
        let mut is_improved = false;
        for (id, cuts) in slices(&reach, &settled, level, start) {
            let Some(new) = engine.refined(reach.run(id), &cuts, level) else {
                is_cut_short = true;
                break;
            };
            let (context, _) = reach.runs[id].key;
            let [before, after] =
                [reach.analysis(id), &new].map(|it| count_alarms(engine, it, &replacements));
            if after < before {
                replacements.insert(context, new);
                is_improved = true;
            }
        }
        if is_improved {
            engine.meter.allow_optional(share);
            match Reach::of(engine, first, &replacements) {
                Some(better) => reach = better,
                None => is_cut_short = true,
            }
        }
    }
    let all = reach.doubtful_runs().filter(|_| is_cut_short).flat_map(|id| alarms(reach.run(id)));
    let cut_short =
        all.filter(|(_, it, _)| !settled.contains(it)).map(|(_, it, _)| it.function).collect();
    Refined { reach, cut_short }
}

/// The steps that refinement may take.
fn share(engine: &Engine, alarms: &[Target], settled: &FxHashSet<Target>) -> usize {
    let tuning = engine.plan.tuning;
    // Alarms beside a real fault are mostly its consequences, which no level removes.
    let faulty: FxHashSet<&Name> = settled.iter().map(|it| &it.function).collect();
    let percent = match () {
        _ if !engine.plan.is_small() => tuning.large_refinement_percent(),
        _ if faulty.is_empty() => tuning.refinement_percent(),
        _ => tuning.faulty_refinement_percent(),
    };
    let is_hopeful = alarms.iter().any(|it| !faulty.contains(&it.function));
    engine.meter.budget / 100 * percent / if is_hopeful { 1 } else { tuning.faulty_share_divisor() }
}

/// Each with the position of its section, and whether it is about numbers.
fn alarms(run: &Run) -> impl Iterator<Item = (usize, Target, bool)> {
    run.alarms().filter_map(|(cut, instr, fault, evidence)| {
        let target =
            Target { function: run.code.name.clone(), expr: run.code.checked(instr)?, fault };
        Some((cut, target, evidence.is_numeric()))
    })
}

/// The runs to analyse again, each with the sections that matter.
fn slices(
    reach: &Reach,
    settled: &FxHashSet<Target>,
    level: Level,
    start: Start,
) -> BTreeMap<RunId, BTreeSet<usize>> {
    let mut pending: Vec<(RunId, usize)> = Vec::new();
    let has_short_loop = LazyCell::new(|| {
        (0..reach.runs.len())
            .any(|id| reach.run(id).parts.iter().any(|it| it.solution.has_short_loop()))
    });
    for id in reach.doubtful_runs() {
        let open = alarms(reach.run(id)).filter(|(_, target, _)| !settled.contains(target));
        let hopeful = open.filter(|&(.., is_numeric)| match level {
            Level::Unrolled => !is_numeric || *has_short_loop,
            _ => is_numeric || !level.has_polyhedra(),
        });
        pending.extend(hopeful.map(|(cut, ..)| (id, cut)));
    }
    let (mut slices, mut seen) = (BTreeMap::<_, BTreeSet<_>>::new(), FxHashSet::default());
    while let Some((id, cut)) = pending.pop() {
        let counted = &reach.runs[id];
        let is_cheap = reach.run(id).code.surroundings.placement.follows_caller;
        let goes_up = counted.key.1 > 0 || start == Start::AtCallers && is_cheap;
        if goes_up && seen.insert(id) {
            pending.extend(reach.calls_to(id).map(|(caller, cut, _)| (caller, cut)));
        }
        if !goes_up || counted.is_root {
            // What a check needs may have been set up a little earlier.
            slices.entry(id).or_default().extend([cut.saturating_sub(1), cut]);
        }
    }
    slices
}

/// In the analysis, and in the callees that were analysed at its level.
fn count_alarms(engine: &mut Engine, top: &Arc<Analysis>, replacements: &Replacements) -> usize {
    let (mut found, mut seen) = (FxHashSet::default(), FxHashSet::default());
    let mut pending = vec![(top.clone(), 0)];
    while let Some((analysis, index)) = pending.pop() {
        if !seen.insert((Arc::as_ptr(&analysis), index)) {
            continue;
        }
        let run = &analysis.runs[index];
        found.extend(alarms(run).map(|(_, target, _)| target));
        for (_, call) in run.calls() {
            pending.extend(match &call.callee {
                Callee::Run(index) => Some((analysis.clone(), *index)),
                Callee::Context(context) => {
                    let follows = run
                        .code
                        .surroundings
                        .callee(&context.function)
                        .is_some_and(|it| it.follows_caller);
                    let analysis = follows.then(|| {
                        let id = engine.id_of(context);
                        let own = || engine.analyse(id).map(|()| engine.solved(id).clone());
                        replacements.get(&id).cloned().or_else(own)
                    });
                    analysis.flatten().map(|analysis| (analysis, 0))
                }
            });
        }
    }
    found.len()
}
