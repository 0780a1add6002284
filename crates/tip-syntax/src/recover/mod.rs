//! Reads a function statement by statement, so that a syntax error spoils only one, and an edit
//! has only one parsed again.
//!
//! This follows braces, semicolons and indentation to find the statements, and hands them to the
//! grammar one by one. It knows how statements nest, and nothing of what is inside them. Of correct
//! code it must make just what the grammar makes, so it guesses only where there is an error.

mod extent;
mod salvage;

use tree_sitter::Tree;

use crate::ast::{Expr, Stmt, StmtId};
use crate::builder::{Builder, Depth, Head, PhraseKind, TooDeep};
use crate::diagnose::{self, Fragment};
use crate::grammar::kind_of;
use crate::lexer::Token;
use crate::reparse::Earlier;
use crate::split::Header;
use crate::{Span, SyntaxError, with_room};

/// Past this many errors in one function, the text is hardly TIP, and the rest is left unread.
const MAX_ERRORS: usize = 50;

pub(crate) fn read(
    builder: &mut Builder,
    tokens: &[Token],
    disguised: &str,
    is_implicit: bool,
    earlier: Option<Earlier>,
) -> Result<Vec<SyntaxError>, TooDeep> {
    let Some(last) = tokens.last().map(Token::span) else { return Ok(Vec::new()) };
    let mut recovery = Recovery {
        builder,
        text: disguised,
        tokens,
        earlier,
        at: 0,
        unclosed: 0,
        errors: Vec::new(),
    };
    let body = if is_implicit {
        recovery.unclosed = open_braces(tokens);
        recovery.statements(None, Depth::default())?
    } else {
        recovery.function()?
    };
    recovery.builder.set_body(body, last);
    recovery.errors.sort_by_key(|error| error.span);
    Ok(recovery.errors)
}

fn open_braces(tokens: &[Token]) -> isize {
    tokens.iter().map(|token| isize::from(token.text == "{") - isize::from(token.text == "}")).sum()
}

struct Recovery<'a, 'b> {
    builder: &'b mut Builder<'a>,
    text: &'b str,
    tokens: &'b [Token<'b>],
    earlier: Option<Earlier<'b>>,
    at: usize,
    /// How many more `{` than `}` the text has, less those reported. Indentation tells which.
    unclosed: isize,
    errors: Vec<SyntaxError>,
}

/// The brace that began a block.
#[derive(Clone, Copy)]
struct Opener {
    span: Span,
    /// Of the line on which the block's statement began.
    indent: usize,
    is_function: bool,
}

