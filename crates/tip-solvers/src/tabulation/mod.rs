//! The tabulation algorithm for IFDS and IDE problems, after Reps, Horwitz and Sagiv, "Precise
//! Interprocedural Dataflow Analysis via Graph Reachability", and Sagiv, Reps and Horwitz, "Precise
//! Interprocedural Dataflow Analysis with Applications to Constant Propagation".
//!
//! The exploded graph has a vertex for each node and fact. Phase 1 finds its *path edges*: from a
//! fact at a procedure's entry to a fact at one of its nodes, along paths on which calls and returns
//! match. Phase 2 finds the value of each fact at each entry. IFDS is IDE with [`Reachable`] on every edge.

mod solver;

use std::hash::Hash;

use tip_domains::{Flat, Lattice};

pub use solver::Tabulation;

pub type Node = usize;
/// Path edges are numbered in the order in which they are found.
pub type PathEdgeId = u32;

/// What an edge of the exploded graph does to a fact's value. They form a lattice of finite height.
pub trait EdgeFunction: Clone + PartialEq {
    type Value: Lattice;

    fn identity() -> Self;

    /// First `self`, then `next`.
    #[must_use]
    fn then(&self, next: &Self) -> Self;

    fn join(&mut self, other: &Self);

    fn apply(&self, value: &Self::Value) -> Self::Value;
}

/// The only edge function of an IFDS problem, where a fact holds or does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reachable;

impl EdgeFunction for Reachable {
    type Value = Flat<()>;

    fn identity() -> Self {
        Reachable
    }

    fn then(&self, _: &Self) -> Self {
        Reachable
    }

    fn join(&mut self, _: &Self) {}

    fn apply(&self, value: &Flat<()>) -> Flat<()> {
        *value
    }
}

/// An edge of the exploded graph, by its target.
pub struct Edge<P: Problem + ?Sized> {
    pub to: Node,
    pub fact: P::Fact,
    pub function: P::Function,
    /// `to` is the entry of a callee.
    pub is_call: bool,
}

pub trait Problem {
    type Fact: Clone + Eq + Hash;
    type Function: EdgeFunction;

    /// Nodes are numbered from 0.
    fn size(&self) -> usize;

    /// Adds the edges that leave a fact at a node: to the next nodes, past a call, or into its callees.
    fn edges(&self, node: Node, fact: &Self::Fact, edges: &mut Vec<Edge<Self>>);

    fn is_exit(&self, node: Node) -> bool;

    /// Adds the edges from a fact at a callee's exit back to the node after `call`.
    fn returns(&self, call: Node, exit: Node, fact: &Self::Fact, edges: &mut Vec<Edge<Self>>);
}

pub type Value<P> = <<P as Problem>::Function as EdgeFunction>::Value;

pub struct PathEdge<F, E> {
    pub node: Node,
    pub fact: F,
    /// The join over the paths found so far: the jump function.
    pub function: E,
    pub cause: Cause,
    start: u32,
    is_waiting: bool,
    is_new: bool,
}

/// How a path edge was first found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Seed,
    /// By one more edge, which may enter a callee.
    After(PathEdgeId),
    Returned {
        call: PathEdgeId,
        exit: PathEdgeId,
    },
}

#[derive(Debug, PartialEq, Eq)]
pub struct OverBudget;

/// The facts that arrived in each procedure, kept only for whoever asks.
pub struct Record<E> {
    /// The procedure of each node.
    procedures: Vec<usize>,
    /// By procedure. One more than the limit shows that it was cut.
    arrivals: Vec<Vec<Arrival<E>>>,
    limit: usize,
    time: usize,
}

/// A path edge was taken from the worklist.
pub struct Arrival<E> {
    pub edge: PathEdgeId,
    /// Grows from each arrival to the next, in whichever procedure.
    pub time: usize,
    /// Its jump function at that time.
    pub function: E,
    /// Where the next path edges wait, as far as that is in the same procedure.
    pub worklist: Vec<Node>,
}

impl<E> Record<E> {
    /// `procedures` has a number for each node, and `limit` is for each procedure.
    pub fn new(procedures: Vec<usize>, limit: usize) -> Self {
        let count = procedures.iter().max().map_or(0, |last| last + 1);
        Self { procedures, arrivals: (0..count).map(|_| Vec::new()).collect(), limit, time: 0 }
    }

    /// The first arrivals in a procedure, and whether there were more.
    pub fn of(&self, procedure: usize) -> (&[Arrival<E>], bool) {
        let all = &self.arrivals[procedure];
        (&all[..all.len().min(self.limit)], all.len() > self.limit)
    }
}
