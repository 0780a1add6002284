//! `cargo xtask test-windows`: builds the binary and its tests for Windows, and runs them in Wine.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::shell::{Run, cargo, command, in_checkout, in_target};
use crate::{Result, tools};

const TARGET: &str = "x86_64-pc-windows-gnu";

/// `arguments` are for the test runner.
pub fn test(arguments: &[&str]) -> Result {
    let (compiler, wine) = (tools::mingw()?, tools::wine()?);
    let prefix = wine_prefix(&wine, &compiler)?;
    let outcome = in_prefix(&mut cargo_test()?, &prefix)
        .args(["--locked", "--target", TARGET, "--package", "tipls", "--tests", "--no-fail-fast"])
        .arg("--target-dir")
        .arg(in_target("windows")?)
        .arg("--")
        .args(arguments)
        .env("CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER", wine)
        .run();
    outcome.and(in_prefix(&mut command("wineserver"), &prefix).arg("--wait").run())
}

/// With this toolchain if it has the target. Otherwise with Debian's, which comes with the source of
/// the standard library.
fn cargo_test() -> Result<Command> {
    let libraries =
        command("rustc").args(["--print", "target-libdir", "--target", TARGET]).read()?;
    if Path::new(&libraries).is_dir() {
        let mut cargo = cargo();
        cargo.arg("test");
        return Ok(cargo);
    }
    let programs = tools::debian_rust()
        .map_err(|error| format!("{error}, or run `rustup target add {TARGET}`"))?;
    let mut cargo = command(programs.join("cargo"));
    cargo
        .args(["test", "-Zbuild-std"])
        .env("RUSTC_BOOTSTRAP", "1")
        .env("RUSTC", programs.join("rustc"));
    Ok(cargo)
}

/// A Windows installation of the tests' own.
fn wine_prefix(wine: &Path, compiler: &Path) -> Result<PathBuf> {
    let version = command(wine).arg("--version").read()?;
    tools::cached("prefix", version.split(' ').next().unwrap_or_default(), |prefix| {
        in_prefix(&mut command(wine), prefix).args(["wineboot", "--init"]).run()?;
        let library = prefix.join("drive_c/windows/system32/bcryptprimitives.dll");
        if library.exists() {
            return Ok(());
        }
        command(compiler)
            .arg(in_checkout("crates/xtask/src/windows/bcryptprimitives.c"))
            .args(["-shared", "-ladvapi32", "-o"])
            .arg(library)
            .run()
    })
}

fn in_prefix<'c>(command: &'c mut Command, prefix: &Path) -> &'c mut Command {
    command.env("WINEPREFIX", prefix).envs([
        ("WINEARCH", "win64"),
        ("WINEDEBUG", "-all"),
        // Wine would offer to download .NET and a browser engine, and add to the user's menus.
        ("WINEDLLOVERRIDES", "mscoree,mshtml,winemenubuilder.exe="),
        // File names are converted by the locale.
        ("LC_ALL", "C.UTF-8"),
    ])
}
