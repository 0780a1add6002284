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
        TableStyle::Markdown => {
            format!("### {}\n\n{}\n", code(title, settings), markdown(table, settings))
        }
        TableStyle::Latex => latex::table(title, table),
    };
    tables.iter().map(render).collect()
}

/// A program with its lines numbered, and tables under their titles.
pub fn sheet(
    title: &str,
    program: &str,
    tables: &[(String, Table)],
    style: TableStyle,
    settings: &Settings,
) -> String {
    let program = program.replace("\r\n", "\n").replace('\r', "\n").replace('\t', "    ");
    let lines = (1..).zip(program.lines().map(str::trim_end)).skip_while(|(_, it)| it.is_empty());
    if style == TableStyle::Latex {
        let section =
            |(title, table): &(String, Table)| latex::heading(title) + &latex::table(title, table);
        return latex::heading(title)
            + &latex::program(lines)
            + &tables.iter().map(section).collect::<String>();
    }
    let listing: String = lines
        .map(|(number, line)| format!("{number:>3}  {line}").trim_end().to_string() + "\n")
        .collect();
    let section =
        |(title, table): &(String, Table)| format!("## {title}\n\n{}\n", markdown(table, settings));
    format!(
        "# {title}\n\n```text\n{listing}```\n\n{}",
        tables.iter().map(section).collect::<String>()
    )
}

/// The header and the rows.
fn spelled(table: &Table, cell: impl Fn(&str) -> String) -> Vec<Vec<String>> {
    let rows = std::iter::once(&table.header).chain(&table.rows);
    rows.map(|row| row.iter().map(|text| cell(text)).collect()).collect()
}

fn code(text: &str, settings: &Settings) -> String {
    match text {
        "" => String::new(),
        _ => format!("`{}`", settings.spelled(text).replace('|', "\\|")),
    }
}

fn markdown(table: &Table, settings: &Settings) -> String {
    let cell = |text: &str| code(text, settings);
    let mut lines: Vec<_> =
        spelled(table, cell).iter().map(|row| format!("| {} |\n", row.join(" | "))).collect();
    lines.insert(1, format!("|{}\n", "---|".repeat(table.header.len())));
    lines.concat()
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
