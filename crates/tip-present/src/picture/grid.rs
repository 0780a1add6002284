//! Nodes in rows and columns: tables, the exploded supergraph, and trees written as outlines.

use std::collections::BTreeMap;

use super::arrange::{Arrangement, COLUMN, DOT, LEAST_SCALE, ROW, head_width, value_width};
use super::layout::{Point, Rect, Way};
use super::route::Curve;
use super::{Cell, Flow, Graph, Node, Part, Shape, Stroke, shelves};

/// The least cell of a dot.
const ROOM_FOR_EDGES: Point = Point { x: 44.0, y: 43.0 };
const ROOM_FOR_LABELS: Point = Point { x: 56.0, y: 48.0 };
/// Where along its edge a label may stand, the best place first.
const PLACES: [f64; 9] = [0.5, 0.6, 0.4, 0.7, 0.3, 0.8, 0.2, 0.87, 0.13];
const INDENT: f64 = 30.0;
const BETWEEN_GROUPS: Point = Point { x: 24.0, y: 20.0 };

pub fn arranged(graph: &Graph, part: &Part, ways: Vec<Way>) -> Arrangement {
    let nodes: Vec<&Node> = part.nodes.iter().map(|&id| &graph.nodes[id]).collect();
    let mut boxes = placed(graph, &nodes, &ways);
    let mut texts = boxes.clone();
    for (at, node) in nodes.iter().enumerate().filter(|(_, node)| node.shape == Shape::Dot) {
        let corner = Point {
            x: boxes[at].left() + ROOM_FOR_EDGES.x / 2.0 - DOT,
            y: boxes[at].centre.y - DOT,
        };
        boxes[at] = Rect::sized(2.0 * DOT, 2.0 * DOT).at(corner);
        texts[at] = Rect::sized(2.0 * DOT + node.room.0 as f64 * COLUMN, 2.0 * DOT).at(corner);
    }
    let (mut curves, mut labels) = (Vec::new(), Vec::new());
    for (way, &id) in ways.iter().zip(&part.edges) {
        let ([from, to], [start, end]) =
            (way.ends.map(|end| boxes[end]), way.ends.map(|end| nodes[end].cell));
        let bow = match graph.edges[id].stroke {
            Stroke::Faint => -1.0,
            Stroke::Bold => 0.5,
            _ if start.group == end.group && start.row + 1 == end.row => 0.0,
            _ => 1.0,
        };
        let curve = match graph.flow {
            Flow::Outline => elbow(from, to),
            _ => Curve::arc(from.centre, to.centre, bow, DOT + 1.0),
        };
        labels.push(way.label.and_then(|label| freest_place(label, &curve, &texts, &labels)));
        curves.push(curve);
    }
    let heads = nodes.iter().map(|node| Some(label_width(node))).collect();
    Arrangement { boxes, heads, curves, labels, blocks: Vec::new() }
}

fn label_width(node: &Node) -> f64 {
    if node.label.is_empty() { 0.0 } else { head_width(node) }
}

/// The least size of each node's cell.
fn sizes(nodes: &[&Node], ways: &[Way]) -> Vec<Rect> {
    let labelled = ways.iter().filter(|way| way.label.is_some()).map(|way| nodes[way.ends[1]].cell);
    let labelled: Vec<_> = labelled.map(|cell| (cell.group, cell.row)).collect();
    let room = if labelled.is_empty() { ROOM_FOR_EDGES } else { ROOM_FOR_LABELS };
    let size = |node: &&Node| {
        if node.shape != Shape::Dot {
            return Rect::sized(
                label_width(node) + value_width(node),
                node.room.1.max(1) as f64 * ROW + 5.0,
            );
        }
        // Labels that lead to one row may have to stand below one another.
        let labels = labelled.iter().filter(|it| **it == (node.cell.group, node.cell.row)).count();
        Rect::sized(
            room.x.max(value_width(node) + 2.0 * DOT),
            room.y + (labels.clamp(1, 3) - 1) as f64 * ROW,
        )
    };
    nodes.iter().map(size).collect()
}

