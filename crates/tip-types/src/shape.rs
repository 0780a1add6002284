//! Types are graphs, which may have cycles. A shape is one node of such a graph.

use std::collections::BTreeMap;

use smallvec::SmallVec;
use tip_ir::Name;

/// The index of a node.
pub type Type = u32;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    /// A type variable.
    Free,
    Int,
    Pointer(Type),
    Array(Type),
    /// The parameters, and last the result.
    Function(SmallVec<[Type; 4]>),
    /// Only a literal tells all the fields. A use of `r.f` leaves the record open to more.
    Record {
        fields: BTreeMap<Name, Type>,
        is_open: bool,
    },
    /// The left operand of `+` or `<` where pointers can move: `int`, unless it turns out to be a pointer.
    Movable,
    /// What is indexed where pointers can move: an array, unless it turns out to be a pointer.
    Indexable(Type),
}

impl Shape {
    pub fn operands(&self) -> impl Iterator<Item = Type> {
        let (list, fields) = match self {
            Shape::Free | Shape::Int | Shape::Movable => (&[][..], None),
            Shape::Pointer(only) | Shape::Array(only) | Shape::Indexable(only) => {
                (std::slice::from_ref(only), None)
            }
            Shape::Function(signature) => (&signature[..], None),
            Shape::Record { fields, .. } => (&[][..], Some(fields.values())),
        };
        list.iter().chain(fields.into_iter().flatten()).copied()
    }

    pub fn map(&self, mut to: impl FnMut(Type) -> Type) -> Self {
        match self {
            Shape::Free | Shape::Int | Shape::Movable => self.clone(),
            Shape::Pointer(target) => Shape::Pointer(to(*target)),
            Shape::Array(element) => Shape::Array(to(*element)),
            Shape::Indexable(element) => Shape::Indexable(to(*element)),
            Shape::Function(signature) => {
                Shape::Function(signature.iter().copied().map(to).collect())
            }
            Shape::Record { fields, is_open } => Shape::Record {
                fields: fields.iter().map(|(name, &field)| (name.clone(), to(field))).collect(),
                is_open: *is_open,
            },
        }
    }

    /// One bit for each constructor, as it is printed.
    pub fn constructor(&self) -> u8 {
        match self {
            Shape::Free => 0,
            Shape::Int | Shape::Movable => 1,
            Shape::Pointer(_) => 2,
            Shape::Array(_) | Shape::Indexable(_) => 4,
            Shape::Function(_) => 8,
            Shape::Record { .. } => 16,
        }
    }
}
