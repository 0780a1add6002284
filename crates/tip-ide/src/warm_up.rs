//! Spreads the analysis of a large file over all cores.
//!
//! It only asks early for what `diagnostics` would ask for anyway, so it changes no result.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use tip_db::{Db, Function, checker, digest, syntax, types};
use tip_syntax::with_helpers;

use crate::Snapshot;

/// A smaller file is done before another thread has started.
const MIN_BYTES: usize = 16 << 10;

/// Neighbouring functions share memory, so a thread takes this many at a time.
const RUN: usize = 32;

/// How far `warm_up` has got, for a progress bar.
#[derive(Default)]
pub struct Progress {
    pub done: AtomicUsize,
    pub total: AtomicUsize,
}

impl Snapshot {
    pub fn warm_up(&self, progress: &Progress) {
        if self.text().len() < MIN_BYTES {
            return;
        }
        let count = self.functions().len();
        progress.total.fetch_add(3 * count, Ordering::Relaxed);
        let for_each_function = |work: fn(&dyn Db, Function)| {
            let next = AtomicUsize::new(0);
            self.on_cores(count.div_ceil(RUN), |snapshot| {
                let functions =
                    syntax::functions_in_source_order(&snapshot.db, snapshot.db.source());
                while let Some(run) =
                    functions.chunks(RUN).nth(next.fetch_add(1, Ordering::Relaxed))
                {
                    run.iter().for_each(|&function| work(&snapshot.db, function));
                    progress.done.fetch_add(run.len(), Ordering::Relaxed);
                }
            });
        };
        for_each_function(|db, function| _ = digest::digest(db, function));

        // The other analyses run beside the checker.
        let tasks: [fn(&Snapshot); 2] = [
            |snapshot| _ = checker::checked(&snapshot.db, snapshot.db.source()),
            |snapshot| {
                let (db, source) = (&snapshot.db, snapshot.db.source());
                types::type_errors(db, source);
                snapshot.findings();
                for function in snapshot.functions().take(snapshot.max_faded) {
                    checker::untidy(db, function.function);
                }
            },
        ];
        let next = AtomicUsize::new(0);
        self.on_cores(tasks.len(), |snapshot| {
            while let Some(task) = tasks.get(next.fetch_add(1, Ordering::Relaxed)) {
                task(snapshot);
                progress.done.fetch_add(count, Ordering::Relaxed);
            }
        });
    }

    fn on_cores(&self, most: usize, work: impl Fn(&Snapshot) + Sync) {
        let shared = Mutex::new(self.clone());
        let own = || shared.lock().unwrap_or_else(PoisonError::into_inner).clone();
        with_helpers(most.saturating_sub(1), |_| work(&own()), || work(self));
    }
}
