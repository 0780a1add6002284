//! Parses the text of one function.

use std::borrow::Cow;
use std::sync::Arc;

use crate::ast::{Expr, Function, Stmt};
use crate::builder::{Builder, Phrase, TooDeep};
use crate::lexer::{Lexer, Token, TokenKind};
use crate::reparse::Earlier;
use crate::{Dialect, MAX_CHAIN, MAX_NESTING, Name, SourceMap, Span, recover, stretches};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ParseOptions {
    pub dialect: Dialect,
    /// The keywords that the program uses to name a function.
    pub declared_keywords: Vec<&'static str>,
}

impl ParseOptions {
    /// `assert(x);` and `not(x)` read both as a keyword and as a call.
    const AMBIGUOUS_KEYWORDS: [&str; 3] = ["assert", "ecrire", "not"];

    pub fn new(dialect: Dialect, is_function: impl Fn(&str) -> bool) -> Self {
        let declared_keywords =
            Self::AMBIGUOUS_KEYWORDS.into_iter().filter(|word| is_function(word)).collect();
        Self { dialect, declared_keywords }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parsed {
    pub function: Arc<Function>,
    pub map: Arc<SourceMap>,
    pub errors: Vec<SyntaxError>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub kind: ErrorKind,
    pub span: Span,
    pub message: String,
    pub fix: Option<Fix>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    Syntax,
    Limit,
}

/// A change to the text that mends an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    pub span: Span,
    pub replacement: String,
}

impl SyntaxError {
    pub(crate) fn new(span: Span, message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Syntax, span, message: message.into(), fix: None }
    }

    pub(crate) fn replacing(mut self, span: Span, old: &str, new: &str) -> Self {
        let title = match (old, new) {
            ("", _) => format!("Insert `{new}`"),
            (_, "") => format!("Remove `{old}`"),
            _ => format!("Replace `{old}` with `{new}`"),
        };
        self.fix = Some(Fix { title, span, replacement: new.into() });
        self
    }
}

/// Parses the text of an [`Item`](crate::Item).
pub fn parse(text: &str, is_implicit: bool, options: &ParseOptions) -> Parsed {
    parse_polling(text, is_implicit, options, &|| ())
}

/// The same, and calls `poll` often, which may unwind to cancel the work.
pub fn parse_polling(
    text: &str,
    is_implicit: bool,
    options: &ParseOptions,
    poll: &dyn Fn(),
) -> Parsed {
    let mut passes = read(text, is_implicit, options, &|_| None, poll);
    passes.pop().expect("there is always a first pass").parsed
}

/// One go over a text.
pub(crate) struct Pass {
    pub options: ParseOptions,
    pub parsed: Parsed,
    pub phrases: Vec<Phrase>,
}

/// The last pass is the result. It takes a second if a variable turns out to be named as a keyword.
pub(crate) fn read<'e>(
    text: &str,
    is_implicit: bool,
    options: &ParseOptions,
    earlier: &dyn Fn(&ParseOptions) -> Option<Earlier<'e>>,
    poll: &dyn Fn(),
) -> Vec<Pass> {
    let first = pass(text, is_implicit, options.clone(), earlier(options), poll);
    let is_variable = |word: &&str| first.parsed.function.decls.values().any(|name| name == word);
    let mut declared_keywords: Vec<_> =
        ParseOptions::AMBIGUOUS_KEYWORDS.into_iter().filter(is_variable).collect();
    if declared_keywords.is_empty() {
        return vec![first];
    }
    declared_keywords.extend(&options.declared_keywords);
    let options = ParseOptions { declared_keywords, ..*options };
    vec![first, pass(text, is_implicit, options.clone(), earlier(&options), poll)]
}

fn pass(
    text: &str,
    is_implicit: bool,
    options: ParseOptions,
    earlier: Option<Earlier>,
    poll: &dyn Fn(),
) -> Pass {
    let new_builder = || Builder::new(text, options.dialect, poll);
    let disguised = disguise_keywords(text, &options.declared_keywords);
    let mut builder = new_builder();
    let again = earlier.and_then(|earlier| rebuild(&mut builder, &disguised, is_implicit, earlier));
    let errors = again.unwrap_or_else(|| {
        builder = new_builder();
        let errors = build(&mut builder, &disguised, is_implicit).unwrap_or_else(|too_deep| {
            builder = new_builder();
            vec![give_up(&mut builder, text, is_implicit, too_deep)]
        });
        builder.function.exprs.shrink_to_fit();
        builder.function.stmts.shrink_to_fit();
        errors
    });
    let Builder { mut function, mut map, phrases, .. } = builder;
    function.is_broken = !errors.is_empty();
    if is_implicit {
        let first = Lexer::new(text).code().next().map(|token| token.span()).unwrap_or_default();
        (function.name, function.is_implicit) = (Name::new_static("main"), true);
        (map.name, map.header) = (first, Span::empty(first.start));
        map.end = Span::empty(text.len());
    }
    let parsed = Parsed { function: Arc::new(function), map: Arc::new(map), errors };
    Pass { options, parsed, phrases }
}

