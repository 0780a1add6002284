//! A program as on a blackboard: statements stand below one another, the arms of an `if` with
//! `else` side by side, and so do functions. Every other edge finds its way around them.

mod edges;

use std::collections::BTreeMap;
use std::ops::Range;

use super::arrange::{ROW, head_width, value_width};
use super::layout::{Point, Rect, Way};
use super::{Fork, Graph, Node, Part, shelves};

/// Between a node and the next. A label or a fork needs more.
const GAP: f64 = 20.0;
const WIDE_GAP: f64 = 34.0;
const BETWEEN_ARMS: f64 = 24.0;
const BETWEEN_FUNCTIONS: Point = Point { x: 64.0, y: 40.0 };
/// The room that an edge needs at the side of a node.
const LANE: f64 = 28.0;
/// Arms that lie deeper in other arms stand below one another, as they would fit no screen.
const MAX_DEPTH: usize = 3;
/// A basic block with fewer nodes is not worth two columns.
const LONG_BLOCK: usize = 6;

/// How the boxes are sized.
#[derive(Clone, Copy)]
pub struct Style {
    /// All that stand below one another are equally wide.
    is_even: bool,
    /// A long basic block has two columns.
    is_packed: bool,
    /// From this depth in the arms of forks on, a value stands below its label.
    narrow_from: usize,
}

impl Style {
    const SNUG: Style = Style { is_even: false, is_packed: false, narrow_from: usize::MAX };

    /// From the neatest to the most squeezed.
    pub const ALL: [Style; 6] = [
        Style { is_even: true, ..Self::SNUG },
        Self::SNUG,
        Style { narrow_from: 1, ..Self::SNUG },
        Style { is_packed: true, ..Self::SNUG },
        Style { is_packed: true, narrow_from: 1, ..Self::SNUG },
        Style { narrow_from: 0, ..Self::SNUG },
    ];

    pub fn is_squeezed(self) -> bool {
        self.is_packed || self.narrow_from == 0
    }
}

/// Nodes are known by their positions in the [`Part`].
pub struct Flowchart<'g> {
    nodes: Vec<&'g Node>,
    ways: Vec<Way>,
    /// By the first node of the left arm.
    forks: BTreeMap<usize, Fork>,
    /// For each node, the nodes of its basic block.
    blocks: Vec<Range<usize>>,
    /// The nodes of a left arm, whose edges run on the other side than usual, away from the right arm.
    is_mirrored: Vec<bool>,
    style: Style,
    boxes: Vec<Rect>,
    heads: Vec<Option<f64>>,
    /// The edges that go down from one item to the next, each with the height at which it may swerve.
    descents: BTreeMap<[usize; 2], f64>,
}

/// A run of nodes that has been placed around `x = 0`.
#[derive(Default)]
struct Placed {
    /// How far it reaches to the left and to the right.
    reach: [f64; 2],
    bottom: f64,
    /// The nodes that nothing stands below.
    tails: Vec<usize>,
}

