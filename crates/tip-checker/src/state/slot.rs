//! One entry of a state: a variable, or an abstract block of cells.

use std::sync::Arc;

use tip_domains::{Int, Lattice, Number, ValueDomain};
use tip_ir::{Fields, Name, SiteId};

use super::{Aspect, Foreign, Grow, Pointer, Value};

/// A block of at most this many cells, with a constant size, has a value for each.
pub const MAX_ELEMENTS: usize = 16;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Origin {
    pub function: Name,
    pub site: SiteId,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Slot {
    /// Covers all of its cells.
    pub value: Value,
    /// The kind of foreign pointer that may point here.
    pub leaked: Foreign,
    /// `None` for a variable of this function.
    pub block: Option<Arc<Block>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Block {
    pub size: Number,
    /// It stands for at most one block of a run. Only then can a store overwrite what is known.
    pub is_single: bool,
    /// `None` if it is the callers', or stands for several sites.
    pub origin: Option<Origin>,
    /// Empty, or one for each cell.
    pub elements: Vec<Value>,
    /// The start and end of a range outside which all cells are initialized.
    pub gap: Option<[Number; 2]>,
    /// For the callers' memory: the fields that may have changed since entry. Sorted.
    pub written: Vec<Fields>,
}

impl Block {
    pub fn new(size: Number, origin: Option<Origin>) -> Self {
        Self { size, is_single: true, origin, elements: Vec::new(), gap: None, written: Vec::new() }
    }

    pub fn was_written(&self, path: &[Name]) -> bool {
        self.written.iter().any(|written| path.starts_with(written))
    }

    pub fn mark_written(&mut self, path: &[Name]) {
        if !self.was_written(path) {
            self.written.retain(|written| !written.starts_with(path));
            self.written.push(path.into());
            self.written.sort_unstable();
        }
    }
}

impl From<Value> for Slot {
    fn from(value: Value) -> Self {
        Self { value, leaked: Foreign::No, block: None }
    }
}

impl Slot {
    pub fn is_single(&self) -> bool {
        self.block.as_ref().is_none_or(|block| block.is_single)
    }

    pub fn is_one_cell(&self) -> bool {
        self.block
            .as_ref()
            .is_none_or(|block| block.is_single && block.size.as_constant() == Some(&Int::ONE))
    }

    pub fn size(&self) -> Number {
        self.block.as_ref().map_or_else(|| Number::constant(&Int::ONE), |block| block.size.clone())
    }

    pub fn origin(&self) -> Option<&Origin> {
        self.block.as_ref()?.origin.as_ref()
    }

    pub fn elements(&self) -> &[Value] {
        self.block.as_ref().map_or(&[], |block| &block.elements)
    }

    pub fn gap(&self) -> Option<&[Number; 2]> {
        self.block.as_ref()?.gap.as_ref()
    }

    /// A variable gets a block here, which it needs once a callee sees it.
    pub fn block_mut(&mut self) -> &mut Block {
        Arc::make_mut(
            self.block
                .get_or_insert_with(|| Arc::new(Block::new(Number::constant(&Int::ONE), None))),
        )
    }

    pub fn number(&self, path: &[Name], aspect: Aspect) -> Option<&Number> {
        match aspect {
            Aspect::GapStart => Some(&self.gap()?[0]),
            Aspect::GapEnd => Some(&self.gap()?[1]),
            _ => self.value.get(path)?.aspect(aspect),
        }
    }

    /// What the cells at these indices may hold.
    pub fn cells(&self, indices: &Number) -> Value {
        if self.elements().is_empty() {
            return self.value.clone();
        }
        let chosen =
            self.elements().iter().enumerate().filter(|(at, _)| indices.contains(&Int::from(*at)));
        chosen.fold(Value::bottom(), |all, (_, element)| all.joined(element))
    }

    /// Applies a change that holds for every cell.
    pub fn change_cells(&mut self, change: impl Fn(&mut Value)) {
        change(&mut self.value);
        if !self.elements().is_empty() {
            self.block_mut().elements.iter_mut().for_each(change);
        }
    }

    pub fn for_each_pointer<'a>(&'a self, mut visit: impl FnMut(&[Name], &'a Pointer)) {
        for value in std::iter::once(&self.value).chain(self.elements()) {
            value.for_each_part(&mut |path, part| {
                part.pointer().into_iter().for_each(|pointer| visit(path, pointer))
            });
        }
    }

    /// Lets `change` replace each pointer in the slot. `None` if it replaced none.
    pub fn map_pointers(
        &self,
        mut change: impl FnMut(&Pointer) -> Option<Pointer>,
    ) -> Option<Slot> {
        if !self.value.has_parts() {
            return None;
        }
        let mut change = |part: &Value| Some(part.clone().with_pointer(change(part.pointer()?)?));
        let mut changed =
            self.value.map_parts(&mut change).map(|value| Slot { value, ..self.clone() });
        for (at, element) in self.elements().iter().enumerate() {
            if let Some(new) = element.map_parts(&mut change) {
                changed.get_or_insert_with(|| self.clone()).block_mut().elements[at] = new;
            }
        }
        changed
    }

    /// Covers the same slot on another path.
    pub fn grow(&mut self, other: &Self, how: Grow) {
        if let Some(theirs) = other.block.as_deref().filter(|_| self.block != other.block) {
            let was_initialized = !self.value.may_be_uninit;
            let mine = self.block_mut();
            how.apply(&mut mine.size, &theirs.size);
            mine.is_single &= theirs.is_single;
            mine.origin.take_if(|origin| Some(&*origin) != theirs.origin.as_ref());
            if mine.elements.len() != theirs.elements.len() {
                mine.elements.clear();
            }
            mine.elements
                .iter_mut()
                .zip(&theirs.elements)
                .for_each(|(mine, theirs)| mine.grow(theirs, how));
            theirs.written.iter().for_each(|path| mine.mark_written(path));
            // Any gap describes a block that is wholly initialized.
            match (&mut mine.gap, &theirs.gap) {
                (Some(mine), Some(theirs)) => {
                    mine.iter_mut().zip(theirs).for_each(|(mine, theirs)| how.apply(mine, theirs))
                }
                (gap, _) if was_initialized => gap.clone_from(&theirs.gap),
                (gap, _) if other.value.may_be_uninit => *gap = None,
                _ => {}
            }
        }
        self.value.grow(&other.value, how);
        self.leaked = self.leaked.max(other.leaked);
    }

    /// Comes to stand for the blocks of `other` as well as its own.
    pub fn absorb(&mut self, other: &Self) {
        self.block_mut();
        let mut other = other.clone();
        other.block_mut().is_single = false;
        self.grow(&other, Grow::Join);
        self.block_mut().gap = None;
    }

    pub fn leq(&self, other: &Self) -> bool {
        let blocks_leq = |mine: &Block, theirs: &Block| {
            let gaps_leq = match (&mine.gap, &theirs.gap) {
                (Some(mine), Some(theirs)) => mine[0].leq(&theirs[0]) && mine[1].leq(&theirs[1]),
                (None, Some(_)) => !self.value.may_be_uninit,
                (_, None) => true,
            };
            let pairs = || mine.elements.iter().zip(&theirs.elements);
            gaps_leq
                && mine.size.leq(&theirs.size)
                && mine.is_single >= theirs.is_single
                && (theirs.origin.is_none() || mine.origin == theirs.origin)
                && mine.written.iter().all(|path| theirs.was_written(path))
                && (theirs.elements.is_empty()
                    || mine.elements.len() == theirs.elements.len()
                        && pairs().all(|(mine, theirs)| mine.leq(theirs)))
        };
        self.value.leq(&other.value)
            && self.leaked <= other.leaked
            && self
                .block
                .as_deref()
                .zip(other.block.as_deref())
                .is_none_or(|(mine, theirs)| blocks_leq(mine, theirs))
    }
}
