//! Tests of what a user sees: diagnostics, hints and hover, and the invariants behind them.

mod checker;
mod incremental;
mod soundness;
mod support;
