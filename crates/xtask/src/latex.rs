//! `cargo xtask test-latex`: compiles the constraints, steps and worksheets of every analysis, in a
//! document with no package, and fails if a line or a page is overfull.

use std::fs;
use std::path::Path;

use crate::shell::{Run, command, in_checkout, in_target};
use crate::{Result, package, tools};

/// The options that give tables of another shape.
const VARIANTS: [&str; 5] = [
    "interval --solver=naive",
    "available --solver=round-robin",
    "constant --context=functional",
    "file --branches",
    "andersen --solver=datalog",
];

pub fn test() -> Result {
    let (tipls, pdflatex) = (package::server_in("latex")?, tools::pdflatex()?);
    let folder = in_target("xtask/latex")?;
    let letters =
        ('À'..='ž').chain('Α'..='ω').chain("жא中𝑥".chars()).filter(|sign| sign.is_alphabetic());
    let functions: String =
        letters.map(|letter| format!("f{letter}(x_{letter}) {{ return x_{letter}; }}\n")).collect();
    fs::write(folder.join("letters.tip"), functions)?;

    let latex = |arguments: &str, program: &Path| -> Result<String> {
        let mut tipls = command(&tipls);
        tipls.arg("analyze").args(arguments.split(' ')).arg(program);
        tipls.args(["--constraints", "--trace", "--format", "latex"]).read()
    };
    let mut tables = latex("live", &folder.join("letters.tip"))?;
    if !tables.contains("\\pi") {
        return Err("the table of letters is missing".into());
    }
    let list = command(&tipls).args(["analyze", "--list"]).read()?;
    for arguments in list.lines().filter_map(|row| row.split(' ').next()).chain(VARIANTS) {
        for example in ["tour", "09-relations", "15-pointers"] {
            let table = latex(arguments, &in_checkout(&format!("examples/{example}.tip")))?;
            if let Some(line) = table.lines().find(|line| line.contains("\\tipchar{")) {
                return Err(format!("`{arguments}` shows a sign with no spelling: {line}").into());
            }
            tables += &table;
        }
    }
    for arguments in list.lines().filter_map(|row| row.split(' ').next()).chain(VARIANTS) {
        for solution in [None, Some("--solution")] {
            let mut tipls = command(&tipls);
            tipls.arg("worksheet").args(arguments.split(' ')).arg(in_checkout("examples/tour.tip"));
            tables += &tipls.args(["--format", "latex"]).args(solution).read()?;
        }
    }
    let document = format!(
        "\\documentclass{{article}}\n\\tracinglostchars=3\n\\begin{{document}}\n{tables}\\end{{document}}\n"
    );
    fs::write(folder.join("tables.tex"), document)?;
    let log = folder.join("tables.log");
    command(pdflatex)
        .current_dir(&folder)
        .args(["-interaction=batchmode", "-halt-on-error", "-draftmode", "tables.tex"])
        .run()
        .map_err(|error| format!("{error}; see {}", log.display()))?;
    let logged = String::from_utf8_lossy(&fs::read(&log)?).into_owned();
    if let Some(line) = logged.lines().find(|line| line.starts_with("Overfull")) {
        return Err(format!("{line}; see {}", log.display()).into());
    }
    println!("{} passed, 0 failed", tables.matches("\\begin{tabular}").count());
    Ok(())
}
