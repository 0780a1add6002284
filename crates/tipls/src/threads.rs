//! Starts the threads that a command works on.

use std::thread::Builder;

use crate::{Outcome, memory};

/// As much as a main thread usually has.
const STACK_BYTES: usize = 8 << 20;

fn refusal(error: impl std::fmt::Display) -> String {
    format!("cannot start a thread, for lack of memory or by a limit on processes: {error}")
}

/// The main thread's stack is mapped bit by bit, which under a cap on memory can fail with a signal.
/// Another thread's is mapped at once.
pub fn on_own_stack(work: impl FnOnce() -> Outcome + Send + 'static) -> Outcome {
    let thread = Builder::new().stack_size(STACK_BYTES).spawn(work).map_err(refusal)?;
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

/// One thread for each core, or as many as `RAYON_NUM_THREADS` asks for, if they fit into memory.
pub fn count() -> usize {
    let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|count| count.parse().ok());
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    let wanted = asked.filter(|&count| count > 0).unwrap_or_else(cores);
    wanted.min(memory::max_threads().unwrap_or(usize::MAX))
}

pub fn start_pool() -> Result<(), String> {
    rayon::ThreadPoolBuilder::new().num_threads(count()).build_global().map_err(refusal)
}
