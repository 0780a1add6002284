//! The numbers layer: what is known of some unknown integers, called *symbols*.
//!
//! A symbol never changes its value. A variable holds a [`Form`], a linear expression over symbols,
//! so an assignment costs nothing here, and equalities need no reasoning:
//!
//! ```text
//! n = input;        n ↦ s
//! a = [n of 0];     size(a) ↦ s        s ≥ 0
//! i = input;        i ↦ t
//! if (i < n - 1)                       t - s ≤ -2
//!     i = i + 1;    i ↦ t + 1
//! ```
//!
//! [`Numbers`] is the right-hand column: a reduced product of an interval and a congruence for each
//! symbol, linear inequalities, disequalities, the definitions of products and quotients, and
//! polynomial equalities. This file answers questions, and `assume` adds knowledge. Where paths meet, `merge` invents
//! symbols for the values that differ, as SSA form does with φ (Chang and Leino, 2005).

mod algebra;
mod assume;
mod congruences;
mod cover;
mod merge;
mod nonlinear;
mod pairs;
mod projection;
mod quantity;
mod side;
mod span;
mod system;
mod templates;
#[cfg(test)]
pub(crate) mod tests;

use std::borrow::Cow;
use std::sync::Arc;

use algebra::Algebra;
pub use cover::Cover;
pub use merge::{Growth, Merger, Widening};
use nonlinear::Operation;
pub use nonlinear::Usage;
pub use pairs::{Pairs, Role};
pub use projection::Projection;
pub use quantity::Quantity;
use system::LazySystem;
use tip_domains::{
    Arithmetic, Comparison, Int, Interval, Lattice, Linear, Number, SharedList, SharedMap,
    ValueDomain,
};

use crate::tuning::Tuning;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol(u32);

pub type Form = Linear<Symbol>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Numbers {
    /// A symbol without an entry can be any integer.
    ranges: SharedMap<Number>,
    facts: SharedList<Fact>,
    /// Forms that are not 0, where no bound says so.
    nonzero: SharedList<Form>,
    operations: SharedList<Operation>,
    algebra: Option<Arc<Algebra>>,
    system: LazySystem,
    /// The symbols below this one stand for what the function was given, and are never forgotten.
    given: u32,
    next: u32,
    pub tuning: Tuning,
}

/// Bounds a sum of two or more symbols.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fact {
    /// As [`Linear::direction`] gives it.
    pub direction: Form,
    pub number: Number,
}

pub fn constant(n: i64) -> Form {
    Form::constant(n.into())
}

fn shares_symbol(a: &Form, b: &Form) -> bool {
    a.dimensions().any(|symbol| b.dimensions().any(|other| other == symbol))
}

impl Numbers {
    pub fn new(tuning: Tuning) -> Self {
        let (ranges, facts, nonzero, operations, algebra, system) = Default::default();
        Self { ranges, facts, nonzero, operations, algebra, system, given: 0, next: 0, tuning }
    }

    /// Some member of `number`, of which nothing else is known.
    pub fn fresh(&mut self, number: Number) -> Form {
        if let Some(n) = number.as_constant() {
            return Form::constant(n.clone());
        }
        let symbol = Symbol(self.next);
        self.next += 1;
        self.set_range(symbol, number);
        Form::variable(symbol)
    }

    /// Makes all symbols so far the function's given ones, to which its summary will refer.
    pub fn mark_given(&mut self) {
        self.given = self.next;
    }

    pub fn forget_everything(&mut self) {
        *self = Self { given: self.given, next: self.next, ..Self::new(self.tuning) };
    }

    /// The facts about their results stay.
    pub fn forget_operations(&mut self) {
        (self.operations, self.algebra) = Default::default();
    }

    pub fn facts(&self) -> &[Fact] {
        &self.facts
    }

    fn range(&self, symbol: Symbol) -> Option<&Number> {
        self.ranges.get(symbol.0.into())
    }

    fn set_range(&mut self, symbol: Symbol, number: Number) {
        if number.is_bottom() || number == Number::top() {
            self.ranges.remove(symbol.0.into());
        } else if self.range(symbol) != Some(&number) {
            self.ranges.insert(symbol.0.into(), number);
        }
    }

