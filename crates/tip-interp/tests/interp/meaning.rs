//! What each construct does in a run that goes well.

use tip_ir::Dialect::{Tip, Tipc};

use crate::{check, check_in};

/// Shows the order of evaluation.
const SAY: &str = "say(x) { output x; return x; }\n";

#[test]
fn operators_group_to_the_left() {
    check("output 10 - 3 - 2; output 24 / 4 / 2; return 1 + 2 * -3;", "5 3 -5");
}

#[test]
fn division_truncates() {
    check("output -7 / 2; output 7 / -2; output -7 % 2; return 7 % -2;", "-3 -3 -1 1");
    check(
        "var n; n = -100000000000000000007; output n / 10; return n % 10;",
        "-10000000000000000000 -7",
    );
}

#[test]
fn integers_do_not_overflow() {
    let text = "var max, min; max = 9223372036854775807; min = -max - 1;
        output max + 1; output min / -1; output -min; output min % -1;
        output max + 1 - 1 == max; output max * 2 > max; return !(max * 2);";
    check(text, "9223372036854775808 9223372036854775808 9223372036854775808 0 1 1 0");
}

#[test]
fn comparisons_and_logic_give_zero_or_one() {
    check("output 1 < 1; output 1 <= 1; output 2 > 1; output 1 >= 2; return 1 != 2;", "0 1 1 0 1");
    check(
        "output 5 && 7; output 0 || -3; output 5 and 0; output 0 or 9; return not 4;",
        "1 1 0 1 0",
    );
    check("output true; return false;", "1 0");
}

#[test]
fn only_the_symbols_short_circuit() {
    check(
        &format!("{SAY} output 0 && say(7); output 1 || say(8); return 0 ? say(9) : 2;"),
        "0 1 2",
    );
    check(&format!("{SAY} output 0 and say(7); return 1 or say(8);"), "7 0 8 1");
}

#[test]
fn evaluation_goes_left_to_right() {
    let text = "var a; a = [say(1), say(2)]; a[say(0)] = {y: say(3), x: say(4)}.x; return say(5) - say(a[0]);";
    check(&format!("{SAY}{text}"), "1 2 0 3 4 5 4 1");
    check("set(p) { *p = 10; return 0; } main() { var x; x = 1; return x + set(&x) + x; }", "11");
}

#[test]
fn an_update_evaluates_its_place_once() {
    check(&format!("{SAY} var a; a = [5, 5]; a[say(1)]++; a[0]--; return a[1] - a[0];"), "1 2");
}

#[test]
fn input_reaches_main_and_the_built_ins() {
    let text = "main(a, b) { output a - b; output input; ecrire lire; output getuchar(); return sink(sanitize(source())); }";
    check_in(Tip, text, &[5, 3, 7, 8, -1, 9], "2 7 8 255 9");
    check("output open(); return close();", "0 0");
    check("open() { return 4; } main() { return open(); }", "4");
}

#[test]
fn branches_loops_and_returns() {
    let text = "sign(x) { if (x < 0) return -1; else if (x > 0) { return 1; } }
        main() { var i; i = -1; while (i < 2) { output sign(i); i++; } assert i == 2; return i; }";
    check(text, "-1 0 1 2");
}

#[test]
fn a_range_is_evaluated_once() {
    let text =
        "var i, n; n = 5; for (i : say(1) .. say(n) by say(2)) { n = 0; output i * 10; } return i;";
    check(&format!("{SAY}{text}"), "1 5 2 10 30 5");
    check("var i; for (i : 0 .. 9) { output i; i = i + 4; } return i;", "0 5 10");
    check("var i; for (i : 3 .. 0 by -1) output i; return i;", "3");
}

#[test]
fn a_counter_may_be_any_place() {
    check(
        "var a, k; a = [0, 7]; k = 0; for (a[k] : 0 .. 3) k = 1; output a[0]; return a[1];",
        "0 8",
    );
}

#[test]
fn each_element_is_read_when_its_round_starts() {
    check(
        "var a, b, x; a = [1, 2]; b = a; for (x : a) { output x; b[1] = 9; a = []; } return x;",
        "1 9 9",
    );
}

#[test]
fn a_return_leaves_loops() {
    let text = "find(a) { var x, i; for (x : a) for (i : 0 .. 9) if (i == x) return i; return -1; }
        main() { return 100 + find([20, 4]) * 2; }";
    check(text, "108");
}

