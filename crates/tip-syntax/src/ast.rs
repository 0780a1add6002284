//! The syntax tree of one function. It holds no positions, comments or parentheses, so
//! reformatting a function gives an equal tree and nothing that depends on it runs again.

use std::ops::Index;

use dashu_int::IBig;
use la_arena::{Arena, Idx};

use crate::Name;

pub type ExprId = Idx<Expr>;
pub type StmtId = Idx<Stmt>;
/// A parameter, or one name of a `var` statement.
pub type DeclId = Idx<Name>;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Function {
    pub name: Name,
    /// It was made from statements that stand outside any function.
    pub is_implicit: bool,
    /// It has no `var`, and each of its variables is declared by its first use.
    pub declares_by_use: bool,
    pub is_poly: bool,
    /// It has a syntax error, so parts of it may be missing.
    pub is_broken: bool,
    pub params: Vec<DeclId>,
    pub body: Vec<StmtId>,
    /// The parameters, and then the others. Both are in source order.
    pub decls: Arena<Name>,
    pub stmts: Arena<Stmt>,
    /// Operands come before their operator.
    pub exprs: Arena<Expr>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stmt {
    Var(Vec<DeclId>),
    Assign {
        target: ExprId,
        value: ExprId,
    },
    /// `target++` if `op` is `Add`, `target--` if it is `Sub`.
    Update {
        target: ExprId,
        op: BinaryOp,
    },
    Call(ExprId),
    Block(Vec<StmtId>),
    Output(ExprId),
    Error(ExprId),
    Assert(ExprId),
    Return(ExprId),
    If {
        condition: ExprId,
        then: StmtId,
        otherwise: Option<StmtId>,
    },
    While {
        condition: ExprId,
        body: StmtId,
    },
    ForRange {
        target: ExprId,
        start: ExprId,
        end: ExprId,
        step: Option<ExprId>,
        body: StmtId,
    },
    ForEach {
        target: ExprId,
        array: ExprId,
        body: StmtId,
    },
    /// Unreadable text. It may have set `target`, and done anything with the value of `rest`.
    Broken {
        target: Option<ExprId>,
        rest: ExprId,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr {
    Int(IBig),
    Name(Name),
    Input,
    Null,
    Alloc(Option<ExprId>),
    Record(Vec<(Name, ExprId)>),
    Array(Vec<ExprId>),
    Repeat {
        count: ExprId,
        element: ExprId,
    },
    Call {
        callee: ExprId,
        args: Vec<ExprId>,
    },
    Index {
        array: ExprId,
        index: ExprId,
    },
    Field {
        record: ExprId,
        name: Name,
    },
    Deref(ExprId),
    AddressOf(ExprId),
    Negate(ExprId),
    Not(ExprId),
    Length(ExprId),
    Binary {
        op: BinaryOp,
        left: ExprId,
        right: ExprId,
    },
    Conditional {
        condition: ExprId,
        then: ExprId,
        otherwise: ExprId,
    },
    /// Unreadable text.
    Broken(Vec<Mention>),
}

/// An `x` or `&x` in unreadable text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mention {
    pub expr: ExprId,
    /// The text may change what it points to, or pass it on. Otherwise it only looks inside, as in `x[0] +`.
    pub is_exposed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOp {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Lt,
    Le,
    Gt,
    Ge,
    Eq,
    Ne,
    /// `&&`, which short-circuits.
    AndThen,
    /// `||`, which short-circuits.
    OrElse,
    /// `and`, which evaluates both sides.
    And,
    /// `or`, which evaluates both sides.
    Or,
}

impl BinaryOp {
    #[rustfmt::skip]
    const ALL: [Self; 15] = [
        Self::Add, Self::Sub, Self::Mul, Self::Div, Self::Rem, Self::Lt, Self::Le, Self::Gt, Self::Ge,
        Self::Eq, Self::Ne, Self::AndThen, Self::OrElse, Self::And, Self::Or,
    ];

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Sub => "-",
            Self::Mul => "*",
            Self::Div => "/",
            Self::Rem => "%",
            Self::Lt => "<",
            Self::Le => "<=",
            Self::Gt => ">",
            Self::Ge => ">=",
            Self::Eq => "==",
            Self::Ne => "!=",
            Self::AndThen => "&&",
            Self::OrElse => "||",
            Self::And => "and",
            Self::Or => "or",
        }
    }

    pub fn from_symbol(symbol: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|op| op.symbol() == symbol)
    }
}

