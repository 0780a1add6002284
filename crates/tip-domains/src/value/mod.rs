//! Abstractions of one integer, and the operators they interpret.

mod congruence;
mod constant;
mod interval;
mod number;
mod sign;

use std::fmt::Display;

use crate::{Int, Lattice};
pub use constant::Constant;
pub use interval::Interval;
pub use number::Number;
pub use sign::{ExtendedSign, Sign};

/// Larger constants and bounds are rounded outward, so that repeated squaring stays cheap.
const MAX_BITS: usize = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Arithmetic {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
}

impl Arithmetic {
    /// The concrete result, or `None` for a zero divisor. Division truncates.
    pub fn apply(self, a: &Int, b: &Int) -> Option<Int> {
        match self {
            Self::Add => Some(a + b),
            Self::Sub => Some(a - b),
            Self::Mul => Some(a * b),
            Self::Div => (!b.is_zero()).then(|| a / b),
            Self::Rem => (!b.is_zero()).then(|| a % b),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Lt,
    Le,
    Gt,
    Ge,
    Eq,
    Ne,
}

impl Comparison {
    pub fn holds(self, a: &Int, b: &Int) -> bool {
        match self {
            Self::Lt => a < b,
            Self::Le => a <= b,
            Self::Gt => a > b,
            Self::Ge => a >= b,
            Self::Eq => a == b,
            Self::Ne => a != b,
        }
    }

    /// As in mathematics.
    pub fn sign(self) -> &'static str {
        match self {
            Self::Lt => "<",
            Self::Le => "≤",
            Self::Gt => ">",
            Self::Ge => "≥",
            Self::Eq => "=",
            Self::Ne => "≠",
        }
    }

    /// The comparison that holds exactly when this one does not.
    pub fn negated(self) -> Self {
        match self {
            Self::Lt => Self::Ge,
            Self::Le => Self::Gt,
            Self::Gt => Self::Le,
            Self::Ge => Self::Lt,
            Self::Eq => Self::Ne,
            Self::Ne => Self::Eq,
        }
    }

    /// The same comparison with its operands swapped.
    pub fn flipped(self) -> Self {
        match self {
            Self::Lt => Self::Gt,
            Self::Le => Self::Ge,
            Self::Gt => Self::Lt,
            Self::Ge => Self::Le,
            Self::Eq | Self::Ne => self,
        }
    }
}

/// A lattice whose elements stand for sets of integers.
///
/// A new domain needs `top`, `constant`, `meet` and `arithmetic`. The other methods have sound
/// defaults, and overriding `refine` sharpens `compare` too.
pub trait ValueDomain: Lattice + Display {
    fn top() -> Self;

    /// The least element that contains `n`.
    fn constant(n: &Int) -> Self;

    fn meet(&mut self, other: &Self);

    /// Covers every `a op b`. A zero divisor contributes nothing.
    fn arithmetic(op: Arithmetic, a: &Self, b: &Self) -> Self;

    /// Covers `low..=high`.
    fn range(low: &Int, high: &Int) -> Self {
        match high - low {
            width if width.is_negative() => Self::bottom(),
            width if width <= Int::ONE => Self::constant(low).joined(&Self::constant(high)),
            _ => Self::top(),
        }
    }

    /// The element as it is written, if that is one integer.
    fn as_integer(&self) -> Option<Int> {
        None
    }

    /// The element as it is written, if that is an interval.
    fn as_interval(&self) -> Option<&Interval> {
        None
    }

    fn contains(&self, n: &Int) -> bool {
        Self::constant(n).leq(self)
    }

    /// Covers every `a op b`, which is 0 or 1.
    fn compare(op: Comparison, a: &Self, b: &Self) -> Self {
        let can = |op| !Self::refine(op, a, b).is_bottom();
        match (can(op.negated()), can(op)) {
            (false, false) => Self::bottom(),
            (true, false) => Self::constant(&Int::ZERO),
            (false, true) => Self::constant(&Int::ONE),
            (true, true) => Self::range(&Int::ZERO, &Int::ONE),
        }
    }

    /// The part of `a` for which `a op b` can hold.
    fn refine(op: Comparison, a: &Self, b: &Self) -> Self {
        if op == Comparison::Eq || b.is_bottom() { a.clone().met(b) } else { a.clone() }
    }

    #[must_use]
    fn met(mut self, other: &Self) -> Self {
        self.meet(other);
        self
    }
}
