//! Promises that hold for any program, tested on generated ones.

use std::collections::BTreeMap;

use tip_generator::{Config, Dialect, seeds};
use tip_ide::{Action, Document, Snapshot};
use tip_interp::{Bodies, IBig, Limits, Reason, run_on};
use tip_ir::{Fault, Program};
use tip_syntax::lexer::Lexer;
use tip_syntax::{Edit, Span};

use crate::formatting::formatted;
use crate::open;

fn generated(seed: u64, statements: usize) -> String {
    let (dialect, comment) =
        [(Dialect::Tip, ""), (Dialect::Tipc, "// tip: dialect=tipc\n")][seed as usize % 2];
    tip_generator::program(
        seed,
        &Config { dialect, statements, mistakes: 10 + seed as u32 % 5 * 10, ..Config::default() },
    ) + comment
}

/// How a run without a fault ends, with its output.
fn run(bodies: &Bodies, seed: u64, steps: u64) -> Option<(Vec<IBig>, Option<Reason>)> {
    let input: Vec<IBig> = tip_generator::inputs(seed).into_iter().map(IBig::from).collect();
    let outcome = run_on(bodies, &input, &Limits { steps: Some(steps), ..Limits::default() });
    let reason = outcome.stop.map(|stop| stop.reason);
    matches!(reason, None | Some(Reason::Error | Reason::Fault(Fault::Assertion)))
        .then_some((outcome.output, reason))
}

fn all_actions(snapshot: &Snapshot) -> Vec<Action> {
    let mut actions: Vec<Action> = Vec::new();
    let places = snapshot.diagnostics().list.into_iter().map(|found| found.span);
    let fixes = places.flat_map(|span| snapshot.quick_fixes(span));
    let words = snapshot.highlights(Span::new(0, snapshot.text().len())).into_iter();
    let rewrites =
        words.step_by(3).flat_map(|word| snapshot.rewrites(Span::empty(word.span.start)));
    for action in fixes.chain(rewrites) {
        if actions.iter().all(|known| known.edits != action.edits) {
            actions.push(action);
        }
    }
    actions
}

#[test]
#[ignore = "slow"]
fn actions_keep_fault_free_runs() {
    let mut compared = BTreeMap::<String, usize>::new();
    for seed in seeds(50) {
        // Few generated programs lack an initialization, and still run.
        let text = generated(seed, 24).replacen(
            "main() {",
            "main() {\n  var late;\n  if (input == 3) output late;",
            1,
        );
        let document = open(&text);
        let snapshot = document.current();
        let runs: Vec<_> = (0..6)
            .filter_map(|input| Some((input, run(&snapshot.bodies(), input, 20_000)?)))
            .collect();
        for action in all_actions(snapshot) {
            let changed = Edit::apply_all(&action.edits, &text);
            let context = format!("seed {seed}: {} turns\n{text}\ninto\n{changed}", action.title);
            let program = Program::read(&changed, snapshot.dialect());
            assert!(
                program.functions.values().all(|function| !function.body.has_errors()),
                "{context}"
            );
            assert_eq!(tip_types::Typing::of(&program).errors(), [], "{context}");
            for (input, before) in &runs {
                assert_eq!(
                    run(&program.bodies(), *input, 2_000_000).as_ref(),
                    Some(before),
                    "{context}"
                );
            }
            *compared.entry(action.title.split(" `").next().unwrap().into()).or_default() +=
                runs.len();
        }
    }
    compared.retain(|_, runs| *runs > 0);
    let kinds = [
        "Allow",
        "Assert that",
        "Check that",
        "Fold",
        "Initialize",
        "Normalize",
        "Remove the assignment to",
        "Remove the variable",
    ];
    assert_eq!(compared.keys().collect::<Vec<_>>(), kinds);
}

#[test]
fn renaming_keeps_every_run() {
    for seed in seeds(20) {
        let document = open(&generated(seed, 24));
        let snapshot = document.current();
        for word in snapshot.highlights(Span::new(0, snapshot.text().len())).iter().step_by(13) {
            let Ok(edits) = snapshot.rename(word.span.start, "größe") else { continue };
            let changed = Edit::apply_all(&edits, snapshot.text());
            let bodies = Program::read(&changed, snapshot.dialect()).bodies();
            assert!(bodies.values().all(|body| !body.has_errors()), "seed {seed}:\n{changed}");
            assert_eq!(
                run(&bodies, seed, 20_000),
                run(&snapshot.bodies(), seed, 20_000),
                "seed {seed}"
            );
        }
    }
}

