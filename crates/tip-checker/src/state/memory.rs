//! Reading and writing slots, with the relations kept in step.

use smallvec::SmallVec;
use tip_domains::{Constraint, Int, Lattice, Linear, Number, ValueDomain};
use tip_ir::{Fields, Name};

use super::{Aspect, Dim, Era, Foreign, Grow, Key, Slot, State, Target, Value};

/// A value, with what its numbers are in terms of the state's dimensions.
#[derive(Clone, Debug)]
pub struct Evaluated {
    pub value: Value,
    /// Always empty when there are no relations. A constant needs no form.
    pub forms: Vec<Form>,
}

#[derive(Clone, Debug)]
pub struct Form {
    pub path: Fields,
    pub aspect: Aspect,
    pub linear: Linear<Dim>,
}

impl From<Value> for Evaluated {
    fn from(value: Value) -> Self {
        Self { value, forms: Vec::new() }
    }
}

impl Evaluated {
    pub fn form(&self, aspect: Aspect) -> Option<&Linear<Dim>> {
        self.forms
            .iter()
            .find(|form| form.aspect == aspect && form.path.is_empty())
            .map(|form| &form.linear)
    }

    pub fn set_form(&mut self, aspect: Aspect, linear: Option<Linear<Dim>>) {
        self.forms.retain(|form| form.aspect != aspect || !form.path.is_empty());
        self.forms.extend(linear.map(|linear| Form { path: Fields::new(), aspect, linear }));
    }
}

impl State {
    /// Reads from a slot that is one cell.
    pub fn read(&mut self, key: Key, path: &[Name]) -> Evaluated {
        let value = self.slot(key).map_or_else(Value::bottom, |slot| slot.value.at(path));
        let mut forms = Vec::new();
        if self.relations.is_on() {
            for (inner, aspect, _) in
                value.numbers().into_iter().filter(|(.., number)| number.as_constant().is_none())
            {
                let dim = Dim::new(key, &[path, &inner].concat(), aspect);
                self.feed(&dim);
                forms.push(Form { path: inner, aspect, linear: Linear::variable(dim) });
            }
        }
        Evaluated { value, forms }
    }

    /// Sets a variable, or a field of one.
    pub fn assign(&mut self, key: Key, path: &[Name], new: Evaluated) {
        if self.relations.is_on() {
            self.overwrite_dims(key, path, &new.forms);
        }
        match self.slot_mut(key) {
            Some(slot) => slot.value.change_at(path, |old| *old = new.value),
            None => self.insert(key, new.value),
        }
    }

    /// Stores to the cells at `indices`. `is_certain` says that the store goes to no other slot.
    pub fn store(
        &mut self,
        key: Key,
        path: &[Name],
        indices: &Number,
        new: &Evaluated,
        is_certain: bool,
    ) {
        let Some(mut slot) = self.slot(key).cloned() else { return };
        if is_certain && slot.is_one_cell() {
            self.overwrite_dims(key, path, &new.forms);
            slot.value.change_at(path, |old| old.clone_from(&new.value));
        } else {
            self.add_to_dims(key, path, new);
            if slot.elements().is_empty() {
                slot.value.change_at(path, |old| old.join(&new.value));
            } else {
                let is_strong = is_certain && slot.is_single() && indices.as_constant().is_some();
                let elements = slot.block_mut().elements.iter_mut().enumerate();
                for (_, element) in elements.filter(|(at, _)| indices.contains(&Int::from(*at))) {
                    element.change_at(path, |old| {
                        if is_strong { old.clone_from(&new.value) } else { old.join(&new.value) }
                    });
                }
                slot.value = slot.cells(&Number::top());
            }
        }
        if matches!(key, Key::Outer(_)) {
            slot.block_mut().mark_written(path);
        }
        self.insert(key, slot);
    }

    fn overwrite_dims(&mut self, key: Key, path: &[Name], forms: &[Form]) {
        let dim_of = |form: &Form| Dim::new(key, &[path, &form.path].concat(), form.aspect);
        let forms: SmallVec<[&Form; 2]> =
            forms.iter().filter(|form| form.linear.as_constant().is_none()).collect();
        if let [only] = forms[..] {
            let target = dim_of(only);
            self.relations.assign(&target, &only.linear);
            self.relations.retain(|dim| *dim == target || !dim.is_within(key, path));
        } else {
            // All forms speak of the state before the assignment.
            forms.iter().for_each(|form| {
                self.relations.assign(&dim_of(form).in_era(Era::Next), &form.linear)
            });
            self.advance(|dim| dim.is_within(key, path));
        }
    }

