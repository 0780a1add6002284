//! Constant propagation's domain: the flat lattice of integers.

use super::MAX_BITS;
use crate::{Arithmetic, Comparison, Flat, Int, Lattice, ValueDomain};

pub type Constant = Flat<Int>;

/// Applies a concrete operator: ⊥ is strict, and otherwise any ⊤ operand gives ⊤.
fn lift(a: &Constant, b: &Constant, op: impl Fn(&Int, &Int) -> Option<Int>) -> Constant {
    match (a, b) {
        (Flat::Bottom, _) | (_, Flat::Bottom) => Flat::Bottom,
        (Flat::Value(a), Flat::Value(b)) => op(a, b).map_or(Flat::Bottom, |n| Flat::constant(&n)),
        _ => Flat::Top,
    }
}

impl ValueDomain for Constant {
    fn as_integer(&self) -> Option<Int> {
        if let Flat::Value(n) = self { Some(n.clone()) } else { None }
    }

    fn top() -> Self {
        Flat::Top
    }

    fn constant(n: &Int) -> Self {
        if n.bits() > MAX_BITS { Flat::Top } else { Flat::Value(n.clone()) }
    }

    fn meet(&mut self, other: &Self) {
        if !self.leq(other) {
            *self = if *self == Flat::Top { other.clone() } else { Flat::Bottom };
        }
    }

    fn arithmetic(op: Arithmetic, a: &Self, b: &Self) -> Self {
        lift(a, b, |a, b| op.apply(a, b))
    }

    fn refine(op: Comparison, a: &Self, b: &Self) -> Self {
        match (a, b) {
            (Flat::Value(x), Flat::Value(y)) if !op.holds(x, y) => Flat::Bottom,
            _ if op == Comparison::Eq || b.is_bottom() => a.clone().met(b),
            _ => a.clone(),
        }
    }
}
