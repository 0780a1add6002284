//! Calls, by procedure-local heaps (Rinetzky et al., 2005).
//!
//! A callee sees only the memory that its arguments lead to, under names that say nothing of the
//! caller. So callers whose memory has the same shape share one analysis of it. `enter` cuts that
//! part out, `leave` sums up what became of it, and `resume` puts it back.

mod enter;
mod leave;
mod resume;
mod shape;

pub use enter::{Detail, Entry, begin, enter, pass_row_sizes, passed};
pub use leave::{MAX_RETURNED, Naming, leave};
pub use resume::resume;
