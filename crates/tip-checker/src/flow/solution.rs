//! The fixpoint of one section. States inside a block are not kept, but computed again when asked for.

use std::sync::Arc;

use tip_ir::{BlockId, Instr, InstrId, Name, id_at};

use super::{CallRecord, Visit, step};
use crate::code::Section;
use crate::heap::{Leaks, State};
use crate::machine::{Findings, Machine};
use crate::paths::Paths;
use crate::tuning::Level;
use crate::values::Key;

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
    /// Empty unless the solver was watched.
    pub visits: Vec<Visit>,
}

impl Solution {
    pub fn machine(&self) -> Machine<'_> {
        Machine::new(&self.function, &self.section.cfg, self.level)
    }

    /// Whether a loop may end within the rounds that can be unrolled: its counter has few values, or
    /// finitely many while it searches an array.
    pub fn has_short_loop(&self) -> bool {
        let blocks = &self.section.cfg.blocks;
        let is_short = |head: BlockId, end: BlockId, state: &State| {
            let (tuning, mut instrs) =
                (state.tuning(), blocks[head].instrs.start..blocks[end].instrs.end);
            let is_search = instrs.any(|instr| self.section.is_tested(instr, tuning));
            let counters = self.section.loop_at(head, tuning).counters.iter();
            counters.filter_map(|var| state.value(Key::Var(id_at(var)))).any(|counter| {
                let values = state.numbers.number_of(&counter.int);
                let ends = values.interval().low().zip(values.interval().high());
                ends.is_some_and(|(low, high)| {
                    is_search || high - low <= tuning.max_unrolled_rounds().into()
                })
            })
        };
        let mut loops =
            blocks.iter().enumerate().filter_map(|(head, it)| Some((head, it.loop_end?)));
        loops.any(|(head, end)| self.before[head].states().any(|state| is_short(head, end, state)))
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
                        step(&mut machine, &self.section, paths.clone(), instr, |findings| {
                            all.push(findings)
                        });
                    observe(instr, &paths, &all);
                    after
                }
                _ => step(&mut machine, &self.section, paths, instr, drop),
            };
        }
        paths
    }
}
