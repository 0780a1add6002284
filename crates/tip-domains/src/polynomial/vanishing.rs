//! Finds polynomials that are 0 at some points, after Möller and Buchberger, "The Construction of
//! Multivariate Polynomials with Preassigned Zeros" (1982).
//!
//! Each monomial, the least first, gives a column of values. A column that depends on the earlier
//! ones is an equality. The elimination works modulo a prime, so its numbers stay small.

use std::collections::BTreeSet;

use super::{Monomial, Polynomial};
use crate::Int;

const PRIME: u64 = (1 << 61) - 1;

/// A larger coefficient is a sign that the points just happen to fit.
const MAX_COEFFICIENT: i128 = 1 << 20;

/// With as many monomials as points, any further one would fit.
const SPARE_POINTS: usize = 3;

/// A monomial's values, less their part that the earlier monomials explain.
struct Column {
    values: Vec<u64>,
    /// The first value that is not 0, which is 1.
    pivot: usize,
    /// The values are `scale` times the sum of the monomial and these multiples of the earlier columns.
    factors: Vec<u64>,
    scale: u64,
}

/// The linear ones, and of the others those of the least degree. A variable is a position in the
/// points. No more than `most` monomials are tried.
pub fn vanishing_polynomials(
    points: &[Vec<i64>],
    most_degree: usize,
    most: usize,
) -> Vec<Polynomial<usize>> {
    let (mut columns, mut monomials) = (Vec::<Column>::new(), Vec::new());
    let (mut found, mut leads) = (Vec::new(), Vec::<Monomial<usize>>::new());
    let mut pending = BTreeSet::from([Monomial::<usize>::of([])]);
    while let Some(monomial) = pending.pop_first() {
        let is_higher =
            leads.last().is_some_and(|lead| (2..monomial.0.len()).contains(&lead.0.len()));
        if is_higher || columns.len() >= most.min(points.len().saturating_sub(SPARE_POINTS)) {
            break;
        }
        if leads.iter().any(|lead| lead.divides(&monomial)) {
            continue;
        }
        let (mut values, factors) = unexplained(&monomial, points, &columns);
        let Some(pivot) = values.iter().position(|&value| value != 0) else {
            let recipe = recipe(factors, &columns);
            found.extend(with_integers(monomials.iter().chain([&monomial]), &recipe));
            leads.push(monomial);
            continue;
        };
        let scale = inverse(values[pivot]);
        values.iter_mut().for_each(|value| *value = times(*value, scale));
        columns.push(Column { values, pivot, factors, scale });
        if monomial.0.len() < most_degree {
            pending.extend((0..points[0].len()).map(|var| monomial.times(&Monomial::of([var]))));
        }
        monomials.push(monomial);
    }
    found
}

/// The values and the factors of a new column.
fn unexplained(
    monomial: &Monomial<usize>,
    points: &[Vec<i64>],
    columns: &[Column],
) -> (Vec<u64>, Vec<u64>) {
    let value = |point: &Vec<i64>| {
        monomial.0.iter().map(|&var| point[var].rem_euclid(PRIME as i64) as u64).fold(1, times)
    };
    let mut values = Vec::from_iter(points.iter().map(value));
    let eliminate = |column: &Column| {
        let factor = (PRIME - values[column.pivot]) % PRIME;
        add_multiple(&mut values[column.pivot..], factor, &column.values[column.pivot..]);
        factor
    };
    let factors = columns.iter().map(eliminate).collect();
    (values, factors)
}

/// What multiple of each monomial goes into a new column with these factors. Its own comes last.
fn recipe(mut factors: Vec<u64>, columns: &[Column]) -> Vec<u64> {
    for (at, column) in columns.iter().enumerate().rev() {
        factors[at] = times(factors[at], column.scale);
        let factor = factors[at];
        add_multiple(&mut factors, factor, &column.factors);
    }
    factors.push(1);
    factors
}

fn add_multiple(sums: &mut [u64], factor: u64, values: &[u64]) {
    for (sum, &value) in sums.iter_mut().zip(values) {
        *sum = reduced(*sum + times(factor, value));
    }
}

fn with_integers<'a>(
    monomials: impl Iterator<Item = &'a Monomial<usize>>,
    residues: &[u64],
) -> Option<Polynomial<usize>> {
    let fractions: Vec<_> = residues.iter().map(|&it| fraction(it)).collect::<Option<_>>()?;
    let common =
        fractions.iter().fold(Int::ONE, |all, (_, below)| &all * &(below / &all.gcd(below)));
    let coefficients = fractions.iter().map(|(above, below)| above * &(&common / below));
    Some(Polynomial::new(monomials.cloned().zip(coefficients)).primitive())
}

/// The small numerator and denominator that have this residue, by Euclid's algorithm.
fn fraction(residue: u64) -> Option<(Int, Int)> {
    let (mut before, mut now) = ((i128::from(PRIME), 0), (i128::from(residue), 1i128));
    while now.0 > MAX_COEFFICIENT {
        let quotient = before.0 / now.0;
        (before, now) = (now, (before.0 - quotient * now.0, before.1 - quotient * now.1));
    }
    let (above, below) = (now.0 * now.1.signum(), now.1.abs());
    (below <= MAX_COEFFICIENT).then(|| ((above as i64).into(), (below as i64).into()))
}

fn times(a: u64, b: u64) -> u64 {
    // 2⁶¹ leaves 1, so the high bits can just be added to the low ones.
    let product = u128::from(a) * u128::from(b);
    reduced((product >> 61) as u64 + (product as u64 & PRIME))
}

/// For a number below twice the prime.
fn reduced(n: u64) -> u64 {
    n.min(n.wrapping_sub(PRIME))
}

/// By Fermat's little theorem.
fn inverse(a: u64) -> u64 {
    let step = |power, bit: u32| {
        times(times(power, power), if (PRIME - 2) >> bit & 1 == 1 { a } else { 1 })
    };
    (0..61).rev().fold(1, step)
}
