//! The heap layer: a [`State`] gives each variable and each abstract block its cells.
//!
//! An abstract block is *single* if it stands for at most one block of a run. Only then can a store
//! overwrite what is known (a *strong update*). Otherwise it only adds to it (a *weak update*).
//! `recency` keeps the newest block of each allocation single, and `known` remembers the cells that
//! were used last, whatever block they are in.

mod access;
mod escape;
mod known;
mod lists;
mod order;
mod recency;
mod renaming;
mod slot;
#[cfg(test)]
pub(crate) mod tests;

pub use escape::Leaks;
use known::KnownCell;
pub use order::{Advice, Guess, Loop, Unknown};
pub use slot::{Block, Origin, Slot};
use tip_domains::{SharedList, SharedMap};
use tip_ir::Name;

use crate::numbers::{Form, Numbers};
use crate::tuning::Tuning;
use crate::values::{Foreign, Key, Pointer, Value};

/// The state at a point that can be reached.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct State {
    slots: SharedMap<Slot>,
    known: SharedList<KnownCell>,
    pub numbers: Numbers,
    /// Since entry, something may have been stored through a foreign pointer.
    pub foreign_effect: Foreign,
    /// A check may have failed, and the runs that failed it have been left out.
    pub is_past_alarm: bool,
}

impl State {
    pub fn new(numbers: Numbers) -> Self {
        let (slots, known, foreign_effect, is_past_alarm) = Default::default();
        Self { slots, known, numbers, foreign_effect, is_past_alarm }
    }

    pub fn tuning(&self) -> Tuning {
        self.numbers.tuning
    }

    pub fn slot(&self, key: Key) -> Option<&Slot> {
        self.slots.get(key.bits())
    }

    pub fn slot_mut(&mut self, key: Key) -> Option<&mut Slot> {
        self.slots.get_mut(key.bits())
    }

    /// What a variable, or another slot of one cell, holds.
    pub fn value(&self, key: Key) -> Option<&Value> {
        self.slot(key)?.cells.uniform()
    }

    pub fn insert(&mut self, key: Key, slot: impl Into<Slot>) {
        self.slots.insert(key.bits(), slot.into());
    }

    pub fn remove(&mut self, key: Key) -> Option<Slot> {
        self.slots.remove(key.bits())
    }

    pub fn retain(&mut self, keep: impl Fn(Key) -> bool) {
        self.slots.retain(|bits, _| keep(Key::from_bits(bits)));
    }

    pub fn iter(&self) -> impl Iterator<Item = (Key, &Slot)> {
        self.slots.iter().map(|(bits, slot)| (Key::from_bits(bits), slot))
    }

    /// About how many steps it takes to copy or compare all of it.
    pub fn weight(&self) -> usize {
        self.iter().map(|(_, slot)| slot.weight()).sum()
    }

    /// Replaces the slots for which `change` has a new one.
    pub fn update(&mut self, mut change: impl FnMut(Key, &Slot) -> Option<Slot>) {
        self.slots.update_all(|bits, slot| change(Key::from_bits(bits), slot));
    }

    /// Changes a slot of one cell, or a field in it.
    pub fn change(&mut self, key: Key, path: &[Name], change: impl FnOnce(&mut Value)) {
        if let Some(value) = self.slot_mut(key).and_then(|slot| slot.cells.values_mut().next()) {
            value.change_at(path, change);
        }
    }

    /// Replaces the pointers for which `change` has a new one.
    pub fn map_pointers(&mut self, mut change: impl FnMut(&Pointer) -> Option<Pointer>) {
        self.slots.update_all(|_, slot| slot.map_pointers(&mut change));
        if !self.known.is_empty() {
            self.known = self.known.iter().map(|cell| cell.map_pointers(&mut change)).collect();
        }
    }

    /// Applies what has been learnt of a pointer to all its copies.
    pub fn refine_copies(&mut self, identity: &Form, refine: impl Fn(&Pointer) -> Pointer) {
        self.map_pointers(|pointer| {
            let refined = (pointer.identity.form() == Some(identity)).then(|| refine(pointer))?;
            (refined != *pointer).then_some(refined)
        });
    }

    /// The blocks that `roots` lead to through blocks that `crosses`, in the order in which they are met.
    pub fn reachable<'a>(
        &'a self,
        roots: impl IntoIterator<Item = &'a Slot>,
        crosses: impl Fn(Key) -> bool,
    ) -> Vec<Key> {
        let (mut found, mut seen) = (Vec::new(), rustc_hash::FxHashSet::default());
        let mut visit = |slot: &Slot, found: &mut Vec<Key>| {
            slot.for_each_pointer(|_, pointer| {
                let keys = pointer.targets.iter().map(|target| target.key);
                found.extend(
                    keys.filter(|&it| crosses(it) && self.slot(it).is_some() && seen.insert(it)),
                );
            })
        };
        roots.into_iter().for_each(|slot| visit(slot, &mut found));
        let mut next = 0;
        while let Some(slot) = found.get(next).and_then(|&key| self.slot(key)) {
            visit(slot, &mut found);
            next += 1;
        }
        found
    }
}
