//! The search for inputs that fault.

use std::cell::Cell;
use std::collections::BTreeSet;

use tip_generator::{Config, inputs, program};
use tip_interp::witness::{Target, explore, search};
use tip_interp::{Bodies, Event, IBig, Limits, Reason, run_on};
use tip_ir::Fault;

use crate::{bodies, integers};

const BUDGET: u64 = 200_000;

fn hit_by(bodies: &Bodies, input: &[IBig]) -> Option<Target> {
    let stop = run_on(bodies, input, &Limits { steps: Some(BUDGET), ..Limits::default() }).stop?;
    let Reason::Fault(fault) = stop.reason else { return None };
    Some(Target { function: stop.place.function, expr: stop.place.expr?, fault })
}

/// The last expression of `main` that reads `source`.
fn target(bodies: &Bodies, source: &str, fault: Fault) -> Target {
    let ast = &bodies["main"].ast;
    let (expr, _) =
        ast.exprs.iter().rfind(|&(expr, _)| ast.print_expr(expr) == source).expect("no such code");
    Target { function: "main".into(), expr, fault }
}

#[track_caller]
fn find(text: &str, source: &str, fault: Fault) -> Option<Vec<i64>> {
    let bodies = bodies(text);
    let target = target(&bodies, source, fault);
    let witness = search(&bodies, std::slice::from_ref(&target), BUDGET, &|| {}).remove(0)?;
    assert_eq!(hit_by(&bodies, &witness), Some(target));
    Some(witness.iter().map(|value| value.try_into().unwrap()).collect())
}

/// The input that leads to `assert false`.
#[track_caller]
fn reach(text: &str) -> Vec<i64> {
    find(text, "false", Fault::Assertion).expect("no witness")
}

#[test]
fn magic_numbers() {
    assert_eq!(reach("if (input == 4711) assert false;"), [4711]);
    assert_eq!(reach("if (!(input + 815)) assert false;"), [-815]);
    assert_eq!(reach("if (getuchar() == 65 && getuchar() == 200) assert false;"), [65, 200]);
}

#[test]
fn equations_behind_other_conditions() {
    assert_eq!(reach("main(x, y) { if (x > 100) if (x * 3 == y + 7) assert false; }"), [101, 296]);
    assert_eq!(
        reach("main(x, y) { if (x * 3 == y + 7) if (x == 1000) assert false; }"),
        [1000, 2993]
    );
    assert_eq!(
        reach(
            "main(x, y, z) { if (x + y == 900 && x - y == 120 && z == 2 * x - y) assert false; }"
        ),
        [510, 390, 630]
    );
    assert_eq!(
        reach("main(x, y) { if (x > 0 && y > 0 && 17 * x + 29 * y == 361) assert false; }"),
        [11, 6]
    );
}

#[test]
fn arithmetic_that_is_not_linear() {
    assert_eq!(reach("main(x) { if (x > 0 && x * x == 54756) assert false; }"), [234]);
    assert_eq!(reach("main(x) { if (x / 7 == 300 && x % 7 == 5) assert false; }"), [2105]);
}

#[test]
fn values_that_pass_through_calls_and_memory() {
    let text = "wrap(x) { return alloc {inner: [x * 2 + 1]}; } main() { if ((*wrap(input)).inner[0] == 2469) assert false; }";
    assert_eq!(reach(text), [1234]);
}

#[test]
fn a_password_that_is_checked_in_a_loop() {
    let text = "var digit, right; right = 0; for (digit : [31, 41, 59, 26, 53, 58]) if (input == digit) right++;
        if (right == 6) assert false;";
    assert_eq!(reach(text), [31, 41, 59, 26, 53, 58]);
}

#[test]
fn conditions_that_are_each_easy_but_needed_together() {
    let text = "main(a, b, c) { var p, q; p = &a; q = &a; if (a == 55) p = null; if (b == 77) q = p; if (c == 99) return *q; }";
    assert_eq!(find(text, "*q", Fault::NullDereference), Some(vec![55, 77, 99]));
}

