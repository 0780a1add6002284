//! The fixpoint of one function, by Bourdoncle's recursive strategy: blocks run in order, and
//! each loop is made stable, and then narrowed, before the code behind it runs.
//!
//! Each pass over a block replaces what the one before recorded. The last pass starts from an
//! invariant, so its verdicts are the true ones.

mod calls;
pub mod outline;

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};
use tip_domains::Thresholds;
use tip_ir::{BlockId, Cfg, Exit, Fault, Instr, InstrId, Name};

pub use self::calls::{CallRecord, Callee};
use self::outline::{Edge, Flags};
use crate::call::begin;
use crate::machine::{MAX_STATES, Machine, States};
use crate::partition::{Interest, Partition};
use crate::recursion::{Component, Effort};
use crate::state::{Dim, Foreign, Key, State, Value};
use crate::verdict::Verdict;

const NARROWING_PASSES: usize = 2;

/// What the last pass found in one block.
#[derive(Clone, Debug, Default)]
pub struct BlockRecord {
    pub before: States,
    /// At its end, before its condition has told anything.
    pub after: States,
    pub verdicts: Vec<Verdict>,
    pub calls: Vec<CallRecord>,
    /// The states behind each call, from which the rest of the block can be run again.
    pub resumed: Vec<(InstrId, States)>,
    pub leaked_functions: Vec<(Name, Foreign)>,
}

pub struct Fixpoint<'a, 'p> {
    component: &'a mut Component<'p>,
    machine: Machine<'a>,
    cfg: &'a Cfg,
    /// `None` at the level of intervals.
    flags: Option<&'a Flags>,
    incoming: Vec<SmallVec<[Edge; 2]>>,
    /// What goes out on each edge of each block.
    outgoing: Vec<[States; 2]>,
    records: Vec<BlockRecord>,
    /// For each loop's head, what last came in from outside the loop.
    entered: FxHashMap<BlockId, States>,
}

impl<'a, 'p> Fixpoint<'a, 'p> {
    pub fn solve(
        component: &'a mut Component<'p>,
        function: &'a Name,
        cfg: &'a Cfg,
        flags: Option<&'a Flags>,
        entry: &State,
    ) -> Vec<BlockRecord> {
        let start = begin(entry, cfg, component.level_at(Cfg::ENTRY));
        let mut fixpoint = Fixpoint {
            component,
            machine: Machine::new(function, cfg),
            cfg,
            flags,
            incoming: outline::incoming_edges(cfg),
            outgoing: vec![Default::default(); cfg.blocks.len()],
            records: vec![BlockRecord::default(); cfg.blocks.len()],
            entered: FxHashMap::default(),
        };
        fixpoint.run_block(Cfg::ENTRY, smallvec![start]);
        fixpoint.run_blocks(Cfg::ENTRY + 1, cfg.exit());
        fixpoint.records
    }

    fn run_blocks(&mut self, mut block: BlockId, last: BlockId) {
        while block <= last && self.component.effort() != Effort::Abandoned {
            let mut states = self.arriving(block, |from| from < block);
            if let Some(end) = self.cfg.blocks[block].loop_end {
                self.stabilize(block, end, &states);
                self.reopen_exit(block, end);
                block = end + 1;
            } else {
                if states.len() > 1 && self.incoming[block].len() > 1 {
                    states = self.grouped(block, states);
                }
                self.run_block(block, states);
                block += 1;
            }
        }
    }

    /// The states on some of a block's incoming edges, without the relations that nothing below can use.
    fn arriving(&mut self, block: BlockId, is_source: impl Fn(BlockId) -> bool) -> States {
        let edges = self.incoming[block].iter().filter(|(from, _)| is_source(*from));
        let mut states: States =
            edges.flat_map(|&(from, side)| self.outgoing[from][side].iter().cloned()).collect();
        if let Some(flags) = self.flags {
            let (interest, level) = (flags.at(self.cfg, block), self.component.level_at(block));
            for state in &mut states {
                state.relations.convert(level);
                // A dead variable may be all that says that the rows of a matrix are as long.
                let common =
                    |size: &Dim| state.relations.definition(size, |dim| state.is_sure(dim));
                let sizes: Vec<_> = state.row_sizes().iter().filter_map(common).collect();
                state.relations.retain(|dim| match dim.key {
                    Key::Var(var) => {
                        interest.is_live(var)
                            || sizes.iter().any(|size| !size.coefficient(dim).is_zero())
                    }
                    Key::Term(term) => state.guards.is_related(term),
                    _ => true,
                });
            }
        }
        states
    }

    fn with_interest<T>(&self, block: BlockId, work: impl FnOnce(Option<&dyn Interest>) -> T) -> T {
        let flags = self.flags.filter(|_| self.component.level_at(block).splits());
        work(
            flags
                .map(|flags| flags.at(self.cfg, block))
                .as_ref()
                .map(|interest| interest as &dyn Interest),
        )
    }

    fn grouped(&mut self, block: BlockId, states: States) -> States {
        self.component.spend_on_joins(block, heft(&states));
        self.with_interest(block, |interest| Partition::of(states, interest)).into_states()
    }

