//! The text beside a node's label, broken into rows, and never inside a value such as `[0, 9]`.

use serde::Serialize;
use unicode_width::UnicodeWidthStr;

/// A row is broken before the item that would pass this column.
const COLUMNS: usize = 34;
const MAX_ROWS: usize = 6;
/// A longer label ends in `…`, and a longer item takes several rows.
const MAX_CHARACTERS: usize = 56;
/// A set of at most so many characters stays together.
const SHORT_SET: usize = 26;
/// A formula may be broken before these.
const OPERATORS: [&str; 11] =
    ["= ", "⊔ ", "∪ ", "∩ ", "∇ ", "⟹ ", "∧ ", "==> ", "or ", "⇝ ⟨", "→ ⟨"];

/// Rows of items, such as `i ∈ [0, 9]`. An item is what the page marks as changed or different.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Value(Vec<Vec<String>>);

impl Value {
    /// Stands between the items of a row.
    pub const SEPARATOR: &str = ", ";

    pub fn new(items: impl IntoIterator<Item = String>) -> Self {
        Self::of_lists([items.into_iter().collect()])
    }

    /// Each list starts a row of its own.
    pub fn of_lists(lists: impl IntoIterator<Item = Vec<String>>) -> Self {
        let mut rows = Vec::<Vec<String>>::new();
        let mut items = lists.into_iter().flat_map(|list| list.into_iter().enumerate());
        while let Some((at, item)) = items.next() {
            let count = rows.len();
            match rows.last_mut().filter(|_| at > 0) {
                Some(row) if columns(row) + Self::SEPARATOR.len() + item.width() <= COLUMNS => {
                    row.push(clipped(&item))
                }
                _ if count >= MAX_ROWS => {
                    rows.push(vec![format!("and {} more", 1 + items.count())]);
                    break;
                }
                _ => rows.extend(Self::formula(&item).0),
            }
        }
        Self(rows)
    }

    /// One text, on as many rows as it needs.
    pub fn formula(text: &str) -> Self {
        Self::wrapped(text, MAX_CHARACTERS)
    }

    /// The same, on rows of so many columns.
    pub fn wrapped(text: &str, columns: usize) -> Self {
        let mut rows = Vec::<String>::new();
        for phrase in phrases(text) {
            let count = rows.len();
            match rows.last_mut() {
                Some(row)
                    if row.width() + phrase.trim_end().width() <= columns.min(MAX_CHARACTERS) =>
                {
                    *row += phrase
                }
                Some(_) if count == MAX_ROWS => {
                    rows.push("  …".into());
                    break;
                }
                Some(_) => rows.push(format!("  {phrase}")),
                None => rows.push(phrase.into()),
            }
        }
        Self(rows.iter().map(|row| vec![cut_at(row.trim_end(), 3 * MAX_CHARACTERS)]).collect())
    }

    pub fn rows(&self) -> &[Vec<String>] {
        &self.0
    }

    pub fn columns(&self) -> usize {
        self.0.iter().map(|row| columns(row)).max().unwrap_or(0)
    }
}

/// The parts of a text that stay on one row. `page/phrases.js` finds the same.
fn phrases(text: &str) -> Vec<&str> {
    // For each open bracket, whether its contents must stay together, as an interval's or a node's do.
    let (mut open, mut phrases, mut start) = (Vec::new(), Vec::new(), 0);
    for (at, sign) in text.char_indices() {
        let rest = &text[at + sign.len_utf8()..];
        match sign {
            '⟦' | '⟨' => open.push(true),
            '[' => open.push(rest.starts_with(|c: char| c == '-' || c.is_ascii_digit())),
            '(' => open.push(text[..at].ends_with(char::is_alphanumeric)),
            '{' => open.push(rest.chars().take(SHORT_SET - 1).any(|it| it == '}')),
            ']' | '⟧' | '⟩' | ')' | '}' => _ = open.pop(),
            ' ' if !open.contains(&true)
                && (text[..at].ends_with(',')
                    || OPERATORS.iter().any(|it| rest.starts_with(it))) =>
            {
                phrases.push(&text[start..=at]);
                start = at + 1;
            }
            _ => {}
        }
    }
    phrases.push(&text[start..]);
    phrases
}

fn columns(row: &[String]) -> usize {
    let text = row.join(Value::SEPARATOR);
    // No monospaced font has the long arrow, so it comes from another, in which it is wide.
    text.width() + 2 * text.matches('⟹').count()
}

/// On one line, of a bounded length, and free of the characters that XML forbids.
pub fn clipped(text: &str) -> String {
    cut_at(text, MAX_CHARACTERS)
}

fn cut_at(text: &str, most: usize) -> String {
    let is_forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    let text = tip_ide::text::shortened(text, most, "…");
    text.replace(is_forbidden, " ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_row_ends_inside_an_interval() {
        let long = format!("cell ∈ {}", ["[-1000000, 1000000]"; 5].join(" or "));
        let value = Value::new([long.clone(), long.clone(), long.clone(), long]);
        for row in value.rows().iter().map(|row| row.concat()) {
            assert_eq!(row.matches('[').count(), row.matches(']').count(), "{row}");
        }
        assert_eq!(value.rows().last().unwrap(), &["and 2 more"]);
    }
}
