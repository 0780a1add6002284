//! Intervals of integers, with widening to thresholds.

use std::fmt;

use dashu_int::IBig;

use super::MAX_BITS;
use crate::{Arithmetic, Comparison, Int, Lattice, Thresholds, ValueDomain};

/// A missing bound is infinite. The empty interval is always `[1, 0]`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Interval {
    low: Option<Int>,
    high: Option<Int>,
}

/// An integer or an infinity, in their natural order.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Bound {
    MinusInfinity,
    Finite(Int),
    PlusInfinity,
}

impl Bound {
    fn finite(self) -> Option<Int> {
        match self {
            Bound::Finite(n) => Some(n),
            _ => None,
        }
    }

    fn times(&self, other: &Bound) -> Bound {
        let zero = Bound::Finite(Int::ZERO);
        match (self, other) {
            (Bound::Finite(a), Bound::Finite(b)) => Bound::Finite(a * b),
            _ if *self == zero || *other == zero => zero,
            _ if (*self < zero) == (*other < zero) => Bound::PlusInfinity,
            _ => Bound::MinusInfinity,
        }
    }
}

/// Weakens an oversized bound: to infinity, or to the largest size allowed if that lies outward.
#[inline]
fn round(bound: Option<Int>, is_far_side: fn(&Int) -> bool) -> Option<Int> {
    let bound = bound?;
    if bound.to_i64().is_some() { Some(bound) } else { round_big(bound, is_far_side) }
}

#[cold]
fn round_big(bound: Int, is_far_side: fn(&Int) -> bool) -> Option<Int> {
    if bound.bits() <= MAX_BITS {
        return Some(bound);
    }
    let largest = Int::from((IBig::ONE << MAX_BITS) - IBig::ONE);
    (!is_far_side(&bound)).then(|| if bound.is_negative() { -&largest } else { largest })
}

impl Interval {
    #[inline]
    pub fn new(low: Option<Int>, high: Option<Int>) -> Self {
        match (&low, &high) {
            (Some(low), Some(high)) if low > high => Self::bottom(),
            _ => Self { low: round(low, Int::is_negative), high: round(high, Int::is_positive) },
        }
    }

    pub fn at_least(low: impl Into<Int>) -> Self {
        Self::new(Some(low.into()), None)
    }

    pub fn at_most(high: impl Into<Int>) -> Self {
        Self::new(None, Some(high.into()))
    }

    /// `None` is -∞.
    #[inline]
    pub fn low(&self) -> Option<&Int> {
        self.low.as_ref()
    }

    /// `None` is +∞.
    #[inline]
    pub fn high(&self) -> Option<&Int> {
        self.high.as_ref()
    }

    #[inline]
    pub fn as_constant(&self) -> Option<&Int> {
        self.low().filter(|_| self.low == self.high)
    }

    pub fn negated(&self) -> Self {
        Self::new(self.high().map(|n| -n), self.low().map(|n| -n))
    }

    /// The magnitudes of the members other than 0.
    pub(super) fn magnitudes(&self) -> Self {
        self.positive().joined(&self.negated().positive())
    }

    fn positive(&self) -> Self {
        Self::at_least(1).met(self)
    }

    fn ends(&self) -> [Bound; 2] {
        [
            self.low.clone().map_or(Bound::MinusInfinity, Bound::Finite),
            self.high.clone().map_or(Bound::PlusInfinity, Bound::Finite),
        ]
    }

    /// Neither may be empty.
    #[must_use]
    pub fn plus(&self, other: &Self) -> Self {
        let sum = |a: Option<&Int>, b: Option<&Int>| Some(a? + b?);
        Self::new(sum(self.low(), other.low()), sum(self.high(), other.high()))
    }

    fn times(&self, other: &Self) -> Self {
        let ([a, b], [c, d]) = (self.ends(), other.ends());
        let mut corners = [a.times(&c), a.times(&d), b.times(&c), b.times(&d)];
        corners.sort_unstable();
        let [low, _, _, high] = corners;
        Self::new(low.finite(), high.finite())
    }

    /// The quotients by the positive members of `divisor`.
    fn over_positive(&self, divisor: &Self) -> Self {
        let divisor = divisor.positive();
        if divisor.is_bottom() {
            return divisor;
        }
        // The smallest divisor keeps a bound far from zero, and the largest brings it near.
        let quotient = |n: &Int, far: bool| {
            let by = if far { divisor.low() } else { divisor.high() };
            by.map_or(Int::ZERO, |by| n / by)
        };
        Self::new(
            self.low().map(|n| quotient(n, n.is_negative())),
            self.high().map(|n| quotient(n, n.is_positive())),
        )
    }

    /// The remainders of the members that are not negative, by positive divisors.
    fn natural_remainders(&self, divisor: &Self) -> Self {
        let dividend = Self::at_least(0).met(self);
        if dividend.is_bottom() || divisor.is_bottom() {
            return Self::bottom();
        }
        if let (Some(low), Some(high), Some(least)) =
            (dividend.low(), dividend.high(), divisor.low())
            && (high < least || (divisor.as_constant().is_some() && low / least == high / least))
        {
            return Self::range(&(low % least), &(high % least));
        }
        let below_divisor = Self::new(Some(Int::ZERO), divisor.high().map(|n| n - &Int::ONE));
        below_divisor.met(&Self::new(None, dividend.high))
    }

