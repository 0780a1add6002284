//! What is kept from one version of a file to the next.
//!
//! Every walk passes every context, and most of its time would go to following pointers. So contexts
//! are numbered, and what a walk needs of an unchanged one lies in a single table.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tip_domains::SharedMap;
use tip_ir::{Cfg, Name};

use super::trail::{Trail, Version};
use super::{Analysis, Outline, Part};
use crate::calls::Context;
use crate::code::{Code, Plan};
use crate::tuning::Tuning;

pub type ContextId = u32;

/// By [`ContextId`]. A copy costs nothing, and later edits leave it as it is.
pub type Analyses = SharedMap<Arc<Analysis>>;

/// It changes no result, and only saves time.
#[derive(Default)]
pub struct Cache {
    /// In the order of the plan.
    pub(super) codes: Vec<Arc<Code>>,
    ids: FxHashMap<Arc<Context>, ContextId>,
    pub(super) entries: Vec<Entry>,
    unused_ids: Vec<ContextId>,
    pub(super) analyses: Analyses,
    /// The contexts that have a run of each function.
    users: FxHashMap<Name, BTreeSet<ContextId>>,
    pub(super) parts: FxHashMap<PartKey, CachedPart>,
    /// Numbers both the walks and the versions.
    clock: u64,
    /// How many results there were after the last sweep.
    kept: usize,
    pub(super) recomputed: BTreeSet<Name>,
    pub(super) solved_parts: usize,
}

#[derive(Default)]
pub(super) struct Entry {
    /// `None` for an id that is not in use.
    context: Option<Arc<Context>>,
    /// The last that used its analysis.
    pub walk: u64,
    /// Steps that this walk has still to be charged for it.
    pub owed: usize,
    pub version: Version,
    /// `None` if the analysis holds only for the walk that made it.
    pub trail: Option<Trail>,
    /// A scout solved it, and no walk has used it yet.
    pub is_adopted: bool,
    /// Of each run, once the context has counted.
    pub outlines: SmallVec<[Outline; 1]>,
}

/// The address of the section, which the part keeps alive, and the state in which it starts.
pub(super) type PartKey = (usize, Arc<Context>);

pub(super) fn part_key(code: &Code, cut: usize, start: &Arc<Context>) -> PartKey {
    (Arc::as_ptr(&code.cuts[cut].section) as usize, start.clone())
}

pub(super) struct CachedPart {
    pub part: Arc<Part>,
    pub trail: Trail,
    pub walk: u64,
}

impl Cache {
    pub(crate) fn of(codes: &[Arc<Code>]) -> Self {
        Self { codes: codes.to_vec(), ..Self::default() }
    }

    pub(crate) fn has_part(&self, code: &Code, cut: usize, start: &Arc<Context>) -> bool {
        self.parts.contains_key(&part_key(code, cut, start))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.analyses.is_empty()
    }

    /// The functions that have been solved, and how many sections of long ones.
    pub fn recomputed(&self) -> (BTreeSet<Name>, usize) {
        (self.recomputed.clone(), self.solved_parts)
    }

    pub fn forget_recomputed(&mut self) {
        (self.recomputed, self.solved_parts) = Default::default();
    }

    pub(super) fn tick(&mut self) -> u64 {
        self.clock += 1;
        self.clock
    }

    pub(super) fn id_of(&mut self, context: &Arc<Context>) -> ContextId {
        if let Some(&id) = self.ids.get(context) {
            return id;
        }
        let id = self.unused_ids.pop().unwrap_or_else(|| {
            self.entries.push(Entry::default());
            self.entries.len() as ContextId - 1
        });
        self.entry(id).context = Some(context.clone());
        self.ids.insert(context.clone(), id);
        id
    }

    pub(super) fn entry(&mut self, id: ContextId) -> &mut Entry {
        &mut self.entries[id as usize]
    }

    pub(super) fn context(&self, id: ContextId) -> &Arc<Context> {
        self.entries[id as usize].context.as_ref().expect("a sweep keeps the ids that are in use")
    }

