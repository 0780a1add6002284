//! A dataflow solver's record, as steps on the CFG.

use std::collections::{BTreeMap, BTreeSet};

use tip_analyses::{Phase, Row, Shown, Trace, TraceStep};
use tip_ide::Snapshot;
use tip_ide::text::{entry, shown};

use super::{Cursor, Step, Steps};
use crate::picture::{Graph, Value};

pub fn trace(cursor: Cursor) -> Option<Trace> {
    cursor.snapshot.trace(cursor.function)
}

/// A state's variables with their values, or a set's members.
pub fn items(snapshot: &Snapshot, state: &Shown) -> Vec<String> {
    let items = match state {
        Shown::Map(entries) if !entries.is_empty() => {
            entries.iter().map(|(name, value)| entry(name, value)).collect()
        }
        Shown::Set(members) if !members.is_empty() => members.clone(),
        _ => vec![state.to_string()],
    };
    items.iter().map(|item| snapshot.settings().spelled(item).into()).collect()
}

/// `graph` has the CFG's nodes, which get room for every state that they pass through.
pub fn steps(snapshot: &Snapshot, trace: &Trace, graph: &mut Graph) -> Steps {
    let mut show = |node: usize, state: &Shown| {
        let value = Value::new(items(snapshot, state));
        graph.nodes[node].reserve(&value);
        (node, value)
    };
    let values = trace.initial.iter().enumerate().map(|(node, state)| show(node, state)).collect();
    let start = Box::new(Step { values, ..start() });
    // The picture shows one context at a time. These are the nodes that each has changed.
    let mut contexts = BTreeMap::<Option<usize>, BTreeMap<usize, &Shown>>::new();
    let (mut current, mut list) = (None, Vec::new());
    for step in &trace.steps {
        let left = std::mem::replace(&mut current, step.context);
        contexts.entry(current).or_default().insert(step.node, &step.new);
        let mut changed = BTreeSet::from([step.node]);
        if left != current {
            changed.extend(
                [left, current].iter().filter_map(|it| contexts.get(it)).flat_map(BTreeMap::keys),
            );
        }
        let state = |node| contexts[&current].get(&node).copied().unwrap_or(&trace.initial[node]);
        let values = changed.into_iter().map(|node| show(node, state(node))).collect();
        let waiting = step.worklist.clone();
        list.push(Step { values, waiting, node: Some(step.node), ..told(snapshot, trace, step) });
    }
    list.iter_mut().zip(&trace.steps).for_each(|(step, it)| step.line = graph.nodes[it.node].line);
    Steps::Recorded { start, list, is_cut: trace.is_cut }
}

pub fn start() -> Step {
    let equation = "Every node starts at the bottom of the lattice.".into();
    Step { title: "Before the first step".into(), equation, ..Step::default() }
}

/// A step in words, without its effect on a picture.
pub fn told(snapshot: &Snapshot, trace: &Trace, step: &TraceStep) -> Step {
    let spelled = |text: &str| snapshot.settings().spelled(text).into_owned();
    let context = step.context.map(|context| format!("context {}", trace.contexts[context]));
    let round = trace.is_in_rounds.then(|| format!("round {}", step.round));
    Step {
        title: trace.nodes[step.node].clone(),
        place: context.into_iter().chain(round).collect::<Vec<_>>().join(", "),
        phase: match step.phase {
            Phase::Plain => None,
            Phase::Widening => Some("widening"),
            Phase::Narrowing => Some("narrowing"),
        },
        equation: spelled(&step.equation),
        changes: changes(&step.old, &step.new).iter().map(|change| spelled(change)).collect(),
        worklist: (!trace.is_in_rounds)
            .then(|| step.worklist.iter().map(usize::to_string).collect()),
        ..Step::default()
    }
}

fn changes(old: &Shown, new: &Shown) -> Vec<String> {
    match (old, new) {
        _ if old == new => Vec::new(),
        (Shown::Map(old), Shown::Map(new)) => {
            let mut old: BTreeMap<_, _> = old.iter().map(|(name, value)| (name, value)).collect();
            let change = |(name, value): &(Row, Shown)| match old.remove(name) {
                Some(was) if was == value => None,
                Some(was) => Some(format!("{name}: {} → {}", shown(was), shown(value))),
                None => Some(entry(name, value)),
            };
            let mut changes: Vec<_> = new.iter().filter_map(change).collect();
            changes.extend(old.keys().map(|name| format!("loses {name}")));
            changes
        }
        (Shown::Set(old), Shown::Set(new)) => {
            let only = |verb: &str, these: &[String], others: &[String]| {
                let others: BTreeSet<_> = others.iter().collect();
                let only: Vec<_> =
                    these.iter().filter(|it| !others.contains(it)).cloned().collect();
                (!only.is_empty()).then(|| format!("{verb} {}", only.join(", ")))
            };
            only("gains", new, old).into_iter().chain(only("loses", old, new)).collect()
        }
        (Shown::Unreachable, _) => vec!["reached for the first time".into()],
        _ => vec![format!("{old} → {new}")],
    }
}
