//! The control-flow graph of one function, and that of the whole program.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use tip_analyses::{Driven, Kind, Trace};
use tip_db::pointers;
use tip_ide::{Located, Snapshot};
use tip_ir::NodeId;

use super::chart::Chart;
use super::dataflow::{self, Painter};
use super::lens::{self, Lens};
use super::{ByHand, Cursor, Detail, Figure, Question, Scope, Steps, View, exercise};
use crate::picture::{Edge, Graph, Shape, Stroke, Value};

/// The whole program's graph takes in no further function once it has this many nodes.
const MAX_PROGRAM_NODES: usize = 5_000;
/// A larger graph fits a slide in no way.
const MAX_FITTING_NODES: usize = 60;
/// A picture is made plainer if its type would be smaller than this, where 1 is 18 pixels.
const READABLE: f64 = 0.88;

pub fn of_function(cursor: Cursor, question: &Question) -> Figure {
    let Cursor { snapshot, function, .. } = cursor;
    let mut chart = Chart::new();
    chart.add(snapshot, function, false);
    let picks = question.picks.as_deref().filter(|_| snapshot.is_drivable());
    let (driven, by_hand) = picks.and_then(|picks| drive(cursor, picks)).unzip();
    let mut figure = with_states(snapshot, chart, question, |lens, painters, graph| {
        let trace = driven.or_else(|| snapshot.trace(function))?;
        let order: Vec<_> = (0..trace.steps.len()).map(|step| (0, step)).collect();
        Some(dataflow::steps(lens, painters, &[trace], &order, graph))
    });
    if let (Some(_), Steps::Recorded { subject, start, .. }) = (&by_hand, &mut figure.steps) {
        *subject += " by hand";
        start.waiting = (0..function.cfg().nodes.len()).collect();
        start.worklist = Some(start.waiting.iter().map(usize::to_string).collect());
    }
    Figure {
        title: format!("CFG of {}", function.key()),
        scope: Scope::Function,
        by_hand,
        ..figure
    }
}

fn drive(Cursor { snapshot, function, .. }: Cursor, picks: &[NodeId]) -> Option<(Trace, ByHand)> {
    let Driven { trace, ascent, is_same } = snapshot.driven_trace(function, picks)?;
    Some((trace, ByHand { ascent, usual: snapshot.driven_trace(function, &[])?.ascent, is_same }))
}

pub fn of_program(cursor: Cursor, question: &Question) -> Figure {
    let (snapshot, mut chart) = (cursor.snapshot, Chart::new());
    let size: usize = snapshot.functions().map(|function| function.cfg().nodes.len()).sum();
    let is_cut = size > MAX_PROGRAM_NODES;
    let first = snapshot.function("main").filter(|_| !is_cut).unwrap_or(cursor.function);
    for function in callers_first(snapshot, first) {
        chart.add(snapshot, function, true);
    }
    link_calls(snapshot, &mut chart);
    let figure = with_states(snapshot, chart, question, |lens, painters, graph| {
        let trace = (!is_cut).then(|| snapshot.program_trace())??;
        Some(dataflow::steps(lens, painters, &trace.functions, &trace.order, graph))
    });
    let only = if is_cut { "; only the functions near the cursor" } else { "" };
    Figure { title: "Interprocedural CFG".into(), caption: figure.caption.clone() + only, ..figure }
}

/// `first`, then its callees, then theirs, and so on, and then the other functions.
fn callers_first<'s>(snapshot: &'s Snapshot, first: Located<'s>) -> Vec<Located<'s>> {
    let solution = pointers::solution(snapshot.db(), snapshot.settings().options.pointers);
    let (mut order, mut seen, mut size) = (Vec::new(), BTreeSet::new(), 0);
    let (mut queue, mut others) = (VecDeque::from([first]), snapshot.functions());
    while let Some(function) = queue.pop_front().or_else(|| others.next()) {
        if size <= MAX_PROGRAM_NODES && seen.insert(function.key()) {
            let callees = solution.callees(function.key(), function.cfg());
            queue.extend(callees.iter().filter_map(|name| snapshot.function(name)));
            size += function.cfg().nodes.len();
            order.push(function);
        }
    }
    order
}

/// Draws an edge from each call node to its callees' entries, and from their exits to the node after it.
fn link_calls(snapshot: &Snapshot, Chart { graph, functions }: &mut Chart) {
    let mut ends = BTreeMap::new();
    for drawn in functions.iter() {
        let (name, entry, exit) =
            (drawn.function.key(), drawn.ids[0], drawn.ids[drawn.ids.len() - 1]);
        [entry, exit].into_iter().for_each(|id| graph.nodes[id].label += &format!(" {name}"));
        ends.insert(name, (entry, exit));
    }
    for drawn in functions.iter() {
        let choice = snapshot.settings().options.pointers;
        let aliases = pointers::aliases(snapshot.db(), drawn.function.function, choice);
        for call in drawn.calls.iter().flatten() {
            for &(entry, exit) in aliases.callees(call.instr).iter().filter_map(|it| ends.get(it)) {
                graph.edges.push(Edge { stroke: Stroke::Call, ..Edge::new(call.id, entry, "") });
                graph
                    .edges
                    .push(Edge { stroke: Stroke::Return, ..Edge::new(exit, call.id + 1, "") });
            }
        }
    }
}

