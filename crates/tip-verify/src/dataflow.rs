//! A dataflow script on one program. Its lattice belongs to the function, so the laws and
//! monotonicity are tried on the states of the solution.

use std::sync::Arc;

use tip_analyses::scripted::{DataflowScript, Datum, Form, Problem, ProblemKind};
use tip_analyses::{Options, Side};

use crate::programs::Outcome;
use crate::run::Run;
use crate::values::difference;
use crate::{Sample, Trial, laws, meaning};

/// The checks take the square or the cube of this.
const MAX_STATES: usize = 6;

pub(crate) fn examine(trial: &Trial, sample: &Sample) -> Outcome {
    let (main, mut outcome) = (&sample.functions[0], Outcome::default());
    let analysis = DataflowScript::new(main, sample);
    let (solved, states) = analysis.solve(sample);
    let script = analysis.afresh();

    let mut elements = Vec::<Datum>::new();
    let found = states.iter().flatten().flatten();
    for state in script.bottom().into_iter().chain(script.at_boundary()).chain(found) {
        elements.extend(
            (!elements.contains(state) && elements.len() < MAX_STATES).then(|| state.clone()),
        );
    }
    let (join, label) =
        (|a: &Datum, b: &Datum| script.join(a, b), |it: &Datum| script.shown(it).to_string());
    let lattice = laws::Lattice {
        script: &trial.scripted.script,
        bottom: script.bottom(),
        top: None,
        join: &join,
        label: &label,
    };
    outcome.problems.extend(lattice.broken_law(&elements));
    // A broken join explains whatever else went wrong.
    if !outcome.admit(solved.problems()) || !outcome.problems.is_empty() {
        return outcome;
    }
    let pairs = || {
        elements.iter().flat_map(|a| elements.iter().filter(move |b| a != *b).map(move |b| (a, b)))
    };
    let at_node = |node| pairs().find_map(|(a, b)| script.check_monotone(node, a, b));
    outcome.problems.extend((0..main.cfg.nodes.len()).find_map(at_node));

    let line = trial.scripted.script.line_of("transfer");
    let is_backward = trial.scripted.form == Form::Dataflow { is_backward: true };
    let side = if is_backward { Side::Before } else { Side::After };
    let refuted = Run::all_of(sample).iter().find_map(|run| {
        let known = trial.against.and_then(|it| meaning::refute(it.name, sample, &*solved, run));
        known.or_else(|| uncovered(&script, sample, &states, run))
    });
    outcome.problems.extend(refuted.map(|it| Problem::new(ProblemKind::Sound, line, it)));
    if let Some(other) = trial.against {
        let theirs = &sample.solve(other, Options::default())[&main.name];
        let found = difference(sample, &*solved, &**theirs, other, side);
        outcome.problems.extend(found.map(|it| Problem::new(ProblemKind::Differs, line, it)));
    }
    outcome.admit(&script.session().problems());
    outcome.problems.sort_by_key(|it| it.kind);
    outcome
}

/// A moment of the run that the script's own `covers` rejects.
fn uncovered(
    script: &DataflowScript,
    sample: &Sample,
    states: &[[Option<Datum>; 2]],
    run: &Run,
) -> Option<String> {
    script.session().script().defines("covers", 2).then_some(())?;
    run.steps.iter().find_map(|step| {
        let values = step.integers.iter().map(|(name, &n)| (name.to_string(), Datum::Int(n)));
        let (values, state) =
            (Datum::Record(Arc::new(values.collect())), states[step.node][1].as_ref()?);
        (!script.covers(state, values.clone())?).then(|| {
            let (place, state) = (sample.place(&"main".into(), step.node), script.shown(state));
            format!("after {place}, the state is {state}, but {} has {values}", run.described())
        })
    })
}
