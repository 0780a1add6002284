//! The dataflow equations of one section, for the solver of `tip-solvers`.
//!
//! The solver keeps the states of its last pass over each block. That pass starts from invariants,
//! so those states, and the calls that it made, are the ones that count.

mod calls;
mod solution;

use std::cell::RefCell;
use std::sync::Arc;

pub use calls::{Answer, CallRecord, Callee, Callees, Memory};
use smallvec::SmallVec;
pub use solution::Solution;
use tip_domains::Lattice;
use tip_ir::{BlockId, Cfg, Exit, Instr, InstrId, Name, TermId, index_of};
use tip_solvers::fixpoint::{Equations, Settings, Strategy};

use crate::budget::{Meter, Pace};
use crate::code::{Section, Surroundings};
use crate::heap::{Leaks, State};
use crate::machine::{Findings, Machine, States, may_pass};
use crate::paths::{Interest, Merging, Paths};
use crate::tuning::{Level, Tuning};
use crate::values::{Foreign, Key, Value};

/// What to solve.
pub struct Task<'a> {
    pub function: &'a Name,
    pub surroundings: &'a Surroundings,
    pub section: &'a Arc<Section>,
    pub level: Level,
    pub start: &'a State,
}

struct Flow<'a> {
    task: &'a Task<'a>,
    cfg: &'a Cfg,
    tuning: Tuning,
    meter: &'a Meter<'a>,
    callees: &'a mut dyn Callees,
    /// What the last pass over each block did, for those that call or leak.
    effects: Vec<Effects>,
    /// What leaked when loops were given up.
    abandoned: RefCell<Leaks>,
}

#[derive(Default)]
struct Effects {
    calls: Vec<CallRecord>,
    resumed: Vec<(InstrId, Paths)>,
    leaks: Leaks,
}

pub fn solve<'a>(
    task: &'a Task<'a>,
    meter: &'a Meter<'a>,
    callees: &'a mut dyn Callees,
) -> Solution {
    let (cfg, tuning) = (&*task.section.cfg, task.start.tuning());
    let mut flow = Flow {
        task,
        cfg,
        tuning,
        meter,
        callees,
        effects: Vec::new(),
        abandoned: RefCell::default(),
    };
    let settings = Settings {
        strategy: Strategy::Nested,
        narrowing: tuning.narrowing_passes(),
        budget: usize::MAX,
        poll: &|| (),
    };
    let fixpoint = tip_solvers::fixpoint::solve(task.section.graph(), &mut flow, settings, None);
    let mut all = Effects { leaks: flow.abandoned.into_inner(), ..Effects::default() };
    for Effects { calls, resumed, leaks } in flow.effects {
        all.calls.extend(calls);
        all.resumed.extend(resumed);
        all.leaks.extend(leaks);
    }
    all.leaks.sort_unstable();
    all.leaks.dedup();
    Solution {
        function: task.function.clone(),
        section: task.section.clone(),
        level: task.level,
        before: fixpoint.inputs,
        after: fixpoint.outputs,
        calls: all.calls,
        resumed: all.resumed,
        leaks: all.leaks,
    }
}

/// Runs an instruction that is no call. `observe` gets what a check found on each path.
fn step(
    machine: &mut Machine,
    mut paths: Paths,
    instr: InstrId,
    mut observe: impl FnMut(Findings),
) -> Paths {
    machine.instr = instr;
    if let Instr::Assign { value, .. } = machine.cfg.instrs[instr] {
        paths = split(machine, paths, value);
    }
    let mut passes = SmallVec::<[bool; 8]>::new();
    for state in paths.states_mut() {
        let findings = machine.execute(state);
        passes.push(may_pass(&findings));
        observe(findings);
    }
    // A path that surely faults goes on with made-up values, which would blur those of the others.
    if passes.contains(&true) && passes.contains(&false) {
        let mut passes = passes.into_iter();
        paths = paths.flat_map(|mut state| {
            state.is_past_alarm = true;
            passes.next()?.then_some(state)
        });
    }
    paths
}

fn split(machine: &mut Machine, paths: Paths, kept: TermId) -> Paths {
    let has_room = paths.states().all(|state| paths.states().len() <= state.tuning().max_paths());
    if machine.level.splits_paths() && has_room {
        paths.flat_map(|state| machine.cases(state, kept))
    } else {
        paths
    }
}

impl<'a> Flow<'a> {
    fn level(&self) -> Level {
        if self.meter.pace() == Pace::Careful { self.task.level } else { Level::Basic }
    }

    /// With octagons, paths stay apart where that is cheap: until the next loop or call.
    fn splits_at(&self, block: BlockId) -> bool {
        let (level, section) = (self.level(), self.task.section);
        (level.splits_paths() || level >= Level::Octagons && section.is_straight(block))
            && Some(block) != section.next
    }

