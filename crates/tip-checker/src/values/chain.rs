//! The list that a pointer begins, with its length as a number like any other. Lengths turn the
//! shape of lists into arithmetic, as in Magill et al., "Arithmetic Strengthening for Shape
//! Analysis" (2007).

use std::sync::{Arc, LazyLock};

use tip_ir::Name;

use super::{Aspect, Pointer};
use crate::numbers::{Quantity, constant};

/// Following `link` leads through `length` allocated records, and then to null.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Chain {
    pub link: Name,
    /// Always exact. It is 0 if the pointer is null.
    pub length: Quantity,
    /// A number for the last record, so that lists which end in the same one can be told.
    pub end: Quantity,
}

type Pair<'a> = (Aspect, &'a Quantity, &'a Quantity);

static EMPTY: LazyLock<Quantity> = LazyLock::new(|| constant(0).into());

impl Pointer {
    /// The length and the end of its list by this link. Null is the empty list of any link.
    pub fn list(&self, link: &Name) -> Option<[&Quantity; 2]> {
        match &self.chain {
            Some(chain) => (chain.link == *link).then_some([&chain.length, &chain.end]),
            None if self.may_be_non_null() => None,
            None if self.null.is_some() => Some([&EMPTY, &Quantity::Absent]),
            None => Some([&Quantity::Absent; 2]),
        }
    }

    /// Of its list, whatever the link.
    pub fn length(&self) -> Option<&Quantity> {
        self.chain
            .as_ref()
            .map(|chain| &chain.length)
            .or((!self.may_be_non_null()).then_some(&EMPTY))
    }

    #[must_use]
    pub fn with_chain(&self, chain: Option<Chain>) -> Self {
        Self { chain: chain.map(Arc::new), ..self.clone() }
    }

    /// The link that both have a list by, and the quantities of those lists.
    pub(super) fn lists<'a>(&'a self, other: &'a Self) -> Option<(&'a Name, [Pair<'a>; 2])> {
        let link = &self.chain.as_ref().or(other.chain.as_ref())?.link;
        let (mine, theirs) = (self.list(link)?, other.list(link)?);
        Some((link, [(Aspect::Length, mine[0], theirs[0]), (Aspect::Identity, mine[1], theirs[1])]))
    }

    pub(super) fn joined_chain(
        &self,
        other: &Self,
        join: &mut impl FnMut(Aspect, &Quantity, &Quantity) -> Quantity,
    ) -> Option<Arc<Chain>> {
        let (link, pairs) = self.lists(other)?;
        let [length, end] = pairs.map(|(aspect, mine, theirs)| join(aspect, mine, theirs));
        length.form().is_some().then(|| Chain { link: link.clone(), length, end }.into())
    }
}
