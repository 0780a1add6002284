//! Tries a script on generated programs.

use tip_analyses::scripted::{Form, Problem, ProblemKind};
use tip_generator::{Topic, book_program};

use crate::shrink::shrink;
use crate::{Report, Sample, Trial, dataflow, facts, meaning, values};

const PROGRAMS: u64 = 120;

type Examine = fn(&Trial, &Sample) -> Outcome;

/// What one program shows.
#[derive(Default)]
pub(crate) struct Outcome {
    /// The gravest comes first. None is a hole.
    pub problems: Vec<Problem>,
    /// The script gave ⊤ for want of a hole or of bits, so its result says nothing.
    pub is_void: bool,
}

impl Outcome {
    /// Takes what went wrong while the script ran, and tells whether its result can be judged.
    pub fn admit(&mut self, problems: &[Problem]) -> bool {
        self.is_void |= problems.iter().any(|it| it.kind == ProblemKind::Hole);
        self.problems.extend(problems.iter().filter(|it| it.kind != ProblemKind::Hole).cloned());
        problems.is_empty()
    }
}

pub(crate) fn check(trial: &Trial, report: &mut Report) {
    let against = trial.against.map(|it| it.name);
    let (topics, examine): (&[Topic], Examine) = match (trial.scripted.form, against) {
        (Form::Value { .. }, _) => {
            (&[Topic::Integers, Topic::Integers, Topic::Aliases], values::examine)
        }
        (Form::Dataflow { .. }, _) => {
            (&[Topic::Integers, Topic::Integers, Topic::Aliases], dataflow::examine)
        }
        (_, Some("cfa")) => (&[Topic::Functions], facts::examine),
        (_, Some(_)) => (&[Topic::Pointers], facts::examine),
        (_, None) => (&[Topic::Integers, Topic::Pointers, Topic::Functions], facts::examine),
    };
    let examine = |text: &str| {
        (trial.poll)();
        examine(trial, &Sample::for_script(text, trial.scripted))
    };
    let (mut judged, mut gravest) = (0, None::<(String, Problem)>);
    for (seed, &topic) in (0..PROGRAMS).zip(topics.iter().cycle()) {
        let text = book_program(seed, topic);
        let outcome = examine(&text);
        judged += usize::from(!outcome.is_void);
        let Some(problem) = outcome.problems.into_iter().next() else { continue };
        // A difference is worth telling only if no run shows the script to be wrong outright.
        let is_final = problem.kind != ProblemKind::Differs;
        if is_final || gravest.is_none() {
            gravest = Some((text, problem));
        }
        if is_final {
            break;
        }
    }
    let Some((text, problem)) = gravest else {
        return report.checked.extend(summary(trial, judged));
    };
    let kind = problem.kind;
    let shows = |text: &str| examine(text).problems.into_iter().find(|it| it.kind == kind);
    // To pass a limit again and again would take long.
    let (text, problem) =
        if kind == ProblemKind::Limit { (text, problem) } else { shrink(text, problem, shows) };
    let numbered = text.lines().zip(1..).map(|(line, number)| format!("\n{number:>3} | {line}"));
    let program: String = numbered.filter(|_| kind != ProblemKind::Lattice).collect();
    report.problems.push(Problem { message: problem.message + &program, ..problem });
}

fn summary(trial: &Trial, judged: usize) -> Vec<String> {
    let (script, form) = (&trial.scripted.script, trial.scripted.form);
    let has_meaning = match form {
        Form::Value { .. } => true,
        Form::Dataflow { .. } => {
            script.defines("covers", 2)
                || trial.against.is_some_and(|it| meaning::is_known(it.name))
        }
        Form::Constraints { .. } => trial.against.is_some(),
    };
    let mut found = Vec::new();
    if matches!(form, Form::Dataflow { .. }) {
        found.push(format!(
            "checked the lattice laws and monotonicity, on the states of {judged} programs"
        ));
    }
    found.push(match (has_meaning, form) {
        (true, _) => format!("checked soundness, on the runs of {judged} programs"),
        (_, Form::Dataflow { .. }) => "did not check soundness: say what a state means with `covers(state, values)`, or name an analysis with `--against`".into(),
        _ => format!("checked that it runs on {judged} programs, but not soundness: name an analysis with `--against`"),
    });
    found.extend(
        trial
            .against
            .map(|it| format!("checked that it agrees with `{}`, on {judged} programs", it.name)),
    );
    found
}
