//! The powerset lattice, ordered by inclusion.

use std::fmt;

use smallvec::SmallVec;

use crate::Lattice;

const BITS: usize = u64::BITS as usize;

/// A set of small numbers that grows on demand. A solver copies one at every step, so a set of up
/// to 128 needs no allocation. Its last word is never 0, so equal sets have equal words.
#[derive(Default, PartialEq, Eq, Hash)]
pub struct BitSet(SmallVec<[u64; 2]>);

impl BitSet {
    pub fn new() -> Self {
        Self::default()
    }

    /// Returns whether the element is new.
    pub fn insert(&mut self, element: usize) -> bool {
        let is_new = !self.contains(element);
        self.grow(element / BITS + 1);
        self.0[element / BITS] |= 1 << (element % BITS);
        is_new
    }

    /// Returns whether the element was there.
    pub fn remove(&mut self, element: usize) -> bool {
        let is_present = self.contains(element);
        if is_present {
            self.0[element / BITS] ^= 1 << (element % BITS);
            self.0.truncate(self.0.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1));
        }
        is_present
    }

    #[inline]
    pub fn contains(&self, element: usize) -> bool {
        self.0.get(element / BITS).is_some_and(|word| word >> (element % BITS) & 1 == 1)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The elements in increasing order.
    pub fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        self.0.iter().enumerate().flat_map(|(at, &word)| {
            let without_lowest = |&rest: &u64| Some(rest & rest.wrapping_sub(1));
            let rests = std::iter::successors(Some(word), without_lowest).take_while(|&it| it != 0);
            rests.map(move |rest| at * BITS + rest.trailing_zeros() as usize)
        })
    }

    pub fn union(&mut self, other: &Self) {
        self.grow(other.0.len());
        self.0.iter_mut().zip(&other.0).for_each(|(mine, theirs)| *mine |= theirs);
    }

    fn grow(&mut self, words: usize) {
        if self.0.len() < words {
            self.0.resize(words, 0);
        }
    }
}

impl Clone for BitSet {
    #[inline]
    fn clone(&self) -> Self {
        Self(SmallVec::from_slice(&self.0))
    }
}

impl fmt::Debug for BitSet {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

impl Extend<usize> for BitSet {
    fn extend<I: IntoIterator<Item = usize>>(&mut self, elements: I) {
        elements.into_iter().for_each(|element| _ = self.insert(element));
    }
}

impl FromIterator<usize> for BitSet {
    fn from_iter<I: IntoIterator<Item = usize>>(elements: I) -> Self {
        let mut set = Self::new();
        set.extend(elements);
        set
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
        self.0.len() <= other.0.len()
            && self.0.iter().zip(&other.0).all(|(mine, theirs)| mine & !theirs == 0)
    }
}
