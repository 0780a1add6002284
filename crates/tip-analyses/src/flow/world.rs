//! What an analysis may ask about the program. It asks only for what it needs, so that the
//! database knows what its result depends on.

use std::sync::Arc;

use tip_ir::Name;

use super::{CallGraph, Footprint, Subject};
use crate::Options;
use crate::pointers::Solution;
use crate::scripted::Scripted;

pub trait World {
    /// Sorted by name.
    fn functions(&self) -> Vec<Subject>;

    fn call_graph(&self) -> Arc<CallGraph>;

    fn footprint(&self) -> Arc<Footprint>;

    fn pointers(&self) -> Arc<Solution>;

    fn has_pointer_arithmetic(&self) -> bool;

    /// Whether two activations of the function can exist at once.
    fn is_recursive(&self, function: &Name) -> bool;

    /// The script that the analysis is written in. Only such an analysis asks.
    fn script(&self) -> Arc<Scripted>;

    /// The line of each of the function's nodes. Whoever asks is run again when code moves.
    fn lines(&self, function: &Name) -> Vec<usize>;

    /// Unwinds if the result is no longer wanted.
    fn poll(&self);
}

#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub world: &'a dyn World,
    pub options: Options,
    /// The solver's steps are recorded.
    pub is_traced: bool,
}
