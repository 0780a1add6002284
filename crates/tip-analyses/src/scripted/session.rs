//! The calls that one run of an analysis makes to its script.
//!
//! A script's functions are pure, so each call is made once. One that fails gives no value, for
//! which the analysis takes ⊤. The calls share a budget, and once a limit is passed all of them
//! fail. The lattice is then flat, so the solver ends whatever the script does.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tip_script::{Datum, Problem, ProblemKind, Script, Stop};

use super::Scripted;

/// So many of the script's steps, and so many more for each block that is analysed.
const BUDGET: (usize, usize) = (4_000_000, 5_000);

/// A value that has grown so often at the head of a loop is taken to grow forever.
const MAX_HEIGHT: usize = 256;

/// A call that fails can take far longer than its steps say, so only so many may.
const MAX_FAILURES: usize = 8;

/// One step of the solver costs as much as so many with a built-in lattice.
pub(super) const STEP_COST: usize = 16;

type Key = (&'static str, SmallVec<[Datum; 3]>);

pub struct Session {
    pub scripted: Arc<Scripted>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    results: FxHashMap<Key, Option<Datum>>,
    /// The calls that gave a value, in their order.
    history: Vec<(Key, Datum)>,
    heights: FxHashMap<Datum, usize>,
    steps_left: usize,
    problems: Vec<Problem>,
    failures: usize,
    has_overflowed: bool,
    is_stopped: bool,
    /// What is asked later only shows the result, and adds neither problems nor costs.
    is_finished: bool,
}

impl Session {
    pub fn new(scripted: Arc<Scripted>, blocks: usize) -> Self {
        let state = State { steps_left: BUDGET.0 + BUDGET.1 * blocks, ..State::default() };
        Self { scripted, state: Mutex::new(state) }
    }

    pub fn script(&self) -> &Script {
        &self.scripted.script
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// `check` says what the result must be, if it is not that.
    pub fn call(
        &self,
        function: &'static str,
        arguments: &[Datum],
        check: impl FnOnce(&Datum) -> Result<(), &'static str>,
    ) -> Option<Datum> {
        self.spend(function, 1)?;
        let key = (function, SmallVec::from(arguments));
        if let Some(known) = self.state().results.get(&key) {
            return known.clone();
        }
        let result = self.call_once(function, arguments, check);
        let mut state = self.state();
        if !state.is_finished {
            state.history.extend(result.clone().map(|result| (key.clone(), result)));
        }
        state.results.insert(key, result.clone());
        result
    }

    /// The same, where the call will not be made again.
    pub fn call_once(
        &self,
        function: &'static str,
        arguments: &[Datum],
        check: impl FnOnce(&Datum) -> Result<(), &'static str>,
    ) -> Option<Datum> {
        self.spend(function, 0)?;
        let called = self.script().call(function, arguments);
        let call = || written(function, arguments);
        let result = match called.result {
            Ok(result) => match check(&result) {
                Ok(()) => Ok(result),
                Err(right) => Err(Problem::error(
                    self.script().line_of_result(function, arguments),
                    format!("{} gives {}, but must give {right}", call(), result.described()),
                )),
            },
            Err(Stop::Overflow(_)) => {
                self.state().has_overflowed = true;
                return self.spend(function, called.steps).and(None);
            }
            Err(Stop::Problem(problem)) if problem.kind == ProblemKind::Hole => Err(problem),
            Err(Stop::Problem(problem)) => {
                Err(Problem { message: format!("in {}: {}", call(), problem.message), ..problem })
            }
        };
        let result = result.map_err(|problem| self.report(problem)).ok();
        // What is kept counts in full, so that the budget also bounds memory.
        self.spend(function, called.steps + result.as_ref().map_or(0, Datum::weight))?;
        result
    }

    fn spend(&self, function: &str, steps: usize) -> Option<()> {
        let mut state = self.state();
        if !state.is_finished {
            state.steps_left = state.steps_left.saturating_sub(steps);
        }
        let (is_spent, is_stopped) = (state.steps_left == 0, state.is_stopped);
        drop(state);
        if is_spent && !is_stopped {
            let message = "the script's calls together took more steps than their budget";
            self.report(Problem::new(ProblemKind::Limit, self.script().line_of(function), message));
        }
        (!is_spent && !is_stopped).then_some(())
    }

    /// Keeps each hole, but only the first mistake, as the others tend to follow from it.
    pub fn report(&self, problem: Problem) {
        let mut state = self.state();
        state.failures += usize::from(problem.kind == ProblemKind::Error);
        state.is_stopped |= problem.kind == ProblemKind::Limit || state.failures >= MAX_FAILURES;
        let is_hole = |it: &Problem| it.kind == ProblemKind::Hole;
        let is_known = match is_hole(&problem) {
            true => state.problems.contains(&problem),
            false => !state.problems.iter().all(is_hole),
        };
        if !is_known && !state.is_finished {
            state.problems.push(problem);
        }
    }

    /// Notes that a value at the head of a loop has grown, by the function of that name.
    pub(super) fn climb(&self, function: &str, old: &Datum, new: &Datum, advice: &str) {
        let mut state = self.state();
        let height = state.heights.get(old).map_or(1, |it| it + 1);
        state.heights.insert(new.clone(), height);
        drop(state);
        if height > MAX_HEIGHT && old != new {
            let message = format!(
                "the analysis does not end: a value at the head of a loop has grown {MAX_HEIGHT} \
                 times, to {}; {advice}",
                new.described()
            );
            self.report(Problem::new(ProblemKind::Limit, self.script().line_of(function), message));
        }
    }

    /// The arguments and the result of each call of the function that gave one.
    pub fn history(&self, function: &str) -> Vec<(SmallVec<[Datum; 3]>, Datum)> {
        let state = self.state();
        let calls = state.history.iter().filter(|((name, _), _)| *name == function);
        calls.map(|((_, arguments), result)| (arguments.clone(), result.clone())).collect()
    }

    pub fn problems(&self) -> Vec<Problem> {
        let mut problems = self.state().problems.clone();
        problems.sort();
        problems
    }

    pub fn is_stopped(&self) -> bool {
        self.state().is_stopped
    }

    /// Whether a result was given up as it needed more than 64 bits.
    pub fn has_overflowed(&self) -> bool {
        self.state().has_overflowed
    }

    /// The first time, `inspect` runs before the problems are final.
    pub(super) fn finish(&self, inspect: impl FnOnce()) -> Vec<Problem> {
        if !self.state().is_finished {
            inspect();
            self.state().is_finished = true;
        }
        self.problems()
    }
}

/// Such as `` `binary(+, even, odd)` ``.
fn written(function: &str, arguments: &[Datum]) -> String {
    const MAX_CHARACTERS: usize = 40;
    let short = |argument: &Datum| {
        let text = argument.to_string();
        text.char_indices()
            .nth(MAX_CHARACTERS)
            .map_or(text.clone(), |(end, _)| text[..end].to_string() + "…")
    };
    format!("`{function}({})`", arguments.iter().map(short).collect::<Vec<_>>().join(", "))
}

/// A result that is `()` mostly comes from a last `;`, or from a `switch` that lacks a case.
pub(super) fn is_something(result: &Datum) -> Result<(), &'static str> {
    match result {
        Datum::Nothing => Err("an element of the lattice; is a case missing?"),
        _ => Ok(()),
    }
}

pub(super) fn is_truth(result: &Datum) -> Result<(), &'static str> {
    if matches!(result, Datum::Bool(_)) { Ok(()) } else { Err("true or false") }
}
