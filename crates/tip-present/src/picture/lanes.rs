//! A program's nodes in one column, as in its text. Jumps back run in lanes on the left, and jumps
//! ahead mostly on the right.

use super::Flow;
use super::layout::{Layout, Point, Rect, Way};
use super::route::{self, Curve};

const FIRST_LANE: f64 = 26.0;
const LANE: f64 = 14.0;
/// A jump leaves this far below the middle of a node's side, and arrives this far above it.
const PORT: f64 = 6.0;

/// The boxes must be equally wide. `None` if two labels would need the same place.
pub fn column(boxes: &[Rect], ways: &[Way]) -> Option<(Layout, Vec<Curve>)> {
    let mut chain: Vec<Way> = (1..boxes.len())
        .map(|next| Way { ends: [next - 1, next], points: Vec::new(), label: None })
        .collect();
    let (mut steps, mut jumps) = (vec![None; chain.len()], Vec::new());
    for (id, way) in ways.iter().enumerate() {
        let [from, to] = way.ends;
        if to == from + 1 && steps[from].is_none() {
            (steps[from], chain[from]) = (Some(id), way.clone());
        } else {
            jumps.push(id);
        }
    }
    let chain = Layout::new(boxes, chain, Flow::Program);
    let mut curves: Vec<_> = ways.iter().map(|_| Curve(Vec::new())).collect();
    let mut ways = ways.to_vec();
    for ((id, way), curve) in
        steps.iter().zip(&chain.ways).zip(route::curves(&chain, Flow::Program))
    {
        if let &Some(id) = id {
            (ways[id], curves[id]) = (way.clone(), curve);
        }
    }

    // Short jumps take the inner lanes. This is how far out each side of each node is taken.
    jumps.sort_by_key(|&id| ways[id].ends[0].abs_diff(ways[id].ends[1]));
    let mut taken = vec![[0.0f64; 2]; boxes.len()];
    // For each side of each node that a jump leaves, whether that jump has a label.
    let mut leaving = vec![[None; 2]; boxes.len()];
    for id in jumps {
        let (way, curve) = (&mut ways[id], &mut curves[id]);
        let ([from, to], has_label) = (way.ends, way.label.is_some());
        // The jump over an `else` starts under the jump into it, and would cross that.
        let would_cross = !has_label && taken[from][1] > 0.0 && taken[to][1] == 0.0;
        let spanned = &mut taken[from.min(to)..=from.max(to)];
        let gives_way = would_cross && spanned.iter().all(|taken| taken[0] == 0.0);
        let (side, sign) = if to > from && !gives_way { (1, 1.0) } else { (0, -1.0) };
        if from == to || leaving[from][side].replace(has_label).is_some_and(|had| had || has_label)
        {
            return None;
        }
        let least = FIRST_LANE + way.label.map_or(0.0, |label| label.width);
        let lane = spanned.iter().map(|taken| taken[side] + LANE).fold(least, f64::max);
        spanned.iter_mut().for_each(|taken| taken[side] = lane);
        let port = |node: usize, shift: f64| {
            let node = chain.nodes[node];
            Point { x: node.centre.x + sign * node.width / 2.0, y: node.centre.y + shift }
        };
        let start = port(from, PORT);
        *curve = Curve::bracket(start, start.x + sign * lane, port(to, -PORT));
        if let Some(label) = &mut way.label {
            label.centre = Point { x: start.x + sign * (10.0 + label.width / 2.0), ..start };
        }
    }
    Some((Layout { nodes: chain.nodes, ways }, curves))
}
