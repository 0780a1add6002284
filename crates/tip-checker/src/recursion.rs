//! One attempt at one context: its function, and all that can call each other with it.
//!
//! A recursive call does not start a new context, which might never end. It is added to a *run* of
//! the callee whose entry has the same shape, and gets that run's exits so far. Entries and exits
//! are widened until no run changes. A function without recursion is the case of one run, run once.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tip_ir::{BlockId, Cfg, Name};

use crate::call::{Naming, leave};
use crate::context::{Context, Program, Run, Summary};
use crate::fixpoint::outline::{self, Flags};
use crate::fixpoint::{BlockRecord, Fixpoint};
use crate::machine::States;
use crate::partition::{Interest, Partition};
use crate::plan::Placement;
use crate::state::{Cause, Key, Level, Origin, State, Target};

/// Further shapes share the last run of their function.
const MAX_RUNS_PER_FUNCTION: usize = 6;
/// Intervals may take this many steps, and so many more for each instruction, before they hurry.
const BASE_STEPS: usize = 100_000;
const STEPS_PER_INSTR: usize = 40;
/// A step with relations counts as this many.
const OCTAGON_STEP: usize = 8;
const POLYHEDRON_STEP: usize = 24;
const STEPS_PER_JOIN: usize = 3;
/// What an attempt with relations may take beyond the budget of intervals.
const RELATIONAL_STEPS: usize = 300_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    Careful,
    /// Past the budget: no thresholds, no narrowing, and inner loops are not started afresh.
    Hasty,
    /// Far past it: loop heads forget everything.
    GivingUp,
    /// An attempt with relations is past its budget, and its result will be dropped.
    Abandoned,
}

pub struct Component<'p> {
    pub program: &'p dyn Program,
    pub placement: Placement,
    pub steps: usize,
    pub has_given_up: bool,
    /// Calls are only recorded, and then taken as unknown.
    pub is_scouting: bool,
    level: Level,
    /// In a very long function, the blocks that get relations. Otherwise all do.
    focus: Option<Vec<RangeInclusive<BlockId>>>,
    budget: usize,
    runs: Vec<Growing>,
    runs_of: FxHashMap<Name, Vec<usize>>,
    stale: BTreeSet<usize>,
    running: usize,
    sites: Vec<Option<Origin>>,
    paid_for: FxHashSet<Arc<Context>>,
}

/// A run whose entry and exits may still grow.
struct Growing {
    function: Name,
    shape: Vec<Vec<Target>>,
    entry: Partition,
    exits: Partition,
    blocks: Vec<BlockRecord>,
    causes: Vec<Cause>,
    callers: BTreeSet<usize>,
}

impl<'p> Component<'p> {
    pub fn new(
        program: &'p dyn Program,
        context: &Context,
        level: Level,
        focus: Option<Vec<RangeInclusive<BlockId>>>,
    ) -> Self {
        let mut component = Self {
            program,
            placement: program.placement(&context.function),
            steps: 0,
            has_given_up: false,
            is_scouting: false,
            level,
            focus,
            budget: BASE_STEPS + if level == Level::Intervals { 0 } else { RELATIONAL_STEPS },
            runs: Vec::new(),
            runs_of: FxHashMap::default(),
            stale: BTreeSet::new(),
            running: 0,
            sites: Vec::new(),
            paid_for: FxHashSet::default(),
        };
        // No recursive call is added to this first run, so it keeps its exact entry.
        component.add_run(&context.function, &context.entry);
        component
    }

    pub fn solve(&mut self) {
        // The newest run first, so that a caller is run again only when its callees have settled.
        while let Some(run) = self.stale.pop_last().filter(|_| self.effort() != Effort::Abandoned) {
            self.run(run);
        }
    }

    /// The runs, and the exits of the first.
    pub fn finish(mut self) -> (Vec<Run>, States) {
        let exits = std::mem::take(&mut self.runs[0].exits).into_states();
        let run =
            |run: Growing| Run { function: run.function, blocks: run.blocks, causes: run.causes };
        (self.runs.into_iter().map(run).collect(), exits)
    }

    pub fn level_at(&self, block: BlockId) -> Level {
        match &self.focus {
            Some(focus) if !focus.iter().any(|blocks| blocks.contains(&block)) => Level::Intervals,
            _ => self.level,
        }
    }

    pub fn effort(&self) -> Effort {
        match self.steps / self.budget {
            0 => Effort::Careful,
            _ if self.level != Level::Intervals => Effort::Abandoned,
            1..=3 => Effort::Hasty,
            _ => Effort::GivingUp,
        }
    }

