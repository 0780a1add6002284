//! The text beside a node's label, broken into rows.

use serde::Serialize;
use unicode_width::UnicodeWidthStr;

/// A row is broken before the item that would pass this column.
const COLUMNS: usize = 34;
const MAX_ROWS: usize = 6;
/// A longer label or item ends in `…`.
const MAX_CHARACTERS: usize = 56;

/// Rows of items, such as `i ∈ [0, 9]`. An item is what the page marks as changed or different.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Value(Vec<Vec<String>>);

impl Value {
    /// Stands between the items of a row.
    pub const SEPARATOR: &str = ", ";

    pub fn new(items: impl IntoIterator<Item = String>) -> Self {
        let (mut rows, mut items) = (Vec::<Vec<String>>::new(), items.into_iter().flat_map(pieces));
        while let Some(item) = items.next() {
            let count = rows.len();
            match rows.last_mut() {
                Some(row) if columns(row) + Self::SEPARATOR.len() + item.width() <= COLUMNS => {
                    row.push(item)
                }
                _ if count == MAX_ROWS => {
                    rows.push(vec![format!("and {} more", 1 + items.count())]);
                    break;
                }
                _ => rows.push(vec![item]),
            }
        }
        Self(rows)
    }

    pub fn rows(&self) -> &[Vec<String>] {
        &self.0
    }

    pub fn columns(&self) -> usize {
        self.0.iter().map(|row| columns(row)).max().unwrap_or(0)
    }
}

/// Breaks an item that is too long for a row at its commas.
fn pieces(item: String) -> Vec<String> {
    match item.width() > COLUMNS {
        true => item.split(Value::SEPARATOR).map(clipped).collect(),
        false => vec![clipped(&item)],
    }
}

fn columns(row: &[String]) -> usize {
    row.join(Value::SEPARATOR).width()
}

/// On one line, of a bounded length, and free of the characters that XML forbids.
pub fn clipped(text: &str) -> String {
    let is_forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    let text = tip_ide::text::shortened(text, MAX_CHARACTERS, "…");
    text.replace(is_forbidden, " ")
}
