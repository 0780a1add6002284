//! The analyses that run on the IFDS/IDE solver.

use expect_test::expect;

use crate::check;

#[test]
fn uninitialized_values_spread_along_matching_calls() {
    let source = "next(n) { return n + 1; }
        main() { var a, b, c; b = next(a); c = next(2); a = *malloc; return c; }";
    check(
        "uninitialized",
        source,
        expect![[r#"
        main:
        var a, b, c              {a, b, c}
        b = next(a)              {a, b, c}
        c = next(2)              {a, b}
        a = *malloc              {a, b}
        return c                 {a, b}
        next:
        return n + 1             {n}
    "#]],
    );
}

#[test]
fn constants_travel_through_copies_only() {
    let source = "pick(a, b) { if (input) a = b; return a; }
        main() { var x, y; x = pick(7, 7); y = pick(x, 8); x = x + 0; return x; }";
    check(
        "copy-constant",
        source,
        expect![[r#"
        main:
        var x, y                 {x ↦ ⊤, y ↦ ⊤}
        x = pick(7, 7)           {x ↦ 7, y ↦ ⊤}
        y = pick(x, 8)           {x ↦ 7, y ↦ ⊤}
        x = x + 0                {x ↦ ⊤, y ↦ ⊤}
        return x                 {x ↦ ⊤, y ↦ ⊤}
        pick:
        input                    {a ↦ 7, b ↦ ⊤}
        a = b                    {a ↦ ⊤, b ↦ ⊤}
        return a                 {a ↦ ⊤, b ↦ ⊤}
    "#]],
    );
}

#[test]
fn taint_goes_through_fields_and_the_callers_variables() {
    let source = "fill(p) { *p = source(); return 0; }
        main() { var a, r, b; fill(&a); r = {x: a, y: 1}; b = r.y; b = r.x; b = sanitize(b); r.x = 0; return 0; }";
    check(
        "taint",
        source,
        expect![[r#"
        fill:
        *p = source()            {main.a}
        return 0                 {main.a}
        main:
        var a, r, b              {}
        fill(&a)                 {a}
        r = {x: a, y: 1}         {a, r.x}
        b = r.y                  {a, r.x}
        b = r.x                  {a, r.x, b}
        b = sanitize(b)          {a, r.x}
        r.x = 0                  {a}
        return 0                 {a}
    "#]],
    );
}

#[test]
fn implicit_flows_last_until_the_branches_meet() {
    let source = "mark(p) { *p = 1; return 0; }
        main() { var s, a, b, c; s = source(); c = s && 1; while (s) { mark(&a); s = 0; } b = 1; return b; }";
    check(
        "taint",
        source,
        expect![[r#"
        main:
        var s, a, b, c           {}
        s = source()             {s}
        c = s && 1               {s, c}
        s                        {s, c}
        mark(&a)                 {s, c}
        s = 0                    {c}
        b = 1                    {s, c}
        return b                 {s, c}
        mark:
        *p = 1                   {}
        return 0                 {}
    "#]],
    );
    check(
        "taint implicit-flows",
        source,
        expect![[r#"
        main:
        var s, a, b, c           {}
        s = source()             {s}
        c = s && 1               {s, c}
        s                        {s, a, c}
        mark(&a)                 {s, a, c}
        s = 0                    {s, a, c}
        b = 1                    {s, a, c}
        return b                 {s, a, c}
        mark:
        *p = 1                   {main.a}
        return 0                 {main.a}
    "#]],
    );
}

/// Otherwise each caller's variable would travel up through all the other callers.
#[test]
fn a_shared_helper_returns_only_the_variables_that_are_alive() {
    let text = "put(p, v) { *p = v; return 0; }
        left() { var a; put(&a, source()); return a; }
        right() { var b; put(&b, 1); return b; }
        main() { return left() + right(); }";
    let (sample, (analysis, options)) = (crate::Sample::new(text), crate::settings("taint"));
    let solved = sample.solve(analysis, options);
    let at_exit = |name: &str| {
        let exit = sample.program.functions[name].cfg.nodes.len() - 1;
        solved[name].state(exit, tip_analyses::Side::After, None, &sample).to_string()
    };
    assert_eq!(["left", "main"].map(at_exit), ["{a}", "{}"]);
}
