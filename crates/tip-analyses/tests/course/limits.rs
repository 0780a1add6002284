//! Programs that are large in one way, and what the budgets do about them.

use tip_analyses::{ANALYSES, Kind, Shown, Side};

use crate::{Sample, settings};

/// The state at the end of `main`, and the notices.
fn outcome(sample: &Sample, command: &str) -> (Shown, String) {
    let (analysis, options) = settings(command);
    let (solved, exit) = (
        &sample.solve(analysis, options)["main"],
        sample.program.functions["main"].cfg.nodes.len() - 1,
    );
    (solved.state(exit, Side::Before, None, sample), solved.notices().concat())
}

fn repeated(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

#[test]
fn every_analysis_takes_a_sum_of_ten_thousand_terms() {
    let sample =
        Sample::new(&format!("main(n) {{ var s; s = 1{}; return s; }}", " + n".repeat(10_000)));
    for analysis in ANALYSES.iter().filter(|it| matches!(it.kind, Kind::Flow(_))) {
        let (state, notices) = outcome(&sample, analysis.name);
        assert_ne!(state, Shown::Unreachable, "{}", analysis.name);
        assert_eq!(notices.contains("left out"), ["available", "busy"].contains(&analysis.name));
    }
}

#[test]
fn a_call_chain_ten_thousand_deep_is_followed() {
    let chain = repeated(10_000, |at| format!("f{at}(n) {{ return f{}(n); }}\n", at + 1));
    let sample =
        Sample::new(&(chain + "f10000(n) { return n; } main() { var a; a = f0(7); return a; }"));
    for command in ["constant context=functional", "constant context=call:2", "copy-constant"] {
        assert_eq!(outcome(&sample, command).0.to_string(), "{a ↦ 7}");
    }
}

#[test]
fn too_many_contexts_fall_back_to_fewer() {
    let tree = repeated(30, |at| {
        format!("f{at}(n) {{ return f{0}(2 * n) + f{0}(2 * n + 1); }}\n", at + 1)
    });
    let sample =
        Sample::new(&(tree + "f30(n) { return 0; } main() { var a; a = f0(1); return a; }"));
    for context in ["functional", "call:1000000"] {
        let (state, notices) = outcome(&sample, &format!("constant context={context}"));
        assert_eq!(state.to_string(), "{a ↦ 0}");
        assert!(notices.ends_with("the result of `context=call:1`."), "{notices}");
    }
}

#[test]
fn slow_solvers_fall_back_to_the_worklist() {
    let branches = repeated(600, |at| format!("if (input) a = 2 * a + {at};"));
    let sample = Sample::new(&format!("main() {{ var a, b; a = 1; b = 2; {branches} return a; }}"));
    for solver in ["naive", "paths"] {
        let (state, notices) = outcome(&sample, &format!("constant solver={solver}"));
        assert_eq!(state.to_string(), "{a ↦ ⊤, b ↦ 2}");
        assert!(notices.contains("passed its budget"), "{notices}");
    }
}

#[test]
fn a_worklist_that_passes_its_budget_gives_up_on_the_loop() {
    let thresholds = repeated(1_000, |at| format!("output {at};"));
    let sample = Sample::new(&format!(
        "main() {{ var a, b; a = 0; while (input) {{ a = a + 1; {thresholds} }} b = 1; return a; }}"
    ));
    let (state, notices) = outcome(&sample, "interval");
    assert_eq!(state.to_string(), "{a ↦ [-∞, +∞], b ↦ [1, 1]}");
    assert!(notices.contains("passed its budget"), "{notices}");
    let (analysis, options) = settings("interval");
    assert!(sample.trace(analysis, options, &"main".into()).is_cut);
}
