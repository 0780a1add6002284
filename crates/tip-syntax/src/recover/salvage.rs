//! Keeps what can be told of a statement that cannot be read: the place that it sets, and the names
//! that it declares and mentions.

use super::{Recovery, open_parentheses};
use crate::Span;
use crate::ast::{Expr, ExprId, Mention, Stmt, StmtId};
use crate::builder::{Depth, TooDeep};
use crate::diagnose::Fragment;
use crate::grammar::kind_of;
use crate::lexer::Token;
use crate::spelling::mistyped_statement_word;

impl Recovery<'_, '_> {
    pub(super) fn broken(&mut self, tokens: &[Token], depth: Depth) -> Result<StmtId, TooDeep> {
        let span = tokens[0].span().to(tokens[tokens.len() - 1].span());
        let first = tokens[0].text;
        let stmt = match (first, tokens.get(1)) {
            (_, Some(next))
                if first == "var"
                    || next.is_name() && mistyped_statement_word(first) == Some("var") =>
            {
                return Ok(self.broken_declaration(tokens, span));
            }
            ("return", _) => Stmt::Return(self.unknown(&tokens[1..], tokens)),
            _ => {
                let (target, rest) = self.leading_place(tokens, depth)?;
                Stmt::Broken { target, rest: self.unknown(without_assignment(rest), tokens) }
            }
        };
        Ok(self.builder.add_stmt(stmt, span, span))
    }

    /// Reads the place that `tokens` begin with, if it is whole. Also gives the tokens behind it.
    pub(super) fn leading_place<'t>(
        &mut self,
        tokens: &'t [Token<'t>],
        depth: Depth,
    ) -> Result<(Option<ExprId>, &'t [Token<'t>]), TooDeep> {
        let Some(length) = place_length(tokens) else { return Ok((None, tokens)) };
        let fragment = Fragment::target(self.text, &tokens[..length]);
        let Some(tree) = fragment.tree() else { return Ok((None, tokens)) };
        let mut reader = self.builder.reader(&tree, fragment.shift()).within(fragment.span());
        let statement = reader.children(tree.root_node())[0];
        if kind_of(statement) != "assignment_statement" {
            return Ok((None, tokens));
        }
        let place = reader.children(statement)[0];
        Ok((Some(reader.target(place, depth)?), &tokens[length..]))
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

    fn name(&mut self, token: &Token) -> ExprId {
        self.builder.add_expr(Expr::Name(token.text.into()), token.span())
    }

    /// An unknown expression over the names in `mentioned`.
    pub(super) fn unknown(&mut self, mentioned: &[Token], whole: &[Token]) -> ExprId {
        let may_write = may_write(mentioned);
        let text = |at: Option<usize>| at.and_then(|at| mentioned.get(at)).map_or("", |it| it.text);
        let mut mentions = Vec::new();
        for (at, token) in mentioned.iter().enumerate().filter(|(_, token)| token.is_name()) {
            let (before, after) = (text(at.checked_sub(1)), text(Some(at + 1)));
            if before == "." {
                continue;
            }
            let mut expr = self.name(token);
            // `&a[i]` points into the array, and not to the variable.
            if before == "&" && after != "[" {
                let span = mentioned[at - 1].span().to(token.span());
                expr = self.builder.add_expr(Expr::AddressOf(expr), span);
            }
            let is_looked_into = matches!(before, "*" | "#") || matches!(after, "[" | ".");
            mentions.push(Mention { expr, is_exposed: may_write || !is_looked_into });
        }
        self.builder
            .add_expr(Expr::Broken(mentions), whole[0].span().to(whole[whole.len() - 1].span()))
    }
}

/// How many tokens look like a place: stars, a name or parentheses, and then indices and fields.
fn place_length(tokens: &[Token]) -> Option<usize> {
    let behind_brackets = |start: usize| {
        let mut open = 0;
        let closes = |token: &Token| {
            open += open_parentheses(std::slice::from_ref(token));
            open == 0
        };
        Some(start + tokens[start..].iter().position(closes)? + 1)
    };
    let start = tokens.iter().position(|token| token.text != "*")?;
    let mut end = match tokens[start] {
        Token { text: "(", .. } => behind_brackets(start)?,
        name if name.is_name() => start + 1,
        _ => return None,
    };
    let mut is_call = false;
    while let Some(next) = tokens.get(end).filter(|next| matches!(next.text, "[" | "(" | ".")) {
        is_call = next.text == "(";
        end = match next.text {
            "." => tokens.get(end + 1).filter(|field| field.is_name()).map(|_| end + 2)?,
            _ => behind_brackets(end)?,
        };
    }
    (start > 0 || !is_call).then_some(end)
}

/// What follows a place, without the `=`, `++`, `+=` or `:=` that sets it.
fn without_assignment<'t>(tokens: &'t [Token<'t>]) -> &'t [Token<'t>] {
    match tokens {
        [Token { text: "=" | "++" | "--", .. }, value @ ..] => value,
        [
            Token { text: "+" | "-" | "*" | "/" | "%" | ":", .. },
            Token { text: "=", .. },
            value @ ..,
        ] => value,
        _ => tokens,
    }
}

/// Whether the tokens have an assignment or a call, or take an address that could be written through.
fn may_write(tokens: &[Token]) -> bool {
    let is_call = |pair: &[Token]| {
        pair[1].text == "(" && (pair[0].is_name() || matches!(pair[0].text, ")" | "]"))
    };
    tokens.iter().any(|token| matches!(token.text, "=" | "++" | "--" | "&"))
        || tokens.windows(2).any(is_call)
}
