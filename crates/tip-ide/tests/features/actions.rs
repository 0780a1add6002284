use tip_syntax::{Edit, Span};

use crate::at_cursor;

/// Applies the action whose title begins with `title`. An empty `expected` says that there is none.
#[track_caller]
pub fn check(title: &str, source: &str, expected: &str) {
    for newline in ["\n", "\r\n", "\r"].into_iter().take(if source.contains('\n') { 3 } else { 1 })
    {
        let (document, offset) = at_cursor(&source.replace('\n', newline));
        let (snapshot, range) = (document.current(), Span::empty(offset));
        let mut actions = snapshot.quick_fixes(range).into_iter().chain(snapshot.rewrites(range));
        let action = actions.find(|action| action.title.starts_with(title));
        let result = action.map(|action| Edit::apply_all(&action.edits, snapshot.text()));
        assert_eq!(result.unwrap_or_default(), expected.replace('\n', newline));
    }
}

#[test]
fn applies_the_fixes_of_diagnostics() {
    check("Insert", "$0output 1\noutput 2;", "output 1;\noutput 2;");
    check("Replace", "$0output 1 − 2;", "output 1 - 2;");
    check("Replace", "f(count) { return $0cuont; }", "f(count) { return count; }");
}

#[test]
fn declares_a_variable() {
    check("Declare", "f() { var a; $0x = a; }", "f() { var a, x; x = a; }");
    check("Declare", "f() {\n  $0x = 1;\n}", "f() {\n  var x;\n  x = 1;\n}");
    check("Move", "f() {\n  $0x = 1;\n  var x;\n}", "f() {\n  var x;\n  x = 1;\n}");
    check("Declare", "$0g();", "");
}

#[test]
fn initializes_with_a_value_of_the_type() {
    check("Init", "var x;\nvar y; // why\noutput $0x;", "var x;\nvar y; // why\nx = 0;\noutput x;");
    check(
        "Init",
        "f() { var r; return *($0r.p) + #r.a; }",
        "f() { var r; r = {a: [], p: null}; return *(r.p) + #r.a; }",
    );
    check(
        "Init",
        "g() { return 1; } f() { var h; return $0h() + 1; }",
        "g() { return 1; } f() { var h; h = g; return h() + 1; }",
    );
    check(
        "Init",
        "if (input) var x; else {} output $0x;",
        "if (input) { var x; x = 0; } else {} output x;",
    );
    check("Init", "f(a) poly { var x; if (input) x = a; return $0x; }", "");
}

#[test]
fn guards_against_null() {
    let guard = |statement: &str, expected: &str| {
        let start = "f() { error 1; } var p, x; p = input ? null : alloc 1;\n";
        let expected = if expected.is_empty() { String::new() } else { [start, expected].concat() };
        check("Check", &[start, statement].concat(), &expected);
    };
    guard("  $0*p = 2; // why", "  if (p != null) {\n    *p = 2; // why\n  }");
    guard(
        "if (input) x = $0*p; else x = 1;",
        "if (input) { if (p != null) { x = *p; } } else x = 1;",
    );
    guard("while ($0*p || input) {}", "while (p != null && (*p || input)) {}");
    guard("return $0*p;", "if (p == null) {\n  error 1;\n}\nreturn *p;");
    guard("x = input && $0*p;", "");
    guard("x = f() + $0*p;", "");
}

#[test]
fn removes_a_dead_store_but_not_its_effects() {
    check("Remove the a", "f(x) {\n  $0x = 1;\n  return 0;\n}", "f(x) {\n  return 0;\n}");
    check("Remove the a", "f(x) { if (x) $0x = 1; return 0; }", "f(x) { if (x) {} return 0; }");
    check(
        "Remove the a",
        "f(x) { if (x) $0x = f(input) + f(2); }",
        "f(x) { if (x) { f(input); f(2); } }",
    );
    check("Remove the a", "f(x) { $0x = *x.g(); }", "f(x) { (*x).g(); }");
    check(
        "Remove the a",
        "f(ecrire, y) { $0y = ecrire[0](0); }",
        "f(ecrire, y) { (ecrire[0])(0); }",
    );
    check("Remove the a", "f(assert, y) { $0y = assert(0); }", "f(assert, y) { assert(0); }");
    check("Remove the a", "f(x) { $0x = {g: f}.g(1); }", "f(x) { ({g: f}.g)(1); }");
    check("Remove the a", "f(x) { $0x = input; }", "");
    check("Remove the a", "f(x) { $0x = x && f(1); }", "");
}

