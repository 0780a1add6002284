//! Finds the runs that count: those that the roots call once all loops are stable. Contexts from
//! earlier rounds of a loop do not.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tip_ir::Name;

use crate::calls::{Context, outside_entry};
use crate::engine::{Analysis, Engine, Run};
use crate::flow::{CallRecord, Callee};
use crate::tuning::Level;
use crate::values::Foreign;

/// An index into the runs that count.
pub type RunId = usize;

/// Analyses that stand in for those of some contexts, because they have fewer alarms.
pub type Replacements = FxHashMap<Arc<Context>, Arc<Analysis>>;

#[derive(Debug)]
pub struct Counted {
    /// As its callers asked for it.
    pub context: Arc<Context>,
    pub analysis: Arc<Analysis>,
    /// Its position among the runs of the analysis.
    pub index: usize,
    /// The first is the one nearest to a root. There may be more than these.
    pub callers: SmallVec<[u32; 2]>,
    pub is_root: bool,
}

#[derive(Debug, Default)]
pub struct Reach {
    pub runs: Vec<Counted>,
    ids: FxHashMap<(Arc<Context>, usize), RunId>,
    /// By the function's position in the plan.
    of_function: Vec<SmallVec<[u32; 2]>>,
}

impl Counted {
    pub fn run(&self) -> &Run {
        &self.analysis.runs[self.index]
    }

    fn key_of(&self, callee: &Callee) -> (Arc<Context>, usize) {
        match callee {
            Callee::Context(context) => (context.clone(), 0),
            Callee::Run(index) => (self.context.clone(), *index),
        }
    }
}

struct Walker<'w, 'a> {
    reach: Reach,
    engine: &'w mut Engine<'a>,
    replacements: &'w Replacements,
    level: Level,
    /// The runs from this one on have not been followed yet.
    next: RunId,
    /// By position: the functions whose runs no longer count.
    is_closed: Vec<bool>,
}

impl Reach {
    /// `None` if the work was abandoned.
    pub fn of(engine: &mut Engine, level: Level, replacements: &Replacements) -> Option<Self> {
        let (plan, main) = (engine.plan, Name::new_static("main"));
        let count = plan.bottom_up().len();
        let mut reach = Self { of_function: vec![SmallVec::new(); count], ..Self::default() };
        reach.ids.reserve(2 * count);
        reach.runs.reserve(2 * count);
        let mut walker =
            Walker { reach, engine, replacements, level, next: 0, is_closed: vec![false; count] };
        walker.add_root(&main, Foreign::No)?;
        walker.follow()?;
        // What dead code passes to a live function raises no alarm there.
        walker.is_closed = walker.reach.of_function.iter().map(|runs| !runs.is_empty()).collect();
        // Without `main`, the roots are the functions that nothing calls. With it, each dead function is one.
        let has_main = plan.position(&main).is_some();
        for &at in plan.bottom_up().iter().rev() {
            if !walker.is_closed[at] && (has_main || walker.reach.of_function[at].is_empty()) {
                let name = walker.engine.codes()[at].name.clone();
                walker.add_root(&name, Foreign::Excused)?;
                walker.follow()?;
            }
        }
        Some(walker.reach)
    }

    pub fn runs_of(&self, position: usize) -> impl ExactSizeIterator<Item = RunId> + Clone {
        self.of_function[position].iter().map(|&id| id as RunId)
    }

    pub fn callee(&self, caller: RunId, callee: &Callee) -> Option<RunId> {
        self.ids.get(&self.runs[caller].key_of(callee)).copied()
    }

    /// Each call that leads to a run, with the run and the section that make it.
    pub fn calls_to(&self, id: RunId) -> impl Iterator<Item = (RunId, usize, &CallRecord)> {
        self.runs[id].callers.iter().map(|&caller| caller as RunId).flat_map(move |caller| {
            let calls = self.runs[caller].run().calls();
            let leading =
                calls.filter(move |(_, call)| self.callee(caller, &call.callee) == Some(id));
            leading.map(move |(cut, call)| (caller, cut, call))
        })
    }
}

impl Walker<'_, '_> {
    fn add_root(&mut self, function: &Name, foreign: Foreign) -> Option<()> {
        let Some(code) = self.engine.code(function) else { return Some(()) };
        let entry = outside_entry(code.cfg.params.len(), foreign, self.engine.plan.tuning);
        let Some(id) = self.add((Context::new(function.clone(), self.level, entry), 0), None)?
        else {
            return Some(());
        };
        if std::mem::replace(&mut self.reach.runs[id].is_root, true) || foreign != Foreign::Wild {
            return Some(());
        }
        // Unseen code gets the result, and may call any function in it.
        let mut leaks = Vec::new();
        self.reach.runs[id]
            .analysis
            .summary
            .iter()
            .for_each(|exit| exit.clone().give_up(&mut leaks));
        leaks
            .iter()
            .try_for_each(|(name, foreign)| tip_ir::with_room(|| self.add_root(name, *foreign)))
    }

    /// Gives `Some(None)` for a run that does not count.
    fn add(&mut self, key: (Arc<Context>, usize), caller: Option<RunId>) -> Option<Option<RunId>> {
        if let Some(&id) = self.reach.ids.get(&key) {
            return Some(Some(id));
        }
        let analysis = match (caller.filter(|_| key.1 > 0), self.replacements.get(&key.0)) {
            (Some(caller), _) => self.reach.runs[caller].analysis.clone(),
            (_, Some(replacement)) => replacement.clone(),
            _ => self.engine.analysis(&key.0)?,
        };
        let (id, at) =
            (self.reach.runs.len(), self.engine.plan.position(&analysis.runs[key.1].code.name)?);
        if self.is_closed[at] {
            return Some(None);
        }
        let (context, index) = key.clone();
        self.reach.runs.push(Counted {
            context,
            analysis,
            index,
            callers: SmallVec::new(),
            is_root: false,
        });
        self.reach.of_function[at].push(id as u32);
        self.reach.ids.insert(key, id);
        Some(Some(id))
    }

    fn follow(&mut self) -> Option<()> {
        while let Some(counted) = self.reach.runs.get(self.next) {
            let (caller, analysis, index) = (self.next, counted.analysis.clone(), counted.index);
            self.next += 1;
            for callee in &analysis.runs[index].gist().callees {
                let Some(id) = self.add(self.reach.runs[caller].key_of(callee), Some(caller))?
                else {
                    continue;
                };
                let callers = &mut self.reach.runs[id].callers;
                if callers.len() <= self.engine.plan.tuning.max_callers()
                    && callers.last() != Some(&(caller as u32))
                {
                    callers.push(caller as u32);
                }
            }
            analysis.runs[index]
                .gist()
                .leaks
                .iter()
                .try_for_each(|(name, foreign)| self.add_root(name, *foreign))?;
        }
        Some(())
    }
}
