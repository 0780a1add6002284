//! Unification of type graphs, by union-find. Two nodes are joined before their operands are, so
//! it ends on cycles and needs no occurs check.

use ena::unify::{InPlaceUnificationTable, NoError, UnifyKey, UnifyValue};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tip_ir::Name;

use crate::print::Printer;
use crate::shape::{Shape, Type};

/// Undoing a failed unification lets the next one repeat its work. After so many undone steps,
/// failures keep what they have joined, which bounds the time and blurs only the messages.
const UNDONE_STEPS: usize = 200_000;

/// `P` tells where a node came from.
pub struct Unifier<P> {
    classes: InPlaceUnificationTable<Key>,
    shapes: Vec<Shape>,
    places: Vec<P>,
    /// The changes that the unification under way has made to shapes.
    undo: Vec<Undo>,
    undone_steps: usize,
}

enum Undo {
    AddedField(Type, Name),
    MadePointer(Type, Type),
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Key(Type);

#[derive(Clone, Copy, Debug)]
struct Class {
    /// The member that says most about the type.
    node: Type,
    /// The constructors that it was already reported to clash with. This keeps errors from cascading.
    excused: u8,
}

impl UnifyKey for Key {
    type Value = Class;

    fn index(&self) -> u32 {
        self.0
    }

    fn from_index(index: u32) -> Self {
        Self(index)
    }

    fn tag() -> &'static str {
        "Type"
    }
}

impl UnifyValue for Class {
    type Error = NoError;

    fn unify_values(kept: &Self, other: &Self) -> Result<Self, NoError> {
        Ok(Self { node: kept.node, excused: kept.excused | other.excused })
    }
}

/// The two nodes, somewhere inside the types, that cannot be equal.
pub struct Clash {
    pub expected: Type,
    pub found: Type,
    /// A field that one of two records lacks.
    pub field: Option<Name>,
}

/// A part of a graph that stands alone. Its nodes are numbered in the order in which they are met.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Fragment {
    nodes: Vec<Exported>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Exported {
    Copied { shape: Shape, excused: u8 },
    Shared(Type),
}

impl Fragment {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn shared(&self) -> impl Iterator<Item = Type> {
        self.nodes.iter().filter_map(|node| match node {
            Exported::Shared(node) => Some(*node),
            Exported::Copied { .. } => None,
        })
    }
}

/// A graph after unification. An operand names a class, and [`Graph::node`] finds its node.
#[derive(Debug)]
pub struct Graph<P> {
    nodes: Vec<Type>,
    pub shapes: Vec<Shape>,
    pub places: Vec<P>,
}

impl<P> Graph<P> {
    pub fn node(&self, of: Type) -> Type {
        self.nodes[of as usize]
    }
}

impl<P: Copy> Unifier<P> {
    pub fn with_capacity(nodes: usize) -> Self {
        let mut classes = InPlaceUnificationTable::new();
        classes.reserve(nodes);
        let (shapes, places) = (Vec::with_capacity(nodes), Vec::with_capacity(nodes));
        Self { classes, shapes, places, undo: Vec::new(), undone_steps: 0 }
    }

    pub fn add(&mut self, shape: Shape, place: P) -> Type {
        let node = self.shapes.len() as Type;
        self.shapes.push(shape);
        self.places.push(place);
        self.classes.new_key(Class { node, excused: 0 });
        node
    }

    /// The node that stands for the type's class.
    pub fn node(&mut self, of: Type) -> Type {
        self.classes.probe_value(Key(of)).node
    }

    pub fn shape(&mut self, of: Type) -> &Shape {
        let node = self.node(of);
        &self.shapes[node as usize]
    }

    pub fn place(&self, node: Type) -> P {
        self.places[node as usize]
    }

    /// Makes the types equal, or else changes nothing.
    pub fn unify(&mut self, expected: Type, found: Type) -> Result<(), Clash> {
        self.unify_noting(expected, found, |_, _| {})
    }

