//! `tipls fmt`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use tip_syntax::Lines;
use tip_syntax::format::{self, DEFAULT_INDENT, Unformatted};

use crate::rewrite::rewrite;
use crate::{Outcome, Status, input, output};

#[derive(clap::Args)]
pub struct Args {
    /// Files, folders, or - to format standard input to standard output
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Write nothing, list the files that would change, and exit with 1 if there are any
    #[arg(long)]
    check: bool,
}

#[derive(Default)]
struct Formatted {
    /// For standard output.
    printed: Vec<u8>,
    /// Why the file was left alone.
    note: Option<String>,
    would_change: bool,
    /// The file, and its new contents.
    unsaved: Option<(PathBuf, Vec<u8>)>,
}

impl Formatted {
    fn save(mut self) -> Result<Self, String> {
        if let Some((path, bytes)) = self.unsaved.take() {
            rewrite(&path, &bytes)
                .map_err(|error| format!("cannot write {}: {error}", path.display()))?;
        }
        Ok(self)
    }
}

pub fn run(args: Args) -> Outcome {
    let paths = input::expand(&args.paths);
    let results: Vec<_> =
        paths.par_iter().map(|path| format_file(path.as_ref()?, args.check)).collect();
    let mut status = Status::Success;
    // Two paths can lead to one file, so none is written until all have been read.
    for result in results {
        status = status.max(match result.and_then(Formatted::save) {
            Ok(formatted) => {
                // Past `output::stdout`, which would strip control characters from the program.
                io::stdout().write_all(&formatted.printed)?;
                formatted.note.iter().for_each(|note| _ = writeln!(io::stderr(), "{note}"));
                if formatted.would_change { Status::Found } else { Status::Success }
            }
            Err(message) => output::complain(&message),
        });
    }
    io::stdout().flush()?;
    Ok(status)
}

fn format_file(path: &Path, is_check: bool) -> Result<Formatted, String> {
    let name = path.display();
    let decoded = input::read(path)?
        .ok_or_else(|| format!("cannot read {name}: {}", Unformatted::TooLarge))?;
    let (text, mut formatted) = (&decoded.text, Formatted::default());
    let edits = format::edits(text, DEFAULT_INDENT, &|| ()).unwrap_or_else(|reason| {
        let line = match reason {
            Unformatted::Syntax(offset, _) => format!(":{}", Lines::new(text).line_of(offset) + 1),
            _ => String::new(),
        };
        formatted.note = Some(format!("{name}{line}: not formatted, as {reason}"));
        Vec::new()
    });
    let bytes = || decoded.edited(&edits);
    match (is_check, edits.is_empty()) {
        (true, false) => {
            (formatted.printed, formatted.would_change) = (format!("{name}\n").into(), true)
        }
        // An editor that filters its buffer through this must get it back, errors and all.
        (false, _) if input::is_stdin(path) => formatted.printed = bytes(),
        (false, false) => formatted.unsaved = Some((path.into(), bytes())),
        (_, true) => {}
    }
    Ok(formatted)
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    /// Formats a file with these bytes, and gives the report and the bytes afterwards.
    fn check(bytes: &[u8], is_check: bool) -> (Formatted, Vec<u8>) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.tip");
        fs::write(&path, bytes).unwrap();
        let formatted = format_file(&path, is_check).and_then(Formatted::save).unwrap();
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
        (formatted, fs::read(path).unwrap())
    }

    #[test]
    fn keeps_the_encoding_and_the_line_ends() {
        assert_eq!(check(b"x=1;// \xE9\r\ny=2;", false).1, b"x = 1; // \xE9\r\ny = 2;\r\n");
        assert_eq!(check(b"\xEF\xBB\xBFx=1;\r", false).1, b"\xEF\xBB\xBFx = 1;\r");
        assert_eq!(check(b"\xFF\xFE{\0 \0}\0", false).1, b"\xFF\xFE{\0}\0\n\0");
    }

    #[test]
    fn a_check_writes_nothing() {
        let (formatted, bytes) = check(b"x=1;", true);
        assert_eq!((formatted.would_change, &bytes[..]), (true, &b"x=1;"[..]));
        assert!(!check(b"x = 1;\n", true).0.would_change);
    }

    #[test]
    fn says_why_it_leaves_a_file_alone() {
        let (formatted, bytes) = check(b"x=1;\ny=;", false);
        assert!(
            formatted.note.unwrap().contains("a.tip:2: not formatted, as it has a syntax error")
        );
        assert_eq!(bytes, b"x=1;\ny=;");
    }

    #[cfg(unix)]
    #[test]
    fn keeps_links_and_permissions_and_rewrites_only_what_changes() {
        use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
        let folder = tempfile::tempdir().unwrap();
        let [file, link] = ["a.tip", "link.tip"].map(|name| folder.path().join(name));
        fs::write(&file, "x=1;").unwrap();
        fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
        symlink(&file, &link).unwrap();
        let inode_after_formatting =
            || format_file(&link, false)?.save().map(|_| fs::metadata(&file).unwrap().ino());
        assert_eq!(inode_after_formatting(), inode_after_formatting());
        assert!(link.is_symlink());
        assert_eq!(fs::read_to_string(&file).unwrap(), "x = 1;\n");
        assert_eq!(fs::metadata(&file).unwrap().mode() & 0o777, 0o640);
    }
}
