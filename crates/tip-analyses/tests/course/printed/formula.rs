//! Reads the right-hand sides of dataflow constraints, and solves a system of them.

use std::collections::BTreeMap;

use super::{between, last_brackets, split};

#[derive(Clone, Debug, PartialEq)]
pub enum Formula {
    /// `⟦…⟧`, with its part and its context.
    Variable(String),
    Word(String),
    Set(Vec<String>),
    Binary(String, Box<Formula>, Box<Formula>),
    Prefix(char, Box<Formula>),
    /// Without a state before the brackets, it starts from nothing.
    Updated(Option<Box<Formula>>, Vec<(String, Formula)>),
    Call(String, Vec<Formula>),
    Result(Box<Formula>),
    /// `{a ⇝ b, …}(…)`
    Edges(Vec<String>, Box<Formula>),
}

const LEVELS: [&[&str]; 7] = [
    &["⊔", "∪", "∩", "∖"],
    &["given"],
    &["∨"],
    &["∧"],
    &["<", "≤", ">", "≥", "=", "≠"],
    &["+", "-"],
    &["*", "/", "%"],
];

impl Formula {
    pub fn read(text: &str) -> Self {
        let text = &text.replace('\u{302}', "");
        let boxed = |text| Box::new(Self::read(text));
        for level in LEVELS {
            let last = |sign: &'static &str| {
                let parts = split(text, &format!(" {sign} "));
                (parts.len() > 1).then(|| (parts[parts.len() - 1], *sign))
            };
            if let Some((right, sign)) = level.iter().filter_map(last).min_by_key(|it| it.0.len()) {
                let left = &text[..text.len() - right.len() - sign.len() - 2];
                return Self::Binary(sign.into(), boxed(left), boxed(right));
            }
        }
        if let Some(sign) = text.chars().next().filter(|it| "¬#".contains(*it)) {
            return Self::Prefix(sign, boxed(&text[sign.len_utf8()..]));
        }
        let strings = |inner| split(inner, ", ").into_iter().map(String::from).collect();
        let update =
            |it: &str| it.split_once(" ↦ ").map(|(name, value)| (name.into(), Self::read(value)));
        match (last_brackets(text), text.chars().last()) {
            (Some(("", inner)), Some(')')) => Self::read(inner),
            (Some(("", inner)), Some('}')) => Self::Set(strings(inner)),
            (Some((state, inner)), Some(']')) => {
                match split(inner, ", ").into_iter().map(update).collect() {
                    Some(updates) => {
                        Self::Updated((!state.is_empty()).then(|| boxed(state)), updates)
                    }
                    None => Self::Word(text.into()),
                }
            }
            (Some((state, "result")), _) if !state.chars().all(char::is_alphabetic) => {
                Self::Result(boxed(state))
            }
            _ if text.starts_with('⟦') => Self::Variable(text.into()),
            (Some((name, inner)), _) => match between(name, "{", "}") {
                Some(edges) => Self::Edges(strings(edges), boxed(inner)),
                None => Self::Call(
                    name.into(),
                    split(inner, ", ").into_iter().map(Self::read).collect(),
                ),
            },
            (None, _) => Self::Word(text.into()),
        }
    }
}

pub type System = Vec<(String, Formula)>;

pub fn read_system(constraints: &[tip_analyses::ProgramConstraint]) -> System {
    let read = |text: &str| {
        let left = [" = ", " ⊒ "]
            .map(|sign| split(text, sign)[0])
            .into_iter()
            .min_by_key(|it| it.len())
            .unwrap();
        let right = text[left.len() + 1..].split_once(' ').unwrap().1;
        (left.to_string(), Formula::read(right))
    };
    constraints.iter().map(|it| read(&it.text)).collect()
}

/// A variable without an entry is bottom, which is `None`.
pub type Values<S> = BTreeMap<String, S>;

pub fn join<S>(one: Option<S>, other: Option<S>, both: impl Fn(S, S) -> S) -> Option<S> {
    match (one, other) {
        (Some(one), Some(other)) => Some(both(one, other)),
        (one, other) => one.or(other),
    }
}

/// The least solution.
pub fn solve<S: Clone + PartialEq>(
    system: &System,
    both: impl Fn(S, S) -> S,
    eval: impl Fn(&Formula, &Values<S>) -> Option<S>,
) -> Values<S> {
    let mut values = Values::new();
    for round in 0.. {
        assert!(round < 1000, "the printed system has no finite chain to its solution");
        let before = values.clone();
        for (name, formula) in system {
            let grown = join(values.get(name).cloned(), eval(formula, &values), &both);
            values.extend(grown.map(|it| (name.clone(), it)));
        }
        if values == before {
            break;
        }
    }
    values
}
