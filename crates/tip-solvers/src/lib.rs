//! Fixpoint, cubic, union-find and IFDS/IDE solvers.
