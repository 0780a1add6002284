//! One safe program and its faulty twin for each domain beyond linear inequalities, and what is said of them.

use expect_test::{Expect, expect};
use tip_analyses::Side;
use tip_db::Tuning;
use tip_ide::{Severity, States};

use crate::support::{check, open};

/// A witnessed alarm is not refined, so the twin is also analysed at each level from the start.
#[track_caller]
fn proves(safe: &str, right: &str, wrong: &str) {
    check(safe);
    assert!(safe.contains(right));
    for level in 0..5 {
        let document = open(&safe.replacen(right, wrong, 1)).with_tuning(Tuning::Refined(level));
        let found = document.current().diagnostics().list;
        assert!(found.iter().any(|it| it.severity != Severity::Hint), "{wrong} at level {level}");
    }
}

const COUNTED: &str = "main(n) {
  var list, i;
  list = null;
  for (i : 0 .. n) list = alloc {size: i, rest: list};
  for (i : 0 .. n) list = (*list).rest;
  return 0;
}";

const SQUARES: &str = "main(n) {
  var k, area;
  area = 0;
  for (k : 0 .. n) area = area + 6 * k + 3;
  assert(area == 3 * k * k);
  return area;
}";

const VALIDATED: &str = "check(next) {
  var at;
  for (at : 0 .. #next) if (next[at] < 0 || next[at] >= #next) error at;
  return 0;
}
main(n) {
  var next;
  if (n < 1) error 0;
  next = [n of input];
  check(next);
  return next[next[0]];
}";

const IDENTITY: &str = "main(n) {
  var a, i;
  if (n < 1) error 0;
  a = [n of 0];
  for (i : 0 .. n) a[i] = i;
  for (i : 0 .. n) output 1 / (a[i] - i + 1);
  return 0;
}";

#[test]
fn a_list_has_a_length() {
    proves(COUNTED, "(i : 0 .. n) list = (*", "(i : 0 .. n + 1) list = (*");
    let appended = "main(n) {
      var first, last, node, i;
      first = alloc {rest: null}; last = first;
      for (i : 0 .. n) { node = alloc {rest: null}; (*last).rest = node; last = node; }
      for (i : 0 .. n) first = (*first).rest;
      return (*first).rest == null;
    }";
    proves(appended, "(*last).rest = node;", "(*first).rest = node;");
}

#[test]
fn a_store_in_a_callee_shortens_its_callers_lists() {
    let safe = "cut(p) { (*p).tag = 0; return 0; }
    main(n) {
      var list, i;
      if (n < 3) error 0;
      list = null;
      for (i : 0 .. n) list = alloc {tag: i, rest: list};
      cut((*list).rest);
      for (i : 0 .. n) list = (*list).rest;
      return 0;
    }";
    proves(safe, "tag = 0", "rest = null");
}

#[test]
fn a_ring_has_no_null() {
    let safe = "main(n) {
      var start, end, node;
      start = alloc {after: null}; end = start;
      while (n > 0) { node = alloc {after: null}; (*end).after = node; end = node; n--; }
      (*end).after = start;
      while (input) end = (*end).after;
      return 0;
    }";
    proves(safe, "(*end).after = start", "(*start).after = end");
}

#[test]
fn polynomial_equalities_hold_in_loops_and_across_calls() {
    proves(SQUARES, "area + 6 * k + 3;", "area + 6 * k + 3 + (k == 1000);");
    let safe = "times(a, b) { var sum; sum = 0; while (b > 0) { sum = sum + a; b--; } return sum; }
    main(x, y) { if (y < 0) error 0; assert(times(x, y) == x * y); return 0; }";
    proves(safe, "y < 0", "y < -1");
}

#[test]
fn a_running_index_stays_in_a_flat_matrix() {
    let safe = "main(h, w) {
      var cells, at, i, j;
      if (h < 1 || w < 1) error 0;
      cells = [h * w of 0]; at = 0;
      for (i : 0 .. h) for (j : 0 .. w) { cells[at] = j; at++; }
      return 0;
    }";
    proves(safe, "at = 0", "at = 1");
}

#[test]
fn relations_hold_modulo_a_constant() {
    let clock = "main(n) {
      var tick, hour;
      if (n < 0) error 0;
      hour = 0;
      for (tick : 0 .. n) hour = (hour + 1) % 12;
      assert(hour == n % 12);
      return hour;
    }";
    proves(clock, "hour + 1", "hour + 2");
    let digits = "main(n) {
      var rest, sum;
      rest = n; sum = 0;
      while (rest != 0) { sum = sum + rest % 10; rest = rest / 10; }
      assert((n - sum) % 9 == 0);
      return sum;
    }";
    proves(digits, "% 9", "% 7");
}

#[test]
fn a_test_of_each_cell_tells_of_the_array() {
    proves(VALIDATED, ">= #next", "> #next");
    let sentinel = "main(n, wanted) {
      var a, at;
      if (n < 0) error 0;
      a = [n + 1 of input]; a[n] = wanted; at = 0;
      while (a[at] != wanted) at++;
      return at;
    }";
    proves(sentinel, "a[n] = wanted", "a[n] = 0");
}

