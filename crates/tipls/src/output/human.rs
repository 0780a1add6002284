//! Diagnostics in the style of rustc.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use tip_ide::text::counted;
use tip_ide::{Checks, Diagnostic, Severity, Snapshot, Stopped};
use tip_syntax::Span;

/// Marks that are closer than this many lines share an excerpt.
const NEAR_LINES: usize = 12;
/// A longer line is not shown, since it could not be read and takes long to lay out.
const MAX_LINE_BYTES: usize = 2000;
const MAX_SHOWN_CALLS: usize = 10;

pub fn diagnostics(snapshot: &Snapshot, path: &str, diagnostics: &[Diagnostic]) -> String {
    let (hints, others): (Vec<_>, Vec<_>) =
        diagnostics.iter().partition(|diagnostic| diagnostic.severity == Severity::Hint);
    let mut out: String =
        others.iter().map(|diagnostic| with_source(snapshot, path, diagnostic)).collect();
    for hint in &hints {
        out += &format!(
            "hint[{}]: {}: {}\n",
            hint.code.name(),
            place(snapshot, path, hint.span),
            hint.message
        );
    }
    out + if hints.is_empty() { "" } else { "\n" }
}

fn place(snapshot: &Snapshot, path: &str, span: Span) -> String {
    let (line, column) = super::json::line_and_column(snapshot, span.start);
    format!("{path}:{line}:{column}")
}

fn with_source(snapshot: &Snapshot, path: &str, diagnostic: &Diagnostic) -> String {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Information | Severity::Hint => Level::INFO,
    };
    let is_numbered = diagnostic.related.len() > 1;
    let label = |(index, related): (usize, &tip_ide::Related)| {
        (
            related.span,
            if is_numbered {
                format!("{}. {}", index + 1, related.message)
            } else {
                related.message.clone()
            },
        )
    };
    let marks = diagnostic.related.iter().enumerate().map(label).collect();
    let mut group = excerpts(
        snapshot,
        path,
        Group::with_title(level.primary_title(&diagnostic.message).id(diagnostic.code.name())),
        diagnostic.span,
        marks,
    );
    if let Some(witness) =
        diagnostic.witness.as_ref().filter(|witness| !witness.is_empty() && path != "-")
    {
        let dialect = snapshot
            .overriding_dialect()
            .map(|dialect| format!(" --dialect {}", dialect.name()))
            .unwrap_or_default();
        group = group.element(
            Level::HELP
                .message(format!("to see it: tipls run{dialect} {path} {}", witness.join(" "))),
        );
    }
    Renderer::styled().render(&[group]) + "\n\n"
}

/// Adds the source around `primary` and the marks, with that around `primary` first.
fn excerpts<'a>(
    snapshot: &Snapshot,
    path: &'a str,
    mut group: Group<'a>,
    primary: Span,
    marks: Vec<(Span, String)>,
) -> Group<'a> {
    let lines = snapshot.lines();
    let mut marks: Vec<_> = marks
        .into_iter()
        .map(|(span, label)| (span, Some(label)))
        .chain([(primary, None)])
        .collect();
    marks.sort();
    let line = |mark: &(Span, _)| lines.line_of(mark.0.start);
    let mut clusters: Vec<_> = marks.chunk_by(|a, b| line(b) - line(a) < NEAR_LINES).collect();
    clusters.sort_by_key(|cluster| cluster.iter().all(|(_, label)| label.is_some()));
    for cluster in clusters {
        let (first, last) = (line(&cluster[0]), line(&cluster[cluster.len() - 1]));
        if (first..=last).any(|line| lines.line_span(line).width() > MAX_LINE_BYTES) {
            let note = |(span, label): &(Span, Option<String>)| {
                format!("{}: {}", place(snapshot, path, *span), label.as_deref().unwrap_or("here"))
            };
            group = group.elements(cluster.iter().map(|mark| Level::NOTE.message(note(mark))));
            continue;
        }
        // Joined anew, so that every kind of line end looks the same.
        let text: Vec<&str> =
            (first..=last).map(|line| &snapshot.text()[lines.line_span(line)]).collect();
        let annotations = cluster.iter().map(|mark| {
            let whole = lines.line_span(line(mark));
            let before: usize = text[..line(mark) - first].iter().map(|line| line.len() + 1).sum();
            let range = before + mark.0.start.min(whole.end) - whole.start
                ..before + mark.0.end.min(whole.end) - whole.start;
            if mark.1.is_some() { AnnotationKind::Context } else { AnnotationKind::Primary }
                .span(range)
                .label(mark.1.clone())
        });
        group = group.element(
            Snippet::source(text.join("\n"))
                .line_start(first + 1)
                .path(path)
                .annotations(annotations),
        );
    }
    group
}

pub fn stopped(snapshot: &Snapshot, path: &str, stopped: &Stopped) -> String {
    let title = Group::with_title(Level::ERROR.primary_title(&stopped.message).id(stopped.code));
    let mut notes: Vec<String> = stopped
        .stack
        .iter()
        .take(MAX_SHOWN_CALLS)
        .map(|call| {
            format!("called from `{}` at {}", call.function, place(snapshot, path, call.span))
        })
        .collect();
    notes.extend(
        (stopped.stack.len() > MAX_SHOWN_CALLS).then(|| {
            format!("and {} more", counted(stopped.stack.len() - MAX_SHOWN_CALLS, "call"))
        }),
    );
    let group = excerpts(snapshot, path, title, stopped.span, Vec::new())
        .elements(notes.into_iter().map(|note| Level::NOTE.message(note)));
    Renderer::styled().render(&[group]) + "\n"
}

/// The closing line.
pub fn summary(checks: Checks, severities: &[Severity], has_static_error: bool) -> String {
    let count = |severity| severities.iter().filter(|&&found| found == severity).count();
    let (warnings, errors) =
        (counted(count(Severity::Warning), "warning"), counted(count(Severity::Error), "error"));
    let total = counted(checks.proved + checks.warnings + checks.errors, "check");
    let caveat = if has_static_error {
        "; nothing is promised for a file with a syntax, name or type error"
    } else {
        ""
    };
    format!("{} of {total} proved, {warnings}, {errors}{caveat}", checks.proved)
}
