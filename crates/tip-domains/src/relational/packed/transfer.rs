//! Assumptions, assignments, projections and queries on a packed state.
//!
//! When an operation would make a pack too large, the newest fact wins: its dimensions are cut
//! loose from their more distant relatives. If even that fails, only bounds are kept.

use std::sync::Arc;

use smallvec::SmallVec;

use super::{Pack, Packed, Place, position};
use crate::relational::equalities;
use crate::relational::shape::{Failure, Outcome, Shape};
use crate::{
    Arithmetic, Constraint, Dimension, Int, Interval, Lattice, Linear, Relational, ValueDomain,
};

impl<R: Shape, D: Dimension> Packed<R, D> {
    /// Replaces the dimensions that are constant by their values, so that they join no pack.
    fn folded(&self, expr: &Linear<D>) -> Linear<D> {
        let mut offset = expr.offset().clone();
        let mut terms = SmallVec::<[_; 4]>::new();
        for (dimension, coefficient) in expr.terms() {
            if let Some(Place::Alone(range)) = self.place(dimension)
                && let Some(value) = range.as_constant()
            {
                offset = &offset + &(coefficient * value);
            } else {
                terms.push((dimension.clone(), coefficient.clone()));
            }
        }
        Linear::new(terms, offset)
    }

    /// Merges the packs of the dimensions in `expr` and changes the result, if that fits.
    fn try_change(
        &mut self,
        expr: &Linear<D>,
        change: impl FnOnce(&mut R, &dyn Fn(&D) -> usize) -> Outcome,
    ) -> bool {
        let dimensions = self.with_relatives(expr.dimensions());
        let outcome = self.merged(&dimensions).and_then(|mut shape| {
            change(&mut shape, &|d| position(&dimensions, d))?;
            self.install(dimensions, shape)
        });
        if outcome == Err(Failure::Empty) {
            self.make_bottom();
        }
        outcome != Err(Failure::TooLarge)
    }

    /// Assumes the constraint if that fits, and otherwise changes nothing.
    pub(super) fn try_assume(&mut self, constraint: &Constraint<D>) -> bool {
        let constraint = Constraint { expr: self.folded(&constraint.expr), ..*constraint };
        let constraint = constraint.tightened();
        let (values, allowed) = (self.bounds(&constraint.expr), constraint.allowed());
        let possible = values.clone().met(&allowed);
        match constraint.expr.terms() {
            _ if possible.is_bottom() => self.make_bottom(),
            _ if possible == values && !self.may_cut(&constraint.expr, &values) => {}
            [(dimension, sign)] if self.pack(dimension).is_none() => {
                let offset = Interval::constant(constraint.expr.offset());
                let term = Interval::arithmetic(Arithmetic::Sub, &possible, &offset);
                self.set_range(dimension, if sign.is_negative() { term.negated() } else { term });
            }
            _ => {
                return self.try_change(&constraint.expr, |shape, position| {
                    shape.assume(&[constraint.map(position)])?;
                    shape.tighten()
                });
            }
        }
        true
    }

    /// Whether `expr ≤ 0`, which holds at all integer points, may still cut a corner off a pack.
    fn may_cut(&self, expr: &Linear<D>, values: &Interval) -> bool {
        let pack = expr.dimensions().next().and_then(|first| self.pack(first));
        values.contains(&Int::ZERO)
            && pack.is_some_and(|pack| {
                !pack.shape.is_integral() && expr.dimensions().all(|d| pack.dimensions.contains(d))
            })
    }

    /// Runs `attempt`, loosening the packs of `expr` more and more until it fits.
    fn make_room(&mut self, expr: &Linear<D>, attempt: impl Fn(&mut Self) -> bool) -> bool {
        if attempt(self) {
            return true;
        }
        self.coarsened = true;
        let own: Vec<D> = expr.dimensions().cloned().collect();
        let mut near = own.clone();
        for constraint in self.packs_of(&own).iter().flat_map(|pack| pack.constraints()) {
            if constraint.expr.dimensions().any(|d| own.contains(d)) {
                near.extend(constraint.expr.dimensions().cloned());
            }
        }
        [near, own].iter().any(|group| {
            let mut loosened = self.clone();
            loosened.detach(group);
            let fits = attempt(&mut loosened);
            if fits {
                *self = loosened;
            }
            fits
        })
    }

