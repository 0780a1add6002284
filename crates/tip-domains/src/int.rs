//! Unbounded integers that stay in a machine word until they overflow.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Rem, Sub};
use std::sync::Arc;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};

/// An integer of any size. `/` and `%` truncate, and the caller rules out a zero divisor.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Int(Repr);

/// `Big` holds only what does not fit `Small`, so each integer has one representation.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    Big(Arc<IBig>),
}

impl Int {
    pub const ZERO: Int = Int(Repr::Small(0));
    pub const ONE: Int = Int(Repr::Small(1));
    pub const TWO: Int = Int(Repr::Small(2));
    pub const MINUS_ONE: Int = Int(Repr::Small(-1));

    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Repr::Small(n) => Some(n),
            Repr::Big(_) => None,
        }
    }

    pub fn to_big(&self) -> IBig {
        match &self.0 {
            Repr::Small(n) => IBig::from(*n),
            Repr::Big(n) => IBig::clone(n),
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small(0))
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        *self < Int::ZERO
    }

    #[inline]
    pub fn is_positive(&self) -> bool {
        *self > Int::ZERO
    }

    #[inline]
    pub fn abs(&self) -> Int {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// Never negative; `gcd(0, 0)` is 0.
    pub fn gcd(&self, other: &Int) -> Int {
        let (Some(a), Some(b)) = (self.to_i64(), other.to_i64()) else {
            return IBig::from(self.to_big().gcd(other.to_big())).into();
        };
        let (mut a, mut b) = (a.unsigned_abs(), b.unsigned_abs());
        while b > 1 {
            (a, b) = (b, a % b);
        }
        if b == 1 { Int::ONE } else { a.into() }
    }

    pub fn div_floor(&self, divisor: &Int) -> Int {
        let quotient = self / divisor;
        let rounded_up = self.is_negative() != divisor.is_negative() && !self.is_multiple(divisor);
        if rounded_up { &quotient - &Int::ONE } else { quotient }
    }

    pub fn div_ceil(&self, divisor: &Int) -> Int {
        -&(-self).div_floor(divisor)
    }

    /// The remainder in `0..modulus`, for a positive modulus.
    pub fn modulo(&self, modulus: &Int) -> Int {
        let remainder = self % modulus;
        if remainder.is_negative() { &remainder + modulus } else { remainder }
    }

    /// Only 0 is a multiple of 0.
    pub fn is_multiple(&self, of: &Int) -> bool {
        if of.is_zero() { self.is_zero() } else { (self % of).is_zero() }
    }

    /// The number of binary digits of the magnitude.
    #[inline]
    pub fn bits(&self) -> usize {
        match &self.0 {
            Repr::Small(n) => (u64::BITS - n.unsigned_abs().leading_zeros()) as usize,
            Repr::Big(n) => IBig::clone(n).unsigned_abs().bit_len(),
        }
    }

    #[cold]
    fn overflowing(&self, other: &Int, op: fn(IBig, IBig) -> IBig) -> Int {
        op(self.to_big(), other.to_big()).into()
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $checked:ident),*) => {$(
        impl $operator for &Int {
            type Output = Int;

            #[inline]
            fn $method(self, other: &Int) -> Int {
                if let (Repr::Small(a), Repr::Small(b)) = (&self.0, &other.0)
                    && let Some(result) = a.$checked(*b)
                {
                    return Int(Repr::Small(result));
                }
                self.overflowing(other, $operator::$method)
            }
        }
    )*};
}

operators!(
    Add add checked_add, Sub sub checked_sub, Mul mul checked_mul,
    Div div checked_div, Rem rem checked_rem
);

impl Neg for &Int {
    type Output = Int;

    #[inline]
    fn neg(self) -> Int {
        &Int::ZERO - self
    }
}

macro_rules! conversions {
    ($($primitive:ty),*) => {$(
        impl From<$primitive> for Int {
            #[inline]
            fn from(n: $primitive) -> Int {
                i64::try_from(n).map_or_else(|_| IBig::from(n).into(), |n| Int(Repr::Small(n)))
            }
        }
    )*};
}

conversions!(i32, i64, u32, u64, usize);

impl From<IBig> for Int {
    fn from(n: IBig) -> Int {
        Int(i64::try_from(&n).map_or_else(|_| Repr::Big(Arc::new(n)), Repr::Small))
    }
}

impl From<&IBig> for Int {
    fn from(n: &IBig) -> Int {
        n.clone().into()
    }
}

impl From<&Int> for Int {
    fn from(n: &Int) -> Int {
        n.clone()
    }
}

/// In decimal, with or without a sign.
impl std::str::FromStr for Int {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
        let is_decimal = digits.bytes().all(|byte| byte.is_ascii_digit());
        text.parse::<IBig>().ok().filter(|_| is_decimal).map(Int::from).ok_or(())
    }
}

impl Default for Int {
    fn default() -> Int {
        Int::ZERO
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Int) -> Ordering {
        match (&self.0, &other.0) {
            (Repr::Small(a), Repr::Small(b)) => a.cmp(b),
            (Repr::Big(a), Repr::Big(b)) => a.cmp(b),
            (Repr::Big(a), Repr::Small(_)) => IBig::cmp(a, &IBig::ZERO),
            (Repr::Small(_), Repr::Big(b)) => IBig::ZERO.cmp(b),
        }
    }
}

impl PartialOrd for Int {
    #[inline]
    fn partial_cmp(&self, other: &Int) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.0 {
            Repr::Small(n) => n.fmt(f),
            Repr::Big(n) => n.fmt(f),
        }
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
