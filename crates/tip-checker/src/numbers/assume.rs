//! Adds knowledge. Each function gives false if that contradicts what is known.

use tip_domains::{
    Arithmetic, Comparison, Int, Interval, Lattice, Number, SharedList, ValueDomain,
};

use super::{Fact, Form, Numbers, Symbol, shares_symbol};

/// The list with one more entry, for which the oldest may have to make room.
fn pushed<T: Clone>(list: &[T], new: T, most: usize) -> SharedList<T> {
    list[(list.len() + 1).saturating_sub(most)..].iter().cloned().chain([new]).collect()
}

impl Numbers {
    #[must_use]
    pub fn assume(&mut self, a: &Form, op: Comparison, b: &Form) -> bool {
        let allowed = Number::refine(op, &Number::top(), &Number::constant(&Int::ZERO));
        let difference = a - b;
        self.simplify(&difference) && self.assume_within(&difference, &allowed)
    }

    #[must_use]
    pub fn assume_within(&mut self, form: &Form, allowed: &Number) -> bool {
        let old = self.number(form);
        old.leq(allowed)
            || self.narrow(form, &old, allowed)
                && self.revisit_disequalities(form)
                && self.revisit_operations(form)
    }

    /// Like [`Self::assume_within`], without drawing conclusions about other forms.
    pub(super) fn restrict(&mut self, form: &Form, allowed: &Number) -> bool {
        let old = self.number(form);
        old.leq(allowed) || self.narrow(form, &old, allowed)
    }

    fn narrow(&mut self, form: &Form, old: &Number, allowed: &Number) -> bool {
        let (form, new) = (self.folded(form).into_owned(), old.clone().met(allowed));
        if new.is_bottom() || form.terms().is_empty() {
            return !new.is_bottom();
        }
        if form.terms().iter().any(|(_, a)| a.bits() > self.tuning.max_coefficient_bits()) {
            return true;
        }
        let (factor, direction) = form.direction();
        let of_direction = |number: &Number| {
            let shifted = super::affine(number, &Int::ONE, &-form.offset());
            if factor.abs() == Int::ONE {
                super::affine(&shifted, &factor, &Int::ZERO)
            } else {
                Number::arithmetic(Arithmetic::Div, &shifted, &Number::constant(&factor))
            }
        };
        let is_alone = direction.terms().len() == 1;
        let has_hole = |it: &Number| it.excludes_zero() && it.interval().contains(&Int::ZERO);
        if has_hole(&new) && !old.excludes_zero() && !(is_alone && form.offset().is_zero()) {
            let simplest = form.divided(&factor).unwrap_or_else(|| form.clone());
            self.nonzero = pushed(&self.nonzero, simplest, self.tuning.max_side_facts());
        }
        let (old, new) = (of_direction(old), of_direction(&new));
        match direction.terms() {
            [(symbol, _)] => self.narrow_symbol(*symbol, new),
            _ => self.add_fact(direction, &old, &new),
        }
    }

    fn narrow_symbol(&mut self, symbol: Symbol, mut number: Number) -> bool {
        self.range(symbol).into_iter().for_each(|old| number.meet(old));
        if number.is_bottom() {
            return false;
        }
        let is_constant = number.as_constant().is_some();
        self.set_range(symbol, number);
        let mentions = |form: &Form| form.dimensions().any(|&other| other == symbol);
        let mut simpler = Vec::new();
        if is_constant && self.nonzero.iter().any(mentions) {
            let (mine, others) = self.nonzero.iter().cloned().partition::<Vec<_>, _>(mentions);
            simpler.extend(mine.into_iter().map(|form| (form, Number::top().without_zero())));
            self.nonzero = others.into();
        }
        if self.is_related(symbol) {
            if is_constant {
                let (mine, others): (Vec<_>, Vec<_>) =
                    self.facts.iter().cloned().partition(|fact| mentions(&fact.direction));
                simpler.extend(mine.into_iter().map(|fact| (fact.direction, fact.number)));
                self.facts = others.into();
            }
            self.renew_system();
        }
        simpler.iter().all(|(form, allowed)| self.restrict(form, allowed))
    }

