//! The powerset lattice, ordered by inclusion.

use std::fmt;
use std::hash::{Hash, Hasher};

use fixedbitset::FixedBitSet;

use crate::Lattice;

/// A set of small numbers that grows on demand.
#[derive(Clone, Default, Eq)]
pub struct BitSet(FixedBitSet);

impl BitSet {
    pub fn new() -> Self {
        Self::default()
    }

    /// Returns whether the element is new.
    pub fn insert(&mut self, element: usize) -> bool {
        self.0.grow(element + 1);
        !self.0.put(element)
    }

    /// Returns whether the element was there.
    pub fn remove(&mut self, element: usize) -> bool {
        let present = self.contains(element);
        if present {
            self.0.remove(element);
        }
        present
    }

    pub fn contains(&self, element: usize) -> bool {
        self.0.contains(element)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_clear()
    }

    pub fn len(&self) -> usize {
        self.0.count_ones(..)
    }

    /// The elements in increasing order.
    pub fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        self.0.ones()
    }

    pub fn union(&mut self, other: &Self) {
        self.0.union_with(&other.0);
    }

    /// The storage without its spare capacity.
    fn blocks(&self) -> &[usize] {
        let blocks = self.0.as_slice();
        &blocks[..blocks.iter().rposition(|&block| block != 0).map_or(0, |last| last + 1)]
    }
}

impl PartialEq for BitSet {
    fn eq(&self, other: &Self) -> bool {
        self.blocks() == other.blocks()
    }
}

impl Hash for BitSet {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.blocks().hash(state);
    }
}

impl fmt::Debug for BitSet {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

impl Extend<usize> for BitSet {
    fn extend<I: IntoIterator<Item = usize>>(&mut self, elements: I) {
        self.0.extend(elements);
    }
}

impl FromIterator<usize> for BitSet {
    fn from_iter<I: IntoIterator<Item = usize>>(elements: I) -> Self {
        BitSet(elements.into_iter().collect())
    }
}

impl Lattice for BitSet {
    fn bottom() -> Self {
        Self::new()
    }

    fn is_bottom(&self) -> bool {
        self.is_empty()
    }

    fn join(&mut self, other: &Self) {
        self.union(other);
    }

    fn leq(&self, other: &Self) -> bool {
        self.0.is_subset(&other.0)
    }
}
