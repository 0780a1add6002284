//! Spreads the analysis of a large file over all cores.
//!
//! It only asks early for what `diagnostics` would ask for anyway, so it changes no result.

use std::sync::atomic::{AtomicUsize, Ordering};

use tip_db::{Db, Function, checker, course, digest, syntax, types};

use crate::Snapshot;

/// A smaller file is done before another thread has started.
const MIN_BYTES: usize = 16 << 10;

/// Neighbouring functions share memory, so a thread takes this many at a time.
const RUN: usize = 32;

/// The checker takes about as long as so many passes over the functions.
const CHECKER_SHARE: usize = 8;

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
        progress.total.fetch_add((2 + CHECKER_SHARE) * count, Ordering::Relaxed);
        let for_each_function = |work: fn(&dyn Db, Function)| {
            let next = AtomicUsize::new(0);
            self.on_all_cores(|snapshot, _| {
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

        // The checker follows calls from `main`. The other cores come to meet it from the far end.
        let next = AtomicUsize::new(0);
        self.on_all_cores(|snapshot, core| {
            let (db, source) = (&snapshot.db, snapshot.db.source());
            if core == 0 {
                checker::reach(db, source);
                return;
            }
            if core == 1 {
                types::type_errors(db, source);
                course::findings(db, source, snapshot.settings.options.implicit_flows);
                for function in snapshot.functions().take(snapshot.max_faded) {
                    checker::untidy(db, function.function);
                }
            }
            let likely = checker::likely_contexts(db, source).iter().rev();
            while let Some(&context) = likely.clone().nth(next.fetch_add(1, Ordering::Relaxed)) {
                checker::check_context(db, context);
                progress.done.fetch_add(CHECKER_SHARE * count / likely.len(), Ordering::Relaxed);
            }
        });
        for_each_function(|db, function| _ = checker::report(db, function));
    }

    /// Plain threads, since a pool's thread that waits takes on other work, which could wait for this snapshot.
    fn on_all_cores(&self, work: impl Fn(&Snapshot, usize) + Sync) {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        std::thread::scope(|scope| {
            let start = |core| {
                let (snapshot, work) = (self.clone(), &work);
                let thread = std::thread::Builder::new().stack_size(tip_syntax::STACK_BYTES);
                thread.spawn_scoped(scope, move || work(&snapshot, core)).ok()
            };
            let helpers: Vec<_> =
                (1..cores.min(rayon::current_num_threads())).filter_map(start).collect();
            work(self, 0);
            for helper in helpers {
                helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            }
        });
    }
}