#[test]
fn removes_a_variable_with_its_stores() {
    check(
        "Remove the v",
        "f() {\n  var $0x, y;\n  x = 1; x = f();\n}",
        "f() {\n  var y;\n  f();\n}",
    );
    check("Remove the v", "f() { var y, /* why */ $0x; }", "f() { var y /* why */ ; }");
    check("Remove the v", "var $0x; x = 1;", "");
    check("Remove the v", "f() { var $0x; for (x : [1]) output 1; }", "");
}

#[test]
fn a_rewrite_that_would_be_misread_is_not_offered() {
    // `{} or` would begin an expression.
    check("Remove the a", "f(x, or) { if (x) $0x = 1; or = 2; return or; }", "");
    // The file would lose its `main`.
    check("Remove the a", "$0x = 1;", "");
}

#[test]
fn allows_a_diagnostic() {
    check("Allow", "output $01 / input;\n", "output 1 / input; // tip: allow division-by-zero\n");
    check(
        "Allow",
        "output $01 / input; // why",
        "output 1 / input; // tip: allow division-by-zero // why",
    );
    check(
        "Allow",
        "output $01 / input; // tip: allow assertion // why",
        "output 1 / input; // tip: allow assertion division-by-zero // why",
    );
    check(
        "Allow",
        "output $01 / input; // tip: ascii",
        "output 1 / input; // tip: ascii allow division-by-zero",
    );
    check("Allow", "f() { return $0x; }", "");
}

#[test]
fn folds_a_constant() {
    check("Fold", "var x; x = 2; output input + $0x * 3;", "var x; x = 2; output input + 6;");
    check("Fold", "var x; x = -2; output input-$0x;", "var x; x = -2; output input- -2;");
    check("Fold", "output 0 $0* input;", "");
    check("Fold", "var x; x = 2; $0x++;", "");
    check("Fold", "var x; x = 2; output *&$0x + input;", "var x; x = 2; output 2 + input;");
    check("Fold", "var x; output 1 $0+ 1; output y;", "");
}

#[test]
fn normalizes_a_function() {
    check(
        "Normalize",
        "$0f(y) {\n    var t1; // why\n    t1 = f(y /* how */ + 3) * 5; // what\n}",
        "f(y) {\n    var t1; // why\n    var t2, t3;\n    /* how */\n    t2 = y + 3;\n    t3 = f(t2);\n    t1 = t3 * 5; // what\n}",
    );
    check(
        "Normalize",
        "$0f(p) {\n  while (*p > 0) p = p;\n}",
        "f(p) {\n  var t1;\n  t1 = *p;\n  while (t1 > 0) {\n    p = p;\n    t1 = *p;\n  }\n}",
    );
    check(
        "Normalize",
        "$0f(p) {\n  return p != null && *p;\n}",
        "f(p) {\n  var t1, t2;\n  if (p != null) {\n    t2 = *p;\n    t1 = t2 != 0;\n  } else {\n    t1 = 0;\n  }\n  return t1;\n}",
    );
    check(
        "Normalize",
        "g(p) { }\n$0var x; x = x + g(&x);",
        "g(p) { }\nvar x;\nvar t1, t2, t3;\nt1 = x;\nt2 = &x;\nt3 = g(t2);\nx = t1 + t3;",
    );
    check("Normalize", "$0f(a) { return a + 1; }", "");
}
