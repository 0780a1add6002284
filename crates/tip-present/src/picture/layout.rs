//! Places nodes with `dagre`. All of it is in terms of a graph that flows down; one that flows right
//! is transposed on the way in and on the way out.

use dagre::graph::GraphOptions;
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel};
use tip_syntax::with_room_for;

use super::Flow;

/// How far an edge from a node to itself stands out.
pub const LOOP: f64 = 24.0;

/// `dagre` recurses along paths, with a few calls for each node and edge on them.
const STACK_BYTES_PER_PART: usize = 4 << 10;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub centre: Point,
    pub width: f64,
    pub height: f64,
}

/// Where the library wants an edge to pass.
#[derive(Clone)]
pub struct Way {
    /// Indices into [`Layout::nodes`].
    pub ends: [usize; 2],
    /// Between the ends: one point in each gap and one in each rank that the edge crosses.
    pub points: Vec<Point>,
    pub label: Option<Rect>,
}

pub struct Layout {
    pub nodes: Vec<Rect>,
    pub ways: Vec<Way>,
}

impl Point {
    pub fn turned(self, flow: Flow) -> Self {
        if flow == Flow::Right { Self { x: self.y, y: self.x } } else { self }
    }
}

impl Rect {
    pub fn sized(width: f64, height: f64) -> Self {
        Self { centre: Point::default(), width, height }
    }

    pub fn turned(self, flow: Flow) -> Self {
        let size = Point { x: self.width, y: self.height }.turned(flow);
        Self { centre: self.centre.turned(flow), width: size.x, height: size.y }
    }

    pub fn left(self) -> f64 {
        self.centre.x - self.width / 2.0
    }

    pub fn right(self) -> f64 {
        self.centre.x + self.width / 2.0
    }

    pub fn top(self) -> f64 {
        self.centre.y - self.height / 2.0
    }

    pub fn bottom(self) -> f64 {
        self.centre.y + self.height / 2.0
    }
}

impl Layout {
    /// `boxes` and the ways' labels have their sizes, and get their places.
    pub fn new(boxes: &[Rect], ways: Vec<Way>, flow: Flow) -> Self {
        let turned = |way: Way| Way { label: way.label.map(|label| label.turned(flow)), ..way };
        let mut layout = Self {
            nodes: boxes.iter().map(|rect| rect.turned(flow)).collect(),
            ways: ways.into_iter().map(turned).collect(),
        };
        if !boxes.is_empty() {
            layout.place(flow);
        }
        layout
    }

    fn place(&mut self, flow: Flow) {
        let options = GraphOptions { directed: true, multigraph: true, compound: true };
        let mut placed = dagre::graph::Graph::with_options(options);
        let mut extra = vec![0.0; self.nodes.len()];
        for way in self.ways.iter().filter(|way| way.is_loop()) {
            extra[way.ends[0]] = LOOP + way.label.map_or(0.0, |label| label.width);
        }
        for (id, rect) in self.nodes.iter().enumerate() {
            let (width, height) = (rect.width + extra[id], rect.height);
            placed.set_node(name(id), Some(NodeLabel { width, height, ..NodeLabel::default() }));
        }
        for (id, way) in self.ways.iter().enumerate().filter(|(_, way)| !way.is_loop()) {
            let Rect { width, height, .. } = way.label.unwrap_or_default();
            let label =
                EdgeLabel { width, height, labelpos: LabelPos::Center, ..Default::default() };
            placed.set_edge(name(way.ends[0]), name(way.ends[1]), Some(label), Some(&name(id)));
        }
        let (nodesep, ranksep) = match flow {
            Flow::Program => (26.0, 24.0),
            Flow::Down => (30.0, 64.0),
            Flow::Right => (18.0, 72.0),
            Flow::Hasse => (20.0, 44.0),
        };
        let options = LayoutOptions {
            nodesep,
            ranksep,
            edgesep: 18.0,
            tie_keep_first: true,
            ..Default::default()
        };
        let depth = self.nodes.len() + self.ways.len();
        with_room_for(depth * STACK_BYTES_PER_PART, || dagre::layout(&mut placed, Some(options)));

        let at =
            |x: Option<f64>, y: Option<f64>| Point { x: x.unwrap_or(0.0), y: y.unwrap_or(0.0) };
        for (id, rect) in self.nodes.iter_mut().enumerate() {
            rect.centre = placed.node(&name(id)).map(|node| at(node.x, node.y)).unwrap_or_default();
            rect.centre.x -= extra[id] / 2.0;
        }
        for (id, way) in self.ways.iter_mut().enumerate() {
            let [from, to] = way.ends.map(name);
            let centre = match placed.edge(&from, &to, Some(&name(id))) {
                Some(edge) => {
                    let inner =
                        edge.points.iter().skip(1).take(edge.points.len().saturating_sub(2));
                    way.points = inner.map(|point| Point { x: point.x, y: point.y }).collect();
                    at(edge.x, edge.y)
                }
                None => {
                    let (node, label) = (self.nodes[way.ends[0]], way.label.unwrap_or_default());
                    Point { x: node.right() + LOOP + label.width / 2.0, y: node.centre.y }
                }
            };
            way.label = way.label.map(|label| Rect { centre, ..label });
        }
    }
}

impl Way {
    pub fn is_loop(&self) -> bool {
        self.ends[0] == self.ends[1]
    }
}

/// Padded, so that names sort as their numbers do.
fn name(id: usize) -> String {
    format!("{id:06}")
}
