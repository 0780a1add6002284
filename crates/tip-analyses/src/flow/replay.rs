//! Turns what the solver recorded into a [`Trace`], with the operands of each step.

use std::sync::Arc;

use tip_domains::Lattice;
use tip_ir::ast::Stmt;
use tip_ir::{InstrId, Name, NodeId, VarId};
use tip_solvers::fixpoint::{Fallback, Fixpoint, Phase, Record, Step, Vertex};

use super::solution::{ContextName, Instance, Solution};
use super::{Dataflow, Direction, Point, text};
use crate::notation::Writer;
use crate::{
    CallStep, Labels, NodeNames, Shapes, Shown, Solver, Trace, TraceStep, Widened, Widening,
};

/// Of a chain that does not end, so many rounds are enough to see it.
const ENDLESS_ROUNDS: usize = 12;

/// What the solver did in one instance.
pub(crate) struct History<A: Dataflow> {
    /// One for each time that it was solved.
    pub records: Vec<Record<A::State>>,
    pub crossings: Vec<Crossing<A>>,
    /// A student chose the order, and each round is one node.
    pub is_by_hand: bool,
}

/// The solver followed a call.
pub(crate) struct Crossing<A: Dataflow> {
    pub time: usize,
    pub call: InstrId,
    /// At the call node.
    pub state: A::State,
    pub callee: (Name, Arc<A>),
    pub context: ContextName<A::State>,
    pub entry: A::State,
    /// As it was when the solver came back.
    pub summary: A::State,
}

impl<A: Dataflow> Default for History<A> {
    fn default() -> Self {
        Self { records: Vec::new(), crossings: Vec::new(), is_by_hand: false }
    }
}

impl<A: Dataflow> History<A> {
    pub fn steps(&self) -> usize {
        self.records.iter().map(|record| record.steps.len()).sum()
    }
}

impl<A: Dataflow> Solution<A> {
    pub(super) fn replay(
        &self,
        axes: Option<[VarId; 2]>,
        names: &NodeNames,
        labels: &dyn Labels,
    ) -> Option<Trace> {
        let nodes = 0..self.function.cfg.nodes.len();
        let initial: Vec<_> =
            nodes.map(|node| self.show(node, &Lattice::bottom(), labels)).collect();
        let mut trace =
            self.function.trace(self.output_side(), self.analysis.join_sign(), initial.clone());
        let instances = || self.instances.iter().chain(&self.abandoned);
        let gave_up = |it: &Instance<_>| it.fixpoint.fallbacks.contains(&Fallback::SlowStrategy);
        trace.is_in_rounds = matches!(self.options.solver, Solver::Naive | Solver::RoundRobin)
            && !instances().any(gave_up);
        trace.contexts = self.names_of(instances(), labels);
        for (index, instance) in instances().enumerate() {
            let (history, context) =
                (instance.history.as_ref()?, (!trace.contexts.is_empty()).then_some(index));
            self.with_writer((index, instance), names, labels, |writer| {
                let (now, shown) = (bottom_like(&instance.fixpoint), initial.clone());
                let earlier = now.outputs.clone();
                let replay =
                    Replay { solution: self, writer, labels, axes, context, now, earlier, shown };
                replay.run(instance, history, &mut trace);
            });
        }
        trace.steps.sort_by_key(|step| step.time);
        Some(trace)
    }
}

fn bottom_like<S: Lattice>(fixpoint: &Fixpoint<S>) -> Fixpoint<S> {
    let inputs = vec![S::bottom(); fixpoint.inputs.len()];
    Fixpoint { outputs: inputs.clone(), inputs, steps: 0, fallbacks: Vec::new() }
}

struct Replay<'a, A: Dataflow> {
    solution: &'a Solution<A>,
    writer: &'a Writer<'a>,
    labels: &'a dyn Labels,
    axes: Option<[VarId; 2]>,
    context: Option<usize>,
    now: Fixpoint<A::State>,
    /// The outputs at the start of this round, which the naive solver reads.
    earlier: Vec<A::State>,
    /// By node, what the steps so far have shown.
    shown: Vec<Shown>,
}

