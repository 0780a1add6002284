//! Tests of what a user sees: diagnostics, hints and hover, and the invariants behind them.

mod arrays;
mod checker;
mod incremental;
mod oracle;
mod proofs;
mod showing;
mod soundness;
mod support;

/// As in the binary. The property tests mostly allocate.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;
