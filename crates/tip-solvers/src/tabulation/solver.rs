//! Finds the path edges, and then the value of each fact at each entry.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;
use std::hash::Hash;

use rustc_hash::FxHashMap;
use tip_domains::Lattice;

use super::{
    Arrival, Cause, EdgeFunction, Node, OverBudget, PathEdge, PathEdgeId, Problem, Record,
};
use crate::fixpoint::MAX_WORKLIST;

const STEPS_BETWEEN_POLLS: usize = 4096;

/// A fact at a procedure's entry, from which path edges start.
struct Start<F, E: EdgeFunction> {
    fact: F,
    /// The path edges that lead here by a call, with that call's edge function.
    callers: Vec<(PathEdgeId, E)>,
    /// The path edges from here to the exit: the procedure's summary.
    exits: Vec<PathEdgeId>,
    value: E::Value,
}

pub struct Tabulation<F, E: EdgeFunction> {
    edges: Vec<PathEdge<F, E>>,
    /// For each node, its path edges by their start and fact.
    at: Vec<FxHashMap<(u32, F), PathEdgeId>>,
    starts: Vec<Start<F, E>>,
    start_ids: FxHashMap<(Node, F), u32>,
    worklist: VecDeque<PathEdgeId>,
    steps: usize,
}

impl<F: Clone + Eq + Hash, E: EdgeFunction> Tabulation<F, E> {
    /// `seeds` are facts at entries, with their values. A step is one edge of the exploded graph.
    pub fn solve<P: Problem<Fact = F, Function = E>>(
        problem: &P,
        seeds: impl IntoIterator<Item = (Node, F, E::Value)>,
        budget: usize,
        poll: &dyn Fn(),
        mut record: Option<&mut Record<E>>,
    ) -> Result<Self, OverBudget> {
        let mut table = Self {
            edges: Vec::new(),
            at: vec![FxHashMap::default(); problem.size()],
            starts: Vec::new(),
            start_ids: FxHashMap::default(),
            worklist: VecDeque::new(),
            steps: 0,
        };
        for (entry, fact, value) in seeds {
            let start = table.start(entry, fact, Cause::Seed);
            table.starts[start as usize].value.join(&value);
        }
        let (mut buffer, mut next_poll) = (Vec::new(), 0);
        while let Some(id) = table.worklist.pop_front() {
            if table.steps > budget {
                return Err(OverBudget);
            }
            if table.steps >= next_poll {
                next_poll = table.steps + STEPS_BETWEEN_POLLS;
                poll();
            }
            let function = record.is_some().then(|| table.edge(id).function.clone());
            table.extend(problem, id, &mut buffer);
            if let Some((record, function)) = record.as_deref_mut().zip(function) {
                table.note(record, id, function);
            }
        }
        table.find_values(poll);
        Ok(table)
    }

    pub fn edge(&self, id: PathEdgeId) -> &PathEdge<F, E> {
        &self.edges[id as usize]
    }

    /// The path edges that end at the node, in the order in which they were found.
    pub fn edges_at(&self, node: Node) -> Vec<PathEdgeId> {
        let mut edges: Vec<_> = self.at[node].values().copied().collect();
        edges.sort_unstable();
        edges
    }

    /// The fact at the procedure's entry from which the path edge starts.
    pub fn first_fact(&self, id: PathEdgeId) -> &F {
        &self.starts[self.edge(id).start as usize].fact
    }

    /// The value that a path edge gives its fact if `function` is its jump function.
    pub fn value(&self, id: PathEdgeId, function: &E) -> E::Value {
        function.apply(&self.starts[self.edge(id).start as usize].value)
    }

    fn start(&mut self, entry: Node, fact: F, cause: Cause) -> u32 {
        let new = self.starts.len() as u32;
        let id = *self.start_ids.entry((entry, fact.clone())).or_insert(new);
        if id == new {
            let (callers, exits, value) = (Vec::new(), Vec::new(), Lattice::bottom());
            self.starts.push(Start { fact: fact.clone(), callers, exits, value });
            self.propagate(id, entry, fact, E::identity(), cause);
        }
        id
    }

