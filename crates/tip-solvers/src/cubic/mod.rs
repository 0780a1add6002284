//! The cubic algorithm: the least solution of `t ∈ x`, `x ⊆ y` and `t ∈ x ⇒ …`.
//!
//! Variables are the nodes of a graph, and inclusions its edges. A conditional constraint is a
//! *watcher* on a variable: [`Cubic::next_arrival`] tells its owner of each token that reaches the
//! variable, once, and the owner answers with more constraints.
//!
//! Three things keep it far from cubic in practice. Only the tokens that are new at a variable are
//! passed on. The variables of a cycle, which must be equal, become one. And variables are visited
//! in sweeps, in topological order, so that tokens travel together.

mod tokens;

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::mem::take;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

pub use tokens::{Token, Tokens};

pub type Variable = u32;

/// What the solver did, for those who asked it to [`record`](Cubic::record).
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    Edge { from: Variable, to: Variable },
    Arrived { at: Variable, tokens: Tokens, from: Option<Variable> },
    Merged { into: Variable, others: Vec<Variable> },
    Visit { variable: Variable, worklist: Vec<Variable> },
}

pub struct Cubic<W> {
    nodes: Vec<Node<W>>,
    /// The variable that each one was merged into, or itself.
    representatives: Vec<Variable>,
    edges: FxHashSet<(Variable, Variable)>,
    arrivals: VecDeque<(W, Tokens)>,
    /// What is left of this sweep, by rank.
    sweep: BinaryHeap<Reverse<(u32, Variable)>>,
    next_sweep: Vec<Variable>,
    /// The rank of the variable being visited.
    position: u32,
    work: usize,
    /// The work done and the number of edges when cycles were last looked for.
    last_search: Option<(usize, usize)>,
    steps: Vec<Step>,
    most_steps: usize,
}

struct Node<W> {
    tokens: Tokens,
    /// The tokens that successors and watchers have not seen. With any, the node is in a sweep.
    fresh: Tokens,
    successors: SmallVec<[Variable; 4]>,
    watchers: Vec<W>,
    rank: u32,
}

impl<W: Copy> Cubic<W> {
    pub fn with_capacity(variables: usize) -> Self {
        Self {
            nodes: Vec::with_capacity(variables),
            representatives: Vec::with_capacity(variables),
            edges: FxHashSet::with_capacity_and_hasher(variables, Default::default()),
            arrivals: VecDeque::new(),
            sweep: BinaryHeap::new(),
            next_sweep: Vec::new(),
            position: u32::MAX,
            work: 0,
            last_search: None,
            steps: Vec::new(),
            most_steps: 0,
        }
    }

    /// Variables are numbered from 0.
    pub fn variable(&mut self) -> Variable {
        let variable = self.nodes.len() as Variable;
        self.nodes.push(Node {
            tokens: Tokens::default(),
            fresh: Tokens::default(),
            successors: SmallVec::new(),
            watchers: Vec::new(),
            rank: variable,
        });
        self.representatives.push(variable);
        self.work += 1;
        variable
    }

    /// `token ∈ variable`.
    pub fn insert(&mut self, token: Token, variable: Variable) {
        let variable = self.find(variable);
        self.receive(variable, &Tokens::only(token), None);
    }

    /// `from ⊆ to`.
    pub fn include(&mut self, from: Variable, to: Variable) {
        let (from, to) = (self.find(from), self.find(to));
        self.work += 1;
        if from != to && self.edges.insert((from, to)) {
            self.note(|_| Step::Edge { from, to });
            self.nodes[from as usize].successors.push(to);
            let seen = self.seen(from);
            self.receive(to, &seen, Some(from));
        }
    }

    /// Asks to be told of every token of the variable, present and future.
    pub fn watch(&mut self, variable: Variable, watcher: W) {
        let variable = self.find(variable);
        self.nodes[variable as usize].watchers.push(watcher);
        let seen = self.seen(variable);
        self.tell(&[watcher], &seen);
    }

    /// Propagates until there is news for a watcher. `None` means that all constraints hold.
    pub fn next_arrival(&mut self, poll: &dyn Fn()) -> Option<(W, Tokens)> {
        loop {
            if let Some(arrival) = self.arrivals.pop_front() {
                return Some(arrival);
            }
            match self.sweep.pop() {
                Some(Reverse((rank, variable))) => {
                    self.position = rank;
                    let before = self.work;
                    self.visit(variable);
                    if before >> 12 != self.work >> 12 {
                        poll();
                    }
                }
                None if self.next_sweep.is_empty() => return None,
                None => self.begin_sweep(),
            }
        }
    }

    pub fn tokens(&mut self, variable: Variable) -> &Tokens {
        let variable = self.find(variable);
        &self.nodes[variable as usize].tokens
    }

    /// The number of steps taken, for budgets.
    pub fn work(&self) -> usize {
        self.work
    }

    /// For each variable, the one at whose index its tokens are; and those tokens.
    pub fn finish(mut self) -> (Vec<Variable>, Vec<Tokens>) {
        let found = (0..self.nodes.len() as Variable).map(|variable| self.find(variable)).collect();
        (found, self.nodes.into_iter().map(|node| node.tokens).collect())
    }

    /// Asks to record the first `most` steps.
    pub fn record(&mut self, most: usize) {
        self.most_steps = most;
    }

