//! Flow-sensitive points-to analysis: the shape of the heap at each point.

use std::collections::BTreeSet;

use tip_domains::Lattice;
use tip_ir::{Fields, Name};

use super::contents::ByPath;
use super::{Held, Memory, PointerValue};
use crate::bitvector::Bits;
use crate::flow::{RootId, paths};
use crate::pointers::Cell;
use crate::{Labels, Shown};

/// A set of cells: for each path, the roots in which that path is pointed to.
pub(crate) type Targets = ByPath<Bits>;

impl PointerValue for Targets {
    const HAS_TARGETS: bool = true;

    fn uninitialized() -> Self {
        Self::bottom()
    }

    fn null() -> Self {
        Self::bottom()
    }

    fn plain() -> Self {
        Self::bottom()
    }

    fn pointer(root: RootId) -> Self {
        Self::of(Bits::from_iter([root]))
    }

    fn field(&self, name: &Name) -> Self {
        self.iter()
            .map(|(path, roots)| (paths::joined(path, std::slice::from_ref(name)), roots.clone()))
            .collect()
    }

    fn targets(&self) -> Option<Vec<(RootId, &Fields)>> {
        Some(
            self.iter()
                .flat_map(|(path, roots)| roots.iter().map(move |root| (root, path)))
                .collect(),
        )
    }

    /// A value from code that was not followed may be any that the flow-insensitive analysis allows.
    fn show(
        held: &Held<Self>,
        place: Option<&Cell>,
        memory: &Memory<Self>,
        labels: &dyn Labels,
    ) -> Shown {
        let cell = |(root, fields): (RootId, &Fields)| Cell {
            root: memory.footprint.root(root).clone(),
            fields: fields.clone(),
        };
        let mut cells: BTreeSet<Cell> =
            held.value.targets().into_iter().flatten().map(cell).collect();
        match place {
            _ if !held.is_foreign => {}
            Some(place) => cells.extend(memory.pointers.points_to(place)),
            None => return Shown::Top,
        }
        Shown::Set(cells.iter().map(|cell| cell.label(None, labels)).collect())
    }
}
