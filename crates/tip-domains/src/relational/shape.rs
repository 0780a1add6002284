//! What `Packed` needs from the domain inside each pack.

use std::fmt::Debug;
use std::hash::Hash;

use crate::{Constraint, Int, Interval, Linear};

/// Why an operation has no shape to give. A shape that it was changing is then unusable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    Empty,
    TooLarge,
}

pub type Outcome<T = ()> = Result<T, Failure>;

/// A non-empty convex set over the dimensions `0..n`, in a canonical form.
pub trait Shape: Clone + Debug + Eq + Hash + Send + Sync {
    const MAX_DIMENSIONS: usize;
    /// The cap on [`Shape::freedom`].
    const MAX_FREEDOM: usize;
    /// The [`Shape::weight`] of one dimension between two different bounds.
    const RANGE_WEIGHT: usize;

    /// Independent shapes side by side, each with the increasing positions that its dimensions
    /// take among `0..dimensions`. The other positions are unconstrained.
    fn product(dimensions: usize, factors: &[(&Self, Vec<usize>)]) -> Outcome<Self>;

    /// How many dimensions cost something.
    fn freedom(&self) -> usize;

    /// A cost that multiplies in a product.
    fn weight(&self) -> usize;

    /// Whether each constraint that holds at all integer points is known to add nothing.
    fn is_integral(&self) -> bool;

    fn assume(&mut self, constraints: &[Constraint<usize>]) -> Outcome;

    /// Cuts off parts that hold no integer point, where that is cheap.
    fn tighten(&mut self) -> Outcome;

    /// An assignment in which `target` occurs in `value`.
    fn update(&mut self, target: usize, value: &Linear<usize>) -> Outcome;

    /// The shadow on the dimensions `kept`, which are renumbered in that order.
    fn project(&self, kept: &[usize]) -> Outcome<Self>;

    fn join(&self, other: &Self) -> Outcome<Self>;

    /// The standard widening by `larger`, which contains `self`. If `eager`, it also keeps stable
    /// constraints that `self` only implies, although doing that every time might never end.
    fn widen(&self, larger: &Self, eager: bool) -> Outcome<Self>;

    /// An upper bound on the sum of the terms at integer points.
    fn maximum(&self, terms: &[(usize, Int)]) -> Option<Int>;

    /// A description without redundancy.
    fn constraints(&self) -> Vec<Constraint<usize>>;

    /// Pairs of dimensions that depend on each other: enough to connect all that do.
    fn links(&self) -> Vec<(usize, usize)>;

    fn bounds(&self, terms: &[(usize, Int)]) -> Interval {
        let negated: smallvec::SmallVec<[_; 4]> = terms.iter().map(|(d, a)| (*d, -a)).collect();
        Interval::new(self.maximum(&negated).map(|n| -&n), self.maximum(terms))
    }

    /// Whether `expr ≤ 0` at every integer point.
    fn satisfies(&self, expr: &Linear<usize>) -> bool {
        self.maximum(expr.terms()).is_some_and(|maximum| maximum <= -expr.offset())
    }

    /// The inequalities of `self`, two for an equality, that still hold in `larger`.
    fn stable_constraints(&self, larger: &Self) -> Vec<Constraint<usize>> {
        let halves = self.constraints().into_iter().flat_map(|constraint| constraint.halves());
        halves.filter(|half| larger.satisfies(half)).map(Constraint::at_most_zero).collect()
    }
}
