//! Finds the blocks that cross a call's boundary, and merges them until they are few.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tip_ir::Fields;

use crate::state::{Cause, Key, Pointer, Slot, State, Target};

/// Blocks that go by one name on the other side.
pub type Class = SmallVec<[Key; 2]>;

/// The blocks that `roots` lead to through blocks that `crosses`, in the order in which they are met.
pub fn reachable(state: &State, roots: &[Key], crosses: impl Fn(Key) -> bool) -> Vec<Key> {
    let mut found = roots.to_vec();
    let mut seen = rustc_hash::FxHashSet::default();
    let mut next = 0;
    while let Some(&holder) = found.get(next) {
        next += 1;
        let Some(slot) = state.slot(holder) else { continue };
        slot.for_each_pointer(|_, pointer| {
            let keys = pointer.targets.iter().map(|target| target.key);
            found.extend(
                keys.filter(|&key| crosses(key) && state.slot(key).is_some() && seen.insert(key)),
            );
        });
    }
    found.split_off(roots.len())
}

/// Groups `blocks` into at most `limit` classes. With `is_coarse`, a list or a tree is one class.
pub fn classes(
    state: &State,
    roots: &[Key],
    blocks: &[Key],
    is_coarse: bool,
    limit: usize,
) -> Vec<Class> {
    if blocks.len() <= 1 {
        return blocks.iter().map(|&key| Class::from_slice(&[key])).collect();
    }
    let mut merger = Merger::new(state, roots, blocks);
    merger.merge_inseparable();
    if is_coarse || merger.classes().len() > limit {
        merger.unify();
    }
    let mut classes = merger.classes();
    if classes.len() > limit {
        let rest: Class = classes.drain(limit - 1..).flatten().collect();
        classes.push(rest);
    }
    classes
}

/// A union-find over the roots and, behind them, the blocks.
struct Merger<'a> {
    state: &'a State,
    keys: Vec<Key>,
    roots: usize,
    blocks: FxHashMap<Key, usize>,
    sets: petgraph::unionfind::UnionFind<usize>,
}

impl<'a> Merger<'a> {
    fn new(state: &'a State, roots: &[Key], blocks: &[Key]) -> Self {
        let keys = [roots, blocks].concat();
        let indices = blocks.iter().copied().zip(roots.len()..).collect();
        Self {
            state,
            sets: petgraph::unionfind::UnionFind::new(keys.len()),
            keys,
            roots: roots.len(),
            blocks: indices,
        }
    }

