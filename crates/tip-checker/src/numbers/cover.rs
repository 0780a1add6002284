//! The order: whether a large state covers a small one.
//!
//! It does if each of its symbols can be given a value, in terms of the small state's symbols, that
//! makes all its claims true there. The values are guessed from the places, and then checked.

use std::cell::LazyCell;

use tip_domains::{Int, Interval, Lattice, Number, ValueDomain};

use super::{Form, Numbers, Pairs, Quantity, Role, Symbol};

pub struct Cover<'a> {
    pub small: &'a Numbers,
    large: &'a Numbers,
    /// Any other symbol stands for the one of the same name.
    values: Vec<(Symbol, Form)>,
    /// A place that looks the same in both states may mean something else in each.
    pub renames_shared: bool,
}

impl<'a> Cover<'a> {
    /// The left side of each pair is the small state's.
    pub fn new(small: &'a Numbers, large: &'a Numbers, mut pairs: Pairs) -> Self {
        let mut cover = Self { small, large, values: Vec::new(), renames_shared: false };
        pairs.differing.sort_by_key(|(role, [_, theirs])| (theirs.terms().len(), *role));
        for (role, [mine, theirs]) in &pairs.differing {
            let is_open = |(symbol, _): &&(Symbol, Int)| {
                let is_taken =
                    pairs.held.contains(symbol) || *role == Role::Summary && pairs.mentions(symbol);
                !is_taken && cover.value(*symbol).is_none()
            };
            if let Some((symbol, coefficient)) = theirs.terms().iter().rfind(is_open) {
                let rest = theirs.plus_multiple(&-coefficient, &Form::variable(*symbol));
                let value = (&**mine - &cover.image(&rest)).divided(coefficient);
                cover.values.extend(value.map(|value| (*symbol, value)));
            }
        }
        cover.renames_shared = cover.values.iter().any(|(symbol, _)| pairs.mentions(symbol));
        cover
    }

    fn value(&self, symbol: Symbol) -> Option<&Form> {
        self.values.iter().find(|(known, _)| *known == symbol).map(|(_, value)| value)
    }

    /// A form of the large state, in terms of the small one.
    pub fn image(&self, form: &Form) -> Form {
        form.substituted(|&symbol| self.value(symbol))
    }

    /// The value of each of the large state's symbols.
    pub fn images(&self) -> Vec<Form> {
        (0..self.large.next).map(|symbol| self.image(&Form::variable(Symbol(symbol)))).collect()
    }

    pub fn covers(&self, small: &Quantity, large: &Quantity) -> bool {
        let is_within = |form: &Form, distance: &Interval| {
            self.small.distance(small, &self.image(form)).leq(distance)
        };
        match large {
            _ if small.is_absent() => true,
            Quantity::Absent => false,
            Quantity::Exact(form) => {
                small.form() == Some(&self.image(form))
                    || form
                        .as_constant()
                        .is_some_and(|n| self.small.number_of(small).leq(&Number::constant(n)))
                    || is_within(form, &Interval::constant(&Int::ZERO))
            }
            Quantity::Bounded(bounds) => {
                self.small.number_of(small).leq(&bounds.number)
                    && bounds.links.iter().all(|link| is_within(&link.form, &link.distance))
            }
            Quantity::Any => true,
        }
    }

    /// Whether all that the large state knows of its symbols is true of their values.
    pub fn covers_numbers(&self) -> bool {
        let (small, large) = (self.small, self.large);
        let holds = |form: &Form, bound: &Number| small.number(&self.image(form)).leq(bound);
        let is_moved = |form: &Form| form.dimensions().any(|&symbol| self.value(symbol).is_some());
        large.ranges.iter().all(|(key, range)| {
            let symbol = Symbol(key as u32);
            self.value(symbol).is_none() && small.range(symbol) == Some(range)
                || holds(&Form::variable(symbol), range)
        }) && large.facts.iter().all(|fact| {
            !is_moved(&fact.direction) && small.facts.contains(fact)
                || holds(&fact.direction, &fact.number)
        }) && large.nonzero.iter().all(|form| holds(form, &Number::top().without_zero()))
            && large.operations.iter().all(|operation| {
                let image = operation.map(|form| Some(self.image(form)));
                image.is_some_and(|image| small.operations.contains(&image))
            })
            && self.covers_polynomials()
    }

    fn covers_polynomials(&self) -> bool {
        let ideal = LazyCell::new(|| self.small.ideal());
        self.large.polynomials().all(|zero| {
            let image = self.small.expanded(&zero, |&it| Some(self.image(&Form::variable(it))));
            image.is_some_and(|image| image.is_zero() || ideal.contains(image))
        })
    }
}
