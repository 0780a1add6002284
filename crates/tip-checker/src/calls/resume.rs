//! Applies a callee's summary to its caller's state.

use tip_ir::{InstrId, Name};

use super::Entry;
use crate::arrays::Cells;
use crate::heap::{Leaks, Slot, State};
use crate::numbers::{Cover, Form, Numbers, Pairs};
use crate::values::{Cause, Foreign, Key, Pointer, Target, Value};

/// A call that has been answered.
pub struct Resumption<'a> {
    pub caller: &'a State,
    pub instr: InstrId,
    pub arguments: &'a [Value],
    /// What was cut out of the caller, with a value for each symbol of `assumed`.
    pub entry: &'a Entry,
    /// The entry that the summary is for. It covers the other one.
    pub assumed: &'a State,
}

impl Resumption<'_> {
    /// The caller's state after the call, and the result. `None` if this exit cannot follow it.
    pub fn after(&self, exit: &State, leaks: &mut Leaks) -> Option<(State, Value)> {
        let mut state = self.caller.clone();
        let forms =
            state.numbers.import(&exit.numbers, &self.assumed.numbers, &self.entry.given)?;
        let form = |form: &Form| form.substituted(|symbol| forms.get(symbol.index()));
        let numbers = state.numbers.clone();
        let translated = |slot: &Slot| {
            let slot = slot.mapped(form, &mut |_, quantity| quantity.translated(form));
            slot.map_pointers(&mut |pointer| Some(self.pointer(pointer, &numbers))).unwrap_or(slot)
        };
        self.cut_lists(exit, &mut state);
        let (mut result, mut unwritten) = (Value::default(), Vec::new());
        for (key, slot) in exit.iter() {
            match key {
                Key::Result => result = translated(slot).cells.all(&numbers),
                Key::Made(index) => {
                    state.insert(Key::recent(self.instr, index as usize), translated(slot))
                }
                Key::Outer(index) if !slot.written().is_empty() => {
                    let theirs = translated(slot);
                    self.class(index).iter().for_each(|&key| write_back(&mut state, key, &theirs));
                }
                _ if self.assumed.slot(key) != Some(slot) => unwritten.push((key, slot)),
                _ => {}
            }
        }
        for (key, slot) in unwritten {
            self.learn(&mut state, key, slot);
            if let (Key::Outer(index), false) = (key, slot.is_one_cell())
                && let [own] = *self.class(index)
            {
                learn_segments(&mut state, own, translated(slot));
            }
        }
        state.learn_cells(exit, form, |pointer| Some(self.pointer(pointer, &numbers)));
        if exit.foreign_effect != Foreign::No {
            state.havoc_leaked(exit.foreign_effect, false, leaks);
        }
        state.is_past_alarm |= exit.is_past_alarm;
        Some((state, result))
    }

    /// The callee has kept track of the lists that it saw, but not of those that lead into them.
    fn cut_lists(&self, exit: &State, state: &mut State) {
        for (key, slot) in exit.iter().filter(|(_, slot)| !slot.written().is_empty()) {
            if let Key::Outer(index) = key
                && let Some(sources) = state.leading_to(self.class(index).iter().copied())
            {
                slot.written().iter().for_each(|path| state.cut_lists(&sources, path));
            }
        }
    }

    /// A recursive call shares its summary with others, which may have passed more blocks.
    fn class(&self, index: u32) -> &[Key] {
        self.entry.classes.get(index as usize).map_or(&[], |class| class)
    }

    /// The pointer with the caller's names for its targets and causes.
    fn pointer(&self, pointer: &Pointer, numbers: &Numbers) -> Pointer {
        let cause = |cause| match cause {
            Cause::Given(position) => {
                self.entry.causes.get(position as usize).copied().unwrap_or(Cause::Unknown)
            }
            Cause::Made(position) => Cause::Call(self.instr as u32, position),
            other => other,
        };
        let mut targets = Vec::new();
        for Target { key, path } in &pointer.targets {
            let target = |key| Target { key, path: path.clone() };
            match *key {
                Key::Outer(index) => targets.extend(self.class(index).iter().copied().map(target)),
                Key::Made(index) => targets.push(target(Key::recent(self.instr, index as usize))),
                _ => {}
            }
        }
        let (null, dangling) = (pointer.null.map(cause), pointer.dangling.map(cause));
        let mut translated = Pointer { null, dangling, ..pointer.with_targets(targets) };
        // The callee may have been told less about the size of a block than the caller knows.
        let size = |it: &Target| {
            Some(self.caller.slot(it.key).filter(|_| it.path.is_empty())?.size().clone())
        };
        if pointer.size.form().is_none() && !pointer.size.is_absent() && dangling.is_none() {
            let sizes: Option<Vec<_>> = translated.targets.iter().map(size).collect();
            let all = sizes.into_iter().flatten().reduce(|all, next| numbers.either(&all, &next));
            translated.size = all.filter(|all| all.form().is_some()).unwrap_or(translated.size);
        }
        translated
    }

    /// Takes over what the callee found out about an argument, or a block that it left alone.
    fn learn(&self, state: &mut State, key: Key, theirs: &Slot) {
        let known = theirs.cells.uniform();
        match key {
            Key::Argument(index) => {
                let both = self.arguments.get(index as usize).zip(known);
                both.into_iter().for_each(|(mine, theirs)| _ = state.learn_nulls(mine, theirs));
            }
            Key::Outer(index) => {
                for &key in self.class(index) {
                    let mine = state.value(key).filter(|_| theirs.is_one_cell()).cloned();
                    if let Some((mine, theirs)) = mine.zip(known) {
                        let learnt = state.learn_nulls(&mine, theirs);
                        let learnt =
                            if theirs.may_be_uninit { learnt } else { learnt.initialized() };
                        state.change(key, &[], |old| *old = learnt);
                    }
                    if let Some(mine) =
                        state.slot_mut(key).filter(|mine| mine.leaked < theirs.leaked)
                    {
                        mine.leaked = theirs.leaked;
                    }
                }
            }
            _ => {}
        }
    }
}

