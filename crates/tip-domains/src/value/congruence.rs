//! Granger's arithmetical congruences, as the part of `Number` that knows about strides.

use crate::{Arithmetic, Int};

/// The integers `residue + k * modulus`. Modulus 0 is a constant, and 1 is every integer.
#[derive(Clone)]
pub(super) struct Congruence {
    pub modulus: Int,
    pub residue: Int,
}

impl Congruence {
    pub const ANY: Self = Self { modulus: Int::ONE, residue: Int::ZERO };

    pub fn new(modulus: Int, residue: &Int) -> Self {
        let residue = if modulus.is_zero() { residue.clone() } else { residue.modulo(&modulus) };
        Self { modulus, residue }
    }

    pub fn contains(&self, n: &Int) -> bool {
        self.modulus == Int::ONE || (n - &self.residue).is_multiple(&self.modulus)
    }

    pub fn leq(&self, other: &Self) -> bool {
        self.modulus.is_multiple(&other.modulus) && other.contains(&self.residue)
    }

    pub fn join(&self, other: &Self) -> Self {
        let distance = &self.residue - &other.residue;
        Self::new(self.modulus.gcd(&other.modulus).gcd(&distance), &self.residue)
    }

    /// The intersection, by the Chinese remainder theorem, or `None` if it is empty.
    pub fn meet(&self, other: &Self) -> Option<Self> {
        if self.leq(other) {
            return Some(self.clone());
        }
        if other.leq(self) {
            return Some(other.clone());
        }
        // Euclid's algorithm, keeping `factor * self.modulus ≡ gcd` modulo the other modulus.
        let (mut gcd, mut next) = (self.modulus.clone(), other.modulus.clone());
        let (mut factor, mut next_factor) = (Int::ONE, Int::ZERO);
        while !next.is_zero() {
            let quotient = &gcd / &next;
            (next_factor, factor) = (&factor - &(&quotient * &next_factor), next_factor);
            (next, gcd) = (&gcd % &next, next);
        }
        let distance = &other.residue - &self.residue;
        distance.is_multiple(&gcd).then(|| {
            let step = &self.modulus / &gcd;
            Self::new(&step * &other.modulus, &(&self.residue + &(&(&step * &factor) * &distance)))
        })
    }

    pub fn arithmetic(op: Arithmetic, a: &Self, b: &Self) -> Self {
        match op {
            Arithmetic::Add => Self::new(a.modulus.gcd(&b.modulus), &(&a.residue + &b.residue)),
            Arithmetic::Sub => Self::new(a.modulus.gcd(&b.modulus), &(&a.residue - &b.residue)),
            Arithmetic::Mul => {
                let modulus = (&a.modulus * &b.divisor()).gcd(&(&a.residue * &b.modulus));
                Self::new(modulus, &(&a.residue * &b.residue))
            }
            Arithmetic::Div if a.is_multiple_of_constant(b) => {
                Self::new((&a.modulus / &b.residue).abs(), &(&a.residue / &b.residue))
            }
            Arithmetic::Div => Self::ANY,
            // The remainder differs from the dividend by a multiple of the divisor.
            Arithmetic::Rem => Self::new(a.modulus.gcd(&b.divisor()), &a.residue),
        }
    }

    /// The greatest number that divides every member.
    fn divisor(&self) -> Int {
        self.modulus.gcd(&self.residue)
    }

    fn is_multiple_of_constant(&self, other: &Self) -> bool {
        other.modulus.is_zero()
            && !other.residue.is_zero()
            && self.divisor().is_multiple(&other.residue)
    }
}
