//! The dataflow equations of one section, for the solver of `tip-solvers`.
//!
//! The solver keeps the states of its last pass over each block. That pass starts from invariants,
//! so those states, and the calls that it made, are the ones that count.

mod calls;
mod edges;
mod solution;
mod watch;

use std::cell::RefCell;
use std::sync::Arc;

pub use calls::{Answer, CallRecord, Callee, Callees, Memory};
use smallvec::SmallVec;
pub use solution::Solution;
use tip_analyses::MAX_STEPS;
use tip_domains::Lattice;
use tip_ir::{BlockId, Cfg, Instr, InstrId, Name, TermId};
use tip_solvers::fixpoint::{Equations, Record, Settings, Strategy};
pub use watch::Visit;
use watch::Watch;

use crate::budget::{Meter, Pace};
use crate::code::{Section, Surroundings};
use crate::heap::{Advice, Leaks, State};
use crate::machine::{Findings, Machine, may_pass};
use crate::paths::{Interest, Merging, Paths};
use crate::tuning::{Level, Tuning};
use crate::values::Key;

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
    watch: Option<RefCell<Watch>>,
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
    let mut record = callees.is_watched().then(|| Record::new(MAX_STEPS));
    let mut flow = Flow {
        watch: record.as_ref().map(|_| RefCell::default()),
        task,
        cfg,
        tuning,
        meter,
        callees,
        effects: Vec::new(),
        abandoned: RefCell::default(),
    };
    if flow.level().is_thorough() {
        meter.spend(task.section.guesses(tuning).steps);
    }
    let settings = Settings {
        strategy: Strategy::Nested,
        narrowing: match task.level {
            Level::Basic => tuning.basic_narrowing_passes(),
            _ => tuning.narrowing_passes(),
        },
        budget: usize::MAX,
        poll: &|| (),
    };
    let fixpoint =
        tip_solvers::fixpoint::solve(task.section.graph(), &mut flow, settings, record.as_mut());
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
        visits: flow
            .watch
            .zip(record)
            .map(|(watch, record)| watch.into_inner().visits(record))
            .unwrap_or_default(),
    }
}

/// Runs an instruction that is no call. `observe` gets what a check found on each path.
fn step(
    machine: &mut Machine,
    section: &Section,
    mut paths: Paths,
    instr: InstrId,
    mut observe: impl FnMut(Findings),
) -> Paths {
    machine.instr = instr;
    match machine.cfg.instrs[instr] {
        Instr::Assign { value, .. } => paths = split(machine, paths, value),
        Instr::Load(address) if machine.level.is_thorough() => {
            paths = paths.flat_map(|state| match section.is_tested(instr, state.tuning()) {
                true => machine.cell_cases(state, address),
                false => [state].into(),
            })
        }
        _ => {}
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
        let interest = interest.as_ref().map(|it| it as &dyn Interest);
        let guess = level.is_thorough().then(|| self.task.section.guesses(self.tuning).at(block));
        let advice = Advice { of_loop: None, guess: guess.flatten(), start: Some(self.task.start) };
        let result = work(Merging { level, interest, advice }, &mut steps);
        self.meter.spend(steps);
        result
    }
}

impl Equations for Flow<'_> {
    type State = Paths;

    fn boundary(&self, block: BlockId) -> Option<Paths> {
        (block == Cfg::ENTRY).then(|| self.task.start.clone().into())
    }

    fn transfer(&mut self, block: BlockId, input: &Paths) -> Paths {
        let (mut machine, mut effects) = (self.machine(), Effects::default());
        self.watch.iter().for_each(|watch| watch.borrow_mut().note_visit(block));
        let mut paths =
            if self.meter.pace() == Pace::Abandoned { Paths::bottom() } else { input.clone() };
        for instr in self.cfg.blocks[block].instrs.clone() {
            machine.steps += paths.states().len();
            if let Instr::Call { .. } = self.cfg.instrs[instr] {
                paths = self.call(&mut machine, paths, (block, instr), &mut effects.calls);
                effects.resumed.push((instr, paths.clone()));
            } else {
                paths = step(&mut machine, self.task.section, paths, instr, drop);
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
            self.watch.iter().for_each(|watch| watch.borrow_mut().note_edge(from, to, output));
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
        if self.task.level == Level::Unrolled {
            self.count_rounds(from, to, &mut paths);
        }
        if self.cfg.blocks[to].loop_end.is_some() && self.level().splits_paths() {
            paths.decide(to, |_, _| u8::from(to <= from));
        }
        self.watch.iter().for_each(|watch| watch.borrow_mut().note_edge(from, to, &paths));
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
        let unrolled =
            usize::from(self.task.level == Level::Unrolled) * self.tuning.max_unrolled_rounds();
        let is_final = self.is_hurried() || rounds > unrolled + self.tuning.rounds_with_relations();
        self.merging(head, |how, steps| match is_final {
            true => state.widen_finally(next, steps),
            false => {
                let of_loop = outline.at_level(self.cfg, how.level);
                let advice = Advice { of_loop: Some(&of_loop), ..how.advice };
                state.widen_by(next, Merging { advice, ..how }, &outline.thresholds, steps)
            }
        });
    }

    fn is_hurried(&self) -> bool {
        self.meter.pace() != Pace::Careful
    }
}
