//! The lattice of the analyses that follow the heap.

use tip_domains::{Lattice, SharedMap};

use super::contents::ByPath;
use crate::flow::{Env, RootId};

/// One value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Held<V> {
    pub value: V,
    /// It may come from code that the analysis did not follow, and so point to a cell that the
    /// state does not describe.
    pub is_foreign: bool,
}

pub(crate) type Contents<V> = ByPath<Held<V>>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct State<V> {
    pub variables: Env<Contents<V>>,
    /// Allocations, and the variables of other activations. A cell that is not there yet is bottom.
    pub cells: SharedMap<Contents<V>>,
}

impl<V: Lattice> State<V> {
    pub fn cell(&self, root: RootId) -> Contents<V> {
        self.cells.get(root as u64).cloned().unwrap_or_else(Lattice::bottom)
    }

    pub fn update_cell(&mut self, root: RootId, update: impl FnOnce(&mut Contents<V>)) {
        let mut contents = self.cell(root);
        update(&mut contents);
        if self.cells.get(root as u64) != Some(&contents) {
            self.cells.insert(root as u64, contents);
        }
    }
}

impl<V: Lattice> Lattice for Held<V> {
    fn bottom() -> Self {
        Self { value: V::bottom(), is_foreign: false }
    }

    fn is_bottom(&self) -> bool {
        !self.is_foreign && self.value.is_bottom()
    }

    fn join(&mut self, other: &Self) {
        self.value.join(&other.value);
        self.is_foreign |= other.is_foreign;
    }

    fn leq(&self, other: &Self) -> bool {
        self.is_foreign <= other.is_foreign && self.value.leq(&other.value)
    }
}

impl<V: Lattice> Lattice for State<V> {
    fn bottom() -> Self {
        Self { variables: Env::bottom(), cells: SharedMap::new() }
    }

    fn is_bottom(&self) -> bool {
        self.variables.is_bottom() && self.cells.is_empty()
    }

    fn join(&mut self, other: &Self) {
        self.variables.join(&other.variables);
        self.cells.join(&other.cells);
    }

    fn leq(&self, other: &Self) -> bool {
        self.variables.leq(&other.variables) && self.cells.is_subset_by(&other.cells, Lattice::leq)
    }
}
