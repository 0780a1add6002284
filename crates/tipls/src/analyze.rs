//! `tipls analyze`.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};

use serde_json::json;
use tip_analyses::scripted::ProblemKind;
use tip_analyses::{ANALYSES, Cells, ProgramConstraint, Table};
use tip_ide::Snapshot;
use tip_ide::text::shown;

use crate::flags::Flags;
use crate::output::destination::Destination;
use crate::output::progress::with_progress_bar;
use crate::output::table::TableStyle;
use crate::output::{self, human, json, listing, table};
use crate::{Outcome, Status, check, input, wildcards};

#[derive(clap::Args)]
pub struct Args {
    /// The analysis, or the path of a .rhai script; see --list
    #[arg(required_unless_present = "list")]
    name: Option<String>,
    /// A file, or - for standard input
    #[arg(required_unless_present = "list")]
    file: Option<PathBuf>,
    /// Markdown and LaTeX print only tables: those asked for, or else that of --trace
    #[arg(long, default_value = "human")]
    format: Format,
    /// Add this program's constraints
    #[arg(long)]
    constraints: bool,
    /// Add the solver's steps
    #[arg(long)]
    trace: bool,
    /// List the analyses
    #[arg(long)]
    list: bool,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    flags: Flags,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Human,
    Json,
    Markdown,
    Latex,
}

pub fn run(mut args: Args) -> Outcome {
    let (mut out, mut status) = (Vec::new(), Status::Success);
    if let (Some(name), Some(file), false) = (&args.name, &args.file, args.list) {
        args.flags.0.set("analysis", name)?;
        let file = wildcards::only_match(file)?;
        args.destination.spare(&file)?;
        status = analyze(&mut out, &file, &args)?;
    } else {
        list(&mut out, args.format)?;
    }
    args.destination.write_styled(&out)?;
    Ok(status)
}

fn analyze(mut out: impl Write, file: &Path, args: &Args) -> Outcome {
    let document = input::with_analysis(input::open(file, &args.flags)?)?;
    let (snapshot, path) = (document.current(), file.to_string_lossy());

    let has_values = match args.format {
        Format::Human => args.trace,
        Format::Json => true,
        Format::Markdown | Format::Latex => args.trace || !args.constraints,
    };
    if has_values && snapshot.settings().is_exercise {
        return Err(format!("{path} is an exercise; `--exercise=false` shows its values").into());
    }
    let (settings, constraints) =
        (snapshot.settings(), args.constraints.then(|| snapshot.constraints()));
    let listed = Vec::from_iter(constraints.as_deref().map(constraint_table));
    let steps = |cells| match args.trace || !args.constraints && args.format != Format::Human {
        true => snapshot.trace_tables(cells),
        false => Ok(Vec::new()),
    };
    match args.format {
        Format::Json => {
            let mut result = json::analysis(snapshot);
            if let Some(constraints) = &constraints {
                result["constraints"] = json::constraints(snapshot, constraints);
            }
            if args.trace {
                result["trace"] = json::tables(&snapshot.all_trace_tables()?);
            }
            output::write_json(&mut out, &result)?;
        }
        Format::Markdown => {
            let tables = [listed, steps(Cells::Whole)?].concat();
            write!(out, "{}", table::all(&tables, TableStyle::Markdown, settings))?
        }
        Format::Latex => {
            let tables = [listed, steps(Cells::Changes)?].concat();
            write!(out, "{}", table::all(&tables, TableStyle::Latex, settings))?
        }
        Format::Human => {
            let tables = [listed, steps(Cells::Whole)?].concat();
            let diagnostics = with_progress_bar(|progress| check::diagnostics(snapshot, progress));
            write_result(&mut out, snapshot, &path)?;
            write!(out, "{}", table::all(&tables, TableStyle::Plain, settings))?;

            let severities: Vec<_> =
                diagnostics.list.iter().map(|diagnostic| diagnostic.severity).collect();
            write!(out, "{}", human::diagnostics(snapshot, &path, &diagnostics.list))?;
            writeln!(
                out,
                "{}",
                human::summary(diagnostics.checks, &severities, diagnostics.has_static_error())
            )?;
        }
    }
    let mistake = snapshot.script_problems().into_iter().find(|it| it.kind != ProblemKind::Hole);
    let Some((script, mistake)) = snapshot.script().zip(mistake) else {
        return Ok(Status::Success);
    };
    // The other formats have it among their notes.
    if matches!(args.format, Format::Markdown | Format::Latex) {
        output::complain(&script.told(&mistake));
    }
    Ok(Status::Found)
}

fn constraint_table(constraints: &[ProgramConstraint]) -> (String, Table) {
    let row = |(it, number): (&ProgramConstraint, usize)| {
        [it.line.to_string(), format!("({number}) {}", it.text)]
    };
    ("constraints".into(), Table::new(["line", "constraint"], constraints.iter().zip(1..).map(row)))
}

fn write_result(out: &mut impl Write, snapshot: &Snapshot, path: &str) -> std::io::Result<()> {
    let settings = snapshot.settings();
    writeln!(out, "{}{}{:#}: {path}\n", output::HEADING, settings.analysis.title, output::HEADING)?;
    match snapshot.all_facts().filter(|_| !settings.is_exercise) {
        Some(facts) => {
            let (labels, mut in_contexts) = (snapshot.labels(), BTreeMap::<_, Vec<_>>::new());
            for (context, facts) in
                snapshot.functions().flat_map(|it| snapshot.facts_by_context(it, &labels))
            {
                for (name, value) in facts {
                    in_contexts
                        .entry(name)
                        .or_default()
                        .push((format!("  in context {context}"), value));
                }
            }
            let mut rows = Vec::new();
            for (name, value) in facts {
                let each = in_contexts.remove(&name).unwrap_or_default();
                let name = if each.is_empty() { name } else { format!("{name}, joined") };
                let row = |(name, value)| vec![name, settings.spelled(&shown(&value)).into()];
                rows.extend([(name, value)].into_iter().chain(each).map(row));
            }
            writeln!(out, "{}", table::aligned(&rows, "  "))?;
        }
        None => writeln!(out, "{}", listing::source_with_values(snapshot))?,
    }
    snapshot.all_notices().iter().try_for_each(|notice| writeln!(out, "note: {notice}\n"))
}

fn list(out: &mut impl Write, format: Format) -> std::io::Result<()> {
    if format == Format::Json {
        output::write_json(
            out,
            &json!({ "analyses": ANALYSES.iter().map(json::description).collect::<Vec<_>>() }),
        )?;
    } else {
        let rows: Vec<_> = ANALYSES
            .iter()
            .map(|analysis| vec![analysis.name.into(), analysis.summary.into()])
            .collect();
        write!(out, "{}", table::aligned(&rows, "  "))?;
    }
    Ok(())
}
