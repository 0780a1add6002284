//! Parity analysis: whether each variable is even or odd.

use std::fmt;

use tip_analyses::{Size, Value};
use tip_domains::{Arithmetic, Int, Lattice, ValueDomain};

/// The parities that a value may have. Neither is ⊥, and both is ⊤.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Parity {
    even: bool,
    odd: bool,
}

impl Lattice for Parity {
    fn bottom() -> Self {
        Parity { even: false, odd: false }
    }

    fn is_bottom(&self) -> bool {
        !self.even && !self.odd
    }

    fn join(&mut self, other: &Self) {
        *self = Parity { even: self.even || other.even, odd: self.odd || other.odd };
    }

    fn leq(&self, other: &Self) -> bool {
        self.joined(other) == *other
    }
}

impl ValueDomain for Parity {
    fn top() -> Self {
        Parity { even: true, odd: true }
    }

    fn constant(n: &Int) -> Self {
        let even = n.is_multiple(&Int::TWO);
        Parity { even, odd: !even }
    }

    fn meet(&mut self, other: &Self) {
        *self = Parity { even: self.even && other.even, odd: self.odd && other.odd };
    }

    fn arithmetic(op: Arithmetic, a: &Self, b: &Self) -> Self {
        match op {
            _ if a.is_bottom() || b.is_bottom() => Self::bottom(),
            Arithmetic::Add | Arithmetic::Sub => Parity {
                even: a.even && b.even || a.odd && b.odd,
                odd: a.even && b.odd || a.odd && b.even,
            },
            Arithmetic::Mul => Parity { even: a.even || b.even, odd: a.odd && b.odd },
            Arithmetic::Div | Arithmetic::Rem => Self::top(),
        }
    }
}

impl fmt::Display for Parity {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match (self.even, self.odd) {
            (false, false) => "⊥",
            (true, false) => "even",
            (false, true) => "odd",
            (true, true) => "⊤",
        })
    }
}

impl Value for Parity {
    const SIZE: Size = Size::Finite;
}
