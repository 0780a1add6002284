//! The difference-bound matrix of an octagon, and its closure.
//!
//! Node `2v` stands for `+v` and node `2v + 1` for `-v`, so `i ^ 1` negates node `i`. Entry
//! `(i, j)` is an upper bound on `i - j`, and `None` is +∞. Entry `(i, i ^ 1)` bounds twice `i`.

use std::ops::{Index, IndexMut};

use crate::Int;
use crate::relational::shape::{Failure, Outcome};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Matrix {
    nodes: usize,
    entries: Vec<Option<Int>>,
}

impl Matrix {
    pub fn from_fn(nodes: usize, entry: impl Fn(usize, usize) -> Option<Int>) -> Self {
        let mut entries = Vec::with_capacity(nodes * nodes);
        for i in 0..nodes {
            entries.extend((0..nodes).map(|j| entry(i, j)));
        }
        Self { nodes, entries }
    }

    pub fn nodes(&self) -> usize {
        self.nodes
    }

    /// The upper bound on node `i` alone.
    pub fn unary(&self, i: usize) -> Option<Int> {
        self[(i, i ^ 1)].as_ref().map(|twice| twice.div_floor(&Int::TWO))
    }

    /// The bound on `i - j` by way of node `k`.
    pub fn through(&self, i: usize, k: usize, j: usize) -> Option<Int> {
        Some(self[(i, k)].as_ref()? + self[(k, j)].as_ref()?)
    }

    /// The bound on `i - j` that follows from the bounds of each.
    pub fn separately(&self, i: usize, j: usize) -> Option<Int> {
        Some(&self.unary(i)? + &self.unary(j ^ 1)?)
    }

    /// Adds `a - b ≤ bound` to a closed matrix and closes it again, in quadratic time.
    pub fn add(&mut self, a: usize, b: usize, bound: &Int) -> Outcome {
        for (a, b) in [(a, b), (b ^ 1, a ^ 1)] {
            if self[(b, a)].as_ref().is_some_and(|back| (back + bound).is_negative()) {
                return Err(Failure::Empty);
            }
            if self[(a, b)].as_ref().is_none_or(|old| bound < old) {
                self.shorten_paths(a, b, bound);
            }
        }
        Ok(())
    }

    /// Floyd and Warshall's closure, for a matrix that has solutions.
    pub fn close(&mut self) {
        for k in 0..self.nodes {
            self.shorten_paths(k, k, &Int::ZERO);
        }
    }

    /// Makes a closed matrix tightly closed: twice an integer is even, and the bounds of two
    /// nodes bound their difference.
    pub fn tighten(&mut self) -> Outcome {
        let unary: Vec<_> = (0..self.nodes).map(|i| self.unary(i)).collect();
        for (i, mine) in unary.iter().enumerate() {
            let Some(mine) = mine else { continue };
            for j in 0..self.nodes {
                let Some(theirs) = &unary[j ^ 1] else { continue };
                let bound = mine + theirs;
                if i == j && bound.is_negative() {
                    return Err(Failure::Empty);
                }
                self.lower(i, j, bound);
            }
        }
        Ok(())
    }

    /// Lets every path use an edge from `a` to `b`.
    fn shorten_paths(&mut self, a: usize, b: usize, length: &Int) {
        for i in 0..self.nodes {
            let Some(to_b) = self[(i, a)].as_ref().map(|to_a| to_a + length) else { continue };
            for j in 0..self.nodes {
                if let Some(onward) = &self[(b, j)] {
                    self.lower(i, j, &to_b + onward);
                }
            }
        }
    }

    #[inline]
    fn lower(&mut self, i: usize, j: usize, bound: Int) {
        let entry = &mut self[(i, j)];
        if entry.as_ref().is_none_or(|old| bound < *old) {
            *entry = Some(bound);
        }
    }
}

impl Index<(usize, usize)> for Matrix {
    type Output = Option<Int>;

    #[inline]
    fn index(&self, (i, j): (usize, usize)) -> &Option<Int> {
        &self.entries[i * self.nodes + j]
    }
}

impl IndexMut<(usize, usize)> for Matrix {
    #[inline]
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut Option<Int> {
        &mut self.entries[i * self.nodes + j]
    }
}
