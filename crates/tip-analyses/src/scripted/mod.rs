//! Analyses that are written as scripts. Which functions a script defines decides its [`Form`], and
//! each form fills in one of the frameworks that the built-in analyses use.

mod constraints;
mod dataflow;
mod effects;
mod order;
mod session;
mod syntax;
mod value;

use tip_script::Constructor::{Equal, Implies, Member, Subset};
pub use tip_script::{Datum, MAX_SCRIPT_BYTES, Problem, ProblemKind, Script, Stop};

pub use self::constraints::ConstraintSystem;
pub use self::dataflow::DataflowScript;
pub use self::order::Order;
pub use self::session::Session;
pub use self::value::{SolvedValues, ValueLattice, ValueScript};
use crate::Analysis;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    Value { widens: bool },
    Dataflow { is_backward: bool },
    Constraints { unifies: bool },
}

/// A script that has all that its form needs.
pub struct Scripted {
    pub script: Script,
    pub form: Form,
    /// Only the value form has one.
    pub lattice: Option<ValueLattice>,
    /// The built-in analysis that its `reference()` names, for `verify` to compare with.
    pub reference: Option<&'static Analysis>,
}

/// A function that tipls calls, with its parameters.
type Signature = (&'static str, &'static [&'static str]);

const JOIN: Signature = ("join", &["a", "b"]);
const ORDER: Signature = ("order", &[]);
const LATTICE: &[Signature] = &[("bottom", &[]), ("top", &[]), JOIN];
const VALUE: &[Signature] =
    &[("constant", &["n"]), ("binary", &["op", "a", "b"]), ("covers", &["a", "n"])];
const OPTIONAL_IN_VALUE: &[Signature] = &[
    ORDER,
    ("widen", &["a", "b"]),
    ("narrow", &["a", "b"]),
    ("round_out", &["a", "thresholds"]),
    ("refine", &["op", "a", "b"]),
    ("show", &["a"]),
];
const DATAFLOW: &[Signature] = &[
    ("direction", &[]),
    ("bottom", &["f"]),
    ("boundary", &["f"]),
    JOIN,
    ("transfer", &["node", "state"]),
];
const OPTIONAL_IN_DATAFLOW: &[Signature] =
    &[("covers", &["state", "values"]), ("show", &["state"])];

impl Scripted {
    pub fn load(text: &str) -> Result<Self, Problem> {
        let script = Script::compile(text)?;
        let has_any = |names: &[&str]| names.iter().any(|name| has(&script, name));
        let (form, lattice) = if has_any(&["transfer", "direction", "boundary"]) {
            require(&script, "a dataflow analysis", DATAFLOW, OPTIONAL_IN_DATAFLOW)?;
            (Form::Dataflow { is_backward: is_backward(&script)? }, None)
        } else if has_any(&["binary", "order", "constant"]) {
            require(&script, "a value analysis", VALUE, OPTIONAL_IN_VALUE)?;
            if !has(&script, ORDER.0) {
                require(&script, "a value analysis without `order()`", LATTICE, &[])?;
            }
            (Form::Value { widens: has(&script, "widen") }, Some(ValueLattice::of(&script)?))
        } else if has_any(&["constraints"]) {
            if !script.defines("constraints", 1) {
                require(&script, "it", &[("constraints", &["node", "program"])], &[])?;
            }
            (Form::Constraints { unifies: unifies(&script)? }, None)
        } else {
            let message = "this is no analysis yet: define `binary(op, a, b)` for one of values, \
                `transfer(node, state)` for dataflow, or `constraints(node, program)`";
            return Err(Problem::error(1, message));
        };
        Ok(Self { reference: reference(&script)?, script, form, lattice })
    }

    /// Whether a text is meant as an analysis, even if it does not compile. Rhai has other uses.
    pub fn resembles(text: &str) -> bool {
        let words = || text.split(|sign: char| sign.is_whitespace() || sign == '(');
        let names = || words().filter(|word| !word.is_empty());
        let defines = |wanted| names().zip(names().skip(1)).any(|pair| pair == ("fn", wanted));
        defines("binary") && defines("constant")
            || defines("transfer") && defines("join")
            || defines("constraints")
    }
}

fn has(script: &Script, function: &str) -> bool {
    script.functions().iter().any(|(name, _)| *name == function)
}

fn require(
    script: &Script,
    what: &str,
    needed: &[Signature],
    optional: &[Signature],
) -> Result<(), Problem> {
    let present = optional.iter().filter(|(name, _)| has(script, name));
    let is_missing = |(name, parameters): &&Signature| !script.defines(name, parameters.len());
    let Some((name, parameters)) = needed.iter().chain(present).find(is_missing) else {
        return Ok(());
    };
    let header = format!("`fn {name}({})`", parameters.join(", "));
    let names = script.functions().into_iter().map(|(name, _)| name);
    let is_other = |name: &&str| !needed.iter().chain(optional).any(|it| it.0 == *name);
    let (at, message) = match tip_syntax::closest(name, names.filter(is_other)) {
        _ if has(script, name) => (*name, format!("the parameters must be those of {header}")),
        Some(like) => (like, format!("{what} needs {header}; is `{like}` meant to be it?")),
        None => (*name, format!("{what} needs {header}")),
    };
    Err(Problem::error(script.line_of(at), message))
}

/// Calls a function without parameters, for which there is no ⊤ to go on with.
fn ask(script: &Script, function: &str) -> Result<Datum, Problem> {
    script.call(function, &[]).result.map_err(|stop| match stop.into_problem() {
        hole @ Problem { kind: ProblemKind::Hole, .. } => Problem {
            message: format!("fill this hole first: nothing can run without `{function}()`"),
            ..hole
        },
        other => other,
    })
}

fn wrong_result(script: &Script, function: &str, found: &Datum, right: &str) -> Problem {
    let message = format!("`{function}()` gives {}, but must give {right}", found.described());
    Problem::error(script.line_of_result(function, &[]), message)
}

fn is_backward(script: &Script) -> Result<bool, Problem> {
    match ask(script, "direction")? {
        Datum::Text(word) if word == "forward" || word == "backward" => Ok(word == "backward"),
        other => Err(wrong_result(script, "direction", &other, "\"forward\" or \"backward\"")),
    }
}

fn unifies(script: &Script) -> Result<bool, Problem> {
    let includes = [Member, Subset, Implies].iter().any(|it| script.uses(it.name()));
    if includes && script.uses(Equal.name()) {
        let message = "`equal` is for the union-find solver, and `member`, `subset` and `implies` \
            for the cubic one; a script can use only one solver";
        return Err(Problem::error(script.line_of("constraints"), message));
    }
    Ok(script.uses(Equal.name()))
}

fn reference(script: &Script) -> Result<Option<&'static Analysis>, Problem> {
    if !script.defines("reference", 0) {
        return Ok(None);
    }
    let name = ask(script, "reference")?;
    let wrong = || wrong_result(script, "reference", &name, "the name of a built-in analysis");
    Analysis::named(&name.to_string()).ok_or_else(wrong).map(Some)
}
