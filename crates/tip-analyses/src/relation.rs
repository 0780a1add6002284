//! Relations as a person would write them: `offset(p) = i`, `0 ≤ i < n ≤ size(a)`.

use std::fmt;

use tip_domains::{Comparison, Constraint, Int, Linear};

use crate::{Measure, Row};

/// Each sum is compared with the one before it. No coefficient is negative.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Relation {
    pub first: Linear<Row>,
    pub rest: Vec<(Comparison, Linear<Row>)>,
}

impl Relation {
    /// The equalities come first. A constraint on one number shows only as the start of a chain.
    pub fn chains(constraints: &[Constraint<Row>]) -> Vec<Self> {
        let (bounds, related): (Vec<_>, Vec<_>) =
            constraints.iter().partition(|it| it.expr.terms().len() < 2);
        let all = related.into_iter().map(Self::of);
        let (mut links, mut done): (Vec<_>, Vec<_>) = all.partition(Self::is_link);
        while !links.is_empty() {
            let is_start = |link: &Self| links.iter().all(|other| *other.last() != link.first);
            let mut chain = links.remove(links.iter().position(is_start).unwrap_or(0));
            while let Some(next) = links.iter().position(|link| link.first == *chain.last()) {
                chain.rest.extend(links.remove(next).rest);
            }
            let is_low = |it: &&&Constraint<Row>| {
                !it.is_equality && (&it.expr + &chain.first).terms().is_empty()
            };
            if let Some(low) = bounds.iter().find(is_low).filter(|_| chain.first.offset().is_zero())
            {
                let old = std::mem::replace(
                    &mut chain.first,
                    Linear::constant(low.expr.offset().clone()),
                );
                chain.rest.insert(0, (Comparison::Le, old));
            }
            done.push(chain);
        }
        done.sort_by_key(|relation| {
            (relation.rest[0].0 != Comparison::Eq, relation.first.terms().len() > 1)
        });
        done
    }

    fn of(constraint: &Constraint<Row>) -> Self {
        let is_strict = !constraint.is_equality && *constraint.expr.offset() == Int::ONE;
        let expr = constraint.expr.plus(-i64::from(is_strict));
        let (left, right) = (positive_part(&expr), positive_part(&-&expr));
        // `size(a) = n` and `j = i + 1` read better than the other way round.
        let weight = |sum: &Linear<Row>| {
            let is_plain = sum.dimensions().all(|row| row.measure == Measure::Value);
            (
                sum.terms().len() + usize::from(!sum.offset().is_zero()),
                sum.terms().is_empty(),
                is_plain,
            )
        };
        let (first, op, second) = match constraint.is_equality {
            true if weight(&right) < weight(&left) && !right.terms().is_empty() => {
                (right, Comparison::Eq, left)
            }
            true => (left, Comparison::Eq, right),
            false => (left, if is_strict { Comparison::Lt } else { Comparison::Le }, right),
        };
        Self { first, rest: vec![(op, second)] }
    }

    fn last(&self) -> &Linear<Row> {
        self.rest.last().map_or(&self.first, |(_, sum)| sum)
    }

    fn is_link(&self) -> bool {
        let is_one_number = |sum: &Linear<Row>| matches!(sum.terms(), [(_, a)] if *a == Int::ONE);
        self.rest[0].0 != Comparison::Eq && is_one_number(&self.first) && is_one_number(self.last())
    }
}

fn positive_part(expr: &Linear<Row>) -> Linear<Row> {
    let terms = expr.terms().iter().filter(|(_, factor)| factor.is_positive()).cloned();
    Linear::new(terms, expr.offset().clone().max(Int::ZERO))
}

fn write_sum(sum: &Linear<Row>, f: &mut fmt::Formatter) -> fmt::Result {
    let term = |(row, factor): &(Row, Int)| {
        if *factor == Int::ONE { row.to_string() } else { format!("{factor}·{row}") }
    };
    let mut terms: Vec<String> = sum.terms().iter().map(term).collect();
    terms.extend((!sum.offset().is_zero() || terms.is_empty()).then(|| sum.offset().to_string()));
    f.write_str(&terms.join(" + "))
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write_sum(&self.first, f)?;
        self.rest.iter().try_for_each(|(op, sum)| {
            f.write_str(match op {
                Comparison::Eq => " = ",
                Comparison::Lt => " < ",
                _ => " ≤ ",
            })?;
            write_sum(sum, f)
        })
    }
}
