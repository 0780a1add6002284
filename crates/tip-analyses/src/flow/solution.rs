//! The solved equations of one function, read back node by node.

use rustc_hash::FxHashMap;
use tip_domains::{Constraint, Lattice};
use tip_ir::ast::ExprId;
use tip_ir::{BlockId, InstrId, Name, NodeId, VarId};
use tip_solvers::fixpoint::{Fallback, Fixpoint, Record};

use super::layout::Layout;
use super::system::{System, explain};
use super::{Dataflow, Direction, Point, Request, Solved, Subject, text};
use crate::trace::MAX_STEPS;
use crate::{FlowView, Labels, Shown, Side, Solver, Trace, TraceStep};

pub(crate) struct Solution<A: Dataflow> {
    pub analysis: A,
    pub function: Subject,
    pub(super) layout: Layout,
    /// Empty if no call reaches the function.
    pub instances: Vec<Instance<A::State>>,
    pub(super) solver: Solver,
    pub(super) notices: Vec<String>,
}

/// The states of a function in one context.
pub(crate) struct Instance<S> {
    pub context: ContextName<S>,
    /// Its caller is unknown: it is `main`, or `main` never reaches it.
    pub is_root: bool,
    pub fixpoint: Fixpoint<S>,
    /// The state after each call that was followed.
    pub returns: FxHashMap<InstrId, S>,
    pub record: Option<Record<S>>,
}

pub(crate) enum ContextName<S> {
    None,
    /// The last calls on the way here, the oldest first.
    Calls(Vec<(Name, ExprId)>),
    Entry(S),
}

impl<A: Dataflow> Solution<A> {
    /// Analyses a function without looking at its callers or callees.
    pub fn alone(analysis: A, function: &Subject, request: &Request) -> Self {
        let (cfg, boundary) = (&function.cfg, analysis.boundary());
        let layout = Layout::new(cfg, analysis.direction());
        let mut record = request.is_traced.then(|| Record::new(MAX_STEPS));
        let mut system =
            System { analysis: &analysis, cfg, layout: &layout, boundary, calls: None };
        let fixpoint = system.solve(request, record.as_mut());
        let (context, returns) = (ContextName::None, FxHashMap::default());
        let instances = vec![Instance { context, is_root: true, fixpoint, returns, record }];
        let (function, solver) = (function.clone(), request.options.solver);
        Self { analysis, function, layout, instances, solver, notices: Vec::new() }
    }

    pub fn input_of_block<'a>(
        &self,
        instance: &'a Instance<A::State>,
        block: BlockId,
    ) -> &'a A::State {
        &instance.fixpoint.inputs[self.layout.vertex(block)]
    }

    /// The state of a forward analysis just before an instruction of the block, or at its end.
    pub fn before(
        &self,
        instance: &Instance<A::State>,
        block: BlockId,
        instr: InstrId,
    ) -> A::State {
        let mut state = self.input_of_block(instance, block).clone();
        for instr in self.function.cfg.blocks[block].instrs.start..instr {
            match instance.returns.get(&instr) {
                Some(returned) => state = returned.clone(),
                None => self.analysis.transfer(Point::Instr(instr), &mut state),
            }
        }
        state
    }

    fn joined(
        &self,
        context: Option<usize>,
        state: impl Fn(&Instance<A::State>) -> A::State,
    ) -> A::State {
        let chosen =
            self.instances.iter().enumerate().filter(|(at, _)| context.is_none_or(|it| it == *at));
        let states = chosen.map(|(_, instance)| state(instance));
        states.reduce(|a, b| a.joined(&b)).unwrap_or_else(Lattice::bottom)
    }

    /// Joined over the contexts.
    pub fn joined_at(&self, node: NodeId, side: Side) -> A::State {
        self.joined(None, |instance| self.at(&instance.fixpoint, node, side))
    }

    fn output_side(&self) -> Side {
        if self.layout.direction == Direction::Forward { Side::After } else { Side::Before }
    }

    fn at(&self, found: &Fixpoint<A::State>, node: NodeId, side: Side) -> A::State {
        let cfg = &self.function.cfg;
        if side != self.output_side() {
            return found.inputs[self.layout.first(cfg, node)].clone();
        }
        let last = self.layout.last(cfg, node).into_iter();
        last.fold(A::State::bottom(), |state, vertex| state.joined(&found.outputs[vertex]))
    }

    fn show(&self, node: NodeId, state: &A::State, labels: &dyn Labels) -> Shown {
        match self.layout.is_connected(&self.function.cfg, node) {
            true => self.analysis.show(state, labels),
            false => Shown::Unreachable,
        }
    }

    /// Adds the steps of one instance to the trace.
    fn replay(&self, index: usize, trace: &mut Trace, labels: &dyn Labels) -> Option<()> {
        let (cfg, instance) = (&self.function.cfg, &self.instances[index]);
        let (record, side) = (instance.record.as_ref()?, trace.side);
        let mut now = instance.fixpoint.clone();
        now.inputs.iter_mut().chain(&mut now.outputs).for_each(|state| *state = Lattice::bottom());
        let node_of = |vertex| cfg.blocks[self.layout.nearest_block(cfg, vertex)].node;
        for step in &record.steps {
            let node = node_of(step.vertex);
            let old = self.show(node, &self.at(&now, node, side), labels);
            (now.inputs[step.vertex], now.outputs[step.vertex]) =
                (step.input.clone(), step.output.clone());
            let input = self.show(node, &self.at(&now, node, side.opposite()), labels);
            let new = self.show(node, &self.at(&now, node, side), labels);
            let formula = self.analysis.formula(node, &text::brief(&input), labels);
            let has_room = trace.push(TraceStep {
                context: (!trace.contexts.is_empty()).then_some(index),
                node,
                round: step.round,
                worklist: step.worklist.iter().map(|&vertex| node_of(vertex)).collect(),
                equation: text::filled(side, &formula, &new),
                input,
                old,
                new,
                phase: step.phase,
            });
            if !has_room {
                break;
            }
        }
        trace.is_cut |= record.is_cut;
        Some(())
    }
}

