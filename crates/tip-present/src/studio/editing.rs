//! Hover, completion and quick fixes, for the page's editor.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use tip_ide::{Action, Completion, CompletionKind, Snapshot};
use tip_syntax::{ColumnUnit, Edit, Position, Span};

use super::markup;

/// A line, from 1, and a column in UTF-16 units, from 0.
#[derive(Clone, Copy, Deserialize, Serialize)]
pub struct Place(usize, usize);

impl Place {
    fn of(snapshot: &Snapshot, offset: usize) -> Self {
        let Position { line, column } = snapshot.lines().position(offset, ColumnUnit::Utf16);
        Self(line + 1, column)
    }

    fn offset(self, snapshot: &Snapshot) -> usize {
        let position = Position { line: self.0.saturating_sub(1), column: self.1 };
        snapshot.lines().offset(position, ColumnUnit::Utf16)
    }
}

pub fn hover(snapshot: &Snapshot, at: Place) -> Value {
    snapshot.hover(at.offset(snapshot)).map_or(Value::Null, |hover| {
        let [from, to] = [hover.span.start, hover.span.end].map(|it| Place::of(snapshot, it));
        json!({ "from": from, "to": to, "content": markup::tree(&hover.markdown) })
    })
}

pub fn completions(snapshot: &Snapshot, at: Place) -> Value {
    let found = snapshot.completions(at.offset(snapshot));
    let item = |Completion { label, kind, detail, snippet }| {
        // CodeMirror's names, which choose the icon.
        let kind = match kind {
            CompletionKind::Variable => "variable",
            CompletionKind::Field | CompletionKind::Setting => "property",
            CompletionKind::Function | CompletionKind::Builtin => "function",
            CompletionKind::Keyword | CompletionKind::Template => "keyword",
            CompletionKind::Value => "constant",
        };
        json!({ "label": label, "type": kind, "detail": detail, "snippet": snippet })
    };
    let items: Value = found.items.into_iter().map(item).collect();
    json!({ "from": Place::of(snapshot, found.span.start), "items": items })
}

/// The quick fixes, and then the rewrites.
pub fn actions(snapshot: &Snapshot, from: Place, to: Place) -> Value {
    let [from, to] = [from, to].map(|place| place.offset(snapshot));
    let range = Span::new(from, to.max(from));
    let edit = |Edit { span, text }| {
        let [from, to] = [span.start, span.end].map(|it| Place::of(snapshot, it));
        json!({ "from": from, "to": to, "text": text })
    };
    let action = |action: Action| {
        let edits: Value = action.edits.into_iter().map(edit).collect();
        json!({ "title": action.title, "edits": edits })
    };
    snapshot.quick_fixes(range).into_iter().chain(snapshot.rewrites(range)).map(action).collect()
}
