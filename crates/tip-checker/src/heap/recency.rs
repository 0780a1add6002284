//! Recency (Balakrishnan and Reps, 2006): before an instruction allocates again, its latest block
//! joins its older ones, so that the new block is single.
//!
//! A thorough level keeps the previous block single too. A loop that appends to a list links that
//! one to the new one, and so overwrites its null.

use super::State;
use crate::tuning::Level;
use crate::values::{Age, Key, Target};

impl State {
    /// Frees the name `recent`. Gives about how much work that was.
    pub fn age(&mut self, recent: Key, level: Level) -> usize {
        let Key::Fresh { instr, index, .. } = recent else { return 0 };
        if self.slot(recent).is_none() {
            return 0;
        }
        let [previous, old] = [Age::Previous, Age::Old].map(|age| Key::Fresh { instr, index, age });
        let aged = |key| match key {
            _ if key == recent && level.is_thorough() => previous,
            _ if key == recent || key == previous => old,
            _ => key,
        };
        // Blocks that nothing points to any more would only blur the others.
        let roots = self.iter().filter(|(key, _)| !key.is_allocated()).map(|(_, slot)| slot);
        let live = self.reachable(roots, Key::is_allocated);
        let slots = [recent, previous, old].map(|key| {
            if !live.contains(&key) {
                self.forget_cells(key, &[], None);
            }
            Some((aged(key), self.remove(key).filter(|_| live.contains(&key))?))
        });
        for (key, slot) in slots.into_iter().flatten() {
            let both = self.slot(key).map(|younger| younger.or(&slot, &self.numbers));
            self.insert(key, both.unwrap_or(slot));
        }
        self.map_pointers(|pointer| {
            let targets =
                pointer.targets.iter().map(|it| Target { key: aged(it.key), ..it.clone() });
            pointer
                .targets
                .iter()
                .any(|it| aged(it.key) != it.key)
                .then(|| pointer.with_targets(targets))
        });
        1 + self.weight() / 2
    }
}
