//! Sets of tokens as sparse bit sets: a small one needs no allocation, and a large one works 64 tokens at a time.

use smallvec::SmallVec;

pub type Token = u32;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Tokens {
    /// The words that are not zero, sorted by their index.
    words: SmallVec<[Word; 1]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Word {
    index: u32,
    bits: u64,
}

impl Tokens {
    pub fn only(token: Token) -> Self {
        Self { words: SmallVec::from_buf([Word { index: token / 64, bits: 1 << (token % 64) }]) }
    }

    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.bits.count_ones() as usize).sum()
    }

    /// About what one operation on the set costs.
    pub(super) fn cost(&self) -> usize {
        self.words.len()
    }

    /// In ascending order.
    pub fn iter(&self) -> impl Iterator<Item = Token> {
        self.words.iter().flat_map(|&Word { index, mut bits }| {
            std::iter::from_fn(move || {
                let lowest = (bits != 0).then(|| bits.trailing_zeros())?;
                bits &= bits - 1;
                Some(index * 64 + lowest)
            })
        })
    }

    /// The set in parts of up to 64 neighbouring tokens. Large sets often have equal parts.
    pub fn parts(&self) -> impl Iterator<Item = Self> {
        self.words.iter().map(|&word| Self { words: SmallVec::from_buf([word]) })
    }

    /// The parts of this set that `other` has tokens in.
    pub fn around(&self, other: &Self) -> Self {
        other.masked(self, |_, own| own)
    }

    pub fn insert(&mut self, token: Token) {
        self.add_all(&Self::only(token));
    }

    pub fn add_all(&mut self, other: &Self) {
        if self.is_empty() {
            return self.words.extend_from_slice(&other.words);
        }
        let (known, mut at) = (self.words.len(), 0);
        for &word in &other.words {
            at = seek(&self.words[..known], at, word.index);
            if at < known && self.words[at].index == word.index {
                self.words[at].bits |= word.bits;
            } else {
                self.words.push(word);
            }
        }
        if (1..self.words.len()).contains(&known)
            && self.words[known - 1].index > self.words[known].index
        {
            // There are two sorted runs, which this sort merges in linear time.
            self.words.sort_by_key(|word| word.index);
        }
    }

    pub fn without(&self, other: &Self) -> Self {
        if other.is_empty() {
            return Self { words: SmallVec::from_slice(&self.words) };
        }
        self.masked(other, |own, others| own & !others)
    }

    pub fn intersection(&self, other: &Self) -> Self {
        self.masked(other, |own, others| own & others)
    }

    fn masked(&self, other: &Self, mask: impl Fn(u64, u64) -> u64) -> Self {
        let (mut words, mut at) = (SmallVec::new(), 0);
        for &Word { index, bits } in &self.words {
            at = seek(&other.words, at, index);
            let others = other.words.get(at).filter(|word| word.index == index);
            let bits = mask(bits, others.map_or(0, |word| word.bits));
            if bits != 0 {
                words.push(Word { index, bits });
            }
        }
        Self { words }
    }
}

/// The first position from `start` on whose word has at least this index. It is usually close.
#[inline]
fn seek(words: &[Word], start: usize, index: u32) -> usize {
    let is_before = |word: &Word| word.index < index;
    match words[start..].iter().take(2).position(|word| !is_before(word)) {
        Some(offset) => start + offset,
        None => start + words[start..].partition_point(is_before),
    }
}

impl FromIterator<Token> for Tokens {
    fn from_iter<I: IntoIterator<Item = Token>>(tokens: I) -> Self {
        let mut set = Self::default();
        tokens.into_iter().for_each(|token| set.insert(token));
        set
    }
}
