//! What the relational domains keep when a state outgrows their size caps.

use tip_domains::{Lattice, Relational};

use crate::loops::{Polyhedra, in_both_domains};
use crate::notation::{State, after, assert_entails, invariant, run};

in_both_domains!(
    unrelated_variables_stay_out_of_a_loop,
    a_wide_join_keeps_bounds_and_shared_relations,
    the_newest_relation_wins,
    a_long_sum_keeps_its_bounds,
    widening_ends_however_long_a_change_is_delayed,
);

/// Dimensions besides the Latin letters.
fn extra(index: u32) -> char {
    char::from_u32('一' as u32 + index).unwrap()
}

fn for_each(count: u32, statement: impl Fn(char, char) -> String) -> String {
    Vec::from_iter((0..count).map(|i| statement(extra(i), extra(i + 1)))).join("; ")
}

fn ranges(count: u32, low: i32, high: i32) -> String {
    for_each(count, |x, _| format!("{low} <= {x}; {x} <= {high}"))
}

fn unrelated_variables_stay_out_of_a_loop<S: State>() {
    let entry = run(&after::<S>(&ranges(60, 0, 9)), "n >= 0; i := 0");
    let head = invariant(&entry, |s| run(s, "i < n; i := i + 1"));
    assert_eq!(head.related(&'i'), ['i', 'n']);
    assert_entails(&head, &ranges(60, 0, 9));
    assert!(!head.was_coarsened());
}

fn a_wide_join_keeps_bounds_and_shared_relations<S: State>() {
    let a = run(&after::<S>(&ranges(60, 0, 2)), "0 <= i; i < n; k := 0; j := 0");
    let b = run(&after::<S>(&ranges(60, 1, 5)), "1 <= i; i <= n; k := 1; j := 1");
    let joined = a.joined(&b);
    assert_entails(&joined, &ranges(60, 0, 5));
    assert_entails(&joined, "0 <= i; i <= n; j == k");
    assert!(run(&joined, "i := ?").was_coarsened() && S::top().joined(&joined).was_coarsened());
}

fn the_newest_relation_wins<S: State>() {
    let chain = for_each(50, |x, y| format!("{x} < {y}"));
    let state = after::<S>(&format!("{} >= 0; {chain}", extra(0)));
    assert!(state.was_coarsened());
    assert_entails(&state, &format!("{0} >= 50; {1} < {0}", extra(50), extra(49)));
}

fn a_long_sum_keeps_its_bounds<S: State>() {
    let sum = for_each(40, |x, _| x.to_string()).replace(';', " +");
    let state = run(&after::<S>(&ranges(40, 0, 1)), &format!("s := {sum}; s := s + {sum}"));
    assert_entails(&state, "0 <= s; s <= 80");
}

/// Each round of the loop passes a change on to one more variable.
fn widening_ends_however_long_a_change_is_delayed<S: State>() {
    let entry = after::<S>(&format!("k := 7; {}", for_each(61, |x, _| format!("{x} := 0"))));
    let body = format!("{}; {} := ?", for_each(60, |x, y| format!("{x} := {y}")), extra(60));
    let head = crate::laws::widen_to_fixpoint(entry, 70, |s| run(s, &body));
    assert_eq!(head.dimensions(), ['k']);
}

#[test]
fn a_pack_too_large_to_join_keeps_what_both_sides_entail() {
    let side = |start| {
        let copies = for_each(20, |x, y| format!("{y} := {x} + 1"));
        after::<Polyhedra>(&format!("{} >= {start}; {copies}", extra(0)))
    };
    let (mut a, mut b) = (side(0), side(1));
    // Each side ties other variables to the chain, so that together they pass the cap.
    for (state, tied, bounded) in [(&mut a, 'a'..='j', 'k'..='t'), (&mut b, 'k'..='t', 'a'..='j')] {
        tied.for_each(|x| *state = run(state, &format!("{x} := {}", extra(0))));
        bounded.for_each(|x| *state = run(state, &format!("{x} >= 0")));
    }
    let joined = a.joined(&b);
    assert!(joined.was_coarsened());
    assert_entails(&joined, &format!("a >= 0; t >= 0; {} == {} + 20", extra(20), extra(0)));
}
