//! Runs [Rhai](https://rhai.rs) scripts within limits. Internal to tipls: no stable API.
//!
//! A [`Script`] is a set of pure functions: it can reach no file, clock or network, and keeps
//! nothing between calls. What goes in and comes out is a [`Datum`]. This crate does not know what
//! the functions mean.

mod datum;
mod engine;
mod infinity;
mod meter;
mod problem;
mod script;
mod set;
mod term;

pub use datum::{Datum, Handle, Object};
pub use problem::{Problem, ProblemKind, Stop};
pub use script::{Called, MAX_SCRIPT_BYTES, Script};
pub use set::Set;
pub use term::{Constructor, Term};
