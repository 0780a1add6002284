//! Domains that relate integer variables, called dimensions, by linear constraints.

mod equalities;
mod linear;
mod octagon;
mod packed;
mod polyhedron;
mod shape;
mod simplex;

use std::fmt::Debug;
use std::hash::Hash;

use crate::{Int, Interval, Lattice, ValueDomain};
pub use linear::{Constraint, Linear};
pub use octagon::Octagon;
pub use packed::Packed;
pub use polyhedron::Polyhedron;
pub use shape::Shape;
pub use simplex::Simplex;

/// Whatever can name a variable.
pub trait Dimension: Clone + Ord + Hash + Debug {}

impl<D: Clone + Ord + Hash + Debug> Dimension for D {}

/// A set of integer points. A dimension that it does not mention can have any value.
pub trait Relational<D: Dimension>: Lattice {
    fn top() -> Self;

    fn assume(&mut self, constraint: &Constraint<D>);

    /// `target` may occur in `value`.
    fn assign(&mut self, target: &D, value: &Linear<D>);

    fn forget(&mut self, dimension: &D);

    /// Forgets all other dimensions, and keeps what they implied about these.
    fn retain(&mut self, keep: impl Fn(&D) -> bool);

    /// `name` must be injective.
    fn rename(&mut self, name: impl Fn(&D) -> D);

    fn meet(&mut self, other: &Self);

    fn bounds(&self, expr: &Linear<D>) -> Interval;

    fn entails(&self, constraint: &Constraint<D>) -> bool {
        self.bounds(&constraint.expr).leq(&constraint.allowed())
    }

    /// A description without redundancy, in a fixed order. That of bottom is `1 ≤ 0`.
    fn constraints(&self) -> Vec<Constraint<D>>;

    /// The constrained dimensions, in order.
    fn dimensions(&self) -> Vec<D>;

    /// The pack of `dimension`, in order. It always includes `dimension`.
    fn related(&self, dimension: &D) -> Vec<D>;

    /// Gives `to` the constraints of `from` without making the two equal, as in Gopan et al.,
    /// "Numeric Domains with Summarized Dimensions".
    fn expand(&mut self, from: &D, to: &D);

    /// An expression over other, usable dimensions that always equals `dimension`.
    fn definition(&self, dimension: &D, usable: impl Fn(&D) -> bool) -> Option<Linear<D>>;

    /// Whether a size cap cost precision on the way to this state.
    fn was_coarsened(&self) -> bool;

    /// Assumes that the value of `expr` lies in `range`.
    fn assume_within(&mut self, expr: &Linear<D>, range: &Interval) {
        for constraint in Constraint::within(expr, range) {
            self.assume(&constraint);
        }
    }
}

impl<D> Constraint<D> {
    /// The values of `expr` that satisfy the constraint.
    fn allowed(&self) -> Interval {
        if self.is_equality { Interval::constant(&Int::ZERO) } else { Interval::at_most(0) }
    }
}