#[test]
fn an_index_just_past_a_computed_size() {
    let text = "main(n, i) { var a; if (n < 20) return 0; a = [2 * n + 3 of 0]; if (i >= 0 && i <= #a) return a[i]; }";
    assert_eq!(find(text, "a[i]", Fault::OutOfBounds), Some(vec![20, 43]));
    let text = "main(k) { var p; p = malloc(500); if (k >= 0) { p = p + k; *p = 1; } }";
    assert_eq!(find(text, "*p", Fault::OutOfBounds), Some(vec![500]));
}

#[test]
fn a_loop_that_must_run_long_enough() {
    let text = "main(n) { var a, i; a = malloc(300); for (i : 0 .. n) a[i] = 0; }";
    assert_eq!(find(text, "a[i]", Fault::OutOfBounds), Some(vec![301]));
}

#[test]
fn endless_runs_leave_budget_for_the_others() {
    let text = "main(x, y) { while (x == 0) {} while (x == 1) {} while (x < 0) {} while (y < 5) {} if (y == 321) assert false; }";
    assert_eq!(reach(text), [2, 321]);
}

#[test]
fn long_runs_that_end_are_waited_for() {
    assert_eq!(reach("var i; for (i : 0 .. 20000) {} if (input == 9) assert false;"), [9]);
    assert_eq!(reach("main(x) { var i; for (i : 0 .. 3000) {} if (x == 9) assert false; }"), [9]);
}

#[test]
fn a_witness_is_as_long_as_the_run_reads() {
    assert_eq!(reach("assert false; return input;"), [0; 0]);
    assert_eq!(reach("var x; x = input; if (input > 2) assert false; return input;"), [0, 3]);
}

#[test]
fn a_safe_place_has_no_witness() {
    assert_eq!(
        find("main(x) { return 1 / (x * x + 1); }", "1 / (x * x + 1)", Fault::DivisionByZero),
        None
    );
}

#[test]
fn a_long_search_polls() {
    let (bodies, polls) = (bodies("while (1) {} assert false;"), Cell::new(0));
    let targets = [target(&bodies, "false", Fault::Assertion)];
    assert_eq!(search(&bodies, &targets, BUDGET, &|| polls.set(polls.get() + 1)), [None]);
    assert!(polls.get() > 100);
}

#[test]
fn it_finds_what_random_inputs_find_and_every_witness_is_real() {
    let (mut wanted, mut found) = (0, 0);
    for seed in 0..150 {
        let bodies = bodies(&program(seed, &Config::default()));
        let targets: Vec<_> =
            (0..10).filter_map(|nth| hit_by(&bodies, &integers(&inputs(nth)))).collect();
        let witnesses = search(&bodies, &targets, BUDGET, &|| {});
        assert_eq!(witnesses, search(&bodies, &targets, BUDGET, &|| {}), "seed {seed}");
        wanted += targets.len();
        for (target, witness) in targets.into_iter().zip(witnesses) {
            let Some(witness) = witness else { continue };
            found += 1;
            assert_eq!(hit_by(&bodies, &witness), Some(target), "seed {seed}");
            assert!(
                witness.split_last().is_none_or(|(_, shorter)| hit_by(&bodies, shorter).is_none()),
                "seed {seed}"
            );
        }
    }
    assert!(wanted > 300 && found * 100 >= wanted * 98, "{found} of {wanted}");
}

/// The results of `main`, the number of steps, and whether that was all.
fn explored(text: &str, budget: u64) -> (Vec<IBig>, u64, bool) {
    let (mut results, mut steps) = (BTreeSet::new(), 0);
    let is_complete = explore(&bodies(text), budget, |event, _| match event {
        Event::Returning(value) => results.extend(value.int()),
        Event::Reached(_) => steps += 1,
        _ => {}
    });
    (results.into_iter().collect(), steps, is_complete)
}

#[test]
fn an_exploration_is_complete_only_without_input() {
    assert_eq!(explored("return 6 * 7;", BUDGET), (integers(&[42]), 3, true));
    assert_eq!(explored("return 1 / 0;", BUDGET), (vec![], 2, true));
    assert_eq!(explored("while (1) {}", 1000), (vec![], 1000, false));
    let (results, steps, is_complete) =
        explored("main(x) { return x == 4711 ? 1 : x < -50 ? 2 : 3; }", 1000);
    assert_eq!((results, is_complete), (integers(&[1, 2, 3]), false));
    assert!(steps <= 1000);
}
