//! Packs the groups of a picture, such as functions or tables, into columns that fill a slide.

use super::Room;
use super::arrange::scale_of;
use super::layout::{Point, Rect};

/// More columns fit no screen.
const MAX_COLUMNS: usize = 5;

/// Moves the boxes of each group to its place. `groups` has the group of each box.
/// Groups stay in order, down each column and then across.
/// They stand in one column only if side by side they do not reach the scale `good_enough`.
/// Gives the number of columns.
pub fn pack(
    boxes: &mut [Rect],
    groups: &[usize],
    gap: Point,
    room: Room,
    good_enough: f64,
) -> usize {
    let mut names = groups.to_vec();
    names.sort_unstable();
    names.dedup();
    let members = |name: usize| (0..groups.len()).filter(move |&at| groups[at] == name);
    let extents: Vec<Rect> =
        names.iter().map(|&name| Rect::around(members(name).map(|at| boxes[at]))).collect();
    let mut best: Option<(f64, Vec<Point>, usize)> = None;
    for count in (2..=MAX_COLUMNS.min(names.len())).chain([1]) {
        if count == 1 && best.as_ref().is_some_and(|it| it.0 >= good_enough) {
            break;
        }
        let corners = in_columns(&extents, gap, count);
        let moved = extents.iter().zip(&corners).map(|(extent, &corner)| extent.at(corner));
        let scale = scale_of(Rect::around(moved), room);
        if best.as_ref().is_none_or(|(known, ..)| scale > *known) {
            best = Some((scale, corners, count));
        }
    }
    let (_, corners, count) = best.unwrap_or_default();
    for ((&name, extent), corner) in names.iter().zip(extents).zip(corners) {
        for at in members(name) {
            boxes[at].centre.x += corner.x - extent.left();
            boxes[at].centre.y += corner.y - extent.top();
        }
    }
    count
}

/// The top left corner of each group, in `count` columns of about equal height.
fn in_columns(extents: &[Rect], gap: Point, count: usize) -> Vec<Point> {
    let height = |extent: &Rect| extent.height + gap.y;
    let (mut corners, mut next, mut right) = (Vec::new(), Point::default(), 0.0f64);
    let mut columns_left = count;
    for (at, extent) in extents.iter().enumerate() {
        let share = (next.y + extents[at..].iter().map(height).sum::<f64>()) / columns_left as f64;
        let is_full = next.y + height(extent) / 2.0 > share || extents.len() - at < columns_left;
        if next.y > 0.0 && columns_left > 1 && is_full {
            (next, columns_left) = (Point { x: right + gap.x, y: 0.0 }, columns_left - 1);
        }
        corners.push(next);
        right = right.max(next.x + extent.width);
        next.y += height(extent);
    }
    corners
}
