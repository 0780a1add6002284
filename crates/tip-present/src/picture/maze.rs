//! Finds a way for an edge around the boxes, in straight runs on a grid.
//!
//! It is a search for the cheapest path, in which bends, crossings and shared lanes cost extra.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use super::layout::{Point, Rect};
use super::route::Curve;

const CELL: f64 = 10.0;
/// Ways keep this far from the sides of a box, which leaves room for an arrowhead.
const CLEARANCE: Point = Point { x: 16.0, y: 5.0 };
/// The room for lanes around the whole picture.
const BORDER: Point = Point { x: 160.0, y: 50.0 };

const BEND: u32 = 5;
const CROSSING: u32 = 4;
const SHARED_LANE: u32 = 12;

/// A column and a row of the grid.
type Cell = [usize; 2];

/// Where a way may meet a box.
#[derive(Clone, Copy)]
pub struct Port {
    pub on_box: Point,
    cell: Cell,
    cost: u32,
}

pub struct Maze {
    origin: Point,
    size: Cell,
    is_blocked: Vec<bool>,
    /// For each cell and axis, the bundle of the last way along that axis.
    lanes: Vec<[Option<usize>; 2]>,
}

impl Maze {
    pub fn new(boxes: &[Rect]) -> Self {
        let all = Rect::around(boxes.iter().copied()).grown(BORDER);
        let size = [all.width, all.height].map(|length| (length / CELL) as usize + 1);
        let mut maze = Self {
            origin: Point { x: all.left(), y: all.top() },
            size,
            is_blocked: vec![false; size[0] * size[1]],
            lanes: vec![[None; 2]; size[0] * size[1]],
        };
        boxes.iter().for_each(|rect| maze.block(rect.grown(CLEARANCE)));
        maze
    }

    fn index(&self, [column, row]: Cell) -> usize {
        row * self.size[0] + column
    }

    fn point(&self, [column, row]: Cell) -> Point {
        Point { x: self.origin.x + column as f64 * CELL, y: self.origin.y + row as f64 * CELL }
    }

    fn cell(&self, point: Point, round: fn(f64) -> f64) -> Cell {
        let along = [point.x - self.origin.x, point.y - self.origin.y];
        [0, 1].map(|axis| (round(along[axis] / CELL) as usize).min(self.size[axis] - 1))
    }

    pub fn block(&mut self, rect: Rect) {
        let first = self.cell(Point { x: rect.left(), y: rect.top() }, f64::ceil);
        let last = self.cell(Point { x: rect.right(), y: rect.bottom() }, f64::floor);
        for row in first[1]..=last[1] {
            let cells = self.index([first[0], row])..=self.index([last[0], row]);
            cells.for_each(|cell| self.is_blocked[cell] = true);
        }
    }

    /// Notes an edge that goes straight down, or swerves, so that others avoid it.
    pub fn occupy(&mut self, from: Point, to: Point, bundle: usize) {
        let (first, last) = (self.cell(from, f64::round), self.cell(to, f64::round));
        for row in first[1]..=last[1] {
            for column in first[0].min(last[0])..=first[0].max(last[0]) {
                let index = self.index([column, row]);
                self.lanes[index] = [(first[0] != last[0]).then_some(usize::MAX), Some(bundle)];
            }
        }
    }

    /// The ports on the left (`side` is -1) or right (1) of a box, the middle one first.
    /// A way from one runs straight for `run`.
    pub fn ports(&self, rect: Rect, side: f64, run: f64, cost: u32) -> Vec<Port> {
        let x = rect.centre.x + side * rect.width / 2.0;
        let out = Point { x: x + side * (run.max(CLEARANCE.x) + 0.5), y: rect.centre.y };
        let column = self.cell(out, if side > 0.0 { f64::ceil } else { f64::floor })[0];
        let middle = self.cell(rect.centre, f64::round)[1];
        let port = |row: usize| {
            let (cell, y) = ([column, row], self.point([column, row]).y);
            let off = (y - rect.centre.y).abs();
            let is_free = off <= rect.height / 2.0 - 1.5 && !self.is_blocked[self.index(cell)];
            is_free.then_some(Port { on_box: Point { x, y }, cell, cost: cost + off as u32 / 4 })
        };
        [middle, middle + 1, middle - 1].into_iter().filter_map(port).collect()
    }

