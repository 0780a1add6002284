//! A large file is checked without octagons. The sections that someone looks at get them afterwards.

use std::collections::BTreeSet;
use std::sync::PoisonError;

use super::{Parts, View};
use crate::budget::Meter;
use crate::engine::{Engine, Run};
use crate::tuning::Level;

impl View<'_> {
    pub(super) fn closer_look(&self, cut: usize) -> Parts {
        let plain = || self.each_run().map(|run| run.parts.get(cut).cloned()).collect::<Parts>();
        if !self.gains_from_octagons(cut) {
            return plain();
        }
        let (checked, meter) = (self.checked, self.meter_for_showing());
        let mut cache = self.helpers.cache.lock().unwrap_or_else(PoisonError::into_inner);
        let mut engine = Engine::new(&checked.plan, &meter, &mut cache, Some(checked.walk));
        let closer = self.each_run().map(|run| match run.parts.get(cut) {
            Some(part) if !part.solution.level.has_octagons() => {
                let analysis = engine.refined(run, &BTreeSet::from([cut]), Level::LocalOctagons)?;
                Some(analysis.runs[0].parts.get(cut).cloned())
            }
            part => Some(part.cloned()),
        });
        closer.collect::<Option<Parts>>().unwrap_or_else(plain)
    }

    fn each_run(&self) -> impl Iterator<Item = &Run> {
        self.runs.iter().map(|&(id, _)| self.checked.reach.run(id))
    }

    fn gains_from_octagons(&self, cut: usize) -> bool {
        let graph = self.code.cuts[cut].section.graph();
        let mut parts = self.each_run().flat_map(|run| run.parts.get(cut));
        // The levels differ only where paths meet.
        graph.vertices().any(|block| graph.predecessors(block).len() > 1)
            && self.runs.len() <= self.checked.plan.tuning.max_named_runs()
            && !self.runs.iter().any(|&(id, _)| self.checked.reach.analysis(id).is_hurried)
            && parts.any(|part| !part.solution.level.has_octagons())
    }

    fn meter_for_showing(&self) -> Meter<'_> {
        let meter = Meter::new(usize::MAX, &*self.helpers.poll);
        let steps = self.checked.plan.tuning.steps_for_showing();
        meter.allow_optional(steps.saturating_mul(self.checked.effort));
        meter
    }
}
