//! Linear expressions and constraints with integer coefficients.

use std::ops::{Add, Neg, Sub};

use smallvec::{SmallVec, smallvec};

use crate::{Int, Interval};

/// `a₁x₁ + … + aₙxₙ + offset`, with the terms sorted by dimension and no coefficient 0.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Linear<D> {
    terms: SmallVec<[(D, Int); 3]>,
    offset: Int,
}

impl<D> Linear<D> {
    pub fn constant(offset: Int) -> Self {
        Self { terms: SmallVec::new(), offset }
    }

    pub fn variable(dimension: D) -> Self {
        Self { terms: smallvec![(dimension, Int::ONE)], offset: Int::ZERO }
    }

    pub fn terms(&self) -> &[(D, Int)] {
        &self.terms
    }

    pub(crate) fn into_terms(self) -> impl DoubleEndedIterator<Item = (D, Int)> {
        self.terms.into_iter()
    }

    pub fn offset(&self) -> &Int {
        &self.offset
    }

    pub fn as_constant(&self) -> Option<&Int> {
        self.terms.is_empty().then_some(&self.offset)
    }

    pub fn dimensions(&self) -> impl Iterator<Item = &D> {
        self.terms.iter().map(|(dimension, _)| dimension)
    }

    /// Renames the dimensions. Terms that get the same name are added up.
    pub fn map<E: Clone + Ord>(&self, mut name: impl FnMut(&D) -> E) -> Linear<E> {
        Linear::new(self.terms.iter().map(|(d, a)| (name(d), a.clone())), self.offset.clone())
    }
}

impl<D: Clone + Ord> Linear<D> {
    /// The sum of any terms, in any order.
    pub fn new(terms: impl IntoIterator<Item = (D, Int)>, offset: Int) -> Self {
        let mut terms: SmallVec<[(D, Int); 3]> = terms.into_iter().collect();
        if !terms.is_sorted_by(|a, b| a.0 < b.0) {
            terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
            terms.dedup_by(|later, first| {
                let same = later.0 == first.0;
                if same {
                    first.1 = &first.1 + &later.1;
                }
                same
            });
        }
        if terms.iter().any(|(_, coefficient)| coefficient.is_zero()) {
            terms.retain(|(_, coefficient)| !coefficient.is_zero());
        }
        Self { terms, offset }
    }

    /// 0 for a dimension that does not occur.
    pub fn coefficient(&self, dimension: &D) -> Int {
        self.terms.iter().find(|(d, _)| d == dimension).map_or(Int::ZERO, |(_, a)| a.clone())
    }

    #[must_use]
    pub fn scaled(&self, factor: &Int) -> Self {
        Self::constant(Int::ZERO).plus_multiple(factor, self)
    }

    /// `self + factor · other`.
    #[must_use]
    pub fn plus_multiple(&self, factor: &Int, other: &Self) -> Self {
        let mut result = Self::constant(&self.offset + &(factor * &other.offset));
        let mut mine = self.terms();
        for (dimension, coefficient) in other.terms() {
            let mut sum = factor * coefficient;
            while let [term, rest @ ..] = mine
                && term.0 <= *dimension
            {
                if term.0 == *dimension {
                    sum = &sum + &term.1;
                } else {
                    result.terms.push(term.clone());
                }
                mine = rest;
            }
            if !sum.is_zero() {
                result.terms.push((dimension.clone(), sum));
            }
        }
        mine.iter().for_each(|term| result.terms.push(term.clone()));
        result
    }

    /// `None` unless every coefficient and the offset are multiples of `divisor`.
    pub fn divided(&self, divisor: &Int) -> Option<Self> {
        let part = |n: &Int| n.is_multiple(divisor).then(|| n / divisor);
        let terms = self.terms.iter().map(|(d, a)| Some((d.clone(), part(a)?)));
        Some(Self { terms: terms.collect::<Option<_>>()?, offset: part(&self.offset)? })
    }

    /// The terms as a multiple of a direction, whose coefficients are coprime and start positive.
    pub fn direction(&self) -> (Int, Self) {
        let divisor = self.terms.iter().fold(Int::ZERO, |gcd, (_, a)| gcd.gcd(a));
        let is_flipped = self.terms.first().is_some_and(|(_, a)| a.is_negative());
        let factor = if is_flipped { -&divisor } else { divisor };
        if factor == Int::ONE {
            return (factor, self.with_offset(Int::ZERO));
        }
        let terms = self.terms.iter().map(|(d, a)| (d.clone(), a / &factor)).collect();
        (factor, Self { terms, offset: Int::ZERO })
    }

