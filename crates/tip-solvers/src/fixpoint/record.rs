//! The steps that a solver took, kept only for whoever asks.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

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
    /// By the record's [`Clock`], or else 0.
    pub time: usize,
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
    clock: Option<Clock>,
}

/// Orders the steps of the records that share it, where solving one system leads to solving another.
#[derive(Clone, Debug, Default)]
pub struct Clock(Arc<AtomicUsize>);

impl Clock {
    /// Counts from 1.
    pub fn tick(&self) -> usize {
        self.0.fetch_add(1, Ordering::Relaxed) + 1
    }
}

impl<S> Record<S> {
    pub fn new(limit: usize) -> Self {
        Self { steps: Vec::new(), is_cut: false, limit, clock: None }
    }

    pub fn with_clock(limit: usize, clock: Clock) -> Self {
        Self { clock: Some(clock), ..Self::new(limit) }
    }

    pub(super) fn clear(&mut self) {
        (self.steps, self.is_cut) = (Vec::new(), false);
    }

    pub(super) fn push(&mut self, step: impl FnOnce(usize) -> Step<S>) {
        if self.steps.len() < self.limit {
            self.steps.push(step(self.clock.as_ref().map_or(0, Clock::tick)));
        } else {
            self.is_cut = true;
        }
    }
}
