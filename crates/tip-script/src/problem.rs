//! What can be wrong with a script.

use rhai::EvalAltResult;

/// A longer message is cut, as a script can throw any text.
const MAX_CHARACTERS: usize = 300;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ProblemKind {
    Error,
    Hole,
    Limit,
    Lattice,
    Monotone,
    Sound,
    Differs,
}

impl ProblemKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Hole => "hole",
            Self::Limit => "limit",
            Self::Lattice => "lattice",
            Self::Monotone => "monotone",
            Self::Sound => "sound",
            Self::Differs => "differs",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Problem {
    /// In the script. Lines start at 1.
    pub line: usize,
    pub kind: ProblemKind,
    pub message: String,
}

impl Problem {
    pub fn new(kind: ProblemKind, line: usize, message: impl Into<String>) -> Self {
        Self { kind, line: line.max(1), message: message.into() }
    }

    pub fn error(line: usize, message: impl Into<String>) -> Self {
        Self::new(ProblemKind::Error, line, message)
    }

    /// By line, with the first of each kind on a line.
    pub fn merged(problems: impl IntoIterator<Item = Self>) -> Vec<Self> {
        let mut all = Vec::from_iter(problems);
        all.sort_by_key(|it| (it.line, it.kind));
        all.dedup_by_key(|it| (it.line, it.kind));
        all
    }

    pub fn hole(line: usize) -> Self {
        Self::new(ProblemKind::Hole, line, "this hole is still to be filled; until then it gives ⊤")
    }
}

/// Why a call gave no value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// An integer needed more than 64 bits, on this line.
    Overflow(usize),
    Problem(Problem),
}

impl Stop {
    /// For a function that has no ⊤ to give.
    pub fn into_problem(self) -> Problem {
        match self {
            Stop::Overflow(line) => Problem::error(line, "an integer needs more than 64 bits"),
            Stop::Problem(problem) => problem,
        }
    }
}

impl From<Problem> for Stop {
    fn from(problem: Problem) -> Self {
        Stop::Problem(problem)
    }
}

/// The error behind all the calls that it passed through.
pub(crate) fn innermost(mut error: EvalAltResult) -> EvalAltResult {
    while let EvalAltResult::ErrorInFunctionCall(.., inner, _) = error {
        error = *inner;
    }
    error
}

/// Rhai's words, in the style of the other messages and with the types as the manual names them.
pub(crate) fn reworded(message: &str) -> String {
    let message = message
        .replace("&str | ImmutableString | String", "string")
        .replace("i64", "integer")
        .replace("Function not found:", "there is no function")
        .replace("Variable not found:", "there is no variable")
        .replace("Runtime error: ", "");
    let mut signs = message.chars().map(|sign| if sign.is_control() { ' ' } else { sign });
    let first = signs.next().into_iter().flat_map(char::to_lowercase);
    let kept: String = first.chain(signs.by_ref().take(MAX_CHARACTERS)).collect();
    if signs.next().is_some() { kept + "…" } else { kept }
}
