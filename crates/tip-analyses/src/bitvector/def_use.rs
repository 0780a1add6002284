//! The def-use graph: reaching definitions, read at each use.

use std::collections::BTreeMap;

use tip_domains::Lattice;
use tip_ir::{NodeId, VarId};

use super::reaching::Reaching;
use super::{BitVector, Bits, Event, GenKill, for_each_event};
use crate::flow::Solution;
use crate::{Facts, Labels, Request, Shown, Solved, Subject};

pub struct DefUse {
    function: Subject,
    /// In source order.
    pub uses: Vec<Use>,
    pub notices: Vec<String>,
}

/// A node that reads a variable, or may read it through a pointer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Use {
    pub node: NodeId,
    pub var: VarId,
    /// The nodes whose assignment it may see.
    pub definitions: Vec<NodeId>,
}

impl DefUse {
    pub fn of(function: &Subject, request: &Request) -> Self {
        let solution =
            Solution::alone(BitVector::<Reaching>::new(function, request.world), function, request);
        let (reaching, cfg) = (&solution.analysis.analysis, &function.cfg);
        let mut seen = BTreeMap::<(NodeId, VarId), Bits>::new();
        let (mut block, mut state) = (None, Bits::default());
        for_each_event(function, |point, event| {
            let now = function.block_of(point);
            if block.replace(now) != Some(now) {
                state = solution.input_of_block(&solution.instances[0], now).clone();
            }
            if let Event::Read(var) = event {
                let mut definitions = reaching.all_of(var);
                definitions.intersect(&state);
                seen.entry((cfg.blocks[now].node, var)).or_default().join(&definitions);
            }
            reaching.effect(event).apply(&mut state);
        });
        let uses = seen.into_iter().map(|((node, var), facts)| Use {
            node,
            var,
            definitions: facts.iter().map(|fact| reaching.definitions[fact].1).collect(),
        });
        Self { function: function.clone(), uses: uses.collect(), notices: solution.notices() }
    }

    /// From each use `x@LINE` to its definitions. The uses on one line are one.
    pub fn facts(&self, labels: &dyn Labels) -> Facts {
        let function = &self.function;
        let mut by_line = BTreeMap::<(usize, VarId), Vec<(VarId, NodeId)>>::new();
        for Use { node, var, definitions } in &self.uses {
            let found = by_line.entry((function.line_of(*node, labels), *var)).or_default();
            found.extend(definitions.iter().map(|&definition| (*var, definition)));
        }
        let fact = |((line, var), definitions): ((usize, VarId), Vec<_>)| {
            let name = &function.cfg[var].name;
            (format!("{name}@{line}"), Shown::Set(function.labels_of(definitions, labels)))
        };
        by_line.into_iter().map(fact).collect()
    }
}
