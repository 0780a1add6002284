//! Stores and variables that make no difference.

use tip_domains::BitSet;
use tip_ir::ast::{DeclId, StmtId};
use tip_ir::{Cfg, Instr, NodeKind, Term, VarKind, id_at, index_of};

use crate::code::Liveness;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Untidy {
    /// Assignments to a variable that nothing reads afterwards.
    pub dead_stores: Vec<StmtId>,
    /// Locals that nothing ever reads.
    pub unused_variables: Vec<DeclId>,
}

impl Untidy {
    pub fn of(cfg: &Cfg, poll: &dyn Fn()) -> Self {
        let read = |term: &Term| {
            if let Term::Var(var) | Term::AddressOf(var) = term {
                Some(index_of(*var))
            } else {
                None
            }
        };
        let read: BitSet = cfg.terms.values().filter_map(read).collect();
        let unused = cfg
            .declared()
            .filter(|(var, info)| info.kind == VarKind::Local && !read.contains(index_of(*var)));
        let liveness = Liveness::of(cfg, cfg.result, poll);
        let dead_store = |node: &tip_ir::Node| {
            let last = node.blocks.end - 1;
            let Instr::Assign { var, .. } = *cfg.instrs_of(last).last()? else { return None };
            let is_dead = node.kind == NodeKind::Statement
                && cfg[var].is_declared()
                && !liveness.is_live_at_end(cfg, last, var);
            node.stmt.filter(|_| is_dead)
        };
        Self {
            dead_stores: cfg.nodes.iter().filter_map(dead_store).collect(),
            unused_variables: unused.map(|(var, _)| id_at(index_of(var))).collect(),
        }
    }
}
