//! Programs that make one costly part explode. Each must end, with a sound result and a notice.

use serde_json::Value;

use crate::command::{codes, tipls};

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|n| line(n) + "\n").collect()
}

/// The state at the exit of `main`, and the notices.
fn analyze(args: &str, program: &str) -> (Value, String) {
    let result = tipls(&format!("analyze {args} - --format json"), program).json();
    let main = result["functions"]
        .as_array()
        .unwrap()
        .iter()
        .find(|function| function["name"] == "main")
        .unwrap();
    (
        main["nodes"].as_array().unwrap().last().unwrap()["before"].clone(),
        result["notices"].to_string(),
    )
}

/// Two to the power of `depth` paths of calls, each with other arguments.
fn call_tree(depth: usize) -> String {
    let levels =
        lines(depth, |n| format!("f{n}(x) {{ return f{0}(2 * x) + f{0}(2 * x + 1); }}", n + 1));
    format!("{levels}f{depth}(x) {{ return 1 / x; }}\nmain() {{ var r; r = f0(0); return r; }}")
}

#[test]
fn contexts() {
    assert_eq!(codes("", call_tree(60)), ["61 division-by-zero"]);
    let safe = call_tree(60).replace("1 / x", "x");
    for context in ["call:60", "functional"] {
        let (state, notices) = analyze(&format!("interval --context {context}"), &safe);
        assert!(
            state["r"].as_str().unwrap().ends_with("+∞]")
                || state["r"].as_str().unwrap().len() > 30,
            "{state}"
        );
        assert!(notices.contains("budget"), "{notices}");
    }
}

#[test]
fn contexts_of_pointers() {
    let levels = lines(40, |n| format!("f{n}(p) {{ var q; q = f{0}(p); return f{0}(q); }}", n + 1));
    let program =
        format!("{levels}f40(p) {{ return p; }}\nmain() {{ var x, r; r = f0(&x); return 0; }}");
    let result = tipls("analyze andersen - --context call:40 --format json", program).json();
    assert_eq!(result["facts"]["main.r"], serde_json::json!(["main.x"]));
    assert!(result["notices"].to_string().contains("too many steps"), "{}", result["notices"]);
}

#[test]
fn paths() {
    let branches = lines(60, |n| format!("if (input) x = 2 * x + {n}; else x = 3 * x;"));
    let (state, notices) = analyze(
        "constant --solver paths",
        &format!("main() {{ var x; x = 1; {branches} return x; }}"),
    );
    assert_eq!(state["x"], "⊤");
    assert!(notices.contains("budget"), "{notices}");
}

#[test]
fn flags() {
    let names = (0..60).map(|n| format!("f{n}, p{n}")).collect::<Vec<_>>().join(", ");
    let sets =
        lines(60, |n| format!("f{n} = 0; p{n} = null; if (input) {{ f{n} = 1; p{n} = alloc 1; }}"));
    let uses = lines(60, |n| format!("if (f{n}) output *p{n};"));
    assert!(
        codes("", format!("main() {{ var {names};\n{sets}{uses}return *p59; }}"))
            .contains(&"122 null-dereference".into())
    );
}

#[test]
#[ignore = "slow"]
fn polyhedra() {
    let names = (0..30).map(|n| format!("x{n}")).collect::<Vec<_>>().join(", ");
    let start = lines(30, |n| format!("x{n} = getuchar();"));
    let mix = lines(30, |n| {
        format!(
            "if (x{n} < x{}) x{n} = x{} + 2 * x{} - {n};",
            (n + 1) % 30,
            (n + 7) % 30,
            (n + 11) % 30
        )
    });
    let program =
        format!("main() {{ var {names};\n{start}while (input) {{\n{mix}}}\nreturn 1 / x0; }}");
    let (state, notices) = analyze("polyhedra --branches", &program);
    assert!(state.is_array() && notices.len() > 2, "{state} {notices}");
    assert_eq!(codes("", program), ["64 division-by-zero"]);
}

#[test]
#[ignore = "slow"]
fn nested_loops() {
    let names = (0..40).map(|n| format!("i{n}")).collect::<Vec<_>>().join(", ");
    let loops = lines(40, |n| format!("for (i{n} : 0 .. {})", n + 2));
    let program = format!("main() {{ var {names};\n{loops}output 1 / (i39 - 40);\nreturn 0; }}");
    assert_eq!(codes("", &program), ["42 division-by-zero"]);
    assert!(tipls("check -", program).stdout.contains("hint[budget]"));
}

#[test]
fn types_of_exponential_size() {
    let doubled = lines(40, |n| format!("f{}(x) poly {{ return f{n}(f{n}(x)); }}", n + 1));
    let program = format!(
        "f0(x) poly {{ return alloc {{a: x, b: x}}; }}\n{doubled}main() {{ var r; r = f40(1); return 0; }}"
    );
    let types = tipls("analyze types - --format json", &program).json();
    assert_eq!(types["facts"]["f0"], "(α) -> ↑{a: α, b: α}");
    assert!(types["facts"]["f6"].as_str().unwrap().contains('…'));
    assert_eq!(codes("", &program), [""; 0]);
    assert!(tipls("check -", program).stdout.contains("`poly` functions grew past their budget"));
}

#[test]
fn huge_constants() {
    let program = format!(
        "main() {{ var x; x = {}; {} return 1 / x; }}",
        "9".repeat(5000),
        "x = x * x; ".repeat(200)
    );
    assert_eq!(analyze("constant", &program).0["x"], "⊤");
    assert!(analyze("interval", &program).0["x"].as_str().unwrap().ends_with("+∞]"));
    assert_eq!(codes("", &program), [""; 0]);
    assert_eq!(tipls("run - --format json", program).json()["stopped"]["code"], "limit");
}