    /// Stores only what `new` adds to `old`, which the other facts imply.
    fn add_fact(&mut self, direction: Form, old: &Number, new: &Number) -> bool {
        let (was, now) = (old.interval(), new.interval());
        if was == now && old.stride() == new.stride() {
            return true;
        }
        let low = now.low().filter(|_| now.low() != was.low()).cloned();
        let high = now.high().filter(|_| now.high() != was.high()).cloned();
        let (modulus, residue) =
            new.stride().filter(|_| new.stride() != old.stride()).unwrap_or((1, 0));
        let mut number = Number::strided(Interval::new(low, high), modulus.into(), &residue.into());
        let mut facts = self.facts.to_vec();
        if let Some(at) = facts.iter().position(|fact| fact.direction == direction) {
            number.meet(&facts.remove(at).number);
        }
        if number.is_bottom() {
            return false;
        }
        let fact = Fact { direction: direction.clone(), number };
        self.facts = pushed(&facts, fact, self.tuning.max_facts());
        self.renew_system();
        new.as_constant().is_none_or(|n| self.share_strides(&direction.with_offset(-n)))
    }

    /// From `x - 2y = 0` it follows that `x` is even.
    fn share_strides(&mut self, zero: &Form) -> bool {
        zero.terms().iter().filter(|(_, a)| a.abs() == Int::ONE).all(|(symbol, sign)| {
            let own = Form::variable(*symbol);
            let value = self.number(&own.plus_multiple(&-sign, zero));
            value.stride().is_none() || self.restrict(&own, &value)
        })
    }

    /// From `x ≠ y` and `x ≤ y` it follows that `x < y`.
    fn revisit_disequalities(&mut self, changed: &Form) -> bool {
        let all = self.nonzero.clone();
        all.iter().all(|form| {
            if !shares_symbol(form, changed) && !self.are_linked(form, changed) {
                return true;
            }
            let bounds = Number::from(self.interval(form));
            let tighter = Number::from(bounds.without_zero().interval().clone());
            tighter == bounds || self.narrow(form, &bounds, &tighter)
        })
    }

    /// Drops each bound that the other facts imply.
    pub fn prune(&mut self) {
        for at in (0..self.facts.len()).rev() {
            let mut facts = self.facts.to_vec();
            let Fact { direction, number } = facts.remove(at);
            let mut without = Self { facts: facts.into(), ..self.clone() };
            without.renew_system();
            if without.number(&direction).leq(&number) {
                *self = without;
            }
        }
    }

    /// Takes over all that `other` knows, beyond what it knew when it was `known`. Its given
    /// symbols have the values `given`. The result has a form for each of its symbols.
    pub fn import(&mut self, other: &Self, known: &Self, given: &[Form]) -> Option<Vec<Form>> {
        let mut forms = given.to_vec();
        for symbol in (forms.len() as u32..other.next).map(Symbol) {
            forms.push(self.fresh(other.range(symbol).cloned().unwrap_or_else(Number::top)));
        }
        let own = |form: &Form| form.substituted(|symbol| forms.get(symbol.0 as usize));
        let ranges = (0..given.len() as u32).map(Symbol).filter_map(|symbol| {
            let range = other.range(symbol).filter(|&it| Some(it) != known.range(symbol))?;
            Some((own(&Form::variable(symbol)), range.clone()))
        });
        let facts = other.facts.iter().filter(|fact| !known.facts.contains(fact));
        let facts = facts.map(|fact| (own(&fact.direction), fact.number.clone()));
        let nonzero = other.nonzero.iter().map(|form| (own(form), Number::top().without_zero()));
        let mut all = ranges.chain(facts).chain(nonzero);
        all.all(|(form, allowed)| self.assume_within(&form, &allowed)).then_some(())?;
        for operation in other.operations.iter().filter(|it| !known.operations.contains(it)) {
            operation.map(|form| Some(own(form))).into_iter().for_each(|it| self.remember(it));
        }
        for zero in other.polynomials() {
            let zero = self.expanded(&zero, |symbol| forms.get(symbol.index()).cloned());
            zero.into_iter().for_each(|zero| self.add_zero(zero));
        }
        Some(forms)
    }
}

impl Symbol {
    /// Its place in what [`Numbers::import`] gives.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}
