//! Why and where a run ended early.

use tip_ir::ast::ExprId;
use tip_ir::{Fault, Name};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stop {
    pub reason: Reason,
    /// It gives the values involved: "index 3 is outside an array of 3 elements".
    pub message: String,
    pub place: Place,
    /// The calls that led there, innermost first.
    pub stack: Vec<Place>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub function: Name,
    /// `None` stands for the function as a whole.
    pub expr: Option<ExprId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Fault(Fault),
    /// An `error` statement. Its value is in the message, and is no output.
    Error,
    NoInput,
    Limit,
    NoMain,
    /// The run reached code with a syntax, name or type error.
    Invalid,
    /// The host wants no more output.
    Interrupted,
}

impl Reason {
    pub fn code(self) -> &'static str {
        match self {
            Reason::Fault(fault) => fault.code(),
            Reason::Error => "error",
            Reason::NoInput => "no-input",
            Reason::Limit => "limit",
            Reason::NoMain => "no-main",
            Reason::Invalid => "invalid",
            Reason::Interrupted => "interrupted",
        }
    }
}
