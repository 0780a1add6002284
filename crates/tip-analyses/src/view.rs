//! What every analysis offers to hints, hover and pictures.

use tip_ir::ast::{ExprId, StmtId};
use tip_ir::{Name, NodeId, SiteId};

use crate::{NodeNames, ProgramConstraint, Shown};

/// Supplies the line numbers in names such as `alloc@3`. Results hold none, so that moving code reruns nothing.
pub trait Labels {
    /// `alloc@LINE`, or `alloc@LINE#2` for the second on its line.
    fn site(&self, function: &Name, site: SiteId) -> String;

    /// Lines start at 1.
    fn line_of_stmt(&self, function: &Name, stmt: StmtId) -> usize;

    fn line_of_expr(&self, function: &Name, expr: ExprId) -> usize;

    fn line_of_header(&self, function: &Name) -> usize;
}

/// The result of a flow-insensitive analysis, such as `main.p` to a set of cells.
pub type Facts = Vec<(String, Shown)>;

/// In program order, also for a backward analysis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Before,
    After,
}

impl Side {
    pub fn name(self) -> &'static str {
        if self == Side::Before { "before" } else { "after" }
    }

    pub fn opposite(self) -> Side {
        if self == Side::Before { Side::After } else { Side::Before }
    }
}

/// What a flow-sensitive analysis found in one function.
pub trait FlowView {
    /// The name of each context, such as `main@9`. Empty for an analysis without contexts.
    fn contexts(&self, labels: &dyn Labels) -> Vec<String>;

    /// The state in the context of that index, or else joined over all of them.
    fn state(&self, node: NodeId, side: Side, context: Option<usize>, labels: &dyn Labels)
    -> Shown;

    /// The function's constraints, and those that its calls put on their callees' entries.
    fn constraints(&self, names: &NodeNames, labels: &dyn Labels) -> Vec<ProgramConstraint>;

    /// The abstract value of an expression, joined over the contexts, where the analysis has such a thing.
    fn value(&self, expr: ExprId, labels: &dyn Labels) -> Option<Shown> {
        self.value_in(expr, None, labels)
    }

    /// The same, in the context of that index.
    fn value_in(
        &self,
        _expr: ExprId,
        _context: Option<usize>,
        _labels: &dyn Labels,
    ) -> Option<Shown> {
        None
    }

    /// The value of the book's `result` at the exit.
    fn result(&self, _context: Option<usize>, _labels: &dyn Labels) -> Option<Shown> {
        None
    }
}
