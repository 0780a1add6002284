//! A function's tree, with the meaning of each name in it.

use std::sync::Arc;

use la_arena::ArenaMap;
use tip_syntax::ast::{DeclId, Expr, ExprId, Function};
use tip_syntax::{Dialect, Name};

use crate::NameError;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Body {
    pub ast: Arc<Function>,
    pub dialect: Dialect,
    pub errors: Vec<NameError>,
    pub(crate) bindings: ArenaMap<ExprId, Binding>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binding {
    Variable(DeclId),
    /// The function of that name.
    Function,
    Builtin(Builtin),
    /// The name is undeclared or misused, which `Body::errors` tells.
    Unknown,
}

impl Body {
    /// What a name means. `None` for other expressions.
    pub fn binding(&self, expr: ExprId) -> Option<Binding> {
        self.bindings.get(expr).copied()
    }

    pub fn variable(&self, expr: ExprId) -> Option<DeclId> {
        match self.binding(expr)? {
            Binding::Variable(decl) => Some(decl),
            _ => None,
        }
    }

    /// The function that the expression names, if it is such a name.
    pub fn function(&self, expr: ExprId) -> Option<&Name> {
        match (&self.ast[expr], self.binding(expr)) {
            (Expr::Name(name), Some(Binding::Function)) => Some(name),
            _ => None,
        }
    }

    pub fn builtin(&self, expr: ExprId) -> Option<Builtin> {
        match self.binding(expr)? {
            Binding::Builtin(builtin) => Some(builtin),
            _ => None,
        }
    }

    /// Whether it calls `malloc(n)`. Only a program that does may have pointer arithmetic.
    pub fn allocates_blocks(&self) -> bool {
        let is_malloc = |callee: &ExprId| self.builtin(*callee) == Some(Builtin::Malloc);
        self.ast
            .exprs
            .values()
            .any(|expr| matches!(expr, Expr::Call { callee, .. } if is_malloc(callee)))
    }

    /// Whether it has a syntax or name error.
    pub fn has_errors(&self) -> bool {
        self.ast.is_broken || !self.errors.is_empty()
    }
}

/// The names that mean something until the program declares them itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Builtin {
    True,
    False,
    Lire,
    /// One cell as a name, and a block when it is called.
    Malloc,
    Getuchar,
    Open,
    Close,
    Source,
    Sink,
    Sanitize,
}

impl Builtin {
    #[rustfmt::skip]
    pub const ALL: [Builtin; 10] = [
        Self::True, Self::False, Self::Lire, Self::Malloc, Self::Getuchar,
        Self::Open, Self::Close, Self::Source, Self::Sink, Self::Sanitize,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::True => "true",
            Self::False => "false",
            Self::Lire => "lire",
            Self::Malloc => "malloc",
            Self::Getuchar => "getuchar",
            Self::Open => "open",
            Self::Close => "close",
            Self::Source => "source",
            Self::Sink => "sink",
            Self::Sanitize => "sanitize",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|builtin| builtin.name() == name)
    }

    /// How many arguments it takes, if it can be called.
    pub fn arity(self) -> Option<usize> {
        match self {
            Self::True | Self::False | Self::Lire => None,
            Self::Getuchar | Self::Open | Self::Close | Self::Source => Some(0),
            Self::Malloc | Self::Sink | Self::Sanitize => Some(1),
        }
    }

    /// Whether it means something without a call.
    pub fn is_value(self) -> bool {
        self.arity().is_none() || self == Self::Malloc
    }
}
