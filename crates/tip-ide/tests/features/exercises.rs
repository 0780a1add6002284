//! In a sheet here, the remark after an answer is the verdict that it should get.

use expect_test::{Expect, expect};
use tip_analyses::marking::Verdict;
use tip_analyses::{ANALYSES, Analysis, Kind};
use tip_generator::{Config, seeds};
use tip_ide::{ChangeKind, Code};
use tip_syntax::{Span, answer_comments};

use crate::formatting::formatted;
use crate::open;

#[track_caller]
fn check(sheet: &str) {
    let marked = open(sheet).current().marked_answers();
    assert_eq!(marked.len(), sheet.matches("//?").count());
    for answer in marked {
        let line = sheet.lines().nth(answer.line - 1).unwrap();
        let wanted = line.rsplit("// ").next().unwrap();
        assert_eq!(answer.mark.verdict.name(), wanted, "{line}: {}", answer.mark.message);
    }
}

/// Tries each answer in place of `$`: the correct ones, then the imprecise, wrong and unreadable ones.
#[track_caller]
fn check_each(sheet: &str, answers: [&[&str]; 4]) {
    for (answers, verdict) in answers.iter().zip(["correct", "imprecise", "wrong", "unreadable"]) {
        for answer in *answers {
            check(&sheet.replace('$', &format!("//? {answer} // {verdict}")));
        }
    }
}

fn check_messages(sheet: &str, expected: Expect) {
    let marked = open(sheet).current().marked_answers();
    let lines = marked.iter().map(|it| format!("{}: {}\n", it.line, it.mark.message));
    expected.assert_eq(&lines.collect::<String>());
}

