//! Reads a script from disk, for the server and for the command line.
//!
//! The path may come from a comment in a stranger's program, and messages quote a script's text.
//! So nothing is read but an ordinary file whose real name, after all links, ends in `.rhai`.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use tip_analyses::Analysis;
use tip_analyses::scripted::MAX_SCRIPT_BYTES;

/// The path that a program in `folder` means.
pub fn locate(folder: &Path, path: &str) -> Result<PathBuf, String> {
    // On Windows, even to look at `\\host\share` sends the user's credentials there.
    if matches!(path.as_bytes(), [b'/' | b'\\', b'/' | b'\\' | b'?', ..]) {
        return Err("a program cannot name a script on another computer".into());
    }
    Ok(folder.join(path))
}

/// The error says why not, and tells nothing of another file.
pub fn read(path: &Path) -> Result<String, String> {
    let reason = |error: io::Error| match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".to_string(),
        _ => error.to_string(),
    };
    let real = path.canonicalize().map_err(reason)?;
    if !real.file_name().is_some_and(|name| Analysis::names_script(&name.to_string_lossy())) {
        return Err("it is a link to something that is not a .rhai file".into());
    }
    // To open a pipe would wait for a writer, and a device may have no end.
    if !real.metadata().map_err(reason)?.is_file() {
        return Err("it is not an ordinary file".into());
    }
    let (mut bytes, most) = (Vec::new(), MAX_SCRIPT_BYTES as u64);
    File::open(real).and_then(|it| it.take(most + 1).read_to_end(&mut bytes)).map_err(reason)?;
    if bytes.len() > MAX_SCRIPT_BYTES {
        return Err(format!("a script may have at most {} KiB", MAX_SCRIPT_BYTES >> 10));
    }
    tip_syntax::decode(&bytes).map(|decoded| decoded.text).map_err(|error| error.to_string())
}
