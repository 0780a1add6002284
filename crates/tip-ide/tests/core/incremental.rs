//! Invariant 2, that incremental equals fresh, and invariant 3, that only what is affected runs.

use tip_analyses::ANALYSES;
use tip_db::Tuning;
use tip_ide::{Diagnostics, Document, Hint, Hover, Recomputed, Snapshot};

use crate::support::{generated, open, seeds};

fn everything(snapshot: &Snapshot) -> (Diagnostics, Vec<Hint>, Vec<Option<Hover>>) {
    let offsets = (0..snapshot.text().len())
        .step_by(97)
        .filter(|&offset| snapshot.text().is_char_boundary(offset));
    (
        snapshot.diagnostics(),
        snapshot.hints(0, usize::MAX / 2),
        offsets.map(|offset| snapshot.hover(offset)).collect(),
    )
}

#[test]
fn after_any_edits_the_results_are_those_of_a_new_document() {
    for seed in seeds(2 * ANALYSES.len() as u64) {
        // Half of the programs show the checker, and the others one analysis each.
        let analysis = if seed % 2 == 0 {
            "values"
        } else {
            ANALYSES[seed as usize / 2 % ANALYSES.len()].name
        };
        let shown = |text: &str| {
            let mut document = open(text);
            document.choose(&[("analysis".into(), Some(analysis.into()))]).unwrap();
            document
        };
        let first = generated(seed / 2 + 1000);
        let (mut text, mut document) = (first.clone(), shown(&first));
        everything(document.current());
        for step in 0..10 {
            text = if step % 5 == 4 {
                first.clone()
            } else {
                tip_generator::edit(seed * 100 + step, &text)
            };
            document.set_text(&text);
            // Some versions are never asked about, as when typing is fast.
            if step % 4 != 2 {
                let fresh = shown(&text);
                fresh.current().hints(0, usize::MAX / 2);
                assert_eq!(
                    everything(document.current()),
                    everything(fresh.current()),
                    "{analysis}, seed {seed}, step {step}:\n{text}"
                );
            }
        }
    }
}

#[test]
fn a_long_function_is_reparsed_to_the_same_tree() {
    let body: String = (0..700)
        .map(|n| format!("  if (x > {n}) {{ x = x - {n}; }} else output not(x);\n"))
        .collect();
    let first = format!("main(x) {{\n{body}  return x;\n}}\n");

    let parsed = |text: &str| {
        open(text).current().functions().map(|found| found.parsed().clone()).collect::<Vec<_>>()
    };
    for seed in seeds(12) {
        let edited = tip_generator::edit(seed, &first);
        parsed(&first);
        let reparsed = parsed(&edited);
        // This leaves nothing to reuse.
        parsed(&first.replace('x', "other"));
        assert!(reparsed == parsed(&edited), "seed {seed}");
    }
}

#[test]
fn so_they_are_past_the_limits_and_the_budget() {
    for seed in seeds(120) {
        let (tuning, effort) =
            if seed % 2 == 0 { (Tuning::Tiny, 1) } else { (Tuning::Starved, 1 + seed % 11) };
        let shown = |text: &str| {
            let mut document = open(text).with_tuning(tuning);
            document.choose(&[("effort".into(), Some(effort.to_string()))]).unwrap();
            document
        };
        let first = generated(seed + 2000);
        let mut document = shown(&first);
        for step in 0..6 {
            let text = if step % 3 == 0 {
                first.clone()
            } else {
                tip_generator::edit(seed * 100 + step, &first)
            };
            document.set_text(&text);
            assert_eq!(
                everything(document.current()),
                everything(shown(&text).current()),
                "seed {seed}, step {step}:\n{text}"
            );
        }
    }
}

#[test]
fn an_edit_in_a_long_function_reruns_only_the_sections_that_it_affects() {
    let step =
        |n: usize| format!("  v{} = input;\n  if (v{0} > {n}) output 9 / v{0};\n", n * n % 7);
    let body: String = (0..1000).map(step).collect();
    let text = format!(
        "main() {{\n  var v0, v1, v2, v3, v4, v5, v6, last;\n  last = 1;\n{body}  return 1 / last;\n}}\n"
    );
    let mut document = open(&text);
    let mut sections = |text: &str| {
        document.set_text(text);
        assert_eq!(document.current().diagnostics(), open(text).current().diagnostics());
        document.current().recomputed().sections
    };
    let all = sections(&text);
    assert!(all > 20, "{all}");
    assert!((1..=3).contains(&sections(&text.replace("> 500)", "> 500) if (input)"))));
    // This one reaches the end.
    assert!(sections(&text.replace("last = 1", "last = 0")) >= all - 3);
}

