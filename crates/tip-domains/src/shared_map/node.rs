//! The nodes of a big-endian Patricia tree, and the recursive algorithms on them.
//!
//! A branch's keys agree with its `prefix` above `bit`, and `bit` picks the child. No child is
//! empty, so a set of keys has exactly one shape.

use std::ops::ControlFlow;
use std::sync::Arc;

pub(super) type Tree<V> = Arc<Node<V>>;

#[derive(Clone)]
pub(super) enum Node<V> {
    Leaf { key: u64, value: V },
    Branch { prefix: u64, bit: u64, children: [Tree<V>; 2] },
}

use Node::{Branch, Leaf};

fn side(key: u64, bit: u64) -> usize {
    usize::from(key & bit != 0)
}

fn above(key: u64, bit: u64) -> u64 {
    key & !(bit | (bit - 1))
}

impl<V> Node<V> {
    /// The bits that all keys share, and the first at which they differ (0 for a leaf).
    fn span(&self) -> (u64, u64) {
        match *self {
            Leaf { key, .. } => (key, 0),
            Branch { prefix, bit, .. } => (prefix, bit),
        }
    }

    /// This branch's children and the side on which all of `inner` belongs, if it does.
    fn enclosing(&self, inner: &Self) -> Option<(&[Tree<V>; 2], usize)> {
        let Branch { prefix, bit, children } = self else { return None };
        let (key, inner_bit) = inner.span();
        (*bit > inner_bit && above(key, *bit) == *prefix).then(|| (children, side(key, *bit)))
    }

    pub fn get(&self, wanted: u64) -> Option<&V> {
        let mut node = self;
        loop {
            match node {
                Leaf { key, value } => return (*key == wanted).then_some(value),
                Branch { bit, children, .. } => node = &children[side(wanted, *bit)],
            }
        }
    }
}

/// Puts two trees with disjoint spans under one branch.
fn link<V>(a: Tree<V>, b: Tree<V>) -> Tree<V> {
    let key = a.span().0;
    let bit = 1 << (key ^ b.span().0).ilog2();
    let children = if side(key, bit) == 0 { [a, b] } else { [b, a] };
    Arc::new(Branch { prefix: above(key, bit), bit, children })
}

/// A branch with these children: one of `candidates` if it already has them.
fn rebuild<V>(candidates: &[&Tree<V>], new: [Tree<V>; 2]) -> Tree<V> {
    for &candidate in candidates {
        if let Branch { children, .. } = &**candidate
            && children.iter().zip(&new).all(|(old, new)| Arc::ptr_eq(old, new))
        {
            return candidate.clone();
        }
    }
    let [left, right] = new;
    link(left, right)
}

pub(super) fn get_mut<V: Clone>(tree: &mut Tree<V>, wanted: u64) -> Option<&mut V> {
    match Arc::make_mut(tree) {
        Leaf { key, value } => (*key == wanted).then_some(value),
        Branch { bit, children, .. } => get_mut(&mut children[side(wanted, *bit)], wanted),
    }
}

pub(super) fn insert<V: Clone>(tree: &mut Tree<V>, key: u64, value: V) {
    let (prefix, bit) = tree.span();
    if prefix != if bit == 0 { key } else { above(key, bit) } {
        *tree = link(Arc::new(Leaf { key, value }), tree.clone());
    } else if bit == 0 && Arc::strong_count(tree) > 1 {
        *tree = Arc::new(Leaf { key, value });
    } else {
        match Arc::make_mut(tree) {
            Leaf { value: old, .. } => *old = value,
            Branch { children, .. } => insert(&mut children[side(key, bit)], key, value),
        }
    }
}

/// Removes a key that is present in a branch.
pub(super) fn remove<V: Clone>(tree: &mut Tree<V>, key: u64) {
    let Branch { bit, children, .. } = &**tree else { return };
    let side = side(key, *bit);
    if let Leaf { .. } = *children[side] {
        *tree = children[1 - side].clone();
    } else if let Branch { children, .. } = Arc::make_mut(tree) {
        remove(&mut children[side], key);
    }
}

