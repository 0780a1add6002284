//! `tipls graph`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use tip_ide::settings::Choices;
use tip_ide::{Document, Snapshot};
use tip_present::{Question, Room, View};

use crate::flags::Flags;
use crate::output::destination::Destination;
use crate::{Outcome, Status, input, wildcards};

#[derive(clap::Args)]
pub struct Args {
    /// What to draw
    #[arg(value_parser = kinds())]
    kind: View,
    /// A file, or - for standard input
    file: PathBuf,
    #[arg(long, default_value = "svg")]
    format: Format,
    /// The function to draw [default: main]
    #[arg(long, value_name = "NAME", conflicts_with = "line")]
    function: Option<String>,
    /// Draw the function, or the state, at this line
    #[arg(long, value_name = "N")]
    line: Option<usize>,
    /// The variable that `lattice` lights, or the two on the axes of `plane`
    #[arg(long, value_name = "X[,Y]", value_delimiter = ',')]
    variables: Vec<String>,
    /// In `cfg` and `icfg`, show what each node changes instead of its whole state
    #[arg(long)]
    changes: bool,
    /// Like --changes, and show these variables at every node
    #[arg(long, value_name = "X[,Y…]", value_delimiter = ',')]
    pin: Vec<String>,
    /// In `cfg` and `icfg`, fold straight-line code into basic blocks
    #[arg(long)]
    blocks: bool,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    flags: Flags,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Svg,
    Dot,
}

pub fn kinds() -> impl TypedValueParser<Value = View> {
    let named = |name: String| View::ALL.into_iter().find(|view| view.name() == name);
    PossibleValuesParser::new(View::ALL.map(View::name))
        .try_map(move |name| named(name).ok_or("no such kind"))
}

pub fn run(args: Args) -> Outcome {
    let file = wildcards::only_match(&args.file)?;
    args.destination.spare(&file)?;
    let mut document = input::with_analysis(open(&file, &args.flags)?)?;
    if let Some(analysis) = args.kind.usual_analysis() {
        let mut usual = Choices::default();
        usual.set("analysis", analysis)?;
        document.set_client_choices(usual);
    }
    let snapshot = document.current();
    check_place(snapshot, &args)?;
    let question = Question {
        picks: None,
        view: Some(args.kind),
        line: args.line.unwrap_or(0),
        function: args.function,
        node: None,
        variables: args.variables,
        is_whole: Some(!args.changes && args.pin.is_empty()),
        is_folded: Some(args.blocks),
        pins: args.pin,
        room: Room::Whole,
    };
    let format = match args.format {
        Format::Svg => tip_present::Format::Svg,
        Format::Dot => tip_present::Format::Dot,
    };
    let (text, notice) = tip_present::slide(snapshot, &question, format)?;
    args.destination.write(text.as_bytes())?;
    if let Some(notice) = notice {
        writeln!(io::stderr(), "note: {notice}")?;
    }
    // A picture has no place to say that its ⊤ stands for a hole or a mistake.
    if let Some(script) = snapshot.script() {
        for problem in snapshot.script_problems() {
            writeln!(io::stderr(), "note: {}", script.told(&problem))?;
        }
    }
    Ok(Status::Success)
}

/// A file that is too large to be read opens as an empty document, which would pass for its picture.
pub fn open(file: &Path, flags: &Flags) -> Result<Document, String> {
    let document = input::open(file, flags)?;
    let is_empty = document.current().text().is_empty();
    match document.current().source_errors().into_iter().find(|_| is_empty) {
        Some(limit) => Err(limit.message),
        None => Ok(document),
    }
}

fn check_place(snapshot: &Snapshot, args: &Args) -> Result<(), String> {
    match (&args.function, args.line) {
        (Some(name), _) if snapshot.function(name).is_none() => {
            let names: Vec<&str> =
                snapshot.functions().take(20).map(|it| it.key().as_str()).collect();
            Err(format!("there is no function `{name}`; choose from {}", names.join(", ")))
        }
        (None, Some(line)) => check_line(snapshot, line),
        _ => Ok(()),
    }
}

pub fn check_line(snapshot: &Snapshot, line: usize) -> Result<(), String> {
    let count = snapshot.lines().line_count();
    match (1..=count).contains(&line) {
        true => Ok(()),
        false => Err(format!("there is no line {line}; choose from 1 to {count}")),
    }
}
