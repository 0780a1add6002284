//! Memory and functions that *leak*: they get into the hands of code that the analysis does not follow.
//!
//! A foreign pointer may point to any leaked slot, and a foreign function may be any leaked one.
//! So a store through the first spoils all those slots, and the second are checked on their own.

use tip_ir::Name;

use super::{Slot, State};
use crate::numbers::Quantity;
use crate::values::{Foreign, Key, Value};

/// The functions that have leaked, and what their arguments may then be.
pub type Leaks = Vec<(Name, Foreign)>;

impl State {
    pub fn leak(&mut self, value: &Value, foreign: Foreign, leaks: &mut Leaks) {
        if value.has_parts() {
            self.leak_all(&[value.clone().into()], foreign, leaks);
        }
    }

    /// A slot that is marked already may have leaked on another path, and hold more on this one.
    /// So the walk does not stop at it.
    fn leak_all(&mut self, roots: &[Slot], foreign: Foreign, leaks: &mut Leaks) {
        let keys = self.reachable(roots, |_| true);
        let slots = roots.iter().chain(keys.iter().filter_map(|&key| self.slot(key)));
        for value in slots.flat_map(|slot| slot.cells.values()) {
            value.for_each_part(&mut |_, part| {
                leaks.extend(part.functions().iter().map(|name| (name.clone(), foreign)))
            });
        }
        for key in keys {
            self.slot_mut(key).into_iter().for_each(|slot| slot.leaked = slot.leaked.max(foreign));
        }
    }

    /// What is stored in a leaked slot leaks too.
    pub(super) fn leak_into(&mut self, key: Key, stored: &Value, leaks: &mut Leaks) {
        match self.slot(key).filter(|_| stored.has_parts()).map(|slot| slot.leaked) {
            None | Some(Foreign::No) => {}
            Some(foreign) => self.leak(stored, foreign, leaks),
        }
    }

    /// Lets unseen code store anything to every leaked slot.
    /// `is_certain` says that no real run is here, so nothing that the slots held can matter.
    pub fn havoc_leaked(&mut self, foreign: Foreign, is_certain: bool, leaks: &mut Leaks) {
        self.foreign_effect = self.foreign_effect.max(foreign);
        self.map_pointers(|pointer| pointer.chain.is_some().then(|| pointer.with_chain(None)));
        let leaked = self.iter().map(|(_, slot)| slot).filter(|slot| slot.leaked != Foreign::No);
        self.leak_all(&leaked.cloned().collect::<Vec<_>>(), foreign, leaks);
        let is_replaced = is_certain && foreign == Foreign::Excused;
        let mut spoiled = Vec::new();
        self.update(|key, slot| {
            let mut slot = (slot.leaked != Foreign::No).then(|| slot.clone())?;
            for value in slot.cells.values_mut() {
                *value =
                    if is_replaced { Value::default() } else { value.clone() }.or_unknown(foreign);
            }
            if matches!(key, Key::Outer(_)) {
                slot.block_mut().mark_written(&[]);
            }
            spoiled.push(key);
            Some(slot)
        });
        spoiled.into_iter().for_each(|key| self.forget_cells(key, &[], None));
    }

    /// The coarsest sound state: it keeps only what may be uninitialized.
    pub fn give_up(&mut self, leaks: &mut Leaks) {
        let all: Vec<Slot> = self.iter().map(|(_, slot)| slot.clone()).collect();
        self.leak_all(&all, Foreign::Wild, leaks);
        self.retain(|key| !key.is_allocated());
        self.update(|key, slot| {
            let mut wild = Value::unknown(Foreign::Wild);
            wild.may_be_uninit = slot.cells.values().any(|value| value.may_be_uninit);
            let mut slot = Slot { cells: wild.into(), ..slot.clone() };
            if key.is_block() {
                slot.leaked = Foreign::Wild;
                let block = slot.block_mut();
                block.mark_written(&[]);
                if block.size.as_constant().is_none() {
                    block.size = Quantity::Any;
                }
            }
            Some(slot)
        });
        self.forget_all_cells();
        self.numbers.forget_everything();
        self.foreign_effect = Foreign::Wild;
    }
}
