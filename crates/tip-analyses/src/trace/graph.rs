//! The constraints and steps of a solver without control flow, as changes to a graph.

use rustc_hash::FxHashMap;

use super::Table;
use super::table::numbers;
use crate::ProgramConstraint;

const MAX_STEPS: usize = 2_000;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct GraphTrace {
    /// All of them, also if the steps are not complete.
    pub constraints: Vec<ProgramConstraint>,
    /// In the order in which the steps first mention them.
    pub nodes: Vec<GraphNode>,
    pub steps: Vec<GraphStep>,
    /// False if the solver went on after the last step.
    pub is_complete: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GraphNode {
    /// Such as `p`, `alloc@3.next` or `*p`, as constraints write it between `⟦` and `⟧`.
    pub label: String,
    /// It is no variable, allocation or function of the program.
    pub is_temporary: bool,
    /// It is a type, such as `int`, `↑⟦x⟧` or `α`, and so is written without brackets.
    pub is_term: bool,
    pub line: Option<usize>,
}

/// Numbers are indices into [`GraphTrace::nodes`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum GraphStep {
    /// What follows is due to the constraint of this index, up to the next step that starts a
    /// group, or a cycle's collapse. If its condition has just come true, `fired` says how.
    Constraint { constraint: usize, text: String, line: usize, fired: Option<String> },
    /// Inclusion: the node passes its new tokens on, while those of the worklist wait.
    Visit { node: usize, worklist: Vec<usize> },
    /// Datalog: the rules are applied to all that the rounds before have found.
    Round(usize),
    /// Inclusion: all that `from` points to, `to` does too.
    Edge { from: usize, to: usize },
    /// Inclusion: `at` now points to `targets`. They came along the edge from `from`, if any.
    Arrived { at: usize, targets: Vec<usize>, from: Option<usize> },
    /// Steensgaard: the class of `from` has that of `to` as an operand: `↑`, `.field`, `argument 1` or `result`.
    Link { from: usize, to: usize, part: String },
    /// A cycle collapses, or classes are unified. From now on `into` stands for the others.
    Merged { into: usize, others: Vec<usize> },
    /// Types: the two cannot be unified, so the constraints have no solution.
    Clash { left: usize, right: usize, message: String },
}

impl GraphStep {
    /// The others are what follows from one of these.
    pub fn starts_group(&self) -> bool {
        matches!(self, Self::Constraint { .. } | Self::Visit { .. } | Self::Round(_))
    }
}

impl GraphTrace {
    /// A node as constraints write it.
    pub fn term(&self, node: usize) -> String {
        match &self.nodes[node] {
            GraphNode { label, is_term: true, .. } => label.clone(),
            GraphNode { label, .. } => format!("⟦{label}⟧"),
        }
    }

    /// The parent of each node in the union-find forest, after the last step.
    pub fn forest(&self) -> Vec<Option<usize>> {
        let mut parents = vec![None; self.nodes.len()];
        for step in &self.steps {
            if let GraphStep::Merged { into, others } = step {
                others.iter().for_each(|&other| parents[other] = Some(*into));
            }
        }
        parents
    }

    /// For each step, the index of the constraint behind it. A token that moves along an edge uses
    /// the constraint that made the edge.
    pub fn uses(&self) -> Vec<Option<usize>> {
        let (mut current, mut edges) = (None, FxHashMap::default());
        let used = |step: &GraphStep| {
            match *step {
                GraphStep::Constraint { constraint, .. } => current = Some(constraint),
                GraphStep::Visit { .. } | GraphStep::Round(_) => current = None,
                GraphStep::Edge { from, to } => _ = edges.insert((from, to), current),
                GraphStep::Arrived { at, from: Some(from), .. } if current.is_none() => {
                    return edges.get(&(from, at)).copied().flatten();
                }
                _ => {}
            }
            current
        };
        self.steps.iter().map(used).collect()
    }

