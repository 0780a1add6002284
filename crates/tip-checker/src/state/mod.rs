//! The checker's abstract state: a value for each variable and block, and relations among their numbers.
//!
//! The relations hold only what intervals cannot say. A bound is copied into them when it is
//! needed, by `State::feed`.
//!
//! A dimension may be *absent* on some paths: the size of a pointer that is null, or a cell that
//! was not allocated. There it has a made-up value that satisfies the relations, which lets
//! `size(p) = n` survive a join with a path on which `p` is null. The made-up value need not lie
//! in the interval. So bounds pass freely between the two parts only for a dimension that is *sure*.
//!
//! A dimension of a block with several cells is summarized (Gopan et al., 2004): its constraints
//! hold for each of the cells.

mod guards;
mod key;
mod memory;
mod pointer;
mod relations;
mod slot;
mod value;

pub use guards::{Guard, Guards};
pub use key::{Aspect, Dim, Era, Key};
pub use memory::{Evaluated, Form};
pub use pointer::{Cause, Pointer, Target};
pub use relations::{Level, Relations};
pub use slot::{Block, MAX_ELEMENTS, Origin, Slot};
use tip_domains::{Constraint, Lattice, Linear, Number, SharedMap, ValueDomain};
use tip_ir::VarId;
pub use value::{Foreign, Grow, Value};

/// The state at a point that can be reached.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct State {
    pub slots: SharedMap<Slot>,
    pub relations: Relations,
    /// The variables of lowering that have a slot. Sorted.
    pub temporaries: Vec<Temporary>,
    pub guards: Guards,
    /// Since entry, something may have been stored through a foreign pointer.
    pub foreign_effect: Foreign,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Temporary {
    pub var: VarId,
    /// It holds what a load from its address would give now, so a guard on it still holds.
    pub is_current: bool,
}

impl State {
    pub fn empty(level: Level) -> Self {
        let relations = Relations::top(level);
        Self {
            slots: SharedMap::new(),
            relations,
            temporaries: Vec::new(),
            guards: Guards::default(),
            foreign_effect: Foreign::No,
        }
    }

    pub fn slot(&self, key: Key) -> Option<&Slot> {
        self.slots.get(key.bits())
    }

    pub fn slot_mut(&mut self, key: Key) -> Option<&mut Slot> {
        self.slots.get_mut(key.bits())
    }

    pub fn insert(&mut self, key: Key, slot: impl Into<Slot>) {
        self.slots.insert(key.bits(), slot.into());
    }

    pub fn remove(&mut self, key: Key) -> Option<Slot> {
        self.relations.retain(|dim| dim.key != key);
        self.slots.remove(key.bits())
    }

    pub fn iter(&self) -> impl Iterator<Item = (Key, &Slot)> {
        self.slots.iter().map(|(bits, slot)| (Key::from_bits(bits), slot))
    }

    pub fn is_current(&self, var: VarId) -> bool {
        self.temporaries.contains(&Temporary { var, is_current: true })
    }

    pub fn mark_temporary(&mut self, var: VarId, is_current: bool) {
        match self.temporaries.binary_search_by_key(&var, |temporary| temporary.var) {
            Ok(at) => self.temporaries[at].is_current = is_current,
            Err(at) => self.temporaries.insert(at, Temporary { var, is_current }),
        }
    }

    /// What the slots know of a dimension. `None` if it is absent on all paths, or has no slot.
    pub fn number(&self, dim: &Dim) -> Option<&Number> {
        self.slot(dim.key).filter(|_| dim.era == Era::Now)?.number(&dim.path, dim.aspect)
    }

    /// Whether the dimension has a real value on every path.
    pub fn is_sure(&self, dim: &Dim) -> bool {
        !dim.key.is_object()
            && dim.era == Era::Now
            && self.slot(dim.key).is_some_and(|slot| slot.surely_has(dim))
    }

    /// The related dimensions that stand for the sizes of all arrays in a block of several.
    pub fn row_sizes(&self) -> Vec<Dim> {
        let mut dims = self.relations.dims();
        dims.retain(|dim| {
            dim.aspect == Aspect::Size
                && dim.era == Era::Now
                && self.slot(dim.key).is_some_and(|slot| !slot.is_one_cell())
        });
        dims
    }

    /// Copies a dimension's interval into the relations, where that is sound.
    pub fn feed(&mut self, dim: &Dim) {
        if self.is_sure(dim) || !self.relations.mentions(dim) {
            self.feed_real(dim);
        }
    }

    /// The same for a dimension that the caller knows to be real on every path.
    pub fn feed_real(&mut self, dim: &Dim) {
        if let Some(range) = self.number(dim).map(|number| number.interval().clone()) {
            self.relations.assume_within(dim, &range);
        }
    }

    /// Adds a constraint, and tightens the intervals that it bears on. False if nothing satisfies it.
    #[must_use]
    pub fn assume(&mut self, constraint: &Constraint<Dim>) -> bool {
        if self.relations.entails(constraint) {
            return true;
        }
        self.relations.assume(constraint);
        let first = constraint.expr.dimensions().next();
        let mut dims = first.map(|dim| self.relations.related(dim)).unwrap_or_default();
        dims.extend(constraint.expr.dimensions().cloned());
        dims.sort_unstable();
        dims.dedup();
        self.tighten(&dims)
    }

