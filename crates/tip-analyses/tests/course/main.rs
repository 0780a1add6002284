//! The analyses of the course: worked examples, and properties over generated programs.

mod bit_vectors;
mod contexts;
mod derivation;
mod findings;
mod heap;
mod limits;
mod oracles;
mod parity;
mod printed;
mod properties;
mod recording;
mod registry;
mod sample;
mod tabulation;
mod traces;
mod values;

use expect_test::{Expect, expect};
use tip_analyses::Flow;

use sample::{Sample, flow, settings};

/// Lists the state after each statement, or before it for a backward analysis.
/// `command` is an analysis with its options, such as `sign branches context=call:1`.
#[track_caller]
fn check(command: &str, source: &str, expected: Expect) {
    let (analysis, options) = settings(command);
    expected.assert_eq(&Sample::new(source).listing(
        flow(analysis),
        options,
        analysis.is_backward(),
    ));
}

#[test]
fn the_guides_analysis_works() {
    let source =
        "main(n) { var a, b; a = 2 * n; b = a + 1; while (n) { b = b + a; } return a * b; }";
    let listing =
        Sample::new(source).listing(Flow::of_values::<parity::Parity>(), Default::default(), false);
    expect![[r#"
        var a, b                 {n ↦ ⊤, a ↦ ⊤, b ↦ ⊤}
        a = 2 * n                {n ↦ ⊤, a ↦ even, b ↦ ⊤}
        b = a + 1                {n ↦ ⊤, a ↦ even, b ↦ odd}
        n                        {n ↦ ⊤, a ↦ even, b ↦ odd}
        b = b + a                {n ↦ ⊤, a ↦ even, b ↦ odd}
        return a * b             {n ↦ ⊤, a ↦ even, b ↦ odd}
    "#]]
    .assert_eq(&listing);
}

#[test]
fn the_guide_lists_the_file_that_is_tested() {
    let (guide, file) =
        (include_str!("../../../../docs/adding-an-analysis.md"), include_str!("parity.rs"));
    assert!(guide.replace('\r', "").contains(&format!("```rust\n{}```", file.replace('\r', ""))));
    assert!(file.lines().count() < 80);
}
