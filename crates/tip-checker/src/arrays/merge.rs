//! Join and order of the cells of one block in two states.
//!
//! Any bounds are sound for a join, since each side can be read between them. Good ones are those
//! that move with a variable: 0 before a loop's first round and 1 after it is just its counter.

use tip_domains::Int;

use super::{Cells, differ_in_kind, is_empty, join_all};
use crate::numbers::{Cover, Form, Merger, Numbers, Quantity, constant};
use crate::values::Value;

/// The cells of a block in one state.
#[derive(Clone, Copy)]
struct Side<'a> {
    cells: &'a Cells,
    size: &'a Quantity,
    numbers: &'a Numbers,
}

impl<'a> Side<'a> {
    /// The values of the segments that may have a cell in `start..end`.
    fn between(
        self,
        start: Option<&'a Form>,
        end: Option<&'a Form>,
    ) -> impl Iterator<Item = &'a Value> {
        let Self { cells, size, numbers } = self;
        let is_at_most = |a: Option<&Form>, b: Option<&Form>| {
            a.zip(b).is_some_and(|(a, b)| numbers.is_at_most(a, b))
        };
        let count = if is_empty(start, end, size, numbers) { 0 } else { cells.bounded.len() + 1 };
        (0..count)
            .take_while(move |&segment| !is_at_most(end, cells.start(segment)))
            .filter(move |&segment| {
                !is_at_most(cells.end(segment), start)
                    && !is_empty(cells.start(segment), cells.end(segment), size, numbers)
            })
            .map(|segment| cells.value(segment))
    }

    /// Where a bound of the join may lie on this side, in order: at its own bounds, at either end of
    /// the block, or at a bound of the other side that means the same here.
    fn positions(self, own: &[Form], theirs: &[Form], merger: &Merger) -> Vec<Form> {
        let mut positions = own.to_vec();
        for bound in theirs.iter().filter(|bound| merger.keeps(bound)) {
            if !positions.contains(bound) {
                let at = positions.iter().rposition(|own| self.numbers.is_at_most(own, bound));
                positions.insert(at.map_or(0, |at| at + 1), bound.clone());
            }
        }
        positions.insert(0, constant(0));
        positions.extend(self.size.form().cloned());
        positions
    }
}

/// The bounds of the join, each with its value on the two sides.
fn common_bounds(left: Side, right: Side, merger: &Merger) -> Vec<(Form, [Form; 2])> {
    let own = [(0, left), (1, right)]
        .map(|(at, side)| Vec::from_iter(side.cells.bounds().map(|it| merger.restated(at, it))));
    let mine = left.positions(&own[0], &own[1], merger);
    let theirs = right.positions(&own[1], &own[0], merger);
    let (mut bounds, mut from) = (Vec::<(Form, [Form; 2])>::new(), 0);
    for a in &mine {
        let start = from;
        for (at, b) in theirs.iter().enumerate().skip(start) {
            let is_own = own[0].contains(a) || own[1].contains(b);
            let is_plain = |form: &Form| form.terms().iter().all(|(_, a)| a.abs() == Int::ONE);
            if is_own
                && let Some(bound) = merger.express(a, b).filter(is_plain)
                && bounds.iter().all(|(known, _)| *known != bound)
            {
                bounds.push((bound, [a.clone(), b.clone()]));
                from = at;
                // Where `a` and `b` are the same, what follows `b` is better matched with what follows `a`.
                if own[0].iter().skip_while(|it| *it != a).nth(1).is_some() {
                    break;
                }
            }
        }
    }
    bounds.truncate(left.numbers.tuning.max_segments() - 1);
    bounds
}

impl Cells {
    /// Covers the cells in `start..end` of a block of this size.
    pub fn between(&self, [start, end]: [&Form; 2], size: &Quantity, numbers: &Numbers) -> Value {
        join_all(Side { cells: self, size, numbers }.between(Some(start), Some(end)), numbers)
    }

    /// Each side comes with the size of its block.
    pub fn merged([left, right]: [(&Cells, &Quantity); 2], merger: &Merger) -> Cells {
        let numbers = merger.sides();
        let [left, right] = [(left, numbers[0]), (right, numbers[1])]
            .map(|((cells, size), numbers)| Side { cells, size, numbers });
        if let Some((left, right)) = left.cells.uniform().zip(right.cells.uniform()) {
            return left.merged(right, merger).into();
        }
        let mut bounds =
            if merger.growth.is_final() { Vec::new() } else { common_bounds(left, right, merger) };
        loop {
            let value = |segment: usize| {
                let [left, right] = [(left, 0), (right, 1)].map(|(side, at)| {
                    let bound = |index: Option<usize>| Some(&bounds.get(index?)?.1[at]);
                    let values = side.between(bound(segment.checked_sub(1)), bound(Some(segment)));
                    join_all(values, side.numbers)
                });
                left.merged(&right, merger)
            };
            let mut values: Vec<Value> = (0..=bounds.len()).map(value).collect();
            let (count, mut before, mut later) = (bounds.len(), &values[0], values[1..].iter());
            bounds.retain(|(bound, _)| {
                let Some(after) = later.next().filter(|after| !after.is_bottom()) else {
                    return false;
                };
                is_telling(bound, std::mem::replace(&mut before, after), after, merger)
            });
            if bounds.len() == count {
                let last = values.pop().unwrap_or_default();
                let bounded = values.into_iter().zip(bounds).map(|(value, (end, _))| (value, end));
                return Cells { bounded: bounded.collect(), last };
            }
        }
    }

    /// `size` is that of this block.
    pub fn is_covered(&self, size: &Quantity, other: &Cells, cover: &Cover) -> bool {
        let leq = |mine: &Value, theirs| mine.leq_by(theirs, &|a, b| cover.covers(a, b));
        if let Some((mine, theirs)) = self.uniform().zip(other.uniform()) {
            return leq(mine, theirs);
        }
        let side = Side { cells: self, size, numbers: cover.small };
        (0..=other.bounded.len()).all(|segment| {
            let [start, end] =
                [other.start(segment), other.end(segment)].map(|it| it.map(|it| cover.image(it)));
            side.between(start.as_ref(), end.as_ref()).all(|mine| leq(mine, other.value(segment)))
        })
    }
}

/// Whether the bound between two values is worth keeping.
fn is_telling(bound: &Form, before: &Value, after: &Value, merger: &Merger) -> bool {
    before != after
        && !before.is_bottom()
        && (bound.as_constant().is_some()
            || differ_in_kind(before, after)
            || merger.growth.level.is_thorough())
}
