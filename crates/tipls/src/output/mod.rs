//! Writes results for people and for programs.

mod advice;
pub mod destination;
pub mod grades;
pub mod human;
pub mod json;
mod latex;
pub mod listing;
pub mod progress;
pub mod sarif;
pub mod table;

use std::io::{self, BufWriter, Write};

use anstyle::{AnsiColor, Style};

use crate::Status;

pub const HEADING: Style = Style::new().bold();
const ERROR: Style = AnsiColor::BrightRed.on_default().bold();

/// Drops colours unless they are wanted.
pub fn stdout() -> impl Write {
    BufWriter::with_capacity(1 << 16, anstream::stdout().lock())
}

pub fn write_json(out: &mut impl Write, value: &serde_json::Value) -> io::Result<()> {
    writeln!(out, "{value}")
}

pub fn complain(message: &str) -> Status {
    _ = writeln!(anstream::stderr(), "{ERROR}error{ERROR:#}: {message}");
    Status::Failed
}
