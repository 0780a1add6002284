//! The map lattice from a function's variables to values.

use tip_domains::{Lattice, SharedMap};
use tip_ir::{Cfg, VarId, VarKind, id_at, index_of};

/// A variable without an entry is bottom.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Env<V> {
    lasting: SharedMap<V>,
    /// The parts of the present statement. They are apart so that dropping them costs nothing.
    temporaries: SharedMap<V>,
}

fn key(var: VarId) -> u64 {
    index_of(var) as u64
}

pub(crate) fn is_temporary(cfg: &Cfg, var: VarId) -> bool {
    matches!(cfg[var].kind, VarKind::Scratch | VarKind::Loaded(_))
}

impl<V: Lattice> Env<V> {
    pub fn get(&self, var: VarId) -> V {
        let found = self.lasting.get(key(var)).or_else(|| self.temporaries.get(key(var)));
        found.cloned().unwrap_or_else(V::bottom)
    }

    pub fn set(&mut self, cfg: &Cfg, var: VarId, value: V) {
        let map = if is_temporary(cfg, var) { &mut self.temporaries } else { &mut self.lasting };
        if value.is_bottom() {
            map.remove(key(var));
        } else if map.get(key(var)) != Some(&value) {
            map.insert(key(var), value);
        }
    }

    pub fn drop_temporaries(&mut self) {
        self.temporaries = SharedMap::new();
    }

    /// Replaces the values that differ from those in `old`.
    pub fn update_changed(&mut self, old: &Self, cfg: &Cfg, update: impl Fn(VarId, &V) -> V) {
        let new = self.clone();
        for (new, old) in [(&new.lasting, &old.lasting), (&new.temporaries, &old.temporaries)] {
            new.differences(old, |key, value, _| {
                if let Some(value) = value {
                    let var = id_at(key as usize);
                    self.set(cfg, var, update(var, value));
                }
            });
        }
    }
}

impl<V: Lattice> Lattice for Env<V> {
    fn bottom() -> Self {
        Self { lasting: SharedMap::new(), temporaries: SharedMap::new() }
    }

    fn is_bottom(&self) -> bool {
        self.lasting.is_empty() && self.temporaries.is_empty()
    }

    fn join(&mut self, other: &Self) {
        self.lasting.join(&other.lasting);
        self.temporaries.join(&other.temporaries);
    }

    fn leq(&self, other: &Self) -> bool {
        self.lasting.leq(&other.lasting) && self.temporaries.leq(&other.temporaries)
    }

    fn widen(&mut self, next: &Self, thresholds: &tip_domains::Thresholds) {
        self.lasting.widen(&next.lasting, thresholds);
        self.temporaries.widen(&next.temporaries, thresholds);
    }
}
