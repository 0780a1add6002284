//! Seeded property tests and worked examples for every domain.

mod caps;
mod combinators;
mod int;
mod laws;
mod loops;
mod notation;
mod polynomials;
mod relational;
mod shared_map;
mod simplex;
mod values;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// Runs `test` on generated inputs, the same ones each time.
fn check<S: Strategy>(cases: u32, inputs: S, test: impl Fn(S::Value)) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    let result = TestRunner::new(config).run(&inputs, |input| {
        test(input);
        Ok(())
    });
    if let Err(failure) = result {
        panic!("{failure}");
    }
}
