//! `cargo bench`: times the real binary on programs from `tip-generator`.
//!
//! `cargo bench -- edit` runs only the groups whose names hold `edit`. `TIPLS_LINES` sets the size.

#[expect(dead_code, reason = "the tests use the rest")]
#[path = "../../../tests/e2e/client.rs"]
mod client;
#[path = "speed/grading.rs"]
mod grading;
#[path = "speed/scripts.rs"]
mod scripts;

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use client::Client;
use serde_json::json;
use tip_analyses::ANALYSES;

const SCREEN_LINES: usize = 60;

/// Takes the program.
type Group = fn(&str);
/// Takes the number of the edit.
type TimedEdit = fn(&mut Editor, usize) -> Duration;

fn main() {
    let lines = std::env::var("TIPLS_LINES")
        .map_or(10_000, |lines| lines.parse().expect("TIPLS_LINES is a number"));
    let program = tip_generator::large(1, lines);
    let filter = std::env::args().skip(1).find(|arg| !arg.starts_with('-')).unwrap_or_default();
    let groups: [(&str, Group); 5] = [
        ("cold", cold),
        ("edits", edits),
        ("analyses", analyses),
        ("memory", memory),
        ("cancellation", cancellation),
    ];
    for (name, run) in groups.iter().filter(|(name, _)| name.contains(&filter)) {
        println!("\n{name}, {lines} lines");
        run(&program);
    }
    if "grading".contains(&filter) {
        println!("\ngrading, {} hand-ins", grading::HAND_INS);
        grading::run();
    }
    if "scripts".contains(&filter) {
        println!("\nscripts");
        scripts::run();
    }
}

fn report(name: &str, mut times: Vec<Duration>) {
    times.sort();
    let milliseconds = |share: usize| times[(times.len() - 1) * share / 100].as_secs_f64() * 1e3;
    println!(
        "  {name:<34} median {:8.1} ms   95th percentile {:8.1} ms",
        milliseconds(50),
        milliseconds(95)
    );
}

fn timed(work: impl FnOnce()) -> Duration {
    let start = Instant::now();
    work();
    start.elapsed()
}

fn cold(program: &str) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, program).unwrap();
    for (name, threads) in [("check", "0"), ("check on one core", "1")] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tipls"));
        command
            .args(["check", "--deny", "warnings"])
            .arg(file.path())
            .env("RAYON_NUM_THREADS", threads)
            .stdout(Stdio::null());
        report(
            name,
            (0..9).map(|_| timed(|| assert!(command.status().unwrap().success()))).collect(),
        );
    }
}

/// An editor that shows the screen around each edit.
struct Editor {
    client: Client,
    lines: Vec<String>,
}

impl Editor {
    fn open(program: &str, analysis: &str) -> Self {
        let mut client = Client::start(json!({}), json!({ "analysis": analysis }));
        client.open(program);
        let mut editor = Self { client, lines: program.lines().map(String::from).collect() };
        editor.look(0);
        editor
    }

    fn look(&mut self, line: usize) {
        self.client.diagnostics();
        self.client.hints_in(line.saturating_sub(SCREEN_LINES / 2), line + SCREEN_LINES / 2);
    }

    /// The `count`th of the lines with this end, in an order that jumps around the file.
    fn marked(&self, mark: &str, count: usize) -> usize {
        let marked: Vec<usize> =
            (0..self.lines.len()).filter(|&line| self.lines[line].ends_with(mark)).collect();
        marked[count * 7919 % marked.len()]
    }

    /// From the keystroke to the diagnostics and a screen of hints.
    fn replace(&mut self, line: usize, text: String) -> Duration {
        let old = std::mem::replace(&mut self.lines[line], text.clone());
        timed(|| {
            self.client.edit((line, 0), (line, old.len()), &text);
            self.look(line);
        })
    }

    fn change_literal(&mut self, mark: &str, count: usize) -> Duration {
        let line = self.marked(mark, count);
        let mut text = self.lines[line].clone();
        let digit = text.rfind(|c: char| c.is_ascii_digit()).unwrap();
        text.replace_range(
            digit..=digit,
            &(usize::from(text.as_bytes()[digit] - b'0') % 9 + 1).to_string(),
        );
        self.replace(line, text)
    }

    /// Times an edit, and takes it back.
    fn try_out(&mut self, line: usize, edit: impl FnOnce(&str) -> String) -> Duration {
        let old = self.lines[line].clone();
        let time = self.replace(line, edit(&old));
        self.replace(line, old);
        time
    }

    fn resident_megabytes(&self) -> Option<f64> {
        let status =
            std::fs::read_to_string(format!("/proc/{}/status", self.client.process.id())).ok()?;
        Some(
            status.split_once("VmRSS:")?.1.split_whitespace().next()?.parse::<f64>().ok()? / 1024.0,
        )
    }
}

fn edits(program: &str) {
    let mut editor = Editor::open(program, "values");
    let kinds: [(&str, TimedEdit); 4] = [
        ("a literal", |editor, count| editor.change_literal("// edit", count)),
        ("a widely used function's result", |editor, count| {
            editor.change_literal("// shared", count)
        }),
        ("a new function", |editor, count| {
            editor.try_out(0, |line| format!("added{count}(x) {{ return x; }} {line}"))
        }),
        ("a brace left open", |editor, count| {
            editor.try_out(editor.marked("// edit", count), |line| format!("if (x) {{ {line}"))
        }),
    ];
    for (name, edit) in kinds {
        report(name, (0..40).map(|count| edit(&mut editor, count)).collect());
    }
}

fn analyses(program: &str) {
    for analysis in ANALYSES {
        let mut editor = Editor::open(program, analysis.name);
        report(
            analysis.name,
            (0..10).map(|count| editor.change_literal("// edit", count)).collect(),
        );
    }
}

fn memory(program: &str) {
    let mut editor = Editor::open(program, "values");
    for count in 1..=10_000 {
        if count % 10 == 0 {
            editor.try_out(editor.marked("// edit", count), |line| {
                format!("output scale({count}); {line}")
            });
        } else {
            editor.change_literal("// edit", count);
        }
        if let (100 | 1000 | 5000 | 10_000, Some(megabytes)) = (count, editor.resident_megabytes())
        {
            println!("  after {count:>6} edits {megabytes:8.1} MB");
        }
    }
}

/// How long an edit waits for a first analysis that is under way.
fn cancellation(program: &str) {
    let stop = |delay: u64| {
        let mut client = Client::with(program);
        client.request("tip/status", client.document());
        std::thread::sleep(Duration::from_millis(delay));
        timed(|| {
            client.edit((0, 0), (0, 0), " ");
            client.request("tip/status", client.document());
        })
    };
    report("an edit during the first analysis", (1..=20).map(|step| stop(3 * step)).collect());
    let mut editor = Editor::open(program, "uninitialized");
    let mut interrupt = |step: usize| {
        let line = editor.marked("// edit", step);
        editor.client.edit((line, 0), (line, 0), "x = 0; ");
        let mut hover = editor.client.document();
        hover["position"] = json!({ "line": line, "character": 0 });
        editor.client.begin("textDocument/hover", hover);
        std::thread::sleep(Duration::from_millis(5 * step as u64));
        timed(|| {
            editor.client.edit((line, 0), (line, 7), "");
            editor.client.request("tip/status", editor.client.document());
        })
    };
    report("an edit during a hover's analysis", (1..=20).map(&mut interrupt).collect());
}
