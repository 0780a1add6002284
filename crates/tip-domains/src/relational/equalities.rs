//! Linear algebra over the integers, for systems of expressions that are all 0.
//!
//! The kernel of a system spans its solutions, and the kernel of those spans all equalities with
//! integer coefficients that follow from it. Elimination alone would miss some: `x = 2y` and
//! `x = 2d` give `d = y` only after halving their difference.

use std::collections::BTreeSet;

use crate::{Constraint, Dimension, Int, Linear};

/// A vector whose coordinate `None` is the constant term.
type Vector<D> = Linear<Option<D>>;

fn to_vector<D: Dimension>(expr: &Linear<D>) -> Vector<D> {
    let terms = expr.terms().iter().map(|(d, a)| (Some(d.clone()), a.clone()));
    Linear::new(terms.chain([(None, expr.offset().clone())]), Int::ZERO)
}

fn to_expr<D: Dimension>(vector: &Vector<D>) -> Linear<D> {
    let terms = vector.terms().iter().filter_map(|(d, a)| Some((d.clone()?, a.clone())));
    Linear::new(terms, vector.coefficient(&None))
}

fn dot<D: Dimension>(a: &Vector<D>, b: &Vector<D>) -> Int {
    a.terms().iter().fold(Int::ZERO, |sum, (d, x)| &sum + &(x * &b.coefficient(d)))
}

/// Runs Euclid's algorithm on the basis until only one vector is not orthogonal to `normal`,
/// and takes that one out.
fn extract<D: Dimension>(basis: &mut Vec<Vector<D>>, normal: &Vector<D>) -> Option<Vector<D>> {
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
fn kernel<D: Dimension>(
    axes: &BTreeSet<&D>,
    normals: impl IntoIterator<Item = Vector<D>>,
) -> Vec<Vector<D>> {
    let axes = axes.iter().map(|&d| Some(d.clone())).chain([None]);
    let mut basis = axes.map(Linear::variable).collect();
    for normal in normals {
        extract(&mut basis, &normal);
    }
    basis
}

/// The equalities that follow from both systems: Karr's join.
pub(super) fn common<D: Dimension>(systems: &[Vec<Linear<D>>; 2]) -> Vec<Linear<D>> {
    let axes = systems.iter().flatten().flat_map(Linear::dimensions).collect();
    let solutions = systems.iter().flat_map(|zeros| kernel(&axes, zeros.iter().map(to_vector)));
    kernel(&axes, solutions).iter().map(to_expr).collect()
}

/// An expression over other, `usable` dimensions that equals `target`.
pub(super) fn solve<D: Dimension>(
    zeros: &[Linear<D>],
    target: &D,
    usable: impl Fn(&D) -> bool,
) -> Option<Linear<D>> {
    let allowed = |d: &D| d == target || usable(d);
    let isolate = |zero: &Linear<D>| {
        let sign = zero.coefficient(target);
        (sign.abs() == Int::ONE && zero.dimensions().all(allowed))
            .then(|| &Linear::variable(target.clone()) - &zero.scaled(&sign))
    };
    zeros.iter().find_map(isolate).or_else(|| {
        let mut axes: BTreeSet<&D> = zeros.iter().flat_map(Linear::dimensions).collect();
        axes.get(target)?;
        let solutions = kernel(&axes, zeros.iter().map(to_vector));
        axes.retain(|d| allowed(d));
        let best = extract(&mut kernel(&axes, solutions), &Linear::variable(Some(target.clone())))?;
        isolate(&to_expr(&best))
    })
}

/// The expressions that the equalities among `constraints` set to 0.
pub(super) fn zeros<D: Dimension>(constraints: &[Constraint<D>]) -> Vec<Linear<D>> {
    constraints.iter().filter(|it| it.is_equality).map(|it| it.expr.clone()).collect()
}
