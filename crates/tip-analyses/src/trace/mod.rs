//! A solver's steps, as text, for tables and for stepping through. A [`Trace`] is that of a
//! dataflow solver in one function, and a [`GraphTrace`] that of a solver without control flow.

mod exploded;
mod graph;
mod operands;
mod program;
mod table;

use tip_domains::{Constraint, Int};
use tip_ir::ast::{self, ExprId};
use tip_ir::{Cfg, Name, NodeId};
pub use tip_solvers::fixpoint::Phase;

pub use exploded::{
    Dot, EdgeKind, Exploded, ExplodedEdge, ExplodedFunction, ExplodedRow, ExplodedStep, RowKind,
};
pub(crate) use graph::GraphWriter;
pub use graph::{GraphNode, GraphStep, GraphTrace};
pub use program::ProgramTrace;
pub use table::{Cells, Table};

use crate::{Shown, Side};

/// The most steps in a trace.
pub const MAX_STEPS: usize = 5_000;

/// The most variables, facts or constraints in all the states of a trace together.
const MAX_ITEMS: usize = 1_000_000;

/// Start from `initial` and let each step set its node's `input` and `new`. Unless the trace is
/// cut, that gives the analysis's result in each context.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trace {
    pub function: Name,
    /// The text of each node.
    pub nodes: Vec<String>,
    /// As [`FlowView::contexts`](crate::FlowView::contexts) names them. After those come the
    /// contexts that only states on the way to the fixpoint have called.
    pub contexts: Vec<String>,
    /// The side of a node on which `old` and `new` stand. `input` is on the other.
    pub side: Side,
    /// The sign of the lattice's join: `⊔`, `∪` or `∩`.
    pub join: &'static str,
    /// For each node, both of its states before the first step, in every context.
    pub initial: Vec<Shown>,
    pub steps: Vec<TraceStep>,
    /// The solver visits every node in every round, and has no worklist.
    pub is_in_rounds: bool,
    /// At some step, a node was waiting.
    pub has_worklist: bool,
    /// The solver went on after the last step here.
    pub is_cut: bool,
    items: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TraceStep {
    pub context: Option<usize>,
    pub node: NodeId,
    /// Counts from 1 in each context.
    pub round: usize,
    /// Orders the steps of all functions, if the solver goes from one to another. Else 0.
    pub time: usize,
    /// The first few hundred nodes that wait after this step, the next one first.
    pub worklist: Vec<NodeId>,
    pub input: Shown,
    pub old: Shown,
    pub new: Shown,
    /// The node's equation, with the values filled in.
    pub equation: String,
    pub phase: Phase,
    /// Indices into the program's constraints.
    pub uses: Vec<usize>,
    /// What each edge brought, by its name in the node's constraint.
    pub operands: Vec<(String, Shown)>,
    pub widening: Option<Widened>,
    pub call: Option<CallStep>,
    /// The value of `result`, at a `return` and at the exit, if calls are followed.
    pub result: Option<Shown>,
    /// Only if the trace was asked for two variables.
    pub shapes: Option<Shapes>,
    /// Why the solver is here, if the step before does not tell.
    pub note: Option<&'static str>,
}

/// `old ∇ joined` gave the step's input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Widened {
    pub old: Shown,
    pub joined: Shown,
    /// Empty for the standard widening.
    pub thresholds: Vec<Int>,
}

/// The book splits a statement with a call into a call node and an after-call node.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CallStep {
    /// The step's `input` is the call node's state, and its node stays as it was.
    Call {
        at: ExprId,
        callee: Name,
        context: Option<String>,
        entry: Shown,
    },
    AfterCall {
        at: ExprId,
        callee: Name,
        context: Option<String>,
        result: Option<Shown>,
    },
}

/// What the states of a step say about two variables, which are the dimensions 0 and 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shapes {
    pub old_input: Vec<Constraint<usize>>,
    /// The join of the operands. Widening takes it further, to `input`.
    pub joined: Vec<Constraint<usize>>,
    pub input: Vec<Constraint<usize>>,
    pub new: Vec<Constraint<usize>>,
}

impl Trace {
    pub fn new(
        function: &Name,
        cfg: &Cfg,
        ast: &ast::Function,
        side: Side,
        initial: Vec<Shown>,
    ) -> Self {
        Self {
            function: function.clone(),
            nodes: cfg.nodes.iter().map(|node| node.text(ast)).collect(),
            contexts: Vec::new(),
            side,
            join: "⊔",
            initial,
            steps: Vec::new(),
            is_in_rounds: false,
            has_worklist: false,
            is_cut: false,
            items: 0,
        }
    }

    /// Tells whether there was room for the step. A step is said to widen or narrow only if that shows.
    pub fn push(&mut self, mut step: TraceStep) -> bool {
        let operands: usize = step.operands.iter().map(|(_, state)| state.size()).sum();
        self.items += step.input.size() + step.old.size() + step.new.size() + operands;
        self.is_cut |= self.steps.len() == MAX_STEPS || self.items > MAX_ITEMS;
        if !self.is_cut {
            let mut seen = rustc_hash::FxHashSet::default();
            step.worklist.retain(|&node| seen.insert(node));
            self.has_worklist |= !step.worklist.is_empty();
            let had_operands = step.widening.is_some();
            step.widening.take_if(|widened| widened.joined == step.input);
            let shows = match step.phase {
                Phase::Widening if had_operands => step.widening.is_some(),
                _ => step.old != step.new,
            };
            if !shows {
                step.phase = Phase::Plain;
            }
            self.steps.push(step);
        }
        !self.is_cut
    }
}

impl TraceStep {
    /// A step of round 1, of which nothing else is known.
    pub fn new(node: NodeId, input: Shown, old: Shown, new: Shown) -> Self {
        Self {
            context: None,
            node,
            round: 1,
            time: 0,
            worklist: Vec::new(),
            input,
            old,
            new,
            equation: String::new(),
            phase: Phase::Plain,
            uses: Vec::new(),
            operands: Vec::new(),
            widening: None,
            call: None,
            result: None,
            shapes: None,
            note: None,
        }
    }

    /// The call whose call node it computes.
    pub fn call_node(&self) -> Option<ExprId> {
        match self.call {
            Some(CallStep::Call { at, .. }) => Some(at),
            _ => None,
        }
    }
}
