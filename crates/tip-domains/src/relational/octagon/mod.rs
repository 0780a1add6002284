//! Constraints `±x ± y ≤ c`, after Miné, "The Octagon Abstract Domain".
//!
//! The matrix is always tightly closed (Bagnara, Hill and Zaffanella, "An Improved Tight Closure
//! Algorithm for Integer Octagonal Constraints"): some integer point reaches each entry. Closure
//! can bring back a bound that widening dropped, again and again. So only the first, eager
//! widenings read the closed matrix, and later ones read its irredundant constraints.

mod matrix;

use smallvec::SmallVec;

use super::shape::{Outcome, Shape};
use crate::{Constraint, Int, Linear};
use matrix::Matrix;

/// How many terms of a sum are paired up in every possible way to bound it.
const PAIRED_TERMS: usize = 5;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Octagon(Matrix);

/// A term as a node and a positive factor.
fn signed((dimension, coefficient): &(usize, Int)) -> (usize, Int) {
    (2 * dimension + usize::from(coefficient.is_negative()), coefficient.abs())
}

fn value_of(node: usize) -> Linear<usize> {
    let sign = if node.is_multiple_of(2) { Int::ONE } else { Int::MINUS_ONE };
    Linear::new([(node / 2, sign)], Int::ZERO)
}

impl Octagon {
    fn dimensions(&self) -> usize {
        self.0.nodes() / 2
    }

    /// The best bound on a sum of nodes that comes from splitting it into pairs and singles.
    fn bound_sum(&self, terms: &[(usize, Int)]) -> Option<Int> {
        let Some(((i, factor), rest)) = terms.split_first() else { return Some(Int::ZERO) };
        let alone = self.0.unary(*i).and_then(|n| Some(&(&n * factor) + &self.bound_sum(rest)?));
        let paired = rest.iter().enumerate().filter_map(|(index, (j, other))| {
            let shared = factor.min(other);
            let pair = self.0[(*i, j ^ 1)].as_ref()? * shared;
            let mut left: SmallVec<[_; PAIRED_TERMS]> = terms.iter().cloned().collect();
            left[0].1 = factor - shared;
            left[index + 1].1 = other - shared;
            left.retain(|(_, factor)| !factor.is_zero());
            Some(&pair + &self.bound_sum(&left)?)
        });
        paired.chain(alone).min()
    }

    /// Assumes `expr ≤ 0`. If that is not octagonal, each octagonal part `p` of it still obeys
    /// `k·p ≤ k·p - expr`, and the right side has a bound.
    fn assume_at_most_zero(&mut self, expr: &Linear<usize>) -> Outcome {
        let terms: SmallVec<[_; 4]> = expr.terms().iter().map(signed).collect();
        let limit = -expr.offset();
        match &terms[..] {
            [(i, a)] => return self.0.add(*i, i ^ 1, &(&limit.div_floor(a) * &Int::TWO)),
            [(i, a), (j, b)] if a == b => return self.0.add(*i, j ^ 1, &limit.div_floor(a)),
            _ => self.0.tighten()?,
        }
        let bound = |part: &Linear<usize>, k: &Int| {
            let rest = self.maximum((&part.scaled(k) - expr).terms())?;
            Some((&rest + &limit).div_floor(k))
        };
        let mut edges = Vec::new();
        for (index, (i, a)) in terms.iter().enumerate() {
            edges.extend(bound(&value_of(*i), a).map(|n| (*i, i ^ 1, &n + &n)));
            for (j, b) in &terms[..index] {
                let pair = &value_of(*i) + &value_of(*j);
                let best = bound(&pair, a).into_iter().chain(bound(&pair, b)).min();
                edges.extend(best.map(|n| (*i, j ^ 1, n)));
            }
        }
        edges.iter().try_for_each(|(i, j, bound)| self.0.add(*i, *j, bound))
    }

    /// Whether `i - j` is constant.
    fn is_tied(&self, i: usize, j: usize) -> bool {
        self.0.through(i, j, i).is_some_and(|cycle| cycle.is_zero())
    }

    /// Whether the bound on `i - j` is finite and does not follow from others among `nodes`.
    fn is_essential(&self, i: usize, j: usize, nodes: &[usize]) -> bool {
        let entry = &self.0[(i, j)];
        entry.is_some()
            && (j == i ^ 1 || self.0.separately(i, j) != *entry)
            && nodes.iter().all(|&k| k == i || k == j || self.0.through(i, k, j) != *entry)
    }

    /// Whether the bound on `i` may come from rounding a sum of other constraints.
    fn may_be_rounded(&self, i: usize, nodes: &[usize]) -> bool {
        let odd = self.0[(i, i ^ 1)].as_ref().map(|twice| twice + &Int::ONE);
        nodes.iter().any(|&k| self.0.through(i, k, i ^ 1) == odd && self.is_essential(i, k, nodes))
    }

    /// The octagon of these constraints, over as many dimensions as `self` has.
    fn rebuilt(&self, constraints: &[Constraint<usize>]) -> Outcome<Self> {
        let mut octagon = Self::product(self.dimensions(), &[])?;
        octagon.assume(constraints)?;
        Ok(octagon)
    }

