//! Relations modulo a constant, such as `i - r ≡ 0 (mod 5)`, after Granger, "Static Analysis of
//! Linear Congruence Equalities among Variables of a Program" (1991).
//!
//! Each is a fact with a stride. Other forms get their strides from these by elimination: if
//! `s + i` is even, so is `s + i + 2t + 2`.

use tip_domains::{Int, Interval, Linear, Number, ValueDomain};

use super::{Fact, Form, Merger, Numbers, Symbol};

impl Numbers {
    pub(super) fn may_have_stride(&self, form: &Form) -> bool {
        let is_dense = |(symbol, a): &(Symbol, Int)| {
            a.abs() == Int::ONE && self.range(*symbol).and_then(Number::stride).is_none()
        };
        !form.terms().iter().any(is_dense) || self.has_strided_facts()
    }

    fn has_strided_facts(&self) -> bool {
        self.facts.iter().any(|fact| fact.number.stride().is_some())
    }

    /// What the form leaves modulo some constant, and no bounds.
    pub(super) fn congruence(&self, form: &Form) -> Number {
        let has_strides = self.has_strided_facts();
        let facts: Vec<_> =
            self.facts.iter().filter(|_| has_strides).filter_map(multiple).collect();
        self.eliminated(form, Int::ZERO, &facts, self.tuning.max_eliminations())
    }

    /// Of the form plus any multiple of `modulus`, with the help of up to `depth` of the facts.
    fn eliminated(&self, form: &Form, modulus: Int, facts: &[(Form, Int)], depth: usize) -> Number {
        let (mut own, mut residue) = (modulus.clone(), form.offset().clone());
        for (symbol, coefficient) in form.terms() {
            let (stride, rest) = self.range(*symbol).and_then(Number::stride).unwrap_or((1, 0));
            own = own.gcd(&(coefficient * &stride.into()));
            residue = &residue + &(coefficient * &rest.into());
        }
        let mut found = Number::strided(Interval::top(), own, &residue);
        for (at, (multiple, stride)) in facts.iter().enumerate().filter(|_| depth > 0) {
            let factors = multiple.terms().iter().map(|(symbol, a)| &form.coefficient(symbol) / a);
            let mut factors: Vec<_> = factors.filter(|factor| !factor.is_zero()).collect();
            factors.dedup();
            for factor in factors {
                let (simpler, modulus) =
                    (form.plus_multiple(&-&factor, multiple), modulus.gcd(&(&factor * stride)));
                let others = [&facts[..at], &facts[at + 1..]].concat();
                found.meet(&self.eliminated(&simpler, modulus, &others, depth - 1));
            }
        }
        found
    }
}

/// The fact as a form that is a multiple of a modulus, which is 0 for an equality.
fn multiple(Fact { direction, number }: &Fact) -> Option<(Form, Int)> {
    if let Some((stride, rest)) = number.stride() {
        return Some((direction.plus(-i64::from(rest)), stride.into()));
    }
    number.as_constant().map(|value: &Int| (direction.with_offset(-value), Int::ZERO))
}

impl Merger<'_> {
    /// Keeps the stride that each of these sums has on both sides. `forms` gives a variable's form on each.
    pub fn add_congruences<D: Clone + Ord>(
        &mut self,
        sums: &[Linear<D>],
        forms: impl Fn(&D) -> Option<[Form; 2]>,
    ) {
        for sum in sums.iter().take(if self.growth.is_final() { 0 } else { sums.len() }) {
            let merged = sum.terms().iter().try_fold(Form::constant(Int::ZERO), |all, (var, a)| {
                forms(var).and_then(|[left, right]| {
                    Some(all.plus_multiple(a, &self.express(&left, &right)?))
                })
            });
            self.steps += 2 * self.numbers.query_steps();
            if let Some(form) = merged
                && let Some((stride, rest)) = self.bound(&form).stride()
            {
                self.numbers.restrict(
                    &form,
                    &Number::strided(Interval::top(), stride.into(), &rest.into()),
                );
            }
        }
    }
}
