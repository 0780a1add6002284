//! Says what is wrong with one statement, by finding a small repair that the grammar accepts
//! (after Burke and Fisher). So the messages follow the grammar without repeating it.

use tree_sitter::Tree;

use crate::grammar::tree_of;
use crate::lexer::{RESERVED_WORDS, Token, TokenKind};
use crate::spelling::{WORDS_BEFORE_FUNCTIONS, mistyped_statement_word};
use crate::{Span, SyntaxError};

/// Repairs in the middle of a longer statement would take too many tries.
const MAX_TOKENS_TO_SEARCH: usize = 60;

/// What may be missing: the text to try, and what to call it.
const INSERTIONS: [(&str, &str); 9] = [
    (")", "`)`"),
    ("]", "`]`"),
    ("}", "`}`"),
    ("0", "an expression"),
    ("x", "a name"),
    (",", "`,`"),
    ("=", "`=`"),
    (":", "`:`"),
    ("<", "an operator"),
];

/// A statement, or the head of one, cut out of a function. It has at least one token.
#[derive(Clone)]
pub(crate) struct Fragment<'a> {
    text: &'a str,
    tokens: &'a [Token<'a>],
    /// Stands in for the first token.
    first_word: Option<&'a str>,
    /// Completes the fragment for the grammar.
    suffix: &'static str,
}

impl<'a> Fragment<'a> {
    const EMPTY_BODY: &'static str = "{}";

    pub fn statement(text: &'a str, tokens: &'a [Token<'a>]) -> Self {
        Self { text, tokens, first_word: None, suffix: "" }
    }

    pub fn head(text: &'a str, tokens: &'a [Token<'a>]) -> Self {
        Self { suffix: Self::EMPTY_BODY, ..Self::statement(text, tokens) }
    }

    /// Reads as an assignment to the tokens.
    pub fn target(text: &'a str, tokens: &'a [Token<'a>]) -> Self {
        Self { suffix: " = 0;", ..Self::statement(text, tokens) }
    }

    pub fn with_first_word(self, word: &'a str) -> Self {
        Self { first_word: Some(word), ..self }
    }

    pub fn with_semicolon(self) -> Self {
        Self { suffix: ";", ..self }
    }

    pub fn span(&self) -> Span {
        self.tokens[0].span().to(self.last().span())
    }

    /// What to add to an offset in `tree()` to get one in the function.
    pub fn shift(&self) -> isize {
        self.tokens[0].span().end as isize - self.first().len() as isize
    }

    pub fn tree(&self) -> Option<Tree> {
        let rest = &self.text[self.tokens[0].span().end..self.span().end];
        tree_of(&[self.first(), rest, self.suffix].concat())
    }

    fn first(&self) -> &str {
        self.first_word.unwrap_or(&self.text[self.tokens[0].span()])
    }

    fn last(&self) -> &Token<'a> {
        &self.tokens[self.tokens.len() - 1]
    }

    fn is_head(&self) -> bool {
        self.suffix == Self::EMPTY_BODY
    }

    /// Whether the grammar accepts the tokens with `new` in place of those in `old`.
    fn accepts(&self, old: std::ops::Range<usize>, new: &str) -> bool {
        let mut words: Vec<&str> = self.tokens.iter().map(|token| token.text).collect();
        words[0] = self.first();
        words.splice(old, [new]);
        let is_ended = self.last().text == ";" || self.is_head();
        words.push(if is_ended { self.suffix } else { ";" });
        tree_of(&words.join(" ")).is_some_and(|tree| tree.root_node().child_count() == 1)
    }
}

/// Mends the two mistakes that leave no doubt: a missing `;` and a mistyped keyword.
pub(crate) fn mend<'a>(fragment: &Fragment<'a>) -> Option<(SyntaxError, Fragment<'a>)> {
    let ended = fragment.clone().with_semicolon();
    if ended.tree().is_some() {
        return Some((missing(";", fragment.last()), ended));
    }
    let first = &fragment.tokens[0];
    let keyword = mistyped_statement_word(first.text).filter(|_| first.is_name())?;
    let has_gap = fragment.tokens.get(1).is_some_and(|next| next.start > first.span().end);
    let mut respelled =
        [fragment.clone(), ended].into_iter().map(|fragment| fragment.with_first_word(keyword));
    respelled
        .find(|fragment| has_gap && fragment.tree().is_some())
        .map(|mended| (mistyped(first, keyword), mended))
}

pub(crate) fn missing(token: &str, after: &Token) -> SyntaxError {
    let error =
        SyntaxError::new(after.span(), format!("missing `{token}` after `{}`", short(after)));
    error.replacing(Span::empty(after.span().end), "", token)
}

pub(crate) fn mistyped(word: &Token, keyword: &str) -> SyntaxError {
    let error = SyntaxError::new(
        word.span(),
        format!("`{}` is not a keyword; did you mean `{keyword}`?", word.text),
    );
    error.replacing(word.span(), word.text, keyword)
}

pub(crate) fn explain(fragment: &Fragment) -> SyntaxError {
    let searches = [
        strange_character,
        habit_from_elsewhere,
        reserved_name,
        unfinished,
        one_token_repair,
        cut_short,
    ];
    searches.iter().find_map(|search| search(fragment)).unwrap_or_else(|| {
        SyntaxError::new(
            fragment.span(),
            if fragment.is_head() { "cannot read this line" } else { "cannot read this statement" },
        )
    })
}

fn short<'a>(token: &Token<'a>) -> &'a str {
    const MAX_CHARACTERS: usize = 40;
    token.text.char_indices().nth(MAX_CHARACTERS).map_or(token.text, |(end, _)| &token.text[..end])
}

