//! Sets of facts. Neighbouring states differ in a few, and share the words that hold the rest.

use tip_domains::{Lattice, SharedMap};

/// No word is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Bits(SharedMap<u64>);

impl Bits {
    pub fn insert(&mut self, fact: usize) {
        let at = fact as u64 / 64;
        self.set_word(at, self.word(at) | 1 << (fact % 64));
    }

    pub fn subtract(&mut self, other: &Self) {
        other.0.iter().for_each(|(at, word)| self.set_word(at, self.word(at) & !word));
    }

    pub fn intersect(&mut self, other: &Self) {
        self.0.clone().differences(&other.0, |at, mine, theirs| {
            self.set_word(at, mine.zip(theirs).map_or(0, |(mine, theirs)| mine & theirs));
        });
    }

    /// In increasing order.
    pub fn iter(&self) -> impl Iterator<Item = usize> {
        self.0.iter().flat_map(|(at, &word)| {
            let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
            let rests = rests.take_while(|&rest| rest != 0);
            rests.map(move |rest| at as usize * 64 + rest.trailing_zeros() as usize)
        })
    }

    fn word(&self, at: u64) -> u64 {
        self.0.get(at).copied().unwrap_or(0)
    }

    fn set_word(&mut self, at: u64, word: u64) {
        if word == 0 {
            self.0.remove(at);
        } else if word != self.word(at) {
            self.0.insert(at, word);
        }
    }
}

impl FromIterator<usize> for Bits {
    fn from_iter<I: IntoIterator<Item = usize>>(facts: I) -> Self {
        let mut bits = Self::default();
        facts.into_iter().for_each(|fact| bits.insert(fact));
        bits
    }
}

/// The facts that hold on some path, ordered by ⊆.
impl Lattice for Bits {
    fn bottom() -> Self {
        Self::default()
    }

    fn is_bottom(&self) -> bool {
        self.0.is_empty()
    }

    fn join(&mut self, other: &Self) {
        self.0.union_with(&other.0, |_, mine, theirs| mine | theirs);
    }

    fn leq(&self, other: &Self) -> bool {
        self.0.is_subset_by(&other.0, |mine, theirs| mine & !theirs == 0)
    }
}
