//! The worklist algorithm in an order that a student chooses.

use tip_generator::{Config, seeds};

use crate::open;

#[test]
fn each_pick_is_one_step_and_any_order_of_the_worklist_ends_at_the_result() {
    let analyses = ["sign branches", "live", "available", "busy solver=naive", "null"];
    for (seed, analysis) in seeds(200).zip(analyses.iter().cycle()) {
        let program = tip_generator::program(seed, &Config { statements: 3, ..Config::default() });
        let document = open(&format!("// tip: analysis={analysis}\n{program}"));
        let (snapshot, mut random) = (document.current(), fastrand::Rng::with_seed(seed));
        let function = snapshot.functions().next().unwrap();
        let (mut picks, mut waiting) = (Vec::new(), Vec::from_iter(0..function.cfg().nodes.len()));
        while picks.len() < 6 && !waiting.is_empty() {
            picks.push(waiting[random.usize(..waiting.len())]);
            let driven = snapshot.driven_trace(function, &picks).unwrap();
            let steps = &driven.trace.steps;
            let taken = Vec::from_iter(steps[..picks.len()].iter().map(|step| step.node));
            assert_eq!(
                (&taken, steps.len(), driven.is_same),
                (&picks, driven.ascent, true),
                "{}",
                snapshot.text()
            );
            waiting.clone_from(&steps[picks.len() - 1].worklist);
        }
    }
}

#[test]
fn with_widening_the_order_of_the_worklist_can_change_the_result() {
    let document = open(
        "// tip: analysis=interval widening=standard narrowing=0
         main() { var x; x = 0; if (input) x = 1; while (input) output x; }",
    );
    let snapshot = document.current();
    let is_same =
        |picks| snapshot.driven_trace(snapshot.function("main").unwrap(), picks).unwrap().is_same;
    // The loop's head sees `x = 0` first, and widens when `x = 1` arrives.
    assert_eq!([is_same(&[]), is_same(&[0, 1, 2, 3, 5])], [true, false]);
}