impl<A: Dataflow> FlowView for Solution<A> {
    fn contexts(&self, labels: &dyn Labels) -> Vec<String> {
        let call = |(caller, at): &(Name, ExprId)| {
            format!("{caller}@{}", labels.line_of_expr(caller, *at))
        };
        let names = self.instances.iter().filter_map(|instance| match &instance.context {
            ContextName::None => None,
            ContextName::Calls(calls) if calls.is_empty() => Some("start".into()),
            ContextName::Calls(calls) => {
                Some(calls.iter().map(call).collect::<Vec<_>>().join(" → "))
            }
            ContextName::Entry(state) => {
                Some(text::brief(&self.analysis.show_entry(state, labels)))
            }
        });
        let mut seen = FxHashMap::<String, usize>::default();
        let told_apart =
            |name: String| match *seen.entry(name.clone()).and_modify(|n| *n += 1).or_insert(1) {
                1 => name,
                count => format!("{name}#{count}"),
            };
        names.map(told_apart).collect()
    }

    fn state(
        &self,
        node: NodeId,
        side: Side,
        context: Option<usize>,
        labels: &dyn Labels,
    ) -> Shown {
        self.show(node, &self.joined(context, |it| self.at(&it.fixpoint, node, side)), labels)
    }

    fn equation(&self, node: NodeId, labels: &dyn Labels) -> String {
        let side = self.output_side();
        format!("{} = {}", side.name(), self.analysis.formula(node, side.opposite().name(), labels))
    }

    fn value(&self, expr: ExprId, labels: &dyn Labels) -> Option<Shown> {
        let at = self.function.cfg.evaluations.get(expr)?;
        let state = self.joined(None, |instance| self.before(instance, at.block, at.before));
        self.analysis.value(at.term, &state, labels)
    }
}

impl<A: Dataflow> Solved for Solution<A> {
    fn notices(&self) -> Vec<String> {
        let mut notices = self.notices.clone();
        for Instance { fixpoint, .. } in &self.instances {
            let explain = |&fallback| explain(fallback, &self.function.name, self.solver);
            notices.extend(fixpoint.fallbacks.iter().map(explain));
            notices.extend(self.analysis.notice(&fixpoint.outputs));
        }
        notices.sort_unstable();
        notices.dedup();
        notices
    }

    fn trace(&self, labels: &dyn Labels) -> Option<Trace> {
        let nodes = 0..self.function.cfg.nodes.len();
        let bottom = self.analysis.show(&Lattice::bottom(), labels);
        let initial = nodes.map(|node| match self.layout.is_connected(&self.function.cfg, node) {
            true => bottom.clone(),
            false => Shown::Unreachable,
        });
        let mut trace = Trace::new(&self.function, self.output_side(), initial.collect());
        let gave_up = |it: &Instance<_>| it.fixpoint.fallbacks.contains(&Fallback::SlowStrategy);
        trace.is_in_rounds = matches!(self.solver, Solver::Naive | Solver::RoundRobin)
            && !self.instances.iter().any(gave_up);
        trace.contexts = self.contexts(labels);
        for index in 0..self.instances.len() {
            self.replay(index, &mut trace, labels)?;
        }
        Some(trace)
    }

    fn shape(&self, node: NodeId, side: Side, axes: [VarId; 2]) -> Option<Vec<Constraint<usize>>> {
        self.analysis.shape(&self.joined_at(node, side), axes)
    }
}
