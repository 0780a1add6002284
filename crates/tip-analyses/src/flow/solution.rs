//! The solved equations of one function, read back node by node.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use tip_domains::{Constraint, Lattice};
use tip_ir::ast::ExprId;
use tip_ir::{BlockId, InstrId, Name, NodeId, VarId};
use tip_script::Problem;
use tip_solvers::fixpoint::{Fixpoint, Record};

use super::layout::Layout;
use super::replay::History;
use super::system::{System, explain};
use super::{
    Dataflow, Direction, Driven, Point, Request, RunState, Solved, Subject, Universe, text,
};
use crate::marking::{Order, Placing};
use crate::notation::{Callee, Calls, Start, Writer};
use crate::trace::MAX_STEPS;
use crate::{
    FlowView, Hasse, Labels, NodeNames, Options, ProgramConstraint, Shown, Side, Table, Trace,
};

pub(crate) struct Solution<A: Dataflow> {
    pub analysis: Arc<A>,
    pub function: Subject,
    pub(super) layout: Layout,
    /// Empty if no call reaches the function.
    pub instances: Vec<Instance<A>>,
    /// For a trace, those that only states on the way to the fixpoint have called.
    pub(super) abandoned: Vec<Instance<A>>,
    pub(super) options: Options,
    pub(super) notices: Vec<String>,
    pub(super) problems: Vec<Problem>,
}

/// The states of a function in one context.
pub(crate) struct Instance<A: Dataflow> {
    pub context: ContextName<A::State>,
    /// It is a root if its caller is unknown: it is `main`, or `main` never reaches it.
    pub start: Start,
    pub fixpoint: Fixpoint<A::State>,
    /// The state after each call that was followed.
    pub returns: FxHashMap<InstrId, A::State>,
    /// Where each of those calls leads.
    pub links: Vec<(InstrId, Link<A>)>,
    pub history: Option<History<A>>,
}

impl<A: Dataflow> Instance<A> {
    pub(super) fn alone(fixpoint: Fixpoint<A::State>, history: Option<History<A>>) -> Self {
        let (returns, links) = Default::default();
        Self { context: ContextName::None, start: Start::Root, fixpoint, returns, links, history }
    }
}

pub(crate) enum Link<A: Dataflow> {
    /// To a function's instance of this index.
    Instance(Name, usize),
    /// From code that never runs to code that does, which was solved apart for it. Its summary is left.
    Apart(Name, Arc<A>, A::State),
}

#[derive(Clone)]
pub(crate) enum ContextName<S> {
    None,
    /// The last calls on the way here, the oldest first.
    Calls(Vec<(Name, ExprId)>),
    Entry(S),
}

impl<S> ContextName<S> {
    pub fn text(&self, analysis: &impl Dataflow<State = S>, labels: &dyn Labels) -> Option<String> {
        let call = |(caller, at): &(Name, ExprId)| {
            format!("{caller}@{}", labels.line_of_expr(caller, *at))
        };
        Some(match self {
            ContextName::None => return None,
            ContextName::Calls(calls) if calls.is_empty() => "start".into(),
            ContextName::Calls(calls) => calls.iter().map(call).collect::<Vec<_>>().join(" → "),
            ContextName::Entry(state) => text::brief(&analysis.show_entry(state, labels)),
        })
    }
}

impl<A: Dataflow> Solution<A> {
    /// Analyses a function without looking at its callers or callees.
    pub fn alone(analysis: A, function: &Subject, request: &Request) -> Self {
        let (cfg, boundary) = (&function.cfg, analysis.boundary());
        let layout = Layout::new(cfg, analysis.direction());
        let mut record = request.is_traced.then(|| Record::new(MAX_STEPS));
        let mut system = System {
            analysis: &analysis,
            cfg,
            layout: &layout,
            poll: &|| request.world.poll(),
            boundary,
            calls: None,
        };
        let fixpoint = system.solve(request.options, record.as_mut());
        let history = record.map(|record| History { records: vec![record], ..History::default() });
        let instance = Instance::alone(fixpoint, history);
        Self {
            problems: analysis.finish(),
            analysis: Arc::new(analysis),
            function: function.clone(),
            layout,
            instances: vec![instance],
            abandoned: Vec::new(),
            options: request.options,
            notices: Vec::new(),
        }
    }

