//! Constraints and steps, as a lecturer reads them.

use expect_test::{Expect, expect};
use tip_analyses::{Abstraction, Cells, Hasse, Phase, Table};
use tip_ir::id_at;

use crate::properties::samples;
use crate::{Sample, settings};

fn text(table: &Table) -> String {
    let rows = [&table.header].into_iter().chain(&table.rows);
    rows.map(|row| row.join(" | ").trim_end_matches([' ', '|']).to_owned() + "\n").collect()
}

#[track_caller]
fn check_constraints(command: &str, source: &str, expected: Expect) {
    let (sample, (analysis, options)) = (Sample::new(source), settings(command));
    let constraints = sample.constraints(&sample.solve(analysis, options));
    expected.assert_eq(
        &constraints.iter().map(|it| format!("{}: {}\n", it.line, it.text)).collect::<String>(),
    );
}

const TWICE: &str = "double(v) {\n return v + v;\n}\nmain() {\n var a;\n a = double(0);\n a = double(4);\n return a;\n}";

#[test]
fn a_call_has_a_call_node_and_an_after_call_node() {
    check_constraints(
        "sign context=call:1",
        TWICE,
        expect![[r#"
        2: ⟦return v + v⟧(main@6) = ⟦entry double⟧(main@6)[result ↦ v +̂ v]
        1: ⟦exit double⟧(main@6) = ⟦return v + v⟧(main@6)
        2: ⟦return v + v⟧(main@7) = ⟦entry double⟧(main@7)[result ↦ v +̂ v]
        1: ⟦exit double⟧(main@7) = ⟦return v + v⟧(main@7)
        4: ⟦entry main⟧ = [a ↦ ⊤]
        5: ⟦var a⟧ = ⟦entry main⟧[a ↦ ⊤]
        6: ⟦call double(0)⟧ = ⟦var a⟧
        6: ⟦entry double⟧(main@6) ⊒ [v ↦ eval(⟦call double(0)⟧, 0)]
        6: ⟦a = double(0)⟧ = ⟦call double(0)⟧[a ↦ ⟦exit double⟧(main@6)(result)]
        7: ⟦call double(4)⟧ = ⟦a = double(0)⟧
        7: ⟦entry double⟧(main@7) ⊒ [v ↦ eval(⟦call double(4)⟧, 4)]
        7: ⟦a = double(4)⟧ = ⟦call double(4)⟧[a ↦ ⟦exit double⟧(main@7)(result)]
        8: ⟦return a⟧ = ⟦a = double(4)⟧[result ↦ a]
        4: ⟦exit main⟧ = ⟦return a⟧
    "#]],
    );
}

#[test]
fn a_node_with_branches_inside_it_has_parts() {
    check_constraints(
        "sign branches",
        "main(a, b) { if (a > 0 && b > a) a = b > 3 ? b : 1; assert a != 0; }",
        expect![[r#"
            1: ⟦entry⟧ = [a ↦ ⊤, b ↦ ⊤]
            1: ⟦a > 0 && b > a⟧₁ = ⟦entry⟧
            1: ⟦a > 0 && b > a⟧₂ = assume(⟦a > 0 && b > a⟧₁, a > 0)
            1: ⟦a > 0 && b > a⟧ = ⟦a > 0 && b > a⟧₁ ⊔ ⟦a > 0 && b > a⟧₂
            1: ⟦a = b > 3 ? b : 1⟧₁ = assume(⟦a > 0 && b > a⟧₂, b > a)
            1: ⟦a = b > 3 ? b : 1⟧ = (assume(⟦a = b > 3 ? b : 1⟧₁, b > 3)[t₁ ↦ b] ⊔ assume(⟦a = b > 3 ? b : 1⟧₁, b ≤ 3)[t₁ ↦ +])[a ↦ t₁]
            1: ⟦assert a != 0⟧ = assume(assume(⟦a > 0 && b > a⟧₁, a ≤ 0) ⊔ assume(⟦a > 0 && b > a⟧₂, b ≤ a) ⊔ ⟦a = b > 3 ? b : 1⟧, a ≠ 0)
            1: ⟦exit⟧ = ⟦assert a != 0⟧
        "#]],
    );
}

#[test]
fn the_steps_go_into_the_callee_and_back() {
    let (analysis, options) = settings("sign context=insensitive");
    let table = Sample::new(TWICE).program_trace(analysis, options).table(Cells::Changes);
    expect![[r#"
        step | node | after | worklist | uses | operands
        1 | main 0: entry | {a ↦ ⊤} | 1, 2, 3, 4, 5 | (3)
        2 | main 1: var a | as its input | 2, 3, 4, 5 | (4) | ⟦entry main⟧
        3 | main 2: a = double(0) (call) | {a ↦ ⊤} | 3, 4, 5 | (5) | ⟦var a⟧; enters double with {v ↦ 0}
        4 | double 0: entry | {v ↦ 0} | 1, 2 | (6), (9)
        5 | double 1: return v + v | as its input, result ↦ 0 | 2 | (1) | ⟦entry double⟧
        6 | double 2: exit | as its input, result ↦ 0 |  | (2) | ⟦return v + v⟧
        7 | main 2: a = double(0) (after the call) | {a ↦ 0} | 3, 4, 5 | (7) | back from double with result ↦ 0
        8 | main 3: a = double(4) (call) | {a ↦ 0} | 4, 5 | (8) | ⟦a = double(0)⟧; enters double with {v ↦ +}
        9 | double 0: entry | {v ↦ ⊤} | 1, 2 | (6), (9) | again, as its entry or a callee's result has changed
        10 | double 1: return v + v | {v ↦ ⊤}, result ↦ ⊤ | 2 | (1) | ⟦entry double⟧
        11 | double 2: exit | {v ↦ ⊤}, result ↦ ⊤ |  | (2) | ⟦return v + v⟧
        12 | main 3: a = double(4) (after the call) | {a ↦ ⊤} | 4, 5 | (10) | back from double with result ↦ ⊤
        13 | main 4: return a | as its input, result ↦ ⊤ | 5 | (11) | ⟦a = double(4)⟧
        14 | main 5: exit | as its input, result ↦ ⊤ |  | (12) | ⟦return a⟧
        15 | main 0: entry | unchanged | 1, 2, 3, 4, 5 | (3) | again, as its entry or a callee's result has changed
        16 | main 1: var a | unchanged | 2, 3, 4, 5 | (4) | ⟦entry main⟧
        17 | main 2: a = double(0) (call) | {a ↦ ⊤} | 3, 4, 5 | (5) | ⟦var a⟧; enters double with {v ↦ 0}
        18 | main 2: a = double(0) (after the call) | {a ↦ ⊤} | 3, 4, 5 | (7) | back from double with result ↦ ⊤
        19 | main 3: a = double(4) (call) | {a ↦ ⊤} | 4, 5 | (8) | ⟦a = double(0)⟧; enters double with {v ↦ +}
        20 | main 3: a = double(4) (after the call) | unchanged | 4, 5 | (10) | back from double with result ↦ ⊤
        21 | main 4: return a | unchanged, result ↦ ⊤ | 5 | (11) | ⟦a = double(4)⟧
        22 | main 5: exit | unchanged, result ↦ ⊤ |  | (12) | ⟦return a⟧
    "#]].assert_eq(&text(&table));
}

#[test]
fn every_step_names_its_constraint_and_its_operands_join_to_its_input() {
    let mut joins = 0;
    for (_, sample) in samples(4) {
        for command in
            ["live solver=naive", "available", "interval branches", "sign context=call:1"]
        {
            let (analysis, options) = settings(command);
            let constraints = sample.constraints(&sample.solve(analysis, options));
            for trace in sample.program_trace(analysis, options).functions {
                for step in trace.steps.iter().filter(|it| it.new.to_string() != "unreachable") {
                    assert!(!step.uses.is_empty(), "{command}: {step:?}");
                    assert!(step.uses.iter().all(|&it| constraints[it].node == Some(step.node)));
                    assert!(step.phase != Phase::Narrowing || step.old != step.new);
                    let sets = step.operands.iter().filter_map(|it| it.1.members());
                    let has = |fact: &String| match trace.join {
                        "∪" => sets.clone().any(|it| it.contains(fact)),
                        _ => sets.clone().all(|it| it.contains(fact)),
                    };
                    if let Some(input) = step.input.members().filter(|_| step.operands.len() > 1) {
                        joins += 1;
                        assert!(
                            sets.clone()
                                .flatten()
                                .chain(input.clone())
                                .all(|it| has(&it) == input.contains(&it)),
                            "{command}: {step:?}"
                        );
                    }
                }
            }
        }
    }
    assert!(joins > 20);
}

const COUNTER: &str =
    "main() { var k, m; k = 0; m = 0; while (input) { k = k + 1; m = m + 2; } return 5; }";

#[test]
fn widening_shows_the_old_value_the_new_one_and_the_thresholds() {
    let (analysis, options) = settings("interval");
    let trace = Sample::new(COUNTER).trace(analysis, options, &"main".into());
    let words: Vec<_> = trace.steps.iter().filter_map(|it| it.widening_in_words()).collect();
    expect![[r#"
        {k ↦ [0, 1], m ↦ [0, 2]} ∇ {k ↦ [0, 2], m ↦ [0, 4]} = {k ↦ [0, 2], m ↦ [0, 5]}, with the thresholds {0, 1, 2, 5}
        {k ↦ [0, 2], m ↦ [0, 5]} ∇ {k ↦ [0, 3], m ↦ [0, 7]} = {k ↦ [0, 5], m ↦ [0, +∞]}, with the thresholds {0, 1, 2, 5}
        {k ↦ [0, 5]} ∇ {k ↦ [0, 6]} = {k ↦ [0, +∞]}, with the thresholds {0, 1, 2, 5}"#]].assert_eq(&words.join("\n"));
}

#[test]
fn without_widening_the_chain_does_not_end() {
    let (sample, (analysis, options)) = (Sample::new(COUNTER), settings("interval widening=none"));
    expect![[r#"
        var k, m                 {k ↦ [-∞, +∞], m ↦ [-∞, +∞]}
        k = 0                    {k ↦ [0, 0], m ↦ [-∞, +∞]}
        m = 0                    {k ↦ [0, 0], m ↦ [0, 0]}
        input                    {k ↦ [-∞, +∞], m ↦ [-∞, +∞]}
        k = k + 1                {k ↦ [-∞, +∞], m ↦ [-∞, +∞]}
        m = m + 2                {k ↦ [-∞, +∞], m ↦ [-∞, +∞]}
        return 5                 {k ↦ [-∞, +∞], m ↦ [-∞, +∞]}
        note: With `widening=none` the ascending chain in `main` did not end. The analysis stopped at its budget, and gave up what it knew at the heads of the loops that still grew.
    "#]].assert_eq(&sample.listing(crate::flow(analysis), options, false));
    let trace = sample.trace(analysis, options, &"main".into());
    let last = trace.steps.iter().rfind(|it| it.node == 4).unwrap();
    assert!(trace.is_cut && trace.steps.iter().all(|it| it.phase == Phase::Plain));
    assert_eq!(last.new.to_string(), "{k ↦ [0, 11], m ↦ [0, 22]}");
}

#[test]
fn a_polyhedron_grows_and_is_widened() {
    let (sample, (analysis, options)) = (Sample::new(COUNTER), settings("polyhedra"));
    let traced = sample.traced(analysis, options);
    let trace =
        traced["main"].trace(Some([id_at(0), id_at(1)]), &sample.names(&traced), &sample).unwrap();
    let shapes =
        trace.steps.iter().find(|it| it.phase == Phase::Widening).unwrap().shapes.clone().unwrap();
    let texts = [shapes.old_input, shapes.joined, shapes.input].map(|shape| {
        shape
            .iter()
            .map(|it| it.display(|&axis| ["k", "m"][axis].into()))
            .collect::<Vec<_>>()
            .join(", ")
    });
    expect![[r#"
        k == 0, m == 0
        k >= 0, k <= 1, 2*k - m == 0
        k >= 0, 2*k - m == 0"#]]
    .assert_eq(&texts.join("\n"));
}

#[test]
fn path_edges_summary_edges_and_edge_functions() {
    let sample = Sample::new("same(v) { return v; }\nmain() { var a; a = same(6); return a; }");
    let (analysis, options) = settings("copy-constant");
    let traced = sample.traced(analysis, options);
    let mut graph = traced["main"].exploded(&sample.names(&traced), &sample).unwrap();
    graph.link(&sample.constraints(&traced));
    expect![[r#"
        step | kind | edge | uses | from
        1 | path | ⟨entry main, 0⟩ ⇝ ⟨entry main, 0⟩ | (1)
        2 | path | ⟨entry main, 0⟩ ⇝ ⟨entry main, a⟩ by λv.⊤ | (1)
        3 | path | ⟨entry main, 0⟩ ⇝ ⟨var a, 0⟩ | (2) | ⟨entry main, 0⟩ ⇝ ⟨entry main, 0⟩; ⟨entry main, 0⟩ → ⟨var a, 0⟩
        4 | path | ⟨entry main, 0⟩ ⇝ ⟨var a, a⟩ by λv.⊤ | (2) | ⟨entry main, 0⟩ ⇝ ⟨entry main, 0⟩; ⟨entry main, 0⟩ → ⟨var a, a⟩ by λv.⊤
        5 | path | ⟨entry main, 0⟩ ⇝ ⟨call same(6), 0⟩ | (3) | ⟨entry main, 0⟩ ⇝ ⟨var a, 0⟩; ⟨var a, 0⟩ → ⟨call same(6), 0⟩
        6 | path | ⟨entry main, 0⟩ ⇝ ⟨call same(6), a⟩ by λv.⊤ | (3) | ⟨entry main, 0⟩ ⇝ ⟨var a, a⟩; ⟨var a, a⟩ → ⟨call same(6), a⟩
        7 | path | ⟨entry same, 0⟩ ⇝ ⟨entry same, 0⟩ | (4) | ⟨entry main, 0⟩ ⇝ ⟨call same(6), 0⟩; ⟨call same(6), 0⟩ → ⟨entry same, 0⟩
        8 | path | ⟨entry same, v⟩ ⇝ ⟨entry same, v⟩ | (4) | ⟨entry main, 0⟩ ⇝ ⟨call same(6), 0⟩; ⟨call same(6), 0⟩ → ⟨entry same, v⟩ by λv.6
        9 | path | ⟨entry same, 0⟩ ⇝ ⟨return v, 0⟩ | (8) | ⟨entry same, 0⟩ ⇝ ⟨entry same, 0⟩; ⟨entry same, 0⟩ → ⟨return v, 0⟩
        10 | path | ⟨entry same, v⟩ ⇝ ⟨return v, v⟩ | (8) | ⟨entry same, v⟩ ⇝ ⟨entry same, v⟩; ⟨entry same, v⟩ → ⟨return v, v⟩
        11 | path | ⟨entry same, v⟩ ⇝ ⟨return v, result⟩ | (8) | ⟨entry same, v⟩ ⇝ ⟨entry same, v⟩; ⟨entry same, v⟩ → ⟨return v, result⟩
        12 | path | ⟨entry same, 0⟩ ⇝ ⟨exit same, 0⟩ | (9) | ⟨entry same, 0⟩ ⇝ ⟨return v, 0⟩; ⟨return v, 0⟩ → ⟨exit same, 0⟩
        13 | path | ⟨entry same, v⟩ ⇝ ⟨exit same, v⟩ | (9) | ⟨entry same, v⟩ ⇝ ⟨return v, v⟩; ⟨return v, v⟩ → ⟨exit same, v⟩
        14 | path | ⟨entry same, v⟩ ⇝ ⟨exit same, result⟩ | (9) | ⟨entry same, v⟩ ⇝ ⟨return v, result⟩; ⟨return v, result⟩ → ⟨exit same, result⟩
        15 | summary | ⟨call same(6), 0⟩ ⇝ ⟨a = same(6), 0⟩ | (5) | ⟨call same(6), 0⟩ → ⟨entry same, 0⟩; ⟨entry same, 0⟩ ⇝ ⟨exit same, 0⟩; ⟨exit same, 0⟩ → ⟨a = same(6), 0⟩
        16 | path | ⟨entry main, 0⟩ ⇝ ⟨a = same(6), 0⟩ | (5) | ⟨entry main, 0⟩ ⇝ ⟨call same(6), 0⟩; ⟨call same(6), 0⟩ ⇝ ⟨a = same(6), 0⟩
        17 | summary | ⟨call same(6), 0⟩ ⇝ ⟨a = same(6), a⟩ by λv.6 | (5) | ⟨call same(6), 0⟩ → ⟨entry same, v⟩ by λv.6; ⟨entry same, v⟩ ⇝ ⟨exit same, result⟩; ⟨exit same, result⟩ → ⟨a = same(6), a⟩
        18 | path | ⟨entry main, 0⟩ ⇝ ⟨a = same(6), a⟩ by λv.6 | (5) | ⟨entry main, 0⟩ ⇝ ⟨call same(6), 0⟩; ⟨call same(6), 0⟩ ⇝ ⟨a = same(6), a⟩ by λv.6
        19 | path | ⟨entry main, 0⟩ ⇝ ⟨return a, 0⟩ | (6) | ⟨entry main, 0⟩ ⇝ ⟨a = same(6), 0⟩; ⟨a = same(6), 0⟩ → ⟨return a, 0⟩
        20 | path | ⟨entry main, 0⟩ ⇝ ⟨return a, a⟩ by λv.6 | (6) | ⟨entry main, 0⟩ ⇝ ⟨a = same(6), a⟩; ⟨a = same(6), a⟩ → ⟨return a, a⟩
        21 | path | ⟨entry main, 0⟩ ⇝ ⟨return a, result⟩ by λv.6 | (6) | ⟨entry main, 0⟩ ⇝ ⟨a = same(6), a⟩; ⟨a = same(6), a⟩ → ⟨return a, result⟩
        22 | path | ⟨entry main, 0⟩ ⇝ ⟨exit main, 0⟩ | (7) | ⟨entry main, 0⟩ ⇝ ⟨return a, 0⟩; ⟨return a, 0⟩ → ⟨exit main, 0⟩
        23 | path | ⟨entry main, 0⟩ ⇝ ⟨exit main, a⟩ by λv.6 | (7) | ⟨entry main, 0⟩ ⇝ ⟨return a, a⟩; ⟨return a, a⟩ → ⟨exit main, a⟩
        24 | path | ⟨entry main, 0⟩ ⇝ ⟨exit main, result⟩ by λv.6 | (7) | ⟨entry main, 0⟩ ⇝ ⟨return a, result⟩; ⟨return a, result⟩ → ⟨exit main, result⟩
    "#]].assert_eq(&text(&graph.table()));
}

#[test]
fn operators_and_gen_and_kill() {
    let sample = Sample::new("main(a, b) { a = a * b; return b - 1; }");
    let first_table = |command| {
        let (analysis, options) = settings(command);
        let (title, table) = sample.solve(analysis, options)["main"].tables(&sample).remove(0);
        format!("{title}\n{}", text(&table))
    };
    expect![[r#"
        a +̂ b
        +̂ | ⊥ | 0 | - | + | ⊤
        ⊥ | ⊥ | ⊥ | ⊥ | ⊥ | ⊥
        0 | ⊥ | 0 | - | + | ⊤
        - | ⊥ | - | - | ⊤ | ⊤
        + | ⊥ | + | ⊤ | + | ⊤
        ⊤ | ⊥ | ⊤ | ⊤ | ⊤ | ⊤

        a +̂ b, for some elements
        +̂ | ⊥ | 0 | -1 | 2 | ⊤
        ⊥ | ⊥ | ⊥ | ⊥ | ⊥ | ⊥
        0 | ⊥ | 0 | -1 | 2 | ⊤
        -1 | ⊥ | -1 | -2 | 1 | ⊤
        2 | ⊥ | 2 | 1 | 4 | ⊤
        ⊤ | ⊥ | ⊤ | ⊤ | ⊤ | ⊤

        gen and kill in main
        node | gen | kill
        0: entry | {} | {}
        1: a = a * b | {} | {a * b}
        2: return b - 1 | {b - 1} | {}
        3: exit | {} | {}
    "#]]
    .assert_eq(&["sign", "constant", "available"].map(first_table).join("\n"));
}

#[test]
fn a_lattice_is_whole_or_says_that_it_is_an_excerpt() {
    let lattice = |source| {
        let (sample, (analysis, options)) = (Sample::new(source), settings("available"));
        let universe = sample.solve(analysis, options)["main"].universe(&sample).unwrap();
        Hasse::of_sets(&universe, &universe.facts[..1], &[])
    };
    let whole = lattice("main(a, b) { a = a + b; b = a - b; return a * b > 2; }");
    assert_eq!((whole.elements.len(), whole.edges.len(), &whole.excerpt), (16, 32, &None));
    let top = whole.elements.iter().position(|it| it == "{}").unwrap();
    assert!(whole.edges.iter().all(|&(below, _)| below != top));
    let excerpt = lattice("main(a) { return a + 1 + 2 + 3 + 4 + 5 + 6; }").excerpt.unwrap();
    assert!(excerpt.starts_with("an excerpt: 16 of 64 sets"), "{excerpt}");
}

#[test]
fn alpha_and_gamma() {
    let sample = Sample::new(
        "main() { var k, d; k = 0; while (k < 3) { k = k + 1; d = k - k; } return 0; }",
    );
    let table = |command| {
        let (analysis, options) = settings(command);
        let solved = sample.solve(analysis, options);
        let found = Abstraction::of(&sample, &"main".into(), 5, &*solved["main"], &sample).unwrap();
        format!("{}best: {}\n", text(&found.table()), found.is_best)
    };
    expect![[r#"
        variable | runs reach | α of that | analysis | γ of that
        k | {1, 2, 3} | + | ⊤ | ℤ
        d | {0} | 0 | ⊤ | ℤ
        best: false

        variable | runs reach | α of that | analysis | γ of that
        k | {1, 2, 3} | [1, 3] | [1, 3] | {1, 2, 3}
        d | {0} | [0, 0] | [-2, 2] | {-2, -1, 0, 1, 2}
        best: false

        variable | runs reach | α of that | analysis | γ of that
        k | {1, 2, 3} |  |  | {1, 2, 3}
        d | {0} |  |  | {0}
        together |  | {k >= 1, k <= 3, d == 0} | {k >= 1, k <= 3, d == 0}
        best: true
    "#]]
    .assert_eq(&["sign", "interval branches", "polyhedra branches"].map(table).join("\n"));
}

#[test]
fn records_show_no_tokens_and_fields_no_temporaries() {
    let sample =
        Sample::new("var x, p, r, s;\np = alloc {f: null};\n(*p).f = &x;\nr = *p;\ns = r;");
    expect![[r#"
        step | what happens | uses | effect
        1 | line 2: alloc@2 ∈ ⟦p⟧ | (1) | ⟦p⟧ gains {alloc@2}
        2 | line 3: x ∈ ⟦&x⟧ | (2) | ⟦&x⟧ gains {x}
        3 | line 3: c ∈ ⟦p⟧ ⟹ ⟦&x⟧ ⊆ ⟦c.f⟧, for each cell c | (3) | waits for its condition
        4 | line 4: c ∈ ⟦p⟧ ⟹ ⟦c⟧ ⊆ ⟦r⟧, for each cell c | (4) | waits for its condition
        5 | line 5: ⟦r⟧ ⊆ ⟦s⟧ | (5) | new edge ⟦r⟧ ⊆ ⟦s⟧
        6 | ⟦&x⟧ passes its tokens on; worklist [p]
        7 | ⟦p⟧ passes its tokens on; worklist []
        8 | line 4: alloc@2 ∈ ⟦p⟧, so ⟦alloc@2⟧ ⊆ ⟦r⟧ | (4) | new edge ⟦alloc@2⟧ ⊆ ⟦r⟧
        9 | line 3: alloc@2 ∈ ⟦p⟧, so ⟦&x⟧ ⊆ ⟦alloc@2.f⟧ | (3) | new edge ⟦&x⟧ ⊆ ⟦alloc@2.f⟧; ⟦alloc@2.f⟧ gains {x}, from ⟦&x⟧
        10 | ⟦alloc@2.f⟧ passes its tokens on; worklist []
        11 | line 4: the record in alloc@2 is copied to r, and its field to r.f | (4) | new edge ⟦alloc@2.f⟧ ⊆ ⟦r.f⟧; ⟦r.f⟧ gains {x}, from ⟦alloc@2.f⟧
        12 | line 5: the record in alloc@2 is copied to s, and its field to s.f | (5) | new edge ⟦alloc@2.f⟧ ⊆ ⟦s.f⟧; ⟦s.f⟧ gains {x}, from ⟦alloc@2.f⟧
        13 | line 5: the record in r is copied to s, and its field to s.f | (5) | new edge ⟦r.f⟧ ⊆ ⟦s.f⟧
        14 | ⟦r.f⟧ passes its tokens on; worklist [s.f]
        15 | ⟦s.f⟧ passes its tokens on; worklist []
    "#]].assert_eq(&text(&sample.derive("andersen").table()));
}

#[test]
fn a_conditional_constraint_fires() {
    let sample = Sample::new("pass(v) { return v; }\nmain() { var g, h;\ng = pass;\nh = g(g); }");
    let tables = ["cfa", "andersen solver=datalog"].map(|it| text(&sample.derive(it).table()));
    expect![[r#"
        step | what happens | uses | effect
        1 | line 3: pass ∈ ⟦g⟧ | (1) | ⟦g⟧ gains {pass}
        2 | line 4: pass ∈ ⟦g⟧ ⟹ ⟦g⟧ ⊆ ⟦v⟧ ∧ ⟦v⟧ ⊆ ⟦g(g)⟧ | (2) | waits for its condition
        3 | line 4: ⟦g(g)⟧ ⊆ ⟦h⟧ | (3) | new edge ⟦g(g)⟧ ⊆ ⟦h⟧
        4 | ⟦g⟧ passes its tokens on; worklist []
        5 | line 4: pass ∈ ⟦g⟧, so ⟦g⟧ ⊆ ⟦v⟧ ∧ ⟦v⟧ ⊆ ⟦g(g)⟧ | (2) | new edge ⟦g⟧ ⊆ ⟦v⟧; ⟦v⟧ gains {pass}, from ⟦g⟧; new edge ⟦v⟧ ⊆ ⟦g(g)⟧
        6 | ⟦v⟧ passes its tokens on; worklist [] | (2) | ⟦g(g)⟧ gains {pass}, from ⟦v⟧
        7 | ⟦g(g)⟧ passes its tokens on; worklist [] | (3) | ⟦h⟧ gains {pass}, from ⟦g(g)⟧
        8 | ⟦h⟧ passes its tokens on; worklist []

        step | what happens | uses | effect
        1 | line 1: parameter(pass, 0, v), returns(pass, 1, v) | (1)
        2 | line 2: returns(main, 0, main.result) | (2)
        3 | line 3: points_to(g, pass) | (3) | ⟦g⟧ gains {pass}
        4 | line 4: indirect_call(call#1, g, 1), argument(call#1, 0, g), call_result(call#1, g(g)) | (4)
        5 | line 4: copy(h, g(g)) | (5) | new edge ⟦g(g)⟧ ⊆ ⟦h⟧
        6 | round 1
        7 | direct_call(call#1, pass, 1) ← indirect_call(call#1, g, 1), points_to(g, pass) | (7)
        8 | round 2
        9 | calls(call#1, pass, v) ← direct_call(call#1, pass, 1), returns(pass, 1, v) | (8)
        10 | round 3
        11 | copy(v, g) ← calls(call#1, pass, v), argument(call#1, 0, g), parameter(pass, 0, v) | (9) | new edge ⟦g⟧ ⊆ ⟦v⟧
        12 | copy(g(g), v) ← calls(call#1, pass, v), call_result(call#1, g(g)) | (10) | new edge ⟦v⟧ ⊆ ⟦g(g)⟧
        13 | round 4
        14 | points_to(v, pass) ← copy(v, g), points_to(g, pass) | (6) | ⟦v⟧ gains {pass}
        15 | round 5
        16 | points_to(g(g), pass) ← copy(g(g), v), points_to(v, pass) | (6) | ⟦g(g)⟧ gains {pass}
        17 | round 6
        18 | points_to(h, pass) ← copy(h, g(g)), points_to(g(g), pass) | (6) | ⟦h⟧ gains {pass}
    "#]].assert_eq(&tables.join("\n"));
}

#[test]
fn unification_ends_at_the_clash() {
    let sample = Sample::new("var p, n;\np = alloc n;\nn = 1;\np = n;\nn = 2;");
    let functions: Vec<_> = sample.functions.iter().map(|it| (&it.name, &*it.body)).collect();
    let trace = tip_analyses::derive_types(&functions, &sample);
    expect![[r#"
        step | what happens | uses | effect
        1 | line 1: ⟦main⟧ = () -> int | (1) | ⟦main⟧ merged into () -> int
        2 | line 2: ⟦alloc n⟧ = ↑⟦n⟧ | (2) | ⟦alloc n⟧ merged into ↑⟦n⟧
        3 | line 2: ⟦p⟧ = ⟦alloc n⟧ | (3) | ⟦p⟧ merged into ↑⟦n⟧
        4 | line 3: ⟦1⟧ = int | (4) | ⟦1⟧ merged into int
        5 | line 3: ⟦n⟧ = ⟦1⟧ | (5) | ⟦n⟧ merged into int
        6 | line 4: ⟦p⟧ = ⟦n⟧ | (6) | clash: ↑int and int cannot be equal, so the program has no typing
    "#]].assert_eq(&text(&trace.table()));
    let parents = trace.forest();
    let parent = |label| {
        parents[trace.nodes.iter().position(|it| it.label == label).unwrap()]
            .map(|it| trace.term(it))
    };
    assert_eq!((parent("n"), parent("int")), (Some("int".into()), None));
}

#[test]
fn broken_programs_have_derivations_too() {
    for (seed, sample) in samples(12) {
        let sample = Sample::new(
            &(0..6).fold(sample.text, |text, round| tip_generator::edit(seed * 6 + round, &text)),
        );
        let functions: Vec<_> = sample.functions.iter().map(|it| (&it.name, &*it.body)).collect();
        let commands = [
            "calls",
            "andersen context=object:1",
            "andersen solver=datalog",
            "escape pointers=steensgaard",
            "cfa",
        ];
        for trace in commands
            .map(|it| sample.derive(it))
            .into_iter()
            .chain([tip_analyses::derive_types(&functions, &sample)])
        {
            assert!(trace.steps.first().is_none_or(|it| it.starts_group()), "{}", sample.text);
            assert!(trace.uses().into_iter().flatten().all(|it| it < trace.constraints.len()));
        }
        let (analysis, options) =
            settings(["taint implicit-flows", "copy-constant", "uninitialized"][seed as usize % 3]);
        let traced = sample.traced(analysis, options);
        for solved in traced.values().take(1) {
            let graph = solved.exploded(&sample.names(&traced), &sample).unwrap();
            assert_eq!(graph.table().rows.len(), graph.steps.len());
        }
    }
}
