//! Runs random programs over a few variables, on states and on concrete points side by side.

use fastrand::Rng;
use tip_domains::{
    Arithmetic, Comparison, Int, Number, Polynomial, Thresholds, ValueDomain, strided_sums,
    vanishing_polynomials,
};

use super::*;
use crate::tuning::Level;

const VARIABLES: usize = 3;
const LEVELS: [Level; 3] = [Level::Basic, Level::Octagons, Level::Polyhedra];

/// Some variables, and some of the points that they stand for.
#[derive(Clone)]
struct Sample {
    numbers: Numbers,
    forms: Vec<Form>,
    points: Vec<Vec<Int>>,
}

/// A state with one symbol, which is within these bounds.
pub(crate) fn one_symbol(low: i64, high: i64) -> (Numbers, Form) {
    let mut numbers = Numbers::new(Tuning::Standard);
    let form = numbers.fresh(Number::range(&low.into(), &high.into()));
    (numbers, form)
}

impl Sample {
    fn new(rng: &mut Rng, tuning: Tuning) -> Self {
        let mut numbers = Numbers::new(tuning);
        let forms = (0..VARIABLES).map(|_| numbers.fresh(Number::top())).collect();
        let point = |_| (0..VARIABLES).map(|_| rng.i64(-4..=6).into()).collect();
        Self { numbers, forms, points: (0..300).map(point).collect() }
    }

    fn of(forms: &[i64]) -> Self {
        let (numbers, points) =
            (Numbers::new(Tuning::Standard), vec![forms.iter().map(|&n| n.into()).collect()]);
        Self { numbers, forms: forms.iter().map(|&n| constant(n)).collect(), points }
    }

    fn operand(&self, rng: &mut Rng) -> (Form, impl Fn(&[Int]) -> Int + use<>) {
        let (at, factor, offset) = (
            rng.usize(..VARIABLES),
            Int::from([0, 1, 1, 1, -1, 2][rng.usize(..6)]),
            rng.i64(-2..=3),
        );
        (self.forms[at].scaled(&factor).plus(offset), move |point: &[Int]| {
            &(&point[at] * &factor) + &offset.into()
        })
    }

    fn run(mut self, rng: &mut Rng) -> Self {
        use {Arithmetic::*, Comparison::*};
        for _ in 0..rng.usize(1..5) {
            let ((a, x), (b, y)) = (self.operand(rng), self.operand(rng));
            let mut next = self.clone();
            if rng.bool() {
                let op = [Lt, Le, Gt, Ge, Eq, Ne][rng.usize(..6)];
                next.points.retain(|point| op.holds(&x(point), &y(point)));
                assert!(next.numbers.assume(&a, op, &b) || next.points.is_empty());
            } else {
                let (op, target) =
                    ([Add, Sub, Add, Mul, Div, Rem][rng.usize(..6)], rng.usize(..VARIABLES));
                next.points.retain_mut(|point| {
                    op.apply(&x(point), &y(point)).map(|n| point[target] = n).is_some()
                });
                let result = next.numbers.apply_for(
                    [Usage::Any, Usage::Equation][rng.usize(..2)],
                    op,
                    &a,
                    &b,
                );
                if op == Mul && rng.bool() {
                    next.numbers.note_product(&a, &b, &result);
                }
                next.forms[target] = result;
            }
            if !next.points.is_empty() {
                self = next;
            }
        }
        self
    }

    fn pairs(&self, other: &Self) -> Pairs {
        let mut pairs = Pairs::new(&self.numbers).with_axes(true);
        for (a, b) in self.forms.iter().zip(&other.forms) {
            pairs.add(&a.clone().into(), &b.clone().into(), Role::Axis);
        }
        pairs
    }

    fn merged(&self, other: &Self, growth: Growth) -> Self {
        self.advised(other, growth, |_, _| {})
    }

    fn advised(
        &self,
        other: &Self,
        growth: Growth,
        advise: impl Fn(&mut Merger, &dyn Fn(&usize) -> Option<[Form; 2]>),
    ) -> Self {
        let mut merger =
            Merger::new([&self.numbers, &other.numbers], self.pairs(other), growth, &[]);
        advise(&mut merger, &|&at| Some([self.forms[at].clone(), other.forms[at].clone()]));
        let forms = self
            .forms
            .iter()
            .zip(&other.forms)
            .map(|(a, b)| merger.express(a, b).unwrap())
            .collect();
        Self { numbers: merger.numbers, forms, points: [&self.points[..], &other.points].concat() }
    }

