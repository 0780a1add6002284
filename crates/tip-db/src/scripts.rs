//! What an analysis that is a script needs beyond a built-in one.
//!
//! The script is an input. Only an analysis that is written in it reads it, so an edit of the
//! script reruns nothing else.

use std::sync::Arc;

use tip_analyses::Options;
use tip_analyses::scripted::{ConstraintSystem, Scripted};
use tip_syntax::Lines;

use crate::course::Queries;
use crate::syntax::{cfg, parsed, source_order};
use crate::{Db, Function, Source};

/// The script that the settings name, if it could be loaded.
#[derive(Clone, Default)]
pub struct LoadedScript(pub Option<Arc<Scripted>>);

/// The constraints that the script makes for the whole program, solved.
#[salsa::tracked(returns(ref), no_eq)]
pub fn constraint_system(db: &dyn Db, _source: Source) -> Arc<ConstraintSystem> {
    Arc::new(ConstraintSystem::of(&Queries::new(db, Options::default())))
}

#[salsa::tracked(returns(ref), no_eq)]
fn lines(db: &dyn Db, source: Source) -> Arc<Lines> {
    Arc::new(Lines::new(source.text(db)))
}

/// For a script that reads `node.line`. It runs after every edit, but its result changes only if
/// the function has moved.
#[salsa::tracked(returns(ref))]
pub(crate) fn node_lines<'db>(db: &'db dyn Db, function: Function<'db>) -> Vec<usize> {
    let source = Source::get(db);
    let item = &source.outline(db).items[source_order(db, source)[function.key(db)]];
    let (map, lines) = (&parsed(db, function).map, lines(db, source));
    let spans = cfg(db, function).nodes.iter().map(|node| node.span_in(map));
    spans.map(|span| lines.line_of(item.to_file(span).start) + 1).collect()
}
