//! `tipls worksheet`.

use std::path::{Path, PathBuf};

use tip_analyses::{Cells, ProgramConstraint, Table};
use tip_ide::Snapshot;
use tip_ide::text::shown;

use crate::flags::Flags;
use crate::output::destination::Destination;
use crate::output::table::{self, TableStyle};
use crate::{Outcome, Status, input, wildcards};

#[derive(clap::Args)]
pub struct Args {
    /// The analysis, or a .rhai script; see `analyze --list`
    name: String,
    /// A file, or - for standard input. Its own //? comments choose what tip asks for
    file: PathBuf,
    /// tip is the program with blanks; the others have tables of constraints, steps and the result
    #[arg(long, default_value = "tip")]
    format: Format,
    /// Fill in the blanks
    #[arg(long)]
    solution: bool,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    flags: Flags,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Tip,
    Markdown,
    Latex,
}

/// The lengths of the lines to write on. They are fixed, so that they tell nothing.
const SHORT: usize = 8;
const LONG: usize = 28;

pub fn run(mut args: Args) -> Outcome {
    args.flags.0.set("analysis", &args.name)?;
    let file = wildcards::only_match(&args.file)?;
    args.destination.spare(&file)?;
    let document = input::with_analysis(input::open(&file, &args.flags)?)?;
    let snapshot = document.current();
    if let Some(error) = snapshot.source_errors().first() {
        let line = snapshot.line_number(error.span);
        return Err(format!("{}:{line}: {}", file.display(), error.message).into());
    }
    if let Some((script, problem)) = snapshot.script().zip(snapshot.script_problems().first()) {
        return Err(script.told(problem).into());
    }
    let sheet = match args.format {
        Format::Tip if snapshot.script().is_some() => {
            let sheet = args.destination.output.as_deref().unwrap_or(&file);
            document.worksheet_naming(&seen_from(sheet, Path::new(&args.name))?, args.solution)?
        }
        Format::Tip => document.worksheet(args.solution)?,
        Format::Markdown => on_paper(snapshot, TableStyle::Markdown, args.solution)?,
        Format::Latex => on_paper(snapshot, TableStyle::Latex, args.solution)?,
    };
    args.destination.write(sheet.as_bytes())?;
    Ok(Status::Success)
}

/// A script's path for the sheet's comment. One outside the sheet's folder is to be handed out beside it.
fn seen_from(sheet: &Path, script: &Path) -> Result<String, String> {
    let folder_of = |file: &Path| std::path::absolute(file).ok()?.parent()?.canonicalize().ok();
    let folders = folder_of(script).zip(folder_of(sheet));
    let inner = folders.as_ref().and_then(|(own, sheets)| own.strip_prefix(sheets).ok());
    let parts = inner.into_iter().flatten().chain(script.file_name());
    let path = Vec::from_iter(parts.map(|part| part.to_string_lossy())).join("/");
    match path.contains(|c: char| c.is_whitespace() || c == ',') {
        true => {
            Err(format!("a `// tip:` comment cannot name `{path}`, which has a space or a comma"))
        }
        false => Ok(path),
    }
}

fn on_paper(snapshot: &Snapshot, style: TableStyle, is_solved: bool) -> Result<String, String> {
    let settings = snapshot.settings();
    let mut tables = vec![("Constraints".to_string(), constraints(snapshot, is_solved))];
    let cells = if style == TableStyle::Latex { Cells::Changes } else { Cells::Whole };
    for (title, table) in snapshot.trace_tables(cells)? {
        tables.push((format!("Iteration: {title}"), iteration(table, is_solved)));
    }
    tables.extend(results(snapshot, is_solved));
    let title = format!("{}{}", settings.analysis.title, if is_solved { ": solution" } else { "" });
    Ok(table::sheet(&title, &snapshot.text_without_marks(), &tables, style, settings))
}

fn line(length: usize) -> String {
    "_".repeat(length)
}

fn constraints(snapshot: &Snapshot, is_solved: bool) -> Table {
    let row = |(it, number): (&ProgramConstraint, usize)| {
        // A node's constraint begins with its variable, which is given.
        let after_variable = it.node.and(it.text.find('⟧')).and_then(|end| {
            let signs =
                [" = ", " ⊒ "].map(|sign| Some(end + it.text[end..].find(sign)? + sign.len()));
            signs.into_iter().flatten().min()
        });
        let text = match is_solved {
            true => it.text.clone(),
            false => it.text[..after_variable.unwrap_or(0)].to_string() + &line(LONG),
        };
        [it.line.to_string(), format!("({number}) {text}")]
    };
    Table::new(["line", "constraint"], snapshot.constraints().iter().zip(1..).map(row))
}

/// Which node a worklist gives next is part of the exercise. In rounds, every node has its row.
fn iteration(mut table: Table, is_solved: bool) -> Table {
    let has_steps = table.header.iter().any(|name| name == "step");
    for (column, name) in table.header.iter().enumerate() {
        let blank = match name.as_str() {
            "operands" => String::new(),
            _ if is_solved => continue,
            "step" => continue,
            "node" | "context" if !has_steps => continue,
            "before" | "after" => line(LONG),
            _ => line(SHORT),
        };
        table.rows.iter_mut().for_each(|row| row[column].clone_from(&blank));
    }
    table.without_empty(&["operands"])
}

/// The facts, or a table of states for each function.
fn results(snapshot: &Snapshot, is_solved: bool) -> Vec<(String, Table)> {
    let value = |value| if is_solved { shown(&value) } else { line(LONG) };
    if let Some(facts) = snapshot.all_facts() {
        let rows = facts.into_iter().map(|(name, fact)| [name, value(fact)]);
        return vec![("Result".into(), Table::new(["of", "result"], rows))];
    }
    let (labels, side) = (snapshot.labels(), snapshot.defined_side());
    let table = |function: tip_ide::Located| {
        let states = snapshot.states(function)?;
        let row = |(node, span)| {
            let state = states.view().state(node, side, None, &labels);
            let text = function.cfg().nodes[node].text(function.ast());
            [snapshot.line_number(span).to_string(), format!("{node}: {text}"), value(state)]
        };
        let is_joined = states.view().contexts(&labels).len() > 1;
        let joined = if is_joined { ", joined over its contexts" } else { "" };
        let table = Table::new(["line", "node", side.name()], function.nodes().map(row));
        Some((format!("Result: {}{joined}", function.key()), table))
    };
    snapshot.functions().filter_map(table).collect()
}
