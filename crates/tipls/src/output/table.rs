//! Tables, as plain text, Markdown or LaTeX.

use tip_analyses::Table;
use tip_ide::settings::Settings;
use unicode_width::UnicodeWidthStr;

use super::latex;

/// A wider cell pushes its own row to the right, and no others.
const MAX_COLUMN_WIDTH: usize = 100;

#[derive(Clone, Copy, PartialEq)]
pub enum TableStyle {
    Plain,
    Markdown,
    Latex,
}

pub fn all(tables: &[(String, Table)], style: TableStyle, settings: &Settings) -> String {
    let render = |(title, table): &(String, Table)| {
        let cell = |text: &String| match style {
            TableStyle::Plain => settings.spelled(text).into(),
            TableStyle::Markdown if text.is_empty() => String::new(),
            TableStyle::Markdown => format!("`{}`", settings.spelled(text).replace('|', "\\|")),
            TableStyle::Latex => latex::escaped(text),
        };
        let rows: Vec<Vec<String>> = std::iter::once(&table.header)
            .chain(&table.rows)
            .map(|row| row.iter().map(cell).collect())
            .collect();
        let lines = |rows: &[Vec<String>], start: &str, between: &str, end: &str| -> String {
            rows.iter().map(|row| format!("{start}{}{end}\n", row.join(between))).collect()
        };
        let columns = table.header.len();
        match style {
            TableStyle::Plain => format!("{title}\n{}\n", aligned(&rows, &settings.spelled(" │ "))),
            TableStyle::Markdown => {
                let [header, body] =
                    [&rows[..1], &rows[1..]].map(|rows| lines(rows, "| ", " | ", " |"));
                format!("### {}\n\n{header}|{}\n{body}\n", cell(title), "---|".repeat(columns))
            }
            TableStyle::Latex => {
                // The braces keep a row that starts with `[` from being read as an argument of `\\`.
                let [header, body] =
                    [&rows[..1], &rows[1..]].map(|rows| lines(rows, "{}", " & ", " \\\\"));
                latex::with_definitions(format!(
                    "% {title}\n\\begin{{tabular}}{{{}}}\n{header}\\hline\n{body}\\end{{tabular}}\n\n",
                    "l".repeat(columns)
                ))
            }
        }
    };
    tables.iter().map(render).collect()
}

pub fn aligned(rows: &[Vec<String>], between: &str) -> String {
    let width_of = |column: usize| {
        rows.iter()
            .filter_map(|row| Some(row.get(column)?.width()))
            .filter(|&width| width <= MAX_COLUMN_WIDTH)
            .max()
    };
    let widths: Vec<usize> =
        (0..rows.first().map_or(0, Vec::len)).map(|column| width_of(column).unwrap_or(0)).collect();
    let padded = |(cell, width): (&String, &usize)| {
        cell.clone() + &" ".repeat(width.saturating_sub(cell.width()))
    };
    rows.iter()
        .map(|row| {
            row.iter()
                .zip(&widths)
                .map(padded)
                .collect::<Vec<_>>()
                .join(between)
                .trim_end()
                .to_string()
                + "\n"
        })
        .collect()
}
