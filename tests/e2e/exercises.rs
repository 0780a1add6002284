//! From a program to a sheet, and from hand-ins to marks.

use std::path::Path;

use expect_test::expect;
use serde_json::{Value, json};

use crate::client::Client;
use crate::command::{Output, binary, finish, root, tipls};

const PROGRAM: &str = "main() {\n  var x, y;\n  x = 5;\n  y = 0 - x;\n  return y;\n}\n";
const SHEET: &str =
    "// tip: analysis=sign exercise\nx = 5;     //? x: _\ny = 0 - x; //? x: _, y: _\n";

fn filled(first: &str, second: &str) -> String {
    SHEET.replacen("x: _", first, 1).replace("x: _, y: _", second)
}

fn run_in(folder: &Path, args: &str) -> Output {
    finish(binary().current_dir(folder).args(args.split(' ')), b"")
}

#[test]
fn a_sheets_solution_gets_full_marks_and_the_sheet_none() {
    for (flag, correct, status) in [("", 0, 1), (" --solution", 4, 0)] {
        let sheet = tipls(&format!("worksheet interval -{flag}"), PROGRAM).stdout;
        let graded = tipls("grade - --format json", sheet);
        let file = &graded.json()["files"][0];
        assert_eq!(
            (&file["correct"], &file["total"], graded.status),
            (&json!(correct), &json!(4), status)
        );
    }
}

