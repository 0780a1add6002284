//! Turns Markdown into plain text, for a client that would show the markup.

use pulldown_cmark::{Event, Options, Parser, TagEnd};

pub fn from_markdown(markdown: &str) -> String {
    let (mut blocks, mut text) = (Vec::new(), String::new());
    let (mut rows, mut cells) = (Vec::new(), Vec::new());
    for event in Parser::new_ext(markdown, Options::ENABLE_TABLES) {
        match event {
            Event::Text(part) | Event::Code(part) | Event::Html(part) | Event::InlineHtml(part) => {
                text += &part
            }
            Event::SoftBreak | Event::HardBreak => text.push('\n'),
            Event::End(TagEnd::TableCell) => cells.push(std::mem::take(&mut text)),
            Event::End(TagEnd::TableHead | TagEnd::TableRow) => {
                rows.push(std::mem::take(&mut cells))
            }
            Event::End(TagEnd::Table) => blocks.push(aligned(&std::mem::take(&mut rows))),
            Event::End(
                TagEnd::Paragraph | TagEnd::CodeBlock | TagEnd::Heading(_) | TagEnd::Item,
            ) => blocks.push(std::mem::take(&mut text).trim_end().into()),
            _ => {}
        }
    }
    blocks.join("\n\n")
}

/// The parser gives all rows the same number of cells.
fn aligned(rows: &[Vec<String>]) -> String {
    let width_of = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let padded =
        |(column, cell): (usize, &String)| format!("{cell:0$}   ", width_of(column).unwrap_or(0));
    let line = |row: &Vec<String>| row.iter().enumerate().map(padded).collect::<String>();
    rows.iter().map(|row| line(row).trim_end().to_string()).collect::<Vec<_>>().join("\n")
}
