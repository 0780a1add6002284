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
}

/// An error whose places are still those of a unifier.
#[derive(Debug)]
pub struct Mismatch<P> {
    pub message: String,
    pub related: Vec<(P, String)>,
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
        Self { message, related: related.into() }
    }

    pub fn at(&self, place: TypePlace, locate: impl Fn(P) -> TypePlace) -> TypeError {
        let related = self.related.iter().map(|(origin, note)| (locate(*origin), note.clone()));
        let related = related.filter(|(other, _)| *other != place).collect();
        TypeError { place, message: self.message.clone(), related }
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
