//! Arithmetic on forms. A product or quotient is no form, so it gets a symbol of its own, and
//! linear *lemmas* tie that to its operands.
//!
//! The same operation on the same operands gives the same symbol. So after `a * d - b * c != 0`
//! that expression is a safe divisor, wherever it is computed again.

use tip_domains::{Arithmetic, Comparison, Int, Interval, Lattice, Number, ValueDomain};

use super::{Form, Numbers, constant, shares_symbol};

/// `result = left op right`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Operation {
    pub op: Arithmetic,
    pub operands: [Form; 2],
    pub result: Form,
    pub usage: Usage,
}

/// What a product is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Usage {
    /// It is only tested for equality, so the costly lemmas, which bound it, are of no use.
    Equation,
    Any,
}

impl Operation {
    pub fn map(&self, mut f: impl FnMut(&Form) -> Option<Form>) -> Option<Self> {
        let operands = [f(&self.operands[0])?, f(&self.operands[1])?];
        Some(Self { op: self.op, operands, result: f(&self.result)?, usage: self.usage })
    }

    fn forms(&self) -> [&Form; 3] {
        [&self.operands[0], &self.operands[1], &self.result]
    }
}

fn at_least(low: i64) -> Number {
    Interval::at_least(low).into()
}

fn at_most(high: i64) -> Number {
    Interval::at_most(high).into()
}

impl Numbers {
    /// Where the divisor is 0 the result means nothing, since the run has stopped.
    pub fn apply(&mut self, op: Arithmetic, a: &Form, b: &Form) -> Form {
        self.apply_for(Usage::Any, op, a, b)
    }

    pub fn apply_for(&mut self, usage: Usage, op: Arithmetic, a: &Form, b: &Form) -> Form {
        let result = match op {
            Arithmetic::Add => a + b,
            Arithmetic::Sub => a - b,
            Arithmetic::Mul => self.apply_nonlinear(usage, op, a, b),
            _ => self.apply_nonlinear(Usage::Any, op, a, b),
        };
        let is_simple = result.terms().len() <= self.tuning.max_terms()
            && result.terms().iter().all(|(_, a)| a.bits() <= self.tuning.max_coefficient_bits());
        if is_simple && result.offset().to_i64().is_some() {
            result
        } else {
            self.fresh(self.number(&result))
        }
    }

    fn apply_nonlinear(&mut self, usage: Usage, op: Arithmetic, a: &Form, b: &Form) -> Form {
        let (x, y) = (self.number(a), self.number(b));
        let number = Number::arithmetic(op, &x, &y);
        if number.is_bottom() || number.as_constant().is_some() {
            return self.fresh(number);
        }
        let b = &y.as_constant().map_or_else(|| b.clone(), |n| Form::constant(n.clone()));
        match (op, x.as_constant(), y.as_constant()) {
            (Arithmetic::Mul, Some(factor), _) => b.scaled(factor),
            (Arithmetic::Mul, _, Some(factor)) => a.scaled(factor),
            (Arithmetic::Div, _, Some(divisor)) if divisor.is_negative() => {
                -&self.apply_nonlinear(usage, op, a, &-b)
            }
            (Arithmetic::Div, _, Some(divisor)) => {
                a.divided(divisor).unwrap_or_else(|| self.symbol_for(usage, op, a, b, number))
            }
            (Arithmetic::Rem, _, Some(divisor))
                if divisor.bits() <= self.tuning.max_coefficient_bits() =>
            {
                let rest =
                    a.plus_multiple(&-divisor, &self.apply_nonlinear(usage, Arithmetic::Div, a, b));
                self.restrict(&rest, &number);
                rest
            }
            _ => self.symbol_for(usage, op, a, b, number),
        }
    }

    fn symbol_for(
        &mut self,
        usage: Usage,
        op: Arithmetic,
        a: &Form,
        b: &Form,
        number: Number,
    ) -> Form {
        let is_same = |known: &&Operation| {
            let [left, right] = &known.operands;
            known.op == op
                && ((left, right) == (a, b) || op == Arithmetic::Mul && (right, left) == (a, b))
        };
        let mut operation = self.operations.iter().find(is_same).cloned().unwrap_or_else(|| {
            Operation { op, operands: [a.clone(), b.clone()], result: self.fresh(number), usage }
        });
        operation.usage = operation.usage.max(usage);
        // Lemmas are true, so if they contradict the state, no run is here and any result will do.
        self.add_lemmas(&operation);
        self.remember(operation.clone());
        operation.result
    }

    pub(super) fn remember(&mut self, operation: Operation) {
        if !self.operations.contains(&operation) {
            let mut all = self.operations.to_vec();
            all.retain(|it| it.result != operation.result || it.operands != operation.operands);
            // Those with lemmas are worth more, so the others make room first.
            if all.len() >= self.tuning.max_side_facts() {
                all.remove(all.iter().position(|it| it.usage == Usage::Equation).unwrap_or(0));
            }
            self.operations = all.into_iter().chain([operation]).collect();
        }
    }

    /// More is known of a form, so more may follow for the operations that it has a part in.
    pub(super) fn revisit_operations(&mut self, changed: &Form) -> bool {
        let (all, mut changed) = (self.operations.clone(), vec![changed]);
        all.iter().rev().all(|operation| {
            let forms = operation.forms();
            if !forms.iter().any(|form| changed.iter().any(|other| shares_symbol(form, other))) {
                return true;
            }
            changed.extend(&forms[..2]);
            self.add_lemmas(operation)
        })
    }

