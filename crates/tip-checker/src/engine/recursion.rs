//! Solves one context: its function, and all that can call each other with it.
//!
//! A recursive call does not start a new context, which might never end. It is added to a *run* of
//! the callee whose entry has the same shape, and gets that run's exits so far. Entries and exits
//! are widened until no run changes. A function without recursion is the case of one run, run once.

use std::collections::BTreeSet;
use std::sync::Arc;

use tip_domains::{Lattice, Thresholds};
use tip_ir::Name;

use super::{Analysis, Engine, Part, Run};
use crate::budget::Pace;
use crate::calls::{Context, Naming, begin};
use crate::code::{Code, LoopOutline};
use crate::flow::{Answer, Callee, Callees};
use crate::heap::{Advice, Origin, State};
use crate::paths::{Interest, Merging, Paths};
use crate::values::{Key, Target};

pub(super) struct Recursion<'e, 'a> {
    engine: &'e mut Engine<'a>,
    context: &'e Arc<Context>,
    runs: Vec<Growing>,
    stale: BTreeSet<usize>,
    running: usize,
    sites: Vec<Option<Origin>>,
}

/// A run whose entry and exits may still grow.
struct Growing {
    run: Run,
    shape: Vec<Vec<Target>>,
    entry: Widened,
    exits: Widened,
    callers: BTreeSet<usize>,
}

#[derive(Default)]
struct Widened {
    paths: Paths,
    rounds: usize,
}

impl<'e, 'a> Recursion<'e, 'a> {
    pub fn new(engine: &'e mut Engine<'a>, context: &'e Arc<Context>) -> Self {
        let (runs, stale, sites) = Default::default();
        let mut recursion = Self { engine, context, runs, stale, running: 0, sites };
        // No recursive call is added to this first run, so it keeps its exact entry.
        recursion.add_run(&context.function, &context.entry, Vec::new());
        recursion
    }

    pub fn solve(mut self) -> Analysis {
        // The newest run first, so that a caller is run again only when its callees have settled.
        while let Some(run) = self.stale.pop_last() {
            self.run(run);
        }
        let summary = self.runs[0].exits.paths.states().cloned().collect();
        let runs = self.runs.into_iter().map(|growing| growing.run).collect();
        Analysis::new(self.context, runs, summary, self.engine.meter.pace() != Pace::Careful)
    }

    fn add_run(&mut self, function: &Name, entry: &State, shape: Vec<Vec<Target>>) -> usize {
        let code =
            self.engine.code(function).expect("the plan names only functions that exist").clone();
        let (run, entry) = (
            Run::new(code, entry.clone(), Vec::new()),
            Widened { paths: entry.clone().into(), rounds: 0 },
        );
        self.stale.insert(self.runs.len());
        self.runs.push(Growing {
            run,
            shape,
            entry,
            exits: Widened::default(),
            callers: BTreeSet::new(),
        });
        self.runs.len() - 1
    }

    fn entry(&self, run: usize) -> &State {
        self.runs[run].entry.paths.states().next().expect("a run has an entry")
    }

    fn run(&mut self, index: usize) {
        self.running = index;
        let (code, version) = (self.runs[index].run.code.clone(), self.runs[index].entry.rounds);
        let (level, meter) = (self.context.level, self.engine.meter);
        self.runs[index].run.entry = self.entry(index).clone();
        let mut next =
            Some(Context::new(code.name.clone(), level, begin(self.entry(index), &code.cfg)));
        let mut parts = Vec::<Arc<Part>>::with_capacity(code.cuts.len());
        while let Some(start) = next {
            let part = match self.runs[index].run.is_in_parts() {
                true => self.engine.part(&code, parts.len(), &start),
                false => {
                    Arc::new(Part::solve(&code, parts.len(), &start, meter, self, Self::naming))
                }
            };
            next = part.next.clone();
            parts.push(part);
        }
        let exits: Paths = parts.iter().flat_map(|part| part.exits.iter().cloned()).collect();
        self.runs[index].run.parts = parts;
        // Exits speak of their entry's symbols. If that has grown meanwhile, the run is stale anyway.
        if version == self.runs[index].entry.rounds
            && (index == 0 || !exits.leq(&self.runs[index].exits.paths))
        {
            let mut known = std::mem::take(&mut self.runs[index].exits);
            if index == 0 {
                known = Widened::default();
            }
            self.widen(&mut known, exits, &code, level.splits_paths());
            self.runs[index].exits = known;
            self.stale.extend(&self.runs[index].callers);
        }
    }

    fn naming(&mut self) -> Naming<'_> {
        if self.running == 0 { Naming::ByShape } else { Naming::BySite(&mut self.sites) }
    }

    /// The first states are just grouped.
    fn widen(&self, known: &mut Widened, next: Paths, code: &Code, is_split: bool) {
        let (meter, tuning, mut steps) = (self.engine.meter, self.engine.plan.tuning, 0);
        let last = &code.cuts[code.cuts.len() - 1].section;
        let interest = is_split.then(|| last.interest_at(last.cfg.exit()));
        let how = Merging {
            level: self.context.level,
            interest: interest.as_ref().map(|it| it as &dyn Interest),
            advice: Advice::default(),
        };
        if known.paths.is_bottom() {
            known.paths = next.grouped(how, &mut steps);
        } else if known.rounds < tuning.rounds_with_relations() && meter.pace() == Pace::Careful {
            let thresholds: Thresholds =
                LoopOutline::of(&code.cfg, 0..=code.cfg.exit(), tuning).thresholds;
            known.paths.widen_by(&next, how, &thresholds, &mut steps);
            steps += code.cfg.instrs.len() / 8;
        } else {
            known.paths.widen_finally(&next, &mut steps);
        }
        known.rounds += 1;
        meter.spend(steps);
    }
}

impl Callees for Recursion<'_, '_> {
    fn call(&mut self, context: Arc<Context>) -> Option<Answer> {
        self.engine.call(context)
    }

    fn is_watched(&self) -> bool {
        self.engine.is_watched()
    }

    fn call_recursively(&mut self, function: &Name, entry: &State) -> Answer {
        let shape = shape_of(entry);
        let own = || (1..self.runs.len()).filter(|&run| self.runs[run].run.code.name == *function);
        let found = own().find(|&run| self.runs[run].shape == shape);
        let found = found.or_else(|| own().nth(entry.tuning().max_recursive_shapes() - 1));
        let run = found.unwrap_or_else(|| self.add_run(function, entry, shape));
        self.engine.meter.spend(1 + self.runs.len() / 64 + entry.weight());
        let images = loop {
            if let Some(cover) = entry.cover_by(self.entry(run)) {
                break cover.images();
            }
            let mut known = std::mem::take(&mut self.runs[run].entry);
            self.widen(&mut known, entry.clone().into(), &self.runs[run].run.code, false);
            (self.runs[run].entry, self.runs[run].exits) = (known, Widened::default());
            self.stale.extend(self.runs[run].callers.iter().chain([&run]));
        };
        self.runs[run].callers.insert(self.running);
        let summary = self.runs[run].exits.paths.states().cloned().collect();
        Answer {
            callee: Callee::Run(run),
            summary,
            assumed: self.entry(run).clone(),
            images: Some(images),
        }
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
