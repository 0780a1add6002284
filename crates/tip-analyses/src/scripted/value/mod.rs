//! The value form: a script gives the lattice of one integer, with its operators.

mod domain;

use std::sync::{Arc, OnceLock};

use tip_domains::{Comparison, Int, Interval};
use tip_script::{Datum, Problem, ProblemKind, Script};

use super::session::{is_something, is_truth};
use super::{Order, Scripted, Session, ask};
use crate::{Operator, Shown};

pub use self::domain::SolvedValues;

/// Two integers that are this far apart have the same remainder by any small modulus.
const COMMON_MULTIPLE: i64 = 720_720 * 17 * 19 * 16 * 25;

pub struct ValueLattice {
    pub bottom: Datum,
    pub top: Datum,
    /// Present if the script lists its elements.
    pub order: Option<Order>,
    non_monotone: OnceLock<Option<Problem>>,
}

impl ValueLattice {
    pub(super) fn of(script: &Script) -> Result<Self, Problem> {
        if script.defines("order", 0) {
            let order = Order::of(script)?;
            let [bottom, top] = [0, order.elements.len() - 1].map(|at| order.elements[at].clone());
            return Ok(Self { bottom, top, order: Some(order), non_monotone: OnceLock::new() });
        }
        let (bottom, top) = (ask(script, "bottom")?, ask(script, "top")?);
        if bottom == top {
            let message = format!("`bottom()` and `top()` are both {}", top.described());
            return Err(Problem::new(ProblemKind::Lattice, script.line_of("top"), message));
        }
        Ok(Self { bottom, top, order: None, non_monotone: OnceLock::new() })
    }
}

/// A value script at work. A method that gives `None` has met a hole, a mistake or an overflow.
#[derive(Clone)]
pub struct ValueScript(pub Arc<Session>);

impl ValueScript {
    pub fn new(scripted: Arc<Scripted>, blocks: usize) -> Self {
        Self(Arc::new(Session::new(scripted, blocks)))
    }

    pub fn lattice(&self) -> &ValueLattice {
        self.0.scripted.lattice.as_ref().expect("a value script has a lattice")
    }

    pub fn defines(&self, function: &str, parameters: usize) -> bool {
        self.0.script().defines(function, parameters)
    }

    /// Calls a function that gives an element.
    pub fn element(&self, function: &'static str, arguments: &[Datum]) -> Option<Datum> {
        let ValueLattice { bottom, top, order, .. } = self.lattice();
        self.0.call(function, arguments, |result| match order {
            _ if result == bottom || result == top => Ok(()),
            Some(order) => order.index(result).map(drop).ok_or("one of the elements in `order()`"),
            None => is_something(result),
        })
    }

    pub fn join(&self, a: &Datum, b: &Datum) -> Option<Datum> {
        let ValueLattice { bottom, top, order, .. } = self.lattice();
        match order {
            _ if a == b || b == bottom || a == top => Some(a.clone()),
            _ if a == bottom || b == top => Some(b.clone()),
            Some(order) => {
                Some(order.elements[order.join(order.index(a)?, order.index(b)?)].clone())
            }
            None => self.call_join(a, b),
        }
    }

    /// Calls the script even where the lattice laws would give the answer.
    pub fn call_join(&self, a: &Datum, b: &Datum) -> Option<Datum> {
        self.element("join", &[a.clone(), b.clone()])
    }

    pub fn leq(&self, a: &Datum, b: &Datum) -> bool {
        self.join(a, b).as_ref() == Some(b)
    }

    pub fn constant(&self, n: i64) -> Option<Datum> {
        self.element("constant", &[Datum::Int(n)])
    }

    pub fn binary(&self, op: Operator, a: &Datum, b: &Datum) -> Option<Datum> {
        match &self.lattice().bottom {
            bottom if a == bottom || b == bottom => Some(bottom.clone()),
            _ => self.element("binary", &[op.symbol().into(), a.clone(), b.clone()]),
        }
    }

    pub fn covers(&self, a: &Datum, n: i64) -> Option<bool> {
        if *a == self.lattice().bottom {
            return Some(false);
        }
        self.0
            .call("covers", &[a.clone(), Datum::Int(n)], is_truth)
            .map(|it| it == Datum::Bool(true))
    }

