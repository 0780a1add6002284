//! Fixpoint, cubic, union-find and IFDS/IDE solvers.

pub mod cubic;
pub mod fixpoint;
pub mod tabulation;
