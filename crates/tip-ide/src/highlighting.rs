//! What kind of thing each word is, which a grammar alone cannot tell.

use tip_syntax::Span;

use crate::words::{Access, Meaning};
use crate::{Located, Snapshot};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordKind {
    Function,
    Parameter,
    Variable,
    Field,
    BuiltinFunction,
    BuiltinValue,
    Keyword,
    Number,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Highlight {
    /// On one line.
    pub span: Span,
    pub kind: WordKind,
    pub access: Access,
}

impl Snapshot {
    /// The words that overlap `range`, in source order.
    pub fn highlights(&self, range: Span) -> Vec<Highlight> {
        let mut found = Vec::new();
        for function in self.functions_in(range) {
            let words = self.words(function).into_iter();
            let inside =
                words.filter(|word| word.span.start < range.end && range.start < word.span.end);
            found.extend(inside.filter_map(|word| {
                Some(Highlight {
                    span: word.span,
                    kind: kind_of(function, &word.meaning)?,
                    access: word.access,
                })
            }));
        }
        found.sort_by_key(|highlight| highlight.span);
        found
    }
}

fn kind_of(function: Located, meaning: &Meaning) -> Option<WordKind> {
    Some(match meaning {
        Meaning::Variable(decl) if function.ast().params.last() >= Some(decl) => {
            WordKind::Parameter
        }
        Meaning::Variable(_) => WordKind::Variable,
        Meaning::Function(_) => WordKind::Function,
        Meaning::Field(_) => WordKind::Field,
        Meaning::Builtin(builtin) if builtin.arity().is_some() => WordKind::BuiltinFunction,
        Meaning::Builtin(_) => WordKind::BuiltinValue,
        Meaning::Keyword => WordKind::Keyword,
        Meaning::Number => WordKind::Number,
        Meaning::Undeclared => return None,
    })
}
