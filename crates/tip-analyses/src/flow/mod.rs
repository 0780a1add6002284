//! The monotone framework. An analysis states its direction, boundary and transfer functions as a
//! [`Dataflow`]. This module makes equations of them, has them solved, and shows the result.

mod call_graph;
mod env;
mod layout;
mod solution;
mod system;
pub(crate) mod text;
mod world;

use std::collections::BTreeMap;
use std::sync::Arc;

use tip_domains::Lattice;
use tip_ir::{BlockId, Cfg, InstrId, Name, NodeId, TermId};

pub use call_graph::CallGraph;
pub(crate) use env::Env;
pub(crate) use solution::Solution;
pub use world::{Request, Subject, World};

use crate::{FlowView, Labels, Shown};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Forward,
    Backward,
}

/// Where a transfer function applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Point {
    Instr(InstrId),
    /// The end of a block, where its condition is evaluated.
    End(BlockId),
}

impl Point {
    /// The points of a block, in program order.
    pub fn all_in(cfg: &Cfg, block: BlockId) -> impl DoubleEndedIterator<Item = Point> + use<> {
        cfg.blocks[block].instrs.clone().map(Point::Instr).chain([Point::End(block)])
    }
}

/// An analysis of one function.
pub(crate) trait Dataflow: Send + Sync + 'static {
    type State: Lattice + Send + Sync;

    /// Whether the lattice has infinite ascending chains, so that widening overshoots.
    const NEEDS_WIDENING: bool = false;

    fn direction(&self) -> Direction {
        Direction::Forward
    }

    /// The state at the entry or, going backward, wherever the function ends.
    fn boundary(&self) -> Self::State;

    fn transfer(&self, point: Point, state: &mut Self::State);

    /// What an edge between two blocks does.
    fn follow(&self, _from: BlockId, _to: BlockId, _state: &mut Self::State) {}

    fn widen(&self, state: &mut Self::State, next: &Self::State) {
        state.join(next);
    }

    /// The state to settle for when the budget is spent.
    fn top(&self) -> Option<Self::State> {
        None
    }

    fn show(&self, state: &Self::State, labels: &dyn Labels) -> Shown;

    /// The right-hand side of a node's equation, with `input` for the state that flows in.
    fn formula(&self, node: NodeId, input: &str, labels: &dyn Labels) -> String;

    fn value(&self, _term: TermId, _state: &Self::State, _labels: &dyn Labels) -> Option<Shown> {
        None
    }

    /// What the analysis had to leave out to stay quick.
    fn notice(&self, _states: &[Self::State]) -> Option<String> {
        None
    }
}

/// All that a flow-sensitive analysis has to say about one function.
pub trait Solved: FlowView + Send + Sync {
    /// Where the result is coarser than was asked for, and why.
    fn notices(&self) -> Vec<String>;
}

pub type SolvedProgram = BTreeMap<Name, Arc<dyn Solved>>;

/// How to run a flow-sensitive analysis.
#[derive(Clone, Copy, Debug)]
pub struct Flow {
    pub(crate) alone: fn(&Subject, &Request) -> Arc<dyn Solved>,
}

impl Flow {
    pub fn solve(&self, function: &Subject, request: &Request) -> Arc<dyn Solved> {
        (self.alone)(function, request)
    }
}
