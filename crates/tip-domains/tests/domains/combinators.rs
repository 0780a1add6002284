//! The lift, flat, powerset and map lattices.

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::hash::{BuildHasher, RandomState};

use proptest::collection::{btree_set, vec};
use proptest::prelude::*;
use tip_domains::{BitSet, Flat, Int, Interval, Lattice, SharedMap, ValueDomain};

use crate::check;
use crate::laws::lattice_laws;

fn is_lattice<L: Lattice + Debug>(element: impl Strategy<Value = L>) {
    check(1000, vec(element, 3), |it| lattice_laws(&it[0], &it[1], &it[2]));
}

fn numbers() -> impl Strategy<Value = BTreeSet<usize>> {
    btree_set((0..6usize).prop_map(|n| n * 50), 0..5)
}

#[test]
fn combinators_are_lattices() {
    let bits = || numbers().prop_map(BitSet::from_iter);
    is_lattice(bits());
    is_lattice(prop::option::of(bits()));
    is_lattice(prop_oneof![Just(Flat::Bottom), Just(Flat::Top), (0..3).prop_map(Flat::Value)]);
    let entry = (0..5u64, (0..3).prop_map(|n: i32| Interval::constant(&Int::from(n))));
    is_lattice(vec(entry, 0..5).prop_map(SharedMap::from_iter));
}

#[test]
fn an_absent_key_is_bottom() {
    let explicit = SharedMap::from_iter([(3, Interval::bottom())]);
    assert!(explicit.is_bottom() && explicit.leq(&SharedMap::new()));
}

#[test]
fn bit_sets_are_sets_whatever_their_capacity() {
    let hasher = RandomState::new();
    check(1000, (numbers(), numbers()), |(a, b)| {
        let after = |op: fn(&mut BitSet, &BitSet), expected: BTreeSet<usize>| {
            let mut set = BitSet::from_iter(a.clone());
            assert!(set.insert(999) && set.remove(999) && !set.remove(5000));
            op(&mut set, &BitSet::from_iter(b.clone()));
            assert_eq!(BTreeSet::from_iter(set.iter()), expected);
            let expected = BitSet::from_iter(expected);
            assert_eq!(set, expected);
            assert_eq!(hasher.hash_one(&set), hasher.hash_one(&expected));
        };
        after(BitSet::union, &a | &b);
    });
}
