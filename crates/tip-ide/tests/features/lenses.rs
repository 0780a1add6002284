use crate::open;

#[track_caller]
fn check(text: &str, expected: &[&str]) {
    let document = open(text);
    let snapshot = document.current();
    assert_eq!(snapshot.lens_titles(&snapshot.functions().collect::<Vec<_>>()), expected);
}

#[test]
fn gives_the_type_and_the_checks() {
    check(
        "f(p) { return *p; } main(n) { return f(&n) / n; }",
        &["(↑int) -> int | 1 proved", "(int) -> int | 1 warning"],
    );
    check("main() { return 1; }", &["() -> int | nothing to check"]);
    check("f(p) { return *p / 0; } // tip: ascii", &["(^int) -> int | 1 error"]);
}

#[test]
fn promises_nothing_while_the_file_has_an_error() {
    const UNSURE: &str = "(int) -> int | not fully checked while the file has errors";
    let first = "main(n) { return n / 2; }";
    check(
        &format!("{first} f(n) {{ return n + ; }}"),
        &[UNSURE, "not fully checked while the file has errors"],
    );
    check(&format!("{first} f(n) {{ return n + m; }}"), &[UNSURE, UNSURE]);
    check(&format!("{first} f(n) {{ return n + null; }}"), &[UNSURE, UNSURE]);
    check(&format!("{first} {first}"), &[UNSURE, UNSURE]);
}
