//! Splits an edited file by scanning only the functions around the change.
//!
//! A header that begins its line resets all that the scan knows. So the scan can start at one
//! before the change, and stop at the first behind it that was a header before, too.

use super::{Item, Outline, Splitter, split};
use crate::Span;
use crate::edit::common_ends;

impl Outline {
    /// Gives what [`split`] would for `text`, given that this is the outline of `old`.
    pub fn edited(&self, old: &str, text: &str) -> Outline {
        // Any edit below such a comment may close it.
        if self.has_unclosed_comment {
            return split(text);
        }
        let (prefix, suffix) = common_ends(old.as_bytes(), text.as_bytes());
        let (functions, loose) = match self.items.split_last() {
            Some((last, functions)) if last.is_implicit => (functions, &last.pieces[..]),
            _ => (&self.items[..], &[][..]),
        };
        let begins_line = |start: usize| old[..start].ends_with(['\n', '\r']);
        // To recognize a header, the scan may look as far as the name of the next function.
        let settled = functions.partition_point(|item| start_of(item) <= prefix).saturating_sub(2);
        let first = functions[..settled].iter().rposition(|item| begins_line(start_of(item)));
        let from = first.map_or(0, |first| start_of(&functions[first]));

        let mut splitter = Splitter { text, ..Splitter::default() };
        let kept = |span: &Span| span.start < from;
        splitter.functions.extend(functions[..first.unwrap_or(0)].iter().map(named_span));
        splitter.loose.extend(loose.iter().copied().filter(kept));
        splitter.directives.extend(self.directives.iter().copied().filter(kept));

        let mut rest = None;
        splitter.scan(from.saturating_sub(1), |start| {
            let is_behind = start > text.len() - suffix;
            let old_start = is_behind.then(|| start + old.len() - text.len());
            rest = old_start
                .filter(|&start| begins_line(start))
                .and_then(|start| functions.binary_search_by_key(&start, start_of).ok());
            rest.is_some()
        });
        if let Some(rest) = rest {
            let moved = |span: Span| {
                Span::new(span.start + text.len() - old.len(), span.end + text.len() - old.len())
            };
            let is_rest = |span: &&Span| span.start >= start_of(&functions[rest]);
            let functions = functions[rest..].iter().map(named_span);
            splitter.functions.pop();
            splitter.functions.extend(functions.map(|(name, span)| (name, moved(span))));
            splitter.loose.extend(loose.iter().filter(is_rest).map(|&span| moved(span)));
            let directives = self.directives.iter().filter(is_rest);
            splitter.directives.extend(directives.map(|&span| moved(span)));
        }
        splitter.finish()
    }
}

fn start_of(item: &Item) -> usize {
    item.pieces[0].start
}

fn named_span(item: &Item) -> (&str, Span) {
    (item.key.split_once('#').map_or(&item.key, |(name, _)| name), item.pieces[0])
}
