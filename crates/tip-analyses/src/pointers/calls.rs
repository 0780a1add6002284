//! The call graph: a call may enter each function that its callee points to, if the arity is right.

use tip_ir::{Cfg, Instr, InstrId, Name, Term, TermId};

use super::Solution;
use super::aliases::Reader;

impl Solution {
    /// The functions that any call in the function may enter, sorted.
    pub fn callees(&self, function: &Name, cfg: &Cfg) -> Vec<Name> {
        let Some(reader) = Reader::new(self, function, cfg) else { return Vec::new() };
        let each = calls(cfg).flat_map(|(_, callee, args)| reader.callees(callee, args.len()));
        let mut names: Vec<_> = each.collect();
        names.sort_unstable();
        names.dedup();
        names
    }
}

/// Each call, with its callee and its arguments.
pub(super) fn calls(cfg: &Cfg) -> impl Iterator<Item = (InstrId, TermId, &[TermId])> {
    cfg.instrs.iter().enumerate().filter_map(|(id, instr)| match instr {
        Instr::Call { callee, args, .. } => Some((id, *callee, &args[..])),
        _ => None,
    })
}

pub fn has_indirect_calls(cfg: &Cfg) -> bool {
    calls(cfg).any(|(_, callee, _)| !matches!(cfg[callee], Term::Function(_) | Term::Unknown))
}
