//! The laws that every lattice obeys.

use std::fmt::Debug;

use tip_domains::{Int, Lattice, Thresholds};

pub fn thresholds() -> Thresholds {
    [-7, 0, 1, 5, 100].into_iter().map(Int::from).collect()
}

pub fn join<L: Lattice>(a: &L, b: &L) -> L {
    a.clone().joined(b)
}

/// The laws that survive rounding and size caps.
pub fn upper_bound_laws<L: Lattice + Debug>(a: &L, b: &L) {
    assert!(a.leq(a) && L::bottom().leq(a) && L::bottom().is_bottom());
    assert_eq!(a.is_bottom(), a.leq(&L::bottom()));
    assert_eq!(&join(a, a), a);
    assert_eq!(&join(a, &L::bottom()), a);
    let joined = join(a, b);
    assert!(a.leq(&joined) && b.leq(&joined), "join is {joined:?}");
    for thresholds in [Thresholds::default(), thresholds()] {
        let mut widened = a.clone();
        widened.widen(b, &thresholds);
        assert!(a.leq(&widened) && b.leq(&widened), "widening is {widened:?}");
        assert!(!b.leq(a) || widened == *a);
    }
}

pub fn lattice_laws<L: Lattice + Debug>(a: &L, b: &L, c: &L) {
    upper_bound_laws(a, b);
    assert_eq!(join(a, b), join(b, a));
    assert_eq!(join(&join(a, b), c), join(a, &join(b, c)));
    assert_eq!(a.leq(b), join(a, b) == *b);
    assert_eq!(a.leq(c) && b.leq(c), join(a, b).leq(c));
    assert_eq!(a.leq(b) && b.leq(a), a == b);
}

/// Widens until `step` adds nothing, which must take fewer than `limit` rounds.
pub fn widen_to_fixpoint<L: Lattice>(mut state: L, limit: usize, step: impl Fn(&L) -> L) -> L {
    for _ in 0..limit {
        let next = step(&state);
        if next.leq(&state) {
            return state;
        }
        state.widen(&next, &thresholds());
    }
    panic!("still growing after {limit} widenings");
}
