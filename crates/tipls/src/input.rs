//! Finds and reads the files that a command is given.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use tip_ide::settings::Choices;
use tip_ide::{Document, ScriptSource};
use tip_lsp::script_file;
use tip_syntax::{Decoded, Dialect, MAX_FILE_BYTES, decode};
use walkdir::WalkDir;

use crate::flags::Flags;
use crate::wildcards;

/// The files themselves, and the TIP files in the folders, with a message for each path that gives none.
pub fn expand(paths: &[PathBuf]) -> Vec<Result<PathBuf, String>> {
    let mut found = Vec::new();
    let matched = paths.iter().flat_map(|path| match wildcards::matches(path) {
        Ok(paths) => paths.into_iter().map(Ok).collect(),
        Err(message) => vec![Err(message)],
    });
    for path in matched {
        let Some(path) = path.as_ref().ok().filter(|path| path.is_dir()) else {
            found.push(path);
            continue;
        };
        let is_visible = |entry: &walkdir::DirEntry| {
            entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
        };
        let before = found.len();
        for entry in WalkDir::new(path).sort_by_file_name().into_iter().filter_entry(is_visible) {
            match entry {
                Ok(entry) if is_tip(entry.path()) && entry.path().is_file() => {
                    found.push(Ok(entry.into_path()))
                }
                Ok(_) => {}
                Err(error) => found.push(Err(error.to_string())),
            }
        }
        if found.len() == before {
            found.push(Err(format!(
                "there is no .tip, .sip, .uc or .mc file in {}",
                path.display()
            )));
        }
    }
    found
}

fn is_tip(path: &Path) -> bool {
    path.extension().and_then(|extension| Dialect::of_extension(extension.to_str()?)).is_some()
}

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// `None` for a file that is too large to be analysed.
pub fn read(path: &Path) -> Result<Option<Decoded>, String> {
    let cannot =
        |reason: &dyn std::fmt::Display| format!("cannot read {}: {reason}", path.display());
    if path.is_dir() {
        return Err(cannot(&"it is a folder"));
    }
    let mut bytes = Vec::new();
    let mut take =
        |source: &mut dyn Read| source.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes);
    let read = if is_stdin(path) {
        take(&mut io::stdin())
    } else {
        std::fs::File::open(path).and_then(|mut file| take(&mut file))
    };
    read.map_err(|error| {
        if error.kind() == io::ErrorKind::NotFound {
            cannot(&"there is no such file")
        } else {
            cannot(&error)
        }
    })?;
    if bytes.len() > MAX_FILE_BYTES {
        return Ok(None);
    }
    decode(&bytes).map(Some).map_err(|error| cannot(&error))
}

/// A script on the command line is found from the working folder, and any other from the program's.
pub fn scripts_for(program: &Path, flags: &Flags) -> ScriptSource {
    let folder = program.parent().unwrap_or(Path::new("")).to_path_buf();
    let given = flags.0.get("analysis").map(String::from);
    Arc::new(move |path| match given.as_deref() == Some(path) {
        true => script_file::read(Path::new(path)),
        false => script_file::read(&script_file::locate(&folder, path)?),
    })
}

/// For a command whose whole result is the analysis's.
pub fn with_analysis(document: Document) -> Result<Document, String> {
    document.current().script().and_then(|it| it.failure()).map_or(Ok(document), Err)
}

pub fn open(path: &Path, flags: &Flags) -> Result<Document, String> {
    let Some(decoded) = read(path)? else { return Ok(Document::too_large(flags.0.clone())) };
    let document =
        Document::new(&path.to_string_lossy(), decoded.text, Choices::default(), flags.0.clone())
            .with_scripts(scripts_for(path, flags));
    match document.current().override_misfit() {
        Some(message) => Err(message.into()),
        None => Ok(document),
    }
}
