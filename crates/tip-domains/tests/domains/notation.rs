//! Writes expressions, constraints and statements as text, over one-letter dimensions.

use tip_domains::{Constraint, Int, Linear, Relational};

pub trait State: Relational<char> + std::fmt::Debug {}

impl<S: Relational<char> + std::fmt::Debug> State for S {}

/// Reads `2*i - j + 1`.
pub fn expr(text: &str) -> Linear<char> {
    let text = text.replace([' ', '*'], "").replace('-', "+-");
    let terms = text.split('+').filter(|term| !term.is_empty()).map(|term| {
        let factor = match term.trim_end_matches(char::is_alphabetic) {
            "" => Int::ONE,
            "-" => Int::MINUS_ONE,
            digits => digits.parse::<i64>().unwrap().into(),
        };
        match term.chars().find(|c| c.is_alphabetic()) {
            Some(name) => Linear::variable(name).scaled(&factor),
            None => Linear::constant(factor),
        }
    });
    terms.fold(Linear::constant(Int::ZERO), |sum, term| &sum + &term)
}

pub fn constraint(text: &str) -> Constraint<char> {
    let sides = |symbol| text.split_once(symbol).map(|(a, b)| (expr(a), expr(b)));
    None.or_else(|| sides("==").map(|(a, b)| Constraint::eq(&a, &b)))
        .or_else(|| sides("<=").map(|(a, b)| Constraint::le(&a, &b)))
        .or_else(|| sides(">=").map(|(a, b)| Constraint::le(&b, &a)))
        .or_else(|| sides("<").map(|(a, b)| Constraint::lt(&a, &b)))
        .unwrap()
}

/// Runs `i < n; i := i + 1; x := ?`.
pub fn run<S: State>(state: &S, statements: &str) -> S {
    let mut state = state.clone();
    for statement in statements.split("; ") {
        let target = statement.chars().next().unwrap();
        match statement.split_once(" := ") {
            Some((_, "?")) => state.forget(&target),
            Some((_, value)) => state.assign(&target, &expr(value)),
            None => state.assume(&constraint(statement)),
        }
    }
    state
}

pub fn after<S: State>(statements: &str) -> S {
    run(&S::top(), statements)
}

pub fn show(state: &impl State) -> String {
    Vec::from_iter(state.constraints().iter().map(|it| it.display(char::to_string))).join("; ")
}

#[track_caller]
pub fn assert_entails(state: &impl State, claims: &str) {
    for claim in claims.split("; ") {
        assert!(state.entails(&constraint(claim)), "{claim} is not entailed by {}", show(state));
    }
}

/// The invariant at a loop's head: two joins, then widenings.
pub fn invariant<S: State>(entry: &S, body: impl Fn(&S) -> S) -> S {
    let joined = (0..2).fold(entry.clone(), |head, _| body(&head).joined(&head));
    crate::laws::widen_to_fixpoint(joined, 12, body)
}