    pub fn spend(&mut self, block: BlockId, steps: usize) {
        const STEPS_PER_POLL: usize = 512;
        let before = self.steps;
        self.steps += steps
            * match self.level_at(block) {
                Level::Intervals => 1,
                Level::Octagons | Level::SplitOctagons => OCTAGON_STEP,
                Level::Polyhedra | Level::SplitPolyhedra => POLYHEDRON_STEP,
            };
        if before / STEPS_PER_POLL != self.steps / STEPS_PER_POLL {
            self.program.poll();
        }
    }

    pub fn spend_on_joins(&mut self, block: BlockId, joins: usize) {
        self.spend(block, joins * STEPS_PER_JOIN);
    }

    /// What a callee spent on relations counts against this budget, once.
    pub fn summary(&mut self, context: &Arc<Context>) -> &'p Summary {
        let summary = self.program.summary(context);
        if summary.cost > 0 && self.paid_for.insert(context.clone()) {
            self.steps += summary.cost;
        }
        summary
    }

    pub fn recursive_call(&mut self, function: &Name, entry: &State) -> (usize, States) {
        let (shape, known) =
            (shape_of(entry), self.runs_of.get(function).map_or(&[][..], Vec::as_slice));
        let found = known
            .iter()
            .find(|&&run| self.runs[run].shape == shape)
            .or(known.get(MAX_RUNS_PER_FUNCTION - 1));
        let run = match found.copied() {
            Some(run) => {
                let cfg = self.program.cfg(function);
                let thresholds = outline::thresholds(cfg, 0..=cfg.exit());
                if self.runs[run].entry.widen(
                    &Partition::of([entry.clone()], None),
                    None,
                    &thresholds,
                ) {
                    self.stale.insert(run);
                }
                run
            }
            None => {
                self.runs_of.entry(function.clone()).or_default().push(self.runs.len());
                self.add_run(function, entry)
            }
        };
        self.runs[run].callers.insert(self.running);
        (run, self.runs[run].exits.states())
    }

    fn add_run(&mut self, function: &Name, entry: &State) -> usize {
        self.budget += STEPS_PER_INSTR * self.program.cfg(function).instrs.len();
        self.stale.insert(self.runs.len());
        self.runs.push(Growing {
            function: function.clone(),
            shape: if self.runs.is_empty() { Vec::new() } else { shape_of(entry) },
            entry: Partition::of([entry.clone()], None),
            exits: Partition::default(),
            blocks: Vec::new(),
            causes: Vec::new(),
            callers: BTreeSet::new(),
        });
        self.runs.len() - 1
    }

    fn run(&mut self, index: usize) {
        self.running = index;
        let (program, function) = (self.program, self.runs[index].function.clone());
        let (cfg, entry) = (program.cfg(&function), self.runs[index].entry.states().remove(0));
        let flags = (self.level != Level::Intervals).then(|| Flags::of(cfg, &|| program.poll()));
        let blocks = Fixpoint::solve(self, &function, cfg, flags.as_ref(), &entry);
        // Only a caller that splits paths has a use for several exits.
        let at_exit = flags
            .as_ref()
            .filter(|_| entry.relations.is_split())
            .map(|flags| flags.at(cfg, cfg.exit()));
        let interest = at_exit.as_ref().map(|interest| interest as &dyn Interest);
        let ends = Partition::of(blocks[cfg.exit()].after.iter().cloned(), interest).into_states();
        let exits = self.exits(index, cfg, ends, entry.relations.is_on());
        let run = &mut self.runs[index];
        run.blocks = blocks;
        if index == 0 {
            run.exits = Partition::apart(exits);
        } else if run.exits.widen(
            &run.exits.regrouped(exits, interest),
            interest,
            &outline::thresholds(cfg, 0..=cfg.exit()),
        ) {
            self.stale.extend(&run.callers);
        }
    }

    fn exits(&mut self, index: usize, cfg: &Cfg, ends: States, keeps_relations: bool) -> States {
        let mut exits = States::new();
        let mut all_causes = Vec::new();
        for mut end in ends {
            end.relations.convert(if keeps_relations { self.level } else { Level::Intervals });
            let naming = if index == 0 { Naming::ByShape } else { Naming::BySite(&mut self.sites) };
            let (exit, causes) =
                leave(end, cfg, |param| outline::is_never_assigned(cfg, param), naming);
            all_causes.resize(all_causes.len().max(causes.len()), Cause::Unknown);
            all_causes.iter_mut().zip(causes).for_each(|(known, cause)| *known = cause.min(*known));
            exits.push(exit);
        }
        self.runs[index].causes = all_causes;
        exits
    }
}

/// Which arguments point where. Entries of one shape can be joined without mixing up their blocks.
fn shape_of(entry: &State) -> Vec<Vec<Target>> {
    let mut shape = Vec::new();
    for (_, slot) in entry.iter().filter(|(key, _)| matches!(key, Key::Argument(_))) {
        slot.for_each_pointer(|_, pointer| shape.push(pointer.targets.to_vec()));
    }
    shape
}
