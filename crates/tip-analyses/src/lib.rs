//! The pointer analyses and the analyses of the course, one file each. Internal to tipls: no stable API.

mod bitvector;
mod flow;
mod options;
pub mod pointers;
mod registry;
mod values;
mod view;

pub use bitvector::{DefUse, Use};
pub use flow::{CallGraph, Flow, Request, Solved, SolvedProgram, Subject, World};
pub use options::{Context, OptionName, Options, Pointers, Solver, Widening};
pub use registry::{ANALYSES, Analysis, Hasse, Kind};
pub use values::{Size, Value};
pub use view::{Facts, FlowView, Labels, Shown, Side};
