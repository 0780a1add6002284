//! Draws convex regions of the plane over a set of points.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use super::arrange::{COLUMN, SMALL_COLUMN};
use super::svg::{Drawing, escaped};
use super::value::clipped;

const WIDTH: f64 = 600.0;
const HEIGHT: f64 = 400.0;
/// The corners of a region count for the axes' range only within this square.
const FAR: f64 = 1e6;
/// A point counts for it if it is at most this far from the corners, or as far as they are apart.
const NEAR: f64 = 10.0;

/// `[a, b, c]` is the half-plane `a·x + b·y + c ≤ 0`.
pub type HalfPlane = [f64; 3];

pub struct Region {
    pub name: &'static str,
    /// 0, 1 or 2: `picture.css` draws them dotted, dashed and solid.
    pub stroke: usize,
    /// `None` if it is empty.
    pub bounds: Option<Vec<HalfPlane>>,
}

pub struct Plot {
    pub axes: [String; 2],
    /// The regions of the result, the largest first, and then those of each step. The page shows
    /// one layer at a time, and knows each as the node of that index.
    pub layers: Vec<Vec<Region>>,
    pub points: Vec<[f64; 2]>,
}

impl Region {
    /// The corners of its part within a window.
    fn within(&self, [[left, right], [low, high]]: [[f64; 2]; 2]) -> Vec<[f64; 2]> {
        let Some(bounds) = &self.bounds else { return Vec::new() };
        let window = vec![[left, low], [right, low], [right, high], [left, high]];
        bounds.iter().fold(window, |polygon, bound| clip(&polygon, bound))
    }
}

/// One step of Sutherland and Hodgman's algorithm.
fn clip(polygon: &[[f64; 2]], [a, b, c]: &HalfPlane) -> Vec<[f64; 2]> {
    // The slack keeps a region that is a line or a point from being rounded away.
    let excess = |[x, y]: [f64; 2]| a * x + b * y + c - 1e-6;
    let mut kept = Vec::new();
    for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        let (here, there) = (excess(from), excess(to));
        if here <= 0.0 {
            kept.push(from);
        }
        if (here <= 0.0) != (there <= 0.0) {
            kept.push(
                [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * here / (here - there)),
            );
        }
    }
    kept
}

impl Plot {
    /// The corners and the points near them. A run on a large input would leave the small values,
    /// where the shapes differ, in one corner of the picture.
    fn landmarks(&self) -> Vec<[f64; 2]> {
        let corners =
            self.layers.iter().flatten().flat_map(|region| region.within([[-FAR, FAR]; 2]));
        let mut all: Vec<_> =
            corners.filter(|corner| corner.iter().all(|at| at.abs() < FAR / 100.0)).collect();
        let size = |[x, y]: &&[f64; 2]| x.abs().max(y.abs()) as u64;
        all.extend(self.points.iter().min_by_key(size));
        let [across, up] = [0, 1].map(|axis| {
            let along = || all.iter().map(|point| point[axis].round());
            let (low, high) = (along().fold(f64::MAX, f64::min), along().fold(f64::MIN, f64::max));
            low - NEAR.max(high - low)..=high + NEAR.max(high - low)
        });
        all.extend(self.points.iter().filter(|[x, y]| across.contains(x) && up.contains(y)));
        all
    }

    /// For each axis, a range that holds the landmarks, and the distance between its ticks.
    fn ranges(&self) -> [([f64; 2], f64); 2] {
        let all = self.landmarks();
        [0, 1].map(|axis| {
            let along = || all.iter().map(|point| point[axis].round());
            let (low, high) =
                along().reduce(f64::min).zip(along().reduce(f64::max)).unwrap_or((-3.0, 3.0));
            let rough = ((high - low) / 7.0).max(high.abs().max(low.abs()) / 1e9).max(1.0);
            let unit = 10f64.powf(rough.log10().floor());
            let tick = [1.0, 2.0, 5.0].map(|n| n * unit).into_iter().find(|&tick| tick >= rough);
            let tick = tick.unwrap_or(10.0 * unit);
            ([low - 0.9 * tick, high + 0.9 * tick], tick)
        })
    }

