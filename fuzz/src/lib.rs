//! What the fuzz targets share: asking a document everything that an editor can.

use tip_analyses::ANALYSES;
use tip_ide::settings::Choices;
use tip_ide::{Diagnostics, Document, Hint, Snapshot};
use tip_syntax::Span;

/// So many offsets of a text are tried.
const PROBES: usize = 4;

pub fn open(text: &str) -> Document {
    Document::new("fuzz.tip", text.into(), Choices::default(), Choices::default())
}

/// A number that any change to the input changes, so that the fuzzer also varies what is chosen by it.
pub fn digest(bytes: &[u8]) -> usize {
    bytes.iter().fold(0usize, |sum, &byte| sum.wrapping_mul(31).wrapping_add(byte.into()))
}

/// Shows one analysis, with options that are chosen by `digest` where it takes them.
pub fn choose(document: &mut Document, mut digest: usize) {
    let mut pick = |values: &[&str]| {
        let value = values[digest % values.len()].to_string();
        digest /= values.len();
        Some(value)
    };
    let choices = [
        ("analysis", pick(&ANALYSES.iter().map(|analysis| analysis.name).collect::<Vec<_>>())),
        ("dialect", pick(&["tip", "tipc", "microc"])),
        ("strict", pick(&["true", "false"])),
        ("branches", pick(&["true", "false"])),
        ("pointers", pick(&["andersen", "steensgaard"])),
        ("context", pick(&["auto", "auto", "insensitive", "call:2", "functional", "object:1"])),
        ("solver", pick(&["worklist", "naive", "round-robin", "propagation", "paths", "datalog"])),
    ];
    for (name, value) in choices {
        _ = document.choose(&[(name.into(), value)]);
    }
}

/// Panics if a span is not a range of the text.
pub fn shown(snapshot: &Snapshot) -> (Diagnostics, Vec<Hint>) {
    let diagnostics = snapshot.diagnostics();
    for found in &diagnostics.list {
        let related = found.related.iter().map(|related| related.span);
        check(snapshot, related.chain([found.span]).chain(found.fix.as_ref().map(|fix| fix.span)));
    }
    (diagnostics, snapshot.hints(0, snapshot.lines().line_count()))
}

pub fn ask_everything(snapshot: &Snapshot, digest: usize) {
    let (text, (mut diagnostics, _)) = (snapshot.text(), shown(snapshot));
    // The search takes many steps, so only some inputs get one.
    if let Some(witnesses) = snapshot.witnesses(&diagnostics).filter(|_| digest.is_multiple_of(16))
    {
        witnesses.search(&mut diagnostics, &|| ());
    }
    _ = (
        snapshot.all_facts(),
        snapshot.all_states(),
        snapshot.all_trace_tables(),
        snapshot.folds(),
    );
    check(snapshot, snapshot.highlights(Span::new(0, text.len())).iter().map(|word| word.span));
    check(snapshot, snapshot.symbols().iter().map(|symbol| symbol.span));
    for function in snapshot.functions() {
        snapshot.lens_titles(&[function]);
        check(
            snapshot,
            snapshot.incoming_calls(function).into_iter().flat_map(|calls| calls.spans),
        );
    }
    for probe in 0..PROBES {
        let offset = (digest >> probe) % (text.len() + 1);
        if text.is_char_boundary(offset) {
            let actions = snapshot
                .quick_fixes(Span::empty(offset))
                .into_iter()
                .chain(snapshot.rewrites(Span::empty(offset)));
            let edits = actions
                .flat_map(|action| action.edits)
                .chain(snapshot.rename(offset, "fresh").unwrap_or_default());
            check(snapshot, edits.map(|edit| edit.span).chain(snapshot.selections(offset)));
            check(snapshot, snapshot.references(offset).into_iter().map(|(span, _)| span));
            check(
                snapshot,
                snapshot
                    .hover(offset)
                    .map(|hover| hover.span)
                    .into_iter()
                    .chain([snapshot.completions(offset).span]),
            );
            snapshot.signature(offset);
        }
    }
}

fn check(snapshot: &Snapshot, spans: impl IntoIterator<Item = Span>) {
    for span in spans {
        assert!(snapshot.text().get(span.range()).is_some(), "{span:?} is no range of the text");
    }
}