/// A callee that has tested an array's cells may know more of them than its caller did.
fn learn_segments(state: &mut State, key: Key, theirs: Slot) {
    let numbers = state.numbers.clone();
    let Some(mine) = state.slot_mut(key).filter(|_| theirs.is_single()) else { return };
    let cover = Cover::new(&numbers, &numbers, Pairs::default());
    let is_covered = |a: &Slot, b: &Slot| a.cells.is_covered(a.size(), &b.cells, &cover);
    if is_covered(&theirs, mine) && !is_covered(mine, &theirs) {
        mine.cells = theirs.cells;
    }
}

fn write_back(state: &mut State, key: Key, theirs: &Slot) {
    let Some(mut mine) = state.slot(key).cloned() else { return };
    mine.leaked = mine.leaked.max(theirs.leaked);
    for path in theirs.written() {
        state.forget_cells(key, path, None);
        overwrite(&mut mine, &theirs.cells, path, &state.numbers);
        if matches!(key, Key::Outer(_)) {
            mine.block_mut().mark_written(path);
        }
    }
    state.insert(key, mine);
}

fn overwrite(mine: &mut Slot, theirs: &Cells, path: &[Name], numbers: &Numbers) {
    let was_initialized = mine.cells.values().all(|value| !value.may_be_uninit);
    if path.is_empty() && !mine.is_one_cell() {
        mine.cells = theirs.clone();
    } else {
        let all = theirs.all(numbers);
        for cell in mine.cells.values_mut() {
            if path.is_empty() || cell.get(path).is_some() || cell.foreign != Foreign::No {
                cell.change_at(path, |old| *old = all.at(path));
                cell.may_be_uninit &= all.may_be_uninit;
            }
        }
    }
    // No callee can make its caller's cell uninitialized, whatever it was merged with.
    mine.cells.values_mut().for_each(|value| value.may_be_uninit &= !was_initialized);
}
