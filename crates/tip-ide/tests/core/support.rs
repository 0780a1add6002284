pub use tip_generator::seeds;
use tip_generator::{Config, Dialect};
use tip_ide::settings::Choices;
use tip_ide::{Document, Severity};

pub fn open(text: &str) -> Document {
    Document::new("test.tip", text.into(), Choices::default(), Choices::default())
}

/// Every other program is in the tipc dialect. Most are short, since many programs find more than long ones.
pub fn generated(seed: u64) -> String {
    let (dialect, comment) = if seed.is_multiple_of(2) {
        (Dialect::Tip, "")
    } else {
        (Dialect::Tipc, "// tip: dialect=tipc\n")
    };
    let (statements, functions) = if seed % 32 < 2 { (36, 3) } else { (7, 2) };
    tip_generator::program(seed, &Config { dialect, statements, functions, ..Config::default() })
        + comment
}

/// A line that ends in `// error null-dereference` must get just that. Any other must get nothing above a hint.
#[track_caller]
pub fn check(text: &str) {
    let found = {
        let document = open(text);
        let snapshot = document.current();
        let diagnostics = snapshot
            .diagnostics()
            .list
            .into_iter()
            .filter(|diagnostic| diagnostic.severity != Severity::Hint);
        let describe = |found: tip_ide::Diagnostic| {
            (
                snapshot.line_number(found.span),
                format!("{} {}", found.severity.name(), found.code.name()),
            )
        };
        diagnostics.map(describe).collect::<Vec<_>>()
    };
    let is_mark = |mark: &&str| {
        ["error ", "warning ", "information "].iter().any(|severity| mark.starts_with(severity))
    };
    let marks = text.lines().zip(1..).flat_map(|(line, number)| {
        line.split("// ").skip(1).filter(is_mark).map(move |mark| (number, mark.trim().to_string()))
    });
    assert_eq!(found, marks.collect::<Vec<_>>(), "in\n{text}");
}

/// Checks the safe program, and then the one in which `right` has become `wrong`, which brings its marks along.
#[track_caller]
pub fn check_pair(safe: &str, right: &str, wrong: &str) {
    assert!(safe.contains(right));
    check(safe);
    check(&safe.replacen(right, wrong, 1));
}
