//! Builds the server, and packs it into the VS Code extension.

use std::env::consts::{ARCH, EXE_SUFFIX, OS};
use std::path::{Path, PathBuf};
use std::{env, fs};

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

/// A copy of the server in an empty folder, so that a build meanwhile cannot replace it.
pub fn server_in(name: &str) -> Result<PathBuf> {
    let built = match env::var_os("TIPLS") {
        Some(chosen) => chosen.into(),
        None => server(Profile::Dev)?,
    };
    let folder = in_target("xtask")?.join(name);
    tools::empty_folder(&folder)?;
    let copy = folder.join("tipls");
    fs::copy(&built, &copy).map_err(|error| format!("{}: {error}", built.display()))?;
    Ok(copy)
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

fn needs_msvc_runtime(binary: &[u8]) -> bool {
    const LIBRARY: &[u8] = b"vcruntime140.dll";
    binary.windows(LIBRARY.len()).any(|name| name.eq_ignore_ascii_case(LIBRARY))
}

/// `cargo xtask package`.
pub fn release() -> Result {
    let (server, folder) = (server(Profile::Release)?, in_target("dist")?);
    if cfg!(target_env = "msvc") && needs_msvc_runtime(&fs::read(&server)?) {
        return Err("the binary needs the Visual C++ runtime; unset RUSTFLAGS, which hides .cargo/config.toml".into());
    }
    let vsix = vsix(&server, &folder)?;
    let binary = folder.join(format!("tipls-{}{EXE_SUFFIX}", platform()?));
    fs::copy(server, &binary)?;
    println!("{}\n{}", binary.display(), vsix.display());
    Ok(())
}
