//! What the checker knows beyond values and linear relations, as data and in words.

use std::fmt;

use tip_analyses::Row;
use tip_domains::{Comparison, Int, Polynomial};
use tip_ir::{Fields, Name};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Invariant {
    /// It holds of these fields in each cell from the first bound up to the second, as far as the
    /// array has such cells: `a[0 .. i) is not null`.
    Cells { array: Name, range: Box<[Sum; 2]>, fields: Fields, claim: Claim },
    /// The polynomial is 0: `s = i·i`.
    Zero(Polynomial<Row>),
}

/// Each also says that the cell is initialized.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Claim {
    Initialized,
    NotNull,
    Compare(Comparison, Sum),
    /// With the index of the cell, plus this.
    CompareWithIndex(Comparison, Int),
}

/// A named number, if any, plus a constant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sum(pub Option<Row>, pub Int);

impl Invariant {
    /// The numbers that it speaks of.
    pub fn numbers(&self) -> Vec<&Row> {
        match self {
            Invariant::Cells { range, claim, .. } => {
                let bound = if let Claim::Compare(_, sum) = claim { Some(sum) } else { None };
                range.iter().chain(bound).flat_map(|Sum(row, _)| row).collect()
            }
            Invariant::Zero(zero) => zero.terms().iter().flat_map(|(it, _)| it.factors()).collect(),
        }
    }
}

fn plus(name: impl fmt::Display, offset: &Int) -> String {
    match () {
        _ if offset.is_zero() => name.to_string(),
        _ => format!("{name} {} {}", if offset.is_negative() { '-' } else { '+' }, offset.abs()),
    }
}

impl fmt::Display for Sum {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0.as_ref().map_or_else(|| self.1.to_string(), |row| plus(row, &self.1)))
    }
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Claim::Initialized => f.write_str("is initialized"),
            Claim::NotNull => f.write_str("is not null"),
            Claim::Compare(op, sum) => write!(f, "{} {sum}", op.sign()),
            Claim::CompareWithIndex(op, n) => write!(f, "{} {}", op.sign(), plus("its index", n)),
        }
    }
}

impl fmt::Display for Invariant {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Invariant::Cells { array, range, fields, claim } => {
                let [start, end] = &**range;
                let fields: String = fields.iter().map(|field| format!(".{field}")).collect();
                if start.0 == end.0 && &start.1 + &Int::ONE == end.1 {
                    return write!(f, "{array}[{start}]{fields} {claim}");
                }
                write!(f, "{array}[{start} .. {end}){fields} {claim}")
            }
            Invariant::Zero(zero) => {
                // The products go to the right, where a program would compute them.
                write!(f, "{} = {}", side(zero, false), side(zero, true))
            }
        }
    }
}

/// The terms with a positive coefficient, or those with a negative one.
fn side(zero: &Polynomial<Row>, is_positive: bool) -> String {
    let terms = zero.terms().iter().filter(|(_, a)| a.is_positive() == is_positive);
    let terms = terms.map(|(monomial, a)| {
        let factor =
            (a.abs() != Int::ONE || monomial.factors().is_empty()).then(|| a.abs().to_string());
        let factors = factor.into_iter().chain(monomial.factors().iter().rev().map(Row::to_string));
        factors.collect::<Vec<_>>().join("·")
    });
    terms.reduce(|sum, term| sum + " + " + &term).unwrap_or_else(|| "0".into())
}
