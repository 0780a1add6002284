//! Worked examples for the relational domains, most of them loop invariants.

use tip_domains::{Lattice, Octagon, Packed, Polyhedron, Relational};

use crate::laws::widen_to_fixpoint;
use crate::notation::{State, after, assert_entails, expr, invariant, run, show};

pub type Octagons = Packed<Octagon, char>;
pub type Polyhedra = Packed<Polyhedron, char>;

/// Makes a test of each generic function, for both domains.
macro_rules! in_both_domains {
    ($($test:ident),* $(,)?) => {
        mod octagons {
            $(#[test] fn $test() { super::$test::<crate::loops::Octagons>() })*
        }
        mod polyhedra {
            $(#[test] fn $test() { super::$test::<crate::loops::Polyhedra>() })*
        }
    };
}
pub(crate) use in_both_domains;

in_both_domains!(
    counting,
    binary_search,
    bubble_sort,
    opposite_counters,
    sums_are_bounded_by_their_parts,
    packs_merge_and_split,
    only_integer_points_count,
    expansion_copies_constraints,
    widening_keeps_relations_between_packs,
    closure_does_not_keep_widening_going,
);

fn counting<S: State>() {
    let head = invariant(&after::<S>("n >= 0; i := 0"), |s| run(s, "i < n; i := i + 1"));
    assert_eq!(show(&head), "i >= 0; i - n <= 0");
    assert_eq!(show(&run(&head, "i < n")), "i >= 0; i - n <= -1");
    assert_eq!(show(&run(&head, "i >= n")), "i >= 0; i - n == 0");
    assert!(!head.was_coarsened());
}

fn binary_search<S: State>() {
    let middle = |s: &S| run(s, "l <= h; m := ?; 2*m <= l + h; l + h <= 2*m + 1");
    let head = invariant(&after::<S>("n >= 0; l := 0; h := n - 1"), |s| {
        run(&middle(s), "l := m + 1").joined(&run(&middle(s), "h := m - 1"))
    });
    assert_entails(&middle(&head), "0 <= m; m < n");
}

fn bubble_sort<S: State>() {
    let inner =
        |s: &S| invariant(&run(s, "i < n; j := 0"), |s| run(s, "j < n - i - 1; j := j + 1"));
    let outer = invariant(&after::<S>("i := 0"), |s| run(&inner(s), "j >= n - i - 1; i := i + 1"));
    assert_entails(&run(&inner(&outer), "j < n - i - 1"), "0 <= j; j + 1 < n");
}

fn opposite_counters<S: State>() {
    let head =
        invariant(&after::<S>("i := 0; j := 9"), |s| run(s, "i < j; i := i + 1; j := j - 1"));
    assert_entails(&head, "i + j == 9; i >= 0");
}

fn sums_are_bounded_by_their_parts<S: State>() {
    assert_entails(&after::<S>("0 <= z; z <= 5; x := y + z"), "y <= x; x <= y + 5");
    assert_entails(&after::<S>("0 <= z; x := y; x := x + z"), "y <= x");
}

fn packs_merge_and_split<S: State>() {
    let state = after::<S>("a <= b; b <= c; x := y + 1; k := 4");
    assert_eq!(state.related(&'c'), ['a', 'b', 'c']);
    assert_eq!(show(&run(&state, "b := ?")), "a - c <= 0; k == 4; x - y == 1");
    assert_eq!(run(&state, "b == 3").related(&'c'), ['c']);
    assert_eq!(run(&state, "y := 0").dimensions(), ['a', 'b', 'c', 'k', 'y']);
    assert_eq!(state.definition(&'y', |_| true), Some(expr("x - 1")));
    assert_eq!(state.definition(&'y', |d| *d != 'x'), None);
    assert_eq!(state.definition(&'k', |_| false), Some(expr("4")));
}

fn only_integer_points_count<S: State>() {
    assert!(after::<S>("x == y; x + y == 1").is_bottom());
    assert!(after::<S>("2*x + 2*y == 1").is_bottom());
    assert_eq!(after::<S>("x <= y; x + y <= 1").bounds(&expr("x")).to_string(), "[-∞, 0]");
    assert_eq!(show(&S::bottom()), "0 <= -1");
}

fn expansion_copies_constraints<S: State>() {
    let mut state = after::<S>("0 <= a; a < n; b := 7");
    state.expand(&'a', &'b');
    assert_eq!(show(&state), "a >= 0; a - n <= -1; b >= 0; b - n <= -1");
}

fn widening_keeps_relations_between_packs<S: State>() {
    let entry = after::<S>("0 <= i; i <= 1; n >= 1");
    assert_entails(&widen_to_fixpoint(entry, 3, |s| run(s, "i < n; i := i + 1")), "i <= n");
}

/// The bounds of `x` and `y` grow in turn, and closure derives each from the other.
fn closure_does_not_keep_widening_going<S: State>() {
    let band = after::<S>("x - y <= 1; y - x <= 1");
    let head = widen_to_fixpoint(run(&band, "x <= 0; y <= 1"), 12, |s| {
        let high = |name| s.bounds(&expr(name)).high().cloned();
        match (high("x"), high("y")) {
            (Some(x), Some(y)) if x < y => run(&band, &format!("x <= {y}; y <= {y}")),
            (Some(x), Some(_)) => run(&band, &format!("x <= {x}; y <= {x} + 1")),
            _ => band.clone(),
        }
    });
    assert_eq!(show(&head), show(&band));
}

#[test]
fn joins_discover_relations() {
    let joined = |a, b| show(&after::<Polyhedra>(a).joined(&after(b)));
    assert_eq!(joined("x := 0; y := 0", "x := 1; y := 2"), "x >= 0; x <= 1; 2*x - y == 0");
    assert_eq!(joined("i := 0; n >= 0", "i := 1; n >= 1"), "i >= 0; i <= 1; i - n <= 0");
}

#[test]
fn polyhedra_keep_general_equalities() {
    let head = |entry, body| invariant(&after::<Polyhedra>(entry), |s| run(s, body));
    assert_entails(&head("i := 0; j := n", "i < j; i := i + 1; j := j - 1"), "i + j == n");
    assert_entails(&head("i := 0; j := 0", "i < n; i := i + 1; j := j + 2"), "j == 2*i");
}

#[test]
fn concatenation_stays_in_bounds() {
    let entry = after::<Polyhedra>("a >= 0; b >= 0; r := a + b; k := 0; i := 0");
    let first = invariant(&entry, |s| run(s, "i < a; i := i + 1; k := k + 1"));
    assert_entails(&run(&first, "i < a"), "0 <= k; k < r");
    let second =
        invariant(&run(&first, "i >= a; j := 0"), |s| run(s, "j < b; j := j + 1; k := k + 1"));
    assert_entails(&run(&second, "j < b"), "0 <= k; k < r");
    assert_entails(&run(&second, "j >= b"), "k == r");
}

#[test]
fn definitions_have_integer_coefficients() {
    let state = after::<Polyhedra>("a == 2*b; a == 2*c + 4*d");
    assert_eq!(state.definition(&'c', |d| *d != 'a'), Some(expr("b - 2*d")));
    assert_eq!(state.definition(&'b', |d| *d == 'a'), None);
}

#[test]
fn a_bound_that_follows_by_rounding_is_not_listed() {
    let state = after::<Octagons>("a <= b; a + c >= -2; c <= b + 1");
    assert_entails(&state, "b >= -1");
    assert_eq!(show(&state), "a - b <= 0; a + c >= -2; b - c >= -1");
}

#[test]
fn a_join_lies_above_a_side_with_fractional_vertices() {
    let fractional = after::<Polyhedra>("b >= 1; 4*b + c <= 0; b <= 2*a + 4");
    assert!(fractional.leq(&after::<Polyhedra>("a + c == 0; c <= 0").joined(&fractional)));
}