    fn machine(&self) -> Machine<'a> {
        Machine::new(self.task.function, self.cfg, self.level())
    }

    fn merging<T>(&self, block: BlockId, work: impl FnOnce(Merging, &mut usize) -> T) -> T {
        let (level, mut steps) = (self.level(), 0);
        let interest = self.splits_at(block).then(|| self.task.section.interest_at(block));
        let result = work(
            Merging { level, interest: interest.as_ref().map(|it| it as &dyn Interest) },
            &mut steps,
        );
        self.meter.spend(steps);
        result
    }

    fn branch(&self, from: BlockId, to: BlockId, paths: &Paths) -> Paths {
        let Exit::Branch { condition, then, otherwise } = self.cfg.blocks[from].exit else {
            return paths.clone();
        };
        if then == otherwise {
            return paths.clone();
        }
        let (mut machine, left_loop) = (self.machine(), self.task.section.left_loop(from, to));
        let mut passed =
            paths.clone().flat_map(|state| machine.branch(state, condition, to == then));
        let is_closed = passed.is_bottom() && paths.states().any(|state| state.is_past_alarm);
        if let Some(head) =
            left_loop.filter(|&head| is_closed && self.task.section.has_one_way_out(head, to))
        {
            passed = paths.clone().flat_map(|state| {
                self.leave_after_alarm(&mut machine, state, head, condition, to == then)
            });
        }
        let stops = |to: BlockId| self.cfg.blocks[to].exit == Exit::Stop && to != self.cfg.exit();
        let is_loop_test = self.cfg.blocks[from].loop_end.is_some() || left_loop.is_some();
        if self.splits_at(from) && !is_loop_test && !stops(then) && !stops(otherwise) {
            passed.decide(from, |_, _| u8::from(to == then));
        }
        self.meter.spend(machine.steps);
        passed
    }

    /// Going on as if a check had passed can rule out the only way out of a loop, as in
    /// `while (i <= 10) a[i++] = 0`. So that the lines below keep their values, such a loop is left
    /// with the counters in its test excused.
    fn leave_after_alarm(
        &self,
        machine: &mut Machine,
        mut state: State,
        head: BlockId,
        test: TermId,
        truth: bool,
    ) -> States {
        if !state.is_past_alarm {
            return States::new();
        }
        let counters = &self.task.section.loop_at(head, self.tuning).counters;
        self.cfg.for_each_read(test, &mut |var| {
            if counters.contains(index_of(var)) {
                machine.set(&mut state, var, &[], Value::unknown(Foreign::Excused));
            }
        });
        machine.branch(state, test, truth)
    }
}

impl Equations for Flow<'_> {
    type State = Paths;

    fn boundary(&self, block: BlockId) -> Option<Paths> {
        (block == Cfg::ENTRY).then(|| self.task.start.clone().into())
    }

    fn transfer(&mut self, block: BlockId, input: &Paths) -> Paths {
        let (mut machine, mut effects) = (self.machine(), Effects::default());
        let mut paths =
            if self.meter.pace() == Pace::Abandoned { Paths::bottom() } else { input.clone() };
        for instr in self.cfg.blocks[block].instrs.clone() {
            machine.steps += paths.states().len();
            if let Instr::Call { .. } = self.cfg.instrs[instr] {
                paths = self.call(&mut machine, paths, (block, instr), &mut effects.calls);
                effects.resumed.push((instr, paths.clone()));
            } else {
                paths = step(&mut machine, paths, instr, drop);
            }
        }
        self.meter.spend(machine.steps);
        effects.leaks = machine.leaks;
        if block < self.effects.len() || !effects.resumed.is_empty() || !effects.leaks.is_empty() {
            self.effects.resize_with(self.cfg.blocks.len(), Effects::default);
            self.effects[block] = effects;
        }
        paths
    }

    fn along(&self, from: BlockId, to: BlockId, output: &Paths) -> Paths {
        if output.is_bottom() || self.meter.pace() == Pace::Abandoned {
            return Paths::bottom();
        }
        let (mut paths, expired) =
            (self.branch(from, to, output), self.task.section.expired(from, to));
        self.meter.spend(expired.len() / 4);
        for state in paths.states_mut() {
            expired.iter().for_each(|&var| _ = state.remove(Key::Var(var)));
            if to <= from && self.meter.pace() == Pace::GivingUp {
                state.give_up(&mut self.abandoned.borrow_mut());
            }
        }
        if self.cfg.blocks[to].loop_end.is_some() && self.level().splits_paths() {
            paths.decide(to, |_, _| u8::from(to <= from));
        }
        paths
    }

    fn simplify(&mut self, block: BlockId, arriving: Paths) -> Paths {
        if arriving.states().len() < 2 {
            return arriving;
        }
        self.merging(block, |how, steps| arriving.grouped(how, steps))
    }

    fn widen_at(&mut self, head: BlockId, rounds: usize, state: &mut Paths, next: &Paths) {
        let outline = self.task.section.loop_at(head, self.tuning);
        let is_final = self.is_hurried() || rounds > self.tuning.rounds_with_relations();
        self.merging(head, |how, steps| match is_final {
            true => state.widen_finally(next, steps),
            false => state.widen_by(
                next,
                how,
                Some(&outline.at_level(self.cfg, how.level)),
                &outline.thresholds,
                steps,
            ),
        });
    }

    fn is_hurried(&self) -> bool {
        self.meter.pace() != Pace::Careful
    }
}