    /// The part of `a` for which `a op b` can hold. If the script does not say, that is nothing
    /// where the comparison cannot give 1, and for `==` the meet.
    pub fn refine(&self, op: Comparison, a: &Datum, b: &Datum) -> Option<Datum> {
        let (ValueLattice { bottom, order, .. }, test) = (self.lattice(), Operator::Comparison(op));
        if a == bottom || b == bottom {
            return Some(bottom.clone());
        } else if self.defines("refine", 3) {
            return self.element("refine", &[test.symbol().into(), a.clone(), b.clone()]);
        }
        Some(match order {
            _ if !self.covers(&self.binary(test, a, b)?, 1)? => bottom.clone(),
            Some(order) if op == Comparison::Eq => {
                order.elements[order.meet(order.index(a)?, order.index(b)?)].clone()
            }
            _ => a.clone(),
        })
    }

    pub fn label(&self, a: &Datum) -> String {
        let shown = self.defines("show", 1).then(|| {
            self.0.call("show", std::slice::from_ref(a), |it| match it {
                Datum::Nothing => Err("a string"),
                _ => Ok(()),
            })
        });
        match shown.flatten().as_ref().unwrap_or(a) {
            Datum::Nothing => if *a == self.lattice().top { "⊤" } else { "⊥" }.into(),
            shown => shown.to_string(),
        }
    }

    /// A label such as `1` or `[0, 9]` is taken for what it looks like only if `covers` agrees: in
    /// a lattice of remainders, `x = 1` would be false.
    pub fn shown(&self, a: &Datum) -> Shown {
        let label = self.label(a);
        let lacks = |n: i64, step: i64| {
            n.checked_add(step).is_none_or(|other| self.covers(a, other) == Some(false))
        };
        let is_end = |end: Option<i64>, outward: i64| {
            end.is_none_or(|n| {
                !lacks(n, 0) && lacks(n, outward) && lacks(n, outward * COMMON_MULTIPLE)
            })
        };
        let bound = |text: &str, infinite| match text.parse() {
            Ok(n) => Some(Some(n)),
            Err(_) => (text == infinite).then_some(None),
        };
        let ends = label.strip_prefix('[').and_then(|it| it.strip_suffix(']')?.split_once(", "));
        let ends = ends.and_then(|(low, high)| bound(low, "-∞").zip(bound(high, "+∞")));
        match (label.parse().ok(), ends) {
            _ if label == "⊤" && *a == self.lattice().top => Shown::Top,
            (Some(n), _) if is_end(Some(n), -1) && is_end(Some(n), 1) => Shown::Integer(n.into()),
            (_, Some((low, high))) if is_end(low, -1) && is_end(high, 1) => {
                Shown::Range(Interval::new(low.map(Int::from), high.map(Int::from)), false)
            }
            _ => Shown::Value(label),
        }
    }

    /// Such as "odd * even".
    pub fn written(&self, op: &str, a: &Datum, b: &Datum) -> String {
        let operand = |it| match self.label(it) {
            label if label.chars().all(|sign| "+-*/<=>".contains(sign)) => format!("({label})"),
            label => label,
        };
        format!("{} {op} {}", operand(a), operand(b))
    }

    /// Compares two calls of `binary` or `refine`, each with its result.
    pub fn check_monotone(
        &self,
        function: &str,
        (lower, result): (&[Datum], &Datum),
        (higher, other): (&[Datum], &Datum),
    ) -> Option<Problem> {
        let [[op, a, b], [same, c, d]] = [lower, higher].map(|it| [&it[0], &it[1], &it[2]]);
        let is_broken = op == same
            && result != other
            && self.leq(a, c)
            && self.leq(b, d)
            && self.join(result, other)? != *other;
        is_broken.then(|| {
            let op = op.to_string();
            let [result, other] = [result, other].map(|it| self.label(it));
            let message = format!(
                "`{function}` is not monotone: {} gives {result}, but the larger {} gives {other}, \
                 which is not above {result}",
                self.written(&op, a, b),
                self.written(&op, c, d),
            );
            Problem::new(
                ProblemKind::Monotone,
                self.0.script().line_of_result(function, higher),
                message,
            )
        })
    }
}
