//! Finds the runs that count: those that the roots call once all loops are stable. Contexts from
//! earlier rounds of a loop do not.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tip_ir::Name;

use crate::calls::{Context, outside_entry};
use crate::engine::{Analyses, Analysis, ContextId, Engine, Outline, Run, RunKey};
use crate::flow::{CallRecord, Callee};
use crate::tuning::Level;
use crate::values::Foreign;

/// An index into the runs that count.
pub type RunId = usize;

/// Analyses that stand in for those of some contexts, because they have fewer alarms.
pub type Replacements = FxHashMap<ContextId, Arc<Analysis>>;

#[derive(Debug)]
pub struct Counted {
    /// As its callers asked for it.
    pub key: RunKey,
    pub outline: Outline,
    /// The first is the one nearest to a root. There may be more than these.
    pub callers: SmallVec<[u32; 2]>,
    pub is_root: bool,
}

#[derive(Debug, Default)]
pub struct Reach {
    pub runs: Vec<Counted>,
    ids: FxHashMap<RunKey, u32>,
    /// By the function's position in the plan.
    of_function: Vec<SmallVec<[u32; 2]>>,
    analyses: Analyses,
    replacements: Replacements,
}

struct Walker<'w, 'a> {
    reach: Reach,
    engine: &'w mut Engine<'a>,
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
        let (of_function, replacements) = (vec![SmallVec::new(); count], replacements.clone());
        let mut reach = Self { of_function, replacements, ..Self::default() };
        reach.ids.reserve(2 * count);
        reach.runs.reserve(2 * count);
        let mut walker = Walker { reach, engine, level, next: 0, is_closed: vec![false; count] };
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
        Some(Self { analyses: walker.engine.analyses().clone(), ..walker.reach })
    }

    pub fn analysis(&self, id: RunId) -> &Arc<Analysis> {
        let (context, _) = self.runs[id].key;
        self.replacements.get(&context).unwrap_or_else(|| self.unrefined(id))
    }

    fn unrefined(&self, id: RunId) -> &Arc<Analysis> {
        self.analyses.get(self.runs[id].key.0.into()).expect("a run that counts has been analysed")
    }

    pub fn run(&self, id: RunId) -> &Run {
        &self.analysis(id).runs[self.runs[id].key.1 as usize]
    }

    pub fn runs_of(&self, position: usize) -> impl ExactSizeIterator<Item = RunId> + Clone {
        self.of_function[position].iter().map(|&id| id as RunId)
    }

    /// Those in which a check is not proved.
    pub fn doubtful_runs(&self) -> impl Iterator<Item = RunId> {
        (0..self.runs.len()).filter(|&id| self.runs[id].outline.has_doubts)
    }

    fn is_callee(&self, caller: RunId, callee: &Callee, id: RunId) -> bool {
        match *callee {
            Callee::Context(ref context) => {
                self.runs[id].key.1 == 0 && self.unrefined(id).context == *context
            }
            Callee::Run(index) => self.runs[id].key == (self.runs[caller].key.0, index as u32),
        }
    }

    pub fn callee(&self, caller: RunId, callee: &Callee) -> Option<RunId> {
        let all = self.runs[caller].outline.callees.iter().filter_map(|key| self.ids.get(key));
        all.map(|&id| id as RunId).find(|&id| self.is_callee(caller, callee, id))
    }

    /// Each call that leads to a run, with the run and the section that make it.
    pub fn calls_to(&self, id: RunId) -> impl Iterator<Item = (RunId, usize, &CallRecord)> {
        self.runs[id].callers.iter().map(|&caller| caller as RunId).flat_map(move |caller| {
            let calls = self.run(caller).calls();
            let leading = calls.filter(move |(_, call)| self.is_callee(caller, &call.callee, id));
            leading.map(move |(cut, call)| (caller, cut, call))
        })
    }
}

impl Walker<'_, '_> {
    fn analysis(&self, id: RunId) -> Arc<Analysis> {
        let (context, _) = self.reach.runs[id].key;
        self.reach.replacements.get(&context).unwrap_or_else(|| self.engine.solved(context)).clone()
    }

    fn add_root(&mut self, function: &Name, foreign: Foreign) -> Option<()> {
        let Some(code) = self.engine.code(function) else { return Some(()) };
        let entry = outside_entry(code.cfg.params.len(), foreign, self.engine.plan.tuning);
        let context = self.engine.id_of(&Context::new(function.clone(), self.level, entry));
        let Some(id) = self.add((context, 0))? else { return Some(()) };
        if std::mem::replace(&mut self.reach.runs[id].is_root, true) || foreign != Foreign::Wild {
            return Some(());
        }
        // Unseen code gets the result, and may call any function in it.
        let mut leaks = Vec::new();
        self.analysis(id).summary.iter().for_each(|exit| exit.clone().give_up(&mut leaks));
        leaks
            .iter()
            .try_for_each(|(name, foreign)| tip_ir::with_room(|| self.add_root(name, *foreign)))
    }

    /// Gives `Some(None)` for a run that does not count.
    fn add(&mut self, key: RunKey) -> Option<Option<RunId>> {
        if let Some(&id) = self.reach.ids.get(&key) {
            return Some(Some(id as RunId));
        }
        let outline = match self.reach.replacements.get(&key.0) {
            Some(replacement) => self.engine.outline_in(replacement, key),
            None => self.engine.analyse(key.0).map(|()| self.engine.outline(key))?,
        };
        let (id, at) = (self.reach.runs.len(), outline.function as usize);
        if self.is_closed[at] {
            return Some(None);
        }
        self.reach.runs.push(Counted { key, outline, callers: SmallVec::new(), is_root: false });
        self.reach.of_function[at].push(id as u32);
        self.reach.ids.insert(key, id as u32);
        Some(Some(id))
    }

    fn follow(&mut self) -> Option<()> {
        while let Some(Counted { key: (_, index), outline, .. }) = self.reach.runs.get(self.next) {
            let (caller, index, has_leaks) = (self.next, *index as usize, outline.has_leaks);
            self.next += 1;
            for at in 0..outline.callees.len() {
                let Some(id) = self.add(self.reach.runs[caller].outline.callees[at])? else {
                    continue;
                };
                let callers = &mut self.reach.runs[id].callers;
                if callers.len() <= self.engine.plan.tuning.max_callers()
                    && callers.last() != Some(&(caller as u32))
                {
                    callers.push(caller as u32);
                }
            }
            if has_leaks {
                let analysis = self.analysis(caller);
                let mut leaks = analysis.runs[index].leaks();
                leaks.try_for_each(|(name, foreign)| self.add_root(name, *foreign))?;
            }
        }
        Some(())
    }
}
