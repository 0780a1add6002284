//! `cargo xtask lint-editors`. Every checker runs, also after one has failed.

use crate::shell::{Run, command, in_checkout, npm};
use crate::{Result, tools};

pub fn lint() -> Result {
    let checks: [fn() -> Result; 4] = [typescript, eslint, luacheck, lua_types];
    let failures: Vec<String> =
        checks.iter().filter_map(|check| Some(check().err()?.to_string())).collect();
    if failures.is_empty() { Ok(()) } else { Err(failures.join("\n").into()) }
}

fn typescript() -> Result {
    let extension = in_checkout("editors/vscode");
    tools::node_modules(&extension)?;
    npm(&extension)?.args(["run", "--silent", "check"]).run()
}

fn eslint() -> Result {
    tools::node_modules(&in_checkout(""))?;
    npm(&in_checkout(""))?.args(["run", "--silent", "lint"]).run()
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
