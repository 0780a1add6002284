//! A solver's steps in one function, as text, for tables and for stepping through.

use tip_ir::NodeId;
pub use tip_solvers::fixpoint::Phase;

use crate::flow::text;
use crate::{Shown, Side, Subject};

/// The most steps in a trace.
pub(crate) const MAX_STEPS: usize = 5_000;

/// The most variables, facts or constraints in all the states of a trace together.
const MAX_ITEMS: usize = 1_000_000;

/// Start from `initial` and let each step set its node's `input` and `new`. Unless the trace is
/// cut, that gives the analysis's result in each context.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trace {
    /// The text of each node.
    pub nodes: Vec<String>,
    /// As [`FlowView::contexts`](crate::FlowView::contexts) names them.
    pub contexts: Vec<String>,
    /// The side of a node on which `old` and `new` stand. `input` is on the other.
    pub side: Side,
    /// For each node, both of its states before the first step, in every context.
    pub initial: Vec<Shown>,
    pub steps: Vec<TraceStep>,
    /// The solver visits every node in every round, and has no worklist.
    pub is_in_rounds: bool,
    /// The solver went on after the last step here.
    pub is_cut: bool,
    items: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TraceStep {
    pub context: Option<usize>,
    pub node: NodeId,
    /// Counts from 1 in each context.
    pub round: usize,
    /// The first few hundred nodes that wait after this step, the next one first.
    pub worklist: Vec<NodeId>,
    pub input: Shown,
    pub old: Shown,
    pub new: Shown,
    /// The node's equation, with the values filled in.
    pub equation: String,
    pub phase: Phase,
}

/// Every row is as long as the header.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Trace {
    pub(crate) fn new(function: &Subject, side: Side, initial: Vec<Shown>) -> Self {
        let nodes = function.cfg.nodes.iter().map(|node| node.text(&function.body.ast)).collect();
        let (contexts, steps) = (Vec::new(), Vec::new());
        Self { nodes, contexts, side, initial, steps, is_in_rounds: false, is_cut: false, items: 0 }
    }

    /// Tells whether there was room for the step.
    pub(crate) fn push(&mut self, mut step: TraceStep) -> bool {
        self.items += step.input.size() + step.old.size() + step.new.size();
        self.is_cut |= self.steps.len() == MAX_STEPS || self.items > MAX_ITEMS;
        if !self.is_cut {
            let mut seen = rustc_hash::FxHashSet::default();
            step.worklist.retain(|&node| seen.insert(node));
            self.steps.push(step);
        }
        !self.is_cut
    }

    /// The table that one would write by hand. Nodes are numbered from 0, which is the entry.
    pub fn table(&self) -> Table {
        let mut table = if self.is_in_rounds { self.by_round() } else { self.by_step() };
        if self.contexts.is_empty() {
            table.rows.iter_mut().chain([&mut table.header]).for_each(|row| _ = row.remove(0));
        }
        table
    }

    fn node(&self, node: NodeId) -> String {
        format!("{node}: {}", self.nodes[node])
    }

    fn context(&self, context: Option<usize>) -> String {
        context.map(|context| self.contexts[context].clone()).unwrap_or_default()
    }

    fn by_round(&self) -> Table {
        let rounds = self.steps.iter().map(|step| step.round).max().unwrap_or(0);
        let mut header = vec!["context".into(), "node".into(), "start".into()];
        header.extend((1..=rounds).map(|round| format!("round {round}")));
        let mut rows = Vec::new();
        for steps in self.steps.chunk_by(|a, b| a.context == b.context) {
            let mut by_node = vec![Vec::new(); self.nodes.len()];
            steps.iter().for_each(|step| by_node[step.node].push(step));
            let last_round = steps[steps.len() - 1].round;
            for (node, steps_here) in by_node.into_iter().enumerate() {
                let mut state = &self.initial[node];
                let mut row =
                    vec![self.context(steps[0].context), self.node(node), state.to_string()];
                let mut steps_here = steps_here.into_iter().peekable();
                for round in 1..=last_round {
                    let mut phase = Phase::Plain;
                    while let Some(step) = steps_here.next_if(|step| step.round == round) {
                        (state, phase) = (&step.new, phase.max(step.phase));
                    }
                    row.push(marked(state, phase));
                }
                row.resize(header.len(), String::new());
                rows.push(row);
            }
        }
        Table { header, rows }
    }

    fn by_step(&self) -> Table {
        let side = self.side.name();
        let header = ["context", "step", "node", side, "worklist"].map(String::from).into();
        let mut inputs: Vec<&Shown> = self.initial.iter().collect();
        let rows = self.steps.iter().enumerate().map(|(number, step)| {
            let has_new_input =
                *std::mem::replace(&mut inputs[step.node], &step.input) != step.input;
            let state = match step.new == step.old && step.phase == Phase::Plain {
                true if has_new_input => format!("unchanged, with {} coming in", step.input),
                true => "unchanged".into(),
                false => marked(&step.new, step.phase),
            };
            vec![
                self.context(step.context),
                (number + 1).to_string(),
                self.node(step.node),
                state,
                text::list(step.worklist.iter().map(NodeId::to_string)),
            ]
        });
        Table { header, rows: rows.collect() }
    }
}

fn marked(state: &Shown, phase: Phase) -> String {
    match phase {
        Phase::Plain => state.to_string(),
        Phase::Widening => format!("{state} (widened)"),
        Phase::Narrowing => format!("{state} (narrowed)"),
    }
}
