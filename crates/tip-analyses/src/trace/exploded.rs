//! The exploded supergraph of an IFDS or IDE analysis, and the steps of its tabulation.

use tip_ir::ast::ExprId;
use tip_ir::{Name, NodeId};

use super::Table;
use super::table::numbers;
use crate::ProgramConstraint;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Exploded {
    pub functions: Vec<ExplodedFunction>,
    pub edges: Vec<ExplodedEdge>,
    pub steps: Vec<ExplodedStep>,
    /// Functions or steps are missing, as there are too many.
    pub is_cut: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExplodedFunction {
    pub name: Name,
    /// The first is `0`.
    pub facts: Vec<String>,
    /// The first is the entry, and the last the exit if any edge leads there.
    pub rows: Vec<ExplodedRow>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExplodedRow {
    pub node: NodeId,
    pub text: String,
    pub line: usize,
    pub kind: RowKind,
    /// The call, if it is a call node.
    pub call: Option<ExprId>,
    /// By fact: `None` if no path reaches it, and else its value, which is empty for IFDS.
    pub values: Vec<Option<String>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RowKind {
    Plain,
    Call,
    AfterCall,
}

/// A fact after a row's node. All three are indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Dot {
    pub function: usize,
    pub row: usize,
    pub fact: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExplodedEdge {
    pub from: Dot,
    pub to: Dot,
    pub kind: EdgeKind,
    /// Such as `λv.5`. `None` for the identity, and in IFDS.
    pub function: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum EdgeKind {
    /// Within a function, which includes those that pass a call by.
    Flow,
    Call,
    Return,
    /// From a call node to its after-call node, through the callee.
    Summary,
    /// From the entry, along a path on which calls and returns match.
    Path,
}

/// A path edge or a summary edge is found, or its function grows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExplodedStep {
    pub edge: usize,
    /// Its function after this step.
    pub function: Option<String>,
    /// The edges that it was made of.
    pub along: Vec<usize>,
    /// Indices into the program's constraints.
    pub uses: Vec<usize>,
    pub text: String,
}

impl Exploded {
    /// Such as `⟨x = 1, y⟩`.
    pub fn dot(&self, dot: Dot) -> String {
        let function = &self.functions[dot.function];
        format!("⟨{}, {}⟩", function.rows[dot.row].text, function.facts[dot.fact])
    }

    pub fn edge(&self, edge: usize, function: Option<&str>) -> String {
        let ExplodedEdge { from, to, kind, .. } = self.edges[edge];
        let arrow = if matches!(kind, EdgeKind::Path | EdgeKind::Summary) { "⇝" } else { "→" };
        let function = function.map(|it| format!(" by {it}")).unwrap_or_default();
        format!("{} {arrow} {}{function}", self.dot(from), self.dot(to))
    }

    /// Tells each step which of the program's constraints it uses.
    pub fn link(&mut self, constraints: &[ProgramConstraint]) {
        let mut by_place = rustc_hash::FxHashMap::<_, Vec<usize>>::default();
        for (index, it) in constraints.iter().enumerate() {
            by_place.entry((&it.function, it.node, it.call)).or_default().push(index);
        }
        for step in &mut self.steps {
            let to = self.edges[step.edge].to;
            let (function, row) =
                (&self.functions[to.function], &self.functions[to.function].rows[to.row]);
            step.uses = by_place
                .get(&(&function.name, Some(row.node), row.call))
                .cloned()
                .unwrap_or_default();
        }
    }

    pub fn table(&self) -> Table {
        let row = |(number, step): (usize, &ExplodedStep)| {
            let kind =
                if self.edges[step.edge].kind == EdgeKind::Path { "path" } else { "summary" };
            let along = step.along.iter().map(|&it| {
                self.edge(
                    it,
                    self.edges[it]
                        .function
                        .as_deref()
                        .filter(|_| self.edges[it].kind != EdgeKind::Path),
                )
            });
            [
                (number + 1).to_string(),
                kind.into(),
                self.edge(step.edge, step.function.as_deref()),
                numbers(&step.uses),
                along.collect::<Vec<_>>().join("; "),
            ]
        };
        Table::new(["step", "kind", "edge", "uses", "from"], self.steps.iter().enumerate().map(row))
    }
}
