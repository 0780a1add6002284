//! The worklist algorithm in an order that a student chooses.

use std::collections::BTreeSet;

use tip_ir::NodeId;
use tip_solvers::fixpoint::{Record, Vertex};

use super::replay::History;
use super::solution::{ContextName, Instance, Solution};
use super::system::System;
use super::{Dataflow, Layout};
use crate::trace::MAX_STEPS;
use crate::{Labels, NodeNames, Options, Solver, Trace};

/// A whole run of the solver, whose first steps were chosen.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Driven {
    pub trace: Trace,
    /// How many steps it takes to empty the worklist. Those of narrowing follow.
    pub ascent: usize,
    /// It ends with the analysis's result. With widening, another order may not.
    pub is_same: bool,
}

impl<A: Dataflow> Solution<A> {
    /// `None` if calls are followed, as the function is then not solved in one go.
    pub(super) fn drive(
        &self,
        picks: &[NodeId],
        poll: &dyn Fn(),
        names: &NodeNames,
        labels: &dyn Labels,
    ) -> Option<Driven> {
        let [usual @ Instance { context: ContextName::None, .. }] = &self.instances[..] else {
            return None;
        };
        let (cfg, analysis) = (&*self.function.cfg, &*self.analysis);
        let layout = Layout::new(cfg, analysis.direction());
        let (mut picks, mut ascent) = (picks.iter().copied(), 0);
        let mut choose = |waiting: &BTreeSet<Vertex>| {
            let is_waiting = |node: &NodeId| {
                *node < cfg.nodes.len()
                    && layout.vertices(cfg, *node).iter().any(|it| waiting.contains(it))
            };
            let first = waiting.first().map(|&it| cfg.blocks[layout.nearest_block(cfg, it)].node);
            ascent += 1;
            picks.find(is_waiting).or(first).map(|it| layout.vertices(cfg, it)).unwrap_or_default()
        };
        let options = Options { solver: Solver::Worklist, ..self.options };
        let mut record = Record::new(MAX_STEPS);
        let boundary = analysis.boundary();
        let mut system = System { analysis, cfg, layout: &layout, poll, boundary, calls: None };
        let fixpoint = system.solve_by_choice(options, &mut choose, &mut record);
        let is_same = fixpoint.outputs == usual.fixpoint.outputs;
        let history = History { records: vec![record], is_by_hand: true, ..History::default() };
        let instance = Instance::alone(fixpoint, Some(history));
        let driven = Self {
            problems: Vec::new(),
            analysis: self.analysis.clone(),
            function: self.function.clone(),
            layout,
            instances: vec![instance],
            abandoned: Vec::new(),
            options,
            notices: Vec::new(),
        };
        Some(Driven { trace: driven.replay(None, names, labels)?, ascent, is_same })
    }
}