    /// Replaces each dimension for which `value` has an expression.
    #[must_use]
    pub fn substituted<'a>(&self, value: impl Fn(&D) -> Option<&'a Self>) -> Self
    where
        D: 'a,
    {
        if let [(only, coefficient)] = &self.terms[..]
            && *coefficient == Int::ONE
        {
            return value(only)
                .map_or_else(|| self.clone(), |it| it.with_offset(&it.offset + &self.offset));
        }
        let terms = self.terms.iter().filter(|(d, _)| value(d).is_none()).cloned().collect();
        let replaced = self.terms.iter().filter_map(|(d, a)| Some((a, value(d)?)));
        let rest = Self { terms, offset: self.offset.clone() };
        replaced.fold(rest, |sum, (a, value)| sum.plus_multiple(a, value))
    }

    #[must_use]
    pub fn plus(&self, n: i64) -> Self {
        self.with_offset(&self.offset + &n.into())
    }

    #[must_use]
    pub fn with_offset(&self, offset: Int) -> Self {
        // `SmallVec` is slow to clone, and most expressions are this short.
        let terms = match self.terms() {
            [] => SmallVec::new(),
            [only] => smallvec![only.clone()],
            _ => self.terms.clone(),
        };
        Self { terms, offset }
    }
}

impl<D: Clone + Ord> Add for &Linear<D> {
    type Output = Linear<D>;

    fn add(self, other: Self) -> Linear<D> {
        self.plus_multiple(&Int::ONE, other)
    }
}

impl<D: Clone + Ord> Sub for &Linear<D> {
    type Output = Linear<D>;

    fn sub(self, other: Self) -> Linear<D> {
        self.plus_multiple(&Int::MINUS_ONE, other)
    }
}

impl<D: Clone + Ord> Neg for &Linear<D> {
    type Output = Linear<D>;

    fn neg(self) -> Linear<D> {
        self.scaled(&Int::MINUS_ONE)
    }
}

/// `expr = 0` or `expr ≤ 0`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Constraint<D> {
    pub expr: Linear<D>,
    pub is_equality: bool,
}

impl<D: Clone + Ord> Constraint<D> {
    pub fn le(a: &Linear<D>, b: &Linear<D>) -> Self {
        Self::at_most_zero(a - b)
    }

    pub fn lt(a: &Linear<D>, b: &Linear<D>) -> Self {
        Self::le(&a.plus(1), b)
    }

    pub fn eq(a: &Linear<D>, b: &Linear<D>) -> Self {
        Self { expr: a - b, is_equality: true }
    }

    pub fn at_most_zero(expr: Linear<D>) -> Self {
        Self { expr, is_equality: false }
    }

    /// The constraints, at most two, that put `expr` in `range`.
    pub fn within(expr: &Linear<D>, range: &Interval) -> SmallVec<[Self; 2]> {
        let constant = |n: &Int| Linear::constant(n.clone());
        if let Some(n) = range.as_constant() {
            return smallvec![Self::eq(expr, &constant(n))];
        }
        let low = range.low().map(|low| Self::le(&constant(low), expr));
        low.into_iter().chain(range.high().map(|high| Self::le(expr, &constant(high)))).collect()
    }

    /// The expressions, one or two, that the constraint says are at most 0.
    pub fn halves(&self) -> impl Iterator<Item = Linear<D>> + use<D> {
        std::iter::once(self.expr.clone()).chain(self.is_equality.then(|| -&self.expr))
    }

    /// The same integer solutions with coprime coefficients: `2x ≤ 3` becomes `x ≤ 1`, and
    /// `2x = 3` becomes `1 ≤ 0`. An equality's first coefficient becomes positive.
    #[must_use]
    pub fn tightened(&self) -> Self {
        let Linear { terms, offset } = &self.expr;
        let Some((_, first)) = terms.first() else { return self.clone() };
        let mut divisor = terms.iter().fold(Int::ZERO, |gcd, (_, a)| gcd.gcd(a));
        if self.is_equality && !offset.is_multiple(&divisor) {
            return Self::at_most_zero(Linear::constant(Int::ONE));
        }
        if self.is_equality && first.is_negative() {
            divisor = -&divisor;
        }
        let terms = terms.iter().map(|(d, a)| (d.clone(), a / &divisor)).collect();
        Self { expr: Linear { terms, offset: offset.div_ceil(&divisor) }, ..*self }
    }
}

impl<D> Constraint<D> {
    pub fn map<E: Clone + Ord>(&self, name: impl FnMut(&D) -> E) -> Constraint<E> {
        Constraint { expr: self.expr.map(name), is_equality: self.is_equality }
    }

    /// Prints `i - n <= -1`, `2*i - j == 0` or `i >= 0`: the first coefficient is positive.
    pub fn display(&self, mut name: impl FnMut(&D) -> String) -> String {
        let flip = self.expr.terms.first().is_some_and(|(_, a)| a.is_negative());
        let mut left = String::new();
        for (dimension, coefficient) in self.expr.terms() {
            if !left.is_empty() {
                left += if coefficient.is_negative() == flip { " + " } else { " - " };
            }
            if coefficient.abs() != Int::ONE {
                left += &format!("{}*", coefficient.abs());
            }
            left += &name(dimension);
        }
        let relation = match (self.is_equality, flip) {
            (true, _) => "==",
            (false, true) => ">=",
            (false, false) => "<=",
        };
        let right = if flip { self.expr.offset.clone() } else { -&self.expr.offset };
        format!("{} {relation} {right}", if left.is_empty() { "0" } else { &left })
    }
}