    pub fn describe(&self, step: &GraphStep) -> String {
        let term = |node: &usize| self.term(*node);
        let list = |nodes: &[usize], name: &dyn Fn(&usize) -> String| {
            nodes.iter().map(name).collect::<Vec<_>>().join(", ")
        };
        let label = |node: &usize| self.nodes[*node].label.clone();
        match step {
            // A Datalog rule belongs to no line.
            GraphStep::Constraint { text, fired: Some(fired), .. } if text.contains('←') => {
                fired.clone()
            }
            GraphStep::Constraint { line, fired: Some(fired), .. } => {
                format!("line {line}: {fired}")
            }
            GraphStep::Constraint { line, text, .. } => format!("line {line}: {text}"),
            GraphStep::Round(round) => format!("round {round}"),
            GraphStep::Edge { from, to } => format!("new edge {} ⊆ {}", term(from), term(to)),
            GraphStep::Arrived { at, targets, from } => {
                let source = from.map(|from| format!(", from {}", term(&from))).unwrap_or_default();
                format!("{} gains {{{}}}{source}", term(at), list(targets, &label))
            }
            GraphStep::Visit { node, worklist } => {
                format!(
                    "{} passes its tokens on; worklist [{}]",
                    term(node),
                    list(worklist, &label)
                )
            }
            GraphStep::Link { from, to, part } if part == "↑" => {
                format!("{} = ↑{}", term(from), term(to))
            }
            GraphStep::Link { from, to, part } => {
                format!("the {part} of {} is {}", term(from), term(to))
            }
            GraphStep::Merged { into, others } => {
                format!("{} merged into {}", list(others, &term), term(into))
            }
            GraphStep::Clash { message, .. } => format!("clash: {message}"),
        }
    }

    /// A row for each group of steps.
    pub fn table(&self) -> Table {
        let mut uses = self.uses().into_iter();
        let row = |(group, number): (&[GraphStep], usize)| {
            let mut used: Vec<_> = uses.by_ref().take(group.len()).flatten().collect();
            used.dedup();
            let effects: Vec<_> = group[1..].iter().map(|step| self.describe(step)).collect();
            let effects = match &group[0] {
                GraphStep::Constraint { text, fired: None, .. }
                    if effects.is_empty() && text.contains('⟹') =>
                {
                    "waits for its condition".into()
                }
                GraphStep::Constraint { text, .. } if effects.is_empty() && text.contains('⟦') => {
                    "nothing new".into()
                }
                _ => effects.join("; "),
            };
            [number.to_string(), self.describe(&group[0]), numbers(&used), effects]
        };
        let groups = self.steps.chunk_by(|_, next| !next.starts_group());
        Table::new(["step", "what happens", "uses", "effect"], groups.zip(1..).map(row))
    }
}

/// Puts a trace together. Nodes are known by their labels.
#[derive(Default)]
pub(crate) struct GraphWriter {
    trace: GraphTrace,
    indices: FxHashMap<(String, bool), usize>,
    is_cut: bool,
}

impl GraphWriter {
    pub fn node(&mut self, node: GraphNode) -> usize {
        *self.indices.entry((node.label.clone(), node.is_term)).or_insert_with(|| {
            self.trace.nodes.push(node);
            self.trace.nodes.len() - 1
        })
    }

    /// One that is not any other of the same label.
    pub fn new_node(&mut self, node: GraphNode) -> usize {
        self.trace.nodes.push(node);
        self.trace.nodes.len() - 1
    }

    pub fn label(&self, node: usize) -> &str {
        &self.trace.nodes[node].label
    }

    /// Adds a constraint to the list, and gives its index.
    pub fn list(&mut self, constraint: ProgramConstraint) -> usize {
        self.trace.constraints.push(constraint);
        self.trace.constraints.len() - 1
    }

    pub fn take_up(&mut self, constraint: usize, fired: Option<String>) {
        let ProgramConstraint { text, line, .. } = self.trace.constraints[constraint].clone();
        self.push(GraphStep::Constraint { constraint, text, line, fired });
    }

    pub fn push(&mut self, step: GraphStep) {
        if self.has_room() {
            self.trace.steps.push(step);
        }
    }

    /// To be asked only if there is another step.
    pub fn has_room(&mut self) -> bool {
        self.is_cut |= self.trace.steps.len() == MAX_STEPS;
        !self.is_cut
    }

    pub fn finish(self, is_solved: bool) -> GraphTrace {
        GraphTrace { is_complete: is_solved && !self.is_cut, ..self.trace }
    }
}
