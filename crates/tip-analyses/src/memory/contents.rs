//! What a variable or a cell holds, field by field.

use std::sync::Arc;

use tip_domains::Lattice;
use tip_ir::{Fields, Name};

use crate::flow::paths::Part;

/// A record with more parts than this is treated as one.
const MAX_PARTS: usize = 256;

/// Values by path, sorted, and none of them bottom. A value that is no record has the empty path.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ByPath<V>(Arc<Vec<(Fields, V)>>);

impl<V: Lattice> ByPath<V> {
    pub fn of(value: V) -> Self {
        Self::from_iter([(Fields::new(), value)])
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Fields, &V)> {
        self.0.iter().map(|(path, value)| (path, value))
    }

    /// The join of all parts.
    pub fn flat(&self) -> V {
        self.iter().fold(V::bottom(), |all, (_, value)| all.joined(value))
    }

    pub fn read(&self, part: Part) -> Self {
        if part.fields.is_empty() {
            return self.clone();
        }
        self.iter().filter_map(|(path, value)| Some((part.read(path)?, value.clone()))).collect()
    }

    /// A weak update.
    pub fn add(&mut self, part: Part, value: &Self) {
        if part.fields.is_empty() {
            return self.join(value);
        }
        value.iter().for_each(|(path, value)| self.add_at(&part.write(path), value));
        if self.0.len() > MAX_PARTS {
            *self = Self::of(self.flat());
        }
    }

    /// A strong update.
    pub fn replace(&mut self, part: Part, value: &Self) {
        Arc::make_mut(&mut self.0).retain(|(path, _)| !part.replaces(path));
        self.add(part, value);
    }

    fn position(&self, path: &[Name]) -> Result<usize, usize> {
        self.0.binary_search_by(|(other, _)| other[..].cmp(path))
    }

    fn add_at(&mut self, path: &Fields, value: &V) {
        match self.position(path) {
            Ok(at) if !value.leq(&self.0[at].1) => Arc::make_mut(&mut self.0)[at].1.join(value),
            Err(at) if !value.is_bottom() => {
                Arc::make_mut(&mut self.0).insert(at, (path.clone(), value.clone()))
            }
            _ => {}
        }
    }
}

impl<V: Lattice> FromIterator<(Fields, V)> for ByPath<V> {
    fn from_iter<I: IntoIterator<Item = (Fields, V)>>(parts: I) -> Self {
        let mut all = Self::bottom();
        parts.into_iter().for_each(|(path, value)| all.add_at(&path, &value));
        all
    }
}

impl<V: Lattice> Lattice for ByPath<V> {
    fn bottom() -> Self {
        Self(Arc::default())
    }

    fn is_bottom(&self) -> bool {
        self.0.is_empty()
    }

    fn join(&mut self, other: &Self) {
        if self.is_bottom() {
            self.clone_from(other);
        } else if !Arc::ptr_eq(&self.0, &other.0) {
            other.iter().for_each(|(path, value)| self.add_at(path, value));
        }
    }

    fn leq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self
                .iter()
                .all(|(path, mine)| other.position(path).is_ok_and(|at| mine.leq(&other.0[at].1)))
    }
}
