//! Runs the solver for its steps.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Part, Steensgaard};
use crate::Labels;
use crate::pointers::constraints::{FunctionId, System};
use crate::pointers::contexts::Contexts;
use crate::pointers::names::Names;
use crate::pointers::table::Table;
use crate::pointers::trace::{MOST_STEPS, PointerTrace, TraceNode, TraceStep, TraceWriter};

/// Numbers are those of classes.
pub(super) enum Step<'a> {
    Constraint(FunctionId, usize),
    Link(u32, Part<'a>, u32),
    Merged { into: u32, other: u32 },
}

pub(in crate::pointers) fn trace(
    system: &Arc<System>,
    labels: &dyn Labels,
    poll: &dyn Fn(),
) -> PointerTrace {
    let mut solver = Steensgaard::new(system, Table::new(system), MOST_STEPS);
    solver.run(poll);
    let (table, contexts) = (&solver.table, &Contexts::insensitive());
    let mut writer =
        TraceWriter::new(Names { table, contexts, labels, shows_context_of_variables: false });
    let functions = system.ids().map(|id| (id, id));
    let cells: FxHashMap<_, _> =
        solver.slots.iter().map(|&(cell, class)| (class.0, cell)).chain(functions).collect();
    // A class without a cell is first met as an operand, and is named after what it is an operand of.
    let node = |writer: &mut TraceWriter, class: u32, label: String| {
        writer.node(class, |names| match cells.get(&class) {
            Some(&cell) => TraceNode::of_cell(names, cell),
            None => TraceNode { label, is_temporary: true },
        })
    };
    for step in &solver.steps {
        let step = match *step {
            Step::Constraint(function, index) => {
                writer.constraint(function, index);
                continue;
            }
            Step::Merged { into, other } => {
                let [into, other] =
                    [into, other].map(|class| node(&mut writer, class, String::new()));
                TraceStep::Merged { into, others: vec![other] }
            }
            Step::Link(from, part, to) => {
                let from = node(&mut writer, from, String::new());
                let owner = &writer.trace.nodes[from].label;
                let (part, label) = match part {
                    Part::Target => ("↑".into(), format!("*({owner})")),
                    Part::Field(field) => (format!(".{field}"), format!("{owner}.{field}")),
                    Part::Signature { arity, index } if index as usize == arity => {
                        ("result".into(), String::new())
                    }
                    Part::Signature { index, .. } => {
                        (format!("argument {}", index + 1), String::new())
                    }
                };
                TraceStep::Link { from, to: node(&mut writer, to, label), part }
            }
        };
        writer.trace.steps.push(step);
    }
    writer.finish(true)
}
