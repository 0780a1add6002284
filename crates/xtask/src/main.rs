//! Project chores, run as `cargo xtask`: installing, packaging, and checking what is not Rust.

mod cross;
mod editors;
mod grammar;
mod install;
mod latex;
mod lint;
mod package;
mod playground;
mod shell;
mod tally;
mod tools;
mod windows;

use std::process::ExitCode;

use install::Part;
use package::Profile;
use shell::Run;

const USAGE: &str = "\
Usage: cargo xtask CHORE

  install [server|vscode|nvim]  Install the server, the VS Code extension and the Neovim plugin
  package                       Build a release server and a .vsix for this platform, in target/dist
  playground [--dev]            Build the playground, a static site, in target/playground
  vendor                        Bundle the page's libraries anew, after a change to their versions
  test-editors [nvim|vscode]    Test the plugins in real editors
  test-grammar                  Test the tree-sitter grammar, and that its parser is up to date
  test-latex                    Compile the LaTeX output of every analysis
  test-lecture                  Test the lecture view in a browser
  test-playground               Build the playground, and test it in a browser
  test-windows [ARG...]         Test the command line and the server for Windows, in Wine
  bench-playground [FOLDER...]  Time an edit in the playground and in the native server
  lint                          Lint and type-check the TypeScript, JavaScript, Lua and Python
  screenshot                    Regenerate the pictures in docs/images

Pinned tools are installed in $XDG_CACHE_HOME/tipls-test, or ~/.cache/tipls-test.
The ARGs are for the test runner: names, or --include-ignored for the slow tests too.
With --dev the playground builds sooner, and is large and slow.
Tests build the server in the dev profile, unless $TIPLS names a binary.";

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> ExitCode {
    let words: Vec<String> = std::env::args().skip(1).collect();
    let outcome = match words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["install"] => install::install(&[Part::Server, Part::VsCode, Part::Neovim]),
        ["install", "server"] => install::install(&[Part::Server]),
        ["install", "vscode"] => install::install(&[Part::VsCode]),
        ["install", "nvim"] => install::install(&[Part::Neovim]),
        ["package"] => package::release(),
        ["playground"] => playground::build(Profile::Release).map(drop),
        ["playground", "--dev"] => playground::build(Profile::Dev).map(drop),
        ["vendor"] => tools::npm_script("", "vendor").and_then(|mut npm| npm.run()),
        ["test-editors"] => editors::test("editors", &[editors::neovim, editors::vscode]),
        ["test-editors", "nvim"] => editors::test("nvim", &[editors::neovim]),
        ["test-editors", "vscode"] => editors::test("vscode", &[editors::vscode]),
        ["test-grammar"] => grammar::test(),
        ["test-lecture"] => editors::test("lecture", &[editors::lecture]),
        ["test-playground"] => playground::test(),
        ["bench-playground", ref folders @ ..] => playground::bench(folders),
        ["test-latex"] => latex::test(),
        ["test-windows", ref arguments @ ..] => windows::test(arguments),
        ["lint"] => lint::lint(),
        ["screenshot"] => editors::screenshots(),
        ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    if let Err(error) = &outcome {
        eprintln!("error: {error}");
    }
    ExitCode::from(u8::from(outcome.is_err()))
}
