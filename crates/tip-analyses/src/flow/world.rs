//! What an analysis may ask about the program. It asks only for what it needs, so that the
//! database knows what its result depends on.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tip_ir::{
    AddressId, BlockId, Body, Cfg, Exit, Instr, Name, NodeId, NodeKind, TermId, VarId, id_at,
};

use crate::pointers::{Aliases, Cell, Root};
use crate::{Labels, Options};

pub trait World {
    /// Whether two activations of the function can exist at once.
    fn is_recursive(&self, function: &Name) -> bool;

    /// Unwinds if the result is no longer wanted.
    fn poll(&self);
}

#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub world: &'a dyn World,
    pub options: Options,
}

/// A function to analyse.
#[derive(Clone)]
pub struct Subject {
    pub name: Name,
    pub body: Arc<Body>,
    pub cfg: Arc<Cfg>,
    pub aliases: Arc<Aliases>,
    /// The variables whose address is taken.
    addressed: Arc<FxHashMap<Name, VarId>>,
}

impl Subject {
    pub fn new(name: Name, body: Arc<Body>, cfg: Arc<Cfg>, aliases: Arc<Aliases>) -> Self {
        let addressed = cfg.declared().filter(|(_, var)| var.is_address_taken);
        let addressed = Arc::new(addressed.map(|(id, var)| (var.name.clone(), id)).collect());
        Self { name, body, cfg, aliases, addressed }
    }

    /// The function's own variable that is, or holds, this cell.
    pub(crate) fn variable_of(&self, cell: &Cell) -> Option<VarId> {
        match &cell.root {
            Root::Variable { function, name } if *function == self.name => {
                self.addressed.get(name).copied()
            }
            _ => None,
        }
    }

    /// The function's own variables that an access may touch.
    pub(crate) fn variables_at(&self, address: AddressId) -> impl Iterator<Item = VarId> {
        let cells = if self.addressed.is_empty() { &[] } else { self.aliases.cells(address) };
        cells.iter().filter_map(|cell| self.variable_of(cell))
    }

    /// The condition that an edge tests, and whether it holds there.
    pub(crate) fn guard(&self, from: BlockId, to: BlockId) -> Option<(TermId, bool)> {
        match self.cfg.blocks[from].exit {
            Exit::Branch { condition, then, otherwise } if then != otherwise => {
                Some((condition, to == then))
            }
            _ => None,
        }
    }

    /// What a `for` loop kept for itself, if the edge leaves that loop.
    pub(crate) fn finished_loop_state(
        &self,
        from: BlockId,
        to: BlockId,
    ) -> impl Iterator<Item = VarId> {
        let node = self.cfg.blocks[from].node;
        let start = &self.cfg.nodes[node.saturating_sub(1)];
        let is_done = start.kind == NodeKind::LoopStart
            && self.cfg.nodes[node].blocks.end == from + 1
            && self.guard(from, to).is_some_and(|(_, holds)| !holds);
        if is_done { start.temporaries.clone() } else { 0..0 }.map(id_at)
    }

    /// The variables whose cell may be that of another activation. An inner activation can know
    /// such a cell only if an outer one passed it to a call.
    pub(crate) fn shared_variables(&self, world: &dyn World) -> FxHashSet<VarId> {
        let instrs = self.cfg.instrs.iter().enumerate();
        let calls = instrs.filter(|(_, instr)| matches!(instr, Instr::Call { .. }));
        let passed = calls.flat_map(|(call, _)| self.aliases.reachable_locals(call));
        let passed: FxHashSet<VarId> = passed.copied().collect();
        if passed.is_empty() || world.is_recursive(&self.name) {
            passed
        } else {
            FxHashSet::default()
        }
    }

    /// The names of the declared variables among these indices.
    pub(crate) fn names_of(&self, vars: impl Iterator<Item = usize>) -> Vec<String> {
        let vars = vars.map(|index| &self.cfg.vars[id_at(index)]);
        vars.filter(|var| var.is_declared()).map(|var| var.name.to_string()).collect()
    }

    /// `x@LINE` for each, by line.
    pub(crate) fn labels_of(
        &self,
        places: impl IntoIterator<Item = (VarId, NodeId)>,
        labels: &dyn Labels,
    ) -> Vec<String> {
        let lines = places.into_iter().map(|(var, node)| (self.line_of(node, labels), var));
        let label = |(line, var): (usize, VarId)| format!("{}@{line}", self.cfg[var].name);
        BTreeSet::from_iter(lines).into_iter().map(label).collect()
    }

    pub(crate) fn kind_of_block(&self, block: BlockId) -> NodeKind {
        self.cfg.nodes[self.cfg.blocks[block].node].kind
    }

    pub(crate) fn line_of(&self, node: NodeId, labels: &dyn Labels) -> usize {
        match self.cfg.nodes[node].stmt {
            Some(stmt) => labels.line_of_stmt(&self.name, stmt),
            None => labels.line_of_header(&self.name),
        }
    }
}
