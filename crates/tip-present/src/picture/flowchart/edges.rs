//! A flowchart's edges. One to the next item below is a descent, and any other a jump through the maze.

use super::Flowchart;
use crate::picture::arrange::Arrangement;
use crate::picture::layout::{Point, Rect, Way};
use crate::picture::maze::{Maze, Port};
use crate::picture::route::Curve;

/// What a jump pays for running on the other side than usual.
const WRONG_SIDE: u32 = 12;
/// Between a label and each end of the straight run that it stands on.
const LABEL_MARGIN: f64 = 7.0;

impl Flowchart<'_> {
    /// `None` if a jump finds no way.
    pub fn arranged(mut self) -> Option<Arrangement> {
        self.boxes.truncate(self.nodes.len());
        let mut maze = Maze::new(&Vec::from_iter((0..self.nodes.len()).map(|at| self.frame(at))));
        let mut curves: Vec<Curve> = self.ways.iter().map(|_| Curve(Vec::new())).collect();
        let (mut labels, mut jumps) = (vec![None; self.ways.len()], Vec::new());
        for (id, way) in self.ways.iter().enumerate() {
            let [from, to] = way.ends;
            if let Some(&height) = self.descents.get(&way.ends) {
                (curves[id], labels[id]) = self.descend(&mut maze, way, height);
            } else if to != from + 1 || self.blocks[from] != self.blocks[to] {
                let (starts, label) = self.take_off(&maze, way)?;
                jumps.push((id, starts));
                labels[id] = label;
            }
            labels[id].iter().for_each(|label| maze.block(*label));
        }
        // Short jumps take the inner lanes.
        jumps.sort_by_key(|(id, _)| self.ways[*id].ends[0].abs_diff(self.ways[*id].ends[1]));
        for (id, mut starts) in jumps {
            let way = &self.ways[id];
            let mut ends = self.ports(&maze, way, way.ends[1]);
            if way.is_loop() {
                starts.truncate(1);
                ends.retain(|end| starts.iter().all(|start| start.on_box.y != end.on_box.y));
            }
            curves[id] = maze.route(&starts, &ends, self.bundle(way))?;
        }
        let Self { mut blocks, boxes, heads, .. } = self;
        blocks.dedup();
        blocks.retain(|block| block.len() > 1);
        Some(Arrangement { boxes, heads, curves, labels, blocks })
    }

    /// Goes straight down to `height`, and swerves from there. The descents of a fork fan out.
    fn descend(&self, maze: &mut Maze, way: &Way, height: f64) -> (Curve, Option<Rect>) {
        let [upper, lower] = way.ends.map(|end| self.frame(end));
        let lean = |rect: Rect, towards: Rect| {
            let most = (rect.width / 2.0 - 16.0).clamp(0.0, 24.0);
            rect.centre.x + (towards.centre.x - rect.centre.x).clamp(-most, most)
        };
        let start = Point { x: lean(upper, lower), y: upper.bottom() };
        let (turn, end) =
            (Point { y: height, ..start }, Point { x: lean(lower, upper), y: lower.top() });
        maze.occupy(start, turn, self.bundle(way));
        maze.occupy(turn, end, self.bundle(way));
        let centre = Point { x: (start.x + end.x) / 2.0, y: (height + end.y) / 2.0 - 4.0 };
        (Curve::descent(start, height, end), way.label.map(|label| Rect { centre, ..label }))
    }

    /// The ports from which a jump may start, and its label, which stands on its first run.
    fn take_off(&self, maze: &Maze, way: &Way) -> Option<(Vec<Port>, Option<Rect>)> {
        let Some(label) = way.label else {
            return Some((self.ports(maze, way, way.ends[0]), None));
        };
        let (side, run) = (self.side(way), label.width + 2.0 * LABEL_MARGIN);
        let port = *maze.ports(self.boxes[way.ends[0]], side, run, 0).first()?;
        let centre = Point { x: port.on_box.x + side * run / 2.0, ..port.on_box };
        Some((vec![port], Some(Rect { centre, ..label })))
    }

    /// Edges that meet at a node may share their lanes: those that fan out from a call node or an
    /// exit, and else those that lead to one node.
    fn bundle(&self, &Way { ends, .. }: &Way) -> usize {
        let group = |at: usize| self.nodes[at].cell.group;
        let calls = self.ways.iter().filter(|way| group(way.ends[0]) != group(way.ends[1]));
        let [leaving, arriving] =
            [0, 1].map(|end| calls.clone().filter(|way| way.ends[end] == ends[end]).count());
        let fans_out = group(ends[0]) != group(ends[1]) && leaving > arriving;
        if fans_out { self.nodes.len() + ends[0] } else { ends[1] }
    }

    /// The side of its nodes on which a jump would rather run: -1 for the left, and 1 for the right.
    pub(super) fn side(&self, &Way { ends: [from, to], .. }: &Way) -> f64 {
        if (to > from) != self.is_mirrored[from] { 1.0 } else { -1.0 }
    }

    fn ports(&self, maze: &Maze, way: &Way, end: usize) -> Vec<Port> {
        let [from, to] = way.ends;
        let (is_call, usual) =
            (self.nodes[from].cell.group != self.nodes[to].cell.group, self.side(way));
        let on = |side: f64| {
            let cost = if is_call || side == usual { 0 } else { WRONG_SIDE };
            maze.ports(self.boxes[end], side, 0.0, cost)
        };
        // The right side of a block with two columns belongs to other nodes, so its top stands in.
        let is_packed = self.frame(end).width > self.boxes[end].width + 1.0;
        let is_descent = |way: &Way| way.ends[1] == end && self.descents.contains_key(&way.ends);
        let has_top = is_packed
            && end == to
            && self.blocks[end].start == end
            && !self.ways.iter().any(is_descent);
        let top = has_top.then(|| maze.top_port(self.frame(end))).flatten();
        [on(usual), on(-usual), Vec::from_iter(top)].concat()
    }
}