/// Shows as much as fits a slide, where the question leaves that open.
fn with_states<'s>(
    snapshot: &'s Snapshot,
    chart: Chart<'s>,
    question: &'s Question,
    steps: impl FnOnce(Lens, &[Painter], &mut Graph) -> Option<Steps>,
) -> Figure {
    let lens = |is_whole| Lens { snapshot, is_whole, pins: &question.pins };
    let painters = chart.functions.iter().map(|it| Painter::new(lens(true), it, &chart.graph));
    let is_exercise = snapshot.settings().is_exercise;
    let painters: Vec<Painter> = painters.flatten().filter(|_| !is_exercise).collect();
    let painted = |(is_whole, is_folded): (bool, bool)| {
        let mut chart = chart.clone();
        chart.graph.room = question.room;
        painters.iter().for_each(|painter| painter.paint(lens(is_whole), &mut chart.graph));
        if is_exercise {
            exercise::add_answers(snapshot, &mut chart);
        } else if painters.is_empty() {
            add_facts(snapshot, &mut chart);
        }
        if is_folded {
            chart.fold();
        }
        chart.graph
    };
    let is_whole = question.is_whole.or((!question.pins.is_empty()).then_some(false));
    let mut ways = vec![(true, false), (true, true), (false, false), (false, true)];
    ways.retain(|&(whole, folded)| {
        is_whole.is_none_or(|it| it == whole) && question.is_folded.is_none_or(|it| it == folded)
    });
    let plainest = ways.pop().unwrap_or_default();
    ways.retain(|_| chart.graph.nodes.len() <= MAX_FITTING_NODES);
    let fitting =
        ways.into_iter().map(|way| (way, painted(way))).find(|(_, it)| it.scale() >= READABLE);
    let ((is_whole, is_folded), mut graph) =
        fitting.unwrap_or_else(|| (plainest, painted(plainest)));

    let givens = painters.iter().flat_map(|it| it.givens(lens(true), &graph)).collect();
    let tasks = exercise::tasks(snapshot, &chart).collect();
    let steps = (!is_exercise).then(|| steps(lens(is_whole), &painters, &mut graph)).flatten();
    let steps = steps.unwrap_or_else(|| without_steps(snapshot));
    let caption: String = match (painters.is_empty(), is_whole) {
        _ if is_exercise => "an exercise, with the answers in its comments".into(),
        (true, _) => "with the facts about each line".into(),
        (false, true) => format!("the state {} each node", lens::side(snapshot).name()),
        (false, false) => "what each node changes".into(),
    };
    let is_joined = painters.iter().any(|it| it.joined_contexts(lens(true)) > 1);
    let caption = if is_joined { caption + ", joined over its calls" } else { caption };
    let declared = chart.functions.iter().flat_map(|it| it.function.cfg().declared());
    let mut seen = BTreeSet::new();
    let names = declared.map(|(_, var)| var.name.to_string()).filter(|it| seen.insert(it.clone()));
    let pinnable = names.filter(|_| !painters.is_empty()).collect();
    let detail = Some(Detail { is_whole, is_folded, pinnable });
    Figure { caption, graph, steps, detail, givens, tasks, ..Figure::default() }
}

/// A flow-insensitive analysis has no states, so the first statement of a line gets the line's hint.
fn add_facts(snapshot: &Snapshot, Chart { graph, functions }: &mut Chart) {
    for drawn in functions.iter() {
        let line = |node: usize| graph.nodes[drawn.ids[node]].line.unwrap_or(1) - 1;
        let hints = snapshot.value_hints(line(0), line(drawn.ids.len() - 1)).into_iter();
        let mut hints: BTreeMap<_, _> =
            hints.map(|hint| (Some(hint.line + 1), hint.text)).collect();
        for &id in &drawn.ids {
            let node = &mut graph.nodes[id];
            if node.shape != Shape::Condition {
                node.set_value(Value::new(hints.remove(&node.line)));
            }
        }
    }
}

fn without_steps(snapshot: &Snapshot) -> Steps {
    let analysis = snapshot.settings().analysis;
    let (reason, offer) = match analysis.kind {
        _ if snapshot.settings().is_exercise => ("An exercise shows no steps.".into(), None),
        Kind::Broken => ("The script cannot run as it is.".into(), None),
        Kind::Types | Kind::Pointers(_) | Kind::Constraints { .. } => (
            format!("{} takes no steps on a CFG.", analysis.title),
            Some((analysis.name, View::of_solver(snapshot))),
        ),
        Kind::DefUse => (
            "Def-use chains are read off reaching definitions.".into(),
            Some(("reaching", View::Cfg)),
        ),
        Kind::Checker | Kind::Flow(_) => {
            ("The steps are on the CFG of each function.".into(), None)
        }
    };
    Steps::None { reason, offer }
}
