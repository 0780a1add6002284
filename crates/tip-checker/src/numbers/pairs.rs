//! The numbers that stand at the same places in two states. The layers above find the places.

use std::sync::Arc;

use smallvec::SmallVec;

use super::{Form, Numbers, Quantity, Symbol};

/// How much care a place gets where its two forms differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// The loop adds to it, so there is no point in waiting for it to settle.
    Counter,
    /// It gets a symbol, which octagons relate to others.
    Axis,
    /// It gets a symbol, which is only ever compared for equality.
    Token,
    /// It gets no symbol of its own.
    Summary,
}

#[derive(Default)]
pub struct Pairs {
    /// The symbols of the places that are the same in both states: those that a place holds as
    /// its one value, and the others.
    pub(super) held: SmallVec<[Symbol; 64]>,
    mentioned: SmallVec<[Symbol; 4]>,
    wants_axes: bool,
    /// The forms of those places that are axes.
    pub(super) same: Vec<Arc<Form>>,
    pub(super) differing: Vec<(Role, [Arc<Form>; 2])>,
}

impl Pairs {
    pub fn new(numbers: &Numbers) -> Self {
        Self { held: (0..numbers.given).map(Symbol).collect(), ..Self::default() }
    }

    /// For a merge with octagons.
    pub fn with_axes(self, wants_axes: bool) -> Self {
        Self { wants_axes, ..self }
    }

    pub fn add(&mut self, left: &Quantity, right: &Quantity, role: Role) {
        if left == right {
            return self.add_same(left, role);
        }
        if let (Quantity::Exact(left), Quantity::Exact(right)) = (left, right) {
            self.differing.push((role, [left.clone(), right.clone()]));
        }
    }

    #[inline]
    pub fn add_same(&mut self, quantity: &Quantity, role: Role) {
        match quantity {
            Quantity::Exact(form) if role != Role::Summary => {
                form.dimensions().for_each(|&symbol| self.held.push(symbol));
                if self.wants_axes && role != Role::Token && !form.terms().is_empty() {
                    self.same.push(form.clone());
                }
            }
            _ => self.keep_all(quantity),
        }
    }

    fn keep_all(&mut self, quantity: &Quantity) {
        quantity.forms().for_each(|form| self.keep(form));
    }

    /// Whether the form will mean the same after a merge, given the places so far.
    pub fn keeps(&self, form: &Form) -> bool {
        form.dimensions()
            .all(|symbol| self.held.contains(symbol) || self.mentioned.contains(symbol))
    }

    pub(super) fn keep(&mut self, form: &Form) {
        self.mentioned.extend(form.dimensions().copied());
    }

    pub(super) fn mentions(&self, symbol: &Symbol) -> bool {
        self.mentioned.contains(symbol)
    }

    /// Sorted.
    pub(super) fn kept(&self) -> SmallVec<[Symbol; 16]> {
        let mut kept = SmallVec::from_slice(&self.held);
        kept.extend_from_slice(&self.mentioned);
        kept.sort_unstable();
        kept.dedup();
        kept
    }
}
