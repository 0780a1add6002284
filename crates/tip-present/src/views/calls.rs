//! The call graph.

use std::collections::BTreeMap;

use tip_analyses::pointers::Kind::{Andersen, Calls, Steensgaard};
use tip_analyses::{Kind, Pointers, Shown};
use tip_db::pointers;
use tip_ide::Snapshot;

use super::{Figure, Steps, View};
use crate::picture::{Edge, Graph, Node, Shape};

pub fn figure(snapshot: &Snapshot) -> Figure {
    let (mut graph, mut ids) = (Graph::default(), BTreeMap::new());
    for function in snapshot.functions() {
        let line = Some(snapshot.line_number(function.name_span()));
        let node = Node { line, ..Node::new(function.key(), Shape::Round) };
        ids.insert(function.key().as_str(), graph.add(node));
    }
    let (settings, db) = (snapshot.settings(), snapshot.db());
    let mut connect = |caller: &str, callee: &str| {
        let ends = ids.get(caller).zip(ids.get(callee));
        graph.edges.extend(ends.map(|(&from, &to)| Edge::new(from, to, "")));
    };
    let mut choice = settings.options.pointers;
    if let Kind::Pointers(Andersen | Calls) = settings.analysis.kind {
        // These take contexts, which can rule out a call.
        let (facts, _) = pointers::pointer_facts(db, Calls, settings.options, &snapshot.labels());
        for (caller, callees) in facts {
            let Shown::Set(callees) = callees else { continue };
            callees.iter().for_each(|callee| connect(&caller, callee));
        }
        choice = Pointers::Andersen;
    } else {
        if let Kind::Pointers(Steensgaard) = settings.analysis.kind {
            choice = Pointers::Steensgaard;
        }
        let solution = pointers::solution(db, choice);
        for function in snapshot.functions() {
            let callees = solution.callees(function.key(), function.cfg());
            callees.iter().for_each(|callee| connect(function.key(), callee));
        }
    }
    let caption = format!("who may call whom, by {}", choice.name());
    let solver = if choice == Pointers::Andersen { "calls" } else { "steensgaard" };
    let reason = "The call graph is read off the pointer analysis.".into();
    let steps = Steps::None { reason, offer: Some((solver, View::Constraints)) };
    Figure { title: "Call graph".into(), caption, graph, steps, ..Figure::default() }
}
