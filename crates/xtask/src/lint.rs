//! `cargo xtask lint`: linters read all code, and type checkers all but the tests.
//! Every checker runs, also after one has failed.

use crate::shell::{Run, command, in_checkout, in_target};
use crate::{Result, tools};

pub fn lint() -> Result {
    let checks: [fn() -> Result; 8] = [
        || tools::npm_script("editors/vscode", "typecheck")?.run(),
        || tools::npm_script("", "typecheck")?.run(),
        || tools::npm_script("", "lint")?.run(),
        || tools::npm_script("", "vendor")?.arg("--check").run(),
        || command(tools::luacheck()?).args(["--quiet", "editors/nvim", "tests/nvim"]).run(),
        lua_types,
        || command(tools::ruff()?).args(["check", "--no-cache"]).run(),
        python_types,
    ];
    let failures: Vec<String> =
        checks.iter().filter_map(|check| Some(check().err()?.to_string())).collect();
    if failures.is_empty() { Ok(()) } else { Err(failures.join("\n").into()) }
}

fn python_types() -> Result {
    command(tools::mypy()?)
        .args(["--strict", ".ci", "--cache-dir"])
        .arg(in_target("xtask/mypy")?)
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
