use tip_syntax::Edit;

use crate::at_cursor;

/// `expected` is the new text, or the refusal.
#[track_caller]
fn check(source: &str, new: &str, expected: &str) {
    let (document, offset) = at_cursor(source);
    let snapshot = document.current();
    let renamed =
        snapshot.rename(offset, new).map(|edits| Edit::apply_all(&edits, snapshot.text()));
    assert_eq!(renamed.unwrap_or_else(|refusal| refusal), expected);
}

#[test]
fn renames_each_kind_of_name() {
    check("f($0x) { return x; } g(é) { return é; }", "é", "f(é) { return é; } g(é) { return é; }");
    check("f() { return $0f(); } output f();", "g", "g() { return g(); } output g();");
    check("var a; a = {a: 1}; output a.a$0;", "b", "var a; a = {b: 1}; output a.b;");
}

#[test]
fn mends_a_duplicate() {
    check("f() { return 1; } $0f() { return f(); }", "g", "f() { return 1; } g() { return f(); }");
    check("var x, $0x; x = 1;", "y", "var x, y; x = 1;");
}

#[test]
fn leaves_no_use_to_a_built_in() {
    check(
        "$0open() { return 1; }\ng() { output open() + ; }",
        "f",
        "f() { return 1; }\ng() { output f() + ; }",
    );
    check("output true; var $0true; true = 2;", "t", "output true; var t; t = 2;");
}

#[test]
fn refuses_a_clash() {
    check("f($0x) {\n var y; }", "y", "`f` has a variable `y` already, on line 2");
    check("f($0x) { }", "f", "there is a function `f` already, on line 1");
    check("$0f() { } g(x) { }", "x", "`g` has a variable `x` already, on line 1");
    check("output {$0a: 1, b: 2}.a;", "b", "there is a field `b` already, on line 1");
}

#[test]
fn refuses_to_hide_a_built_in_that_is_used() {
    check(
        "f($0x) { return true; }",
        "true",
        "this would hide the built-in `true`, which line 1 uses",
    );
    check("$0f() { }\nopen();", "open", "this would hide the built-in `open`, which line 2 uses");
    check("f($0x) { } output true;", "true", "f(true) { } output true;");
}

#[test]
fn refuses_what_is_no_name() {
    check("var $0x;", "while", "`while` is a reserved word");
    check("var $0x;", "not", "`not` is a keyword in some places, so it could be misread");
    check(
        "var $0x;",
        "1 x",
        "`1 x` is no name: a name has letters, digits and `_`, and no digit first",
    );
}

#[test]
fn refuses_what_the_program_does_not_own() {
    check("$0main() { }", "f", "`main` cannot be renamed, as a run starts there");
    check("output $0lire;", "x", "`lire` is built in, so it cannot be renamed");
    check("f() { output $0y; }", "x", "`y` is not declared");
    check("$0output 1;", "x", "only a variable, a function or a field can be renamed");
}
