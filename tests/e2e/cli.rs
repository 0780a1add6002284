//! Commands, flags, formats and exit statuses.

use std::io::{BufRead, BufReader, Read, Write};

use expect_test::expect;
use serde_json::json;

use crate::command::{binary, codes, finish, tipls};

const MAYBE_NULL: &str =
    "main(n) {\n  var p;\n  p = null;\n  if (n != 7) p = alloc 1;\n  return *p;\n}\n";

#[test]
fn check_gives_json_with_a_trace_and_a_witness() {
    let output = tipls("check - --format json", MAYBE_NULL);
    let diagnostic = json!({
        "code": "null-dereference", "severity": "warning", "message": "`p` may be null when it is dereferenced; fails on input 7",
        "line": 5, "column": 10, "endLine": 5, "endColumn": 12,
        "related": [{ "line": 3, "column": 7, "message": "the null comes from here" }], "witness": ["7"],
    });
    let checks = json!({ "proved": 1, "warnings": 1, "errors": 0 });
    assert_eq!(
        output.json(),
        json!({ "files": [{ "path": "-", "checks": checks, "diagnostics": [diagnostic] }] })
    );
}

#[test]
fn values_come_with_their_relations() {
    let text = "main(n) { var i; if (n < 0) error 1; i = 0; while (i < n) i++; return i; }";
    let result = tipls("analyze values - --format json --ascii", text).json();
    let nodes = result["functions"][0]["nodes"].as_array().unwrap();
    let step = nodes.iter().find(|node| node["text"] == "i++").unwrap();
    assert_eq!(step["relations"], json!({ "before": ["0 <= i < n"], "after": ["1 <= i <= n"] }));
}

#[test]
fn the_name_of_a_bound_belongs_to_the_inner_loop() {
    let names_the_outer_bound = |inner: &str| {
        let text = format!(
            "main() {{ var i, j; for (i : 0 .. input) for (j : 0 .. {inner}) output j; return 0; }}"
        );
        tipls("analyze values - --format json", &text).stdout.contains("i < ⟨input⟩")
    };
    assert!(names_the_outer_bound("getuchar()"));
    assert!(!names_the_outer_bound("input"));
}

#[test]
fn the_exit_status_tells_what_was_found() {
    assert_eq!(tipls("check -", MAYBE_NULL).status, 0);
    assert_eq!(tipls("check - --deny warnings", MAYBE_NULL).status, 1);
    assert_eq!(tipls("check -", "main() { return 1 / 0; }").status, 1);
    assert_eq!(tipls("run - 7", MAYBE_NULL).status, 1);
    assert_eq!(tipls("check", "").status, 2);
}

#[test]
fn sarif_has_the_trace_as_a_code_flow() {
    let log = tipls("check - --format sarif", MAYBE_NULL).json();
    let (run, result) = (&log["runs"][0], &log["runs"][0]["results"][0]);
    assert_eq!(
        (&log["version"], &result["ruleId"], &result["level"]),
        (&json!("2.1.0"), &json!("null-dereference"), &json!("warning"))
    );
    assert_eq!(
        run["tool"]["driver"]["rules"][result["ruleIndex"].as_u64().unwrap() as usize]["id"],
        result["ruleId"]
    );
    let steps = result["codeFlows"][0]["threadFlows"][0]["locations"].as_array().unwrap();
    assert_eq!(
        steps
            .iter()
            .map(|step| &step["location"]["physicalLocation"]["region"]["startLine"])
            .collect::<Vec<_>>(),
        [3, 5]
    );
}

#[test]
fn a_comment_allows_a_diagnostic_on_its_line_or_the_next() {
    assert_eq!(codes("", MAYBE_NULL.replace("*p;", "*p; // tip: allow null-dereference")), [""; 0]);
    assert_eq!(
        codes(
            "",
            MAYBE_NULL
                .replace("  return", "  // tip: allow uninitialized, null-dereference\n\n  return")
        ),
        [""; 0]
    );
    assert_eq!(
        codes("", MAYBE_NULL.replace("null;", "null; // tip: allow null-dereference")),
        ["5 null-dereference"]
    );
    assert_eq!(
        codes("", "main() { return x; } // tip: allow undeclared-name"),
        ["1 undeclared-name", "1 setting"]
    );
}

