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

    /// Follows straight runs from point to point, and rounds their corners.
    pub fn around_corners(points: &[Point]) -> Self {
        let is_bend = |near: &&[Point]| (near[0].x == near[1].x) != (near[1].x == near[2].x);
        let bends = points.windows(3).filter(is_bend).map(|near| near[1]);
        let (first, last) = (points[0], points[points.len() - 1]);
        let corners: Vec<Point> = [first].into_iter().chain(bends).chain([last]).collect();
        let mut curve = Curve(vec![first]);
        for near in corners.windows(3) {
            let radius =
                CORNER.min(near[1].distance(near[0]) / 2.0).min(near[1].distance(near[2]) / 2.0);
            let (entry, exit) =
                (near[1].towards(near[0], radius), near[1].towards(near[2], radius));
            curve.line_to(entry.x, entry.y);
            curve.0.extend([near[1], near[1], exit]);
        }
        curve.line_to(last.x, last.y);
        curve
    }

    /// Goes straight down to `height`, and swerves from there.
    pub fn descent(from: Point, height: f64, to: Point) -> Self {
        let mut curve = Curve(vec![from]);
        curve.line_to(from.x, height);
        curve.swerve_to(to.x, to.y - ARROW);
        curve.line_to(to.x, to.y);
        curve
    }

    /// Bulges to its left as far as `bow` says, and keeps `clearance` from both points.
    pub fn arc(from: Point, to: Point, bow: f64, clearance: f64) -> Self {
        let length = from.distance(to).max(1.0);
        let bulge = bow * (length / 4.0).clamp(20.0, 44.0) / length;
        let (across, down) = (to.x - from.x, to.y - from.y);
        let control = |share: f64| Point {
            x: from.x + share * across + bulge * down,
            y: from.y + share * down - bulge * across,
        };
        let (first, second) = (control(0.25), control(0.75));
        Curve(vec![from.towards(first, clearance), first, second, to.towards(second, clearance)])
    }

    /// On its first piece, where 0 is the start and 1 the end.
    pub fn point_at(&self, share: f64) -> Point {
        let rest = 1.0 - share;
        let weights =
            [rest.powi(3), 3.0 * rest * rest * share, 3.0 * rest * share * share, share.powi(3)];
        let weighted = |of: fn(&Point) -> f64| {
            self.0.iter().zip(weights).map(|(it, weight)| of(it) * weight).sum()
        };
        Point { x: weighted(|it| it.x), y: weighted(|it| it.y) }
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
        let (start, end) = (port(from), port(to));
        Some(Curve::around_corners(&[start, Point { x, ..start }, Point { x, ..end }, end]))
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
