//! Runs the binary.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

pub struct Output {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Output {
    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout)
            .unwrap_or_else(|_| panic!("status {}: {}", self.status, self.stderr))
    }
}

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The path and text of each example, in order.
pub fn examples() -> Vec<(String, String)> {
    let mut paths: Vec<PathBuf> =
        root().join("examples").read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
        .iter()
        .map(|path| (path.to_string_lossy().into(), std::fs::read_to_string(path).unwrap()))
        .collect()
}

pub fn binary() -> Command {
    piped(env!("CARGO_BIN_EXE_tipls"))
}

pub fn piped(program: &str) -> Command {
    let mut command = Command::new(program);
    command
        .current_dir(root())
        .env("NO_COLOR", "1")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

pub fn finish(command: &mut Command, stdin: &[u8]) -> Output {
    let mut child = command.spawn().unwrap();
    // A command that has no use for its input may be gone already.
    _ = child.stdin.take().unwrap().write_all(stdin);
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Output {
        status: output.status.code().expect("killed by a signal"),
        stdout: text(output.stdout),
        stderr: text(output.stderr),
    }
}

/// The arguments are parted by spaces.
pub fn tipls(args: &str, stdin: impl AsRef<[u8]>) -> Output {
    finish(binary().args(args.split(' ')), stdin.as_ref())
}

/// `LINE CODE` of each diagnostic above a hint.
pub fn codes(args: &str, text: impl AsRef<[u8]>) -> Vec<String> {
    let found = tipls(format!("check - --format json {args}").trim_end(), text).json();
    let shown = found["files"][0]["diagnostics"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|found| found["severity"] != "hint");
    shown.map(|found| format!("{} {}", found["line"], found["code"].as_str().unwrap())).collect()
}
