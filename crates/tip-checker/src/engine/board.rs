//! Lets two walks share what they solve, though each has a cache of its own.
//!
//! What is taken from the board is replayed and charged like a result from before an edit. So it
//! saves time, and changes no result.

use std::hash::Hash;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tip_ir::with_room;

use super::cache::PartKey;
use super::trail::Trail;
use super::{Analysis, ContextId, Engine, Part};
use crate::calls::Context;

#[derive(Default)]
pub struct Board {
    pub(super) analyses: Shelf<Arc<Context>, Analysis>,
    pub(super) parts: Shelf<PartKey, Part>,
}

pub(super) type Shelf<K, T> = Mutex<FxHashMap<K, Posted<T>>>;

pub(super) struct Posted<T> {
    pub result: Arc<T>,
    /// Its ids and versions are those of another cache.
    trail: Trail,
    /// What each call on the trail was answered with.
    callees: SmallVec<[Arc<Analysis>; 1]>,
}

impl Engine<'_> {
    /// For a context that has just been solved.
    pub(super) fn post(&mut self, id: ContextId) {
        let Some(board) = self.board else { return };
        let (analysis, trail) = (self.solved(id).clone(), self.cache.entry(id).trail.clone());
        // A long function would arrive without the sections that make its edits quick.
        let Some(trail) = trail.filter(|_| !analysis.runs[0].is_in_parts()) else { return };
        // Most runs will count, and this way both threads read verdicts.
        analysis.runs.iter().flat_map(|run| &run.parts).for_each(|part| _ = part.verdicts());
        self.put(&board.analyses, analysis.context.clone(), analysis, trail);
    }

    pub(super) fn post_part(&self, key: &PartKey, part: &Arc<Part>, trail: &Trail) {
        let Some(board) = self.board else { return };
        part.verdicts();
        self.put(&board.parts, key.clone(), part.clone(), trail.clone());
    }

    /// Puts the other walk's analysis into the cache, if that has none.
    pub(super) fn adopt(&mut self, id: ContextId) {
        let Some(board) = self.board.filter(|_| self.analyses().get(id.into()).is_none()) else {
            return;
        };
        if let Some((analysis, trail)) = self.take(&board.analyses, &self.cache.context(id).clone())
        {
            self.cache.store(id, analysis, Some(trail));
            self.cache.entry(id).is_adopted = true;
        }
    }

    pub(super) fn adopt_part(&mut self, key: &PartKey) -> Option<(Arc<Part>, Trail)> {
        self.take(&self.board?.parts, key)
    }

    fn put<K: Eq + Hash, T>(&self, shelf: &Shelf<K, T>, key: K, result: Arc<T>, trail: Trail) {
        let answers = trail.asked.iter().map(|ask| ask.summary.map(|_| ask.context));
        if let Some(callees) = answers.map(|callee| Some(self.solved(callee?).clone())).collect() {
            let posted = Posted { result, trail, callees };
            shelf.lock().unwrap_or_else(PoisonError::into_inner).insert(key, posted);
        }
    }

    /// `None` unless this walk agrees on the summaries of the callees.
    fn take<K: Eq + Hash, T>(&mut self, shelf: &Shelf<K, T>, key: &K) -> Option<(Arc<T>, Trail)> {
        let posted = shelf.lock().unwrap_or_else(PoisonError::into_inner).remove(key);
        let Posted { result, mut trail, callees } = posted?;
        for (ask, theirs) in trail.asked.iter_mut().zip(callees) {
            ask.context = self.id_of(&theirs.context);
            with_room(|| self.adopt(ask.context));
            self.analyses().get(ask.context.into()).filter(|it| it.summary == theirs.summary)?;
            ask.summary = Some(self.cache.entry(ask.context).version);
        }
        Some((result, trail))
    }
}
