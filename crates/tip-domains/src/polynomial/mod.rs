//! Polynomials with integer coefficients, for equalities such as `s = i · i`.

mod ideal;
mod vanishing;

use std::cmp::Ordering;
use std::ops::{Mul, Sub};

pub use ideal::Ideal;
use smallvec::SmallVec;
pub use vanishing::vanishing_polynomials;

use crate::{Int, Linear};

/// A product of variables, the greatest first. Of two, that of higher degree is the greater.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Monomial<D>(SmallVec<[D; 4]>);

/// The greatest monomial comes first, and no coefficient is 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial<D>(Vec<(Monomial<D>, Int)>);

impl<D: Ord> Ord for Monomial<D> {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.0.len(), &self.0).cmp(&(other.0.len(), &other.0))
    }
}

impl<D: Ord> PartialOrd for Monomial<D> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<D: Clone + Ord> Monomial<D> {
    pub fn of(factors: impl IntoIterator<Item = D>) -> Self {
        let mut factors: SmallVec<[D; 4]> = factors.into_iter().collect();
        factors.sort_unstable_by(|a, b| b.cmp(a));
        Self(factors)
    }

    pub fn factors(&self) -> &[D] {
        &self.0
    }

    fn times(&self, other: &Self) -> Self {
        Self::of(self.0.iter().chain(&other.0).cloned())
    }

    /// Its factors, less those that `other` has too.
    fn without(&self, other: &Self) -> Self {
        let mut others = other.0.iter().peekable();
        let is_own = |factor: &&D| {
            while others.next_if(|other| other > factor).is_some() {}
            others.next_if_eq(factor).is_none()
        };
        Self(self.0.iter().filter(is_own).cloned().collect())
    }

    fn divides(&self, other: &Self) -> bool {
        let mut others = other.0.iter();
        self.0.iter().all(|factor| others.any(|other| other == factor))
    }
}

impl<D: Clone + Ord> From<&Linear<D>> for Polynomial<D> {
    fn from(linear: &Linear<D>) -> Self {
        let terms = linear.terms().iter().map(|(d, a)| (Monomial::of([d.clone()]), a.clone()));
        Self::new(terms.chain([(Monomial::of([]), linear.offset().clone())]))
    }
}

impl<D: Clone + Ord> Polynomial<D> {
    /// The sum of any terms, in any order.
    pub fn new(terms: impl IntoIterator<Item = (Monomial<D>, Int)>) -> Self {
        Self(Linear::new(terms, Int::ZERO).into_terms().rev().collect())
    }

    pub fn variable(dimension: D) -> Self {
        Self(vec![(Monomial::of([dimension]), Int::ONE)])
    }

    pub fn terms(&self) -> &[(Monomial<D>, Int)] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn degree(&self) -> usize {
        self.0.first().map_or(0, |(monomial, _)| monomial.0.len())
    }

    /// With repetitions.
    pub fn dimensions(&self) -> impl Iterator<Item = &D> {
        self.0.iter().flat_map(|(monomial, _)| &monomial.0)
    }

    pub fn as_linear(&self) -> Option<Linear<D>> {
        let terms = self.0.iter().filter_map(|(it, a)| Some((it.0.first()?.clone(), a.clone())));
        let offset = self.0.last().filter(|(it, _)| it.0.is_empty()).map(|(_, a)| a.clone());
        (self.degree() < 2).then(|| Linear::new(terms, offset.unwrap_or_default()))
    }

    /// Replaces each variable. `None` if one has no value, or a product has over `most` terms.
    pub fn substituted<E: Clone + Ord>(
        &self,
        most: usize,
        mut value: impl FnMut(&D) -> Option<Polynomial<E>>,
    ) -> Option<Polynomial<E>> {
        let mut terms = Vec::new();
        for (monomial, coefficient) in &self.0 {
            let mut product = Polynomial(vec![(Monomial::of([]), coefficient.clone())]);
            for factor in &monomial.0 {
                product = Some(&product * &value(factor)?).filter(|it| it.0.len() <= most)?;
            }
            terms.extend(product.0);
        }
        Some(Polynomial::new(terms))
    }

    /// The multiple whose coefficients are coprime and start positive. It has the same zeros.
    #[must_use]
    pub fn primitive(mut self) -> Self {
        let divisor = self.0.iter().fold(Int::ZERO, |gcd, (_, a)| gcd.gcd(a));
        let is_flipped = self.0.first().is_some_and(|(_, a)| a.is_negative());
        let divisor = if is_flipped { -&divisor } else { divisor };
        self.0.iter_mut().for_each(|(_, a)| *a = &*a / &divisor);
        self
    }

    fn multiple(&self, by: &Monomial<D>, factor: Int) -> impl Iterator<Item = (Monomial<D>, Int)> {
        self.0.iter().map(move |(monomial, a)| (monomial.times(by), a * &factor))
    }
}

impl<D: Clone + Ord> Sub for &Polynomial<D> {
    type Output = Polynomial<D>;

    fn sub(self, other: Self) -> Polynomial<D> {
        let negated = other.0.iter().map(|(monomial, a)| (monomial.clone(), -a));
        Polynomial::new(self.0.iter().cloned().chain(negated))
    }
}

impl<D: Clone + Ord> Mul for &Polynomial<D> {
    type Output = Polynomial<D>;

    fn mul(self, other: Self) -> Polynomial<D> {
        Polynomial::new(other.0.iter().flat_map(|(by, factor)| self.multiple(by, factor.clone())))
    }
}
