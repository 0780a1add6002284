//! Parsing an edited function from its last reading gives what parsing it afresh does.

use std::cell::Cell;

use fastrand::Rng;
use tip_generator::{Config, seeds};
use tip_syntax::{Dialect, MAX_NESTING, ParseOptions, Reading, parse, split};

/// Reads each version of a file from the one before, function by function.
#[track_caller]
fn check(versions: impl IntoIterator<Item = String>, dialect: Dialect) {
    let mut last: Vec<(_, Reading)> = Vec::new();
    let mut before = String::new();
    for text in versions {
        let items = split(&text).items;
        let options = ParseOptions::new(dialect, |name| items.iter().any(|item| item.key == name));
        let mut readings = Vec::new();
        for item in &items {
            let own = item.text(&text);
            let earlier = last.iter().find(|(key, _)| *key == item.key).map(|(_, reading)| reading);
            let reading = Reading::new(&own, item.is_implicit, &options, earlier, &|| ());
            let (again, fresh) = (reading.parsed(), parse(&own, item.is_implicit, &options));
            assert_eq!(again.errors, fresh.errors, "from\n{before}\nto\n{text}");
            assert!(*again == fresh, "from\n{before}\nto\n{text}");
            readings.push((item.key.clone(), reading));
        }
        (last, before) = (readings, text);
    }
}

#[test]
fn generated_programs_under_any_edits() {
    for seed in seeds(40) {
        let program = tip_generator::program(seed, &Config { functions: 1, ..Config::default() });
        let mut edits = (seed * 100)..;
        let edited = |text: &String| Some(tip_generator::edit(edits.next()?, text));
        let dialect = Dialect::ALL[seed as usize % Dialect::ALL.len()];
        check(std::iter::successors(Some(program), edited).take(12), dialect);
    }
}

/// Correct, but easily taken for something else.
#[rustfmt::skip]
const STATEMENTS: [&str; 32] = [
    "x = 1;", "*p.f = *q.g;", "var a, b;", "var not;", "x = not(y);", "assert(x);", "ecrire [0](0);",
    "whle(x) *p = 1;", "whle({a: 1});", "iff(x)\n;", "elsa or b = 1;", "for(c ? a : b);", "x = 1 +\nfor;",
    "for (i : c ? a : b) x++;", "for (a[{f: 1}.f] : 0 .. n by {}) {}", "if (x == {}) {}", "output {};",
    "x = [2 of {}];", "if (x) {a: 1}.f = 2;", "{a: 1}.f--;", "{} *p = 1;", "{\n  x = 2;\n}", "x = a--b;",
    "if (x) y = 1;", "if (x) {\n  y = 1;\n} else if (y) y = 2;\nelse {\n  y = 3;\n}", "while (x) (y) = 1;",
    "while (x) {\n  if (y) {\n    f(x);\n  }\n}", "x = a/*p;", "x = /* ; } */ 2; // {", "é = {}.f;",
    "if (a) if (b) x = 1; else x = 2;", "return {};",
];

#[rustfmt::skip]
const SCRAPS: [&str; 30] = [
    "{", "}", "(", ")", ";", "else ", "els ", "if (x) ", "for ", "while (", "x", " = ", "/*", "*/", "//",
    "\n", "  ", "a[i] =", ":", "?", "retrun ", "int", "{}", "and ", "--", ".", "&", "[",
    ",", "*",
];

#[test]
fn odd_statements_under_edits_that_break_and_mend_them() {
    for seed in seeds(200) {
        let mut rng = Rng::with_seed(seed);
        let line = |rng: &mut Rng| {
            format!("\n{}", STATEMENTS[rng.usize(..STATEMENTS.len())]).replace('\n', "\n  ")
        };
        let body: String = (0..8).map(|_| line(&mut rng)).collect();
        let mut versions = vec![if seed % 4 == 0 { body } else { format!("f(int) {{{body}\n}}") }];
        for _ in 0..8 {
            let text = &versions[rng.usize(..versions.len())];
            let start = text.floor_char_boundary(rng.usize(..=text.len()));
            let end = text.floor_char_boundary(start + rng.usize(..2) * rng.usize(..6));
            let (new, start, end) = match (rng.u8(..3), text[..start].rfind('\n')) {
                (0, Some(line_end)) => (line(&mut rng), line_end, line_end),
                _ => (SCRAPS[rng.usize(..SCRAPS.len())].into(), start, end),
            };
            versions.push([&text[..start], &new, &text[end..]].concat());
        }
        check(versions, Dialect::Tip);
    }
}

#[test]
fn an_unchanged_statement_can_come_to_be_nested_too_deeply() {
    let deep = format!("x = {}y;", "!".repeat(MAX_NESTING));
    check([format!("f() {{ {deep} }}"), format!("f() {{ if (x) {deep} }}")], Dialect::Tip);
}

/// The grammar polls as it works, and the copying polls once for each statement.
#[test]
fn the_grammar_does_not_see_unchanged_statements() {
    let half = format!("    x = {};\n", ["1"; 200].join(" + ")).repeat(20);
    let text = |line: &str| format!("f(x) {{\n  while (x) {{\n{half}    {line}\n{half}  }}\n}}");
    let (options, polls) = (ParseOptions::default(), Cell::new(0));
    let poll = || polls.set(polls.get() + 1);
    let mut last = Reading::new(&text(""), false, &options, None, &poll);
    assert!(polls.take() > 200);
    for line in ["x = 1;", "x = 1 +", "if (x) {", "}", "/* open", "x = 2;"] {
        last = Reading::new(&text(line), false, &options, Some(&last), &poll);
        assert!(polls.take() < 50, "{line}");
    }
}
