//! What a pointer or an array may refer to.

use std::sync::Arc;

use smallvec::{SmallVec, smallvec};
use tip_ir::{Fields, VarId};

use super::{Aspect, Chain, Key};
use crate::numbers::{Quantity, constant};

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
    /// It began in this function, and was at this position when a summary or a section was handed on.
    Made(u32),
    Unknown,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Target {
    pub key: Key,
    /// Not empty for a pointer to a field, which is a block of one cell in some cell of `key`.
    pub path: Fields,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Pointer {
    pub null: Option<Cause>,
    pub dangling: Option<Cause>,
    /// Sorted.
    pub targets: SmallVec<[Target; 1]>,
    /// A number for the block, or 0 for null. Copies share it, so a test on one tells of them all.
    pub identity: Quantity,
    /// These two are absent for null.
    pub offset: Quantity,
    pub size: Quantity,
    pub chain: Option<Arc<Chain>>,
}

impl Pointer {
    pub fn null(cause: Cause) -> Self {
        Self { null: Some(cause), identity: constant(0).into(), ..Self::default() }
    }

    /// To the start of a block.
    pub fn to(key: Key, path: Fields, size: Quantity) -> Self {
        let (targets, offset) = (smallvec![Target { key, path }], constant(0).into());
        Self { targets, identity: Quantity::Any, offset, size, ..Self::default() }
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

    pub fn has(&self, target: &Target) -> bool {
        self.targets.binary_search(target).is_ok()
    }

    #[must_use]
    pub fn with_targets(&self, targets: impl IntoIterator<Item = Target>) -> Self {
        let mut targets: SmallVec<[Target; 1]> = targets.into_iter().collect();
        targets.sort_unstable();
        targets.dedup();
        Self { targets, ..self.clone() }
    }

    #[must_use]
    pub fn without_null(&self) -> Self {
        Self { null: None, ..self.clone() }
    }

    #[must_use]
    pub fn only_null(&self) -> Self {
        Self { null: self.null, identity: self.identity.clone(), ..Self::default() }
    }

    /// Drops the numbers of what it cannot be.
    pub(super) fn tidied(self) -> Self {
        match () {
            _ if self.may_be_non_null() => self,
            _ if self.null.is_some() => self.only_null(),
            _ => Self::default(),
        }
    }

    pub(super) fn quantities(&self) -> [(Aspect, &Quantity); 3] {
        [
            (Aspect::Identity, &self.identity),
            (Aspect::Offset, &self.offset),
            (Aspect::Size, &self.size),
        ]
    }

    pub(super) fn joined_by(
        &self,
        other: &Self,
        join: &mut impl FnMut(Aspect, &Quantity, &Quantity) -> Quantity,
    ) -> Self {
        let earliest = |a: Option<Cause>, b| a.into_iter().chain(b).min();
        let (mine, theirs) = (self.quantities(), other.quantities());
        let [identity, offset, size] = [0, 1, 2].map(|at| match (mine[at], theirs[at].1) {
            ((_, Quantity::Absent), Quantity::Absent) => Quantity::Absent,
            ((aspect, mine), theirs) => join(aspect, mine, theirs),
        });
        let mut targets = self.targets.clone();
        targets.extend(other.targets.iter().filter(|target| !self.has(target)).cloned());
        targets.sort_unstable();
        let (null, dangling) =
            (earliest(self.null, other.null), earliest(self.dangling, other.dangling));
        Self {
            null,
            dangling,
            targets,
            identity,
            offset,
            size,
            chain: self.joined_chain(other, join),
        }
    }

    /// Causes only explain, so they play no part in the order.
    pub(super) fn leq_by(&self, other: &Self, leq: &impl Fn(&Quantity, &Quantity) -> bool) -> bool {
        (self.null.is_none() || other.null.is_some())
            && (self.dangling.is_none() || other.dangling.is_some())
            && self.targets.iter().all(|target| other.has(target))
            && self.quantities().iter().zip(other.quantities()).all(|(a, b)| leq(a.1, b.1))
            && (other.chain.is_none()
                || self
                    .lists(other)
                    .is_some_and(|(_, pairs)| pairs.iter().all(|it| leq(it.1, it.2))))
    }
}
