//! All that a result depends on, other than its code and its entry.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::ContextId;

/// Tells a context's summaries apart. No two have the same, whatever their contexts.
pub(super) type Version = u64;

#[derive(Clone)]
pub(super) struct Trail {
    /// The first call of each context.
    pub asked: SmallVec<[Ask; 1]>,
    pub own_steps: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Ask {
    /// How many the caller had taken by then, and how many the callee took.
    pub own_steps: usize,
    pub cost: usize,
    pub context: ContextId,
    /// `None` if there was no answer.
    pub summary: Option<Version>,
}

impl Trail {
    pub fn new(asked: &[Ask], start: usize, end: usize) -> Self {
        let mut seen = FxHashSet::default();
        let first = asked.iter().filter(|ask| seen.insert(ask.context));
        let asked = first.map(|&ask| Ask { own_steps: ask.own_steps - start, ..ask }).collect();
        Self { asked, own_steps: end - start }
    }
}
