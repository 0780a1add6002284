//! The domains of one integer, against concrete values.

use std::fmt::{self, Debug};

use Arithmetic::{Add, Div, Mul, Rem, Sub};
use Comparison::{Eq, Ge, Gt, Le, Lt, Ne};
use proptest::collection::vec;
use proptest::prelude::*;
use tip_domains::*;

use crate::check;
use crate::int::any_int;
use crate::laws::{join, lattice_laws, thresholds, upper_bound_laws, widen_to_fixpoint};

const ARITHMETIC: [Arithmetic; 5] = [Add, Sub, Mul, Div, Rem];
const COMPARISONS: [Comparison; 6] = [Lt, Le, Gt, Ge, Eq, Ne];

fn of<V: ValueDomain>(values: &[i32]) -> V {
    values.iter().fold(V::bottom(), |all, &n| all.joined(&V::constant(&n.into())))
}

fn truth(op: Comparison, a: &Int, b: &Int) -> Int {
    i32::from(op.holds(a, b)).into()
}

/// An abstract value and some of its members. Every third is widened, to get infinite ones.
fn sample<V: ValueDomain + Debug>(
    member: impl Strategy<Value = Int>,
) -> impl Strategy<Value = (V, Vec<Int>)> {
    (vec(member, 0..4), 0..3).prop_map(|(members, mode)| {
        let mut value = V::bottom();
        for n in &members {
            match mode {
                0 => value.widen(&V::constant(n), &Thresholds::default()),
                _ => value.join(&V::constant(n)),
            }
        }
        (value, members)
    })
}

fn is_sound<V: ValueDomain + Debug>((a, xs): &(V, Vec<Int>), (b, ys): &(V, Vec<Int>)) {
    for (x, y) in xs.iter().flat_map(|x| ys.iter().map(move |y| (x, y))) {
        assert!(a.contains(x) && (x > y || V::range(x, y).contains(y)));
        assert!(!b.contains(x) || a.clone().met(b).contains(x));
        for op in ARITHMETIC {
            assert!(op.apply(x, y).is_none_or(|n| V::arithmetic(op, a, b).contains(&n)), "{op:?}");
        }
        for op in COMPARISONS {
            assert!(V::compare(op, a, b).contains(&truth(op, x, y)), "{op:?}");
            assert!(!op.holds(x, y) || V::refine(op, a, b).contains(x), "{op:?}");
            assert_eq!(op.holds(x, y), op.flipped().holds(y, x));
            assert_ne!(op.holds(x, y), op.negated().holds(x, y));
        }
    }
}

fn is_monotone<V: ValueDomain + Debug>(a: &V, b: &V, c: &V) {
    let larger = join(a, c);
    for (x, y) in [(&larger, b), (a, &join(b, c))] {
        for op in ARITHMETIC {
            assert!(V::arithmetic(op, a, b).leq(&V::arithmetic(op, x, y)), "{op:?}");
        }
        for op in COMPARISONS {
            assert!(V::compare(op, a, b).leq(&V::compare(op, x, y)), "{op:?}");
            assert!(V::refine(op, a, b).leq(&V::refine(op, x, y)), "{op:?}");
            assert!(V::refine(op, a, b).leq(a), "{op:?}");
        }
    }
}

fn is_value_domain<V: ValueDomain + Debug>() {
    let small = || sample::<V>((-9..=9).prop_map(|n: i32| n.into()));
    check(10_000, (small(), small(), small()), |(a, b, (c, _))| {
        let everything = |value: &V| {
            let members = (-12..=12).map(Int::from).filter(|n| value.contains(n));
            (value.clone(), members.step_by(3).collect())
        };
        is_sound(&a, &b);
        is_sound(&everything(&a.0), &b);
        let (a, b) = (a.0, b.0);
        lattice_laws(&a, &b, &c);
        assert_eq!(c.leq(&a) && c.leq(&b), c.leq(&a.clone().met(&b)));
        assert!(a.leq(&V::top()));
        is_monotone(&a, &b, &c);
        for op in ARITHMETIC {
            widen_to_fixpoint(a.clone(), 20, |x| V::arithmetic(op, x, &b).joined(&c));
        }
    });
    check(2000, (sample::<V>(any_int()), sample::<V>(any_int())), |(a, b)| {
        is_sound(&a, &b);
        upper_bound_laws(&a.0, &b.0);
    });
    let huge = (0..100).fold(of::<V>(&[3]), |n, _| V::arithmetic(Mul, &n, &n));
    assert!(!huge.is_bottom() && huge.to_string().len() < 1300);
}

#[test]
fn signs() {
    is_value_domain::<Sign>();
    is_value_domain::<ExtendedSign>();
}

#[test]
fn constants() {
    is_value_domain::<Constant>();
    assert_eq!(Constant::arithmetic(Mul, &of(&[0]), &Flat::Top).to_string(), "⊤");
    assert_eq!(Constant::arithmetic(Div, &of(&[1]), &of(&[0])).to_string(), "⊥");
    assert_eq!(Constant::compare(Lt, &of(&[1]), &of(&[2])).to_string(), "1");
}

