//! Copies a part of a state under names that say nothing of where it came from.

use rustc_hash::FxHashMap;

use super::{KnownCell, Slot, State};
use crate::numbers::{Form, Projection, Quantity, Role};
use crate::values::{Cause, Key, Pointer, Target};

impl State {
    /// The slots, each under its new name. Those that get one name are merged. `names` says what
    /// pointers now point to, and one to a variable that is left behind dangles.
    pub fn extract(&self, slots: Vec<(Key, Slot)>, names: &FxHashMap<Key, Key>) -> State {
        let mut rename = |pointer: &Pointer| {
            let name =
                |it: &Target| Some(Target { key: *names.get(&it.key)?, path: it.path.clone() });
            let mut renamed = pointer.with_targets(pointer.targets.iter().filter_map(name));
            let expired = pointer.targets.iter().find_map(|target| match target.key {
                Key::Var(var) if !names.contains_key(&target.key) => Some(Cause::Expired(var)),
                _ => None,
            });
            renamed.dangling = renamed.dangling.or(expired);
            (renamed != *pointer).then_some(renamed)
        };
        let mut extracted = State::new(self.numbers.clone());
        for (key, slot) in slots {
            let mut slot = slot.map_pointers(&mut rename).unwrap_or(slot);
            if key.is_block() && slot.block.is_none() {
                slot.block_mut();
            }
            if slot.cells.uniform().is_none() {
                let size = slot.size().clone();
                slot.cells.drop_empty(&size, &self.numbers);
            }
            let both = extracted.slot(key).map(|other| other.or(&slot, &self.numbers));
            extracted.insert(key, both.unwrap_or(slot));
        }
        let is_inside = |cell: &&KnownCell| {
            let mut is_inside = true;
            cell.map_pointers(&mut |pointer| {
                is_inside &= pointer.targets.iter().all(|target| names.contains_key(&target.key));
                None
            });
            is_inside
        };
        let known = self.known.iter().filter(is_inside);
        extracted.known = known.map(|cell| cell.map_pointers(&mut rename)).collect();
        extracted
    }

    /// The state under symbols that are numbered in order of appearance, the old value of each of
    /// those, and about how much work it was.
    pub fn projected(&self, keeps_given: bool) -> (State, Vec<Form>, usize) {
        let mut projection = Projection::new(&self.numbers, keeps_given);
        for is_summary in [false, true] {
            for (_, slot) in self.iter() {
                slot.zip(slot, false, &mut |quantity, _, role| {
                    let form = quantity.form().filter(|_| (role == Role::Summary) == is_summary);
                    form.into_iter().for_each(|form| projection.add(form));
                });
            }
        }
        for cell in self.known.iter() {
            if cell.forms().all(|form| projection.express(form).is_some()) {
                cell.value.for_each_part(&mut |_, part| {
                    let forms = part.pointer().into_iter().flat_map(|it| [&it.identity, &it.size]);
                    forms.filter_map(Quantity::form).for_each(|form| projection.add(form));
                });
            }
        }
        let steps = projection.finish();
        let bound = |form: &Form| projection.express(form).expect("every bound was added");
        let mut state = self.clone();
        state.update(|_, slot| {
            let new = slot.mapped(bound, &mut |_, old| projection.quantity(old));
            (new != *slot).then_some(new)
        });
        let known = self.known.iter().filter_map(|cell| {
            let cell =
                cell.mapped(|form| projection.express(form), |old| projection.quantity(old))?;
            (cell.value.has_parts() || cell.value.int != Quantity::Any).then_some(cell)
        });
        state.known = known.collect();
        state.numbers = projection.numbers.clone();
        (state, projection.into_images(), steps + self.weight())
    }

    /// Replaces each cause that `is_local` with its position, and gives the causes by position.
    pub fn number_causes(
        &mut self,
        is_local: impl Fn(Cause) -> bool,
        numbered: fn(u32) -> Cause,
    ) -> Vec<Cause> {
        let mut causes = Vec::new();
        self.map_pointers(|pointer| {
            let [null, dangling] = [pointer.null, pointer.dangling].map(|cause| {
                causes.push(cause.unwrap_or(Cause::Unknown));
                cause.map(
                    |cause| if is_local(cause) { numbered(causes.len() as u32 - 1) } else { cause },
                )
            });
            ((null, dangling) != (pointer.null, pointer.dangling)).then(|| Pointer {
                null,
                dangling,
                ..pointer.clone()
            })
        });
        causes.truncate(
            causes.iter().rposition(|&cause| cause != Cause::Unknown).map_or(0, |at| at + 1),
        );
        causes
    }
}
