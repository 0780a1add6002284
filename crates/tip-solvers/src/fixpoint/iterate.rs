//! The strategies that climb from bottom, and the descent that follows widening.

use std::collections::BTreeSet;

use tip_domains::Lattice;

use super::{
    Choice, Equations, Fallback, Fixpoint, Graph, MAX_WORKLIST, Phase, Record, Settings, Step,
    Vertex,
};

const STEPS_BETWEEN_POLLS: usize = 64;

pub(super) struct Iteration<'a, E: Equations> {
    pub graph: &'a Graph,
    pub equations: &'a mut E,
    pub found: Fixpoint<E::State>,
    pub round: usize,
    pub settings: Settings<'a>,
    record: Option<&'a mut Record<E::State>>,
    waiting: BTreeSet<Vertex>,
    /// The step at which the present strategy has spent its budget.
    deadline: usize,
}

impl<'a, E: Equations> Iteration<'a, E> {
    pub fn new(
        graph: &'a Graph,
        equations: &'a mut E,
        settings: Settings<'a>,
        record: Option<&'a mut Record<E::State>>,
    ) -> Self {
        let inputs = vec![E::State::bottom(); graph.vertices().len()];
        let found = Fixpoint { outputs: inputs.clone(), inputs, steps: 0, fallbacks: Vec::new() };
        let (waiting, deadline) = (BTreeSet::new(), settings.budget);
        Self { graph, equations, found, round: 0, settings, record, waiting, deadline }
    }

    pub fn naive(&mut self) -> Result<(), Fallback> {
        self.in_rounds(|this| {
            let arrivals: Vec<_> = this.graph.vertices().map(|v| this.arriving(v)).collect();
            let steps = arrivals.into_iter().enumerate();
            steps.fold(false, |changed, (vertex, next)| this.ascend(vertex, next, false) | changed)
        })
    }

    pub fn round_robin(&mut self) -> Result<(), Fallback> {
        self.in_rounds(|this| {
            this.graph.vertices().fold(false, |changed, vertex| {
                this.ascend(vertex, this.arriving(vertex), false) | changed
            })
        })
    }

    pub fn worklist(&mut self) {
        self.waiting = self.graph.vertices().collect();
        let mut last = Vertex::MAX;
        while let Some(vertex) = self.take(&mut last) {
            self.ascend(vertex, self.arriving(vertex), true);
        }
    }

    pub fn by_choice(&mut self, choose: Choice) {
        self.waiting = self.graph.vertices().collect();
        while !self.waiting.is_empty() {
            self.round += 1;
            for vertex in choose(&self.waiting) {
                if self.waiting.remove(&vertex) {
                    self.ascend(vertex, self.arriving(vertex), true);
                }
            }
        }
    }

    pub fn propagation(&mut self) {
        let mut arrived: Vec<_> = self.graph.vertices().map(|v| self.boundary(v)).collect();
        self.waiting = self.graph.vertices().collect();
        let mut last = Vertex::MAX;
        while let Some(vertex) = self.take(&mut last) {
            let (input, phase) = self.widened(vertex, arrived[vertex].clone());
            self.compute(vertex, input);
            for &successor in self.graph.successors(vertex) {
                let passed = self.equations.along(vertex, successor, &self.found.outputs[vertex]);
                if !passed.leq(&arrived[successor]) {
                    arrived[successor].join(&passed);
                    self.waiting.insert(successor);
                }
            }
            self.note(vertex, phase);
        }
    }

    /// Starts again with the worklist if the strategy cannot finish.
    pub fn or_worklist(&mut self, strategy: fn(&mut Self) -> Result<(), Fallback>) {
        let Err(fallback) = strategy(self) else { return };
        self.found.fallbacks.push(fallback);
        self.found.inputs.fill(E::State::bottom());
        self.found.outputs.fill(E::State::bottom());
        self.record.iter_mut().for_each(|record| record.clear());
        (self.round, self.deadline) = (0, self.found.steps + self.settings.budget);
        self.worklist();
    }