fn strange_character(fragment: &Fragment) -> Option<SyntaxError> {
    let is_strange =
        |token: &&Token| matches!(token.kind, TokenKind::Strange | TokenKind::UnclosedComment);
    let token = fragment.tokens.iter().find(is_strange)?;
    let character = token.text.chars().next()?;
    let (name, meant) = match character {
        '/' => {
            return Some(SyntaxError::new(
                token.span(),
                "missing `*/`: this comment is never closed",
            ));
        }
        '"' | '\'' | '“' | '”' => {
            return Some(SyntaxError::new(token.span(), "TIP has no strings or characters"));
        }
        '|' => ("a single bar", "||"),
        '−' => ("a minus sign", "-"),
        '–' | '—' | '‐' | '‑' => ("a dash", "-"),
        '∗' | '⁎' | '⋆' | '＊' => ("an asterisk operator", "*"),
        '×' | '·' | '⋅' => ("a multiplication sign", "*"),
        '÷' | '∕' | '⁄' => ("a division sign", "/"),
        '≤' | '⩽' => ("a less-than-or-equal sign", "<="),
        '≥' | '⩾' => ("a greater-than-or-equal sign", ">="),
        '≠' => ("a not-equal sign", "!="),
        '¬' => ("a not sign", "!"),
        '∧' => ("a logical-and sign", "&&"),
        '∨' => ("a logical-or sign", "||"),
        '←' | '≔' => ("an assignment sign", "="),
        '\u{37E}' | '；' => ("a look-alike of the semicolon", ";"),
        _ => {
            let message = format!(
                "the character `{}` (U+{:04X}) is no part of TIP",
                character.escape_debug(),
                character as u32
            );
            return Some(SyntaxError::new(token.span(), message));
        }
    };
    let message = format!(
        "`{character}` is {name} (U+{:04X}), which TIP does not have; write `{meant}`",
        character as u32
    );
    Some(SyntaxError::new(token.span(), message).replacing(token.span(), token.text, meant))
}

/// What people write because C or Java has it.
fn habit_from_elsewhere(fragment: &Fragment) -> Option<SyntaxError> {
    let (tokens, first) = (fragment.tokens, fragment.first());
    let find = |text| tokens.iter().find(|token| token.text == text);
    for pair in tokens.windows(2).filter(|pair| pair[0].span().end == pair[1].start) {
        let span = pair[0].span().to(pair[1].span());
        match (pair[0].text, pair[1].text) {
            (op @ ("+" | "-" | "*" | "/" | "%"), "=") => {
                return Some(SyntaxError::new(
                    span,
                    format!("TIP has no `{op}=`; write `x = x {op} …`"),
                ));
            }
            ("-", ">") => {
                return Some(SyntaxError::new(span, "TIP has no `->`; write `(*p).field`"));
            }
            (":", "=") => {
                return Some(
                    SyntaxError::new(span, "assignment is `=`, not `:=`")
                        .replacing(span, ":=", "="),
                );
            }
            _ => {}
        }
    }
    let is_declaration = first == "var"
        || tokens.get(1).is_some_and(Token::is_name)
            && mistyped_statement_word(first) == Some("var");
    let (span, message) = match first {
        _ if is_declaration => {
            (find("=")?.span(), "a declaration takes no value; write `var x; x = …;`".into())
        }
        "for" if find(";").is_some() => {
            (fragment.span(), "a `for` loop is written `for (i : 0 .. n)`".into())
        }
        "if" | "while" if tokens.get(1).is_some_and(|next| next.text != "(") => {
            (fragment.span(), format!("missing `(` and `)` around the condition of `{first}`"))
        }
        "if" | "while" if tokens.len() == 1 => {
            (fragment.span(), format!("missing `(` and a condition after `{first}`"))
        }
        _ if fragment.is_head() && tokens.len() == 1 => return Some(missing("()", &tokens[0])),
        _ if tokens.len() == 1 && WORDS_BEFORE_FUNCTIONS.contains(&first) => {
            return Some(unexpected(&tokens[0]));
        }
        "break" | "continue" if tokens.len() <= 2 => {
            (tokens[0].span(), format!("TIP has no `{first}`"))
        }
        ";" => return Some(unexpected(&tokens[0])),
        _ => return None,
    };
    Some(SyntaxError::new(span, message))
}