    pub(super) fn store(&mut self, id: ContextId, analysis: Arc<Analysis>, trail: Option<Trail>) {
        if self.analyses.get(id.into()).is_none_or(|old| old.summary != analysis.summary) {
            self.entry(id).version = self.tick();
        }
        for run in &analysis.runs {
            self.users.entry(run.code.name.clone()).or_default().insert(id);
        }
        self.analyses.insert(id.into(), analysis);
        let entry = self.entry(id);
        (entry.trail, entry.outlines) = (trail, SmallVec::new());
    }

    /// Takes in a new version of the file, with its functions in the order of the plan.
    pub(crate) fn update<'a>(
        &mut self,
        functions: impl Iterator<Item = (&'a Name, &'a Arc<Cfg>)>,
        plan: &Plan,
    ) -> Vec<Arc<Code>> {
        let mut earlier = std::mem::take(&mut self.codes).into_iter().peekable();
        let mut have_moved = false;
        for ((name, cfg), around) in functions.zip(plan.surroundings()) {
            let mut old = earlier.next_if(|code| code.name == *name);
            have_moved |= old.is_none();
            while old.is_none()
                && let Some(removed) = earlier.next_if(|code| code.name < *name)
            {
                self.retire(&removed.name);
                old = earlier.next_if(|code| code.name == *name);
            }
            let code = match old {
                Some(old) if old.cfg == *cfg && old.surroundings == *around => old,
                old => {
                    self.retire(name);
                    let (name, cfg, around) = (name.clone(), cfg.clone(), around.clone());
                    Arc::new(Code::new(name, cfg, around, old.as_deref(), plan.tuning))
                }
            };
            self.codes.push(code);
        }
        earlier.for_each(|removed| self.retire(&removed.name));
        if have_moved {
            self.entries.iter_mut().for_each(|entry| entry.outlines.clear());
        }
        self.codes.clone()
    }

    /// The function has changed, so no analysis that ran it can be replayed.
    fn retire(&mut self, function: &Name) {
        for id in self.users.remove(function).into_iter().flatten() {
            self.entry(id).trail = None;
        }
    }

    /// Drops what no walk since `walk` has used, if that may be much.
    pub(crate) fn sweep(&mut self, walk: u64, tuning: Tuning) {
        let size = |cache: &Self| cache.ids.len() + cache.parts.len();
        if size(self) <= self.kept + self.kept / 8 + tuning.spare_results() {
            return;
        }
        let is_kept = self.in_use(walk);
        for (id, entry) in self.entries.iter_mut().enumerate().filter(|(id, _)| !is_kept[*id]) {
            let Some(context) = std::mem::take(entry).context else { continue };
            self.ids.remove(&context);
            self.unused_ids.push(id as ContextId);
            self.analyses.remove(id as u64);
        }
        self.users.values_mut().for_each(|users| users.retain(|&id| is_kept[id as usize]));
        // A long function that was replayed as a whole has not asked for its parts.
        self.parts.retain(|_, cached| {
            (cached.walk >= walk || Arc::strong_count(&cached.part) > 1)
                && cached.trail.asked.iter().all(|ask| is_kept[ask.context as usize])
        });
        self.kept = size(self);
    }

    /// By id: whether a walk since `walk` has used it, or such an entry refers to it.
    fn in_use(&self, walk: u64) -> Vec<bool> {
        let mut is_kept = vec![false; self.entries.len()];
        let mut pending: Vec<usize> =
            (0..self.entries.len()).filter(|&id| self.entries[id].walk >= walk).collect();
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut is_kept[id], true) {
                let Entry { trail, outlines, .. } = &self.entries[id];
                let asked = trail.iter().flat_map(|trail| &trail.asked).map(|ask| ask.context);
                let called = outlines.iter().flat_map(|it| &it.callees).map(|&(id, _)| id);
                pending.extend(asked.chain(called).map(|id| id as usize));
            }
        }
        is_kept
    }
}