    /// Applies the equations without widening. Sound states give sound states, so it may stop anywhere.
    pub fn narrow(&mut self) {
        let is_widened = |&vertex: &Vertex| self.equations.is_widening_point(vertex);
        let mut stale: BTreeSet<Vertex> = self.graph.vertices().filter(is_widened).collect();
        for _ in 0..self.settings.narrowing {
            if stale.is_empty() {
                break;
            }
            self.round += 1;
            self.waiting = std::mem::take(&mut stale);
            while let Some(vertex) = self.waiting.pop_first() {
                let mut input = self.arriving(vertex);
                if self.equations.is_widening_point(vertex) {
                    self.equations.narrow(&self.found.inputs[vertex], &mut input);
                }
                if input == self.found.inputs[vertex] {
                    continue;
                }
                if self.compute(vertex, input) {
                    for &next in self.graph.successors(vertex) {
                        if next > vertex { &mut self.waiting } else { &mut stale }.insert(next);
                    }
                }
                self.note(vertex, Phase::Narrowing);
            }
        }
    }

    fn in_rounds(&mut self, round: fn(&mut Self) -> bool) -> Result<(), Fallback> {
        loop {
            self.round += 1;
            if !round(self) {
                return Ok(());
            }
            self.check_budget(self.graph.vertices().len())?;
        }
    }

    fn take(&mut self, last: &mut Vertex) -> Option<Vertex> {
        let vertex = self.waiting.pop_first()?;
        self.round += usize::from(vertex <= *last);
        *last = vertex;
        Some(vertex)
    }

    pub fn boundary(&self, vertex: Vertex) -> E::State {
        self.equations.boundary(vertex).unwrap_or_else(E::State::bottom)
    }

    /// The right-hand side of the equation for the vertex's input.
    fn arriving(&self, vertex: Vertex) -> E::State {
        self.arriving_from(vertex, |_| true)
    }

    /// The same, by some of the edges.
    pub fn arriving_from(&self, vertex: Vertex, is_source: impl Fn(Vertex) -> bool) -> E::State {
        let along = |&from: &Vertex| self.equations.along(from, vertex, &self.found.outputs[from]);
        let sources = self.graph.predecessors(vertex).iter().filter(|&&from| is_source(from));
        let passed = sources.map(along);
        let all = self.equations.boundary(vertex).into_iter().chain(passed);
        all.reduce(|a, b| a.joined(&b)).unwrap_or_else(E::State::bottom)
    }

    /// One step upward. Tells whether the output changed.
    fn ascend(&mut self, vertex: Vertex, next: E::State, has_worklist: bool) -> bool {
        let (input, phase) = self.widened(vertex, next);
        let changed = self.compute(vertex, input);
        if changed && has_worklist {
            self.waiting.extend(self.graph.successors(vertex));
        }
        self.note(vertex, phase);
        changed
    }

    fn widened(&mut self, vertex: Vertex, next: E::State) -> (E::State, Phase) {
        if !self.equations.is_widening_point(vertex) {
            return (next, Phase::Plain);
        }
        let old = &self.found.inputs[vertex];
        let mut input = old.clone();
        if next.leq(old) {
            return (input, Phase::Plain);
        }
        self.equations.widen(&mut input, &next);
        if self.found.steps > self.deadline
            && !old.is_bottom()
            && let Some(top) = self.equations.top()
        {
            input.join(&top);
            if !self.found.fallbacks.contains(&Fallback::Coarsened) {
                self.found.fallbacks.push(Fallback::Coarsened);
            }
        }
        let overshoots = self.record.is_some() && !input.leq(&next.joined(old));
        (input, if overshoots { Phase::Widening } else { Phase::Plain })
    }

    fn compute(&mut self, vertex: Vertex, input: E::State) -> bool {
        self.spend(1);
        let output = self.equations.transfer(vertex, &input);
        let changed = output != self.found.outputs[vertex];
        (self.found.inputs[vertex], self.found.outputs[vertex]) = (input, output);
        changed
    }

    pub fn spend(&mut self, steps: usize) {
        if self.found.steps % STEPS_BETWEEN_POLLS + steps >= STEPS_BETWEEN_POLLS {
            (self.settings.poll)();
        }
        self.found.steps += steps;
    }

    /// Fails unless so many more steps fit in the budget.
    pub fn check_budget(&self, steps: usize) -> Result<(), Fallback> {
        if self.found.steps + steps > self.deadline { Err(Fallback::SlowStrategy) } else { Ok(()) }
    }

    pub fn note(&mut self, vertex: Vertex, phase: Phase) {
        let Some(record) = &mut self.record else { return };
        record.push(|time| Step {
            vertex,
            time,
            round: self.round,
            phase,
            input: self.found.inputs[vertex].clone(),
            output: self.found.outputs[vertex].clone(),
            worklist: self.waiting.iter().copied().take(MAX_WORKLIST).collect(),
        });
    }
}
