//! Tells why an analysis that is written as a script is wrong. Internal to tipls: no stable API.
//!
//! It tests, and does not prove. The simplest checks come first, and it stops after the first stage
//! that finds a problem, since a wrong table entry says more than the programs that it spoils:
//!
//! 1. the lattice laws;
//! 2. a value script's operators, on its elements and on integers;
//! 3. generated programs, against their runs and against a built-in analysis. A program that shows
//!    a problem is shrunk.

mod assignments;
mod dataflow;
mod facts;
mod laws;
mod meaning;
mod operators;
mod programs;
mod run;
mod sample;
mod shrink;
mod values;

use std::sync::Arc;

pub use assignments::{ASSIGNMENTS, Assignment};
pub use sample::Sample;
use tip_analyses::scripted::{Form, Problem, Scripted};
use tip_analyses::{Analysis, Kind, OptionName};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Report {
    /// By line.
    pub problems: Vec<Problem>,
    /// Where an operator is sound but not the best one, each with its line.
    pub notes: Vec<(usize, String)>,
    /// What was tested, and what was not.
    pub checked: Vec<String>,
}

/// What every stage works with.
struct Trial<'a> {
    scripted: &'a Arc<Scripted>,
    against: Option<&'static Analysis>,
    poll: &'a dyn Fn(),
}

/// Compares with `against`, or else with the script's own `reference()`. `poll` may unwind.
pub fn verify(
    scripted: &Arc<Scripted>,
    against: Option<&'static Analysis>,
    poll: &dyn Fn(),
) -> Report {
    let mut report = Report::default();
    let against = against.or(scripted.reference);
    if let Some(Err(message)) = against.map(|it| comparable(scripted.form, it)) {
        report.problems.push(Problem::error(scripted.script.line_of("reference"), message));
        return report;
    }
    let trial = Trial { scripted, against, poll };
    if matches!(scripted.form, Form::Value { .. }) {
        operators::check(&trial, &mut report);
    }
    if report.problems.is_empty() {
        programs::check(&trial, &mut report);
    }
    report.problems.extend(scripted.script.holes());
    report.problems.sort_by_key(|it| (it.line, it.kind));
    report.problems.dedup();
    report.notes.sort_by_key(|(line, _)| *line);
    report
}

/// Whether a script of this form and a built-in analysis can have the same results.
pub fn comparable(form: Form, other: &Analysis) -> Result<(), String> {
    let has_values = other.hasse.is_some() && other.options.contains(&OptionName::Branches);
    let (fits, what, example) = match form {
        Form::Value { .. } => (has_values, "a value script", "sign"),
        Form::Dataflow { .. } => (matches!(other.kind, Kind::Flow(_)), "a dataflow script", "live"),
        Form::Constraints { .. } => {
            (facts::method(other).is_some(), "a constraints script", "andersen")
        }
    };
    let name = other.name;
    fits.then_some(()).ok_or_else(|| {
        format!("{what} cannot be compared with `{name}`; `{example}` is one that it can")
    })
}
