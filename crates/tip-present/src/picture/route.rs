//! Turns the points that the layout gives an edge into a curve.
//!
//! An edge runs straight down within a rank, where the layout has kept its column free, and changes
//! column only in the gaps between ranks. So it crosses no node, however wide the nodes are.

use std::collections::BTreeMap;

use super::Flow;
use super::layout::{LOOP, Layout, Point, Rect, Way};

/// Edges meet a node at least this far from its corners, and from each other if there is room.
const PORT_GAP: f64 = 16.0;
/// An edge ends straight for this long, under its arrowhead.
const ARROW: f64 = 8.0;
const CORNER: f64 = 12.0;

/// A chain of cubic Bézier curves: a start, and then three points for each curve.
pub struct Curve(pub Vec<Point>);

impl Curve {
    fn last(&self) -> Point {
        self.0[self.0.len() - 1]
    }

    fn line_to(&mut self, x: f64, y: f64) {
        let to = Point { x, y };
        if to != self.last() {
            self.0.extend([self.last(), to, to]);
        }
    }

    /// Leaves and arrives vertically.
    fn swerve_to(&mut self, x: f64, y: f64) {
        let from = self.last();
        let middle = (from.y + y) / 2.0;
        self.0.extend([Point { x: from.x, y: middle }, Point { x, y: middle }, Point { x, y }]);
    }

    fn corner_to(&mut self, corner: Point, x: f64, y: f64) {
        self.0.extend([corner, corner, Point { x, y }]);
    }

    /// Goes sideways to the column `x`, along it, and sideways again.
    pub fn bracket(from: Point, x: f64, to: Point) -> Self {
        let (outward, onward) = (CORNER.copysign(x - from.x), CORNER.copysign(to.y - from.y));
        let mut curve = Curve(vec![from]);
        curve.line_to(x - outward, from.y);
        curve.corner_to(Point { x, y: from.y }, x, from.y + onward);
        curve.line_to(x, to.y - onward);
        curve.corner_to(Point { x, y: to.y }, x - outward, to.y);
        curve.line_to(to.x, to.y);
        curve
    }
}

/// One curve for each way.
pub fn curves(layout: &Layout, flow: Flow) -> Vec<Curve> {
    let mut router = Router { layout, ranks: BTreeMap::new(), ports: Vec::new() };
    layout
        .nodes
        .iter()
        .for_each(|&node| router.ranks.entry(rank(node.centre)).or_default().push(node));
    router.ports = router.spread_ports();
    let curve = |(id, way): (usize, &Way)| match way.ends.map(|end| layout.nodes[end]) {
        [node, _] if way.is_loop() => around_itself(node),
        ends if flow == Flow::Hasse => router.straight(way, ends),
        ends => router.beside(way, ends).unwrap_or_else(|| router.through_gaps(id, way, ends)),
    };
    layout.ways.iter().enumerate().map(curve).collect()
}

fn rank(point: Point) -> i64 {
    point.y.round() as i64
}

fn around_itself(node: Rect) -> Curve {
    let (x, y, reach) = (node.right(), node.centre.y, node.right() + 1.25 * LOOP);
    let points = [(x, y - 8.0), (reach, y - 20.0), (reach, y + 20.0), (x, y + 8.0)];
    Curve(points.map(|(x, y)| Point { x, y }).into())
}

struct Router<'a> {
    layout: &'a Layout,
    ranks: BTreeMap<i64, Vec<Rect>>,
    /// For each way, the columns at which it leaves and arrives.
    ports: Vec<[f64; 2]>,
}

