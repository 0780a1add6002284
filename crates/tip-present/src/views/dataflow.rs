//! Puts a dataflow analysis's states, and its solver's steps, on the nodes of a chart.

use std::collections::BTreeMap;

use tip_analyses::{CallStep, Context, Shown, Side, Trace, TraceStep};
use tip_ide::text::entry;
use tip_ide::{States, context_name};
use tip_ir::NodeId;
use tip_ir::ast::Stmt;

use super::calculation::{COLUMNS, Writer, told};
use super::chart::Drawn;
use super::lens::{self, Focus, Lens, words};
use super::{Ending, Operand, Step, Steps, Task};
use crate::picture::{Graph, Value};

/// A node has a row for each context. With more it has their join, or that of the current step.
const MAX_CONTEXTS: usize = 4;

/// The most relations at a loop's head, and the most other invariants, unless states are whole.
const MAX_INVARIANTS: usize = 2;

/// A node's items in one context, which has no name if it is the only one.
type Case<'a> = (Option<&'a str>, Vec<String>);

/// One function's part of the picture.
pub struct Painter<'s> {
    drawn: Drawn<'s>,
    states: States<'s>,
    /// By the graph's nodes.
    foci: BTreeMap<usize, Focus>,
}

impl<'s> Painter<'s> {
    /// `None` for a flow-insensitive analysis.
    pub fn new(lens: Lens<'s>, drawn: &Drawn<'s>, graph: &Graph) -> Option<Self> {
        let (states, mut foci) = (lens.snapshot.states(drawn.function)?, BTreeMap::new());
        foci.extend(drawn.ids.iter().copied().zip(Focus::all(
            lens.snapshot,
            drawn.function,
            states.view(),
        )));
        let of_call = |id: usize| (id, Focus::of_call(&graph.nodes[id].label));
        foci.extend(drawn.calls.iter().flatten().map(|call| of_call(call.id)));
        Some(Self { drawn: drawn.clone(), states, foci })
    }

    /// Gives each node its state in the result.
    pub fn paint(&self, lens: Lens, graph: &mut Graph) {
        let (labels, side, view) =
            (lens.snapshot.labels(), lens::side(lens.snapshot), self.states.view());
        let names = if self.is_checker() { Vec::new() } else { view.contexts(&labels) };
        let join = format!("join of {}", names.len());
        let contexts: Vec<(Option<usize>, Option<&str>)> = match names.len() {
            0 | 1 => vec![(None, None)],
            2..=MAX_CONTEXTS => {
                names.iter().enumerate().map(|(at, it)| (Some(at), Some(it.as_str()))).collect()
            }
            _ => vec![(None, Some(&join))],
        };
        for (node, &id) in self.drawn.ids.iter().enumerate() {
            let state = |side, context| view.state(node, side, context, &labels);
            let case = |&(context, name): &(Option<usize>, _)| {
                let focus = &self.foci[&id];
                let mut items =
                    lens.items(focus, &state(side.opposite(), context), &state(side, context));
                if lens.is_whole || focus.is_loop_head {
                    let relations = self.states.relations(node, side, context, None);
                    let invariants = self.states.invariants(node, side, context);
                    let most = if lens.is_whole { usize::MAX } else { MAX_INVARIANTS };
                    let relations = relations.iter().take(most).map(ToString::to_string);
                    let facts =
                        relations.chain(invariants.iter().take(most).map(ToString::to_string));
                    items.extend(facts.map(|it| lens.snapshot.settings().spelled(&it).into()));
                }
                let result =
                    self.has_result(lens, node).then(|| view.result(context, &labels)).flatten();
                (name, with_result(lens, items, result.as_ref()))
            };
            graph.nodes[id].set_value(value(lens, contexts.iter().map(case)));
            for call in self.drawn.calls[node].iter().filter(|_| side == Side::After) {
                let case = |&(context, name): &(Option<usize>, _)| {
                    let before = state(Side::Before, context);
                    (name, lens.items(&self.foci[&call.id], &before, &before))
                };
                graph.nodes[call.id].set_value(value(lens, contexts.iter().map(case)));
            }
        }
    }

