//! Writes a graph in Graphviz's language.

use std::fmt::Write;

use super::{Flow, Graph, Shape, Value};

pub fn write(graph: &Graph, title: &str) -> String {
    let mut out = format!("digraph \"{}\" {{\n", escaped(title));
    out += "  node [shape=box, fontname=\"monospace\"];\n  edge [fontname=\"monospace\"];\n";
    out += match graph.flow {
        Flow::Down | Flow::Program => "",
        Flow::Right => "  rankdir=LR;\n",
        Flow::Hasse => "  edge [dir=none];\n",
    };
    for (id, node) in graph.nodes.iter().enumerate() {
        let rows = node.value.rows().iter().map(|row| escaped(&row.join(Value::SEPARATOR)));
        let label: Vec<_> = [escaped(&node.label)].into_iter().chain(rows).collect();
        let shape = match node.shape {
            Shape::Box => "",
            Shape::Round => ", style=rounded",
            Shape::Condition => ", shape=octagon",
            Shape::Dashed => ", style=dashed",
        };
        let lit = if node.is_lit { ", peripheries=2" } else { "" };
        _ = writeln!(out, "  n{id} [label=\"{}\"{shape}{lit}];", label.join("\\n"));
    }
    for edge in &graph.edges {
        let label = (!edge.label.is_empty()).then(|| format!("label=\"{}\"", escaped(&edge.label)));
        let style = edge.is_dashed.then(|| "style=dashed".to_string());
        let list = label.into_iter().chain(style).collect::<Vec<_>>().join(", ");
        let attributes = if list.is_empty() { list } else { format!(" [{list}]") };
        _ = writeln!(out, "  n{} -> n{}{attributes};", edge.from, edge.to);
    }
    out + "}\n"
}

/// Graphviz reads HTML entities even in a plain label, so `&lt;` in a program needs its `&` escaped.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
