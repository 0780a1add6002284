//! `cargo xtask install`: installs what this machine can use, and says what it skipped and why.

use crate::Result;
use crate::package::{self, Profile};
use crate::shell::{Run, cargo, command, in_checkout, in_target, on_path};

const VSCODE_COMMANDS: [&str; 4] = ["code", "code-insiders", "codium", "code-server"];

#[derive(Clone, Copy)]
pub enum Part {
    Server,
    VsCode,
    Neovim,
}

enum Outcome {
    Installed(String),
    Skipped(String),
}

/// One part's failure does not stop the others. A skip is a failure only if nothing else was asked for.
pub fn install(parts: &[Part]) -> Result {
    let (mut report, mut has_failed) = (String::new(), false);
    for part in parts {
        let (name, outcome) = match part {
            Part::Server => ("Server", server()),
            Part::VsCode => ("VS Code", vscode()),
            Part::Neovim => ("Neovim", neovim()),
        };
        let (line, is_failure) = match outcome {
            Ok(Outcome::Installed(place)) => (format!("installed in {place}"), false),
            Ok(Outcome::Skipped(reason)) => (format!("skipped, as {reason}"), parts.len() == 1),
            Err(error) => (format!("failed: {error}"), true),
        };
        report += &format!("\n{name}: {line}");
        has_failed |= is_failure;
    }
    println!("{report}");
    if has_failed { Err("not everything was installed".into()) } else { Ok(()) }
}

fn server() -> Result<Outcome> {
    cargo().args(["install", "--locked", "--force", "--path", "crates/tipls"]).run()?;
    Ok(Outcome::Installed(match on_path("tipls") {
        Some(binary) => format!("Cargo's bin folder; `tipls` on PATH is {}", binary.display()),
        None => "Cargo's bin folder, which you must add to PATH".into(),
    }))
}

fn vscode() -> Result<Outcome> {
    let found = VSCODE_COMMANDS.iter().find_map(|name| Some((name, on_path(name)?)));
    let Some((name, editor)) = found else {
        return Ok(Outcome::Skipped(format!(
            "none of {} is on PATH; `cargo xtask package` builds a .vsix to install by hand",
            VSCODE_COMMANDS.join(", ")
        )));
    };
    if on_path("npm").is_none() {
        return Ok(Outcome::Skipped(
            "building the extension needs Node 20 or later, with npm".into(),
        ));
    }
    let vsix = package::vsix(&package::server(Profile::Release)?, &in_target("dist")?)?;
    command(editor).arg("--install-extension").arg(vsix).arg("--force").run()?;
    Ok(Outcome::Installed(format!("`{name}`; reload its open windows")))
}

fn neovim() -> Result<Outcome> {
    let Some(nvim) = on_path("nvim") else {
        return Ok(Outcome::Skipped("nvim is not on PATH".into()));
    };
    let headless = || {
        let mut nvim = command(&nvim);
        nvim.args(["--headless", "--clean"]);
        nvim
    };
    if headless().args(["+lua io.write(vim.fn.has('nvim-0.11'))", "+quit"]).read()? != "1" {
        return Ok(Outcome::Skipped(format!("{} is older than 0.11", nvim.display())));
    }
    let script = in_checkout("editors/nvim/scripts/install.lua");
    Ok(Outcome::Installed(headless().arg("-l").arg(script).read()?))
}
