//! Reads the verdicts off a fixpoint, in one pass after it.

use tip_domains::{BitSet, Interval, Lattice, Number, ValueDomain};
use tip_ir::{Check, Fault, Instr, InstrId, NodeKind};

use crate::flow::{Memory, Solution};
use crate::heap::State;
use crate::machine::{Doubt, sides_missed};
use crate::values::{Cause, Key};

/// What the checks of one section found. All ids are those of the section.
#[derive(Debug, Default)]
pub struct Verdicts {
    /// Each way in which a check may fail. The evidence is `None` if that is excused.
    pub doubts: Vec<(InstrId, Fault, Option<Evidence>)>,
    /// Each way in which a check may pass.
    passes: BitSet,
    /// The nodes that no run gets to.
    pub unreachable: Vec<usize>,
}

/// Why a check may fail.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Evidence {
    /// The pointer may be null, or dangle.
    Pointer(Cause),
    Bounds {
        offset: Number,
        size: Number,
        /// The offset minus the size.
        overshoot: Interval,
        may_be_before: bool,
        may_be_past: bool,
        block: Option<Memory>,
    },
    Uninitialized(Memory),
    /// The divisor, or the size of a new block.
    Number(Number),
    Assertion,
    /// The analysis passed a limit, and knows nothing of the operand.
    Wild,
}

fn way(instr: InstrId, fault: Fault) -> usize {
    instr * (Fault::Assertion as usize + 1) + fault as usize
}

impl Verdicts {
    pub fn of(solution: &Solution) -> Self {
        let (cfg, mut verdicts) = (&solution.section.cfg, Self::default());
        for (id, block) in
            cfg.blocks.iter().enumerate().filter(|(id, _)| !solution.before[*id].is_bottom())
        {
            let Some(last) =
                block.instrs.clone().rfind(|&it| matches!(cfg.instrs[it], Instr::Check { .. }))
            else {
                continue;
            };
            solution.replay(id, last + 1, |instr, paths, all| {
                for (state, finding) in paths
                    .states()
                    .zip(all)
                    .flat_map(|(state, all)| all.iter().map(move |it| (state, it)))
                {
                    if finding.may_pass {
                        verdicts.passes.insert(way(instr, finding.fault));
                    }
                    let evidence = match finding.doubt {
                        Doubt::None => continue,
                        Doubt::Excused => None,
                        Doubt::Wild => Some(Evidence::Wild),
                        Doubt::Alarm => Some(
                            evidence(solution, instr, state, finding.fault)
                                .unwrap_or(Evidence::Wild),
                        ),
                    };
                    verdicts.doubts.push((instr, finding.fault, evidence));
                }
            });
        }
        let is_unreachable = |&node: &usize| {
            cfg.nodes[node].kind != NodeKind::Exit
                && solution.before[cfg.nodes[node].blocks.start].is_bottom()
        };
        verdicts.unreachable = (0..cfg.nodes.len()).filter(is_unreachable).collect();
        verdicts
    }

    pub fn may_pass(&self, instr: InstrId, fault: Fault) -> bool {
        self.passes.contains(way(instr, fault))
    }

    pub fn alarms(&self) -> impl Iterator<Item = (InstrId, Fault, &Evidence)> {
        self.doubts
            .iter()
            .filter_map(|(instr, fault, evidence)| Some((*instr, *fault, evidence.as_ref()?)))
    }
}

/// `state` is the one before the check.
fn evidence(solution: &Solution, instr: InstrId, state: &State, fault: Fault) -> Option<Evidence> {
    let (mut machine, mut state) = (solution.machine(), state.clone());
    machine.instr = instr;
    let Instr::Check { check, .. } = machine.cfg.instrs[instr] else { return None };
    let cell = match check {
        Check::Initialized(var) => {
            return Some(Evidence::Uninitialized(Memory::of(&state, Key::Var(var))));
        }
        Check::Assertion { .. } => return Some(Evidence::Assertion),
        Check::NonZero(term) | Check::Size(term) => {
            let (form, _) = machine.eval_int(&mut state, term);
            return Some(Evidence::Number(state.numbers.number(&form)));
        }
        Check::Access { address, .. } => machine.eval(&mut state, machine.cfg[address].cell),
    };
    let (pointer, numbers) = (cell.pointer()?, &state.numbers);
    Some(match fault {
        Fault::NullDereference => Evidence::Pointer(pointer.null?),
        Fault::DanglingPointer => Evidence::Pointer(pointer.dangling?),
        Fault::Uninitialized => {
            let target =
                pointer.targets.iter().find(|target| state.cell(pointer, target).may_be_uninit)?;
            Evidence::Uninitialized(Memory::of(&state, target.key))
        }
        _ => {
            let [may_be_before, may_be_past] = sides_missed(&state, pointer);
            Evidence::Bounds {
                offset: numbers.number_of(&pointer.offset),
                size: numbers.number_of(&pointer.size),
                overshoot: pointer
                    .size
                    .form()
                    .map_or_else(Interval::top, |size| numbers.distance(&pointer.offset, size)),
                may_be_before,
                may_be_past,
                block: pointer.targets.first().map(|target| Memory::of(&state, target.key)),
            }
        }
    })
}

impl Evidence {
    /// Which cells of a block are initialized is a matter of numbers too.
    pub fn is_numeric(&self) -> bool {
        !matches!(
            self,
            Evidence::Pointer(_)
                | Evidence::Wild
                | Evidence::Uninitialized(Memory { key: Key::Var(_), .. })
        )
    }

    /// Adds the numbers of another path or context on which the same check may fail.
    pub fn cover(&mut self, other: &Evidence) {
        match (self, other) {
            (Evidence::Number(mine), Evidence::Number(theirs)) => mine.join(theirs),
            (
                Evidence::Bounds { offset, size, overshoot, may_be_before, may_be_past, .. },
                Evidence::Bounds {
                    offset: other_offset,
                    size: other_size,
                    overshoot: other_overshoot,
                    may_be_before: before,
                    may_be_past: past,
                    ..
                },
            ) => {
                offset.join(other_offset);
                size.join(other_size);
                overshoot.join(other_overshoot);
                *may_be_before |= before;
                *may_be_past |= past;
            }
            _ => {}
        }
    }
}
