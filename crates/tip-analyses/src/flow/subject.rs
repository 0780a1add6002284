//! The function under analysis, with the questions that several analyses ask of its code.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tip_ir::ast::ExprId;
use tip_ir::{
    AddressId, BlockId, Body, Cfg, Exit, Instr, InstrId, Name, NodeId, NodeKind, SiteId, TermId,
    VarId, VarKind, id_at,
};

use super::{Point, World, is_temporary};
use crate::pointers::{Aliases, Root};
use crate::{Labels, Shown, Side, Trace};

/// The parts of an [`Instr::Call`].
pub(crate) struct Call<'a> {
    pub result: VarId,
    pub callee: TermId,
    pub args: &'a [TermId],
    pub at: ExprId,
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

    /// One that has no steps yet.
    pub(crate) fn trace(&self, side: Side, join: &'static str, initial: Vec<Shown>) -> Trace {
        let mut trace = Trace::new(&self.name, &self.cfg, &self.body.ast, side, initial);
        trace.join = join;
        trace
    }

    pub(crate) fn is_main(&self) -> bool {
        self.name == "main"
    }

    pub(crate) fn calls(&self) -> impl Iterator<Item = InstrId> {
        (0..self.cfg.instrs.len()).filter(|&id| matches!(self.cfg.instrs[id], Instr::Call { .. }))
    }

    pub(crate) fn call(&self, call: InstrId) -> Call<'_> {
        match self.cfg.instrs[call] {
            Instr::Call { result, callee, ref args, at } => Call { result, callee, args, at },
            _ => unreachable!("only calls enter a function"),
        }
    }

    pub(crate) fn block_of(&self, point: Point) -> BlockId {
        match point {
            Point::Instr(instr) => self.cfg.blocks.partition_point(|it| it.instrs.end <= instr),
            Point::End(block) => block,
        }
    }

    pub(crate) fn root_of(&self, var: VarId) -> Root {
        Root::Variable { function: self.name.clone(), name: self.cfg[var].name.clone() }
    }

    pub(crate) fn allocation(&self, site: SiteId) -> Root {
        Root::Allocation { function: self.name.clone(), site }
    }

    /// The function's own variable that the root is, if any.
    pub(crate) fn variable_of(&self, root: &Root) -> Option<VarId> {
        match root {
            Root::Variable { function, name } if *function == self.name => {
                self.addressed.get(name).copied()
            }
            _ => None,
        }
    }

    /// The function's own variables that an access may touch.
    pub(crate) fn variables_at(&self, address: AddressId) -> impl Iterator<Item = VarId> {
        let cells = if self.addressed.is_empty() { &[] } else { self.aliases.cells(address) };
        cells.iter().filter_map(|cell| self.variable_of(&cell.root))
    }

    /// The variables that a load reads, if it reads only whole variables of this activation.
    pub(crate) fn only_variables_at(
        &self,
        address: AddressId,
        shared: &FxHashSet<VarId>,
    ) -> Option<Vec<VarId>> {
        let cells = if self.addressed.is_empty() { &[] } else { self.aliases.cells(address) };
        let variables = cells.iter().map(|cell| {
            self.variable_of(&cell.root)
                .filter(|var| cell.fields.is_empty() && !shared.contains(var))
        });
        variables.collect::<Option<Vec<_>>>().filter(|variables| !variables.is_empty())
    }

    /// Whether the variable still matters after the edge.
    pub(crate) fn outlives_edge(&self, var: VarId, from: BlockId, to: BlockId) -> bool {
        match self.cfg[var].kind {
            VarKind::LoopState(_) => self.finished_loop_state(from, to).all(|other| other != var),
            _ => !is_temporary(&self.cfg, var) || !self.cfg.leaves_node(from, to),
        }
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
        let passed = self.calls().flat_map(|call| self.aliases.reachable_locals(call));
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
