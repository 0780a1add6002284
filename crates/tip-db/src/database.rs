//! One document's database, its input, and the record of what ran.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, PoisonError};

use salsa::plumbing::FromId;
use salsa::{DatabaseKeyIndex, Event, EventKind, Setter};
use tip_analyses::Pointers;
use tip_ir::{Dialect, Name};
use tip_syntax::{MAX_FILE_BYTES, Outline};

use crate::Function;
use crate::checker::{ContextKey, check_context};
use crate::course::Task;
use crate::recycling::Recycling;

pub use salsa::Database as Db;

#[salsa::input(singleton)]
pub struct Source {
    #[returns(deref)]
    pub text: String,
    /// Holds positions, so it changes with every edit. No analysis may read it.
    /// It is no query, because it is made from the one before.
    #[returns(ref)]
    pub outline: Outline,
    #[returns(copy)]
    pub dialect: Dialect,
    /// The analysis that resolves indirect calls in the call graph.
    #[returns(copy)]
    pub pointers: Pointers,
}

/// Holds one document, so an edit cancels no work on another and closing it frees everything.
/// A clone is a snapshot: an edit cancels the queries that run on clones, and waits for their drop.
#[salsa::db]
#[derive(Clone)]
pub struct Database {
    storage: salsa::Storage<Self>,
    executed: Arc<Mutex<Vec<DatabaseKeyIndex>>>,
    recycling: Arc<Recycling>,
}

#[salsa::db]
impl salsa::Database for Database {}

/// What ran since the text last changed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Recomputed {
    pub cfgs: BTreeSet<Name>,
    pub dataflow: BTreeSet<Name>,
    pub pointer_solver: bool,
    pub type_solver: bool,
}

impl Database {
    pub fn new(text: String, dialect: Dialect) -> Self {
        let executed = Arc::<Mutex<Vec<_>>>::default();
        let recycling = Arc::<Recycling>::default();
        let (log, in_use) = (executed.clone(), recycling.clone());
        let record = move |event: Event| match event.kind {
            EventKind::WillExecute { database_key } => {
                log.lock().unwrap_or_else(PoisonError::into_inner).push(database_key);
            }
            EventKind::DidValidateInternedValue { key, .. } => in_use.note(key),
            _ => {}
        };
        let db = Self { storage: salsa::Storage::new(Some(Box::new(record))), executed, recycling };
        let outline = tip_syntax::split(readable(&text));
        Source::new(&db, text, outline, dialect, Pointers::Andersen);
        db
    }

    pub fn source(&self) -> Source {
        Source::get(self)
    }

    pub fn set_text(&mut self, text: String) {
        let source = self.source();
        let outline = source.outline(self).edited(readable(source.text(self)), readable(&text));
        self.change(|db| {
            source.set_text(db).to(text);
            source.set_outline(db).to(outline);
        });
        self.executed.lock().unwrap_or_else(PoisonError::into_inner).clear();
    }

    pub fn set_dialect(&mut self, dialect: Dialect) {
        if self.source().dialect(self) != dialect {
            self.change(|db| _ = db.source().set_dialect(db).to(dialect));
        }
    }

    pub fn set_pointers(&mut self, choice: Pointers) {
        if self.source().pointers(self) != choice {
            self.change(|db| _ = db.source().set_pointers(db).to(choice));
        }
    }

    fn change(&mut self, write: impl FnOnce(&mut Self)) {
        self.trigger_cancellation();
        let in_use = self.recycling.before_change(self);
        write(self);
        in_use.renew(self);
    }

    /// Read from salsa's events.
    pub fn recomputed(&self) -> Recomputed {
        let executed = self.executed.lock().unwrap_or_else(PoisonError::into_inner).clone();
        let mut found = Recomputed::default();
        for query in executed {
            let function = || Function::from_id(query.key_index()).key(self).clone();
            match &*self.ingredient_debug_name(query.ingredient_index()) {
                "cfg" => _ = found.cfgs.insert(function()),
                "solve_flow" | "solve_def_use" => {
                    let function = Task::from_id(query.key_index()).function(self);
                    found.dataflow.insert(function.key(self).clone());
                }
                "check_context" => {
                    let checked = check_context(self, ContextKey::from_id(query.key_index()));
                    found.dataflow.extend(checked.calls(self).functions().cloned());
                }
                "solve_pointers" => found.pointer_solver = true,
                "solve_types" => found.type_solver = true,
                _ => {}
            }
        }
        found
    }
}

fn readable(text: &str) -> &str {
    if text.len() > MAX_FILE_BYTES { "" } else { text }
}
