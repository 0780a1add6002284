//! The reduced product of an interval, a congruence and "not zero".
//!
//! Every value is reduced: both ends of the interval are members, and `nonzero` is set whenever
//! 0 is not one. A modulus beyond 32 bits is replaced by one of its divisors. That is sound, but
//! from there on a join need not be the least upper bound.

use std::fmt;

use super::congruence::Congruence;
use crate::{Arithmetic, Comparison, Int, Interval, Lattice, Thresholds, ValueDomain};

/// What an oversized modulus keeps is its common divisor with this.
const SMALL_FACTORS: u32 = 1024 * 27 * 125 * 7 * 11 * 13;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Number {
    interval: Interval,
    /// 1 for constants and bottom, where the interval says it all.
    modulus: u32,
    residue: u32,
    nonzero: bool,
}

impl Number {
    #[inline]
    pub fn interval(&self) -> &Interval {
        &self.interval
    }

    #[inline]
    pub fn as_constant(&self) -> Option<&Int> {
        self.interval.as_constant()
    }

    #[inline]
    pub fn excludes_zero(&self) -> bool {
        self.nonzero
    }

    /// The modulus and residue of all members, if that says more than the interval does.
    pub fn stride(&self) -> Option<(u32, u32)> {
        (self.modulus > 1).then_some((self.modulus, self.residue))
    }

    /// The members of `interval` that leave `residue` when they are divided by `modulus`.
    pub fn strided(interval: Interval, modulus: Int, residue: &Int) -> Self {
        if modulus == Int::ONE {
            return interval.into();
        }
        Self::reduced(interval, &Congruence::new(modulus, residue), false)
    }

    /// Whether its congruence says nothing.
    fn is_dense(&self) -> bool {
        self.modulus == 1 && self.as_constant().is_none()
    }

    fn congruence(&self) -> Congruence {
        match self.as_constant() {
            Some(n) => Congruence { modulus: Int::ZERO, residue: n.clone() },
            None => Congruence { modulus: self.modulus.into(), residue: self.residue.into() },
        }
    }

    /// Lets each of the three parts sharpen the others.
    fn reduced(mut interval: Interval, congruence: &Congruence, nonzero: bool) -> Self {
        let word = |n: &Int| u32::try_from(n.to_i64()?).ok();
        let Congruence { modulus, residue } = congruence;
        if modulus.is_zero() {
            interval.meet(&Interval::constant(residue));
            return Self::reduced(interval, &Congruence::ANY, nonzero);
        }
        if *modulus != Int::ONE {
            interval = Interval::new(
                interval.low().map(|low| low + &(residue - low).modulo(modulus)),
                interval.high().map(|high| high - &(high - residue).modulo(modulus)),
            );
        }
        if nonzero && interval.low().is_some_and(Int::is_zero) {
            interval.meet(&Interval::at_least(modulus));
        }
        if nonzero && interval.high().is_some_and(Int::is_zero) {
            interval.meet(&Interval::at_most(-modulus));
        }
        if interval.is_bottom() || interval.as_constant().is_some() {
            return interval.into();
        }
        if nonzero && interval.high() == Some(modulus) && interval.low() == Some(&-modulus) {
            // Only the two ends are left.
            return Self::reduced(interval, &Congruence::new(modulus + modulus, modulus), true);
        }
        let nonzero = nonzero || !residue.is_zero() || !interval.contains(&Int::ZERO);
        match word(modulus).zip(word(residue)) {
            Some((modulus, residue)) => Self { interval, modulus, residue, nonzero },
            None => {
                let smaller = Congruence::new(modulus.gcd(&SMALL_FACTORS.into()), residue);
                Self::reduced(interval, &smaller, nonzero)
            }
        }
    }

    /// Joins the congruences and the flags, and lets `grow` combine the intervals.
    fn cover(&mut self, other: &Self, grow: impl FnOnce(&mut Interval, &Interval)) {
        if self.is_bottom() {
            self.clone_from(other);
        } else if !other.leq(self) {
            let is_dense = self.is_dense() || other.is_dense();
            let congruence = if is_dense {
                Congruence::ANY
            } else {
                self.congruence().join(&other.congruence())
            };
            let mut interval = self.interval.clone();
            grow(&mut interval, &other.interval);
            *self = Self::reduced(interval, &congruence, self.nonzero && other.nonzero);
        }
    }

    /// The magnitudes of the members other than 0.
    fn magnitudes(&self) -> Interval {
        let part = |side| self.restricted(&side).interval.magnitudes();
        part(Interval::at_least(1)).joined(&part(Interval::at_most(-1)))
    }

    fn restricted(&self, range: &Interval) -> Self {
        Self::reduced(self.interval.clone().met(range), &self.congruence(), self.nonzero)
    }

    #[must_use]
    pub fn without_zero(&self) -> Self {
        Self::reduced(self.interval.clone(), &self.congruence(), true)
    }

    /// Whether the quotient by `divisor` is never 0, and whether it always is.
    fn quotient_is(&self, divisor: &Self) -> (bool, bool) {
        let (mine, theirs) = (self.magnitudes(), divisor.magnitudes());
        let never = |op| Interval::refine(op, &mine, &theirs).is_bottom();
        (self.nonzero && never(Comparison::Lt), never(Comparison::Ge))
    }

