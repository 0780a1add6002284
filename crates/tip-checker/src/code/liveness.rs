//! Which variables may still be read. Unlike the course's `live`, it covers the temporaries of
//! lowering and needs no pointer analysis: a variable whose address is taken is always live.

use tip_domains::BitSet;
use tip_ir::{BlockId, Cfg, Exit, Instr, VarId, index_of};
use tip_solvers::fixpoint::{Equations, Graph, Settings, Strategy, Vertex, solve};

#[derive(Debug)]
pub struct Liveness {
    at_start: Vec<BitSet>,
    at_end: Vec<BitSet>,
}

impl Liveness {
    /// Of the variables up to `last`. Leaving out the temporaries keeps the sets of a long function small.
    pub fn of(cfg: &Cfg, last: VarId, poll: &dyn Fn()) -> Self {
        // The solver prefers low vertices, so the reversed graph is numbered from the exit.
        let flip = |block: BlockId| cfg.exit() - block;
        let edges = cfg.blocks.iter().enumerate();
        let reversed = edges.flat_map(|(from, block)| {
            block.exit.successors().into_iter().map(move |to| (flip(to), flip(from)))
        });
        let settings =
            Settings { strategy: Strategy::Worklist, narrowing: 0, budget: usize::MAX, poll };
        let mut found = solve(
            &Graph::new(cfg.blocks.len(), reversed),
            &mut Backward { cfg, last },
            settings,
            None,
        );
        found.inputs.reverse();
        found.outputs.reverse();
        Self { at_start: found.outputs, at_end: found.inputs }
    }

    pub fn is_live_at_start(&self, cfg: &Cfg, block: BlockId, var: VarId) -> bool {
        cfg[var].is_address_taken || self.at_start[block].contains(index_of(var))
    }

    pub fn is_live_at_end(&self, cfg: &Cfg, block: BlockId, var: VarId) -> bool {
        cfg[var].is_address_taken || self.at_end[block].contains(index_of(var))
    }
}

struct Backward<'a> {
    cfg: &'a Cfg,
    last: VarId,
}

impl Equations for Backward<'_> {
    type State = BitSet;

    fn boundary(&self, vertex: Vertex) -> Option<BitSet> {
        (vertex == 0).then(|| BitSet::from_iter([index_of(self.cfg.result)]))
    }

    fn transfer(&mut self, vertex: Vertex, at_end: &BitSet) -> BitSet {
        let (cfg, mut live) = (self.cfg, at_end.clone());
        let block = cfg.exit() - vertex;
        let read =
            |live: &mut BitSet, var: VarId| _ = var <= self.last && live.insert(index_of(var));
        if let Exit::Branch { condition, .. } = cfg.blocks[block].exit {
            cfg.for_each_read(condition, &mut |var| read(&mut live, var));
        }
        for instr in cfg.instrs_of(block).iter().rev() {
            let is_partial = matches!(instr, Instr::Assign { fields, .. } if !fields.is_empty());
            match cfg.written(instr) {
                Some(var) if is_partial => read(&mut live, var),
                Some(var) => _ = live.remove(index_of(var)),
                None => {}
            }
            cfg.for_each_term(instr, |term| {
                cfg.for_each_read(term, &mut |var| read(&mut live, var))
            });
        }
        live
    }
}
