//! The fields that can follow a `.`.

use std::collections::BTreeMap;

use tip_db::types;
use tip_syntax::Span;
use tip_syntax::lexer::Token;
use tip_types::Origin;

use super::{Completion, CompletionKind};
use crate::Snapshot;
use crate::cursor::{Cursor, open_bracket};
use crate::printed_type::PrintedType;
use crate::words::Meaning;

impl Snapshot {
    /// Those of the record's type. Where that is not fully known, all that the file has.
    pub(super) fn field_completions(
        &self,
        cursor: &Cursor,
        record: &[Token],
        typed: Span,
    ) -> Vec<Completion> {
        let root_type = path(record).and_then(|(root, fields)| {
            let (function, decl) = cursor.variable(root)?;
            Some((types::type_of(&self.db, function.function, Origin::Decl(decl)), fields))
        });
        let (known, is_open) = root_type
            .as_ref()
            .and_then(|(root_type, fields)| {
                let field_type = |outer, name: &&str| {
                    Some(record_in(outer)?.0.into_iter().find(|(field, _)| field == name)?.1)
                };
                record_in(fields.iter().try_fold(root_type.as_str(), field_type)?)
            })
            .unwrap_or((Vec::new(), true));
        let mut fields: BTreeMap<&str, &str> = BTreeMap::new();
        if is_open {
            // The half-typed name is a field too, as far as the types can tell.
            let words = self.functions().flat_map(|function| self.words(function));
            let others = words.filter(|word| {
                matches!(word.meaning, Meaning::Field(_)) && word.span.start != typed.start
            });
            fields.extend(others.map(|word| (&self.text()[word.span], "")));
        }
        for (name, own_type) in known {
            if !is_open || fields.contains_key(name) {
                fields.insert(name, own_type);
            }
        }
        fields
            .into_iter()
            .map(|(name, own_type)| Completion::new(CompletionKind::Field, name, own_type))
            .collect()
    }
}

/// The variable that `tokens` end in, and the fields taken from it. Stars, indices and parentheses are passed over.
fn path<'a>(mut tokens: &[Token<'a>]) -> Option<(&'a str, Vec<&'a str>)> {
    let mut fields = Vec::new();
    loop {
        tokens = match tokens {
            [before @ .., last] if last.text == "]" => &before[..open_bracket(before)?.0],
            [before @ .., last] if last.text == ")" => {
                let outside = before[..open_bracket(before)?.0].last();
                if outside
                    .is_some_and(|callee| callee.is_name() || matches!(callee.text, ")" | "]"))
                {
                    return None;
                }
                before
            }
            [before @ .., dot, field] if dot.text == "." => {
                fields.push(field.text);
                before
            }
            _ => {
                fields.reverse();
                return Some((tokens.last()?.text, fields));
            }
        }
    }
}

/// The fields of the record that a type is or leads to, and whether it may have more.
fn record_in(own_type: &str) -> Option<(Vec<(&str, &str)>, bool)> {
    match PrintedType::of(own_type) {
        PrintedType::Pointer(inner) | PrintedType::Array(inner) => record_in(inner),
        PrintedType::Record { fields, is_open } => Some((fields, is_open)),
        _ => None,
    }
}
