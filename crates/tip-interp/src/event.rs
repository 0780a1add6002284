//! What an observer is told about a run.

use tip_ir::ast::{BinaryOp, ExprId, StmtId};
use tip_ir::{Builtin, NodeKind};

use crate::{Block, Cell, Value};

/// A node of the CFG, as `Cfg::nodes` names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Node {
    pub kind: NodeKind,
    /// `None` for the entry and the exit.
    pub stmt: Option<StmtId>,
}

/// Every id belongs to the function of [`State::frame`](crate::State::frame).
/// Of an operation that stops the run, only what is "about to be" done shows.
#[derive(Clone, Copy)]
pub enum Event<'a> {
    /// At the entry, which is how a call shows, the parameters already hold the arguments.
    Reached(Node),
    Finished(Node),
    /// A condition decided where to go: that of a statement or of `?:`, or an operand of `&&` or `||`.
    /// For the test of a `for`, `condition` is its target.
    Branched {
        condition: ExprId,
        value: Value<'a>,
        holds: bool,
    },
    /// A place that is only assigned to, or has only its address taken, has no value. Nor has the
    /// `r` of `r.f` where records are values, if it is a place: just the field is read.
    Evaluated {
        expr: ExprId,
        value: Value<'a>,
    },
    /// A binary operator, other than `&&` and `||`, is about to be applied.
    /// For the test and the step of a `for`, and for `++` and `--`, `expr` is the target.
    /// `!x` shows as `x == 0`.
    Operands {
        expr: ExprId,
        op: BinaryOp,
        left: Value<'a>,
        right: Value<'a>,
    },
    /// `*base` or `base[index]` is about to be checked. An array shows as a pointer to its start.
    Accessing {
        place: ExprId,
        base: Value<'a>,
        index: Value<'a>,
    },
    /// The size of `[n of E]` or `malloc(n)` is about to be checked.
    Sizing {
        expr: ExprId,
        size: Value<'a>,
    },
    /// `place` is the name, `*p` or `a[i]` that is checked. For the element that `for (x : a)`
    /// takes it is `a`, and for `r.f` where records are references it is `r`.
    Read {
        place: ExprId,
        cell: Cell<'a>,
        value: Value<'a>,
    },
    /// `place` is as for `Read`. It is `None` for `var x`, which writes "uninitialized".
    Wrote {
        place: Option<ExprId>,
        cell: Cell<'a>,
        value: Value<'a>,
    },
    /// The block has its first contents, for which there is no `Wrote`.
    Allocated(Block<'a>),
    /// The innermost frame is about to go. Its caller, if any, gets the value.
    Returning(Value<'a>),
    /// `input` is `Builtin::Lire`. Never `true`, `false` or `malloc`.
    /// For `sink` and `sanitize`, the result is also the argument.
    Builtin {
        expr: ExprId,
        builtin: Builtin,
        result: Value<'a>,
    },
}