    /// For each node, the state that comes into it, which a quiz gives away.
    pub fn givens(&self, lens: Lens, graph: &Graph) -> impl Iterator<Item = (usize, Vec<Operand>)> {
        let (labels, side, view) =
            (lens.snapshot.labels(), lens::side(lens.snapshot).opposite(), self.states.view());
        let names = if self.is_checker() { Vec::new() } else { view.contexts(&labels) };
        self.drawn.ids.iter().enumerate().map(move |(node, &id)| {
            let operand = |context: Option<usize>| {
                let state = view.state(node, side, context, &labels);
                let wanted: Vec<&str> = words(&graph.nodes[id].label).collect();
                let context = context.map(|it| format!(" [{}]", context_name(&names[it])));
                let name = side.name().to_string() + &context.unwrap_or_default();
                Writer::new(lens.snapshot, &[&state], &wanted, 2 * COLUMNS)
                    .operand("", &name, &state)
            };
            match names.len() {
                2..=MAX_CONTEXTS => (id, (0..names.len()).map(Some).map(operand).collect()),
                _ => (id, vec![operand(None)]),
            }
        })
    }

    /// How many contexts each state is the join of. The checker chooses its own, so they get no rows.
    pub fn joined_contexts(&self, lens: Lens) -> usize {
        if self.is_checker() {
            self.states.view().contexts(&lens.snapshot.labels()).len()
        } else {
            1
        }
    }

    fn is_checker(&self) -> bool {
        matches!(self.states, States::Checker(_))
    }

    /// The book's `result` shows at the exit of a function that has a `return`, if calls are followed.
    fn has_result(&self, lens: Lens, node: NodeId) -> bool {
        let follows_calls =
            lens.snapshot.settings().options.context.is_some_and(|it| it != Context::None);
        let mut stmts = self.drawn.function.ast().stmts.values();
        follows_calls
            && node + 1 == self.drawn.ids.len()
            && stmts.any(|it| matches!(it, Stmt::Return(_)))
    }
}

fn with_result(lens: Lens, mut items: Vec<String>, result: Option<&Shown>) -> Vec<String> {
    if let Some(result) = result.filter(|it| **it != Shown::Unreachable) {
        items.retain(|item| item != "{}");
        items.push(lens.snapshot.settings().spelled(&entry("result", result)).into());
    }
    items
}

fn value<'a>(lens: Lens, cases: impl Iterator<Item = Case<'a>>) -> Value {
    Value::of_lists(cases.map(|(name, mut items)| {
        if let Some((name, first)) = name.zip(items.first_mut()) {
            *first = format!("[{}] {first}", lens.snapshot.settings().spelled(context_name(name)));
        }
        items
    }))
}

/// One function's steps, as they are replayed.
struct Replay<'a> {
    painter: &'a Painter<'a>,
    trace: &'a Trace,
    lens: Lens<'a>,
    /// For each context that has been reached, the items of the nodes that it has changed.
    contexts: BTreeMap<Option<usize>, BTreeMap<usize, Vec<String>>>,
    current: Option<usize>,
}

