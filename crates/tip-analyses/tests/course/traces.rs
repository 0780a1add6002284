//! Tables of the solver's steps, equations and shapes.

use expect_test::{Expect, expect};
use tip_analyses::{Cells, Side};
use tip_ir::id_at;

use crate::{Sample, settings};

#[track_caller]
fn check(command: &str, source: &str, expected: Expect) {
    let (analysis, options) = settings(command);
    let table = Sample::new(source).trace(analysis, options, &"main".into()).table(Cells::Whole);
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
            node | start | round 1 | round 2 | round 3 | round 4 | uses
            0: entry | {} | {} | {} | {n} | {n} | (1)
            1: var a | {} | {} | {n} | {n} | {n} | (2)
            2: a = n | {} | {n} | {n} | {n} | {n} | (3)
            3: a | {} | {a} | {n, a} | {n, a} | {n, a} | (4)
            4: a = a - n | {} | {n, a} | {n, a} | {n, a} | {n, a} | (5)
            5: return 0 | {} | {} | {} | {} | {} | (6)
            6: exit | {} | {} | {} | {} | {} | (7)
        "#]],
    );
    check(
        "live solver=round-robin",
        source,
        expect![[r#"
            node | start | round 1 | round 2 | uses
            0: entry | {} | {n} | {n} | (1)
            1: var a | {} | {n} | {n} | (2)
            2: a = n | {} | {n} | {n} | (3)
            3: a | {} | {n, a} | {n, a} | (4)
            4: a = a - n | {} | {n, a} | {n, a} | (5)
            5: return 0 | {} | {} | {} | (6)
            6: exit | {} | {} | {} | (7)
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
            step | node | after | worklist | uses | operands
            1 | 0: entry | {k ↦ [-∞, +∞]} | 1, 2, 3, 4, 5, 6 | (1) |
            2 | 1: var k | {k ↦ [-∞, +∞]} | 2, 3, 4, 5, 6 | (2) | ⟦entry⟧
            3 | 2: k = 0 | {k ↦ [0, 0]} | 3, 4, 5, 6 | (3) | ⟦var k⟧
            4 | 3: k < 5 | {k ↦ [0, 0]} | 4, 5, 6 | (4) | {k ↦ [0, 0]} ⊔ unreachable = {k ↦ [0, 0]}
            5 | 4: k = k + 1 | {k ↦ [1, 1]} | 3, 5, 6 | (5) | assume(⟦k < 5⟧, k < 5)
            6 | 3: k < 5 | {k ↦ [0, +∞]} (widened) | 4, 5, 6 | (4) | {k ↦ [0, 0]} ⊔ {k ↦ [1, 1]} = {k ↦ [0, 1]}; {k ↦ [0, 0]} ∇ {k ↦ [0, 1]} = {k ↦ [0, +∞]}
            7 | 4: k = k + 1 | {k ↦ [1, 5]} | 3, 5, 6 | (5) | assume(⟦k < 5⟧, k < 5)
            8 | 3: k < 5 | unchanged | 5, 6 | (4) | {k ↦ [0, 0]} ⊔ {k ↦ [1, 5]} = {k ↦ [0, 5]}; {k ↦ [0, +∞]} ∇ {k ↦ [0, 5]} = {k ↦ [0, +∞]}
            9 | 5: return k | {k ↦ [5, +∞]} | 6 | (6) | assume(⟦k < 5⟧, k ≥ 5)
            10 | 6: exit | {k ↦ [5, +∞]} |  | (7) | ⟦return k⟧
            11 | 3: k < 5 | {k ↦ [0, 5]} (narrowed) | 4, 5 | (4) | {k ↦ [0, 0]} ⊔ {k ↦ [1, 5]} = {k ↦ [0, 5]}
            12 | 5: return k | {k ↦ [5, 5]} (narrowed) | 6 | (6) | assume(⟦k < 5⟧, k ≥ 5)
            13 | 6: exit | {k ↦ [5, 5]} (narrowed) |  | (7) | ⟦return k⟧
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
            step | node | after | worklist | uses | operands
            1 | 0: entry | {a, b} | 1 | (1) |
            2 | 1: var a, b | {a, b} | 2 | (2) | ⟦entry⟧
            3 | 2: b = a | {a, b} | 3 | (3) | ⟦var a, b⟧
            4 | 3: return b | {a, b} | 4 | (4) | ⟦b = a⟧
            5 | 4: exit | {a, b} |  | (5) | ⟦return b⟧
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
            sample.constraints(&sample.solve(analysis, options))[2].text
        );
    }
    expect![[r#"
        ⟦a = n * n + 1⟧ = ⟦var a⟧[a ↦ n *̂ n +̂ 1]
          after = {n ↦ ⊤, a ↦ ⊤}[a ↦ n *̂ n +̂ 1] = {n ↦ ⊤, a ↦ ⊤}
        ⟦a = n * n + 1⟧ = (⟦return a⟧ ∖ {a}) ∪ {n}
          before = ({a} ∖ {a}) ∪ {n} = {n}
        ⟦a = n * n + 1⟧ = ⟦var a⟧ ∪ {n * n, n * n + 1}
          after = {} ∪ {n * n, n * n + 1} = {n * n, n * n + 1}
        ⟦a = n * n + 1⟧ = (⟦var a⟧ ∖ {a@1}) ∪ {a@1}
          after = ({} ∖ {a@1}) ∪ {a@1} = {a@1}
        ⟦a = n * n + 1⟧ = ⟦var a⟧[a ↦ non-null]
          after = {n ↦ non-null, a ↦ maybe-uninitialized}[a ↦ non-null] = {n ↦ non-null, a ↦ non-null}
        ⟦a = n * n + 1⟧ = {n ⇝ a, δ ⇝ δ for δ ∉ {a}}(⟦var a⟧)
          after ⊒ {}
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
