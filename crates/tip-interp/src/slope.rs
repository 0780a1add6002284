//! How an integer changes with the input, for the witness search. In other runs every slope is flat.
//!
//! This is forward differentiation. It is exact for linear code and a guess for the rest, which is
//! enough: a run with the proposed input has the last word.

use std::rc::Rc;

use dashu_int::IBig;
use tip_ir::ast::BinaryOp;

/// A value that depends on more inputs than this counts as a constant.
const MAX_TERMS: usize = 12;

#[derive(Clone, Default)]
pub(crate) struct Slope(Option<Rc<Terms>>);

struct Terms {
    /// Positions in the input, ascending, with coefficients that are not zero.
    terms: Vec<(usize, i128)>,
    /// Positive.
    denominator: i128,
}

impl Slope {
    pub fn of_input(position: usize) -> Self {
        Self(Some(Rc::new(Terms { terms: vec![(position, 1)], denominator: 1 })))
    }

    pub fn is_flat(&self) -> bool {
        self.0.is_none()
    }

    pub fn terms(&self) -> &[(usize, i128)] {
        self.0.as_ref().map_or(&[], |slope| &slope.terms)
    }

    pub fn denominator(&self) -> i128 {
        self.0.as_ref().map_or(1, |slope| slope.denominator)
    }

    pub fn of_operation(op: BinaryOp, left: (&IBig, &Slope), right: (&IBig, &Slope)) -> Self {
        let small = |value: &IBig| i128::try_from(value).ok();
        let ((left, of_left), (right, of_right)) = (left, right);
        let slope = || match op {
            BinaryOp::Add => of_left.combine(1, of_right, 1, 1),
            BinaryOp::Sub => of_left.combine(1, of_right, -1, 1),
            BinaryOp::Mul => of_left.combine(small(right)?, of_right, small(left)?, 1),
            BinaryOp::Div => {
                let (left, right) = (small(left)?, small(right)?);
                of_left.combine(right, of_right, left.checked_neg()?, right.checked_pow(2)?)
            }
            BinaryOp::Rem => of_left.combine(1, of_right, small(&-(left / right))?, 1),
            _ => None,
        };
        if of_left.is_flat() && of_right.is_flat() {
            Self::default()
        } else {
            slope().unwrap_or_default()
        }
    }

    pub fn minus(&self, other: &Slope) -> Self {
        if other.is_flat() {
            self.clone()
        } else {
            self.combine(1, other, -1, 1).unwrap_or_default()
        }
    }

    /// `(a * self + b * other) / divisor`, unless that is flat or too complex.
    fn combine(&self, a: i128, other: &Slope, b: i128, divisor: i128) -> Option<Self> {
        let parts = [
            (self, a.checked_mul(other.denominator())?),
            (other, b.checked_mul(self.denominator())?),
        ];
        let mut terms: Vec<(usize, i128)> = Vec::new();
        for (slope, factor) in parts {
            for &(position, coefficient) in slope.terms() {
                let term = coefficient.checked_mul(factor)?;
                match terms.binary_search_by_key(&position, |term| term.0) {
                    Ok(index) => terms[index].1 = terms[index].1.checked_add(term)?,
                    Err(index) => terms.insert(index, (position, term)),
                }
            }
        }
        terms.retain(|term| term.1 != 0);
        let denominator =
            divisor.checked_mul(self.denominator())?.checked_mul(other.denominator())?;
        let common = terms.iter().fold(denominator, |common, term| gcd(common, term.1 % common));
        terms.iter_mut().for_each(|term| term.1 /= common);
        let is_useful = (1..=MAX_TERMS).contains(&terms.len());
        is_useful.then(|| Self(Some(Rc::new(Terms { terms, denominator: denominator / common }))))
    }
}

fn gcd(a: i128, b: i128) -> i128 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}
