//! A program's constraints in the book's notation, such as `⟦c = a + b⟧ = ⟦input⟧[c ↦ a +̂ b]`.
//!
//! A flow-sensitive analysis says, as a [`Notation`], how its transfer functions are written.
//! The [`Writer`] puts those together along the same graph that the solver follows.

mod concrete;
mod formula;
mod names;
mod stretch;
mod updates;
mod writer;

use tip_ir::ast::ExprId;
use tip_ir::{BlockId, Cfg, InstrId, Name, NodeId};

pub(crate) use concrete::Concrete;
pub use concrete::value_constraints;
pub(crate) use formula::Formula;
pub use names::{Named, NodeNames};
pub(crate) use names::{balanced, qualified, subscript, variable_name};
pub(crate) use stretch::{Callee, Calls, Stretch, Stretches};
pub(crate) use updates::{Style, Updates, Vocabulary, arithmetic};
pub(crate) use writer::{Start, Writer};

use crate::Labels;

/// One constraint of a program. Its number is its place in the list, from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ProgramConstraint {
    pub function: Name,
    /// The node whose state it bounds, in a flow-sensitive analysis.
    pub node: Option<NodeId>,
    pub context: Option<usize>,
    /// It bounds the call node of this call, and not the node itself.
    pub call: Option<ExprId>,
    /// Of the code that gives rise to it. Lines start at 1.
    pub line: usize,
    pub text: String,
}

impl ProgramConstraint {
    /// One that belongs to no node.
    pub fn on_line(function: &Name, line: usize, text: String) -> Self {
        Self { function: function.clone(), node: None, context: None, call: None, line, text }
    }
}

/// How an analysis of one function writes its transfer functions.
pub(crate) trait Notation {
    fn join_sign(&self) -> &'static str {
        "⊔"
    }

    /// The state at the entry or, going backward, wherever the function ends.
    fn write_boundary(&self, labels: &dyn Labels) -> Formula;

    fn write_transfer(&self, stretch: &Stretch, input: Formula, labels: &dyn Labels) -> Formula;

    /// What an edge lets through, from the end of the stretch.
    fn write_edge(&self, _: &Stretch, _to: BlockId, output: Formula, _: &dyn Labels) -> Formula {
        output
    }

    /// The state after the callee's entry, for the call at the end of the stretch.
    fn write_entry(
        &self,
        _stretch: &Stretch,
        _call: InstrId,
        _callee: (&Name, &Cfg),
        state: Formula,
        _labels: &dyn Labels,
    ) -> Formula {
        state
    }
}
