//! The steps that a solver took, kept only for whoever asks.

use super::Vertex;

/// A step keeps only the front of a longer worklist.
pub const MAX_WORKLIST: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Phase {
    Plain,
    /// The input went further up than the join would have.
    Widening,
    Narrowing,
}

/// One vertex was computed.
#[derive(Clone, Debug)]
pub struct Step<S> {
    pub vertex: Vertex,
    /// Counts from 1. On a worklist, a new round starts whenever the solver goes back.
    pub round: usize,
    pub phase: Phase,
    pub input: S,
    pub output: S,
    /// What waits after this step, in the order in which it will be taken.
    pub worklist: Vec<Vertex>,
}

#[derive(Clone, Debug)]
pub struct Record<S> {
    pub steps: Vec<Step<S>>,
    /// There were more steps than the limit.
    pub is_cut: bool,
    limit: usize,
}

impl<S> Record<S> {
    pub fn new(limit: usize) -> Self {
        Self { steps: Vec::new(), is_cut: false, limit }
    }

    pub(super) fn clear(&mut self) {
        *self = Self::new(self.limit);
    }

    pub(super) fn push(&mut self, step: impl FnOnce() -> Step<S>) {
        if self.steps.len() < self.limit {
            self.steps.push(step());
        } else {
            self.is_cut = true;
        }
    }
}
