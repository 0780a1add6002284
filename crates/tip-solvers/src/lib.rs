//! Fixpoint, cubic and IFDS/IDE solvers. They know nothing of TIP.
//!
//! Internal to tipls: no stable API.

mod components;
pub mod cubic;
pub mod fixpoint;
pub mod tabulation;

pub use components::components;
