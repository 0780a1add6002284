//! Keeps what can be told of a statement that cannot be read: the names that it declares, sets and mentions.

use super::{Recovery, open_parentheses};
use crate::Span;
use crate::ast::{Expr, ExprId, Stmt, StmtId};
use crate::lexer::Token;
use crate::spelling::mistyped_statement_word;

impl Recovery<'_, '_> {
    pub(super) fn broken(&mut self, tokens: &[Token]) -> StmtId {
        let span = tokens[0].span().to(tokens[tokens.len() - 1].span());
        let first = tokens[0].text;
        let stmt = match (first, tokens.get(1)) {
            (_, Some(next))
                if first == "var"
                    || next.is_name() && mistyped_statement_word(first) == Some("var") =>
            {
                return self.broken_declaration(tokens, span);
            }
            ("return", _) => Stmt::Return(self.unknown(&tokens[1..], tokens)),
            _ if tokens[0].is_name() => Stmt::Broken {
                target: Some(self.name(&tokens[0])),
                rest: self.unknown(tokens, tokens),
            },
            _ => Stmt::Broken { target: None, rest: self.unknown(tokens, tokens) },
        };
        self.builder.add_stmt(stmt, span, span)
    }

    /// Declares the names, so that their uses are no errors. Those with a value, as in `var x = 1`, are set.
    fn broken_declaration(&mut self, tokens: &[Token], span: Span) -> StmtId {
        let (mut declared, mut assigned) = (Vec::new(), Vec::new());
        let (mut in_value, mut open) = (false, 0);
        for (at, token) in tokens.iter().enumerate().skip(1) {
            open += open_parentheses(&tokens[at..=at]);
            match token.text {
                "=" => in_value = true,
                "," if open == 0 => in_value = false,
                _ if token.is_name() && !in_value => {
                    declared.push(self.builder.add_decl(token.span()));
                    assigned
                        .extend(tokens.get(at + 1).filter(|next| next.text == "=").map(|_| token));
                }
                _ => {}
            }
        }
        let mut stmts = vec![self.builder.add_stmt(Stmt::Var(declared), span, span)];
        for name in assigned {
            let stmt =
                Stmt::Broken { target: Some(self.name(name)), rest: self.unknown(&[], tokens) };
            stmts.push(self.builder.add_stmt(stmt, span, span));
        }
        self.builder.add_stmt(Stmt::Block(stmts), span, span)
    }

    pub(super) fn name(&mut self, token: &Token) -> ExprId {
        self.builder.add_expr(Expr::Name(token.text.into()), token.span())
    }

    /// An unknown expression over the names in `mentioned`.
    pub(super) fn unknown(&mut self, mentioned: &[Token], whole: &[Token]) -> ExprId {
        let mut mentions = Vec::new();
        for (at, token) in mentioned.iter().enumerate().filter(|(_, token)| token.is_name()) {
            match at.checked_sub(1).map(|before| &mentioned[before]) {
                Some(before) if before.text == "." => {}
                Some(before) if before.text == "&" => {
                    let name = self.name(token);
                    mentions.push(
                        self.builder
                            .add_expr(Expr::AddressOf(name), before.span().to(token.span())),
                    );
                }
                _ => mentions.push(self.name(token)),
            }
        }
        self.builder
            .add_expr(Expr::Broken(mentions), whole[0].span().to(whole[whole.len() - 1].span()))
    }
}