    fn stabilize(&mut self, head: BlockId, end: BlockId, entering: &States) {
        let is_careful = self.component.effort() == Effort::Careful;
        let thresholds = if is_careful {
            outline::thresholds(self.cfg, head..=end)
        } else {
            Thresholds::default()
        };
        // An inner loop goes on from its last invariant while what enters it grows, so that the rounds
        // of nested loops do not multiply. In haste it always does, which costs the outer loop's narrowing.
        let entered = self.entered.insert(head, entering.clone()).unwrap_or_default();
        let has_grown = || entered.iter().all(|old| entering.iter().any(|new| old.leq(new)));
        let goes_on = !entering.is_empty() && (!is_careful || has_grown());
        let earlier = self.records[head].before.iter().filter(|_| goes_on).cloned();
        let mut invariant = self.with_interest(head, |interest| {
            Partition::of(earlier.chain(entering.iter().cloned()), interest)
        });
        let mut next;
        loop {
            next = self.run_round(head, end, entering, &invariant);
            if self.component.effort() == Effort::Abandoned {
                return;
            }
            if !self.with_interest(head, |interest| invariant.widen(&next, interest, &thresholds)) {
                break;
            }
        }
        for _ in 0..NARROWING_PASSES {
            if self.component.effort() != Effort::Careful || next.covers(&invariant) {
                break;
            }
            invariant = next;
            next = self.run_round(head, end, entering, &invariant);
        }
    }

    /// Runs the loop once from `invariant`, and gives all that then arrives at its head.
    fn run_round(
        &mut self,
        head: BlockId,
        end: BlockId,
        entering: &States,
        invariant: &Partition,
    ) -> Partition {
        self.run_block(head, invariant.states());
        self.run_blocks(head + 1, end);
        let mut states = entering.clone();
        states.extend(self.arriving(head, |from| from >= head));
        if self.component.effort() == Effort::GivingUp {
            self.component.has_given_up = true;
            states.iter_mut().for_each(|state| self.machine.give_up(state));
            self.records[head].leaked_functions.append(&mut self.machine.leaked_functions);
        }
        self.component.spend_on_joins(head, 2 * heft(&states));
        self.with_interest(head, |interest| invariant.regrouped(states, interest))
    }

    /// In `while (i <= 10) a[i++] = 0`, going on as if the access had succeeded rules out the only
    /// way out of the loop. So that the lines below keep their values, its counter is made unknown there.
    fn reopen_exit(&mut self, head: BlockId, end: BlockId) {
        let cfg = self.cfg;
        let tests = cfg.nodes[cfg.blocks[head].node]
            .blocks
            .clone()
            .filter(|block| (head..=end).contains(block));
        let exit_of = |block: BlockId| match cfg.blocks[block].exit {
            Exit::Branch { condition, otherwise, .. } if !(head..=end).contains(&otherwise) => {
                Some((block, condition))
            }
            _ => None,
        };
        let exits: SmallVec<[_; 2]> = tests.filter_map(exit_of).collect();
        let narrows = |verdict: &Verdict| {
            verdict.may_pass
                && verdict.evidence().is_some()
                && matches!(verdict.fault, Fault::OutOfBounds | Fault::DivisionByZero)
        };
        if exits.iter().any(|&(block, _)| !self.outgoing[block][1].is_empty())
            || !self.records[head..=end].iter().flat_map(|record| &record.verdicts).any(narrows)
        {
            return;
        }
        let body = &cfg.instrs[cfg.blocks[head].instrs.start..cfg.blocks[end].instrs.end];
        for (block, condition) in exits {
            let mut states = self.records[block].after.clone();
            cfg.for_each_read(condition, &mut |var| {
                if body.iter().any(|instr| cfg.written(instr) == Some(var)) {
                    states.iter_mut().for_each(|state| {
                        self.machine.set(state, var, &[], Value::unknown(Foreign::Excused).into())
                    });
                }
            });
            let [_, left] = self.leave_block(block, states);
            self.outgoing[block][1] = left;
        }
    }

    fn run_block(&mut self, block: BlockId, mut states: States) {
        let mut record = BlockRecord { before: states.clone(), ..BlockRecord::default() };
        let instrs = self.cfg.blocks[block].instrs.clone();
        self.component.spend(block, heft(&states) * (instrs.len() + 1));
        for id in instrs {
            if let Instr::Call { result, callee, ref args, .. } = self.cfg.instrs[id] {
                states = self.call(states, (id, result, args), callee, &mut record.calls);
                record.resumed.push((id, states.clone()));
            } else {
                self.machine.step(&mut states, id);
            }
            if states.len() > if self.component.level_at(block).splits() { MAX_STATES } else { 1 } {
                states = crate::state::join_all(&states).into_iter().collect();
            }
        }
        record.after = states.clone();
        self.outgoing[block] = self.leave_block(block, states);
        self.component.spend(block, std::mem::take(&mut self.machine.extra_steps));
        record.verdicts = self.machine.verdicts.drain(..).collect();
        record.calls.shrink_to_fit();
        record.resumed.shrink_to_fit();
        record.leaked_functions = std::mem::take(&mut self.machine.leaked_functions);
        self.records[block] = record;
    }

    fn leave_block(&mut self, block: BlockId, states: States) -> [States; 2] {
        let mut sides = match self.cfg.blocks[block].exit {
            Exit::Stop => Default::default(),
            Exit::Goto(_) => [states, States::new()],
            Exit::Branch { condition, .. } => [true, false].map(|truth| {
                states
                    .iter()
                    .flat_map(|state| self.machine.branch(state.clone(), condition, truth))
                    .collect()
            }),
        };
        for (states, to) in sides.iter_mut().zip(outline::targets(self.cfg, block)) {
            if self.cfg.leaves_node(block, to) {
                states.iter_mut().for_each(|state| self.machine.end_node(state));
            }
            if states.len() > MAX_STATES {
                *states = self.grouped(to, std::mem::take(states));
            }
        }
        sides
    }
}

/// What an operation on all of them costs, in operations on a small state.
fn heft(states: &States) -> usize {
    states.iter().map(|state| 1 + state.relations.excess()).sum()
}
