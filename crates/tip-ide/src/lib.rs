//! What an editor shows, as plain data over byte offsets. Internal to tipls: no stable API.
//!
//! A [`Document`] takes edits and settings. A [`Snapshot`] of it answers questions, from any thread,
//! until the next edit cancels it. Each feature is one module that adds a method to `Snapshot`.

mod actions;
mod calls;
mod completion;
mod cursor;
mod derivation;
mod diagnostics;
mod document;
mod exercise;
mod folding;
mod formatting;
mod highlighting;
mod hints;
mod hover;
mod labels;
mod lenses;
mod locate;
mod printed_type;
mod references;
mod rename;
mod results;
mod running;
mod script;
mod selection;
pub mod settings;
mod signature;
mod symbols;
pub mod text;
mod warm_up;
mod words;

pub use actions::Action;
pub use calls::Calls;
pub use completion::{Completion, CompletionKind, Completions};
pub use diagnostics::{
    Checks, Code, Diagnostic, Diagnostics, Related, Severity, Witnesses, script_diagnostic,
};
pub use document::{Document, Snapshot};
pub use exercise::{Change, ChangeKind, Graded, Mark, MarkedAnswer};
pub use folding::Fold;
pub use highlighting::{Highlight, WordKind};
pub use hints::{Hint, context_name};
pub use hover::Hover;
pub use locate::Located;
pub use results::{FunctionStates, NodeStates, Sides, States};
pub use running::{Frame, Stopped};
pub use script::{ChosenScript, ScriptSource};
pub use signature::Signature;
pub use symbols::FunctionSymbol;
pub use tip_db::{CancellationToken, Cancelled, Recomputed};
pub use warm_up::Progress;
pub use words::Access;
