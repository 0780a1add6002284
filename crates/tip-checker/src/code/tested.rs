//! Finds the loads by which a loop goes through an array and tests each cell.

use tip_domains::BitSet;
use tip_ir::{Cfg, Exit, Instr, Term, TermId, VarId, VarKind, index_of};

use super::LoopOutline;

/// Adds the instructions of the loop at `head` that load a cell at one of its counters, for a
/// condition that is about no other cell.
pub fn add_tested_loads(cfg: &Cfg, head: usize, outline: &LoopOutline, loads: &mut BitSet) {
    let blocks = &cfg.blocks[head..=cfg.blocks[head].loop_end.unwrap_or(head)];
    let reads = |term: TermId| {
        let mut vars = Vec::<VarId>::new();
        cfg.for_each_read(term, &mut |var| vars.push(var));
        vars
    };
    let conditions = blocks.iter().filter_map(|block| match block.exit {
        Exit::Branch { condition, .. } => Some(reads(condition)),
        _ => None,
    });
    let is_loaded = |var: &&VarId| matches!(cfg[**var].kind, VarKind::Loaded(_));
    let tested = conditions.filter(|vars| vars.iter().filter(is_loaded).count() < 2).flatten();
    let mut tested: BitSet = tested.map(index_of).collect();
    for instr in (blocks[0].instrs.start..blocks[blocks.len() - 1].instrs.end).rev() {
        match cfg.instrs[instr] {
            Instr::Assign { var, value, .. } if tested.contains(index_of(var)) => {
                if let Term::Var(copied) = cfg[value] {
                    tested.insert(index_of(copied));
                }
            }
            Instr::Load(address)
                if tested.contains(index_of(cfg[address].loaded))
                    && reads(cfg[address].cell)
                        .iter()
                        .any(|&it| outline.counters.contains(index_of(it))) =>
            {
                loads.insert(instr);
            }
            _ => {}
        }
    }
}
