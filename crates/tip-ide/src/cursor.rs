//! The tokens just before a cursor. A half-typed line has no tree, so completion and signature help read these.

use tip_ir::ast::DeclId;
use tip_syntax::Span;
use tip_syntax::lexer::{Lexer, Token, TokenKind};

use crate::{Located, Snapshot};

pub(crate) struct Cursor<'s> {
    pub offset: usize,
    /// The code that begins before it, back to the last `;`.
    pub tokens: Vec<Token<'s>>,
    /// The comment that it is in.
    pub comment: Option<Span>,
    /// The function whose body it is in, or would be in if that were closed.
    pub function: Option<Located<'s>>,
}

impl Snapshot {
    pub(crate) fn cursor(&self, offset: usize) -> Cursor<'_> {
        let (mut tokens, mut comment) = (Vec::new(), None);
        for token in Lexer::new(self.text()).take_while(|token| token.start < offset) {
            match token.kind {
                TokenKind::Comment | TokenKind::UnclosedComment => {
                    let is_closed =
                        token.kind == TokenKind::Comment && token.text.starts_with("/*");
                    let span = token.span();
                    comment =
                        (span.contains(offset) || span.end == offset && !is_closed).then_some(span);
                }
                _ if token.text == ";" => tokens = vec![token],
                _ => tokens.push(token),
            }
        }
        let goes_on = |function: &Located| {
            let end = function.item.extent().end;
            function.item.is_implicit
                || offset < end
                || !self.text()[..end].ends_with('}')
                || function.ast().is_broken && has_open_brace(&self.text()[function.item.extent()])
        };
        let function = tokens.last().and_then(|last| self.function_at(last.start)).filter(goes_on);
        let function =
            function.or_else(|| self.functions().next_back().filter(|last| last.item.is_implicit));
        Cursor { offset, tokens, comment, function }
    }
}

impl<'s> Cursor<'s> {
    /// The variables in scope.
    pub fn variables(&self) -> impl Iterator<Item = (Located<'s>, DeclId)> {
        self.function.into_iter().flat_map(move |function| {
            let decls = function.ast().decls.iter().map(|(decl, _)| decl);
            decls
                .filter(move |&decl| function.decl_span(decl).end < self.offset)
                .map(move |decl| (function, decl))
        })
    }

    pub fn variable(&self, name: &str) -> Option<(Located<'s>, DeclId)> {
        self.variables().find(|(function, decl)| function.ast()[*decl] == name)
    }
}

fn has_open_brace(text: &str) -> bool {
    let count = |brace| Lexer::new(text).filter(|token| token.text == brace).count();
    count("{") > count("}")
}

/// The index of the innermost bracket that `tokens` leave open, and the number of commas directly in it.
pub(crate) fn open_bracket(tokens: &[Token]) -> Option<(usize, usize)> {
    let (mut depth, mut commas) = (0, 0);
    for (at, token) in tokens.iter().enumerate().rev() {
        match token.text {
            ")" | "]" | "}" => depth += 1,
            "(" | "[" | "{" if depth == 0 => return Some((at, commas)),
            "(" | "[" | "{" => depth -= 1,
            "," if depth == 0 => commas += 1,
            _ => {}
        }
    }
    None
}
