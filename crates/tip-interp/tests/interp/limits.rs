//! Each limit, just under it and past it.

use tip_interp::{Limits, Reason, run_on};

use crate::{bodies, transcript};

#[track_caller]
fn check(text: &str, input: i64, limits: Limits, ending: &str) {
    let found = transcript(&bodies(text), &[input], &limits);
    assert!(found.ends_with(ending), "{found}");
}

#[test]
fn steps() {
    // The entry, three tests, two rounds, the `return` and the exit.
    let text = "main(n) { while (n > 0) n--; return 7; }";
    check(text, 2, Limits { steps: Some(8), ..Limits::default() }, "7");
    check(
        text,
        2,
        Limits { steps: Some(7), ..Limits::default() },
        "the run takes more than 7 steps",
    );
}

#[test]
fn work_inside_one_statement_counts_as_steps() {
    let limits = Limits { steps: Some(50), ..Limits::default() };
    let long_sum = format!("return input{};", " + 1".repeat(2000));
    for text in ["return #[input of 0];", "return malloc(input * 100) == null;", &long_sum] {
        check(text, 100, limits, "more than 50 steps");
    }
}

#[test]
fn call_depth() {
    let text = "down(n) { return n == 0 ? 7 : down(n - 1); } main(n) { return down(n); }";
    check(text, 99_998, Limits::default(), "7");
    check(
        text,
        99_999,
        Limits::default(),
        "limit at down(n - 1): calls nest more than 100000 deep",
    );
}

#[test]
fn deep_expressions_in_deep_recursion_need_no_stack() {
    let text = format!(
        "down(n) {{ return n == 0 ? 0 : down(n - 1){}; }} main(n) {{ return down(n); }}",
        " + 1".repeat(50_000)
    );
    let bodies = bodies(&text);
    let stop = run_on(&bodies, &[(-1).into()], &Limits::default()).stop;
    assert_eq!(stop.map(|stop| (stop.reason, stop.stack.len())), Some((Reason::Limit, 99_999)));
}

#[test]
fn memory() {
    // The variable takes one cell, and the block four beside its own.
    let (text, limits) = (
        "main(n) { return malloc(n) != null; }",
        Limits { memory_cells: 1000, ..Limits::default() },
    );
    check(text, 995, limits, "1");
    check(text, 996, limits, "limit at malloc(n): the run needs more than 1000 cells");
    check(
        "main(n) { return *malloc(n * n); }",
        i64::MAX,
        Limits::default(),
        "more than 33554432 cells",
    );
    check("var l; l = null; while (1) l = alloc {next: l};", 0, limits, "more than 1000 cells");
}

#[test]
fn garbage_does_not_count_even_in_cycles() {
    let text = "main(n) { var i, kept, p; kept = alloc {big: 100000000000000000000, at: &n};
        for (i : 0 .. n) { p = alloc null; *p = p; (*kept).big = (*kept).big + 1; }
        return (*kept).big + *((*kept).at); }";
    check(text, 50_000, Limits { memory_cells: 200, ..Limits::default() }, "100000000000000100000");
}

#[test]
fn a_long_list_survives_collection_and_is_freed_without_recursion() {
    let text = "main(n) { var i, l, sum; l = null; for (i : 0 .. n) l = alloc {value: 1, next: l};
        sum = 0; while (l != null) { sum = sum + (*l).value; l = (*l).next; } return sum; }";
    check(text, 200_000, Limits::default(), "200000");
}

#[test]
fn integer_bits() {
    let text = "main(n) { var x, i; x = -1; for (i : 0 .. n) x = x * 2; return x < 0; }";
    for bits in [10, 64, 200] {
        let limits = Limits { integer_bits: bits, ..Limits::default() };
        check(text, bits as i64 - 1, limits, "1");
        check(
            text,
            bits as i64,
            limits,
            &format!("limit at x * 2: an integer grows past {bits} bits"),
        );
    }
    check("var x; x = input; while (1) x = x * x;", 2, Limits::default(), "past 1048576 bits");
}
