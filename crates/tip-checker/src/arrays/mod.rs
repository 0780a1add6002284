//! The arrays layer: the cells of a block, cut into *segments* at symbolic bounds, after Cousot,
//! Cousot and Logozzo (2011). Halfway through a loop that fills `malloc(n)` they are
//!
//! ```text
//! │ [0, 9] │ uninitialized │
//! 0        i               n
//! ```
//!
//! A cell belongs to the first segment that ends above its index. So segments may be empty, and
//! their bounds need not be known to be in order. With one segment, the array is *smashed*.

mod drift;
mod merge;
#[cfg(test)]
mod tests;

use std::ops::RangeInclusive;

pub use drift::{loaded_from, stored_at};
use smallvec::SmallVec;
use tip_domains::{Comparison, Int};

use crate::numbers::{Form, Numbers, Quantity, constant};
use crate::tuning::Level;
use crate::values::Value;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cells {
    /// Each segment but the last, with its end.
    bounded: Vec<(Value, Form)>,
    last: Value,
}

impl From<Value> for Cells {
    fn from(last: Value) -> Self {
        Self { bounded: Vec::new(), last }
    }
}

impl Cells {
    /// One cell for each value.
    pub fn of(mut values: Vec<Value>, numbers: &Numbers) -> Self {
        let last = values.pop().unwrap_or_default();
        let cells =
            Self { bounded: values.into_iter().zip((1..).map(constant)).collect(), last }.tidied();
        if cells.bounded.len() < numbers.tuning.max_segments() {
            cells
        } else {
            cells.all(numbers).into()
        }
    }

    /// The value of all cells, if there is only one segment.
    pub fn uniform(&self) -> Option<&Value> {
        self.bounded.is_empty().then_some(&self.last)
    }

    pub fn values(&self) -> impl Iterator<Item = &Value> {
        self.bounded.iter().map(|(value, _)| value).chain([&self.last])
    }

    pub fn values_mut(&mut self) -> impl Iterator<Item = &mut Value> {
        self.bounded.iter_mut().map(|(value, _)| value).chain([&mut self.last])
    }

    pub fn bounds(&self) -> impl Iterator<Item = &Form> {
        self.bounded.iter().map(|(_, end)| end)
    }

    fn end(&self, segment: usize) -> Option<&Form> {
        self.bounded.get(segment).map(|(_, end)| end)
    }

    fn start(&self, segment: usize) -> Option<&Form> {
        self.end(segment.checked_sub(1)?)
    }

    fn value(&self, segment: usize) -> &Value {
        self.bounded.get(segment).map_or(&self.last, |(value, _)| value)
    }

    /// Covers every cell.
    pub fn all(&self, numbers: &Numbers) -> Value {
        join_all(self.values(), numbers)
    }

    /// The segments that an index may be in.
    fn segments_at(&self, index: &Quantity, numbers: &Numbers) -> SmallVec<[usize; 4]> {
        let mut found = SmallVec::new();
        for (segment, end) in self.bounds().enumerate() {
            let distance = numbers.distance(index, end);
            if distance.low().is_none_or(Int::is_negative) {
                found.push(segment);
            }
            if distance.high().is_some_and(Int::is_negative) {
                return found;
            }
        }
        found.push(self.bounded.len());
        found
    }

    /// What is known if the index is in one segment, for each that it may be in. `None` for too many.
    pub fn cases(&self, index: &Form, numbers: &Numbers) -> Option<Vec<Numbers>> {
        let segments = self.segments_at(&index.clone().into(), numbers);
        let (mut rest, mut cases) = (numbers.clone(), Vec::new());
        (segments.len() <= numbers.tuning.max_segment_cases()).then_some(())?;
        for end in segments[..segments.len() - 1].iter().filter_map(|&segment| self.end(segment)) {
            let mut inside = rest.clone();
            cases.extend(inside.assume(index, Comparison::Lt, end).then_some(inside));
            if !rest.assume(index, Comparison::Ge, end) {
                return Some(cases);
            }
        }
        cases.push(rest);
        Some(cases)
    }

    pub fn read(&self, index: &Quantity, numbers: &Numbers) -> Value {
        let segments = self.segments_at(index, numbers);
        join_all(segments.into_iter().map(|segment| self.value(segment)), numbers)
    }

