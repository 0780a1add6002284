//! `tipls run`.

use std::collections::VecDeque;
use std::io::{self, BufRead, IsTerminal, Write};
use std::ops::ControlFlow;
use std::path::PathBuf;

use serde_json::json;
use tip_ide::Stopped;
use tip_interp::{Host, IBig, Limits, integer};

use crate::flags::Flags;
use crate::output::{self, human};
use crate::{Outcome, Status, input, wildcards};

/// JSON holds all output until the end, so there it has a limit.
const MAX_KEPT_BYTES: usize = 256 << 20;

#[derive(clap::Args)]
pub struct Args {
    /// A file, or - for standard input
    file: PathBuf,
    /// The first inputs, beginning with the arguments of main. Standard input gives the rest
    #[arg(value_name = "INT", allow_negative_numbers = true, value_parser = integer)]
    inputs: Vec<IBig>,
    #[arg(long, default_value = "human")]
    format: Format,
    /// Stop after this many steps
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    /// Start integer locals at 0 and pointer locals at null, as tipc does
    #[arg(long)]
    zero_locals: bool,
    #[command(flatten)]
    flags: Flags,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Human,
    Json,
}

struct Terminal<W> {
    waiting: VecDeque<Result<IBig, String>>,
    out: W,
    /// `Some` if the output is kept for JSON.
    kept: Option<(Vec<String>, usize)>,
    /// Why input or output failed.
    bad_input: Option<String>,
    bad_output: Option<io::Error>,
    is_watched: bool,
}

impl<W: Write> Host for Terminal<W> {
    fn input(&mut self) -> Option<IBig> {
        let is_typed = io::stdin().is_terminal();
        loop {
            match self.waiting.pop_front() {
                Some(Ok(number)) => return Some(number),
                Some(Err(message)) if is_typed => _ = writeln!(io::stderr(), "{message}"),
                Some(Err(message)) => {
                    self.bad_input = Some(format!("the program needs input, but {message}"));
                    return None;
                }
                None => {
                    _ = self.out.flush();
                    if is_typed {
                        _ = write!(io::stderr(), "input> ");
                    }
                    let mut line = Vec::new();
                    io::stdin()
                        .lock()
                        .read_until(b'\n', &mut line)
                        .ok()
                        .filter(|&read| read > 0)?;
                    self.waiting
                        .extend(String::from_utf8_lossy(&line).split_whitespace().map(integer));
                }
            }
        }
    }

    fn output(&mut self, value: &IBig) -> ControlFlow<()> {
        let goes_on = if let Some((kept, bytes)) = &mut self.kept {
            kept.push(value.to_string());
            *bytes += size_of::<String>() * 4 + kept[kept.len() - 1].len();
            *bytes <= MAX_KEPT_BYTES
        } else {
            let written = writeln!(self.out, "{value}")
                .and_then(|()| if self.is_watched { self.out.flush() } else { Ok(()) });
            self.bad_output = written.err();
            self.bad_output.is_none()
        };
        if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }
}

pub fn run(mut args: Args) -> Outcome {
    args.file = wildcards::only_match(&args.file)?;
    let document = input::open(&args.file, &args.flags)?;
    let snapshot = document.current();
    let mut terminal = Terminal {
        waiting: args.inputs.into_iter().map(Ok).collect(),
        out: output::stdout(),
        kept: (args.format == Format::Json).then(Default::default),
        bad_input: None,
        bad_output: None,
        is_watched: io::stdout().is_terminal(),
    };
    let stopped = snapshot
        .run(
            &Limits { steps: args.max_steps, ..Limits::default() },
            args.zero_locals,
            &mut terminal,
        )
        .err();
    let Terminal { mut out, kept, bad_input, bad_output, .. } = terminal;
    bad_output.map_or(Ok(()), Err)?;
    let stopped = stopped.map(|stopped| match stopped.code {
        "interrupted" => Stopped {
            code: "limit",
            message: "the output is too long to be kept as JSON".into(),
            ..stopped
        },
        _ => Stopped { message: bad_input.unwrap_or(stopped.message), ..stopped },
    });
    if let Some((kept, _)) = kept {
        output::write_json(
            &mut out,
            &json!({ "output": kept, "stopped": stopped.as_ref().map(|stopped| output::json::stopped(snapshot, stopped)) }),
        )?;
    }
    out.flush()?;
    if let (Some(stopped), Format::Human) = (&stopped, args.format) {
        _ = write!(
            anstream::stderr(),
            "{}",
            human::stopped(snapshot, &args.file.to_string_lossy(), stopped)
        );
    }
    Ok(if stopped.is_some() { Status::Found } else { Status::Success })
}
