//! The pictures, one module each. A view says what is drawn, and never where.

mod calculation;
mod calls;
mod cfg;
mod chart;
mod constraints;
mod cursor;
mod dataflow;
mod def_use;
mod diagram;
mod exercise;
mod lattice;
mod lens;
mod plane;
mod points_to;
mod solving;
mod steps;
mod supergraph;
mod system;
mod tables;
mod unification;
mod view;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use tip_ir::NodeId;

pub use self::cursor::Cursor;
pub use self::exercise::Task;
pub use self::steps::{Ending, Operand, Step, Steps};
pub use self::view::View;
use crate::picture::plot::Plot;
use crate::picture::{Graph, Room};

/// What to draw.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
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
    /// Whether a CFG's nodes show their whole states, or what they change. `None` is whichever fits.
    pub is_whole: Option<bool>,
    /// Whether straight-line code is folded into basic blocks. `None` is whichever fits.
    pub is_folded: Option<bool>,
    /// The variables that every node shows, besides what it changes.
    pub pins: Vec<String>,
    /// In a CFG, the nodes that a student has taken from the worklist. `None` is the solver's own order.
    pub picks: Option<Vec<NodeId>>,
    pub room: Room,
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
    pub detail: Option<Detail>,
    /// For each node, what a quiz needs to work out its value.
    pub givens: BTreeMap<usize, Vec<Operand>>,
    /// For each node, what an answer about it is marked against.
    pub tasks: BTreeMap<usize, Task>,
    pub by_hand: Option<ByHand>,
}

/// How a student's order of the worklist compares with the solver's.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct ByHand {
    /// How many steps each takes to empty the worklist.
    pub ascent: usize,
    pub usual: usize,
    /// Both end with the same states.
    pub is_same: bool,
}

/// How much a CFG shows.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Detail {
    pub is_whole: bool,
    pub is_folded: bool,
    pub pinnable: Vec<String>,
}
