//! A pointer solver's steps, as a table with a row for each.

use super::{PointerTrace, TraceStep};
use crate::Table;

impl PointerTrace {
    pub fn table(&self) -> Table {
        let header = ["step", "what happens"].map(String::from).into();
        let row = |(index, step): (usize, _)| vec![(index + 1).to_string(), self.describe(step)];
        Table { header, rows: self.steps.iter().enumerate().map(row).collect() }
    }

    pub fn describe(&self, step: &TraceStep) -> String {
        let name = |node: &usize| self.nodes[*node].label.as_str();
        let names = |nodes: &[usize]| nodes.iter().map(name).collect::<Vec<_>>().join(", ");
        match step {
            TraceStep::Constraint { text, line } => format!("line {line}: {text}"),
            TraceStep::Edge { from, to } => format!("new edge ⟦{}⟧ ⊆ ⟦{}⟧", name(from), name(to)),
            TraceStep::Arrived { at, targets, records, from } => {
                let source =
                    from.map(|from| format!(", from ⟦{}⟧", name(&from))).unwrap_or_default();
                format!(
                    "⟦{}⟧ gains {{{}}}{source}",
                    name(at),
                    names(&[&targets[..], records].concat())
                )
            }
            TraceStep::Visit { node, worklist } => {
                format!("⟦{}⟧ passes its tokens on; worklist [{}]", name(node), names(worklist))
            }
            TraceStep::Link { from, to, part } if part == "↑" => {
                format!("⟦{}⟧ = ↑⟦{}⟧", name(from), name(to))
            }
            TraceStep::Link { from, to, part } => {
                format!("the {part} of ⟦{}⟧ is ⟦{}⟧", name(from), name(to))
            }
            TraceStep::Merged { into, others } => {
                format!("{} merged with {}", names(others), name(into))
            }
        }
    }
}
