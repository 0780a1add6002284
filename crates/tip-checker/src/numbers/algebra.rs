//! Polynomial equalities among symbols, as an ideal (Rodríguez-Carbonell and Kapur, 2007).
//!
//! Joining two ideals is costly, and takes many rounds to settle. So a merge only checks *guesses*:
//! it keeps each polynomial that is 0 on both sides. Like any template, a wrong guess does no harm.
//!
//! ```text
//!          left    right          merged       guess: s - i·i
//! i        t       t + 1          φ
//! s        u       u + 2t + 1     ψ            ψ - φ·φ = 0, since u - t·t = 0
//! ```

use std::sync::Arc;

use tip_domains::{Arithmetic, Ideal, Int, Linear, Number, Polynomial, ValueDomain};

use super::{Form, Merger, Numbers, Symbol};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Algebra {
    /// The symbols that stand for products, each multiplied out. None occurs on a right side.
    products: Vec<(Symbol, Polynomial<Symbol>)>,
    zeros: Vec<Polynomial<Symbol>>,
}

impl Algebra {
    fn mentions(&self, symbol: &Symbol) -> bool {
        let polynomials = self.zeros.iter().chain(self.products.iter().map(|(_, value)| value));
        let defined = self.products.iter().map(|(symbol, _)| symbol);
        polynomials.flat_map(Polynomial::dimensions).chain(defined).any(|own| own == symbol)
    }
}

impl Numbers {
    pub fn has_polynomials(&self) -> bool {
        self.equalities().next().is_some()
    }

    /// About how many steps it takes to find out what they say of one form.
    pub(super) fn algebra_steps(&self) -> usize {
        self.equalities().map(|zero| zero.terms().len()).sum()
    }

    /// The polynomials that are 0, but for those that only define a product.
    pub fn equalities(&self) -> impl Iterator<Item = &Polynomial<Symbol>> {
        self.algebra.iter().flat_map(|algebra| &algebra.zeros)
    }

    /// Whether the polynomial is 0 if its variables have these forms.
    pub fn implies<D: Clone + Ord>(
        &self,
        zero: &Polynomial<D>,
        form: impl FnMut(&D) -> Option<Form>,
    ) -> bool {
        self.expanded(zero, form).is_some_and(|zero| self.ideal().contains(zero))
    }

    /// All that it knows, as polynomials that are 0.
    pub(super) fn polynomials(&self) -> impl Iterator<Item = Polynomial<Symbol>> {
        self.algebra.iter().flat_map(|algebra| {
            let products =
                algebra.products.iter().map(|(it, value)| &Polynomial::variable(*it) - value);
            algebra.zeros.iter().cloned().chain(products)
        })
    }

    /// Replaces each variable by its form, with the products in that multiplied out.
    pub(super) fn expanded<D: Clone + Ord>(
        &self,
        polynomial: &Polynomial<D>,
        mut form: impl FnMut(&D) -> Option<Form>,
    ) -> Option<Polynomial<Symbol>> {
        polynomial.substituted(self.tuning.max_polynomial_terms(), |it| self.polynomial(&form(it)?))
    }

    fn polynomial(&self, form: &Form) -> Option<Polynomial<Symbol>> {
        let products = self.algebra.as_ref().map_or(&[][..], |algebra| &algebra.products);
        Polynomial::from(&*self.folded(form)).substituted(usize::MAX, |symbol| {
            let product = products.iter().find(|(own, _)| own == symbol);
            Some(product.map_or_else(|| Polynomial::variable(*symbol), |(_, value)| value.clone()))
        })
    }

    /// It includes the linear equalities.
    pub(super) fn ideal(&self) -> Ideal<Symbol> {
        let equal = |form: &Form| {
            self.polynomial(&(form - &Form::constant(self.interval(form).as_constant()?.clone())))
        };
        let mut zeros: Vec<_> =
            self.facts.iter().filter_map(|fact| equal(&fact.direction)).collect();
        zeros.extend(self.equalities().cloned());
        for (symbol, value) in self.algebra.iter().flat_map(|algebra| &algebra.products) {
            let known = self.range(*symbol).and_then(Number::as_constant);
            zeros.extend(known.map(|n| value - &(&Form::constant(n.clone())).into()));
        }
        let constants = self.ranges.iter().filter_map(|(key, range)| {
            let value: &Int = range.as_constant()?;
            Some(Polynomial::from(&Form::variable(Symbol(key as u32)).with_offset(-value)))
        });
        Ideal::of(zeros.into_iter().chain(constants), self.tuning.max_polynomial_work())
    }

