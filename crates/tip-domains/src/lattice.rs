//! What a fixpoint solver needs from a domain, and the lift and flat constructions.

use std::fmt;

use crate::Int;

/// A join semilattice with a least element.
pub trait Lattice: Clone + PartialEq {
    fn bottom() -> Self;

    fn is_bottom(&self) -> bool;

    fn join(&mut self, other: &Self);

    fn leq(&self, other: &Self) -> bool;

    /// Grows `self` to cover `next` too, in a way that can happen only finitely often.
    /// `next` need not contain `self`. The default suits lattices of finite height.
    fn widen(&mut self, next: &Self, _thresholds: &Thresholds) {
        self.join(next);
    }

    #[must_use]
    fn joined(mut self, other: &Self) -> Self {
        self.join(other);
        self
    }
}

/// Where a widened bound may stop on its way to infinity. An empty set gives the standard widening.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Thresholds(Vec<Int>);

impl Thresholds {
    /// In increasing order.
    pub fn all(&self) -> &[Int] {
        &self.0
    }

    /// The least threshold that is at least `n`.
    pub fn above(&self, n: &Int) -> Option<&Int> {
        self.0.get(self.0.partition_point(|threshold| threshold < n))
    }

    /// The greatest threshold that is at most `n`.
    pub fn below(&self, n: &Int) -> Option<&Int> {
        self.0[..self.0.partition_point(|threshold| threshold <= n)].last()
    }
}

impl FromIterator<Int> for Thresholds {
    fn from_iter<I: IntoIterator<Item = Int>>(values: I) -> Self {
        let mut values = Vec::from_iter(values);
        values.sort_unstable();
        values.dedup();
        Thresholds(values)
    }
}

/// The lift: `None`, for "unreachable", lies below all of `L`.
impl<L: Lattice> Lattice for Option<L> {
    fn bottom() -> Self {
        None
    }

    fn is_bottom(&self) -> bool {
        self.is_none()
    }

    fn join(&mut self, other: &Self) {
        match (self.as_mut(), other) {
            (Some(mine), Some(theirs)) => mine.join(theirs),
            (None, _) => self.clone_from(other),
            (_, None) => {}
        }
    }

    fn leq(&self, other: &Self) -> bool {
        self.as_ref().is_none_or(|mine| other.as_ref().is_some_and(|theirs| mine.leq(theirs)))
    }

    fn widen(&mut self, next: &Self, thresholds: &Thresholds) {
        match (self.as_mut(), next) {
            (Some(mine), Some(theirs)) => mine.widen(theirs, thresholds),
            _ => self.join(next),
        }
    }
}

/// Incomparable values between a bottom and a top.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Flat<T> {
    Bottom,
    Value(T),
    Top,
}

impl<T: Clone + PartialEq> Lattice for Flat<T> {
    fn bottom() -> Self {
        Flat::Bottom
    }

    fn is_bottom(&self) -> bool {
        matches!(self, Flat::Bottom)
    }

    fn join(&mut self, other: &Self) {
        if !other.leq(self) {
            *self = if self.is_bottom() { other.clone() } else { Flat::Top };
        }
    }

    fn leq(&self, other: &Self) -> bool {
        self.is_bottom() || matches!(other, Flat::Top) || self == other
    }
}

impl<T: fmt::Display> fmt::Display for Flat<T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Flat::Bottom => f.write_str("⊥"),
            Flat::Value(value) => value.fmt(f),
            Flat::Top => f.write_str("⊤"),
        }
    }
}
