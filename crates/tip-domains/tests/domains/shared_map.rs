//! `SharedMap` against `BTreeMap`.

use std::collections::{BTreeMap, BTreeSet};

use proptest::collection::vec;
use proptest::prelude::*;
use tip_domains::SharedMap;

use crate::check;

type Model = BTreeMap<u64, u8>;

fn entries(map: &SharedMap<u8>) -> Vec<(u64, u8)> {
    map.iter().map(|(key, value)| (key, *value)).collect()
}

fn edit(map: &mut SharedMap<u8>, model: &mut Model, (kind, key, value): (u8, u64, u8)) {
    match kind {
        0 => assert_eq!(map.remove(key), model.remove(&key)),
        1 => map.get_mut(key).into_iter().chain(model.get_mut(&key)).for_each(|it| *it = value),
        2 => {
            map.retain(|k, v| k < key || *v != value);
            model.retain(|k, v| *k < key || *v != value);
        }
        3 => {
            map.update_all(|k, _| (k > key).then_some(value));
            model.iter_mut().filter(|(k, _)| **k > key).for_each(|(_, v)| *v = value);
        }
        _ => {
            map.insert(key, value);
            model.insert(key, value);
        }
    }
    assert_eq!(map.get(key), model.get(&key));
    assert_eq!(entries(map), Vec::from_iter(model.clone()));
}

#[test]
fn behaves_like_a_sorted_map() {
    let key = (0..8u64, prop::sample::select(vec![0, 2, 31, 61])).prop_map(|(n, shift)| n << shift);
    let edits = || vec((0..10u8, key.clone(), 0..4u8), 0..14);
    check(3000, (edits(), edits(), edits()), |(common, left, right)| {
        let (mut a, mut x) = (SharedMap::new(), Model::new());
        common.into_iter().for_each(|it| edit(&mut a, &mut x, it));
        let (mut b, mut y) = (a.clone(), x.clone());
        left.into_iter().for_each(|it| edit(&mut a, &mut x, it));
        right.into_iter().for_each(|it| edit(&mut b, &mut y, it));
        assert_eq!(entries(&a), Vec::from_iter(x.clone()));
        assert_eq!(a == b, x == y);
        assert_eq!(a.is_subset_by(&b, |v, w| v <= w), x.iter().all(|(k, v)| Some(v) <= y.get(k)));

        let keys: BTreeSet<u64> = x.keys().chain(y.keys()).copied().collect();
        let pairs = keys.iter().map(|key| (*key, x.get(key), y.get(key)));
        let mut found = Vec::new();
        a.differences(&b, |key, v, w| found.push((key, v, w)));
        assert_eq!(found, Vec::from_iter(pairs.clone().filter(|(_, v, w)| v != w)));

        let mut union = a.clone();
        union.union_with(&b, |_, v, w| *v.max(w));
        assert_eq!(union, pairs.filter_map(|(key, v, w)| Some((key, *v.max(w)?))).collect());
        assert_eq!(union.ptr_eq(&a), union == a);
    });
}

#[test]
fn work_is_proportional_to_the_difference() {
    let mut a: SharedMap<u8> = (0..1000).map(|key| (key, 0)).collect();
    let mut b = a.clone();
    b.update_all(|_, _| None);
    b.retain(|_, _| true);
    assert!(b.remove(1000).is_none() && b.get_mut(1000).is_none() && b.ptr_eq(&a));
    b.insert(500, 1);
    let mut combined = Vec::new();
    a.union_with(&b, |key, _, theirs| {
        combined.push(key);
        *theirs
    });
    assert_eq!(combined, [500]);
    assert!(a.ptr_eq(&b));
}