fn build(
    builder: &mut Builder,
    disguised: &str,
    is_implicit: bool,
) -> Result<Vec<SyntaxError>, TooDeep> {
    let text = builder.text;
    check_brackets(text, is_implicit)?;
    if stretches::read(builder, disguised, is_implicit)? {
        return Ok(Vec::new());
    }
    *builder = Builder::new(text, builder.dialect, builder.poll);
    let tokens: Vec<Token> = Lexer::new(text).code().collect();
    let mut errors = recover::read(builder, &tokens, disguised, is_implicit, None)?;
    if let ([], [first, ..]) = (&errors[..], &tokens[..]) {
        errors.push(SyntaxError::new(first.span(), "cannot read this function"));
    }
    Ok(errors)
}

/// Gives what `build` would, from the phrases of an earlier text. `None` leaves the text to `build`.
fn rebuild(
    builder: &mut Builder,
    disguised: &str,
    is_implicit: bool,
    earlier: Earlier,
) -> Option<Vec<SyntaxError>> {
    let nodes = earlier.reserve(builder);
    // A node seldom takes more than two tokens.
    let mut tokens = Vec::with_capacity(2 * nodes);
    let mut brackets = Brackets::new(is_implicit);
    for token in Lexer::new(builder.text) {
        if token.kind == TokenKind::Comment {
            continue;
        }
        if may_divide_by_a_cell(tokens.last(), &token) || !brackets.admit(&token) {
            return None;
        }
        tokens.push(token);
    }
    recover::read(builder, &tokens, disguised, is_implicit, Some(earlier)).ok()
}

/// With no `*/` behind it, the grammar reads `a/*p` as `a / *p`, which the tokens do not show.
fn may_divide_by_a_cell(before: Option<&Token>, token: &Token) -> bool {
    token.kind == TokenKind::UnclosedComment
        && before.is_some_and(|it| !matches!(it.text, ";" | "{"))
}

/// Refuses deep brackets before the parser spends time and memory on them.
fn check_brackets(text: &str, is_implicit: bool) -> Result<(), TooDeep> {
    let mut brackets = Brackets::new(is_implicit);
    if memchr::memchr3_iter(b'(', b'[', b'{', text.as_bytes()).nth(brackets.limit).is_none() {
        return Ok(());
    }
    let too_deep = Lexer::new(text).find(|token| !brackets.admit(token));
    too_deep.map_or(Ok(()), |token| Err(TooDeep::Nesting(token.span())))
}

/// How many brackets are open.
struct Brackets {
    limit: usize,
    braces: usize,
    others: usize,
}

impl Brackets {
    fn new(is_implicit: bool) -> Self {
        Self { limit: MAX_NESTING + usize::from(!is_implicit), braces: 0, others: 0 }
    }

    /// Counts a token, and tells whether it is within the limit.
    fn admit(&mut self, token: &Token) -> bool {
        match token.text.as_bytes() {
            b"{" => self.braces += 1,
            b"}" => self.braces = self.braces.saturating_sub(1),
            b"(" | b"[" => self.others += 1,
            b")" | b"]" => self.others = self.others.saturating_sub(1),
            b";" => self.others = 0,
            _ => {}
        }
        self.braces + self.others <= self.limit
    }
}

/// The grammar prefers the keyword where a word could be either. Where the program has declared
/// that word, this spells it differently, at the same length, so that the name wins.
fn disguise_keywords<'a>(text: &'a str, names: &[&str]) -> Cow<'a, str> {
    let mut disguised = Cow::Borrowed(text);
    if !names.is_empty() {
        let tokens = Lexer::new(text).code();
        for (word, next) in tokens.clone().zip(tokens.skip(1)) {
            let is_ambiguous =
                next.text == "(" || word.text == "not" && matches!(next.text, "-" | "*" | "[");
            if names.contains(&word.text) && is_ambiguous {
                disguised.to_mut().replace_range(word.start..word.start + 1, "_");
            }
        }
    }
    disguised
}

/// Keeps the header and leaves the whole body unknown.
fn give_up(builder: &mut Builder, text: &str, is_implicit: bool, too_deep: TooDeep) -> SyntaxError {
    if !is_implicit {
        let header: Vec<_> =
            Lexer::new(text).code().take_while(|token| !matches!(token.text, "{" | ";")).collect();
        builder.header_from_tokens(&header);
    }
    let (span, message) = match too_deep {
        TooDeep::Nesting(span) => {
            (span, format!("this is nested more than {MAX_NESTING} levels deep"))
        }
        TooDeep::Chain(span) => (span, format!("this chain has more than {MAX_CHAIN} links")),
    };
    let unknown = builder.add_expr(Expr::Broken(Vec::new()), span);
    let body = builder.add_stmt(Stmt::Return(unknown), span, span);
    builder.set_body(vec![body], span);
    SyntaxError {
        kind: ErrorKind::Limit,
        span,
        message: message + ", so the function is not analysed",
        fix: None,
    }
}
