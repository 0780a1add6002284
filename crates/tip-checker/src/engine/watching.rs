//! Solves once more what has been solved, this time keeping the solver's steps.

use std::sync::Arc;

use super::{Analysis, Engine, Part, Recursion};
use crate::calls::Naming;

impl Engine<'_> {
    /// The same parts as those of a run, which is at this position in its analysis. Of a run in a
    /// recursion, the steps are those of its last solution.
    pub fn watch(
        &mut self,
        analysis: &Analysis,
        index: usize,
        parts: &[Option<Arc<Part>>],
    ) -> Vec<Arc<Part>> {
        self.is_watching = true;
        let code = &analysis.runs[index].code;
        if code.surroundings.placement.component.is_some() {
            let again = Recursion::new(self, &analysis.context).solve();
            return again.runs.get(index).map(|run| run.parts.clone()).unwrap_or_default();
        }
        let starts = parts.iter().map_while(|part| Some(&part.as_ref()?.start)).enumerate();
        starts
            .map(|(cut, start)| {
                Part::solve(code, cut, start, self.meter, self, |_| Naming::ByShape).into()
            })
            .collect()
    }
}
