//! The pictures, one module each. A view says what is drawn, and never where.

mod calls;
mod cfg;
mod constraints;
mod cursor;
mod dataflow;
mod def_use;
mod lattice;
mod plane;
mod points_to;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use tip_analyses::Kind;
use tip_ide::{Located, Snapshot};
use tip_ir::NodeId;

pub use self::cursor::Cursor;
use crate::picture::plot::Plot;
use crate::picture::{Graph, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum View {
    Cfg,
    Icfg,
    Calls,
    PointsTo,
    Constraints,
    DefUse,
    Lattice,
    Plane,
}

/// What to draw.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub struct Question {
    /// `None` leaves it to the analysis.
    pub view: Option<View>,
    /// The cursor. Lines start at 1; 0 means the last statement of `function`.
    pub line: usize,
    /// `None` means `main`.
    pub function: Option<String>,
    /// Tells apart the nodes on one line.
    pub node: Option<NodeId>,
    /// The variable whose value the lattice shows, or the two on the plane's axes.
    pub variables: Vec<String>,
}

/// What a figure depends on, of the cursor's place.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scope {
    #[default]
    Program,
    Function,
    Line,
}

#[derive(Default)]
pub struct Figure {
    pub title: String,
    /// How to read it.
    pub caption: String,
    pub scope: Scope,
    pub graph: Graph,
    /// Stands in for the graph.
    pub plot: Option<Plot>,
    pub steps: Steps,
    /// The variables that can be chosen, and those that are.
    pub variables: Vec<String>,
    pub chosen: Vec<String>,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Steps {
    /// `start` sets up the picture before the first step.
    #[serde(rename_all = "camelCase")]
    Recorded { start: Box<Step>, list: Vec<Step>, is_cut: bool },
    /// `offer` names an analysis whose usual view has steps.
    None { reason: String, offer: Option<&'static str> },
}

/// One step of a solver, and what it does to the picture. Numbers are indices into the graph.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Step {
    pub title: String,
    /// The context, or the round.
    pub place: String,
    /// `widening` or `narrowing`.
    pub phase: Option<&'static str>,
    pub equation: String,
    pub changes: Vec<String>,
    pub worklist: Option<Vec<String>>,
    pub line: Option<usize>,
    pub node: Option<usize>,
    /// The nodes on the worklist.
    pub waiting: Vec<usize>,
    pub values: Vec<(usize, Value)>,
    /// Those that appear or disappear.
    pub nodes: Vec<(usize, bool)>,
    pub edges: Vec<(usize, bool)>,
}

impl Default for Steps {
    fn default() -> Self {
        Steps::None { reason: "This picture shows a result, and has no steps.".into(), offer: None }
    }
}

impl View {
    pub const ALL: [View; 8] = [
        View::Cfg,
        View::Icfg,
        View::Calls,
        View::PointsTo,
        View::Constraints,
        View::DefUse,
        View::Lattice,
        View::Plane,
    ];

    pub fn name(self) -> &'static str {
        match self {
            View::Cfg => "cfg",
            View::Icfg => "icfg",
            View::Calls => "calls",
            View::PointsTo => "points-to",
            View::Constraints => "constraints",
            View::DefUse => "def-use",
            View::Lattice => "lattice",
            View::Plane => "plane",
        }
    }

    /// The view that shows the chosen analysis best.
    pub(crate) fn usual(snapshot: &Snapshot) -> Self {
        use tip_analyses::pointers::Kind::*;
        match snapshot.settings().analysis.kind {
            Kind::Pointers(Andersen | Steensgaard) => View::Constraints,
            Kind::Pointers(Cfa) => View::PointsTo,
            Kind::Pointers(Calls) => View::Calls,
            Kind::DefUse => View::DefUse,
            _ => View::Cfg,
        }
    }

    /// The error says why there is nothing to draw.
    pub(crate) fn figure(self, cursor: Cursor, variables: &[String]) -> Result<Figure, String> {
        match self {
            View::Cfg => Ok(cfg::of_function(cursor)),
            View::Icfg => Ok(cfg::of_program(cursor)),
            View::Calls => Ok(calls::figure(cursor.snapshot)),
            View::PointsTo => points_to::figure(cursor),
            View::Constraints => constraints::figure(cursor.snapshot),
            View::DefUse => def_use::figure(cursor),
            View::Lattice => lattice::figure(cursor, variables),
            View::Plane => plane::figure(cursor, variables),
        }
    }
}

/// Finds the line that declares or allocates a cell, from a name such as `main.x` or `alloc@3.next`.
struct CellLines(BTreeMap<String, usize>);

impl CellLines {
    fn new(snapshot: &Snapshot) -> Self {
        let line = |function: Located| {
            (function.key().to_string(), snapshot.line_number(function.name_span()))
        };
        Self(snapshot.functions().map(line).collect())
    }

    fn of(&self, cell: &str) -> Option<usize> {
        match cell.strip_prefix("alloc@") {
            Some(rest) => rest.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok(),
            None => self.0.get(cell.split(['.', ':', '[', ' ']).next()?).copied(),
        }
    }
}
