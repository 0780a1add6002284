//! Numbers for the cells that a solver meets.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use tip_ir::Name;

use super::constraints::{FunctionId, Slot, SlotId, System};
use super::contexts::ContextId;
use super::{Cell, Root};

/// An index into the table. A function's cell has the function's own id.
pub(super) type CellId = u32;

/// The longest path of fields. `p = &(*p).f` would make them endless.
const MAX_DEPTH: u8 = 8;

/// With several fields, even paths of bounded length are too many. Past this many nested cells
/// more than the program has slots, a solver starts again with paths of one field.
const NESTED_CELLS: usize = 20_000;

#[derive(Debug)]
pub(super) struct Table {
    pub system: Arc<System>,
    entries: Vec<Entry>,
    fields: FxHashMap<(CellId, Name), CellId>,
    pub max_depth: u8,
    nested_cells_left: usize,
}

#[derive(Clone, Debug)]
pub(super) enum Entry {
    Function(FunctionId),
    Slot {
        function: FunctionId,
        slot: SlotId,
        context: ContextId,
    },
    Field {
        record: CellId,
        field: Name,
        depth: u8,
    },
    /// Stands between several cells and the accesses that go to them all.
    Group,
}

impl Table {
    pub fn new(system: &Arc<System>) -> Self {
        Self {
            system: system.clone(),
            entries: system.ids().map(Entry::Function).collect(),
            fields: FxHashMap::default(),
            max_depth: MAX_DEPTH,
            nested_cells_left: NESTED_CELLS + system.slot_count(),
        }
    }

    /// Runs `solve` with long paths, and again with short ones if it gives up as the table [`is_full`](Self::is_full).
    pub fn with_longest_paths<T>(system: &Arc<System>, solve: impl Fn(Table) -> Option<T>) -> T {
        let short = || solve(Self { max_depth: 1, ..Self::new(system) });
        solve(Self::new(system)).or_else(short).expect("short paths nest no cells")
    }

    pub fn is_full(&self) -> bool {
        self.nested_cells_left == 0
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn add(&mut self, entry: Entry) -> CellId {
        self.entries.push(entry);
        self.entries.len() as CellId - 1
    }

    pub fn entry(&self, cell: CellId) -> &Entry {
        &self.entries[cell as usize]
    }

    /// The cell of a field, and whether it is asked for the first time. At the end of the longest
    /// path, that is the record's own cell.
    pub fn field(&mut self, record: CellId, field: &Name) -> (CellId, bool) {
        let key = (record, field.clone());
        if let Some(&cell) = self.fields.get(&key) {
            return (cell, false);
        }
        let depth = match self.entry(record) {
            Entry::Field { depth, .. } => depth + 1,
            _ => 1,
        };
        let mut cell = record;
        if depth <= self.max_depth {
            cell = self.add(Entry::Field { record, field: field.clone(), depth });
            self.nested_cells_left = self.nested_cells_left.saturating_sub(usize::from(depth > 1));
        }
        self.fields.insert(key, cell);
        (cell, true)
    }

    pub fn root(&self, cell: CellId) -> &Entry {
        match self.entry(cell) {
            Entry::Field { record, .. } => self.root(*record),
            root => root,
        }
    }

    /// The function that the cell is, if it takes so many arguments.
    pub fn callee(&self, cell: CellId, arity: usize) -> Option<FunctionId> {
        (self.system.ids().contains(&cell) && self.system.constraints(cell).arity == arity)
            .then_some(cell)
    }

    /// `None` for a temporary, and for the field of a function that an ill-typed program names.
    pub fn cell(&self, cell: CellId) -> Option<Cell> {
        let root = match *self.entry(cell) {
            Entry::Group => return None,
            Entry::Function(function) => Root::Function(self.system.name(function).clone()),
            Entry::Slot { function: id, slot, .. } => {
                let function = self.system.name(id).clone();
                match self.system.slot(id, slot) {
                    Slot::Variable(name) => Root::Variable { function, name: name.clone() },
                    Slot::Allocation(site) => Root::Allocation { function, site: *site },
                    _ => return None,
                }
            }
            Entry::Field { record, ref field, .. } => {
                let mut cell = self.cell(record)?;
                cell.fields.push(field.clone());
                return (!matches!(cell.root, Root::Function(_))).then_some(cell);
            }
        };
        Some(root.into())
    }
}
