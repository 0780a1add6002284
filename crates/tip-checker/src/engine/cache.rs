//! What is kept from one version of a file to the next.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use rustc_hash::{FxHashMap, FxHashSet};
use tip_ir::{Cfg, Name};

use super::{Analysis, Part};
use crate::calls::{Context, Summary};
use crate::code::{Code, Plan};
use crate::tuning::Tuning;

/// It changes no result, and only saves time.
#[derive(Default)]
pub struct Cache {
    /// In the order of the plan.
    pub(super) codes: Vec<Arc<Code>>,
    pub(super) analyses: FxHashMap<Arc<Context>, Cached<Analysis>>,
    /// By the address of the section, which the part keeps alive.
    pub(super) parts: FxHashMap<(usize, Arc<Context>), Cached<Part>>,
    walks: u64,
    /// How many results there were after the last sweep.
    kept: usize,
    pub(super) recomputed: BTreeSet<Name>,
    pub(super) solved_parts: usize,
}

pub(super) struct Cached<T> {
    pub value: Arc<T>,
    /// `None` if it holds only for the walk that made it.
    trail: Option<Arc<Trail>>,
    /// Most contexts call nothing, and their trail is just this number.
    pub leaf_steps: Option<usize>,
    /// The last that used it.
    pub walk: u64,
    /// Steps that this walk has still to be charged for it.
    pub owed: usize,
}

/// All that a result depends on, other than its code and its entry.
pub(super) struct Trail {
    pub asked: Vec<Ask>,
    pub own_steps: usize,
}

#[derive(Clone)]
pub(super) struct Ask {
    /// How many the caller had taken by then, and how many the callee took.
    pub own_steps: usize,
    pub cost: usize,
    pub context: Arc<Context>,
    pub summary: Option<Summary>,
}

impl Trail {
    pub fn new(asked: &[Ask], start: usize, end: usize) -> Arc<Self> {
        let mut seen = FxHashSet::default();
        let first = asked.iter().filter(|ask| seen.insert(Arc::as_ptr(&ask.context)));
        let asked =
            first.map(|ask| Ask { own_steps: ask.own_steps - start, ..ask.clone() }).collect();
        Arc::new(Self { asked, own_steps: end - start })
    }
}

impl<T> Cached<T> {
    pub fn new(value: Arc<T>, trail: Option<Arc<Trail>>, walk: u64) -> Self {
        let leaf_steps = trail.as_ref().filter(|it| it.asked.is_empty()).map(|it| it.own_steps);
        Self { value, trail, leaf_steps, walk, owed: 0 }
    }

    pub fn reusable(&self) -> Option<(Arc<T>, Arc<Trail>)> {
        Some((self.value.clone(), self.trail.clone()?))
    }
}

impl Cache {
    /// The functions that have been solved, and how many sections of long ones.
    pub fn recomputed(&self) -> (BTreeSet<Name>, usize) {
        (self.recomputed.clone(), self.solved_parts)
    }

    pub fn forget_recomputed(&mut self) {
        (self.recomputed, self.solved_parts) = Default::default();
    }

    pub(super) fn begin_walk(&mut self) -> u64 {
        self.walks += 1;
        self.walks
    }

    /// Takes in a new version of the file, with its functions in the order of the plan.
    pub(crate) fn update<'a>(
        &mut self,
        functions: impl Iterator<Item = (&'a Name, &'a Arc<Cfg>)>,
        plan: &Plan,
    ) -> Vec<Arc<Code>> {
        let mut earlier = std::mem::take(&mut self.codes).into_iter().peekable();
        let retire = |code: &Code| code.is_stale.store(true, Ordering::Relaxed);
        for ((name, cfg), around) in functions.zip(plan.surroundings()) {
            let mut old = earlier.next_if(|code| code.name == *name);
            while old.is_none()
                && let Some(removed) = earlier.next_if(|code| code.name < *name)
            {
                retire(&removed);
                old = earlier.next_if(|code| code.name == *name);
            }
            self.codes.push(match old {
                Some(old) if old.cfg == *cfg && old.surroundings == *around => old,
                old => {
                    old.iter().for_each(|old| retire(old));
                    Arc::new(Code::new(
                        name.clone(),
                        cfg.clone(),
                        around.clone(),
                        old.as_deref(),
                        plan.tuning,
                    ))
                }
            });
        }
        earlier.for_each(|removed| retire(&removed));
        self.codes.clone()
    }

    /// Drops what no walk since `walk` has used, if that may be much.
    pub(crate) fn sweep(&mut self, walk: u64, tuning: Tuning) {
        let size = |cache: &Self| cache.analyses.len() + cache.parts.len();
        if size(self) > self.kept + self.kept / 8 + tuning.spare_results() {
            self.analyses.retain(|_, cached| cached.walk >= walk);
            // A long function that was replayed as a whole has not asked for its parts.
            self.parts
                .retain(|_, cached| cached.walk >= walk || Arc::strong_count(&cached.value) > 1);
            self.kept = size(self);
        }
    }
}
