//! Writes a graph in Graphviz's language.

use std::fmt::Write;

use super::{Flow, Graph, Node, Shape, Stroke, Value, svg};

pub fn write(graph: &Graph, title: &str) -> String {
    let mut out = format!("digraph \"{}\" {{\n", escaped(title));
    out += "  node [shape=box, fontname=\"monospace\"];\n  edge [fontname=\"monospace\"];\n";
    if graph.flow == Flow::Table && graph.edges.is_empty() {
        return out + &tables(graph) + "}\n";
    }
    out += match graph.flow {
        Flow::Down | Flow::Program | Flow::Table => "",
        Flow::Outline => "  rankdir=BT;\n",
        Flow::Right => "  rankdir=LR;\n",
        Flow::Hasse => "  edge [dir=none];\n",
    };
    for (id, node) in graph.nodes.iter().enumerate() {
        let rows = node.value.rows().iter().map(|row| escaped(&row.join(Value::SEPARATOR)));
        // A dot has no label, as its row and column say what it is.
        let name = if node.shape == Shape::Dot { &node.key } else { &node.label };
        let label: Vec<_> = [escaped(&name.replace('\n', " "))].into_iter().chain(rows).collect();
        let shape = match node.shape {
            Shape::Box | Shape::Entry => "",
            Shape::Heading | Shape::Caption if graph.flow == Flow::Table => {
                continue;
            }
            Shape::Heading | Shape::Caption => ", shape=plaintext",
            Shape::Dot if node.is_gone => ", shape=ellipse, style=dotted",
            Shape::Dot => ", shape=ellipse",
            Shape::Round => ", style=rounded",
            Shape::Condition => ", shape=octagon",
            Shape::Dashed => ", style=dashed",
        };
        let lit = if node.is_lit { ", peripheries=2" } else { "" };
        _ = writeln!(out, "  n{id} [label=\"{}\"{shape}{lit}];", label.join("\\n"));
    }
    for edge in &graph.edges {
        let label = (!edge.label.is_empty()).then(|| format!("label=\"{}\"", escaped(&edge.label)));
        let style = match edge.stroke {
            Stroke::Plain => None,
            Stroke::Call | Stroke::Return => Some("style=dashed".into()),
            Stroke::Dotted => Some("style=dotted".into()),
            Stroke::Bold => Some("style=bold".into()),
            Stroke::Faint => Some("color=gray, constraint=false".into()),
        };
        let list = label.into_iter().chain(style).collect::<Vec<_>>().join(", ");
        let attributes = if list.is_empty() { list } else { format!(" [{list}]") };
        _ = writeln!(out, "  n{} -> n{}{attributes};", edge.from, edge.to);
    }
    out + "}\n"
}

/// One node for each table, whose cells come row by row.
fn tables(graph: &Graph) -> String {
    let mut out = String::new();
    for table in graph.nodes.chunk_by(|a, b| a.cell.group == b.cell.group) {
        _ = writeln!(
            out,
            "  n{} [shape=plain, label=<<table border=\"0\" cellborder=\"1\" cellspacing=\"0\">",
            table[0].cell.group
        );
        for row in table.chunk_by(|a, b| a.cell.row == b.cell.row) {
            let cell = |node: &Node| {
                let rows = node.value.rows().iter().map(|row| row.join(Value::SEPARATOR));
                let texts = Vec::from_iter([node.label.clone()].into_iter().chain(rows)).join(" ");
                format!("<td>{}</td>", svg::escaped(texts.trim()))
            };
            _ = writeln!(out, "    <tr>{}</tr>", row.iter().map(cell).collect::<String>());
        }
        out += "  </table>>];\n";
    }
    out
}

/// Graphviz reads HTML entities even in a plain label, so `&lt;` in a program needs its `&` escaped.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
