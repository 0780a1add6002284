//! Lets salsa free the contexts that edits have made useless.
//!
//! Salsa 0.29 reuses an interned value's slot only from the end of its queue, and a value that is
//! merely confirmed never leaves that end. So every few edits, those in use are interned again,
//! which moves them to the front.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use salsa::plumbing::{AsId, FromId};
use salsa::{DatabaseKeyIndex, Id};
use tip_checker::Context;

use crate::checker::ContextKey;
use crate::{Db, Function};

const EDITS_PER_ROUND: usize = 16;

#[derive(Default)]
pub struct Recycling {
    edits: AtomicUsize,
    confirmed: Mutex<Vec<DatabaseKeyIndex>>,
}

/// The contexts that were in use before a change.
pub struct InUse(Vec<(Id, Arc<Context>)>);

impl Recycling {
    pub fn note(&self, confirmed: DatabaseKeyIndex) {
        if self.edits.load(Ordering::Relaxed).is_multiple_of(EDITS_PER_ROUND) {
            self.confirmed.lock().unwrap_or_else(PoisonError::into_inner).push(confirmed);
        }
    }

    /// No query may run from now until [`InUse::renew`].
    pub fn before_change(&self, db: &dyn Db) -> InUse {
        self.edits.fetch_add(1, Ordering::Relaxed);
        let mut confirmed = self.confirmed.lock().unwrap_or_else(PoisonError::into_inner);
        let is_context = |key: &DatabaseKeyIndex| {
            db.ingredient_debug_name(key.ingredient_index()) == "ContextKey"
        };
        let keys =
            confirmed.drain(..).filter(is_context).map(|key| ContextKey::from_id(key.key_index()));
        InUse(keys.map(|key| (key.function(db).as_id(), key.context(db).clone())).collect())
    }
}

impl InUse {
    pub fn renew(self, db: &dyn Db) {
        for (function, context) in self.0 {
            ContextKey::new(db, Function::from_id(function), context);
        }
    }
}

#[cfg(test)]
mod tests {
    use rustc_hash::FxHashSet;
    use tip_ir::Dialect;

    use super::*;
    use crate::Database;
    use crate::checker::reach;
    use crate::syntax::function_named;

    #[test]
    fn a_thousand_contexts_in_turn_share_few_slots() {
        let lasting: String = (0..200).map(|n| format!("output keep({n});")).collect();
        let program = |n: usize| {
            format!(
                "keep(x) {{ return x; }} pass(x) {{ return x; }} all() {{ {lasting} }} main() {{ all(); return pass({n}); }}"
            )
        };
        let (mut db, mut slots) = (Database::new(program(0), Dialect::Tip), FxHashSet::default());
        for n in 1..=1000 {
            db.set_text(program(n));
            let context = reach(&db, db.source()).runs_of("pass")[0].context.clone();
            let key = ContextKey::new(&db, function_named(&db, "pass").unwrap(), context);
            slots.insert(key.as_id().index());
        }
        assert!(slots.len() < 500, "{}", slots.len());
    }
}
