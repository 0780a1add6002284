//! The rows of the registry.

use expect_test::expect;
use tip_analyses::{ANALYSES, Analysis, Context, OptionName, Options, Solver};

#[test]
fn a_wrong_option_lists_the_right_ones() {
    let options =
        Options { context: Some(Context::Object(1)), solver: Solver::Naive, ..Options::default() };
    let asked = [
        ("sign", OptionName::Context),
        ("sign", OptionName::Widening),
        ("andersen", OptionName::Solver),
        ("types", OptionName::Branches),
    ];
    let errors = asked.map(|(name, option)| {
        Analysis::named(name).unwrap().accepts(option, &options).unwrap_err()
    });
    expect![[r#"
        `sign` does not take `context=object:1`; its `context` is `none`, `insensitive`, `call:K` or `functional`
        `sign` has no option `widening`; it takes `branches`, `context`, `solver` and `pointers`
        `andersen` does not take `solver=naive`; its `solver` is `worklist` or `datalog`
        `types` has no option `branches`; it takes no options"#]].assert_eq(&errors.join("\n"));
}

#[test]
fn every_diagram_has_one_bottom_and_one_top() {
    for analysis in ANALYSES {
        assert!(std::ptr::eq(Analysis::named(analysis.name).unwrap(), analysis));
        let Some(hasse) = analysis.hasse.map(|draw| draw()) else { continue };
        let (lower, upper): (Vec<_>, Vec<_>) = hasse.edges.iter().copied().unzip();
        for ends in [lower, upper] {
            let missing = (0..hasse.elements.len()).filter(|element| !ends.contains(element));
            assert_eq!(missing.count(), 1, "{}", analysis.name);
        }
    }
}
