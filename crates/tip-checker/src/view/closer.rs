//! A large file is checked without octagons. The sections that someone looks at get them afterwards.

use std::collections::BTreeSet;
use std::sync::PoisonError;

use super::{Parts, View};
use crate::budget::Meter;
use crate::engine::Engine;
use crate::tuning::Level;

impl View<'_> {
    pub(super) fn closer_look(&self, cut: usize) -> Parts {
        let (checked, tuning) = (self.checked, self.checked.plan.tuning);
        let runs = || self.runs.iter().map(|&(id, _)| checked.reach.run(id));
        let plain = || runs().map(|run| run.parts.get(cut).cloned()).collect::<Parts>();
        let graph = self.code.cuts[cut].section.graph();
        // The levels differ only where paths meet.
        let is_worthwhile = graph.vertices().any(|block| graph.predecessors(block).len() > 1)
            && self.runs.len() <= tuning.max_named_runs()
            && !self.runs.iter().any(|&(id, _)| checked.reach.analysis(id).is_hurried)
            && plain().iter().flatten().any(|part| !part.solution.level.has_octagons());
        if !is_worthwhile {
            return plain();
        }
        let meter = Meter::new(usize::MAX, &*self.helpers.poll);
        meter.allow_optional(tuning.steps_for_showing().saturating_mul(checked.effort));
        let mut cache = self.helpers.cache.lock().unwrap_or_else(PoisonError::into_inner);
        let mut engine = Engine::new(&checked.plan, &meter, &mut cache, Some(checked.walk));
        let closer = runs().map(|run| match run.parts.get(cut) {
            Some(part) if !part.solution.level.has_octagons() => {
                let analysis = engine.refined(run, &BTreeSet::from([cut]), Level::LocalOctagons)?;
                Some(analysis.runs[0].parts.get(cut).cloned())
            }
            part => Some(part.cloned()),
        });
        closer.collect::<Option<Parts>>().unwrap_or_else(plain)
    }
}
