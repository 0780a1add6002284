//! The tables of steps that one would write by hand.

use std::mem::take;

use rustc_hash::FxHashMap;
use tip_ir::NodeId;

use super::operands::where_they_differ;
use super::{CallStep, Phase, ProgramTrace, Trace, TraceStep};
use crate::Shown;
use crate::flow::text;

/// Every row is as long as the header.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

/// How much of a state a table shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cells {
    Whole,
    /// Only the variables that change, so that it fits a page.
    Changes,
}

impl Table {
    pub fn new<const N: usize>(header: [&str; N], rows: impl Iterator<Item = [String; N]>) -> Self {
        Self { header: header.map(String::from).into(), rows: rows.map(Vec::from).collect() }
    }

    /// Drops the columns of these names if they are empty.
    #[must_use]
    pub fn without_empty(mut self, names: &[&str]) -> Self {
        for column in (0..self.header.len()).rev() {
            let is_empty = self.rows.iter().all(|row| row[column].is_empty());
            if is_empty && names.contains(&self.header[column].as_str()) {
                self.rows
                    .iter_mut()
                    .chain([&mut self.header])
                    .for_each(|row| _ = row.remove(column));
            }
        }
        self
    }
}

impl ProgramTrace {
    /// All steps, with a column for the function.
    pub fn table(&self, cells: Cells) -> Table {
        let step = |&(function, step): &(usize, usize)| {
            (&self.functions[function], &self.functions[function].steps[step])
        };
        let side = self.functions.first().map_or("after", |trace| trace.side.name());
        by_step(self.order.iter().map(step), side, cells, true)
    }
}

impl Trace {
    /// Nodes are numbered from 0, which is the entry.
    pub fn table(&self, cells: Cells) -> Table {
        if self.is_in_rounds {
            return self.by_round(cells).without_empty(&["context", "uses"]);
        }
        by_step(self.steps.iter().map(|step| (self, step)), self.side.name(), cells, false)
    }

    fn node(&self, node: NodeId) -> String {
        format!("{node}: {}", self.nodes[node])
    }

    fn context(&self, context: Option<usize>) -> String {
        context.map(|context| self.contexts[context].clone()).unwrap_or_default()
    }

    /// Of a context that was solved several times, it shows the last.
    fn by_round(&self, cells: Cells) -> Table {
        let mut by_context = std::collections::BTreeMap::<_, Vec<&TraceStep>>::new();
        for step in self.steps.iter().filter(|step| step.call_node().is_none()) {
            let steps = by_context.entry(step.context).or_default();
            if steps.last().is_some_and(|last| last.round > step.round) {
                steps.clear();
            }
            steps.push(step);
        }
        let rounds = by_context.values().flatten().map(|step| step.round).max().unwrap_or(0);
        let mut header = vec!["context".into(), "node".into(), "start".into()];
        header.extend((1..=rounds).map(|round| format!("round {round}")));
        let mut rows = Vec::new();
        for (context, steps) in by_context {
            let mut by_node = vec![Vec::new(); self.nodes.len()];
            steps.iter().for_each(|&step| by_node[step.node].push(step));
            let last_round = steps[steps.len() - 1].round;
            for (node, steps_here) in by_node.into_iter().enumerate() {
                let uses = steps_here.first().map(|step| numbers(&step.uses)).unwrap_or_default();
                let mut state = &self.initial[node];
                let mut row = vec![self.context(context), self.node(node), state.to_string()];
                let mut steps_here = steps_here.into_iter().peekable();
                for round in 1..=last_round {
                    let (old, mut phase) = (state, Phase::Plain);
                    while let Some(step) = steps_here.next_if(|step| step.round == round) {
                        (state, phase) = (&step.new, phase.max(step.phase));
                    }
                    row.push(match cells {
                        Cells::Changes if old == state => "·".into(),
                        _ => marked(old, state, phase, cells),
                    });
                }
                row.resize(header.len(), String::new());
                row.push(uses);
                rows.push(row);
            }
        }
        header.push("uses".into());
        Table { header, rows }
    }
}

fn by_step<'a>(
    steps: impl Iterator<Item = (&'a Trace, &'a TraceStep)>,
    side: &str,
    cells: Cells,
    names_functions: bool,
) -> Table {
    let mut inputs = FxHashMap::default();
    let rows = steps.enumerate().map(|(number, (trace, step))| {
        let old_input = inputs.insert((&trace.function, step.context, step.node), &step.input);
        let has_new_input = *old_input.unwrap_or(&trace.initial[step.node]) != step.input;
        let mut state = match step.new == step.old && step.phase == Phase::Plain {
            true if step.call_node().is_some() => step.input.to_string(),
            true if has_new_input && cells == Cells::Whole => {
                format!("unchanged, with {} coming in", step.input)
            }
            true => "unchanged".into(),
            // A node that is reached for the first time differs from what came in.
            false if step.old == Shown::Unreachable && step.node > 0 => {
                marked(&step.input, &step.new, step.phase, cells)
            }
            false => marked(&step.old, &step.new, step.phase, cells),
        };
        state.extend(step.result.iter().map(|result| format!(", result ↦ {result}")));
        let role = match step.call {
            Some(CallStep::Call { .. }) => " (call)",
            Some(CallStep::AfterCall { .. }) => " (after the call)",
            None => "",
        };
        let mut function = if names_functions { trace.function.to_string() } else { String::new() };
        let (mut context, mut node) = (trace.context(step.context), trace.node(step.node) + role);
        if cells == Cells::Changes {
            let context = Some(take(&mut context)).filter(|_| trace.contexts.len() > 1);
            let context = context.map(|it| format!("({it})")).unwrap_or_default();
            node = format!("{}{context} {node}", take(&mut function)).trim_start().into();
        }
        [
            function,
            context,
            (number + 1).to_string(),
            node,
            state,
            text::list(step.worklist.iter().map(NodeId::to_string)),
            numbers(&step.uses),
            operands(step, trace.join),
        ]
    });
    let header = ["function", "context", "step", "node", side, "worklist", "uses", "operands"];
    Table::new(header, rows).without_empty(&["function", "context", "uses", "operands"])
}

/// The numbers of constraints, from their indices.
pub(crate) fn numbers(uses: &[usize]) -> String {
    text::list(uses.iter().map(|index| format!("({})", index + 1)))
}

fn operands(step: &TraceStep, join: &str) -> String {
    let only = || step.operands.first().map(|(name, _)| name.clone());
    let parts = [
        step.note.map(String::from),
        step.join_in_words(join).or_else(only),
        step.widening_in_words(),
        step.call_in_words(),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join("; ")
}

fn marked(old: &Shown, new: &Shown, phase: Phase, cells: Cells) -> String {
    let state = match (cells, new) {
        (Cells::Changes, Shown::Map(_)) if old == new => "as its input".into(),
        (Cells::Changes, _) => where_they_differ(&[old, new]).remove(1),
        (Cells::Whole, _) => new.to_string(),
    };
    match phase {
        Phase::Plain => state,
        Phase::Widening => format!("{state} (widened)"),
        Phase::Narrowing => format!("{state} (narrowed)"),
    }
}