#[test]
fn says_what_is_amiss_and_names_the_constraint() {
    check_messages(
        "// tip: analysis=sign exercise
         a = 7;      //? a: +
         b = 0 - a;  //? a: +, b: top
         c = a * b;  //? c: +
         d = c;      //? d: +
         e = d;      //? d: -, e: _
         f = e;      //?
         g = f;      //? g: negative
         h = g;      //? q: +
                     //? a: +",
        expect![[r#"
            2: correct
            3: `b: top` is sound, but not the least solution
            4: `c: +` breaks constraint (4) ⟦c = a * b⟧ = ⟦b = 0 - a⟧[c ↦ a *̂ b]
            5: `d: +` breaks constraint (5) ⟦d = c⟧ = ⟦c = a * b⟧[d ↦ c]; it builds on line 4, which is wrong too
            6: there is no value yet for `e`
            7: there is no answer yet
            8: this answer cannot be read: `negative` is not in the lattice, which has `⊥`, `+`, `-`, `0`, `⊤`
            9: this answer cannot be read: the state has no `q`
            10: this answer cannot be marked: no statement or condition is on its line
        "#]],
    );
    check_messages(
        "// tip: analysis=live exercise ascii
         main(a, b) {     //? {a, b}
           output a;      //? {b}
           output b;      //? {a, b}
           return 0;      //? {a
         }",
        expect![[r#"
            2: correct
            3: `{b}` breaks constraint (2) [output a] = [output b] union {a}; it has 1 member too few
            4: `{a, b}` is sound, but not the least solution; it has 1 member too many
            5: this answer cannot be read: a `{` is not closed
        "#]],
    );
    check_messages(
        "// tip: analysis=interval widening=standard narrowing=0 exercise
         i = 0;
         while (i < 9) i = 1; //? i: [0, 1]
         output i;            //? i: top",
        expect![[r#"
            3: `i: [0, 1]` does not cover what the analysis finds with widening for constraint (3) ⟦i < 9⟧ = ⟦i = 0⟧ ⊔ ⟦i = 1⟧
            4: `i: top` is sound, but less precise than what the analysis finds with widening
        "#]],
    );
    check_messages(
        "// tip: analysis=andersen\np = null; //? p: {}",
        expect![[r#"
        2: this answer cannot be marked: `andersen` has no state at each node, as `sign` and `live` have
    "#]],
    );
    check_messages(
        "// tip: analysis=sign\nmain() {\n  var x; //? x: top\n  x = ;\n}",
        expect![[r#"
        3: this answer cannot be marked: `main` has a syntax or name error
    "#]],
    );
}

#[test]
fn reads_values_in_any_spelling_order_and_spacing() {
    check_each(
        "// tip: analysis=sign\nu = input; p = 1;\nn = 0 - p; $",
        [
            &["n: -", "n:-,p:+", "{p ↦ +, u ↦ ⊤, n ↦ -}", "[n -> -; u |-> Top]", "n\u{a0}= −"],
            &["n: ⊤", "n: -, p: top"],
            &["n: 0", "n: bot", "u: +", "n: top, p: -", "unreachable", "n: +, p: _"],
            &["n: -1", "n", "n: -, n: -", "m: -", "n: - p: +", "n: -}", "n: ?"],
        ],
    );
    check_each(
        "// tip: analysis=extended-sign\nb = input > 0; $",
        [&["b: 0+"], &["b: top"], &["b: 1", "b: +", "b: 0-"], &["b: 2"]],
    );
    check_each(
        "// tip: analysis=constant\nx = 0 - 100000000000000000000; $",
        [&["x = -100000000000000000000"], &["x: ⊤"], &["x = 7", "x: ⊥"], &["x: -", "x: [1, 2]"]],
    );
    check_each(
        "// tip: analysis=interval branches\nk = 3; i = input;\nif (i > 4)\n  j = i; $",
        [
            &["j ∈ [5, +∞]", "j in[5,inf]", "j: [5, ∞), k = 3", "k: [3,3], i in [5, +inf]"],
            &["j: [0, inf]", "j: top", "j: [-inf, inf]", "k: [-3, 30]"],
            &["j: [5, 9]", "j: [6, inf]", "k: [-inf, 2]", "k: bot"],
            &["j: [9, 5]", "j: [5]", "j: +"],
        ],
    );
    check_each(
        "// tip: analysis=null\np = null; $",
        [&["p: maybe-null"], &["p: maybe-uninitialized", "p: top"], &["p: non-null"], &["p: nil"]],
    );
    check_each(
        "// tip: analysis=copy-constant\nx = 2;\ny = x; $",
        [&["y = 2"], &["y: top"], &["y = 3"], &["y: +"]],
    );
}

#[test]
fn orders_sets_as_their_analysis_does() {
    check_each(
        "// tip: analysis=live\nmain(a, b, c) {\n  c = a + b; $\n  return c;\n}",
        [&["{a, b}", "b,a"], &["{a, b, c}", "top"], &["{a}", "{a, c}", "∅", "⊥"], &["{d}", "a: +"]],
    );
    check_each(
        "// tip: analysis=available\nmain(a, b) {\n  output a + b; output a * b; a = 1; output b * b;\n  output a - b; $\n}",
        [
            &["{a - b, b * b}", "{(b*b), a-b}"],
            &["{a - b}", "{}"],
            &["{a-b, b*b, a+b}"],
            &["{b - a}"],
        ],
    );
    check_each(
        "// tip: analysis=reaching\nx = 1;\nx = 2; $",
        [&["{x@3}", "x @ 3"], &["{x@2, x@3}"], &["{x@2}"], &["{x@4}", "{x}"]],
    );
    check_each(
        "// tip: analysis=uninitialized\nmain() {\n  var x, y;\n  x = 1; $\n}",
        [&["{y}"], &["{x, y}"], &["{}", "unreachable"], &["{z}"]],
    );
    check_each(
        "// tip: analysis=file branches\nf = input;\nif (f) open();\noutput 1; $\nif (f) close();",
        [
            &["{f ≠ 0 ↦ {open}, f = 0 ↦ {closed}}", "f == 0 -> {closed}, f != 0 -> {open}"],
            &["{open, closed}", "{f != 0 -> {open}, f = 0 -> {open, closed}}"],
            &["{open}", "{f = 0 -> {open}, f != 0 -> {closed}}"],
            &["{ajar}"],
        ],
    );
}

#[test]
fn orders_alternatives_by_inclusion() {
    check_each(
        "// tip: analysis=points-to\nx = 1; y = 2;\np = alloc 0;\nif (input) p = &x;\noutput 1; $",
        [
            &["p → {alloc@3, main.x}", "p -> {x, alloc@3}, y: {}"],
            &["p: {x, y, alloc@3}"],
            &["p: {x}"],
            &["p: +", "q: {}"],
        ],
    );
    check_each(
        "// tip: analysis=values\nx = input > 0; $",
        [
            &["x ∈ [0, 1]", "x: {1, 0}"],
            &["x: top", "x: [0, 1] or uninitialized"],
            &["x = 1"],
            &["x: +"],
        ],
    );
    check_each(
        "// tip: analysis=collecting\nfor (i : 0 .. 3)\n  x = 2 * i; $",
        [&["x ∈ {4, 2, 0}"], &["x: [0, 4]", "x: {0, 2, 4, ...}"], &["x: {0, 2}"], &["x: {0 2}"]],
    );
}

#[test]
fn orders_relations_by_implication() {
    for analysis in ["octagon", "polyhedra"] {
        check_each(
            &format!(
                "// tip: analysis={analysis}\nx = input; assert(x >= 0 && x < 9);\ny = x + 1; $"
            ),
            [
                &[
                    "{x - y == -1, x >= 0, x <= 8}",
                    "y = x + 1 ∧ 0 < y ≤ 9",
                    "x ∈ [0, 8], 2y == 2*x + 2",
                ],
                &["{}", "top", "x < y", "y == x + 1, x >= 0", "x + 3*y <= 35"],
                &["x == y", "y == x + 1, x >= 1", "x + 3*y <= 34", "unreachable", "1 <= 0"],
                &["x * y <= 3", "x != y", "z >= 0", "x <=", "x", "x =< 3"],
            ],
        );
    }
}

#[test]
fn tells_contexts_apart() {
    let program =
        "neg(a) {\n  a = 0 - a; $\n  return a;\n}\nmain() {\n  output neg(1);\n  output neg(0);\n}";
    check_each(
        &format!("// tip: analysis=sign context=call:1\n{program}"),
        [
            &["[main@7] a: - | [main@8] a = 0", "[main@8] a: 0", "a: top"],
            &["[main@7 or main@8] a: top"],
            &["[main@7] a: 0 | [main@8] a: 0", "a: -"],
            &["[main@9] a: 0"],
        ],
    );
    let functional = format!("// tip: analysis=sign context=functional\n{program}");
    check_each(
        &functional,
        [&["[a ↦ +] a: - | [{a: 0}] a: 0"], &[], &["[a -> +] a: +"], &["[a: -] a: +"]],
    );
    check_messages(
        &format!(
            "// tip: analysis=sign context=call:1\n{}",
            program.replace('$', "//? [main@8] a: -")
        ),
        expect![[r#"
            3: in context `main@8`, `a: -` breaks constraint (4) ⟦a = 0 - a⟧(main@8) = ⟦entry neg⟧(main@8)[a ↦ 0 -̂ a]
        "#]],
    );
}

#[test]
fn an_answer_is_for_the_first_node_on_its_line() {
    check(
        "// tip: analysis=constant branches
         main(n) { var x, y;   //? n: top, x: top // correct
           x = 1; x = 2;       //? x = 1 // correct
           y = x +
             3;                //? y = 5 // correct
           if (y < 0)          /* //! */ //? y = 5 // correct
             x = 9;            //? unreachable // correct
           if (y < 0)
             x = 9;            //? x: bot // correct
           if (y < 0)
             x = 9;            //? x = 9 // imprecise
           return y + 1;       //? result = 6 // correct
         }                     //? x = 2 // correct",
    );
}

const SHEET: &str =
    "main() {\n  var x, unused;\n  x = 6 * 7; //? x: _\n  x = x / 0; //? x = 0\n  return x;\n}";

#[test]
fn no_view_gives_a_value_away() {
    for analysis in ANALYSES {
        let text = format!("// tip: analysis={} exercise\n{SHEET}", analysis.name);
        let document = open(&text);
        let (snapshot, all) = (document.current(), Span::new(0, text.len()));
        let diagnostics = snapshot.diagnostics().list;
        assert!(diagnostics.iter().all(|it| it.code.name().ends_with("-answer")));
        let mut shown = snapshot.lens_titles(&snapshot.functions().collect::<Vec<_>>());
        shown.extend(diagnostics.into_iter().map(|it| it.message));
        shown.extend(snapshot.hints(0, 9).into_iter().map(|it| it.text));
        shown.extend(snapshot.quick_fixes(all).into_iter().map(|it| it.title));
        for offset in 0..text.len() {
            assert_eq!(snapshot.rewrites(Span::empty(offset)), []);
            shown.extend(snapshot.hover(offset).map(|it| it.markdown));
        }
        let shown = shown.join("\n");
        for secret in ["42", "x: +", "| before |", "Value", "proved", "divi", ": int"] {
            assert!(!shown.contains(secret), "{} shows {secret}: {shown}", analysis.name);
        }
    }
}

#[test]
fn marks_show_as_hints_diagnostics_and_a_score() {
    let shown = |settings: &str| {
        let document =
            open(&format!("// tip: analysis=constant {settings}\n{}", SHEET.replace('_', "42")));
        let snapshot = document.current();
        let hints = snapshot.hints(0, 9).into_iter().map(|it| it.text).collect::<Vec<_>>();
        let codes = snapshot.diagnostics().list.iter().map(|it| it.code).collect::<Vec<_>>();
        (
            hints.join(", "),
            codes,
            snapshot.lens_titles(&[snapshot.function("main").unwrap()]).concat(),
        )
    };
    let score = "exercise: 1 of 2 answers correct".into();
    assert_eq!(
        shown("exercise"),
        ("✓ correct, ≈ imprecise".into(), vec![Code::ImpreciseAnswer], score)
    );
    assert_eq!(
        shown("exercise hints=off messages=off"),
        (String::new(), vec![], "exercise: 2 answers".into())
    );
    assert!(!shown("").1.contains(&Code::ImpreciseAnswer));
}

#[test]
fn the_formatter_leaves_everything_on_its_line() {
    let sheet = "\n\nf(){return 1;}\nmain()\n{ var x;x=1;   //? {x@5}\n\n\n\n if(x)x=\n2;     //? _\nx=3;x=4;}";
    let tidy = "\n\nf() { return 1; }\nmain()\n{ var x; x = 1;   //? {x@5}\n\n\n\n  if (x) x =\n      2;     //? _\n  x = 3; x = 4; }\n";
    assert_eq!(formatted(sheet).unwrap(), tidy);
    assert_eq!(formatted(tidy).unwrap(), tidy);
}

#[test]
fn a_worksheet_has_a_blank_on_each_line_or_where_the_lecturer_put_one() {
    let program = "main(n) { // tip: analysis=sign branches\n  var x; // remark\n  if (0) /* a\n  b */ x = 1;\n  return n;\n}\n";
    expect![[r#"
        // tip: analysis=sign branches exercise
        main(n) {
          var x;       //? n: _, x: _ // remark
          if (0) /* a
          b */ x = 1;  //? n: _, x: _
          return n;    //? n: _, x: _
        }
    "#]]
    .assert_eq(&open(program).worksheet(false).unwrap());
    expect![[r#"
        // tip: analysis=sign branches exercise
        main(n) {
          var x;       //? n: ⊤, x: ⊤ // remark
          if (0) /* a
          b */ x = 1;  //? unreachable
          return n;    //? n: ⊤, x: ⊤
        }
    "#]]
    .assert_eq(&open(program).worksheet(true).unwrap());
    let chosen =
        "// tip: analysis=interval ascii\r\nx = input;\r\ny = 1; //? y: [7, 7]\r\nz = y; //?\r\n";
    expect![[r#"
        // tip: analysis=interval ascii exercise␍
        x = input;␍
        y = 1;  //? y in [1, 1]␍
        z = y;  //? x in [-inf, +inf], y in [1, 1], z in [1, 1]␍
    "#]]
    .assert_eq(&open(chosen).worksheet(true).unwrap().replace('\r', "␍"));
    let unknown = open("// tip: analysis=sign\nx = 1; //? y: _").worksheet(false);
    assert_eq!(unknown.unwrap_err(), "in the blank on line 2, the state has no `y`");
}

#[test]
fn a_hand_in_is_marked_with_the_sheets_program_settings_and_blanks() {
    let sheet = "// tip: analysis=sign exercise\nx = 1; //? x: _\ny = 0 - x; //? x: _, y: _\nz = y; //? z: _\n";
    let grade = |sheet: &str, hand_in: &str| {
        let graded = open(sheet).current().grade(open(hand_in).current());
        let verdicts =
            graded.answers.iter().map(|it| format!("{} {}", it.line, it.mark.verdict.name()));
        (
            verdicts.collect::<Vec<_>>().join(", "),
            graded.changes.iter().map(|it| it.kind).collect::<Vec<_>>(),
        )
    };
    let solved = open(sheet).worksheet(true).unwrap();
    assert_eq!(grade(sheet, &solved), ("2 correct, 3 correct, 4 correct".into(), vec![]));
    let lazy =
        "// Ann\n// tip: analysis=sign exercise ascii\nx=1; //? x: +\ny=0-x; //? y: -\nz=y;\n";
    let marks = ("3 correct, 4 missing, 5 missing".to_string(), vec![ChangeKind::Blank]);
    assert_eq!([grade(sheet, lazy), grade(&solved, lazy)], [marks.clone(), marks]);
    let bent = "// tip: analysis=sign\nx = 1; //? x: +\ny = x; //? x: +, y: +\nz = y; //? z: +\n";
    let changes = vec![ChangeKind::Program, ChangeKind::Setting];
    assert_eq!(grade(sheet, bent), ("2 correct, 3 missing, 4 wrong".into(), changes));

    let sheet = "// tip: analysis=reaching exercise\nx = 1; //? _\ny = 2; //? _\n";
    let shifted = format!("// Ann\n{}", sheet.replacen('_', "{x@3}", 1).replacen('_', "{x@3}", 1));
    assert_eq!(grade(sheet, &shifted), ("3 correct, 4 wrong".into(), vec![]));
}

#[test]
fn every_solution_is_correct_and_every_blank_missing() {
    let has_states = |it: &&Analysis| matches!(it.kind, Kind::Checker | Kind::Flow(_));
    let analyses = ANALYSES.iter().filter(has_states).cycle();
    for (seed, analysis) in seeds(400).zip(analyses) {
        let options = ["", "branches", "context=call:1 ascii", "context=functional", "ascii"];
        let program = tip_generator::program(seed, &Config { statements: 4, ..Config::default() });
        let program =
            format!("// tip: analysis={} {}\n{program}", analysis.name, options[seed as usize % 5]);
        let [sheet, solved] = [false, true].map(|it| open(&program).worksheet(it).unwrap());
        for (text, verdict) in [(&sheet, Verdict::Missing), (&solved, Verdict::Correct)] {
            let graded = open(&sheet).current().grade(open(text).current());
            assert!(!graded.answers.is_empty() && graded.changes.is_empty());
            for answer in graded.answers {
                assert_eq!(answer.mark.verdict, verdict, "{answer:?} in\n{text}");
            }
        }
    }
}

/// As `fuzz/fuzz_targets/answers.rs` does, with pieces of right answers and of their syntax.
#[test]
fn any_text_gets_a_mark() {
    const PIECES: [&str; 30] = [
        "{",
        "}",
        "[",
        "]",
        "(",
        ")",
        ",",
        ":",
        "|",
        " or ",
        " in ",
        "->",
        "↦",
        "<=",
        "=",
        "-",
        "*",
        "@",
        "_",
        "⊤",
        "bot",
        "…",
        "\\",
        "∞",
        "é",
        "\u{a0}",
        "0",
        "99999999999999999999999",
        "x",
        "unreachable",
    ];
    let program = "f(p) {\n  return *p;\n}\nmain(x) {\n  var y;\n  y = f(&x);\n  while (x < 3) x = x + 1;\n  return f(alloc x) + y;\n}";
    for seed in seeds(200) {
        let mut random = fastrand::Rng::with_seed(seed);
        let options = ["", "branches context=call:1", "context=functional"][seed as usize % 3];
        for analysis in ANALYSES {
            let text = format!("// tip: analysis={} {options}\n{program}", analysis.name);
            let Ok(mut sheet) = open(&text).worksheet(true) else { continue };
            let original = open(&sheet);
            for comment in answer_comments(&sheet).collect::<Vec<_>>().into_iter().rev() {
                let mut signs: Vec<String> =
                    sheet[comment.answer.range()].chars().map(String::from).collect();
                for _ in 0..random.usize(1..4) {
                    let start = random.usize(..=signs.len());
                    let end = signs.len().min(start + random.usize(..3));
                    signs.splice(start..end, [PIECES[random.usize(..PIECES.len())].to_string()]);
                }
                sheet.replace_range(comment.answer.range(), &signs.concat());
            }
            let graded = original.current().grade(open(&sheet).current());
            assert_eq!(
                (graded.answers.len(), graded.changes),
                (sheet.matches("//?").count(), vec![]),
                "{sheet}"
            );
        }
    }
}
