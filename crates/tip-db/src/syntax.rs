//! From the text to each function's CFG.
//!
//! The file comes split into functions, and only one whose own text changed is parsed. Its
//! tree is a query apart from its positions, so whitespace and comments stop there. Functions are
//! known by name and listed by name, so moving one changes nothing either.

use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;
use tip_ir::{Body, Builtin, Cfg, Name, ast};
use tip_syntax::{Item, ParseOptions, Parsed, Reading};

use crate::{Db, Source};

#[salsa::tracked(debug)]
pub struct Function<'db> {
    /// Its name. A second function of the same name is `name#2`.
    #[returns(ref)]
    pub key: Name,
    #[returns(copy)]
    pub is_implicit: bool,
    #[tracked]
    #[returns(deref)]
    pub text: String,
}

/// One for each item of the outline, in its order.
#[salsa::tracked(returns(deref))]
pub fn functions_in_source_order(db: &dyn Db, source: Source) -> Vec<Function<'_>> {
    let text = source.text(db);
    let items = source.outline(db).items.iter();
    items
        .map(|item| {
            Function::new(db, item.key.clone(), item.is_implicit, item.text(text).into_owned())
        })
        .collect()
}

/// The index of each key in the outline.
#[salsa::tracked(returns(ref))]
pub fn source_order(db: &dyn Db, source: Source) -> FxHashMap<Name, usize> {
    let functions = functions_in_source_order(db, source).iter();
    functions.enumerate().map(|(at, function)| (function.key(db).clone(), at)).collect()
}

/// Sorted by key.
#[salsa::tracked(returns(deref))]
pub fn functions(db: &dyn Db, source: Source) -> Vec<Function<'_>> {
    let mut functions = functions_in_source_order(db, source).to_vec();
    functions.sort_by_cached_key(|function| function.key(db));
    functions
}

#[salsa::tracked(returns(ref))]
fn positions_by_key(db: &dyn Db, source: Source) -> FxHashMap<Name, usize> {
    functions(db, source)
        .iter()
        .enumerate()
        .map(|(at, function)| (function.key(db).clone(), at))
        .collect()
}

/// A query that calls this reruns whenever a function is added or removed, so it should be a cheap one.
pub fn function_named<'db>(db: &'db dyn Db, key: &str) -> Option<Function<'db>> {
    let source = Source::get(db);
    positions_by_key(db, source).get(key).map(|&at| functions(db, source)[at])
}

#[salsa::tracked(returns(ref))]
fn parse_options(db: &dyn Db, source: Source) -> ParseOptions {
    ParseOptions::new(source.dialect(db), |name| function_named(db, name).is_some())
}

/// The tree with its positions, which are relative to the function's own text.
#[salsa::tracked(returns(ref), no_eq)]
pub fn parsed<'db>(db: &'db dyn Db, function: Function<'db>) -> Parsed {
    let (options, poll) =
        (parse_options(db, Source::get(db)), || db.unwind_if_revision_cancelled());
    let (text, is_implicit) = (function.text(db), function.is_implicit(db));
    if text.len() < LONG_BYTES {
        return with_variables(db, tip_syntax::parse_polling(text, is_implicit, options, &poll));
    }
    // A cancelled parse poisons the lock, and leaves the last reading as it was.
    let mut last = last_reading(db, function).lock().unwrap_or_else(PoisonError::into_inner);
    let reading = Reading::new(text, is_implicit, options, last.as_ref(), &poll);
    with_variables(db, last.insert(reading).parsed().clone())
}

/// A snippet that is all of its file may leave its variables undeclared.
pub(crate) fn with_variables(db: &dyn Db, mut parsed: Parsed) -> Parsed {
    if parsed.function.is_implicit && has_one_function(db, Source::get(db)) {
        tip_ir::declare_by_use(&mut parsed);
    }
    parsed
}

#[salsa::tracked(returns(copy))]
fn has_one_function(db: &dyn Db, source: Source) -> bool {
    functions(db, source).len() == 1
}

/// A shorter function is parsed afresh in about a millisecond, so nothing is kept for its next edit.
const LONG_BYTES: usize = 4 << 10;

/// It reads nothing, so it lasts as long as its function. What it holds changes no result.
#[salsa::tracked(returns(ref), no_eq)]
fn last_reading<'db>(_db: &'db dyn Db, _function: Function<'db>) -> Mutex<Option<Reading>> {
    Mutex::default()
}

/// Reruns for every function when one is added or removed, but then seldom changes.
#[salsa::tracked(returns(ref))]
pub fn body<'db>(db: &'db dyn Db, function: Function<'db>) -> Arc<Body> {
    let source = Source::get(db);
    let (ast, names): (Arc<ast::Function>, _) =
        (parsed(db, function).function.clone(), positions_by_key(db, source));
    Arc::new(tip_ir::resolve(ast, source.dialect(db), |name| names.contains_key(name)))
}

#[salsa::tracked(returns(ref))]
pub fn cfg<'db>(db: &'db dyn Db, function: Function<'db>) -> Arc<Cfg> {
    Arc::new(tip_ir::lower(body(db, function)))
}

/// Whether the program calls `malloc(n)`, without which `p + 1` is no pointer.
/// Only functions with that word are parsed for it, so that the others need not wait.
#[salsa::tracked(returns(copy))]
pub fn has_pointer_arithmetic(db: &dyn Db, source: Source) -> bool {
    let (text, word) = (source.text(db), Builtin::Malloc.name());
    let has_word = |item: &Item| item.pieces.iter().any(|&piece| text[piece].contains(word));
    let mut all = source.outline(db).items.iter().zip(functions_in_source_order(db, source));
    text.contains(word)
        && all.any(|(item, &function)| has_word(item) && body(db, function).allocates_blocks())
}
