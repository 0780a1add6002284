//! The control-flow graph of one function, and that of the whole program.

use std::collections::{BTreeMap, BTreeSet};

use tip_analyses::{Kind, Side};
use tip_db::pointers;
use tip_ide::{Located, Snapshot};
use tip_ir::{Cfg, Exit, Instr, NodeId, NodeKind};

use super::{Cursor, Figure, Scope, Steps, dataflow};
use crate::picture::{Edge, Flow, Graph, Node, Shape, Value};

/// The whole program's graph takes in no further function once it has this many nodes.
const MAX_PROGRAM_NODES: usize = 5_000;

pub fn of_function(cursor: Cursor) -> Figure {
    let Cursor { snapshot, function, .. } = cursor;
    let mut graph = Graph { flow: Flow::Program, ..Graph::default() };
    add_function(&mut graph, snapshot, function);
    graph.nodes.iter_mut().enumerate().for_each(|(id, node)| node.number = Some(id));
    let steps = match dataflow::trace(cursor) {
        Some(trace) => dataflow::steps(snapshot, &trace, &mut graph),
        None => without_steps(snapshot),
    };
    let (title, caption) = (format!("CFG of {}", function.key()), caption(snapshot));
    Figure { title, caption, scope: Scope::Function, graph, steps, ..Figure::default() }
}

pub fn of_program(cursor: Cursor) -> Figure {
    let (snapshot, mut graph) =
        (cursor.snapshot, Graph { flow: Flow::Program, ..Graph::default() });
    let mut functions: Vec<_> = snapshot.functions().collect();
    let size = |function: &Located| function.cfg().nodes.len();
    let is_cut = functions.iter().map(size).sum::<usize>() > MAX_PROGRAM_NODES;
    if is_cut {
        let here = cursor.function.item.extent().start;
        functions.sort_by_key(|function| function.item.extent().start.abs_diff(here));
    }
    // `main` comes first, which puts callers above their callees.
    functions.sort_by_key(|function| function.key() != "main" || is_cut);
    let (mut spans, mut drawn) = (BTreeMap::new(), Vec::new());
    for function in functions {
        let entry = graph.nodes.len();
        if entry > MAX_PROGRAM_NODES {
            break;
        }
        add_function(&mut graph, snapshot, function);
        let exit = graph.nodes.len() - 1;
        for node in [entry, exit] {
            graph.nodes[node].label += &format!(" {}", function.key());
        }
        spans.insert(function.key(), (entry, exit));
        drawn.push((function, entry));
    }
    for (function, first) in drawn {
        let cfg = function.cfg();
        let aliases = pointers::aliases(
            snapshot.db(),
            function.function,
            snapshot.settings().options.pointers,
        );
        let mut calls = BTreeSet::new();
        for block in &cfg.blocks {
            let sites =
                block.instrs.clone().filter(|&id| matches!(cfg.instrs[id], Instr::Call { .. }));
            let callees =
                sites.flat_map(|id| aliases.callees(id)).filter_map(|name| spans.get(name));
            calls.extend(callees.map(|&callee| (first + block.node, callee)));
        }
        for (site, (entry, exit)) in calls {
            let edges = [Edge::new(site, entry, ""), Edge::new(exit, site, "")];
            graph.edges.extend(edges.map(|edge| Edge { is_dashed: true, ..edge }));
        }
    }
    let only = if is_cut { "; only the functions near the cursor" } else { "" };
    let (title, caption) =
        ("Interprocedural CFG".into(), caption(snapshot) + "; calls and returns are dashed" + only);
    Figure { title, caption, graph, ..Figure::default() }
}

/// The side of a node whose state is drawn: the one that the node's equation defines.
pub fn side(snapshot: &Snapshot) -> Side {
    if snapshot.settings().analysis.is_backward() { Side::Before } else { Side::After }
}

fn caption(snapshot: &Snapshot) -> String {
    match snapshot.settings().analysis.kind {
        Kind::Checker | Kind::Flow(_) => format!("the state {} each node", side(snapshot).name()),
        _ => "with the facts about each line".into(),
    }
}

/// A function's nodes, in the order of its CFG, without values.
pub fn nodes<'s>(snapshot: &'s Snapshot, function: Located<'s>) -> impl Iterator<Item = Node> + 's {
    function.nodes().map(move |(id, span)| {
        let node = &function.cfg().nodes[id];
        let shape = match node.kind {
            NodeKind::Entry | NodeKind::Exit => Shape::Round,
            NodeKind::Condition => Shape::Condition,
            _ => Shape::Box,
        };
        let (key, line) = (format!("{}#{id}", function.key()), Some(snapshot.line_number(span)));
        Node { key, line, ..Node::new(&node.text(function.ast()), shape) }
    })
}

fn add_function(graph: &mut Graph, snapshot: &Snapshot, function: Located) {
    let first = graph.nodes.len();
    graph.nodes.extend(nodes(snapshot, function));
    let added = &mut graph.nodes[first..];
    if let Some(states) = snapshot.states(function) {
        let (labels, side) = (snapshot.labels(), side(snapshot));
        for (id, node) in added.iter_mut().enumerate() {
            let mut items =
                dataflow::items(snapshot, &states.view().state(id, side, None, &labels));
            items.extend(
                states
                    .relations(id, side, None, None)
                    .iter()
                    .map(|it| snapshot.settings().spelled(&it.to_string()).into()),
            );
            node.set_value(Value::new(items));
        }
    } else {
        let [start, end] = [0, added.len() - 1].map(|id| added[id].line.unwrap_or(1) - 1);
        let hints = snapshot.hints(start, end).into_iter();
        let mut hints: BTreeMap<_, _> =
            hints.map(|hint| (Some(hint.line + 1), hint.text)).collect();
        for node in added {
            node.set_value(Value::new(hints.remove(&node.line)));
        }
    }
    let edge = |((from, to), label)| Edge::new(first + from, first + to, label);
    graph.edges.extend(edges(function.cfg()).into_iter().map(edge));
}

fn edges(cfg: &Cfg) -> BTreeMap<(NodeId, NodeId), &'static str> {
    let mut edges = BTreeMap::new();
    for (id, block) in cfg.blocks.iter().enumerate() {
        for next in block.exit.successors().into_iter().filter(|&next| cfg.leaves_node(id, next)) {
            let label = match block.exit {
                _ if cfg.nodes[block.node].kind != NodeKind::Condition => "",
                Exit::Branch { then, otherwise, .. } if then == otherwise => "",
                Exit::Branch { then, .. } if (next == then) != block.is_negated => "true",
                Exit::Branch { .. } => "false",
                _ => "",
            };
            let known = edges.entry((block.node, cfg.blocks[next].node)).or_insert(label);
            *known = if *known == label { label } else { "" };
        }
    }
    edges
}

fn without_steps(snapshot: &Snapshot) -> Steps {
    let analysis = snapshot.settings().analysis;
    let (reason, offer) = match analysis.kind {
        Kind::Checker => ("The checker keeps no record of its steps.".into(), "interval"),
        Kind::Pointers(_) => (format!("{} takes no steps on a CFG.", analysis.title), "andersen"),
        Kind::DefUse => ("Def-use chains are read off reaching definitions.".into(), "reaching"),
        _ => (format!("{} has no steps to show.", analysis.title), "interval"),
    };
    Steps::None { reason, offer: Some(offer) }
}
