use tip_ide::Calls;

use crate::at_cursor;

/// Each side lists `function:callee as written`.
#[track_caller]
fn check(source: &str, incoming: &str, outgoing: &str) {
    let (document, offset) = at_cursor(source);
    let snapshot = document.current();
    let show = |all: Vec<Calls>| {
        let each = all.iter().flat_map(|calls| {
            calls
                .spans
                .iter()
                .map(|&span| format!("{}:{}", calls.other.key(), &snapshot.text()[span]))
        });
        each.collect::<Vec<_>>().join(" ")
    };
    let function = snapshot.function_named_at(offset).unwrap();
    assert_eq!(show(snapshot.incoming_calls(function)), incoming);
    assert_eq!(show(snapshot.outgoing_calls(function)), outgoing);
}

#[test]
fn follows_direct_calls() {
    check(
        "f() { return g() + f(); } g() { return 1; } main() { return $0f(); }",
        "f:f main:f",
        "g:g f:f",
    );
}

#[test]
fn follows_function_pointers() {
    let rest = "two() { return 2; } main() { var p; p = two; return apply(one); }";
    check(&format!("$0one() {{ return 1; }} apply(h) {{ return h(); }} {rest}"), "apply:h", "");
    check(
        &format!("one() {{ return 1; }} $0apply(h) {{ return h(); }} {rest}"),
        "main:apply",
        "one:h",
    );
}
