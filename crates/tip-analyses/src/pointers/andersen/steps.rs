//! Runs the solver for its steps.

use std::sync::Arc;

use tip_solvers::cubic::Step;

use super::{Andersen, Origin};
use crate::Labels;
use crate::pointers::constraints::System;
use crate::pointers::contexts::Contexts;
use crate::pointers::names::Names;
use crate::pointers::solution::Meaning;
use crate::pointers::table::{CellId, Table};
use crate::pointers::trace::{MOST_STEPS, PointerTrace, TraceNode, TraceStep, TraceWriter};

/// A constraint was taken up after so many of the cubic solver's steps.
pub(super) struct Mark {
    pub steps: usize,
    pub origin: Origin,
    /// It was taken up before, and is now told of new tokens.
    pub is_reaction: bool,
}

pub(in crate::pointers) fn trace(
    system: &Arc<System>,
    contexts: Contexts,
    labels: &dyn Labels,
    poll: &dyn Fn(),
) -> PointerTrace {
    let mut solver = Andersen::new(system, Table::new(system), contexts);
    solver.cubic.record(MOST_STEPS);
    let is_solved = solver.run(system.slot_count() + 100 * MOST_STEPS, poll);
    let (table, contexts) = (&solver.table, &solver.contexts);
    let mut writer =
        TraceWriter::new(Names { table, contexts, labels, shows_context_of_variables: true });
    let (steps, mut marks) = (solver.cubic.steps(), solver.marks.iter().peekable());
    for at in 0..=steps.len() {
        while let Some(Mark { origin, is_reaction, .. }) = marks.next_if(|mark| mark.steps == at) {
            let has_effect = marks.peek().is_none_or(|next| next.steps > at)
                && matches!(steps.get(at), Some(Step::Edge { .. } | Step::Arrived { .. }));
            if (has_effect || !is_reaction) && writer.trace.steps.len() < MOST_STEPS {
                writer.constraint(solver.instances[origin.instance].function, origin.constraint);
            }
        }
        if let Some(step) = steps.get(at).filter(|_| writer.trace.steps.len() < MOST_STEPS) {
            let step = translate(step, &solver.meanings, &mut writer);
            writer.trace.steps.push(step);
        }
    }
    writer.finish(is_solved)
}

fn translate(step: &Step, meanings: &[Meaning<CellId>], writer: &mut TraceWriter) -> TraceStep {
    let mut node = |&cell: &CellId| writer.node(cell, |names| TraceNode::of_cell(names, cell));
    match step {
        Step::Edge { from, to } => TraceStep::Edge { from: node(from), to: node(to) },
        Step::Merged { into, others } => {
            TraceStep::Merged { into: node(into), others: others.iter().map(node).collect() }
        }
        Step::Visit { variable, worklist } => {
            TraceStep::Visit { node: node(variable), worklist: worklist.iter().map(node).collect() }
        }
        Step::Arrived { at, tokens, from } => {
            let (at, mut targets, mut records) = (node(at), Vec::new(), Vec::new());
            for token in tokens.iter() {
                match &meanings[token as usize] {
                    Meaning::Pointer(cell, _) => targets.push(node(cell)),
                    Meaning::Record(cell, _) => records.push(node(cell)),
                }
            }
            TraceStep::Arrived { at, targets, records, from: from.as_ref().map(node) }
        }
    }
}
