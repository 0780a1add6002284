//! The parameters of the call that the cursor is in.

use tip_db::types;
use tip_ir::Builtin;
use tip_syntax::Span;
use tip_types::Origin;

use crate::Snapshot;
use crate::cursor::{Cursor, open_bracket};
use crate::printed_type::PrintedType;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    /// Such as `f(a: int, p: ↑int) -> int`.
    pub label: String,
    /// Spans in the label.
    pub params: Vec<Span>,
    /// The argument that the cursor is in. It is past the parameters if there are too many.
    pub active: usize,
    /// What a built-in does.
    pub meaning: Option<&'static str>,
}

impl Snapshot {
    pub fn signature(&self, offset: usize) -> Option<Signature> {
        let cursor = self.cursor(offset);
        let is_in_header =
            cursor.function.is_some_and(|function| function.header_span().contains(offset));
        if cursor.comment.is_some() || is_in_header || self.settings.hides_types() {
            return None;
        }
        let mut tokens = &cursor.tokens[..];
        loop {
            let (open, active) = open_bracket(tokens)?;
            let is_call = tokens[open].text == "(";
            tokens = &tokens[..open];
            match tokens {
                [.., dot, _] if is_call && dot.text == "." => return None,
                [.., callee] if is_call && callee.is_name() => {
                    return Some(Signature { active, ..self.signature_of(&cursor, callee.text)? });
                }
                _ => {}
            }
        }
    }

    fn signature_of(&self, cursor: &Cursor, name: &str) -> Option<Signature> {
        let type_of = |function: crate::Located, origin| {
            self.settings.spelled(&types::type_of(&self.db, function.function, origin)).into_owned()
        };
        if let Some((function, decl)) = cursor.variable(name) {
            let own_type = type_of(function, Origin::Decl(decl));
            let PrintedType::Function { params, result } = PrintedType::of(&own_type) else {
                return None;
            };
            return Some(Signature::new(name, params.into_iter().map(String::from), Some(result)));
        }
        let Some(function) = self.function(name) else {
            let builtin = Builtin::named(name).filter(|builtin| builtin.arity().is_some())?;
            let signature =
                Signature::new(name, builtin_parameters(builtin).map(String::from), None);
            return Some(Signature { meaning: Some(builtin_meaning(builtin)), ..signature });
        };
        let (ast, own_type) = (function.ast(), type_of(function, Origin::Header));
        let names = ast.params.iter().map(|&param| &ast[param]);
        Some(match PrintedType::of(&own_type) {
            // The parts of a recursive type make no sense without its `μ`.
            PrintedType::Function { params, result }
                if params.len() == names.len() && own_type.starts_with('(') =>
            {
                Signature::new(
                    name,
                    names.zip(params).map(|(name, of)| format!("{name}: {of}")),
                    Some(result),
                )
            }
            _ => Signature::new(name, names.map(|name| name.to_string()), None),
        })
    }
}

impl Signature {
    fn new(name: &str, params: impl Iterator<Item = String>, result: Option<&str>) -> Self {
        let (mut label, mut spans) = (format!("{name}("), Vec::new());
        for param in params {
            label += if spans.is_empty() { "" } else { ", " };
            spans.push(Span::new(label.len(), label.len() + param.len()));
            label += &param;
        }
        label += &result.map_or(")".into(), |result| format!(") -> {result}"));
        Self { label, params: spans, active: 0, meaning: None }
    }
}

pub(crate) fn builtin_parameters(builtin: Builtin) -> impl Iterator<Item = &'static str> {
    let name = if builtin == Builtin::Malloc { "n" } else { "value" };
    std::iter::repeat_n(name, builtin.arity().unwrap_or(0))
}

pub(crate) fn builtin_meaning(builtin: Builtin) -> &'static str {
    match builtin {
        Builtin::True => "1",
        Builtin::False => "0",
        Builtin::Lire => "the same as input",
        Builtin::Malloc => "a pointer to a block of n uninitialized cells",
        Builtin::Getuchar => "the next input, modulo 256",
        Builtin::Open => "opens the program's one file",
        Builtin::Close => "closes the program's one file",
        Builtin::Source => "the next input, which the taint analysis distrusts",
        Builtin::Sink => "gives the value, which must not be tainted",
        Builtin::Sanitize => "gives the value, no longer tainted",
    }
}
