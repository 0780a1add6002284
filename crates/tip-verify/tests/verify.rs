//! `verify` on the assignments, on their solutions, and on those with one mistake put in.

use std::sync::Arc;

use expect_test::{Expect, expect};
use tip_analyses::scripted::{ConstraintSystem, ProblemKind, Scripted};
use tip_analyses::{Analysis, Context, Options, Side, Solver};
use tip_verify::{ASSIGNMENTS, Report, Sample, verify};

fn solution(name: &str) -> String {
    let path = format!("{}/tests/solutions/{name}.rhai", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(path).unwrap()
}

fn load(text: &str) -> Arc<Scripted> {
    Arc::new(Scripted::load(text).unwrap())
}

fn report(text: &str) -> Report {
    match Scripted::load(text) {
        Ok(scripted) => verify(&Arc::new(scripted), None, &|| {}),
        Err(problem) => Report { problems: vec![problem], ..Report::default() },
    }
}

fn without_reference(text: &str) -> String {
    text.replace("fn reference()", "fn unused()")
}

#[track_caller]
fn with(name: &str, right: &str, wrong: &str) -> String {
    assert!(solution(name).contains(right), "{right}");
    solution(name).replacen(right, wrong, 1)
}

/// The first problem, with the code on its line.
fn check(text: &str, expected: Expect) {
    let problem = report(text).problems.remove(0);
    let code = text.lines().nth(problem.line - 1).unwrap().trim();
    expected.assert_eq(&format!("{} at `{code}`\n{}\n", problem.kind.name(), problem.message));
}

#[test]
#[ignore = "slow"]
fn each_solution_passes_against_its_built_in_analysis() {
    for assignment in ASSIGNMENTS {
        let report = report(&solution(assignment.name));
        assert_eq!(report.problems, [], "{}", assignment.name);
        let agreement =
            format!("checked that it agrees with `{}`, on 120 programs", assignment.name);
        assert!(report.checked.contains(&agreement), "{:?}", report.checked);
    }
}

#[test]
fn each_assignment_is_its_solution_with_holes() {
    for assignment in ASSIGNMENTS {
        let (solution, given) = (solution(assignment.name), assignment.files[0].1);
        let code = |text: &str| text[text.find("fn reference").unwrap()..].to_string();
        let (solution, code) = (code(&solution), code(given));
        let mut rest = solution.as_str();
        for piece in code.split("todo()") {
            rest =
                rest.split_once(piece).unwrap_or_else(|| panic!("{}: {piece}", assignment.name)).1;
        }
        assert!(code.contains("todo()") && rest.is_empty(), "{}", assignment.name);
    }
}

#[test]
#[ignore = "slow"]
fn an_assignment_has_no_problem_but_its_holes() {
    for assignment in ASSIGNMENTS {
        let problems = report(assignment.files[0].1).problems;
        let are_holes = problems.iter().all(|it| it.kind == ProblemKind::Hole);
        assert!(are_holes && !problems.is_empty(), "{}: {problems:?}", assignment.name);
    }
}

#[track_caller]
fn assert_same_states(name: &str, scripted: &Arc<Scripted>, program: &str, options: Options) {
    let sample = Sample::for_script(program, scripted);
    let own = sample.solve(Analysis::of_script("own.rhai", Some(scripted.form)), options);
    let theirs = sample.solve(Analysis::named(name).unwrap(), options);
    for function in &sample.functions {
        assert_eq!(own[&function.name].problems(), []);
        for node in 0..function.cfg.nodes.len() {
            for side in [Side::Before, Side::After] {
                let [own, theirs] =
                    [&own, &theirs].map(|it| it[&function.name].state(node, side, None, &sample));
                assert_eq!(
                    own, theirs,
                    "{name}, {options:?}, node {node} of {}\n{program}",
                    function.name
                );
            }
        }
    }
}

#[test]
fn each_solution_agrees_on_the_programs_of_its_assignment() {
    for assignment in ASSIGNMENTS {
        let scripted = load(&solution(assignment.name));
        for (_, program) in &assignment.files[1..] {
            let sample = Sample::for_script(program, &scripted);
            assert!(sample.functions.iter().all(|it| !it.body.has_errors()), "{program}");
            let tip_analyses::Kind::Pointers(kind) = Analysis::named(assignment.name).unwrap().kind
            else {
                let options =
                    Options { widening: tip_analyses::Widening::Standard, ..Options::default() };
                assert_same_states(assignment.name, &scripted, program, options);
                continue;
            };
            let method = tip_analyses::pointers::Method::of(kind, Options::default());
            let functions = sample.functions.iter().map(|it| (&it.name, &*it.cfg));
            let theirs = tip_analyses::pointers::Solution::by(&sample.program, method)
                .facts(kind, functions, &sample);
            let [own, theirs] =
                [ConstraintSystem::of(&sample).facts(None, &sample), theirs].map(|facts| {
                    let sorted = |(name, set): (String, tip_analyses::Shown)| {
                        (name, std::collections::BTreeSet::from_iter(set.members().unwrap()))
                    };
                    std::collections::BTreeMap::from_iter(facts.into_iter().map(sorted))
                });
            assert!(own == theirs && !own.is_empty(), "{own:?}\n{theirs:?}\n{program}");
        }
    }
}

/// These have calls, records, arrays and short-circuit operators, which `verify`'s programs lack.
#[test]
#[ignore = "slow"]
fn scripts_agree_on_the_whole_language_with_any_solver_and_context() {
    let contexts =
        [None, Some(Context::Call(1)), Some(Context::Functional), Some(Context::Insensitive)];
    let solvers = [Solver::Worklist, Solver::RoundRobin, Solver::Propagation];
    let scripts = ["sign", "live"].map(|name| (name, load(&solution(name))));
    for seed in tip_generator::seeds(60) {
        let program = tip_generator::program(seed, &tip_generator::Config::default());
        let (context, solver) = (contexts[seed as usize % 4], solvers[seed as usize % 3]);
        for (name, scripted) in &scripts {
            // Without `refine`, the script learns less from an assertion, or from `&&` in a value.
            let is_refined = ["assert", "&&", "||", " ? ", " and ", " or ", "#"]
                .iter()
                .any(|it| program.contains(it));
            if *name == "live" || !is_refined {
                assert_same_states(
                    name,
                    scripted,
                    &program,
                    Options { context, solver, ..Options::default() },
                );
            }
        }
    }
}

const SIGNS: [&str; 5] = ["⊥", "-", "0", "+", "⊤"];

/// The sign solution with one entry replaced, in each possible way: its line, its operator and operands, and the text.
fn sign_mutants() -> Vec<(usize, String, String)> {
    let (text, mut mutants) = (solution("sign"), Vec::new());
    let lines: Vec<_> = text.lines().collect();
    let rows = lines.iter().enumerate().filter(|(_, line)| line.contains("\" => [\""));
    for (number, (at, line)) in rows.enumerate() {
        let (start, entries) = line.split_once('[').unwrap();
        let entries: Vec<_> = entries.trim_end_matches("],").split(", ").collect();
        let operand =
            |at: usize| if at % 2 == 1 { format!("({})", SIGNS[at]) } else { SIGNS[at].into() };
        for (column, wrong) in (0..4).flat_map(|it| SIGNS.map(|sign| (it, format!("\"{sign}\"")))) {
            if entries[column] != wrong {
                let (mut entries, mut lines) = (entries.clone(), lines.clone());
                entries[column] = &wrong;
                let line = format!("{start}[{}],", entries.join(", "));
                lines[at] = &line;
                let op = ["+", "-", "*", "/", ">", "=="][number / 4];
                let entry = format!(
                    "{} {op} {} gives {}",
                    operand(1 + number % 4),
                    operand(1 + column),
                    wrong.trim_matches('"')
                );
                mutants.push((at + 1, entry, lines.join("\n")));
            }
        }
    }
    mutants
}

/// All of them in `cargo test-thorough`.
#[test]
fn each_single_wrong_entry_of_the_sign_tables_is_caught_on_its_line() {
    let mutants = sign_mutants();
    assert_eq!(mutants.len(), 6 * 16 * 4);
    for seed in tip_generator::seeds(mutants.len() as u64) {
        let (line, entry, text) = &mutants[seed as usize * 101 % mutants.len()];
        let names_it = |at: usize, message: &str| at == *line && message.starts_with(entry);
        let compared = report(text);
        assert!(
            compared.problems.iter().any(|it| names_it(it.line, &it.message)),
            "{entry}: {compared:?}"
        );
        // Alone, an entry that is too high is sound. It is then noted as not the best.
        let alone = report(&without_reference(text));
        let is_refuted = alone
            .problems
            .iter()
            .any(|it| it.kind == ProblemKind::Sound && names_it(it.line, &it.message));
        assert!(
            is_refuted || alone.notes.iter().any(|(at, it)| names_it(*at, it)),
            "{entry}: {alone:?}"
        );
    }
}

#[test]
fn a_wrong_operator_has_a_line_of_arithmetic() {
    check(
        &with(
            "sign",
            r#"["+", "0", "-", "⊤"],
        "0" => ["0""#,
            r#"["-", "0", "-", "⊤"],
        "0" => ["0""#,
        ),
        expect![[r#"
            sound at `"-" => ["-", "0", "-", "⊤"],`
            (-) * (-) gives -, but -1 * -1 = 1
        "#]],
    );
    check(
        &with("interval", "[a[0] - b[1], a[1] - b[0]]", "[a[0] - b[1], a[1] + b[1]]"),
        expect![[r#"
            sound at `"-" => [a[0] - b[1], a[1] + b[1]],`
            [0, 0] - [-1, -1] gives [1, -1], but 0 - -1 = 1
        "#]],
    );
    check(
        &with(
            "interval",
            r#""==" => meet(a, b)"#,
            r#""==" => if meet(a, b) == "⊥" { "⊥" } else { constant(max(max(a[0], b[0]), -1000)) }"#,
        ),
        expect![[r#"
            sound at `fn constant(n) { [n, n] }`
            where [0, 1] == [0, 1] holds, the left side is refined to [0, 0], but 1 == 1
        "#]],
    );
    check(
        &without_reference(&with(
            "sign",
            r#""0" => ["0", "0", "0", "0"]"#,
            r#""0" => ["⊤", "0", "0", "0"]"#,
        )),
        expect![[r#"
            monotone at `"0" => ["⊤", "0", "0", "0"],`
            `binary` is not monotone: 0 * (-) gives ⊤, but the larger 0 * ⊤ gives 0, which is not above ⊤
        "#]],
    );
}

#[test]
fn a_wrong_lattice_names_its_elements() {
    check(
        &with("sign", r#", ["+", "⊤"]"#, ""),
        expect![[r#"
        lattice at `fn order() {`
        - and + have no join: nothing is above both
    "#]],
    );
    check(
        &with("constant", r#"a == b { a } else { "⊤" }"#, "a == b { a } else { b }"),
        expect![[r#"
            lattice at `if a == "⊥" { b } else if b == "⊥" || a == b { a } else { b }`
            join(0, 1) gives 1, but join(1, 0) gives 0
        "#]],
    );
    check(
        &with("interval", "{ INF } else { a[1] }", "{ b[1] } else { a[1] }"),
        expect![[r#"
            limit at `[low, high]`
            the chain [0, 0] ⊑ [0, 1] ⊑ [0, 2] ⊑ [0, 3] ⊑ … goes on for 301 steps and more; `widen` must end it
        "#]],
    );
    check(
        &with("live", "a | b", "a - b"),
        expect![[r#"
        lattice at `fn join(a, b) { a - b }`
        join({x}, {x}) gives {}, but must give {x}, as that is above itself
    "#]],
    );
}

#[test]
#[ignore = "slow"]
fn a_wrong_transfer_function_has_a_program_of_a_few_lines() {
    check(
        &with("live", "node.read | (after - killed)", "(node.read | after) - killed"),
        expect![[r#"
            sound at `fn transfer(node, after) {`
            before `x = x` on line 4, x is not live, but a run reads that value on line 4
              1 | main() {
              2 |   var x;
              3 |   x = 0;
              4 |   x = x;
              5 |   return 0;
              6 | }
        "#]],
    );
    check(
        &with("live", "node.read | (after - killed)", "node.read - after"),
        expect![[r#"
            monotone at `node.read - after`
            `transfer` is not monotone: at `return x` it makes {x} of {}, but {} of the larger {x}
              1 | main() {
              2 |   var x;
              3 |   return x;
              4 | }
        "#]],
    );
    check(
        &with("live", "node.assigned | node.declared", "node.declared"),
        expect![[r#"
        differs at `fn transfer(node, after) {`
        before `z = y` on line 3, the state is {y, z}, but `live` finds {y}
          1 | main() {
          2 |   var y, z;
          3 |   z = y;
          4 |   z = z;
          5 |   return 0;
          6 | }
    "#]],
    );
    check(
        &with(
            "available",
            "(before | node.computed) - node.changed",
            "(before - node.changed) | node.computed",
        ),
        expect![[r#"
            sound at `fn transfer(node, before) {`
            after `z = 1 - z` on line 4, 1 - z is available, but a run has not computed it since line 4
              1 | main() {
              2 |   var z;
              3 |   z = 0;
              4 |   z = 1 - z;
              5 |   return 0;
              6 | }
        "#]],
    );
    check(
        &with("reaching", "node.assigned | node.may_assign", "node.assigned"),
        expect![[r#"
        sound at `fn transfer(node, state) {`
        after `*p = 0` on line 4, x@4 does not reach, but in a run x has its value from there
          1 | main() {
          2 |   var x, p;
          3 |   p = &x;
          4 |   *p = 0;
          5 |   return 0;
          6 | }
    "#]],
    );
}

#[test]
fn a_wrong_constraint_has_a_program_of_a_few_lines() {
    check(
        &with("andersen", "subset(s.value, C)", "subset(C, s.value)"),
        expect![[r#"
        sound at `fn constraints(node, program) {`
        ⟦alloc@4⟧ is {}, but in a run it points to main.z
          1 | main() {
          2 |   var z, r, t;
          3 |   r = &z;
          4 |   t = alloc null;
          5 |   *t = r;
          6 |   return 0;
          7 | }
    "#]],
    );
    check(
        &with("cfa", "subset(f.result, e)", "[]"),
        expect![[r#"
        sound at `fn constraints(node, program) {`
        ⟦main.g⟧ is {}, but in a run it holds inc
          1 | inc(a) {
          2 |   return a;
          3 | }
          4 | same(k) {
          5 |   return k;
          6 | }
          7 | main() {
          8 |   var g, h;
          9 |   h = same;
         10 |   g = h(inc);
         11 |   return 0;
         12 | }
    "#]],
    );
    check(
        &with("andersen", "member(e.cell, e)", "member(e.cell, 1)"),
        expect![[r#"
            error at `"alloc" => [member(e.cell, 1), if e.operand != () { subset(e.operand, e.cell) }],`
            among the constraints of `p = alloc 0`, the integer `1` is no expression, variable, cell or function
              1 | main() {
              2 |   var p;
              3 |   p = alloc 0;
              4 |   return 0;
              5 | }
        "#]],
    );
}