#[test]
fn a_flag_wins_over_a_comment() {
    let text =
        "// tip: analysis=constant branches\nmain() { var x; x = 1; if (x == 2) x = 3; return x; }";
    let result = |flags: &str| {
        tipls(&format!("analyze constant - --format json{flags}"), text).json()["functions"][0]["nodes"][5]["before"]["x"].clone()
    };
    assert_eq!((result(""), result(" --branches=false")), (json!("1"), json!("⊤")));
    assert_eq!(result(" --branches=false --ascii"), "top");
}

#[test]
fn a_wrong_setting_lists_the_right_ones() {
    let errors = [
        "analyze sing -",
        "analyze sign - --solver fast",
        "analyze live - --context call:1",
        "analyze sign - --narrowing -1",
    ];
    let messages: String = errors
        .map(|args| tipls(args, ""))
        .map(|output| format!("{} {:.110}\n", output.status, output.stderr.lines().next().unwrap()))
        .concat();
    let in_comment =
        tipls("check - --format json", "// tip: analysis=types branches stritc hints").json();
    let in_comment = in_comment["files"][0]["diagnostics"]
        .as_array()
        .unwrap()
        .iter()
        .map(|found| format!("{:.110}\n", found["message"].as_str().unwrap()));
    expect![[r#"
        2 error: `sing` is no value of `analysis` (did you mean `sign`?); choose from values, types, sign, extended-sign
        2 error: `fast` is no value of `solver`; choose from worklist, naive, round-robin, propagation, paths, datalog
        2 error: `live` has no option `context`; it takes `solver` and `pointers`
        2 error: `-1` is no value of `narrowing`; it is a whole number from 0 to 1000
        `types` has no option `branches`; it takes no options
        there is no setting `stritc` (did you mean `strict`?); choose from analysis, dialect, strict, hints, hint-widt
        `hints` needs a value, as in `hints=changed`
    "#]].assert_eq(&(messages + &in_comment.collect::<String>()));
}

#[test]
fn mistyped_and_misused_names() {
    let text = "twice(x) { return x + x; }\nmain() {\n  var total;\n  totl = twic(late);\n  var late;\n  twice = open;\n  retrun(total);\n}";
    let found = tipls("check - --format json", text).json();
    let errors = found["files"][0]["diagnostics"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|found| found["severity"] != "hint");
    expect![[r#"
        2 `main` can end without `return`, and then gives 0
        4 `totl` is not declared; did you mean `total`?
        4 `twic` is not declared; did you mean `twice`?
        4 `late` is used before its `var`
        6 `twice` is a function, so it cannot be assigned to
        6 `open` is built in, and can only be called, as `open()`
        7 `retrun` is not declared; did you mean `return`?
        7 `total` is used before it is initialized (tipc starts locals at 0, and so does `tipls run --zero-locals`)
    "#]]
    .assert_eq(
        &errors
            .map(|found| format!("{} {}\n", found["line"], found["message"].as_str().unwrap()))
            .collect::<String>(),
    );
}

#[test]
fn a_type_error_names_the_dialect_in_which_it_goes_away() {
    let text = "main() { var x, r; x = 1; r = {p: &x}; return *r.p; }";
    assert!(tipls("check -", text).stdout.contains("`// tip: dialect=tipc`, where"));
    assert_eq!(codes("--dialect tipc", text), [""; 0]);
}

#[test]
fn run_can_start_locals_at_zero_as_tipc_does() {
    let text =
        "count(n) { var sum, i; while (i < n) { i++; var x; x++; sum = sum + x; } return sum; }
        main() { var list; if (0) { var late; } output late + (list == null);
        list = alloc {next: list}; return count(3); }";
    assert_eq!(tipls("run - --zero-locals", text).stdout, "1\n3\n");
    let stop = |args: &str, text| {
        tipls(&format!("run - --format json{args}"), text).json()["stopped"]["code"].clone()
    };
    assert_eq!(stop("", text), "uninitialized");
    assert_eq!(stop(" --zero-locals", "var p; output *p;"), "null-dereference");
    assert_eq!(stop(" --zero-locals", "var r; output r.f;"), "uninitialized");
    assert_eq!(stop(" --zero-locals", "output *alloc;"), "uninitialized");
}

#[test]
fn strict_warns_of_extensions() {
    let text = "main() {\n  var x;\n  x = -1 + 2 * 3;\n  if (x < 2) x++;\n  return x;\n}";
    assert_eq!(codes("", text), [""; 0]);
    assert_eq!(codes("--strict", text), ["4 non-standard", "4 non-standard"]);
}

#[test]
fn run_takes_arguments_and_then_standard_input() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(
        &file,
        "half(n) {\n  return 10 / n;\n}\nmain(a) {\n  output a - input;\n  return half(input);\n}",
    )
    .unwrap();
    let run = |args: &[&str], stdin: &str| {
        finish(binary().arg("run").arg(file.path()).args(args), stdin.as_bytes())
    };
    assert_eq!(run(&["-3"], "4\r\n5").stdout, "-7\n2\n");
    let stopped = run(&["1", "1", "0", "--format", "json"], "").json();
    assert_eq!(
        (&stopped["output"], &stopped["stopped"]["code"], &stopped["stopped"]["line"]),
        (&json!(["0"]), &json!("division-by-zero"), &json!(2))
    );
    assert!(run(&["1", "1", "0"], "").stderr.contains("called from `main`"));
    assert_eq!(run(&["--format", "json"], "1").json()["stopped"]["code"], "no-input");
    assert!(run(&[], "1 two").stderr.contains("`two` is not an integer"));
}

#[test]
fn a_trace_is_a_table_in_three_formats() {
    let trace = |format: &str| {
        tipls(
            &format!("analyze live - --solver round-robin --trace --format {format}"),
            "main(a_b) { while (a_b > 0) a_b = a_b % 2; return 0; }",
        )
    };
    expect![[r#"
        ### `main`

        | `node` | `start` | `round 1` | `round 2` | `uses` |
        |---|---|---|---|---|
        | `0: entry` | `{}` | `{a_b}` | `{a_b}` | `(1)` |
        | `1: a_b > 0` | `{}` | `{a_b}` | `{a_b}` | `(2)` |
        | `2: a_b = a_b % 2` | `{}` | `{a_b}` | `{a_b}` | `(3)` |
        | `3: return 0` | `{}` | `{}` | `{}` | `(4)` |
        | `4: exit` | `{}` | `{}` | `{}` | `(5)` |

        % main
        \noindent{\footnotesize\setlength{\tabcolsep}{3pt}%
        \begin{tabular}{p{\dimexpr0.283\linewidth-2\tabcolsep}p{\dimexpr0.093\linewidth-2\tabcolsep}p{\dimexpr0.132\linewidth-2\tabcolsep}p{\dimexpr0.132\linewidth-2\tabcolsep}p{\dimexpr0.091\linewidth-2\tabcolsep}}
        \raggedright node & \raggedright start & \raggedright round 1 & \raggedright round 2 & \raggedright uses \tabularnewline
        \hline
        \raggedright 0: entry & \raggedright \{\} & \raggedright \{a\_b\} & \raggedright ${\cdot}$ & \raggedright (1) \tabularnewline
        \raggedright 1: a\_b ${>}$ 0 & \raggedright \{\} & \raggedright \{a\_b\} & \raggedright ${\cdot}$ & \raggedright (2) \tabularnewline
        \raggedright 2: a\_b = a\_b \% 2 & \raggedright \{\} & \raggedright \{a\_b\} & \raggedright ${\cdot}$ & \raggedright (3) \tabularnewline
        \raggedright 3: return 0 & \raggedright \{\} & \raggedright ${\cdot}$ & \raggedright ${\cdot}$ & \raggedright (4) \tabularnewline
        \raggedright 4: exit & \raggedright \{\} & \raggedright ${\cdot}$ & \raggedright ${\cdot}$ & \raggedright (5) \tabularnewline
        \end{tabular}}\par\medskip

    "#]]
    .assert_eq(&[trace("markdown").stdout, trace("latex").stdout].concat());
    assert_eq!(trace("json").json()["trace"][0]["title"], "main");
    assert!(tipls("analyze types - --trace", "output 1;").stdout.contains("merged into int"));
}

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    let mut child = binary().args(["run", "-"]).spawn().unwrap();
    child.stdin.take().unwrap().write_all(b"while (1) output 1;").unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 2]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
#[ignore = "slow"]
fn the_output_does_not_depend_on_the_number_of_threads() {
    let folder = tempfile::tempdir().unwrap();
    for seed in 0..6 {
        std::fs::write(
            folder.path().join(format!("{seed}.tip")),
            tip_generator::program(seed, &Default::default()),
        )
        .unwrap();
    }
    let large = folder.path().join("large.tip");
    std::fs::write(&large, tip_generator::large(1, 3000).replace("return x * 3;", "return 3 / x;"))
        .unwrap();
    for path in [folder.path(), &large] {
        let with = |threads| {
            finish(
                binary()
                    .env("RAYON_NUM_THREADS", threads)
                    .args(["check", "--format", "json"])
                    .arg(path),
                b"",
            )
            .json()
        };
        assert_eq!(with("1"), with("4"));
    }
}

#[test]
fn the_version_and_completions_are_there() {
    assert_eq!(tipls("--version", "").stdout, format!("tipls {}\n", env!("CARGO_PKG_VERSION")));
    assert!(tipls("completions bash", "").stdout.contains("--heap-context"));
}

#[test]
fn every_sarif_rule_has_the_texts_that_github_requires() {
    let log = tipls("check - --format sarif", MAYBE_NULL).json();
    let rules = log["runs"][0]["tool"]["driver"]["rules"].as_array().unwrap();
    for rule in rules {
        for field in ["shortDescription", "fullDescription", "help"] {
            let text = rule[field]["text"].as_str().unwrap();
            assert!((1..=1024).contains(&text.len()), "{rule}");
        }
    }
    let index = log["runs"][0]["results"][0]["ruleIndex"].as_u64().unwrap() as usize;
    assert!(rules[index]["help"]["text"].to_string().contains("// tip: allow null-dereference"));
}

#[test]
fn latex_spells_any_name() {
    let latex =
        tipls("analyze live - --format latex", "main(π, Δé, ж) { return π + Δé + ж; }").stdout;
    assert!(latex.starts_with("\\providecommand{\\tipchar}"), "{latex}");
    assert!(latex.contains(r"return ${\pi}$ + ${\Delta}$é + \tipchar{ж}{0436}"), "{latex}");
}

/// The first line on standard error that follows the advice, and the page's address.
fn presenting_with(browser: &str) -> (String, String) {
    let mut server =
        binary().args(["present", "examples/tour.tip"]).env("BROWSER", browser).spawn().unwrap();
    let url = BufReader::new(server.stdout.take().unwrap()).lines().next();
    let note = BufReader::new(server.stderr.take().unwrap()).lines().nth(1);
    server.kill().unwrap();
    server.wait().unwrap();
    (note.unwrap().unwrap(), url.unwrap().unwrap())
}

#[test]
fn each_browser_of_a_list_gets_its_turn_and_its_arguments() {
    let folder = tempfile::tempdir().unwrap();
    let log = folder.path().join("log.sarif");
    // tipls stands in for a browser: it logs the path that it cannot read, and fails.
    let stand_in = format!(
        "\"{}\" check --format sarif --output \"{}\" at=%s",
        env!("CARGO_BIN_EXE_tipls"),
        log.display()
    );
    let separator = if cfg!(windows) { ";" } else { ":" };
    let (note, url) = presenting_with(&["no-such-browser", &stand_in].join(separator));
    assert!(note.starts_with("note: no browser opened: cannot start `no-such-browser`"), "{note}");
    assert!(note.contains("` ended with "), "{note}");
    assert!(std::fs::read_to_string(log).unwrap().contains(&format!("at={url}")));
}

#[test]
fn every_analysis_lists_its_constraints_and_steps() {
    let program =
        "pass(v) {\n return v;\n}\nmain() {\n var g, p;\n g = pass;\n p = g(&g);\n return 1;\n}";
    for analysis in tip_analyses::ANALYSES {
        let json =
            tipls(&format!("analyze {} - --constraints --format json", analysis.name), program)
                .json();
        let constraints = json["constraints"].as_array().unwrap();
        assert!(!constraints.is_empty() && json.get("trace").is_none(), "{}", analysis.name);
        let is_whole = |it: &serde_json::Value| {
            (1..=9).contains(&it["line"].as_u64().unwrap()) && it["text"].is_string()
        };
        assert!(constraints.iter().all(is_whole), "{json}");
        let spelled =
            tipls(&format!("analyze {} - --constraints --trace --ascii", analysis.name), program);
        assert!(
            (spelled.status == 0 || analysis.name == "values") && spelled.stdout.is_ascii(),
            "{}",
            spelled.stdout
        );
    }
    expect![[r#"
        ### `constraints`

        | `line` | `constraint` |
        |---|---|
        | `6` | `(1) pass ∈ ⟦g⟧` |
        | `7` | `(2) ⟦g⟧ ⊆ ⟦the heap⟧ ∧ ⟦the heap⟧ ⊆ ⟦g⟧` |
        | `7` | `(3) pass ∈ ⟦g⟧ ⟹ ⟦&g⟧ ⊆ ⟦v⟧ ∧ ⟦v⟧ ⊆ ⟦g(&g)⟧` |
        | `7` | `(4) ⟦g(&g)⟧ ⊆ ⟦p⟧` |

    "#]]
    .assert_eq(&tipls("analyze cfa - --constraints --format markdown", program).stdout);
}

#[test]
fn the_file_needs_branches_to_lose_its_false_alarm() {
    let program = "var ok;\nok = input;\nif (ok) open();\nif (ok) close();";
    assert!(tipls("analyze file -", program).stdout.contains("the file may be closed already"));
    assert!(!tipls("analyze file - --branches", program).stdout.contains("file-state"));
    let json = tipls("analyze file - --branches --format json", program).json();
    let test = &json["functions"][0]["nodes"][5];
    assert_eq!(test["after"], serde_json::json!(["open", "closed"]));
    assert_eq!(
        test["cases"]["after"],
        serde_json::json!({ "ok = 0": ["closed"], "ok ≠ 0": ["open"] })
    );
}

#[test]
fn a_pointer_analysis_lists_each_context() {
    let program =
        "keep(p) { return p; }\nmain() {\n var a, b;\n keep(&a);\n keep(&b);\n return 0;\n}";
    let listing = tipls("analyze andersen - --context call:1", program).stdout;
    expect![[r#"
        keep.p, joined       {main.a, main.b}
          in context main@4  {main.a}
          in context main@5  {main.b}"#]]
    .assert_eq(listing.split("\n\n").nth(1).unwrap());
    let json = tipls("analyze andersen - --context call:1 --format json", program).json();
    assert_eq!(json["contexts"][1]["facts"]["keep.p"], serde_json::json!(["main.b"]));
}
