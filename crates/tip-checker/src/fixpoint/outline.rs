//! What the fixpoint needs to know of a function's code, whatever the state.

use std::ops::RangeInclusive;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use tip_domains::{BitSet, Int, Thresholds};
use tip_ir::{BlockId, Cfg, Exit, Instr, Term, TermId, VarId, index_of};

use crate::liveness::Liveness;
use crate::partition::Interest;

/// A block, and which of its two edges.
pub type Edge = (BlockId, usize);

pub fn incoming_edges(cfg: &Cfg) -> Vec<SmallVec<[Edge; 2]>> {
    let mut incoming = vec![SmallVec::new(); cfg.blocks.len()];
    for from in 0..cfg.blocks.len() {
        targets(cfg, from)
            .into_iter()
            .enumerate()
            .for_each(|(side, to)| incoming[to].push((from, side)));
    }
    incoming
}

/// For a branch, where it goes if true and if false.
pub fn targets(cfg: &Cfg, block: BlockId) -> SmallVec<[BlockId; 2]> {
    match cfg.blocks[block].exit {
        Exit::Branch { then, otherwise, .. } => SmallVec::from_buf([then, otherwise]),
        exit => exit.successors(),
    }
}

pub fn is_never_assigned(cfg: &Cfg, var: VarId) -> bool {
    !cfg[var].is_address_taken && cfg.instrs.iter().all(|instr| cfg.written(instr) != Some(var))
}

/// Where widening may stop: around 0, and around the literals that these blocks test.
pub fn thresholds(cfg: &Cfg, blocks: RangeInclusive<BlockId>) -> Thresholds {
    fn collect(cfg: &Cfg, term: TermId, found: &mut Vec<Int>) {
        match &cfg[term] {
            Term::Int(n) => found.extend([n - &Int::ONE, n.clone(), n + &Int::ONE]),
            other => other.for_each_operand(|operand| collect(cfg, operand, found)),
        }
    }
    let mut found = vec![Int::MINUS_ONE, Int::ZERO, Int::ONE];
    for block in blocks {
        if let Exit::Branch { condition, .. } = cfg.blocks[block].exit {
            collect(cfg, condition, &mut found);
        }
        for instr in cfg.instrs_of(block) {
            if let Instr::Check { check: tip_ir::Check::NonZero(modulus), .. } = *instr {
                collect(cfg, modulus, &mut found);
            }
        }
    }
    found.into_iter().collect()
}

/// What path splitting needs to know.
pub struct Flags {
    liveness: Liveness,
    literals: FxHashSet<(VarId, Int)>,
    counters: BitSet,
}

impl Flags {
    pub fn of(cfg: &Cfg, poll: &dyn Fn()) -> Self {
        let mut flags = Self {
            liveness: Liveness::of(cfg, poll),
            literals: FxHashSet::default(),
            counters: BitSet::new(),
        };
        for instr in &cfg.instrs {
            if let Instr::Assign { var, value, .. } = *instr {
                match &cfg[value] {
                    Term::Int(n) => _ = flags.literals.insert((var, n.clone())),
                    Term::Arithmetic(..) if var != cfg.result => {
                        _ = flags.counters.insert(index_of(var))
                    }
                    _ => {}
                }
            }
        }
        flags
    }

    pub fn at<'a>(&'a self, cfg: &'a Cfg, block: BlockId) -> FlagsAt<'a> {
        FlagsAt { flags: self, cfg, block }
    }
}

pub struct FlagsAt<'a> {
    flags: &'a Flags,
    cfg: &'a Cfg,
    block: BlockId,
}

impl Interest for FlagsAt<'_> {
    fn is_live(&self, var: VarId) -> bool {
        self.flags.liveness.is_live_at_start(self.cfg, self.block, var)
    }

    fn is_assigned(&self, var: VarId, value: &Int) -> bool {
        self.flags.literals.contains(&(var, value.clone()))
    }

    fn is_counter(&self, var: VarId) -> bool {
        self.flags.counters.contains(index_of(var))
    }
}
