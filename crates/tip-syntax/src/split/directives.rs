//! Finds `// tip:` comments, and the code that each speaks of.

use crate::Span;
use crate::lexer::{Lexer, Token};

/// What follows `tip:`.
pub(super) fn directive(comment: &Token) -> Option<Span> {
    let rest = comment.text.strip_prefix("//")?.trim_start().strip_prefix("tip:")?;
    let end = comment.span().end;
    Some(Span::new(end - rest.len(), end))
}

/// For each directive, where the first code is on its own line or below. Failing that, where it is itself.
pub fn code_meant(text: &str, directives: &[Span]) -> impl Iterator<Item = usize> {
    let mut last = None;
    directives.iter().map(move |directive| {
        let start = text[..directive.start].rfind(['\r', '\n']).map_or(0, |at| at + 1);
        // A run of comments is crossed only once.
        let code = last.filter(|&code| code >= start).unwrap_or_else(|| {
            Lexer::new(&text[start..]).code().next().map_or(text.len(), |token| start + token.start)
        });
        last = Some(code);
        if code < text.len() { code } else { directive.start }
    })
}
