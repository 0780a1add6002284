//! How an instruction ends the run, and the wording of messages.

use std::fmt::Display;

use dashu_int::IBig;
use dashu_int::ops::BitTest;
use tip_ir::Fault;
use tip_ir::ast::ExprId;

use super::Machine;
use crate::heap::Word;
use crate::{Host, Place, Reason, State, Stop};

pub(super) type Result<T> = std::result::Result<T, Box<Halt>>;

/// A [`Stop`] that does not know the call stack yet.
pub(super) struct Halt {
    reason: Reason,
    message: String,
    /// `None` blames the present instruction.
    at: Option<ExprId>,
}

impl Halt {
    #[cold]
    pub fn new(reason: Reason, message: String) -> Box<Self> {
        Box::new(Self { reason, message, at: None })
    }

    pub fn fault(fault: Fault, message: String) -> Box<Self> {
        Self::new(Reason::Fault(fault), message)
    }

    pub fn limit(message: String) -> Box<Self> {
        Self::new(Reason::Limit, message)
    }

    #[cold]
    pub fn mistyped(expected: &str, found: Word) -> Box<Self> {
        let found = match found {
            Word::Small(_) | Word::Big(_) => "an integer",
            Word::Null | Word::Pointer { .. } | Word::Address(_) => "a pointer",
            Word::Array(_) => "an array",
            Word::Function(_) => "a function",
            Word::Record(_) | Word::Reference(_) => "a record",
            Word::Uninitialized | Word::Moved(_) => "no value",
        };
        Self::new(Reason::Invalid, format!("expected {expected}, found {found}"))
    }

    pub fn at(mut self: Box<Self>, expr: ExprId) -> Box<Self> {
        self.at = Some(expr);
        self
    }

    pub fn into_stop(self, state: &State) -> Stop {
        let place_of =
            |frame: crate::Frame| Place { function: frame.function().clone(), expr: frame.at() };
        let mut place = place_of(state.frame());
        place.expr = self.at.or(place.expr);
        let stack = state.frames().skip(1).map(place_of).collect();
        Stop { reason: self.reason, message: self.message, place, stack }
    }
}

impl<H: Host> Machine<'_, H> {
    pub(super) fn quote(&self, expr: ExprId) -> String {
        format!("`{}`", self.ast().quote_expr(expr))
    }
}

/// An integer, or its size if it would fill the screen.
pub(super) fn show(value: &IBig) -> String {
    match value.bit_len() {
        0..=256 => value.to_string(),
        bits if *value < IBig::ZERO => format!("below -2^{}", bits - 1),
        bits => format!("at least 2^{}", bits - 1),
    }
}

pub(super) fn count(number: impl Display, noun: &str) -> String {
    let number = number.to_string();
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}
