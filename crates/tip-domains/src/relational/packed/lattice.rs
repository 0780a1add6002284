//! Order, join and widening of packed states.
//!
//! Only the packs that differ take part. They fall into blocks: the smallest sets of dimensions
//! that consist of whole packs on both sides. An exact join takes all blocks together, because
//! `x = 0, y = 0` or `x = 1, y = 2` relates `x` and `y`. Widening can take one block at a time.

use std::collections::BTreeSet;

use super::{Packed, Place};
use crate::relational::equalities;
use crate::relational::shape::{Outcome, Shape};
use crate::{Constraint, Dimension, Lattice, Linear, Relational, Thresholds};

/// Blocks are joined together only up to this weight, as the hull of heavier ones is mostly noise.
const MAX_GROUP_WEIGHT: usize = 32;
/// So many widenings in a row keep stable constraints that are only implied.
const EAGER_WIDENINGS: u8 = 8;
/// After so many, each widening forgets the packs that grew. That ends every sequence, whatever
/// closure, rounding and the caps have done to the argument for the standard widening.
const MAX_WIDENINGS: u8 = 40;

/// What it costs to put some dimensions of a state in one shape.
#[derive(Clone, Copy)]
struct Cost {
    freedom: usize,
    weight: usize,
}

impl Cost {
    const NONE: Self = Self { freedom: 0, weight: 1 };

    fn and(self, other: Self) -> Self {
        Self {
            freedom: self.freedom + other.freedom,
            weight: self.weight.saturating_mul(other.weight),
        }
    }
}

impl<R: Shape, D: Dimension> Packed<R, D> {
    fn satisfies(&self, dimension: &D, place: &Place<R, D>) -> bool {
        match place {
            Place::Alone(range) => self.range(dimension).leq(range),
            Place::In(pack) => pack.constraints().iter().all(|constraint| self.entails(constraint)),
        }
    }

    /// What one side leaves open is open in a join, and projecting it away first is cheaper.
    /// That would round a pack with fractional vertices, which then might not lie below the join.
    fn drop_what_is_open_in(&mut self, other: &Self) {
        let old = self.clone();
        self.retain(|d| {
            other.place(d).is_some() || old.pack(d).is_some_and(|pack| !pack.shape.is_integral())
        });
    }

    fn blocks(&self, other: &Self) -> Vec<Vec<D>> {
        let mut seen = BTreeSet::new();
        let mut blocks = Vec::new();
        for (start, _) in self.places_unlike(other).chain(other.places_unlike(self)) {
            let (mut block, mut pending) = (Vec::new(), vec![start]);
            while let Some(dimension) = pending.pop() {
                if seen.insert(dimension) {
                    block.push(dimension.clone());
                    let packs = [self, other].into_iter().filter_map(|state| state.pack(dimension));
                    pending.extend(packs.flat_map(|pack| &pack.dimensions));
                }
            }
            block.sort_unstable();
            blocks.extend((!block.is_empty()).then_some(block));
        }
        blocks.sort_unstable();
        blocks
    }

    fn cost(&self, dimensions: &[D]) -> Cost {
        let cost = |dimension: &D| match self.place(dimension) {
            Some(Place::In(pack)) if pack.dimensions[0] != *dimension => Cost::NONE,
            Some(Place::In(pack)) => {
                Cost { freedom: pack.shape.freedom(), weight: pack.shape.weight() }
            }
            Some(Place::Alone(range)) if range.as_constant().is_some() => Cost::NONE,
            Some(Place::Alone(range)) if range.low().and(range.high()).is_some() => {
                Cost { freedom: 1, weight: R::RANGE_WEIGHT }
            }
            _ => Cost { freedom: 1, weight: 1 },
        };
        dimensions.iter().map(cost).fold(Cost::NONE, Cost::and)
    }

    /// Gathers the blocks into groups that are cheap enough to join. Constants cost nothing and
    /// packs are the likeliest to be related to them, so those come first.
    fn groups(&self, other: &Self) -> Vec<Vec<Vec<D>>> {
        let costs = |block: &[D]| [self.cost(block), other.cost(block)];
        let mut blocks = self.blocks(other);
        blocks.sort_by_cached_key(|block| {
            (costs(block).iter().any(|cost| cost.freedom > 0), block.len() == 1)
        });
        let mut groups: Vec<Vec<Vec<D>>> = Vec::new();
        let (mut size, mut total) = (0, [Cost::NONE; 2]);
        for block in blocks {
            let own = costs(&block);
            let sum = [total[0].and(own[0]), total[1].and(own[1])];
            let is_cheap = |side: usize| {
                sum[side].freedom <= R::MAX_FREEDOM
                    && (sum[side].weight <= MAX_GROUP_WEIGHT || total[side].weight == 1)
            };
            let fits = size + block.len() <= R::MAX_DIMENSIONS && is_cheap(0) && is_cheap(1);
            (size, total) = if fits { (size + block.len(), sum) } else { (block.len(), own) };
            match groups.last_mut() {
                Some(group) if fits => group.push(block),
                _ => groups.push(vec![block]),
            }
        }
        groups
    }

