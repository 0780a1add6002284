//! A persistent map, after Okasaki and Gill, "Fast Mergeable Integer Maps".
//!
//! The states at neighbouring program points differ in a variable or two. They share the rest,
//! so copying is free, and joining or comparing costs only as much as they differ.

mod node;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::ControlFlow;
use std::sync::Arc;

use smallvec::SmallVec;

use crate::{Lattice, Thresholds};
use node::{Edit, Node, Tree};

pub struct SharedMap<V>(Option<Tree<V>>);

impl<V> SharedMap<V> {
    pub const fn new() -> Self {
        SharedMap(None)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    pub fn get(&self, key: u64) -> Option<&V> {
        self.0.as_ref()?.get(key)
    }

    /// The entries in key order.
    pub fn iter(&self) -> impl Iterator<Item = (u64, &V)> {
        let mut pending: SmallVec<[&Node<V>; 16]> = self.0.as_deref().into_iter().collect();
        std::iter::from_fn(move || {
            let mut node = pending.pop()?;
            loop {
                match node {
                    Node::Leaf { key, value } => return Some((*key, value)),
                    Node::Branch { children: [left, right], .. } => {
                        pending.push(right);
                        node = left;
                    }
                }
            }
        })
    }

    /// Whether both are the very same tree. For tests of sharing.
    pub fn ptr_eq(&self, other: &Self) -> bool {
        self.0.as_ref().map(Arc::as_ptr) == other.0.as_ref().map(Arc::as_ptr)
    }

    /// Replaces the values for which `update` returns a new one.
    pub fn update_all(&mut self, mut update: impl FnMut(u64, &V) -> Option<V>) {
        self.edit(|key, value| update(key, value).map_or(Edit::Keep, Edit::Replace));
    }

    pub fn retain(&mut self, mut keep: impl FnMut(u64, &V) -> bool) {
        self.edit(|key, value| if keep(key, value) { Edit::Keep } else { Edit::Remove });
    }

    /// Whether `other` has every key, with a value related by the reflexive `below`.
    pub fn is_subset_by(&self, other: &Self, mut below: impl FnMut(&V, &V) -> bool) -> bool {
        self.all_unshared(other, |mine, theirs| {
            mine.is_none_or(|mine| theirs.is_some_and(|theirs| below(mine, theirs)))
        })
    }

    fn edit(&mut self, mut f: impl FnMut(u64, &V) -> Edit<V>) {
        self.0 = self.0.as_ref().and_then(|tree| node::edit(tree, &mut f).apply(tree));
    }

    fn all_unshared(
        &self,
        other: &Self,
        mut holds: impl FnMut(Option<&V>, Option<&V>) -> bool,
    ) -> bool {
        node::zip(self.0.as_ref(), other.0.as_ref(), &mut |_, mine, theirs| {
            if holds(mine, theirs) { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })
        .is_continue()
    }
}

impl<V: Clone> SharedMap<V> {
    pub fn get_mut(&mut self, key: u64) -> Option<&mut V> {
        // Looking first keeps a miss from unsharing the path.
        self.get(key)?;
        node::get_mut(self.0.as_mut()?, key)
    }

    pub fn insert(&mut self, key: u64, value: V) {
        match &mut self.0 {
            Some(tree) => node::insert(tree, key, value),
            None => self.0 = Some(Arc::new(Node::Leaf { key, value })),
        }
    }

    pub fn remove(&mut self, key: u64) -> Option<V> {
        let value = self.get(key)?.clone();
        match &mut self.0 {
            Some(tree) if matches!(**tree, Node::Branch { .. }) => node::remove(tree, key),
            root => *root = None,
        }
        Some(value)
    }
}

impl<V: PartialEq> SharedMap<V> {
    /// Adds the entries of `other`, with `combine(key, mine, theirs)` where both have the key.
    /// Shared entries are skipped, so `combine` must be idempotent.
    pub fn union_with(&mut self, other: &Self, mut combine: impl FnMut(u64, &V, &V) -> V) {
        match (&mut self.0, &other.0) {
            (Some(mine), Some(theirs)) => *mine = node::union(mine, theirs, &mut combine),
            (None, theirs) => self.0.clone_from(theirs),
            (_, None) => {}
        }
    }

    /// Calls `visit(key, mine, theirs)` for each key at which the maps differ, in key order.
    pub fn differences<'a>(
        &'a self,
        other: &'a Self,
        mut visit: impl FnMut(u64, Option<&'a V>, Option<&'a V>),
    ) {
        let _ = node::zip(self.0.as_ref(), other.0.as_ref(), &mut |key, mine, theirs| {
            if mine != theirs {
                visit(key, mine, theirs);
            }
            ControlFlow::Continue(())
        });
    }
}

/// The map lattice, in which an absent key stands for bottom.
impl<V: Lattice> Lattice for SharedMap<V> {
    fn bottom() -> Self {
        Self::new()
    }

    fn is_bottom(&self) -> bool {
        self.iter().all(|(_, value)| value.is_bottom())
    }

    fn join(&mut self, other: &Self) {
        self.union_with(other, |_, mine, theirs| mine.clone().joined(theirs));
    }

    fn leq(&self, other: &Self) -> bool {
        self.all_unshared(other, |mine, theirs| {
            mine.is_none_or(|mine| theirs.map_or_else(|| mine.is_bottom(), |it| mine.leq(it)))
        })
    }

    fn widen(&mut self, next: &Self, thresholds: &Thresholds) {
        self.union_with(next, |_, mine, theirs| {
            let mut widened = mine.clone();
            widened.widen(theirs, thresholds);
            widened
        });
    }
}

impl<V> Clone for SharedMap<V> {
    fn clone(&self) -> Self {
        SharedMap(self.0.clone())
    }
}

impl<V> Default for SharedMap<V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<V: PartialEq> PartialEq for SharedMap<V> {
    fn eq(&self, other: &Self) -> bool {
        self.all_unshared(other, |mine, theirs| mine == theirs)
    }
}

impl<V: Eq> Eq for SharedMap<V> {}

impl<V: Hash> Hash for SharedMap<V> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.iter().inspect(|entry| entry.hash(state)).count().hash(state);
    }
}

impl<V: fmt::Debug> fmt::Debug for SharedMap<V> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}

impl<V: Clone> FromIterator<(u64, V)> for SharedMap<V> {
    fn from_iter<I: IntoIterator<Item = (u64, V)>>(entries: I) -> Self {
        let mut map = Self::new();
        for (key, value) in entries {
            map.insert(key, value);
        }
        map
    }
}
