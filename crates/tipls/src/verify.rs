//! `tipls verify`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;

use serde_json::json;
use tip_analyses::Analysis;
use tip_analyses::scripted::Scripted;
use tip_ide::settings::{Choices, Settings};
use tip_ide::text::counted;
use tip_lsp::script_file;
use tip_verify::Report;

use crate::output::{self, HEADING};
use crate::{Outcome, Status};

#[derive(clap::Args)]
pub struct Args {
    /// A .rhai file
    script: PathBuf,
    /// The built-in analysis to compare with [default: the one that its reference() names]
    #[arg(long, value_name = "NAME")]
    against: Option<String>,
    #[arg(long, default_value = "human")]
    format: Format,
    /// Write top, inf and -> in place of mathematical signs
    #[arg(long)]
    ascii: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Human,
    Json,
}

pub fn run(args: Args) -> Outcome {
    let path = args.script.to_string_lossy();
    let against = args.against.as_deref().map(built_in).transpose()?;
    if !Analysis::names_script(&path) {
        return Err(format!("{path} is no script: its name does not end in .rhai").into());
    }
    let text = script_file::read(&args.script).map_err(|it| format!("cannot read {path}: {it}"))?;
    let report = match Scripted::load(&text) {
        Ok(scripted) => {
            against.map(|it| tip_verify::comparable(scripted.form, it)).transpose()?;
            tip_verify::verify(&Arc::new(scripted), against, &|| {})
        }
        Err(problem) => Report { problems: vec![problem], ..Report::default() },
    };
    let (mut out, settings) =
        (output::stdout(), Settings { is_ascii: args.ascii, ..Settings::default() });
    match args.format {
        Format::Human => write_report(&mut out, &path, &report, &settings)?,
        Format::Json => {
            let problems = report.problems.iter().map(|it| {
                json!({ "kind": it.kind.name(), "message": settings.spelled(&it.message), "line": it.line })
            });
            let notes = report
                .notes
                .iter()
                .map(|(line, it)| json!({ "message": settings.spelled(it), "line": line }));
            let (problems, notes): (Vec<_>, Vec<_>) = (problems.collect(), notes.collect());
            let all = json!({ "script": path, "problems": problems, "notes": notes, "checked": report.checked });
            output::write_json(&mut out, &all)?
        }
    }
    out.flush()?;
    Ok(if report.problems.is_empty() { Status::Success } else { Status::Found })
}

fn built_in(name: &str) -> Result<&'static Analysis, String> {
    Choices::default().set("analysis", name)?;
    Analysis::named(name)
        .ok_or_else(|| "`--against` takes a built-in analysis, not a script".into())
}

fn write_report(
    out: &mut impl Write,
    path: &str,
    report: &Report,
    settings: &Settings,
) -> io::Result<()> {
    let problems = report.problems.iter().map(|it| (it.line, it.kind.name(), &it.message));
    let notes = report.notes.iter().map(|(line, message)| (*line, "note", message));
    for (line, kind, message) in problems.chain(notes) {
        writeln!(out, "{path}:{line}: {HEADING}{kind}{HEADING:#}: {}", settings.spelled(message))?;
    }
    for checked in report.checked.iter().filter(|_| report.problems.is_empty()) {
        writeln!(out, "{checked}")?;
    }
    match report.problems.len() {
        0 => writeln!(out, "no problems found"),
        count => writeln!(out, "{}", counted(count, "problem")),
    }
}
