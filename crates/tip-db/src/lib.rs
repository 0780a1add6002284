//! The salsa queries, and only they. Internal to tipls: no stable API.
//!
//! The work itself is done by pure functions in the crates below. Each module here chooses how
//! finely to cut that work, so that an edit reruns as little as possible, and says why.

pub mod checker;
pub mod course;
mod database;
pub mod digest;
pub mod pointers;
pub mod scripts;
pub mod syntax;
pub mod types;

pub use database::{Database, Db, Recomputed, Source};
pub use salsa::{CancellationToken, Cancelled};
pub use syntax::Function;
pub use tip_checker::Tuning;