    fn leq(&self, other: &Self) -> bool {
        let cover = Cover::new(&self.numbers, &other.numbers, self.pairs(other));
        let mut places = self.forms.iter().zip(&other.forms);
        places.all(|(a, b)| cover.covers(&a.clone().into(), &b.clone().into()))
            && cover.covers_numbers()
    }

    fn number(&self, factors: &[i64]) -> Number {
        let sum = self
            .forms
            .iter()
            .zip(factors)
            .fold(constant(0), |sum, (form, &a)| sum.plus_multiple(&a.into(), form));
        self.numbers.number(&sum)
    }

    #[track_caller]
    fn assert_covers(&self, points: &[Vec<Int>], rng: &mut Rng) {
        for _ in 0..12 {
            let factors = [(); VARIABLES].map(|()| rng.i64(-2..=2));
            let number = self.number(&factors);
            for point in points {
                let value = point
                    .iter()
                    .zip(factors)
                    .fold(Int::ZERO, |sum, (x, a)| &sum + &(x * &a.into()));
                assert!(number.contains(&value), "{factors:?} of {point:?} is not in {number}");
            }
        }
    }
}

fn for_each_seed(test: impl Fn(&mut Rng, Sample)) {
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let sample =
            Sample::new(&mut rng, if seed % 4 == 0 { Tuning::Tiny } else { Tuning::Standard })
                .run(&mut rng);
        test(&mut rng, sample);
    }
}

#[test]
fn tests_and_arithmetic_are_sound() {
    for_each_seed(|rng, sample| {
        let sample = sample.run(rng);
        sample.assert_covers(&sample.points, rng);
    });
}

#[test]
fn joins_and_widenings_cover_both_sides() {
    let thresholds = Thresholds::from_iter([Int::ZERO]);
    for_each_seed(|rng, sample| {
        let (left, right) = (sample.clone().run(rng), sample.run(rng));
        let widening = [
            None,
            Some(Widening::Counters),
            Some(Widening::Thresholds(&thresholds)),
            Some(Widening::Final),
        ];
        let merged = left.merged(
            &right,
            Growth { level: LEVELS[rng.usize(..3)], widening: widening[rng.usize(..4)] },
        );
        merged.assert_covers(&merged.points, rng);
    });
}

#[test]
fn the_order_is_reflexive_and_sound() {
    let covered = std::cell::Cell::new(0);
    for_each_seed(|rng, sample| {
        let (left, right) = (sample.clone().run(rng), sample.clone().run(rng));
        let large = sample.merged(&right, Growth::join(Level::Octagons));
        assert!(left.leq(&left));
        if left.leq(&large) {
            covered.set(covered.get() + 1);
            large.assert_covers(&left.points, rng);
        }
    });
    assert!(covered.get() > 20);
}

#[test]
fn the_final_widening_ends() {
    for_each_seed(|rng, mut sample| {
        let (body, growth) =
            (rng.u64(..), Growth { level: Level::Basic, widening: Some(Widening::Final) });
        let is_stable = (0..40).any(|_| {
            let points = sample.points.clone();
            let next = sample.clone().run(&mut Rng::with_seed(body));
            let is_stable = next.leq(&sample);
            sample = Sample { points, ..sample.merged(&next, growth) };
            is_stable
        });
        assert!(is_stable);
    });
}

#[test]
fn a_projection_keeps_what_is_true() {
    for_each_seed(|rng, sample| {
        let mut projection = Projection::new(&sample.numbers, false);
        sample.forms.iter().for_each(|form| projection.add(form));
        projection.finish();
        let forms = sample.forms.iter().map(|form| projection.express(form).unwrap()).collect();
        Sample { numbers: projection.numbers, forms, points: Vec::new() }
            .assert_covers(&sample.points, rng);
    });
}

