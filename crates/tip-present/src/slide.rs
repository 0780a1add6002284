//! One picture as a file of its own, for `tipls graph`.

use tip_ide::Snapshot;

use crate::picture::{dot, svg};
use crate::views::{Cursor, Question, View};

/// Laying out a larger graph takes long, and nobody could read it.
const MAX_NODES: usize = 300;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Svg,
    Dot,
}

/// The file's text, and a notice if it has only a part of the graph. The error says why there is no picture.
pub fn slide(
    snapshot: &Snapshot,
    question: &Question,
    format: Format,
) -> Result<(String, Option<String>), String> {
    let cursor = Cursor::new(snapshot, question).ok_or("there is no function to draw")?;
    let view = question.view.unwrap_or_else(|| View::usual(snapshot));
    let mut figure = view.figure(cursor, question)?;
    if let Some(unknown) = question.variables.iter().find(|name| !figure.variables.contains(name)) {
        return Err(match figure.variables.join(", ") {
            known if known.is_empty() => {
                format!("this `{}` has no variable to choose", view.name())
            }
            known => format!("there is no variable `{unknown}` here; choose from {known}"),
        });
    }
    let pinnable = figure.detail.as_ref().map_or(&[][..], |detail| &detail.pinnable);
    if let Some(unknown) = question.pins.iter().find(|name| !pinnable.contains(name)) {
        return Err(match pinnable.join(", ") {
            known if known.is_empty() => format!("this `{}` has no variable to pin", view.name()),
            known => format!("there is no variable `{unknown}` here; choose from {known}"),
        });
    }
    figure.graph.room = question.room;
    figure.graph.keep_result();
    figure.plot.iter_mut().for_each(|plot| plot.layers.truncate(1));
    let (graph, title) = (&figure.graph, &figure.title);
    match (format, &figure.plot) {
        (Format::Svg, Some(plot)) => Ok((plot.draw().svg(title, svg::STYLE), None)),
        (Format::Dot, Some(_)) => Err(format!("`{}` is no graph, so it has only SVG", view.name())),
        (Format::Dot, None) => Ok((dot::write(graph, title), None)),
        (Format::Svg, None) => {
            let part = graph.around(cursor.line, MAX_NODES);
            let notice = (!graph.is_all(&part)).then(|| {
                let (shown, all, line) = (part.nodes.len(), graph.nodes.len(), cursor.line);
                format!("this shows {shown} of {all} nodes, around line {line}; DOT has them all")
            });
            Ok((svg::draw(graph, &part).svg(title, svg::STYLE), notice))
        }
    }
}
