//! The list of views, and which of them suit an analysis.

use serde::{Deserialize, Serialize};
use tip_analyses::pointers::Kind::{Andersen, Calls, Cfa, Steensgaard};
use tip_analyses::{Context, Kind, OptionName};
use tip_ide::Snapshot;

use super::{
    Cursor, Figure, Question, calls, cfg, constraints, def_use, lattice, plane, points_to,
    supergraph, system, tables, unification,
};

/// A program with more nodes does not open on a picture of all its functions.
const MAX_NODES_AT_ONCE: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum View {
    System,
    Cfg,
    Icfg,
    Supergraph,
    Unification,
    Constraints,
    Calls,
    PointsTo,
    DefUse,
    Lattice,
    Operators,
    Abstraction,
    Plane,
}

impl View {
    pub const ALL: [View; 13] = [
        View::System,
        View::Cfg,
        View::Icfg,
        View::Supergraph,
        View::Unification,
        View::Constraints,
        View::Calls,
        View::PointsTo,
        View::DefUse,
        View::Lattice,
        View::Operators,
        View::Abstraction,
        View::Plane,
    ];

    pub fn name(self) -> &'static str {
        match self {
            View::System => "system",
            View::Cfg => "cfg",
            View::Icfg => "icfg",
            View::Supergraph => "supergraph",
            View::Unification => "unification",
            View::Constraints => "constraints",
            View::Calls => "calls",
            View::PointsTo => "points-to",
            View::DefUse => "def-use",
            View::Lattice => "lattice",
            View::Operators => "operators",
            View::Abstraction => "abstraction",
            View::Plane => "plane",
        }
    }

    /// The analysis to draw it for if none is chosen, where the checker has no such picture.
    pub fn usual_analysis(self) -> Option<&'static str> {
        match self {
            View::Supergraph => Some("uninitialized"),
            View::Unification => Some("types"),
            View::Operators | View::Abstraction => Some("sign"),
            _ => None,
        }
    }

    /// Whether it tells something about the chosen analysis, and so has a tab in the page.
    pub(crate) fn suits(self, snapshot: &Snapshot) -> bool {
        let analysis = snapshot.settings().analysis;
        let is_numeric = analysis.options.contains(&OptionName::Widening);
        let has_values = is_numeric
            || matches!(analysis.name, "sign" | "extended-sign" | "constant")
            || analysis.is_script() && analysis.options.contains(&OptionName::Branches);
        match (self, analysis.kind) {
            _ if self.is_hidden(snapshot) => false,
            (View::System | View::Cfg | View::Icfg | View::Calls | View::PointsTo, _) => true,
            (View::Supergraph, _) => {
                matches!(analysis.name, "uninitialized" | "taint" | "copy-constant")
            }
            (View::Unification, kind) => matches!(
                kind,
                Kind::Types | Kind::Pointers(Steensgaard) | Kind::Constraints { unifies: true }
            ),
            (View::Constraints, kind) => {
                matches!(kind, Kind::Types | Kind::Pointers(_) | Kind::Constraints { .. })
            }
            (View::DefUse, kind) => matches!(kind, Kind::Checker | Kind::Flow(_) | Kind::DefUse),
            (View::Lattice, _) => {
                analysis.hasse.is_some()
                    || snapshot
                        .functions()
                        .next()
                        .is_some_and(|it| snapshot.lattice(it, 0).is_some())
            }
            (View::Operators, _) => {
                snapshot.functions().next().is_some_and(|it| snapshot.operator_tables(it).is_ok())
            }
            (View::Abstraction, _) => has_values,
            (View::Plane, kind) => is_numeric || matches!(kind, Kind::Checker),
        }
    }

    /// An exercise keeps only the views that can do without a result.
    fn is_hidden(self, snapshot: &Snapshot) -> bool {
        let settings = snapshot.settings();
        settings.is_exercise
            && match self {
                View::System | View::Cfg | View::Lattice | View::Operators => false,
                // Its calls are what `cfa` and the pointer analyses find.
                View::Icfg => !matches!(settings.analysis.kind, Kind::Checker | Kind::Flow(_)),
                _ => true,
            }
    }

    /// The view that has all the steps of the chosen analysis's solver.
    pub(crate) fn of_solver(snapshot: &Snapshot) -> Self {
        match snapshot.settings().analysis.kind {
            Kind::Types | Kind::Constraints { unifies: true } => View::Unification,
            Kind::Pointers(_) | Kind::Constraints { .. } => View::Constraints,
            _ if View::Supergraph.suits(snapshot) => View::Supergraph,
            _ => View::Icfg,
        }
    }

    /// The view that shows the chosen analysis best.
    pub(crate) fn usual(snapshot: &Snapshot) -> Self {
        let settings = snapshot.settings();
        let follows_calls = settings.options.context.is_some_and(|it| it != Context::None)
            && snapshot.functions().len() > 1;
        let is_small = || {
            snapshot.functions().map(|it| it.cfg().nodes.len()).sum::<usize>() <= MAX_NODES_AT_ONCE
        };
        match settings.analysis.kind {
            _ if settings.is_exercise => View::Cfg,
            Kind::Types
            | Kind::Pointers(Andersen | Steensgaard | Cfa)
            | Kind::Constraints { .. } => View::of_solver(snapshot),
            Kind::Pointers(Calls) => View::Calls,
            Kind::DefUse => View::DefUse,
            Kind::Flow(_) if (follows_calls || View::Supergraph.suits(snapshot)) && is_small() => {
                View::of_solver(snapshot)
            }
            _ => View::Cfg,
        }
    }

    /// The error says why there is nothing to draw.
    pub(crate) fn figure(self, cursor: Cursor, question: &Question) -> Result<Figure, String> {
        match self {
            _ if self.is_hidden(cursor.snapshot) => {
                Err(format!("`{}` would give the answers of this exercise away", self.name()))
            }
            View::Lattice if cursor.snapshot.settings().is_exercise => lattice::unlit(cursor),
            View::System => system::figure(cursor, question),
            View::Cfg => Ok(cfg::of_function(cursor, question)),
            View::Icfg => Ok(cfg::of_program(cursor, question)),
            View::Supergraph => supergraph::figure(cursor.snapshot),
            View::Unification => unification::figure(cursor.snapshot),
            View::Constraints => constraints::figure(cursor.snapshot),
            View::Calls => Ok(calls::figure(cursor.snapshot)),
            View::PointsTo => points_to::figure(cursor),
            View::DefUse => def_use::figure(cursor),
            View::Lattice => lattice::figure(cursor, &question.variables),
            View::Operators => tables::operators(cursor),
            View::Abstraction => tables::abstraction(cursor),
            View::Plane => plane::figure(cursor, &question.variables),
        }
    }
}