    /// `note` is told of each union: the node that stays the representative, and the other.
    pub fn unify_noting(
        &mut self,
        expected: Type,
        found: Type,
        mut note: impl FnMut(Type, Type),
    ) -> Result<(), Clash> {
        let snapshot = self.classes.snapshot();
        let mut pending = SmallVec::<[_; 8]>::from_slice(&[(expected, found)]);
        self.undo.clear();
        let mut steps = 0;
        while let Some((expected, found)) = pending.pop() {
            let (expected, found) = (self.node(expected), self.node(found));
            if expected == found {
                continue;
            }
            steps += 1;
            match self.meet(expected, found, &mut pending) {
                Ok(kept) => {
                    let other = if kept == expected { found } else { expected };
                    self.classes.union(Key(kept), Key(other));
                    note(kept, other);
                }
                Err(field) => {
                    self.undone_steps += steps;
                    if self.undone_steps < UNDONE_STEPS {
                        self.classes.rollback_to(snapshot);
                        self.restore_shapes();
                    } else {
                        self.classes.commit(snapshot);
                    }
                    return Err(Clash { expected, found, field });
                }
            }
        }
        self.classes.commit(snapshot);
        Ok(())
    }

    /// The node that says what both do, provided that the `pending` pairs are unified too.
    fn meet(
        &mut self,
        first: Type,
        second: Type,
        pending: &mut SmallVec<[(Type, Type); 8]>,
    ) -> Result<Type, Option<Name>> {
        use Shape::*;
        let shapes = (&self.shapes[first as usize], &self.shapes[second as usize]);
        let kept = match shapes {
            (_, Free) | (Int | Pointer(_) | Movable, Movable) | (Int, Int) => return Ok(first),
            (Free, _) | (Movable, Int | Pointer(_)) => return Ok(second),
            (Movable, Indexable(_)) => return Ok(self.make_pointer(second)),
            (Indexable(_), Movable) => return Ok(self.make_pointer(first)),
            (Record { .. }, Record { .. }) => return self.meet_records(first, second, pending),
            (Pointer(_), Pointer(_)) | (Array(_), Array(_)) => first,
            (Pointer(_) | Array(_) | Indexable(_), Indexable(_)) => first,
            (Indexable(_), Pointer(_) | Array(_)) => second,
            (Function(one), Function(other)) if one.len() == other.len() => first,
            _ => return Err(None),
        };
        let start = pending.len();
        pending.extend(shapes.0.operands().zip(shapes.1.operands()));
        pending[start..].reverse();
        Ok(kept)
    }

    fn meet_records(
        &mut self,
        first: Type,
        second: Type,
        pending: &mut SmallVec<[(Type, Type); 8]>,
    ) -> Result<Type, Option<Name>> {
        let claim = |node: Type| match &self.shapes[node as usize] {
            Shape::Record { fields, is_open } => (!is_open, fields.len()),
            _ => (false, 0),
        };
        let (kept, other) =
            if claim(first) >= claim(second) { (first, second) } else { (second, first) };
        let Ok(
            [
                Shape::Record { fields, is_open },
                Shape::Record { fields: others, is_open: is_other_open },
            ],
        ) = self.shapes.get_disjoint_mut([kept as usize, other as usize])
        else {
            return Err(None);
        };
        for (name, &field) in others.iter() {
            match fields.get(name) {
                Some(&own) => pending.push(if kept == first { (own, field) } else { (field, own) }),
                None if *is_open => {
                    fields.insert(name.clone(), field);
                    self.undo.push(Undo::AddedField(kept, name.clone()));
                }
                None => return Err(Some(name.clone())),
            }
        }
        if !*is_other_open && others.len() < fields.len() {
            return Err(fields.keys().find(|name| !others.contains_key(*name)).cloned());
        }
        Ok(kept)
    }