impl<'g> Flowchart<'g> {
    pub fn new(graph: &'g Graph, part: &Part, ways: Vec<Way>, style: Style) -> Self {
        let nodes: Vec<&Node> = part.nodes.iter().map(|&id| &graph.nodes[id]).collect();
        let position = |id: usize| part.nodes.partition_point(|&it| it < id);
        let forks = graph.forks.iter().map(|fork| Fork {
            then: position(fork.then),
            otherwise: position(fork.otherwise),
            end: position(fork.end),
        });
        let forks = forks.filter(|fork| fork.then < fork.otherwise && fork.otherwise < fork.end);
        let is_folded =
            |at: usize| nodes[at].is_folded && at > 0 && part.nodes[at - 1] + 1 == part.nodes[at];
        let positions: Vec<usize> = (0..nodes.len()).collect();
        let blocks = positions.chunk_by(|_, &next| is_folded(next));
        let blocks =
            blocks.flat_map(|all| all.iter().map(|_| all[0]..all[0] + all.len())).collect();
        let mut chart = Self {
            forks: forks.map(|fork| (fork.then, fork)).collect(),
            blocks,
            is_mirrored: vec![false; nodes.len()],
            boxes: vec![Rect::default(); nodes.len()],
            heads: vec![None; nodes.len()],
            descents: BTreeMap::new(),
            nodes,
            ways,
            style,
        };
        let mut groups: Vec<usize> = chart.nodes.iter().map(|node| node.cell.group).collect();
        let mut rooms = Vec::new();
        let mut first = 0;
        for function in groups.chunk_by(|a, b| a == b) {
            let placed = chart.sequence(first..first + function.len(), 0.0, &[], 0);
            let [left, right] = placed.reach;
            let room = Rect::sized(left + right, placed.bottom).at(Point { x: -left, y: 0.0 });
            rooms.push((room, function[0]));
            first += function.len();
        }
        // The room for labels moves with its function.
        chart.boxes.extend(rooms.iter().map(|(room, _)| *room));
        groups.extend(rooms.iter().map(|(_, group)| *group));
        let before = chart.boxes.clone();
        shelves::pack(&mut chart.boxes, &groups, BETWEEN_FUNCTIONS, graph.room, 0.0);
        for ([from, _], height) in &mut chart.descents {
            *height += chart.boxes[*from].centre.y - before[*from].centre.y;
        }
        chart
    }

    /// With the room for the edges at its sides.
    pub fn extent(&self) -> Rect {
        Rect::around(self.boxes.iter().copied()).grown(Point { x: LANE / 2.0, y: 0.0 })
    }

    /// Places nodes and forks below one another from `top` on, after the nodes `above`.
    fn sequence(&mut self, range: Range<usize>, top: f64, above: &[usize], depth: usize) -> Placed {
        let fork_at = |at: usize| {
            let fork = self.forks.get(&at).copied();
            fork.filter(|fork| depth < MAX_DEPTH && at > range.start && fork.end <= range.end)
        };
        let next =
            |&at: &usize| Some(fork_at(at).map_or(self.blocks.get(at)?.end, |fork| fork.end));
        let items = std::iter::successors(Some(range.start), next).take_while(|&at| at < range.end);
        let items: Vec<(usize, Option<Fork>)> = items.map(|at| (at, fork_at(at))).collect();
        let own = items.iter().filter(|it| it.1.is_none()).map(|it| self.blocks[it.0].clone());
        let own: Vec<Vec<usize>> = own.map(Vec::from_iter).collect();
        match self.style.is_even {
            true => self.measure(&own.concat(), depth),
            false => own.iter().for_each(|block| self.measure(block, depth)),
        }

        let mut placed = Placed { bottom: top, tails: above.to_vec(), ..Placed::default() };
        for (at, fork) in items {
            let item = match fork {
                Some(fork) => self.fork(fork, &placed, depth),
                None => self.block(self.blocks[at].clone(), &placed, at == range.start, depth),
            };
            placed =
                Placed { reach: [0, 1].map(|it| placed.reach[it].max(item.reach[it])), ..item };
        }
        placed
    }

    fn fork(&mut self, fork: Fork, above: &Placed, depth: usize) -> Placed {
        let arms = [fork.then..fork.otherwise, fork.otherwise..fork.end];
        self.is_mirrored[arms[0].clone()].fill(true);
        self.is_mirrored[arms[1].clone()].fill(false);
        let [left, right] =
            arms.clone().map(|arm| self.sequence(arm, above.bottom, &above.tails, depth + 1));
        let has_lanes = |arm: &Range<usize>| {
            self.jumps()
                .any(|way| way.label.is_none() && way.ends.iter().any(|it| arm.contains(it)))
        };
        let gap = BETWEEN_ARMS + if arms.iter().any(has_lanes) { LANE } else { 0.0 };
        let half = (left.reach.iter().chain(&right.reach).sum::<f64>() + gap) / 2.0;
        for (arm, shift) in arms.into_iter().zip([left.reach[0] - half, half - right.reach[1]]) {
            self.boxes[arm].iter_mut().for_each(|rect| rect.centre.x += shift);
        }
        let bottom = left.bottom.max(right.bottom);
        Placed { reach: [half; 2], bottom, tails: [left.tails, right.tails].concat() }
    }

