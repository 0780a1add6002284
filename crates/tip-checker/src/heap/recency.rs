//! Recency (Balakrishnan and Reps, 2006): before an instruction allocates again, its latest block
//! joins its older ones, so that the new block is single.

use super::State;
use crate::values::{Key, Target};

impl State {
    /// Frees the name `recent`. Gives about how much work that was.
    pub fn age(&mut self, recent: Key) -> usize {
        let Key::Fresh { instr, index, .. } = recent else { return 0 };
        if self.slot(recent).is_none() {
            return 0;
        }
        let old = Key::Fresh { instr, index, is_old: true };
        // Blocks that nothing points to any more would only blur the others.
        let roots = self.iter().filter(|(key, _)| !key.is_allocated()).map(|(_, slot)| slot);
        let live = self.reachable(roots, Key::is_allocated);
        let [latest, older] = [recent, old].map(|key| {
            if !live.contains(&key) {
                self.forget_cells(key, &[], None);
            }
            self.remove(key).filter(|_| live.contains(&key))
        });
        let both = latest.into_iter().chain(older).reduce(|a, b| a.or(&b, &self.numbers));
        both.into_iter().for_each(|slot| self.insert(old, slot));
        let aged = |target: &Target| match target.key == recent {
            true => Target { key: old, ..target.clone() },
            false => target.clone(),
        };
        self.map_pointers(|pointer| {
            let is_affected = pointer.targets.iter().any(|target| target.key == recent);
            is_affected.then(|| pointer.with_targets(pointer.targets.iter().map(aged)))
        });
        1 + self.weight() / 2
    }
}