    /// A weak update: each cell that may be at `index` may have changed.
    pub fn add(&mut self, index: &Quantity, numbers: &Numbers, change: impl Fn(&mut Value)) {
        let segments = self.segments_at(index, numbers);
        for (_, value) in self.values_mut().enumerate().filter(|(at, _)| segments.contains(at)) {
            let mut changed = value.clone();
            change(&mut changed);
            *value = value.or(&changed, numbers);
        }
    }

    /// A strong update of one cell in a block of this size, where that is possible and worth a segment.
    pub fn set(
        &mut self,
        (index, size): (&Quantity, &Quantity),
        numbers: &Numbers,
        level: Level,
        change: impl Fn(&mut Value),
    ) {
        let (&[segment], Some(at)) = (&self.segments_at(index, numbers)[..], index.form()) else {
            return self.add(index, numbers, change);
        };
        let (old, mut new) = (self.value(segment).clone(), self.value(segment).clone());
        change(&mut new);
        let is_worthwhile = !old.is_bottom()
            && (at.as_constant().is_some() || differ_in_kind(&old, &new) || level.is_thorough());
        if !is_worthwhile || self.bounded.len() + 2 > numbers.tuning.max_segments() {
            return self.add(index, numbers, change);
        }
        self.bounded.splice(segment..segment, [(old, at.clone()), (new, at.plus(1))]);
        self.drop_empty_among(segment..=segment + 2, size, numbers);
    }

    pub fn drop_empty(&mut self, size: &Quantity, numbers: &Numbers) {
        self.drop_empty_among(0..=self.bounded.len(), size, numbers);
    }

    fn drop_empty_among(
        &mut self,
        segments: RangeInclusive<usize>,
        size: &Quantity,
        numbers: &Numbers,
    ) {
        for segment in segments.rev() {
            if !self.bounded.is_empty()
                && is_empty(self.start(segment), self.end(segment), size, numbers)
            {
                if segment < self.bounded.len() {
                    self.bounded.remove(segment);
                } else if let Some((value, _)) = self.bounded.pop() {
                    self.last = value;
                }
            }
        }
        *self = std::mem::take(self).tidied();
    }

    /// Neighbours with the same value become one segment. That may take in cells of later ones if
    /// the bounds are out of order, so only the last two, or those with constant bounds, are merged.
    fn tidied(mut self) -> Self {
        while self.bounded.pop_if(|(value, _)| *value == self.last).is_some() {}
        self.bounded.dedup_by(|(value, end), (before, start)| {
            let is_same =
                value == before && (&*end - start).as_constant().is_some_and(Int::is_positive);
            if is_same {
                std::mem::swap(start, end);
            }
            is_same
        });
        self
    }

    /// Comes to stand for the cells of another block as well.
    #[must_use]
    pub fn or(&self, other: &Cells, numbers: &Numbers) -> Self {
        if !self.bounds().eq(other.bounds()) {
            return self.all(numbers).or(&other.all(numbers), numbers).into();
        }
        let mut both = self.clone();
        both.values_mut()
            .zip(other.values())
            .for_each(|(mine, theirs)| *mine = mine.or(theirs, numbers));
        both.tidied()
    }

    /// The same in terms of other symbols.
    #[must_use]
    pub fn mapped(
        &self,
        bound: impl Fn(&Form) -> Form,
        mut value: impl FnMut(&Value) -> Value,
    ) -> Self {
        let bounded = self.bounded.iter().map(|(old, end)| (value(old), bound(end))).collect();
        Self { bounded, last: value(&self.last) }.tidied()
    }
}

fn join_all<'a>(values: impl IntoIterator<Item = &'a Value>, numbers: &Numbers) -> Value {
    let mut values = values.into_iter();
    let first = values.next().cloned().unwrap_or_default();
    values.fold(first, |all, value| all.or(value, numbers))
}

/// Whether no cell of the block lies in `start..end`. A missing bound is infinite.
fn is_empty(start: Option<&Form>, end: Option<&Form>, size: &Quantity, numbers: &Numbers) -> bool {
    let is_past_all =
        |start| numbers.distance(size, start).high().is_some_and(|n| !n.is_positive());
    end.is_some_and(|end| {
        start.is_some_and(|start| numbers.is_at_most(end, start))
            || numbers.is_at_most(end, &constant(0))
    }) || start.is_some_and(is_past_all)
}

/// Whether one may be uninitialized or null where the other cannot.
fn differ_in_kind(a: &Value, b: &Value) -> bool {
    let may_be_null = |value: &Value| value.pointer().is_some_and(|pointer| pointer.null.is_some());
    a.may_be_uninit != b.may_be_uninit || may_be_null(a) != may_be_null(b)
}