    pub(super) fn add_zero(&mut self, zero: Polynomial<Symbol>) {
        let (zero, most) = (zero.primitive(), self.tuning.max_polynomials());
        if let Some(form) = zero.as_linear() {
            // After a contradiction no run is here, and any numbers will do.
            self.restrict(&form, &Number::constant(&Int::ZERO));
        } else {
            let zeros = &mut Arc::make_mut(self.algebra.get_or_insert_default()).zeros;
            zeros.extend((zeros.len() < most && !zeros.contains(&zero)).then_some(zero));
        }
    }

    /// Notes that `result` is `a · b`, which [`Self::apply`] has just given.
    pub fn note_product(&mut self, a: &Form, b: &Form, result: &Form) {
        let is_own =
            self.operations.iter().any(|it| it.op == Arithmetic::Mul && it.result == *result);
        let [Some(a), Some(b), Some(known)] = [a, b, result].map(|it| self.polynomial(it)) else {
            return;
        };
        let value = &a * &b;
        if !is_own
            || value.terms().len() > self.tuning.max_polynomial_terms()
            || value.degree() > 2 * self.tuning.max_degree()
        {
            return;
        }
        let algebra = Arc::make_mut(self.algebra.get_or_insert_default());
        let is_new = |it: &Symbol| {
            *result == Form::variable(*it)
                && !algebra.mentions(it)
                && value.dimensions().all(|own| own != it)
        };
        match result.dimensions().copied().find(is_new) {
            Some(symbol) => algebra.products.push((symbol, value)),
            None => self.add_zero(&value - &known),
        }
    }

    /// If the polynomials make the form equal to a linear one, that becomes a fact.
    pub(super) fn simplify(&mut self, form: &Form) -> bool {
        let Some(algebra) = &self.algebra else { return true };
        if !form.dimensions().any(|symbol| algebra.mentions(symbol)) {
            return true;
        }
        let Some((scale, rest)) = self.polynomial(form).map(|it| self.ideal().reduced(it)) else {
            return true;
        };
        rest.as_linear().is_none_or(|rest| {
            self.restrict(&(&form.scaled(&scale) - &rest), &Number::constant(&Int::ZERO))
        })
    }

    /// Gives each product in the quadratic equalities a symbol. So `k = i·w + j` becomes a fact,
    /// and the lemmas on products can bound `k`. False if no run is here.
    #[must_use]
    pub fn linearize(&mut self) -> bool {
        let Some(algebra) = self.algebra.clone() else { return true };
        algebra.zeros.iter().filter(|zero| zero.degree() == 2).all(|zero| {
            let mut sum = Linear::constant(Int::ZERO);
            for (monomial, coefficient) in zero.terms() {
                let factors = monomial.factors().iter().map(|&symbol| Form::variable(symbol));
                let product = factors.reduce(|a, b| self.apply(Arithmetic::Mul, &a, &b));
                sum =
                    sum.plus_multiple(coefficient, &product.unwrap_or_else(|| super::constant(1)));
            }
            self.assume_within(&sum, &Number::constant(&Int::ZERO))
        })
    }
}

impl Merger<'_> {
    /// Keeps the polynomials that both sides have, and those guesses that hold on both.
    /// `forms` gives a variable's form on each side.
    pub fn add_polynomials<D: Clone + Ord>(
        &mut self,
        guesses: &[Polynomial<D>],
        forms: impl Fn(&D) -> Option<[Form; 2]>,
    ) {
        let [left, right] = self.sides();
        if self.growth.is_final() || guesses.is_empty() && left.algebra.is_none() {
            return;
        }
        let is_kept =
            |it: &Polynomial<Symbol>| it.dimensions().all(|&symbol| self.sides[0].is_kept(symbol));
        let mut shared = Algebra::default();
        if let Some((mine, theirs)) = left.algebra.as_ref().zip(right.algebra.as_ref()) {
            let products = mine.products.iter().filter(|it| theirs.products.contains(it));
            shared.products.extend(
                products
                    .filter(|(it, value)| self.sides[0].is_kept(*it) && is_kept(value))
                    .cloned(),
            );
            shared.zeros.extend(
                mine.zeros.iter().filter(|it| theirs.zeros.contains(it) && is_kept(it)).cloned(),
            );
        }
        self.numbers.algebra = (shared != Algebra::default()).then(|| shared.into());
        if guesses.is_empty() {
            return;
        }
        let ideals = [left.ideal(), right.ideal()];
        self.steps += left.algebra_steps() + right.algebra_steps();
        for guess in guesses {
            self.steps += guess.terms().len();
            let holds = |(side, numbers): (usize, &Numbers)| {
                let image = numbers.expanded(guess, |var| Some(forms(var)?[side].clone()));
                image.is_some_and(|image| ideals[side].contains(image))
            };
            let merged = |var: &D| forms(var).and_then(|[left, right]| self.express(&left, &right));
            if [left, right].into_iter().enumerate().all(holds)
                && let Some(zero) = self.numbers.expanded(guess, merged)
            {
                self.numbers.add_zero(zero);
            }
        }
    }
}
