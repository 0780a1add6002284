//! The flow-insensitive pointer analyses.
//!
//! Each function's CFG is boiled down to its [`Constraints`]. Those of all functions form a
//! [`System`], which a [`Method`] turns into a [`Solution`]. A dataflow analysis reads only the
//! [`Aliases`] of its own function.
//!
//! An array or a block is one cell, and each field of a record is a cell of its own. Every
//! function is analysed, whether or not `main` reaches it.

mod aliases;
mod andersen;
mod calls;
mod cell;
mod cfa;
mod constraints;
mod contexts;
mod datalog;
mod derivation;
mod escape;
mod extract;
mod facts;
mod holders;
mod method;
mod names;
mod solution;
mod spelling;
mod steensgaard;
mod table;

pub use aliases::Aliases;
pub use calls::has_indirect_calls;
pub use cell::{Cell, Root};
pub use constraints::{Constraints, Detail, System};
pub(crate) use derivation::{CubicWriter, MOST_RECORDED};
pub use method::{Kind, Method};
pub use solution::Solution;
