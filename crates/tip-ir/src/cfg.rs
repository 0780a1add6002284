//! The control-flow graph of one function.
//!
//! The graph that is shown has a [`Node`] for each statement and condition. The graph that is
//! solved has [`Block`]s. A node is one block, unless it has control flow inside it, as `a && b` does.
//! Blocks are numbered in source order: every edge goes forward, but for those back to a loop's head.

use std::ops::{Index, Range};

use la_arena::{Arena, ArenaMap, Idx, RawIdx};
use smallvec::{SmallVec, smallvec};
use tip_domains::{Arithmetic, Comparison, Int};
use tip_syntax::Name;
use tip_syntax::ast::{DeclId, ExprId, StmtId};

use crate::{Builtin, with_room};

pub type VarId = Idx<Var>;
pub type TermId = Idx<Term>;
pub type AddressId = Idx<Address>;
/// An index into `Cfg::blocks`.
pub type BlockId = usize;
/// An index into `Cfg::nodes`.
pub type NodeId = usize;
/// An index into `Cfg::instrs`.
pub type InstrId = usize;
/// An index into `Cfg::sites`.
pub type SiteId = usize;
/// A way into nested records: `[a, b]` is `.a.b`.
pub type Fields = SmallVec<[Name; 1]>;

/// An arena index as a number, for bit sets and tables.
pub fn index_of<T>(id: Idx<T>) -> usize {
    id.into_raw().into_u32() as usize
}

