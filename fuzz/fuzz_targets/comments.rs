//! Anything after `// tip:` either sets what is shown or gets a diagnostic.
#![no_main]

use tipls_fuzz::{open, shown};

const PROGRAM: &str =
    "f(p) { return *p; }\nmain(n) { var x; while (n > 0) n = f(&n) - 1; return x; }";

libfuzzer_sys::fuzz_target!(|comment: &str| {
    let text = format!(
        "// tip:{}\n{PROGRAM}",
        comment.replace('\n', "\n// tip:").replace('\r', "\r// tip:")
    );
    let document = open(&text);
    let (diagnostics, _) = shown(document.current());
    assert!(!diagnostics.has_static_error());
    let end = text.len() - PROGRAM.len() - 1;
    assert!(text.get(document.current().completions(end).span.range()).is_some());
});
