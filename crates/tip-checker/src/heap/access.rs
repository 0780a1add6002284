//! Loads and stores. The checks before them have passed, so the cell exists.

use tip_domains::{Number, ValueDomain};
use tip_ir::{Fields, Name};

use super::{Leaks, Slot, State};
use crate::arrays::{loaded_from, stored_at};
use crate::numbers::Quantity;
use crate::tuning::Level;
use crate::values::{Foreign, Key, Pointer, Target, Value};

impl State {
    /// Gives a symbol to each number that a value surely has, so that tests on it can be remembered.
    /// `None` if they all have one.
    pub fn settled(&mut self, value: &Value) -> Option<Value> {
        let mut settled = None::<Value>;
        // Picking assumes the bounds, which is sound only for a number that every run has.
        let is_int = value.is_only_int() || value.int == Quantity::Any && !value.has_parts();
        if is_int && value.int.form().is_none() {
            settled.insert(value.clone()).int = self.numbers.pick(&value.int).into();
        }
        if let Some(pointer) = value.only_pointer().and_then(|it| self.by_length(it)) {
            let value = Value::clone(value).with_pointer(pointer);
            return self.settled(&value).or(Some(value));
        }
        if let Some(pointer) = value.pointer().and_then(|it| self.settled_pointer(it, value)) {
            settled = Some(value.clone().with_pointer(pointer));
        }
        for (name, field) in value.fields().iter().filter(|_| value.is_only_record()) {
            if let Some(new) = self.settled(field) {
                let record = settled.get_or_insert_with(|| value.clone());
                record.change_at(std::slice::from_ref(name), |old| *old = new);
            }
        }
        settled
    }

    fn settled_pointer(&mut self, pointer: &Pointer, whole: &Value) -> Option<Pointer> {
        let is_plain =
            pointer.null.or(pointer.dangling).is_none() && self.one_cell(pointer).is_some();
        let lacks_identity = pointer.identity.form().is_none() && !is_plain;
        let lacks_extent = pointer.null.is_none()
            && whole.only_pointer().is_some()
            && pointer.offset.form().and(pointer.size.form()).is_none();
        let mut pointer = (lacks_identity || lacks_extent).then(|| pointer.clone())?;
        if lacks_identity {
            pointer.identity = self.numbers.fresh(Number::top()).into();
        }
        if lacks_extent {
            pointer.offset = self.numbers.pick(&pointer.offset).into();
            pointer.size = self.numbers.pick(&pointer.size).into();
        }
        Some(pointer)
    }

