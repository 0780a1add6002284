//! Bourdoncle's recursive strategy, with widening and narrowing localized as in Amato and Scozzari,
//! "Localizing Widening and Narrowing".
//!
//! An inner loop starts afresh in each round of the loop around it, and only what comes back from
//! its own body is widened. So it never loses a bound on the outer loop's counter.

use tip_domains::Lattice;

use super::{Equations, Fixpoint, Iteration, Phase, Vertex};

/// A loop whose body is being run.
struct Open<State> {
    head: Vertex,
    end: Vertex,
    /// What comes in from outside the loop.
    entering: State,
    widenings: usize,
    narrowings: usize,
}

impl<E: Equations> Iteration<'_, E> {
    pub fn nested(mut self) -> Fixpoint<E::State> {
        let ends = self.graph.loop_ends();
        let (mut vertex, mut open) = (0, Vec::<Open<E::State>>::new());
        self.round = 1;
        while vertex < ends.len() {
            let entering = self.arriving_from(vertex, |from| from < vertex);
            let mut input = self.equations.simplify(vertex, entering);
            if let Some(end) = ends[vertex] {
                let entering = input.clone();
                if self.equations.is_hurried() && !self.found.inputs[vertex].is_bottom() {
                    input = self.found.inputs[vertex].clone();
                    self.equations.widen_at(vertex, 1, &mut input, &entering);
                }
                open.push(Open { head: vertex, end, entering, widenings: 0, narrowings: 0 });
            }
            self.visit(vertex, input, Phase::Plain);
            while let Some(innermost) = open.last_mut().filter(|it| it.end == vertex) {
                if let Some((input, phase)) = self.next_invariant(innermost) {
                    (vertex, self.round) = (innermost.head, self.round + 1);
                    self.visit(vertex, input, phase);
                } else {
                    open.pop();
                }
            }
            vertex += 1;
        }
        self.found
    }

    /// What the loop's next round starts from. `None` once it is done.
    fn next_invariant(&mut self, open: &mut Open<E::State>) -> Option<(E::State, Phase)> {
        let head = open.head;
        let may_narrow = open.widenings > 0
            && open.narrowings < self.settings.narrowing
            && !self.equations.is_hurried();
        if open.narrowings > 0 && !may_narrow {
            return None;
        }
        let (back, old) = (self.arriving_from(head, |from| from >= head), &self.found.inputs[head]);
        if open.narrowings == 0 && !back.leq(old) {
            open.widenings += 1;
            let mut wider = old.clone();
            self.equations.widen_at(head, open.widenings, &mut wider, &back);
            return Some((wider, Phase::Widening));
        }
        // The old state covers every run, so whatever one more round gives does too.
        let all = may_narrow.then(|| open.entering.clone().joined(&back))?;
        let narrower = self.equations.simplify(head, all);
        open.narrowings += 1;
        (!old.leq(&narrower)).then_some((narrower, Phase::Narrowing))
    }

    fn visit(&mut self, vertex: Vertex, input: E::State, phase: Phase) {
        self.spend(1);
        self.found.outputs[vertex] = self.equations.transfer(vertex, &input);
        self.found.inputs[vertex] = input;
        self.note(vertex, phase);
    }
}
