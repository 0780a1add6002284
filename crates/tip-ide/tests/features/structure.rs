use tip_ide::WordKind;
use tip_syntax::Span;

use crate::{at_cursor, marked, open};

#[test]
fn symbols_are_functions_with_their_variables() {
    let document = open("var x;\nf(a) { var b;\ng() { }");
    let snapshot = document.current();
    let show = |symbol: &tip_ide::FunctionSymbol| {
        let variables: Vec<&str> = symbol.variables.iter().map(|(name, _)| name.as_str()).collect();
        format!("{}{} {variables:?} {}", symbol.name, symbol.detail, &snapshot.text()[symbol.span])
    };
    assert_eq!(
        snapshot.symbols().iter().map(show).collect::<Vec<_>>(),
        [r#"main() ["x"] var x;"#, r#"f(a) ["a", "b"] f(a) { var b;"#, "g() [] g() { }"]
    );
}

#[track_caller]
fn check_folds(text: &str, expected: &[(usize, usize)]) {
    for newline in ["\n", "\r\n", "\r"] {
        let folds = open(&text.replace('\n', newline)).current().folds();
        assert_eq!(
            folds.iter().map(|fold| (fold.first_line, fold.last_line)).collect::<Vec<_>>(),
            expected
        );
    }
}

#[test]
fn folds_blocks_and_comments() {
    check_folds(
        "f(x) {\n  if (x) {\n    x = 1;\n  } else {\n    x = 2;\n  }\n}",
        &[(0, 5), (1, 2), (3, 4)],
    );
    check_folds("// a\n// b\n\n/* c\n*/ var x; // d\n// e", &[(0, 1), (3, 4)]);
    check_folds("f(x) {\n  x = (1;\ng() {\n  g(;\n}", &[(2, 3)]);
}

#[test]
fn a_selection_grows_along_the_tree() {
    let (document, offset) = at_cursor("f(a) { if (a) a = 1 + $0a * 2; } ");
    let snapshot = document.current();
    let steps: Vec<&str> =
        snapshot.selections(offset).into_iter().map(|span| &snapshot.text()[span]).collect();
    let (statement, function) = ("if (a) a = 1 + a * 2;", snapshot.text().trim_end());
    assert_eq!(
        steps,
        ["a", "a * 2", "1 + a * 2", "a = 1 + a * 2;", statement, function, snapshot.text()]
    );
}

#[test]
fn words_are_told_apart() {
    let document =
        open("poly(a) poly { var of; of = poly; return a.b and open() + true + 1 + y; }");
    let snapshot = document.current();
    let mark = |found: tip_ide::Highlight| {
        let mark = match found.kind {
            WordKind::Function => "f:",
            WordKind::Parameter => "p:",
            WordKind::Variable => "v:",
            WordKind::Field => ".",
            WordKind::BuiltinFunction | WordKind::BuiltinValue => "b:",
            WordKind::Keyword | WordKind::Number => "",
        };
        (found.span, mark)
    };
    assert_eq!(
        marked(
            snapshot.text(),
            snapshot.highlights(Span::new(0, snapshot.text().len())).into_iter().map(mark)
        ),
        "‹f:poly›(‹p:a›) ‹poly› { ‹var› ‹v:of›; ‹v:of› = ‹f:poly›; ‹return› ‹p:a›.‹.b› ‹and› ‹b:open›() + ‹b:true› + ‹1› + y; }"
    );
    assert_eq!(snapshot.highlights(Span::new(4, 8)).len(), 1);
}
