//! Applies a callee's summary to its caller's state.

use tip_domains::{Lattice, Number, ValueDomain};
use tip_ir::{InstrId, TermId, VarId};

use super::Entry;
use crate::machine::Machine;
use crate::state::{Cause, Dim, Era, Foreign, Key, Pointer, Slot, State, Target, Value};

/// `before` is the state that `entry` was cut from. `None` if this exit cannot follow it.
pub fn resume(
    machine: &mut Machine,
    before: &State,
    (call, result, args): (InstrId, VarId, &[TermId]),
    entry: &Entry,
    exit: &State,
) -> Option<State> {
    let resumption = Resumption { before, call, entry, exit };
    let mut state = before.clone();
    for (&arg, index) in args.iter().zip(0..) {
        let Some((passed, known)) =
            before.slot(Key::Passed(index)).zip(exit.slot(Key::Argument(index)))
        else {
            continue;
        };
        if passed.value != known.value {
            let mut both = passed.value.clone();
            both.learn_from(&known.value);
            if both.is_empty() {
                return None;
            }
            machine.refine_place(&mut state, arg, |value| value.learn_from(&known.value));
        }
    }
    for (key, slot) in exit.iter() {
        match key {
            Key::Result => {
                machine.set(&mut state, result, &[], resumption.translated(slot).value.into())
            }
            Key::Returned(index) => {
                state.insert(Key::recent(call, index as usize), resumption.translated(slot))
            }
            Key::Outer(index) => resumption.write_back(machine, &mut state, index, slot),
            _ => {}
        }
    }
    if state.relations.is_on() && !resumption.relate(&mut state, result) {
        return None;
    }
    if exit.foreign_effect != Foreign::No {
        machine.havoc_leaked(&mut state, exit.foreign_effect, false);
    }
    Some(state)
}

struct Resumption<'a> {
    before: &'a State,
    call: InstrId,
    entry: &'a Entry,
    exit: &'a State,
}