/// Each node's cell.
fn placed(graph: &Graph, nodes: &[&Node], ways: &[Way]) -> Vec<Rect> {
    let groups: Vec<usize> = nodes.iter().map(|node| node.cell.group).collect();
    let has_calls = ways.iter().any(|way| groups[way.ends[0]] != groups[way.ends[1]]);
    let good_enough = if has_calls { LEAST_SCALE } else { f64::INFINITY };
    let packed = |column: &dyn Fn(Cell) -> (usize, usize)| {
        let mut boxes = sizes(nodes, ways);
        match graph.flow {
            Flow::Outline => indent(nodes, &mut boxes),
            _ => tabulate(nodes, &mut boxes, column),
        }
        (shelves::pack(&mut boxes, &groups, BETWEEN_GROUPS, graph.room, good_enough), boxes)
    };
    // The text of a callee keeps out of the way of the calls: on its right, or else under the caller's.
    let is_moved = |cell: Cell| has_calls && cell.group > 0 && cell.column == 0;
    match packed(&|cell| (cell.group, if is_moved(cell) { usize::MAX } else { cell.column })) {
        (1, _) if has_calls => packed(&|cell| (0, cell.column)).1,
        (_, boxes) => boxes,
    }
}

/// The place along an edge where its label hides the fewest labels, and then the fewest nodes.
fn freest_place(
    label: Rect,
    curve: &Curve,
    nodes: &[Rect],
    labels: &[Option<Rect>],
) -> Option<Rect> {
    let places = PLACES.iter().map(|&share| Rect { centre: curve.point_at(share), ..label });
    let raised =
        |it: Rect| Rect { centre: Point { y: it.centre.y - ROW / 2.0, ..it.centre }, ..it };
    places.clone().chain(places.map(raised)).min_by_key(|place| {
        let hides = |other: &&Rect| place.grown(Point { x: 0.0, y: 1.0 }).overlaps(**other);
        (labels.iter().flatten().filter(hides).count(), nodes.iter().filter(hides).count())
    })
}

/// Each cell grows to the width of its column and the height of its row. `column` gives a cell's table
/// and its column there.
fn tabulate(nodes: &[&Node], boxes: &mut [Rect], column: &dyn Fn(Cell) -> (usize, usize)) {
    let widths = nodes.iter().zip(&*boxes).map(|(it, rect)| (column(it.cell), rect.width));
    let columns = lanes(widths.map(|((table, column), width)| (table, column, width)));
    let rows = lanes(
        nodes.iter().zip(&*boxes).map(|(it, rect)| (it.cell.group, it.cell.row, rect.height)),
    );
    for (Node { cell, .. }, rect) in nodes.iter().zip(boxes) {
        let ((x, width), (y, height)) = (columns[&column(*cell)], rows[&(cell.group, cell.row)]);
        *rect = Rect::sized(width, height).at(Point { x, y });
    }
}

/// A node's column is its depth in its tree.
fn indent(nodes: &[&Node], boxes: &mut [Rect]) {
    let rows = lanes(
        nodes.iter().zip(&*boxes).map(|(it, rect)| (it.cell.group, it.cell.row, rect.height + 5.0)),
    );
    for (Node { cell, .. }, rect) in nodes.iter().zip(boxes) {
        *rect =
            rect.at(Point { x: cell.column as f64 * INDENT, y: rows[&(cell.group, cell.row)].0 });
    }
}

/// The start and the breadth of each row or column of each group, from those of its cells.
fn lanes(cells: impl Iterator<Item = (usize, usize, f64)>) -> BTreeMap<(usize, usize), (f64, f64)> {
    let mut lanes = BTreeMap::<_, (f64, f64)>::new();
    for (group, lane, breadth) in cells {
        let (_, most) = lanes.entry((group, lane)).or_default();
        *most = most.max(breadth);
    }
    let mut ends = BTreeMap::<usize, f64>::new();
    for ((group, _), (start, breadth)) in &mut lanes {
        let end = ends.entry(*group).or_default();
        (*start, *end) = (*end, *end + *breadth);
    }
    lanes
}

/// From a child's left side up to its parent.
fn elbow(child: Rect, parent: Rect) -> Curve {
    let (x, y) = (parent.left() + INDENT / 2.0, child.centre.y);
    Curve::around_corners(&[
        Point { x: child.left(), y },
        Point { x, y },
        Point { x, y: parent.bottom() },
    ])
}
