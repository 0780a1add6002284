//! `tipls present --link`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tip_ide::Document;
use tip_present::{Link, View, qr_code};

use crate::flags::Flags;
use crate::output::destination::Destination;
use crate::{Outcome, Status, graph, present};

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
    /// Print a link that opens the program in the playground at this address, and stop
    #[arg(id = "link", long = "link", value_name = "ADDRESS", conflicts_with = "export")]
    pub address: Option<String>,
    /// Also write the link's QR code
    #[arg(long, value_name = "FILE.svg", requires = "link")]
    qr: Option<PathBuf>,
    /// The view that the link opens
    #[arg(long, value_name = "KIND", value_parser = graph::kinds(), requires = "link")]
    view: Option<View>,
    /// The line of the link's cursor
    #[arg(long, value_name = "N", requires = "link")]
    line: Option<u32>,
    /// The solver's step that the link opens [default: the result]
    #[arg(long, value_name = "N", requires = "link")]
    step: Option<u32>,
}

pub fn print(
    address: &str,
    args: &Args,
    file: &Path,
    document: &Document,
    flags: &Flags,
) -> Outcome {
    let snapshot = document.current();
    args.line.map_or(Ok(()), |line| graph::check_line(snapshot, line as usize))?;
    let script = snapshot.script().map(|script| match &script.text {
        Ok(text) => Ok((script.path.into(), text.clone())),
        Err(reason) => Err(format!("the link needs {}: {reason}", script.path)),
    });
    let link = Link {
        scripts: script.transpose()?.into_iter().collect(),
        name: present::name(file),
        text: snapshot.text().into(),
        view: args.view.map(|view| view.name().into()),
        line: args.line.unwrap_or(0),
        step: args.step,
        ..Link::default()
    };
    let url = link.with_settings(&flags.0).url(address)?;
    writeln!(io::stdout(), "{url}")?;
    if args.qr.is_some() {
        let destination = Destination { output: args.qr.clone() };
        destination.spare(file)?;
        destination.write(qr_code(&url)?.as_bytes())?;
    }
    Ok(Status::Success)
}
