//! The pointer analyses and the analyses of the course, one file each. Internal to tipls: no stable API.

mod options;
mod view;

pub use options::{Context, OptionName, Options, Pointers, Solver, Widening};
pub use view::{Facts, FlowView, Labels, Shown, Side};
