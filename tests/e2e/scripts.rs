//! Analyses that are scripts: on the command line, in the server, and when they misbehave.

use std::path::Path;

use expect_test::expect;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::client::Client;
use crate::command::{Output, binary, finish, root};

const PROGRAM: &str = "// tip: analysis=it.rhai
main(n) {
  var x, p;
  x = 2 * 3;
  while (n > x) {
    x = x + 1;
  }
  p = null;
  return *p;
}
";

/// Its line 5 is `binary`'s body.
fn value_script(body: &str) -> String {
    format!(
        "fn order() {{ [[\"⊥\", \"zero\"], [\"⊥\", \"other\"], [\"zero\", \"⊤\"], [\"other\", \"⊤\"]] }}
fn constant(n) {{ if n == 0 {{ \"zero\" }} else {{ \"other\" }} }}
fn covers(a, n) {{ a == \"⊤\" || a == constant(n) }}
fn binary(op, a, b) {{
  {body}
}}
"
    )
}

const PRODUCTS: &str = r#"if op == "*" && a == "other" && b == "other" { "other" } else { "⊤" }"#;

fn folder(script: &str) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("it.rhai"), script).unwrap();
    std::fs::write(folder.path().join("main.tip"), PROGRAM).unwrap();
    folder
}

fn run(folder: &Path, args: &str) -> Output {
    finish(binary().current_dir(folder).args(args.split(' ')), b"")
}

fn solution(name: &str) -> String {
    root().join(format!("crates/tip-verify/tests/solutions/{name}.rhai")).display().to_string()
}

#[test]
fn each_form_has_constraints_steps_and_its_views() {
    for (name, example, views) in [
        ("sign", "02-sign", "cfg system lattice operators abstraction"),
        ("interval", "08-interval", "cfg lattice operators"),
        ("live", "04-live", "cfg system lattice operators"),
        ("andersen", "15-pointers", "system constraints points-to"),
        ("steensgaard", "15-pointers", "system unification constraints"),
    ] {
        let (script, program) = (solution(name), format!("examples/{example}.tip"));
        let args = ["analyze", &script, &program, "--constraints", "--trace", "--format", "json"];
        let json = finish(binary().args(args), b"").json();
        assert!(
            json["constraints"][2]["text"].is_string() && json["trace"][0].is_object(),
            "{name}"
        );
        assert_eq!(json["notices"], json!([]), "{name}");
        for view in views.split(' ') {
            let drawn =
                finish(binary().args(["graph", view, &program, "--analysis", &script]), b"");
            assert!(drawn.stdout.contains("<svg"), "{name} {view}: {}", drawn.stderr);
        }
    }
}

#[test]
fn constraints_are_written_as_the_book_does() {
    let program = b"main() { var a, p, q; p = &a; q = alloc p; *q = *q; return 0; }";
    let listed = |name| {
        let args = ["analyze", &solution(name), "-", "--constraints", "--format", "json"];
        let json = finish(binary().args(args), program).json();
        let texts =
            json["constraints"].as_array().unwrap().iter().map(|it| it["text"].as_str().unwrap());
        format!("{}\n{}\n", texts.collect::<Vec<_>>().join("\n"), json["facts"])
    };
    expect![[r#"
        a ∈ ⟦&a⟧
        ⟦&a⟧ ⊆ ⟦p⟧
        alloc@1 ∈ ⟦alloc p⟧
        ⟦p⟧ ⊆ ⟦alloc@1⟧
        ⟦alloc p⟧ ⊆ ⟦q⟧
        c ∈ ⟦q⟧ ⟹ ⟦c⟧ ⊆ ⟦*q⟧, for each cell c
        c ∈ ⟦q⟧ ⟹ ⟦*q⟧ ⊆ ⟦c⟧, for each cell c
        ⟦0⟧ ⊆ ⟦result of main⟧
        {"main.p":["main.a"],"main.q":["alloc@1"],"alloc@1":["main.a"]}
        ⟦&a⟧ = ↑⟦a⟧
        ⟦p⟧ = ⟦&a⟧
        ⟦alloc p⟧ = ↑⟦alloc@1⟧
        ⟦p⟧ = ⟦alloc@1⟧
        ⟦q⟧ = ⟦alloc p⟧
        ⟦q⟧ = ↑⟦*q⟧
        ⟦q⟧ = ↑⟦*q⟧
        ⟦result of main⟧ = ⟦0⟧
        {"main.p":["main.a"],"main.q":["alloc@1"],"alloc@1":["main.a"]}
    "#]]
    .assert_eq(&(listed("andersen") + &listed("steensgaard")));
}

#[test]
fn terms_give_types_and_a_clash_is_told() {
    let folder = folder(
        r#"fn constraints(node) {
            let s = node.tree;
            let of = |e| switch e.kind {
                "integer" => equal(e, term("int", [])),
                "address" => equal(e, term("↑", [e.operand])),
            };
            [node.subexpressions.map(of), if s.kind == "assign" { equal(s.target, s.value) }]
        }"#,
    );
    let analyze = |body: &str| {
        let program = format!("main() {{ var a, p, r; a = 1; p = &a; r = &r; {body} return 0; }}");
        let args = ["analyze", "it.rhai", "-", "--format", "json"];
        finish(binary().current_dir(&folder).args(args), program.as_bytes()).json()
    };
    assert_eq!(
        analyze("")["facts"],
        json!({ "main.a": "int", "main.p": "↑int", "main.r": "μα.↑α" })
    );
    assert!(analyze("a = p;")["notices"][0].as_str().unwrap().contains("no solution"));
}

#[test]
fn a_bad_script_gets_one_message_at_its_line() {
    let mut told = String::new();
    for body in [
        "\"⊤\" +",
        "missing(a)",
        "throw \"no table yet\"",
        "1 / (a.len() - a.len())",
        "42",
        "\"⊤\"; ()",
        "loop {}",
        "binary(op, a, b)",
        "let s = \"x\"; loop { s += s; }",
        "let all = []; loop { all = [all, all]; }",
        "let s = set(); loop { s = set([s, [s]]); }",
        "let f = || 0; loop { let g = f; f = || g; }",
        "let f = 0; f = || f; let g = f; \"⊤\"",
        "sleep(1000); \"⊤\"",
        "timestamp()",
        "eval(\"1\")",
        "import \"main\" as secret; \"⊤\"",
        "if a == \"⊤\" { \"zero\" } else { \"⊤\" }",
    ] {
        let script = value_script(body);
        let folder = folder(&script);
        let done = run(folder.path(), "analyze it.rhai main.tip --format json");
        let messages = match done.status {
            2 => done.stderr.clone(),
            _ => done.json()["notices"]
                .as_array()
                .unwrap()
                .iter()
                .map(|it| format!("{}\n", it.as_str().unwrap()))
                .collect(),
        };
        assert!(done.status > 0 && messages.lines().count() == 1, "{body}: {messages}");
        told += &messages;
        let checked = run(folder.path(), "check main.tip");
        assert!(checked.stdout.contains("null-dereference"), "{body}");
    }
    expect![[r#"
        error: it.rhai:6: unexpected '}'
        it.rhai:5: in `binary(*, other, other)`: there is no function missing (string)
        it.rhai:5: in `binary(*, other, other)`: no table yet
        it.rhai:5: in `binary(*, other, other)`: division by zero: 1 / 0
        it.rhai:5: `binary(*, other, other)` gives the integer `42`, but must give one of the elements in `order()`
        it.rhai:5: `binary(*, other, other)` gives nothing, `()`, but must give one of the elements in `order()`
        it.rhai:5: in `binary(*, other, other)`: one call took more than 200000 steps; does a loop never end?
        it.rhai:5: in `binary(*, other, other)`: the calls nest too deeply; does a recursion never end?
        it.rhai:5: in `binary(*, other, other)`: the script needs too much memory; does a string, array, map or set keep growing?
        it.rhai:5: in `binary(*, other, other)`: the script needs too much memory; does a string, array, map or set keep growing?
        it.rhai:5: in `binary(*, other, other)`: the script needs too much memory; does a string, array, map or set keep growing?
        it.rhai:5: in `binary(*, other, other)`: the script needs too much memory; does a string, array, map or set keep growing?
        it.rhai:5: in `binary(*, other, other)`: the script needs too much memory; does a string, array, map or set keep growing?
        it.rhai:5: in `binary(*, other, other)`: there is no function sleep (integer)
        it.rhai:5: in `binary(*, other, other)`: there is no function timestamp ()
        error: it.rhai:5: reserved keyword 'eval' is disabled
        error: it.rhai:5: a script cannot `import`: it reads no other file
        it.rhai:5: `binary` is not monotone: zero + zero gives ⊤, but the larger ⊤ + zero gives zero, which is not above ⊤
    "#]].assert_eq(&told);
}

#[test]
fn a_lattice_without_an_end_is_stopped() {
    let counter = "fn direction() { \"forward\" }\nfn bottom(f) { 0 }\nfn boundary(f) { 0 }\n\
        fn join(a, b) { max(a, b) }\nfn transfer(node, state) { state + 1 }";
    let intervals =
        std::fs::read_to_string(solution("interval")).unwrap().replace("fn widen", "fn unused");
    for (script, advice) in [(counter, "finite height"), (&intervals, "needs `fn widen(a, b)`")] {
        let done = run(folder(script).path(), "analyze it.rhai main.tip --solver propagation");
        assert!(done.status == 1 && done.stdout.contains(advice), "{}", done.stdout);
    }
}

#[test]
fn a_hole_gives_top_and_spares_the_rest_of_its_table() {
    let folder =
        folder(&value_script(r#"if op == "*" { [todo(), "other"][1] } else { [todo(), "⊤"][0] }"#));
    let done = run(folder.path(), "analyze it.rhai main.tip");
    assert_eq!(done.status, 0);
    for part in ["x: other", "x: ⊤", "note: the hole on line 5 of it.rhai gives ⊤"] {
        assert!(done.stdout.contains(part), "{}", done.stdout);
    }
    let verified = run(folder.path(), "verify it.rhai --format json");
    let kinds = verified.json()["problems"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| it["kind"].clone())
        .collect::<Vec<_>>();
    assert_eq!((verified.status, kinds.contains(&json!("hole"))), (1, true));
}

#[test]
fn an_integer_of_over_64_bits_is_top() {
    let program = b"main() { var a, b; a = 99999999999999999999; b = 9000000000000000000; b = b * b; return b; }";
    let json =
        finish(binary().args(["analyze", &solution("constant"), "-", "--format", "json"]), program)
            .json();
    assert_eq!(json["functions"][0]["nodes"][4]["after"], json!({ "a": "⊤", "b": "⊤" }));
    assert_eq!(json["notices"], json!([]));
}

#[cfg(unix)]
#[test]
fn a_comment_reads_nothing_but_a_script() {
    use std::os::unix::fs::symlink;
    let folder = folder("");
    let at = |name: &str| folder.path().join(name);
    std::fs::write(at("notes.txt"), "let swordfish = swordfish swordfish").unwrap();
    symlink("notes.txt", at("link.rhai")).unwrap();
    symlink("link.rhai", at("twice.rhai")).unwrap();
    symlink("/dev/zero", at("device.rhai")).unwrap();
    std::fs::create_dir(at("folder.rhai")).unwrap();
    std::fs::write(at("huge.rhai"), " ".repeat(1 << 20)).unwrap();
    assert!(std::process::Command::new("mkfifo").arg(at("pipe.rhai")).status().unwrap().success());
    for (path, reason) in [
        ("notes.txt", "is no value of `analysis`"),
        ("notes.txt/.rhai", "cannot read"),
        ("link.rhai", "not a .rhai file"),
        ("twice.rhai", "not a .rhai file"),
        ("device.rhai", "not a .rhai file"),
        ("pipe.rhai", "not an ordinary file"),
        ("folder.rhai", "not an ordinary file"),
        ("huge.rhai", "at most 128 KiB"),
        ("absent.rhai", "there is no such file"),
    ] {
        std::fs::write(at("main.tip"), PROGRAM.replace("it.rhai", path)).unwrap();
        let told = run(folder.path(), "check main.tip").stdout;
        assert!(told.contains(reason) && told.contains("null-dereference"), "{path}: {told}");
        assert!(!told.contains("swordfish"), "{path}: {told}");
    }
}

#[test]
fn a_comment_is_relative_to_its_file_and_a_flag_to_the_working_folder() {
    let folder = folder(&value_script(PRODUCTS));
    let elsewhere = folder.path().join("elsewhere");
    std::fs::create_dir(&elsewhere).unwrap();
    assert!(run(&elsewhere, "graph cfg ../main.tip").stdout.contains("other"));
    assert!(run(&elsewhere, "analyze ../it.rhai ../main.tip").stdout.contains("x: other"));
    assert_eq!(run(&elsewhere, "analyze it.rhai ../main.tip").status, 2);
}

#[test]
fn an_assignment_is_written_once() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(run(folder.path(), "assignment live").status, 0);
    assert!(run(folder.path(), "analyze live/live.rhai live/1-swap.tip").stdout.contains("hole"));
    std::fs::write(folder.path().join("live/live.rhai"), "mine").unwrap();
    assert!(run(folder.path(), "assignment live").stderr.contains("exists already"));
    assert_eq!(std::fs::read_to_string(folder.path().join("live/live.rhai")).unwrap(), "mine");
    assert!(run(folder.path(), "assignment lives").stderr.contains("choose from sign,"));
}

#[test]
fn the_scripts_in_the_docs_pass() {
    for page in ["teaching", "adding-an-analysis"] {
        let text = std::fs::read_to_string(root().join(format!("docs/{page}.md"))).unwrap();
        let scripts: Vec<_> =
            text.split("```rhai\n").skip(1).map(|it| it.split("```").next().unwrap()).collect();
        assert!(!scripts.is_empty());
        for script in scripts {
            let done = run(folder(script).path(), "verify it.rhai");
            assert_eq!(done.status, 0, "{script}{}", done.stdout);
        }
    }
}

/// The program is the client's document, and the script is open beside it.
struct Desk {
    client: Client,
    script: String,
    version: i64,
    folder: TempDir,
}

impl Desk {
    fn new(saved: &str) -> Self {
        let (folder, mut client) = (folder(saved), Client::start(json!({}), Value::Null));
        let path = folder.path().to_string_lossy().replace('\\', "/");
        let uri = |name| format!("file:///{}/{name}", path.trim_start_matches('/'));
        client.uri = uri("main.tip");
        client.open(PROGRAM);
        let script = uri("it.rhai");
        let document = json!({ "uri": script, "languageId": "rhai", "version": 1, "text": saved });
        client.notify("textDocument/didOpen", json!({ "textDocument": document }));
        Self { client, script, version: 1, folder }
    }

    fn type_script(&mut self, text: &str) {
        self.version += 1;
        let document = json!({ "uri": self.script, "version": self.version });
        self.client.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [{ "text": text }] }),
        );
    }

    fn hint(&mut self) -> Value {
        self.client
            .hints_in(3, 4)
            .iter()
            .find(|it| it["position"]["line"] == 3)
            .map_or(Value::Null, |it| it["label"].clone())
    }

    /// Waits until the script has one diagnostic, on its line 5, with this in its message.
    fn await_problem(&mut self, part: &str) {
        self.client.wait(|message| {
            let params = &message["params"];
            params["uri"] == self.script
                && params["version"] == self.version
                && matches!(params["diagnostics"].as_array().unwrap().as_slice(), [only]
                    if only["range"]["start"]["line"] == 4 && only["message"].as_str().unwrap().contains(part))
        });
    }
}

#[test]
fn the_server_follows_a_script_that_is_not_saved() {
    let mut desk = Desk::new(&value_script("\"⊤\""));
    assert_eq!(desk.hint(), "x: ⊤");
    desk.type_script(&value_script(PRODUCTS));
    assert_eq!(desk.hint(), "x: other");
    desk.type_script(&value_script(&PRODUCTS.replace("{ \"other\" }", "{ \"zero\" }")));
    assert_eq!(desk.hint(), "x: zero");
    desk.await_problem("other * other gives zero, but 1 * 1 = 1");
    desk.type_script(&value_script("todo()"));
    desk.await_problem("hole");
    desk.type_script(&value_script("loop {}"));
    desk.await_problem("does a loop never end?");
    desk.type_script(&value_script("let = 1;"));
    desk.await_problem("expecting");
    assert_eq!(desk.hint(), Value::Null);
    assert!(desk.client.diagnostics().iter().any(|it| it["code"] == "null-dereference"));

    desk.client.notify("textDocument/didClose", json!({ "textDocument": { "uri": desk.script } }));
    assert_eq!(desk.hint(), "x: ⊤");
    std::fs::write(desk.folder.path().join("it.rhai"), value_script(PRODUCTS)).unwrap();
    desk.client.notify(
        "workspace/didChangeWatchedFiles",
        json!({ "changes": [{ "uri": desk.script, "type": 2 }] }),
    );
    assert_eq!(desk.hint(), "x: other");
}

#[test]
fn lines_in_a_scripts_states_follow_moved_code() {
    let mut desk = Desk::new(&std::fs::read_to_string(solution("reaching")).unwrap());
    assert_eq!(desk.hint(), "{x@4}");
    desk.client.edit((2, 11), (3, 0), " ");
    desk.client.edit((1, 0), (1, 0), "\n\n");
    assert_eq!(
        desk.client.hints_in(4, 5)[0]["label"].as_str().unwrap().rsplit(' ').next(),
        Some("{x@5}")
    );
}