    pub fn is_recording(&self) -> bool {
        self.steps.len() < self.most_steps
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    fn note(&mut self, step: impl FnOnce(&Self) -> Step) {
        if self.is_recording() {
            self.steps.push(step(self));
        }
    }

    fn find(&mut self, mut variable: Variable) -> Variable {
        let parents = &mut self.representatives;
        while parents[variable as usize] != variable {
            parents[variable as usize] = parents[parents[variable as usize] as usize];
            variable = parents[variable as usize];
        }
        variable
    }

    /// The tokens that the variable has already passed on.
    fn seen(&self, variable: Variable) -> Tokens {
        let node = &self.nodes[variable as usize];
        node.tokens.without(&node.fresh)
    }

    fn receive(&mut self, at: Variable, tokens: &Tokens, from: Option<Variable>) {
        self.work += 1 + tokens.cost();
        let node = &mut self.nodes[at as usize];
        let new = tokens.without(&node.tokens);
        if new.is_empty() {
            return;
        }
        if node.fresh.is_empty() {
            if node.rank > self.position {
                self.sweep.push(Reverse((node.rank, at)));
            } else {
                self.next_sweep.push(at);
            }
        }
        node.tokens.add_all(&new);
        node.fresh.add_all(&new);
        self.note(|_| Step::Arrived { at, tokens: new, from });
    }

    fn tell(&mut self, watchers: &[W], tokens: &Tokens) {
        if !tokens.is_empty() {
            self.arrivals.extend(watchers.iter().map(|&watcher| (watcher, tokens.clone())));
        }
    }

    fn pass_on(&mut self, from: Variable, successors: &[Variable], tokens: &Tokens) {
        for &successor in successors {
            let successor = self.find(successor);
            if successor != from {
                self.receive(successor, tokens, Some(from));
            }
        }
    }

    fn visit(&mut self, variable: Variable) {
        self.note(|solver| Step::Visit { variable, worklist: solver.worklist() });
        let node = &mut self.nodes[variable as usize];
        let (fresh, successors) = (take(&mut node.fresh), take(&mut node.successors));
        let watchers = take(&mut node.watchers);
        self.pass_on(variable, &successors, &fresh);
        self.tell(&watchers, &fresh);
        let node = &mut self.nodes[variable as usize];
        (node.successors, node.watchers) = (successors, watchers);
    }

    fn worklist(&self) -> Vec<Variable> {
        let sweep = self.sweep.clone().into_sorted_vec();
        let sweep = sweep.iter().rev().map(|&Reverse((_, variable))| variable);
        sweep.chain(self.next_sweep.iter().copied()).collect()
    }

    fn begin_sweep(&mut self) {
        self.position = u32::MAX;
        // A search walks the whole graph, so it waits until about as much other work was done.
        let is_due = self.last_search.is_none_or(|(work, edges)| {
            edges < self.edges.len() && self.work - work + 256 >= self.nodes.len() + edges
        });
        if is_due {
            self.collapse_cycles();
            self.last_search = Some((self.work, self.edges.len()));
        }
        for variable in self.next_sweep.drain(..) {
            let node = &self.nodes[variable as usize];
            if !node.fresh.is_empty() {
                self.sweep.push(Reverse((node.rank, variable)));
            }
        }
    }

    /// Merges each strongly connected component, and ranks what is left in topological order.
    fn collapse_cycles(&mut self) {
        let mut edges = Vec::with_capacity(self.edges.len());
        for from in 0..self.nodes.len() as Variable {
            let mut successors = take(&mut self.nodes[from as usize].successors);
            successors.iter_mut().for_each(|to| *to = self.find(*to));
            successors.retain(|to| *to != from);
            successors.sort_unstable();
            successors.dedup();
            edges.extend(successors.iter().rev().map(|&to| (from as usize, to as usize)));
            self.nodes[from as usize].successors = successors;
        }
        let mut rank = self.nodes.len() as u32;
        for component in crate::components(self.nodes.len(), edges) {
            rank -= 1;
            component.iter().for_each(|&member| self.nodes[member].rank = rank);
            if component.len() > 1 {
                self.merge(component.iter().map(|&member| member as Variable).collect());
            }
        }
    }

    /// Each member's successors and watchers get just the tokens that they have not seen from it.
    fn merge(&mut self, mut members: Vec<Variable>) {
        members.sort_unstable();
        let into = members[0];
        self.note(|_| Step::Merged { into, others: members[1..].to_vec() });
        let mut all = Tokens::default();
        for &member in &members {
            all.add_all(&self.nodes[member as usize].tokens);
            self.representatives[member as usize] = into;
        }
        let (mut all_successors, mut all_watchers) = (SmallVec::new(), Vec::new());
        for member in members {
            let unseen = all.without(&self.seen(member));
            let node = &mut self.nodes[member as usize];
            (node.tokens, node.fresh) = Default::default();
            let (successors, watchers) = (take(&mut node.successors), take(&mut node.watchers));
            self.pass_on(into, &successors, &unseen);
            self.tell(&watchers, &unseen);
            all_successors.extend(successors);
            all_watchers.extend(watchers);
        }
        let node = &mut self.nodes[into as usize];
        (node.tokens, node.successors, node.watchers) = (all, all_successors, all_watchers);
    }
}
