//! The unit that is solved at once: a whole function, or a run of statements in a long one.

use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use tip_domains::{BitSet, Int};
use tip_ir::{BlockId, Cfg, Instr, InstrId, NodeKind, Term, VarId, VarKind, id_at, index_of};
use tip_solvers::fixpoint::Graph;

use super::Liveness;
use super::guesses::Guesses;
use super::loops::LoopOutline;
use super::tested::add_tested_loads;
use crate::paths::Interest;
use crate::tuning::Tuning;

#[derive(Debug)]
pub struct Section {
    pub cfg: Arc<Cfg>,
    /// The block that leads to the next section, if there is one.
    pub next: Option<BlockId>,
    outline: OnceLock<Outline>,
    flags: OnceLock<Flags>,
    guesses: OnceLock<Guesses>,
    tested_loads: OnceLock<BitSet>,
}

#[derive(Debug)]
struct Outline {
    graph: Graph,
    /// The blocks that are in a loop, or make a call.
    costly: BitSet,
    loops: FxHashMap<BlockId, OnceLock<LoopOutline>>,
}

/// What path splitting needs to know.
#[derive(Debug)]
struct Flags {
    liveness: Liveness,
    literals: FxHashSet<(VarId, Int)>,
    computed: BitSet,
}

impl Section {
    pub fn new(cfg: Arc<Cfg>, next: Option<BlockId>) -> Self {
        let (outline, flags, guesses, tested_loads) = Default::default();
        Self { cfg, next, outline, flags, guesses, tested_loads }
    }

    fn outline(&self) -> &Outline {
        self.outline.get_or_init(|| {
            let blocks = || self.cfg.blocks.iter().enumerate();
            let edges = blocks()
                .flat_map(|(from, it)| it.exit.successors().into_iter().map(move |to| (from, to)));
            let heads = blocks().filter(|(_, block)| block.loop_end.is_some());
            let loops = heads.map(|(head, _)| (head, OnceLock::new())).collect();
            let (mut costly, mut loop_end) = (BitSet::new(), None);
            for (id, block) in blocks() {
                loop_end = loop_end.max(block.loop_end);
                if Some(id) <= loop_end
                    || self.cfg.instrs_of(id).iter().any(|it| matches!(it, Instr::Call { .. }))
                {
                    costly.insert(id);
                }
            }
            Outline { costly, graph: Graph::new(self.cfg.blocks.len(), edges), loops }
        })
    }

    pub fn graph(&self) -> &Graph {
        &self.outline().graph
    }

    pub fn is_straight(&self, block: BlockId) -> bool {
        !self.outline().costly.contains(block)
    }

    pub fn loop_at(&self, head: BlockId, tuning: Tuning) -> &LoopOutline {
        let blocks = head..=self.cfg.blocks[head].loop_end.unwrap_or(head);
        self.outline().loops[&head].get_or_init(|| LoopOutline::of(&self.cfg, blocks, tuning))
    }

    /// Whether the edge leaves a loop by the test at its head.
    pub fn left_loop(&self, from: BlockId, to: BlockId) -> Option<BlockId> {
        let head = self.cfg.nodes[self.cfg.blocks[from].node].blocks.start;
        self.cfg.blocks[head].loop_end.filter(|&end| to > end || to < head).map(|_| head)
    }

    /// Whether just one block of the loop leads to `to`.
    pub fn has_one_way_out(&self, head: BlockId, to: BlockId) -> bool {
        let blocks = head..=self.cfg.blocks[head].loop_end.unwrap_or(head);
        blocks.filter(|&block| self.cfg.blocks[block].exit.successors().contains(&to)).count() == 1
    }

    /// The temporaries that are of no more use once control has taken this edge.
    pub fn expired(&self, from: BlockId, to: BlockId) -> SmallVec<[VarId; 4]> {
        let (cfg, node) = (&self.cfg, self.cfg.blocks[from].node);
        let written = |node: usize, is_loop_state: bool| {
            let blocks = &cfg.nodes[node].blocks;
            let instrs = &cfg.instrs
                [cfg.blocks[blocks.start].instrs.start..cfg.blocks[blocks.end - 1].instrs.end];
            instrs.iter().filter_map(|instr| cfg.written(instr)).filter(move |&var| {
                var > cfg.result && matches!(cfg[var].kind, VarKind::LoopState(_)) == is_loop_state
            })
        };
        let mut expired = SmallVec::new();
        if cfg.leaves_node(from, to) {
            expired.extend(written(node, false));
        }
        if self.left_loop(from, to).is_some()
            && node > 0
            && cfg.nodes[node - 1].kind == NodeKind::LoopStart
        {
            expired.extend(written(node - 1, true));
        }
        expired
    }

    fn flags(&self) -> &Flags {
        self.flags.get_or_init(|| Flags::of(&self.cfg))
    }

    pub fn interest_at(&self, block: BlockId) -> impl Interest {
        InterestAt { flags: self.flags(), cfg: &self.cfg, block }
    }

    /// Whether a loop tests each cell that this instruction loads.
    pub fn is_tested(&self, load: InstrId, tuning: Tuning) -> bool {
        let all = self.tested_loads.get_or_init(|| {
            let mut loads = BitSet::new();
            for &head in self.outline().loops.keys() {
                add_tested_loads(&self.cfg, head, self.loop_at(head, tuning), &mut loads);
            }
            loads
        });
        all.contains(load)
    }

    pub fn guesses(&self, tuning: Tuning) -> &Guesses {
        self.guesses
            .get_or_init(|| Guesses::of(&self.cfg, self.graph(), &self.flags().liveness, tuning))
    }
}

impl Flags {
    fn of(cfg: &Cfg) -> Self {
        let (literals, computed) = Default::default();
        let mut flags =
            Self { liveness: Liveness::of(cfg, id_at(cfg.vars.len()), &|| ()), literals, computed };
        for instr in &cfg.instrs {
            let Instr::Assign { var, value, .. } = *instr else { continue };
            match &cfg[value] {
                Term::Int(n) => _ = flags.literals.insert((var, n.clone())),
                Term::Arithmetic(..) if var != cfg.result => {
                    _ = flags.computed.insert(index_of(var))
                }
                _ => {}
            }
        }
        flags
    }
}

struct InterestAt<'a> {
    flags: &'a Flags,
    cfg: &'a Cfg,
    block: BlockId,
}

impl Interest for InterestAt<'_> {
    fn is_live(&self, var: VarId) -> bool {
        self.flags.liveness.is_live_at_start(self.cfg, self.block, var)
    }

    fn is_setting(&self, var: VarId, value: &Int) -> bool {
        let is_literal = self.flags.literals.contains(&(var, value.clone()));
        is_literal || !self.flags.computed.contains(index_of(var)) && value.abs() <= Int::ONE
    }
}
