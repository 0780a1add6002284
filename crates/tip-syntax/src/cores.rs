//! Lets other cores do early what this thread would do anyway.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

static CORES: OnceLock<usize> = OnceLock::new();

/// To be called before any work.
pub fn use_at_most_cores(most: usize) {
    CORES.get_or_init(|| present_cores().min(most).max(1));
}

fn present_cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// Runs `work`, and meanwhile `help` on up to `most` spare cores. `help` may not run at all, and
/// can ask whether `work` has ended or unwound.
///
/// These are plain threads, since a pool's thread that waits takes on other work, which could wait
/// for this.
pub fn with_helpers<T>(
    most: usize,
    help: impl Fn(&dyn Fn() -> bool) + Sync,
    work: impl FnOnce() -> T,
) -> T {
    let count = most.min(CORES.get_or_init(present_cores) - 1);
    if cfg!(target_family = "wasm") || count == 0 {
        return work();
    }
    let is_over = AtomicBool::new(false);
    std::thread::scope(|scope| {
        let help = || help(&|| is_over.load(Ordering::Relaxed));
        let start = |_| std::thread::Builder::new().spawn_scoped(scope, help).ok();
        let helpers: Vec<_> = (0..count).filter_map(start).collect();
        let result = {
            let _ending = SetOnDrop(&is_over);
            work()
        };
        for helper in helpers {
            helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        }
        result
    })
}

struct SetOnDrop<'a>(&'a AtomicBool);

impl Drop for SetOnDrop<'_> {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use super::with_helpers;

    #[test]
    fn a_helper_learns_that_the_work_has_unwound() {
        let wait = |is_over: &dyn Fn() -> bool| {
            while !is_over() {
                std::thread::yield_now();
            }
        };
        let cancelled = || with_helpers(1, wait, || std::panic::resume_unwind(Box::new(7)));
        let payload = std::panic::catch_unwind::<_, ()>(cancelled).unwrap_err();
        assert_eq!(payload.downcast_ref(), Some(&7));
    }
}
