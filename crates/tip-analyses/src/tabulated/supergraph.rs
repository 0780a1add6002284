//! All the CFGs as one graph, with a node before each instruction and at the end of each block.

use std::ops::Range;
use std::sync::Arc;

use tip_ir::{BlockId, Cfg, Instr, InstrId};
use tip_solvers::tabulation::{Edge, EdgeFunction, Node, Problem};

use super::Distributive;
use crate::flow::Point;
use crate::{CallGraph, Request, Subject};

pub(super) struct Supergraph<A> {
    pub members: Vec<Member<A>>,
    /// The function and the point of each node. The points of a block are neighbours.
    pub points: Vec<(usize, Point)>,
    calls: Arc<CallGraph>,
}

pub(super) struct Member<A> {
    pub function: Subject,
    pub analysis: A,
    /// The first node of each block, and then the first of the next function.
    starts: Vec<Node>,
}

impl<A: Distributive> Supergraph<A> {
    pub fn new(request: &Request, calls: Arc<CallGraph>) -> Self {
        let mut points = Vec::new();
        let member = |(number, function): (usize, Subject)| {
            let (cfg, mut starts) = (&function.cfg, vec![points.len()]);
            let is_check = |point| matches!(point, Point::Instr(id) if matches!(cfg.instrs[id], Instr::Check { .. }));
            for block in 0..cfg.blocks.len() {
                points.extend(
                    Point::all_in(cfg, block).filter(|&it| !is_check(it)).map(|it| (number, it)),
                );
                starts.push(points.len());
            }
            Member { analysis: A::new(&function, request), function, starts }
        };
        let members = request.world.functions().into_iter().enumerate().map(member).collect();
        Self { members, points, calls }
    }

    pub fn first_node(&self, function: usize, block: BlockId) -> Node {
        self.members[function].starts[block]
    }

    pub fn last_node(&self, function: usize, block: BlockId) -> Node {
        self.members[function].starts[block + 1] - 1
    }

    pub fn nodes_of(&self, function: usize) -> Range<Node> {
        let starts = &self.members[function].starts;
        starts[0]..starts[starts.len() - 1]
    }

    pub fn is_entry(&self, node: Node) -> bool {
        node == self.nodes_of(self.points[node].0).start
    }

    pub fn number(&self, function: &str) -> Option<usize> {
        self.calls.number(function)
    }

    pub fn callees(&self, function: usize, call: InstrId) -> impl Iterator<Item = usize> {
        let names = self.members[function].function.aliases.callees(call);
        names.iter().filter_map(|name| self.calls.number(name))
    }
}

/// Collects the edges to one node, starting with that of the fact `None` if `is_reached`.
fn edges_to<A: Distributive>(
    edges: &mut Vec<Edge<Supergraph<A>>>,
    to: Node,
    is_call: bool,
    is_reached: bool,
) -> impl FnMut(A::Fact, A::Function) {
    if is_reached {
        edges.push(Edge { to, fact: None, function: EdgeFunction::identity(), is_call });
    }
    move |fact, function| edges.push(Edge { to, fact: Some(fact), function, is_call })
}

impl<A: Distributive> Problem for Supergraph<A> {
    type Fact = Option<A::Fact>;
    type Function = A::Function;

    fn size(&self) -> usize {
        self.points.len()
    }

    fn edges(&self, node: Node, fact: &Self::Fact, edges: &mut Vec<Edge<Self>>) {
        let ((number, point), fact) = (self.points[node], fact.as_ref());
        let Member { function, analysis, starts } = &self.members[number];
        match point {
            Point::End(from) => {
                for to in function.cfg.blocks[from].exit.successors() {
                    let emit = &mut edges_to(edges, starts[to], false, fact.is_none());
                    fact.into_iter().for_each(|fact| analysis.follow(from, to, fact, emit));
                }
            }
            Point::Instr(id) => {
                let mut is_entered = false;
                if matches!(function.cfg.instrs[id], Instr::Call { .. }) {
                    for callee in self.callees(number, id) {
                        is_entered = true;
                        let emit = &mut edges_to(
                            edges,
                            self.first_node(callee, Cfg::ENTRY),
                            true,
                            fact.is_none(),
                        );
                        analysis.enter(id, &self.members[callee].analysis, fact, emit);
                    }
                }
                // The code after a call is reached only if a callee returns.
                analysis.step(
                    id,
                    fact,
                    &mut edges_to(edges, node + 1, false, fact.is_none() && !is_entered),
                );
            }
        }
    }

    fn is_exit(&self, node: Node) -> bool {
        node + 1 == self.nodes_of(self.points[node].0).end
    }

    fn returns(&self, call: Node, exit: Node, fact: &Self::Fact, edges: &mut Vec<Edge<Self>>) {
        let (caller, Point::Instr(id)) = self.points[call] else { return };
        let callee = &self.members[self.points[exit].0].analysis;
        let emit = &mut edges_to(edges, call + 1, false, fact.is_none());
        fact.iter().for_each(|fact| self.members[caller].analysis.leave(id, callee, fact, emit));
    }
}
