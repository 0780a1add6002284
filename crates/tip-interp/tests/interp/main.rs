//! The interpreter, tested through programs.

mod faults;
mod limits;
mod meaning;
mod observing;
mod witnesses;

use tip_interp::{Bodies, IBig, Limits, Outcome, Place, run_on};
use tip_ir::{Dialect, Program};

fn bodies(text: &str) -> Bodies {
    Program::read(text, Dialect::Tip).bodies()
}

fn integers(values: &[i64]) -> Vec<IBig> {
    values.iter().map(|&value| value.into()).collect()
}

fn source_at(bodies: &Bodies, place: &Place) -> String {
    place
        .expr
        .map_or(place.function.to_string(), |expr| bodies[&place.function].ast.print_expr(expr))
}

/// The output, and then `CODE at PLACE: MESSAGE` if the run stopped.
fn transcript(bodies: &Bodies, input: &[i64], limits: &Limits) -> String {
    let Outcome { output, stop } = run_on(bodies, &integers(input), limits);
    let end = stop.map(|stop| {
        format!("{} at {}: {}", stop.reason.code(), source_at(bodies, &stop.place), stop.message)
    });
    output.iter().map(IBig::to_string).chain(end).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn check_in(dialect: Dialect, text: &str, input: &[i64], expected: &str) {
    assert_eq!(
        transcript(&Program::read(text, dialect).bodies(), input, &Limits::default()),
        expected,
        "{text}"
    );
}

#[track_caller]
fn check(text: &str, expected: &str) {
    check_in(Dialect::Tip, text, &[], expected);
}
