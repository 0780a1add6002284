//! `cargo xtask test-grammar`.

use std::fs;

use crate::shell::{Run, command, in_checkout, in_target};
use crate::{Result, tools};

const GENERATED: [&str; 6] = [
    "grammar.json",
    "node-types.json",
    "parser.c",
    "tree_sitter/alloc.h",
    "tree_sitter/array.h",
    "tree_sitter/parser.h",
];

pub fn test() -> Result {
    let (cli, grammar) = (tools::tree_sitter()?, in_checkout("tree-sitter-tip"));
    let fresh = in_target("xtask/grammar")?;
    tools::empty_folder(&fresh)?;
    command(&cli).current_dir(&grammar).args(["generate", "--output"]).arg(&fresh).run()?;
    for file in GENERATED {
        if fs::read(fresh.join(file))? != fs::read(grammar.join("src").join(file))? {
            return Err(format!(
                "src/{file} is not what grammar.js generates; run `{} generate` in tree-sitter-tip",
                cli.display()
            )
            .into());
        }
    }
    command(&cli).current_dir(&grammar).arg("test").env("TREE_SITTER_LIBDIR", fresh).run()
}
