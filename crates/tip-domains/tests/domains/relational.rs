//! The relational domains against sets of concrete points.

use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;
use tip_domains::{
    Constraint, Int, Interval, Lattice, Linear, Relational, Thresholds, ValueDomain,
};

use crate::check;
use crate::laws::{join, lattice_laws, upper_bound_laws, widen_to_fixpoint};
use crate::loops::{Octagons, Polyhedra, in_both_domains};
use crate::notation::{State, show};

in_both_domains!(small_programs_are_covered, wide_programs_are_covered, widening_ends);

type Point = Vec<i64>;

#[derive(Clone, Debug)]
enum Step {
    Assume(Constraint<char>),
    Assign(char, Linear<char>),
    Forget(char),
    Keep(BTreeSet<char>),
    Swap(char, char),
    Expand(char, char),
    Join(Vec<Step>, Vec<Step>),
    Widen(Vec<Step>),
    Meet(Vec<Step>),
}

fn name(index: usize) -> char {
    (b'A' + index as u8) as char
}

fn index(name: char) -> usize {
    name as usize - 'A' as usize
}

fn linear(dimensions: usize, terms: usize, size: i64) -> BoxedStrategy<Linear<char>> {
    let coefficient = prop_oneof![Just(1), Just(-1), -size..=size].prop_map(Int::from);
    (vec(((0..dimensions).prop_map(name), coefficient), 0..=terms), -4..=2i64)
        .prop_map(|(terms, offset)| Linear::new(terms, offset.into()))
        .boxed()
}

fn constraint(expr: BoxedStrategy<Linear<char>>) -> impl Strategy<Value = Constraint<char>> {
    (expr, prop::bool::weighted(0.1))
        .prop_map(|(expr, is_equality)| Constraint { expr, is_equality })
}

fn step(dimensions: usize) -> BoxedStrategy<Step> {
    let (name, expr) = ((0..dimensions).prop_map(name), linear(dimensions, 3, 3));
    let simple = prop_oneof![
        8 => constraint(expr.clone()).prop_map(Step::Assume),
        10 => (name.clone(), expr).prop_map(|(target, value)| Step::Assign(target, value)),
        1 => name.clone().prop_map(Step::Forget),
        1 => vec(name.clone(), 3 * dimensions).prop_map(|it| Step::Keep(BTreeSet::from_iter(it))),
        1 => (name.clone(), name.clone()).prop_map(|(a, b)| Step::Swap(a, b)),
        1 => (name.clone(), name).prop_map(|(a, b)| Step::Expand(a, b)),
    ]
    .boxed();
    let branch = || vec(simple.clone(), 0..dimensions.min(8));
    prop_oneof![
        8 => simple.clone(),
        4 => (branch(), branch()).prop_map(|(a, b)| Step::Join(a, b)),
        1 => branch().prop_map(Step::Widen),
        1 => vec(constraint(linear(dimensions, 2, 2)).prop_map(Step::Assume), 1..3).prop_map(Step::Meet),
    ]
    .boxed()
}

fn value(expr: &Linear<char>, point: &Point) -> Int {
    let products = expr.terms().iter().map(|(d, a)| a * &point[index(*d)].into());
    products.fold(expr.offset().clone(), |sum, product| &sum + &product)
}

fn holds(constraint: &Constraint<char>, point: &Point) -> bool {
    let value = value(&constraint.expr, point);
    value.is_zero() || (value.is_negative() && !constraint.is_equality)
}

fn set(points: &mut [Point], target: char, new: impl Fn(usize, &Point) -> i64) {
    for (number, point) in points.iter_mut().enumerate() {
        point[index(target)] = new(number, point);
    }
}