#[test]
fn arrays_are_references() {
    check(
        "var a, b; a = [3 of 1]; b = a; b[2] = 5; output a[2]; output #a; output a == b; return a == [1, 1, 5];",
        "5 3 1 0",
    );
    check("var m; m = [2 of [2 of 0]]; m[0][0] = 1; return m[1][0];", "0");
    check(&format!("{SAY} output #[0 of say(1)]; return #[2 of say(7)];"), "0 7 7 2");
}

#[test]
fn pointers_reach_variables_elements_and_fields() {
    check("var x, p, q; p = &x; q = &p; **q = 3; x++; return *p;", "4");
    check("var a, p; a = [1, 2, 3]; p = &a[1]; *p = 7; output a[1]; return p == &a[1];", "7 1");
    let text = "var r, p; r = {in: {x: 1, y: 2}}; p = &r.in; p = &*p; *(&(*p).y) = 5; output r.in.y;
        r = {in: {x: 8, y: 9}}; output (*p).x; output &r.in.x == &(*p).x; return &r.in.x == &r.in.y;";
    check(text, "5 8 1 0");
    check(
        "make() { return {x: 3}; } main() { var p; make().x = 1; p = &make().x; return *p + make().x; }",
        "6",
    );
}

#[test]
fn pointers_move_freely() {
    let text = "var p, q; p = malloc(3); q = p + 2; *q = 4; q--; q[-1] = 6; output p[2] + *p;
        q = p + 100000000000000000000; output q[-100000000000000000000]; output q - 100000000000000000000 == p;
        return null + 1 == null;";
    check(text, "10 6 1 1");
    check(
        "var p, q; p = alloc; q = malloc; *p = 1; *q = 2; output p == q; return *p + *q + *(alloc 4);",
        "0 7",
    );
}

#[test]
fn records_are_values_in_tip_and_references_in_tipc() {
    let text = "bump(r) { r.n++; return r; }
        main() { var a, b; a = {n: 1, m: 0}; b = bump(a); output a.n; output a == b; return b == {m: 0, n: 2}; }";
    check_in(Tip, text, &[], "1 0 1");
    check_in(Tipc, text, &[], "2 1 0");
}

#[test]
fn each_dialect_reads_a_star_before_a_field() {
    check_in(Tip, "var p; p = alloc {f: 4}; return *p.f;", &[], "4");
    check_in(Tipc, "var r, p; r = {f: alloc 4}; p = &r.f; **p = 5; return *r.f;", &[], "5");
}

#[test]
fn records_that_share_their_parts_compare_quickly() {
    check(
        "var r, s, i; r = 0; s = 0; for (i : 0 .. 200) { r = {a: r, b: r}; s = {a: s, b: s}; } return r == s;",
        "1",
    );
}

#[test]
fn functions_are_values() {
    let text = "inc(x) { return x + 1; } twice(f, x) poly { return f(f(x)); }
        main() { var g; g = [inc][0]; output g == inc; return twice(g, 5); }";
    check(text, "1 7");
}

#[test]
fn each_call_has_its_own_variables() {
    let text = "down(n, outer) { var own; own = n; if (n > 0) down(n - 1, &own); *outer = *outer * 10 + own; return 0; }
        main() { var x; x = 0; down(2, &x); return x; }";
    check(text, "30");
}

#[test]
fn only_pointers_into_one_block_have_an_order() {
    for (left, right, expected) in [
        ("b", "b + 1", "1 1 0 0"),
        ("&b[1]", "b + 1", "0 1 0 1"),
        ("b + 100000000000000000000", "b - 1", "0 0 1 1"),
        ("&r.f", "&r.f + 1", "1 1 0 0"),
        ("b", "malloc(2)", "0 0 0 0"),
        ("&r.f", "&r.g", "0 0 0 0"),
        ("b", "null", "0 0 0 0"),
        ("null", "null", "0 0 0 0"),
    ] {
        let tests = "output p < q; output p <= q; output p > q; return p >= q;";
        let start = "var b, r, p, q; b = malloc(2); r = {f: 1, g: 2};";
        check(&format!("{start} p = {left}; q = {right}; {tests}"), expected);
    }
}