const PROGRAM: &str = "\
limit() {
  output 1;
  return 10;
}
fill(box) {
  var spare;
  spare = 3;
  output spare;
  *box = limit();
  return 0;
}
other(x) {
  return x + 1;
}
main() {
  var box, action;
  box = alloc 0;
  action = fill;
  action(box);
  output other(2);
  return 100 / *box;
}
";

fn show(document: &Document) -> Recomputed {
    everything(document.current());
    document.current().recomputed()
}

/// Gives the CFGs and the dataflow that ran for an edit, and the solvers.
fn rerun(analysis: &str, edit: impl Fn(&str) -> String) -> String {
    let mut document = open(PROGRAM);
    document.choose(&[("analysis".into(), Some(analysis.into()))]).unwrap();
    let first = show(&document);
    assert!(
        first.pointer_solver
            && first.type_solver
            && first.cfgs.len() == 4
            && first.dataflow.len() == 4
    );
    assert_ne!(edit(PROGRAM), PROGRAM);
    document.set_text(&edit(PROGRAM));
    let ran = show(&document);
    let names = |names: &std::collections::BTreeSet<_>| {
        Vec::from_iter(names.iter().map(ToString::to_string)).join(" ")
    };
    let solvers = [(ran.pointer_solver, " pointers"), (ran.type_solver, " types")];
    let solvers: String = solvers.iter().filter(|(ran, _)| *ran).map(|(_, name)| *name).collect();
    format!("cfg [{}] flow [{}]{solvers}", names(&ran.cfgs), names(&ran.dataflow))
}

#[test]
fn whitespace_comments_and_moved_code_rerun_nothing() {
    for analysis in ["values", "interval", "live", "points-to", "taint"] {
        assert_eq!(rerun(analysis, |text| text.replace("  ", "\t\n")), "cfg [] flow []");
        assert_eq!(
            rerun(analysis, |text| text.replace("spare = 3;", "spare = /* three */ (3); // set")),
            "cfg [] flow []"
        );
        let other = "other(x) {\n  return x + 1;\n}\n";
        assert_eq!(
            rerun(analysis, |text| other.to_string() + &text.replace(other, "")),
            "cfg [] flow []"
        );
    }
}

#[test]
fn an_edit_that_callers_cannot_see_reruns_one_function() {
    for analysis in ["values", "interval", "live"] {
        assert_eq!(
            rerun(analysis, |text| text.replace("spare = 3", "spare = 4")),
            "cfg [fill] flow [fill]"
        );
        assert_eq!(
            rerun(analysis, |text| text.replace("  output 1;", "  output 1;\n  output 2;")),
            "cfg [limit] flow [limit]"
        );
        assert_eq!(
            rerun(analysis, |text| text.replace("  output spare;", "  spare = spare + 1;")),
            "cfg [fill] flow [fill]"
        );
    }
}

#[test]
fn a_new_result_reruns_those_who_see_it() {
    assert_eq!(
        rerun("values", |text| text.replace("return 10;", "return 20;")),
        "cfg [limit] flow [fill limit main]"
    );
}

#[test]
fn a_new_argument_reruns_the_callee() {
    assert_eq!(
        rerun("values", |text| text.replace("other(2)", "other(3)")),
        "cfg [main] flow [main other]"
    );
}

#[test]
fn only_new_constraints_rerun_the_pointer_solver() {
    let ran = rerun("values", |text| {
        text.replace("  action = fill;", "  box = alloc 0;\n  action = fill;")
    });
    assert!(ran.starts_with("cfg [main] flow [main] pointers"), "{ran}");
}

#[test]
fn a_new_function_reruns_no_other() {
    let ran = rerun("values", |text| format!("extra() {{ return 1; }}\n{text}"));
    assert!(ran.starts_with("cfg [extra] flow [extra]"), "{ran}");
}
