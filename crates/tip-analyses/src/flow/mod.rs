//! The monotone framework. An analysis states its direction, boundary and transfer functions as a
//! [`Dataflow`]. This module makes equations of them, has them solved, and shows the result.

mod by_hand;
mod call_graph;
mod contexts;
mod control;
mod env;
mod footprint;
mod layout;
pub(crate) mod paths;
mod replay;
mod solution;
mod subject;
mod system;
pub(crate) mod text;
mod world;

use std::collections::BTreeMap;
use std::sync::Arc;

use tip_domains::{Constraint, Int, Lattice};
use tip_ir::{BlockId, Cfg, InstrId, Name, NodeId, TermId, VarId};
use tip_script::Problem;

pub use by_hand::Driven;
pub use call_graph::CallGraph;
pub(crate) use contexts::{Interprocedural, solve_program};
pub(crate) use control::rejoin_points;
pub(crate) use env::{Env, is_temporary};
pub(crate) use footprint::RootId;
pub use footprint::{Footprint, Mentions};
pub(crate) use layout::Layout;
pub(crate) use solution::Solution;
pub use subject::Subject;
pub use world::{Request, World};

use crate::marking::{Order, Placing};
use crate::notation::Notation;
use crate::{
    Context, Exploded, FlowView, Hasse, Labels, NodeNames, Options, Shown, Side, Table, Trace,
};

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
pub(crate) trait Dataflow: Notation + Send + Sync + 'static {
    type State: Lattice + Send + Sync;

    /// How many ordinary steps one of its own costs, to scale the budgets.
    const STEP_COST: usize = 1;

    /// Whether the lattice has infinite ascending chains, so that widening overshoots.
    fn needs_widening(&self) -> bool {
        false
    }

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

    /// In a descending pass, the equations give `next` at a loop head that had `old`.
    fn narrow(&self, _old: &Self::State, _next: &mut Self::State) {}

    /// Where a widened bound may stop.
    fn thresholds(&self) -> Vec<Int> {
        Vec::new()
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

    /// The value of `result`.
    fn show_result(&self, _state: &Self::State, _labels: &dyn Labels) -> Option<Shown> {
        None
    }

    fn value(&self, _term: TermId, _state: &Self::State, _labels: &dyn Labels) -> Option<Shown> {
        None
    }

    fn shape(&self, _state: &Self::State, _axes: [VarId; 2]) -> Option<Vec<Constraint<usize>>> {
        None
    }

    /// Tables that define the transfer functions, with their titles.
    fn tables(&self, _labels: &dyn Labels) -> Vec<(String, Table)> {
        Vec::new()
    }

    fn universe(&self, _labels: &dyn Labels) -> Option<Universe> {
        None
    }

    /// How the sets that it shows are ordered.
    fn order(&self) -> Order {
        if self.join_sign() == "∩" { Order::Superset } else { Order::Subset }
    }

    /// See [`Solved::place`]. `states` are those of the result.
    fn place(&self, _written: &str, _solution: &str, _states: &[&Self::State]) -> Option<Placing> {
        None
    }

    /// The lattice around this state, where only the analysis itself can know it.
    fn hasse(&self, _state: &Self::State) -> Option<Hasse> {
        None
    }

    /// α of one state of a run.
    fn abstracted(&self, _values: &RunState) -> Option<Self::State> {
        None
    }

    /// γ of each variable's value, as a set of integers.
    fn concretized(&self, _state: &Self::State) -> Vec<String> {
        Vec::new()
    }

    /// The equations are solved. Gives what went wrong in a script on the way.
    fn finish(&self) -> Vec<Problem> {
        Vec::new()
    }

    /// What the analysis had to leave out to stay quick.
    fn notice(&self, _states: &[Self::State]) -> Option<String> {
        None
    }
}

/// The value of each variable, by its index, where that is an integer.
pub type RunState = Vec<Option<Int>>;

/// The facts of a function whose subsets are the lattice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Universe {
    pub facts: Vec<String>,
    /// The order is ⊇.
    pub is_must: bool,
}

/// All that a flow-sensitive analysis has to say about one function.
pub trait Solved: FlowView + Send + Sync {
    /// Where the result is coarser than was asked for, and why.
    fn notices(&self) -> Vec<String>;

    /// The solver's steps, if the [`Request`] asked for them. With `axes`, each step has its shapes.
    fn trace(
        &self,
        axes: Option<[VarId; 2]>,
        names: &NodeNames,
        labels: &dyn Labels,
    ) -> Option<Trace>;

    /// Tables that define the transfer functions, with their titles.
    fn tables(&self, _labels: &dyn Labels) -> Vec<(String, Table)> {
        Vec::new()
    }

    fn universe(&self, _labels: &dyn Labels) -> Option<Universe> {
        None
    }

    /// How the sets that it shows are ordered.
    fn order(&self) -> Order {
        Order::Subset
    }

    /// Where one variable's value lies in the lattice, seen from another. Both are given as text.
    /// `None` if a value is just a set of alternatives.
    fn place(&self, _written: &str, _solution: &str) -> Option<Placing> {
        None
    }

    /// The worklist algorithm, if it takes these nodes first. One that is not waiting is skipped.
    fn driven(
        &self,
        _picks: &[NodeId],
        _poll: &dyn Fn(),
        _names: &NodeNames,
        _labels: &dyn Labels,
    ) -> Option<Driven> {
        None
    }

    /// A script's lattice, with the values after the node.
    fn hasse(&self, _node: NodeId) -> Option<Hasse> {
        None
    }

    /// The holes that a script reached, and its first mistake.
    fn problems(&self) -> &[Problem] {
        &[]
    }

    /// That of the whole program, if this is an IFDS or IDE analysis whose steps were asked for.
    fn exploded(&self, _names: &NodeNames, _labels: &dyn Labels) -> Option<Exploded> {
        None
    }

    /// α of the states, and γ of each variable's value after the node.
    fn galois(
        &self,
        _states: &[RunState],
        _node: NodeId,
        _labels: &dyn Labels,
    ) -> Option<(Shown, Vec<String>)> {
        None
    }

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