#[test]
fn a_sheet_on_paper_has_the_program_and_blank_tables() {
    let program = "// tip: solver=round-robin\nmain(a) {\n  return a; //? {a}\n}\n";
    expect![[r#"
        # Live variables

        ```text
          2  main(a) {
          3    return a;
          4  }
        ```

        ## Constraints

        | `line` | `constraint` |
        |---|---|
        | `2` | `(1) ⟦entry⟧ = ____________________________` |
        | `3` | `(2) ⟦return a⟧ = ____________________________` |
        | `4` | `(3) ⟦exit⟧ = ____________________________` |

        ## Iteration: main

        | `node` | `start` | `round 1` | `round 2` | `uses` |
        |---|---|---|---|---|
        | `0: entry` | `________` | `________` | `________` | `________` |
        | `1: return a` | `________` | `________` | `________` | `________` |
        | `2: exit` | `________` | `________` | `________` | `________` |

        ## Result: main

        | `line` | `node` | `before` |
        |---|---|---|
        | `2` | `0: entry` | `____________________________` |
        | `3` | `1: return a` | `____________________________` |
        | `4` | `2: exit` | `____________________________` |

    "#]]
    .assert_eq(&tipls("worksheet live - --format markdown", program).stdout);
    for analysis in ["constant", "interval --solver=naive", "copy-constant", "collecting"] {
        for format in ["markdown", "latex"] {
            let command = format!("worksheet {analysis} - --format {format}");
            let sheet =
                |flag: &str| tipls(&(command.clone() + flag), "x = 6 * 7; y = 42; z = y;").stdout;
            let count =
                |sheet: String| sheet.matches("42").count() - sheet.matches("y = 42").count();
            assert!(count(sheet("")) == 0 && count(sheet(" --solution")) > 0, "{command}");
        }
    }
}

#[test]
fn says_why_there_is_no_sheet() {
    let refusal = |args: &str, text: &str| {
        let output = tipls(args, text);
        assert_eq!((output.status, output.stdout.as_str()), (2, ""));
        output.stderr
    };
    let refusals = [
        refusal("worksheet andersen -", PROGRAM),
        refusal("worksheet sign -", "main() {\n  return q;\n}"),
        refusal("worksheet sign -", ""),
        refusal("grade examples/02-sign.tip --against -", PROGRAM),
        refusal("analyze sign - --format json", SHEET),
        refusal("analyze sign - --trace", SHEET),
    ];
    expect![[r#"
        error: `andersen` has no state at each node, as `sign` and `live` have
        error: -:2: `q` is not declared
        error: a sheet needs from 1 to 1999 lines with a statement
        error: cannot mark against -: it has no `//?` blank; `tipls worksheet` adds them
        error: - is an exercise; `--exercise=false` shows its values
        error: - is an exercise; `--exercise=false` shows its values
    "#]]
    .assert_eq(&refusals.concat());
    assert_eq!(tipls("analyze sign - --format json --exercise=false", SHEET).status, 0);
}

#[test]
fn one_bad_hand_in_does_not_stop_the_rest() {
    let folder = tempfile::tempdir().unwrap();
    let save = |name: &str, bytes: &[u8]| std::fs::write(folder.path().join(name), bytes).unwrap();
    let right = filled("x: +", "y: -, x: +");
    let utf16 = format!("\u{feff}{}", filled("x ↦ +", "x: +, y: ⊤").replace('\n', "\r\n"));
    save("sheet.tip", SHEET.as_bytes());
    save("=cmd.tip", filled("=1+1", "+\"\u{1b}[2J").as_bytes());
    save("binary.tip", b"PK\x03\x04\0\0\0\x08\0\xff\xfe\0\0\x01");
    save(
        "endless.tip",
        right
            .replace("=sign", "=interval widening=none")
            .replace("y = 0 - x;", "while (1) x++;")
            .as_bytes(),
    );
    save("huge.tip", right.repeat(20_000).as_bytes());
    save("notepad.tip", &utf16.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    save("right.TIP", right.as_bytes());

    let graded = run_in(folder.path(), "grade . absent.tip --against sheet.tip");
    assert_eq!(graded.status, 2);
    expect![[r#"
        ./=cmd.tip: 0 of 2 correct
          line 2: unreadable: this answer cannot be read: `=1+1` is no name with a value; write `NAME: VALUE`
          line 3: unreadable: this answer cannot be read: a `[` is not closed
        ./binary.tip: not marked
        ./endless.tip: 1 of 2 correct
          line 3: changed: the program differs from the sheet's, from its line 3 on
          line 1: changed: the setting `analysis` is `interval`, and `sign` on the sheet
          line 1: changed: the setting `widening` is `none`, and `thresholds` on the sheet
          line 3: missing: the code on line 3 of the sheet was changed
        ./huge.tip: not marked
        ./notepad.tip: 1 of 2 correct
          line 3: imprecise: `y: ⊤` is sound, but not the least solution
        ./right.TIP: 2 of 2 correct
        absent.tip: not marked

        7 hand-ins: 4 of 14 answers correct, 1 changed the sheet, 3 not marked
        error: cannot read ./binary.tip: it is a binary file, not text
        error: cannot mark ./huge.tip: it is larger than 1 MiB
        error: cannot read absent.tip: there is no such file
    "#]].assert_eq(&(graded.stdout + &graded.stderr).replace(".\\", "./"));
    let csv = run_in(folder.path(), "grade =cmd.tip right.TIP binary.tip --format csv").stdout;
    expect![[r#"
        path,correct,total,notes,verdict 1,answer 1,verdict 2,answer 2
        "'=cmd.tip",0,2,"",unreadable,"'=1+1",unreadable,"'+""␛[2J"
        "right.TIP",2,2,"",correct,"x: +",correct,"y: -, x: +"
        "binary.tip",0,0,"cannot read binary.tip: it is a binary file, not text",,,,
    "#]]
    .assert_eq(&csv.replace('\u{1b}', "␛").replace("\r\n", "\n"));
    let alone = run_in(folder.path(), "grade endless.tip right.TIP --format json").json();
    assert_eq!(
        (&alone["files"][0]["total"], &alone["files"][1]["correct"]),
        (&json!(2), &json!(2))
    );
}

#[test]
#[cfg(unix)]
fn a_pipe_among_the_hand_ins_is_not_waited_for() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(
        finish(crate::command::piped("mkfifo").arg(folder.path().join("pipe.tip")), b"").status,
        0
    );
    let graded = run_in(folder.path(), "grade pipe.tip");
    assert_eq!(graded.stderr, "error: cannot mark pipe.tip: it is no ordinary file\n");
}

#[test]
fn an_editor_gets_marks_as_the_student_types() {
    let mut client = Client::with(&filled("x: +", "y: "));
    let codes = |client: &mut Client| {
        Vec::from_iter(client.diagnostics().iter().map(|it| it["code"].clone()))
    };
    assert_eq!(codes(&mut client), ["missing-answer"]);
    client.edit((2, 18), (2, 18), "+");
    assert_eq!(codes(&mut client), ["wrong-answer"]);
    client.edit((2, 18), (2, 19), "-");
    assert!(codes(&mut client).is_empty());
    let labels = Vec::from_iter(client.hints_in(0, 3).iter().map(|it| it["label"].clone()));
    assert_eq!(labels, ["✓ correct", "✓ correct"]);
}

const SOLUTIONS: &str = "crates/tip-verify/tests/solutions";

fn verdicts(file: &Value) -> String {
    let answers = file["answers"].as_array().unwrap().iter();
    Vec::from_iter(answers.map(|it| it["verdict"].as_str().unwrap())).join(" ")
}

#[test]
fn a_script_marks_as_its_built_in_twin_does() {
    let folder = tempfile::tempdir().unwrap();
    let program = "main(a) {\n  var b;\n  b = 2;\n  output a * b;\n  while (a > b)\n    b = b + 1;\n  return a * b;\n}\n";
    std::fs::write(folder.path().join("program.tip"), program).unwrap();
    for name in ["sign", "constant", "interval", "live", "available", "busy", "reaching"] {
        let script = format!("{name}.rhai");
        std::fs::copy(root().join(SOLUTIONS).join(&script), folder.path().join(&script)).unwrap();
        let solved =
            run_in(folder.path(), &format!("worksheet {name} program.tip --solution")).stdout;
        let answers = Vec::from_iter(solved.lines().filter_map(|it| Some(it.split_once("//?")?.1)));
        // Each answer is tried on each line.
        for (at, answer) in answers.iter().enumerate() {
            let on_line = |it: &str| {
                it.split_once("//?").map_or(it.into(), |(code, _)| format!("{code}//?{answer}"))
            };
            let hand_in = Vec::from_iter(solved.lines().map(on_line)).join("\n");
            std::fs::write(folder.path().join(format!("{name}-{at}.tip")), hand_in).unwrap();
        }
        let [built_in, scripted] = [name, &script].map(|analysis| {
            let graded = run_in(
                folder.path(),
                &format!("grade {name}-*.tip --analysis {analysis} --format json"),
            )
            .json();
            Vec::from_iter(graded["files"].as_array().unwrap().iter().map(verdicts)).join("\n")
        });
        assert!(["correct", "imprecise", "wrong"].iter().all(|it| built_in.contains(it)), "{name}");
        assert_eq!(scripted, built_in, "{name}");
    }
}

#[test]
fn the_sheets_script_is_the_key_unless_it_has_a_hole() {
    // `large` lies on a chain, where no join of constants leads.
    let script = r#"
        fn order() { [["⊥", "small"], ["small", "large"], ["large", "⊤"]] }
        fn constant(n) { if n == 666 { loop {} } else if n.abs() < 10 { "small" } else { "⊤" } }
        fn binary(op, a, b) { "⊤" }
        fn covers(a, n) { a != "small" || n.abs() < 10 }"#;
    let folder = tempfile::tempdir().unwrap();
    let save = |name: &str, text: &str| {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    };
    save("course/lattices/size.rhai", script);
    save("program.tip", "x = 1;\ny = x;\nz = y;\n");
    run_in(
        folder.path(),
        "worksheet course/lattices/size.rhai program.tip --branches -o course/sheet.tip",
    );
    let sheet = std::fs::read_to_string(folder.path().join("course/sheet.tip")).unwrap();
    assert!(
        sheet.starts_with("// tip: analysis=lattices/size.rhai branches exercise\n"),
        "{sheet}"
    );
    let answered = ["666", "large", "small"].iter().fold(sheet, |sheet, it| {
        sheet.replacen("x: _, y: _, z: _", &format!("x: {it}, y: top, z: top"), 1)
    });
    save(
        "class/ann.tip",
        &answered
            .replace("y: top, z: top\nz", "y: small, z: top\nz")
            .replace("small, y: top, z: top", "small, y: small, z: small"),
    );
    let graded =
        run_in(folder.path(), "grade class --against course/sheet.tip --format json").json();
    assert_eq!(
        (verdicts(&graded["files"][0]).as_str(), &graded["files"][0]["changes"]),
        ("unreadable imprecise correct", &json!([]))
    );

    save("course/lattices/size.rhai", &script.replace(r#"{ "small" }"#, "{ todo() }"));
    let refused = run_in(folder.path(), "grade class --against course/sheet.tip");
    assert!(
        refused.status == 2 && refused.stderr.contains("lattices/size.rhai:3"),
        "{}",
        refused.stderr
    );
}

#[test]
fn a_dataflow_scripts_join_orders_the_values_of_its_maps() {
    let folder = tempfile::tempdir().unwrap();
    let script = r#"
        fn direction() { "forward" }
        fn bottom(f) { #{ writes: 0 } }
        fn boundary(f) { #{ writes: 0 } }
        fn join(a, b) { #{ writes: max(a.writes, b.writes) } }
        fn transfer(node, state) { #{ writes: min(2, state.writes + node.assigned.len()) } }"#;
    std::fs::write(folder.path().join("writes.rhai"), script).unwrap();
    let sheet = "// tip: analysis=writes.rhai\nx = 1; //? writes: 2\nx = 2; //? writes: 1\nx = 3; //? writes: 2\n";
    std::fs::write(folder.path().join("sheet.tip"), sheet).unwrap();
    let graded = run_in(folder.path(), "grade sheet.tip --format json").json();
    assert_eq!(verdicts(&graded["files"][0]), "imprecise wrong correct", "{graded}");
}
