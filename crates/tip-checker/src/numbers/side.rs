//! What a new set of symbols means in one old state.

use smallvec::SmallVec;
use tip_domains::{Constraint, Int, Interval, Lattice, Number};

use super::span::{Span, has_marks};
use super::{Fact, Form, Numbers, Quantity, Symbol};

pub(super) struct Side<'a> {
    pub numbers: &'a Numbers,
    /// The old symbols that stay as they are. Sorted.
    pub kept: SmallVec<[Symbol; 16]>,
    /// The other new symbols count up from this one.
    pub first: u32,
    /// The value of each of those.
    pub images: Vec<Form>,
    /// Forms over new symbols that are 0 in this state.
    pub zeros: Vec<Form>,
    span: Span,
}

impl<'a> Side<'a> {
    pub fn new(numbers: &'a Numbers, kept: SmallVec<[Symbol; 16]>, first: u32) -> Self {
        Self { numbers, kept, first, images: Vec::new(), zeros: Vec::new(), span: Span::default() }
    }

    pub fn is_kept(&self, symbol: Symbol) -> bool {
        self.kept.binary_search(&symbol).is_ok()
    }

    pub fn keeps(&self, form: &Form) -> bool {
        form.dimensions().all(|&symbol| self.is_kept(symbol))
    }

    pub fn new_symbols(&self) -> impl Iterator<Item = Symbol> + use<> {
        (self.first..self.first + self.images.len() as u32).map(Symbol)
    }

    pub fn marked(&self, old: &Form, side: usize) -> Form {
        let folded = self.numbers.folded_but(old, |symbol| self.is_kept(symbol));
        folded.map(|&symbol| if self.is_kept(symbol) { symbol } else { symbol.marked(side) })
    }

    /// Adds a new symbol with this value.
    pub fn define(&mut self, old: &Form) -> Symbol {
        let symbol = Symbol(self.first + self.images.len() as u32);
        self.zeros.extend(self.span.define(symbol, self.marked(old, 0)));
        self.images.push(old.clone());
        symbol
    }

    /// A form over new symbols, in terms of the old ones.
    pub fn image(&self, new: &Form) -> Form {
        new.substituted(|symbol| self.images.get(symbol.0.checked_sub(self.first)? as usize))
    }

    /// A form over old symbols, in terms of the new ones.
    pub fn express(&self, old: &Form) -> Option<Form> {
        if self.keeps(old) {
            return Some(old.clone());
        }
        // Elimination misses a symbol that the earlier ones give only as a fraction.
        self.span.express(self.marked(old, 0)).or_else(|| {
            let (symbol, image) =
                self.new_symbols().zip(&self.images).find(|(_, it)| it.terms() == old.terms())?;
            Some(Form::variable(symbol).with_offset(old.offset() - image.offset()))
        })
    }

    pub fn number(&self, new: &Form) -> Number {
        self.numbers.number(&self.image(new))
    }

    pub fn distance(&self, quantity: &Quantity, new: &Form) -> Interval {
        if quantity.is_absent() {
            return Interval::bottom();
        }
        self.numbers.distance(quantity, &self.image(new))
    }

    /// Whether the new form may have to do with the quantity.
    pub fn is_linked(&self, quantity: &Quantity, new: &Form) -> bool {
        quantity.forms().any(|form| self.numbers.are_linked(form, &self.image(new)))
    }

    /// What some facts imply about the new symbols, as forms that are at most 0.
    pub fn consequences(&self, is_wanted: impl Fn(&Fact) -> bool) -> Vec<Form> {
        let facts = || self.numbers.facts.iter().filter(|fact| is_wanted(fact));
        let sums = self.images.iter().filter(|image| image.terms().len() > 1);
        let mentioned = facts().map(|fact| &fact.direction).chain(sums).flat_map(Form::dimensions);
        let mut dropped: SmallVec<[Symbol; 8]> =
            mentioned.copied().filter(|&symbol| !self.is_kept(symbol)).collect();
        dropped.sort_unstable();
        dropped.dedup();
        let mut rows = Vec::new();
        let mut add = |old: &Form, bounds: &Interval| {
            let (scale, form) = self.span.reduced(self.marked(old, 0));
            let bound = |n: &Int| &form - &Form::constant(n * &scale);
            rows.extend(bounds.high().map(bound));
            rows.extend(bounds.low().map(|low| -&bound(low)));
        };
        facts().for_each(|fact| add(&fact.direction, fact.number.interval()));
        for symbol in dropped {
            let range = self.numbers.range(symbol);
            range.into_iter().for_each(|range| add(&Form::variable(symbol), range.interval()));
        }
        eliminate(rows, self.numbers.tuning.max_facts())
    }

    /// The facts that have a stride, and the disequalities, as far as the new symbols can say them.
    pub fn other_forms(&self) -> impl Iterator<Item = Form> {
        let strided = self.numbers.facts.iter().filter(|fact| fact.number.stride().is_some());
        let forms = strided.map(|fact| &fact.direction).chain(self.numbers.nonzero.iter());
        forms.filter_map(|form| self.express(form))
    }
}

/// Fourier and Motzkin's elimination of the marked symbols. Past `most` rows it drops the longest.
fn eliminate(mut rows: Vec<Form>, most: usize) -> Vec<Form> {
    loop {
        let marked = rows.iter().flat_map(Form::dimensions).filter(|it| it.unmarked().is_some());
        let Some(&symbol) = marked.max() else { break };
        let (with, mut without): (Vec<Form>, Vec<Form>) =
            rows.into_iter().partition(|row| !row.coefficient(&symbol).is_zero());
        let with_sign = |is_positive: bool| {
            let rows = with.iter().map(|row| (row.coefficient(&symbol), row));
            rows.filter(move |(a, _)| a.is_positive() == is_positive)
        };
        for (a, upper) in with_sign(true) {
            for (b, lower) in with_sign(false) {
                let row = upper.scaled(&-&b).plus_multiple(&a, lower);
                without.push(Constraint::at_most_zero(row).tightened().expr);
            }
        }
        // Of parallel rows, the one with the greatest offset says the most.
        without.retain(|row| !row.terms().is_empty());
        without.sort_unstable_by(|a, b| {
            (a.terms().len(), a.terms(), b.offset()).cmp(&(b.terms().len(), b.terms(), a.offset()))
        });
        without.dedup_by(|later, first| later.terms() == first.terms());
        without.truncate(2 * most);
        rows = without;
    }
    debug_assert!(!rows.iter().any(has_marks));
    rows
}
