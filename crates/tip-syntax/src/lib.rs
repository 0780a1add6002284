//! From bytes to syntax trees. Internal to tipls: no stable API.
//!
//! A file is [`decode`]d, [`split`] into functions by a cheap scan, and each function is
//! [`parse`]d on its own. Parsing always gives a tree: what cannot be read becomes a `Broken` node.

mod answers;
pub mod ast;
mod builder;
mod cores;
mod decode;
mod diagnose;
mod dialect;
mod edit;
pub mod format;
mod grammar;
pub mod lexer;
mod lines;
mod parse;
mod print;
mod recover;
mod reparse;
mod source_map;
mod spelling;
mod split;
mod stack;
mod stretches;
mod tree_to_ast;

pub use answers::{ANSWER_MARK, AnswerComment, answer_comments};
pub use cores::{use_at_most_cores, with_helpers};
pub use decode::{Decoded, NotText, decode};
pub use dialect::Dialect;
pub use edit::Edit;
pub use lines::{ColumnUnit, Lines, Position, line_ending};
pub use parse::{ErrorKind, Fix, ParseOptions, Parsed, SyntaxError, parse, parse_polling};
pub use reparse::Reading;
pub use source_map::{SourceMap, Span};
pub use spelling::closest;
pub use split::{Item, Outline, code_meant, split};
pub use stack::{with_room, with_room_for};

/// The name of a variable, function or field.
pub type Name = smol_str::SmolStr;

/// A longer text is not read at all.
pub const MAX_FILE_BYTES: usize = 32 << 20;

/// The most levels of brackets, prefix operators and nested statements inside a function.
pub const MAX_NESTING: usize = 1_000;

/// The longest chain such as `a + b + …` or `else if …`, which is flat to read but deep as a tree.
pub const MAX_CHAIN: usize = 100_000;