    /// Copies bounds from the relations into the intervals. False if the state is impossible.
    #[must_use]
    pub fn tighten(&mut self, dims: &[Dim]) -> bool {
        for dim in dims {
            let Some(old) = self.number(dim).filter(|_| self.is_sure(dim)) else { continue };
            let new =
                old.clone().met(&self.relations.bounds(&Linear::variable(dim.clone())).into());
            if new.is_bottom() {
                return false;
            }
            if new != *old
                && let Some(slot) = self.slot_mut(dim.key)
            {
                slot.value.change_at(&dim.path, |value| value.set_aspect(dim.aspect, new));
            }
        }
        !self.relations.is_bottom()
    }

    pub fn join(&mut self, other: &State) {
        self.grow(other, Grow::Join);
    }

    pub fn grow(&mut self, other: &State, how: Grow) {
        if self.relations.is_on() && other.relations.is_on() {
            let dims = self.dims_to_compare(other);
            let theirs = other.aligned_with(self, &dims, true);
            // Feeding the iterate of a widening would undo what the widening dropped.
            self.relations = self.aligned_with(other, &dims, matches!(how, Grow::Join));
            self.relations.grow(&theirs, how);
        } else {
            self.relations = Relations::None;
        }
        self.slots.union_with(&other.slots, |_, mine, theirs| {
            let mut slot = mine.clone();
            slot.grow(theirs, how);
            slot
        });
        for temporary in &mut self.temporaries {
            temporary.is_current &= other.is_current(temporary.var);
        }
        for theirs in &other.temporaries {
            self.mark_temporary(theirs.var, self.is_current(theirs.var));
        }
        self.guards.grow(&other.guards, how);
        self.foreign_effect = self.foreign_effect.max(other.foreign_effect);
    }

    pub fn leq(&self, other: &State) -> bool {
        self.foreign_effect <= other.foreign_effect
            && other
                .temporaries
                .iter()
                .all(|theirs| !theirs.is_current || self.is_current(theirs.var))
            && self.guards.leq(&other.guards)
            && self.slots.is_subset_by(&other.slots, Slot::leq)
            && (!other.relations.is_on()
                || self.aligned_with(other, &other.relations.dims(), true).leq(&other.relations))
    }

    /// The dimensions that either side relates, and those whose different constants may reveal a relation.
    fn dims_to_compare(&self, other: &State) -> Vec<Dim> {
        let mut dims = self.relations.dims();
        dims.extend(other.relations.dims());
        self.slots.differences(&other.slots, |bits, mine, theirs| {
            let Some((mine, theirs)) = mine.zip(theirs) else { return };
            let key = Key::from_bits(bits);
            let is_stale =
                |temporary: &Temporary| key == Key::Var(temporary.var) && !temporary.is_current;
            if mine.is_single() && !self.temporaries.iter().any(is_stale) {
                let differs = |dim: &Dim| {
                    let [mine, theirs] =
                        [mine, theirs].map(|slot| slot.number(&dim.path, dim.aspect));
                    mine.zip(theirs).is_some_and(|(a, b)| {
                        a != b && a.as_constant().or(b.as_constant()).is_some()
                    })
                };
                dims.extend(
                    mine.dims(key).filter(|dim| mine.is_one_cell() || dim.is_gap()).filter(differs),
                );
            }
        });
        dims.sort_unstable();
        dims.dedup();
        dims
    }

    /// This side's relations, made ready to be joined or compared with those of `other`.
    fn aligned_with(&self, other: &State, dims: &[Dim], may_feed: bool) -> Relations {
        let mut aligned = self.clone();
        // A variable without a slot is dead, and gets no made-up value: it would look sure.
        let is_absent = |dim: &Dim| {
            dim.era == Era::Now
                && self.number(dim).is_none()
                && (dim.key.is_object() || self.slot(dim.key).is_some())
        };
        if may_feed {
            dims.iter().for_each(|dim| aligned.feed(dim));
        }
        let is_usable = |dim: &Dim| {
            !is_absent(dim)
                && [self, other]
                    .iter()
                    .all(|side| side.slot(dim.key).is_some_and(Slot::is_one_cell))
        };
        for dim in dims.iter().filter(|dim| is_absent(dim) && other.number(dim).is_some()) {
            match other.relations.definition(dim, is_usable) {
                Some(definition) => aligned.relations.assign(dim, &definition),
                None => aligned.relations.retain(|kept| kept != dim),
            }
        }
        aligned.relations
    }
}

impl Slot {
    /// The dimensions that the slot would have under this key.
    pub fn dims(&self, key: Key) -> impl Iterator<Item = Dim> {
        let gap = self.gap().into_iter().flat_map(move |_| [Aspect::GapStart, Aspect::GapEnd]);
        let contents = self
            .value
            .numbers()
            .into_iter()
            .map(move |(path, aspect, _)| Dim::new(key, &path, aspect));
        contents.chain(gap.map(move |aspect| Dim::new(key, &[], aspect)))
    }

    /// Whether the dimension is real on every path on which the slot exists.
    pub fn surely_has(&self, dim: &Dim) -> bool {
        if dim.is_gap() {
            return false;
        }

        self.is_one_cell()
            && (0..dim.path.len()).all(|length| {
                self.value.get(&dim.path[..length]).is_some_and(Value::is_only_record)
            })
            && self.value.get(&dim.path).is_some_and(|value| value.surely_has(dim.aspect))
    }
}

/// Joins states. `None` if there are none.
pub fn join_all<'a>(states: impl IntoIterator<Item = &'a State>) -> Option<State> {
    let mut states = states.into_iter();
    let mut all = states.next()?.clone();
    states.for_each(|state| all.join(state));
    Some(all)
}
