//! Drives real editors and a real browser, for tests and for the screenshots.

use std::path::Path;
use std::process::Command;
use std::{env, fs, iter};

use crate::package::{self, Profile, server_in};
use crate::shell::{Run, command, in_checkout};
use crate::tally::Tally;
use crate::{Result, playground, tools};

/// Sets up an editor, and gives the command that tests it with this server.
pub type Suite = fn(server: &Path) -> Result<Command>;

pub fn test(name: &str, suites: &[Suite]) -> Result {
    let (server, mut tally) = (server_in(name)?, Tally::default());
    for suite in suites {
        tally.add_suite(suite(&server));
    }
    tally.finish()
}

pub fn neovim(server: &Path) -> Result<Command> {
    let folder = server.parent().ok_or("the server has no folder")?;
    let path = env::var_os("PATH").unwrap_or_default();
    let mut nvim = command(tools::neovim()?);
    nvim.args(["--headless", "--clean", "-n", "-u", "init.lua", "-l", "main.lua"])
        .current_dir(in_checkout("tests/nvim"))
        .env("PATH", env::join_paths(iter::once(folder.into()).chain(env::split_paths(&path)))?)
        .env("LAZY_NVIM", tools::lazy_nvim()?)
        .env("XDG_CACHE_HOME", folder.join("cache"))
        .env("XDG_STATE_HOME", folder.join("state"));
    Ok(nvim)
}

pub fn vscode(server: &Path) -> Result<Command> {
    with_vscode("test-vscode", server)
}

pub fn lecture(server: &Path) -> Result<Command> {
    with_browser("test-lecture", server)
}

pub fn screenshots() -> Result {
    let server = server_in("screenshot")?;
    fs::create_dir_all(in_checkout("docs/images"))?;
    with_browser("screenshot-lecture", &server)?.run()?;
    with_browser("screenshot-playground", &server)?
        .env("PLAYGROUND", playground::build(Profile::Release)?)
        .run()?;
    with_vscode("screenshot-vscode", &server)?
        .args([in_checkout("examples/tour.tip"), in_checkout("docs/images/editor.png")])
        .run()
}

pub fn with_browser(script: &str, server: &Path) -> Result<Command> {
    let mut npm = tools::npm_script("", script)?;
    npm.env("CHROMIUM", tools::chromium()?).env("TIPLS", server);
    Ok(npm)
}

fn with_vscode(script: &str, server: &Path) -> Result<Command> {
    let mut npm = with_browser(script, server)?;
    npm.env("CODE_SERVER", tools::code_server()?)
        .env("VSIX", package::vsix(server, server.parent().ok_or("the server has no folder")?)?);
    Ok(npm)
}