    /// The edges that go back, or to another function.
    fn jumps(&self) -> impl Iterator<Item = &Way> {
        let group = |end: usize| self.nodes[end].cell.group;
        self.ways
            .iter()
            .filter(move |Way { ends: [from, to], .. }| to <= from || group(*from) != group(*to))
    }

    fn block(
        &mut self,
        block: Range<usize>,
        above: &Placed,
        is_first: bool,
        depth: usize,
    ) -> Placed {
        let (first, last) = (block.start, block.end - 1);
        let has_label =
            |way: &Way| way.ends == [first.wrapping_sub(1), first] && way.label.is_some();
        self.descents.extend(above.tails.iter().map(|&tail| ([tail, first], above.bottom)));
        let arm = self.forks.get(&block.end).map(|fork| fork.otherwise);
        let mut labels = [0.0; 2];
        for way in self.ways.iter().filter(|way| way.ends[0] == last) {
            let to = way.ends[1];
            if let Some(label) = way.label.filter(|_| to != block.end && Some(to) != arm) {
                labels[usize::from(self.side(way) > 0.0)] = label.width + LANE;
            }
        }
        let mut columns = vec![Vec::from_iter(block.clone())];
        if self.style.is_packed && block.len() >= LONG_BLOCK && labels[0] == 0.0 {
            let right = columns[0].split_off(block.len().div_ceil(2));
            columns.push(right);
            columns.iter().for_each(|column| self.measure(column, depth));
        }
        let top = above.bottom
            + match above.tails.len() {
                0 => 0.0,
                1 if !is_first && columns.len() == 1 && !self.ways.iter().any(has_label) => GAP,
                _ => WIDE_GAP,
            };
        let width: f64 = columns.iter().map(|column| self.boxes[column[0]].width).sum();
        let mut corner = Point { x: -width / 2.0, y: top };
        for column in &columns {
            for &at in column {
                self.boxes[at] = self.boxes[at].at(corner);
                corner.y = self.boxes[at].bottom();
            }
            corner = Point { x: self.boxes[column[0]].right(), y: top };
        }
        let bottom = self.frame(first).bottom();
        Placed { reach: labels.map(|it| it + width / 2.0), bottom, tails: vec![last] }
    }

    /// That of a node's basic block.
    fn frame(&self, at: usize) -> Rect {
        Rect::around(self.boxes[self.blocks[at].clone()].iter().copied())
    }

    /// Gives these boxes one width.
    fn measure(&mut self, alike: &[usize], depth: usize) {
        let is_below = depth >= self.style.narrow_from;
        let widest = |width: &dyn Fn(&Node) -> f64| {
            alike.iter().map(|&at| width(self.nodes[at])).fold(0.0, f64::max)
        };
        let head = widest(&|node| if node.room.0 > 0 { head_width(node) } else { 0.0 });
        let value = widest(&value_width);
        let width = widest(&head_width).max(if is_below { value } else { head + value });
        for &at in alike {
            let node = self.nodes[at];
            let is_below = is_below && node.room.0 > 0;
            let rows = node.room.1.max(1) + usize::from(is_below);
            let padding = if self.blocks[at].len() > 1 { 1.0 } else { 10.0 };
            self.boxes[at] = Rect::sized(width, rows as f64 * ROW + padding);
            self.heads[at] = (!is_below).then_some(head);
        }
    }
}
