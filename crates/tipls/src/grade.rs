//! `tipls grade`.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;

use rayon::prelude::*;
use tip_ide::{Document, Graded, ScriptSource, Snapshot};

use crate::flags::Flags;
use crate::output::destination::Destination;
use crate::output::grades::{self, HandIn};
use crate::output::progress::with_progress_bar;
use crate::{Outcome, Status, input, output, wildcards};

/// No sheet is so long, and the rest of a class should not wait for such a file.
const MAX_BYTES: usize = 1 << 20;

#[derive(clap::Args)]
pub struct Args {
    /// Hand-ins, folders of them, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Mark with this sheet's program, settings and blanks, and report changes to them
    #[arg(long, value_name = "SHEET")]
    against: Option<PathBuf>,
    #[arg(long, default_value = "human")]
    format: Format,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    flags: Flags,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Human,
    Json,
    Csv,
}

pub fn run(args: Args) -> Outcome {
    let sheet_path = args.against.as_deref().map(wildcards::only_match).transpose()?;
    let sheet = sheet_path.as_ref().map(|path| open_sheet(path, &args.flags)).transpose()?;
    let blanks = sheet.as_ref().map(|(_, blanks)| *blanks);
    let mut paths = Vec::new();
    for given in &args.paths {
        for found in input::expand(std::slice::from_ref(given)) {
            // The sheet may lie in the folder of hand-ins.
            let is_sheet =
                found.as_ref().ok().zip(sheet_path.as_ref()).is_some_and(|(it, sheet)| {
                    given.is_dir()
                        && sheet.is_file()
                        && same_file::is_same_file(it, sheet).unwrap_or(false)
                });
            paths.extend((!is_sheet).then(|| found.map_err(|message| (given.clone(), message))));
        }
    }
    paths.iter().flatten().chain(&sheet_path).try_for_each(|path| args.destination.spare(path))?;

    let scripts = sheet.as_ref().and_then(|(document, _)| document.scripts());
    let sheet = sheet.as_ref().map(|(document, _)| document.snapshot());
    let hand_ins: Vec<HandIn> = with_progress_bar(|progress| {
        progress.total.fetch_add(paths.len(), Ordering::Relaxed);
        let graded = paths.par_iter().map_with(sheet, |sheet, found| {
            let (path, graded) = match found {
                Ok(path) => (path, grade(path, sheet.as_ref(), scripts, &args.flags)),
                Err((path, message)) => (path, Err(message.clone())),
            };
            progress.done.fetch_add(1, Ordering::Relaxed);
            HandIn::new(path, graded, blanks)
        });
        graded.collect()
    });
    match args.format {
        Format::Human => args.destination.write_styled(grades::human(&hand_ins).as_bytes())?,
        Format::Json => {
            args.destination.write(format!("{}\n", grades::json(&hand_ins)).as_bytes())?
        }
        Format::Csv => args.destination.write(grades::csv(&hand_ins).as_bytes())?,
    }
    let failed = hand_ins.iter().filter_map(|it| it.error.as_deref()).map(output::complain).max();
    let are_flawless = hand_ins.iter().all(HandIn::is_flawless);
    Ok(failed.unwrap_or(if are_flawless { Status::Success } else { Status::Found }))
}

/// The sheet, and how many blanks it has.
fn open_sheet(path: &Path, flags: &Flags) -> Result<(Document, usize), String> {
    let document = input::open(path, flags)?;
    let blanks = (document.current().count_blanks())
        .map_err(|reason| format!("cannot mark against {}: {reason}", path.display()))?;
    Ok((document, blanks))
}

/// `scripts` are the sheet's, as none need lie beside a hand-in.
fn grade(
    path: &Path,
    sheet: Option<&Snapshot>,
    scripts: Option<&ScriptSource>,
    flags: &Flags,
) -> Result<Graded, String> {
    let cannot = |reason: &str| format!("cannot mark {}: {reason}", path.display());
    // Reading a pipe or a device may never end.
    if !input::is_stdin(path) && path.exists() && !path.is_file() {
        return Err(cannot("it is no ordinary file"));
    }
    let work = || {
        let mut document = input::open(path, flags)?;
        scripts.into_iter().for_each(|scripts| document.set_scripts(scripts.clone()));
        let hand_in = document.current();
        if hand_in.is_too_large() || hand_in.text().len() > MAX_BYTES {
            return Err(cannot(&format!("it is larger than {} MiB", MAX_BYTES >> 20)));
        }
        Ok(match sheet {
            Some(sheet) => sheet.grade(hand_in),
            None => Graded { answers: hand_in.marked_answers(), changes: Vec::new() },
        })
    };
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(cannot("tipls failed on it")))
}
