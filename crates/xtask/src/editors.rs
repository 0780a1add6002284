//! Drives real editors and a real browser, for tests and for the screenshot.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, iter};

use crate::package::{self, Profile};
use crate::shell::{Run, command, in_checkout, in_target, npm};
use crate::tally::Tally;
use crate::{Result, tools};

/// Sets up an editor, and gives the command that tests it with this server.
pub type Suite = fn(server: &Path) -> Result<Command>;

pub fn test(suites: &[Suite]) -> Result {
    let (server, mut tally) = (server_in("editors")?, Tally::default());
    for suite in suites {
        tally.add_suite(suite(&server));
    }
    tally.finish()
}

pub fn neovim(server: &Path) -> Result<Command> {
    let folder = server.parent().ok_or("the server has no folder")?;
    let path = env::var_os("PATH").unwrap_or_default();
    let mut nvim = command(tools::neovim()?);
    nvim.args(["--headless", "--clean", "-n", "-u", "test/init.lua", "-l", "test/main.lua"])
        .current_dir(in_checkout("editors/nvim"))
        .env("PATH", env::join_paths(iter::once(folder.into()).chain(env::split_paths(&path)))?)
        .env("XDG_CACHE_HOME", folder.join("cache"))
        .env("XDG_STATE_HOME", folder.join("state"));
    Ok(nvim)
}

pub fn vscode(server: &Path) -> Result<Command> {
    with_vscode("test", server)
}

pub fn screenshot() -> Result {
    fs::create_dir_all(in_checkout("docs/images"))?;
    with_vscode("screenshot", &server_in("screenshot")?)?
        .args([in_checkout("examples/tour.tip"), in_checkout("docs/images/editor.png")])
        .run()
}

pub fn test_lecture() -> Result {
    let package = in_checkout("crates/tip-present/browser-tests");
    tools::chromium()?;
    tools::node_modules(&package)?;
    npm(&package)?.arg("test").env("TIPLS", server_in("lecture")?).run()
}

/// One of the extension's npm scripts, with all that it needs to start VS Code.
fn with_vscode(script: &str, server: &Path) -> Result<Command> {
    let mut npm = npm(&in_checkout("editors/vscode"))?;
    npm.args(["run", "--silent", script])
        .env("CHROMIUM", tools::chromium()?)
        .env("CODE_SERVER", tools::code_server()?)
        .env("VSIX", package::vsix(server, server.parent().ok_or("the server has no folder")?)?);
    Ok(npm)
}

/// A copy of the server in an empty folder, so that a build meanwhile cannot replace it.
fn server_in(name: &str) -> Result<PathBuf> {
    let built = match env::var_os("TIPLS") {
        Some(chosen) => chosen.into(),
        None => package::server(Profile::Dev)?,
    };
    let folder = in_target("xtask")?.join(name);
    tools::empty_folder(&folder)?;
    let copy = folder.join("tipls");
    fs::copy(&built, &copy).map_err(|error| format!("{}: {error}", built.display()))?;
    Ok(copy)
}
