//! Following calls.

use expect_test::expect;
use tip_analyses::Side;

use crate::{Sample, check, settings};

#[test]
fn each_kind_of_context() {
    let source = "twice(n) { return 2 * n; }
        relay(n) { return twice(n); }
        main() { var a, b; a = relay(1);
        b = relay(5); return 0; }";
    check(
        "constant context=insensitive",
        source,
        expect![[r#"
        main: [start]
        var a, b                 {a ↦ ⊤, b ↦ ⊤}
        a = relay(1)             {a ↦ ⊤, b ↦ ⊤}
        b = relay(5)             {a ↦ ⊤, b ↦ ⊤}
        return 0                 {a ↦ ⊤, b ↦ ⊤}
        relay: [start]
        return twice(n)          {n ↦ ⊤}
        twice: [start]
        return 2 * n             {n ↦ ⊤}
    "#]],
    );
    check(
        "constant context=call:1",
        source,
        expect![[r#"
        main: [start]
        var a, b                 {a ↦ ⊤, b ↦ ⊤}
        a = relay(1)             {a ↦ ⊤, b ↦ ⊤}
        b = relay(5)             {a ↦ ⊤, b ↦ ⊤}
        return 0                 {a ↦ ⊤, b ↦ ⊤}
        relay: [main@3] [main@4]
        return twice(n)          {n ↦ ⊤}
        twice: [relay@2]
        return 2 * n             {n ↦ ⊤}
    "#]],
    );
    check(
        "constant context=call:2",
        source,
        expect![[r#"
        main: [start]
        var a, b                 {a ↦ ⊤, b ↦ ⊤}
        a = relay(1)             {a ↦ 2, b ↦ ⊤}
        b = relay(5)             {a ↦ 2, b ↦ 10}
        return 0                 {a ↦ 2, b ↦ 10}
        relay: [main@3] [main@4]
        return twice(n)          {n ↦ ⊤}
        twice: [main@3 → relay@2] [main@4 → relay@2]
        return 2 * n             {n ↦ ⊤}
    "#]],
    );
    check(
        "constant context=functional",
        source,
        expect![[r#"
        main: [{}]
        var a, b                 {a ↦ ⊤, b ↦ ⊤}
        a = relay(1)             {a ↦ 2, b ↦ ⊤}
        b = relay(5)             {a ↦ 2, b ↦ 10}
        return 0                 {a ↦ 2, b ↦ 10}
        relay: [{n ↦ 1}] [{n ↦ 5}]
        return twice(n)          {n ↦ ⊤}
        twice: [{n ↦ 1}] [{n ↦ 5}]
        return 2 * n             {n ↦ ⊤}
    "#]],
    );
}

#[test]
fn code_that_main_never_reaches_spoils_nothing() {
    let source = "id(n) { return n; }
        dead() { return 1; }
        spare(n) { return id(-1); }
        main() { var a; a = id(1); if (0) a = dead(); return a; }";
    check(
        "sign context=insensitive branches",
        source,
        expect![[r#"
        dead:
        return 1                 unreachable
        id: [start]
        return n                 {n ↦ +}
        main: [start]
        var a                    {a ↦ ⊤}
        a = id(1)                {a ↦ +}
        0                        {a ↦ +}
        a = dead()               unreachable
        return a                 {a ↦ +}
        spare: [start]
        return id(-1)            {n ↦ ⊤}
    "#]],
    );
}

#[test]
fn constants_go_through_a_finite_recursion() {
    let source = "fact(n) { if (n < 2) return 1; return n * fact(n - 1); }
        main() { var a; a = fact(4); return a; }";
    check(
        "constant context=functional branches",
        source,
        expect![[r#"
        fact: [{n ↦ 4}] [{n ↦ 3}] [{n ↦ 2}] [{n ↦ 1}]
        n < 2                    {n ↦ ⊤}
        return 1                 {n ↦ 1}
        return n * fact(n - 1)   {n ↦ ⊤}
        main: [{}]
        var a                    {a ↦ ⊤}
        a = fact(4)              {a ↦ 24}
        return a                 {a ↦ 24}
    "#]],
    );
}

#[test]
fn narrowing_goes_through_recursive_calls() {
    let source = "climb(n) { if (n < 9) return climb(n + 1); return n; }
        main() { var a; a = climb(0); return a; }";
    check(
        "interval context=insensitive branches widening=standard",
        source,
        expect![[r#"
        climb: [start]
        n < 9                    {n ↦ [0, 9]}
        return climb(n + 1)      {n ↦ [0, 8]}
        return n                 {n ↦ [9, 9]}
        main: [start]
        var a                    {a ↦ [-∞, +∞]}
        a = climb(0)             {a ↦ [9, +∞]}
        return a                 {a ↦ [9, +∞]}
    "#]],
    );
}

#[test]
fn a_shared_context_is_widened_even_without_recursion() {
    let source = "next(n) { return n + 1; }
        main() { var a; a = next(next(0)); return a; }";
    check(
        "interval context=insensitive",
        source,
        expect![[r#"
        main: [start]
        var a                    {a ↦ [-∞, +∞]}
        a = next(next(0))        {a ↦ [1, +∞]}
        return a                 {a ↦ [1, +∞]}
        next: [start]
        return n + 1             {n ↦ [0, +∞]}
    "#]],
    );
}

#[test]
fn a_call_that_never_returns_ends_the_path() {
    let source = "spin(n) { return spin(n); }
        main() { output spin(1); return 0; }";
    check(
        "sign context=call:1",
        source,
        expect![[r#"
        main: [start]
        output spin(1)           unreachable
        return 0                 unreachable
        spin: [main@2] [spin@1]
        return spin(n)           unreachable
    "#]],
    );
}

#[test]
fn summaries_relate_the_result_to_the_arguments() {
    let source = "sum(a, b) { a = a + b; return a; }
        main(n) { var k; k = sum(n, n + 1); return k; }";
    check(
        "polyhedra context=functional",
        source,
        expect![[r#"
        main: [{}]
        var k                    {}
        k = sum(n, n + 1)        {k - 2*n == 1}
        return k                 {k - 2*n == 1}
        sum: [{a - b == -1}]
        a = a + b                {a - 2*b == -1}
        return a                 {a - 2*b == -1}
    "#]],
    );
}

#[test]
fn without_main_the_entries_are_the_functions_that_nothing_else_calls() {
    let source = "copy(n) { return n; }
        ping(n) { copy(1); return pong(n); }
        pong(n) { return ping(n); }
        user(n) { if (n) user(0); return copy(1); }";
    for command in ["constant context=insensitive", "constant context=functional", "copy-constant"]
    {
        let (sample, (analysis, options)) = (Sample::new(source), settings(command));
        let solved = sample.solve(analysis, options);
        let at_entry = |name: &str| solved[name].state(0, Side::After, None, &sample).to_string();
        assert_eq!(at_entry("copy"), "{n ↦ 1}", "{command}");
        assert_eq!(["ping", "pong", "user"].map(at_entry), ["{n ↦ ⊤}"; 3], "{command}");
    }
}
