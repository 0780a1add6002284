//! The union-find forest of a solver that unifies. Each tree is a class, written as an outline
//! with its representative on top.

use std::collections::{BTreeMap, BTreeSet};

use tip_analyses::GraphStep;
use tip_ide::Snapshot;

use super::solving::Solving;
use super::{Figure, Step};
use crate::picture::{Cell, Edge, Flow, Graph, Node, Shape, Value};

pub fn figure(snapshot: &Snapshot) -> Result<Figure, String> {
    if !Solving::unifies(snapshot) {
        let name = snapshot.settings().analysis.name;
        return Err(format!("`{name}` does not unify; `types` and `steensgaard` do"));
    }
    let solving = Solving::new(snapshot);
    let parents = solving.trace.forest();
    if parents.is_empty() {
        return Err("this program has nothing to unify".into());
    }
    let mut graph = Graph { flow: Flow::Outline, ..Graph::default() };
    for ((id, node), cell) in solving.trace.nodes.iter().enumerate().zip(outline(&parents)) {
        let shape = if node.is_term { Shape::Round } else { Shape::Box };
        let label = solving.spelled(&solving.trace.term(id));
        graph.add(Node { line: node.line, cell, ..Node::new(&label, shape) });
    }
    let mut links = vec![None; parents.len()];
    for (child, parent) in parents.iter().enumerate().filter_map(|(at, it)| Some((at, (*it)?))) {
        links[child] = Some(graph.edges.len());
        graph.edges.push(Edge::new(child, parent, ""));
    }
    // A node stands where it will end up, so it shows only once a step is about it.
    let (mut seen, mut operands) = (BTreeSet::new(), BTreeMap::<usize, Vec<String>>::new());
    let list = solving.steps(|events, step| {
        for event in events {
            let about = match *event {
                GraphStep::Merged { into, ref others } => {
                    step.edges.extend(others.iter().filter_map(|&it| Some((links[it]?, true))));
                    [&[into], &others[..]].concat()
                }
                GraphStep::Link { from, to, ref part } => {
                    let (link, all) =
                        (if part == "↑" { "" } else { ": " }, operands.entry(from).or_default());
                    all.push(solving.spelled(&format!("{part}{link}{}", solving.trace.term(to))));
                    graph.nodes[from].set_value(Value::new(all.clone()));
                    step.values.push((from, graph.nodes[from].value.clone()));
                    vec![from, to]
                }
                GraphStep::Clash { left, right, .. } => {
                    [left, right].into_iter().for_each(|id| graph.nodes[id].is_lit = true);
                    step.waiting.push(right);
                    vec![left, right]
                }
                _ => continue,
            };
            step.node = Some(about[0]);
            step.nodes.extend(about.into_iter().filter(|&id| seen.insert(id)).map(|id| (id, true)));
        }
    });
    let start = Step {
        nodes: seen.into_iter().map(|node| (node, false)).collect(),
        edges: (0..graph.edges.len()).map(|edge| (edge, false)).collect(),
        ..Step::start("Each term is in a class of its own.")
    };
    Ok(Figure {
        title: "Union-find forest".into(),
        caption: "each tree is a class, with its representative on top".into(),
        graph,
        steps: solving.recorded(start, list),
        ..Figure::default()
    })
}

/// For each node its tree, its row in that tree's outline, and its depth.
fn outline(parents: &[Option<usize>]) -> Vec<Cell> {
    let mut children = vec![Vec::new(); parents.len()];
    for (child, parent) in parents.iter().enumerate() {
        parent.iter().for_each(|&parent| children[parent].push(child));
    }
    let mut cells = vec![Cell::default(); parents.len()];
    for root in (0..parents.len()).filter(|&node| parents[node].is_none()) {
        let (mut pending, mut row) = (vec![(root, 0)], 0);
        while let Some((node, column)) = pending.pop() {
            cells[node] = Cell { group: root, row, column };
            pending.extend(children[node].iter().rev().map(|&child| (child, column + 1)));
            row += 1;
        }
    }
    cells
}
