//! Cuts a file into functions without parsing it, so that an edit reparses one function and an
//! unclosed brace cannot swallow the functions below it.
//!
//! The cut relies on one fact: `name(a, b) {` occurs in correct code only where a function begins.

mod again;
mod directives;

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};
use smol_str::format_smolstr;

pub use self::directives::code_meant;
use self::directives::directive;
use crate::lexer::{Lexer, Token, TokenKind};
use crate::spelling::{WORDS_BEFORE_FUNCTIONS, mistyped_statement_word};
use crate::{Name, Span};

/// One function of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    /// Its name. A second function of the same name is `name#2`.
    pub key: Name,
    /// It is made of the statements that stand outside any function.
    pub is_implicit: bool,
    /// Where its text stands in the file. Only an implicit `main` has several pieces.
    pub pieces: SmallVec<[Span; 1]>,
}

impl Item {
    pub fn text<'a>(&self, file: &'a str) -> Cow<'a, str> {
        match self.pieces[..] {
            [only] => file[only].into(),
            _ => {
                self.pieces.iter().map(|&piece| &file[piece]).collect::<Vec<_>>().join("\n").into()
            }
        }
    }

    /// From its first byte in the file to its last.
    pub fn extent(&self) -> Span {
        self.pieces[0].to(self.pieces[self.pieces.len() - 1])
    }

    /// Turns a span in the item's text into one in the file.
    pub fn to_file(&self, span: Span) -> Span {
        let locate = |mut offset: usize| {
            for piece in &self.pieces {
                if offset <= piece.width() {
                    return piece.start + offset;
                }
                offset -= piece.width() + 1;
            }
            self.extent().end
        };
        Span::new(locate(span.start), locate(span.end))
    }

    /// Turns an offset in the file into one in the item's text.
    pub fn offset_in_text(&self, offset: usize) -> Option<usize> {
        let index = self.pieces.iter().position(|piece| piece.touches(offset))?;
        let before: usize = self.pieces[..index].iter().map(|piece| piece.width() + 1).sum();
        Some(before + offset - self.pieces[index].start)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Outline {
    /// In source order, with an implicit `main` last.
    pub items: Vec<Item>,
    /// What follows `tip:` in each `// tip:` comment.
    pub directives: Vec<Span>,
    has_unclosed_comment: bool,
}

pub fn split(text: &str) -> Outline {
    let mut splitter = Splitter { text, ..Splitter::default() };
    splitter.scan(0, |_| false);
    splitter.finish()
}

#[derive(Default)]
struct Splitter<'a> {
    text: &'a str,
    functions: Vec<(&'a str, Span)>,
    loose: SmallVec<[Span; 1]>,
    directives: Vec<Span>,
    has_unclosed_comment: bool,
    /// The statements since the last function ended.
    loose_run: Option<Span>,
    in_function: bool,
    /// Of the last function's header.
    indent: usize,
    /// Tokens before this offset belong to a header that has been recognized.
    header_end: usize,
    open_braces: usize,
    previous: &'a str,
}

impl<'a> Splitter<'a> {
    /// Starts at the beginning or at a line break. Ends early at a function whose start `is_enough`.
    fn scan(&mut self, from: usize, mut is_enough: impl FnMut(usize) -> bool) {
        let mut lexer = Lexer::from_line_break(self.text, from);
        while let Some(token) = lexer.next() {
            let known = self.functions.len();
            self.has_unclosed_comment |= token.kind == TokenKind::UnclosedComment;
            match token.kind {
                TokenKind::Comment => self.directives.extend(directive(&token)),
                _ => self.take(token, &lexer),
            }
            if self.functions.get(known).is_some_and(|(_, span)| is_enough(span.start)) {
                return;
            }
            self.skip_body(&mut lexer);
        }
    }

    fn take(&mut self, token: Token<'a>, rest: &Lexer<'a>) {
        if token.start < self.header_end {
            // A header may have several lines, and the body is skipped only from its end.
            self.in_function = token.span().end == self.header_end;
            return;
        }
        let previous = std::mem::replace(&mut self.previous, token.text);
        if token.kind == TokenKind::Word
            && let Some(end) = self.header_at(&token, previous, rest)
        {
            return self.begin_function(&token, end);
        }
        match token.text {
            "{" => self.open_braces += 1,
            "}" if self.open_braces > 0 => self.open_braces -= 1,
            "}" if self.follows_function() => {
                // One brace too many ended the function early: what came since is still its body.
                (self.loose_run, self.in_function) = (None, true);
            }
            _ => {}
        }
        match self.functions.last_mut() {
            Some((_, span)) if self.in_function => span.end = token.span().end,
            _ => {
                self.loose_run = Some(
                    self.loose_run.unwrap_or_else(|| self.with_indent(&token)).to(token.span()),
                )
            }
        }
        self.in_function &= self.open_braces > 0;
    }

    /// No header can stand on an indented line of a body, and most of a file is such lines.
    fn skip_body(&mut self, lexer: &mut Lexer) {
        if let (true, Some((_, span))) = (self.in_function, self.functions.last_mut()) {
            span.end = lexer.skip_indented(self.indent).unwrap_or(0).max(span.end);
        }
    }

    fn follows_function(&self) -> bool {
        !self.functions.is_empty() && !self.in_function
    }

    /// Where the header ends, if one begins at `name`.
    fn header_at(&self, name: &Token, previous: &str, rest: &Lexer) -> Option<usize> {
        let is_nested = self.open_braces > 0;
        let begins_statement = name.starts_line
            || matches!(previous, "" | ";" | "}")
            || WORDS_BEFORE_FUNCTIONS.contains(&previous);
        // Deeper in a function, `whle (x) {` is likelier than a new function.
        if is_nested && !(begins_statement && name.indent <= self.indent) || !name.is_name() {
            return None;
        }
        let header = Header::scan(name, rest.clone().code())?;
        let is_typo = (is_nested || self.loose_run.is_some())
            && header.params == 1
            && matches!(mistyped_statement_word(name.text), Some("if" | "while"));
        let is_plausible =
            header.is_correct || !is_nested && begins_statement && name.text != "for";
        (is_plausible && !is_typo && !name.text.eq_ignore_ascii_case("else")).then_some(header.end)
    }

    fn begin_function(&mut self, name: &Token<'a>, header_end: usize) {
        self.loose.extend(self.loose_run.take());
        self.functions.push((name.text, Span::new(self.with_indent(name).start, header_end)));
        (self.in_function, self.indent, self.header_end, self.open_braces) =
            (false, name.indent, header_end, 1);
        self.previous = "{";
    }

    /// The token with the space before it, since recovery from errors goes by indentation.
    fn with_indent(&self, token: &Token) -> Span {
        let start = self.text[..token.start].trim_end_matches([' ', '\t']).len();
        Span::new(start, token.span().end)
    }

    fn finish(mut self) -> Outline {
        self.loose.extend(self.loose_run);
        let mut seen = FxHashMap::<&str, usize>::with_capacity_and_hasher(
            self.functions.len(),
            Default::default(),
        );
        let mut key = |name| match *seen.entry(name).and_modify(|count| *count += 1).or_insert(1) {
            1 => Name::new(name),
            count => format_smolstr!("{name}#{count}"),
        };
        let explicit =
            |&(name, span)| Item { key: key(name), is_implicit: false, pieces: smallvec![span] };
        let mut items: Vec<Item> = self.functions.iter().map(explicit).collect();
        if !self.loose.is_empty() {
            items.push(Item { key: key("main"), is_implicit: true, pieces: self.loose });
        }
        Outline {
            items,
            directives: self.directives,
            has_unclosed_comment: self.has_unclosed_comment,
        }
    }
}

/// What follows a function's name, up to the brace that opens its body.
pub(crate) struct Header {
    pub end: usize,
    is_correct: bool,
    params: usize,
}

impl Header {
    /// Also takes a half-typed header, which has only words, commas and parentheses before its body.
    pub fn scan<'a>(name: &Token, mut tokens: impl Iterator<Item = Token<'a>>) -> Option<Header> {
        #[derive(Clone, Copy, PartialEq)]
        enum Seen {
            Name,
            Open,
            Param,
            Comma,
            Close,
            Poly,
            Mistake,
        }
        const MAX_MISTAKEN_TOKENS: usize = 32;
        let (mut seen, mut params, mut end, mut mistaken) = (Seen::Name, 0, name.span().end, 0);
        loop {
            let token = tokens.next()?;
            let is_complete = matches!(seen, Seen::Close | Seen::Poly);
            seen = match (seen, token.text) {
                (Seen::Name, "{") if matches!(name.text, "assert" | "ecrire" | "not" | "of") => {
                    return None;
                }
                (_, "{") => {
                    return Some(Header { end: token.span().end, is_correct: is_complete, params });
                }
                (Seen::Name, "(") => Seen::Open,
                (Seen::Open | Seen::Comma, _) if token.is_name() => Seen::Param,
                (Seen::Param, ",") => Seen::Comma,
                (Seen::Open | Seen::Param, ")") => Seen::Close,
                (Seen::Close, "poly") => Seen::Poly,
                _ if token.starts_line => {
                    // An indented body with no opening brace.
                    let has_body =
                        is_complete && token.indent > name.indent && token.kind == TokenKind::Word;
                    return (has_body && !matches!(token.text, "and" | "or")).then_some(Header {
                        end,
                        is_correct: false,
                        params,
                    });
                }
                // In `int main() {`, the header is `main() {`.
                (Seen::Name, _) => return None,
                (_, "(") => return None,
                (_, "," | ")") => Seen::Mistake,
                _ if token.kind == TokenKind::Word => Seen::Mistake,
                _ => return None,
            };
            params += usize::from(seen == Seen::Param);
            mistaken += usize::from(seen == Seen::Mistake);
            end = token.span().end;
            if mistaken > MAX_MISTAKEN_TOKENS {
                return None;
            }
        }
    }
}
