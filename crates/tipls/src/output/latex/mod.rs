//! Tables in LaTeX that need no package and fit the page.
//!
//! Columns get shares of `\linewidth`, and cells wrap. A table that is still too wide, or too tall,
//! becomes several. Widths here are estimates in ems, on the generous side.

mod text;

use std::fmt::Write;

use tip_analyses::Table;

use text::{NO_BREAK, escaped, width, with_definitions};

/// A line of a slide, in `\footnotesize`. An article's is longer.
const LINE_WIDTH: f64 = 35.0;

/// The space on both sides of a cell.
const PADDING: f64 = 0.8;

/// A column that would be wider is not squeezed below this.
const NARROWEST: f64 = 4.6;

/// The most lines of text in one table, and in one cell.
const MAX_LINES: usize = 44;
const MAX_CELL_LINES: usize = 22;

/// A longer cell of the last column goes on a line of its own, below its row.
const MAX_LAST_WIDTH: f64 = 12.0;

pub fn table(title: &str, table: &Table) -> String {
    let count = table.header.len();
    let is_below = |row: &[String], column: usize| {
        column + 1 == count
            && count > 3
            && table.header[0] == "step"
            && width(&row[column]) > MAX_LAST_WIDTH
    };
    let natural = |column: usize| {
        let rows =
            std::iter::once(&table.header).chain(&table.rows).filter(|row| !is_below(row, column));
        rows.map(|row| width(&row[column])).fold(0.0, f64::max) + PADDING
    };
    let natural: Vec<f64> = (0..count).map(natural).collect();
    let mut out = format!("% {title}\n");
    for columns in side_by_side(table, &natural) {
        let widths = shares(&columns.iter().map(|&it| natural[it]).collect::<Vec<_>>());
        let row = |row: &Vec<String>| {
            let text = |column: usize| if is_below(row, column) { "" } else { &row[column] };
            let cells =
                columns.iter().zip(&widths).map(|(&at, room)| cell(text(at), room - PADDING));
            let (cells, lines): (Vec<_>, Vec<_>) = cells.unzip();
            let (mut latex, mut lines) =
                (cells.join(" & ") + END_OF_ROW, lines.into_iter().max().unwrap_or(1));
            if columns.last().is_some_and(|&last| is_below(row, last)) {
                let room: f64 = widths[1..].iter().sum();
                let (below, more) = cell(&row[count - 1], room - PADDING);
                _ = write!(
                    latex,
                    " & \\multicolumn{{{}}}{{{}}}{{{below}}}{END_OF_ROW}",
                    widths.len() - 1,
                    column(room - 0.3)
                );
                lines += more;
            }
            (latex, lines)
        };
        let (header, mut rows) = (row(&table.header).0, table.rows.iter().map(row).peekable());
        loop {
            let (mut body, mut lines) = (String::new(), 0);
            while let Some((row, height)) =
                rows.next_if(|(_, height)| lines == 0 || lines + height <= MAX_LINES)
            {
                body += &row;
                lines += height;
            }
            write_tabular(&mut out, &widths, &header, &body);
            if rows.peek().is_none() {
                break;
            }
        }
    }
    with_definitions(out)
}

pub fn heading(title: &str) -> String {
    let words: Vec<String> = title.split(' ').map(|word| escaped(word, false)).collect();
    with_definitions(format!(
        "\\noindent\\textbf{{{}}}\\par\\nobreak\\smallskip\n",
        words.join(" ")
    ))
}

/// Takes each line with its number. `verbatim` would neither wrap a line nor know its signs.
pub fn program<'a>(lines: impl Iterator<Item = (usize, &'a str)>) -> String {
    let row = |(number, line): (usize, &str)| {
        let indent = NO_BREAK.to_string().repeat(2 * (line.len() - line.trim_start().len()));
        [number.to_string(), indent + line.trim_start()]
    };
    table("program", &Table::new(["line", "program"], lines.map(row)))
}

/// `\\` would only end a line of the last cell.
const END_OF_ROW: &str = " \\tabularnewline\n";

fn column(width: f64) -> String {
    let share = (width / LINE_WIDTH * 1000.0).floor() / 1000.0;
    format!("p{{\\dimexpr{share}\\linewidth-2\\tabcolsep}}")
}

fn write_tabular(out: &mut String, widths: &[f64], header: &str, body: &str) {
    let columns: String = widths.iter().copied().map(column).collect();
    _ = write!(
        out,
        "\\noindent{{\\footnotesize\\setlength{{\\tabcolsep}}{{3pt}}%\n\
         \\begin{{tabular}}{{{columns}}}\n{header}\\hline\n{body}\\end{{tabular}}}}\\par\\medskip\n\n"
    );
}

/// The columns of each part of the table. Every part repeats those that name the row.
fn side_by_side(table: &Table, natural: &[f64]) -> Vec<Vec<usize>> {
    let keys = table.header.iter().position(|name| name == "node").map_or(1, |at| at + 1);
    let least = |columns: &[usize]| {
        columns.iter().map(|&it| natural[it].min(NARROWEST + PADDING)).sum::<f64>()
    };
    let mut parts = vec![Vec::from_iter(0..keys)];
    for column in keys..natural.len() {
        let last = parts.len() - 1;
        if parts[last].len() > keys && least(&parts[last]) + least(&[column]) > LINE_WIDTH {
            parts.push(Vec::from_iter(0..keys));
        }
        parts.last_mut().into_iter().for_each(|part| part.push(column));
    }
    parts
}

/// Narrow columns get what they need, and the others share the rest.
fn shares(natural: &[f64]) -> Vec<f64> {
    let mut order: Vec<usize> = (0..natural.len()).collect();
    order.sort_by(|&a, &b| natural[a].total_cmp(&natural[b]));
    let (mut widths, mut left) = (natural.to_vec(), LINE_WIDTH);
    for (done, column) in order.into_iter().enumerate() {
        widths[column] = natural[column].min(left / (natural.len() - done) as f64);
        left -= widths[column];
    }
    widths
}

/// The cell, and how many lines it takes at most. A word that is too long may break anywhere.
fn cell(text: &str, room: f64) -> (String, usize) {
    let (mut words, mut lines, mut used) = (Vec::new(), 1, 0.0);
    for word in &words_of(text, room) {
        let needs = width(word);
        if used > 0.0 && used + needs > room + 0.01 {
            (lines, used) = (lines + 1, 0.0);
        }
        let breaks = needs > room + 0.01;
        let more = if breaks { (needs / (room - 1.0).max(0.5)) as usize } else { 0 };
        if lines + more > MAX_CELL_LINES {
            words.push(escaped("…", false));
            break;
        }
        (lines, used) = (lines + more, used + needs + width(" "));
        words.push(escaped(word, breaks));
    }
    (format!("\\raggedright {}", words.join(" ")), lines.min(MAX_CELL_LINES))
}

/// `x ↦ 1` is one word, if there is room for it.
fn words_of(text: &str, room: f64) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match &words[..] {
            [.., name, arrow] if arrow == "↦" && width(&format!("{name} ↦ {word}")) <= room => {
                let glued = format!("{name}{NO_BREAK}↦{NO_BREAK}{word}");
                words.splice(words.len() - 2.., [glued]);
            }
            _ => words.push(word.into()),
        }
    }
    words
}