    /// Visits each holder, the field in it, the number of the pointer there, a target, and that target's index.
    fn for_each_edge(
        &self,
        mut visit: impl FnMut(usize, &[tip_ir::Name], usize, &'a Target, usize),
    ) {
        let mut pointers = 0;
        for (holder, slot) in
            self.keys.iter().enumerate().filter_map(|(at, &key)| Some((at, self.state.slot(key)?)))
        {
            slot.for_each_pointer(|path, pointer| {
                pointers += 1;
                for target in &pointer.targets {
                    self.blocks
                        .get(&target.key)
                        .into_iter()
                        .for_each(|&to| visit(holder, path, pointers, target, to));
                }
            });
        }
    }

    /// Blocks that are always pointed to together cannot be told apart anyway.
    fn merge_inseparable(&mut self) {
        let mut referrers = vec![Vec::new(); self.keys.len()];
        self.for_each_edge(|_, _, pointer, target, to| referrers[to].push((pointer, &target.path)));
        let mut first = FxHashMap::default();
        for (block, referrers) in referrers.iter().enumerate().skip(self.roots) {
            self.sets.union(block, *first.entry(referrers).or_insert(block));
        }
    }

    /// As in Steensgaard's analysis, a pointer is left with one target. A record also joins the
    /// record that points to it, if both have the same fields.
    fn unify(&mut self) {
        let field_names = |at: usize| {
            self.state
                .slot(self.keys[at])
                .map(|slot| slot.value.fields().iter().map(|(name, _)| name))
        };
        let mut edges: Vec<(usize, Fields, &Fields, usize)> = Vec::new();
        self.for_each_edge(|holder, path, _, target, to| {
            edges.push((holder, path.into(), &target.path, to))
        });
        let is_alike = |holder, to| {
            field_names(holder).zip(field_names(to)).is_some_and(|(a, b)| a.len() > 0 && a.eq(b))
        };
        let alike: Vec<_> =
            edges.iter().filter(|edge| edge.0 >= self.roots && is_alike(edge.0, edge.3)).collect();
        alike.into_iter().for_each(|edge| _ = self.sets.union(edge.0, edge.3));
        let mut is_changed = true;
        while std::mem::take(&mut is_changed) {
            let mut first = FxHashMap::default();
            for (holder, path, target_path, to) in &edges {
                let other =
                    *first.entry((self.sets.find_mut(*holder), path, target_path)).or_insert(*to);
                is_changed |= self.sets.union(*to, other);
            }
        }
    }

    fn classes(&mut self) -> Vec<Class> {
        let (mut classes, mut positions) = (Vec::<Class>::new(), FxHashMap::default());
        for at in self.roots..self.keys.len() {
            let position = *positions.entry(self.sets.find_mut(at)).or_insert(classes.len());
            if position == classes.len() {
                classes.push(Class::new());
            }
            classes[position].push(self.keys[at]);
        }
        classes
    }
}

/// Copies slots into a new state under new names. Slots that get one name are merged, and keep no
/// relations but those of their rows' sizes. A pointer to a variable that is left behind dangles.
pub fn extract(state: &State, names: &[(Key, Key)]) -> State {
    let new_names: FxHashMap<Key, Key> = names.iter().copied().collect();
    let mut extracted = State::empty(state.relations.level());
    let mut merged = Vec::new();
    let rename = |pointer: &Pointer| {
        let mut renamed = pointer.clone();
        let name = |target: &Target| {
            Some(Target { key: *new_names.get(&target.key)?, path: target.path.clone() })
        };
        renamed.set_targets(pointer.targets.iter().filter_map(name));
        let expired = pointer.targets.iter().find_map(|target| match target.key {
            Key::Var(var) if !new_names.contains_key(&target.key) => Some(Cause::Expired(var)),
            _ => None,
        });
        renamed.dangling = renamed.dangling.or(expired);
        Some(renamed).filter(|renamed| renamed != pointer)
    };
    for &(old, new) in names {
        let Some(slot) = state.slot(old) else { continue };
        let mut slot: Slot = slot.map_pointers(rename).unwrap_or_else(|| slot.clone());
        if new.is_object() && slot.block.is_none() {
            slot.block_mut();
        }
        if let Some(other) = extracted.slot(new) {
            slot.absorb(other);
            merged.push(new);
        }
        extracted.insert(new, slot);
    }
    let (mut related, mut folded) = (state.clone(), Vec::new());
    merged.dedup();
    for &new in merged.iter().filter(|_| !state.row_sizes().is_empty()) {
        let class: Class =
            names.iter().filter(|(_, name)| *name == new).map(|(old, _)| *old).collect();
        folded.extend(fold_rows(&mut related, &class));
    }
    extracted.relations = related.relations;
    extracted.relations.rename(|dim| {
        let new = *new_names.get(&dim.key)?;
        (!merged.contains(&new) || folded.contains(&dim.key)).then(|| dim.of(new))
    });
    extracted
}

/// Makes the first block's sizes stand for those of all, and gives it. `None` unless all have related rows.
fn fold_rows(state: &mut State, class: &[Key]) -> Option<Key> {
    let (rows, (&first, others)) = (state.row_sizes(), class.split_first()?);
    if !class.iter().all(|&key| rows.iter().any(|size| size.key == key)) {
        return None;
    }
    state.relations.retain(|dim| !class.contains(&dim.key) || rows.contains(dim));
    for &key in others {
        state.fold_block(key, first);
        let slot = state.slot(key)?.clone();
        state.slot_mut(first)?.absorb(&slot);
    }
    Some(first)
}

/// Replaces each cause that `is_local` with its position, and gives the causes by position.
pub fn number_causes(
    state: &mut State,
    is_local: impl Fn(Cause) -> bool,
    numbered: fn(u32) -> Cause,
) -> Vec<Cause> {
    let mut causes = Vec::new();
    state.slots.update_all(|_, slot| {
        slot.map_pointers(|pointer| {
            let [null, dangling] = [pointer.null, pointer.dangling].map(|cause| {
                causes.push(cause.unwrap_or(Cause::Unknown));
                cause.map(
                    |cause| if is_local(cause) { numbered(causes.len() as u32 - 1) } else { cause },
                )
            });
            ((null, dangling) != (pointer.null, pointer.dangling)).then(|| Pointer {
                null,
                dangling,
                ..pointer.clone()
            })
        })
    });
    causes
}
