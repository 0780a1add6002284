//! The gen/kill analyses.

use expect_test::expect;
use tip_analyses::{DefUse, Options, Shown};

use crate::{Sample, check};

#[test]
fn live_variables() {
    let source = "main(n) { var a, b; a = n; b = 1; while (a > 0 && n) { b = a; a = a - 1; } error b; return n; }";
    check(
        "live",
        source,
        expect![[r#"
        var a, b                 {n}
        a = n                    {n}
        b = 1                    {n, a}
        a > 0 && n               {n, a, b}
        b = a                    {n, a}
        a = a - 1                {n, a, b}
        error b                  {b}
        return n                 {n}
    "#]],
    );
}

#[test]
fn a_variable_is_live_if_a_pointer_may_read_it() {
    let source = "get(p) { return *p; }
        main() { var a, b; a = 1; b = 2; output get(&a); return 0; }";
    check(
        "live",
        source,
        expect![[r#"
        get:
        return *p                {p}
        main:
        var a, b                 {}
        a = 1                    {}
        b = 2                    {a}
        output get(&a)           {a}
        return 0                 {}
    "#]],
    );
}

#[test]
fn available_expressions() {
    let source = "main(a, b) { var c; c = a * b + input; if (c > 0) a = a * b; c = -b; return c; }";
    check(
        "available",
        source,
        expect![[r#"
        var c                    {}
        c = a * b + input        {a * b}
        c > 0                    {a * b, c > 0}
        a = a * b                {c > 0}
        c = -b                   {-b}
        return c                 {-b}
    "#]],
    );
}

#[test]
fn loads_are_killed_by_what_may_touch_them() {
    let source = "clear(p) { *p = 0; return 0; }
        main() { var p, q, n; p = alloc 1; q = alloc 2; n = *p + *q; *q = 3; n = *q; clear(p); return n; }";
    check(
        "available",
        source,
        expect![[r#"
        clear:
        *p = 0                   {}
        return 0                 {}
        main:
        var p, q, n              {}
        p = alloc 1              {}
        q = alloc 2              {}
        n = *p + *q              {*p, *q, *p + *q}
        *q = 3                   {*p}
        n = *q                   {*p, *q}
        clear(p)                 {*q}
        return n                 {*q}
    "#]],
    );
}

#[test]
fn very_busy_expressions() {
    let source = "main(a, b) { if (a) output a - b; else { output a - b; output b * 2; } a = b * 2; return a + 1; }";
    check(
        "busy",
        source,
        expect![[r#"
        a                        {a - b, b * 2}
        output a - b             {a - b, b * 2}
        output a - b             {a - b, b * 2}
        output b * 2             {b * 2}
        a = b * 2                {b * 2}
        return a + 1             {a + 1}
    "#]],
    );
}

#[test]
fn reaching_definitions() {
    let source = "main() {
        var a, p;
        a = 1;
        p = &a;
        while (input)
        *p = 2;
        a = 3;
        return a; }";
    check(
        "reaching",
        source,
        expect![[r#"
        var a, p                 {}
        a = 1                    {a@3}
        p = &a                   {a@3, p@4}
        input                    {a@3, p@4, a@6}
        *p = 2                   {a@3, p@4, a@6}
        a = 3                    {p@4, a@7}
        return a                 {p@4, a@7}
    "#]],
    );
}

#[test]
fn initialized_variables() {
    let source =
        "main(n) { var a, b; a = 1; while (n) { var c; b = 1; c = 1; } return a; output 1; }";
    check(
        "initialized",
        source,
        expect![[r#"
        var a, b                 {n}
        a = 1                    {n, a}
        n                        {n, a}
        var c                    {n, a}
        b = 1                    {n, a, b}
        c = 1                    {n, a, b, c}
        return a                 {n, a}
        output 1                 unreachable
    "#]],
    );
}

#[test]
fn def_use_chains() {
    let sample = Sample::new("main(n) {\nvar a;\na = n;\nwhile (a)\na = a - 1;\nreturn a; }");
    let facts =
        DefUse::of(&sample.functions[0], &sample.request(Options::default())).facts(&sample);
    expect!["{n@3 ↦ {}, a@4 ↦ {a@3, a@5}, a@5 ↦ {a@3, a@5}, a@6 ↦ {a@3, a@5}}"]
        .assert_eq(&Shown::facts(facts).to_string());
}
