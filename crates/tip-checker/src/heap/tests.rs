//! Strong and weak updates, known cells, leaks, and the laws of states.

use tip_domains::{Comparison, Number, ValueDomain};
use tip_ir::{Fields, id_at};

use super::*;
use crate::numbers::{Growth, Quantity, constant};
use crate::tuning::Level;
use crate::values::Cause;

pub(crate) fn var(index: usize) -> Key {
    Key::Var(id_at(index))
}

pub(crate) fn empty() -> State {
    State::new(Numbers::new(Tuning::Standard))
}

/// Allocates one cell at the same instruction each time, and lets a variable point to it.
pub(crate) fn allocate(state: &mut State, pointer: Key, held: Value) {
    let (key, one) = (Key::recent(0, 0), Quantity::from(constant(1)));
    state.age(key, Level::Basic);
    state.insert(key, Slot { block: Some(Block::new(one.clone(), None).into()), ..held.into() });
    state.insert(pointer, Value::from(Pointer::to(key, Fields::new(), one)));
}

pub(crate) fn load(state: &mut State, pointer: Key) -> Value {
    let address = state.read(pointer, &[]);
    state.load(&address, &[])
}

pub(crate) fn store(state: &mut State, pointer: Key, value: Value) {
    let address = state.read(pointer, &[]);
    state.store(&address, &[], &value, Level::Basic, &mut Leaks::new());
}

pub(crate) fn loaded(state: &mut State, pointer: Key) -> String {
    let value = load(state, pointer);
    state.numbers.number_of(&value.int).interval().to_string()
}

/// Variables 0 and 1 point to old cells that hold 1 and 2, and variable 2 to the newest, with 3.
fn three_cells() -> State {
    let mut state = empty();
    (0..3).for_each(|at| allocate(&mut state, var(at), Value::int(at as i64 + 1)));
    state
}

#[test]
fn only_the_newest_block_is_overwritten() {
    let mut state = three_cells();
    store(&mut state, var(2), Value::int(30));
    store(&mut state, var(0), Value::int(10));
    assert_eq!([2, 1].map(|at| loaded(&mut state, var(at))), ["[30, 30]", "[1, 10]"]);
}

#[test]
fn a_cell_in_a_summary_is_known_until_an_alias_may_change_it() {
    let mut state = three_cells();
    store(&mut state, var(0), Value::int(10));
    store(&mut state, var(2), Value::int(30));
    assert_eq!(loaded(&mut state, var(0)), "[10, 10]");
    store(&mut state, var(1), Value::int(0));
    assert_eq!(loaded(&mut state, var(0)), "[0, 10]");
}

#[test]
fn a_test_on_a_pointer_tells_of_its_copies() {
    let mut state = three_cells();
    let either = state.read(var(2), &[]).or(&Pointer::null(Cause::Unknown).into(), &state.numbers);
    state.insert(var(3), either.clone());
    let copy = state.read(var(3), &[]);
    state.insert(var(4), copy.clone());
    state.insert(var(5), either);
    state.refine_copies(copy.pointer().unwrap().identity.form().unwrap(), Pointer::without_null);
    let may_be_null =
        [3, 4, 5].map(|at| state.value(var(at)).unwrap().pointer().unwrap().null.is_some());
    assert_eq!(may_be_null, [false, false, true]);
}

#[test]
fn a_leak_goes_on_through_a_slot_that_has_leaked_on_another_path() {
    let mut state = empty();
    allocate(&mut state, var(0), Value::function("f".into()));
    state.slot_mut(Key::recent(0, 0)).unwrap().leaked = Foreign::Wild;
    let (pointer, mut leaks) = (state.read(var(0), &[]), Leaks::new());
    state.leak(&pointer, Foreign::Wild, &mut leaks);
    assert_eq!(leaks, [("f".into(), Foreign::Wild)]);
}

#[test]
fn a_join_covers_both_states_and_a_projection_is_the_same_state() {
    let mut states = vec![three_cells(); 4];
    store(&mut states[1], var(2), Value::int(-5));
    store(&mut states[2], var(0), Value::int(7));
    let input = states[3].numbers.fresh(Number::top());
    assert!(states[3].numbers.assume(&input, Comparison::Gt, &constant(20)));
    allocate(&mut states[3], var(2), input.into());
    for (at, a) in states.iter().enumerate() {
        assert!(a.leq(&a.projected(false).0));
        for (other, b) in states.iter().enumerate() {
            let (both, _) = a.merged(b, Growth::join(Level::Octagons), Default::default());
            assert!(a.leq(&both) && b.leq(&both), "{at} {other}");
            assert_eq!(a.leq(b) && b.leq(a), at == other);
        }
    }
}

/// Puts a new record in front of the list in a variable.
fn push(state: &mut State, list: Key) {
    let (key, one) = (Key::recent(0, 0), Quantity::from(constant(1)));
    state.age(key, Level::Paths);
    let record = Value::record(vec![("next".into(), state.read(list, &[]))]);
    let pointer =
        Pointer::to(key, Fields::new(), one.clone()).with_chain(state.chain_from(&record));
    state.insert(key, Slot { block: Some(Block::new(one, None).into()), ..record.into() });
    state.insert(list, Value::from(pointer));
}

#[test]
fn a_list_keeps_its_length_unless_a_store_may_close_a_ring() {
    let length = |value: &Value| value.pointer()?.length()?.as_constant()?.to_i64();
    let (mut state, link) = (empty(), ["next".into()]);
    state.insert(var(0), Value::from(Pointer::null(Cause::Unknown)));
    (0..5).for_each(|_| push(&mut state, var(0)));
    let first = state.read(var(0), &[]);
    let second = state.load(&first, &link);
    let third = state.load(&second, &link);
    assert_eq!([&first, &second, &third].map(length), [5, 4, 3].map(Some));
    state.insert(var(1), third.clone());
    let lengths_after = |node: &Value, rest: &Value| {
        let mut state = state.clone();
        state.store(node, &link, rest, Level::Paths, &mut Leaks::new());
        [0, 1].map(|at| length(&state.read(var(at), &[])))
    };
    assert_eq!(lengths_after(&first, &third), [Some(4), Some(3)]);
    assert_eq!(lengths_after(&third, &first), [None, None]);
}
