//! The checker.
//!
//! All contexts share the file's one budget, so none is a function of its own inputs alone, as a
//! query would have to be. The whole file is therefore one query. It keeps its contexts in a cache
//! of its own, which reruns only those that an edit affects, and changes no result.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use tip_checker::{Cache, CallOutline, Checked, Helpers, Plan, Report, Untidy, View};

use crate::digest::{Column, digests};
use crate::pointers::{points_to, solution};
use crate::syntax::{cfg, functions};
use crate::{Db, Function, Source};

/// A hint has no room for more targets than this.
const MAX_SHOWN_TARGETS: usize = 12;

#[salsa::tracked(returns(ref))]
fn outline_by_pointers<'db>(db: &'db dyn Db, function: Function<'db>) -> Arc<CallOutline> {
    let cfg = cfg(db, function);
    let solution = solution(db, Source::get(db).pointers(db));
    Arc::new(CallOutline::of(cfg, solution.callees(function.key(db), cfg)))
}

#[salsa::tracked(returns(ref))]
fn direct_outlines(db: &dyn Db, source: Source) -> Column<Option<Arc<CallOutline>>> {
    Column::of(db, source, |digest| &digest.direct_outline)
}

/// Who may call whom, and how exactly each function is analysed.
#[salsa::tracked(returns(ref))]
pub fn plan(db: &dyn Db, source: Source) -> Arc<Plan> {
    let all = functions(db, source).iter().zip(direct_outlines(db, source).iter());
    let all = all.map(|(&function, direct)| {
        (function.key(db), &**direct.as_ref().unwrap_or_else(|| outline_by_pointers(db, function)))
    });
    Arc::new(Plan::of(&all.collect::<Vec<_>>(), source.tuning(db)))
}

/// It reads nothing, so it lasts as long as the document.
#[salsa::tracked(returns(ref), no_eq)]
fn shared_cache(_db: &dyn Db, _source: Source) -> Mutex<Cache> {
    Mutex::default()
}

/// A cancelled check poisons the lock, and leaves what it had finished.
pub(crate) fn cache(db: &dyn Db) -> MutexGuard<'_, Cache> {
    shared_cache(db, Source::get(db)).lock().unwrap_or_else(PoisonError::into_inner)
}

#[salsa::tracked(returns(ref), no_eq)]
pub fn checked(db: &dyn Db, source: Source) -> Checked {
    let all = functions(db, source).iter().zip(digests(db, source).iter());
    let all = all.map(|(it, digest)| tip_checker::Function {
        name: it.key(db),
        body: &digest.body,
        cfg: &digest.cfg,
    });
    let (all, plan) = (all.collect::<Vec<_>>(), plan(db, source));
    Checked::of(&all, plan, source.effort(db), &mut cache(db), &|| {
        db.unwind_if_revision_cancelled()
    })
}

#[salsa::tracked(returns(ref))]
pub fn untidy<'db>(db: &'db dyn Db, function: Function<'db>) -> Untidy {
    Untidy::of(cfg(db, function), &|| db.unwind_if_revision_cancelled())
}

/// Not a query: reading the verdicts is cheaper than confirming one.
pub fn report<'db>(db: &'db dyn Db, function: Function<'db>) -> Report {
    Report::of(checked(db, Source::get(db)), function.key(db))
}

/// Not a query either, as it is for the few lines on a screen.
pub fn view<'db>(db: &'db dyn Db, function: Function<'db>) -> View<'db> {
    let source = Source::get(db);
    let helpers = Helpers {
        cache: shared_cache(db, source),
        points_to: Box::new(move |var| {
            points_to(db, function, var, source.pointers(db), MAX_SHOWN_TARGETS)
        }),
        poll: Box::new(move || db.unwind_if_revision_cancelled()),
    };
    View::new(checked(db, source), function.key(db), helpers)
}
