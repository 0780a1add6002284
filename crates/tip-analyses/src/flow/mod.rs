//! The monotone framework. An analysis states its direction, boundary and transfer functions as a
//! [`Dataflow`]. This module makes equations of them, has them solved, and shows the result.

mod call_graph;
mod contexts;
mod control;
mod env;
mod footprint;
mod layout;
pub(crate) mod paths;
mod solution;
mod subject;
mod system;
pub(crate) mod text;
mod world;

use std::collections::BTreeMap;
use std::sync::Arc;

use tip_domains::{Constraint, Lattice};
use tip_ir::{BlockId, Cfg, InstrId, Name, NodeId, TermId, VarId};

pub use call_graph::CallGraph;
pub(crate) use contexts::{Interprocedural, solve_program};
pub(crate) use control::rejoin_points;
pub(crate) use env::{Env, is_temporary};
pub(crate) use footprint::RootId;
pub use footprint::{Footprint, Mentions};
pub(crate) use solution::Solution;
pub use subject::Subject;
pub use world::{Request, World};

use crate::{Context, FlowView, Labels, Options, Shown, Side, Trace};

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

    /// How many ordinary steps one of its own costs, to scale the budgets.
    const STEP_COST: usize = 1;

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

    /// The state at the entry, as the name of a functional context.
    fn show_entry(&self, state: &Self::State, labels: &dyn Labels) -> Shown {
        self.show(state, labels)
    }

    /// The right-hand side of a node's equation, with `input` for the state that flows in.
    fn formula(&self, node: NodeId, input: &str, labels: &dyn Labels) -> String;

    fn value(&self, _term: TermId, _state: &Self::State, _labels: &dyn Labels) -> Option<Shown> {
        None
    }

    fn shape(&self, _state: &Self::State, _axes: [VarId; 2]) -> Option<Vec<Constraint<usize>>> {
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

    /// The solver's steps, if the [`Request`] asked for them.
    fn trace(&self, labels: &dyn Labels) -> Option<Trace>;

    /// What the state says about two variables, which become the dimensions 0 and 1.
    fn shape(
        &self,
        _node: NodeId,
        _side: Side,
        _axes: [VarId; 2],
    ) -> Option<Vec<Constraint<usize>>> {
        None
    }
}

pub type SolvedProgram = BTreeMap<Name, Arc<dyn Solved>>;

type SolveFunction = fn(&Subject, &Request) -> Arc<dyn Solved>;

/// How to run a flow-sensitive analysis.
#[derive(Clone, Copy, Debug)]
pub struct Flow {
    pub(crate) alone: Option<SolveFunction>,
    pub(crate) together: Option<fn(&Request) -> SolvedProgram>,
    pub(crate) default_context: Context,
}

impl Flow {
    /// Whether, with these options, each function is analysed without the others.
    pub fn is_local(&self, options: &Options) -> bool {
        let context = options.context.unwrap_or(self.default_context);
        self.together.is_none() || self.alone.is_some() && context == Context::None
    }

    /// The result for one function, if the analysis [`is_local`](Self::is_local).
    pub fn solve_function(&self, function: &Subject, request: &Request) -> Option<Arc<dyn Solved>> {
        Some(self.alone.filter(|_| self.is_local(&request.options))?(function, request))
    }

    pub fn solve_program(&self, request: &Request) -> SolvedProgram {
        if let Some(together) = self.together.filter(|_| !self.is_local(&request.options)) {
            let context = request.options.context.or(Some(self.default_context));
            return together(&Request {
                options: Options { context, ..request.options },
                ..*request
            });
        }
        let solve = |it: &Subject| Some((it.name.clone(), self.solve_function(it, request)?));
        request.world.functions().iter().filter_map(solve).collect()
    }
}
