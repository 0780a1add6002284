//! Exercises: a comment `//? STATE` is a student's answer for the first node on its line.

mod hand_in;
mod marker;
mod views;
mod worksheet;

use std::collections::BTreeMap;

pub use hand_in::{Change, ChangeKind, Graded};
use marker::Marker;
use tip_analyses::Side;
use tip_analyses::marking::Verdict;
use tip_ir::{Name, NodeId, NodeKind};
use tip_syntax::{Span, answer_comments};

use crate::{Located, Snapshot};

/// Marking takes time, and no sheet is so long.
const MAX_ANSWERS: usize = 2_000;

/// What is said of an answer. It never has the right value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mark {
    pub verdict: Verdict,
    pub message: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MarkedAnswer {
    /// Starts at 1.
    pub line: usize,
    /// With its function.
    pub node: Option<(Name, NodeId)>,
    pub text: String,
    pub mark: Mark,
}

/// A `//?` comment.
#[derive(Clone)]
struct Answer<'s> {
    span: Span,
    /// Starts at 1.
    line: usize,
    text: String,
    /// `None` if its line has no node.
    subject: Option<(Located<'s>, NodeId)>,
    /// The sheet's blank for it, if that is known. What that names must be answered.
    blank: &'s str,
}

impl Answer<'_> {
    fn place(&self) -> Option<(&Name, NodeId)> {
        self.subject.map(|(function, node)| (function.key(), node))
    }
}

impl Snapshot {
    /// The side of a node whose state its constraint defines, and an answer gives.
    pub fn defined_side(&self) -> Side {
        if self.settings.analysis.is_backward() { Side::Before } else { Side::After }
    }

    /// The file's answers, in order.
    pub fn marked_answers(&self) -> Vec<MarkedAnswer> {
        Marker::new(self).mark_all(&self.answers())
    }

    fn answers(&self) -> Vec<Answer<'_>> {
        let mut comments = answer_comments(self.text()).take(MAX_ANSWERS).peekable();
        if comments.peek().is_none() {
            return Vec::new();
        }
        let subjects = self.first_nodes();
        let answer = |comment: tip_syntax::AnswerComment| {
            let line = self.line_number(comment.span);
            // A statement of several lines may have its answer on any of them.
            let is_on_line = |(function, node): &&(Located, NodeId)| {
                self.lines.line_of(function.node_span(*node).end) + 1 >= line
            };
            let begun = subjects.range(..=line).next_back().map(|(_, subject)| subject);
            let (text, subject) = (self.text()[comment.answer].into(), begun.filter(is_on_line));
            Answer { span: comment.span, line, text, subject: subject.copied(), blank: "" }
        };
        comments.map(answer).collect()
    }

    /// The first node that begins on each line. Lines start at 1.
    fn first_nodes(&self) -> BTreeMap<usize, (Located<'_>, NodeId)> {
        let is_written = |function: Located, node: NodeId| {
            !function.item.is_implicit || function.cfg().nodes[node].stmt.is_some()
        };
        let mut nodes: Vec<_> = (self.functions())
            .flat_map(|function| function.nodes().map(move |(node, span)| (function, node, span)))
            .filter(|&(function, node, _)| is_written(function, node))
            .collect();
        nodes.sort_by_key(|&(function, node, span)| {
            (span.start, function.cfg().nodes[node].kind == NodeKind::Exit)
        });
        let mut first = BTreeMap::new();
        for (function, node, span) in nodes {
            first.entry(self.line_number(span)).or_insert((function, node));
        }
        first
    }
}
