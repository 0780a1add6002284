//! The deepest programs need no large stack.

use tip_analyses::{ANALYSES, Kind};
use tip_interp::{Limits, run_on};
use tip_syntax::{MAX_NESTING, Span};

use crate::open;

/// A recursion that does not ask for room overflows this long before the end of a chain.
const STACK_BYTES: usize = 320 << 10;
const LINKS: usize = 4_000;

/// Runs, formats, rewrites and analyses a program, which must give `result` for the input 1.
#[track_caller]
fn check(text: &str, result: usize) {
    let work = || {
        let mut document = open(text);
        let snapshot = document.current();
        assert_eq!(snapshot.source_errors(), []);
        let outcome = run_on(&snapshot.bodies(), &[1.into()], &Limits::default());
        assert_eq!((outcome.output, outcome.stop), (vec![result.into()], None));
        snapshot.format("").unwrap();
        snapshot.rewrites(snapshot.function("main").unwrap().name_span());
        for analysis in ANALYSES.iter().filter(|it| !matches!(it.kind, Kind::Checker)) {
            document.choose(&[("analysis".into(), Some(analysis.name.into()))]).unwrap();
            let snapshot = document.current();
            let main = snapshot.function("main").unwrap();
            let has_states = snapshot.states(main).is_some();
            assert!(has_states || snapshot.all_facts().is_some(), "{}", analysis.name);
        }
        let end = text.rfind('}').unwrap();
        document.replace(Span::empty(end), " x = ");
        assert_eq!(document.current().source_errors().len(), 1);
    };
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
    std::thread::scope(|scope| thread.spawn_scoped(scope, work).unwrap().join().unwrap());
}

#[test]
fn chains_of_operators() {
    check(&format!("main(x) {{ return x{}; }}", " + x".repeat(LINKS)), LINKS + 1);
    check(&format!("main(x) {{ assert x{}; return 2; }}", " and x".repeat(LINKS)), 2);
    check(&format!("main(x) {{ if (x{}) return 2; }}", " && 1".repeat(LINKS)), 2);
}

#[test]
fn chains_of_pointers() {
    let moves = " + 0".repeat(LINKS);
    check(&format!("main(x) {{ var p; p = malloc(1); p = p{moves}; *p = 2; return *p; }}"), 2);
}

#[test]
fn chains_of_statements() {
    check(&format!("main(x) {{ {}return 2; }}", "if (0) {} else ".repeat(LINKS)), 2);
}

#[test]
fn chains_of_calls() {
    let calls: String =
        (0..LINKS).map(|n| format!("f{n}() {{ return f{}(); }}\n", n + 1)).collect();
    check(&format!("{calls}f{LINKS}() {{ return 2; }} main(x) {{ return f0(); }}"), 2);
}

#[test]
fn nesting() {
    let [blocks, ends] = ["if (x) {", "}"].map(|part| part.repeat(MAX_NESTING));
    check(&format!("main(x) {{ {blocks}return 2;{ends} }}"), 2);
    let [records, ends] = ["{f: ", "}"].map(|part| part.repeat(MAX_NESTING));
    let fields = ".f".repeat(MAX_NESTING);
    check(&format!("main(x) {{ var r; r = {records}2{ends}; return r{fields}; }}"), 2);
}
