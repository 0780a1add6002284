//! The solver's steps in a function, by node and in the terms of hints and hover.

use std::sync::PoisonError;

use tip_analyses::{
    FlowView, Labels, MAX_STEPS, NodeNames, Phase, Shown, Side, Trace, TraceStep, Widened,
};
use tip_ir::{Block, BlockId, Exit, NodeId};

use super::describe::Description;
use super::names::Names;
use super::{View, invariants, relations};
use crate::budget::Meter;
use crate::code::Cut;
use crate::engine::Engine;
use crate::flow::Visit;
use crate::heap::State;

/// Goes through the visits of one section, in one context.
struct Stepper<'a> {
    view: &'a View<'a>,
    cut: &'a Cut,
    context: usize,
    names: (&'a Names, &'a NodeNames<'a>),
    labels: &'a dyn Labels,
    /// By block of the section: the latest visit, and the one before.
    latest: Vec<[Option<&'a Visit>; 2]>,
}

impl View<'_> {
    pub fn trace(&self, node_names: &NodeNames, labels: &dyn Labels) -> Trace {
        let (checked, code) = (self.checked, self.code);
        let initial = vec![Shown::Unreachable; code.cfg.nodes.len()];
        let mut trace = Trace::new(&code.name, &code.cfg, &self.body.ast, Side::After, initial);
        trace.contexts =
            Some(self.contexts(labels)).filter(|all| all.len() > 1).unwrap_or_default();
        for (context, (id, names)) in self.runs.iter().enumerate() {
            // Past the budget, the steps depend on all that was spent before.
            trace.is_cut |= checked.reach.analysis(*id).is_hurried;
            if trace.is_cut {
                break;
            }
            let parts: Vec<_> =
                (0..code.cuts.len()).map(|cut| self.parts_of(cut)[context].clone()).collect();
            let meter = Meter::new(usize::MAX, &*self.helpers.poll);
            let mut cache = self.helpers.cache.lock().unwrap_or_else(PoisonError::into_inner);
            let mut engine = Engine::new(&checked.plan, &meter, &mut cache, Some(checked.walk));
            let index = checked.reach.runs[*id].key.1 as usize;
            let parts = engine.watch(checked.reach.analysis(*id), index, &parts);
            drop(cache);
            for (part, cut) in parts.iter().zip(&code.cuts) {
                let (visits, latest) =
                    (&part.solution.visits, vec![[None; 2]; cut.section.cfg.blocks.len()]);
                let mut stepper = Stepper {
                    view: self,
                    cut,
                    context,
                    names: (names, node_names),
                    labels,
                    latest,
                };
                let mut steps = visits.iter().filter_map(|visit| stepper.step(visit));
                if trace.is_cut || !steps.all(|step| trace.push(step)) || visits.len() == MAX_STEPS
                {
                    trace.is_cut = true;
                }
            }
        }
        trace
    }
}

impl<'a> Stepper<'a> {
    fn show<'s>(&self, states: impl IntoIterator<Item = &'s State>) -> Shown {
        let mut description = Description::new(self.view, self.labels, |_| true);
        states.into_iter().for_each(|state| description.add_state(state, self.names.0));
        description.into_state()
    }

    /// The function's node for a block of the section, which has two more blocks than its own.
    fn node_of(&self, block: BlockId) -> Option<NodeId> {
        let (cfg, whole) = (&self.view.code.cfg, self.cut.blocks.start + block);
        match block == self.cut.section.cfg.exit() {
            true => (self.cut.blocks.end > cfg.exit()).then(|| cfg.nodes.len() - 1),
            false => (whole < self.cut.blocks.end.min(cfg.exit())).then(|| cfg.blocks[whole].node),
        }
    }

    /// A node is done when its last block is.
    fn step(&mut self, visit: &'a Visit) -> Option<TraceStep> {
        let cfg = &self.cut.section.cfg;
        self.latest[visit.block] = [Some(visit), self.latest[visit.block][0]];
        let (local, node) = (cfg.blocks[visit.block].node, self.node_of(visit.block)?);
        let blocks =
            Some(&cfg.nodes[local].blocks).filter(|blocks| blocks.end == visit.block + 1)?;
        let [first, earlier] = self.latest[blocks.start];
        let after = |age: usize| {
            let visits =
                cfg.last_blocks(local).into_iter().filter_map(|block| self.latest[block][age]);
            visits.flat_map(|visit| visit.output.states()).collect::<Vec<_>>()
        };
        let (first, new) = (first?, self.show(after(0)));
        let operands = first.arriving.iter().filter_map(|(from, paths)| {
            let name = self.names.1.variable(&self.view.code.name, self.node_of(*from)?);
            let name = match cfg.blocks[*from] {
                Block { exit: Exit::Branch { then, otherwise, .. }, is_negated, .. }
                    if then != otherwise =>
                {
                    format!("{name} where it is {}", (then == blocks.start) != is_negated)
                }
                _ => name,
            };
            Some((name, self.show(paths.states())))
        });
        let widening = earlier.filter(|_| first.phase == Phase::Widening).map(|earlier| {
            let arriving = first.arriving.iter().flat_map(|(_, paths)| paths.states());
            let joined = self.show(arriving.chain(earlier.input.states()));
            Widened { old: self.show(earlier.input.states()), joined, thresholds: Vec::new() }
        });
        Some(TraceStep {
            context: (self.view.runs.len() > 1).then_some(self.context),
            round: first.round,
            phase: first.phase,
            equation: self.equation(&new, after(0)),
            operands: operands.collect(),
            widening,
            ..TraceStep::new(node, self.show(first.input.states()), self.show(after(1)), new)
        })
    }

    /// The rows do not show the relations, which may be all that a step changes.
    fn equation(&self, new: &Shown, states: Vec<&State>) -> String {
        let (cfg, ast) = (&self.view.code.cfg, &self.view.body.ast);
        let states: Vec<_> = states.into_iter().map(|state| (state.clone(), self.cut)).collect();
        let relations =
            relations::among(states.clone(), cfg, ast, None).into_iter().map(|it| it.to_string());
        let invariants = invariants::among(states, cfg, ast).into_iter().map(|it| it.to_string());
        let facts = relations.chain(invariants).collect::<Vec<_>>().join(", ");
        if facts.is_empty() {
            format!("after = {new}")
        } else {
            format!("after = {new}, where {facts}")
        }
    }
}