    /// The form without the symbols that are known to be constant.
    fn folded<'f>(&self, form: &'f Form) -> Cow<'f, Form> {
        self.folded_but(form, |_| false)
    }

    fn folded_but<'f>(&self, form: &'f Form, stays: impl Fn(Symbol) -> bool) -> Cow<'f, Form> {
        let mut folded = Cow::Borrowed(form);
        for (symbol, coefficient) in form.terms() {
            if let Some(n) = self.range(*symbol).and_then(Number::as_constant)
                && !stays(*symbol)
            {
                let change = Form::variable(*symbol).with_offset(-n);
                folded = Cow::Owned(folded.plus_multiple(&-coefficient, &change));
            }
        }
        folded
    }

    pub fn maximum(&self, form: &Form) -> Option<Int> {
        self.extreme(form, true)
    }

    /// Cheaper than [`Self::number`], as it heeds only inequalities.
    pub fn interval(&self, form: &Form) -> Interval {
        match form.terms() {
            [(only, coefficient)] if *coefficient == Int::ONE && !self.is_related(*only) => {
                let offset = Interval::constant(form.offset());
                self.range(*only).map_or(Interval::top(), |range| range.interval().plus(&offset))
            }
            _ => Interval::new(self.extreme(form, false), self.extreme(form, true)),
        }
    }

    pub fn is_at_most(&self, a: &Form, b: &Form) -> bool {
        self.maximum(&(a - b)).is_some_and(|most| !most.is_positive())
    }

    pub fn is_below(&self, a: &Form, b: &Form) -> bool {
        self.maximum(&(a - b)).is_some_and(|most| most.is_negative())
    }

    pub fn is_equal(&self, a: &Form, b: &Form) -> bool {
        a == b || self.is_at_most(a, b) && self.is_at_most(b, a)
    }

    /// All that is known of the form's value.
    pub fn number(&self, form: &Form) -> Number {
        let form = self.folded(form);
        let mut number = match form.terms() {
            [] => return Number::constant(form.offset()),
            [(only, coefficient)] if !self.is_related(*only) => {
                affine(self.range(*only).unwrap_or(&Number::top()), coefficient, form.offset())
            }
            _ => self.related_number(&form),
        };
        for other in self.nonzero.iter().filter(|other| other.dimensions().eq(form.dimensions())) {
            // If `form = factor · other + rest`, the form cannot be `rest`.
            let factor = &form.terms()[0].1 / &other.terms()[0].1;
            if let Some(rest) = form.plus_multiple(&-&factor, other).as_constant() {
                number = Number::refine(Comparison::Ne, &number, &Number::constant(rest));
            }
        }
        number
    }

    fn related_number(&self, form: &Form) -> Number {
        let mut number = Number::from(self.interval(form));
        if self.may_have_stride(form) {
            number.meet(&self.congruence(form));
        }
        let (factor, direction) = form.direction();
        match self.stored(&direction) {
            Some(stored) => number.met(&affine(stored, &factor, form.offset())),
            None => number,
        }
    }

    /// What has been said of this very direction.
    fn stored(&self, direction: &Form) -> Option<&Number> {
        match direction.terms() {
            [(only, _)] => self.range(*only),
            _ => self.facts.iter().find(|fact| fact.direction == *direction).map(|it| &it.number),
        }
    }

    /// Whether `a op b` can hold.
    pub fn may(&self, a: &Form, op: Comparison, b: &Form) -> bool {
        match op {
            Comparison::Lt => !self.is_at_most(b, a),
            Comparison::Le => !self.is_below(b, a),
            Comparison::Gt => !self.is_at_most(a, b),
            Comparison::Ge => !self.is_below(a, b),
            Comparison::Eq => self.number(&(a - b)).contains(&Int::ZERO),
            Comparison::Ne => !self.is_equal(a, b),
        }
    }
}

/// `factor · number + offset`.
fn affine(number: &Number, factor: &Int, offset: &Int) -> Number {
    let mut result = number.clone();
    if *factor != Int::ONE {
        result = Number::arithmetic(Arithmetic::Mul, &result, &Number::constant(factor));
    }
    if !offset.is_zero() {
        result = Number::arithmetic(Arithmetic::Add, &result, &Number::constant(offset));
    }
    result
}
