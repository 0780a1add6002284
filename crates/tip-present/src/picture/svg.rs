//! Draws a graph as SVG.

use std::fmt::Write;

use super::arrange::{Arrangement, DOT, PADDING, ROW, number_width};
use super::layout::{Point, Rect};
use super::route::Curve;
use super::{Edge, Flow, Graph, Node, Part, Shape, Stroke, Value};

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

/// Monospaced fonts put the hat of an abstract operator beside its sign, so it is set by hand.
fn typeset(text: &str) -> String {
    escaped(text).replace('\u{302}', "<tspan class=\"hat\" dx=\"-0.6em\">ˆ</tspan>")
}

pub fn draw(graph: &Graph, part: &Part) -> Drawing {
    let Some(arranged) = Arrangement::best(graph, part) else { return Drawing::default() };
    let mut body = String::new();
    for (&id, curve) in part.edges.iter().zip(&arranged.curves).filter(|(_, it)| !it.0.is_empty()) {
        write_edge(&mut body, id, &graph.edges[id], curve, graph.flow);
    }
    // After all edges, so that none runs over a label.
    for (&id, label) in part.edges.iter().zip(&arranged.labels) {
        label.iter().for_each(|&rect| write_edge_label(&mut body, id, &graph.edges[id], rect));
    }
    for block in &arranged.blocks {
        let all = Rect::around(arranged.boxes[block.clone()].iter().copied());
        body += &rectangle("block", all, 5.0);
    }
    for (at, &id) in part.nodes.iter().enumerate() {
        let is_in_block = arranged.blocks.iter().any(|block| block.contains(&at));
        let shape = if is_in_block { None } else { Some(graph.nodes[id].shape) };
        write_node(&mut body, id, &graph.nodes[id], shape, arranged.boxes[at], arranged.heads[at]);
    }
    Drawing { view_box: arranged.view_box(), body }
}

fn class(name: &'static str, applies: bool) -> &'static str {
    if applies { name } else { "" }
}

fn write_edge(out: &mut String, id: usize, edge: &Edge, curve: &Curve, flow: Flow) {
    let spell = |point: &Point| format!("{:.1},{:.1}", point.x, point.y);
    let rest: Vec<_> = curve.0[1..].iter().map(spell).collect();
    let stroke = match edge.stroke {
        Stroke::Plain => "",
        Stroke::Call => " dashed call",
        Stroke::Return => " dashed return",
        Stroke::Dotted => " dotted",
        Stroke::Bold => " bold",
        Stroke::Faint => " faint",
    };
    let gone = class(" gone", edge.is_gone);
    _ = write!(out, "<g class=\"edge{stroke}{gone}\" data-edge=\"{id}\">");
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
        Shape::Entry | Shape::Heading | Shape::Caption => rectangle(class, rect, 0.0),
        Shape::Dot => rectangle(class, rect, DOT),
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

/// `shape` is `None` for a row of a basic block.
fn write_node(
    out: &mut String,
    id: usize,
    node: &Node,
    shape: Option<Shape>,
    rect: Rect,
    head: Option<f64>,
) {
    let kind = match shape {
        None => " folded",
        Some(Shape::Dashed) => " dashed",
        Some(Shape::Entry) => " entry",
        Some(Shape::Heading) => " title",
        Some(Shape::Caption) => " bare",
        Some(Shape::Dot) => " dot",
        Some(Shape::Box | Shape::Round | Shape::Condition) => "",
    };
    let (lit, gone) = (class(" lit", node.is_lit), class(" gone", node.is_gone));
    _ = write!(out, "<g class=\"node{kind}{lit}{gone}\" data-node=\"{id}\">");
    *out += &outline("box", shape.unwrap_or_default(), rect);
    let (left, middle) = (rect.left() + PADDING, rect.centre.y + 6.0);
    let rows = node.label.lines().count() as f64;
    let baseline = middle
        - ROW / 2.0 * if head.is_some() { (rows - 1.0).max(0.0) } else { node.room.1 as f64 };
    if let Some(number) = node.number {
        _ = write!(
            out,
            "<text class=\"number\" x=\"{left:.1}\" y=\"{baseline:.1}\">{number}</text>"
        );
    }
    for (at, row) in node.label.lines().enumerate() {
        let (x, y, row) = (left + number_width(node), baseline + at as f64 * ROW, typeset(row));
        _ = write!(out, "<text class=\"label\" x=\"{x:.1}\" y=\"{y:.1}\">{row}</text>");
    }
    if node.room.0 > 0 {
        let (x, y) = match head {
            _ if shape == Some(Shape::Dot) => (rect.right() + 4.0, middle),
            Some(head) => (left + head, middle),
            None => (left, middle + ROW / 2.0),
        };
        if head.is_some_and(|head| head > 0.0) {
            let (x, top, bottom) = (x - PADDING, rect.top() + 4.0, rect.bottom() - 4.0);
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
        _ = write!(out, "<text y=\"{y}\">{}</text>", typeset(&row.join(Value::SEPARATOR)));
    }
}
