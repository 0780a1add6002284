//! A cell of an array that a condition tests gets a segment of its own, in a case for each segment
//! that it may have been in. The outcome then tells of the cell, as when a loop validates an array,
//! and of the index, as when a search stops at a sentinel.

use smallvec::smallvec;
use tip_ir::AddressId;

use super::{Machine, States};
use crate::heap::State;
use crate::values::{Foreign, Value};

impl Machine<'_> {
    pub fn cell_cases(&mut self, mut state: State, address: AddressId) -> States {
        let (cell, fields) =
            (self.eval(&mut state, self.cfg[address].cell), &self.cfg[address].fields);
        let place = cell.only_pointer().filter(|it| it.null.or(it.dangling).is_none()).and_then(
            |pointer| {
                let target = pointer.only_target().filter(|target| target.path.is_empty())?;
                let slot =
                    state.slot(target.key).filter(|it| it.is_single() && !it.is_one_cell())?;
                Some((
                    target.key,
                    &pointer.offset,
                    slot.cells.cases(pointer.offset.form()?, &state.numbers)?,
                ))
            },
        );
        let Some((key, index, cases)) = place else { return smallvec![state] };
        self.steps += cases.len() * 4 * state.numbers.query_steps();
        let case = |numbers| {
            let mut state = state.clone();
            state.numbers = numbers;
            let (value, numbers) = (state.load(&cell, fields), state.numbers.clone());
            // Only a part that every run has can be described anew.
            let describe = |old: &mut Value| {
                if old.foreign == Foreign::No && old.get(fields).is_some_and(|it| !it.may_be_uninit)
                {
                    old.change_at(fields, |part| {
                        *part = value.clone().with_drift(part.drift.clone())
                    });
                }
            };
            if let Some(slot) = state.slot_mut(key) {
                let size = slot.size().clone();
                slot.cells.set((index, &size), &numbers, self.level, describe);
            }
            state
        };
        cases.into_iter().map(case).collect()
    }
}
