//! The calls layer: procedure-local heaps (Rinetzky et al., 2005) with relational summaries.
//!
//! A callee sees only its arguments and the memory that they lead to, under names that say nothing
//! of the caller. The function with that *entry* is a [`Context`]. Its [`Summary`] gives the
//! states at its exit in terms of the entry's symbols, so it holds for every call with that entry.
//!
//! ```text
//! caller      last = lastIndex(a)      size(a) ↦ s + 2, s ≥ 0
//! entry                                size(#0) ↦ g, g ≥ 2        g is s + 2
//! summary     return #a - 1;           result ↦ g - 1
//! caller                               last ↦ s + 1
//! ```
//!
//! `enter` cuts the entry out, `leave` sums up what became of it, and `resume` puts that back.

mod enter;
mod leave;
mod resume;
mod rounding;
mod shape;
#[cfg(test)]
mod tests;

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

pub use enter::{Detail, Entry, begin, enter};
pub use leave::{Naming, hand_on, leave};
pub use resume::Resumption;
use rustc_hash::FxBuildHasher;
use tip_domains::{Number, ValueDomain};
use tip_ir::Name;

use crate::heap::State;
use crate::numbers::Numbers;
use crate::tuning::{Level, Tuning};
use crate::values::{Foreign, Key, Value};

/// A function, the state in which it is entered, and how hard to try.
#[derive(Debug, PartialEq, Eq)]
pub struct Context {
    hash: u64,
    pub function: Name,
    pub level: Level,
    pub entry: State,
}

/// The states at the exit. There is at most one, unless paths are split.
pub type Summary = Arc<[State]>;

impl Hash for Context {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(self.hash);
    }
}

impl Context {
    pub fn new(function: Name, level: Level, entry: State) -> Arc<Self> {
        Arc::new(Self {
            hash: FxBuildHasher.hash_one((&function, level, &entry)),
            function,
            level,
            entry,
        })
    }

    pub fn at_level(&self, level: Level) -> Arc<Self> {
        Self::new(self.function.clone(), level, self.entry.clone())
    }
}

/// The entry of a function that is called from outside: with integers if `foreign` is `No`, or else with anything.
pub fn outside_entry(arity: usize, foreign: Foreign, tuning: Tuning) -> State {
    let mut entry = State::new(Numbers::new(tuning));
    for index in 0..arity as u32 {
        let argument = match foreign {
            Foreign::No => entry.numbers.fresh(Number::top()).into(),
            _ => Value::unknown(foreign),
        };
        entry.insert(Key::Argument(index), argument);
    }
    entry
}
