//! What follows from some polynomials being 0, by Buchberger's algorithm for Gröbner bases.
//!
//! It stops when its work is spent. What it has found by then is true, but may not be all.

use super::{Monomial, Polynomial};
use crate::Int;

#[derive(Clone, Debug)]
pub struct Ideal<D> {
    basis: Vec<Polynomial<D>>,
    /// How many terms one reduction may rewrite.
    most_work: usize,
}

impl<D: Clone + Ord> Ideal<D> {
    pub fn of(zeros: impl IntoIterator<Item = Polynomial<D>>, most_work: usize) -> Self {
        let (mut ideal, mut pending) =
            (Self { basis: Vec::new(), most_work }, Vec::from_iter(zeros));
        let most_degree = pending.iter().map(Polynomial::degree).max().unwrap_or(0) + 1;
        let mut work = 0;
        // The simplest first, since they simplify the others.
        while let Some(at) =
            (0..pending.len()).min_by_key(|&at| pending[at].0.first().map(|it| &it.0))
        {
            let new = ideal.divided(pending.swap_remove(at), &mut work).1.primitive();
            let Some((lead, _)) = new.0.first() else { continue };
            if work < most_work {
                pending.extend(ideal.basis.extract_if(.., |old| lead.divides(&old.0[0].0)));
                pending
                    .extend(ideal.basis.iter().filter_map(|old| overlap(old, &new, most_degree)));
            }
            work += new.0.len();
            ideal.basis.push(new);
        }
        ideal
    }

    pub fn basis(&self) -> &[Polynomial<D>] {
        &self.basis
    }

    /// A positive factor, and the simplest polynomial found that equals that multiple of this one.
    pub fn reduced(&self, polynomial: Polynomial<D>) -> (Int, Polynomial<D>) {
        self.divided(polynomial, &mut 0)
    }

    pub fn contains(&self, polynomial: Polynomial<D>) -> bool {
        self.reduced(polynomial).1.is_zero()
    }

    fn divided(&self, mut rest: Polynomial<D>, work: &mut usize) -> (Int, Polynomial<D>) {
        let (mut scale, mut at, one) = (Int::ONE, 0, Monomial::of([]));
        while let Some((monomial, mine)) = rest.0.get(at).filter(|_| *work < self.most_work) {
            let Some(zero) = self.basis.iter().find(|zero| zero.0[0].0.divides(monomial)) else {
                at += 1;
                continue;
            };
            let (lead, theirs) = &zero.0[0];
            let (common, by) = (mine.gcd(theirs), monomial.without(lead));
            let cancelling = zero.multiple(&by, -&(mine / &common));
            rest = Polynomial::new(rest.multiple(&one, theirs / &common).chain(cancelling));
            scale = &scale * &(theirs / &common);
            *work += 1 + rest.0.len();
        }
        (scale, rest)
    }
}

/// The S-polynomial: multiples of both whose first terms cancel. `None` where it can tell nothing new.
fn overlap<D: Clone + Ord>(
    a: &Polynomial<D>,
    b: &Polynomial<D>,
    most_degree: usize,
) -> Option<Polynomial<D>> {
    let ((mine, x), (theirs, y)) = (&a.0[0], &b.0[0]);
    let (for_a, for_b) = (theirs.without(mine), mine.without(theirs));
    (for_a != *theirs && a.degree() + for_a.0.len() <= most_degree)
        .then(|| Polynomial::new(a.multiple(&for_a, y.clone()).chain(b.multiple(&for_b, -x))))
}
