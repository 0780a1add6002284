//! The lattice of one variable's values, with its operators. It is a value and not just a type, so
//! that a script can define one.

use std::hash::Hash;
use std::marker::PhantomData;

use tip_domains::{Arithmetic, Comparison, Int, Interval, Lattice, Thresholds};
use tip_script::Problem;

use super::{Size, Value, operators};
use crate::marking::{Placing, elements};
use crate::{Hasse, Request, Shown, Table};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Arithmetic(Arithmetic),
    Comparison(Comparison),
}

impl Operator {
    /// Those of the book come first in each group.
    pub const ALL: [Self; 11] = [
        Self::Arithmetic(Arithmetic::Add),
        Self::Arithmetic(Arithmetic::Sub),
        Self::Arithmetic(Arithmetic::Mul),
        Self::Arithmetic(Arithmetic::Div),
        Self::Arithmetic(Arithmetic::Rem),
        Self::Comparison(Comparison::Gt),
        Self::Comparison(Comparison::Eq),
        Self::Comparison(Comparison::Ge),
        Self::Comparison(Comparison::Lt),
        Self::Comparison(Comparison::Le),
        Self::Comparison(Comparison::Ne),
    ];

    /// As a program writes it.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Comparison(Comparison::Eq) => "==",
            Self::Comparison(Comparison::Ne) => "!=",
            Self::Comparison(Comparison::Le) => "<=",
            Self::Comparison(Comparison::Ge) => ">=",
            _ => self.sign(),
        }
    }

    /// As the book writes it.
    pub(super) fn sign(self) -> &'static str {
        match self {
            Self::Arithmetic(op) => crate::notation::arithmetic(op),
            Self::Comparison(op) => op.sign(),
        }
    }

    /// The concrete result, or `None` for a zero divisor.
    pub fn apply(self, a: &Int, b: &Int) -> Option<Int> {
        match self {
            Self::Arithmetic(op) => op.apply(a, b),
            Self::Comparison(op) => Some(Int::from(i64::from(op.holds(a, b)))),
        }
    }
}

pub(crate) trait Element: Lattice + Eq + Hash + Send + Sync + 'static {
    type Domain: Domain<Element = Self>;
}

pub(crate) trait Domain: Clone + Send + Sync + 'static {
    type Element: Element;

    /// How many ordinary steps one with these operators costs.
    const STEP_COST: usize = 1;

    /// For the analysis of so many blocks.
    fn new(request: &Request, blocks: usize) -> Self;

    fn size(&self) -> Size;

    fn top(&self) -> Self::Element;

    /// Covers `low..=high`.
    fn range(&self, low: &Int, high: &Int) -> Self::Element;

    fn constant(&self, n: &Int) -> Self::Element;

    fn binary(&self, op: Operator, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// The part of `a` for which `a op b` can hold.
    fn refine(&self, op: Comparison, a: &Self::Element, b: &Self::Element) -> Self::Element;

    fn covers(&self, value: &Self::Element, n: &Int) -> bool;

    fn show(&self, value: &Self::Element) -> Shown;

    /// Whether it can widen with [`Self::rounded_out`].
    fn has_thresholds(&self) -> bool;

    fn rounded_out(&self, value: &Self::Element, thresholds: &Thresholds) -> Self::Element;

    /// What a descending pass makes of `old`, where the equations now give `next`.
    fn narrowed(&self, _old: &Self::Element, next: &Self::Element) -> Self::Element {
        next.clone()
    }

    fn bounds(&self, value: &Self::Element) -> Option<Interval>;

    fn tables(&self) -> Vec<(String, Table)>;

    /// See [`Solved::place`](crate::Solved::place). `known` has values that the analysis found.
    fn place(
        &self,
        written: &str,
        solution: &str,
        known: impl Iterator<Item = Self::Element>,
    ) -> Placing {
        elements::place(self, written, solution, known)
    }

    /// A diagram that has these values, unless the registry has one.
    fn hasse(&self, _values: Vec<Self::Element>) -> Option<Hasse> {
        None
    }

    /// See [`Dataflow::finish`](crate::flow::Dataflow::finish).
    fn finish(&self) -> Vec<Problem> {
        Vec::new()
    }
}

/// The domain of a lattice that is written in Rust.
#[derive(Clone)]
pub(crate) struct BuiltIn<V>(PhantomData<V>);

impl<V: Value> Element for V {
    type Domain = BuiltIn<V>;
}

impl<V> BuiltIn<V> {
    pub const DOMAIN: Self = Self(PhantomData);
}

impl<V: Value> Domain for BuiltIn<V> {
    type Element = V;

    fn new(_: &Request, _: usize) -> Self {
        Self::DOMAIN
    }

    fn size(&self) -> Size {
        V::SIZE
    }

    fn top(&self) -> V {
        V::top()
    }

    fn range(&self, low: &Int, high: &Int) -> V {
        V::range(low, high)
    }

    fn constant(&self, n: &Int) -> V {
        V::constant(n)
    }

    fn binary(&self, op: Operator, a: &V, b: &V) -> V {
        match op {
            Operator::Arithmetic(op) => V::arithmetic(op, a, b),
            Operator::Comparison(op) => V::compare(op, a, b),
        }
    }

    fn refine(&self, op: Comparison, a: &V, b: &V) -> V {
        V::refine(op, a, b)
    }

    fn covers(&self, value: &V, n: &Int) -> bool {
        value.contains(n)
    }

    fn show(&self, value: &V) -> Shown {
        Shown::element(value)
    }

    fn has_thresholds(&self) -> bool {
        V::SIZE == Size::Tall
    }

    fn rounded_out(&self, value: &V, thresholds: &Thresholds) -> V {
        value.rounded_out(thresholds)
    }

    fn bounds(&self, value: &V) -> Option<Interval> {
        value.bounds()
    }

    fn tables(&self) -> Vec<(String, Table)> {
        let (elements, is_whole) = operators::elements(self);
        operators::tables(self, &elements, is_whole, |op, a, b| self.binary(op, a, b).to_string())
    }
}
