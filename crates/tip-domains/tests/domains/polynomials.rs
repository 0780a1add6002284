//! Polynomials against their values at points.

use proptest::collection::vec;
use tip_domains::{Ideal, Int, Linear, Monomial, Polynomial, strided_sums, vanishing_polynomials};

use super::*;

fn polynomials() -> impl Strategy<Value = Polynomial<usize>> {
    let term = (vec(0..3usize, 0..3), -4..=4i64)
        .prop_map(|(factors, a)| (Monomial::of(factors), a.into()));
    vec(term, 0..5).prop_map(Polynomial::new)
}

fn constant(n: Int) -> Polynomial<usize> {
    (&Linear::constant(n)).into()
}

fn at(polynomial: &Polynomial<usize>, point: &[i64]) -> Int {
    let value = polynomial.substituted(1, |&var| Some(constant(point[var].into())));
    value.unwrap().as_linear().unwrap().offset().clone()
}

#[test]
fn arithmetic_agrees_with_the_values() {
    check(300, (polynomials(), polynomials(), vec(-5..=5i64, 3)), |(a, b, point)| {
        assert_eq!(at(&(&a * &b), &point), &at(&a, &point) * &at(&b, &point));
        assert_eq!(at(&(&a - &b), &point), &at(&a, &point) - &at(&b, &point));
    });
}

#[test]
fn reducing_keeps_the_value_wherever_the_ideal_is_zero() {
    let inputs = (vec(polynomials(), 1..4), polynomials(), vec(-3..=3i64, 3), 0..200usize);
    check(300, inputs, |(zeros, other, point, work)| {
        let ideal = Ideal::of(zeros.iter().map(|it| it - &constant(at(it, &point))), work);
        let (scale, rest) = ideal.reduced(other.clone());
        assert!(scale.is_positive());
        assert_eq!(&scale * &at(&other, &point), at(&rest, &point));
    });
}

#[test]
fn an_ideal_has_what_no_division_by_its_generators_finds() {
    let [x, y, z] = [0, 1, 2].map(Polynomial::variable);
    let ideal = Ideal::of([&(&x * &y) - &z, &(&y * &y) - &x], 1000);
    assert!(ideal.contains(&(&x * &x) - &(&y * &z)) && !ideal.contains(&x - &z));
}

#[test]
fn the_sum_of_squares_is_found_from_its_values() {
    let points: Vec<_> = (0..30).map(|n| vec![n, (0..=n).map(|i| i * i).sum()]).collect();
    let found = vanishing_polynomials(&points, 6, 100);
    assert!(
        matches!(&found[..], [only] if only.degree() == 3 && at(only, &[100, 338_350]).is_zero())
    );
}

#[test]
fn only_new_strides_are_found() {
    let points: Vec<_> = (0..40).map(|n| vec![n, n % 5, 4 * (n * n % 7), 2 * (n % 11)]).collect();
    assert_eq!(strided_sums(&points), [&Linear::variable(0) - &Linear::variable(1)]);
}
