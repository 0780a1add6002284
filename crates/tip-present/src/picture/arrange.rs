//! Sizes the boxes, and tries a few arrangements to find the one whose type is largest on a slide.
//!
//! All type is monospaced, so the size of a text is known without its font.

use unicode_width::UnicodeWidthStr;

use super::layout::{Layout, Point, Rect, Way};
use super::route::{self, Curve};
use super::{Flow, Graph, Node, Part, lanes};

/// The sizes of a character of `picture.css`'s ordinary and small type.
pub const COLUMN: f64 = 10.9;
pub const ROW: f64 = 23.0;
pub const SMALL_COLUMN: f64 = 9.1;
pub const PADDING: f64 = 12.0;
const MARGIN: f64 = 12.0;
/// The room for a picture on a 1280×720 screen.
const SLIDE: Point = Point { x: 760.0, y: 600.0 };

/// A graph with more edges fits no slide, and each layout of it takes long.
const MAX_EDGES_TO_RETRY: usize = 100;

/// In the order of the [`Part`].
pub struct Arrangement {
    pub boxes: Vec<Rect>,
    /// For each box, the width of the part that holds the label. `None` if the value is below the label.
    pub heads: Vec<Option<f64>>,
    pub curves: Vec<Curve>,
    pub labels: Vec<Option<Rect>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Beside,
    Below,
    /// Beside, and all boxes alike.
    Column,
}

pub fn number_width(node: &Node) -> f64 {
    node.number.map_or(0.0, |number| number.to_string().len() as f64 * SMALL_COLUMN + 8.0)
}

fn head_width(node: &Node) -> f64 {
    2.0 * PADDING + number_width(node) + node.label.width() as f64 * COLUMN
}

fn value_width(node: &Node) -> f64 {
    if node.room.0 == 0 { 0.0 } else { 2.0 * PADDING + node.room.0 as f64 * COLUMN }
}

impl Arrangement {
    pub fn best(graph: &Graph, part: &Part) -> Option<Self> {
        let mut candidates = match graph.flow {
            Flow::Program => vec![(Style::Column, Flow::Program)],
            _ => Vec::new(),
        };
        let flows =
            [graph.flow].into_iter().chain((graph.flow == Flow::Right).then_some(Flow::Down));
        let has_values = part.nodes.iter().any(|&id| graph.nodes[id].room.0 > 0);
        for flow in flows {
            candidates.push((Style::Beside, flow));
            candidates.extend(has_values.then_some((Style::Below, flow)));
        }
        let mut best: Option<(f64, Self)> = None;
        for (style, flow) in candidates {
            let Some(next) = Self::new(graph, part, style, flow) else { continue };
            let [.., width, height] = next.view_box();
            // What is too tall anyway scrolls, and then only the width counts.
            let scale = (SLIDE.x / width).min((SLIDE.y / height).max(0.7));
            if scale >= 1.0 || part.edges.len() > MAX_EDGES_TO_RETRY {
                return Some(next);
            }
            if best.as_ref().is_none_or(|(known, _)| scale > 1.05 * known) {
                best = Some((scale, next));
            }
        }
        best.map(|(_, arrangement)| arrangement)
    }

    fn new(graph: &Graph, part: &Part, style: Style, flow: Flow) -> Option<Self> {
        let nodes = || part.nodes.iter().map(|&id| &graph.nodes[id]);
        let widest = [head_width, value_width].map(|width| nodes().map(width).fold(0.0, f64::max));
        let measure = |node: &Node| {
            let [head, value] =
                if style == Style::Column { widest } else { [head_width(node), value_width(node)] };
            let height = node.room.1.max(1) as f64 * ROW + 10.0;
            match style {
                Style::Below if value > 0.0 => (Rect::sized(head.max(value), height + ROW), None),
                _ => (Rect::sized(head + value, height), Some(head)),
            }
        };
        let (boxes, heads): (Vec<_>, Vec<_>) = nodes().map(measure).unzip();
        let way = |&id: &usize| {
            let edge = &graph.edges[id];
            let width = edge.label.width() as f64 * SMALL_COLUMN + 8.0;
            Way {
                ends: [edge.from, edge.to].map(|end| part.nodes.partition_point(|&it| it < end)),
                points: Vec::new(),
                label: (!edge.label.is_empty()).then(|| Rect::sized(width, 18.0)),
            }
        };
        let ways: Vec<_> = part.edges.iter().map(way).collect();
        let (layout, mut curves) = if style == Style::Column {
            lanes::column(&boxes, &ways)?
        } else {
            let layout = Layout::new(&boxes, ways, flow);
            let curves = route::curves(&layout, flow);
            (layout, curves)
        };
        curves.iter_mut().flat_map(|curve| &mut curve.0).for_each(|at| *at = at.turned(flow));
        Some(Self {
            boxes: layout.nodes.iter().map(|rect| rect.turned(flow)).collect(),
            labels: layout.ways.iter().map(|way| Some(way.label?.turned(flow))).collect(),
            heads,
            curves,
        })
    }

    /// Left, top, width and height.
    pub fn view_box(&self) -> [f64; 4] {
        let points = self.curves.iter().flat_map(|curve| &curve.0);
        let rects = (self.boxes.iter().chain(self.labels.iter().flatten()).copied())
            .chain(points.map(|&centre| Rect { centre, ..Rect::default() }));
        let [left, top, right, bottom] = rects
            .map(|rect| [rect.left(), rect.top(), rect.right(), rect.bottom()])
            .reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])])
            .unwrap_or_default();
        [left - MARGIN, top - MARGIN, right - left + 2.0 * MARGIN, bottom - top + 2.0 * MARGIN]
    }
}
