//! The record of a solver without control flow, as steps in words.
//!
//! One step is a constraint, a visit from the worklist or a round, with all that follows from it.

use std::collections::BTreeSet;

use tip_analyses::{GraphStep, GraphTrace, Kind};
use tip_db::pointers;
use tip_ide::Snapshot;

use super::{Ending, Step, Steps, points_to};

pub struct Solving<'s> {
    snapshot: &'s Snapshot,
    pub trace: GraphTrace,
    /// It is the chosen analysis's, and not that of a pointer analysis which that relies on.
    is_own: bool,
}

impl<'s> Solving<'s> {
    pub fn new(snapshot: &'s Snapshot) -> Self {
        let own = snapshot.graph_trace();
        let is_own = own.is_some();
        let trace = own.unwrap_or_else(|| {
            let ((kind, _), options) = (points_to::method(snapshot), points_to::options(snapshot));
            pointers::pointer_trace(snapshot.db(), kind, options, &snapshot.labels())
        });
        Self { snapshot, trace, is_own }
    }

    pub fn unifies(snapshot: &Snapshot) -> bool {
        use tip_analyses::pointers::Kind::{Cfa, Steensgaard};
        match snapshot.settings().analysis.kind {
            Kind::Types => true,
            Kind::Pointers(Cfa) => false,
            Kind::Constraints { unifies } => unifies,
            _ => points_to::method(snapshot).0 == Steensgaard,
        }
    }

    pub fn name(&self, node: usize) -> String {
        match self.trace.nodes[node].label.as_str() {
            "" => "·".into(),
            label => self.spelled(label),
        }
    }

    pub fn spelled(&self, text: &str) -> String {
        self.snapshot.settings().spelled(text).into()
    }

    /// `draw` adds what the events of a step do to the picture.
    pub fn steps<'a>(&'a self, mut draw: impl FnMut(&'a [GraphStep], &mut Step)) -> Vec<Step> {
        let (mut round, mut uses) = (String::new(), self.trace.uses().into_iter());
        let step = |events: &'a [GraphStep]| {
            if let [GraphStep::Round(number), ..] = events {
                round = format!("round {number}");
            }
            let mut step = Step { place: round.clone(), ..self.told(events) };
            for index in BTreeSet::from_iter(uses.by_ref().take(events.len()).flatten()) {
                let constraint = &self.trace.constraints[index];
                step.line.get_or_insert(constraint.line);
                match self.is_own {
                    true => step.uses.push(index),
                    false => step.rules.push(self.spelled(&constraint.text)),
                }
            }
            draw(events, &mut step);
            let is_empty_round = matches!(events, [GraphStep::Round(_)]);
            (!is_empty_round).then_some(step)
        };
        self.trace.steps.chunk_by(|_, next| !next.starts_group()).filter_map(step).collect()
    }

    fn told(&self, events: &[GraphStep]) -> Step {
        let mut step = Step::default();
        for event in events {
            match event {
                GraphStep::Constraint { text, line, fired, .. } => {
                    (step.title, step.line) = (format!("line {line}"), Some(*line));
                    if let Some(instance) = fired {
                        (step.phase, step.equation) = (Some("fired"), self.spelled(instance));
                    } else if events.len() == 1 && text.contains('⟹') {
                        step.changes.push("waits until its condition holds".into());
                    }
                }
                GraphStep::Visit { node, worklist } => {
                    step.title = self.spelled(&self.trace.term(*node));
                    step.equation = "passes its new tokens along its edges".into();
                    step.worklist = Some(worklist.iter().map(|&node| self.name(node)).collect());
                }
                GraphStep::Round(_) => step.title = "The rules are applied".into(),
                GraphStep::Clash { message, .. } => {
                    step.phase = Some("clash");
                    step.changes.push(self.spelled(message));
                }
                _ => step.changes.push(self.spelled(&self.trace.describe(event))),
            }
        }
        step
    }

    pub fn recorded(&self, start: Step, list: Vec<Step>) -> Steps {
        let ending = match list.iter().any(|step| step.phase == Some("clash")) {
            true => Ending::Clash,
            false => Ending::cut_if(!self.trace.is_complete),
        };
        Steps::Recorded { subject: "solver".into(), start: Box::new(start), list, ending }
    }
}