    fn propagate(&mut self, start: u32, node: Node, fact: F, function: E, cause: Cause) {
        self.steps += 1;
        match self.at[node].entry((start, fact.clone())) {
            Entry::Vacant(slot) => {
                self.worklist.push_back(*slot.insert(self.edges.len() as PathEdgeId));
                self.edges.push(PathEdge {
                    node,
                    fact,
                    function,
                    cause,
                    start,
                    is_waiting: true,
                    is_new: true,
                });
            }
            Entry::Occupied(slot) => {
                let edge = &mut self.edges[*slot.get() as usize];
                let old = edge.function.clone();
                edge.function.join(&function);
                if edge.function != old && !std::mem::replace(&mut edge.is_waiting, true) {
                    self.worklist.push_back(*slot.get());
                }
            }
        }
    }

    /// Makes a path edge one edge longer, in every way.
    fn extend<P: Problem<Fact = F, Function = E>>(
        &mut self,
        problem: &P,
        id: PathEdgeId,
        buffer: &mut Vec<super::Edge<P>>,
    ) {
        let edge = &mut self.edges[id as usize];
        edge.is_waiting = false;
        let (is_new, start, node) = (std::mem::take(&mut edge.is_new), edge.start, edge.node);
        problem.edges(node, &edge.fact, buffer);
        for next in buffer.drain(..) {
            if !next.is_call {
                let function = self.edge(id).function.then(&next.function);
                self.propagate(start, next.to, next.fact, function, Cause::After(id));
                continue;
            }
            let callee = self.start(next.to, next.fact, Cause::After(id)) as usize;
            for exit in self.starts[callee].exits.clone() {
                self.apply_summary(problem, id, &next.function, exit);
            }
            if is_new {
                self.starts[callee].callers.push((id, next.function));
            }
        }
        if problem.is_exit(node) {
            if is_new {
                self.starts[start as usize].exits.push(id);
            }
            for (call, entering) in self.starts[start as usize].callers.clone() {
                self.apply_summary(problem, call, &entering, id);
            }
        }
    }

    fn apply_summary<P: Problem<Fact = F, Function = E>>(
        &mut self,
        problem: &P,
        call: PathEdgeId,
        entering: &E,
        exit: PathEdgeId,
    ) {
        self.steps += 1;
        let (before, inside, mut edges) = (self.edge(call), self.edge(exit), Vec::new());
        problem.returns(before.node, inside.node, &inside.fact, &mut edges);
        let (start, through) =
            (before.start, before.function.then(entering).then(&inside.function));
        for back in edges {
            let cause = Cause::Returned { call, exit };
            self.propagate(start, back.to, back.fact, through.then(&back.function), cause);
        }
    }

    fn find_values(&mut self, poll: &dyn Fn()) {
        let mut calls = vec![Vec::new(); self.starts.len()];
        for (callee, start) in self.starts.iter().enumerate() {
            for (call, entering) in &start.callers {
                let call = self.edge(*call);
                calls[call.start as usize].push((callee, call.function.then(entering)));
            }
        }
        let mut pending: Vec<usize> = (0..self.starts.len()).rev().collect();
        while let Some(caller) = pending.pop() {
            poll();
            for (callee, function) in &calls[caller] {
                let passed = function.apply(&self.starts[caller].value);
                if !passed.leq(&self.starts[*callee].value) {
                    self.starts[*callee].value.join(&passed);
                    pending.push(*callee);
                }
            }
        }
    }

    fn note(&self, record: &mut Record<E>, edge: PathEdgeId, function: E) {
        let procedure = record.procedures[self.edge(edge).node];
        if record.arrivals[procedure].len() <= record.limit {
            let waiting = self.worklist.iter().take(MAX_WORKLIST).map(|&id| self.edge(id).node);
            let worklist = waiting.filter(|&node| record.procedures[node] == procedure).collect();
            record.time += 1;
            record.arrivals[procedure].push(Arrival {
                edge,
                time: record.time,
                function,
                worklist,
            });
        }
    }
}
