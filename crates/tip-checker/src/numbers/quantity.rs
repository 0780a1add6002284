//! A number in memory, which may stand for several numbers of a run, or for none.
//!
//! The elements of an array are several, and the size of a pointer that is null is none. So what a
//! quantity says holds for *each* of its numbers, and is not assumed until one of them is read.

use std::sync::Arc;

use smallvec::SmallVec;
use tip_domains::{Arithmetic, Int, Interval, Lattice, Number, ValueDomain};

use super::{Form, Numbers};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub enum Quantity {
    #[default]
    Absent,
    /// Each number equals the form.
    Exact(Arc<Form>),
    Bounded(Arc<Bounds>),
    Any,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Bounds {
    pub(super) number: Number,
    pub(super) links: Vec<Link>,
}

/// A symbolic bound: each number minus `form` lies in `distance`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Link {
    /// Its offset is 0.
    pub form: Form,
    pub distance: Interval,
}

impl From<Form> for Quantity {
    fn from(form: Form) -> Self {
        Quantity::Exact(Arc::new(form))
    }
}

impl From<Number> for Quantity {
    fn from(number: Number) -> Self {
        match number.as_constant() {
            Some(n) => Form::constant(n.clone()).into(),
            None => Quantity::bounded(number, Vec::new()),
        }
    }
}

impl Quantity {
    fn bounded(number: Number, links: Vec<Link>) -> Self {
        match () {
            _ if number.is_bottom() => Quantity::Absent,
            _ if links.is_empty() && number == Number::top() => Quantity::Any,
            _ => Quantity::Bounded(Arc::new(Bounds { number, links })),
        }
    }

    pub fn is_absent(&self) -> bool {
        matches!(self, Quantity::Absent)
    }

    pub fn form(&self) -> Option<&Form> {
        if let Quantity::Exact(form) = self { Some(form) } else { None }
    }

    pub fn as_constant(&self) -> Option<&Int> {
        self.form()?.as_constant()
    }

    pub(super) fn links(&self) -> &[Link] {
        if let Quantity::Bounded(bounds) = self { &bounds.links } else { &[] }
    }

    /// The forms that it mentions.
    pub fn forms(&self) -> impl Iterator<Item = &Form> {
        let exact = self.form().filter(|form| !form.terms().is_empty());
        exact.into_iter().chain(self.links().iter().map(|link| &link.form))
    }

    /// The same in terms of other symbols.
    pub fn translated(&self, translate: impl Fn(&Form) -> Form) -> Self {
        match self {
            Quantity::Exact(form) if !form.terms().is_empty() => translate(form).into(),
            Quantity::Bounded(bounds) if !bounds.links.is_empty() => {
                let (mut number, mut links) = (bounds.number.clone(), Vec::new());
                for link in &bounds.links {
                    let form = translate(&link.form);
                    let distance = link.distance.plus(&Interval::constant(form.offset()));
                    if form.terms().is_empty() {
                        number.meet(&distance.into());
                    } else {
                        links.push(Link { form: form.with_offset(Int::ZERO), distance });
                    }
                }
                Quantity::bounded(number, links)
            }
            _ => self.clone(),
        }
    }
}

impl Numbers {
    pub fn number_of(&self, quantity: &Quantity) -> Number {
        match quantity {
            Quantity::Absent => Number::bottom(),
            Quantity::Exact(form) => self.number(form),
            Quantity::Bounded(bounds) => {
                bounds.links.iter().fold(bounds.number.clone(), |all, it| {
                    all.met(&sum(&self.interval(&it.form), &it.distance).into())
                })
            }
            Quantity::Any => Number::top(),
        }
    }

    /// Bounds each number of the quantity minus the form.
    pub fn distance(&self, quantity: &Quantity, from: &Form) -> Interval {
        match quantity {
            Quantity::Absent => Interval::bottom(),
            Quantity::Exact(form) => self.interval(&(&**form - from)),
            Quantity::Bounded(bounds) => {
                let apart = sum(bounds.number.interval(), &self.interval(from).negated());
                bounds.links.iter().fold(apart, |all, link| {
                    all.met(&sum(&self.interval(&(&link.form - from)), &link.distance))
                })
            }
            Quantity::Any => Interval::top(),
        }
    }

