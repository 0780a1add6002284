//! Places nodes with `dagre`. All of it is in terms of a graph that flows down; one that flows right
//! is transposed on the way in and on the way out.

use dagre::graph::GraphOptions;
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel};
use tip_syntax::with_room_for;

use super::Flow;

/// How far an edge from a node to itself stands out.
pub const LOOP: f64 = 24.0;

const BETWEEN_ELEMENTS: f64 = 14.0;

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
    pub fn distance(self, other: Self) -> f64 {
        (other.x - self.x).hypot(other.y - self.y)
    }

    /// The point that lies this far from here on the way to `other`.
    pub fn towards(self, other: Self, distance: f64) -> Self {
        let share = distance / self.distance(other).max(f64::EPSILON);
        Self { x: self.x + share * (other.x - self.x), y: self.y + share * (other.y - self.y) }
    }

    pub fn turned(self, flow: Flow) -> Self {
        if flow == Flow::Right { Self { x: self.y, y: self.x } } else { self }
    }
}

impl Rect {
    pub fn sized(width: f64, height: f64) -> Self {
        Self { centre: Point::default(), width, height }
    }

    /// The least one that holds all of these.
    pub fn around(rects: impl Iterator<Item = Rect>) -> Self {
        let [left, top, right, bottom] = rects
            .map(|rect| [rect.left(), rect.top(), rect.right(), rect.bottom()])
            .reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])])
            .unwrap_or_default();
        Self::sized(right - left, bottom - top).at(Point { x: left, y: top })
    }

    /// With its top left corner here.
    pub fn at(self, corner: Point) -> Self {
        let centre = Point { x: corner.x + self.width / 2.0, y: corner.y + self.height / 2.0 };
        Self { centre, ..self }
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.left().max(other.left()) < self.right().min(other.right())
            && self.top().max(other.top()) < self.bottom().min(other.bottom())
    }

    /// By this much on each side.
    pub fn grown(self, by: Point) -> Self {
        Self { width: self.width + 2.0 * by.x, height: self.height + 2.0 * by.y, ..self }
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
        // An edge that skips a rank has more than one point, and needs the lane that it was given.
        if flow == Flow::Hasse && layout.ways.iter().all(|way| way.points.len() <= 1) {
            layout.centre_ranks();
        }
        layout
    }

    /// Makes a diagram as symmetric as its lattice. A node without edges is a legend, and stands by the top.
    fn centre_ranks(&mut self) {
        let is_linked = |id: &usize| self.ways.iter().any(|way| way.ends.contains(id));
        let (mut linked, legends): (Vec<_>, Vec<_>) = (0..self.nodes.len()).partition(is_linked);
        let old = self.nodes.clone();
        linked.sort_by_key(|&id| [old[id].centre.y, old[id].centre.x].map(|it| it.round() as i64));
        for rank in linked.chunk_by(|&a, &b| (old[a].centre.y - old[b].centre.y).abs() < 1.0) {
            let pitch = |id: &usize| old[*id].width + BETWEEN_ELEMENTS;
            let mut left = -rank.iter().map(pitch).sum::<f64>() / 2.0;
            for id in rank {
                self.nodes[*id].centre.x = left + pitch(id) / 2.0;
                left += pitch(id);
            }
        }
        let Some(top) = linked.first().map(|&id| self.nodes[id]) else { return };
        for id in legends {
            self.nodes[id] =
                old[id].at(Point { x: top.right() + 40.0, y: top.bottom() - old[id].height });
        }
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
            Flow::Right => (18.0, 72.0),
            Flow::Hasse => (BETWEEN_ELEMENTS, 44.0),
            _ => (30.0, 64.0),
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