#[test]
fn each_level_finds_its_kind_of_relation() {
    let join = |level, points: &[[i64; 3]]| {
        points
            .iter()
            .map(|it| Sample::of(it))
            .reduce(|a, b| a.merged(&b, Growth::join(level)))
            .unwrap()
    };
    let line = join(Level::Basic, &[[0, 9, 0], [1, 7, 0]]);
    assert_eq!(line.number(&[2, 1, 0]).to_string(), "9");
    let triangle = [[0, 0, 0], [4, 0, 0], [4, 4, 0]];
    assert_eq!(
        join(Level::Octagons, &triangle).number(&[1, -1, 0]).interval().to_string(),
        "[0, 4]"
    );
    let flat = [[0, 0, 0], [9, 0, 0], [9, 3, 0]];
    assert_eq!(join(Level::Polyhedra, &flat).number(&[1, -3, 0]).interval().to_string(), "[0, 9]");
}

#[test]
fn a_summary_bounds_each_number_that_is_picked_from_it() {
    let (mut numbers, size) = one_symbol(1, 100);
    let index = numbers.fresh(Number::range(&Int::ZERO, &Int::from(100)));
    assert!(numbers.assume(&index, Comparison::Lt, &size));
    let both = numbers.either(&constant(-1).into(), &index.clone().into());
    let [first, second] = [(); 2].map(|()| numbers.pick(&both));
    assert!(numbers.is_below(&first, &size) && !numbers.is_equal(&first, &second));
    assert_eq!(numbers.interval(&first).to_string(), "[-1, 99]");
}

#[test]
fn a_merge_keeps_just_the_guesses_that_hold() {
    let [i, s] = [0, 1].map(Polynomial::variable);
    let guesses = [&s - &(&i * &i), &s - &(&i * &(&i * &i))];
    let merged = |left: &Sample, right: &Sample| {
        let growth = Growth::join(Level::Paths);
        left.advised(right, growth, |merger, forms| merger.add_polynomials(&guesses, forms))
    };
    let holds = |sample: &Sample| {
        guesses
            .each_ref()
            .map(|it| sample.numbers.implies(it, |&at| Some(sample.forms[at].clone())))
    };
    let two = merged(&Sample::of(&[0, 0, 0]), &Sample::of(&[1, 1, 0]));
    let three = merged(&two, &Sample::of(&[3, 9, 0]));
    let four = merged(&three, &Sample::of(&[2, 5, 0]));
    assert_eq!([&two, &three, &four].map(holds), [[true, true], [true, false], [false, false]]);
    assert!(Sample::of(&[3, 9, 0]).leq(&three) && !Sample::of(&[2, 5, 0]).leq(&three));
}

#[test]
fn any_guesses_leave_a_merge_sound() {
    for_each_seed(|rng, sample| {
        let (left, right) = (sample.clone().run(rng), sample.run(rng));
        // Guesses from a few of the points are often true of one side only.
        let few = left.points.iter().step_by(3).chain(right.points.iter().take(rng.usize(..9)));
        let few: Vec<Vec<i64>> =
            few.filter_map(|it| it.iter().map(Int::to_i64).collect()).collect();
        let (zeros, sums) = (vanishing_polynomials(&few, 3, 20), strided_sums(&few));
        let merged = left.advised(&right, Growth::join(Level::Paths), |merger, forms| {
            merger.add_polynomials(&zeros, forms);
            merger.add_congruences(&sums, forms);
        });
        merged.assert_covers(&merged.points, rng);
        for zero in zeros
            .iter()
            .filter(|it| merged.numbers.implies(it, |&at| Some(merged.forms[at].clone())))
        {
            for point in &merged.points {
                let value =
                    zero.substituted(1, |&at| Some((&Form::constant(point[at].clone())).into()));
                assert!(value.unwrap().is_zero(), "{zero:?} at {point:?}");
            }
        }
    });
}

#[test]
fn a_stride_follows_from_a_congruence_and_an_equality() {
    let mut numbers = Numbers::new(Tuning::Standard);
    let [i, r, n, t] = [(); 4].map(|()| numbers.fresh(Number::top()));
    assert!(
        numbers.assume_within(&(&i - &r), &Number::strided(Interval::top(), 6.into(), &Int::ONE))
    );
    assert!(numbers.assume(&i, Comparison::Eq, &n));
    assert_eq!(numbers.number(&(&n - &r).plus_multiple(&9.into(), &t)).stride(), Some((3, 1)));
    assert_eq!(numbers.number(&(&n + &r)).stride(), Some((2, 1)));
}