impl Replay<'_> {
    fn is_apart(&self) -> bool {
        !self.painter.is_checker() && (2..=MAX_CONTEXTS).contains(&self.trace.contexts.len())
    }

    /// The graph's nodes that stand for a node of the CFG and have a state.
    fn ids(&self, node: NodeId) -> impl Iterator<Item = usize> {
        let drawn = &self.painter.drawn;
        let calls = drawn.calls[node].iter().filter(|_| self.trace.side == Side::After);
        calls.map(|call| call.id).chain([drawn.ids[node]])
    }

    fn value(&self, node: NodeId, id: usize) -> Value {
        let initial = &self.trace.initial[node];
        let start = || self.lens.items(&self.painter.foci[&id], initial, initial);
        let shown = self.contexts.iter().filter(|(it, _)| self.is_apart() || **it == self.current);
        let mut cases: Vec<Case> = Vec::new();
        for (context, known) in shown {
            let name =
                context.filter(|_| self.is_apart()).map(|it| self.trace.contexts[it].as_str());
            cases.extend(known.get(&id).map(|items| (name, items.clone())));
        }
        if cases.is_empty() {
            cases.push((None, start()));
        }
        value(self.lens, cases.into_iter())
    }

    fn all_values(&self) -> Vec<(usize, Value)> {
        let nodes = 0..self.trace.initial.len();
        nodes.flat_map(|node| self.ids(node).map(move |id| (id, self.value(node, id)))).collect()
    }

    fn step(&mut self, step: &TraceStep, graph: &Graph) -> Step {
        let (Painter { drawn, foci, .. }, lens) = (self.painter, self.lens);
        let own = drawn.ids[step.node];
        let call = drawn.calls[step.node].iter().find(|call| Some(call.at) == step.call_node());
        let is_other_context = std::mem::replace(&mut self.current, step.context) != step.context;
        let calls = self.ids(step.node).filter(|&id| id != own);
        let is_set = |id: &usize| step.call.is_none() || call.is_some_and(|call| call.id == *id);
        let mut news: Vec<_> = calls
            .filter(is_set)
            .map(|id| (id, lens.items(&foci[&id], &step.input, &step.input)))
            .collect();
        if step.call_node().is_none() {
            let result = step.result.as_ref().filter(|_| self.painter.has_result(lens, step.node));
            news.push((
                own,
                with_result(lens, lens.items(&foci[&own], &step.input, &step.new), result),
            ));
        }
        let changed: Vec<usize> = news.iter().map(|(id, _)| *id).collect();
        self.contexts.entry(step.context).or_default().extend(news);
        let values = match is_other_context && !self.is_apart() {
            true => self.all_values(),
            false => changed.into_iter().map(|id| (id, self.value(step.node, id))).collect(),
        };
        let node = call.map_or(own, |call| call.id);
        let told = told(lens.snapshot, self.trace, step, lens.pins);
        let title =
            if call.is_some() { graph.nodes[node].label.clone() } else { told.title.clone() };
        let waiting = step.worklist.iter().map(|&node| drawn.ids[node]).collect();
        Step { title, values, waiting, node: Some(node), line: graph.nodes[node].line, ..told }
    }
}

/// `order` has the index of a trace and of a step in it. Nodes get room for every state that they pass through.
pub fn steps(
    lens: Lens,
    painters: &[Painter],
    traces: &[Trace],
    order: &[(usize, usize)],
    graph: &mut Graph,
) -> Steps {
    let by_name: BTreeMap<_, _> = painters.iter().map(|it| (it.drawn.function.key(), it)).collect();
    let replay = |trace| {
        let painter = *by_name.get(&(trace as &Trace).function)?;
        Some(Replay { painter, trace, lens, contexts: BTreeMap::new(), current: None })
    };
    let mut replays: Vec<Option<Replay>> = traces.iter().map(replay).collect();
    let values = replays.iter().flatten().flat_map(Replay::all_values).collect();
    let mut start = Box::new(Step { values, ..start() });
    let edges: BTreeMap<_, _> =
        graph.edges.iter().enumerate().map(|(id, it)| ((it.from, it.to), id)).collect();
    let mut list = Vec::new();
    for &(function, at) in order {
        let Some(replay) = &mut replays[function] else { continue };
        let taken = &replay.trace.steps[at];
        let mut step = replay.step(taken, graph);
        step.task = Some(Task::new(replay.painter.drawn.function, taken.node, Some(at)));
        let ends = |callee| {
            by_name.get(callee).map(|it| (it.drawn.ids[0], it.drawn.ids[it.drawn.ids.len() - 1]))
        };
        let followed = step.node.and_then(|node| match taken.call.as_ref()? {
            CallStep::Call { callee, .. } => Some((node, ends(callee)?.0)),
            CallStep::AfterCall { callee, .. } => Some((ends(callee)?.1, node)),
        });
        step.along.extend(followed.and_then(|ends| edges.get(&ends)));
        list.push(step);
    }
    for step in [&mut *start].into_iter().chain(&mut list) {
        // A node that shows nothing in the result shows nothing on the way there.
        step.values.retain(|(id, _)| lens.is_whole || graph.nodes[*id].room.0 > 0);
        step.values.iter().for_each(|(id, value)| graph.nodes[*id].reserve(value));
    }
    let subject = Vec::from_iter(traces.iter().map(|it| it.function.as_str())).join(" ");
    Steps::Recorded {
        subject,
        start,
        list,
        ending: Ending::cut_if(traces.iter().any(|it| it.is_cut)),
    }
}

pub fn start() -> Step {
    Step::start("Every node starts at the bottom of the lattice.")
}
