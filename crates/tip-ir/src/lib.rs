//! From syntax trees to control-flow graphs. Internal to tipls: no stable API.
//!
//! [`resolve`] binds names and gives a [`Body`], which the type checker and the interpreter read.
//! [`lower`] turns a body into a [`Cfg`] of a few simple instructions, which every dataflow
//! analysis reads. A CFG knows neither dialects nor positions.

mod body;
mod cfg;
mod fault;
mod lower;
mod print;
mod program;
mod resolve;
mod snippet;
mod standard;

pub use body::{Binding, Body, Builtin};
pub use cfg::*;
pub use fault::Fault;
pub use lower::lower;
pub use program::{Program, ProgramFunction};
pub use resolve::{NameError, resolve};
pub use snippet::declare_by_use;
pub use standard::{Extension, extensions};
pub use tip_syntax::{Dialect, Name, ast, with_helpers, with_room};
