//! The path edges of one function, read back as states.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use smallvec::{SmallVec, smallvec};
use tip_domains::Lattice;
use tip_ir::{NodeId, VarId};
use tip_solvers::tabulation::Node;

use super::relations::Relations;
use super::supergraph::Member;
use super::{Distributive, Tabulated, Value};
use crate::flow::{Direction, Layout, text};
use crate::marking::Placing;
use crate::notation::{Start, Writer};
use crate::{
    Exploded, FlowView, Labels, NodeNames, ProgramConstraint, Shown, Side, Solved, Trace,
    TraceStep, Universe,
};

pub(super) struct View<A: Distributive> {
    pub all: Arc<Tabulated<A>>,
    pub function: usize,
}

type State<A> = BTreeMap<Option<<A as Distributive>::Fact>, Value<A>>;

impl<A: Distributive> View<A> {
    fn member(&self) -> &Member<A> {
        &self.all.graph.members[self.function]
    }

    /// The nodes of the supergraph whose facts make up a state.
    fn places(&self, node: NodeId, side: Side) -> SmallVec<[Node; 2]> {
        let (graph, cfg) = (&self.all.graph, &self.member().function.cfg);
        match side {
            Side::Before => {
                smallvec![graph.first_node(self.function, cfg.nodes[node].blocks.start)]
            }
            Side::After => {
                cfg.last_blocks(node).iter().map(|&it| graph.last_node(self.function, it)).collect()
            }
        }
    }

    fn show(&self, state: &State<A>, labels: &dyn Labels) -> Shown {
        if !state.contains_key(&None) {
            return Shown::Unreachable;
        }
        let facts = state.iter().filter_map(|(fact, value)| Some((fact.clone()?, value.clone())));
        self.member().analysis.show(&facts.collect::<Vec<_>>(), labels)
    }
}

impl<A: Distributive> FlowView for View<A> {
    fn contexts(&self, _: &dyn Labels) -> Vec<String> {
        Vec::new()
    }

    fn state(&self, node: NodeId, side: Side, _: Option<usize>, labels: &dyn Labels) -> Shown {
        let Some(table) = self.all.table(self.function) else {
            let facts = self.member().analysis.every_fact().into_iter().map(Some);
            return self.show(&facts.chain([None]).map(|fact| (fact, A::TOP)).collect(), labels);
        };
        let mut state = State::<A>::new();
        for id in self.places(node, side).into_iter().flat_map(|place| table.edges_at(place)) {
            let edge = table.edge(id);
            state
                .entry(edge.fact.clone())
                .or_insert_with(Lattice::bottom)
                .join(&table.value(id, &edge.function));
        }
        self.show(&state, labels)
    }

    fn constraints(&self, names: &NodeNames, labels: &dyn Labels) -> Vec<ProgramConstraint> {
        let (all, function) = (&*self.all, &self.member().function);
        let relations = Relations { all, function: self.function };
        let (layout, calls) =
            (Layout::new(&function.cfg, Direction::Forward), relations.calls(names));
        let is_caller = |caller: usize| {
            let mut calls = all.graph.members[caller].function.calls();
            all.parts[caller] == all.parts[self.function]
                && calls.any(|call| all.graph.callees(caller, call).any(|it| it == self.function))
        };
        let start = match all.roots.contains(&self.function) {
            true if (0..all.parts.len()).any(is_caller) => Start::RootAndCalled,
            true => Start::Root,
            false => Start::Called,
        };
        Writer::new(&relations, &function.name, None, &layout, &calls, names, labels)
            .constraints(start)
    }
}

impl<A: Distributive> Solved for View<A> {
    fn notices(&self) -> Vec<String> {
        let notice = "The tabulation passed its budget, so anything may hold anywhere.";
        self.all.table(self.function).is_none().then(|| notice.into()).into_iter().collect()
    }

    /// A step is the arrival of the facts that come to a node one after the other.
    fn trace(
        &self,
        _: Option<[VarId; 2]>,
        names: &NodeNames,
        labels: &dyn Labels,
    ) -> Option<Trace> {
        let (all, part) = (&*self.all, self.all.parts[self.function]);
        let (arrivals, is_cut) = all.records.get(part)?.of(self.function);
        let function = &self.member().function;
        let count = function.cfg.nodes.len();
        let mut trace = function.trace(Side::After, A::JOIN, vec![Shown::Unreachable; count]);
        let Some(table) = all.table(self.function) else {
            trace.is_cut = true;
            return Some(trace);
        };
        let node_of =
            |place: Node| function.cfg.blocks[function.block_of(all.graph.points[place].1)].node;
        let layout = Layout::new(&function.cfg, Direction::Forward);
        let mut states = vec![[State::<A>::new(), State::<A>::new()]; count];
        let mut shown = vec![[Shown::Unreachable, Shown::Unreachable]; count];
        for run in arrivals
            .chunk_by(|a, b| node_of(table.edge(a.edge).node) == node_of(table.edge(b.edge).node))
        {
            let (node, last) = (node_of(table.edge(run[0].edge).node), &run[run.len() - 1]);
            for (arrival, side) in run.iter().flat_map(|it| [(it, Side::Before), (it, Side::After)])
            {
                let edge = table.edge(arrival.edge);
                if self.places(node, side).contains(&edge.node) {
                    let known = states[node][side as usize].entry(edge.fact.clone());
                    known
                        .or_insert_with(Lattice::bottom)
                        .join(&table.value(arrival.edge, &arrival.function));
                }
            }
            let now = states[node].each_ref().map(|state| self.show(state, labels));
            if now == shown[node] {
                continue;
            }
            let ([_, old], [input, new]) = (std::mem::replace(&mut shown[node], now.clone()), now);
            let sources = layout.graph.predecessors(layout.first(&function.cfg, node)).iter();
            let sources: BTreeSet<_> =
                sources.map(|&block| function.cfg.blocks[block].node).collect();
            let operand = |from| (names.variable(&function.name, from), shown[from][1].clone());
            let has_room = trace.push(TraceStep {
                time: last.time + part * (usize::MAX / 2),
                worklist: last.worklist.iter().map(|&place| node_of(place)).collect(),
                // Facts arrive one by one, so the state may not have caught up with its input.
                equation: format!("after ⊒ {}", text::brief(&new)),
                operands: sources.into_iter().map(operand).collect(),
                ..TraceStep::new(node, input, old, new)
            });
            if !has_room {
                break;
            }
        }
        trace.is_cut |= is_cut;
        Some(trace)
    }

    fn exploded(&self, names: &NodeNames, labels: &dyn Labels) -> Option<Exploded> {
        Some(self.all.explode(names, labels))
    }

    fn place(&self, written: &str, solution: &str) -> Option<Placing> {
        A::place(written, solution)
    }

    fn universe(&self, labels: &dyn Labels) -> Option<Universe> {
        let facts = self.member().analysis.every_fact().into_iter().map(|fact| (fact, A::TOP));
        let facts = self.member().analysis.show(&facts.collect::<Vec<_>>(), labels).members()?;
        Some(Universe { facts, is_must: false })
    }
}
