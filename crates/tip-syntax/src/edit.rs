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

/// How many bytes are the same at the start, and how many of the others at the end.
pub(crate) fn common_ends(old: &[u8], new: &[u8]) -> (usize, usize) {
    /// Slices compare many bytes at a time.
    const STRIDE: usize = 512;
    let strides = old.chunks_exact(STRIDE).zip(new.chunks_exact(STRIDE));
    let skipped = STRIDE * strides.take_while(|(a, b)| a == b).count();
    let bytes = old[skipped..].iter().zip(&new[skipped..]);
    let prefix = skipped + bytes.take_while(|(a, b)| a == b).count();

    let (old, new) = (&old[prefix..], &new[prefix..]);
    let strides = old.rchunks_exact(STRIDE).zip(new.rchunks_exact(STRIDE));
    let skipped = STRIDE * strides.take_while(|(a, b)| a == b).count();
    let bytes = old.iter().rev().zip(new.iter().rev()).skip(skipped);
    (prefix, skipped + bytes.take_while(|(a, b)| a == b).count())
}