impl<'b> Recovery<'_, 'b> {
    fn peek(&self) -> Option<&'b Token<'b>> {
        self.tokens.get(self.at)
    }

    fn previous(&self) -> &'b Token<'b> {
        &self.tokens[self.at.saturating_sub(1)]
    }

    fn function(&mut self) -> Result<Vec<StmtId>, TooDeep> {
        let name = &self.tokens[0];
        let end =
            Header::scan(name, self.tokens[1..].iter().copied()).map_or(0, |header| header.end);
        self.at = self.tokens.partition_point(|token| token.start < end).max(1);
        let has_brace = self.previous().text == "{";
        let header = &self.tokens[..self.at - usize::from(has_brace)];
        self.builder.header_from_tokens(header);
        let fragment = Fragment::head(self.text, header);
        if fragment.tree().is_none() {
            self.errors.push(diagnose::explain(&fragment));
        } else if !has_brace {
            self.errors.push(diagnose::missing("{", self.previous()));
        }
        self.unclosed = 1 + open_braces(&self.tokens[self.at..]);
        let opener =
            Opener { span: self.previous().span(), indent: name.indent, is_function: true };
        self.statements(Some(opener), Depth::default())
    }

    /// Reads up to and including the brace that closes `opener`.
    fn statements(&mut self, opener: Option<Opener>, depth: Depth) -> Result<Vec<StmtId>, TooDeep> {
        let mut stmts = Vec::new();
        while let Some(token) = self.peek() {
            if self.errors.len() >= MAX_ERRORS {
                stmts.push(self.leave_rest_unread());
                return Ok(stmts);
            }
            if opener.is_some_and(|opener| self.lacks_closer(opener, token)) {
                break;
            }
            if token.text != "}" {
                self.statement(&mut stmts, depth)?;
                continue;
            }
            self.at += 1;
            if opener.is_some_and(|opener| self.closes(opener, token)) {
                return Ok(stmts);
            }
            self.unclosed += 1;
            let error = SyntaxError::new(
                token.span(),
                "this `}` closes nothing: a `{` is missing above it",
            );
            self.errors.push(error.replacing(token.span(), "}", ""));
        }
        if let Some(opener) = opener.filter(|_| self.errors.len() < MAX_ERRORS) {
            self.unclosed -= 1;
            let error = SyntaxError::new(opener.span, "missing `}`: this block is never closed");
            self.errors.push(error.replacing(Span::empty(self.previous().span().end), "", "}"));
        }
        Ok(stmts)
    }

    /// Whether the indentation has left the block, in a text that is short of closing braces.
    fn lacks_closer(&self, opener: Opener, token: &Token) -> bool {
        let has_left =
            token.indent < opener.indent || token.indent == opener.indent && token.text != "}";
        // Flush-left code has no indentation to go by.
        self.unclosed > 0
            && !opener.is_function
            && token.starts_line
            && has_left
            && opener.indent > 0
    }

    fn closes(&self, opener: Opener, brace: &Token) -> bool {
        if opener.is_function {
            self.at == self.tokens.len()
        } else {
            !(self.unclosed < 0 && brace.starts_line && brace.indent > opener.indent)
        }
    }

    fn leave_rest_unread(&mut self) -> StmtId {
        let span = self.tokens[self.at].span();
        self.errors.push(SyntaxError::new(
            span,
            "too many syntax errors: the rest of this function is not read",
        ));
        self.at = self.tokens.len();
        let unknown = self.builder.add_expr(Expr::Broken(Vec::new()), span);
        self.builder.add_stmt(Stmt::Return(unknown), span, span)
    }

    /// Consumes at least one token.
    fn statement(&mut self, stmts: &mut Vec<StmtId>, depth: Depth) -> Result<(), TooDeep> {
        let first = &self.tokens[self.at];
        depth.check(first.span())?;
        match self.reuse(depth) {
            Some(PhraseKind::Simple(stmt)) => stmts.push(stmt),
            Some(PhraseKind::Head(head)) => {
                stmts.push(self.compound(first, (head, true), depth)?)
            }
            None => self.new_statement(stmts, depth)?,
        }
        Ok(())
    }

    /// Copies the phrase that begins at the next token, if the edit left it as it was.
    fn reuse(&mut self, depth: Depth) -> Option<PhraseKind> {
        let (earlier, rest) = (self.earlier.as_mut()?, &self.tokens[self.at..]);
        let (phrase, span) = earlier.phrase_at(rest[0].start, depth)?;
        let length = rest.iter().take_while(|token| token.start < span.end).count();
        (rest[length - 1].span().end == span.end).then(|| {
            self.at += length;
            earlier.copy(phrase, span, self.builder)
        })
    }

    fn new_statement(&mut self, stmts: &mut Vec<StmtId>, depth: Depth) -> Result<(), TooDeep> {
        let first = &self.tokens[self.at];
        match self.keyword() {
            Some(keyword @ ("if" | "while" | "for")) => {
                let head = self.head(keyword, depth)?;
                stmts.push(self.compound(first, head, depth)?)
            }
            Some("else") => {
                self.at += 1;
                self.errors
                    .push(SyntaxError::new(first.span(), "this `else` has no `if` before it"));
            }
            _ if first.text == "{" && !self.opens_record(self.at) => {
                stmts.push(self.block(first.indent, depth)?)
            }
            _ => self.simple(stmts, depth)?,
        }
        Ok(())
    }

    fn block(&mut self, indent: usize, depth: Depth) -> Result<StmtId, TooDeep> {
        let opener = Opener { span: self.tokens[self.at].span(), indent, is_function: false };
        self.at += 1;
        let stmts = with_room(|| self.statements(Some(opener), depth.nested()))?;
        let span = opener.span.to(self.previous().span());
        Ok(self.builder.add_stmt(Stmt::Block(stmts), span, span))
    }

    /// Reads what follows a head that began at `first`. The head comes with whether it is correct.
    fn compound(
        &mut self,
        first: &Token,
        (head, is_correct): (Head, bool),
        depth: Depth,
    ) -> Result<StmtId, TooDeep> {
        let head_span = first.span().to(self.previous().span());
        let body = self.body(first.indent, is_correct, depth)?;
        let has_else = matches!(head, Head::If(_)) && self.keyword() == Some("else");
        let otherwise = if has_else { Some(self.alternative(depth)?) } else { None };
        let span = first.span().to(self.previous().span());
        Ok(self.builder.add_stmt(head.with_body(body, otherwise), span, head_span))
    }

    fn alternative(&mut self, depth: Depth) -> Result<StmtId, TooDeep> {
        let word = &self.tokens[self.at];
        self.errors.extend((word.text != "else").then(|| diagnose::mistyped(word, "else")));
        self.at += 1;
        if self.keyword() != Some("if") {
            return self.body(word.indent, true, depth);
        }
        let mut chained = Vec::new();
        with_room(|| self.statement(&mut chained, depth.chained()))?;
        Ok(chained[0])
    }

    fn head(&mut self, keyword: &str, depth: Depth) -> Result<(Head, bool), TooDeep> {
        let whole = &self.tokens[self.at..self.head_end()];
        let fragment = Fragment::head(self.text, whole).with_first_word(keyword);
        let is_statement = |tree: &Tree| {
            let kind = tree.root_node().child(0).map_or("", kind_of);
            kind.strip_prefix(keyword).is_some_and(|rest| rest.ends_with("_statement"))
        };
        if let Some(tree) = fragment.tree().filter(is_statement) {
            self.at += whole.len();
            self.errors
                .extend((whole[0].text != keyword).then(|| diagnose::mistyped(&whole[0], keyword)));
            let first_expr = self.builder.expr_count();
            let mut reader = self.builder.reader(&tree, fragment.shift()).within(fragment.span());
            let statement = reader.children(tree.root_node())[0];
            let parts = reader.children(statement);
            let (head, body) = reader.head(&parts, depth)?;
            let is_all = parts[body].start_byte() == fragment.span().width();
            if whole[0].text == keyword && is_all {
                self.builder.add_phrase(PhraseKind::Head(head), fragment.span(), first_expr, depth);
            }
            return Ok((head, true));
        }
        // With its `)` missing, a head has run on into the next lines.
        let line = whole
            .iter()
            .skip(1)
            .position(|token| token.starts_line)
            .map_or(whole.len(), |at| at + 1);
        let is_closed = whole[whole.len() - 1].text == ")" && open_parentheses(whole) == 0;
        let tokens = if is_closed { whole } else { &whole[..line] };
        self.skip_broken(tokens);
        self.errors
            .push(diagnose::explain(&Fragment::head(self.text, tokens).with_first_word(keyword)));
        let (target, rest) = match tokens {
            [_, _, inside @ ..] if keyword == "for" => self.leading_place(inside, depth)?,
            _ => (None, &tokens[1..]),
        };
        let unknown = self.unknown(rest, tokens);
        let head = match target {
            Some(target) => Head::ForEach { target, array: unknown },
            None if keyword == "if" => Head::If(unknown),
            None => Head::While(unknown),
        };
        Ok((head, false))
    }

    fn body(&mut self, indent: usize, is_expected: bool, depth: Depth) -> Result<StmtId, TooDeep> {
        let before = self.previous();
        let mut stmts = Vec::new();
        match self.peek() {
            Some(token) if token.text == "{" && !self.opens_record(self.at) => {
                return self.block(indent, depth);
            }
            Some(token) if matches!(token.text, "}" | "else") => {}
            Some(token) if !is_expected && token.starts_line && token.indent <= indent => {}
            Some(_) => with_room(|| self.statement(&mut stmts, depth.nested()))?,
            None => {}
        }
        if let [only] = stmts[..] {
            return Ok(only);
        }
        if is_expected && self.previous() == before {
            self.errors.push(SyntaxError::new(
                before.span(),
                format!("missing a statement after `{}`", before.text),
            ));
        }
        let span = Span::new(before.span().end, self.previous().span().end);
        Ok(self.builder.add_stmt(Stmt::Block(stmts), span, span))
    }

    /// Reads a statement that has no other inside it.
    fn simple(&mut self, stmts: &mut Vec<StmtId>, depth: Depth) -> Result<(), TooDeep> {
        let mut tokens = &self.tokens[self.at..self.simple_end()];
        let mut fragment = Fragment::statement(self.text, tokens);
        let mut tree = fragment.tree();
        let (is_correct, phrases) = (tree.is_some(), self.builder.phrases.len());
        if !is_correct {
            tokens = &tokens[..self.first_statement_length(tokens)];
            fragment = Fragment::statement(self.text, tokens);
            // Where the meaning is plain, the statement keeps its hints.
            match diagnose::mend(&fragment) {
                Some((error, mended)) => {
                    self.errors.push(error);
                    tree = mended.tree();
                    fragment = mended;
                }
                None => self.errors.push(diagnose::explain(&fragment)),
            }
        }
        self.skip_broken(tokens);
        match tree.filter(|tree| self.builder.fits(tree, true)) {
            Some(tree) => {
                let mut reader =
                    self.builder.reader(&tree, fragment.shift()).within(fragment.span());
                let nodes = reader.children(tree.root_node());
                stmts.extend(reader.statements(&nodes, depth)?);
            }
            None => stmts.push(self.broken(tokens, depth)?),
        }
        if !is_correct {
            self.builder.phrases.truncate(phrases);
        }
        Ok(())
    }

    fn skip_broken(&mut self, tokens: &[Token]) {
        self.at += tokens.len();
        self.unclosed -= open_braces(tokens);
    }
}

fn open_parentheses(tokens: &[Token]) -> isize {
    let step = |token: &Token| {
        isize::from(matches!(token.text, "(" | "[")) - isize::from(matches!(token.text, ")" | "]"))
    };
    tokens.iter().map(step).sum()
}
