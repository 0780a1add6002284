use crate::at_cursor;

/// `expected` lists labels that must be there, and with `-` those that must not. If it is empty, none may be.
#[track_caller]
fn check(source: &str, expected: &str) {
    let (document, offset) = at_cursor(source);
    let labels: Vec<String> =
        document.current().completions(offset).items.into_iter().map(|item| item.label).collect();
    assert_eq!(labels.is_empty(), expected.is_empty(), "{labels:?}");
    for wanted in expected.split_whitespace() {
        let label = wanted.trim_start_matches('-');
        assert_eq!(
            labels.iter().any(|found| found == label),
            label == wanted,
            "{wanted} in {labels:?}"
        );
    }
}

#[test]
fn offers_what_is_in_scope() {
    check("f(a) { var b; b = $0; var c; } g(d) { }", "a b -c -d f g input true -while");
    check("f(a) {\n  var b;\n  wh$0\n}", "a b while return -input -true -function");
    check("f(a) { if (a) $0 }", "a output");
    check("f(a) { }\n$0", "-a f function main");
    check("var x;\nf() { }\n$0", "x");
}

#[test]
fn works_on_half_typed_lines() {
    check("f(a) {\n  var b;\n  output g(a, $0", "a b input");
    check("f(a) {\n  if (a) { }\n  $0", "a else -function");
    check("f(a) {\n  a = 1\n  $0\n}", "a while");
}

#[test]
fn offers_the_fields_of_the_type() {
    let records = "var r, p, s; r = {a: 1, b: {c: 2}}; p = &r; s = [{d: 3}];\n";
    check(&format!("{records}output r.$0"), "a b -c -d -r");
    check(&format!("{records}output (*p).b.$0;"), "c -a");
    check(&format!("{records}output s[r.a].x$0;"), "d -a -x");
    check("f(r) { return r.x$0; } g(r) { return r.y; }", "y -x");
}

#[test]
fn is_silent_where_nothing_fits() {
    check("f(a) { var b, $0 }", "");
    check("f(a, $0) { }", "");
    check("var x; x = 1$0", "");
    check("var x; // x$0", "");
    check("var x; /* $0 */", "");
    check("// tip: strict // $0", "");
}

#[test]
fn knows_the_settings() {
    check("// tip: $0", "analysis heap-context allow");
    check("// tip: strict analysis=si$0\n", "sign -strict");
    check("// tip: context = $0", "call:1");
    check("var x; // tip: allow dead-store un$0", "uninitialized -type-error");
}

#[test]
fn replaces_the_word_so_far_with_a_call() {
    let snippet = |source| {
        let (document, offset) = at_cursor(source);
        let found = document.current().completions(offset);
        let item = found.items.into_iter().find(|item| item.label == "sum").unwrap();
        (document.current().text()[found.span].to_string(), item.snippet)
    };
    assert_eq!(
        snippet("sum(a, b) { return su$0; }"),
        ("su".into(), Some("sum(${1:a}, ${2:b})".into()))
    );
    assert_eq!(snippet("sum(a, b) { return su$0(a, b); }"), ("su".into(), None));
}