    /// Drops `n` if it is an end: an interval has no holes.
    fn without(&self, n: &Int) -> Self {
        let step = |end: Option<&Int>, by: &Int| {
            end.map(|end| if end == n { end + by } else { end.clone() })
        };
        Self::new(step(self.low(), &Int::ONE), step(self.high(), &Int::MINUS_ONE))
    }

    #[inline]
    fn starts_before(&self, other: &Self) -> bool {
        // `None` is the least `Option`, as -∞ should be.
        self.low < other.low
    }

    #[inline]
    fn ends_after(&self, other: &Self) -> bool {
        other.high().is_some_and(|theirs| self.high().is_none_or(|mine| mine > theirs))
    }
}

impl Lattice for Interval {
    #[inline]
    fn bottom() -> Self {
        Self { low: Some(Int::ONE), high: Some(Int::ZERO) }
    }

    #[inline]
    fn is_bottom(&self) -> bool {
        self.low == Some(Int::ONE) && self.high == Some(Int::ZERO)
    }

    fn join(&mut self, other: &Self) {
        if self.is_bottom() {
            self.clone_from(other);
        } else if !other.is_bottom() {
            if other.starts_before(self) {
                self.low.clone_from(&other.low);
            }
            if other.ends_after(self) {
                self.high.clone_from(&other.high);
            }
        }
    }

    #[inline]
    fn leq(&self, other: &Self) -> bool {
        self.is_bottom() || !(self.starts_before(other) || self.ends_after(other))
    }

    fn widen(&mut self, next: &Self, thresholds: &Thresholds) {
        if self.is_bottom() || next.is_bottom() {
            return self.join(next);
        }
        let low = match next.starts_before(self) {
            true => next.low().and_then(|n| thresholds.below(n)),
            false => self.low(),
        };
        let high = match next.ends_after(self) {
            true => next.high().and_then(|n| thresholds.above(n)),
            false => self.high(),
        };
        *self = Self::new(low.cloned(), high.cloned());
    }
}

impl ValueDomain for Interval {
    fn as_interval(&self) -> Option<&Interval> {
        Some(self)
    }

    #[inline]
    fn top() -> Self {
        Self { low: None, high: None }
    }

    #[inline]
    fn constant(n: &Int) -> Self {
        Self::range(n, n)
    }

    #[inline]
    fn range(low: &Int, high: &Int) -> Self {
        Self::new(Some(low.clone()), Some(high.clone()))
    }

    #[inline]
    fn contains(&self, n: &Int) -> bool {
        self.low().is_none_or(|low| low <= n) && self.high().is_none_or(|high| n <= high)
    }

    fn meet(&mut self, other: &Self) {
        let low = if self.starts_before(other) { other.low() } else { self.low() };
        let high = if self.ends_after(other) { other.high() } else { self.high() };
        *self = Self::new(low.cloned(), high.cloned());
    }

    fn arithmetic(op: Arithmetic, a: &Self, b: &Self) -> Self {
        if a.is_bottom() || b.is_bottom() {
            return Self::bottom();
        }
        match op {
            Arithmetic::Add => a.plus(b),
            Arithmetic::Sub => a.plus(&b.negated()),
            Arithmetic::Mul => a.times(b),
            Arithmetic::Div => a.over_positive(b).joined(&a.negated().over_positive(&b.negated())),
            Arithmetic::Rem => {
                let divisor = b.magnitudes();
                let negative = a.negated().natural_remainders(&divisor).negated();
                a.natural_remainders(&divisor).joined(&negative)
            }
        }
    }

    fn refine(op: Comparison, a: &Self, b: &Self) -> Self {
        if b.is_bottom() {
            return Self::bottom();
        }
        let allowed = match op {
            Comparison::Lt => Self::new(None, b.high().map(|n| n - &Int::ONE)),
            Comparison::Le => Self::new(None, b.high.clone()),
            Comparison::Gt => Self::new(b.low().map(|n| n + &Int::ONE), None),
            Comparison::Ge => Self::new(b.low.clone(), None),
            Comparison::Eq => b.clone(),
            Comparison::Ne => b.as_constant().map_or_else(Self::top, |n| a.without(n)),
        };
        allowed.met(a)
    }
}

impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match (self.low(), self.high()) {
            _ if self.is_bottom() => f.write_str("⊥"),
            (Some(low), Some(high)) => write!(f, "[{low}, {high}]"),
            (Some(low), None) => write!(f, "[{low}, +∞]"),
            (None, Some(high)) => write!(f, "[-∞, {high}]"),
            (None, None) => f.write_str("[-∞, +∞]"),
        }
    }
}

impl fmt::Debug for Interval {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
