//! Solves a system of equalities for one dimension, with integer coefficients.
//!
//! Elimination alone is not enough: `x = 2y` and `x = 2d` give `d = y` only after halving their
//! difference. So this finds all integer equalities that follow, as the kernel of the kernel.

use crate::{Int, Linear};

/// A vector whose coordinate `None` is the constant term.
type Vector = Linear<Option<usize>>;

fn dot(a: &Vector, b: &Vector) -> Int {
    a.terms().iter().fold(Int::ZERO, |sum, (d, x)| &sum + &(x * &b.coefficient(d)))
}

/// Runs Euclid's algorithm on the basis until only one vector is not orthogonal to `normal`,
/// and takes that one out.
fn extract(basis: &mut Vec<Vector>, normal: &Vector) -> Option<Vector> {
    let mut pivot = basis.remove(basis.iter().position(|v| !dot(v, normal).is_zero())?);
    for vector in basis {
        while !dot(vector, normal).is_zero() {
            *vector = &*vector - &pivot.scaled(&(&dot(vector, normal) / &dot(&pivot, normal)));
            if !dot(vector, normal).is_zero() {
                std::mem::swap(vector, &mut pivot);
            }
        }
    }
    Some(pivot)
}

/// A basis of the integer vectors over `axes` that are orthogonal to all `normals`.
fn kernel(axes: impl Iterator<Item = usize>, normals: &[Vector]) -> Vec<Vector> {
    let mut basis = axes.map(Some).chain([None]).map(Linear::variable).collect();
    for normal in normals {
        extract(&mut basis, normal);
    }
    basis
}

/// An expression over `usable` dimensions that equals `target` wherever all `zeros` are 0.
pub(super) fn solve(
    zeros: &[Linear<usize>],
    target: usize,
    usable: impl Fn(usize) -> bool,
) -> Option<Linear<usize>> {
    let allowed = |d: &usize| *d == target || usable(*d);
    let isolate = |zero: &Linear<usize>| {
        let sign = zero.coefficient(&target);
        (sign.abs() == Int::ONE && zero.dimensions().all(allowed))
            .then(|| &Linear::variable(target) - &zero.scaled(&sign))
    };
    let mut axes: Vec<usize> = zeros.iter().flat_map(Linear::dimensions).copied().collect();
    axes.sort_unstable();
    axes.dedup();
    if !axes.contains(&target) {
        return None;
    }
    zeros.iter().find_map(isolate).or_else(|| {
        let homogeneous = |zero: &Linear<usize>| {
            let terms = zero.terms().iter().map(|(d, a)| (Some(*d), a.clone()));
            Linear::new(terms.chain([(None, zero.offset().clone())]), Int::ZERO)
        };
        let solutions =
            kernel(axes.iter().copied(), &Vec::from_iter(zeros.iter().map(homogeneous)));
        let mut consequences = kernel(axes.iter().copied().filter(allowed), &solutions);
        let best = extract(&mut consequences, &Linear::variable(Some(target)))?;
        let terms = best.terms().iter().filter_map(|(d, a)| Some(((*d)?, a.clone())));
        isolate(&Linear::new(terms, best.coefficient(&None)))
    })
}
