//! What a pointer or an array may refer to.

use smallvec::{SmallVec, smallvec};
use tip_domains::{Int, Lattice, Number, ValueDomain};
use tip_ir::{Fields, VarId};

use super::{Grow, Key};

/// Where a null or dangling pointer came from, as far as one function can tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Cause {
    /// This instruction evaluated `null`.
    Literal(u32),
    /// It pointed to this variable when the function returned.
    Expired(VarId),
    /// This call gave it, as its `Made(position)`.
    Call(u32, u32),
    /// It was at this position among the pointers that the caller passed.
    Given(u32),
    /// In a summary: it began inside the function, and is at this position among the pointers.
    Made(u32),
    Unknown,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Target {
    pub key: Key,
    /// Not empty for a pointer to a field, which is a block of one cell in some cell of `key`.
    pub path: Fields,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Pointer {
    pub null: Option<Cause>,
    pub dangling: Option<Cause>,
    /// Sorted.
    pub targets: SmallVec<[Target; 1]>,
    /// These two are bottom for null.
    pub offset: Number,
    pub size: Number,
}

impl Default for Pointer {
    fn default() -> Self {
        Self {
            null: None,
            dangling: None,
            targets: smallvec![],
            offset: Number::bottom(),
            size: Number::bottom(),
        }
    }
}

impl Pointer {
    pub fn null(cause: Cause) -> Self {
        Self { null: Some(cause), ..Self::default() }
    }

    /// To the start of a block.
    pub fn to(key: Key, size: Number) -> Self {
        let targets = smallvec![Target { key, path: Fields::new() }];
        Self { targets, offset: Number::constant(&Int::ZERO), size, ..Self::default() }
    }

    pub fn is_bottom(&self) -> bool {
        self.null.is_none() && !self.may_be_non_null()
    }

    pub fn may_be_non_null(&self) -> bool {
        self.dangling.is_some() || !self.targets.is_empty()
    }

    pub fn only_target(&self) -> Option<&Target> {
        self.targets.first().filter(|_| self.targets.len() == 1)
    }

    pub fn set_targets(&mut self, targets: impl IntoIterator<Item = Target>) {
        self.targets = targets.into_iter().collect();
        self.targets.sort_unstable();
        self.targets.dedup();
    }

    pub fn grow(&mut self, other: &Self, how: Grow) {
        let earliest = |a: Option<Cause>, b| a.into_iter().chain(b).min();
        self.null = earliest(self.null, other.null);
        self.dangling = earliest(self.dangling, other.dangling);
        if !other.targets.iter().all(|target| self.has(target)) {
            let own = std::mem::take(&mut self.targets);
            self.set_targets(own.into_iter().chain(other.targets.iter().cloned()));
        }
        how.apply(&mut self.offset, &other.offset);
        how.apply(&mut self.size, &other.size);
    }

    pub fn has(&self, target: &Target) -> bool {
        self.targets.binary_search(target).is_ok()
    }

    /// Causes only explain, so they play no part in the order.
    pub fn leq(&self, other: &Self) -> bool {
        (self.null.is_none() || other.null.is_some())
            && (self.dangling.is_none() || other.dangling.is_some())
            && self.targets.iter().all(|target| other.has(target))
            && self.offset.leq(&other.offset)
            && self.size.leq(&other.size)
    }
}
