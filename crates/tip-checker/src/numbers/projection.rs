//! Keeps what is known of some forms, under new symbols that are numbered in order of appearance.
//!
//! The result says nothing of how it came about, so equal situations give equal states. That is
//! what lets two calls share the analysis of their callee.

use tip_domains::{Ideal, Lattice, Number, ValueDomain};

use super::merge::add_direction;
use super::nonlinear::Operation;
use super::side::Side;
use super::{Form, Numbers, Quantity, Symbol};

pub struct Projection<'a> {
    /// Complete after [`Self::finish`].
    pub numbers: Numbers,
    side: Side<'a>,
    axes: Vec<Form>,
}

impl<'a> Projection<'a> {
    pub fn new(old: &'a Numbers, keeps_given: bool) -> Self {
        let given = if keeps_given { old.given } else { 0 };
        let side = Side::new(old, (0..given).map(Symbol).collect(), given);
        Self {
            numbers: Numbers { given, next: given, ..Numbers::new(old.tuning) },
            side,
            axes: Vec::new(),
        }
    }

    /// Makes sure that the new symbols can express the form.
    pub fn add(&mut self, old: &Form) {
        match self.side.express(old) {
            Some(new) => add_direction(&mut self.axes, &new),
            None => self.axes.push(Form::variable(self.side.define(old))),
        }
    }

    pub fn express(&self, old: &Form) -> Option<Form> {
        self.side.express(old)
    }

    /// To be called after the last `add`. Gives about how much work it was.
    pub fn finish(&mut self) -> usize {
        let old = self.side.numbers;
        for operation in old.operations.iter() {
            if operation.operands.iter().all(|form| self.side.express(form).is_some()) {
                self.add(&operation.result);
            }
        }
        let (side, numbers) = (&self.side, &mut self.numbers);
        numbers.next += side.images.len() as u32;
        for symbol in (0..numbers.next).map(Symbol) {
            numbers.set_range(symbol, side.number(&Form::variable(symbol)));
        }
        let mut templates = Vec::new();
        let forms = side.zeros.iter().chain(&self.axes).cloned().chain(side.consequences(|_| true));
        forms.filter(|it| it.terms().len() > 1).for_each(|it| add_direction(&mut templates, &it));
        templates.sort_unstable_by(|a, b| (a.terms().len(), a).cmp(&(b.terms().len(), b)));
        templates.extend(side.other_forms());
        for form in &templates {
            let bound = side.number(form);
            if bound != Number::top() && !bound.is_bottom() {
                numbers.restrict(form, &bound);
            }
        }
        if numbers.facts.len() > 2 {
            numbers.prune();
        }
        let expressed = |operation: &Operation| operation.map(|form| side.express(form));
        numbers.operations = old.operations.iter().filter_map(expressed).collect();
        // The basis has dropped the symbols that equal older ones, such as the counter after its loop.
        let ideal = old.algebra.as_ref().map(|_| old.ideal());
        for zero in ideal.iter().flat_map(Ideal::basis).cloned().chain(old.polynomials()) {
            let zero = numbers.expanded(&zero, |&symbol| side.express(&Form::variable(symbol)));
            zero.into_iter().for_each(|zero| numbers.add_zero(zero));
        }
        2 + old.algebra_steps()
            + numbers.next as usize / 2
            + templates.len() * (1 + old.query_steps())
    }

    pub fn quantity(&self, old: &Quantity) -> Quantity {
        if old.forms().next().is_none() {
            return old.clone();
        }
        if let Some(form) = old.form().and_then(|form| self.express(form)) {
            return form.into();
        }
        let own = old.forms().filter_map(|form| self.express(form));
        let axes = self.axes.iter().filter(|axis| self.side.is_linked(old, axis)).cloned();
        let number = self.side.numbers.number_of(old);
        self.numbers.quantity(number, own.chain(axes), |form| self.side.distance(old, form))
    }

    /// The value of each new symbol, in terms of the old ones.
    pub fn into_images(self) -> Vec<Form> {
        self.side
            .kept
            .iter()
            .map(|&symbol| Form::variable(symbol))
            .chain(self.side.images)
            .collect()
    }
}