    fn add_lemmas(&mut self, operation: &Operation) -> bool {
        let [a, b, result] = operation.forms();
        let lemmas_hold = match (operation.op, b.as_constant()) {
            (Arithmetic::Mul, _) => self.product_lemmas(a, b, result, operation.usage),
            (Arithmetic::Div, Some(divisor)) if divisor.is_positive() => {
                self.scaling_lemmas(a, divisor, result)
            }
            (op, _) => self.division_lemmas(op, a, b, result),
        };
        let number = Number::arithmetic(operation.op, &self.number(a), &self.number(b));
        lemmas_hold && (number.is_bottom() || self.restrict(result, &number))
    }

    fn lies_in(&self, form: &Form, number: &Number) -> bool {
        self.number(form).leq(number)
    }

    fn product_lemmas(&mut self, a: &Form, b: &Form, product: &Form, usage: Usage) -> bool {
        let nonzero = Number::top().without_zero();
        let mut lemmas = Vec::new();
        if self.lies_in(product, &nonzero) {
            lemmas.extend([(a.clone(), nonzero.clone()), (b.clone(), nonzero)]);
        }
        if usage == Usage::Equation {
            lemmas.extend((a == b).then(|| (product.clone(), at_least(0))));
            return lemmas.iter().all(|(form, allowed)| self.restrict(form, allowed));
        }
        if a == b {
            lemmas.extend([product.clone(), product - a].map(|form| (form, at_least(0))));
        }
        // McCormick's envelope: a ≥ x and b ≥ y give (a - x) · (b - y) ≥ 0.
        let ends = |form: &Form| {
            let bounds = self.interval(form);
            let ends = [(bounds.low().cloned(), true), (bounds.high().cloned(), false)];
            ends.into_iter()
                .filter_map(|(end, is_low)| Some((end.filter(|n| n.bits() < 16)?, is_low)))
        };
        for (x, is_x_low) in ends(a) {
            for (y, is_y_low) in ends(b) {
                let form = product.plus_multiple(&-&x, b).plus_multiple(&-&y, a);
                let sign = if is_x_low == is_y_low { at_least(0) } else { at_most(0) };
                lemmas.push((&form + &Form::constant(&x * &y), sign));
            }
        }
        lemmas.extend(self.monotonicity_lemmas([a, b], product));
        lemmas.iter().all(|(form, allowed)| self.restrict(form, allowed))
    }

    /// From `i - h ≤ -1` and `w ≥ 0` it follows that `i·w - h·w ≤ -w`.
    fn monotonicity_lemmas(&self, [a, b]: [&Form; 2], product: &Form) -> Vec<(Form, Number)> {
        let mut lemmas = Vec::new();
        let others = self.operations.iter().filter(|it| it.op == Arithmetic::Mul);
        for other in others.filter(|other| other.result != *product) {
            let [c, d] = &other.operands;
            for [factor, mine, same, theirs] in
                [[a, b, c, d], [a, b, d, c], [b, a, c, d], [b, a, d, c]]
            {
                if factor == same && self.is_at_most(&constant(0), factor) {
                    let (gap, difference) =
                        (self.interval(&(mine - theirs)), product - &other.result);
                    let lemma = |n: &Int, sign| (difference.plus_multiple(&-n, factor), sign);
                    lemmas.extend(gap.low().map(|low| lemma(low, at_least(0))));
                    lemmas.extend(gap.high().map(|high| lemma(high, at_most(0))));
                }
            }
        }
        lemmas
    }

    /// Truncation leaves less than one divisor, on the dividend's side of zero.
    fn scaling_lemmas(&mut self, dividend: &Form, divisor: &Int, quotient: &Form) -> bool {
        let rest = dividend.plus_multiple(&-divisor, quotient);
        for part in [&rest, quotient] {
            let bounds = Number::from(self.interval(part));
            let side = [at_least(1), at_most(-1)].into_iter().find(|side| bounds.leq(side));
            if side.is_some_and(|side| !self.restrict(dividend, &side)) {
                return false;
            }
        }
        let remainders =
            Number::arithmetic(Arithmetic::Rem, &self.number(dividend), &Number::constant(divisor));
        self.restrict(&rest, &remainders)
            && self.number(&rest).as_constant().is_none_or(|rest| {
                self.restrict(dividend, &Number::strided(Interval::top(), divisor.clone(), rest))
            })
    }

    fn division_lemmas(&mut self, op: Arithmetic, a: &Form, b: &Form, result: &Form) -> bool {
        let is_natural = |form: &Form| self.is_at_most(&constant(0), form);
        let mut lemmas = Vec::new();
        if self.number(result).excludes_zero() {
            lemmas.push((a.clone(), Number::top().without_zero()));
        }
        if is_natural(a) {
            lemmas.push((result - a, at_most(0)));
        }
        if op == Arithmetic::Rem && self.is_below(&constant(0), b) {
            lemmas.extend([(result - b, at_most(-1)), (result + b, at_least(1))]);
        }
        if is_natural(a) && !self.may(a, Comparison::Ge, b) {
            let same = if op == Arithmetic::Rem { result - a } else { result.clone() };
            lemmas.push((same, Number::constant(&Int::ZERO)));
        }
        if op == Arithmetic::Div && self.is_below(&constant(0), b) && self.is_at_most(b, a) {
            lemmas.push((result.clone(), at_least(1)));
        }
        lemmas.iter().all(|(form, allowed)| self.restrict(form, allowed))
    }
}
