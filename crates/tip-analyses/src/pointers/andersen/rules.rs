//! Andersen's rules, one for each kind of statement. The rest of this module only solves them.
//!
//! `⟦x⟧` is the set of cells that `x` may point to. An inclusion between cells that hold records
//! also holds between their fields.

use tip_ir::Name;

use crate::pointers::constraints::{Call, Constraint, SlotId, Source};

pub(super) enum Inclusion<'a> {
    /// `cell ∈ ⟦of⟧`
    Member { cell: SlotId, of: SlotId },
    /// `⟦from⟧ ⊆ ⟦to⟧`
    Subset { from: SlotId, to: SlotId },
    /// `c ∈ ⟦pointer⟧ ⟹ …`, for each cell c
    ForEachCell { pointer: SlotId, then: Then<'a>, other: SlotId },
    /// `g ∈ ⟦callee⟧ ⟹ ⟦argument⟧ ⊆ ⟦g's parameter⟧ ∧ ⟦g's result⟧ ⊆ ⟦result⟧`, for each function g
    ForEachCallee { call: &'a Call, result: SlotId },
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Then<'a> {
    /// `⟦c⟧ ⊆ ⟦other⟧`
    Load,
    /// `⟦other⟧ ⊆ ⟦c⟧`
    Store,
    /// `c.field ∈ ⟦other⟧`
    FieldAddress(&'a Name),
}

pub(super) fn rule(statement: &Constraint) -> Inclusion<'_> {
    use Inclusion::*;
    match *statement {
        // x = &y, x = alloc E, and x = f
        Constraint::Assign { to: x, from: Source::Address(y) } => Member { cell: y, of: x },
        // x = y
        Constraint::Assign { to: x, from: Source::Copy(y) } => Subset { from: y, to: x },
        // x = *y
        Constraint::Assign { to: x, from: Source::Load(y) } => {
            ForEachCell { pointer: y, then: Then::Load, other: x }
        }
        // *x = y
        Constraint::Store { pointer: x, value: y } => {
            ForEachCell { pointer: x, then: Then::Store, other: y }
        }
        // x = &(*y).f
        Constraint::Assign { to: x, from: Source::FieldAddress(y, ref f) } => {
            ForEachCell { pointer: y, then: Then::FieldAddress(f), other: x }
        }
        // x = y(a, …)
        Constraint::Assign { to: x, from: Source::Call(ref call) } => {
            ForEachCallee { call, result: x }
        }
    }
}
