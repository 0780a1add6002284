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
const PLACES: [f64; 7] = [0.5, 0.6, 0.4, 0.7, 0.3, 0.8, 0.2];
const INDENT: f64 = 30.0;

pub fn arranged(graph: &Graph, part: &Part, ways: Vec<Way>) -> Arrangement {
    let nodes: Vec<&Node> = part.nodes.iter().map(|&id| &graph.nodes[id]).collect();
    let head = |node: &Node| if node.label.is_empty() { 0.0 } else { head_width(node) };
    let room =
        if ways.iter().any(|way| way.label.is_some()) { ROOM_FOR_LABELS } else { ROOM_FOR_EDGES };
    let size = |node: &&Node| match node.shape {
        Shape::Dot => Rect::sized(room.x.max(value_width(node) + 2.0 * DOT), room.y),
        _ => Rect::sized(head(node) + value_width(node), node.room.1.max(1) as f64 * ROW + 5.0),
    };
    let groups: Vec<usize> = nodes.iter().map(|node| node.cell.group).collect();
    let has_calls = ways.iter().any(|way| groups[way.ends[0]] != groups[way.ends[1]]);
    let placed = |column: &dyn Fn(Cell) -> (usize, usize)| {
        let mut boxes: Vec<Rect> = nodes.iter().map(size).collect();
        match graph.flow {
            Flow::Outline => indent(&nodes, &mut boxes),
            _ => tabulate(&nodes, &mut boxes, column),
        }
        let good_enough = if has_calls { LEAST_SCALE } else { f64::INFINITY };
        let columns =
            shelves::pack(&mut boxes, &groups, Point { x: 24.0, y: 20.0 }, graph.room, good_enough);
        (boxes, columns)
    };
    // The text of a callee keeps out of the way of the calls: on its right, or else under the caller's.
    let is_moved = |cell: Cell| has_calls && cell.group > 0 && cell.column == 0;
    let (mut boxes, columns) =
        placed(&|cell| (cell.group, if is_moved(cell) { usize::MAX } else { cell.column }));
    if has_calls && columns == 1 {
        (boxes, _) = placed(&|cell| (0, cell.column));
    }
    for (rect, _) in boxes.iter_mut().zip(&nodes).filter(|(_, node)| node.shape == Shape::Dot) {
        let centre = Point { x: rect.left() + 22.0, ..rect.centre };
        *rect = Rect { centre, ..Rect::sized(2.0 * DOT, 2.0 * DOT) };
    }
    let with_value = |(rect, node): (&Rect, &&Node)| {
        let half = if node.shape == Shape::Dot { node.room.0 as f64 * COLUMN / 2.0 } else { 0.0 };
        Rect {
            centre: Point { x: rect.centre.x + half, ..rect.centre },
            ..rect.grown(Point { x: half, y: 2.0 })
        }
    };
    let taken: Vec<Rect> = boxes.iter().zip(&nodes).map(with_value).collect();
    let (mut curves, mut labels) = (Vec::new(), Vec::<Option<Rect>>::new());
    for (way, &id) in ways.iter().zip(&part.edges) {
        let [from, to] = way.ends.map(|end| boxes[end]);
        let curve = match graph.flow {
            Flow::Outline => elbow(from, to),
            _ => {
                let [start, end] = way.ends.map(|end| nodes[end].cell);
                let is_next = start.group == end.group && start.row + 1 == end.row;
                let bow = match graph.edges[id].stroke {
                    Stroke::Faint => -1.0,
                    Stroke::Bold => 0.5,
                    _ if is_next => 0.0,
                    _ => 1.0,
                };
                Curve::arc(from.centre, to.centre, bow, DOT + 1.0)
            }
        };
        labels.push(way.label.map(|label| {
            let places = PLACES.map(|share| Rect { centre: curve.point_at(share), ..label });
            let is_free =
                |place: &Rect| !labels.iter().flatten().chain(&taken).any(|it| place.overlaps(*it));
            places.into_iter().find(is_free).unwrap_or(places[0])
        }));
        curves.push(curve);
    }
    let heads = nodes.iter().map(|node| Some(head(node))).collect();
    Arrangement { boxes, heads, curves, labels, blocks: Vec::new() }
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