    fn divided(op: Arithmetic, a: &Self, b: &Self) -> Self {
        let b = b.without_zero();
        if b.is_bottom() {
            return b;
        }
        let (never_zero, always_zero) = a.quotient_is(&b);
        if always_zero {
            return if op == Arithmetic::Rem { a.clone() } else { Self::constant(&Int::ZERO) };
        }
        let interval = Interval::arithmetic(op, &a.interval, &b.interval);
        let congruence = Congruence::arithmetic(op, &a.congruence(), &b.congruence());
        Self::reduced(interval, &congruence, op == Arithmetic::Div && never_zero)
    }
}

impl From<Interval> for Number {
    #[inline]
    fn from(interval: Interval) -> Self {
        Self { nonzero: !interval.contains(&Int::ZERO), interval, modulus: 1, residue: 0 }
    }
}

impl Lattice for Number {
    #[inline]
    fn bottom() -> Self {
        Interval::bottom().into()
    }

    #[inline]
    fn is_bottom(&self) -> bool {
        self.interval.is_bottom()
    }

    fn join(&mut self, other: &Self) {
        self.cover(other, Interval::join);
    }

    fn leq(&self, other: &Self) -> bool {
        self.is_bottom()
            || (self.interval.leq(&other.interval)
                && (self.nonzero || !other.nonzero)
                && (other.modulus == 1 || self.congruence().leq(&other.congruence())))
    }

    /// The congruence and the flag can only change finitely often. Between their changes,
    /// reduction pulls a bound back to the last member before its threshold, so the next member
    /// that exceeds the bound passes that threshold for good.
    fn widen(&mut self, next: &Self, thresholds: &Thresholds) {
        self.cover(next, |mine, theirs| mine.widen(theirs, thresholds));
    }
}

impl ValueDomain for Number {
    #[inline]
    fn top() -> Self {
        Interval::top().into()
    }

    #[inline]
    fn constant(n: &Int) -> Self {
        Interval::constant(n).into()
    }

    fn range(low: &Int, high: &Int) -> Self {
        Interval::range(low, high).into()
    }

    fn contains(&self, n: &Int) -> bool {
        self.interval.contains(n) && !(self.nonzero && n.is_zero()) && self.congruence().contains(n)
    }

    fn meet(&mut self, other: &Self) {
        if self.leq(other) {
            return;
        }
        if other.leq(self) {
            return self.clone_from(other);
        }
        let interval = self.interval.clone().met(&other.interval);
        *self = match self.congruence().meet(&other.congruence()) {
            Some(congruence) => Self::reduced(interval, &congruence, self.nonzero || other.nonzero),
            None => Self::bottom(),
        };
    }

    fn arithmetic(op: Arithmetic, a: &Self, b: &Self) -> Self {
        if a.is_bottom() || b.is_bottom() {
            return Self::bottom();
        }
        if let (Some(a), Some(b)) = (a.as_constant(), b.as_constant()) {
            return op.apply(a, b).map_or_else(Self::bottom, |n| Self::constant(&n));
        }
        if op == Arithmetic::Mul && b.as_constant() == Some(&Int::MINUS_ONE) {
            let residue = (a.modulus - a.residue) % a.modulus;
            return Self { interval: a.interval.negated(), residue, ..*a };
        }
        let is_zero = |n: &Self| n.as_constant().is_some_and(Int::is_zero);
        let nonzero = match op {
            Arithmetic::Add | Arithmetic::Sub => {
                (a.nonzero && is_zero(b)) || (is_zero(a) && b.nonzero)
            }
            Arithmetic::Mul => a.nonzero && b.nonzero,
            Arithmetic::Div | Arithmetic::Rem => return Self::divided(op, a, b),
        };
        let interval = Interval::arithmetic(op, &a.interval, &b.interval);
        if op != Arithmetic::Mul && !nonzero && (a.is_dense() || b.is_dense()) {
            return interval.into();
        }
        let congruence = Congruence::arithmetic(op, &a.congruence(), &b.congruence());
        Self::reduced(interval, &congruence, nonzero)
    }

    fn refine(op: Comparison, a: &Self, b: &Self) -> Self {
        match op {
            Comparison::Eq => a.clone().met(b),
            Comparison::Ne if b.as_constant().is_some_and(Int::is_zero) => a.without_zero(),
            _ => a.restricted(&Interval::refine(op, &a.interval, &b.interval)),
        }
    }
}

/// Prints `7`, `[0, 8]`, `[0, 8], ≡ 0 (mod 2)` or `[-5, 5], ≠ 0`.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(n) = self.as_constant() {
            return n.fmt(f);
        }
        self.interval.fmt(f)?;
        if let Some((modulus, residue)) = self.stride() {
            write!(f, ", ≡ {residue} (mod {modulus})")?;
        }
        if self.nonzero && self.residue == 0 && self.interval.contains(&Int::ZERO) {
            f.write_str(", ≠ 0")?;
        }
        Ok(())
    }
}
