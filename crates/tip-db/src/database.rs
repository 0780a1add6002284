//! One document's database, its input, and the record of what ran.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, PoisonError};

use salsa::plumbing::FromId;
use salsa::{DatabaseKeyIndex, Event, EventKind, Setter};
use tip_analyses::Pointers;
use tip_checker::Tuning;
use tip_ir::{Dialect, Name};
use tip_syntax::{MAX_FILE_BYTES, Outline};

use crate::Function;
use crate::checker::cache;
use crate::course::Task;
use crate::scripts::LoadedScript;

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
    /// Multiplies the checker's budget.
    #[returns(copy)]
    pub effort: usize,
    /// Only tests change it.
    #[returns(copy)]
    pub tuning: Tuning,
    #[returns(ref)]
    pub script: LoadedScript,
}

/// Holds one document, so an edit cancels no work on another and closing it frees everything.
/// A clone is a snapshot: an edit cancels the queries that run on clones, and waits for their drop.
#[salsa::db]
#[derive(Clone)]
pub struct Database {
    storage: salsa::Storage<Self>,
    executed: Arc<Mutex<Vec<DatabaseKeyIndex>>>,
}

#[salsa::db]
impl salsa::Database for Database {}

/// What ran since the text last changed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Recomputed {
    pub cfgs: BTreeSet<Name>,
    pub dataflow: BTreeSet<Name>,
    /// How many sections of long functions the checker solved.
    pub sections: usize,
    pub pointer_solver: bool,
    pub type_solver: bool,
}

impl Database {
    pub fn new(text: String, dialect: Dialect) -> Self {
        let executed = Arc::<Mutex<Vec<_>>>::default();
        let log = executed.clone();
        let record = move |event: Event| {
            if let EventKind::WillExecute { database_key } = event.kind {
                log.lock().unwrap_or_else(PoisonError::into_inner).push(database_key);
            }
        };
        let db = Self { storage: salsa::Storage::new(Some(Box::new(record))), executed };
        let outline = tip_syntax::split(readable(&text));
        Source::new(
            &db,
            text,
            outline,
            dialect,
            Pointers::Andersen,
            1,
            Tuning::Standard,
            LoadedScript::default(),
        );
        db
    }

    pub fn source(&self) -> Source {
        Source::get(self)
    }

    pub fn set_text(&mut self, text: String) {
        let source = self.source();
        let outline = source.outline(self).edited(readable(source.text(self)), readable(&text));
        source.set_text(self).to(text);
        source.set_outline(self).to(outline);
        cache(self).forget_recomputed();
        self.executed.lock().unwrap_or_else(PoisonError::into_inner).clear();
    }

    pub fn set_dialect(&mut self, dialect: Dialect) {
        if self.source().dialect(self) != dialect {
            self.source().set_dialect(self).to(dialect);
        }
    }

    pub fn set_pointers(&mut self, choice: Pointers) {
        if self.source().pointers(self) != choice {
            self.source().set_pointers(self).to(choice);
        }
    }

    pub fn set_effort(&mut self, effort: usize) {
        if self.source().effort(self) != effort {
            self.source().set_effort(self).to(effort);
        }
    }

    pub fn set_script(&mut self, script: LoadedScript) {
        self.source().set_script(self).to(script);
    }

    pub fn set_tuning(&mut self, tuning: Tuning) {
        self.source().set_tuning(self).to(tuning);
    }

    /// Read from salsa's events, and from the checker's cache.
    pub fn recomputed(&self) -> Recomputed {
        let executed = self.executed.lock().unwrap_or_else(PoisonError::into_inner).clone();
        let (dataflow, sections) = cache(self).recomputed();
        let mut found = Recomputed { dataflow, sections, ..Recomputed::default() };
        for query in executed {
            let function = || Function::from_id(query.key_index()).key(self).clone();
            match &*self.ingredient_debug_name(query.ingredient_index()) {
                "cfg" => _ = found.cfgs.insert(function()),
                "solve_flow" | "solve_def_use" => {
                    let function = Task::from_id(query.key_index()).function(self);
                    found.dataflow.insert(function.key(self).clone());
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
