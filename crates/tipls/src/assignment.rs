//! `tipls assignment`.

use std::fs;
use std::io::Write;
use std::path::PathBuf;

use tip_verify::{ASSIGNMENTS, Assignment};

use crate::output::{self, table};
use crate::{Outcome, Status};

#[derive(clap::Args)]
pub struct Args {
    /// The assignment; without one, they are listed
    name: Option<String>,
    /// Where its files go [default: a new folder of its name]
    folder: Option<PathBuf>,
    /// The same as FOLDER
    #[arg(long, short, value_name = "FOLDER", conflicts_with = "folder", requires = "name")]
    output: Option<PathBuf>,
    /// List the assignments
    #[arg(long, conflicts_with = "name")]
    list: bool,
}

pub fn run(args: Args) -> Outcome {
    let mut out = output::stdout();
    if let Some(name) = args.name {
        let names = || ASSIGNMENTS.iter().map(|it| it.name).collect::<Vec<_>>().join(", ");
        let found = ASSIGNMENTS.iter().find(|it| it.name == name);
        let found = found
            .ok_or_else(|| format!("there is no assignment `{name}`; choose from {}", names()))?;
        let paths = write(found, args.folder.or(args.output).unwrap_or_else(|| name.into()))?;
        paths.iter().try_for_each(|path| writeln!(out, "wrote {}", path.display()))?;
        writeln!(
            out,
            "Fill each todo() in the script, and then run: tipls verify {}",
            paths[0].display()
        )?;
    } else {
        let rows: Vec<_> =
            ASSIGNMENTS.iter().map(|it| vec![it.name.into(), it.title.into()]).collect();
        write!(out, "{}", table::aligned(&rows, "  "))?;
    }
    out.flush()?;
    Ok(Status::Success)
}

/// It overwrites nothing, as a file there may be a student's work.
fn write(assignment: &Assignment, folder: PathBuf) -> Result<Vec<PathBuf>, String> {
    let paths: Vec<_> = assignment.files.iter().map(|(name, _)| folder.join(name)).collect();
    if let Some(taken) = paths.iter().find(|path| path.symlink_metadata().is_ok()) {
        return Err(format!(
            "{} exists already, so nothing was written; name another folder",
            taken.display()
        ));
    }
    fs::create_dir_all(&folder)
        .map_err(|error| format!("cannot make {}: {error}", folder.display()))?;
    for (path, (_, text)) in paths.iter().zip(assignment.files) {
        let written = fs::File::create_new(path).and_then(|mut it| it.write_all(text.as_bytes()));
        written.map_err(|error| format!("cannot write {}: {error}", path.display()))?;
    }
    Ok(paths)
}