impl Expr {
    /// Visits the direct operands, from left to right.
    pub fn for_each_operand(&self, mut visit: impl FnMut(ExprId)) {
        match self {
            Expr::Int(_) | Expr::Name(_) | Expr::Input | Expr::Null | Expr::Alloc(None) => {}
            Expr::Alloc(Some(operand))
            | Expr::Field { record: operand, .. }
            | Expr::Deref(operand)
            | Expr::AddressOf(operand)
            | Expr::Negate(operand)
            | Expr::Not(operand)
            | Expr::Length(operand) => visit(*operand),
            Expr::Record(fields) => fields.iter().for_each(|(_, value)| visit(*value)),
            Expr::Array(operands) => operands.iter().copied().for_each(visit),
            Expr::Broken(mentions) => mentions.iter().for_each(|mention| visit(mention.expr)),
            Expr::Call { callee, args } => {
                std::iter::once(callee).chain(args).copied().for_each(visit)
            }
            Expr::Repeat { count: left, element: right }
            | Expr::Index { array: left, index: right }
            | Expr::Binary { left, right, .. } => [*left, *right].into_iter().for_each(visit),
            Expr::Conditional { condition, then, otherwise } => {
                [*condition, *then, *otherwise].into_iter().for_each(visit)
            }
        }
    }

    /// The same for changing them, in any order.
    pub(crate) fn change_operands(&mut self, change: impl Fn(&mut ExprId)) {
        match self {
            Expr::Int(_) | Expr::Name(_) | Expr::Input | Expr::Null | Expr::Alloc(None) => {}
            Expr::Alloc(Some(operand))
            | Expr::Field { record: operand, .. }
            | Expr::Deref(operand)
            | Expr::AddressOf(operand)
            | Expr::Negate(operand)
            | Expr::Not(operand)
            | Expr::Length(operand) => change(operand),
            Expr::Record(fields) => fields.iter_mut().for_each(|(_, value)| change(value)),
            Expr::Array(elements) => elements.iter_mut().for_each(change),
            Expr::Call { callee, args } => args.iter_mut().chain([callee]).for_each(change),
            Expr::Repeat { count: left, element: right }
            | Expr::Index { array: left, index: right }
            | Expr::Binary { left, right, .. } => [left, right].into_iter().for_each(change),
            Expr::Conditional { condition, then, otherwise } => {
                [condition, then, otherwise].into_iter().for_each(change)
            }
            Expr::Broken(mentions) => mentions.iter_mut().for_each(|it| change(&mut it.expr)),
        }
    }
}

impl Stmt {
    /// The statement's own expressions, from left to right, without those of statements inside it.
    pub fn expressions(&self) -> impl Iterator<Item = ExprId> + use<> {
        let found = match *self {
            Stmt::Var(_) | Stmt::Block(_) => [None; 4],
            Stmt::Update { target: only, .. }
            | Stmt::Call(only)
            | Stmt::Output(only)
            | Stmt::Error(only)
            | Stmt::Assert(only)
            | Stmt::Return(only)
            | Stmt::If { condition: only, .. }
            | Stmt::While { condition: only, .. } => [Some(only), None, None, None],
            Stmt::Assign { target, value } | Stmt::ForEach { target, array: value, .. } => {
                [Some(target), Some(value), None, None]
            }
            Stmt::ForRange { target, start, end, step, .. } => {
                [Some(target), Some(start), Some(end), step]
            }
            Stmt::Broken { target, rest } => [target, Some(rest), None, None],
        };
        found.into_iter().flatten()
    }

    /// The place that the statement assigns to.
    pub fn target(&self) -> Option<ExprId> {
        match *self {
            Stmt::Assign { target, .. }
            | Stmt::Update { target, .. }
            | Stmt::ForRange { target, .. }
            | Stmt::ForEach { target, .. } => Some(target),
            Stmt::Broken { target, .. } => target,
            _ => None,
        }
    }

    /// The statements directly inside this one.
    pub fn children(&self) -> impl Iterator<Item = StmtId> {
        let (many, few): (&[StmtId], _) = match self {
            Stmt::Block(stmts) => (stmts, [None; 2]),
            Stmt::If { then, otherwise, .. } => (&[], [Some(*then), *otherwise]),
            Stmt::While { body, .. } | Stmt::ForRange { body, .. } | Stmt::ForEach { body, .. } => {
                (&[], [Some(*body), None])
            }
            _ => (&[], [None; 2]),
        };
        many.iter().copied().chain(few.into_iter().flatten())
    }
}

impl Index<ExprId> for Function {
    type Output = Expr;

    fn index(&self, id: ExprId) -> &Expr {
        &self.exprs[id]
    }
}

impl Index<StmtId> for Function {
    type Output = Stmt;

    fn index(&self, id: StmtId) -> &Stmt {
        &self.stmts[id]
    }
}

impl Index<DeclId> for Function {
    type Output = Name;

    fn index(&self, id: DeclId) -> &Name {
        &self.decls[id]
    }
}
