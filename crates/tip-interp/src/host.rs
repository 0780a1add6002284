//! What a run needs from outside: input, a place for its output, and bounds.

use std::ops::ControlFlow;

use dashu_int::IBig;
use tip_ir::Name;
use tip_ir::ast::DeclId;

use crate::{Event, State, Stop};

pub trait Host {
    /// `None` stops the run with [`Reason::NoInput`](crate::Reason::NoInput).
    fn input(&mut self) -> Option<IBig>;

    /// `Break` says that nobody listens any more, and stops the run.
    fn output(&mut self, value: &IBig) -> ControlFlow<()>;

    /// Sees all that the run does. A host that leaves it empty pays nothing for it.
    #[inline(always)]
    fn observe(&mut self, _event: Event<'_>, _state: &State<'_>) {}
}

/// Reads one input as people type or paste it.
pub fn integer(word: &str) -> Result<IBig, String> {
    word.trim_start_matches('\u{FEFF}')
        .replace('−', "-")
        .parse()
        .map_err(|_| format!("`{word}` is not an integer"))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// A step is a node of the CFG, or one element of `[n of E]`. So that steps bound time,
    /// very long expressions, large allocations and large integers count for several.
    pub steps: Option<u64>,
    /// The most calls that are under way at once, `main` included.
    pub call_depth: usize,
    /// The most memory still in use, in cells of 16 bytes. A variable or an element takes one, and
    /// each allocation a few more. It is checked when garbage is collected, so a run may pass it
    /// by an eighth.
    pub memory_cells: usize,
    /// The most bits in the magnitude of a computed integer.
    pub integer_bits: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { steps: None, call_depth: 100_000, memory_cells: 1 << 25, integer_bits: 1 << 20 }
    }
}

/// What tipc starts a local as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Zero {
    Int,
    Null,
}

/// Gives the [`Zero`] of a function's local, or `None` to leave it uninitialized.
pub type Zeros<'a> = &'a dyn Fn(&Name, DeclId) -> Option<Zero>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    /// It ends with the result of `main`, unless the run stopped.
    pub output: Vec<IBig>,
    pub stop: Option<Stop>,
}

/// A host whose input is known in advance.
pub(crate) struct Script<'a, O> {
    pub input: std::slice::Iter<'a, IBig>,
    pub output: Vec<IBig>,
    pub observer: O,
}

impl<O: FnMut(Event<'_>, &State<'_>)> Host for Script<'_, O> {
    fn input(&mut self) -> Option<IBig> {
        self.input.next().cloned()
    }

    fn output(&mut self, value: &IBig) -> ControlFlow<()> {
        self.output.push(value.clone());
        ControlFlow::Continue(())
    }

    #[inline(always)]
    fn observe(&mut self, event: Event<'_>, state: &State<'_>) {
        (self.observer)(event, state)
    }
}
