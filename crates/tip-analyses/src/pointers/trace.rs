//! The steps of a pointer solver, for a lecture to replay.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::constraints::{FunctionId, System};
use super::contexts::Contexts;
use super::names::Names;
use super::{Method, andersen, steensgaard};
use crate::{Labels, Pointers};

pub(super) const MOST_STEPS: usize = 2_000;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct PointerTrace {
    /// In the order in which the steps first mention them.
    pub nodes: Vec<TraceNode>,
    pub steps: Vec<TraceStep>,
    /// False if the solver went on after the last step.
    pub is_complete: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TraceNode {
    /// Such as `main.p`, `alloc@3.next`, or `main: *p` for a temporary.
    pub label: String,
    /// It is no variable, allocation or function of the program.
    pub is_temporary: bool,
}

/// Numbers are indices into [`PointerTrace::nodes`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TraceStep {
    /// What follows is due to this one, up to the next `Constraint` or `Visit`, or a cycle's collapse.
    Constraint { text: String, line: usize },
    /// Andersen: all that `from` points to, `to` does too.
    Edge { from: usize, to: usize },
    /// Andersen: `at` now points to `targets`, and holds the records that were made in `records`.
    /// They came along the edge from `from`, if any.
    Arrived { at: usize, targets: Vec<usize>, records: Vec<usize>, from: Option<usize> },
    /// Andersen: the node passes its new tokens on, while those of the worklist wait.
    Visit { node: usize, worklist: Vec<usize> },
    /// Steensgaard: the class of `from` has that of `to` as an operand: `↑`, `.field`, `argument 1` or `result`.
    Link { from: usize, to: usize, part: String },
    /// A cycle collapses, or classes are unified. From now on `into` stands for the others.
    Merged { into: usize, others: Vec<usize> },
}

impl PointerTrace {
    /// `system` has [`Detail::Full`](super::Detail::Full). The Datalog rules show the worklist's
    /// steps, and `cfa` shows none.
    pub fn of(system: &Arc<System>, method: Method, labels: &dyn Labels, poll: &dyn Fn()) -> Self {
        match method {
            Method::Plain(Pointers::Steensgaard) => steensgaard::trace(system, labels, poll),
            Method::Plain(Pointers::Andersen) | Method::Datalog => {
                andersen::trace(system, Contexts::insensitive(), labels, poll)
            }
            Method::Sensitive { context, heap_context } => {
                andersen::trace(system, Contexts::new(context, heap_context), labels, poll)
            }
            Method::Cfa => Self::default(),
        }
    }
}

/// Turns a solver's numbers into the nodes of a trace.
pub(super) struct TraceWriter<'a> {
    pub names: Names<'a>,
    pub trace: PointerTrace,
    indices: FxHashMap<u32, usize>,
}

impl<'a> TraceWriter<'a> {
    pub fn new(names: Names<'a>) -> Self {
        Self { names, trace: PointerTrace::default(), indices: FxHashMap::default() }
    }

    pub fn node(&mut self, id: u32, describe: impl FnOnce(&Names) -> TraceNode) -> usize {
        *self.indices.entry(id).or_insert_with(|| {
            self.trace.nodes.push(describe(&self.names));
            self.trace.nodes.len() - 1
        })
    }

    pub fn constraint(&mut self, function: FunctionId, index: usize) {
        let system = &self.names.table.system;
        let (name, constraints) = (system.name(function), system.constraints(function));
        let line = match constraints.origins[index] {
            Some(stmt) => self.names.labels.line_of_stmt(name, stmt),
            None => self.names.labels.line_of_header(name),
        };
        let text = self.names.constraint(function, &constraints.list[index]);
        self.trace.steps.push(TraceStep::Constraint { text, line });
    }

    pub fn finish(mut self, is_solved: bool) -> PointerTrace {
        self.trace.is_complete = is_solved && self.trace.steps.len() < MOST_STEPS;
        self.trace.steps.truncate(MOST_STEPS);
        self.trace
    }
}

impl TraceNode {
    pub(super) fn of_cell(names: &Names, cell: u32) -> Self {
        Self { label: names.cell(cell), is_temporary: names.table.cell(cell).is_none() }
    }
}
