//! Anything after `//?` gets a mark, whatever the analysis.
#![no_main]

use tipls_fuzz::{choose, digest, open, shown};

/// Each line of the input is the answer on one line of this program.
const PROGRAM: &str = "f(p) {\nreturn *p; }\nmain(n) { var x, y;\nx = f(&n) + 1;\nif (x) open();\n\
                       while (n > x + y) n = f(alloc x) - 1;\nreturn x; }";

libfuzzer_sys::fuzz_target!(|answers: &str| {
    let lines = PROGRAM.lines().zip(answers.split(['\n', '\r']).cycle());
    let text: String = lines.map(|(code, answer)| format!("{code} //?{answer}\n")).collect();
    let mut document = open(&format!("// tip: exercise\n{text}"));
    choose(&mut document, digest(answers.as_bytes()));
    let snapshot = document.current();
    assert!(!shown(snapshot).0.has_static_error());
    let graded = snapshot.grade(snapshot);
    assert_eq!((graded.answers.len(), graded.changes.len()), (PROGRAM.lines().count(), 0));
});