impl Router<'_> {
    /// Half the height of the rank at a point. `None` in a gap.
    fn reach(&self, point: Point) -> Option<f64> {
        let nodes = self.ranks.get(&rank(point))?;
        nodes.iter().map(|node| node.height / 2.0).reduce(f64::max)
    }

    fn spread_ports(&self) -> Vec<[f64; 2]> {
        let mut sides = BTreeMap::<(usize, bool), Vec<(f64, usize, usize)>>::new();
        for (id, way) in self.layout.ways.iter().enumerate() {
            if self.beside(way, way.ends.map(|end| self.layout.nodes[end])).is_some() {
                continue;
            }
            for (end, next) in [way.points.first(), way.points.last()].into_iter().enumerate() {
                let Some(next) = next else { continue };
                let is_below = next.y > self.layout.nodes[way.ends[end]].centre.y;
                sides.entry((way.ends[end], is_below)).or_default().push((next.x, id, end));
            }
        }
        let mut ports = vec![[0.0; 2]; self.layout.ways.len()];
        for ((node, _), mut wishes) in sides {
            wishes.sort_by(|a, b| a.0.total_cmp(&b.0));
            let node = self.layout.nodes[node];
            let gap = PORT_GAP.min(node.width / (wishes.len() + 1) as f64);
            let mut least = node.left() + gap;
            for (at, &(wish, way, end)) in wishes.iter().enumerate() {
                let most = node.right() - gap * (wishes.len() - at) as f64;
                ports[way][end] = wish.min(most).max(least);
                least = ports[way][end] + gap;
            }
        }
        ports
    }

    fn through_gaps(&self, id: usize, way: &Way, [from, to]: [Rect; 2]) -> Curve {
        let [start, end] = self.ports[id];
        let sign = (to.centre.y - from.centre.y).signum();
        let reach = |node: Rect| sign * self.reach(node.centre).unwrap_or(0.0);
        let mut curve =
            Curve(vec![Point { x: start, y: from.centre.y + sign * from.height / 2.0 }]);
        curve.line_to(start, from.centre.y + reach(from));
        for &point in &way.points {
            let label = way.label.filter(|label| rank(label.centre) == rank(point));
            if let Some(reach) = self.reach(point).or(label.map(|label| label.height / 2.0)) {
                curve.swerve_to(point.x, point.y - sign * reach);
                curve.line_to(point.x, point.y + sign * reach);
            }
        }
        curve.swerve_to(end, to.centre.y - reach(to) - sign * ARROW);
        curve.line_to(end, to.centre.y - sign * to.height / 2.0);
        curve
    }

    /// A loop's way back, drawn as on a blackboard: out at the side, up, and in at the side.
    /// `None` if the edge goes down, or if something is in that way.
    fn beside(&self, way: &Way, [from, to]: [Rect; 2]) -> Option<Curve> {
        if to.centre.y >= from.centre.y || way.label.is_some() {
            return None;
        }
        let spanned = || {
            let ranks = self.ranks.range(rank(to.centre)..=rank(from.centre));
            ranks.flat_map(|(_, nodes)| nodes)
        };
        let is_free = |&(side, x): &(f64, f64)| {
            let blocks = |node: &Rect| {
                let end = [from, to].into_iter().find(|end| rank(end.centre) == rank(node.centre));
                let near = end.map_or(x - side * CORNER, |end| end.centre.x);
                let far = x + side * CORNER;
                Some(*node) != end && node.left() < near.max(far) && near.min(far) < node.right()
            };
            !spanned().any(blocks)
        };
        // The column clears both ends, and perhaps some of the nodes between them.
        let mut columns: Vec<(f64, f64)> = spanned()
            .flat_map(|node| [(-1.0, node.left() - LOOP), (1.0, node.right() + LOOP)])
            .filter(|&(side, x)| {
                [from, to]
                    .iter()
                    .all(|end| side * (x - end.centre.x) >= end.width / 2.0 + LOOP - 0.5)
            })
            .collect();
        let distance = |x: f64| (x - from.centre.x).abs() + (x - to.centre.x).abs();
        columns.sort_by(|a, b| distance(a.1).total_cmp(&distance(b.1)));
        let (side, x) = columns.into_iter().find(is_free)?;
        // Of nested loops, the longer stands further out.
        let x = x + side * (way.points.len() as f64 / 2.0).min(CORNER - 2.0);
        let port = |node: Rect| Point { x: node.centre.x + side * node.width / 2.0, ..node.centre };
        Some(Curve::bracket(port(from), x, port(to)))
    }

    fn straight(&self, way: &Way, [above, below]: [Rect; 2]) -> Curve {
        let mut curve = Curve(vec![Point { x: above.centre.x, y: above.bottom() }]);
        for &point in &way.points {
            if let Some(reach) = self.reach(point) {
                curve.line_to(point.x, point.y - reach);
                curve.line_to(point.x, point.y + reach);
            }
        }
        curve.line_to(below.centre.x, below.top());
        curve
    }
}