    fn packs_of(&self, dimensions: &[D]) -> Vec<Arc<Pack<R, D>>> {
        let mut packs: Vec<_> = dimensions.iter().filter_map(|d| self.pack(d).cloned()).collect();
        packs.sort_by(|a, b| a.dimensions[0].cmp(&b.dimensions[0]));
        packs.dedup_by(|a, b| Arc::ptr_eq(a, b));
        packs
    }

    /// Drops the relations between `group` and all other dimensions.
    fn detach(&mut self, group: &[D]) {
        for pack in self.packs_of(group) {
            if !pack.dimensions.iter().all(|d| group.contains(d)) {
                self.clear(&pack.dimensions);
                self.install_part(&pack, |d| group.contains(d).then(|| d.clone()));
                self.install_part(&pack, |d| (!group.contains(d)).then(|| d.clone()));
            }
        }
    }

    /// Adds what `pack` says about those of its dimensions that get a name, which must be unused.
    fn install_part(&mut self, pack: &Pack<R, D>, name: impl Fn(&D) -> Option<D>) {
        let names = pack.dimensions.iter().enumerate().filter_map(|(i, d)| Some((name(d)?, i)));
        let mut names: Vec<(D, usize)> = names.collect();
        names.sort_unstable();
        let (dimensions, kept): (Vec<D>, Vec<usize>) = names.into_iter().unzip();
        if kept.is_empty()
            || pack.shape.project(&kept).and_then(|it| self.install(dimensions.clone(), it)).is_ok()
        {
            return;
        }
        for (dimension, &old) in dimensions.iter().zip(&kept) {
            self.set_range(dimension, pack.shape.bounds(Linear::variable(old).terms()));
        }
        let rename = |Constraint { expr, is_equality }: Constraint<D>| {
            let terms = expr.terms().iter().map(|(d, a)| Some((name(d)?, a.clone())));
            let expr = Linear::new(terms.collect::<Option<Vec<_>>>()?, expr.offset().clone());
            Some(Constraint { expr, is_equality })
        };
        self.assume_what_fits(pack.constraints().into_iter().filter_map(rename).collect());
    }

    /// Bounds each dimension of `expr ≤ 0` by the other terms, without relating them.
    fn assume_bounds(&mut self, expr: &Linear<D>) {
        for (dimension, coefficient) in expr.terms() {
            let term = Linear::variable(dimension.clone()).scaled(coefficient);
            if let Some(rest) = self.bounds(&(expr - &term)).low() {
                let bound = Constraint::at_most_zero(term.with_offset(rest.clone()));
                self.make_room(&term, |state| state.try_assume(&bound));
            }
        }
    }
}

impl<R: Shape, D: Dimension> Relational<D> for Packed<R, D> {
    fn top() -> Self {
        Self { entries: Some(Arc::default()), coarsened: false, widenings: 0 }
    }

    fn assume(&mut self, constraint: &Constraint<D>) {
        if !self.make_room(&constraint.expr, |state| state.try_assume(constraint)) {
            constraint.halves().for_each(|half| self.assume_bounds(&half));
        }
    }

    fn assign(&mut self, target: &D, value: &Linear<D>) {
        let value = self.folded(value);
        let is_alone = self.pack(target).is_none();
        if is_alone && value.dimensions().all(|d| d == target) {
            self.set_range(target, self.bounds(&value));
        } else if value.coefficient(target).is_zero() {
            self.forget(target);
            self.assume(&Constraint::eq(&Linear::variable(target.clone()), &value));
        } else if !self.make_room(&value, |state| {
            state.try_change(&value, |shape, at| shape.update(at(target), &value.map(at)))
        }) {
            let range = self.bounds(&value);
            self.forget(target);
            self.set_range(target, range);
        }
    }

    fn forget(&mut self, dimension: &D) {
        match self.pack(dimension).cloned() {
            None => self.set(dimension, None),
            Some(pack) => {
                self.clear(&pack.dimensions);
                self.install_part(&pack, |d| (d != dimension).then(|| d.clone()));
            }
        }
    }

