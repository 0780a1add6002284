//! A call, by hand: what the callee sees, and what comes back.

use tip_domains::Interval;
use tip_ir::{Dialect, Program};

use super::*;
use crate::heap::Leaks;
use crate::heap::tests::{allocate, empty, load, loaded, store, var};

/// The caller has `*p` within these bounds, and another cell that it keeps to itself.
fn caller(low: i64, unrelated: usize) -> State {
    let mut state = empty();
    (0..unrelated).for_each(|_| _ = state.numbers.fresh(Interval::at_least(5).into()));
    allocate(&mut state, var(unrelated + 1), Value::int(0));
    let held = state.numbers.fresh(Interval::at_least(low).into());
    allocate(&mut state, var(0), held.plus(1).into());
    state
}

fn entry(caller: &mut State, detail: Detail) -> (Entry, Value) {
    let argument = caller.read(var(0), &[]);
    (enter(caller, std::slice::from_ref(&argument), detail), argument)
}

#[test]
fn an_entry_says_nothing_of_its_caller() {
    let state = |low, unrelated, detail| entry(&mut caller(low, unrelated), detail).0.state;
    assert_eq!(state(3, 0, Detail::Exact), state(3, 4, Detail::Exact));
    assert_ne!(state(3, 0, Detail::Exact), state(4, 0, Detail::Exact));
    assert_eq!(state(3, 0, Detail::Rounded), state(4, 2, Detail::Rounded));
    assert!(state(3, 0, Detail::Exact).leq(&state(3, 0, Detail::Rounded)));
}

#[test]
fn a_summary_relates_what_comes_back_to_what_was_given() {
    let cfg = Program::read("f(p) { return 0; }", Dialect::Tip).functions["f"].cfg.clone();
    let mut caller = caller(3, 1);
    let (before, (entry, argument)) =
        (load(&mut caller, var(0)), entry(&mut caller, Detail::Exact));

    let mut callee = begin(&entry.state, &cfg);
    let old = load(&mut callee, var(0));
    store(&mut callee, var(0), old.int.form().unwrap().plus(10).into());
    callee.insert(Key::Var(cfg.result), old);
    let (exit, ..) = leave(&callee, &cfg, Naming::ByShape);

    let call = Resumption {
        caller: &caller,
        instr: 7,
        arguments: &[argument],
        entry: &entry,
        assumed: &entry.state,
    };
    let (mut after, result) = call.after(&exit, &mut Leaks::new()).unwrap();
    assert_eq!(result, before);
    assert_eq!(load(&mut after, var(0)), before.int.form().unwrap().plus(10).into());
    assert_eq!([0, 2].map(|at| loaded(&mut after, var(at))), ["[14, +∞]", "[0, 0]"]);
}
