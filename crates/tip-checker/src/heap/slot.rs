//! One entry of a state: a variable, or an abstract block of cells.

use std::sync::{Arc, LazyLock};

use smallvec::SmallVec;
use tip_domains::Int;
use tip_ir::{Fields, Name, SiteId};

use crate::arrays::Cells;
use crate::numbers::{Cover, Form, Merger, Numbers, Quantity, Role, constant};
use crate::tuning::Tuning;
use crate::values::{Aspect, Foreign, Pointer, Value};

/// An expression that allocates.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Origin {
    pub function: Name,
    pub site: SiteId,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Slot {
    pub cells: Cells,
    /// The kind of foreign pointer that may point here.
    pub leaked: Foreign,
    /// `None` for a variable of this function.
    pub block: Option<Arc<Block>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Block {
    pub size: Quantity,
    pub is_single: bool,
    /// Sorted. Empty if it is the callers', or has too many.
    pub origins: SmallVec<[Origin; 1]>,
    /// For the callers' memory: the fields that may have changed since entry. Sorted.
    pub written: Vec<Fields>,
}

static ONE: LazyLock<Quantity> = LazyLock::new(|| constant(1).into());

impl Block {
    pub fn new(size: Quantity, origin: Option<Origin>) -> Self {
        Self { size, is_single: true, origins: origin.into_iter().collect(), written: Vec::new() }
    }

    fn was_written(&self, path: &[Name]) -> bool {
        self.written.iter().any(|written| path.starts_with(written))
    }

    pub fn mark_written(&mut self, path: &[Name]) {
        if !self.was_written(path) {
            self.written.retain(|written| !written.starts_with(path));
            self.written.push(path.into());
            self.written.sort_unstable();
        }
    }

    fn joined(&self, other: &Block, size: Quantity, tuning: Tuning) -> Block {
        let mut block =
            Block { size, is_single: self.is_single && other.is_single, ..self.clone() };
        block.origins.extend(other.origins.iter().filter(|it| !self.origins.contains(it)).cloned());
        block.origins.sort_unstable();
        if self.origins.is_empty()
            || other.origins.is_empty()
            || block.origins.len() > tuning.max_origins()
        {
            block.origins.clear();
        }
        other.written.iter().for_each(|path| block.mark_written(path));
        block
    }
}

impl From<Value> for Slot {
    fn from(value: Value) -> Self {
        Self { cells: value.into(), leaked: Foreign::No, block: None }
    }
}

impl Slot {
    pub fn is_single(&self) -> bool {
        self.block.as_ref().is_none_or(|block| block.is_single)
    }

    pub fn is_one_cell(&self) -> bool {
        self.block.as_ref().is_none_or(|block| {
            block.is_single
                && block.size.as_constant() == Some(&Int::ONE)
                && self.cells.uniform().is_some()
        })
    }

    pub fn size(&self) -> &Quantity {
        self.block.as_ref().map_or(&ONE, |block| &block.size)
    }

    pub fn origins(&self) -> &[Origin] {
        self.block.as_ref().map_or(&[], |block| &block.origins)
    }

    pub fn written(&self) -> &[Fields] {
        self.block.as_ref().map_or(&[], |block| &block.written)
    }

    /// About how many steps it takes to copy or compare it.
    pub fn weight(&self) -> usize {
        let mut weight = 0;
        for value in self.cells.values() {
            value.for_each_part(&mut |_, part| {
                weight += 1 + part.pointer().map_or(0, |it| it.targets.len())
            });
        }
        weight
    }

    /// A variable gets a block here, which it needs once a callee sees it.
    pub fn block_mut(&mut self) -> &mut Block {
        Arc::make_mut(self.block.get_or_insert_with(|| Arc::new(Block::new(ONE.clone(), None))))
    }

    pub fn for_each_pointer<'a>(&'a self, mut visit: impl FnMut(&[Name], &'a Pointer)) {
        for value in self.cells.values().filter(|value| value.has_parts()) {
            value.for_each_part(&mut |path, part| {
                part.pointer().into_iter().for_each(|it| visit(path, it))
            });
        }
    }

    /// Lets `change` replace each pointer in the slot. `None` if it replaced none.
    pub fn map_pointers(
        &self,
        change: &mut impl FnMut(&Pointer) -> Option<Pointer>,
    ) -> Option<Slot> {
        let mut changed = None::<Slot>;
        for (at, value) in self.cells.values().enumerate() {
            if let Some(new) = value.map_pointers(change) {
                let values = changed.get_or_insert_with(|| self.clone()).cells.values_mut();
                values.skip(at).take(1).for_each(|old| old.clone_from(&new));
            }
        }
        changed
    }

    /// The same in terms of other symbols.
    #[must_use]
    pub fn mapped(
        &self,
        bound: impl Fn(&Form) -> Form,
        quantity: &mut impl FnMut(Aspect, &Quantity) -> Quantity,
    ) -> Slot {
        let cells = self.cells.mapped(bound, |value| value.map_quantities(quantity));
        let mut slot = Slot { cells, leaked: self.leaked, block: self.block.clone() };
        let size = self.block.as_ref().map(|block| quantity(Aspect::Size, &block.size));
        if let Some(size) = size.filter(|size| size != self.size()) {
            slot.block_mut().size = size;
        }
        slot
    }

    /// Stands for the blocks of both, which are in one state.
    #[must_use]
    pub fn or(&self, other: &Slot, numbers: &Numbers) -> Slot {
        let (mut mine, mut theirs) = (self.clone(), other.clone());
        let size = numbers.either(self.size(), other.size());
        let block = mine.block_mut().joined(theirs.block_mut(), size, numbers.tuning);
        Slot {
            cells: self.cells.or(&other.cells, numbers),
            leaked: self.leaked.max(other.leaked),
            block: Some(Arc::new(Block { is_single: false, ..block })),
        }
    }

    /// Visits the quantities at the same places of this slot in two states.
    pub(super) fn zip(
        &self,
        other: &Slot,
        is_counter: bool,
        visit: &mut impl FnMut(&Quantity, &Quantity, Role),
    ) {
        let is_one_cell = self.is_one_cell() && other.is_one_cell();
        let mut visit_values = |mine: &Value, theirs: &Value| {
            mine.zip(theirs, &mut |aspect, mine, theirs| {
                let role = match aspect {
                    Aspect::Int | Aspect::Offset if is_one_cell && is_counter => Role::Counter,
                    Aspect::Identity if is_one_cell => Role::Token,
                    _ if is_one_cell => Role::Axis,
                    // That all rows of a matrix are as long is worth a symbol.
                    Aspect::Size => Role::Token,
                    _ => Role::Summary,
                };
                visit(mine, theirs, role)
            })
        };
        if self.cells.bounds().count() == other.cells.bounds().count() {
            self.cells
                .values()
                .zip(other.cells.values())
                .for_each(|(mine, theirs)| visit_values(mine, theirs));
            for (mine, theirs) in self.cells.bounds().zip(other.cells.bounds()) {
                visit(&mine.clone().into(), &theirs.clone().into(), Role::Summary);
            }
        }
        if !is_one_cell {
            visit(self.size(), other.size(), Role::Token);
        }
    }

    /// The join or widening of a slot in two states, of which one may lack it.
    pub(super) fn merged(
        left: Option<&Slot>,
        right: Option<&Slot>,
        merger: &Merger,
    ) -> Option<Slot> {
        let none = (&Cells::default(), &Quantity::Absent);
        let sides = [left, right].map(|slot| slot.map_or(none, |slot| (&slot.cells, slot.size())));
        let (left, right) = (left.or(right)?, right.or(left)?);
        let block = left.block.as_ref().zip(right.block.as_ref()).map(|(mine, theirs)| {
            let size = merger.quantity(sides[0].1, sides[1].1);
            if mine == theirs && size == mine.size {
                return mine.clone();
            }
            Arc::new(mine.joined(theirs, size, merger.numbers.tuning))
        });
        Some(Slot {
            cells: Cells::merged(sides, merger),
            leaked: left.leaked.max(right.leaked),
            block,
        })
    }

    pub(super) fn is_covered(&self, other: &Slot, cover: &Cover) -> bool {
        let blocks_leq = |mine: &Block, theirs: &Block| {
            mine.is_single >= theirs.is_single
                && cover.covers(&mine.size, &theirs.size)
                && mine.written.iter().all(|path| theirs.was_written(path))
                && (theirs.origins.is_empty()
                    || !mine.origins.is_empty()
                        && mine.origins.iter().all(|it| theirs.origins.contains(it)))
        };
        self.leaked <= other.leaked
            && self
                .block
                .as_deref()
                .zip(other.block.as_deref())
                .is_none_or(|(a, b)| blocks_leq(a, b))
            && self.cells.is_covered(self.size(), &other.cells, cover)
    }
}