/// Runs the steps both abstractly and on the points, and checks that the state covers them.
fn execute<S: State>(steps: &[Step], mut state: S, mut points: Vec<Point>) -> (S, Vec<Point>) {
    let arbitrary = |number, _: &Point| number as i64 % 11 - 5;
    for step in steps {
        match step {
            Step::Assume(constraint) => {
                state.assume(constraint);
                points.retain(|point| holds(constraint, point));
            }
            Step::Assign(target, expr) => {
                state.assign(target, expr);
                points.retain(|point| value(expr, point).bits() < 60);
                set(&mut points, *target, |_, point| value(expr, point).to_i64().unwrap());
            }
            Step::Forget(target) => {
                state.forget(target);
                set(&mut points, *target, arbitrary);
            }
            Step::Keep(kept) => {
                let dropped = state.dimensions().into_iter().filter(|d| !kept.contains(d));
                dropped.for_each(|d| set(&mut points, d, arbitrary));
                state.retain(|d| kept.contains(d));
            }
            &Step::Swap(a, b) => {
                state.rename(|&d| {
                    if d == a {
                        b
                    } else if d == b {
                        a
                    } else {
                        d
                    }
                });
                points.iter_mut().for_each(|point| point.swap(index(a), index(b)));
            }
            Step::Expand(from, to) => {
                state.expand(from, to);
                set(&mut points, *to, |_, point| point[index(*from)]);
            }
            Step::Join(left, right) => {
                let (other, more) = execute(right, state.clone(), points.clone());
                (state, points) = execute(left, state, points);
                state.join(&other);
                points.extend(more);
            }
            Step::Widen(body) => {
                let (next, more) = execute(body, state.clone(), points.clone());
                state.widen(&next, &Thresholds::default());
                points.extend(more);
            }
            Step::Meet(assumptions) => {
                let other;
                (other, points) = execute(assumptions, S::top(), points);
                state.meet(&other);
            }
        }
        if points.len() > 80 {
            points = points.into_iter().step_by(3).collect();
        }
        for constraint in state.constraints() {
            assert!(points.iter().all(|point| holds(&constraint, point)), "after {step:?}");
        }
    }
    (state, points)
}

fn within_box<S: State>(dimensions: usize, radius: i64) -> S {
    let mut state = S::top();
    let range = Interval::range(&(-radius).into(), &radius.into());
    (0..dimensions).for_each(|d| state.assume_within(&Linear::variable(name(d)), &range));
    state
}

fn programs_are_covered<S: State>(cases: u32, dimensions: usize, length: usize) {
    let points = vec(vec(-2..=2i64, dimensions), 40);
    let inputs =
        (vec(step(dimensions), 1..length), points, 0..=dimensions, linear(dimensions, 7, 3));
    check(cases, inputs, |(steps, points, bounded, probe)| {
        let (state, points) = execute(&steps, within_box::<S>(bounded, 2), points);
        let bounds = state.bounds(&probe);
        assert!(points.iter().all(|point| bounds.contains(&value(&probe, point))));
        assert!(state.constraints().iter().all(|constraint| state.entails(constraint)));
        for target in state.dimensions() {
            let usable = |d: &char| probe.coefficient(d) != Int::ONE;
            if let Some(expr) = state.definition(&target, usable) {
                assert!(expr.dimensions().all(|d| *d != target && usable(d)));
                assert!(points.iter().all(|at| value(&expr, at) == at[index(target)].into()));
            }
        }
    });
}

fn small_programs_are_covered<S: State>() {
    programs_are_covered::<S>(1500, 4, 10);
}

/// These run into the size caps.
fn wide_programs_are_covered<S: State>() {
    programs_are_covered::<S>(40, 12, 40);
    programs_are_covered::<S>(15, 40, 70);
}

fn widening_ends<S: State>() {
    let run = |steps: &[Step], state: &S| execute(steps, state.clone(), Vec::new()).0;
    check(300, (vec(step(5), 0..5), vec(step(5), 1..5)), |(entry, body)| {
        let entry = run(&entry, &within_box(5, 2));
        widen_to_fixpoint(entry, 50, |state| run(&body, state));
    });
}

fn assuming<S: State>(mut state: S, constraints: &[Constraint<char>]) -> S {
    constraints.iter().for_each(|constraint| state.assume(constraint));
    state
}

fn octagonal() -> impl Strategy<Value = Vec<Constraint<char>>> {
    vec(constraint(linear(3, 2, 1)), 0..7)
}

