//! Builds the server, and packs it into the VS Code extension.

use std::env::consts::{ARCH, EXE_SUFFIX, OS};
use std::fs;
use std::path::{Path, PathBuf};

use crate::shell::{Run, cargo, in_checkout, in_target};
use crate::{Result, tools};

const EXTENSION: &str = "editors/vscode";

#[derive(Clone, Copy)]
pub enum Profile {
    Dev,
    Release,
}

pub fn server(profile: Profile) -> Result<PathBuf> {
    let (name, folder) = match profile {
        Profile::Dev => ("dev", "debug"),
        Profile::Release => ("release", "release"),
    };
    cargo().args(["build", "--locked", "--package", "tipls", "--profile", name]).run()?;
    in_target(&format!("{folder}/tipls{EXE_SUFFIX}"))
}

/// This platform, as VS Code names it.
fn platform() -> Result<String> {
    let unknown = || format!("VS Code has no packages for {OS} on {ARCH}");
    let system = match OS {
        "linux" => "linux",
        "macos" => "darwin",
        "windows" => "win32",
        _ => return Err(unknown().into()),
    };
    let processor = match ARCH {
        "x86_64" => "x64",
        "aarch64" => "arm64",
        _ => return Err(unknown().into()),
    };
    Ok(format!("{system}-{processor}"))
}

/// Writes a `.vsix` that carries `server` into `folder`.
pub fn vsix(server: &Path, folder: &Path) -> Result<PathBuf> {
    let (extension, platform) = (in_checkout(EXTENSION), platform()?);
    tools::empty_folder(&extension.join("server"))?;
    tools::empty_folder(&extension.join("dist"))?;
    fs::copy(server, extension.join(format!("server/tipls{EXE_SUFFIX}")))?;
    fs::copy(in_checkout("examples/tour.tip"), extension.join("dist/tour.tip"))?;
    fs::copy(in_checkout("LICENSE"), extension.join("LICENSE"))?;
    tools::npm_script(EXTENSION, "bundle")?.run()?;
    fs::create_dir_all(folder)?;
    let vsix = folder.join(format!("tipls-{platform}.vsix"));
    tools::npm_script(EXTENSION, "package")?
        .args(["--target", &platform, "--out"])
        .arg(&vsix)
        .read()?;
    Ok(vsix)
}

/// `cargo xtask package`.
pub fn release() -> Result {
    let (server, folder) = (server(Profile::Release)?, in_target("dist")?);
    let vsix = vsix(&server, &folder)?;
    let binary = folder.join(format!("tipls-{}{EXE_SUFFIX}", platform()?));
    fs::copy(server, &binary)?;
    println!("{}\n{}", binary.display(), vsix.display());
    Ok(())
}
