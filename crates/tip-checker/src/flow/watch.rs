//! Keeps the solver's steps, for whoever steps through the checker.

use std::collections::BTreeMap;

use tip_ir::BlockId;
use tip_solvers::fixpoint::{Phase, Record};

use crate::paths::Paths;

/// The solver has computed one block.
#[derive(Debug)]
pub struct Visit {
    pub block: BlockId,
    pub round: usize,
    pub phase: Phase,
    /// What each edge brought.
    pub arriving: Vec<(BlockId, Paths)>,
    pub input: Paths,
    pub output: Paths,
}

/// Adds to the solver's own record what came along the edges.
#[derive(Default)]
pub(super) struct Watch {
    /// The latest states, by target and then source.
    edges: BTreeMap<(BlockId, BlockId), Paths>,
    arrivals: Vec<Vec<(BlockId, Paths)>>,
}

impl Watch {
    pub fn note_edge(&mut self, from: BlockId, to: BlockId, paths: &Paths) {
        self.edges.insert((to, from), paths.clone());
    }

    pub fn note_visit(&mut self, block: BlockId) {
        let edges = self.edges.range((block, 0)..(block + 1, 0));
        self.arrivals.push(edges.map(|(&(_, from), paths)| (from, paths.clone())).collect());
    }

    pub fn visits(self, record: Record<Paths>) -> Vec<Visit> {
        let all = record.steps.into_iter().zip(self.arrivals).map(|(step, mut arriving)| {
            // A loop that is entered starts afresh, whatever came back the last time.
            arriving.retain(|(from, _)| *from < step.vertex || step.phase != Phase::Plain);
            let (block, input, output) = (step.vertex, step.input, step.output);
            Visit { block, round: step.round, phase: step.phase, arriving, input, output }
        });
        all.collect()
    }
}
