//! A solver's steps, as the page replays them. `page/types.js` describes the same fields.

use serde::Serialize;

use super::{Task, View};
use crate::picture::{Part, Value};

/// The page names fewer of the nodes that wait.
const MAX_WAITING: usize = 10;

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Steps {
    /// `start` sets up the picture before the first step. Views that show the same `subject` have
    /// the same steps, so the page keeps its place from one to the other.
    #[serde(rename_all = "camelCase")]
    Recorded { subject: String, start: Box<Step>, list: Vec<Step>, ending: Ending },
    /// `offer` names an analysis, and its view that has steps.
    None { reason: String, offer: Option<(&'static str, View)> },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Ending {
    Stable,
    /// The solver went on after the last step that is recorded.
    Cut,
    /// Two types did not unify.
    Clash,
}

/// One step of a solver, and what it does to the picture. Numbers are indices into the graph.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Step {
    pub title: String,
    /// The context, or the round.
    pub place: String,
    /// `widening`, `narrowing`, `fired` or `clash`.
    pub phase: Option<&'static str>,
    /// Indices into the program's constraints.
    pub uses: Vec<usize>,
    /// The text of those, with their numbers.
    pub rules: Vec<String>,
    /// What the solver is doing, where no constraint says so.
    pub equation: String,
    /// What the step is computed from, and what it gives. A quiz hides the outcome and the changes.
    pub operands: Vec<Operand>,
    pub outcome: Vec<Operand>,
    pub changes: Vec<String>,
    /// `None` if its outcome is no state, and so can only be revealed.
    pub task: Option<Task>,
    pub worklist: Option<Vec<String>>,
    pub line: Option<usize>,
    pub node: Option<usize>,
    /// The nodes on the worklist.
    pub waiting: Vec<usize>,
    /// The edges that the step follows.
    pub along: Vec<usize>,
    pub values: Vec<(usize, Value)>,
    /// Those that appear or disappear.
    pub nodes: Vec<(usize, bool)>,
    pub edges: Vec<(usize, bool)>,
}

/// A line of a calculation, such as `⊔`, `⟦i = i + 1⟧` and `i ∈ [1, 2]`.
#[derive(Clone, Debug, Serialize)]
pub struct Operand {
    pub sign: String,
    pub name: String,
    pub value: String,
}

impl Default for Steps {
    fn default() -> Self {
        Steps::None { reason: "This picture shows a result, and has no steps.".into(), offer: None }
    }
}

impl Ending {
    pub fn cut_if(is_cut: bool) -> Self {
        if is_cut { Ending::Cut } else { Ending::Stable }
    }
}

impl Step {
    pub fn start(equation: &str) -> Self {
        Self { title: "Before the first step".into(), equation: equation.into(), ..Self::default() }
    }

    /// Drops what the page cannot show. It asks for another part when a step leaves this one.
    pub fn keep(&mut self, part: &Part) {
        let is_shown = |node: &usize| part.nodes.binary_search(node).is_ok();
        self.worklist.iter_mut().for_each(|names| names.truncate(MAX_WAITING));
        self.waiting.retain(is_shown);
        self.values.retain(|(node, _)| is_shown(node));
        self.nodes.retain(|(node, _)| is_shown(node));
        self.edges.retain(|(edge, _)| part.edges.binary_search(edge).is_ok());
    }

    /// Its words, without its effect on a picture.
    pub fn unplaced(self) -> Self {
        let (waiting, along, values, nodes, edges) = Default::default();
        Self { node: None, waiting, along, values, nodes, edges, ..self }
    }
}
