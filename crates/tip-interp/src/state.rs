//! The state of a run: its call stack and its memory.

use tip_ir::Name;
use tip_ir::ast::{DeclId, ExprId};
use tip_ir::index_of;

use crate::code::{FunctionId, Instr, Program};
use crate::heap::{Heap, ObjectId, Word};
use crate::{Owner, Value};

pub struct State<'p> {
    pub(crate) program: &'p Program<'p>,
    pub(crate) heap: Heap<'p>,
    /// For each activation its variables, and then the operands that it is working on.
    pub(crate) stack: Vec<Word>,
    pub(crate) current: Activation<'p>,
    /// The outermost first.
    pub(crate) callers: Vec<Activation<'p>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Activation<'p> {
    pub function: FunctionId,
    pub serial: u64,
    pub code: &'p [Instr],
    /// The instruction after the one that is being executed.
    pub next: usize,
    /// Where its variables start on the stack.
    pub base: usize,
}

/// A cell that exists, or a field inside it.
#[derive(Clone, Copy)]
pub(crate) struct Location<'p> {
    pub slot: Slot,
    /// The pointer that led here, if it points to a field. Its fields come before `fields`.
    pub through: Option<ObjectId>,
    pub fields: &'p [Name],
}

#[derive(Clone, Copy)]
pub(crate) enum Slot {
    /// A variable of the current activation, whose address has not been taken.
    Variable(DeclId),
    Cell(ObjectId, usize),
    /// A record value that no variable holds, at this place on the stack.
    Operand(usize),
}

impl Activation<'_> {
    /// The expression that it is evaluating.
    pub fn at(&self) -> Option<ExprId> {
        self.code.get(self.next.checked_sub(1)?)?.at
    }
}

impl<'p> State<'p> {
    /// The frame of the function that is running.
    pub fn frame(&self) -> Frame<'_> {
        Frame { state: self, activation: &self.current }
    }

    /// The whole call stack, innermost first.
    pub fn frames(&self) -> impl DoubleEndedIterator<Item = Frame<'_>> {
        let callers = self.callers.iter().rev();
        std::iter::once(&self.current)
            .chain(callers)
            .map(|activation| Frame { state: self, activation })
    }

    #[inline(always)]
    pub(crate) fn value(&self, word: Word) -> Value<'_> {
        Value { state: self, word }
    }

    #[inline]
    pub(crate) fn variable_slot(&self, decl: DeclId) -> Slot {
        match self.stack[self.current.base + index_of(decl)] {
            Word::Moved(block) => Slot::Cell(block, 0),
            _ => Slot::Variable(decl),
        }
    }

    #[inline]
    pub(crate) fn word_mut(&mut self, slot: Slot) -> &mut Word {
        match slot {
            Slot::Variable(decl) => &mut self.stack[self.current.base + index_of(decl)],
            Slot::Cell(block, index) => &mut self.heap.block_mut(block).cells[index],
            Slot::Operand(index) => &mut self.stack[index],
        }
    }

    pub(crate) fn path(&self, location: Location<'p>) -> impl Iterator<Item = &Name> + use<'_> {
        let first = location.through.map(|id| &self.heap.stored_address(id).fields);
        let last: &[Name] = location.fields;
        first.into_iter().flatten().chain(last)
    }

    /// `None` unless `record` is a record value with that field.
    pub(crate) fn field(&self, record: Word, name: &Name) -> Option<Word> {
        let Word::Record(id) = record else { return None };
        let record = self.heap.record(id);
        Some(record.values[record.position(name)?])
    }
}

/// One call that is under way.
#[derive(Clone, Copy)]
pub struct Frame<'a> {
    state: &'a State<'a>,
    activation: &'a Activation<'a>,
}

impl<'a> Frame<'a> {
    pub fn function(self) -> &'a Name {
        self.state.program.function(self.activation.function).name
    }

    /// Tells this call from every other of the run. `main` starts with 0.
    pub fn activation(self) -> u64 {
        self.activation.serial
    }

    /// The expression that it is evaluating: in any frame but the innermost, a call.
    pub fn at(self) -> Option<ExprId> {
        self.activation.at()
    }

    pub fn variable(self, decl: DeclId) -> Value<'a> {
        self.state.value(match self.state.stack[self.activation.base + index_of(decl)] {
            Word::Moved(block) => self.state.heap.block(block).cells[0],
            word => word,
        })
    }

    /// The parameters and locals, in the order of their declarations.
    pub fn variables(self) -> impl Iterator<Item = (DeclId, &'a Name, Value<'a>)> {
        let decls = &self.state.program.function(self.activation.function).body.ast.decls;
        decls.iter().map(move |(decl, name)| (decl, name, self.variable(decl)))
    }

    pub(crate) fn owner(self, decl: DeclId) -> Owner<'a> {
        Owner::Variable { function: self.function(), decl, activation: self.activation() }
    }
}
