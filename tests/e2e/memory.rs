//! Under `ulimit -v`, as graders and shared servers set it.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::Command;

use serde_json::{Value, json};

use crate::client::Client;
use crate::command::{Output, binary, finish, piped, tipls};

const GIBIBYTE: &str = "-v 1048576";
const PROGRAM: &str = "main(n) {\n  return 1 / n;\n}\n";

/// The binary under a limit, wishing for the threads of 64 cores. The arguments are parted by spaces.
fn capped(limit: &str, args: &str) -> Command {
    let mut shell = piped("sh");
    shell.arg("-c").arg(format!("ulimit {limit} && exec \"$@\"")).arg("sh");
    shell.arg(binary().get_program()).args(args.split(' ')).env("RAYON_NUM_THREADS", "64");
    shell
}

fn parts(output: Output) -> (i32, String, String) {
    (output.status, output.stdout, output.stderr)
}

#[track_caller]
fn assert_unchanged_by(limit: &str, args: &str, stdin: &str) {
    let output = finish(&mut capped(limit, args), stdin.as_bytes());
    assert_eq!(parts(output), parts(tipls(args, stdin)), "{args} under {limit}");
}

fn server(limit: &str) -> Client {
    let mut client = Client::spawn_as(capped(limit, "lsp"));
    client.request("initialize", json!({ "capabilities": {} }));
    client
}

/// Asks the lecture server for a picture, which it draws on a thread of its own.
fn scene_at(url: &str) -> String {
    let (host, query) = url.trim().strip_prefix("http://").unwrap().split_once('/').unwrap();
    let (mut stream, mut reply) = (TcpStream::connect(host).unwrap(), String::new());
    let head = format!("Host: {host}\r\nConnection: close\r\nContent-Length: 2");
    write!(stream, "POST /ask{query} HTTP/1.1\r\n{head}\r\n\r\n{{}}").unwrap();
    stream.read_to_string(&mut reply).unwrap();
    reply
}

#[test]
fn every_command_works_in_a_gibibyte() {
    let commands = [
        "check examples",
        "fmt --check examples",
        "analyze values examples/tour.tip",
        "run examples/tour.tip 0",
        "graph cfg examples/tour.tip",
        "present - --export -",
        "completions bash",
    ];
    for args in commands {
        assert_unchanged_by(GIBIBYTE, args, PROGRAM);
    }
    let mut lecture = capped(GIBIBYTE, "present examples/tour.tip --no-open").spawn().unwrap();
    let url = BufReader::new(lecture.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    let scene = scene_at(&url);
    lecture.kill().unwrap();
    lecture.wait().unwrap();
    assert!(scene.starts_with("HTTP/1.1 200"), "{scene}");
}

/// Just above a gibibyte, an allocator's reservation of one would succeed and leave nothing else.
#[test]
fn other_caps_work_too() {
    for limit in ["-v 200000", "-v 1100000", "-v 1200000", "-v 4000000", "-d 1048576"] {
        assert_unchanged_by(limit, "check - examples/02-sign.tip", PROGRAM);
    }
}

#[test]
fn the_server_works_in_a_gibibyte() {
    let mut client = server(GIBIBYTE);
    for number in 0..16 {
        client.uri = format!("untitled:{number}");
        client.open(PROGRAM);
    }
    assert_eq!(client.diagnostics()[0]["code"], "division-by-zero");
    assert_eq!(client.diagnostics()[0]["data"], json!({ "witness": ["0"] }));
    let command = json!({ "command": "tip.lecture", "arguments": [client.uri] });
    let lecture = client.request("workspace/executeCommand", command);
    assert!(scene_at(lecture["url"].as_str().unwrap()).starts_with("HTTP/1.1 200"));
}

#[test]
#[ignore = "slow"]
fn large_and_deep_programs_work_in_a_gibibyte() {
    let large = tip_generator::large(1, 10_000);
    let nested =
        format!("main(x) {{ {}x = 1;{} return x; }}", "if (x) {".repeat(1000), "}".repeat(1000));
    let chain = format!("main(x) {{ return x{}; }}", " + x".repeat(20_000));
    let calls: String =
        (0..10_000).map(|n| format!("f{n}(x) {{ return f{}(x + 1); }}\n", n + 1)).collect();
    let calls = format!("{calls} f10000(x) {{ return x; }} main() {{ return 10000 / f0(0); }}");
    for program in [&large, &nested, &chain, &calls] {
        assert_unchanged_by(GIBIBYTE, "check -", program);
        let mut client = server(GIBIBYTE);
        client.open(program);
        assert!(client.diagnostics().iter().all(|found| found["severity"] == 4));
    }
    let folder = tempfile::tempdir().unwrap();
    for number in 0..64 {
        let text = tip_generator::large(number, 1000);
        std::fs::write(folder.path().join(format!("{number}.tip")), text).unwrap();
    }
    let output = finish(capped(GIBIBYTE, "check --format json").arg(folder.path()), b"");
    assert_eq!(output.json()["files"].as_array().unwrap().len(), 64);
}

#[test]
fn running_out_of_memory_is_a_clear_refusal() {
    const LIMIT: &str = "-v 131072";
    const MESSAGE: &str = "tipls ran out of memory, which `ulimit` caps at 128 MiB";
    let in_the_heap = "main() { return #[30000000 of 0]; }".to_string();
    let in_the_parser = format!("main() {{ {} return 0; }}", "{}".repeat(4_000_000));
    for (args, program) in [("run -", &in_the_heap), ("check -", &in_the_parser)] {
        let output = finish(&mut capped(LIMIT, args), program.as_bytes());
        assert_eq!(parts(output), (2, String::new(), format!("error: {MESSAGE}\n")));
    }
    let mut client = server(LIMIT);
    client.open(&in_the_parser);
    let is_shown = |message: &Value| message["method"] == "window/showMessage";
    assert_eq!(client.wait(is_shown)["params"], json!({ "type": 1, "message": MESSAGE }));
    assert_eq!(client.process.wait().unwrap().code(), Some(2));
}

/// Memory runs out at another point for each cap: in starting a thread, growing a stack or allocating.
#[test]
#[ignore = "slow"]
fn no_cap_makes_it_crash() {
    let chain = format!("main(x) {{ return x{}; }}", " + x".repeat(20_000));
    let status_under = |mebibytes: usize| {
        let limit = format!("-v {}", mebibytes << 10);
        let output = finish(&mut capped(&limit, "check -"), chain.as_bytes());
        let is_refused = output.stderr.starts_with("error: ") && output.stderr.lines().count() == 1;
        assert_eq!(output.status, if is_refused { 2 } else { 0 }, "{limit}: {}", output.stderr);
        output.status
    };
    let enough = (64..1024).step_by(5).position(|mebibytes| status_under(mebibytes) == 0);
    assert!(enough.is_some_and(|refusals| refusals > 0), "{enough:?}");
}
