//! A value script on one program: its states must cover the runs, and equal the reference's.

use tip_analyses::scripted::{Problem, ProblemKind, ValueScript};
use tip_analyses::{Analysis, Options, Shown, Side, Solved, Widening};
use tip_ir::Name;

use crate::programs::Outcome;
use crate::run::Run;
use crate::{Sample, Trial};

pub(crate) fn examine(trial: &Trial, sample: &Sample) -> Outcome {
    let (script, main) = (&trial.scripted.script, Name::from("main"));
    let (runs, mut outcome) = (Run::all_of(sample), Outcome::default());
    // Without `refine`, a script knows less of a condition than any built-in analysis does.
    let plain = Options { widening: Widening::Standard, ..Options::default() };
    let mut settings = vec![
        ("", plain, true),
        (" with `branches`", Options { branches: true, ..plain }, script.defines("refine", 3)),
    ];
    if script.defines("round_out", 2) {
        settings.push((" with thresholds", Options::default(), true));
    }
    for (setting, options, is_comparable) in settings {
        let values = ValueScript::solve(sample, &sample.functions[0], options);
        let solved = &values.solved;
        if !outcome.admit(solved.problems()) {
            break;
        }
        let has_overflowed = values.script.0.has_overflowed();
        let uncovered = runs.iter().find_map(|run| {
            run.steps.iter().find_map(|step| {
                let (place, run) = (|| sample.place(&main, step.node), || run.described());
                let Some(state) = &values.after[step.node] else {
                    return Some(format!(
                        "{} is unreachable{setting}, but {} gets past it",
                        place(),
                        run()
                    ));
                };
                step.integers.iter().find_map(|(name, &n)| {
                    (!values.script.covers(&state[name], n)?).then(|| {
                        let label = values.script.label(&state[name]);
                        format!(
                            "after {}, {name} is {label}{setting}, but {} has {name} = {n}",
                            place(),
                            run()
                        )
                    })
                })
            })
        });
        let culprit = if options.branches { "refine" } else { "binary" };
        let line = script.line_of(if script.defines(culprit, 3) { culprit } else { "binary" });
        outcome.problems.extend(uncovered.map(|it| Problem::new(ProblemKind::Sound, line, it)));
        if let Some(other) = trial.against.filter(|_| is_comparable && !has_overflowed) {
            let theirs = &sample.solve(other, options)[&main];
            let found = difference(sample, &**solved, &**theirs, other, Side::After);
            let has_loop = sample.functions[0].cfg.blocks.iter().any(|it| it.loop_end.is_some());
            let widening =
                if options.widening == Widening::Thresholds { "round_out" } else { "widen" };
            let is_widened = has_loop && !options.branches && script.defines(widening, 2);
            let line = if is_widened { script.line_of(widening) } else { line };
            outcome
                .problems
                .extend(found.map(|it| Problem::new(ProblemKind::Differs, line, it + setting)));
        }
    }
    outcome.problems.sort_by_key(|it| it.kind);
    outcome
}

/// The first state of `main`, in the order of the analysis, that is not the same in both.
pub(crate) fn difference(
    sample: &Sample,
    own: &dyn Solved,
    theirs: &dyn Solved,
    other: &Analysis,
    side: Side,
) -> Option<String> {
    let mut nodes = Vec::from_iter(0..sample.program.functions["main"].cfg.nodes.len());
    if side == Side::Before {
        nodes.reverse();
    }
    nodes.into_iter().find_map(|node| {
        let [own, theirs] = [own, theirs].map(|it| it.state(node, side, None, sample));
        let (subject, own, theirs) = match (own, theirs) {
            (Shown::Map(own), Shown::Map(theirs)) if own.len() == theirs.len() => {
                let (own, theirs) = own
                    .into_iter()
                    .zip(theirs)
                    .find(|(a, b)| a.1.to_string() != b.1.to_string())?;
                (format!("{} is", own.0), own.1, theirs.1)
            }
            (own, theirs) => ("the state is".into(), own, theirs),
        };
        let sorted = |state: &Shown| state.members().map(std::collections::BTreeSet::from_iter);
        let is_same = own.to_string() == theirs.to_string()
            || sorted(&own).is_some_and(|it| Some(it) == sorted(&theirs));
        (!is_same).then(|| {
            let place = sample.place(&"main".into(), node);
            format!("{} {place}, {subject} {own}, but `{}` finds {theirs}", side.name(), other.name)
        })
    })
}
