//! Finds the function and the node that a question is about.

use tip_ide::{Located, Snapshot};
use tip_ir::NodeId;
use tip_syntax::Span;

use super::Question;

/// Where the cursor is.
#[derive(Clone, Copy)]
pub struct Cursor<'s> {
    pub snapshot: &'s Snapshot,
    pub function: Located<'s>,
    pub node: NodeId,
    pub line: usize,
}

impl<'s> Cursor<'s> {
    /// Between functions it takes the next one, and between statements the next one. `None` if the
    /// file has no function.
    pub fn new(snapshot: &'s Snapshot, question: &Question) -> Option<Self> {
        let lines = snapshot.lines();
        let (function, line) = match question.line.min(lines.line_count()) {
            0 => {
                let named = snapshot.function(question.function.as_deref().unwrap_or("main"));
                let function = named.or_else(|| snapshot.functions().next_back())?;
                (function, last_line(snapshot, function))
            }
            line => (function_on(snapshot, line)?, line),
        };
        let index = line - 1;
        let distance = |&(node, span): &(NodeId, Span)| {
            let (first, last) = (lines.line_of(span.start), lines.line_of(span.end));
            (last < index, first.saturating_sub(index), Some(node) != question.node, span.start)
        };
        let ahead = function.nodes().min_by_key(distance).filter(|found| !distance(found).0);
        let node = ahead.map_or(function.cfg().nodes.len() - 1, |(node, _)| node);
        Some(Self { snapshot, function, node, line })
    }

    /// Names the solver's visits to this node.
    pub(super) fn subject(&self) -> String {
        format!("{}#{}", self.function.key(), self.node)
    }

    pub(super) fn node_text(&self) -> String {
        self.function.cfg().nodes[self.node].text(self.function.ast())
    }
}

fn function_on(snapshot: &Snapshot, line: usize) -> Option<Located<'_>> {
    let span = snapshot.lines().line_span(line - 1);
    let start = span.end - snapshot.text()[span].trim_start().len();
    (snapshot.function_at(start))
        .or_else(|| snapshot.functions().find(|function| function.item.extent().end >= start))
        .or_else(|| snapshot.functions().next_back())
}

/// The line of a function's last statement, where the most is known.
fn last_line(snapshot: &Snapshot, function: Located) -> usize {
    let before_exit = function.nodes().nth(function.cfg().nodes.len().saturating_sub(2));
    before_exit.map_or(1, |(_, span)| snapshot.line_number(span))
}
