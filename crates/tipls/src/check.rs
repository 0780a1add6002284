//! `tipls check`.

use std::io::Write;
use std::path::{Path, PathBuf};

use std::sync::atomic::Ordering;

use rayon::prelude::*;
use serde_json::Value;
use tip_ide::{Checks, Diagnostics, Progress, Severity, Snapshot};

use crate::flags::Flags;
use crate::output::destination::Destination;
use crate::output::progress::with_progress_bar;
use crate::output::{self, human, json, sarif};
use crate::{Outcome, Status, input};

#[derive(clap::Args)]
pub struct Args {
    /// Files, folders, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[arg(long, default_value = "human")]
    format: Format,
    /// Also exit with 1 for these
    #[arg(long)]
    deny: Option<Deny>,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    flags: Flags,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Human,
    Json,
    Sarif,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Deny {
    Warnings,
}

/// One file's result, already rendered, so that its database can go.
struct Checked {
    rendered: Value,
    checks: Checks,
    severities: Vec<Severity>,
    has_static_error: bool,
}

/// The diagnostics, with their witnesses.
pub fn diagnostics(snapshot: &Snapshot, progress: &Progress) -> Diagnostics {
    snapshot.warm_up(progress);
    let mut diagnostics = snapshot.diagnostics();
    if let Some(witnesses) = snapshot.witnesses(&diagnostics) {
        witnesses.search(&mut diagnostics, &|| ());
    }
    diagnostics
}

pub fn run(args: Args) -> Outcome {
    let paths = input::expand(&args.paths);
    paths.iter().flatten().try_for_each(|path| args.destination.spare(path))?;
    let results: Vec<_> = with_progress_bar(|progress| {
        progress.total.fetch_add(paths.len(), Ordering::Relaxed);
        let check_one = |path: &Result<PathBuf, String>| {
            check(path.as_ref()?, &args, paths.len() == 1, progress)
        };
        paths
            .par_iter()
            .map(check_one)
            .inspect(|_| _ = progress.done.fetch_add(1, Ordering::Relaxed))
            .collect()
    });
    let (mut out, mut problems, mut files) = (Vec::new(), Vec::new(), Vec::new());
    for result in results {
        match result {
            Ok(checked) => files.push(checked),
            Err(message) if problems.last() == Some(&message) => {}
            Err(message) => problems.push(message),
        }
    }
    let mut rendered = files.iter_mut().map(|file| file.rendered.take());
    let written = match args.format {
        Format::Json => {
            let all = Value::from_iter([("files", rendered.collect::<Value>())]);
            output::write_json(&mut out, &all)
        }
        Format::Sarif => output::write_json(&mut out, &sarif::log(rendered.collect(), &problems)),
        Format::Human => {
            rendered.try_for_each(|text| write!(out, "{}", text.as_str().unwrap_or_default()))
        }
    };
    written?;
    if args.format == Format::Human && !files.is_empty() {
        writeln!(out, "{}", summary(&files))?;
    }
    match args.format {
        Format::Human => args.destination.write_styled(&out)?,
        Format::Json | Format::Sarif => args.destination.write(&out)?,
    }
    let denied = if args.deny.is_some() { Severity::Warning } else { Severity::Error };
    let has_found =
        files.iter().flat_map(|file| &file.severities).any(|&severity| severity <= denied);
    let failed = problems.iter().map(|message| output::complain(message)).max();
    Ok(failed.unwrap_or(if has_found { Status::Found } else { Status::Success }))
}

fn check(path: &Path, args: &Args, is_last: bool, progress: &Progress) -> Result<Checked, String> {
    let document = input::open(path, &args.flags)?;
    let (snapshot, name) = (document.current(), path.to_string_lossy());
    let diagnostics = diagnostics(snapshot, progress);
    let rendered = match args.format {
        Format::Human => human::diagnostics(snapshot, &name, &diagnostics.list).into(),
        Format::Json => json::checked_file(snapshot, &name, &diagnostics),
        Format::Sarif => sarif::results(snapshot, path, &diagnostics.list),
    };
    if is_last {
        // The process is about to end, which frees it faster.
        std::mem::forget(document);
    }
    let severities = diagnostics.list.iter().map(|diagnostic| diagnostic.severity).collect();
    Ok(Checked {
        rendered,
        checks: diagnostics.checks,
        severities,
        has_static_error: diagnostics.has_static_error(),
    })
}

fn summary(files: &[Checked]) -> String {
    let mut checks = Checks::default();
    files.iter().for_each(|file| checks += file.checks);
    let severities: Vec<Severity> =
        files.iter().flat_map(|file| file.severities.iter().copied()).collect();
    let summary =
        human::summary(checks, &severities, files.iter().any(|file| file.has_static_error));
    if files.len() == 1 { summary } else { format!("{} files: {summary}", files.len()) }
}
