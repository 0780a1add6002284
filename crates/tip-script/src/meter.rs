//! Watches the call that runs on this thread: where it is, and what it has used.
//!
//! Rhai limits the size of each value, but not how many there are, nor what a closure or a set
//! holds. So each statement first weighs its function's variables. That also takes steps, which
//! makes steps a measure of time even where one of them copies a long array.

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use rhai::{Array, Dynamic, EvalAltResult, FnPtr, ImmutableString, Map, Position};

use crate::script::Surroundings;
use crate::{Problem, ProblemKind, Set, Term};

pub(crate) type Outcome<T> = Result<T, Box<EvalAltResult>>;

/// For one call. An operator table takes about 30.
pub(crate) const MAX_STEPS: usize = 200_000;
pub(crate) const MAX_CALL_DEPTH: usize = 48;
/// For the variables of one function together, in small values.
const MAX_WEIGHT: usize = 40_000;
const MAX_NESTING: usize = 32;
const WEIGHT_PER_STEP: usize = 16;

/// Unoptimized code has far larger frames, and a browser a small stack.
pub(crate) const STACK_BYTES: usize = match (cfg!(target_family = "wasm"), cfg!(debug_assertions)) {
    (true, _) => 256 << 10,
    (false, true) => 6 << 20,
    (false, false) => 1 << 20,
};

thread_local! {
    static STEPS: Cell<usize> = const { Cell::new(0) };
    static LINE: Cell<usize> = const { Cell::new(0) };
    static STACK_START: Cell<usize> = const { Cell::new(0) };
    static CALL: RefCell<Call> = RefCell::default();
}

#[derive(Default)]
pub(crate) struct Call {
    pub surroundings: Arc<Surroundings>,
    /// Why it was ended from outside Rhai.
    pub end: Option<Problem>,
    /// The line of the last hole that it put into an array or a map.
    pub last_hole: Option<usize>,
    /// The strings that it met in the text, with their lines, if they were asked for.
    pub literals: Option<Vec<(ImmutableString, usize)>>,
}

/// Runs `work` as the call. Gives its record back, with its steps and its last line.
pub(crate) fn measure<T>(call: Call, work: impl FnOnce() -> T) -> (T, Call, usize, usize) {
    tip_syntax::with_room_for(STACK_BYTES + STACK_BYTES / 4, || {
        CALL.set(call);
        STEPS.set(0);
        LINE.set(0);
        STACK_START.set(stack_position());
        (work(), CALL.take(), STEPS.get(), LINE.get())
    })
}

pub(crate) fn with_call<T>(look: impl FnOnce(&mut Call) -> T) -> T {
    CALL.with_borrow_mut(look)
}

pub(crate) fn line() -> usize {
    LINE.get()
}

fn stack_position() -> usize {
    let here = 0_u8;
    std::hint::black_box(&raw const here).addr()
}

pub(crate) fn arrive(position: Position) -> Outcome<()> {
    position.line().into_iter().for_each(|line| LINE.set(line));
    match STACK_START.get().abs_diff(stack_position()) > STACK_BYTES {
        true => Err(end(too_deep(LINE.get()))),
        false => Ok(()),
    }
}

pub(crate) fn spend(steps: usize) -> Outcome<()> {
    STEPS.set(STEPS.get() + steps);
    if STEPS.get() <= MAX_STEPS {
        return Ok(());
    }
    let message = format!("one call took more than {MAX_STEPS} steps; does a loop never end?");
    Err(end(Problem::new(ProblemKind::Limit, LINE.get(), message)))
}

pub(crate) fn too_deep(line: usize) -> Problem {
    Problem::new(ProblemKind::Limit, line, "the calls nest too deeply; does a recursion never end?")
}

pub(crate) fn too_large(line: usize) -> Problem {
    let message =
        "the script needs too much memory; does a string, array, map or set keep growing?";
    Problem::new(ProblemKind::Limit, line, message)
}

/// The error that ends the call.
fn end(problem: Problem) -> Box<EvalAltResult> {
    with_call(|call| _ = call.end.get_or_insert(problem));
    EvalAltResult::ErrorTerminated(Dynamic::UNIT, Position::NONE).into()
}

/// What `todo()` gives as an entry of an array or a map, so that the other entries of a table work.
#[derive(Clone)]
pub(crate) struct Hole {
    pub line: usize,
}

impl Hole {
    pub fn reach(&self) -> Box<EvalAltResult> {
        end(Problem::hole(self.line))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Size {
    pub weight: usize,
    nesting: usize,
}

impl Size {
    pub const ATOM: Self = Self { weight: 1, nesting: 0 };

    pub fn of_text(text: &str) -> Self {
        Self { weight: 1 + text.len() / 16, nesting: 0 }
    }

    pub fn around(parts: impl IntoIterator<Item = Self>) -> Self {
        parts.into_iter().fold(Self { weight: 1, nesting: 1 }, |all, part| Self {
            weight: all.weight + part.weight,
            nesting: all.nesting.max(part.nesting + 1),
        })
    }

    pub fn check(self) -> Outcome<()> {
        match self.weight > MAX_WEIGHT || self.nesting > MAX_NESTING {
            true => Err(end(too_large(LINE.get()))),
            false => Ok(()),
        }
    }

    /// Pays for making or copying something of this size.
    pub fn charge(self) -> Outcome<()> {
        self.check()?;
        spend(self.weight / WEIGHT_PER_STEP)
    }
}

pub(crate) fn weigh<'a>(values: impl IntoIterator<Item = &'a Dynamic>) -> Outcome<()> {
    let mut total = Size { weight: 0, nesting: 0 };
    values.into_iter().try_for_each(|value| add(value, 0, &mut total))?;
    total.charge()
}

/// It stops once the total is too large, since a closure can hold itself.
fn add(value: &Dynamic, depth: usize, total: &mut Size) -> Outcome<()> {
    if value.is_shared() && value.is_locked() {
        return Err("a closure uses the very variable whose method calls it".into());
    }
    let mut count = |size: Size| {
        total.weight += size.weight;
        total.nesting = total.nesting.max(depth + size.nesting);
        total.check()
    };
    if value.is_int() {
        return count(Size::ATOM);
    } else if let Some(text) = value.read_lock::<ImmutableString>() {
        return count(Size::of_text(&text));
    } else if let Some(set) = value.read_lock::<Set>() {
        return count(set.size);
    } else if let Some(term) = value.read_lock::<Term>() {
        return count(term.size);
    }
    count(Size::ATOM)?;
    if let Some(items) = &value.read_lock::<Array>() {
        items.iter().try_for_each(|part| add(part, depth + 1, total))
    } else if let Some(fields) = &value.read_lock::<Map>() {
        total.weight += fields.keys().map(|name| Size::of_text(name).weight).sum::<usize>();
        fields.values().try_for_each(|part| add(part, depth + 1, total))
    } else if let Some(closure) = &value.read_lock::<FnPtr>() {
        closure.iter_curry().try_for_each(|part| add(part, depth + 1, total))
    } else {
        Ok(())
    }
}
