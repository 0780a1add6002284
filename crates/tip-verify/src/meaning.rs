//! What the states of the bit-vector analyses claim of a run, so that a run can refute them.

use tip_analyses::{Side, Solved, World};
use tip_ir::Name;

use crate::Sample;
use crate::run::{Run, Step};

pub(crate) fn is_known(analysis: &str) -> bool {
    ["live", "reaching", "initialized", "available", "busy"].contains(&analysis)
}

/// How the run shows that the result is not sound, if it is meant as that of the analysis.
pub(crate) fn refute(
    analysis: &str,
    sample: &Sample,
    solved: &dyn Solved,
    run: &Run,
) -> Option<String> {
    let (main, name) = (&sample.functions[0], run.described());
    let lines = sample.lines(&main.name);
    let side = if ["live", "busy"].contains(&analysis) { Side::Before } else { Side::After };
    let states: Vec<_> =
        (0..lines.len()).map(|node| solved.state(node, side, None, sample).members()).collect();
    let variables = || main.cfg.declared().map(|(_, var)| &var.name);
    let sets = |step: &Step, x: &Name| step.assigned.contains(x) || step.declared.contains(x);
    let changes = |step: &Step, text: &str| {
        let mut words = text.split(|sign: char| !sign.is_alphanumeric());
        words.any(|word| sets(step, &word.into()))
    };
    run.steps.iter().enumerate().find_map(|(now, step)| {
        let (past, future, state) =
            (&run.steps[..=now], &run.steps[now..], states[step.node].as_ref()?);
        let has = |member: &str| state.iter().any(|it| it == member);
        let last_set = |x| past.iter().rfind(|it| sets(it, x)).filter(|it| it.assigned.contains(x));
        let claim = match analysis {
            "live" => variables().filter(|x| !has(x)).find_map(|x| {
                let next = future.iter().find(|it| it.read.contains(x) || sets(it, x))?;
                next.read.contains(x).then(|| {
                    format!(
                        "{x} is not live, but {name} reads that value on line {}",
                        lines[next.node]
                    )
                })
            }),
            "reaching" => variables().find_map(|x| {
                let definition = format!("{x}@{}", lines[last_set(x)?.node]);
                (!has(&definition)).then(|| {
                    format!(
                        "{definition} does not reach, but in {name} {x} has its value from there"
                    )
                })
            }),
            "initialized" => variables()
                .find(|x| has(x) && last_set(x).is_none())
                .map(|x| format!("{x} is initialized, but {name} has not assigned it")),
            "available" => state.iter().find_map(|text| {
                let why = match past
                    .iter()
                    .rfind(|it| it.computed.contains(text) || changes(it, text))
                {
                    Some(last) if !changes(last, text) => return None,
                    Some(last) => format!("has not computed it since line {}", lines[last.node]),
                    None => "has not computed it".into(),
                };
                Some(format!("{text} is available, but {name} {why}"))
            }),
            "busy" => state.iter().find_map(|text| {
                let why = match future
                    .iter()
                    .find(|it| it.computed.contains(text) || changes(it, text))
                {
                    Some(next) if next.computed.contains(text) => return None,
                    Some(next) => format!("first changes it on line {}", lines[next.node]),
                    None => run.has_ended.then(|| "ends without computing it".to_string())?,
                };
                Some(format!("{text} is very busy, but {name} {why}"))
            }),
            _ => None,
        };
        claim.map(|claim| {
            format!("{} {}, {claim}", side.name(), sample.place(&main.name, step.node))
        })
    })
}