#[test]
#[ignore = "slow"]
fn formatting_takes_any_layout_and_is_idempotent() {
    const SPACES: [&str; 11] = [
        "\n",
        "\n\n\n",
        " /* é */ ",
        " // a \n",
        "\n// b\n",
        "\n/* c\n */ ",
        "\t",
        "\r\n",
        "\n\n/* d */\n\n",
        " // tip: allow assertion\n",
        "\n// tip: allow assertion\n",
    ];
    for seed in seeds(100) {
        let plain = generated(seed, 16);
        let mut random = fastrand::Rng::with_seed(seed);
        let mut space = || *SPACES.get(random.usize(..4 * SPACES.len())).unwrap_or(&" ");
        let text: String = Lexer::new(&plain).flat_map(|token| [token.text, space()]).collect();
        let once =
            formatted(&text).unwrap_or_else(|reason| panic!("seed {seed}: {reason}\n{text}"));
        assert_eq!(formatted(&once).as_ref(), Ok(&once), "seed {seed}");
        let tokens = |text| Lexer::new(text).map(|token| token.text.trim_end()).collect::<Vec<_>>();
        assert_eq!(tokens(&once), tokens(&text), "seed {seed}");
        let codes = |text| {
            open(text)
                .current()
                .diagnostics()
                .list
                .iter()
                .map(|found| found.code)
                .collect::<Vec<_>>()
        };
        assert_eq!(codes(&once), codes(&text), "seed {seed}");
    }
}

#[test]
fn broken_text_gives_only_spans_inside_it() {
    for seed in seeds(15) {
        let newline = ["\n", "\r\n", "\r"][seed as usize % 3];
        let mut text =
            generated(seed, 10).replace('\n', newline).replace("main()", "main(/* 😀 */é)");
        for round in 0..3 {
            text = tip_generator::edit(seed * 3 + round, &text);
            check_spans(&open(&text));
        }
    }
}

fn check_spans(document: &Document) {
    let (snapshot, text) = (document.current(), document.current().text());
    let is_position = |at: usize| {
        text.is_char_boundary(at) && !(text[..at].ends_with('\r') && text[at..].starts_with('\n'))
    };
    let check = |span: Span| {
        assert!(
            span.start <= span.end && is_position(span.start) && is_position(span.end),
            "{span:?} in\n{text}"
        )
    };
    let check_edits = |edits: Vec<Edit>| {
        edits.iter().for_each(|edit| check(edit.span));
        assert!(
            edits.is_sorted_by(|one, next| one.span.end <= next.span.start),
            "{edits:?} in\n{text}"
        );
    };
    let check_nested = |inner: Span, outer: Span| {
        assert!(
            outer.touches(inner.start) && outer.touches(inner.end),
            "{inner:?} in {outer:?} in\n{text}"
        );
        check(outer);
    };
    check_edits(snapshot.format("\t").unwrap_or_default());
    snapshot.highlights(Span::new(0, text.len())).iter().for_each(|word| check(word.span));
    assert!(snapshot.folds().iter().all(|fold| fold.last_line < snapshot.lines().line_count()));
    for symbol in snapshot.symbols() {
        check_nested(symbol.name_span, symbol.span);
        symbol.variables.iter().for_each(|(_, span)| check_nested(*span, symbol.span));
    }
    for function in snapshot.functions() {
        assert_eq!(snapshot.lens_titles(&[function]).len(), 1);
        let calls =
            snapshot.incoming_calls(function).into_iter().chain(snapshot.outgoing_calls(function));
        calls.flat_map(|calls| calls.spans).for_each(check);
    }
    for offset in (0..text.len()).step_by(11).chain([text.len()]).filter(|&at| is_position(at)) {
        snapshot.definitions(offset).into_iter().for_each(check);
        snapshot.references(offset).into_iter().for_each(|(span, _)| check(span));
        snapshot.prepare_rename(offset).into_iter().for_each(check);
        check_edits(snapshot.rename(offset, "fresh").unwrap_or_default());
        check(snapshot.completions(offset).span);
        if let Some(signature) = snapshot.signature(offset) {
            assert!(
                signature.params.iter().all(|span| signature.label.get(span.range()).is_some())
            );
        }
        let steps = snapshot.selections(offset);
        check_nested(Span::empty(offset), steps[0]);
        steps.windows(2).for_each(|pair| check_nested(pair[0], pair[1]));
        let range = Span::empty(offset);
        snapshot
            .quick_fixes(range)
            .into_iter()
            .chain(snapshot.rewrites(range))
            .for_each(|action| check_edits(action.edits));
    }
}

#[test]
fn a_mistyped_keyword_of_another_length_keeps_its_statement_whole() {
    let text = "main() { vÆar x; outputt x; }";
    check_spans(&open(text));
    let steps = open(text).current().selections(text.find('x').unwrap());
    assert_eq!(&text[steps[1]], "vÆar x;");
}
