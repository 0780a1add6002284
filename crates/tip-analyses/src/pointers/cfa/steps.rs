//! Runs the solver for its steps, and writes the constraints that it was given.

use std::collections::BTreeMap;

use super::rules::{HEAP, Inclusion, Rules};
use super::{Solver, run};
use crate::pointers::derivation::{CubicWriter, MOST_RECORDED};
use crate::pointers::spelling::Spelling;
use crate::trace::GraphWriter;
use crate::{GraphNode, GraphTrace};

pub(in crate::pointers) fn derive(spelling: &Spelling, poll: &dyn Fn()) -> GraphTrace {
    let (system, order) = (spelling.system, spelling.in_source_order());
    let (rules, mut writer) = (Rules::new(system), GraphWriter::default());
    let nodes = nodes(&rules, spelling);
    let set = |variable: u32| format!("⟦{}⟧", nodes[variable as usize].label);
    let conjunction = |inclusions: &[Inclusion]| {
        let texts = inclusions.iter().filter_map(|it| match *it {
            Inclusion::Member(function, of) => {
                Some(format!("{} ∈ {}", system.name(function), set(of)))
            }
            Inclusion::Subset(from, to) if from != to => {
                Some(format!("{} ⊆ {}", set(from), set(to)))
            }
            _ => None,
        });
        texts.collect::<Vec<_>>().join(" ∧ ")
    };

    // By origin and callee: the index of each constraint, and how it reads when it fires.
    let mut listed = BTreeMap::new();
    for &function in &order {
        for (index, constraint) in system.constraints(function).list.iter().enumerate() {
            let mut inclusions = Vec::new();
            rules.rule(function, constraint, &mut |it| inclusions.push(it));
            let mut list = |callee, text: String, fired| {
                let constraint =
                    (!text.is_empty()).then(|| writer.list(spelling.at(function, index, text)));
                listed.extend(constraint.map(|it| (((function, index), callee), (it, fired))));
            };
            let [Inclusion::ForEachCallee(variable, site)] = inclusions[..] else {
                list(None, conjunction(&inclusions), None);
                continue;
            };
            for callee in spelling.candidates(site.1) {
                let mut inclusions = Vec::new();
                rules.call(site, callee, &mut |it| inclusions.push(it));
                let (condition, then) =
                    (conjunction(&[Inclusion::Member(callee, variable)]), conjunction(&inclusions));
                if !then.is_empty() {
                    list(
                        Some(callee),
                        format!("{condition} ⟹ {then}"),
                        Some(format!("{condition}, so {then}")),
                    );
                }
            }
        }
    }

    let (mut cubic, mut marks) = (Solver::with_capacity(0), Vec::new());
    cubic.record(MOST_RECORDED);
    run(&rules, &mut cubic, order.into_iter(), poll, |cubic, origin, callee| {
        marks.extend(cubic.is_recording().then(|| (cubic.steps().len(), origin, callee)));
    });
    let (variable, token) =
        (|it: u32| Some(nodes[it as usize].clone()), |it| Some(spelling.function_node(it)));
    let mut out = CubicWriter::new(writer, cubic.steps(), &variable, &token);
    for (steps, origin, callee) in marks {
        out.catch_up(steps);
        let own = listed.range((origin, callee)..=(origin, callee.or(Some(u32::MAX))));
        let mut own: Vec<_> = own.map(|(_, it)| it).collect();
        own.sort_unstable();
        own.into_iter().for_each(|(index, fired)| out.take_up(*index, callee.and(fired.clone())));
    }
    out.finish(true)
}

/// By variable.
fn nodes(rules: &Rules, spelling: &Spelling) -> Vec<GraphNode> {
    let shared =
        |label: String| GraphNode { label, is_temporary: true, is_term: false, line: None };
    let mut nodes = vec![shared(String::new()); rules.variable_count as usize];
    for function in rules.system.ids() {
        for slot in 0..rules.system.constraints(function).slots.len() as u32 {
            nodes[rules.variable(function, slot) as usize] = spelling.slot_node(function, slot);
        }
    }
    rules.fields.iter().for_each(|(field, &it)| nodes[it as usize] = shared(format!(".{field}")));
    nodes[HEAP as usize] = shared("the heap".into());
    nodes
}
