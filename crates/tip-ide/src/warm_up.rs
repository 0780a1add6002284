//! Spreads the analysis of a large file over all cores.
//!
//! It only asks early for what `diagnostics` and `hints` would ask for anyway, so it changes no result.

use std::sync::atomic::{AtomicUsize, Ordering};

use tip_checker::View;
use tip_db::{Db, Function, checker, digest, syntax, types};
use tip_ir::NodeId;

use crate::{Located, Snapshot};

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
            self.on_all_cores(|snapshot| {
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

        // The checker has one budget, and so one thread. The other analyses run beside it.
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
        self.on_all_cores(|snapshot| {
            while let Some(task) = tasks.get(next.fetch_add(1, Ordering::Relaxed)) {
                task(snapshot);
                progress.done.fetch_add(count, Ordering::Relaxed);
            }
        });
    }

    /// For a view of these nodes of a long function.
    pub(crate) fn warm_up_view(
        &self,
        function: Located,
        view: &View,
        nodes: impl Iterator<Item = NodeId>,
    ) {
        let (sections, next) = (view.sections_to_prepare(nodes), AtomicUsize::new(0));
        if sections.len() < 2 {
            return;
        }
        let key = function.key();
        self.on_all_cores(|snapshot| {
            let view = checker::view(&snapshot.db, snapshot.named(key).function);
            while let Some(&section) = sections.get(next.fetch_add(1, Ordering::Relaxed)) {
                view.prepare(section);
            }
        });
    }

    /// Plain threads, since a pool's thread that waits takes on other work, which could wait for this snapshot.
    fn on_all_cores(&self, work: impl Fn(&Snapshot) + Sync) {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        std::thread::scope(|scope| {
            let start = |_| {
                let (snapshot, work) = (self.clone(), &work);
                std::thread::Builder::new().spawn_scoped(scope, move || work(&snapshot)).ok()
            };
            let helpers: Vec<_> =
                (1..cores.min(rayon::current_num_threads())).filter_map(start).collect();
            work(self);
            for helper in helpers {
                helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            }
        });
    }
}