impl<A: Dataflow> Replay<'_, A> {
    fn run(mut self, instance: &Instance<A>, history: &History<A>, trace: &mut Trace) {
        let solution = self.solution;
        let is_endless = solution.options.widening == Widening::None
            && instance.fixpoint.fallbacks.contains(&Fallback::Coarsened);
        let is_naive = trace.is_in_rounds && solution.options.solver == Solver::Naive;
        let rounds = ENDLESS_ROUNDS * if history.is_by_hand { self.shown.len() } else { 1 };
        let mut inputs = self.shown.clone();
        let mut crossings = history.crossings.iter().peekable();
        for (count, record) in history.records.iter().enumerate() {
            self.now = bottom_like(&self.now);
            let mut note =
                (count > 0).then_some("again, as its entry or a callee's result has changed");
            let (mut round, mut steps) = (0, Vec::<TraceStep>::new());
            for step in record.steps.iter().take_while(|it| !is_endless || it.round <= rounds) {
                if is_naive && std::mem::replace(&mut round, step.round) != step.round {
                    self.earlier.clone_from(&self.now.outputs);
                }
                let mut next = self.step(step, is_naive && step.phase != Phase::Narrowing);
                let old_input = std::mem::replace(&mut inputs[next.node], next.input.clone());
                if solution.layout.block(step.vertex).is_none() && old_input == next.input {
                    continue;
                }
                next.note = note.take();
                while let Some(crossing) = crossings.next_if(|it| it.time < step.time) {
                    // The crossings of a strategy that gave up belong to no step.
                    if solution.function.block_of(Point::Instr(crossing.call)) == step.vertex {
                        steps.push(self.call_step(crossing, &mut next));
                    }
                }
                let is_first =
                    step.vertex == solution.layout.first(&solution.function.cfg, next.node);
                match steps.last_mut().filter(|it| it.node == next.node && it.call.is_none()) {
                    // The parts of one node are one step.
                    Some(last) if next.call.is_none() && last.round == next.round && !is_first => {
                        let TraceStep { time, worklist, input, new, equation, result, .. } = next;
                        last.shapes
                            .iter_mut()
                            .zip(next.shapes)
                            .for_each(|(last, it)| last.new = it.new);
                        (last.time, last.worklist, last.input) = (time, worklist, input);
                        (last.new, last.equation, last.result) = (new, equation, result);
                    }
                    _ => {
                        if !steps.drain(..).all(|step| trace.push(step)) {
                            return;
                        }
                        steps.push(next);
                    }
                }
            }
            _ = steps.into_iter().all(|step| trace.push(step));
            trace.is_cut |= record.is_cut || is_endless;
        }
    }

    fn node_of(&self, vertex: Vertex) -> NodeId {
        let cfg = &self.solution.function.cfg;
        cfg.blocks[self.solution.layout.nearest_block(cfg, vertex)].node
    }

    fn step(&mut self, step: &Step<A::State>, reads_earlier: bool) -> TraceStep {
        let (solution, labels, node) = (self.solution, self.labels, self.node_of(step.vertex));
        let (analysis, side) = (&solution.analysis, solution.output_side());
        let operands =
            self.operands(node, if reads_earlier { &self.earlier } else { &self.now.outputs });
        let old_input = solution.at(&self.now, node, side.opposite());
        (self.now.inputs[step.vertex], self.now.outputs[step.vertex]) =
            (step.input.clone(), step.output.clone());
        let [mut input, output] =
            [side.opposite(), side].map(|side| solution.at(&self.now, node, side));
        let first = solution.layout.first(&solution.function.cfg, node);
        let join = || operands.iter().fold(A::State::bottom(), |all, (_, state)| all.joined(state));
        if solution.layout.block(first).is_none() {
            // The vertex that collects the node's input is computed last of all.
            input = join();
        }
        // At the head of a loop, the old input has a part even where widening goes no further.
        let is_head = solution.layout.is_loop_head(&solution.function.cfg, first);
        let is_widened = is_head && step.phase != Phase::Narrowing && join() != input;
        let joined = if is_widened { join() } else { input.clone() };
        // The solver `paths` brings in one path after the other.
        let is_partial = solution.options.solver == Solver::Paths && !is_head && join() != input;
        let operands = if is_partial { &[] } else { &operands[..] };
        let show = |state: &A::State| solution.show(node, state, labels);
        let shapes = self.axes.and_then(|axes| {
            let [old_input, joined, input, new] =
                [&old_input, &joined, &input, &output].map(|it| analysis.shape(it, axes));
            Some(Shapes { old_input: old_input?, joined: joined?, input: input?, new: new? })
        });
        let (input, new) = (show(&input), show(&output));
        let formula = self.writer.applied(node, text::brief(&input));
        let old = std::mem::replace(&mut self.shown[node], new.clone());
        TraceStep {
            context: self.context,
            round: step.round,
            time: step.time,
            worklist: step.worklist.iter().map(|&vertex| self.node_of(vertex)).collect(),
            equation: text::filled(
                side,
                &formula.map_or_else(|| text::brief(&new), |it| it.to_string()),
                &new,
            ),
            phase: step.phase,
            operands: operands.iter().map(|(name, state)| (name.clone(), show(state))).collect(),
            widening: is_widened.then(|| Widened {
                old: show(&old_input),
                joined: show(&joined),
                thresholds: analysis.thresholds(),
            }),
            result: self
                .has_result(node)
                .then(|| analysis.show_result(&output, labels))
                .flatten()
                .filter(|it| *it != Shown::Unreachable),
            shapes,
            ..TraceStep::new(node, input, old, new)
        }
    }

    fn has_result(&self, node: NodeId) -> bool {
        let function = &self.solution.function;
        let returns = function.cfg.nodes[node]
            .stmt
            .map_or(node > 0, |it| matches!(function.body.ast[it], Stmt::Return(_)));
        self.context.is_some() && returns
    }

    /// What the edges into the node bring, in the order of the program.
    fn operands(&self, node: NodeId, outputs: &[A::State]) -> Vec<(String, A::State)> {
        let Solution { analysis, layout, function, .. } = self.solution;
        let first = layout.first(&function.cfg, node);
        let mut sources = layout.graph.predecessors(first).to_vec();
        sources.sort_unstable_by_key(|&it| layout.vertex(it));
        sources.dedup();
        let operand = |from: Vertex| {
            let mut state = outputs[from].clone();
            if layout.direction == Direction::Forward && !state.is_bottom() {
                analysis.follow(from, first, &mut state);
            }
            Some((self.writer.operand(from, first)?.to_string(), state))
        };
        sources.into_iter().filter_map(operand).collect()
    }

    /// The step of the call node. It takes the operands from `after`, the step of the after-call node.
    fn call_step(&self, crossing: &Crossing<A>, after: &mut TraceStep) -> TraceStep {
        let (labels, (name, callee)) = (self.labels, &crossing.callee);
        let (at, context) = (
            self.solution.function.call(crossing.call).at,
            crossing.context.text(&**callee, labels),
        );
        let entry = callee.show_entry(&crossing.entry, labels);
        let state = self.solution.show(after.node, &crossing.state, labels);
        let result = callee.show_result(&crossing.summary, labels);
        after.call = Some(CallStep::AfterCall {
            at,
            callee: name.clone(),
            context: context.clone(),
            result,
        });
        TraceStep {
            context: self.context,
            round: after.round,
            time: crossing.time,
            worklist: after.worklist.clone(),
            equation: format!("entry of {name} ⊒ {}", text::brief(&entry)),
            operands: std::mem::take(&mut after.operands),
            note: after.note.take(),
            call: Some(CallStep::Call { at, callee: name.clone(), context, entry }),
            ..TraceStep::new(after.node, state, after.old.clone(), after.old.clone())
        }
    }
}
