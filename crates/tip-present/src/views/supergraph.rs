//! The exploded supergraph of an IFDS or IDE analysis: a row for each node, and a dot for each fact.

use std::collections::BTreeMap;

use tip_analyses::{Dot, EdgeKind, Exploded};
use tip_ide::Snapshot;

use super::{Ending, Figure, Step, Steps};
use crate::picture::{Cell, Edge, Flow, Graph, Node, Shape, Stroke, Value};

pub fn figure(snapshot: &Snapshot) -> Result<Figure, String> {
    let exploded = snapshot.supergraph().ok_or_else(|| {
        let name = snapshot.settings().analysis.name;
        format!(
            "`{name}` has no exploded supergraph; `uninitialized`, `taint` and `copy-constant` have"
        )
    })?;
    let spelled = |text: &str| snapshot.settings().spelled(text).into_owned();
    let mut graph = Graph { flow: Flow::Table, ..Graph::default() };
    let mut dots = BTreeMap::new();
    let mut functions: Vec<_> = exploded.functions.iter().enumerate().collect();
    functions.sort_by_key(|(_, function)| function.name != "main");
    for (group, (index, function)) in functions.into_iter().enumerate() {
        let heading = |text: &str, row, column| {
            let key = format!("{} {row} {column}", function.name);
            Node { key, cell: Cell { group, row, column }, ..Node::new(text, Shape::Heading) }
        };
        let line = function.rows.first().map(|row| row.line);
        for (column, name) in
            [&function.name.to_string()].into_iter().chain(&function.facts).enumerate()
        {
            graph.add(Node { line, ..heading(name, 0, column) });
        }
        for (at, row) in function.rows.iter().enumerate() {
            graph.add(Node {
                line: Some(row.line),
                shape: Shape::Caption,
                ..heading(&row.text, at + 1, 0)
            });
            for (fact, value) in row.values.iter().enumerate() {
                let key = format!("{} {at}: {}, {}", function.name, row.text, function.facts[fact]);
                let (line, is_gone) = (Some(row.line), value.is_none());
                let mut node =
                    Node { key, line, is_gone, shape: Shape::Dot, ..heading("", at + 1, fact + 1) };
                node.set_value(Value::new(
                    value.iter().filter(|it| !it.is_empty()).map(|it| spelled(it)),
                ));
                dots.insert((index, at, fact), graph.add(node));
            }
        }
    }
    let id = |dot: &Dot| dots[&(dot.function, dot.row, dot.fact)];
    for edge in &exploded.edges {
        let stroke = match edge.kind {
            EdgeKind::Flow => Stroke::Plain,
            EdgeKind::Call => Stroke::Call,
            EdgeKind::Return => Stroke::Return,
            EdgeKind::Summary => Stroke::Bold,
            EdgeKind::Path => Stroke::Faint,
        };
        // The function of a path edge grows, so the steps tell it.
        let label =
            edge.function.as_deref().filter(|_| edge.kind != EdgeKind::Path).unwrap_or_default();
        graph
            .edges
            .push(Edge { stroke, ..Edge::new(id(&edge.from), id(&edge.to), &spelled(label)) });
    }
    let steps = steps(&exploded, &graph, spelled);
    let caption = "path edges are orange, summary edges bold".into();
    Ok(Figure { title: "Exploded supergraph".into(), caption, graph, steps, ..Figure::default() })
}

/// The dots fill as path edges reach them. IDE's values come in a second phase, so only the result has them.
fn steps(exploded: &Exploded, graph: &Graph, spelled: impl Fn(&str) -> String) -> Steps {
    let dots = graph.nodes.iter().enumerate().filter(|(_, node)| node.shape == Shape::Dot);
    let is_derived =
        |id: &usize| matches!(exploded.edges[*id].kind, EdgeKind::Path | EdgeKind::Summary);
    let start = Box::new(Step {
        nodes: dots.map(|(id, _)| (id, false)).collect(),
        edges: (0..graph.edges.len()).filter(is_derived).map(|id| (id, false)).collect(),
        ..Step::start("No fact is reached yet.")
    });
    let mut list = Vec::new();
    for step in &exploded.steps {
        let (edge, target) = (&exploded.edges[step.edge], graph.edges[step.edge].to);
        let function = &exploded.functions[edge.to.function];
        let (row, is_path) = (&function.rows[edge.to.row], edge.kind == EdgeKind::Path);
        list.push(Step {
            title: row.text.clone(),
            place: format!("in {}", function.name),
            uses: step.uses.clone(),
            changes: vec![spelled(&step.text)],
            line: Some(row.line),
            node: Some(target),
            along: step.along.clone(),
            nodes: Vec::from_iter(is_path.then_some((target, true))),
            edges: vec![(step.edge, true)],
            ..Step::default()
        });
    }
    Steps::Recorded {
        subject: "supergraph".into(),
        start,
        list,
        ending: Ending::cut_if(exploded.is_cut),
    }
}
