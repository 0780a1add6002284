//! The result for one context.

use std::sync::{Arc, OnceLock};

use smallvec::SmallVec;
use tip_ir::{Fault, InstrId, Name};

use crate::budget::Meter;
use crate::calls::{Context, Naming, Summary, hand_on, leave};
use crate::code::Code;
use crate::flow::{self, CallRecord, Callees, Solution, Task};
use crate::heap::{Advice, State};
use crate::paths::{Interest, Merging, Paths};
use crate::values::{Cause, Foreign};
use crate::verdicts::{Evidence, Verdicts};

#[derive(Debug)]
pub struct Analysis {
    pub context: Arc<Context>,
    /// The context's own function first, then its recursive calls.
    pub runs: SmallVec<[Run; 1]>,
    pub summary: Summary,
    /// The budget was spent, so the result is coarser than it could be.
    pub is_hurried: bool,
}

/// One function's states for one entry.
#[derive(Debug)]
pub struct Run {
    pub code: Arc<Code>,
    pub entry: State,
    /// One for each section, as far as they are reached.
    pub parts: Vec<Arc<Part>>,
}

/// One section's states.
#[derive(Debug)]
pub struct Part {
    pub start: Arc<Context>,
    pub solution: Solution,
    /// Where the next section starts, if it is reached.
    pub next: Option<Arc<Context>>,
    pub exits: Vec<State>,
    /// The section's own cause behind each `Cause::Made` in `next`, and in `exits`.
    pub next_causes: Vec<Cause>,
    pub exit_causes: Vec<Cause>,
    verdicts: OnceLock<Verdicts>,
}

impl Analysis {
    pub(super) fn new(
        context: &Arc<Context>,
        runs: SmallVec<[Run; 1]>,
        summary: Summary,
        is_hurried: bool,
    ) -> Self {
        Self { context: context.clone(), runs, summary, is_hurried }
    }
}

impl Run {
    pub(super) fn new(code: Arc<Code>, entry: State, parts: Vec<Arc<Part>>) -> Self {
        Self { code, entry, parts }
    }

    /// The functions that unseen code may call, and with what.
    pub fn leaks(&self) -> impl Iterator<Item = &(Name, Foreign)> {
        self.parts.iter().flat_map(|part| &part.solution.leaks)
    }

    /// Whether its sections can be solved one by one.
    pub fn is_in_parts(&self) -> bool {
        self.code.cuts.len() > 1 && self.code.surroundings.placement.component.is_none()
    }

    /// Each with the position of its section.
    pub fn calls(&self) -> impl Iterator<Item = (usize, &CallRecord)> {
        let parts = self.parts.iter().enumerate();
        parts.flat_map(|(cut, part)| part.solution.calls.iter().map(move |call| (cut, call)))
    }

    /// Each with the position of its section, and its instruction in the whole function.
    pub fn alarms(&self) -> impl Iterator<Item = (usize, InstrId, Fault, &Evidence)> {
        self.parts.iter().enumerate().flat_map(|(at, part)| {
            let (alarms, cut) = (part.verdicts().alarms(), &self.code.cuts[at]);
            alarms
                .map(move |(instr, fault, evidence)| (at, cut.first_instr + instr, fault, evidence))
        })
    }
}

impl Part {
    pub(super) fn solve<C: Callees>(
        code: &Code,
        cut: usize,
        start: &Arc<Context>,
        meter: &Meter,
        callees: &mut C,
        naming: impl Fn(&mut C) -> Naming,
    ) -> Self {
        let (section, level) = (&code.cuts[cut].section, start.level);
        let task = Task {
            function: &code.name,
            surroundings: &code.surroundings,
            section,
            level,
            start: &start.entry,
        };
        let (solution, cfg) = (flow::solve(&task, meter, callees), &section.cfg);
        let (mut next, mut next_causes, mut steps) = (None, Vec::new(), 0);
        if let Some(state) = section.next.and_then(|block| solution.after[block].states().next()) {
            let (state, causes, work) = hand_on(state, cfg);
            (next, next_causes, steps) =
                (Some(Context::new(code.name.clone(), level, state)), causes, work);
        }
        // The way to the exit is of no interest to a caller, but what is null or set there is.
        let mut ends: Paths = solution.after[cfg.exit()].states().cloned().collect();
        if ends.states().len() > 1 {
            let interest = level.splits_paths().then(|| section.interest_at(cfg.exit()));
            ends = ends.grouped(
                Merging {
                    level,
                    interest: interest.as_ref().map(|it| it as &dyn Interest),
                    advice: Advice::default(),
                },
                &mut steps,
            );
        }
        let (mut exits, mut exit_causes) = (Vec::new(), Vec::new());
        for end in ends.states() {
            let (exit, causes, work) = leave(end, cfg, naming(callees));
            exit_causes.resize(exit_causes.len().max(causes.len()), Cause::Unknown);
            exit_causes
                .iter_mut()
                .zip(causes)
                .for_each(|(known, cause)| *known = cause.min(*known));
            exits.push(exit);
            steps += work;
        }
        meter.spend(steps);
        Self {
            start: start.clone(),
            solution,
            next,
            exits,
            next_causes,
            exit_causes,
            verdicts: OnceLock::new(),
        }
    }

    /// They are read only for the runs that count.
    pub fn verdicts(&self) -> &Verdicts {
        self.verdicts.get_or_init(|| Verdicts::of(&self.solution))
    }
}