    /// The entry `(i, j)` as a constraint.
    fn constraint(&self, i: usize, j: usize, is_equality: bool) -> Option<Constraint<usize>> {
        let bound = self.0[(i, j)].as_ref()?;
        let expr = (&value_of(i) - &value_of(j)).with_offset(-bound);
        Some(Constraint { expr, is_equality }.tightened())
    }
}

impl Shape for Octagon {
    const MAX_DIMENSIONS: usize = 24;
    const MAX_FREEDOM: usize = Self::MAX_DIMENSIONS;
    const RANGE_WEIGHT: usize = 1;

    fn product(dimensions: usize, factors: &[(&Self, Vec<usize>)]) -> Outcome<Self> {
        let mut matrix = Matrix::from_fn(2 * dimensions, |i, j| (i == j).then_some(Int::ZERO));
        for (Octagon(factor), positions) in factors {
            let node = |i: usize| 2 * positions[i / 2] + i % 2;
            for i in 0..factor.nodes() {
                for j in 0..factor.nodes() {
                    matrix[(node(i), node(j))].clone_from(&factor[(i, j)]);
                }
            }
        }
        matrix.tighten()?;
        Ok(Octagon(matrix))
    }

    fn freedom(&self) -> usize {
        self.dimensions()
    }

    fn weight(&self) -> usize {
        1
    }

    fn is_integral(&self) -> bool {
        true
    }

    fn assume(&mut self, constraints: &[Constraint<usize>]) -> Outcome {
        for half in constraints.iter().flat_map(Constraint::halves) {
            self.assume_at_most_zero(&half)?;
        }
        self.tighten()
    }

    fn tighten(&mut self) -> Outcome {
        self.0.tighten()
    }

    fn update(&mut self, target: usize, value: &Linear<usize>) -> Outcome {
        let fresh = self.dimensions();
        let mut order: Vec<usize> = (0..fresh).collect();
        let mut extended = Self::product(fresh + 1, &[(self, order.clone())])?;
        extended.assume(&[Constraint::eq(&Linear::variable(fresh), value)])?;
        order[target] = fresh;
        *self = extended.project(&order)?;
        Ok(())
    }

    fn project(&self, kept: &[usize]) -> Outcome<Self> {
        let node = |i: usize| 2 * kept[i / 2] + i % 2;
        Ok(Octagon(Matrix::from_fn(2 * kept.len(), |i, j| self.0[(node(i), node(j))].clone())))
    }

    fn join(&self, other: &Self) -> Outcome<Self> {
        Ok(Octagon(Matrix::from_fn(self.0.nodes(), |i, j| {
            Some(self.0[(i, j)].as_ref()?.max(other.0[(i, j)].as_ref()?).clone())
        })))
    }

    fn widen(&self, larger: &Self, eager: bool) -> Outcome<Self> {
        if !eager {
            return self.rebuilt(&self.stable_constraints(larger));
        }
        let mut stable = Matrix::from_fn(self.0.nodes(), |i, j| {
            self.0[(i, j)].clone().filter(|old| larger.0[(i, j)].as_ref().is_some_and(|n| n <= old))
        });
        stable.close();
        stable.tighten()?;
        Ok(Octagon(stable))
    }

    fn maximum(&self, terms: &[(usize, Int)]) -> Option<Int> {
        let terms: SmallVec<[_; PAIRED_TERMS]> = terms.iter().map(signed).collect();
        let mut chunks = terms.chunks(PAIRED_TERMS);
        chunks.try_fold(Int::ZERO, |sum, chunk| Some(&sum + &self.bound_sum(chunk)?))
    }

    /// A dimension that is constant or tied to an earlier one gets an equality, and only the
    /// others get inequalities.
    fn constraints(&self) -> Vec<Constraint<usize>> {
        let (mut constraints, mut leaders) = (Vec::new(), Vec::new());
        for i in (0..self.0.nodes()).step_by(2) {
            match [i ^ 1].iter().chain(&leaders).find(|&&j| self.is_tied(i, j)) {
                Some(&j) => constraints.extend(self.constraint(i, j, true)),
                None => leaders.extend([i, i ^ 1]),
            }
        }
        let mut doubtful = Vec::new();
        for &i in &leaders {
            for &j in leaders.iter().filter(|&&j| j != i && j / 2 <= i / 2) {
                if self.is_essential(i, j, &leaders) {
                    if j == i ^ 1 && self.may_be_rounded(i, &leaders) {
                        doubtful.push(constraints.len());
                    }
                    constraints.extend(self.constraint(i, j, false));
                }
            }
        }
        for index in doubtful.into_iter().rev() {
            let bound = constraints.remove(index);
            if !self.rebuilt(&constraints).is_ok_and(|others| others.satisfies(&bound.expr)) {
                constraints.push(bound);
            }
        }
        constraints
    }

    fn links(&self) -> Vec<(usize, usize)> {
        let pairs = (0..self.dimensions()).flat_map(|x| (0..x).map(move |y| (x, y)));
        let is_linked = |&(x, y): &(usize, usize)| {
            let mut entries = (0..4).map(|signs| (2 * x + signs / 2, 2 * y + signs % 2));
            entries.any(|(i, j)| self.0[(i, j)] != self.0.separately(i, j))
        };
        pairs.filter(is_linked).collect()
    }
}
