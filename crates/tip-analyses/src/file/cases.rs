//! The lattice of the file analysis: a map from a few yes-or-no facts to what else is known then.

use std::collections::BTreeMap;

use tip_domains::{Lattice, Number, Thresholds};
use tip_ir::Name;
use tip_ir::ast::ExprId;

use crate::flow::Env;

/// Each flag can triple the number of cases.
pub(super) const MAX_FLAGS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Status {
    Open,
    Closed,
}

impl Status {
    pub const BOTH: &[Status] = &[Status::Open, Status::Closed];

    pub fn alone(self) -> &'static [Status] {
        std::slice::from_ref(&Self::BOTH[self as usize])
    }

    pub fn name(self) -> &'static str {
        if self == Status::Open { "open" } else { "closed" }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Key {
    pub status: Status,
    /// Whether each flag is true, where that is known.
    pub flags: [Option<bool>; MAX_FLAGS],
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Case {
    pub values: Option<Env<Number>>,
    /// A call that may have left the file in this state. `None` if it came so from the caller.
    pub since: Option<(Name, ExprId)>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Cases(BTreeMap<Key, Case>);

impl Cases {
    pub(super) fn keyed(&self) -> impl Iterator<Item = (Key, &Case)> {
        self.0.iter().map(|(key, case)| (*key, case))
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (Status, &Case)> {
        self.keyed().map(|(key, case)| (key.status, case))
    }

    pub(super) fn split(&self) -> impl Iterator<Item = Cases> {
        self.keyed().map(|(key, case)| Cases([(key, case.clone())].into()))
    }

    pub(super) fn add(&mut self, key: Key, case: &Case) {
        self.merge(key, case, Lattice::join);
    }

    fn merge(
        &mut self,
        key: Key,
        case: &Case,
        grow: impl Fn(&mut Option<Env<Number>>, &Option<Env<Number>>),
    ) {
        let mine = self.0.entry(key).or_insert(Case { values: None, since: None });
        grow(&mut mine.values, &case.values);
        mine.since = mine.since.take().max(case.since.clone());
    }
}

impl Lattice for Cases {
    fn bottom() -> Self {
        Self::default()
    }

    fn is_bottom(&self) -> bool {
        self.0.is_empty()
    }

    fn join(&mut self, other: &Self) {
        other.keyed().for_each(|(key, case)| self.add(key, case));
    }

    fn leq(&self, other: &Self) -> bool {
        self.0.iter().all(|(key, mine)| {
            other.0.get(key).is_some_and(|it| mine.values.leq(&it.values) && mine.since <= it.since)
        })
    }

    fn widen(&mut self, next: &Self, thresholds: &Thresholds) {
        next.keyed()
            .for_each(|(key, case)| self.merge(key, case, |old, new| old.widen(new, thresholds)));
    }
}
