//! The instructions of the stack machine.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use dashu_int::IBig;
use tip_ir::ast::{BinaryOp, DeclId, ExprId};
use tip_ir::{Body, Builtin, Name};

use crate::{Bodies, Node, Zero, compile};

/// An index into `Program::functions`.
pub(crate) type FunctionId = u32;

/// So many instructions, or cells of memory, count as one more step.
pub(crate) const WORK_PER_STEP: usize = 64;

pub(crate) struct Program<'a> {
    /// Sorted by name.
    functions: Vec<Function<'a>>,
}

pub(crate) struct Function<'a> {
    pub name: &'a Name,
    pub body: &'a Body,
    /// The locals that do not start uninitialized.
    pub zeros: BTreeMap<DeclId, Zero>,
    code: OnceCell<Vec<Instr>>,
}

impl<'a> Program<'a> {
    pub fn new(bodies: &'a Bodies) -> Self {
        let functions = bodies.iter().map(|(name, body)| Function {
            name,
            body,
            zeros: BTreeMap::new(),
            code: OnceCell::new(),
        });
        Self { functions: functions.collect() }
    }

    /// Takes those of each function, in the order of their names.
    pub fn with_zeros(mut self, all: impl Iterator<Item = BTreeMap<DeclId, Zero>>) -> Self {
        self.functions.iter_mut().zip(all).for_each(|(function, zeros)| function.zeros = zeros);
        self
    }

    pub fn find(&self, name: &str) -> Option<FunctionId> {
        let found = self.functions.binary_search_by(|function| function.name.as_str().cmp(name));
        found.ok().map(|index| index as FunctionId)
    }

    pub fn function(&self, id: FunctionId) -> &Function<'a> {
        &self.functions[id as usize]
    }

    pub fn code(&self, id: FunctionId) -> &[Instr] {
        let function = self.function(id);
        function.code.get_or_init(|| compile::function(self, function))
    }
}

pub(crate) struct Instr {
    pub op: Op,
    /// The expression that it belongs to, or the first one of its statement.
    pub at: Option<ExprId>,
    /// Afterwards, the value of `at` is on top of the stack.
    pub has_value: bool,
    pub finishes: Option<Node>,
}

/// Operands are popped, the rightmost from the top, and results are pushed.
#[repr(u8)]
pub(crate) enum Op {
    /// Counts a step.
    Reach(Node),
    /// Counts a step inside a node.
    Step,
    /// Stands where two ways through an expression meet, and where a call comes back.
    Join,

    Small(i64),
    Big(IBig),
    Null,
    Function(FunctionId),
    /// Pushes again the word that has so many above it.
    Copy(usize),
    Drop(usize),

    /// The variable becomes uninitialized, unless it has a zero.
    Declare(DeclId, Option<Zero>),
    Read(Access),
    /// The value is above the operands of the place.
    Write(Access),
    /// Adds or subtracts the amount that is above the operands of the place.
    Update(Access, BinaryOp),
    AddressOf(Access),

    Negate,
    Not,
    Length,
    Binary(BinaryOp),

    Record(Box<[Name]>),
    /// Puts so many values into a new block.
    Allocate(usize, Handle),
    /// Pops a size, and makes a block of uninitialized cells.
    Reserve(Handle),
    /// With an array and an index on top, which stay: pushes whether the index is inside.
    HasElement,
    /// With an array and an index below so many words: pushes that element and counts up.
    TakeElement(usize),
    /// With an array and an index below a value: stores it, counts up and goes back to the target.
    PutElement(usize),
    /// With an array and an index on top: at the array's end, drops the index and jumps.
    JumpIfFilled(usize),

    Jump(usize),
    /// Pops a condition, and jumps if its truth is `when`.
    Branch {
        when: bool,
        target: usize,
    },
    /// The callee is below so many arguments.
    Call(usize),
    Return,

    Builtin(Builtin),
    Output,
    Error,
    Assert,
    Invalid(&'static str),
}

/// What stands for a new block.
#[derive(Clone, Copy)]
pub(crate) enum Handle {
    Pointer,
    Array,
    /// A record of the tipc dialect.
    Reference,
}

/// The way to a place: a root, and then fields.
pub(crate) struct Access {
    pub root: Root,
    /// The root's expression, where a fault is reported.
    pub at: ExprId,
    pub fields: Box<[Name]>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Root {
    Variable(DeclId),
    /// `*p`, with `p` on the stack.
    Deref,
    /// `a[i]`, with both on the stack.
    Index,
    /// A record of the tipc dialect, on the stack.
    Reference,
    /// A record value that no variable holds, as in `f().x`, on the stack.
    Temporary,
}

impl Root {
    pub fn operands(self) -> usize {
        match self {
            Root::Variable(_) => 0,
            Root::Deref | Root::Reference | Root::Temporary => 1,
            Root::Index => 2,
        }
    }
}
