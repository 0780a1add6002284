//! What a callee sees of its caller.

use tip_ir::Cfg;

use super::rounding::rounded;
use super::shape::{Class, classes, renamed};
use crate::heap::{Slot, State};
use crate::numbers::Form;
use crate::values::{Cause, Key, Value};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    Exact,
    /// Lists and trees are folded, so that recursion meets finitely many shapes.
    Folded,
    /// Numbers are also rounded, so that a function has few contexts however often it is called.
    Rounded,
}

pub struct Entry {
    pub state: State,
    /// The value of each of its symbols, in the caller's terms.
    pub given: Vec<Form>,
    /// The caller's blocks behind each `Key::Outer`.
    pub classes: Vec<Class>,
    /// The caller's cause behind each `Cause::Given`.
    pub causes: Vec<Cause>,
    /// About how much work it was.
    pub steps: usize,
}

pub fn enter(caller: &State, arguments: &[Value], detail: Detail) -> Entry {
    let argument =
        |(value, index): (&Value, u32)| (Key::Argument(index), Slot::from(value.clone()));
    let mut slots: Vec<_> = arguments.iter().zip(0..).map(argument).collect();
    let blocks = caller.reachable(slots.iter().map(|(_, slot)| slot), |_| true);
    let most = caller.tuning().max_passed_blocks();
    let classes = classes(caller, &slots, &blocks, detail != Detail::Exact, most);
    let (outer, names) = renamed(caller, &classes, Key::Outer);
    slots.extend(outer);
    for (_, slot) in &mut slots {
        if !slot.origins().is_empty() || !slot.written().is_empty() {
            let block = slot.block_mut();
            (block.origins, block.written) = Default::default();
        }
    }
    let weight: usize = slots.iter().map(|(_, slot)| slot.weight()).sum();
    let seen = caller.extract(slots, &names);
    let (mut state, given, steps) =
        if detail == Detail::Rounded { rounded(&seen) } else { seen.projected(false) };
    let causes = state.number_causes(|_| true, Cause::Given);
    Entry { state, given, classes, causes, steps: steps + 2 + weight }
}

/// The state in which a function starts.
pub fn begin(entry: &State, cfg: &Cfg) -> State {
    let mut state = entry.clone();
    state.numbers.mark_given();
    for (&param, key) in cfg.params.iter().zip((0..).map(Key::Argument)) {
        let argument = state.read(key, &[]);
        // It stays only if the caller may learn from it whether a pointer is null.
        let mut is_in_doubt = false;
        argument.for_each_part(&mut |_, part| {
            is_in_doubt |=
                part.pointer().is_some_and(|it| it.null.is_some() && it.may_be_non_null())
        });
        if !is_in_doubt {
            state.remove(key);
        }
        state.insert(Key::Var(param), argument);
    }
    state
}
