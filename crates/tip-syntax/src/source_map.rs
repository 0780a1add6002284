//! Where the nodes of a tree stand in the text. Positions live here and nowhere else.

use std::ops::{Index, Range};

use la_arena::ArenaMap;

use crate::ast::{DeclId, ExprId, StmtId};

/// A range of bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    pub fn empty(at: usize) -> Self {
        Self::new(at, at)
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Self {
        Self::new(self.start, last.end)
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    pub fn width(self) -> usize {
        self.end - self.start
    }

    pub fn contains(self, offset: usize) -> bool {
        self.range().contains(&offset)
    }

    /// Like `contains`, but a cursor just behind the span counts too.
    pub fn touches(self, offset: usize) -> bool {
        self.start <= offset && offset <= self.end
    }
}

impl Index<Span> for str {
    type Output = str;

    fn index(&self, span: Span) -> &str {
        &self[span.range()]
    }
}

/// The spans of one function's nodes, relative to that function's own text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SourceMap {
    pub name: Span,
    /// The name and the parameters.
    pub header: Span,
    /// The closing brace, or the last token if there is none.
    pub end: Span,
    pub decls: ArenaMap<DeclId, Span>,
    pub exprs: ArenaMap<ExprId, Span>,
    pub stmts: ArenaMap<StmtId, Span>,
    /// For `if`, `while` and `for`, the part before the body. For other statements, all of it.
    pub heads: ArenaMap<StmtId, Span>,
}
