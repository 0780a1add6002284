//! `cargo xtask lint-editors`. Every checker runs, also after one has failed.

use crate::shell::{Run, command, in_checkout, npm};
use crate::{Result, tools};

pub fn lint() -> Result {
    let checks: [fn() -> Result; 5] = [
        || npm_script("editors/vscode", "typecheck"),
        || npm_script("crates/tip-present/browser-tests", "typecheck"),
        || npm_script("", "lint"),
        luacheck,
        lua_types,
    ];
    let failures: Vec<String> =
        checks.iter().filter_map(|check| Some(check().err()?.to_string())).collect();
    if failures.is_empty() { Ok(()) } else { Err(failures.join("\n").into()) }
}

fn npm_script(package: &str, script: &str) -> Result {
    let package = in_checkout(package);
    tools::node_modules(&package)?;
    npm(&package)?.args(["run", "--silent", script]).run()
}

fn luacheck() -> Result {
    command(tools::luacheck()?)
        .current_dir(in_checkout("editors/nvim"))
        .args(["--quiet", "."])
        .run()
}

/// The types of `vim` come from the pinned Neovim's own runtime files.
fn lua_types() -> Result {
    let runtime = command(tools::neovim()?)
        .args(["--headless", "--clean", "+lua io.write(vim.env.VIMRUNTIME)", "+quit"])
        .read()?;
    command(tools::emmylua_check()?)
        .current_dir(in_checkout("editors/nvim"))
        .args(["--warnings-as-errors", "."])
        .env("VIMRUNTIME", runtime)
        .run()
}
