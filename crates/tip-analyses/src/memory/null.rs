//! Null analysis: `non-null` ⊑ `maybe-null` ⊑ `maybe-uninitialized`.

use std::fmt;

use tip_domains::Lattice;
use tip_ir::Name;

use super::{Held, Memory, PointerValue};
use crate::flow::RootId;
use crate::marking::{Placing, elements};
use crate::pointers::Cell;
use crate::{Labels, Shown};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Nullness {
    Bottom,
    NonNull,
    MaybeNull,
    MaybeUninitialized,
}

use Nullness::*;

impl Nullness {
    pub const ALL: [Self; 4] = [Bottom, NonNull, MaybeNull, MaybeUninitialized];
}

impl Lattice for Nullness {
    fn bottom() -> Self {
        Bottom
    }

    fn is_bottom(&self) -> bool {
        *self == Bottom
    }

    fn join(&mut self, other: &Self) {
        *self = (*self).max(*other);
    }

    fn leq(&self, other: &Self) -> bool {
        self <= other
    }
}

impl fmt::Display for Nullness {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Bottom => "⊥",
            NonNull => "non-null",
            MaybeNull => "maybe-null",
            MaybeUninitialized => "maybe-uninitialized",
        })
    }
}

impl PointerValue for Nullness {
    const HAS_TARGETS: bool = false;

    fn uninitialized() -> Self {
        MaybeUninitialized
    }

    fn null() -> Self {
        MaybeNull
    }

    fn plain() -> Self {
        NonNull
    }

    fn pointer(_: RootId) -> Self {
        NonNull
    }

    fn field(&self, _: &Name) -> Self {
        NonNull
    }

    fn initialized(&self) -> Self {
        MaybeNull.min(*self)
    }

    fn tested(&self, is_null: bool) -> Option<Self> {
        if is_null { (*self >= MaybeNull).then_some(MaybeNull) } else { Some(NonNull.min(*self)) }
    }

    fn place(written: &str, solution: &str) -> Option<Placing> {
        Some(elements::place_among(written, solution, &Self::ALL, &ToString::to_string))
    }

    fn show(held: &Held<Self>, _: Option<&Cell>, _: &Memory<Self>, _: &dyn Labels) -> Shown {
        Shown::Value(held.value.to_string())
    }
}
