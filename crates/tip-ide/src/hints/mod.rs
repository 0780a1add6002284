//! The values at the ends of lines.

mod facts;
mod states;

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use tip_analyses::Shown;
use tip_syntax::Span;

use self::states::Hinter;
use crate::results::States;
use crate::settings::Settings;
use crate::text::shortened;
use crate::{Located, Snapshot};

/// The states of more contexts are shown as their join.
const MAX_CONTEXTS: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hint {
    /// Starts at 0.
    pub line: usize,
    pub text: String,
    /// The start of the text, if all of it is wider than `hint-width`.
    pub short: Option<String>,
}

/// An entry such as `i ∈ [0, 9]`, and what parts it from the next.
type Piece = (String, &'static str);

impl Snapshot {
    /// The hints of the lines `first..=last`.
    pub fn hints(&self, first: usize, last: usize) -> Vec<Hint> {
        self.hints_with(first, last, |function| self.notices(function))
    }

    /// The same without the analysis's notices, for a view that has a place for those.
    pub fn value_hints(&self, first: usize, last: usize) -> Vec<Hint> {
        self.hints_with(first, last, |_| Vec::new())
    }

    fn hints_with(
        &self,
        first: usize,
        last: usize,
        notices: impl Fn(Located) -> Vec<String>,
    ) -> Vec<Hint> {
        if !self.settings.has_hints() {
            return Vec::new();
        }
        if self.settings.is_exercise {
            return self.verdict_hints(first, last);
        }
        let range = self.lines.line_span(first).to(self.lines.line_span(last.max(first)));
        let (labels, mut lines) = (self.labels(), BTreeMap::<usize, Vec<Vec<Piece>>>::new());
        for function in self.functions_in(range) {
            let is_shown = |(_, span): &(_, Span)| range.touches(span.end) && span.width() > 0;
            let nodes: Vec<_> = function.nodes().filter(is_shown).collect();
            let mut add = |span: Span, pieces: Vec<Piece>| {
                let line = lines.entry(self.lines.line_of(span.end)).or_default();
                line.extend(Some(pieces).filter(|it| !it.is_empty() && line.last() != Some(it)));
            };
            if let Some(states) = &self.states(function) {
                let hinter =
                    Hinter { snapshot: self, function, states, labels: &labels, context: None };
                // The checker chooses its contexts by itself, and hover lists them.
                let contexts = match states {
                    States::Checker(view) => {
                        view.prepare(nodes.iter().map(|&(node, _)| node));
                        Vec::new()
                    }
                    States::Course(view) => view.contexts(&labels),
                };
                for (node, span) in nodes {
                    add(
                        span,
                        by_context(&contexts, |context| Hinter { context, ..hinter }.hint(node)),
                    );
                }
            } else {
                let (contexts, facts): (Vec<_>, Vec<_>) =
                    self.facts_by_context(function, &labels).into_iter().unzip();
                let facts: Vec<FxHashMap<String, Shown>> =
                    facts.into_iter().map(FxHashMap::from_iter).collect();
                let joined = FxHashMap::from_iter(self.facts(function, &labels));
                for (node, span) in nodes {
                    let entries = |context: Option<usize>| {
                        self.facts_at(function, node, context.map_or(&joined, |it| &facts[it]))
                    };
                    add(span, by_context(&contexts, entries));
                }
            }
            let start = function.name_span();
            if range.touches(start.end) {
                for notice in notices(function) {
                    add(start, vec![(format!("note: {notice}"), "; ")]);
                }
            }
        }
        let lines = lines.into_iter().filter(|(_, nodes)| !nodes.is_empty());
        lines.map(|(line, nodes)| Hint::new(line, &nodes.concat(), &self.settings)).collect()
    }
}

fn listed(entries: Vec<String>, end: &'static str) -> Vec<Piece> {
    let ends = (1..entries.len()).map(|_| ", ").chain([end]);
    entries.into_iter().zip(ends).collect()
}

/// Such as `[main@8] r: - | [main@9] r: +`. What holds in every context has no mark.
/// `entries` gives those of one context, or those of their join.
fn by_context(contexts: &[String], entries: impl Fn(Option<usize>) -> Vec<String>) -> Vec<Piece> {
    let mut cases = Vec::<(Vec<String>, Vec<String>)>::new();
    match contexts.len() {
        0 | 1 => return listed(entries(None), "; "),
        count if count > MAX_CONTEXTS => {
            cases.push((vec![format!("join of {count} contexts")], entries(None)))
        }
        count => {
            for (context, name) in contexts.iter().enumerate() {
                let entries = entries(Some(context));
                let name = context_name(name).into();
                match cases.iter_mut().find(|(_, known)| *known == entries) {
                    Some((names, _)) => names.push(name),
                    None => cases.push((vec![name], entries)),
                }
            }
            if cases[0].0.len() == count {
                return listed(cases.remove(0).1, "; ");
            }
        }
    }
    cases.retain(|(_, entries)| !entries.is_empty());
    let ends = (1..cases.len()).map(|_| " | ").chain(["; "]);
    let marked = |((names, mut entries), end): ((Vec<String>, Vec<String>), _)| {
        entries[0] = format!("[{}] {}", names.join(" or "), entries[0]);
        listed(entries, end)
    };
    cases.into_iter().zip(ends).flat_map(marked).collect()
}

/// Without the braces of a functional context, as the mark has brackets of its own.
pub fn context_name(name: &str) -> &str {
    let inside = name.strip_prefix('{').and_then(|it| it.strip_suffix('}'));
    inside.filter(|it| !it.is_empty()).unwrap_or(name)
}

impl Hint {
    /// It is cut between two entries, since half an interval says nothing.
    fn new(line: usize, pieces: &[Piece], settings: &Settings) -> Self {
        let (width, ellipsis) = (settings.hint_width, settings.spelled("…"));
        let (mut text, mut short) = (String::new(), None);
        for (entry, separator) in pieces {
            text = text + &settings.spelled(entry) + separator;
            if text.chars().count() + ellipsis.chars().count() <= width {
                short = Some(text.clone() + &ellipsis);
            }
        }
        text.truncate(text.len() - pieces.last().map_or(0, |(_, separator)| separator.len()));
        let is_too_long = width > 0 && text.chars().count() > width;
        let start = || shortened(&text, width.max(ellipsis.chars().count()), &ellipsis);
        let short = is_too_long.then(|| short.unwrap_or_else(start));
        Self { line, text, short }
    }
}