    /// Reads one of the quantity's numbers, as `expand` does in Gopan et al., "Numeric Domains with
    /// Summarized Dimensions". The caller knows that every run has one.
    pub fn pick(&mut self, quantity: &Quantity) -> Form {
        let bounds = match quantity {
            Quantity::Exact(form) => return Form::clone(form),
            Quantity::Bounded(bounds) => bounds,
            Quantity::Absent | Quantity::Any => return self.fresh(Number::top()),
        };
        let exact = |link: &Link| Some(link.form.with_offset(link.distance.as_constant()?.clone()));
        let form = bounds.links.iter().find_map(exact);
        let form = form.unwrap_or_else(|| self.fresh(bounds.number.clone()));
        // After a contradiction no run is here, and any result will do.
        self.restrict(&form, &bounds.number);
        for link in &bounds.links {
            self.restrict(&(&form - &link.form), &link.distance.clone().into());
        }
        form
    }

    /// Adds a form to each number.
    pub fn moved(&self, quantity: &Quantity, by: &Form) -> Quantity {
        match quantity {
            Quantity::Exact(form) => (&**form + by).into(),
            Quantity::Bounded(bounds) => {
                Number::arithmetic(Arithmetic::Add, &bounds.number, &self.number(by)).into()
            }
            _ => quantity.clone(),
        }
    }

    /// Stands for the numbers of both: the join behind a weak update.
    pub fn either(&self, a: &Quantity, b: &Quantity) -> Quantity {
        match (a, b) {
            (Quantity::Absent, only) | (only, Quantity::Absent) => return only.clone(),
            (Quantity::Any, _) | (_, Quantity::Any) => return Quantity::Any,
            _ if a == b => return a.clone(),
            _ => {}
        }
        let own = || a.forms().chain(b.forms());
        let exact = a.form().into_iter().chain(b.form());
        let candidates = own().cloned().chain(exact.flat_map(|form| self.relatives(form)));
        let number = self.number_of(a).joined(&self.number_of(b));
        self.quantity(number, candidates, |form| {
            let distance = self.distance(a, form);
            if distance == Interval::top() {
                distance
            } else {
                distance.joined(&self.distance(b, form))
            }
        })
    }

    /// The quantity within `number`, with a link to each candidate that says something new.
    pub(super) fn quantity(
        &self,
        number: Number,
        candidates: impl Iterator<Item = Form>,
        distance_from: impl Fn(&Form) -> Interval,
    ) -> Quantity {
        let mut quantity = Quantity::bounded(number.clone(), Vec::new());
        let (mut links, mut seen) = (Vec::<Link>::new(), SmallVec::<[Form; 4]>::new());
        for form in candidates.map(|form| self.folded(&form).with_offset(Int::ZERO)) {
            if form.terms().is_empty() || seen.contains(&form) {
                continue;
            }
            seen.push(form.clone());
            let found = distance_from(&form);
            if found == Interval::top() || found.is_bottom() {
                continue;
            }
            if let Some(offset) = found.as_constant().map(|n| form.with_offset(n.clone()))
                && self.number(&offset).leq(&number)
            {
                return offset.into();
            }
            let known = self.distance(&quantity, &form);
            let low = found.low().filter(|&low| known.low().is_none_or(|old| low > old));
            let high = found.high().filter(|&high| known.high().is_none_or(|old| high < old));
            if low.or(high).is_some() && links.len() < self.tuning.max_links() {
                let is_exact = found.as_constant().is_some();
                let distance =
                    if is_exact { found } else { Interval::new(low.cloned(), high.cloned()) };
                links.push(Link { form, distance });
                quantity = Quantity::bounded(number.clone(), links.clone());
            }
        }
        if links.is_empty() { number.into() } else { quantity }
    }
}

fn sum(a: &Interval, b: &Interval) -> Interval {
    if a.is_bottom() || b.is_bottom() { Interval::bottom() } else { a.plus(b) }
}