/// What becomes of an entry.
pub(super) enum Edit<V> {
    Keep,
    Replace(V),
    Remove,
}

pub(super) fn edit<V>(tree: &Tree<V>, f: &mut impl FnMut(u64, &V) -> Edit<V>) -> Edit<Tree<V>> {
    match &**tree {
        Leaf { key, value } => match f(*key, value) {
            Edit::Keep => Edit::Keep,
            Edit::Replace(value) => Edit::Replace(Arc::new(Leaf { key: *key, value })),
            Edit::Remove => Edit::Remove,
        },
        Branch { children: [left, right], .. } => match (edit(left, f), edit(right, f)) {
            (Edit::Keep, Edit::Keep) => Edit::Keep,
            (on_left, on_right) => match (on_left.apply(left), on_right.apply(right)) {
                (Some(left), Some(right)) => Edit::Replace(link(left, right)),
                (left, right) => left.or(right).map_or(Edit::Remove, Edit::Replace),
            },
        },
    }
}

impl<V: Clone> Edit<V> {
    pub fn apply(self, old: &V) -> Option<V> {
        match self {
            Edit::Keep => Some(old.clone()),
            Edit::Replace(new) => Some(new),
            Edit::Remove => None,
        }
    }
}

pub(super) fn union<V: PartialEq>(
    a: &Tree<V>,
    b: &Tree<V>,
    combine: &mut impl FnMut(u64, &V, &V) -> V,
) -> Tree<V> {
    if Arc::ptr_eq(a, b) {
        return a.clone();
    }
    match (&**a, &**b) {
        (Leaf { key, value: x }, Leaf { key: other, value: y }) if key == other => {
            match combine(*key, x, y) {
                value if value == *x => a.clone(),
                value if value == *y => b.clone(),
                value => Arc::new(Leaf { key: *key, value }),
            }
        }
        (Branch { children: x, .. }, Branch { children: y, .. }) if a.span() == b.span() => {
            rebuild(&[a, b], [union(&x[0], &y[0], combine), union(&x[1], &y[1], combine)])
        }
        _ => {
            if let Some((children, side)) = a.enclosing(b) {
                let mut new = children.clone();
                new[side] = union(&children[side], b, combine);
                rebuild(&[a], new)
            } else if let Some((children, side)) = b.enclosing(a) {
                let mut new = children.clone();
                new[side] = union(a, &children[side], combine);
                rebuild(&[b], new)
            } else {
                link(a.clone(), b.clone())
            }
        }
    }
}

/// Visits, in key order, the entries of both trees outside the subtrees that they share.
pub(super) fn zip<'a, V>(
    a: Option<&'a Tree<V>>,
    b: Option<&'a Tree<V>>,
    visit: &mut impl FnMut(u64, Option<&'a V>, Option<&'a V>) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let halves = |tree: Option<&'a Tree<V>>| match tree.map(|tree| &**tree) {
        Some(Branch { children, .. }) => children.each_ref().map(Some),
        _ => [None, None],
    };
    let value = |tree: Option<&'a Tree<V>>| match tree.map(|tree| &**tree) {
        Some(Leaf { value, .. }) => Some(value),
        _ => None,
    };
    let on_side = |tree, side| if side == 0 { [tree, None] } else { [None, tree] };
    let (xs, ys) = match (a, b) {
        (None, None) => return ControlFlow::Continue(()),
        (Some(x), Some(y)) if Arc::ptr_eq(x, y) => return ControlFlow::Continue(()),
        (Some(x), Some(y)) if x.span() != y.span() => match (x.enclosing(y), y.enclosing(x)) {
            (Some((_, side)), _) => (halves(a), on_side(b, side)),
            (_, Some((_, side))) => (on_side(a, side), halves(b)),
            _ if x.span() < y.span() => ([a, None], [None, b]),
            _ => ([None, a], [b, None]),
        },
        (Some(tree), _) | (_, Some(tree)) => match **tree {
            Leaf { key, .. } => return visit(key, value(a), value(b)),
            Branch { .. } => (halves(a), halves(b)),
        },
    };
    zip(xs[0], ys[0], visit)?;
    zip(xs[1], ys[1], visit)
}
