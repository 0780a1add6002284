//! Graphs, and how they are laid out and written. Nothing here knows TIP.

mod arrange;
pub mod dot;
mod flowchart;
mod grid;
mod layout;
mod maze;
pub mod plot;
mod route;
mod shelves;
pub mod svg;
mod value;

use std::collections::VecDeque;

use serde::Deserialize;
pub use value::Value;

/// How many characters fit across a slide, in type that can still be read.
pub const SLIDE_COLUMNS: usize = 76;

const CELLS_PER_NODE: usize = 20;

#[derive(Clone, Debug, Default)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    pub flow: Flow,
    pub forks: Vec<Fork>,
    pub room: Room,
}

/// How much of a slide a picture is laid out for.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Room {
    #[default]
    BesideSource,
    Half,
    Whole,
}

/// The arms of an `if` with `else`: the nodes `then..otherwise` and `otherwise..end`.
#[derive(Clone, Copy, Debug)]
pub struct Fork {
    pub then: usize,
    pub otherwise: usize,
    pub end: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Flow {
    #[default]
    Down,
    Right,
    /// The nodes are in the order of a program's text, and each function is a group.
    Program,
    /// Straight lines without arrows, each from an element to one below it.
    Hasse,
    /// Each node stands in its cell.
    Table,
    /// Trees, with each node in a row of its own, and as far in as its column says.
    Outline,
}

#[derive(Clone, Debug, Default)]
pub struct Node {
    /// The same under other settings, so that two pictures can be compared.
    pub key: String,
    pub label: String,
    /// What the worklist calls it.
    pub number: Option<usize>,
    pub shape: Shape,
    /// Starts at 1.
    pub line: Option<usize>,
    pub value: Value,
    /// The columns and rows of its largest value in any step.
    pub room: (usize, usize),
    pub is_lit: bool,
    /// It is there in some step, but not in the result.
    pub is_gone: bool,
    /// It continues the basic block of the node before it.
    pub is_folded: bool,
    pub cell: Cell,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cell {
    /// A function, a table or a tree.
    pub group: usize,
    pub row: usize,
    pub column: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Shape {
    #[default]
    Box,
    Round,
    Condition,
    /// Something that the program does not name.
    Dashed,
    /// An entry of a table.
    Entry,
    /// What a table's row or column is about.
    Heading,
    /// Text without a box.
    Caption,
    /// A fact of the exploded supergraph. One that is gone is drawn hollow.
    Dot,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Stroke {
    #[default]
    Plain,
    Call,
    Return,
    /// From a call node to its after-call node.
    Dotted,
    Bold,
    Faint,
}

#[derive(Clone, Debug, Default)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: String,
    pub stroke: Stroke,
    pub is_gone: bool,
}

impl Node {
    pub fn new(label: &str, shape: Shape) -> Self {
        Self { key: label.into(), label: value::clipped(label), shape, ..Self::default() }
    }

    /// With a label of several rows.
    pub fn stacked<'a>(rows: impl Iterator<Item = &'a str>, shape: Shape) -> Self {
        let label = Vec::from_iter(rows.map(value::clipped)).join("\n");
        Self { key: label.clone(), label, shape, ..Self::default() }
    }

    /// Makes the box large enough for a value that it will show.
    pub fn reserve(&mut self, value: &Value) {
        self.room = (self.room.0.max(value.columns()), self.room.1.max(value.rows().len()));
    }

    pub fn set_value(&mut self, value: Value) {
        self.reserve(&value);
        self.value = value;
    }
}

impl Edge {
    pub fn new(from: usize, to: usize, label: &str) -> Self {
        Self { from, to, label: value::clipped(label), ..Self::default() }
    }
}

/// Some of a graph's nodes and edges, by their indices.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    pub nodes: Vec<usize>,
    pub edges: Vec<usize>,
}

impl Graph {
    pub fn add(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// Drops what only the steps show.
    pub fn keep_result(&mut self) {
        let (mut kept, stays) = (0.., |node: &Node| !node.is_gone || node.shape == Shape::Dot);
        let index: Vec<_> =
            self.nodes.iter().map(|node| if stays(node) { kept.next() } else { None }).collect();
        self.nodes.retain(stays);
        self.edges.retain_mut(|edge| {
            let ends = index[edge.from].zip(index[edge.to]).filter(|_| !edge.is_gone);
            ends.map(|ends| (edge.from, edge.to) = ends).is_some()
        });
    }

    /// The nodes nearest to a line, with the edges between them: as many as fit in `most` nodes and
    /// twice as many edges.
    /// A table, which is quick to lay out, may have more, and keeps its rows whole.
    pub fn around(&self, line: usize, most: usize) -> Part {
        if matches!(self.flow, Flow::Table | Flow::Outline) {
            return self.rows_around(line, CELLS_PER_NODE * most);
        }
        let mut incident = vec![Vec::new(); self.nodes.len()];
        for (id, edge) in self.edges.iter().enumerate() {
            incident[edge.from].push((id, edge.to));
            incident[edge.to].push((id, edge.from));
        }
        let mut seeds: Vec<usize> = (0..self.nodes.len()).collect();
        seeds.sort_by_key(|&id| self.nodes[id].line.map_or(usize::MAX, |at| at.abs_diff(line)));
        let (mut seeds, mut queue) = (seeds.into_iter(), VecDeque::new());
        let mut is_taken = vec![false; self.nodes.len()];
        let mut part = Part { nodes: Vec::new(), edges: Vec::new() };
        while let Some(node) = queue.pop_front().or_else(|| seeds.next()) {
            if std::mem::replace(&mut is_taken[node], true) {
                continue;
            }
            let (mut inside, outside): (Vec<_>, Vec<_>) =
                incident[node].iter().partition(|(_, other)| is_taken[*other]);
            inside.dedup();
            if part.nodes.len() == most || part.edges.len() + inside.len() > 2 * most {
                break;
            }
            part.nodes.push(node);
            part.edges.extend(inside.into_iter().map(|(edge, _): (usize, usize)| edge));
            queue.extend(outside.into_iter().map(|(_, other): (usize, usize)| other));
        }
        part.nodes.sort_unstable();
        part.edges.sort_unstable();
        part
    }

    fn rows_around(&self, line: usize, most: usize) -> Part {
        let mut nodes: Vec<usize> = (0..self.nodes.len()).collect();
        let row = |id: usize| (self.nodes[id].cell.group, self.nodes[id].cell.row);
        nodes.sort_by_key(|&id| (self.nodes[id].line.map_or(0, |at| at.abs_diff(line)), row(id)));
        let torn = nodes.get(most).map(|&id| row(id)).filter(|&torn| torn != row(nodes[0]));
        nodes.truncate(most);
        nodes.retain(|&id| Some(row(id)) != torn);
        nodes.sort_unstable();
        let is_inside = |&id: &usize| {
            [self.edges[id].from, self.edges[id].to]
                .iter()
                .all(|end| nodes.binary_search(end).is_ok())
        };
        Part { edges: (0..self.edges.len()).filter(is_inside).take(4 * most).collect(), nodes }
    }

    /// The size of a program's type on a slide, where 1 is the usual size.
    pub fn scale(&self) -> f64 {
        let (nodes, edges) = ((0..self.nodes.len()).collect(), (0..self.edges.len()).collect());
        arrange::scale_at_ease(self, &Part { nodes, edges })
    }

    pub fn is_all(&self, part: &Part) -> bool {
        part.nodes.len() == self.nodes.len()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chain(length: usize) -> Graph {
        let node = |at| Node { line: Some(at + 1), ..Node::default() };
        let edges = (1..length).map(|at| Edge::new(at - 1, at, "")).collect();
        Graph { nodes: (0..length).map(node).collect(), edges, ..Graph::default() }
    }

    #[test]
    fn a_part_is_centred_on_its_line() {
        let expected = Part { nodes: vec![48, 49, 50, 51, 52], edges: vec![48, 49, 50, 51] };
        assert_eq!(chain(100).around(51, 5), expected);
    }

    #[test]
    fn a_small_graph_is_whole_even_if_it_is_not_connected() {
        let mut graph = chain(3);
        graph.edges = vec![Edge::new(2, 2, "")];
        assert_eq!(graph.around(1, 5), Part { nodes: vec![0, 1, 2], edges: vec![0] });
    }
}
