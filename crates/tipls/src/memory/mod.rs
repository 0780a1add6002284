//! Fits the process into a cap on its memory, as graders and shared servers set with `ulimit -v`.
//!
//! Such a cap counts what is reserved, used or not. Allocators and threads reserve generously, so
//! under a cap there are fewer of them.

#![expect(unsafe_code, reason = "an allocator and the C library cannot be reached without it")]

mod allocator;
mod exhaustion;

pub use exhaustion::tell_client_too;

/// A thread's stack and its arena in the C library fit into this, and leave most of it for data.
const BYTES_PER_THREAD: usize = 256 << 20;

/// # Safety
///
/// No other thread may be running, and nothing may have been parsed.
pub unsafe fn prepare() {
    // SAFETY: as the caller promises.
    unsafe { allocator::guard_tree_sitter() };
    exhaustion::catch_failed_stacks();
    // Huge pages would waste a third of the memory, and clearing one stalls a keystroke.
    #[cfg(target_os = "linux")]
    let _ = rustix::thread::disable_transparent_huge_pages(true);
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    if let Some(threads) = max_threads() {
        // By default each thread gets an arena of its own, which reserves 64 MiB.
        // SAFETY: no other thread is allocating.
        unsafe { libc::mallopt(libc::M_ARENA_MAX, threads.try_into().unwrap_or(i32::MAX)) };
    }
}

/// How many threads may work at once. `None` without a cap.
pub fn max_threads() -> Option<usize> {
    cap().map(|bytes| (bytes / BYTES_PER_THREAD).max(1))
}

/// In bytes. It allocates nothing, since the allocator asks.
#[cfg(target_os = "linux")]
fn cap() -> Option<usize> {
    let soft_limit = |resource| {
        let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
        // SAFETY: `limit` is writable. If the call fails, it stays infinite.
        unsafe { libc::getrlimit(resource, &mut limit) };
        limit.rlim_cur
    };
    let least = soft_limit(libc::RLIMIT_AS).min(soft_limit(libc::RLIMIT_DATA));
    least.try_into().ok().filter(|_| least != libc::RLIM_INFINITY)
}

/// Other systems do not count what is merely reserved.
#[cfg(not(target_os = "linux"))]
fn cap() -> Option<usize> {
    None
}