    /// Forgets the overwritten dimensions, and makes those of the next era the present ones.
    pub fn advance(&mut self, is_overwritten: impl Fn(&Dim) -> bool) {
        self.relations.rename(|dim| match dim.era {
            Era::Next => Some(dim.in_era(Era::Now)),
            _ => Some(dim.clone()).filter(|dim| !is_overwritten(dim)),
        });
    }

    /// A weak update: each dimension keeps its value or takes the new one.
    fn add_to_dims(&mut self, key: Key, path: &[Name], new: &Evaluated) {
        if !self.relations.is_on() {
            return;
        }
        let numbers = new.value.numbers();
        let is_set = |dim: &Dim| {
            numbers.iter().any(|(inner, aspect, _)| {
                *aspect == dim.aspect && dim.path[path.len()..] == inner[..]
            })
        };
        let is_untracked = |dim: &Dim| {
            new.value.at(&dim.path[path.len()..]).aspect(dim.aspect).is_some() && !is_set(dim)
        };
        let is_foreign = new.value.foreign != Foreign::No;
        self.relations
            .retain(|dim| !(dim.is_within(key, path) && (is_foreign || is_untracked(dim))));
        for (inner, aspect, number) in numbers {
            let dim = Dim::new(key, &[path, &inner].concat(), aspect);
            let form = new.forms.iter().find(|form| form.aspect == aspect && form.path == inner);
            match form.filter(|form| form.linear.as_constant().is_none()) {
                Some(form) => self.relations.assign(&dim.in_era(Era::Next), &form.linear),
                None if self.relations.mentions(&dim) => {
                    self.relations.assume_within(&dim.in_era(Era::Next), number.interval())
                }
                None => continue,
            }
            self.fold_dim(&dim.in_era(Era::Next), &dim);
        }
    }

    /// Makes `into` stand for the value of `from` as well as its own, and drops `from`.
    fn fold_dim(&mut self, from: &Dim, into: &Dim) {
        let is_absent = self.number(into).is_none();
        if !is_absent {
            self.feed(into);
        }
        let mut moved = self.relations.clone();
        moved.rename(|dim| {
            if dim == from {
                Some(into.clone())
            } else {
                Some(dim.clone()).filter(|dim| dim != into)
            }
        });
        if !is_absent {
            self.relations.retain(|dim| dim != from);
            moved.grow(&self.relations, Grow::Join);
        }
        self.relations = moved;
    }

    /// Makes the dimensions of `into` stand for the cells of `from` too. The slots stay as they are.
    pub fn fold_block(&mut self, from: Key, into: Key) {
        let Some(slot) = self.slot(from).cloned() else { return };
        let dims: Vec<Dim> = slot.dims(from).filter(|dim| !dim.is_gap()).collect();
        let is_kept = |dim: &Dim| {
            dims.contains(&dim.of(from)) || slot.value.at(&dim.path).aspect(dim.aspect).is_none()
        };
        self.relations.retain(|dim| dim.key != into || !dim.is_gap() && is_kept(dim));
        for dim in &dims {
            if self.relations.mentions(dim) || self.relations.mentions(&dim.of(into)) {
                self.feed(dim);
                self.fold_dim(dim, &dim.of(into));
            }
        }
    }

    /// Recency (Balakrishnan and Reps, 2006): before an instruction allocates again, its latest
    /// block joins its older ones, so that the new block is single.
    pub fn age(&mut self, recent: Key) {
        let Key::Fresh { instr, index, .. } = recent else { return };
        let old = Key::Fresh { instr, index, is_old: true };
        self.settle_gap(recent);
        let Some(mut slot) = self.slot(recent).cloned() else { return };
        self.settle_gap(old);
        if let Some(older) = self.slot(old).cloned() {
            self.fold_block(recent, old);
            slot.absorb(&older);
        } else {
            self.relations.rename(|dim| {
                if dim.key == recent {
                    Some(dim.of(old))
                } else {
                    Some(dim.clone()).filter(|dim| dim.key != old)
                }
            });
        }
        self.remove(recent);
        self.insert(old, slot);
        let aged = |target: &Target| Target {
            key: if target.key == recent { old } else { target.key },
            ..target.clone()
        };
        self.slots.update_all(|_, slot| {
            slot.map_pointers(|pointer| {
                let mut pointer = pointer
                    .targets
                    .iter()
                    .any(|target| target.key == recent)
                    .then(|| pointer.clone())?;
                pointer.set_targets(pointer.targets.clone().iter().map(aged));
                Some(pointer)
            })
        });
    }

