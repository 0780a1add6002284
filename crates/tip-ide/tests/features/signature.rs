use crate::{at_cursor, marked};

#[track_caller]
fn check(source: &str, expected: &str) {
    let (document, offset) = at_cursor(&format!("f(a, p) {{ return a + *p; }}\n{source}"));
    let found = document.current().signature(offset);
    let shown = found
        .map(|found| marked(&found.label, found.params.get(found.active).map(|&span| (span, ""))));
    assert_eq!(shown.unwrap_or_default(), expected);
}

#[test]
fn marks_the_argument() {
    check("output f($0", "f(‹a: int›, p: ↑int) -> int");
    check("output f(f(1, null), alloc [1, (2 + $0", "f(a: int, ‹p: ↑int›) -> int");
    check("output f(1, 2, $0);", "f(a: int, p: ↑int) -> int");
}

#[test]
fn knows_variables_and_built_ins() {
    check("var g; g = f; output g(1, $0null);", "g(int, ‹↑int›) -> int");
    check("output f(1, malloc($0", "malloc(‹n›)");
}

#[test]
fn is_silent_outside_a_call() {
    check("output f(1, null)$0;", "");
    check("if ($0", "");
    check("g($0a) { return a; }", "");
}
