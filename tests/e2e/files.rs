//! Files as people save them, files that are none, and the limits on size.

use crate::command::{binary, codes, finish, tipls};

const PROGRAM: &str = "// données\nmain() {\n  var café, p;\n  p = null;\u{a0}/* two\n  lines */ output café;\n  return *p; // fin\n}";

#[test]
fn every_encoding_and_line_ending_gives_the_same_diagnostics() {
    let encoders: [fn(&str) -> Vec<u8>; 7] = [
        |text| text.into(),
        |text| format!("\u{feff}{text}").into(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.chars().map(|c| c as u8).collect(),
    ];
    assert_eq!(codes("", PROGRAM), ["5 uninitialized", "6 null-dereference"]);
    let outputs = |bytes: &[u8]| {
        ["check - --format json", "analyze values -"].map(|args| tipls(args, bytes).stdout)
    };
    let expected = outputs(PROGRAM.as_bytes());
    for (index, encode) in encoders.iter().enumerate() {
        for ending in ["\n", "\r\n", "\r"] {
            for last in ["", "\n"] {
                assert_eq!(
                    outputs(&encode(&format!("{PROGRAM}{last}").replace('\n', ending))),
                    expected,
                    "encoding {index}, {ending:?}"
                );
            }
        }
    }
}

#[test]
fn an_unreadable_path_is_named_and_the_others_are_checked() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("empty")).unwrap();
    std::fs::write(
        folder.path().join("image.tip"),
        b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\xff\xfe\x01\x02\x03 and so on, at some length",
    )
    .unwrap();
    std::fs::write(folder.path().join("good.sip"), "main() { return 1 / 0; }").unwrap();
    let args = ["check", "missing.tip", "empty", "image.tip", "good.sip", "--format", "json"];
    let output = finish(binary().current_dir(&folder).args(args), b"");
    assert_eq!((output.status, &output.json()["files"][0]["checks"]["errors"]), (2, &1.into()));
    let expected = "error: cannot read missing.tip: there is no such file\n\
                    error: there is no .tip, .sip, .uc or .mc file in empty\n\
                    error: cannot read image.tip: it is a binary file, not text\n";
    assert_eq!(output.stderr, expected);
}

#[test]
#[ignore = "slow"]
fn the_size_of_a_file() {
    let padded = |bytes: usize| {
        let code = "main() { return 1 / 0; } //";
        code.to_string() + &"x".repeat(bytes - code.len())
    };
    assert_eq!(codes("", padded(32 << 20)), ["1 division-by-zero"]);
    assert_eq!(codes("", padded((32 << 20) + 1)), ["1 limit"]);
    let analysed = tipls("analyze sign - --format json", padded((32 << 20) + 1)).json();
    assert_eq!([&analysed["analysis"], &analysed["errors"][0]["code"]], ["sign", "limit"]);
}

#[test]
#[ignore = "slow"]
fn the_depth_of_nesting() {
    let shapes: [fn(usize) -> String; 6] = [
        |n| format!("main() {{ return {}1{}; }}", "(".repeat(n), ")".repeat(n)),
        |n| format!("main(x) {{ {}x = 1;{} return x; }}", "if (x) {".repeat(n), "}".repeat(n)),
        |n| format!("main(x) {{ {}x = input; return x; }}", "while (x) ".repeat(n)),
        |n| format!("main(x) {{ return {}x; }}", "- ".repeat(n)),
        |n| {
            format!(
                "f(x) {{ return x; }} main() {{ return {}1{}; }}",
                "f(".repeat(n),
                ")".repeat(n)
            )
        },
        |n| format!("main() {{ var p; p = {}1; return 0; }}", "alloc ".repeat(n)),
    ];
    for shape in shapes {
        assert_eq!(codes("", shape(1000)), [""; 0], "{}", shape(2));
        assert_eq!(codes("", shape(1001)), ["1 limit"], "{}", shape(2));
        assert_eq!(codes("", shape(200_000)), ["1 limit"], "{}", shape(2));
    }
}

#[test]
#[ignore = "slow"]
fn long_chains_are_ordinary_input() {
    let sum = |terms: usize| format!("main(x) {{ return x{}; }}", " + x".repeat(terms - 1));
    let choices: String = (0..1000).map(|n| format!("if (x == {n}) y = {n} + 1; else ")).collect();
    let calls: String =
        (0..10_000).map(|n| format!("f{n}(x) {{ return f{}(x + 1); }}\n", n + 1)).collect();
    let programs = [
        (sum(10_000), "20000\n"),
        (sum(100_000), "200000\n"),
        (format!("main(x) {{ var y; {choices} y = 1; return 9 / y; }}"), "3\n"),
        (format!("{calls} f10000(x) {{ return x; }} main() {{ return 10000 / f0(0); }}"), "1\n"),
    ];
    for (program, output) in programs {
        assert_eq!(codes("", &program), [""; 0]);
        assert_eq!(tipls("run - 2", &program).stdout, output);
    }
    assert_eq!(codes("", sum(100_002)), ["1 limit"]);
}

#[test]
#[ignore = "slow"]
fn the_limits_of_a_run() {
    let stop = |args: &str, program: &str| {
        tipls(&format!("run - --format json {args}"), program).json()["stopped"]["code"].clone()
    };
    let under_and_past = [
        (
            "f(n) { if (n == 0) return 0; return f(n - 1); } main(n) { return f(n); }",
            "99998",
            "99999",
        ),
        ("main(n) { var x, i; x = 2; for (i : 0 .. n) x = x * x; return 0; }", "19", "20"),
        ("main(n) { return #[n of 0]; }", "33000000", "34000000"),
        ("main() { var i; i = 0; return i; }", "--max-steps 5", "--max-steps 3"),
    ];
    for (program, under, past) in under_and_past {
        assert_eq!(
            (stop(under, program), stop(past, program)),
            (serde_json::Value::Null, "limit".into()),
            "{program}"
        );
    }
}

#[test]
fn the_extension_gives_the_dialect() {
    // Only microc both copies the record and follows the field.
    let text =
        "main() { var a, b, h; a = {n: 1}; b = a; b.n = 0; h = {p: &a}; return 1 / (*h.p).n; }";
    let folder = tempfile::tempdir().unwrap();
    for name in ["a.tip", "b.sip", "c.uc", "d.MC", "e.c"] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let run = |args: &[&str]| finish(binary().args(args).current_dir(&folder), b"");
    let stop = |name| run(&["run", name, "--format", "json"]).json()["stopped"]["code"].to_string();
    assert_eq!(
        ["a.tip", "b.sip", "c.uc", "d.MC"].map(stop),
        [r#""type-error""#, r#""division-by-zero""#, "null", "null"]
    );
    let listed = run(&["fmt", "--check", "."]).stdout;
    assert!(listed.lines().count() == 4 && !listed.contains("e.c"), "{listed}");
}
