//! Where a command's result goes.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anstream::adapter::strip_bytes;

use crate::{Failure, input};

#[derive(clap::Args)]
pub struct Destination {
    /// Write to this file, in UTF-8, which PowerShell's > would garble
    #[arg(long, short, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

impl Destination {
    fn file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| !input::is_stdin(path))
    }

    /// Fails if the result would overwrite this program.
    pub fn spare(&self, program: &Path) -> Result<(), String> {
        // Opening a pipe to compare it would wait for its other end.
        let is_program = |file: &&Path| {
            file.is_file()
                && program.is_file()
                && same_file::is_same_file(file, program).unwrap_or(false)
        };
        match self.file().filter(is_program) {
            Some(file) => {
                Err(format!("{} is the program itself; write to another file", file.display()))
            }
            None => Ok(()),
        }
    }

    pub fn write(&self, bytes: &[u8]) -> Result<(), Failure> {
        match self.file() {
            Some(file) => fs::write(file, bytes)
                .map_err(|error| format!("cannot write {}: {error}", file.display()).into()),
            None => Ok(write_all(io::stdout(), bytes)?),
        }
    }

    /// For text with colours, which only a terminal gets.
    pub fn write_styled(&self, bytes: &[u8]) -> Result<(), Failure> {
        match self.file() {
            Some(_) => self.write(&strip_bytes(bytes).into_vec()),
            None => Ok(write_all(super::stdout(), bytes)?),
        }
    }
}

fn write_all(mut out: impl Write, bytes: &[u8]) -> io::Result<()> {
    out.write_all(bytes)?;
    out.flush()
}
