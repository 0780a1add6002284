use tip_ide::Access;

use crate::{at_cursor, marked};

/// `expected` marks declarations with `!`, and writes with `=`.
#[track_caller]
fn check(source: &str, expected: &str) {
    let (document, offset) = at_cursor(source);
    let snapshot = document.current();
    let references = snapshot.references(offset);
    let mark = |&(span, access): &(_, Access)| match access {
        Access::Declaration => (span, "!"),
        Access::Write => (span, "="),
        Access::Read => (span, ""),
    };
    assert_eq!(marked(snapshot.text(), references.iter().map(mark)), expected);
    let declared = references.iter().filter(|(_, access)| *access == Access::Declaration);
    assert_eq!(snapshot.definitions(offset), declared.map(|(span, _)| *span).collect::<Vec<_>>());
}

#[test]
fn a_variable_belongs_to_its_function() {
    check(
        "f(x) { x = x$0 + 1; x++; *x = 0; return x; } g(x) { return x; }",
        "f(‹!x›) { ‹=x› = ‹x› + 1; ‹=x›++; *‹x› = 0; return ‹x›; } g(x) { return x; }",
    );
}

#[test]
fn a_function_is_called_or_passed() {
    check(
        "main() { var g; g = $0f; return f(); /* f */ } f() { return {f: 1}.f; }",
        "main() { var g; g = ‹f›; return ‹f›(); /* f */ } ‹!f›() { return {f: 1}.f; }",
    );
}

#[test]
fn a_field_is_declared_by_each_literal() {
    check(
        "var r, a; r = {a: a, b: 0}; r.a = a ? a : r.$0a; r = {b: 1, a: 2};",
        "var r, a; r = {‹!a›: a, b: 0}; r.‹=a› = a ? a : r.‹a›; r = {b: 1, ‹!a›: 2};",
    );
}

#[test]
fn broken_lines_count() {
    check(
        "main() {\n  var x$0;\n  output (x + ;\n  if (x",
        "main() {\n  var ‹!x›;\n  output (‹x› + ;\n  if (‹x›",
    );
}

#[test]
fn loose_statements_share_their_variables() {
    check("var x; f(x) { return x; } $0x = 1;", "var ‹!x›; f(x) { return x; } ‹=x› = 1;");
}