    /// Sets `dimensions` to a combination of what `a` and `b` say about them, if that fits.
    fn try_combine(
        &mut self,
        dimensions: &[D],
        [a, b]: [&Self; 2],
        combine: impl FnOnce(&R, &R) -> Outcome<R>,
    ) -> bool {
        let shape = a.merged(dimensions).and_then(|a| combine(&a, &b.merged(dimensions)?));
        shape.and_then(|shape| self.install(dimensions.to_vec(), shape)).is_ok()
    }

    /// Joins a group of blocks: together if that fits, else in halves, and a single block that
    /// does not fit by relaxing the constraints of each side.
    fn join_group(&mut self, group: &[Vec<D>], sides: [&Self; 2]) {
        let mut dimensions = group.concat();
        dimensions.sort_unstable();
        if let [only] = &dimensions[..] {
            return self.set_range(only, sides[0].range(only).joined(&sides[1].range(only)));
        }
        if self.try_combine(&dimensions, sides, R::join) {
            return;
        }
        if let [block] = group {
            self.join_weakly(block, sides);
        } else {
            self.coarsened = true;
            let (first, second) = group.split_at(group.len() / 2);
            self.join_group(first, sides);
            self.join_group(second, sides);
        }
    }

    /// Keeps the bounds, the common equalities, and each side's constraints relaxed until they
    /// hold on the other.
    fn join_weakly(&mut self, block: &[D], [a, b]: [&Self; 2]) {
        for dimension in block {
            self.set_range(dimension, a.range(dimension).joined(&b.range(dimension)));
        }
        let constraints = [a, b].map(|side| side.constraints_on(block));
        let common = equalities::common(&constraints.each_ref().map(|it| equalities::zeros(it)));
        let common = common.into_iter().map(|expr| Constraint { expr, is_equality: true });
        let relaxed =
            constraints.iter().flatten().flat_map(Constraint::halves).filter_map(|expr| {
                let excess = a.bounds(&expr).joined(&b.bounds(&expr)).high()?.clone();
                Some(Constraint::le(&expr, &Linear::constant(excess)))
            });
        self.assume_what_fits(common.chain(relaxed).collect());
    }

    fn constraints_on(&self, block: &[D]) -> Vec<Constraint<D>> {
        let places = self.places().filter(|(dimension, _)| block.contains(dimension));
        places.flat_map(|(dimension, place)| place.constraints(dimension)).collect()
    }

    /// Widens one block of `old`, which `self` is a copy of.
    fn widen_block(&mut self, block: &[D], old: &Self, larger: &Self) {
        let widened_range = |dimension: &D| {
            let mut range = old.range(dimension);
            range.widen(&larger.range(dimension), &Thresholds::default());
            range
        };
        let eager = old.widenings < EAGER_WIDENINGS;
        if let [only] = block {
            self.set_range(only, widened_range(only));
        } else if !self.try_combine(block, [old, larger], |a, b| a.widen(b, eager)) {
            block.iter().for_each(|dimension| self.set_range(dimension, widened_range(dimension)));
            let halves = old.constraints_on(block).into_iter().flat_map(|it| it.halves());
            let stable = halves.map(Constraint::at_most_zero).filter(|it| larger.entails(it));
            self.assume_what_fits(stable.collect());
        }
    }
}

impl<R: Shape, D: Dimension> Lattice for Packed<R, D> {
    fn bottom() -> Self {
        Self { entries: None, coarsened: false, widenings: 0 }
    }

    fn is_bottom(&self) -> bool {
        self.entries.is_none()
    }

    fn join(&mut self, other: &Self) {
        self.coarsened |= other.coarsened;
        if other.leq(self) {
            return;
        }
        self.widenings = 0;
        if self.leq(other) {
            return self.entries.clone_from(&other.entries);
        }
        let mut theirs = other.clone();
        theirs.drop_what_is_open_in(self);
        self.drop_what_is_open_in(&theirs);
        let mine = self.clone();
        let groups = mine.groups(&theirs);
        self.coarsened |= theirs.coarsened || groups.len() > 1;
        for group in groups {
            self.join_group(&group, [&mine, &theirs]);
        }
    }

    fn leq(&self, other: &Self) -> bool {
        self.is_bottom()
            || (!other.is_bottom()
                && other.places_unlike(self).all(|(d, place)| self.satisfies(d, place)))
    }

    /// The standard widening, which has no use for thresholds. A sequence of widenings ends as
    /// long as each is applied to the unchanged result of the one before.
    fn widen(&mut self, next: &Self, _thresholds: &Thresholds) {
        self.coarsened |= next.coarsened;
        if self.is_bottom() || next.leq(self) {
            return self.join(next);
        }
        let old = self.clone();
        if old.widenings < MAX_WIDENINGS {
            let larger = old.clone().joined(next);
            self.coarsened |= larger.coarsened;
            for block in old.blocks(&larger) {
                self.widen_block(&block, &old, &larger);
            }
        } else {
            self.coarsened = true;
            for (dimension, place) in old.places_unlike(next) {
                if !next.satisfies(dimension, place) {
                    self.clear(place.members(dimension));
                }
            }
        }
        self.widenings = old.widenings.saturating_add(1);
    }
}
