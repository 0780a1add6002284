//! Tables of the solver's steps, equations and shapes.

use expect_test::{Expect, expect};
use tip_analyses::Side;
use tip_ir::id_at;

use crate::{Sample, settings};

#[track_caller]
fn check(command: &str, source: &str, expected: Expect) {
    let (analysis, options) = settings(command);
    let table = Sample::new(source).trace(analysis, options, &"main".into()).table();
    let rows = [&table.header].into_iter().chain(&table.rows);
    expected.assert_eq(
        &rows.map(|row| row.join(" | ").trim_end().to_owned() + "\n").collect::<String>(),
    );
}

#[test]
fn rounds() {
    let source = "main(n) { var a; a = n; while (a) a = a - n; return 0; }";
    check(
        "live solver=naive",
        source,
        expect![[r#"
        node | start | round 1 | round 2 | round 3 | round 4
        0: entry | {} | {} | {} | {n} | {n}
        1: var a | {} | {} | {n} | {n} | {n}
        2: a = n | {} | {n} | {n} | {n} | {n}
        3: a | {} | {a} | {n, a} | {n, a} | {n, a}
        4: a = a - n | {} | {n, a} | {n, a} | {n, a} | {n, a}
        5: return 0 | {} | {} | {} | {} | {}
        6: exit | {} | {} | {} | {} | {}
    "#]],
    );
    check(
        "live solver=round-robin",
        source,
        expect![[r#"
        node | start | round 1 | round 2
        0: entry | {} | {n} | {n}
        1: var a | {} | {n} | {n}
        2: a = n | {} | {n} | {n}
        3: a | {} | {n, a} | {n, a}
        4: a = a - n | {} | {n, a} | {n, a}
        5: return 0 | {} | {} | {}
        6: exit | {} | {} | {}
    "#]],
    );
}

#[test]
fn a_worklist_with_widening_and_narrowing() {
    let source = "main() { var k; k = 0; while (k < 5) k = k + 1; return k; }";
    check(
        "interval branches widening=standard",
        source,
        expect![[r#"
        step | node | after | worklist
        1 | 0: entry | {k ↦ [-∞, +∞]} | 1, 2, 3, 4, 5, 6
        2 | 1: var k | {k ↦ [-∞, +∞]} | 2, 3, 4, 5, 6
        3 | 2: k = 0 | {k ↦ [0, 0]} | 3, 4, 5, 6
        4 | 3: k < 5 | {k ↦ [0, 0]} | 4, 5, 6
        5 | 4: k = k + 1 | {k ↦ [1, 1]} | 3, 5, 6
        6 | 3: k < 5 | {k ↦ [0, +∞]} (widened) | 4, 5, 6
        7 | 4: k = k + 1 | {k ↦ [1, 5]} | 3, 5, 6
        8 | 3: k < 5 | unchanged | 5, 6
        9 | 5: return k | {k ↦ [5, +∞]} | 6
        10 | 6: exit | {k ↦ [5, +∞]} |
        11 | 3: k < 5 | {k ↦ [0, 5]} (narrowed) | 4, 5
        12 | 5: return k | {k ↦ [5, 5]} (narrowed) | 6
        13 | 6: exit | {k ↦ [5, 5]} (narrowed) |
    "#]],
    );
}

#[test]
fn facts_arrive_one_by_one() {
    let source = "main() { var a, b; b = a; return b; }";
    check(
        "uninitialized",
        source,
        expect![[r#"
        step | node | after | worklist
        1 | 0: entry | unchanged, with {} coming in | 0
        2 | 0: entry | {} | 0, 1
        3 | 0: entry | {b} | 0, 1
        4 | 0: entry | {a, b} | 1
        5 | 1: var a, b | unchanged, with {} coming in | 1
        6 | 1: var a, b | unchanged, with {b} coming in | 1
        7 | 1: var a, b | unchanged, with {a, b} coming in | 1
        8 | 1: var a, b | {} | 1, 2
        9 | 1: var a, b | {b} | 1, 2
        10 | 1: var a, b | {a, b} | 2
        11 | 2: b = a | unchanged, with {} coming in | 2
        12 | 2: b = a | unchanged, with {b} coming in | 2
        13 | 2: b = a | unchanged, with {a, b} coming in | 2
        14 | 2: b = a | {} | 2, 3
        15 | 2: b = a | {a} | 2, 3
        16 | 2: b = a | {a, b} | 3
        17 | 3: return b | unchanged, with {} coming in | 3
        18 | 3: return b | unchanged, with {a} coming in | 3
        19 | 3: return b | unchanged, with {a, b} coming in | 3
        20 | 3: return b | {} | 3, 4
        21 | 3: return b | {a} | 3, 4
        22 | 3: return b | {a, b} | 3, 4
        23 | 4: exit | {} | 4
        24 | 4: exit | {a} | 4
        25 | 4: exit | {a, b} | 4
    "#]],
    );
}

#[test]
fn equations_are_shown_plain_and_filled_in() {
    let (sample, mut out) =
        (Sample::new("main(n) { var a; a = n * n + 1; return a; }"), String::new());
    for command in ["sign", "live", "available", "reaching", "null", "taint"] {
        let (analysis, options) = settings(command);
        let trace = sample.trace(analysis, options, &"main".into());
        let filled = &trace.steps.iter().rfind(|step| step.node == 2).unwrap().equation;
        out += &format!(
            "{}\n  {filled}\n",
            sample.solve(analysis, options)["main"].equation(2, &sample)
        );
    }
    expect![[r#"
        after = before[a ↦ eval(n * n + 1)]
          after = {n ↦ ⊤, a ↦ ⊤}[a ↦ eval(n * n + 1)] = {n ↦ ⊤, a ↦ ⊤}
        before = (after ∖ {a}) ∪ {n}
          before = ({a} ∖ {a}) ∪ {n} = {n}
        after = before ∪ {n * n, n * n + 1}
          after = {} ∪ {n * n, n * n + 1} = {n * n, n * n + 1}
        after = (before ∖ {a@1}) ∪ {a@1}
          after = ({} ∖ {a@1}) ∪ {a@1} = {a@1}
        after = before[a ↦ eval(n * n + 1)]
          after = {n ↦ non-null, a ↦ maybe-uninitialized}[a ↦ eval(n * n + 1)] = {n ↦ non-null, a ↦ non-null}
        after = (before ∖ {a}) ∪ {a | n * n + 1 is tainted}
          after = ({} ∖ {a}) ∪ {a | n * n + 1 is tainted} ⊒ {}
    "#]].assert_eq(&out);
}

#[test]
fn shapes_are_states_seen_from_two_variables() {
    let sample =
        Sample::new("main(a, b, c) { assert a >= 0 && a < b && b < c && c < 9; return 0; }");
    let shapes = ["interval", "octagon", "sign"].map(|command| {
        let (analysis, options) = settings(command);
        let shape =
            sample.solve(analysis, options)["main"].shape(1, Side::After, [id_at(2), id_at(0)]);
        let texts = |shape: Vec<tip_domains::Constraint<usize>>| {
            shape
                .iter()
                .map(|it| it.display(|&axis| ["c", "a"][axis].into()))
                .collect::<Vec<_>>()
                .join(", ")
        };
        shape.map_or("none".into(), texts)
    });
    expect![[r#"
        c >= 2, c <= 8, a >= 0
        c <= 8, c - a >= 2, a >= 0
        none"#]]
    .assert_eq(&shapes.join("\n"));
}
