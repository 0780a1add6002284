//! Values that list what a variable may be, such as `{alloc@3, null}` or `[0, 9] or uninitialized`.
//! They are ordered by ⊆.

use std::collections::BTreeSet;

use tip_domains::{Int, Interval, Lattice, ValueDomain};

use super::Placing;
use super::reading::{inside, is_bottom, is_top, members, plain_value, split, split_once};

const UNINITIALIZED: &str = "uninitialized";

#[derive(Default)]
struct Alternatives {
    integers: Vec<Interval>,
    /// Cells, `null` and the like.
    words: BTreeSet<String>,
    /// Any value, once there is one.
    is_top: bool,
    /// It ends in `…`.
    has_more: bool,
}

/// `meaning` gives tipls's spelling of a word, unless it can be no alternative.
pub(super) fn place(
    written: &str,
    solution: &str,
    is_must: bool,
    meaning: impl Fn(&str) -> Option<String>,
) -> Placing {
    let solution = Alternatives::read(solution, &|word| Some(word.into())).unwrap_or_default();
    let meaning = |word: &str| solution.words.get(word).cloned().or_else(|| meaning(word));
    let written = match Alternatives::read(written, &meaning) {
        Ok(written) => written,
        Err(reason) => return Placing::Outside(reason),
    };
    // A list that ends in `…` may leave out any of the values, but makes up none.
    let has_all = written.has_more || written.includes(&solution);
    let has_no_other = solution.includes(&written);
    if is_must { Placing::of(has_no_other, has_all) } else { Placing::of(has_all, has_no_other) }
}

impl Alternatives {
    fn read(text: &str, meaning: &dyn Fn(&str) -> Option<String>) -> Result<Self, String> {
        let mut all = Self::default();
        for member in split(text, &["or"]).into_iter().flat_map(members) {
            let word = plain_value(member);
            if is_top(&word) {
                all.is_top = true;
                all.integers.push(Interval::top());
            } else if word == "..." {
                all.has_more = true;
            } else if let Some(ranges) = integers(&word) {
                all.integers.extend(ranges);
            } else if !is_bottom(&word) {
                all.words.insert(meaning(&word).ok_or_else(|| format!("`{member}` is no value"))?);
            }
        }
        all.merge_integers();
        Ok(all)
    }

    /// Makes `{0, 1}` the same as `[0, 1]`.
    fn merge_integers(&mut self) {
        self.integers.sort_by_key(|range| range.low().cloned());
        self.integers.dedup_by(|next, last| {
            let touches = last.high().zip(next.low()).is_none_or(|(a, b)| a + &Int::ONE >= *b);
            if touches {
                last.join(next);
            }
            touches
        });
    }

    fn includes(&self, other: &Self) -> bool {
        let has_word = |word| self.words.contains(word) || self.is_top && word != UNINITIALIZED;
        other.words.iter().all(has_word)
            && other.integers.iter().all(|range| self.integers.iter().any(|it| range.leq(it)))
            && (!other.has_more || self.has_more || self.is_top)
    }
}

/// Reads `7`, `[0,inf]` or `[-1,1]\{0}`.
fn integers(word: &str) -> Option<Vec<Interval>> {
    if let Some((range, "{0}")) = split_once(word, &["\\"]) {
        let range = interval(range)?;
        let halves = [Interval::at_most(-1), Interval::at_least(1)].map(|half| half.met(&range));
        return Some(halves.into_iter().filter(|half| !half.is_bottom()).collect());
    }
    Some(vec![interval(word)?])
}

/// Reads the [`plain_value`] of an integer, or of an interval that is not empty.
pub(super) fn interval(word: &str) -> Option<Interval> {
    let Some(bounds) = inside(word, '[', ']') else {
        return word.parse().ok().map(|n| Interval::constant(&n));
    };
    let (low, high) = bounds.split_once(',')?;
    let bound = |text: &str, infinity| match text == infinity {
        true => Some(None),
        false => text.parse().ok().map(Some),
    };
    Some(Interval::new(bound(low, "-inf")?, bound(high, "inf")?)).filter(|it| !it.is_bottom())
}