fn grid() -> Vec<Point> {
    (0..7 * 7 * 7).map(|n| vec![n % 7 - 3, n / 7 % 7 - 3, n / 49 - 3]).collect()
}

fn is_monotone<S: State>(small: &S, large: &S, step: &Step) {
    let after = |state: &S| execute(std::slice::from_ref(step), state.clone(), Vec::new()).0;
    let (small, large) = (after(small), after(large));
    let admits = |state: &S| {
        let constraints = state.constraints();
        move |point: &Point| constraints.iter().all(|constraint| holds(constraint, point))
    };
    assert!(grid().into_iter().filter(admits(&small)).all(|point| admits(&large)(&point)));
}

fn transfer() -> impl Strategy<Value = Step> {
    step(3).prop_filter("a transfer", |it| !matches!(it, Step::Join(..) | Step::Widen(_)))
}

#[test]
fn octagons_form_a_lattice() {
    check(2000, (octagonal(), octagonal(), octagonal()), |(a, b, c)| {
        let [a, b, c] = [a, b, c].map(|it| assuming(Octagons::top(), &it));
        lattice_laws(&a, &b, &c);
    });
}

#[test]
fn octagon_transfers_are_monotone() {
    check(1000, (octagonal(), octagonal(), transfer()), |(a, b, step)| {
        let [a, b] = [a, b].map(|it| assuming(Octagons::top(), &it));
        is_monotone(&a, &join(&a, &b), &step);
    });
}

#[test]
fn octagon_bounds_are_reached_and_descriptions_are_minimal() {
    check(1000, (octagonal(), linear(3, 2, 1)), |(constraints, probe)| {
        let state = assuming(within_box::<Octagons>(3, 3), &constraints);
        let points = grid().into_iter().filter(|at| constraints.iter().all(|it| holds(it, at)));
        let values = points.map(|point| Interval::constant(&value(&probe, &point)));
        assert_eq!(state.bounds(&probe), values.fold(Lattice::bottom(), |a, b| join(&a, &b)));
        is_described_minimally(&state);
    });
}

fn is_described_minimally<S: State>(state: &S) {
    let constraints = state.constraints();
    assert_eq!(show(&assuming(S::top(), &constraints)), show(state));
    for index in 0..constraints.len() {
        let mut others = constraints.clone();
        others.remove(index);
        assert!(assuming(S::top(), &others) != *state, "{}", show(state));
    }
}

/// Rounding makes the order on other polyhedra depend on how they are written down.
fn with_integer_vertices() -> impl Strategy<Value = Polyhedra> {
    vec(vec(-3..=3i64, 3), 0..5).prop_map(|points| {
        points.iter().fold(Lattice::bottom(), |hull: Polyhedra, point| {
            let mut state = Polyhedra::top();
            (0..3).for_each(|d| state.assign(&name(d), &Linear::constant(point[d].into())));
            join(&hull, &state)
        })
    })
}

#[test]
fn polyhedra_with_integer_vertices_form_a_lattice() {
    check(
        1000,
        (vec(with_integer_vertices(), 3), 0..6usize, transfer()),
        |(mut it, open, step)| {
            it[0].forget(&name(open));
            lattice_laws(&it[0], &it[1], &it[2]);
            is_monotone(&it[1], &join(&it[0], &it[1]), &step);
            is_described_minimally(&join(&it[0], &it[1]));
        },
    );
}

#[test]
fn polyhedra_admit_exactly_the_points_assumed() {
    let constraints = || vec(constraint(linear(3, 3, 3)), 0..7);
    check(1000, (constraints(), constraints()), |(constraints, others)| {
        let state = assuming(Polyhedra::top(), &constraints);
        let described = state.constraints();
        let admits = |all: &[Constraint<char>], at: &Point| all.iter().all(|it| holds(it, at));
        assert!(grid().iter().all(|at| admits(&constraints, at) == admits(&described, at)));
        upper_bound_laws(&state, &assuming(Polyhedra::top(), &others));
    });
}
