//! The steps by which a selection grows.

use tip_syntax::Span;
use tip_syntax::lexer::{Lexer, TokenKind};

use crate::Snapshot;

/// The protocol nests the steps, and some clients read JSON only 100 levels deep.
const MAX_STEPS: usize = 64;

impl Snapshot {
    /// From the word at an offset to the whole file. Each span is inside the next.
    pub fn selections(&self, offset: usize) -> Vec<Span> {
        let tokens = Lexer::new(self.text()).take_while(|token| token.start <= offset);
        let word = tokens.filter(|token| token.kind != TokenKind::Punctuation).last();
        let mut spans: Vec<Span> = word.map(|word| word.span()).into_iter().collect();
        if let Some(function) = self.function_at(offset) {
            let (item, map) = (function.item, &function.parsed().map);
            let own = item.offset_in_text(offset).unwrap_or_default();
            let nodes = map.exprs.values().chain(map.heads.values()).chain(map.stmts.values());
            spans.extend(nodes.filter(|span| span.touches(own)).map(|&span| item.to_file(span)));
            spans.extend([function.header_span(), function.name_span().to(item.extent())]);
        }
        spans.push(Span::new(0, self.text().len()));
        spans.retain(|span| span.touches(offset) && (span.width() > 0 || self.text().is_empty()));
        spans.sort_by_key(|span| span.width());
        spans.dedup_by(|outer, inner| {
            outer == inner || outer.start > inner.start || outer.end < inner.end
        });
        if spans.len() > MAX_STEPS {
            spans.drain(MAX_STEPS / 2..spans.len() - MAX_STEPS / 2);
        }
        spans
    }
}
