//! `tipls present`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use tip_ide::Document;
use tip_present::{Lecture, Source};
use tip_syntax::Lines;

use crate::flags::Flags;
use crate::{Outcome, Status, graph, input};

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
    #[command(flatten)]
    flags: Flags,
}

pub fn run(args: Args) -> Outcome {
    let document = graph::open(&args.file, &args.flags)?;
    match &args.export {
        Some(target) => export(&args.file, &document, target),
        None => serve(&args, document),
    }
}

fn name(file: &Path) -> String {
    file.file_name().unwrap_or_default().to_string_lossy().into()
}

fn export(file: &Path, document: &Document, target: &Path) -> Outcome {
    if target
        .canonicalize()
        .is_ok_and(|target| file.canonicalize().is_ok_and(|file| file == target))
    {
        return Err(
            format!("{} is the program itself; export to another file", target.display()).into()
        );
    }
    let (html, is_cut) = tip_present::handout(&name(file), document.current());
    if input::is_stdin(target) {
        io::stdout().write_all(html.as_bytes())?;
    } else {
        std::fs::write(target, html)
            .map_err(|error| format!("cannot write {}: {error}", target.display()))?;
    }
    if is_cut {
        writeln!(
            io::stderr(),
            "note: the program is long, so some views have pictures only of its start"
        )?;
    }
    Ok(Status::Success)
}

/// Runs until the process is stopped.
fn serve(args: &Args, document: Document) -> Outcome {
    let mut text = document.current().text().to_string();
    drop(document);
    let source = |text: &str| Source {
        name: name(&args.file),
        lines: Lines::new(text),
        choices: args.flags.0.clone(),
        is_editable: true,
    };
    let lecture = Lecture::start(source(&text))
        .map_err(|error| format!("cannot start the server: {error}"))?;
    writeln!(io::stdout(), "{}", lecture.url())?;
    let advice = match args.no_open || open_browser(lecture.url()).is_err() {
        true => "Open that address in a browser",
        false => "If no browser opens, open that address in one",
    };
    _ = writeln!(io::stderr(), "{advice}. Ctrl+C stops the server.");
    loop {
        std::thread::sleep(LOOK_EVERY);
        // A pipe can be read only once. A file that is gone is usually being saved.
        let is_file = !input::is_stdin(&args.file) && args.file.is_file();
        let now = is_file.then(|| input::read(&args.file).ok().flatten()).flatten();
        if let Some(now) = now.filter(|now| now.text != text) {
            text = now.text;
            lecture.show(source(&text));
        }
    }
}

fn open_browser(url: &str) -> io::Result<()> {
    let chosen = std::env::var("BROWSER").ok().filter(|browser| !browser.is_empty());
    let words: &[&str] = match (&chosen, std::env::consts::OS) {
        (Some(browser), _) => &[browser],
        (None, "macos") => &["open"],
        (None, "windows") => &["rundll32", "url.dll,FileProtocolHandler"],
        (None, _) => &["xdg-open"],
    };
    let mut command = Command::new(words[0]);
    command
        .args(&words[1..])
        .arg(url)
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    let mut browser = command.spawn()?;
    std::thread::spawn(move || browser.wait());
    Ok(())
}
