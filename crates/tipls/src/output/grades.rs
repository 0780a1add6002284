//! The marks of a class: for reading, as JSON, and as CSV for a spreadsheet.

use std::fmt::Write;
use std::path::Path;

use serde_json::{Value, json};
use tip_analyses::marking::Verdict;
use tip_ide::text::counted;
use tip_ide::{Change, ChangeKind, Graded, MarkedAnswer};

use super::HEADING;

/// A spreadsheet computes a cell that begins with one of these, even if it is quoted.
const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

pub struct HandIn {
    path: String,
    graded: Graded,
    total: usize,
    /// Why it was not marked.
    pub error: Option<String>,
}

impl HandIn {
    /// `blanks` is how many the sheet has, if there is one.
    pub fn new(path: &Path, graded: Result<Graded, String>, blanks: Option<usize>) -> Self {
        let error = graded.as_ref().err().cloned();
        let graded = graded.unwrap_or_default();
        let total = blanks.unwrap_or(graded.answers.len());
        Self { path: path.to_string_lossy().into(), graded, total, error }
    }

    fn correct(&self) -> usize {
        self.graded.answers.iter().filter(|it| it.mark.verdict == Verdict::Correct).count()
    }

    pub fn is_flawless(&self) -> bool {
        self.total > 0 && self.correct() == self.total && self.graded.changes.is_empty()
    }
}

pub fn human(hand_ins: &[HandIn]) -> String {
    // A student's text must not steer the terminal.
    let visible = |text: &str| text.replace(char::is_control, " ");
    let mut out = String::new();
    for it in hand_ins {
        let score = match (&it.error, it.total) {
            (Some(_), _) => "not marked".into(),
            (None, 0) => "no `//?` answers".into(),
            (None, total) => format!("{} of {total} correct", it.correct()),
        };
        _ = writeln!(out, "{HEADING}{}{HEADING:#}: {score}", visible(&it.path));
        // A deleted blank is listed as a missing answer.
        let changes = it.graded.changes.iter().filter(|it| it.kind != ChangeKind::Blank);
        let flawed = it.graded.answers.iter().filter(|it| it.mark.verdict != Verdict::Correct);
        let remarks = (changes.map(|it| (it.line, "changed", &it.message)))
            .chain(flawed.map(|it| (it.line, it.mark.verdict.name(), &it.mark.message)));
        for (line, kind, message) in remarks {
            _ = writeln!(out, "  line {line}: {kind}: {}", visible(message));
        }
    }
    if hand_ins.len() > 1 {
        let correct: usize = hand_ins.iter().map(HandIn::correct).sum();
        let total = counted(hand_ins.iter().map(|it| it.total).sum(), "answer");
        _ = write!(out, "\n{} hand-ins: {correct} of {total} correct", hand_ins.len());
        let changed = hand_ins.iter().filter(|it| !it.graded.changes.is_empty()).count();
        let unmarked = hand_ins.iter().filter(|it| it.error.is_some()).count();
        for (count, what) in [(changed, "changed the sheet"), (unmarked, "not marked")] {
            out.extend((count > 0).then(|| format!(", {count} {what}")));
        }
        out.push('\n');
    }
    out
}

pub fn json(hand_ins: &[HandIn]) -> Value {
    let answer = |MarkedAnswer { line, text, mark, .. }: &MarkedAnswer| json!({ "line": line, "verdict": mark.verdict.name(), "message": mark.message, "answer": text });
    let change =
        |it: &Change| json!({ "kind": it.kind.name(), "line": it.line, "message": it.message });
    let file = |it: &HandIn| {
        json!({
            "path": it.path,
            "correct": it.correct(),
            "total": it.total,
            "answers": Vec::from_iter(it.graded.answers.iter().map(answer)),
            "changes": Vec::from_iter(it.graded.changes.iter().map(change)),
            "error": it.error,
        })
    };
    json!({ "files": Vec::from_iter(hand_ins.iter().map(file)) })
}

/// A row for each hand-in, with two columns for each answer.
pub fn csv(hand_ins: &[HandIn]) -> String {
    let most = hand_ins.iter().map(|it| it.graded.answers.len()).max().unwrap_or(0);
    let mut header = ["path", "correct", "total", "notes"].map(String::from).to_vec();
    header.extend((1..=most).flat_map(|n| [format!("verdict {n}"), format!("answer {n}")]));
    let row = |it: &HandIn| {
        let changes = it.graded.changes.iter().map(|change| change.message.as_str());
        let notes = Vec::from_iter(it.error.as_deref().into_iter().chain(changes)).join("; ");
        let mut row =
            vec![text(&it.path), it.correct().to_string(), it.total.to_string(), text(&notes)];
        let answers = it.graded.answers.iter();
        row.extend(answers.flat_map(|it| [it.mark.verdict.name().into(), text(&it.text)]));
        row.resize(header.len(), String::new());
        row
    };
    let rows = std::iter::once(header.clone()).chain(hand_ins.iter().map(row));
    rows.map(|cells| cells.join(",") + "\r\n").collect()
}

/// A cell that stays text.
fn text(cell: &str) -> String {
    let is_formula =
        cell.starts_with(char::is_control) || cell.trim_start().starts_with(FORMULA_STARTS);
    format!("\"{}{}\"", if is_formula { "'" } else { "" }, cell.replace('"', "\"\""))
}
