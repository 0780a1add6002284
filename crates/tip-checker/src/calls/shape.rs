//! Merges the blocks that cross a call's boundary until they are few.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tip_ir::Fields;

use crate::heap::{Slot, State};
use crate::values::{Key, Target};

/// Blocks that go by one name on the other side.
pub type Class = SmallVec<[Key; 2]>;

/// The slots of the classes, under the name that `name` gives each position, and those names by old name.
pub fn renamed(
    state: &State,
    classes: &[Class],
    name: fn(u32) -> Key,
) -> (Vec<(Key, Slot)>, FxHashMap<Key, Key>) {
    let names = classes
        .iter()
        .zip(0..)
        .flat_map(|(class, at)| class.iter().map(move |&old| (old, name(at))));
    let slots = names.clone().filter_map(|(old, new)| Some((new, state.slot(old)?.clone())));
    (slots.collect(), names.collect())
}

/// Groups `blocks` into at most `limit` classes. With `is_coarse`, a list or a tree is one class.
pub fn classes(
    state: &State,
    roots: &[(Key, Slot)],
    blocks: &[Key],
    is_coarse: bool,
    limit: usize,
) -> Vec<Class> {
    if blocks.len() <= 1 {
        return blocks.iter().map(|&key| Class::from_slice(&[key])).collect();
    }
    let mut sets = Classes::new(state, roots, blocks);
    sets.merge_inseparable();
    if is_coarse || sets.classes().len() > limit {
        sets.unify();
    }
    let mut classes = sets.classes();
    if classes.len() > limit {
        let rest: Class = classes.drain(limit - 1..).flatten().collect();
        classes.push(rest);
    }
    classes
}

/// A union-find over the roots and, behind them, the blocks.
struct Classes<'a> {
    slots: Vec<(Key, &'a Slot)>,
    roots: usize,
    blocks: FxHashMap<Key, usize>,
    sets: petgraph::unionfind::UnionFind<usize>,
}

impl<'a> Classes<'a> {
    fn new(state: &'a State, roots: &'a [(Key, Slot)], blocks: &[Key]) -> Self {
        let found = blocks.iter().filter_map(|&key| Some((key, state.slot(key)?)));
        let slots: Vec<_> = roots.iter().map(|(key, slot)| (*key, slot)).chain(found).collect();
        let indices = blocks.iter().copied().zip(roots.len()..).collect();
        Self {
            sets: petgraph::unionfind::UnionFind::new(slots.len()),
            slots,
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
        for (holder, &(_, slot)) in self.slots.iter().enumerate() {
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
        let mut referrers = vec![Vec::new(); self.slots.len()];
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
            let record = self.slots[at].1.cells.values().find(|value| value.is_record());
            record.map(|record| record.fields().iter().map(|(name, _)| name))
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
        for at in self.roots..self.slots.len() {
            let position = *positions.entry(self.sets.find_mut(at)).or_insert(classes.len());
            if position == classes.len() {
                classes.push(Class::new());
            }
            classes[position].push(self.slots[at].0);
        }
        classes
    }
}
