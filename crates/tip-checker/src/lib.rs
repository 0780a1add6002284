//! The checker: one analysis, as precise as we can make it. Internal to tipls: no stable API.
//!
//! The unit of work is a [`Context`]: a function with what it can see of its caller's state.
//! [`analyse`] is a pure function of a context, which asks the [`Program`] for the summaries of the
//! contexts that it calls. So the database can memoize each, and an edit reruns only those that see it.
//!
//! | module | job |
//! | --- | --- |
//! | `state` | values, memory and relations |
//! | `machine` | transfer functions and checks |
//! | `call` | what a callee sees, and what its caller gets back |
//! | `fixpoint`, `partition` | loops and split paths in one function |
//! | `context`, `recursion` | climbing from intervals to polyhedra; recursive calls |
//! | `plan`, `reach` | the whole program: how exact each call is, and which contexts count |
//! | `scout` | contexts that other cores can start on |
//! | `report`, `explain`, `view`, `tidy` | results for people |

mod call;
mod context;
mod explain;
mod fixpoint;
mod liveness;
mod machine;
mod partition;
mod plan;
mod reach;
mod recursion;
mod report;
mod scout;
mod state;
mod tidy;
mod verdict;
mod view;

pub use context::{Analysis, Context, Program, Summary, analyse};
pub use explain::{Place, Step};
pub use plan::{CallOutline, Placement, Plan};
pub use reach::{Calls, Reach, Results, RunId};
pub use report::{Alarm, Report};
pub use scout::likely_contexts;
pub use tidy::Untidy;
pub use view::View;
