//! A large file is checked without octagons. The sections that someone looks at get them afterwards.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{MutexGuard, PoisonError};

use tip_ir::{NodeId, with_helpers};

use super::{Parts, View};
use crate::budget::Meter;
use crate::checked::Checked;
use crate::engine::{Board, Cache, Engine, Run};
use crate::tuning::Level;

impl View<'_> {
    /// Shares the sections of these nodes with a second core. It changes no result.
    pub fn prepare(&self, nodes: impl Iterator<Item = NodeId>) {
        let section = |node: NodeId| self.code.cut_of_block(self.code.cfg.nodes[node].blocks.start);
        let mut cuts = Vec::from_iter(BTreeSet::from_iter(nodes.map(section)));
        if cuts.len() < 2 {
            return;
        }
        cuts.retain(|&cut| self.gains_from_octagons(cut) && !self.is_cached(cut));
        let (checked, runs, board) = (self.checked, self.all_runs(), Board::default());
        let next = AtomicUsize::new(0);
        let unclaimed = || std::iter::from_fn(|| cuts.get(next.fetch_add(1, Ordering::Relaxed)));
        let help = |_: &dyn Fn() -> bool| {
            let mut cache = Cache::of(&checked.codes);
            for &cut in unclaimed() {
                let meter = meter_for_showing(checked, &|| ());
                let engine = Engine::new(&checked.plan, &meter, &mut cache, None);
                with_octagons(engine.with_board(Some(&board)), &runs, cut);
            }
        };
        let look = |&cut: &usize, board| _ = self.parts_with(cut, board);
        let work = || unclaimed().for_each(|cut| look(cut, None));
        with_helpers(usize::from(cuts.len() > 1), help, work);
        cuts.iter().for_each(|cut| look(cut, Some(&board)));
    }

    pub(super) fn parts_of(&self, cut: usize) -> Parts {
        self.parts_with(cut, None)
    }

    fn parts_with(&self, cut: usize, board: Option<&Board>) -> Parts {
        let plain = || self.all_runs().iter().map(|run| run.parts.get(cut).cloned()).collect();
        let find = || self.closer_look(cut, board).unwrap_or_else(plain);
        self.parts.borrow_mut().entry(cut).or_insert_with(find).clone()
    }

    fn closer_look(&self, cut: usize, board: Option<&Board>) -> Option<Parts> {
        let checked = self.gains_from_octagons(cut).then_some(self.checked)?;
        let (meter, mut cache) = (meter_for_showing(checked, &*self.helpers.poll), self.cache());
        let engine = Engine::new(&checked.plan, &meter, &mut cache, Some(checked.walk));
        with_octagons(engine.with_board(board), &self.all_runs(), cut)
    }

    fn cache(&self) -> MutexGuard<'_, Cache> {
        self.helpers.cache.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn is_cached(&self, cut: usize) -> bool {
        self.all_runs().iter().flat_map(|run| run.parts.get(cut)).all(|part| {
            self.cache().has_part(self.code, cut, &part.start.at_level(Level::LocalOctagons))
        })
    }

    fn all_runs(&self) -> Vec<&Run> {
        self.runs.iter().map(|&(id, _)| self.checked.reach.run(id)).collect()
    }

    fn gains_from_octagons(&self, cut: usize) -> bool {
        let graph = self.code.cuts[cut].section.graph();
        let mut parts = self.all_runs().into_iter().flat_map(|run| run.parts.get(cut));
        // The levels differ only where paths meet.
        graph.vertices().any(|block| graph.predecessors(block).len() > 1)
            && self.runs.len() <= self.checked.plan.tuning.max_named_runs()
            && !self.runs.iter().any(|&(id, _)| self.checked.reach.analysis(id).is_hurried)
            && parts.any(|part| !part.solution.level.has_octagons())
    }
}

/// `None` if that takes too long.
fn with_octagons(mut engine: Engine, runs: &[&Run], cut: usize) -> Option<Parts> {
    let closer = runs.iter().map(|run| match run.parts.get(cut) {
        Some(part) if !part.solution.level.has_octagons() => {
            let analysis = engine.refined(run, &BTreeSet::from([cut]), Level::LocalOctagons)?;
            Some(analysis.runs[0].parts.get(cut).cloned())
        }
        part => Some(part.cloned()),
    });
    closer.collect()
}

fn meter_for_showing<'a>(checked: &Checked, poll: &'a dyn Fn()) -> Meter<'a> {
    let meter = Meter::new(usize::MAX, poll);
    meter.allow_optional(checked.plan.tuning.steps_for_showing().saturating_mul(checked.effort));
    meter
}
