//! Expands `*` and `?` in a path, which the shells of Windows leave to the program.

use std::path::{Path, PathBuf};

use glob::MatchOptions;

/// The paths that match, in order. A path that exists, or has no wildcard, stands for itself.
pub fn matches(path: &Path) -> Result<Vec<PathBuf>, String> {
    let is_pattern = |text: &&str| text.contains(['*', '?']) && !path.exists();
    let Some(pattern) = path.to_str().filter(is_pattern) else { return Ok(vec![path.into()]) };
    let options = MatchOptions {
        case_sensitive: !cfg!(windows),
        require_literal_separator: true,
        require_literal_leading_dot: true,
    };
    // As on Windows, a bracket is an ordinary character.
    let found = glob::glob_with(&pattern.replace('[', "[[]"), options)
        .map_err(|error| format!("cannot expand {pattern}: {}", error.msg))?
        .collect::<Result<Vec<_>, _>>()
        .map_err(|error| format!("cannot read {}: {}", error.path().display(), error.error()))?;
    if found.is_empty() { Err(format!("no file matches {pattern}")) } else { Ok(found) }
}

/// For a command that takes one file.
pub fn only_match(path: &Path) -> Result<PathBuf, String> {
    let mut found = matches(path)?;
    match found.len() {
        1 => Ok(found.remove(0)),
        count => Err(format!("{count} files match {}, but this command takes one", path.display())),
    }
}
