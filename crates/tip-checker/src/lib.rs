//! The checker: one analysis, as precise as we can make it. Internal to tipls: no stable API.
//! `docs/checker.md` has its terms, and follows a program through it.
//!
//! A module uses only those above it in this table.
//!
//! | module | job |
//! | --- | --- |
//! | `tuning` | the levels, and every constant that trades precision for time |
//! | `budget` | counts steps |
//! | `numbers` | layer 1: symbols, and what is known of them |
//! | `values` | what one cell holds |
//! | `arrays` | layer 2: the cells of a block, in segments |
//! | `heap` | layer 3: a state, with its variables and blocks |
//! | `paths` | layer 4: states that are kept apart |
//! | `calls` | layer 5: what a callee sees, and what its caller gets back |
//! | `machine` | transfer functions and checks |
//! | `code` | the plan of calls, the sections of a function, and its loops |
//! | `flow` | the equations of one section, for the solver |
//! | `verdicts` | reads the checks off a fixpoint |
//! | `engine` | solves contexts on demand, with recursion, and keeps them across edits |
//! | `reach` | finds the contexts that count |
//! | `refinement` | decides where to try harder |
//! | `checked` | checks a whole file |
//! | `explain` | an alarm in words, with its cause |
//! | `report` | a function's alarms |
//! | `invariant` | facts about cells and polynomials, as data and in words |
//! | `view` | a function's states, for hints and hover |
//! | `tidy` | stores and variables that make no difference |

mod arrays;
mod budget;
mod calls;
mod checked;
mod code;
mod engine;
mod explain;
mod flow;
mod heap;
mod invariant;
mod machine;
mod numbers;
mod paths;
mod reach;
mod refinement;
mod report;
mod tidy;
mod tuning;
mod values;
mod verdicts;
mod view;

pub use checked::{Checked, Function};
pub use code::{CallOutline, Plan};
pub use engine::Cache;
pub use explain::{Place, Step, operand};
pub use invariant::{Claim, Invariant, Sum};
pub use report::{Alarm, Report};
pub use tidy::Untidy;
pub use tuning::Tuning;
pub use view::{Helpers, View};
