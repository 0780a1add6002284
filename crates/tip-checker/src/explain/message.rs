//! The sentence of an alarm, with the values that it rests on.

use tip_domains::{Int, Interval, Number, ValueDomain};
use tip_ir::Fault;
use tip_ir::ast::{Expr, ExprId, Function};

use crate::verdicts::Evidence;

/// What a fault at this expression is about: the pointer, the divisor or the size.
pub fn operand(ast: &Function, at: ExprId) -> ExprId {
    match ast[at] {
        Expr::Deref(operand)
        | Expr::Index { array: operand, .. }
        | Expr::Binary { right: operand, .. }
        | Expr::Repeat { count: operand, .. } => operand,
        Expr::Call { ref args, .. } => args.first().copied().unwrap_or(at),
        _ => at,
    }
}

pub fn message(
    ast: &Function,
    at: ExprId,
    fault: Fault,
    evidence: &Evidence,
    is_certain: bool,
) -> String {
    let (whole, part) = (ast.quote_expr(at), ast.quote_expr(operand(ast, at)));
    let is = if is_certain { "is" } else { "may be" };
    match (fault, evidence) {
        (Fault::Assertion, _) if is_certain => {
            format!("this assertion always fails: `{whole}` is false here")
        }
        (Fault::Assertion, _) => format!("cannot prove that `{whole}` always holds"),
        (_, Evidence::Wild) => format!(
            "`{whole}` may fault: the analysis passed its budget and knows nothing of `{part}`"
        ),
        (Fault::NullDereference, _) => format!("`{part}` {is} null when it is dereferenced"),
        (Fault::DanglingPointer, _) => {
            format!("`{part}` {is} a pointer to a variable of a function that has returned")
        }
        (Fault::Uninitialized, _) if matches!(ast[at], Expr::Name(_)) => format!(
            "`{whole}` {is} used before it is initialized (tipc starts locals at 0, and so does `tipls run --zero-locals`)"
        ),
        (Fault::Uninitialized, _) => format!("`{whole}` {is} used before it is initialized"),
        (Fault::DivisionByZero, Evidence::Number(divisor)) if divisor.as_constant().is_none() => {
            format!("the divisor `{part}` {is} 0: it {}", amount(divisor))
        }
        (Fault::DivisionByZero, _) => format!("the divisor `{part}` {is} 0"),
        (_, Evidence::Bounds { offset, size, overshoot, may_be_before, may_be_past, .. }) => {
            let is_indexed = matches!(ast[at], Expr::Index { .. });
            let side = match (may_be_before, may_be_past) {
                (true, false) => "before the start",
                (false, true) => "past the end",
                _ => "out of bounds",
            };
            let position = if is_indexed { "index" } else { "offset" };
            let numbers = format!("{position} {}, {}", amount(offset), cells(size, is_indexed));
            let can = if overshoot.as_constant().is_some() { "is" } else { "may be" };
            // Where the size varies, the two ranges alone do not show the fault.
            let relation = match overshoot
                .high()
                .filter(|most| !most.is_negative() && size.as_constant().is_none())
            {
                Some(most) if most.is_zero() => {
                    format!(", and the {position} {can} equal to the size")
                }
                Some(most) => format!(", and the {position} {can} the size plus {most}"),
                None => String::new(),
            };
            format!("`{whole}` {is} {side}: {numbers}{relation}")
        }
        (_, Evidence::Number(size)) => {
            format!("the size `{part}` {is} negative: it {}", amount(size))
        }
        _ => format!("`{whole}` {is} out of bounds"),
    }
}

/// `is 3`, `is in [0, 10]` or `can be any integer`.
pub fn amount(number: &Number) -> String {
    match number.as_constant() {
        Some(n) => format!("is {n}"),
        None if *number.interval() == Interval::top() => {
            if number.stride().is_none() && !number.excludes_zero() {
                "can be any integer"
            } else {
                "has no bounds"
            }
            .into()
        }
        None => format!("is in {}", number.interval()),
    }
}

/// `the array has 10 elements`, or `the block has 1 or more cells`.
pub fn cells(size: &Number, is_array: bool) -> String {
    let (whole, part) = if is_array { ("array", "element") } else { ("block", "cell") };
    let (low, high) = (size.interval().low().unwrap_or(&Int::ZERO), size.interval().high());
    match high {
        Some(high) if high == low => {
            format!("the {whole} has {low} {part}{}", if *low == Int::ONE { "" } else { "s" })
        }
        Some(high) => format!("the {whole} has {low} to {high} {part}s"),
        None => format!("the {whole} has {low} or more {part}s"),
    }
}