    /// The start and end of a block's uninitialized gap, in terms of the relations.
    pub fn gap_forms(&mut self, key: Key) -> Option<[Linear<Dim>; 2]> {
        self.slot(key)?.gap()?;
        Some([Aspect::GapStart, Aspect::GapEnd].map(|aspect| {
            let dim = Dim::new(key, &[], aspect);
            self.feed(&dim);
            Linear::variable(dim)
        }))
    }

    /// Notices that a block's gap has closed, so that the whole block is initialized.
    pub fn settle_gap(&mut self, key: Key) {
        let Some([start, end]) = self.slot(key).and_then(Slot::gap).cloned() else { return };
        let is_closed = Number::refine(tip_domains::Comparison::Lt, &start, &end).is_bottom()
            || self.slot(key).is_some_and(|slot| !slot.value.may_be_uninit)
            || self
                .gap_forms(key)
                .is_some_and(|[start, end]| self.relations.entails(&Constraint::le(&end, &start)));
        if is_closed && let Some(slot) = self.slot_mut(key) {
            slot.change_cells(|cell| cell.may_be_uninit = false);
            slot.block_mut().gap = None;
            self.relations.retain(|dim| dim.key != key || !dim.is_gap());
        }
    }

    /// Hands a value to code that the analysis does not see. Adds the functions that it leads to.
    pub fn leak(&mut self, value: &Value, foreign: Foreign, functions: &mut Vec<Name>) {
        let mut pending = vec![value.clone()];
        while let Some(value) = pending.pop() {
            value.for_each_part(&mut |_, part| {
                functions.extend_from_slice(part.functions());
                for target in part.pointer().into_iter().flat_map(|pointer| &pointer.targets) {
                    if self.slot(target.key).is_some_and(|slot| slot.leaked < foreign)
                        && let Some(slot) = self.slot_mut(target.key)
                    {
                        slot.leaked = foreign;
                        pending.push(slot.value.clone());
                    }
                }
            });
        }
    }

    /// Lets unseen code store anything to every leaked slot.
    /// `is_certain` says that no real run is here, so nothing that the slots held can matter.
    pub fn havoc_leaked(&mut self, foreign: Foreign, is_certain: bool, functions: &mut Vec<Name>) {
        self.foreign_effect = self.foreign_effect.max(foreign);
        let leaked = |state: &State| {
            state
                .iter()
                .filter(|(_, slot)| slot.leaked != Foreign::No)
                .map(|(key, _)| key)
                .collect::<Vec<_>>()
        };
        for key in leaked(self) {
            let contents = self.slot(key).map_or_else(Value::bottom, |slot| slot.value.clone());
            self.leak(&contents, foreign, functions);
        }
        let unknown = Value::unknown(foreign);
        let keys = leaked(self);
        for &key in &keys {
            let Some(slot) = self.slot_mut(key) else { continue };
            let is_replaced = is_certain && foreign == Foreign::Excused;
            slot.change_cells(|cell| {
                if is_replaced { cell.clone_from(&unknown) } else { cell.join(&unknown) }
            });
            if matches!(key, Key::Outer(_)) {
                slot.block_mut().mark_written(&[]);
            }
        }
        self.relations.retain(|dim| {
            dim.era != Era::Now || dim.is_gap() || keys.binary_search(&dim.key).is_err()
        });
        self.temporaries.iter_mut().for_each(|temporary| temporary.is_current = false);
    }

    /// The coarsest sound state: it keeps only what may be uninitialized.
    pub fn give_up(&mut self, functions: &mut Vec<Name>) {
        for value in self.iter().map(|(_, slot)| slot.value.clone()).collect::<Vec<_>>() {
            self.leak(&value, Foreign::Wild, functions);
        }
        self.havoc_leaked(Foreign::Wild, false, functions);
        self.relations.retain(|_| false);
        self.slots.update_all(|_, slot| {
            let mut slot = slot.clone();
            slot.change_cells(|cell| {
                let may_be_uninit = cell.may_be_uninit;
                *cell = Value::unknown(Foreign::Wild);
                cell.may_be_uninit = may_be_uninit;
            });
            Some(slot)
        });
    }
}
