//! Says how far to trust each alarm, by running the program.

use tip_db::checker::report;
use tip_interp::witness::{Target, only_run, search};
use tip_interp::{Bodies, IBig};

use super::Diagnostics;
use crate::Snapshot;
use crate::actions::{Missing, Rewriter};

/// About ten milliseconds of running, whatever the size of the file.
const STEP_BUDGET: u64 = 200_000;
/// A program that reads no input has one run, which settles every alarm. That is worth a longer wait.
const ONLY_RUN_STEPS: u64 = 5_000_000;
/// A message shows no more of an input than this.
const MAX_SHOWN_INPUTS: usize = 12;
/// Finding out what is missing takes a pass over the function, so only the first alarms get that.
const MAX_EXPLAINED: usize = 20;

/// A search that is ready to run. It holds no snapshot, so it never delays an edit.
pub struct Witnesses {
    bodies: Bodies,
    targets: Vec<Target>,
    /// For the first targets: what the checker could not prove.
    gaps: Vec<Option<String>>,
}

impl Snapshot {
    /// `None` if there is nothing to search for.
    pub fn witnesses(&self, diagnostics: &Diagnostics) -> Option<Witnesses> {
        let targets: Vec<Target> =
            diagnostics.list.iter().filter_map(|diagnostic| diagnostic.target.clone()).collect();
        let can_run = !targets.is_empty()
            && self.function("main").is_some()
            && self.source_errors().is_empty();
        can_run.then(|| {
            let explained = targets[..targets.len().min(MAX_EXPLAINED)]
                .chunk_by(|a, b| a.function == b.function);
            let gaps = explained.flat_map(|targets| self.gaps(targets)).collect();
            Witnesses { bodies: self.bodies(), targets, gaps }
        })
    }

    /// For alarms of one function.
    fn gaps(&self, targets: &[Target]) -> Vec<Option<String>> {
        let function = self.named(&targets[0].function);
        let (rewriter, report) =
            (Rewriter::new(self, function), report(&self.db, function.function));
        let gap = |target: &Target| {
            let alarm =
                report.alarms.iter().find(|it| (it.at, it.fault) == (target.expr, target.fault));
            Some(match rewriter.missing(alarm.filter(|alarm| !alarm.is_certain)?)? {
                Missing::Condition(it, Some(_)) => format!(
                    "`{it}` is not proved, and `assert({it});` before this statement would settle it"
                ),
                Missing::Condition(it, None) => format!("`{it}` is not proved"),
                Missing::Words(it) => format!("it is not proved that {it}"),
            })
        };
        targets.iter().map(gap).collect()
    }
}

impl Witnesses {
    /// Adds what it finds to the diagnostics that it was made for.
    pub fn search(&self, diagnostics: &mut Diagnostics, poll: &dyn Fn()) {
        let only = only_run(&self.bodies, ONLY_RUN_STEPS, poll);
        let inputs = match &only {
            Some(fault) => {
                self.targets.iter().map(|it| (fault.as_ref() == Some(it)).then(Vec::new)).collect()
            }
            None => search(&self.bodies, &self.targets, STEP_BUDGET, poll),
        };
        let alarms = diagnostics.list.iter_mut().filter(|diagnostic| diagnostic.target.is_some());
        for (at, (diagnostic, input)) in alarms.zip(inputs).enumerate() {
            diagnostic.witness = input.map(|input| input.iter().map(IBig::to_string).collect());
            let verdict = match (&diagnostic.witness, &only) {
                (Some(input), _) => failure(input),
                (None, Some(None)) => "the program's only run does not fail here".into(),
                (None, Some(Some(_))) => "the program's only run fails elsewhere first".into(),
                (None, None) => "no run that fails here was found".into(),
            };
            let gap =
                self.gaps.get(at).and_then(Option::as_ref).filter(|_| diagnostic.witness.is_none());
            diagnostic.message += &format!("; {verdict}");
            diagnostic.message.extend(gap.map(|gap| format!(": {gap}")));
        }
    }
}

fn failure(input: &[String]) -> String {
    match input.len() {
        0 => "a run fails here, without any input".into(),
        1..=MAX_SHOWN_INPUTS => format!("fails on input {}", input.join(" ")),
        length => {
            format!("fails on input {} ... ({length} numbers)", input[..MAX_SHOWN_INPUTS].join(" "))
        }
    }
}
