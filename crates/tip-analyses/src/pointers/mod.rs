//! The flow-insensitive pointer analyses.
//!
//! Each function's CFG is boiled down to its [`Constraints`]. Those of all functions form a
//! [`System`], which `andersen` or `steensgaard` turns into a [`Solution`]. A dataflow analysis
//! reads only the [`Aliases`] of its own function.
//!
//! An array or a block is one cell, and each field of a record is a cell of its own. Every
//! function is analysed, whether or not `main` reaches it.

mod aliases;
mod andersen;
mod cell;
mod constraints;
mod contexts;
mod extract;
mod solution;
mod steensgaard;
mod table;

pub use aliases::{Aliases, direct_callees, has_indirect_calls};
pub use cell::{Cell, Root};
pub use constraints::{Constraints, Detail, System};
pub use solution::Solution;

/// The analyses of this module that can be shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Andersen,
    Steensgaard,
    Cfa,
    Calls,
    Escape,
}
