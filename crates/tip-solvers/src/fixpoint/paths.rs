//! The join over all paths, which the literature calls "meet over all paths".
//!
//! Each vertex keeps the set of states that the paths bring to it. Paths that bring equal states
//! are one from there on, so the work is exponential only if the number of states is.

use tip_domains::Lattice;

use super::{Equations, Fallback, Iteration, Phase};

/// Comparing two states is this many times cheaper than a transfer.
const COMPARISONS_PER_STEP: usize = 16;

impl<E: Equations> Iteration<'_, E> {
    pub fn paths(&mut self) -> Result<(), Fallback> {
        if self.graph.has_downward_edge() {
            return Err(Fallback::Cycle);
        }
        self.round = 1;
        let boundary = |vertex| Vec::from_iter(self.equations.boundary(vertex));
        let mut arrived: Vec<Vec<E::State>> = self.graph.vertices().map(boundary).collect();
        for vertex in self.graph.vertices() {
            for input in std::mem::take(&mut arrived[vertex]) {
                self.check_budget(1)?;
                self.spend(1);
                let output = self.equations.transfer(vertex, &input);
                for &successor in self.graph.successors(vertex) {
                    let passed = self.equations.along(vertex, successor, &output);
                    self.spend(arrived[successor].len() / COMPARISONS_PER_STEP);
                    if !arrived[successor].contains(&passed) {
                        arrived[successor].push(passed);
                    }
                }
                self.found.inputs[vertex].join(&input);
                self.found.outputs[vertex].join(&output);
                self.note(vertex, Phase::Plain);
            }
        }
        Ok(())
    }
}
