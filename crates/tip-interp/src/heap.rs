//! Values as the machine holds them, and a heap that is collected by mark and sweep.
//! Unlike counted references, that frees cycles, and frees a long list without recursion.

use std::borrow::Cow;

use dashu_int::IBig;
use dashu_int::ops::BitTest;
use tip_ir::Name;
use tip_ir::ast::{DeclId, ExprId};

use crate::code::FunctionId;
use crate::slope::Slope;

pub(crate) type ObjectId = u32;

/// What an object takes beside its contents, in cells.
pub(crate) const OVERHEAD: usize = 4;

const BITS_PER_CELL: usize = 128;

#[derive(Clone, Copy)]
pub(crate) enum Word {
    Uninitialized,
    Small(i64),
    /// An integer that does not fit `Small`, or that has a slope.
    Big(ObjectId),
    Null,
    Pointer {
        block: ObjectId,
        offset: i64,
    },
    /// A pointer to a field, or one whose offset does not fit `Pointer`.
    Address(ObjectId),
    Array(ObjectId),
    Function(FunctionId),
    /// A record value. It never changes: writing a field makes a new one.
    Record(ObjectId),
    /// A record of the tipc dialect: a block whose one cell holds a record value.
    Reference(ObjectId),
    /// In a frame: this variable has had its address taken, and lives in that block.
    Moved(ObjectId),
}

pub(crate) enum Object<'p> {
    Free,
    Integer(IBig, Slope),
    Block(Block),
    Record(Record<'p>),
    Address(Address),
}

pub(crate) struct Block {
    pub function: FunctionId,
    pub origin: Origin,
    /// The number of a variable's activation, or of an allocation.
    pub serial: u64,
    pub cells: Box<[Word]>,
    /// That of its size.
    pub slope: Slope,
}

#[derive(Clone, Copy)]
pub(crate) enum Origin {
    Variable { decl: DeclId, has_returned: bool },
    Site { expr: ExprId, is_array: bool },
}

#[derive(Clone)]
pub(crate) struct Record<'p> {
    pub names: &'p [Name],
    pub values: Box<[Word]>,
}

/// Any pointer but null.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Address {
    pub block: ObjectId,
    /// The cell that holds the record, if there are fields, and else 0.
    pub cell: usize,
    pub fields: Vec<Name>,
    /// From the field, if there is one, and else from the start of the block.
    pub offset: IBig,
}

#[derive(Default)]
pub(crate) struct Heap<'p> {
    objects: Vec<Object<'p>>,
    free: Vec<ObjectId>,
    /// The size of all objects, garbage included.
    pub cells: usize,
}

impl Block {
    pub fn dangles(&self) -> bool {
        matches!(self.origin, Origin::Variable { has_returned: true, .. })
    }
}

impl Record<'_> {
    pub fn position(&self, field: &Name) -> Option<usize> {
        self.names.iter().position(|name| name == field)
    }
}

impl Address {
    pub fn start_of(block: ObjectId) -> Self {
        Self { block, cell: 0, fields: Vec::new(), offset: IBig::ZERO }
    }
}

pub(crate) fn cells_of(integer: &IBig) -> usize {
    integer.bit_len() / BITS_PER_CELL
}

impl Object<'_> {
    pub fn size(&self) -> usize {
        OVERHEAD
            + match self {
                Object::Free => 0,
                Object::Integer(integer, _) => cells_of(integer),
                Object::Block(block) => block.cells.len(),
                Object::Record(record) => record.values.len(),
                Object::Address(address) => address.fields.len() + cells_of(&address.offset),
            }
    }
}

impl Word {
    fn object(self) -> Option<ObjectId> {
        match self {
            Word::Uninitialized | Word::Small(_) | Word::Null | Word::Function(_) => None,
            Word::Big(id)
            | Word::Pointer { block: id, .. }
            | Word::Address(id)
            | Word::Array(id)
            | Word::Record(id)
            | Word::Reference(id)
            | Word::Moved(id) => Some(id),
        }
    }
}

impl<'p> Heap<'p> {
    pub fn add(&mut self, object: Object<'p>) -> ObjectId {
        self.cells += object.size();
        if let Some(id) = self.free.pop() {
            self.objects[id as usize] = object;
            return id;
        }
        self.objects.push(object);
        (self.objects.len() - 1) as ObjectId
    }

    #[inline]
    pub fn block(&self, id: ObjectId) -> &Block {
        let Object::Block(block) = &self.objects[id as usize] else { unreachable!("not a block") };
        block
    }

    #[inline]
    pub fn block_mut(&mut self, id: ObjectId) -> &mut Block {
        let Object::Block(block) = &mut self.objects[id as usize] else {
            unreachable!("not a block")
        };
        block
    }

    pub fn record(&self, id: ObjectId) -> &Record<'p> {
        let Object::Record(record) = &self.objects[id as usize] else {
            unreachable!("not a record")
        };
        record
    }

    pub fn stored_address(&self, id: ObjectId) -> &Address {
        let Object::Address(address) = &self.objects[id as usize] else {
            unreachable!("not an address")
        };
        address
    }

    pub fn integer(&self, word: Word) -> Option<Cow<'_, IBig>> {
        match (word, word.object().map(|id| &self.objects[id as usize])) {
            (Word::Small(value), _) => Some(Cow::Owned(value.into())),
            (_, Some(Object::Integer(value, _))) => Some(Cow::Borrowed(value)),
            _ => None,
        }
    }

    pub fn slope(&self, word: Word) -> Slope {
        match word.object().map(|id| &self.objects[id as usize]) {
            Some(Object::Integer(_, slope)) => slope.clone(),
            _ => Slope::default(),
        }
    }

    pub fn address(&self, word: Word) -> Option<Address> {
        match word {
            Word::Pointer { block, offset } => {
                Some(Address { offset: offset.into(), ..Address::start_of(block) })
            }
            Word::Address(id) => Some(self.stored_address(id).clone()),
            _ => None,
        }
    }

    /// Frees all that cannot be reached from the roots.
    pub fn collect(&mut self, roots: &[Word]) {
        let mut is_reached = vec![false; self.objects.len()];
        let mut pending: Vec<ObjectId> = roots.iter().filter_map(|word| word.object()).collect();
        while let Some(id) = pending.pop() {
            if std::mem::replace(&mut is_reached[id as usize], true) {
                continue;
            }
            match &self.objects[id as usize] {
                Object::Block(Block { cells: words, .. })
                | Object::Record(Record { values: words, .. }) => {
                    pending.extend(words.iter().filter_map(|word| word.object()))
                }
                Object::Address(address) => pending.push(address.block),
                Object::Free | Object::Integer(..) => {}
            }
        }
        self.objects.truncate(is_reached.iter().rposition(|&is| is).map_or(0, |last| last + 1));
        self.free.clear();
        self.cells = 0;
        for (id, object) in self.objects.iter_mut().enumerate().rev() {
            if is_reached[id] {
                self.cells += object.size();
            } else {
                *object = Object::Free;
                self.free.push(id as ObjectId);
            }
        }
    }

    /// How many objects a collection looks at, free ones included.
    pub fn slots(&self) -> usize {
        self.objects.len()
    }
}
