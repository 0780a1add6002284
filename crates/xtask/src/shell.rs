//! Finds and runs other programs.

use std::env;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};

use crate::Result;

/// A path in the checkout.
pub fn in_checkout(path: &str) -> PathBuf {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2);
    root.expect("this crate is in crates/").join(path)
}

/// A path in Cargo's target folder, wherever that is.
pub fn in_target(path: &str) -> Result<PathBuf> {
    let xtask = env::current_exe()?;
    Ok(xtask.ancestors().nth(2).ok_or("xtask is not in a target folder")?.join(path))
}

pub fn on_path(name: &str) -> Option<PathBuf> {
    let suffixes: &[&str] = if cfg!(windows) { &[".exe", ".cmd"] } else { &[""] };
    env::split_paths(&env::var_os("PATH")?)
        .flat_map(|folder| {
            suffixes.iter().map(move |suffix| folder.join(format!("{name}{suffix}")))
        })
        .find(|file| file.is_file())
}

/// A command that starts in the checkout's root.
pub fn command(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(program);
    command.current_dir(in_checkout("")).stdin(Stdio::null());
    command
}

pub fn cargo() -> Command {
    command(env!("CARGO"))
}

pub fn npm(folder: &Path) -> Result<Command> {
    let mut npm = command(on_path("npm").ok_or("npm is not on PATH; install Node 20 or later")?);
    npm.current_dir(folder);
    for feature in ["audit", "fund", "update_notifier"] {
        npm.env(format!("npm_config_{feature}"), "false");
    }
    Ok(npm)
}

pub trait Run {
    /// Fails unless the command succeeds.
    fn run(&mut self) -> Result;

    /// Runs it, and gives its standard output.
    fn read(&mut self) -> Result<String>;
}

impl Run for Command {
    fn run(&mut self) -> Result {
        eprintln!("$ {}", words(self));
        let status = self.status();
        succeeded(self, status)
    }

    fn read(&mut self) -> Result<String> {
        let mut text = String::new();
        let status = self.stderr(Stdio::inherit()).output().map(|output| {
            text = String::from_utf8_lossy(&output.stdout).trim().into();
            output.status
        });
        succeeded(self, status).map(|()| text)
    }
}

pub fn succeeded(command: &Command, status: std::io::Result<ExitStatus>) -> Result {
    match status {
        Ok(status) if status.success() => Ok(()),
        Ok(status) => Err(format!("`{}` ended with {status}", words(command)).into()),
        Err(error) => Err(format!("cannot start `{}`: {error}", words(command)).into()),
    }
}

fn words(command: &Command) -> String {
    let program = Path::new(command.get_program()).file_name();
    let words = program.into_iter().chain(command.get_args()).map(OsStr::to_string_lossy);
    words.collect::<Vec<_>>().join(" ")
}
