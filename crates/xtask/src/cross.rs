//! Builds for another target: with this toolchain if it has the target, and otherwise with Debian's,
//! which comes with the source of the standard library.

use std::path::Path;
use std::process::Command;

use crate::shell::{self, Run, command};
use crate::{Result, tools};

pub fn has_target(target: &str) -> Result<bool> {
    let libraries =
        command("rustc").args(["--print", "target-libdir", "--target", target]).read()?;
    Ok(Path::new(&libraries).is_dir())
}

/// `cargo VERB --target TARGET`. `libraries` are the parts of the standard library that it needs.
pub fn cargo(verb: &str, target: &str, libraries: &str) -> Result<Command> {
    if has_target(target)? {
        let mut cargo = shell::cargo();
        cargo.args([verb, "--target", target]);
        return Ok(cargo);
    }
    let programs = tools::debian_rust()
        .map_err(|error| format!("{error}, or run `rustup target add {target}`"))?;
    let mut cargo = command(programs.join("cargo"));
    cargo
        .args([verb, "--target", target, &format!("-Zbuild-std={libraries}")])
        .env("RUSTC_BOOTSTRAP", "1")
        .env("RUSTC", programs.join("rustc"));
    Ok(cargo)
}