    pub fn input_of_block<'a>(&self, instance: &'a Instance<A>, block: BlockId) -> &'a A::State {
        &instance.fixpoint.inputs[self.layout.vertex(block)]
    }

    /// The state of a forward analysis just before an instruction of the block, or at its end.
    pub fn before(&self, instance: &Instance<A>, block: BlockId, instr: InstrId) -> A::State {
        let mut state = self.input_of_block(instance, block).clone();
        for instr in self.function.cfg.blocks[block].instrs.start..instr {
            match instance.returns.get(&instr) {
                Some(returned) => state = returned.clone(),
                None => self.analysis.transfer(Point::Instr(instr), &mut state),
            }
        }
        state
    }

    fn joined(&self, context: Option<usize>, state: impl Fn(&Instance<A>) -> A::State) -> A::State {
        let chosen =
            self.instances.iter().enumerate().filter(|(at, _)| context.is_none_or(|it| it == *at));
        let states = chosen.map(|(_, instance)| state(instance));
        states.reduce(|a, b| a.joined(&b)).unwrap_or_else(Lattice::bottom)
    }

    /// Joined over the contexts.
    pub fn joined_at(&self, node: NodeId, side: Side) -> A::State {
        self.joined(None, |instance| self.at(&instance.fixpoint, node, side))
    }

    pub(super) fn output_side(&self) -> Side {
        if self.layout.direction == Direction::Forward { Side::After } else { Side::Before }
    }

    pub(super) fn at(&self, found: &Fixpoint<A::State>, node: NodeId, side: Side) -> A::State {
        let cfg = &self.function.cfg;
        if side != self.output_side() {
            return found.inputs[self.layout.first(cfg, node)].clone();
        }
        let last = self.layout.last(cfg, node).into_iter();
        last.fold(A::State::bottom(), |state, vertex| state.joined(&found.outputs[vertex]))
    }

    pub(super) fn show(&self, node: NodeId, state: &A::State, labels: &dyn Labels) -> Shown {
        match self.layout.is_connected(&self.function.cfg, node) {
            true => self.analysis.show(state, labels),
            false => Shown::Unreachable,
        }
    }

    pub(super) fn names_of<'a>(
        &self,
        instances: impl Iterator<Item = &'a Instance<A>>,
        labels: &dyn Labels,
    ) -> Vec<String> {
        let mut seen = FxHashMap::<String, usize>::default();
        let told_apart =
            |name: String| match *seen.entry(name.clone()).and_modify(|n| *n += 1).or_insert(1) {
                1 => name,
                count => format!("{name}#{count}"),
            };
        instances
            .filter_map(|it| it.context.text(&*self.analysis, labels))
            .map(told_apart)
            .collect()
    }

    /// Hands over what writes the constraints of the instance of that index.
    pub(super) fn with_writer<T>(
        &self,
        (index, instance): (usize, &Instance<A>),
        names: &NodeNames,
        labels: &dyn Labels,
        write: impl FnOnce(&Writer) -> T,
    ) -> T {
        let mut calls = Calls::default();
        for (call, link) in &instance.links {
            calls.entry(*call).or_default().push(match link {
                Link::Instance(name, context) => Callee::new(name, Some(*context), names),
                Link::Apart(name, analysis, summary) => {
                    let exit = match analysis.show_result(summary, labels) {
                        Some(Shown::Unreachable) => "unreachable".into(),
                        Some(result) => format!("[result ↦ {result}]"),
                        None => analysis.show(summary, labels).to_string(),
                    };
                    Callee { name: name.clone(), context: None, exit, counts: false }
                }
            });
        }
        let context = (!matches!(instance.context, ContextName::None)).then_some(index);
        let name = &self.function.name;
        write(&Writer::new(&*self.analysis, name, context, &self.layout, &calls, names, labels))
    }
}

