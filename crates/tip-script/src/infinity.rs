//! `infinity()`, which computes and compares with integers, for the bounds of intervals.

use std::cmp::Ordering;

use rhai::{Dynamic, Engine};

use crate::Datum::{self, Int, MinusInfinity, PlusInfinity};
use crate::meter::Outcome;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Infinity {
    Minus,
    Plus,
}

impl From<Infinity> for Datum {
    fn from(infinity: Infinity) -> Self {
        if infinity == Infinity::Plus { PlusInfinity } else { MinusInfinity }
    }
}

fn sign(bound: &Datum) -> i64 {
    bound.cmp(&Int(0)) as i64
}

fn with_sign(sign: i64) -> Datum {
    match sign.cmp(&0) {
        Ordering::Less => MinusInfinity,
        Ordering::Equal => Int(0),
        Ordering::Greater => PlusInfinity,
    }
}

/// At least one operand is infinite. As usual for intervals, 0 · ∞ is 0.
fn apply(op: &str, a: Datum, b: Datum) -> Outcome<Dynamic> {
    let pull = |bound: &Datum| if matches!(bound, Int(_)) { 0 } else { sign(bound) };
    let result = match op {
        "+" | "-" => match pull(&a) + if op == "+" { pull(&b) } else { -pull(&b) } {
            0 => return Err(format!("{a} {op} {b} has no value").into()),
            sum => with_sign(sum),
        },
        "/" if b == Int(0) => return Err(format!("division by zero: {a} / 0").into()),
        "/" if matches!(a, Int(_)) => Int(0),
        "*" | "/" => with_sign(sign(&a) * sign(&b)),
        "min" => a.min(b),
        "max" => a.max(b),
        "<" => Datum::Bool(a < b),
        "<=" => Datum::Bool(a <= b),
        ">" => Datum::Bool(a > b),
        ">=" => Datum::Bool(a >= b),
        "==" => Datum::Bool(a == b),
        _ => Datum::Bool(a != b),
    };
    Ok(result.to_dynamic())
}

pub(crate) fn register(engine: &mut Engine) {
    engine
        .register_type_with_name::<Infinity>("infinity")
        .register_fn("infinity", || Infinity::Plus)
        .register_fn("abs", |_: Infinity| Infinity::Plus)
        .register_fn("-", |it: Infinity| with_sign(-sign(&it.into())).to_dynamic());
    for op in ["+", "-", "*", "/", "min", "max", "<", "<=", ">", ">=", "==", "!="] {
        engine
            .register_fn(op, move |a: Infinity, b: i64| apply(op, a.into(), Int(b)))
            .register_fn(op, move |a: i64, b: Infinity| apply(op, Int(a), b.into()))
            .register_fn(op, move |a: Infinity, b: Infinity| apply(op, a.into(), b.into()));
    }
}
