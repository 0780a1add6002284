//! Analyses that are scripts: the wait after a keystroke, and `tipls verify`.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::client::Client;
use crate::{report, timed};

const PROGRAMS: u64 = 30;
const SCREEN_LINES: usize = 100;

fn solution(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tip-verify/tests/solutions");
    folder.join(name).with_extension("rhai")
}

fn uri(path: &Path) -> String {
    format!("file:///{}", path.to_string_lossy().replace('\\', "/").trim_start_matches('/'))
}

pub fn run() {
    for name in ["sign", "interval", "live", "andersen"] {
        keystrokes(name);
    }
    for assignment in tip_verify::ASSIGNMENTS {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tipls"));
        command.arg("verify").arg(solution(assignment.name)).stdout(Stdio::null());
        let times = (0..5).map(|_| timed(|| assert!(command.status().unwrap().success())));
        report(&format!("verify {}.rhai", assignment.name), times.collect());
    }
}

/// In generated programs of about 60 lines, from a keystroke to a screen of hints. One in the
/// program also waits for its diagnostics.
fn keystrokes(name: &str) {
    let (path, config) = (solution(name), tip_generator::Config::default());
    let text = std::fs::read_to_string(&path).unwrap();
    let [mut built_in, mut scripted, mut in_script] = [Vec::new(), Vec::new(), Vec::new()];
    for program in (0..PROGRAMS).map(|seed| tip_generator::program(seed, &config)) {
        let line =
            program.lines().enumerate().filter(|(_, it)| it.contains("return")).last().unwrap().0;
        let edit = |analysis: Value, times: &mut Vec<_>| {
            let mut client = Client::start(json!({}), json!({ "analysis": analysis }));
            client.open(&program);
            client.diagnostics();
            client.hints_in(0, SCREEN_LINES);
            times.push(timed(|| {
                client.edit((line, 0), (line, 0), "output 1;");
                client.diagnostics();
                assert!(
                    !client
                        .hints_in(0, SCREEN_LINES)
                        .iter()
                        .any(|it| it.to_string().contains(".rhai"))
                );
            }));
            client
        };
        edit(name.into(), &mut built_in);
        let mut client = edit(json!(path), &mut scripted);
        let opened = json!({ "uri": uri(&path), "languageId": "rhai", "version": 1, "text": text });
        client.notify("textDocument/didOpen", json!({ "textDocument": opened }));
        client.hints_in(0, SCREEN_LINES);
        let change = json!({ "textDocument": { "uri": uri(&path), "version": 2 }, "contentChanges": [{ "text": format!("{text}\n") }] });
        in_script.push(timed(|| {
            client.notify("textDocument/didChange", change);
            client.hints_in(0, SCREEN_LINES);
        }));
    }
    report(&format!("an edit, with {name}"), built_in);
    report(&format!("an edit, with {name}.rhai"), scripted);
    report(&format!("an edit of {name}.rhai"), in_script);
}
