//! Searches for inputs on which a program really faults. It is bounded in steps, and repeatable.
//!
//! The search is concolic, after DART (Godefroid, Klarlund and Sen, 2005). A run notes each
//! comparison and check that depends on the input (`trace`). To turn one of them the other way,
//! `solve` proposes an input that keeps the earlier ones as they were. Where the input acts only
//! through control flow, as the bound of a loop does, `frontier` mutates the inputs that came
//! closest, with the constants that the program compares against.

mod frontier;
mod solve;
mod trace;

use dashu_int::IBig;
use rustc_hash::FxHashMap;
use tip_ir::ast::ExprId;
use tip_ir::{Fault, Name};

use self::frontier::Frontier;
use self::trace::{Trace, Tracer};
use crate::code::Program;
use crate::machine::{self, Tracing};
use crate::{Bodies, Event, Limits, Reason, State};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Target {
    pub function: Name,
    pub expr: ExprId,
    pub fault: Fault,
}

/// For each target, an input on which [`run`](crate::run) stops with that fault at that place,
/// if one was found. It is exactly as long as the run reads, and may be empty.
pub fn search(
    bodies: &Bodies,
    targets: &[Target],
    step_budget: u64,
    poll: &dyn Fn(),
) -> Vec<Option<Vec<IBig>>> {
    if targets.is_empty() {
        return Vec::new();
    }
    let mut search = Search::new(bodies, step_budget, polling(poll));
    search.witnesses.extend(targets.iter().map(|target| (target.clone(), None)));
    search.missing = search.witnesses.len();
    // The rest of the budget is for shrinking.
    search.roam(|search| search.missing > 0 && search.spent < step_budget - step_budget / 8);
    for (index, target) in targets.iter().enumerate() {
        if let Some(Some(_)) = search.witnesses.get(target) {
            let found = search.witnesses.len() - search.missing;
            let waiting = found.min(targets.len() - index) as u64;
            search.shrink(target, search.spent + search.steps_left() / waiting);
        }
    }
    let witness_of = |target| {
        Some(search.witnesses[target].as_ref()?.iter().map(|&value| value.into()).collect())
    };
    targets.iter().map(witness_of).collect()
}

/// If the program reads no input and ends within the budget: the fault that it ends in, if any.
pub fn only_run(bodies: &Bodies, step_budget: u64, poll: &dyn Fn()) -> Option<Option<Target>> {
    let Some(stop) = crate::observe(bodies, &[], &limits(step_budget), polling(poll)).stop else {
        return Some(None);
    };
    match stop.reason {
        Reason::Fault(fault) => {
            Some(Some(Target { function: stop.place.function, expr: stop.place.expr?, fault }))
        }
        Reason::Error => Some(None),
        _ => None,
    }
}

fn limits(steps: u64) -> Limits {
    Limits { steps: Some(steps), integer_bits: 1 << 14, ..Limits::default() }
}

/// An observer that just calls `poll` now and then.
fn polling(poll: &dyn Fn()) -> impl FnMut(Event<'_>, &State<'_>) {
    let mut events = 0_u32;
    move |_, _| {
        events = events.wrapping_add(1);
        if events % (1 << 12) == 1 {
            poll();
        }
    }
}

/// Shows `observer` a variety of real runs. It tells whether they were all the runs there are,
/// which is when the program reads no input and its one run ends.
pub fn explore(
    bodies: &Bodies,
    step_budget: u64,
    observer: impl FnMut(Event<'_>, &State<'_>),
) -> bool {
    Search::new(bodies, step_budget, observer).roam(|search| search.steps_left() > 0)
}

type Input = Vec<i128>;

/// What setting up a run costs, in steps.
const STEPS_PER_RUN: u64 = 8;

struct Search<'a, O> {
    program: Program<'a>,
    observer: O,
    budget: u64,
    spent: u64,
    /// How far a run may go after its first input. It grows when longer runs prove to end.
    patience: u64,
    /// The steps of second chances that still did not end.
    wasted: u64,
    /// The simplest input so far for each target.
    witnesses: FxHashMap<Target, Option<Input>>,
    missing: usize,
}

