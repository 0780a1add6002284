//! `tipls present`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use tip_ide::Document;
use tip_present::{Lecture, Link, Source};
use tip_syntax::Lines;

use crate::flags::Flags;
use crate::output::destination::Destination;
use crate::{Outcome, Status, browser, graph, input, link, wildcards};

/// Reading the file again works wherever it lives and however an editor saves it, unlike file events.
const LOOK_EVERY: Duration = Duration::from_millis(150);

#[derive(clap::Args)]
pub struct Args {
    /// A file, or - for standard input
    file: PathBuf,
    /// Only print the page's address
    #[arg(long)]
    no_open: bool,
    /// Write the page as one file that needs no server, and stop
    #[arg(long, value_name = "FILE.html")]
    export: Option<PathBuf>,
    /// The playground in which the page's Share button makes links
    #[arg(long, value_name = "ADDRESS", conflicts_with_all = ["export", "link"])]
    playground: Option<String>,
    #[command(flatten)]
    link: link::Args,
    #[command(flatten)]
    flags: Flags,
}

pub fn run(mut args: Args) -> Outcome {
    args.file = wildcards::only_match(&args.file)?;
    let document = graph::open(&args.file, &args.flags)?;
    match (&args.export, &args.link.address) {
        (Some(target), _) => export(&args.file, &document, target),
        (_, Some(address)) => link::print(address, &args.link, &args.file, &document, &args.flags),
        _ => serve(&args, document),
    }
}

pub fn name(file: &Path) -> String {
    file.file_name().unwrap_or_default().to_string_lossy().into()
}

fn export(file: &Path, document: &Document, target: &Path) -> Outcome {
    let destination = Destination { output: Some(target.into()) };
    destination.spare(file)?;
    let (html, is_cut) = tip_present::handout(&name(file), document.current());
    destination.write(html.as_bytes())?;
    if is_cut {
        writeln!(
            io::stderr(),
            "note: the program is long, so some views have pictures only of its start"
        )?;
    }
    Ok(Status::Success)
}

/// Runs until the process is stopped.
fn serve(args: &Args, mut document: Document) -> Outcome {
    let mut text = document.current().text().to_string();
    let scripts = document.scripts().cloned();
    let source = |text: &str| Source {
        name: name(&args.file),
        lines: Lines::new(text),
        choices: args.flags.0.clone(),
        is_editable: true,
        scripts: scripts.clone(),
    };
    let lecture = Lecture::start(source(&text))
        .map_err(|error| format!("cannot start the server: {error}"))?;
    let mut url = lecture.url().to_string();
    if let Some(address) = &args.playground {
        let address = Link::base(address)?;
        url += &format!("&playground={}", utf8_percent_encode(&address, NON_ALPHANUMERIC));
    }
    writeln!(io::stdout(), "{url}")?;
    let advice = match args.no_open {
        true => "Open that address in a browser",
        false => "If no browser opens, open that address in one",
    };
    _ = writeln!(io::stderr(), "{advice}. Ctrl+C stops the server.");
    if !args.no_open {
        _ = std::thread::Builder::new().spawn(move || {
            if let Err(reason) = browser::open(&url) {
                _ = writeln!(io::stderr(), "note: no browser opened: {reason}");
            }
        });
    }
    loop {
        std::thread::sleep(LOOK_EVERY);
        // A pipe can be read only once. A file that is gone is usually being saved.
        let is_file = !input::is_stdin(&args.file) && args.file.is_file();
        let now = is_file.then(|| input::read(&args.file).ok().flatten()).flatten();
        let now = now.map(|now| now.text).filter(|now| *now != text);
        if now.is_some() || document.has_stale_script() {
            text = now.unwrap_or(text);
            document.set_text(&text);
            lecture.show(source(&text));
        }
    }
}
