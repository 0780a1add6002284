//! The two sign lattices.
//!
//! Each of their elements stands for an interval. So the best abstraction of an operator is to
//! compute on those intervals and take the least sign that covers the result, and no table has
//! to be written by hand.

use std::fmt;

use crate::{Arithmetic, Comparison, Int, Interval, Lattice, ValueDomain};

/// Defines a lattice from its elements, smaller ones first, each with its symbol and meaning.
macro_rules! sign_lattice {
    ($(#[$doc:meta])* $name:ident { $($element:ident $symbol:literal = $meaning:expr,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $name {
            $($element,)*
        }

        impl $name {
            /// Every element, each after those below it.
            pub const ALL: &[Self] = &[$(Self::$element,)*];

            /// The concretization γ.
            pub fn interval(self) -> Interval {
                match self {
                    $(Self::$element => $meaning,)*
                }
            }

            /// The abstraction α.
            fn covering(values: &Interval) -> Self {
                let mut elements = Self::ALL.iter().copied();
                elements.find(|sign| values.leq(&sign.interval())).unwrap_or(Self::Top)
            }
        }

        impl Lattice for $name {
            fn bottom() -> Self {
                Self::Bottom
            }

            fn is_bottom(&self) -> bool {
                *self == Self::Bottom
            }

            fn join(&mut self, other: &Self) {
                *self = Self::covering(&self.interval().joined(&other.interval()));
            }

            fn leq(&self, other: &Self) -> bool {
                self.interval().leq(&other.interval())
            }
        }

        impl ValueDomain for $name {
            fn as_integer(&self) -> Option<Int> {
                self.interval().as_constant().cloned()
            }

            fn top() -> Self {
                Self::Top
            }

            fn constant(n: &Int) -> Self {
                Self::range(n, n)
            }

            fn range(low: &Int, high: &Int) -> Self {
                Self::covering(&Interval::range(low, high))
            }

            fn meet(&mut self, other: &Self) {
                *self = Self::covering(&self.interval().met(&other.interval()));
            }

            fn arithmetic(op: Arithmetic, a: &Self, b: &Self) -> Self {
                Self::covering(&Interval::arithmetic(op, &a.interval(), &b.interval()))
            }

            fn refine(op: Comparison, a: &Self, b: &Self) -> Self {
                Self::covering(&Interval::refine(op, &a.interval(), &b.interval()))
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str(match self {
                    $(Self::$element => $symbol,)*
                })
            }
        }
    };
}

sign_lattice! {
    /// The flat lattice of the three signs.
    Sign {
        Bottom "⊥" = Interval::bottom(),
        Negative "-" = Interval::at_most(-1),
        Zero "0" = Interval::constant(&Int::ZERO),
        Positive "+" = Interval::at_least(1),
        Top "⊤" = Interval::top(),
    }
}

sign_lattice! {
    /// Signs that can also describe the results of comparisons and of integer division.
    ExtendedSign {
        Bottom "⊥" = Interval::bottom(),
        Negative "-" = Interval::at_most(-1),
        Zero "0" = Interval::constant(&Int::ZERO),
        One "1" = Interval::constant(&Int::ONE),
        Positive "+" = Interval::at_least(1),
        NonPositive "0-" = Interval::at_most(0),
        NonNegative "0+" = Interval::at_least(0),
        Top "⊤" = Interval::top(),
    }
}
