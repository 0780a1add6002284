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
    let render = |(title, table): &(String, Table)| match style {
        TableStyle::Plain => {
            let rows = spelled(table, |text| settings.spelled(text).into());
            format!("{}\n{}\n", settings.spelled(title), aligned(&rows, &settings.spelled(" │ ")))
        }
        TableStyle::Markdown => markdown(title, table, settings),
        TableStyle::Latex => latex::table(title, table),
    };
    tables.iter().map(render).collect()
}

/// The header and the rows.
fn spelled(table: &Table, cell: impl Fn(&str) -> String) -> Vec<Vec<String>> {
    let rows = std::iter::once(&table.header).chain(&table.rows);
    rows.map(|row| row.iter().map(|text| cell(text)).collect()).collect()
}

fn markdown(title: &str, table: &Table, settings: &Settings) -> String {
    let cell = |text: &str| match text {
        "" => String::new(),
        _ => format!("`{}`", settings.spelled(text).replace('|', "\\|")),
    };
    let mut lines: Vec<_> =
        spelled(table, cell).iter().map(|row| format!("| {} |\n", row.join(" | "))).collect();
    lines.insert(1, format!("|{}\n", "---|".repeat(table.header.len())));
    format!("### {}\n\n{}\n", cell(title), lines.concat())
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
