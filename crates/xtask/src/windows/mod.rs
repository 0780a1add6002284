//! `cargo xtask test-windows`: builds the binary and its tests for Windows, and runs them in Wine.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::shell::{Run, command, in_checkout, in_target};
use crate::{Result, cross, tools};

const TARGET: &str = "x86_64-pc-windows-gnu";

/// `arguments` are for the test runner.
pub fn test(arguments: &[&str]) -> Result {
    let (compiler, wine) = (tools::mingw()?, tools::wine()?);
    let prefix = wine_prefix(&wine, &compiler)?;
    let outcome = in_prefix(&mut cross::cargo("test", TARGET, "std,panic_unwind")?, &prefix)
        .args(["--locked", "--package", "tipls", "--tests", "--no-fail-fast"])
        .arg("--target-dir")
        .arg(in_target("windows")?)
        .arg("--")
        .args(arguments)
        .env("CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER", wine)
        .run();
    outcome.and(in_prefix(&mut command("wineserver"), &prefix).arg("--wait").run())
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