    pub fn draw(&self) -> Drawing {
        let [([left, right], x_tick), ([low, high], y_tick)] = self.ranges();
        let place = |[x, y]: [f64; 2]| {
            ((x - left) / (right - left) * WIDTH, (high - y) / (high - low) * HEIGHT)
        };
        let ticks = |from: f64, to: f64, tick: f64| {
            let all = (from / tick).ceil() as i64..=(to / tick).floor() as i64;
            all.map(move |n| (n as f64 * tick, spelled(n as f64 * tick)))
        };
        let mut body = String::new();
        let mut text = |class: &str, x: f64, y: f64, text: &str| {
            _ = writeln!(
                body,
                "<text class=\"{class}\" x=\"{x:.1}\" y=\"{y:.1}\">{}</text>",
                escaped(text)
            );
        };
        let (mut grid, mut gutter) = (String::new(), 0.0f64);
        for (at, name) in ticks(left, right, x_tick) {
            let (x, _) = place([at, low]);
            _ = write!(grid, "M{x:.1},0 V{HEIGHT} ");
            text("tick across", x, HEIGHT + 22.0, &name);
        }
        for (at, name) in ticks(low, high, y_tick) {
            let (_, y) = place([left, at]);
            _ = write!(grid, "M0,{y:.1} H{WIDTH} ");
            text("tick up", -8.0, y + 5.0, &name);
            gutter = gutter.max(name.len() as f64 * SMALL_COLUMN);
        }
        let [x_name, y_name] = self.axes.each_ref().map(|name| clipped(name));
        text("label", WIDTH + 14.0, HEIGHT + 6.0, &x_name);
        text("label", 0.0, -14.0, &y_name);
        _ = writeln!(
            body,
            "<path class=\"grid\" d=\"{grid}\"/><path class=\"axes\" d=\"M0,0 V{HEIGHT} H{WIDTH}\"/>"
        );

        let y = HEIGHT + 52.0;
        for (id, layer) in self.layers.iter().enumerate() {
            let (mut x, gone) = (0.0, if id > 0 { " gone" } else { "" });
            _ = write!(body, "<g class=\"node{gone}\" data-node=\"{id}\">");
            for region @ Region { name, stroke, .. } in layer {
                // Cut outside the frame, so that no line closes a region that is unbounded.
                let window = [[left - x_tick, right + x_tick], [low - y_tick, high + y_tick]];
                let corners: Vec<_> = region.within(window).into_iter().map(place).collect();
                let is_point =
                    corners.iter().all(|it| (it.0 - corners[0].0).hypot(it.1 - corners[0].1) < 1.0);
                let corners: Vec<_> =
                    corners.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
                let (corners, point) = (corners.join(" "), if is_point { " single" } else { "" });
                _ = writeln!(
                    body,
                    "<svg width=\"{WIDTH}\" height=\"{HEIGHT}\">\
                     <polygon class=\"region region-{stroke}{point}\" data-region=\"{name}\" points=\"{corners}\"/></svg>\
                     <path class=\"key region-{stroke}\" d=\"M{x},{y} h36\"/><text x=\"{}\" y=\"{}\">{name}</text>",
                    x + 44.0,
                    y + 6.0
                );
                x += 66.0 + name.width() as f64 * COLUMN;
            }
            body += "</g>\n";
        }
        let is_inside = |[x, y]: &&[f64; 2]| (left..=right).contains(x) && (low..=high).contains(y);
        let dots: Vec<_> =
            self.points.iter().filter(is_inside).map(|&point| place(point)).collect();
        let key = match self.points.len() - dots.len() {
            0 => "real runs".into(),
            rest => format!("real runs, and {rest} points further out"),
        };
        for (x, y) in dots.into_iter().chain([(18.0, y + 28.0)]) {
            _ = writeln!(body, "<circle class=\"point\" cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"4\"/>");
        }
        _ = writeln!(body, "<text x=\"44\" y=\"{}\">{key}</text>", y + 34.0);
        let width = WIDTH + 40.0 + x_name.width() as f64 * COLUMN;
        Drawing { view_box: [-gutter - 20.0, -44.0, width + gutter + 20.0, HEIGHT + 144.0], body }
    }
}

fn spelled(tick: f64) -> String {
    if tick.abs() < 1e6 { format!("{tick}") } else { format!("{tick:.1e}") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_region_is_cut_to_the_window() {
        // x ≥ 0, y ≥ 0 and x + y ≤ 4.
        let bounds = Some(vec![[-1.0, 0.0, 0.0], [0.0, -1.0, 0.0], [1.0, 1.0, -4.0]]);
        let corners = Region { name: "", stroke: 0, bounds }.within([[-9.0, 3.0], [-9.0, 9.0]]);
        let mut corners: Vec<_> = corners.iter().map(|at| at.map(|at| at.round() as i64)).collect();
        corners.sort_unstable();
        assert_eq!(corners, [[0, 0], [0, 4], [3, 0], [3, 1]]);
    }
}