#[test]
fn intervals() {
    is_value_domain::<Interval>();
    let result = |op, a: &[i32], b: &[i32]| Interval::arithmetic(op, &of(a), &of(b)).to_string();
    assert_eq!(result(Mul, &[-2, 3], &[-5, 4]), "[-15, 12]");
    assert_eq!(result(Div, &[7, 20], &[0, 3]), "[2, 20]");
    assert_eq!(result(Div, &[7], &[0]), "⊥");
    assert_eq!(result(Rem, &[-7], &[3]), "[-1, -1]");
    assert_eq!(result(Rem, &[2, 4], &[5, 9]), "[2, 4]");
    assert_eq!(result(Rem, &[-3, 40], &[-8, 5]), "[-3, 7]");
    let mut widened = of::<Interval>(&[2]);
    widened.widen(&of(&[-8, 3]), &thresholds());
    assert_eq!(widened.to_string(), "[-∞, 5]");
}

#[test]
fn numbers() {
    is_value_domain::<Number>();
    let n = |value| of::<Number>(&[value]);
    let evens = widen_to_fixpoint(n(0), 9, |i| Number::arithmetic(Add, i, &n(2)));
    assert_eq!(Number::refine(Lt, &evens, &n(10)).to_string(), "[0, 8], ≡ 0 (mod 2)");
    let odd = Number::arithmetic(Add, &Number::arithmetic(Mul, &n(2), &Number::top()), &n(1));
    assert!(Number::arithmetic(Rem, &odd, &n(2)).excludes_zero());
    let nonzero = Number::refine(Ne, &Number::top(), &n(0));
    assert_eq!(Number::arithmetic(Mul, &nonzero, &nonzero).to_string(), "[-∞, +∞], ≠ 0");
    assert!(Number::arithmetic(Div, &nonzero, &of(&[-1, 1])).excludes_zero());
    assert!(!Number::arithmetic(Div, &nonzero, &n(2)).excludes_zero());
    assert_eq!(of::<Number>(&[1, 4, 100]).met(&of(&[2, 7, 102])).stride(), Some((15, 7)));
}

/// Compares every operator with the abstraction of its concrete results.
fn is_best<V: ValueDomain + Debug>(elements: &[V]) {
    let members = |v: &V| Vec::from_iter((-5..=5).map(Int::from).filter(|n| v.contains(n)));
    for (a, b) in elements.iter().flat_map(|a| elements.iter().map(move |b| (a, b))) {
        let best = |op: &dyn Fn(&Int, &Int) -> Option<Int>| {
            let (xs, ys) = (members(a), members(b));
            let results = xs.iter().flat_map(|x| ys.iter().filter_map(move |y| op(x, y)));
            results.fold(V::bottom(), |all, n| all.joined(&V::constant(&n)))
        };
        for op in ARITHMETIC {
            assert_eq!(V::arithmetic(op, a, b), best(&|x, y| op.apply(x, y)), "{a} {op:?} {b}");
        }
        for op in COMPARISONS {
            assert_eq!(V::compare(op, a, b), best(&|x, y| Some(truth(op, x, y))), "{a} {op:?} {b}");
            let refined = best(&|x, y| op.holds(x, y).then(|| x.clone()));
            assert_eq!(V::refine(op, a, b), refined, "{a} {op:?} {b}");
        }
    }
}

#[test]
fn sign_operators_are_the_best_possible() {
    is_best(Sign::ALL);
    is_best(ExtendedSign::ALL);
}

/// A domain that relies on every provided method.
#[derive(Clone, Debug, PartialEq)]
struct Parity(Flat<bool>);

impl Lattice for Parity {
    fn bottom() -> Self {
        Parity(Flat::Bottom)
    }

    fn is_bottom(&self) -> bool {
        self.0.is_bottom()
    }

    fn join(&mut self, other: &Self) {
        self.0.join(&other.0);
    }

    fn leq(&self, other: &Self) -> bool {
        self.0.leq(&other.0)
    }
}

impl ValueDomain for Parity {
    fn top() -> Self {
        Parity(Flat::Top)
    }

    fn constant(n: &Int) -> Self {
        Parity(Flat::Value(!n.is_multiple(&Int::TWO)))
    }

    fn meet(&mut self, other: &Self) {
        if !self.leq(other) {
            *self = if other.leq(self) { other.clone() } else { Self::bottom() };
        }
    }

    fn arithmetic(op: Arithmetic, a: &Self, b: &Self) -> Self {
        Parity(match (op, a.0, b.0) {
            (_, Flat::Bottom, _) | (_, _, Flat::Bottom) => Flat::Bottom,
            (Add | Sub, Flat::Value(a), Flat::Value(b)) => Flat::Value(a != b),
            (Mul, Flat::Value(a), Flat::Value(b)) => Flat::Value(a && b),
            _ => Flat::Top,
        })
    }
}

impl fmt::Display for Parity {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}", self.0)
    }
}

#[test]
fn the_provided_methods_make_a_sound_domain() {
    is_value_domain::<Parity>();
}
