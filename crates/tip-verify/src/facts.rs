//! A constraints script on one program: its sets must have what the runs store, and equal the
//! reference's.

use std::collections::{BTreeMap, BTreeSet};

use tip_analyses::pointers::{self, Method, Solution};
use tip_analyses::scripted::{ConstraintSystem, Problem, ProblemKind};
use tip_analyses::{Analysis, Facts, Kind, Options, Shown};

use crate::programs::Outcome;
use crate::run::Run;
use crate::{Sample, Trial};

/// That of an analysis which gives each variable a set of cells or functions.
pub(crate) fn method(analysis: &Analysis) -> Option<pointers::Kind> {
    use pointers::Kind::{Andersen, Cfa, Steensgaard};
    match analysis.kind {
        Kind::Pointers(kind @ (Andersen | Steensgaard | Cfa)) => Some(kind),
        _ => None,
    }
}

fn sets(facts: Facts) -> BTreeMap<String, BTreeSet<String>> {
    let members = |value: Shown| value.members().unwrap_or_else(|| vec![value.to_string()]);
    facts.into_iter().map(|(name, value)| (name, BTreeSet::from_iter(members(value)))).collect()
}

pub(crate) fn examine(trial: &Trial, sample: &Sample) -> Outcome {
    let (system, mut outcome) = (ConstraintSystem::of(sample), Outcome::default());
    let is_judged = outcome.admit(system.problems());
    let Some((other, kind)) =
        trial.against.and_then(|it| Some((it.name, method(it)?))).filter(|_| is_judged)
    else {
        return outcome;
    };
    let line = trial.scripted.script.line_of("constraints");
    if let Some(clash) = system.notice(sample) {
        let message = format!("`{other}` has a result for this program. {clash}");
        outcome.problems.push(Problem::new(ProblemKind::Differs, line, message));
        return outcome;
    }
    let functions = sample.functions.iter().map(|it| (&it.name, &*it.cfg));
    let theirs = Solution::by(&sample.program, Method::of(kind, Options::default()))
        .facts(kind, functions, sample);
    let (own, theirs) = (sets(system.facts(None, sample)), sets(theirs));
    let written =
        |set: Option<&BTreeSet<String>>| Shown::Set(set.into_iter().flatten().cloned().collect());

    let runs = Run::all_of(sample);
    let missed = runs.iter().find_map(|run| {
        let is_missed = |(holder, held): &&(String, String)| {
            !own.get(holder).is_some_and(|it| it.contains(held))
        };
        let (holder, held) = run.pointers.iter().find(is_missed)?;
        let verb = if kind == pointers::Kind::Cfa { "holds" } else { "points to" };
        Some(format!(
            "⟦{holder}⟧ is {}, but in {} it {verb} {held}",
            written(own.get(holder)),
            run.described()
        ))
    });
    outcome.problems.extend(missed.map(|it| Problem::new(ProblemKind::Sound, line, it)));
    // The built-in analyses leave out a variable that is never given a pointer, and the book's rules
    // do not. That shows only in a program whose runs all fault.
    if runs.iter().any(|run| run.has_ended)
        && let Some(name) =
            own.keys().chain(theirs.keys()).find(|&it| own.get(it) != theirs.get(it))
    {
        let message = format!(
            "⟦{name}⟧ is {}, but `{other}` finds {}",
            written(own.get(name)),
            written(theirs.get(name))
        );
        outcome.problems.push(Problem::new(ProblemKind::Differs, line, message));
    }
    outcome
}