pub fn id_at<T>(index: usize) -> Idx<T> {
    Idx::from_raw(RawIdx::from_u32(index as u32))
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cfg {
    /// The declared variables come first, each at the index of its `DeclId`, and then the result.
    pub vars: Arena<Var>,
    pub params: Vec<VarId>,
    /// Holds what the function returns.
    pub result: VarId,
    /// Equal terms are one term, and operands come before their operator.
    pub terms: Arena<Term>,
    pub addresses: Arena<Address>,
    pub instrs: Vec<Instr>,
    /// The first is the entry, and the last the exit.
    pub blocks: Vec<Block>,
    /// The first is the entry, and the last the exit.
    pub nodes: Vec<Node>,
    /// The expressions that allocate, in source order.
    pub sites: Vec<ExprId>,
    /// Where each source expression has just been evaluated. Jumps, such as `&&` in a condition, have no entry.
    pub evaluations: ArenaMap<ExprId, Evaluation>,
    /// Some path reaches the end without a `return`.
    pub may_lack_return: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Var {
    pub kind: VarKind,
    /// Empty unless the program declared it.
    pub name: Name,
    pub is_address_taken: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VarKind {
    Param,
    Local,
    Result,
    /// Holds part of an expression, and is dead once its node ends.
    Scratch,
    /// Holds what a `for` loop evaluates once, or its position in an array.
    LoopState(ExprId),
    /// Receives every load from this address, so an analysis can remember a guard on it.
    Loaded(AddressId),
}

impl Var {
    pub fn is_declared(&self) -> bool {
        matches!(self.kind, VarKind::Param | VarKind::Local)
    }
}

/// An expression without effects. Whatever could fault in it has been checked by an earlier instruction.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Int(Int),
    Null,
    Function(Name),
    Var(VarId),
    AddressOf(VarId),
    /// `&array[index]`.
    Element {
        array: TermId,
        index: TermId,
    },
    /// `&(*pointer).field`.
    FieldAddress {
        pointer: TermId,
        field: Name,
    },
    /// A record value, with its fields sorted by name.
    Record(Vec<(Name, TermId)>),
    Field {
        record: TermId,
        field: Name,
    },
    Length(TermId),
    /// `+` and `-` also move a pointer on their left.
    Arithmetic(Arithmetic, TermId, TermId),
    /// On pointers that are not into one block, `<`, `<=`, `>` and `>=` are all false.
    Compare(Comparison, TermId, TermId),
    And(TermId, TermId),
    Or(TermId, TermId),
    Not(TermId),
    /// Stands for code with a syntax or name error.
    Unknown,
}

/// The cell that `cell` points to, or a field inside it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Address {
    pub cell: TermId,
    pub fields: Fields,
    /// The variable that a load from here sets.
    pub loaded: VarId,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Instr {
    /// The variable becomes uninitialized. The entry declares every local, since a `var` may be skipped.
    Declare(VarId),
    /// `var.fields = value`.
    Assign {
        var: VarId,
        fields: Fields,
        value: TermId,
    },
    Load(AddressId),
    Store {
        address: AddressId,
        value: TermId,
    },
    Alloc {
        result: VarId,
        site: SiteId,
        contents: Contents,
    },
    /// An `Unknown` callee may do anything with what it can reach from its arguments.
    Call {
        result: VarId,
        callee: TermId,
        args: Vec<TermId>,
        at: ExprId,
    },
    /// `input` is `Builtin::Lire`. Never `true`, `false` or `malloc`.
    Builtin {
        result: VarId,
        builtin: Builtin,
        arg: Option<TermId>,
        at: ExprId,
    },
    /// Of `output` and of `error`.
    Output(TermId),
    /// Changes nothing. A run that fails it ends here.
    Check {
        check: Check,
        at: ExprId,
    },
}

/// What a new block of cells holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Contents {
    /// One cell for each value.
    Values(Vec<TermId>),
    Uninitialized {
        size: TermId,
    },
    Filled {
        size: TermId,
        value: TermId,
    },
    /// A loop follows that stores to every cell before anything else can see the block.
    Pending {
        size: TermId,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Check {
    Initialized(VarId),
    NonZero(TermId),
    /// The size of a new block is not negative.
    Size(TermId),
    /// The cell exists. If it is read, or only a field of it is touched, it is also initialized.
    Access {
        address: AddressId,
        is_read: bool,
    },
    /// Marks the way on which an `assert` holds, or that on which it fails.
    Assertion {
        holds: bool,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    pub node: NodeId,
    pub instrs: Range<InstrId>,
    pub exit: Exit,
    /// For the head of a loop, the last block of that loop.
    pub loop_end: Option<BlockId>,
    /// It tests a part of a condition that stands under a `!`, so its true edge makes the whole false.
    pub is_negated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Goto(BlockId),
    /// The two targets may be the same block.
    Branch {
        condition: TermId,
        then: BlockId,
        otherwise: BlockId,
    },
    /// The exit block returns. Any other block that stops ends the run.
    Stop,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    pub kind: NodeKind,
    /// `None` for the entry and the exit.
    pub stmt: Option<StmtId>,
    /// Control enters at the first.
    pub blocks: Range<BlockId>,
    /// The indices of the variables that were made for this node.
    pub temporaries: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeKind {
    Entry,
    Exit,
    Statement,
    /// Its branches refine the state, even in an analysis that ignores conditions.
    Assert,
    Condition,
    /// What a `for` does before its first round.
    LoopStart,
    /// How a `for` moves on: it adds the step, or takes the next element.
    LoopStep,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Evaluation {
    pub block: BlockId,
    /// The term has the expression's value just before this instruction, or at the block's end.
    pub before: InstrId,
    pub term: TermId,
}

impl Exit {
    pub fn successors(&self) -> SmallVec<[BlockId; 2]> {
        match *self {
            Exit::Goto(next) => smallvec![next],
            Exit::Branch { then, otherwise, .. } if then == otherwise => smallvec![then],
            Exit::Branch { then, otherwise, .. } => smallvec![then, otherwise],
            Exit::Stop => smallvec![],
        }
    }
}

impl Term {
    pub fn for_each_operand(&self, mut visit: impl FnMut(TermId)) {
        match *self {
            Term::Int(_)
            | Term::Null
            | Term::Function(_)
            | Term::Var(_)
            | Term::AddressOf(_)
            | Term::Unknown => {}
            Term::FieldAddress { pointer: only, .. }
            | Term::Field { record: only, .. }
            | Term::Length(only)
            | Term::Not(only) => visit(only),
            Term::Record(ref fields) => fields.iter().for_each(|(_, value)| visit(*value)),
            Term::Element { array: left, index: right }
            | Term::Arithmetic(_, left, right)
            | Term::Compare(_, left, right)
            | Term::And(left, right)
            | Term::Or(left, right) => [left, right].into_iter().for_each(visit),
        }
    }
}

impl Cfg {
    pub const ENTRY: BlockId = 0;

    /// The same declared variables and result, and no code.
    pub fn without_code(&self) -> Self {
        let (terms, addresses, instrs, blocks, nodes, sites, evaluations) = Default::default();
        let vars = self.vars.values().take(index_of(self.result) + 1).cloned().collect();
        let (params, result) = (self.params.clone(), self.result);
        Self {
            vars,
            params,
            result,
            terms,
            addresses,
            instrs,
            blocks,
            nodes,
            sites,
            evaluations,
            may_lack_return: false,
        }
    }

    pub fn exit(&self) -> BlockId {
        self.blocks.len() - 1
    }

    pub fn var_of(decl: DeclId) -> VarId {
        id_at(index_of(decl))
    }

    /// The parameters and locals, in the order of their declarations.
    pub fn declared(&self) -> impl Iterator<Item = (VarId, &Var)> {
        self.vars.iter().take(index_of(self.result)).filter(|(_, var)| var.is_declared())
    }

    pub fn instrs_of(&self, block: BlockId) -> &[Instr] {
        &self.instrs[self.blocks[block].instrs.clone()]
    }

    /// Whether the edge goes to another node, or back to the start of its own.
    pub fn leaves_node(&self, from: BlockId, to: BlockId) -> bool {
        let blocks = &self.nodes[self.blocks[from].node].blocks;
        to <= blocks.start || to >= blocks.end
    }

    /// The blocks at whose ends a node is done: those that go on, or else those that end the run.
    pub fn last_blocks(&self, node: NodeId) -> SmallVec<[BlockId; 2]> {
        let blocks = self.nodes[node].blocks.clone();
        let goes_on = |&from: &BlockId| {
            self.blocks[from].exit.successors().iter().any(|&to| self.leaves_node(from, to))
        };
        let last: SmallVec<_> = blocks.clone().filter(goes_on).collect();
        if last.is_empty() { smallvec![blocks.end - 1] } else { last }
    }

    /// The variable that an instruction sets, in whole or in part.
    pub fn written(&self, instr: &Instr) -> Option<VarId> {
        match *instr {
            Instr::Declare(var) | Instr::Assign { var, .. } => Some(var),
            Instr::Alloc { result, .. }
            | Instr::Call { result, .. }
            | Instr::Builtin { result, .. } => Some(result),
            Instr::Load(address) => Some(self[address].loaded),
            Instr::Store { .. } | Instr::Output(_) | Instr::Check { .. } => None,
        }
    }

    /// Visits the terms that an instruction evaluates.
    pub fn for_each_term(&self, instr: &Instr, mut visit: impl FnMut(TermId)) {
        match *instr {
            Instr::Declare(_)
            | Instr::Check { check: Check::Initialized(_) | Check::Assertion { .. }, .. } => {}
            Instr::Assign { value, .. }
            | Instr::Output(value)
            | Instr::Check { check: Check::NonZero(value) | Check::Size(value), .. }
            | Instr::Alloc {
                contents:
                    Contents::Uninitialized { size: value } | Contents::Pending { size: value },
                ..
            } => visit(value),
            Instr::Load(address) | Instr::Check { check: Check::Access { address, .. }, .. } => {
                visit(self[address].cell)
            }
            Instr::Store { address, value } => {
                [self[address].cell, value].into_iter().for_each(visit)
            }
            Instr::Alloc { contents: Contents::Filled { size, value }, .. } => {
                [size, value].into_iter().for_each(visit)
            }
            Instr::Alloc { contents: Contents::Values(ref values), .. } => {
                values.iter().copied().for_each(visit)
            }
            Instr::Call { callee, ref args, .. } => {
                std::iter::once(callee).chain(args.iter().copied()).for_each(visit)
            }
            Instr::Builtin { arg, .. } => arg.into_iter().for_each(visit),
        }
    }

    /// Visits the variables whose values a term reads.
    pub fn for_each_read(&self, term: TermId, visit: &mut impl FnMut(VarId)) {
        match &self[term] {
            Term::Var(var) => visit(*var),
            other => {
                other.for_each_operand(|operand| with_room(|| self.for_each_read(operand, visit)))
            }
        }
    }
}

impl Index<VarId> for Cfg {
    type Output = Var;

    fn index(&self, id: VarId) -> &Var {
        &self.vars[id]
    }
}

impl Index<TermId> for Cfg {
    type Output = Term;

    fn index(&self, id: TermId) -> &Term {
        &self.terms[id]
    }
}

impl Index<AddressId> for Cfg {
    type Output = Address;

    fn index(&self, id: AddressId) -> &Address {
        &self.addresses[id]
    }
}
