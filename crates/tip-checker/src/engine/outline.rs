//! What a walk needs to know of a run that counts, small enough to lie in the cache's table.

use smallvec::SmallVec;

use super::{Analysis, ContextId, Engine};
use crate::flow::Callee;

/// A context, and a position among the runs of its analysis.
pub type RunKey = (ContextId, u32);

#[derive(Clone, Debug)]
pub struct Outline {
    /// Its position in the plan.
    pub function: u32,
    pub callees: SmallVec<[RunKey; 2]>,
    pub has_leaks: bool,
    pub has_doubts: bool,
    pub has_unreachable_code: bool,
}

impl Engine<'_> {
    /// Of a run in a context that this walk has analysed.
    pub fn outline(&mut self, (id, index): RunKey) -> Outline {
        if self.cache.entry(id).outlines.is_empty() {
            let analysis = self.solved(id).clone();
            let all =
                (0..analysis.runs.len() as u32).map(|at| self.outline_in(&analysis, (id, at)));
            self.cache.entry(id).outlines = all.collect();
        }
        self.cache.entry(id).outlines[index as usize].clone()
    }

    /// The same in an analysis that stands in for the context's own.
    pub fn outline_in(&mut self, analysis: &Analysis, (id, index): RunKey) -> Outline {
        let run = &analysis.runs[index as usize];
        let key = |callee: &Callee| match callee {
            Callee::Context(context) => (self.cache.id_of(context), 0),
            Callee::Run(index) => (id, *index as u32),
        };
        let mut callees: SmallVec<_> = run.calls().map(|(_, call)| &call.callee).map(key).collect();
        callees.dedup();
        let function = self.plan.position(&run.code.name).expect("a walk uses no removed function");
        let verdicts = || run.parts.iter().map(|part| part.verdicts());
        Outline {
            function: function as u32,
            callees,
            has_leaks: run.leaks().next().is_some(),
            has_doubts: verdicts().any(|it| !it.doubts.is_empty()),
            has_unreachable_code: run.parts.len() < run.code.cuts.len()
                || verdicts().any(|it| !it.unreachable.is_empty()),
        }
    }
}