impl<A: Dataflow> FlowView for Solution<A> {
    fn contexts(&self, labels: &dyn Labels) -> Vec<String> {
        self.names_of(self.instances.iter(), labels)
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

    fn constraints(&self, names: &NodeNames, labels: &dyn Labels) -> Vec<ProgramConstraint> {
        let of = |it: (_, &Instance<A>)| {
            self.with_writer(it, names, labels, |writer| writer.constraints(it.1.start))
        };
        self.instances.iter().enumerate().flat_map(of).collect()
    }

    fn value_in(&self, expr: ExprId, context: Option<usize>, labels: &dyn Labels) -> Option<Shown> {
        let at = self.function.cfg.evaluations.get(expr)?;
        let state = self.joined(context, |instance| self.before(instance, at.block, at.before));
        self.analysis.value(at.term, &state, labels)
    }

    fn result(&self, context: Option<usize>, labels: &dyn Labels) -> Option<Shown> {
        let exit = self.layout.vertex(self.function.cfg.exit());
        let state = self.joined(context, |it| it.fixpoint.outputs[exit].clone());
        self.analysis.show_result(&state, labels)
    }
}

impl<A: Dataflow> Solved for Solution<A> {
    fn notices(&self) -> Vec<String> {
        let mut notices = self.notices.clone();
        for Instance { fixpoint, .. } in &self.instances {
            let explain = |&fallback| explain(fallback, &self.function.name, self.options);
            notices.extend(fixpoint.fallbacks.iter().map(explain));
            notices.extend(self.analysis.notice(&fixpoint.outputs));
        }
        notices.sort_unstable();
        notices.dedup();
        notices
    }

    fn trace(
        &self,
        axes: Option<[VarId; 2]>,
        names: &NodeNames,
        labels: &dyn Labels,
    ) -> Option<Trace> {
        self.replay(axes, names, labels)
    }

    fn tables(&self, labels: &dyn Labels) -> Vec<(String, Table)> {
        self.analysis.tables(labels)
    }

    fn universe(&self, labels: &dyn Labels) -> Option<Universe> {
        self.analysis.universe(labels)
    }

    fn order(&self) -> Order {
        self.analysis.order()
    }

    fn place(&self, written: &str, solution: &str) -> Option<Placing> {
        let states: Vec<_> = self.instances.iter().flat_map(|it| &it.fixpoint.outputs).collect();
        self.analysis.place(written, solution, &states)
    }

    fn driven(
        &self,
        picks: &[NodeId],
        poll: &dyn Fn(),
        names: &NodeNames,
        labels: &dyn Labels,
    ) -> Option<Driven> {
        self.drive(picks, poll, names, labels)
    }

    fn hasse(&self, node: NodeId) -> Option<Hasse> {
        self.analysis.hasse(&self.joined_at(node, self.output_side()))
    }

    fn problems(&self) -> &[Problem] {
        &self.problems
    }

    fn galois(
        &self,
        states: &[RunState],
        node: NodeId,
        labels: &dyn Labels,
    ) -> Option<(Shown, Vec<String>)> {
        self.analysis.abstracted(&RunState::new())?;
        let mut best = A::State::bottom();
        for state in states.iter().filter_map(|state| self.analysis.abstracted(state)) {
            if !state.leq(&best) {
                best.join(&state);
            }
        }
        let found = self.joined_at(node, Side::After);
        Some((self.analysis.show(&best, labels), self.analysis.concretized(&found)))
    }

    fn shape(&self, node: NodeId, side: Side, axes: [VarId; 2]) -> Option<Vec<Constraint<usize>>> {
        self.analysis.shape(&self.joined_at(node, side), axes)
    }
}