#[test]
fn cells_are_related_to_their_indices() {
    proves(IDENTITY, "a[i] = i;", "a[i] = i / 2;");
}

#[test]
fn a_short_loop_is_unrolled() {
    let safe = "main() { var p, i; p = 1; for (i : 0 .. 7) p = 3 * p + 1; return 1 / (p - 3281); }";
    proves(safe, "3281", "3280");
}

#[test]
fn a_loop_has_a_path_for_each_way_out() {
    let safe = "main(a, b) {
      if (a < 0 || b < 0) error 0;
      while (a > 0 && b > 0) if (input) a--; else b--;
      assert(a == 0 || b == 0);
      return 0;
    }";
    proves(safe, "a == 0 || b == 0", "a == 0");
}

#[test]
fn a_loop_shows_the_invariant_behind_the_proof() {
    let heads = [(COUNTED, 3), (SQUARES, 3), (VALIDATED, 2), (IDENTITY, 4)]
        .map(|(text, line)| open(text).current().hints(line, line).remove(0).text + "\n");
    expect![[r#"
        length(list) = i, i ∈ [0, +∞], list → {alloc@4, null}; list → {alloc@4}
        area = 3·k·k, k ∈ [0, +∞], area ∈ [0, +∞], 6·k ≤ area + 3, 21·k ≤ area + 36, 27·k ≤ area + 60; area ∈ [3, +∞]
        0 ≤ at ≤ size(next), next[0 .. at) ≥ 0, next[0 .. at) < size(next), at ∈ [0, +∞]
        0 ≤ i ≤ n, a[0 .. i) = its index, a[i .. n) = 0, i ∈ [0, +∞], size(a) = n; a[i] ∈ [0, +∞]
    "#]].assert_eq(&heads.concat());
}

fn trusted(text: &str, expected: Expect) {
    let document = open(text);
    let (snapshot, mut found) = (document.current(), document.current().diagnostics());
    snapshot.witnesses(&found).unwrap().search(&mut found, &|| ());
    let alarms = found.list.iter().filter(|it| it.severity != Severity::Hint);
    expected.assert_eq(&alarms.map(|it| it.message.clone() + "\n").collect::<String>());
}

/// Only the fifth power tells that `k` is not 3.
const HIDDEN: &str = "main(x) {
  var a, k;
  a = [1, 2, 3];
  k = (x * x * x * x * x - x) % 5 == 0 ? 1 : 3;
  output a[k];
  while (7 / (k - 3) > 0) k = 9;
  return 0;
}";

#[test]
fn a_warning_says_how_far_to_trust_it() {
    trusted(
        HIDDEN,
        expect![[r#"
        `a[k]` may be past the end: index is 3, the array has 3 elements; no run that fails here was found: `k < #a` is not proved, and `assert(k < #a);` before this statement would settle it
    "#]],
    );
    let long = "main() { var p, i; p = 0; for (i : 0 .. 90000) p = (p * p + 1) % 1009; return 1 / (p - LAST); }";
    trusted(
        &long.replace("LAST", "1008"),
        expect![[r#"
        the divisor `p - 1008` may be 0: it is in [-1008, 0]; the program's only run does not fail here: `p - 1008 != 0` is not proved, and `assert(p - 1008 != 0);` before this statement would settle it
    "#]],
    );
    let last = (0..90000).fold(0, |p, _| (p * p + 1) % 1009);
    trusted(
        &long.replace("LAST", &last.to_string()),
        expect![[r#"
        the divisor `p - 526` may be 0: it is in [-526, 482]; a run fails here, without any input
    "#]],
    );
}

#[test]
fn the_assert_that_a_warning_names_settles_it() {
    let mut document = open(HIDDEN);
    let found = document.current().diagnostics().list;
    let alarm = found.into_iter().find(|it| it.severity == Severity::Warning).unwrap();
    let fixes = document.current().quick_fixes(alarm.span);
    let fix = fixes.iter().find(|fix| fix.title == "Assert that `k < #a`").unwrap();
    fix.edits.iter().rev().for_each(|edit| document.replace(edit.span, &edit.text));
    let found = document.current().diagnostics().list;
    assert!(found.iter().all(|it| it.code != alarm.code), "{found:?}");
}

#[test]
fn the_checkers_steps_end_in_its_result() {
    let recursive = "down(n) { if (n < 1) return 0; return 1 + down(n - 1); } main(n) { return down(n) + down(2); }";
    let generated = crate::support::seeds(60).map(crate::support::generated);
    for text in
        [SQUARES, VALIDATED, COUNTED, recursive].map(String::from).into_iter().chain(generated)
    {
        let document = open(&text);
        let snapshot = document.current();
        for function in snapshot.functions() {
            let trace = snapshot.trace(function).unwrap();
            let states: States = snapshot.states(function).unwrap();
            let last: std::collections::BTreeMap<_, _> =
                trace.steps.iter().map(|step| ((step.context, step.node), &step.input)).collect();
            assert!(trace.is_cut || !last.is_empty(), "{text}");
            for ((context, node), input) in last.into_iter().filter(|_| !trace.is_cut) {
                let result = states.view().state(node, Side::Before, context, &snapshot.labels());
                assert_eq!(*input, result, "{node} of {} in\n{text}", function.key());
            }
        }
    }
}