    pub fn top_port(&self, rect: Rect) -> Option<Port> {
        let cell = self.cell(Point { y: rect.top() - CLEARANCE.x, ..rect.centre }, f64::floor);
        let on_box = Point { y: rect.top(), ..self.point(cell) };
        (!self.is_blocked[self.index(cell)]).then_some(Port { on_box, cell, cost: 0 })
    }

    /// Ways of one `bundle` may share their lanes. `None` if there is no way.
    pub fn route(&mut self, starts: &[Port], ends: &[Port], bundle: usize) -> Option<Curve> {
        let cells = self.search(starts, ends, bundle)?;
        let port =
            |ports: &[Port], cell| ports.iter().find(|it| it.cell == cell).map(|it| it.on_box);
        let (first, last) = (cells[0], cells[cells.len() - 1]);
        let mut corners = vec![port(starts, first)?];
        corners.extend(cells.iter().map(|&cell| self.point(cell)));
        corners.push(port(ends, last)?);
        let moves = cells.windows(2).map(|pair| (pair[1], usize::from(pair[0][0] == pair[1][0])));
        for (cell, axis) in moves.chain([(first, 0), (last, 0)]) {
            let index = self.index(cell);
            self.lanes[index][axis] = Some(bundle);
        }
        Some(Curve::around_corners(&corners))
    }

    /// A*, over a cell and the axis along which it was entered.
    fn search(&self, starts: &[Port], ends: &[Port], bundle: usize) -> Option<Vec<Cell>> {
        let toll = |cell: Cell, axis: usize| {
            let is_other =
                |axis: usize| self.lanes[self.index(cell)][axis].is_some_and(|it| it != bundle);
            SHARED_LANE * u32::from(is_other(axis)) + CROSSING * u32::from(is_other(1 - axis))
        };
        let distance = |cell: Cell, end: &Port| {
            (cell[0].abs_diff(end.cell[0]) + cell[1].abs_diff(end.cell[1])) as u32 + end.cost
        };
        let estimate = |cell: Cell| ends.iter().map(|end| distance(cell, end)).min();
        // An entry without a place stands for having arrived.
        let (mut queue, mut came_from) = (BinaryHeap::new(), HashMap::new());
        for start in starts {
            let cost = start.cost + 3 * toll(start.cell, 0);
            queue.push(Reverse((
                cost + estimate(start.cell)?,
                Reverse(cost),
                Some((start.cell, 0)),
                None,
            )));
        }
        while let Some(Reverse((_, Reverse(cost), place, before))) = queue.pop() {
            let Some((cell, axis)) = place else {
                let back = std::iter::successors(before, |place| came_from[place]);
                let mut cells: Vec<Cell> = back.map(|(cell, _)| cell).collect();
                cells.reverse();
                return Some(cells);
            };
            if came_from.contains_key(&(cell, axis)) {
                continue;
            }
            came_from.insert((cell, axis), before);
            for end in ends.iter().filter(|end| end.cell == cell) {
                let cost = cost + end.cost + 3 * toll(cell, 0) + BEND * axis as u32;
                queue.push(Reverse((cost, Reverse(cost), None, place)));
            }
            for (along, by) in [(0, -1), (0, 1), (1, -1), (1, 1)] {
                let mut next = cell;
                next[along] = next[along].wrapping_add_signed(by);
                if next[along] < self.size[along]
                    && !self.is_blocked[self.index(next)]
                    && !came_from.contains_key(&(next, along))
                {
                    let cost = cost + 1 + toll(next, along) + BEND * u32::from(along != axis);
                    queue.push(Reverse((
                        cost + estimate(next)?,
                        Reverse(cost),
                        Some((next, along)),
                        place,
                    )));
                }
            }
        }
        None
    }
}
