//! Whether a comparison of two values can come out true, or false.

use tip_domains::{Comparison, Lattice, Number, ValueDomain};

use crate::heap::State;
use crate::numbers::Quantity;
use crate::values::{Foreign, Pointer, Value};

/// What a comparison is between.
pub(super) enum Operands<'a> {
    Ints,
    Pointers(&'a Pointer, &'a Pointer),
    Other,
}

impl<'a> Operands<'a> {
    pub fn of(left: &'a Value, right: &'a Value) -> Self {
        let may_be_wild = |a: &Value, b: &Value| a.foreign == Foreign::Wild && !b.is_only_int();
        match left.only_pointer().zip(right.only_pointer()) {
            Some((p, q)) => Operands::Pointers(p, q),
            None if left.has_parts() || right.has_parts() => Operands::Other,
            None if may_be_wild(left, right) || may_be_wild(right, left) => Operands::Other,
            None => Operands::Ints,
        }
    }
}

pub(super) fn is_equality(op: Comparison) -> bool {
    matches!(op, Comparison::Eq | Comparison::Ne)
}

impl State {
    pub(super) fn may_compare(
        &self,
        left: &Value,
        op: Comparison,
        right: &Value,
        truth: bool,
    ) -> bool {
        let holds = if truth { op } else { op.negated() };
        match Operands::of(left, right) {
            Operands::Ints => self.may_hold(&left.int, holds, &right.int),
            Operands::Pointers(p, q) if self.is_same_block(p, q) => {
                self.may_hold(&p.offset, holds, &q.offset)
            }
            // Pointers into two blocks are unequal and unordered.
            Operands::Pointers(p, q) if holds == Comparison::Ne => {
                p.may_be_non_null() || q.may_be_non_null()
            }
            Operands::Pointers(..) if !truth && !is_equality(op) => true,
            Operands::Pointers(p, q) => {
                holds == Comparison::Eq && p.null.and(q.null).is_some()
                    || p.dangling.and(q.dangling).is_some()
                    || p.targets.iter().any(|target| q.has(target))
                        && self.may_hold(&p.offset, holds, &q.offset)
            }
            Operands::Other if left.is_only_function() && right.is_only_function() => {
                let (mine, theirs) = (left.functions(), right.functions());
                match holds {
                    Comparison::Eq => mine.iter().any(|name| theirs.contains(name)),
                    _ => !is_equality(op) || mine.len() > 1 || mine != theirs,
                }
            }
            Operands::Other => true,
        }
    }

    /// Whether `a op b` can hold of some two of their numbers.
    pub(super) fn may_hold(&self, a: &Quantity, op: Comparison, b: &Quantity) -> bool {
        let zero = Number::constant(&0.into());
        let may_differ_by =
            |distance: Number, op| !Number::refine(op, &distance, &zero).is_bottom();
        match (a.form(), b.form()) {
            _ if a.is_absent() || b.is_absent() => true,
            (Some(a), Some(b)) => self.numbers.may(a, op, b),
            (_, Some(b)) => may_differ_by(self.numbers.distance(a, b).into(), op),
            (Some(a), _) => may_differ_by(self.numbers.distance(b, a).into(), op.flipped()),
            _ => !Number::refine(op, &self.numbers.number_of(a), &self.numbers.number_of(b))
                .is_bottom(),
        }
    }
}
