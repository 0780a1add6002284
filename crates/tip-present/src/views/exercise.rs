//! What the page asks of a student, and the marks that it gives.

use serde::{Deserialize, Serialize};
use serde_json::{Value as Json, json};
use tip_analyses::marking::Verdict;
use tip_ide::{Located, Snapshot};
use tip_ir::NodeId;

use super::chart::Chart;
use crate::picture::Value;

/// An answer in a node takes more rows if it is wider.
const COLUMNS: usize = 30;

/// A state that can be asked for. The page sends it back with the answer.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Task {
    function: String,
    node: NodeId,
    /// The index of a step in the function's trace. `None` is the result.
    step: Option<usize>,
}

impl Task {
    pub(super) fn new(function: Located, node: NodeId, step: Option<usize>) -> Self {
        Self { function: function.key().to_string(), node, step }
    }

    /// `picks` are those of the picture that set the task.
    pub fn mark(
        &self,
        snapshot: &Snapshot,
        picks: Option<&[NodeId]>,
        answer: &str,
    ) -> Result<Json, String> {
        let gone = || "the program has changed since this was asked".to_string();
        let function = snapshot.function(&self.function).ok_or_else(gone)?;
        let mark = match self.step {
            _ if !gives_marks(snapshot) => return Err("this exercise gives no marks".into()),
            None if self.node >= function.cfg().nodes.len() => return Err(gone()),
            None => snapshot.mark_state(function, self.node, answer),
            Some(index) => {
                let trace = match picks {
                    Some(picks) => snapshot.driven_trace(function, picks).map(|it| it.trace),
                    None => snapshot.trace(function),
                };
                let step = trace.as_ref().and_then(|trace| trace.steps.get(index));
                let step = step.filter(|step| step.node == self.node).ok_or_else(gone)?;
                snapshot.mark_step(function, step, answer)
            }
        };
        let label = snapshot.verdict_label(mark.verdict);
        Ok(json!({ "verdict": mark.verdict.name(), "label": label, "message": mark.message }))
    }
}

/// An exercise without hints is an exam.
fn gives_marks(snapshot: &Snapshot) -> bool {
    !snapshot.settings().is_exercise || snapshot.settings().has_hints()
}

/// By the graph's nodes.
pub(super) fn tasks<'c>(
    snapshot: &'c Snapshot,
    chart: &'c Chart,
) -> impl Iterator<Item = (usize, Task)> {
    let asked = chart.functions.iter();
    asked.filter(|it| gives_marks(snapshot) && snapshot.states(it.function).is_some()).flat_map(
        |drawn| {
            drawn
                .ids
                .iter()
                .enumerate()
                .map(|(node, &id)| (id, Task::new(drawn.function, node, None)))
        },
    )
}

/// In place of the states, the first node of a line gets what the student wrote there, and its mark.
pub(super) fn add_answers(snapshot: &Snapshot, Chart { graph, functions }: &mut Chart) {
    for answer in snapshot.marked_answers() {
        let drawn = |(function, node): &(_, NodeId)| {
            Some(functions.iter().find(|it| it.function.key() == function)?.ids[*node])
        };
        let Some(id) = answer.node.as_ref().and_then(drawn) else { continue };
        let text = match answer.mark.verdict {
            Verdict::Missing => "?".into(),
            _ if !gives_marks(snapshot) => answer.text,
            verdict => format!("{}: {}", snapshot.verdict_label(verdict), answer.text),
        };
        graph.nodes[id].set_value(Value::wrapped(&text, COLUMNS));
    }
}
