//! The formatter. It changes only the space between tokens and comments, so it can lose neither.
//!
//! `layout` walks the tree and says what each token wants before it. `spacing` weighs that against
//! the comments and line breaks that are there. No line is wrapped, and a break inside an expression stays.

mod layout;
mod spacing;

use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::ast::Function;
use crate::grammar::tree_of;
use crate::lexer::Lexer;
use crate::{Dialect, Edit, MAX_FILE_BYTES, ParseOptions, parse, split};

pub const DEFAULT_INDENT: &str = "  ";

/// Why a text is left as it is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Unformatted {
    /// The first error, with its offset.
    Syntax(usize, String),
    TooLarge,
    /// The formatter's own check failed.
    WouldChangeMeaning,
}

impl fmt::Display for Unformatted {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Unformatted::Syntax(_, message) => write!(f, "it has a syntax error: {message}"),
            Unformatted::TooLarge => write!(f, "it is larger than {} MiB", MAX_FILE_BYTES >> 20),
            Unformatted::WouldChangeMeaning => write!(f, "it would be read differently afterwards"),
        }
    }
}

/// The edits that format `text`, in order. `indent` is one level of indentation.
pub fn edits(text: &str, indent: &str, poll: &dyn Fn()) -> Result<Vec<Edit>, Unformatted> {
    let before = functions(text, poll)?;
    let tree = tree_of(text).ok_or(Unformatted::WouldChangeMeaning)?;
    poll();
    let edits = spacing::edits(text, &tree, indent)?;
    if edits.is_empty() {
        return Ok(edits);
    }
    let formatted = Edit::apply_all(&edits, text);
    let is_same = words(text).eq(words(&formatted)) && functions(&formatted, poll) == Ok(before);
    if is_same { Ok(edits) } else { Err(Unformatted::WouldChangeMeaning) }
}

/// The tokens and comments. A doubled sign counts as two, as it is in `x--1`; the trees tell them apart.
fn words(text: &str) -> impl Iterator<Item = &str> {
    Lexer::new(text)
        .flat_map(|token| match token.text {
            "--" | "&&" => [Some(&token.text[..1]), Some(&token.text[1..])],
            other => [Some(other.trim_end_matches([' ', '\t'])), None],
        })
        .flatten()
}

fn functions(text: &str, poll: &dyn Fn()) -> Result<Vec<Arc<Function>>, Unformatted> {
    if text.len() > MAX_FILE_BYTES {
        return Err(Unformatted::TooLarge);
    }
    let items = split(text).items;
    let names: FxHashSet<&str> = items.iter().map(|item| item.key.as_str()).collect();
    let options = ParseOptions::new(Dialect::Tip, |name| names.contains(name));
    let read = |item: &crate::Item| {
        poll();
        let parsed = parse(&item.text(text), item.is_implicit, &options);
        match parsed.errors.into_iter().next() {
            Some(error) => Err(Unformatted::Syntax(item.to_file(error.span).start, error.message)),
            None => Ok(parsed.function),
        }
    };
    items.iter().map(read).collect()
}
