//! Each way in which a run stops, with its place and its message.

use std::ops::ControlFlow;

use tip_interp::{Host, IBig, Limits, Reason, run, run_on};

use crate::{bodies, check, source_at};

const LEAK: &str = "leak() { var x; x = 1; return &x; }\n";

#[test]
fn null_dereference() {
    check("var p; p = null; return *p;", "null-dereference at *p: `p` is null");
    check("var p; p = null; p[9] = 1;", "null-dereference at p[9]: `p` is null");
    check("var p; p = null; return &(*p).f == null;", "null-dereference at *p: `p` is null");
}

#[test]
fn an_address_touches_nothing() {
    check("var x, a, p; a = [1]; p = &x; p = &a[7]; p = null; return &*p == null;", "1");
}

#[test]
fn an_assignment_checks_its_target_last() {
    check("var p; p = null; *p = 1 / 0;", "division-by-zero at 1 / 0: 1 is divided by zero");
}

#[test]
fn dangling_pointer() {
    let message = "`p` points to `x` of `leak`, which has returned";
    check(
        &format!("{LEAK} var p; p = leak(); output p == p + 0; *p = 2;"),
        &format!("1 dangling-pointer at *p: {message}"),
    );
    check(
        &format!("{LEAK} var p; p = leak(); return p[5];"),
        &format!("dangling-pointer at p[5]: {message}"),
    );
    check(
        "leak() { var x; x = {f: 1}; return &x.f; } var p; p = leak(); return *p;",
        &format!("dangling-pointer at *p: {message}"),
    );
}

#[test]
fn a_later_call_does_not_revive_a_variable() {
    let text = "f(p) { var x; x = 1; if (p != null) output *p; return &x; } main() { f(f(null)); }";
    check(text, "dangling-pointer at *p: `p` points to `x` of `f`, which has returned");
}

#[test]
fn out_of_bounds() {
    check(
        "var a; a = [1, 2, 3]; return a[3];",
        "out-of-bounds at a[3]: index 3 is outside an array of 3 elements",
    );
    check(
        "var a; a = [1]; a[0 - 1] = 0;",
        "out-of-bounds at a[0 - 1]: index -1 is outside an array of 1 element",
    );
    check(
        "var p; p = malloc(2) + 2; return *p;",
        "out-of-bounds at *p: offset 2 is outside a block of 2 cells",
    );
    check(
        "var r, p; r = [2 of {f: 1}]; p = &r[0].f; return p[1];",
        "out-of-bounds at p[1]: offset 1 is outside a block of 1 cell",
    );
    check(
        "var a; a = [1]; return a[18446744073709551616];",
        "out-of-bounds at a[18446744073709551616]: index 18446744073709551616 is outside an array of 1 element",
    );
}

#[test]
fn negative_size() {
    check(
        "var n; n = -1; return #[n of 1 / 0];",
        "out-of-bounds at [n of 1 / 0]: size -1 is negative",
    );
    check("var n; n = -2; return *malloc(n);", "out-of-bounds at malloc(n): size -2 is negative");
}

#[test]
fn uninitialized() {
    check("var x; x++;", "uninitialized at x: `x` is uninitialized");
    check("if (0) { var x; } return x;", "uninitialized at x: `x` is uninitialized");
    check(
        "var p; p = malloc(2); p[0] = 1; return p[1];",
        "uninitialized at p[1]: `p[1]` is uninitialized",
    );
    check("var r; r.f = 1;", "uninitialized at r: `r` is uninitialized");
    check("var p; p = alloc; (*p).f = 1;", "uninitialized at *p: `*p` is uninitialized");
}

#[test]
fn a_declaration_resets_the_same_cell() {
    let text = "var i, p; for (i : 0 .. 2) { var x; if (i == 0) { x = 1; p = &x; } output p == &x; output *p; }";
    check(text, "1 1 1 uninitialized at *p: `*p` is uninitialized");
    let text =
        "var i, p; for (i : 0 .. 2) { var r; if (i == 0) { r = {f: 1}; p = &r.f; } *p = 2; }";
    check(text, "uninitialized at *p: `*p` is uninitialized");
}

#[test]
fn division_by_zero() {
    check("var d; d = 0; return 7 % d;", "division-by-zero at 7 % d: 7 is divided by zero");
}

#[test]
fn assertion_error_and_missing_input() {
    check("var x; x = 0; assert x > 0;", "assertion at x > 0: `x > 0` does not hold");
    check("output 1; error 2 + 2; output 3;", "1 error at 2 + 2: the program ends with error 4");
    check("return input;", "no-input at input: the input has run out");
    check("main(n) { return n; }", "no-input at main: the input has run out");
}

#[test]
fn no_main() {
    let stop = run_on(&bodies("f() { return 1; }"), &[], &Limits::default()).stop;
    assert_eq!(stop.map(|stop| stop.reason), Some(Reason::NoMain));
}

#[test]
fn bad_code_stops_the_run_only_when_it_is_reached() {
    check(
        "var x; if (0) output missing; return *1;",
        "invalid at *1: expected a pointer, found an integer",
    );
    check("var x; return missing;", "invalid at missing: this name is undeclared or misused");
    check("f(x) { return x; } return f();", "invalid at f(): `f` takes 1 argument, not 0");
    check("var r; r = {f: 1}; r.g = 2;", "invalid at r.g: the record has no field `g`");
    check("return null;", "invalid at main: expected an integer, found a pointer");
    for statement in [
        "output 1 +;",
        "1 = 2;",
        "output 1 == null;",
        "output #1;",
        "output 1(2);",
        "var x; for (x : 3) {}",
    ] {
        let outcome = run_on(
            &bodies(&format!("main() {{ output 5;\n{statement}\n}}")),
            &[],
            &Limits::default(),
        );
        assert_eq!(outcome.output, [5.into()], "{statement}");
        assert_eq!(outcome.stop.map(|stop| stop.reason), Some(Reason::Invalid), "{statement}");
    }
}

#[test]
fn the_stack_lists_the_calls_innermost_first() {
    let bodies =
        bodies("f(x) { return 1 / x; } g(x) { return f(x - 1); } main() { return 2 + g(1); }");
    let stop = run_on(&bodies, &[], &Limits::default()).stop.unwrap();
    let calls: Vec<_> =
        stop.stack.iter().map(|call| (call.function.as_str(), source_at(&bodies, call))).collect();
    assert_eq!(stop.place.function, "f");
    assert_eq!(calls, [("g", "f(x - 1)".into()), ("main", "g(1)".into())]);
}

#[test]
fn a_host_that_stops_listening_ends_an_endless_run() {
    struct Deaf;
    impl Host for Deaf {
        fn input(&mut self) -> Option<IBig> {
            None
        }

        fn output(&mut self, _: &IBig) -> ControlFlow<()> {
            ControlFlow::Break(())
        }
    }
    let end = run(&bodies("while (1) output 1;"), &Limits::default(), &mut Deaf);
    assert_eq!(end.map_err(|stop| stop.reason), Err(Reason::Interrupted));
}