fn reserved_name(fragment: &Fragment) -> Option<SyntaxError> {
    let mut tokens = fragment.tokens.iter().enumerate().take(MAX_TOKENS_TO_SEARCH);
    let (_, word) = tokens.find(|(at, token)| {
        RESERVED_WORDS.contains(&token.text) && fragment.accepts(*at..at + 1, "x")
    })?;
    Some(SyntaxError::new(
        word.span(),
        format!("`{}` is a reserved word and cannot be a name", word.text),
    ))
}

/// The statement is right as far as it goes: the usual state while typing.
fn unfinished(fragment: &Fragment) -> Option<SyntaxError> {
    if fragment.last().text == ";" { None } else { completion(fragment, fragment.tokens.len()) }
}

/// The same, in front of a `;` that is already there.
fn cut_short(fragment: &Fragment) -> Option<SyntaxError> {
    if fragment.last().text == ";" { completion(fragment, fragment.tokens.len() - 1) } else { None }
}

/// Tries to finish the statement behind its first `length` tokens.
fn completion(fragment: &Fragment, length: usize) -> Option<SyntaxError> {
    let last = &fragment.tokens[length.checked_sub(1)?];
    let mut closers = Vec::new();
    for token in &fragment.tokens[..length] {
        match token.text {
            "(" => closers.push(")"),
            "[" => closers.push("]"),
            "{" => closers.push("}"),
            ")" | "]" | "}" => _ = closers.pop()?,
            _ => {}
        }
    }
    closers.reverse();
    let closing = closers.concat();
    let completes = |start: &str, end: &str| {
        fragment.accepts(length..length, &[start, &closing, end].join(" "))
    };
    if let Some(closer) = closers.first().filter(|_| completes("", "") || completes("", "= 0")) {
        return Some(missing(closer, last));
    }
    let attempts = [
        ("0", "", "an expression"),
        ("x", "", "a name"),
        ("0", "= 0", "an expression"),
        ("x", "= 0", "a name"),
        (": 0", "", "`:` and an expression"),
        ("0 : 0", "", "an expression"),
        ("x : 0", "", "a name"),
    ];
    if let Some((.., what)) = attempts.iter().find(|(start, end, _)| completes(start, end)) {
        return Some(SyntaxError::new(
            last.span(),
            format!("missing {what} after `{}`", short(last)),
        ));
    }
    completes("", "= 0").then(|| {
        let span = fragment.tokens[0].span().to(last.span());
        SyntaxError::new(span, "missing `=` and a value: an expression alone is not a statement")
    })
}

fn one_token_repair(fragment: &Fragment) -> Option<SyntaxError> {
    let tokens = fragment.tokens;
    if tokens.len() > MAX_TOKENS_TO_SEARCH {
        return None;
    }
    for (at, token) in tokens.iter().enumerate() {
        let (meant, message) = match token.text {
            "=" => ("==", "`=` assigns; to compare, write `==`"),
            "==" => ("=", "`==` compares; to assign, write `=`"),
            _ => continue,
        };
        if (meant == "=" || fragment.is_head() || at > 1) && fragment.accepts(at..at + 1, meant) {
            return Some(SyntaxError::new(token.span(), message).replacing(
                token.span(),
                token.text,
                meant,
            ));
        }
    }
    // The latest place comes first, since all before the mistake is right.
    let places = || (1..=tokens.len()).rev();
    let inserted = INSERTIONS.iter().find_map(|&(text, what)| {
        let after = &tokens[places().find(|&at| fragment.accepts(at..at, text))? - 1];
        let is_literal = what.starts_with('`');
        let vague =
            || SyntaxError::new(after.span(), format!("missing {what} after `{}`", short(after)));
        Some(if is_literal { missing(text, after) } else { vague() })
    });
    inserted.or_else(|| {
        places().find(|&at| fragment.accepts(at - 1..at, "")).map(|at| unexpected(&tokens[at - 1]))
    })
}

fn unexpected(token: &Token) -> SyntaxError {
    SyntaxError::new(token.span(), format!("unexpected `{}`", short(token))).replacing(
        token.span(),
        token.text,
        "",
    )
}
