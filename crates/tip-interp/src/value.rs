//! Values and cells as an observer sees them. These are handles: they cost nothing until asked.

use dashu_int::IBig;
use tip_ir::Name;
use tip_ir::ast::{DeclId, ExprId};

use crate::State;
use crate::heap::{self, Address, Origin, Word};
use crate::slope::Slope;
use crate::state::{Location, Slot};

#[derive(Clone, Copy)]
pub struct Value<'a> {
    pub(crate) state: &'a State<'a>,
    pub(crate) word: Word,
}

#[derive(Clone)]
pub enum Kind<'a> {
    Uninitialized,
    Int(IBig),
    Null,
    Pointer(Pointer<'a>),
    Array(Block<'a>),
    Function(&'a Name),
    /// A record where records are values, or what a `Reference` refers to.
    Record(Record<'a>),
    /// A record of the tipc dialect: a block whose one cell holds a `Record`.
    Reference(Block<'a>),
}

/// Whose a cell is. Equal owners are the same variable, or the same block, of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Owner<'a> {
    Variable {
        function: &'a Name,
        decl: DeclId,
        activation: u64,
    },
    /// `site` is one of the function's `Cfg::sites`. `serial` counts the allocations of the run.
    Allocation {
        function: &'a Name,
        site: ExprId,
        serial: u64,
    },
}

/// The cells of one allocation, or a variable whose address was taken.
#[derive(Clone, Copy)]
pub struct Block<'a> {
    state: &'a State<'a>,
    block: &'a heap::Block,
}

#[derive(Clone)]
pub struct Pointer<'a> {
    state: &'a State<'a>,
    address: Address,
}

#[derive(Clone, Copy)]
pub struct Record<'a> {
    state: &'a State<'a>,
    record: &'a heap::Record<'a>,
}

/// What was read or written: a variable, a cell of a block, or a field inside either.
#[derive(Clone, Copy)]
pub struct Cell<'a> {
    pub(crate) state: &'a State<'a>,
    pub(crate) location: Location<'a>,
}

impl<'a> Value<'a> {
    pub fn kind(self) -> Kind<'a> {
        let state = self.state;
        match self.word {
            Word::Small(_) | Word::Big(_) => self.int().map(Kind::Int),
            Word::Pointer { .. } | Word::Address(_) => {
                let address = state.heap.address(self.word);
                address.map(|address| Kind::Pointer(Pointer { state, address }))
            }
            Word::Null => Some(Kind::Null),
            Word::Array(id) => Some(Kind::Array(Block::new(state, id))),
            Word::Function(id) => Some(Kind::Function(state.program.function(id).name)),
            Word::Record(id) => Some(Kind::Record(Record { state, record: state.heap.record(id) })),
            Word::Reference(id) => Some(Kind::Reference(Block::new(state, id))),
            Word::Uninitialized | Word::Moved(_) => None,
        }
        .unwrap_or(Kind::Uninitialized)
    }

    pub(crate) fn slope(self) -> Slope {
        self.state.heap.slope(self.word)
    }

    pub fn int(self) -> Option<IBig> {
        self.state.heap.integer(self.word).map(|value| value.into_owned())
    }
}

impl<'a> Block<'a> {
    pub(crate) fn new(state: &'a State<'a>, id: heap::ObjectId) -> Self {
        Self { state, block: state.heap.block(id) }
    }

    pub fn owner(self) -> Owner<'a> {
        let function = self.state.program.function(self.block.function).name;
        let serial = self.block.serial;
        match self.block.origin {
            Origin::Variable { decl, .. } => Owner::Variable { function, decl, activation: serial },
            Origin::Site { expr, .. } => Owner::Allocation { function, site: expr, serial },
        }
    }

    pub fn size(self) -> usize {
        self.block.cells.len()
    }

    pub(crate) fn slope(self) -> Slope {
        self.block.slope.clone()
    }

    /// Whether it is a variable of a function that has returned. Its cell then shows as uninitialized.
    pub fn dangles(self) -> bool {
        self.block.dangles()
    }

    pub fn cells(self) -> impl ExactSizeIterator<Item = Value<'a>> {
        self.block.cells.iter().map(move |&word| self.state.value(word))
    }
}

impl<'a> Pointer<'a> {
    pub fn block(&self) -> Block<'a> {
        Block::new(self.state, self.address.block)
    }

    /// The way into the record that a cell of the block holds. Empty unless it points to a field.
    pub fn fields(&self) -> &[Name] {
        &self.address.fields
    }

    /// It may be accessed from 0 up to, but without, [`size`](Self::size).
    pub fn offset(&self) -> &IBig {
        &self.address.offset
    }

    /// That of its block, or 1 if it points to a field.
    pub fn size(&self) -> usize {
        if self.fields().is_empty() { self.block().size() } else { 1 }
    }

    /// What it points to. `None` if it dangles or is out of bounds.
    pub fn target(&self) -> Option<Value<'a>> {
        let offset = usize::try_from(self.offset()).ok().filter(|&offset| offset < self.size())?;
        let block = Some(self.block().block).filter(|block| !block.dangles())?;
        let cell = block.cells[self.address.cell + offset];
        let field = self.fields().iter().try_fold(cell, |word, name| self.state.field(word, name));
        Some(self.state.value(field.unwrap_or(Word::Uninitialized)))
    }
}

impl<'a> Record<'a> {
    /// In the order of the literal that made the record.
    pub fn fields(self) -> impl Iterator<Item = (&'a Name, Value<'a>)> {
        let values = self.record.values.iter().map(move |&word| self.state.value(word));
        self.record.names.iter().zip(values)
    }
}

impl<'a> Cell<'a> {
    pub fn owner(self) -> Owner<'a> {
        match self.location.slot {
            Slot::Variable(decl) => self.state.frame().owner(decl),
            Slot::Cell(block, _) => Block::new(self.state, block).owner(),
            Slot::Operand(_) => unreachable!("an operand is no cell, and gives no event"),
        }
    }

    /// Its index among the cells of its owner, and their number.
    pub fn index_and_size(self) -> (usize, usize) {
        match self.location.slot {
            Slot::Cell(block, index) => (index, Block::new(self.state, block).size()),
            Slot::Variable(_) | Slot::Operand(_) => (0, 1),
        }
    }

    /// The way to the field, if only a field of the cell is meant.
    pub fn fields(self) -> impl Iterator<Item = &'a Name> {
        self.state.path(self.location)
    }
}
