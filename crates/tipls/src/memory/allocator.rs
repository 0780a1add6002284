//! The allocators of Rust and of tree-sitter. Neither returns when there is no memory.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::c_void;
use std::sync::LazyLock;

use libmimalloc_sys as mi;

use super::exhaustion::refuse;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

/// mimalloc is faster, but reserves a gigabyte at a time, which would leave nothing for stacks. The
/// first allocation decides, as it can come before `main`.
static IS_CAPPED: LazyLock<bool> = LazyLock::new(|| super::cap().is_some());

struct Allocator;

/// The crate `mimalloc` always asks for an alignment, which costs a twentieth of an analysis.
struct MiMalloc;

/// Every block of mimalloc is aligned to this.
const WORD: usize = size_of::<usize>();

// SAFETY: mimalloc keeps the contract of C's allocator, and each block has the alignment asked for.
unsafe impl GlobalAlloc for MiMalloc {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        match layout.align() {
            ..=WORD => unsafe { mi::mi_malloc(layout.size()).cast() },
            align => unsafe { mi::mi_malloc_aligned(layout.size(), align).cast() },
        }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        match layout.align() {
            ..=WORD => unsafe { mi::mi_zalloc(layout.size()).cast() },
            align => unsafe { mi::mi_zalloc_aligned(layout.size(), align).cast() },
        }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        match layout.align() {
            ..=WORD => unsafe { mi::mi_realloc(block.cast(), size).cast() },
            align => unsafe { mi::mi_realloc_aligned(block.cast(), size, align).cast() },
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, _: Layout) {
        unsafe { mi::mi_free(block.cast()) }
    }
}

macro_rules! forward {
    ($method:ident($($argument:expr),+)) => {
        // SAFETY: the caller keeps the contract of `GlobalAlloc`, and the choice never changes.
        unsafe {
            if *IS_CAPPED { System.$method($($argument),+) } else { MiMalloc.$method($($argument),+) }
        }
    };
}

// SAFETY: each method is that of one sound allocator, and `refuse` does not unwind.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(forward!(alloc(layout)), layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(forward!(alloc_zeroed(layout)), layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(forward!(realloc(block, layout, size)), size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        forward!(dealloc(block, layout))
    }
}

#[inline]
fn granted<T>(block: *mut T, size: usize) -> *mut T {
    if block.is_null() && size > 0 { refuse() } else { block }
}

/// By itself, tree-sitter would abort.
///
/// # Safety
///
/// No other thread may be running, and nothing may have been parsed.
pub unsafe fn guard_tree_sitter() {
    macro_rules! guarded {
        ($malloc:path, $calloc:path, $realloc:path, $free:path) => {{
            unsafe extern "C" fn malloc(size: usize) -> *mut c_void {
                granted(unsafe { $malloc(size) }, size)
            }
            unsafe extern "C" fn calloc(count: usize, size: usize) -> *mut c_void {
                granted(unsafe { $calloc(count, size) }, count.saturating_mul(size))
            }
            unsafe extern "C" fn realloc(block: *mut c_void, size: usize) -> *mut c_void {
                granted(unsafe { $realloc(block, size) }, size)
            }
            tree_sitter::Allocator { malloc, calloc, realloc, free: $free }
        }};
    }
    let allocator = match *IS_CAPPED {
        true => guarded!(libc::malloc, libc::calloc, libc::realloc, libc::free),
        false => guarded!(mi::mi_malloc, mi::mi_calloc, mi::mi_realloc, mi::mi_free),
    };
    // SAFETY: these keep the contract of C's allocator, and give null only for a size of 0.
    unsafe { tree_sitter::set_allocator(Some(allocator)) };
}
