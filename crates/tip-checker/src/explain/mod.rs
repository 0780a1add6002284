//! Puts an alarm into words, and traces it back to its cause.

mod message;
mod trace;

pub use message::{amount, cells, message, operand};
use tip_ir::Name;
use tip_ir::ast::{DeclId, ExprId, StmtId};
pub use trace::{Spot, trace};

/// One stop on the way from a cause to a fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub function: Name,
    pub place: Place,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Expr(ExprId),
    Stmt(StmtId),
    Decl(DeclId),
}
