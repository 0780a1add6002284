//! Collects one function's tree and source map, within the limits on depth.

use std::ops::Range;

use crate::ast::{DeclId, Expr, ExprId, Function, Stmt, StmtId};
use crate::lexer::Token;
use crate::{Dialect, MAX_CHAIN, MAX_NESTING, Name, SourceMap, Span};

pub(crate) enum TooDeep {
    Nesting(Span),
    Chain(Span),
}

/// How far down a node is. Every step down counts as a link, and some also as a level of nesting.
#[derive(Clone, Copy, Default)]
pub(crate) struct Depth {
    levels: usize,
    links: usize,
}

impl Depth {
    pub fn nested(self) -> Self {
        Self { levels: self.levels + 1, links: self.links + 1 }
    }

    pub fn chained(self) -> Self {
        Self { levels: self.levels, links: self.links + 1 }
    }

    pub fn is_within(self, other: Self) -> bool {
        self.levels <= other.levels && self.links <= other.links
    }

    pub fn check(self, span: Span) -> Result<(), TooDeep> {
        if self.levels > MAX_NESTING {
            Err(TooDeep::Nesting(span))
        } else if self.links > MAX_CHAIN {
            Err(TooDeep::Chain(span))
        } else {
            Ok(())
        }
    }
}

/// An `if`, `while` or `for` without its body.
#[derive(Clone, Copy)]
pub(crate) enum Head {
    If(ExprId),
    While(ExprId),
    ForRange { target: ExprId, start: ExprId, end: ExprId, step: Option<ExprId> },
    ForEach { target: ExprId, array: ExprId },
}

impl Head {
    pub fn with_body(self, body: StmtId, otherwise: Option<StmtId>) -> Stmt {
        match self {
            Head::If(condition) => Stmt::If { condition, then: body, otherwise },
            Head::While(condition) => Stmt::While { condition, body },
            Head::ForRange { target, start, end, step } => {
                Stmt::ForRange { target, start, end, step, body }
            }
            Head::ForEach { target, array } => Stmt::ForEach { target, array, body },
        }
    }
}

/// A correct statement with no other inside it, or a correct head. Its text alone decides its nodes.
pub(crate) struct Phrase {
    pub kind: PhraseKind,
    pub span: Span,
    /// The indices of its expressions.
    pub exprs: Range<u32>,
    pub depth: Depth,
}

#[derive(Clone, Copy)]
pub(crate) enum PhraseKind {
    Simple(StmtId),
    Head(Head),
}

pub(crate) struct Builder<'a> {
    pub poll: &'a dyn Fn(),
    pub text: &'a str,
    pub dialect: Dialect,
    pub function: Function,
    pub map: SourceMap,
    /// In source order.
    pub phrases: Vec<Phrase>,
}

impl<'a> Builder<'a> {
    pub fn new(text: &'a str, dialect: Dialect, poll: &'a dyn Fn()) -> Self {
        let (function, map, phrases) = Default::default();
        Self { poll, text, dialect, function, map, phrases }
    }

    pub fn expr_count(&self) -> u32 {
        self.function.exprs.len() as u32
    }

    /// Its expressions are those from index `first` on.
    pub fn add_phrase(&mut self, kind: PhraseKind, span: Span, first: u32, depth: Depth) {
        self.phrases.push(Phrase { kind, span, exprs: first..self.expr_count(), depth });
    }

    #[inline]
    pub fn add_expr(&mut self, expr: Expr, span: Span) -> ExprId {
        let id = self.function.exprs.alloc(expr);
        self.map.exprs.insert(id, span);
        id
    }

    pub fn add_stmt(&mut self, stmt: Stmt, span: Span, head: Span) -> StmtId {
        (self.poll)();
        let id = self.function.stmts.alloc(stmt);
        self.map.stmts.insert(id, span);
        self.map.heads.insert(id, head);
        id
    }

    pub fn add_decl(&mut self, span: Span) -> DeclId {
        let id = self.function.decls.alloc(self.name_at(span));
        self.map.decls.insert(id, span);
        id
    }

    pub fn name_at(&self, span: Span) -> Name {
        Name::new(&self.text[span])
    }

    pub fn set_body(&mut self, body: Vec<StmtId>, end: Span) {
        (self.function.body, self.map.end) = (body, end);
    }

    /// Takes the first token as the name and each name in the parentheses as a parameter.
    pub fn header_from_tokens(&mut self, tokens: &[Token]) {
        let [name, rest @ ..] = tokens else { return };
        let closed =
            rest.iter().position(|token| token.text == ")").map_or(rest.len(), |at| at + 1);
        // In C's `int x`, the parameter is `x`.
        let is_type =
            |at: usize| rest[at].text == "int" && rest.get(at + 1).is_some_and(Token::is_name);
        let params = (0..closed).filter(|&at| rest[at].is_name() && !is_type(at));
        self.function.params = params.map(|at| self.add_decl(rest[at].span())).collect();
        self.function.is_poly = rest[closed..].iter().any(|token| token.text == "poly");
        self.function.name = self.name_at(name.span());
        (self.map.name, self.map.header) = (name.span(), name.span().to(tokens[closed].span()));
    }
}
