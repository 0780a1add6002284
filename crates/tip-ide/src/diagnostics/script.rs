//! A script's own diagnostics.

use tip_analyses::scripted::{Problem, ProblemKind};
use tip_syntax::{Lines, Span};

use super::{Code, Diagnostic};

const HOLE: &str = "todo()";

/// `lines` are the script's. It marks the code on the problem's line, or just the line's hole.
pub fn script_diagnostic(lines: &Lines, problem: &Problem) -> Diagnostic {
    let line = lines.line_span(problem.line.min(lines.line_count()) - 1);
    let whole = lines.text();
    let text = &whole.as_str()[line];
    let hole = text.find(HOLE).zip(text.rfind(HOLE)).filter(|_| problem.kind == ProblemKind::Hole);
    let (start, end) = match hole {
        Some((first, last)) => (first, last + HOLE.len()),
        None => (text.trim_end().len() - text.trim().len(), text.trim_end().len()),
    };
    let code = if problem.kind == ProblemKind::Hole { Code::Hole } else { Code::Script };
    Diagnostic::new(code, Span::new(line.start + start, line.start + end), &problem.message)
        .certain_if(!matches!(problem.kind, ProblemKind::Hole | ProblemKind::Differs))
}
