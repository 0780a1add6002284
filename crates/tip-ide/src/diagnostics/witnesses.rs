//! Confirms alarms by running the program.

use tip_interp::witness::{Target, search};
use tip_interp::{Bodies, IBig};

use super::Diagnostics;
use crate::Snapshot;

/// About ten milliseconds of running, whatever the size of the file.
const STEP_BUDGET: u64 = 200_000;
/// A message shows no more of an input than this.
const MAX_SHOWN_INPUTS: usize = 12;

/// A search that is ready to run. It holds no snapshot, so it never delays an edit.
pub struct Witnesses {
    bodies: Bodies,
    targets: Vec<Target>,
}

impl Snapshot {
    /// `None` if there is nothing to search for.
    pub fn witnesses(&self, diagnostics: &Diagnostics) -> Option<Witnesses> {
        let targets: Vec<Target> =
            diagnostics.list.iter().filter_map(|diagnostic| diagnostic.target.clone()).collect();
        let can_run = !targets.is_empty()
            && self.function("main").is_some()
            && self.source_errors().is_empty();
        can_run.then(|| Witnesses { bodies: self.bodies(), targets })
    }
}

impl Witnesses {
    /// Adds what it finds to the diagnostics that it was made for. False if that is nothing.
    pub fn search(&self, diagnostics: &mut Diagnostics, poll: &dyn Fn()) -> bool {
        let inputs = search(&self.bodies, &self.targets, STEP_BUDGET, poll);
        let alarms = diagnostics.list.iter_mut().filter(|diagnostic| diagnostic.target.is_some());
        for (diagnostic, input) in alarms.zip(&inputs) {
            let Some(input) = input else { continue };
            let input: Vec<String> = input.iter().map(IBig::to_string).collect();
            diagnostic.message += &match input.len() {
                0 => "; a run fails here, without any input".into(),
                1..=MAX_SHOWN_INPUTS => format!("; fails on input {}", input.join(" ")),
                length => format!(
                    "; fails on input {} ... ({length} numbers)",
                    input[..MAX_SHOWN_INPUTS].join(" ")
                ),
            };
            diagnostic.witness = Some(input);
        }
        inputs.iter().any(Option::is_some)
    }
}
