//! What an editor shows, as plain data over byte offsets. Internal to tipls: no stable API.
//!
//! A [`Document`] takes edits and settings. A [`Snapshot`] of it answers questions, from any thread,
//! until the next edit cancels it. Each feature is one module that adds a method to `Snapshot`.

mod diagnostics;
mod document;
mod hints;
mod hover;
mod locate;
mod results;
mod running;
pub mod settings;
pub mod text;

pub use diagnostics::{Checks, Code, Diagnostic, Diagnostics, Related, Severity, Witnesses};
pub use document::{Document, Snapshot};
pub use hints::{Hint, MAX_HINT_CHARACTERS};
pub use hover::Hover;
pub use locate::Located;
pub use results::{FunctionStates, NodeStates, States};
pub use running::{Frame, Stopped};
pub use tip_db::{Cancelled, Recomputed};
