//! The points-to graph: that of the whole program, or for `points-to` the heap's shape at the cursor.

use std::collections::{BTreeMap, BTreeSet};

use tip_analyses::pointers::Kind as Method;
use tip_analyses::{Facts, Kind, Pointers, Shown, Side};
use tip_db::pointers;
use tip_ide::{Located, Snapshot};

use super::{Cursor, Figure, Scope, Steps, View};
use crate::picture::{Edge, Flow, Graph, Node, Shape};

pub fn figure(cursor: Cursor) -> Result<Figure, String> {
    let snapshot = cursor.snapshot;
    let (facts, figure) = match snapshot.settings().analysis.name {
        "points-to" => at_cursor(cursor)?,
        name if matches!(snapshot.settings().analysis.kind, Kind::Constraints { .. }) => {
            let (facts, figure) = (snapshot.all_facts().unwrap_or_default(), Figure::default());
            let (title, caption) =
                ("Points-to graph".into(), format!("for the whole program, by {name}"));
            let reason = "The solver's steps are in another view.".into();
            let steps = Steps::None { reason, offer: Some((name, View::of_solver(snapshot))) };
            (facts, Figure { title, caption, steps, ..figure })
        }
        _ => of_program(snapshot),
    };
    let graph = graph(&facts, &CellLines::new(snapshot));
    if graph.edges.is_empty() {
        return Err("nothing points to anything here".into());
    }
    Ok(Figure { graph, ..figure })
}

/// The pointer analysis that is chosen, or else the one that the chosen analysis relies on.
pub fn method(snapshot: &Snapshot) -> (Method, &'static str) {
    let settings = snapshot.settings();
    match (settings.analysis.kind, settings.options.pointers) {
        (Kind::Pointers(Method::Andersen | Method::Calls), _) => (Method::Andersen, "Andersen"),
        (Kind::Pointers(Method::Steensgaard), _) | (_, Pointers::Steensgaard) => {
            (Method::Steensgaard, "Steensgaard")
        }
        _ => (Method::Andersen, "Andersen"),
    }
}

/// The settings' options, without those that were meant for a dataflow analysis.
pub fn options(snapshot: &Snapshot) -> tip_analyses::Options {
    let settings = snapshot.settings();
    if matches!(settings.analysis.kind, Kind::Pointers(_)) {
        settings.options
    } else {
        Default::default()
    }
}

fn of_program(snapshot: &Snapshot) -> (Facts, Figure) {
    let (kind, name) = match snapshot.settings().analysis.kind {
        Kind::Pointers(Method::Cfa) => (Method::Cfa, "the cubic algorithm"),
        _ => method(snapshot),
    };
    let (mut facts, _) =
        pointers::pointer_facts(snapshot.db(), kind, options(snapshot), &snapshot.labels());
    // A variable gets a node for each context of its function.
    let mut joined = BTreeSet::new();
    for function in snapshot.functions() {
        for (context, own) in snapshot.facts_by_context(function, &snapshot.labels()) {
            joined.extend(own.iter().map(|(cell, _)| cell.clone()));
            facts.extend(
                own.into_iter().map(|(cell, targets)| (format!("{cell}[{context}]"), targets)),
            );
        }
    }
    facts.retain(|(cell, _)| !joined.contains(cell));
    let (title, caption) = ("Points-to graph".into(), format!("for the whole program, by {name}"));
    let solver = match kind {
        Method::Steensgaard => "steensgaard",
        Method::Cfa => "cfa",
        _ => "andersen",
    };
    let offer = Some((solver, View::Constraints));
    let steps =
        Steps::None { reason: "The solver's steps are on the constraint graph.".into(), offer };
    (facts, Figure { title, caption, steps, ..Figure::default() })
}

fn at_cursor(cursor: Cursor) -> Result<(Facts, Figure), String> {
    let labels = cursor.snapshot.labels();
    let states = cursor.snapshot.states(cursor.function);
    let state = states.map(|states| states.view().state(cursor.node, Side::After, None, &labels));
    let Some(Shown::Map(rows)) = state else { return Err("this line is unreachable".into()) };
    let facts = rows.into_iter().map(|(row, value)| (row.to_string(), value)).collect();
    let (title, caption) = ("The heap's shape".into(), format!("after {}", cursor.node_text()));
    let steps = Steps::None {
        reason: "The solver's steps are on the CFG.".into(),
        offer: Some(("points-to", View::Cfg)),
    };
    Ok((facts, Figure { title, caption, scope: Scope::Line, steps, ..Figure::default() }))
}

/// What `alloc@3.next` points to is drawn as an edge `next` from `alloc@3`.
fn graph(facts: &Facts, lines: &CellLines) -> Graph {
    let mut graph = Graph { flow: Flow::Right, ..Graph::default() };
    let mut ids = BTreeMap::new();
    let mut node = |graph: &mut Graph, cell: &str| {
        *ids.entry(cell.to_string()).or_insert_with(|| {
            let shape = if cell.starts_with("alloc@") { Shape::Round } else { Shape::Box };
            graph.add(Node { line: lines.of(cell), ..Node::new(cell, shape) })
        })
    };
    for (cell, targets) in facts {
        let Some(targets) = targets.members() else { continue };
        let (owner, field) =
            cell.split_once('.').filter(|_| cell.starts_with("alloc@")).unwrap_or((cell, ""));
        for target in &targets {
            let (from, to) = (node(&mut graph, owner), node(&mut graph, target));
            graph.edges.push(Edge::new(from, to, field));
        }
    }
    graph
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
