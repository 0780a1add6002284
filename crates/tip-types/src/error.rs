//! Type errors, and their wording.

use tip_ir::Name;
use tip_ir::ast::{DeclId, ExprId};

use crate::shape::{Shape, Type};
use crate::unify::{Clash, Unifier};

/// A part of a function that has a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Origin {
    Expr(ExprId),
    Decl(DeclId),
    Header,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TypePlace {
    pub function: Name,
    pub node: Origin,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TypeError {
    pub place: TypePlace,
    pub message: String,
    /// Where the types came from.
    pub related: Vec<(TypePlace, String)>,
    pub record_as_pointer: Option<RecordAsPointer<TypePlace>>,
}

/// The clash of a record with a pointer, which a misplaced `*` may explain.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RecordAsPointer<P> {
    /// What gives the pointer type, or asks for it.
    pub pointer: P,
    /// The record's fields that hold integers, which no `*` can have been meant for.
    pub integer_fields: Vec<Name>,
}

impl<P: Copy> RecordAsPointer<P> {
    fn of(unifier: &mut Unifier<P>, pointer: Type, record: Type) -> Option<Self> {
        let (Shape::Pointer(_), Shape::Record { mut fields, .. }) =
            (unifier.shape(pointer).clone(), unifier.shape(record).clone())
        else {
            return None;
        };
        fields.retain(|_, field| *unifier.shape(*field) == Shape::Int);
        Some(Self { pointer: unifier.place(pointer), integer_fields: fields.into_keys().collect() })
    }
}

/// An error whose places are still those of a unifier.
#[derive(Debug)]
pub struct Mismatch<P> {
    pub message: String,
    pub related: Vec<(P, String)>,
    pub record_as_pointer: Option<RecordAsPointer<P>>,
}

impl<P: Copy> Mismatch<P> {
    /// `wording` gets the expected type and the one found, each in backquotes.
    pub fn new(
        unifier: &mut Unifier<P>,
        [expected, found]: [Type; 2],
        clash: &Clash,
        wording: impl FnOnce(&str, &str) -> String,
    ) -> Self {
        let is_inside =
            unifier.node(expected) != clash.expected || unifier.node(found) != clash.found;
        let types = unifier.print([expected, found, clash.expected, clash.found]);
        let [expected, found, inner_expected, inner_found] = types.map(|text| format!("`{text}`"));
        let mut message = wording(&expected, &found);
        if let Some(field) = &clash.field {
            let has_it = matches!(unifier.shape(clash.found), Shape::Record { fields, .. } if fields.contains_key(field));
            let lacking = if has_it { &inner_expected } else { &inner_found };
            message += &format!(": {lacking} has no field `{field}`");
        } else if is_inside {
            message += &format!(": {inner_found} is not {inner_expected}");
        }
        let related = [(clash.found, inner_found), (clash.expected, inner_expected)]
            .map(|(node, text)| (unifier.place(node), format!("{text} comes from here")));
        let record_as_pointer = RecordAsPointer::of(unifier, clash.expected, clash.found)
            .or_else(|| RecordAsPointer::of(unifier, clash.found, clash.expected));
        Self { message, related: related.into(), record_as_pointer }
    }

    pub fn at(&self, place: TypePlace, locate: impl Fn(P) -> TypePlace) -> TypeError {
        let related = self.related.iter().map(|(origin, note)| (locate(*origin), note.clone()));
        let related = related.filter(|(other, _)| *other != place).collect();
        let record_as_pointer = self.record_as_pointer.clone().map(|clash| RecordAsPointer {
            pointer: locate(clash.pointer),
            integer_fields: clash.integer_fields,
        });
        TypeError { place, message: self.message.clone(), related, record_as_pointer }
    }
}

/// `callee` is a phrase such as "this function".
pub fn wrong_arity(callee: &str, callee_type: &str, takes: usize, given: usize) -> String {
    let plural = if takes == 1 { "" } else { "s" };
    format!("{callee} of type {callee_type} takes {takes} argument{plural}, but is given {given}")
}

pub fn wrong_argument(callee: &str, expected: &str, found: &str) -> String {
    format!("this argument has type {found}, but {callee} takes {expected}")
}