    fn retain(&mut self, keep: impl Fn(&D) -> bool) {
        let dropped: Vec<D> =
            self.entries().iter().map(|(d, _)| d).filter(|d| !keep(d)).cloned().collect();
        let packs = self.packs_of(&dropped);
        self.clear(&dropped);
        for pack in packs {
            self.clear(&pack.dimensions);
            self.install_part(&pack, |d| keep(d).then(|| d.clone()));
        }
    }

    fn rename(&mut self, name: impl Fn(&D) -> D) {
        let old = self.clone();
        let moved =
            old.places().filter(|(d, place)| place.members(d).iter().any(|d| name(d) != *d));
        let moved: Vec<_> = moved.collect();
        moved.iter().for_each(|(d, place)| self.clear(place.members(d)));
        for (dimension, place) in moved {
            match place {
                Place::Alone(range) => self.set_range(&name(dimension), range.clone()),
                Place::In(pack) => self.install_part(pack, |d| Some(name(d))),
            }
        }
    }

    fn meet(&mut self, other: &Self) {
        self.coarsened |= other.coarsened;
        if other.is_bottom() {
            return self.make_bottom();
        }
        for (dimension, place) in other.places() {
            let members = place.members(dimension);
            if members.iter().all(|d| self.place(d).is_none()) {
                members.iter().for_each(|d| self.set(d, Some(place.clone())));
            } else if self.place(dimension) != Some(place) {
                place.constraints(dimension).iter().for_each(|constraint| self.assume(constraint));
            }
        }
    }

    fn bounds(&self, expr: &Linear<D>) -> Interval {
        if self.is_bottom() {
            return Interval::bottom();
        }
        let mut sum = Interval::constant(expr.offset());
        let mut seen = SmallVec::<[&D; 4]>::new();
        for (dimension, coefficient) in expr.terms() {
            let part = match self.place(dimension) {
                None => return Interval::top(),
                Some(Place::Alone(range)) => {
                    Interval::arithmetic(Arithmetic::Mul, range, &Interval::constant(coefficient))
                }
                Some(Place::In(pack)) if seen.contains(&&pack.dimensions[0]) => continue,
                Some(Place::In(pack)) => {
                    seen.push(&pack.dimensions[0]);
                    let local = |(d, a): &(D, Int)| {
                        Some((pack.dimensions.binary_search(d).ok()?, a.clone()))
                    };
                    let terms: SmallVec<[_; 4]> = expr.terms().iter().filter_map(local).collect();
                    pack.shape.bounds(&terms)
                }
            };
            sum = Interval::arithmetic(Arithmetic::Add, &sum, &part);
        }
        sum
    }

    fn constraints(&self) -> Vec<Constraint<D>> {
        if self.is_bottom() {
            return vec![Constraint::at_most_zero(Linear::constant(Int::ONE))];
        }
        let all = self.places().flat_map(|(dimension, place)| place.constraints(dimension));
        let mut all: Vec<_> = all.map(|constraint| constraint.tightened()).collect();
        all.sort_by(|a, b| a.expr.dimensions().cmp(b.expr.dimensions()).then_with(|| a.cmp(b)));
        all
    }

    fn dimensions(&self) -> Vec<D> {
        self.entries().iter().map(|(dimension, _)| dimension.clone()).collect()
    }

    fn related(&self, dimension: &D) -> Vec<D> {
        self.pack(dimension).map_or_else(|| vec![dimension.clone()], |pack| pack.dimensions.clone())
    }

    fn expand(&mut self, from: &D, to: &D) {
        if from == to {
            return;
        }
        self.forget(to);
        let Some(place) = self.place(from) else { return };
        let mut constraints = place.constraints(from);
        constraints.retain(|constraint| !constraint.expr.coefficient(from).is_zero());
        for constraint in constraints {
            self.assume(&constraint.map(|d| if d == from { to.clone() } else { d.clone() }));
        }
    }

    fn definition(&self, dimension: &D, usable: impl Fn(&D) -> bool) -> Option<Linear<D>> {
        if let Some(value) = self.range(dimension).as_constant() {
            return Some(Linear::constant(value.clone()));
        }
        let zeros = equalities::zeros(&self.pack(dimension)?.constraints());
        equalities::solve(&zeros, dimension, usable)
    }

    fn was_coarsened(&self) -> bool {
        self.coarsened
    }
}
