//! Spreads the analysis of a large file over all cores.
//!
//! It only asks early for what `diagnostics` would ask for anyway, so it changes no result.

use std::sync::atomic::{AtomicUsize, Ordering};

use tip_db::{checker, course, syntax, types};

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
        let (count, listed) = (self.functions().len(), self.functions().len().min(self.max_faded));
        progress.total.fetch_add(2 * count + listed + 2, Ordering::Relaxed);
        self.in_parallel(count, RUN, progress, |snapshot, index| {
            syntax::cfg(&snapshot.db, snapshot.nth_function(index).function);
        });
        // The checker follows calls from `main`, which is one long job. The others fill the time beside it.
        self.in_parallel(listed + 2, 1, progress, |snapshot, job| {
            let db = &snapshot.db;
            match job.checked_sub(2) {
                None if job == 0 => _ = checker::reach(db, db.source()),
                None => {
                    // From the end, to meet the checker's own pass over the functions halfway.
                    syntax::functions(db, db.source())
                        .iter()
                        .rev()
                        .for_each(|&function| _ = checker::call_outline(db, function));
                    types::type_errors(db, db.source());
                    course::findings(db, db.source(), snapshot.settings.options.implicit_flows);
                }
                Some(index) => _ = checker::untidy(db, snapshot.nth_function(index).function),
            }
        });
        self.in_parallel(count, RUN, progress, |snapshot, index| {
            checker::report(&snapshot.db, snapshot.nth_function(index).function);
        });
    }

    /// Plain threads, since a pool's thread that waits takes on other work, which could wait for this snapshot.
    fn in_parallel(
        &self,
        jobs: usize,
        run: usize,
        progress: &Progress,
        work: impl Fn(&Snapshot, usize) + Sync,
    ) {
        let next = AtomicUsize::new(0);

        let take_jobs = |snapshot: &Snapshot| {
            while let first = next.fetch_add(run, Ordering::Relaxed)
                && first < jobs
            {
                let taken = first..jobs.min(first + run);
                taken.clone().for_each(|job| work(snapshot, job));
                progress.done.fetch_add(taken.len(), Ordering::Relaxed);
            }
        };
        let threads = std::thread::available_parallelism()
            .map_or(1, usize::from)
            .min(rayon::current_num_threads())
            .min(jobs.div_ceil(run));
        std::thread::scope(|scope| {
            let start = |snapshot: Snapshot| {
                std::thread::Builder::new()
                    .stack_size(tip_syntax::STACK_BYTES)
                    .spawn_scoped(scope, move || take_jobs(&snapshot))
                    .ok()
            };
            let helpers: Vec<_> = (1..threads).filter_map(|_| start(self.clone())).collect();
            take_jobs(self);
            for helper in helpers {
                helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            }
        });
    }
}