    /// Only a pointer can be both moved and indexed.
    fn make_pointer(&mut self, indexable: Type) -> Type {
        if let Shape::Indexable(element) = self.shapes[indexable as usize] {
            self.shapes[indexable as usize] = Shape::Pointer(element);
            self.undo.push(Undo::MadePointer(indexable, element));
        }
        indexable
    }

    fn restore_shapes(&mut self) {
        while let Some(change) = self.undo.pop() {
            match change {
                Undo::AddedField(record, name) => {
                    if let Shape::Record { fields, .. } = &mut self.shapes[record as usize] {
                        fields.remove(&name);
                    }
                }
                Undo::MadePointer(node, element) => {
                    self.shapes[node as usize] = Shape::Indexable(element)
                }
            }
        }
    }

    /// Whether one of the two was already reported to clash with the other's constructor.
    pub fn is_excused(&mut self, clash: &Clash) -> bool {
        [(clash.expected, clash.found), (clash.found, clash.expected)].into_iter().any(
            |(one, other)| {
                self.classes.probe_value(Key(one)).excused
                    & self.shapes[other as usize].constructor()
                    != 0
            },
        )
    }

    pub fn excuse(&mut self, node: Type, from: Type) {
        let class =
            Class { node: self.node(node), excused: self.shapes[from as usize].constructor() };
        self.classes.union_value(Key(node), class);
    }

    /// Prints types with the same names for their variables.
    pub fn print<const N: usize>(&mut self, types: [Type; N]) -> [String; N] {
        let classes = std::cell::RefCell::new(&mut self.classes);
        let node = |of| classes.borrow_mut().probe_value(Key(of)).node;
        let mut printer = Printer::default();
        types.map(|of| printer.print(node(of), |at| self.shapes[at as usize].map(node)))
    }

    /// Copies out what can be reached from `roots`, which become its indices, but for the nodes
    /// that are to stay shared. Also gives the node behind each index.
    pub fn export(
        &mut self,
        roots: &mut [Type],
        is_shared: impl Fn(Type) -> bool,
    ) -> (Fragment, Vec<Type>) {
        let (mut indices, mut originals) = (FxHashMap::default(), Vec::new());
        let mut index =
            |classes: &mut InPlaceUnificationTable<Key>, originals: &mut Vec<Type>, of| {
                *indices.entry(classes.probe_value(Key(of)).node).or_insert_with_key(|&node| {
                    originals.push(node);
                    originals.len() as Type - 1
                })
            };
        roots.iter_mut().for_each(|root| *root = index(&mut self.classes, &mut originals, *root));
        let mut nodes = Vec::new();
        while let Some(&node) = originals.get(nodes.len()) {
            nodes.push(if is_shared(node) {
                Exported::Shared(node)
            } else {
                let shape = &self.shapes[node as usize];
                let shape = shape.map(|of| index(&mut self.classes, &mut originals, of));
                Exported::Copied { shape, excused: self.classes.probe_value(Key(node)).excused }
            });
        }
        (Fragment { nodes }, originals)
    }

    /// Adds a fresh copy of a fragment, and gives the type of its index 0. The others follow in order.
    pub fn import(&mut self, fragment: &Fragment, place: impl Fn(Type) -> P) -> Type {
        let first = self.shapes.len() as Type;
        for (exported, index) in fragment.nodes.iter().zip(0..) {
            match exported {
                Exported::Copied { shape, excused } => {
                    self.shapes.push(shape.map(|operand| first + operand));
                    self.places.push(place(index));
                    self.classes.new_key(Class { node: first + index, excused: *excused });
                }
                Exported::Shared(original) => {
                    let alias = self.add(Shape::Free, place(index));
                    self.classes.union(Key(*original), Key(alias));
                }
            }
        }
        first
    }

    pub fn finish(mut self) -> Graph<P> {
        let nodes = (0..self.shapes.len() as Type).map(|of| self.node(of)).collect();
        Graph { nodes, shapes: self.shapes, places: self.places }
    }
}
