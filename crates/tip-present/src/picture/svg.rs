//! Draws a graph as SVG.

use std::fmt::Write;

use super::arrange::{Arrangement, PADDING, ROW, number_width};
use super::layout::{Point, Rect};
use super::route::Curve;
use super::{Edge, Flow, Graph, Node, Part, Shape, Value};

/// The styles of every picture. The page sets their colours; alone, they are black on white.
pub const STYLE: &str = include_str!("../../page/picture.css");

/// A drawing without its `<svg>` element.
#[derive(Clone, Debug, Default)]
pub struct Drawing {
    /// Left, top, width and height.
    pub view_box: [f64; 4],
    pub body: String,
}

impl Drawing {
    /// `style` is empty for the page, which has the styles already.
    pub fn svg(&self, title: &str, style: &str) -> String {
        let ([left, top, width, height], title) = (self.view_box.map(f64::ceil), escaped(title));
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"picture\" aria-label=\"{title}\" \
             viewBox=\"{left} {top} {width} {height}\" width=\"{width}\" height=\"{height}\">\n\
             <style>{style}</style>\n{}</svg>\n",
            self.body
        )
    }
}

pub fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

pub fn draw(graph: &Graph, part: &Part) -> Drawing {
    let Some(arranged) = Arrangement::best(graph, part) else { return Drawing::default() };
    let mut body = String::new();
    for (&id, curve) in part.edges.iter().zip(&arranged.curves) {
        write_edge(&mut body, id, &graph.edges[id], curve, graph.flow);
    }
    // After all edges, so that none runs over a label.
    for (&id, label) in part.edges.iter().zip(&arranged.labels) {
        label.iter().for_each(|&rect| write_edge_label(&mut body, id, &graph.edges[id], rect));
    }
    for ((&id, &rect), &head) in part.nodes.iter().zip(&arranged.boxes).zip(&arranged.heads) {
        write_node(&mut body, id, &graph.nodes[id], rect, head);
    }
    Drawing { view_box: arranged.view_box(), body }
}

fn class(name: &'static str, applies: bool) -> &'static str {
    if applies { name } else { "" }
}

fn write_edge(out: &mut String, id: usize, edge: &Edge, curve: &Curve, flow: Flow) {
    let spell = |point: &Point| format!("{:.1},{:.1}", point.x, point.y);
    let rest: Vec<_> = curve.0[1..].iter().map(spell).collect();
    let (dashed, gone) = (class(" dashed", edge.is_dashed), class(" gone", edge.is_gone));
    _ = write!(out, "<g class=\"edge{dashed}{gone}\" data-edge=\"{id}\">");
    _ = write!(out, "<path class=\"line\" d=\"M{} C{}\"/>", spell(&curve.0[0]), rest.join(" "));
    let tip = curve.0[curve.0.len() - 1];
    if let Some(before) =
        curve.0.iter().rfind(|&&point| point != tip).filter(|_| flow != Flow::Hasse)
    {
        let angle = (tip.y - before.y).atan2(tip.x - before.x).to_degrees();
        let place = format!("translate({}) rotate({angle:.0})", spell(&tip));
        _ = write!(
            out,
            "<path class=\"arrow\" d=\"M-1,0 L-10,-5 L-10,5 Z\" transform=\"{place}\"/>"
        );
    }
    *out += "</g>\n";
}

fn write_edge_label(out: &mut String, id: usize, edge: &Edge, rect: Rect) {
    let (gone, Point { x, y }) = (class(" gone", edge.is_gone), rect.centre);
    _ = writeln!(
        out,
        "<g class=\"edge-label{gone}\" data-edge=\"{id}\">{}<text x=\"{x:.1}\" y=\"{:.1}\">{}</text></g>",
        rectangle("", rect, 4.0),
        y + 5.0,
        escaped(&edge.label)
    );
}

fn rectangle(class: &str, rect: Rect, radius: f64) -> String {
    let (x, y, Rect { width, height, .. }) = (rect.left(), rect.top(), rect);
    format!(
        "<rect class=\"{class}\" x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" rx=\"{radius}\"/>"
    )
}

fn outline(class: &str, shape: Shape, rect: Rect) -> String {
    match shape {
        Shape::Box | Shape::Dashed => rectangle(class, rect, 5.0),
        Shape::Round => rectangle(class, rect, 16.0),
        Shape::Condition => {
            let (cut, width, height) = (11.0, rect.width - 22.0, rect.height - 22.0);
            let (x, y) = (rect.left() + cut, rect.top());
            format!(
                "<path class=\"{class}\" d=\"M{x:.1},{y:.1} h{width:.1} l{cut},{cut} v{height:.1} l-{cut},{cut} \
                 h-{width:.1} l-{cut},-{cut} v-{height:.1} Z\"/>"
            )
        }
    }
}

fn write_node(out: &mut String, id: usize, node: &Node, rect: Rect, head: Option<f64>) {
    let dashed = class(" dashed", node.shape == Shape::Dashed);
    let (lit, gone) = (class(" lit", node.is_lit), class(" gone", node.is_gone));
    _ = write!(out, "<g class=\"node{dashed}{lit}{gone}\" data-node=\"{id}\">");
    *out += &outline("box", node.shape, rect);
    let (left, middle) = (rect.left() + PADDING, rect.centre.y + 6.0);
    let baseline = if head.is_some() { middle } else { rect.top() + ROW - 1.0 };
    if let Some(number) = node.number {
        _ = write!(
            out,
            "<text class=\"number\" x=\"{left:.1}\" y=\"{baseline:.1}\">{number}</text>"
        );
    }
    let (x, label) = (left + number_width(node), escaped(&node.label));
    _ = write!(out, "<text class=\"label\" x=\"{x:.1}\" y=\"{baseline:.1}\">{label}</text>");
    if node.room.0 > 0 {
        let (x, y) = head.map_or((left, middle + ROW / 2.0), |head| (left + head, middle));
        if head.is_some() {
            let (x, top, bottom) = (x - PADDING, rect.top() + 5.0, rect.bottom() - 5.0);
            _ = write!(out, "<path class=\"rule\" d=\"M{x:.1},{top:.1} V{bottom:.1}\"/>");
        }
        _ = write!(out, "<g class=\"value\" transform=\"translate({x:.1},{y:.1})\">");
        write_value(out, &node.value);
        *out += "</g>";
    }
    *out += "</g>\n";
}

/// `page/picture.js` writes the values of the steps in the same way.
fn write_value(out: &mut String, value: &Value) {
    let first = (1.0 - value.rows().len() as f64) / 2.0;
    for (at, row) in value.rows().iter().enumerate() {
        let y = (first + at as f64) * ROW;
        _ = write!(out, "<text y=\"{y}\">{}</text>", escaped(&row.join(Value::SEPARATOR)));
    }
}
