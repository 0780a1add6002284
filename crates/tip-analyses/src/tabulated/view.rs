//! The path edges of one function, read back as states.

use std::collections::BTreeMap;
use std::sync::Arc;

use smallvec::{SmallVec, smallvec};
use tip_domains::Lattice;
use tip_ir::NodeId;
use tip_solvers::tabulation::Node;

use super::supergraph::Member;
use super::{Distributive, Tabulated, Value};
use crate::flow::text;
use crate::{FlowView, Labels, Phase, Shown, Side, Solved, Trace, TraceStep};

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

    fn equation(&self, node: NodeId, _: &dyn Labels) -> String {
        format!("after = {}", self.member().analysis.formula(node, "before"))
    }
}

impl<A: Distributive> Solved for View<A> {
    fn notices(&self) -> Vec<String> {
        let notice = "The tabulation passed its budget, so anything may hold anywhere.";
        self.all.table(self.function).is_none().then(|| notice.into()).into_iter().collect()
    }

    /// A step is the arrival of a fact that changes what a node shows.
    fn trace(&self, labels: &dyn Labels) -> Option<Trace> {
        let record = self.all.records.get(self.all.parts[self.function])?;
        let (arrivals, is_cut) = record.of(self.function);
        let Member { function, analysis, .. } = self.member();
        let count = function.cfg.nodes.len();
        let mut trace = Trace::new(function, Side::After, vec![Shown::Unreachable; count]);
        let Some(table) = self.all.table(self.function) else {
            trace.is_cut = true;
            return Some(trace);
        };
        let block_of = |place: Node| function.block_of(self.all.graph.points[place].1);
        let node_of = |place| function.cfg.blocks[block_of(place)].node;
        let mut states = vec![[State::<A>::new(), State::<A>::new()]; count];
        for arrival in arrivals {
            let edge = table.edge(arrival.edge);
            let node = node_of(edge.node);
            let old = states[node].each_ref().map(|state| self.show(state, labels));
            for (state, side) in states[node].iter_mut().zip([Side::Before, Side::After]) {
                if self.places(node, side).contains(&edge.node) {
                    let value = table.value(arrival.edge, &arrival.function);
                    state.entry(edge.fact.clone()).or_insert_with(Lattice::bottom).join(&value);
                }
            }
            let new = states[node].each_ref().map(|state| self.show(state, labels));
            if new == old {
                continue;
            }
            let ([_, old], [input, new]) = (old, new);
            let formula = analysis.formula(node, &text::brief(&input));
            let has_room = trace.push(TraceStep {
                context: None,
                node,

                round: 1,
                worklist: arrival.worklist.iter().map(|&place| node_of(place)).collect(),
                // Facts arrive one by one, so the state may not have caught up with its input.
                equation: format!("after = {formula} ⊒ {}", text::brief(&new)),
                input,
                old,
                new,
                phase: Phase::Plain,
            });
            if !has_room {
                break;
            }
        }
        trace.is_cut |= is_cut;
        Some(trace)
    }
}
