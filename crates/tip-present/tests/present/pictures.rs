//! What each view draws, read from its DOT.

use expect_test::{Expect, expect};
use tip_generator::Config;
use tip_ide::Document;
use tip_ide::settings::Choices;
use tip_present::{Format, Question, View, handout, slide};

fn document(text: &str) -> Document {
    Document::new("a.tip", text.into(), Choices::default(), Choices::default())
}

fn draw(view: View, format: Format, text: &str) -> Result<String, String> {
    let question = Question { view: Some(view), ..Question::default() };
    slide(document(text).current(), &question, format).map(|(text, _)| text)
}

fn check(view: View, text: &str, expected: Expect) {
    let dot = draw(view, Format::Dot, text).unwrap();
    let parts = dot.lines().filter(|line| line.starts_with("  n") && !line.starts_with("  node"));
    expected.assert_eq(&parts.map(|line| format!("{}\n", line.trim())).collect::<String>());
}

#[test]
fn a_cfg_has_the_states_and_names_its_branches() {
    let text = "// tip: analysis=sign\nmain() { var i; i = 1; while (input) i = i + 1; return i; }";
    check(
        View::Cfg,
        text,
        expect![[r#"
            n0 [label="entry\ni: ⊤", style=rounded];
            n1 [label="var i\ni: ⊤"];
            n2 [label="i = 1\ni: +"];
            n3 [label="input\ni: +", shape=octagon];
            n4 [label="i = i + 1\ni: +"];
            n5 [label="return i\ni: +"];
            n6 [label="exit\ni: +", style=rounded];
            n0 -> n1;
            n1 -> n2;
            n2 -> n3;
            n3 -> n4 [label="true"];
            n3 -> n5 [label="false"];
            n4 -> n3;
            n5 -> n6;
        "#]],
    );
}

#[test]
fn an_icfg_links_a_call_to_its_callee() {
    check(
        View::Icfg,
        "// tip: analysis=live\nf(x) { return x; } main() { return f(1); }",
        expect![[r#"
            n0 [label="entry main\n{}", style=rounded];
            n1 [label="call f(1)"];
            n2 [label="return f(1)\n{}"];
            n3 [label="exit main\n{}", style=rounded];
            n4 [label="entry f\nx", style=rounded];
            n5 [label="return x\nx"];
            n6 [label="exit f\n{}", style=rounded];
            n1 -> n2 [style=dotted];
            n0 -> n1;
            n2 -> n3;
            n4 -> n5;
            n5 -> n6;
            n1 -> n4 [style=dashed];
            n6 -> n2 [style=dashed];
        "#]],
    );
}

#[test]
fn the_call_graph_resolves_function_values() {
    check(
        View::Calls,
        "f() { return f(); } main() { var g; g = f; return g(); }",
        expect![[r#"
        n0 [label="f", style=rounded];
        n1 [label="main", style=rounded];
        n0 -> n0;
        n1 -> n0;
    "#]],
    );
}

#[test]
fn a_field_is_an_edge_of_its_record() {
    let text = "main() { var p, x;\np = alloc {next: &x};\nreturn 0; }";
    check(
        View::PointsTo,
        text,
        expect![[r#"
        n0 [label="main.p"];
        n1 [label="alloc@2", style=rounded];
        n2 [label="main.x"];
        n0 -> n1;
        n1 -> n2 [label="next"];
    "#]],
    );
}

#[test]
fn a_variable_points_somewhere_in_each_context() {
    let text = "keep(p) {}\nmain() { var a, b;\nkeep(&a);\nkeep(&b); }";
    check(
        View::PointsTo,
        &format!("{text} // tip: analysis=andersen context=call:1"),
        expect![[r#"
            n0 [label="keep.p[main@3]"];
            n1 [label="main.a"];
            n2 [label="keep.p[main@4]"];
            n3 [label="main.b"];
            n0 -> n1;
            n2 -> n3;
        "#]],
    );
}

#[test]
fn unified_cells_share_a_box() {
    let text = "// tip: analysis=steensgaard\nmain() { var a, b, p; p = &a; p = &b; return 0; }";
    check(
        View::Constraints,
        text,
        expect![[r#"
            n0 [label="p"];
            n1 [label="a\n= b"];
            n0 -> n1;
        "#]],
    );
}

#[test]
fn both_assignments_reach_the_use() {
    check(
        View::DefUse,
        "main() { var x; x = 1; if (input) x = 2; return x; }",
        expect![[r#"
        n0 [label="x = 1"];
        n1 [label="x = 2"];
        n2 [label="return x"];
        n0 -> n2;
        n1 -> n2;
    "#]],
    );
}

#[test]
fn the_flat_lattice_takes_in_the_program_s_constant() {
    let text = "// tip: analysis=constant\nmain() { var x; x = 42;\nreturn x; }";
    check(
        View::Lattice,
        text,
        expect![[r#"
        n0 [label="⊥", style=rounded];
        n1 [label="…", style=rounded];
        n2 [label="-1", style=rounded];
        n3 [label="0", style=rounded];
        n4 [label="1", style=rounded];
        n5 [label="42", style=rounded, peripheries=2];
        n6 [label="…", style=rounded];
        n7 [label="⊤", style=rounded];
        n1 -> n0;
        n2 -> n0;
        n3 -> n0;
        n4 -> n0;
        n5 -> n0;
        n6 -> n0;
        n7 -> n1;
        n7 -> n2;
        n7 -> n3;
        n7 -> n4;
        n7 -> n5;
        n7 -> n6;
    "#]],
    );
}

#[test]
fn the_plane_has_a_dot_for_each_pair_that_a_run_reaches() {
    let text =
        "main() { var i, j; i = 0; j = 0;\nwhile (i < 3)\n{ i = i + 1; j = j + 2; } return j; }";
    let question = Question { view: Some(View::Plane), line: 2, ..Question::default() };
    let (svg, _) = slide(document(text).current(), &question, Format::Svg).unwrap();
    // One more dot is the legend's.
    assert_eq!((svg.matches("<circle").count(), svg.matches("<polygon").count()), (4 + 1, 3));
}

#[test]
fn operators_stay_text() {
    let text = "main() { var lt, p; p = &lt; if (1 < 2) lt = 1; return 0; }";
    let svg = draw(View::Cfg, Format::Svg, text).unwrap();
    assert!(svg.contains(">1 &lt; 2<") && svg.contains(">p = &amp;lt<"), "{svg}");
    assert!(draw(View::Cfg, Format::Dot, text).unwrap().contains("p = &amp;lt"));
}

#[test]
fn a_comment_cannot_end_a_handout_s_script() {
    let ends =
        |text: &str| handout("a.tip", document(text).current()).0.matches("</script").count();
    assert_eq!(ends("// </script>\nmain() { return 0; }"), ends(""));
}

#[test]
fn every_view_of_any_program_is_drawn_the_same_each_time() {
    let analyses = [
        "interval",
        "andersen",
        "steensgaard",
        "live",
        "points-to",
        "types",
        "copy-constant",
        "sign context=call:1",
        "values",
        "cfa",
    ];
    for (seed, analysis) in (0..).zip(analyses) {
        let program = tip_generator::program(seed, &Config { statements: 5, ..Config::default() });
        let program = if seed % 2 == 0 { program } else { tip_generator::edit(seed, &program) };
        let text = format!("// tip: analysis={analysis}\n{program}");
        for view in View::ALL {
            let [first, second] = [(); 2].map(|()| draw(view, Format::Svg, &text));
            assert_eq!(first, second, "{view:?} of seed {seed}");
            assert!(!first.is_ok_and(|svg| svg.contains("NaN")), "{view:?} of seed {seed}");
        }
    }
}

#[test]
fn edges_are_named_by_the_whole_condition() {
    for condition in ["!(a && b)", "!(a || b)", "!(a && !(b || a))", "b && !(a || b)"] {
        let text = format!("main(a, b) {{ if ({condition}) output 1; else output 2; }}");
        let dot = draw(View::Cfg, Format::Dot, &text).unwrap();
        assert!(dot.contains(r#"n1 -> n2 [label="true"]"#), "{dot}");
        assert!(dot.contains(r#"n1 -> n3 [label="false"]"#), "{dot}");
    }
}

#[test]
fn a_function_is_found_on_a_line_that_it_shares() {
    let dot = draw(View::Cfg, Format::Dot, "f() { return 1; } main() { return f(); }").unwrap();
    assert!(dot.contains("return f()") && !dot.contains("return 1"), "{dot}");
}

#[test]
fn a_node_reads_as_it_runs() {
    let text = "main(n, i) { for (i : 0 .. n ? 3 : 4 by n - 1) output -(-i); }";
    let dot = draw(View::Cfg, Format::Dot, text).unwrap();
    for node in ["i < (n ? 3 : 4)", "i = i + (n - 1)", "output -(-i)"] {
        assert!(dot.contains(node), "{node} in {dot}");
    }
}

#[test]
fn a_node_shows_what_it_changes_and_what_is_pinned() {
    let text = "// tip: analysis=constant\nmain() { var a, b, c; a = 1; b = 2; c = a + b; }";
    let question =
        Question { view: Some(View::Cfg), pins: vec!["a".into()], ..Question::default() };
    let (dot, _) = slide(document(text).current(), &question, Format::Dot).unwrap();
    assert!(dot.contains(r#""c = a + b\na = 1, c = 3""#), "{dot}");
    let question = Question { pins: vec!["d".into()], ..question };
    let refusal = slide(document(text).current(), &question, Format::Dot).unwrap_err();
    assert_eq!(refusal, "there is no variable `d` here; choose from a, b, c");
}

#[test]
fn a_long_set_shows_what_it_gains_and_loses() {
    let text =
        "// tip: analysis=initialized\nmain(altitude, latitude, longitude) { var v; v = 1; }";
    let question = Question { view: Some(View::Cfg), is_whole: Some(false), ..Question::default() };
    let (dot, _) = slide(document(text).current(), &question, Format::Dot).unwrap();
    assert!(dot.contains(r#""v = 1\ngains v""#), "{dot}");
}

#[test]
fn short_sets_stay_whole_beside_the_cases_of_a_file() {
    let text =
        "// tip: analysis=file branches\nmain(a, b) { output 1; if (a) open(); if (b) output 2; }";
    let question = Question { view: Some(View::Cfg), is_whole: Some(false), ..Question::default() };
    let (dot, _) = slide(document(text).current(), &question, Format::Dot).unwrap();
    assert!(dot.contains(r#""output 1\nclosed""#) && dot.contains("a ≠ 0"), "{dot}");
}

#[test]
fn the_forest_has_a_tree_for_each_class() {
    check(
        View::Unification,
        "// tip: analysis=types\nmain() { var p; p = alloc 1; return *p; }",
        expect![[r#"
            n0 [label="⟦main⟧"];
            n1 [label="() -> ⟦*p⟧", style=rounded];
            n2 [label="⟦*p⟧"];
            n3 [label="int", style=rounded];
            n4 [label="⟦1⟧"];
            n5 [label="⟦alloc 1⟧"];
            n6 [label="↑⟦1⟧", style=rounded];
            n7 [label="⟦p⟧"];
            n8 [label="↑⟦*p⟧", style=rounded];
            n0 -> n1;
            n2 -> n3;
            n4 -> n3;
            n5 -> n6;
            n6 -> n8;
            n7 -> n6;
        "#]],
    );
}

#[test]
fn the_supergraph_has_path_edges_and_a_summary_edge() {
    let text =
        "// tip: analysis=uninitialized\nid(v) { return v; } main() { var u; return id(u); }";
    let dot = draw(View::Supergraph, Format::Dot, text).unwrap();
    let id = |name: &str| {
        dot.lines().find(|it| it.contains(name)).unwrap().split_whitespace().next().unwrap()
    };
    let (from, to) = (id("call id(u), u"), id("return id(u), result"));
    assert!(dot.contains(&format!("{from} -> {to} [style=bold]")), "{dot}");
    assert!(dot.contains(&format!("{} -> {to} [color=gray", id("entry main, 0"))), "{dot}");
}

#[test]
fn an_operator_is_a_table() {
    let dot = draw(View::Operators, Format::Dot, "// tip: analysis=sign\nmain() {}").unwrap();
    let row = |texts: &str| texts.split(' ').map(|it| format!("<td>{it}</td>")).collect::<String>();
    assert!(dot.contains(&row("*̂ ⊥ 0 - + ⊤")) && dot.contains(&row("- ⊥ 0 + - ⊤")), "{dot}");
}

#[test]
fn a_view_that_the_analysis_lacks_says_who_has_it() {
    for (view, other) in
        [(View::Supergraph, "`taint`"), (View::Unification, "`types`"), (View::Operators, "`sign`")]
    {
        let refusal =
            draw(view, Format::Svg, "// tip: analysis=cfa\nmain() { return 0; }").unwrap_err();
        assert!(refusal.starts_with("`cfa`") && refusal.contains(other), "{refusal}");
    }
}
