//! The source with each line's values beside it.

use std::fmt::Write;

use anstyle::{AnsiColor, Style};
use tip_ide::Snapshot;
use unicode_width::UnicodeWidthStr;

const GUTTER: Style = AnsiColor::BrightBlue.on_default();
const VALUES: Style = AnsiColor::Cyan.on_default();
/// A longer line pushes its own values to the right, and no others.
const MAX_CODE_WIDTH: usize = 56;

pub fn source_with_values(snapshot: &Snapshot) -> String {
    let lines = snapshot.lines();
    let count =
        lines.line_count() - usize::from(lines.line_span(lines.line_count() - 1).width() == 0);
    let visible = |c: char| if c.is_control() { ' ' } else { c };
    let code = |line| {
        snapshot.text()[lines.line_span(line)]
            .trim_end()
            .replace('\t', "    ")
            .chars()
            .map(visible)
            .collect::<String>()
    };
    let hints = snapshot.value_hints(0, count);
    let width = hints
        .iter()
        .map(|hint| code(hint.line).width())
        .filter(|&width| width <= MAX_CODE_WIDTH)
        .max()
        .unwrap_or(0);
    let (digits, bar) = (count.to_string().len(), snapshot.settings().spelled("│"));
    let (mut out, mut hints) = (String::new(), hints.into_iter().peekable());
    for line in 0..count {
        let code = code(line);
        _ = write!(
            out,
            "{GUTTER}{:>digits$} {bar}{GUTTER:#}{}{code}",
            line + 1,
            if code.is_empty() { "" } else { " " }
        );
        if let Some(hint) = hints.next_if(|hint| hint.line == line) {
            _ = write!(
                out,
                "{:pad$}   {VALUES}{}{VALUES:#}",
                "",
                hint.text,
                pad = width.saturating_sub(code.width())
            );
        }
        out.push('\n');
    }
    out
}
