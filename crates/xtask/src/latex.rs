//! `cargo xtask test-latex`: compiles the LaTeX of every traced analysis, in a document with no package.

use std::fs;
use std::path::Path;

use crate::shell::{Run, command, in_checkout, in_target};
use crate::{Result, package, tools};

pub fn test() -> Result {
    let (tipls, pdflatex) = (package::server_in("latex")?, tools::pdflatex()?);
    let folder = in_target("xtask/latex")?;
    let letters =
        ('À'..='ž').chain('Α'..='ω').chain("жא中𝑥".chars()).filter(|sign| sign.is_alphabetic());
    let functions: String =
        letters.map(|letter| format!("f{letter}(x_{letter}) {{ return x_{letter}; }}\n")).collect();
    fs::write(folder.join("letters.tip"), functions)?;

    let latex = |analysis: &str, program: &Path| -> Result<String> {
        let mut tipls = command(&tipls);
        let output =
            tipls.args(["analyze", analysis, "--format", "latex"]).arg(program).output()?;
        Ok(String::from_utf8(output.stdout)?)
    };
    let mut tables = latex("live", &folder.join("letters.tip"))?;
    if !tables.contains("\\pi") {
        return Err("the table of letters is missing".into());
    }
    for row in command(&tipls).args(["analyze", "--list"]).read()?.lines() {
        let analysis = row.split(' ').next().unwrap_or_default();
        for example in ["tour", "09-relations", "15-pointers"] {
            // An analysis that keeps no steps prints nothing.
            let table = latex(analysis, &in_checkout(&format!("examples/{example}.tip")))?;
            if let Some(line) = table.lines().find(|line| line.contains("\\tipchar{")) {
                return Err(format!("`{analysis}` shows a sign with no spelling: {line}").into());
            }
            tables += &table;
        }
    }
    let document = format!(
        "\\documentclass{{article}}\n\\tracinglostchars=3\n\\begin{{document}}\n{tables}\\end{{document}}\n"
    );
    fs::write(folder.join("tables.tex"), document)?;
    command(pdflatex)
        .current_dir(&folder)
        .args(["-interaction=batchmode", "-halt-on-error", "-draftmode", "tables.tex"])
        .run()
        .map_err(|error| format!("{error}; see {}", folder.join("tables.log").display()))?;
    println!("{} passed, 0 failed", tables.matches("\\begin{tabular}").count());
    Ok(())
}