    /// The pointer's one target, if that is one cell of a run.
    pub fn one_cell<'p>(&self, pointer: &'p Pointer) -> Option<&'p Target> {
        pointer.only_target().filter(|target| self.slot(target.key).is_some_and(Slot::is_one_cell))
    }

    /// Whether both surely point into one and the same block of a run.
    pub fn is_same_block(&self, p: &Pointer, q: &Pointer) -> bool {
        let is_one_block = |target: &Target| {
            self.slot(target.key).is_some_and(|slot| {
                if target.path.is_empty() { slot.is_single() } else { slot.is_one_cell() }
            })
        };
        p.null.or(p.dangling).or(q.null).or(q.dangling).is_none()
            && (p.identity.form().is_some() && p.identity == q.identity
                || p.targets == q.targets && p.only_target().is_some_and(is_one_block))
    }

    /// Reads from a variable, or another slot of one cell.
    pub fn read(&mut self, key: Key, path: &[Name]) -> Value {
        let value = self.value(key).map(|whole| whole.at(path)).unwrap_or_default().initialized();
        let Some(settled) = self.settled(&value) else { return value };
        if self.value(key).and_then(|whole| whole.get(path)) == Some(&value) {
            self.change(key, path, |old| old.clone_from(&settled));
        }
        settled
    }

    /// Sets a variable, or a field of one.
    pub fn assign(&mut self, key: Key, path: &[Name], value: Value, leaks: &mut Leaks) {
        self.forget_cells(key, path, None);
        self.leak_into(key, &value, leaks);
        match self.slot(key) {
            Some(_) => self.change(key, path, |old| *old = value),
            None => self.insert(key, value),
        }
    }

    /// What the whole cell may hold, if the pointer points to this target.
    pub fn cell(&self, pointer: &Pointer, target: &Target) -> Value {
        let slot = self.slot(target.key);
        slot.map(|slot| slot.cells.read(index(pointer, target), &self.numbers)).unwrap_or_default()
    }

    pub fn load(&mut self, address: &Value, fields: &[Name]) -> Value {
        let mut value = self.load_cell(address, fields);
        self.follow_link(address, fields, &mut value);
        value
    }

    fn load_cell(&mut self, address: &Value, fields: &[Name]) -> Value {
        let Some(pointer) = address.pointer() else {
            return Value::unknown(address.foreign).initialized();
        };
        let is_tame = address.foreign == Foreign::No;
        if let Some(target) = self.one_cell(pointer).filter(|_| is_tame) {
            return self.read(target.key, &path(target, fields)).with_drift(Quantity::Absent);
        }
        let known = self.known_value(pointer, fields).filter(|_| is_tame);
        let value = known.clone().unwrap_or_else(|| {
            let parts =
                pointer.targets.iter().map(|it| self.cell(pointer, it).at(&path(it, fields)));
            let all = parts.reduce(|all, part| all.or(&part, &self.numbers));
            all.unwrap_or_default().or_unknown(address.foreign)
        });
        let value = value.initialized();
        let mut value = self.settled(&value).unwrap_or(value);
        if !value.drift.is_absent() {
            value = loaded_from(value, &pointer.offset, &mut self.numbers);
        }
        if is_tame && known.as_ref() != Some(&value) {
            self.remember(pointer, fields, value.clone());
        }
        value
    }

    pub fn store(
        &mut self,
        address: &Value,
        fields: &[Name],
        value: &Value,
        level: Level,
        leaks: &mut Leaks,
    ) {
        let (none, is_tame) = (Pointer::default(), address.foreign == Foreign::No);
        let pointer = address.pointer().unwrap_or(&none);
        let is_certain = is_tame && pointer.only_target().is_some();
        let may_be_link = |target: &&Target| {
            let mut cells = self.slot(target.key).into_iter().flat_map(|slot| slot.cells.values());
            cells.any(|cell| cell.is_record() && cell.at(&path(target, fields)).has_parts())
        };
        let link = pointer.targets.iter().find(may_be_link);
        let sources = link.and_then(|_| self.leading_to(pointer.targets.iter().map(|it| it.key)));
        for target in &pointer.targets {
            let (path, index) = (path(target, fields), index(pointer, target));
            self.forget_cells(target.key, &path, index.form());
            self.leak_into(target.key, value, leaks);
            let Some(slot) = self.slots.get_mut(target.key.bits()) else { continue };
            let is_related = level.is_thorough() && path.is_empty() && !slot.is_one_cell();
            let related = is_related.then(|| stored_at(value, index, &self.numbers));
            let change = |cell: &mut Value| {
                cell.change_at(&path, |old| old.clone_from(related.as_ref().unwrap_or(value)))
            };
            if is_certain && slot.is_one_cell() {
                slot.cells.values_mut().for_each(change);
            } else if is_certain && slot.is_single() {
                let size = slot.size().clone();
                slot.cells.set((index, &size), &self.numbers, level, change);
            } else {
                slot.cells.add(index, &self.numbers, change);
            }
            if matches!(target.key, Key::Outer(_)) {
                slot.block_mut().mark_written(&path);
            }
        }
        if !is_tame {
            self.leak(value, address.foreign, leaks);
            self.havoc_leaked(address.foreign, pointer.targets.is_empty(), leaks);
        } else if self.one_cell(pointer).is_none() {
            self.remember(pointer, fields, value.clone());
        }
        match sources {
            Some(sources) if pointer.targets.iter().all(|target| target.path.is_empty()) => {
                self.relink(&sources, address, fields, value)
            }
            Some(sources) => self.cut_lists(&sources, &[]),
            None => {}
        }
    }
}

fn path(target: &Target, fields: &[Name]) -> Fields {
    target.path.iter().chain(fields).cloned().collect()
}

/// Where in the target's block the pointer is. A pointer to a field does not know its cell.
fn index<'a>(pointer: &'a Pointer, target: &Target) -> &'a Quantity {
    if target.path.is_empty() { &pointer.offset } else { &Quantity::Any }
}
