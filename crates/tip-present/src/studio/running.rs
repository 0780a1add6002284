//! Runs the program on the input that was typed into the page.

use std::ops::ControlFlow;

use serde_json::{Value, json};
use tip_ide::{Snapshot, Stopped};
use tip_interp::{Host, IBig, Limits, Reason, integer};

/// About a second of running.
const MAX_STEPS: u64 = 20_000_000;
/// 64 MiB, which a phone can spare.
const MAX_CELLS: usize = 1 << 22;
const MAX_OUTPUT_BYTES: usize = 64 << 10;
const MAX_SHOWN_CALLS: usize = 5;

struct Console {
    input: std::vec::IntoIter<IBig>,
    output: String,
}

impl Host for Console {
    fn input(&mut self) -> Option<IBig> {
        self.input.next()
    }

    fn output(&mut self, value: &IBig) -> ControlFlow<()> {
        self.output += &format!("{value}\n");
        match self.output.len() {
            ..=MAX_OUTPUT_BYTES => ControlFlow::Continue(()),
            _ => ControlFlow::Break(()),
        }
    }
}

/// The error names a word of the input that is no integer.
pub fn run(snapshot: &Snapshot, input: &str) -> Result<Value, String> {
    let words = input.split_whitespace().map(|word| word.strip_suffix(',').unwrap_or(word));
    let input = words.map(integer).collect::<Result<Vec<_>, _>>()?.into_iter();
    let mut console = Console { input, output: String::new() };
    let limits = Limits { steps: Some(MAX_STEPS), memory_cells: MAX_CELLS, ..Limits::default() };
    let stopped = snapshot.run(&limits, false, &mut console).err();
    Ok(json!({ "output": console.output, "stop": stopped.map(|it| stop(snapshot, it)) }))
}

fn stop(snapshot: &Snapshot, stopped: Stopped) -> Value {
    let message = match stopped.code == Reason::Interrupted.code() {
        true => format!("the output is longer than {} KiB", MAX_OUTPUT_BYTES >> 10),
        false => stopped.message,
    };
    let calls = stopped.stack.iter().take(MAX_SHOWN_CALLS);
    let calls: Value =
        calls.map(|it| json!([it.function, snapshot.line_number(it.span)])).collect();
    let (line, wants_input) =
        (snapshot.line_number(stopped.span), stopped.code == Reason::NoInput.code());
    json!({ "message": message, "line": line, "calls": calls, "wantsInput": wants_input })
}
