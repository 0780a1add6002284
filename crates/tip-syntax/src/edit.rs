//! Changes to a text.

use crate::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

impl Edit {
    pub fn replace(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }

    pub fn insert(at: usize, text: impl Into<String>) -> Self {
        Self::replace(Span::empty(at), text)
    }

    pub fn delete(span: Span) -> Self {
        Self::replace(span, "")
    }

    /// The edits are in order, and do not overlap.
    pub fn apply_all(edits: &[Edit], text: &str) -> String {
        let (mut changed, mut copied) = (String::with_capacity(text.len()), 0);
        for edit in edits {
            changed.extend([&text[copied..edit.span.start], &edit.text]);
            copied = edit.span.end;
        }
        changed + &text[copied..]
    }
}
