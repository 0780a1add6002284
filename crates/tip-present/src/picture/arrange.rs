//! Sizes the boxes, and tries a few arrangements to find the one whose type is largest on a slide.
//!
//! All type is monospaced, so the size of a text is known without its font.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::flowchart::{Flowchart, Style};
use super::layout::{Layout, Point, Rect, Way};
use super::route::{self, Curve};
use super::{Flow, Graph, Node, Part, Room, grid};

/// The sizes of a character of `picture.css`'s ordinary and small type.
pub const COLUMN: f64 = 10.9;
pub const ROW: f64 = 23.0;
pub const SMALL_COLUMN: f64 = 9.1;
pub const PADDING: f64 = 10.0;
/// The radius of a dot.
pub const DOT: f64 = 7.0;
const MARGIN: Point = Point { x: 8.0, y: 8.0 };
/// The page scrolls a picture rather than make it smaller than this.
pub const LEAST_SCALE: f64 = 0.8;

/// A graph with more edges fits no slide, and each layout of it takes long.
const MAX_EDGES_TO_RETRY: usize = 100;

/// In the order of the [`Part`].
pub struct Arrangement {
    pub boxes: Vec<Rect>,
    /// For each box, the width of the part that holds the label. `None` if the value is below the label.
    pub heads: Vec<Option<f64>>,
    /// Empty for an edge inside a basic block.
    pub curves: Vec<Curve>,
    pub labels: Vec<Option<Rect>>,
    /// The boxes of each basic block.
    pub blocks: Vec<Range<usize>>,
}

pub fn number_width(node: &Node) -> f64 {
    node.number.map_or(0.0, |number| number.to_string().len() as f64 * SMALL_COLUMN + 8.0)
}

pub fn head_width(node: &Node) -> f64 {
    let columns = node.label.lines().map(str::width).max().unwrap_or(0);
    2.0 * PADDING + number_width(node) + columns as f64 * COLUMN
}

pub fn value_width(node: &Node) -> f64 {
    if node.room.0 == 0 { 0.0 } else { 2.0 * PADDING + node.room.0 as f64 * COLUMN }
}

/// How large a picture of this extent can be on a slide. Of those that must scroll, one that
/// scrolls only down comes first, and then the shorter.
pub fn scale_of(extent: Rect, room: Room) -> f64 {
    // On a screen of 1280×720.
    let slide = match room {
        Room::BesideSource => Point { x: 790.0, y: 600.0 },
        Room::Half => Point { x: 630.0, y: 550.0 },
        Room::Whole => Point { x: 1270.0, y: 560.0 },
    };
    let extent = extent.grown(MARGIN);
    let (across, down) = (slide.x / extent.width, slide.y / extent.height);
    across.min(down.max(0.9 * LEAST_SCALE + 0.1 * down))
}

/// The first that fits as it is, or else the largest. A later one must be clearly larger.
fn best<T>(candidates: impl Iterator<Item = (f64, T)>) -> Option<(f64, T)> {
    let mut best: Option<(f64, T)> = None;
    for (scale, next) in candidates {
        if best.as_ref().is_none_or(|(known, _)| scale > 1.03 * known) {
            best = Some((scale, next));
        }
        if scale >= 1.0 {
            break;
        }
    }
    best
}

fn ways(graph: &Graph, part: &Part) -> Vec<Way> {
    let way = |&id: &usize| {
        let edge = &graph.edges[id];
        let width = edge.label.width() as f64 * SMALL_COLUMN + 8.0;
        Way {
            ends: [edge.from, edge.to].map(|end| part.nodes.partition_point(|&it| it < end)),
            points: Vec::new(),
            label: (!edge.label.is_empty()).then(|| Rect::sized(width, 17.0)),
        }
    };
    part.edges.iter().map(way).collect()
}

/// A program's best flowchart of these styles, without its edges yet, and the scale at which it fits a slide.
fn flowchart<'g>(graph: &'g Graph, part: &Part, styles: &[Style]) -> Option<(f64, Flowchart<'g>)> {
    let charts = styles.iter().map(|&it| Flowchart::new(graph, part, ways(graph, part), it));
    best(charts.map(|chart| (scale_of(chart.extent(), graph.room), chart)))
}

/// The scale at which a program fits a slide without being squeezed.
pub fn scale_at_ease(graph: &Graph, part: &Part) -> f64 {
    let styles = Vec::from_iter(Style::ALL.into_iter().filter(|style| !style.is_squeezed()));
    flowchart(graph, part, &styles).map_or(1.0, |(scale, _)| scale)
}

impl Arrangement {
    pub fn best(graph: &Graph, part: &Part) -> Option<Self> {
        let flows: &[Flow] = match graph.flow {
            Flow::Table | Flow::Outline => {
                return Some(grid::arranged(graph, part, ways(graph, part)));
            }
            Flow::Program => match flowchart(graph, part, &Style::ALL)?.1.arranged() {
                None => &[Flow::Down],
                chart => return chart,
            },
            Flow::Right => &[Flow::Right, Flow::Down],
            Flow::Down | Flow::Hasse => &[graph.flow],
        };
        let has_values = part.nodes.iter().any(|&id| graph.nodes[id].room.0 > 0);
        let styles = flows.iter().flat_map(|&flow| [(flow, false), (flow, true)]);
        let styles = styles.filter(|&(_, is_below)| has_values || !is_below);
        let tries = if part.edges.len() > MAX_EDGES_TO_RETRY { 1 } else { usize::MAX };
        let all =
            styles.take(tries).map(|(flow, is_below)| Self::layered(graph, part, flow, is_below));
        best(all.map(|it| (scale_of(it.extent(), graph.room), it)))
            .map(|(_, arrangement)| arrangement)
    }

    fn layered(graph: &Graph, part: &Part, flow: Flow, is_value_below: bool) -> Self {
        let measure = |&id: &usize| {
            let node = &graph.nodes[id];
            let (head, value) = (head_width(node), value_width(node));
            let height = node.room.1.max(node.label.lines().count()).max(1) as f64 * ROW + 10.0;
            match is_value_below && value > 0.0 {
                true => (Rect::sized(head.max(value), height + ROW), None),
                false => (Rect::sized(head + value, height), Some(head)),
            }
        };
        let (boxes, heads): (Vec<_>, Vec<_>) = part.nodes.iter().map(measure).unzip();
        let layout = Layout::new(&boxes, ways(graph, part), flow);
        let mut curves = route::curves(&layout, flow);
        curves.iter_mut().flat_map(|curve| &mut curve.0).for_each(|at| *at = at.turned(flow));
        Self {
            boxes: layout.nodes.iter().map(|rect| rect.turned(flow)).collect(),
            labels: layout.ways.iter().map(|way| Some(way.label?.turned(flow))).collect(),
            heads,
            curves,
            blocks: Vec::new(),
        }
    }

    fn extent(&self) -> Rect {
        let points = self.curves.iter().flat_map(|curve| &curve.0);
        let rects = self.boxes.iter().chain(self.labels.iter().flatten()).copied();
        Rect::around(rects.chain(points.map(|&centre| Rect { centre, ..Rect::default() })))
    }

    /// Left, top, width and height.
    pub fn view_box(&self) -> [f64; 4] {
        let all = self.extent().grown(MARGIN);
        [all.left(), all.top(), all.width, all.height]
    }
}
