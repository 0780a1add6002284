//! What tests have said of whole terms, where that says too little of their variables. After
//! `a * d - b * c != 0` that same term is a safe divisor, and after `i + k < n` a safe index.

use tip_domains::{Lattice, Number};
use tip_ir::TermId;

use super::Grow;

/// The oldest guard makes room for a further one.
const MAX_GUARDS: usize = 8;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Guards(Vec<Guard>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Guard {
    pub term: TermId,
    pub number: Number,
    /// The dimension `Key::Term` has the term's value. Otherwise it means nothing.
    pub is_related: bool,
}

impl Guards {
    pub fn of(&self, term: TermId) -> Option<&Guard> {
        self.0.iter().find(|guard| guard.term == term)
    }

    pub fn is_related(&self, term: TermId) -> bool {
        self.of(term).is_some_and(|guard| guard.is_related)
    }

    pub fn add(&mut self, guard: Guard) {
        self.forget(|term| term == guard.term);
        if self.0.len() == MAX_GUARDS {
            self.0.remove(0);
        }
        self.0.push(guard);
    }

    pub fn forget(&mut self, is_spoiled: impl Fn(TermId) -> bool) {
        self.0.retain(|guard| !is_spoiled(guard.term));
    }

    pub fn grow(&mut self, other: &Guards, how: Grow) {
        self.0.retain_mut(|mine| {
            let Some(theirs) = other.of(mine.term) else { return false };
            how.apply(&mut mine.number, &theirs.number);
            mine.is_related &= theirs.is_related;
            true
        });
    }

    pub fn leq(&self, other: &Guards) -> bool {
        other.0.iter().all(|theirs| {
            self.of(theirs.term).is_some_and(|mine| {
                mine.number.leq(&theirs.number) && mine.is_related >= theirs.is_related
            })
        })
    }
}