impl Resumption<'_> {
    /// A recursive call shares its summary with others, which may have passed more blocks.
    fn class(&self, index: u32) -> &[Key] {
        self.entry.classes.get(index as usize).map_or(&[], |class| class)
    }

    /// A slot of the summary, in the caller's terms.
    fn translated(&self, slot: &Slot) -> Slot {
        slot.map_pointers(|pointer| Some(self.translated_pointer(pointer)))
            .unwrap_or_else(|| slot.clone())
    }

    fn translated_pointer(&self, pointer: &Pointer) -> Pointer {
        let cause = |cause| match cause {
            Cause::Given(position) => {
                self.entry.causes.get(position as usize).copied().unwrap_or(Cause::Unknown)
            }
            Cause::Made(position) => Cause::Call(self.call as u32, position),
            other => other,
        };
        let (mut targets, mut sizes) = (Vec::new(), Number::bottom());
        for Target { key, path } in &pointer.targets {
            let returned;
            let keys = match *key {
                Key::Outer(index) => self.class(index),
                Key::Returned(index) => {
                    returned = [Key::recent(self.call, index as usize)];
                    &returned
                }
                _ => &[],
            };
            for &key in keys {
                // The callee may have been given a rounded size.
                let known =
                    self.before.slot(key).filter(|_| path.is_empty() && pointer.dangling.is_none());
                sizes.join(&known.map_or_else(Number::top, Slot::size));
                targets.push(Target { key, path: path.clone() });
            }
        }
        let mut translated = Pointer {
            null: pointer.null.map(cause),
            dangling: pointer.dangling.map(cause),
            ..pointer.clone()
        };
        translated.set_targets(targets);
        translated.size = Some(sizes.met(&pointer.size))
            .filter(|size| !size.is_bottom())
            .unwrap_or(translated.size);
        if translated.may_be_non_null() {
            translated
        } else {
            Pointer { null: translated.null, ..Pointer::default() }
        }
    }

    fn write_back(&self, machine: &mut Machine, state: &mut State, index: u32, theirs: &Slot) {
        let written = theirs.block.as_ref().map_or(&[][..], |block| &block.written);
        let is_untouched = self
            .entry
            .state
            .slot(Key::Outer(index))
            .is_some_and(|given| given.value == theirs.value);
        if written.is_empty() && is_untouched && theirs.leaked == Foreign::No {
            return;
        }
        let theirs = self.translated(theirs);
        for &key in self.class(index) {
            written.iter().for_each(|path| machine.forget_loads_from(state, key, path));
            let Some(mut mine) = state.slot(key).cloned() else { continue };
            mine.leaked = mine.leaked.max(theirs.leaked);
            for path in written {
                overwrite(&mut mine.value, &theirs.value, path);
                let is_pointwise = mine.elements().len() == theirs.elements().len();
                for at in 0..mine.elements().len() {
                    let new = if is_pointwise { &theirs.elements()[at] } else { &theirs.value };
                    overwrite(&mut mine.block_mut().elements[at], new, path);
                }
                if path.is_empty() && mine.block.is_some() {
                    mine.block_mut().gap = theirs.gap().cloned();
                }
                if matches!(key, Key::Outer(_)) {
                    mine.block_mut().mark_written(path);
                }
            }
            if written.is_empty() && mine.is_one_cell() {
                let mut known = mine.value.clone();
                known.learn_from(&theirs.value);
                mine.value = if known.is_empty() { mine.value } else { known };
                mine.value.may_be_uninit &= theirs.value.may_be_uninit;
                if mine.value.is_bottom() {
                    mine.value = theirs.value.clone();
                }
            }
            state.insert(key, mine);
        }
    }

    /// Adds the summary's relations. False if they contradict the caller's.
    fn relate(&self, state: &mut State, result: VarId) -> bool {
        let mut theirs = self.exit.relations.clone();
        theirs.rename(|dim| self.callers_dim(dim, result));
        // The slots are those after the call already, and the relations those before it. Only the result's
        // dimensions are new: in `[n of f()]`, `before` still holds the result of the round before.
        for dim in theirs.dims().into_iter().filter(|dim| dim.key != Key::Var(result)) {
            if let Some(known) = self.before.number(&dim).filter(|_| self.is_real(&dim)) {
                state.relations.assume_within(&dim, known.interval());
            }
        }
        state.relations.meet(&theirs);
        let is_in_class = |dim: &Dim, index: usize| {
            self.entry.classes[index].contains(&dim.key) && self.was_written(index as u32, dim)
        };
        state.advance(|dim| {
            dim.era == Era::Now
                && (0..self.entry.classes.len()).any(|index| is_in_class(dim, index))
        });
        let mut dims = state.relations.dims();
        dims.retain(|dim| !matches!(dim.key, Key::Passed(_)));
        state.tighten(&dims)
    }

    fn was_written(&self, index: u32, dim: &Dim) -> bool {
        let block = self.exit.slot(Key::Outer(index)).and_then(|slot| slot.block.as_ref());
        block.is_some_and(|block| block.was_written(&dim.path))
    }

    /// The callee may have made up other values than the caller for absent dimensions, so only real ones are linked.
    fn callers_dim(&self, dim: &Dim, result: VarId) -> Option<Dim> {
        match (dim.key, dim.era) {
            (Key::Result, _) => Some(dim.of(Key::Var(result))),
            (Key::Returned(index), _) => Some(dim.of(Key::recent(self.call, index as usize))),
            (Key::Argument(index), _) => {
                Some(dim.of(Key::Passed(index))).filter(|dim| self.is_real(dim))
            }
            (Key::Outer(index), era) => {
                let [only] = *self.class(index) else { return None };
                match era {
                    Era::AtEntry => {
                        Some(dim.of(only).in_era(Era::Now)).filter(|dim| self.is_real(dim))
                    }
                    _ => self.was_written(index, dim).then(|| dim.of(only).in_era(Era::Next)),
                }
            }
            _ => None,
        }
    }

    fn is_real(&self, dim: &Dim) -> bool {
        let surely_points_to_it = |(key, slot): (Key, &Slot)| {
            let pointer = slot
                .value
                .only_pointer()
                .filter(|pointer| pointer.null.or(pointer.dangling).is_none());
            matches!(key, Key::Passed(_))
                && pointer
                    .and_then(Pointer::only_target)
                    .is_some_and(|target| target.key == dim.key)
        };
        self.before.is_sure(dim)
            || dim.era == Era::Now
                && self.before.slot(dim.key).is_some_and(|slot| slot.surely_has(dim))
                && self.before.iter().any(surely_points_to_it)
    }
}

/// No callee can make its caller's cell uninitialized, whatever it was merged with.
fn overwrite(mine: &mut Value, theirs: &Value, path: &[tip_ir::Name]) {
    if path.is_empty() || mine.get(path).is_some() || mine.foreign != Foreign::No {
        let was_initialized = !mine.may_be_uninit;
        mine.change_at(path, |old| *old = theirs.at(path));
        mine.may_be_uninit &= !was_initialized && theirs.may_be_uninit;
    }
}
