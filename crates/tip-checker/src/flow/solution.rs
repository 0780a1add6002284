//! The fixpoint of one section. States inside a block are not kept, but computed again when asked for.

use std::sync::Arc;

use tip_ir::{BlockId, Instr, InstrId, Name};

use super::{CallRecord, step};
use crate::code::Section;
use crate::heap::Leaks;
use crate::machine::{Findings, Machine};
use crate::paths::Paths;
use crate::tuning::Level;

/// All ids are those of the section.
#[derive(Debug)]
pub struct Solution {
    pub function: Name,
    pub section: Arc<Section>,
    pub level: Level,
    /// For each block: at its start, and at its end, before its condition has told anything.
    pub before: Vec<Paths>,
    pub after: Vec<Paths>,
    /// These two are in the order of the instructions.
    pub calls: Vec<CallRecord>,
    /// The states behind each call, so that running a block again needs no callee.
    pub(super) resumed: Vec<(InstrId, Paths)>,
    pub leaks: Leaks,
}

impl Solution {
    pub fn machine(&self) -> Machine<'_> {
        Machine::new(&self.function, &self.section.cfg, self.level)
    }

    /// The states inside a block, just before an instruction.
    pub fn at(&self, block: BlockId, until: InstrId) -> Paths {
        self.replay(block, until, |_, _, _| {})
    }

    /// The same. On the way, `observe` gets each check with the states before it, and what it found on each path.
    pub fn replay(
        &self,
        block: BlockId,
        until: InstrId,
        mut observe: impl FnMut(InstrId, &Paths, &[Findings]),
    ) -> Paths {
        let (mut machine, mut paths) = (self.machine(), self.before[block].clone());
        for instr in self.section.cfg.blocks[block].instrs.start..until {
            paths = match self.section.cfg.instrs[instr] {
                Instr::Call { .. } => {
                    let found = self.resumed.binary_search_by_key(&instr, |(call, _)| *call);
                    found.map(|at| self.resumed[at].1.clone()).unwrap_or_default()
                }
                Instr::Check { .. } => {
                    let mut all = smallvec::SmallVec::<[Findings; 1]>::new();
                    let after =
                        step(&mut machine, paths.clone(), instr, |findings| all.push(findings));
                    observe(instr, &paths, &all);
                    after
                }
                _ => step(&mut machine, paths, instr, drop),
            };
        }
        paths
    }
}
