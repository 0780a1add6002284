//! Join and order of values, given those of their quantities.

use super::{Aspect, Parts, Pointer, Value};
use crate::numbers::{Merger, Numbers, Quantity};

impl Value {
    /// Whether `drift` covers all its integers.
    fn has_drift(&self) -> bool {
        self.int.is_absent() || !self.drift.is_absent()
    }

    /// Covers both, if `join` does.
    fn joined_by(
        &self,
        other: &Value,
        join: &mut impl FnMut(Aspect, &Quantity, &Quantity) -> Quantity,
    ) -> Value {
        let is_excused = |value: &Value| value.is_excused || !value.has_numbers();
        let joined = Value {
            int: match (&self.int, &other.int) {
                (Quantity::Absent, Quantity::Absent) => Quantity::Absent,
                (mine, theirs) => join(Aspect::Int, mine, theirs),
            },
            drift: match self.has_drift() && other.has_drift() {
                true if !(self.drift.is_absent() && other.drift.is_absent()) => {
                    Some(join(Aspect::Drift, &self.drift, &other.drift))
                        .filter(|it| *it != Quantity::Any)
                        .unwrap_or_default()
                }
                _ => Quantity::Absent,
            },
            may_be_uninit: self.may_be_uninit || other.may_be_uninit,
            foreign: self.foreign.max(other.foreign),
            is_excused: (self.is_excused || other.is_excused)
                && is_excused(self)
                && is_excused(other),
            parts: None,
        };
        if !self.has_parts() && !other.has_parts() {
            return joined;
        }
        let (no_pointer, no_value) = (Pointer::default(), Value::default());
        let pointer = self.pointer().unwrap_or(&no_pointer);
        let pointer = pointer.joined_by(other.pointer().unwrap_or(&no_pointer), join);
        let mut functions = [self.functions(), other.functions()].concat();
        functions.sort_unstable();
        functions.dedup();
        let fields = (self.is_record() || other.is_record()).then(|| {
            let mut names: Vec<_> =
                self.fields().iter().chain(other.fields()).map(|it| &it.0).collect();
            names.sort_unstable();
            names.dedup();
            let field = |name: &tip_ir::Name| {
                let [mine, theirs] = [self, other].map(|it| it.field(name).unwrap_or(&no_value));
                (name.clone(), mine.joined_by(theirs, join))
            };
            names.into_iter().map(field).collect()
        });
        joined.with_parts(|parts| *parts = Parts { pointer, functions, fields })
    }

    /// The join of two values of one state.
    #[must_use]
    pub fn or(&self, other: &Value, numbers: &Numbers) -> Value {
        if other.is_bottom() || self == other {
            return self.clone();
        }
        self.joined_by(other, &mut |aspect, a, b| match aspect {
            Aspect::Identity if a != b && !a.is_absent() && !b.is_absent() => Quantity::Any,
            _ => numbers.either(a, b),
        })
    }

    /// The join or widening of a place's values in two states.
    #[must_use]
    pub fn merged(&self, right: &Value, merger: &Merger) -> Value {
        self.joined_by(right, &mut |aspect, left, right| match aspect {
            Aspect::Identity => merger.token(left, right),
            _ => merger.quantity(left, right),
        })
    }

    #[must_use]
    pub fn map_quantities(&self, map: &mut impl FnMut(Aspect, &Quantity) -> Quantity) -> Value {
        self.joined_by(&Value::default(), &mut |aspect, mine, _| map(aspect, mine))
    }

    /// Visits the quantities that both values have at the same place.
    pub fn zip(&self, other: &Value, visit: &mut impl FnMut(Aspect, &Quantity, &Quantity)) {
        visit(Aspect::Int, &self.int, &other.int);
        if let Some((mine, theirs)) = self.pointer().zip(other.pointer()) {
            let pairs = mine.quantities().into_iter().zip(theirs.quantities());
            pairs.for_each(|((aspect, mine), (_, theirs))| visit(aspect, mine, theirs));
            let lists = mine.lists(theirs).into_iter().flat_map(|(_, pairs)| pairs);
            lists.for_each(|(aspect, mine, theirs)| visit(aspect, mine, theirs));
        }
        for (name, mine) in self.fields() {
            other.field(name).into_iter().for_each(|theirs| mine.zip(theirs, visit));
        }
    }

    pub fn leq_by(&self, other: &Value, leq: &impl Fn(&Quantity, &Quantity) -> bool) -> bool {
        self.may_be_uninit <= other.may_be_uninit
            && self.foreign <= other.foreign
            && (self.is_excused || !other.is_excused || !self.has_numbers())
            && self.functions().iter().all(|name| other.functions().contains(name))
            && self.is_record() <= other.is_record()
            && leq(&self.int, &other.int)
            && (other.drift.is_absent() || self.has_drift() && leq(&self.drift, &other.drift))
            && self
                .pointer()
                .is_none_or(|mine| other.pointer().is_some_and(|theirs| mine.leq_by(theirs, leq)))
            && self.fields().iter().all(|(name, mine)| {
                other.field(name).is_some_and(|theirs| mine.leq_by(theirs, leq))
            })
    }
}
