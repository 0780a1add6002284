//! The `tipls` command line. Each command is one module.

mod analyze;
mod assignment;
mod browser;
mod check;
mod flags;
mod fmt;
mod grade;
mod graph;
mod input;
mod link;
mod memory;
mod output;
mod present;
mod rewrite;
mod run;
mod threads;
mod verify;
mod wildcards;
mod worksheet;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

/// Static analysis of TIP programs, in the editor and on the command line.
#[derive(Parser)]
#[command(name = "tipls", version, max_term_width = 100)]
#[command(
    after_help = "Exit status: 0; 1 if a check found an error, a script has a problem, a run stopped early, `fmt --check` found a change or \
                        `grade` a flaw; \
                        2 for wrong usage, an unreadable file or lack of memory."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Report faults and mistakes in files and folders
    Check(check::Args),
    /// Show what an analysis finds on each line
    Analyze(analyze::Args),
    /// Run a program
    Run(run::Args),
    /// Draw a graph as SVG or DOT
    Graph(graph::Args),
    /// Step through an analysis in a browser
    Present(present::Args),
    /// Make an exercise of a program, with blanks to fill in
    Worksheet(worksheet::Args),
    /// Mark the answers in hand-ins
    Grade(grade::Args),
    /// Test an analysis that is written as a script
    Verify(verify::Args),
    /// Write an analysis with holes, and its programs, into a folder
    Assignment(assignment::Args),
    /// Format files in place
    Fmt(fmt::Args),
    /// Start the language server, on standard input and output
    Lsp {
        /// Accepted because editors pass it
        #[arg(long)]
        stdio: bool,
    },
    /// Print the completions for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Success = 0,
    Found = 1,
    Failed = 2,
}

/// What keeps a command from doing its work.
enum Failure {
    Message(String),
    Output(io::Error),
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Failure::Message(message)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Failure::Output(error)
    }
}

type Outcome = Result<Status, Failure>;

fn main() -> ExitCode {
    #[expect(unsafe_code, reason = "it replaces allocators")]
    // SAFETY: nothing else has run yet.
    unsafe {
        memory::prepare()
    };
    let command = Cli::parse().command;
    let status = match threads::on_own_stack(|| execute(command)) {
        Ok(status) => status,
        // Whoever reads the output has seen enough, as `head` does.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => Status::Success,
        Err(Failure::Output(error)) => {
            output::complain(&format!("cannot write the output: {error}"))
        }
        Err(Failure::Message(message)) => output::complain(&message),
    };
    ExitCode::from(status as u8)
}

fn execute(command: Command) -> Outcome {
    tip_syntax::use_at_most_cores(threads::count());
    if matches!(
        command,
        Command::Check(_) | Command::Analyze(_) | Command::Fmt(_) | Command::Grade(_)
    ) {
        threads::start_pool()?;
    }
    match command {
        Command::Check(args) => check::run(args),
        Command::Analyze(args) => analyze::run(args),
        Command::Run(args) => run::run(args),
        Command::Graph(args) => graph::run(args),
        Command::Present(args) => present::run(args),
        Command::Worksheet(args) => worksheet::run(args),
        Command::Grade(args) => grade::run(args),
        Command::Verify(args) => verify::run(args),
        Command::Assignment(args) => assignment::run(args),
        Command::Fmt(args) => fmt::run(args),
        Command::Lsp { stdio: _ } => serve(),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "tipls", &mut script);
            io::stdout().write_all(&script)?;
            Ok(Status::Success)
        }
    }
}

fn serve() -> Outcome {
    memory::tell_client_too();
    let is_shut_down = tip_lsp::serve(io::stdin(), io::stdout())
        .map_err(|error| format!("cannot start the server: {error}"))?;
    Ok(if is_shut_down { Status::Success } else { Status::Found })
}
