//! The def-use graph: reaching definitions, read at each use.

use std::collections::BTreeMap;
use std::sync::Arc;

use tip_domains::Lattice;
use tip_ir::{NodeId, VarId};

use super::reaching::Reaching;
use super::{BitVector, Bits, Event, GenKill, for_each_event};
use crate::flow::{Direction, Layout, Point, Solution};
use crate::notation::{Calls, Formula, Writer};
use crate::{Facts, Labels, NodeNames, ProgramConstraint, Request, Shown, Solved, Subject};

pub struct DefUse {
    function: Subject,
    reaching: Arc<BitVector<Reaching>>,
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
        let (uses, notices) = (uses.collect(), solution.notices());
        Self { function: function.clone(), reaching: solution.analysis, uses, notices }
    }

    /// How each use is read off the reaching definitions of the nodes before it.
    pub fn constraints(&self, names: &NodeNames, labels: &dyn Labels) -> Vec<ProgramConstraint> {
        let (function, cfg) = (&self.function, &self.function.cfg);
        let (layout, calls) = (Layout::new(cfg, Direction::Forward), Calls::default());
        let writer =
            Writer::new(&*self.reaching, &function.name, None, &layout, &calls, names, labels);
        let constraint = |&Use { node, var, ref definitions }: &Use| {
            let (first, line) = (layout.first(cfg, node), names.line(&function.name, node));
            let operands = layout
                .graph
                .predecessors(first)
                .iter()
                .filter_map(|&from| writer.operand(from, first));
            let set = |members| Formula::atom(Shown::Set(members).to_string());
            let reaching = &self.reaching.analysis;
            let mut seen = Formula::joined("∪", operands)?
                .with("∩", set(reaching.names(&reaching.all_of(var), labels)));
            // A call may read what it has written itself.
            if definitions.contains(&node)
                && function.calls().any(|it| {
                    cfg.blocks[function.block_of(Point::Instr(it))].node == node
                        && function.aliases.reachable_locals(it).contains(&var)
                })
            {
                seen = seen.with("∪", set(function.labels_of([(var, node)], labels)));
            }
            let text = format!("⟦{}@{line}⟧ ⊇ {seen}", cfg[var].name);
            Some(ProgramConstraint::on_line(&function.name, line, text))
        };
        self.uses.iter().filter_map(constraint).collect()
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
