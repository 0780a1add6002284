//! The value analyses, one function at a time.

use expect_test::expect;

use crate::check;

#[test]
fn signs_follow_the_operators() {
    let source =
        "main() { var a, b; a = -4 * 2; b = a / a; b = a < 0 && b > a; b = #[1]; return b; }";
    check(
        "sign",
        source,
        expect![[r#"
        var a, b                 {a ↦ ⊤, b ↦ ⊤}
        a = -4 * 2               {a ↦ -, b ↦ ⊤}
        b = a / a                {a ↦ -, b ↦ ⊤}
        b = a < 0 && b > a       {a ↦ -, b ↦ ⊤}
        b = #[1]                 {a ↦ -, b ↦ ⊤}
        return b                 {a ↦ -, b ↦ ⊤}
    "#]],
    );
    check(
        "extended-sign",
        source,
        expect![[r#"
        var a, b                 {a ↦ ⊤, b ↦ ⊤}
        a = -4 * 2               {a ↦ -, b ↦ ⊤}
        b = a / a                {a ↦ -, b ↦ 0+}
        b = a < 0 && b > a       {a ↦ -, b ↦ 1}
        b = #[1]                 {a ↦ -, b ↦ 0+}
        return b                 {a ↦ -, b ↦ 0+}
    "#]],
    );
}

#[test]
fn a_zero_divisor_spoils_only_its_own_value() {
    let source = "main() { var a, b; a = 6; b = a / 0; a = a + 1; return a; }";
    check(
        "constant",
        source,
        expect![[r#"
        var a, b                 {a ↦ ⊤, b ↦ ⊤}
        a = 6                    {a ↦ 6, b ↦ ⊤}
        b = a / 0                {a ↦ 6, b ↦ ⊥}
        a = a + 1                {a ↦ 7, b ↦ ⊥}
        return a                 {a ↦ 7, b ↦ ⊥}
    "#]],
    );
}

#[test]
fn conditions_refine_only_with_branches_but_asserts_always() {
    let source = "main(n) { var k; assert n == 2; if (n > 5) k = 1; else k = 7; return k; }";
    check(
        "constant",
        source,
        expect![[r#"
        var k                    {n ↦ ⊤, k ↦ ⊤}
        assert n == 2            {n ↦ 2, k ↦ ⊤}
        n > 5                    {n ↦ 2, k ↦ ⊤}
        k = 1                    {n ↦ 2, k ↦ 1}
        k = 7                    {n ↦ 2, k ↦ 7}
        return k                 {n ↦ 2, k ↦ ⊤}
    "#]],
    );
    check(
        "constant branches",
        source,
        expect![[r#"
        var k                    {n ↦ ⊤, k ↦ ⊤}
        assert n == 2            {n ↦ 2, k ↦ ⊤}
        n > 5                    {n ↦ 2, k ↦ ⊤}
        k = 1                    unreachable
        k = 7                    {n ↦ 2, k ↦ 7}
        return k                 {n ↦ 2, k ↦ 7}
    "#]],
    );
}

#[test]
fn stores_are_weak_and_calls_forget_what_they_reach() {
    let source = "id(p) { return 0; }
        main() { var a, b, p; a = 1; b = 2; p = &a; *p = 5; b = *p; id(p); return b; }";
    check(
        "interval",
        source,
        expect![[r#"
        id:
        return 0                 {p ↦ [-∞, +∞]}
        main:
        var a, b, p              {a ↦ [-∞, +∞], b ↦ [-∞, +∞], p ↦ [-∞, +∞]}
        a = 1                    {a ↦ [1, 1], b ↦ [-∞, +∞], p ↦ [-∞, +∞]}
        b = 2                    {a ↦ [1, 1], b ↦ [2, 2], p ↦ [-∞, +∞]}
        p = &a                   {a ↦ [1, 1], b ↦ [2, 2], p ↦ [-∞, +∞]}
        *p = 5                   {a ↦ [1, 5], b ↦ [2, 2], p ↦ [-∞, +∞]}
        b = *p                   {a ↦ [1, 5], b ↦ [1, 5], p ↦ [-∞, +∞]}
        id(p)                    {a ↦ [-∞, +∞], b ↦ [1, 5], p ↦ [-∞, +∞]}
        return b                 {a ↦ [-∞, +∞], b ↦ [1, 5], p ↦ [-∞, +∞]}
    "#]],
    );
}

#[test]
fn a_load_in_recursion_may_read_another_activation() {
    let source = "down(p, n) { var own, seen; own = 1; seen = *p; own = 2; if (n) down(&own, 0); return seen; }";
    check(
        "constant",
        source,
        expect![[r#"
        var own, seen            {p ↦ ⊤, n ↦ ⊤, own ↦ ⊤, seen ↦ ⊤}
        own = 1                  {p ↦ ⊤, n ↦ ⊤, own ↦ 1, seen ↦ ⊤}
        seen = *p                {p ↦ ⊤, n ↦ ⊤, own ↦ 1, seen ↦ ⊤}
        own = 2                  {p ↦ ⊤, n ↦ ⊤, own ↦ 2, seen ↦ ⊤}
        n                        {p ↦ ⊤, n ↦ ⊤, own ↦ 2, seen ↦ ⊤}
        down(&own, 0)            {p ↦ ⊤, n ↦ ⊤, own ↦ ⊤, seen ↦ ⊤}
        return seen              {p ↦ ⊤, n ↦ ⊤, own ↦ ⊤, seen ↦ ⊤}
    "#]],
    );
}

#[test]
fn widening_and_narrowing() {
    let source = "main() { var k; k = 3; while (k < 20) k = k + 4; return 50; }";
    check(
        "interval branches narrowing=0",
        source,
        expect![[r#"
        var k                    {k ↦ [-∞, +∞]}
        k = 3                    {k ↦ [3, 3]}
        k < 20                   {k ↦ [3, 50]}
        k = k + 4                {k ↦ [7, 23]}
        return 50                {k ↦ [20, 50]}
    "#]],
    );
    check(
        "interval branches widening=standard narrowing=0",
        source,
        expect![[r#"
        var k                    {k ↦ [-∞, +∞]}
        k = 3                    {k ↦ [3, 3]}
        k < 20                   {k ↦ [3, +∞]}
        k = k + 4                {k ↦ [7, 23]}
        return 50                {k ↦ [20, +∞]}
    "#]],
    );
    check(
        "interval branches",
        source,
        expect![[r#"
        var k                    {k ↦ [-∞, +∞]}
        k = 3                    {k ↦ [3, 3]}
        k < 20                   {k ↦ [3, 23]}
        k = k + 4                {k ↦ [7, 23]}
        return 50                {k ↦ [20, 23]}
    "#]],
    );
}

#[test]
fn for_loops_show_no_temporaries() {
    let source = "main(n) { var i, last; last = 0; for (i : 0 .. n) last = i; return last; }";
    check(
        "interval branches",
        source,
        expect![[r#"
        var i, last              {n ↦ [-∞, +∞], i ↦ [-∞, +∞], last ↦ [-∞, +∞]}
        last = 0                 {n ↦ [-∞, +∞], i ↦ [-∞, +∞], last ↦ [0, 0]}
        i = 0                    {n ↦ [-∞, +∞], i ↦ [0, 0], last ↦ [0, 0]}
        i < n                    {n ↦ [-∞, +∞], i ↦ [0, +∞], last ↦ [0, +∞]}
        last = i                 {n ↦ [-∞, +∞], i ↦ [0, +∞], last ↦ [0, +∞]}
        i = i + 1                {n ↦ [-∞, +∞], i ↦ [1, +∞], last ↦ [0, +∞]}
        return last              {n ↦ [-∞, +∞], i ↦ [0, +∞], last ↦ [0, +∞]}
    "#]],
    );
    check(
        "octagon branches",
        source,
        expect![[r#"
        var i, last              {}
        last = 0                 {last == 0}
        i = 0                    {i == 0, last == 0}
        i < n                    {i - last >= 0, i - last <= 1, last >= 0}
        last = i                 {i - n <= -1, i >= 0, i - last == 0}
        i = i + 1                {i - n <= 0, i >= 1, i - last == 1}
        return last              {i - n >= 0, i - last >= 0, i - last <= 1, last >= 0}
    "#]],
    );
}

#[test]
fn paths_keep_what_a_join_loses() {
    let source = "main() { var a, b; if (input) a = 1; else a = -1; b = a * a; return b; }";
    check(
        "sign solver=paths",
        source,
        expect![[r#"
        var a, b                 {a ↦ ⊤, b ↦ ⊤}
        input                    {a ↦ ⊤, b ↦ ⊤}
        a = 1                    {a ↦ +, b ↦ ⊤}
        a = -1                   {a ↦ -, b ↦ ⊤}
        b = a * a                {a ↦ ⊤, b ↦ +}
        return b                 {a ↦ ⊤, b ↦ +}
    "#]],
    );
}

#[test]
fn paths_falls_back_on_a_loop() {
    let source = "main(n) { while (n) n = 0; return n; }";
    check(
        "sign solver=paths",
        source,
        expect![[r#"
        n                        {n ↦ ⊤}
        n = 0                    {n ↦ 0}
        return n                 {n ↦ ⊤}
        note: `main` has a loop, and so infinitely many paths. The solver `paths` needs a loop-free function, so this is the result of `worklist`.
    "#]],
    );
}

#[test]
fn polyhedra_find_a_ratio_that_octagons_cannot() {
    let source =
        "main() { var a, b; a = 0; b = 0; while (input) { a = a + 1; b = b + 3; } return b; }";
    check(
        "octagon branches",
        source,
        expect![[r#"
        var a, b                 {}
        a = 0                    {a == 0}
        b = 0                    {a == 0, b == 0}
        input                    {a >= 0, a - b <= 0}
        a = a + 1                {a >= 1, a - b <= 1}
        b = b + 3                {a >= 1, a - b <= -2}
        return b                 {a >= 0, a - b <= 0}
    "#]],
    );
    check(
        "polyhedra branches",
        source,
        expect![[r#"
        var a, b                 {}
        a = 0                    {a == 0}
        b = 0                    {a == 0, b == 0}
        input                    {a >= 0, 3*a - b == 0}
        a = a + 1                {a >= 1, 3*a - b == 3}
        b = b + 3                {a >= 1, 3*a - b == 0}
        return b                 {a >= 0, 3*a - b == 0}
    "#]],
    );
}

#[test]
fn pointers_are_not_related() {
    let source = "step(p) { var q; q = p + 1; if (q == p) return 1; return 0; }
        main() { var a; a = malloc(2); return step(null); }";
    check(
        "octagon branches",
        source,
        expect![[r#"
        main:
        var a                    {}
        a = malloc(2)            {}
        return step(null)        {}
        step:
        var q                    {}
        q = p + 1                {}
        q == p                   {}
        return 1                 {}
        return 0                 {}
    "#]],
    );
}

#[test]
fn the_only_run_gives_complete_sets() {
    let source = "main() { var k, p; k = 1; p = &k; while (k < 9) k = k * 3; if (k < 0) p = null; return k; }";
    check(
        "collecting",
        source,
        expect![[r#"
        var k, p                 {k ↦ {}, p ↦ {}}
        k = 1                    {k ↦ {1}, p ↦ {}}
        p = &k                   {k ↦ {1}, p ↦ {main.k}}
        k < 9                    {k ↦ {1, 3, 9}, p ↦ {main.k}}
        k = k * 3                {k ↦ {3, 9}, p ↦ {main.k}}
        k < 0                    {k ↦ {9}, p ↦ {main.k}}
        p = null                 unreachable
        return k                 {k ↦ {9}, p ↦ {main.k}}
    "#]],
    );
}

#[test]
fn sets_that_may_lack_values_are_marked() {
    let source = "main() { var k; if (input > 70) k = 2; else k = 6; k = k * k - 3 * (k > 2) + (k > 2); return k; }";
    check(
        "collecting",
        source,
        expect![[r#"
        var k                    {k ↦ {…}}
        input > 70               {k ↦ {…}}
        k = 2                    {k ↦ {2}}
        k = 6                    {k ↦ {6}}
        k = k * k - 3 * (k > 2) + (k > 2) {k ↦ {4, 34, …}}
        return k                 {k ↦ {4, 34, …}}
        note: Not every run was tried, so a set that ends in `…` may lack values.
    "#]],
    );
}

#[test]
fn pointers_may_be_neither_below_nor_above_each_other() {
    let source = "order(p, q) { if (p < q) return 1; if (p >= q) return 2; return 3; }
        span(low, high) { var i; for (i : low .. high) output i; return 0; }
        main() { return order(malloc(1), malloc(1)); }";
    let sample = crate::Sample::new(source);
    for name in ["sign", "constant", "interval", "octagon", "polyhedra"] {
        let (analysis, options) = crate::settings(&format!("{name} branches"));
        let solved = sample.solve(analysis, options);
        let before = |function: &str, node| {
            solved[function].state(node, tip_analyses::Side::Before, None, &sample).to_string()
        };
        assert_ne!(before("order", 5), "unreachable", "{name}");
        // The bounds of a `for` are integers, and stay related.
        assert_eq!(
            before("span", 4).contains("high - i >= 1"),
            ["octagon", "polyhedra"].contains(&name),
            "{}",
            before("span", 4)
        );
    }
}