impl<'a, O: FnMut(Event<'_>, &State<'_>)> Search<'a, O> {
    fn new(bodies: &'a Bodies, budget: u64, observer: O) -> Self {
        let (program, patience) = (Program::new(bodies), (budget / 256).max(100));
        let witnesses = FxHashMap::default();
        Self { program, observer, budget, spent: 0, patience, wasted: 0, witnesses, missing: 0 }
    }

    fn steps_left(&self) -> u64 {
        self.budget.saturating_sub(self.spent)
    }

    /// Tries inputs for as long as `goes_on`. It tells whether it saw every run there is.
    fn roam(&mut self, goes_on: impl Fn(&Self) -> bool) -> bool {
        let mut frontier = Frontier::default();
        let mut input = Input::new();
        loop {
            let (mut trace, mut end) = self.run(&input, self.patience);
            if trace.input.is_empty() {
                return matches!(end, None | Some(Reason::Fault(_) | Reason::Error));
            }
            // A run that was cut short in new code gets a second chance, unless too many failed.
            if end == Some(Reason::Limit)
                && frontier.is_new(&trace)
                && self.wasted < self.budget / 3
            {
                let before = self.spent;
                (trace, end) = self.run(&input, self.budget / 4);
                match end {
                    Some(Reason::Limit) => self.wasted += self.spent - before,
                    _ => self.patience = self.patience.max(2 * (self.spent - before)),
                }
            }
            frontier.learn(trace);
            input = loop {
                if !goes_on(self) || frontier.is_exhausted() {
                    return false;
                }
                if let Some(next) = frontier.propose(&mut self.spent) {
                    break next;
                }
            };
        }
    }

    /// Reads `input` and then zeros. A run that hits a target counts, whatever it was meant for.
    fn run(&mut self, input: &[i128], steps_after_input: u64) -> (Trace, Option<Reason>) {
        let limits = limits(self.steps_left());
        let mut tracer = Tracer::new(input, &mut self.observer);
        let run =
            machine::run(&self.program, &limits, Some(Tracing { steps_after_input }), &mut tracer);
        let trace = tracer.trace;
        self.spent += run.steps + STEPS_PER_RUN;
        let Err(stop) = run.end else { return (trace, None) };
        if let (Reason::Fault(fault), Some(expr)) = (stop.reason, stop.place.expr)
            && let Some(best) =
                self.witnesses.get_mut(&Target { function: stop.place.function, expr, fault })
            && best.as_ref().is_none_or(|best| complexity(&trace.input) < complexity(best))
        {
            self.missing -= usize::from(best.replace(trace.input.clone()).is_none());
        }
        (trace, Some(stop.reason))
    }

    /// Simplifies a witness one value at a time, until that no longer helps or `deadline` is spent.
    fn shrink(&mut self, target: &Target, deadline: u64) {
        let best = |search: &Self| search.witnesses[target].clone().unwrap_or_default();
        let (mut position, mut has_improved) = (0, false);
        while self.spent < deadline {
            let input = best(self);
            if position >= input.len() {
                if !std::mem::take(&mut has_improved) {
                    return;
                }
                position = 0;
                continue;
            }
            let mut helps = |simpler: Input| {
                self.spent < deadline && {
                    self.run(&simpler, self.patience);
                    best(self) != input
                }
            };
            if simplifications(&input, position).any(&mut helps) {
                has_improved = true;
            } else {
                position += 1;
            }
        }
    }
}

/// Shorter is simpler, then smaller, then positive.
fn complexity(input: &[i128]) -> (usize, u128) {
    let size = |value: &i128| {
        value.unsigned_abs().saturating_mul(2).saturating_add(u128::from(*value < 0))
    };
    (input.len(), input.iter().map(size).fold(0, u128::saturating_add))
}

/// The input without the value at `position`, and with smaller values there, the boldest first.
fn simplifications(input: &[i128], position: usize) -> impl Iterator<Item = Input> {
    let value = input[position];
    let steps =
        std::iter::successors(Some(value / 2), |step| Some(step / 2)).take_while(|&step| step != 0);
    let simple = [0, 1, -1, value.saturating_abs()];
    let is_simpler = move |&other: &i128| complexity(&[other]) < complexity(&[value]);
    let values = simple.into_iter().chain(steps.map(move |step| value - step)).filter(is_simpler);
    let replaced =
        move |middle: &[i128]| [&input[..position], middle, &input[position + 1..]].concat();
    std::iter::once(replaced(&[])).chain(values.map(move |value| replaced(&[value])))
}
