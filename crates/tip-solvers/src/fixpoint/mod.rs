//! Solves dataflow equations. It knows only a graph, a lattice and transfer functions.
//!
//! Each vertex `v` has two unknowns:
//!
//! ```text
//! input[v]  = boundary(v) ⊔ ⨆ { along(u, v, output[u]) | u → v }
//! output[v] = transfer(v, input[v])
//! ```
//!
//! A backward analysis is the same on the reversed graph.

mod graph;
mod iterate;
mod nested;
mod paths;
mod record;

use std::collections::BTreeSet;

use tip_domains::Lattice;

pub use graph::{Graph, Vertex};
use iterate::Iteration;
pub use record::{Clock, MAX_WORKLIST, Phase, Record, Step};

pub trait Equations {
    type State: Lattice;

    /// What flows into the vertex from outside the graph.
    fn boundary(&self, vertex: Vertex) -> Option<Self::State>;

    fn transfer(&mut self, vertex: Vertex, input: &Self::State) -> Self::State;

    /// What the edge lets through.
    fn along(&self, _from: Vertex, _to: Vertex, output: &Self::State) -> Self::State {
        output.clone()
    }

    /// Every cycle must pass such a vertex, unless the lattice has finite height.
    fn is_widening_point(&self, _vertex: Vertex) -> bool {
        false
    }

    /// Grows `state` to cover `next`, in a way that can happen only finitely often.
    fn widen(&self, state: &mut Self::State, next: &Self::State) {
        state.join(next);
    }

    /// In a descending pass, `next` arrives at a widening point that had `old`. It may stay higher.
    fn narrow(&self, _old: &Self::State, _next: &mut Self::State) {}

    /// Lets [`Strategy::Nested`] replace what arrives at a vertex by something simpler that covers it.
    fn simplify(&mut self, _vertex: Vertex, arriving: Self::State) -> Self::State {
        arriving
    }

    /// The widening of [`Strategy::Nested`], after the loop at `head` has run so many rounds.
    fn widen_at(
        &mut self,
        _head: Vertex,
        _rounds: usize,
        state: &mut Self::State,
        next: &Self::State,
    ) {
        self.widen(state, next);
    }

    /// While this holds, [`Strategy::Nested`] does not narrow, and an inner loop resumes from its
    /// last invariant. That is less precise, but the rounds of nested loops no longer multiply.
    fn is_hurried(&self) -> bool {
        false
    }

    /// What widening gives once the budget is spent. Without it, the worklist runs to its end.
    fn top(&self) -> Option<Self::State> {
        None
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    /// Recomputes a vertex when a predecessor has changed, the lowest first.
    Worklist,
    /// Each round computes every vertex from the states of the round before.
    Naive,
    /// Each round computes every vertex in order, from the newest states.
    RoundRobin,
    /// A worklist on which a vertex pushes its output to its successors, so no join is redone.
    Propagation,
    /// Follows each path alone and joins only at the end. The graph must have no cycle.
    Paths,
    /// Makes each loop stable, and narrows it, before it goes on to the code behind it.
    Nested,
}

#[derive(Clone, Copy)]
pub struct Settings<'a> {
    pub strategy: Strategy,
    /// The most descending passes.
    pub narrowing: usize,
    /// How many steps a strategy may take before it falls back.
    pub budget: usize,
    pub poll: &'a dyn Fn(),
}

/// Why a result is not the one that was asked for. It is still sound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fallback {
    /// There are infinitely many paths, so the worklist ran instead.
    Cycle,
    /// The strategy passed the budget, so the worklist ran instead.
    SlowStrategy,
    /// The worklist passed the budget, so whatever still grew went to the top.
    Coarsened,
}

#[derive(Clone, Debug)]
pub struct Fixpoint<S> {
    pub inputs: Vec<S>,
    pub outputs: Vec<S>,
    pub steps: usize,
    pub fallbacks: Vec<Fallback>,
}

/// Every state starts at bottom. A `record` gets the steps of the strategy that gave the result.
pub fn solve<E: Equations>(
    graph: &Graph,
    equations: &mut E,
    settings: Settings,
    record: Option<&mut Record<E::State>>,
) -> Fixpoint<E::State> {
    let mut iteration = Iteration::new(graph, equations, settings, record);
    match settings.strategy {
        Strategy::Nested => return iteration.nested(),
        Strategy::Worklist => iteration.worklist(),
        Strategy::Propagation => iteration.propagation(),
        Strategy::Naive => iteration.or_worklist(Iteration::naive),
        Strategy::RoundRobin => iteration.or_worklist(Iteration::round_robin),
        Strategy::Paths => iteration.or_worklist(Iteration::paths),
    }
    iteration.narrow();
    iteration.found
}

/// Is shown the worklist, and names the vertices to take next. At least one of them must be waiting.
pub type Choice<'a> = &'a mut dyn FnMut(&BTreeSet<Vertex>) -> Vec<Vertex>;

/// [`Strategy::Worklist`] in another order. Each choice is a round of the record.
pub fn solve_by_choice<E: Equations>(
    graph: &Graph,
    equations: &mut E,
    settings: Settings,
    choose: Choice,
    record: &mut Record<E::State>,
) -> Fixpoint<E::State> {
    let mut iteration = Iteration::new(graph, equations, settings, Some(record));
    iteration.by_choice(choose);
    iteration.narrow();
    iteration.found
}
