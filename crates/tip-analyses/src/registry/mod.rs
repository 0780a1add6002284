//! The one list of analyses. Flags, settings, hover and the docs are all made from it.

mod hasse;
mod rows;
mod scripts;

use std::hash::{Hash, Hasher};

pub use hasse::Hasse;
pub use rows::ANALYSES;

use crate::{Context, Flow, OptionName, Options, Solver, pointers};

#[derive(Debug)]
pub struct Analysis {
    pub name: &'static str,
    pub title: &'static str,
    pub summary: &'static str,
    pub lattice: &'static str,
    /// Starts with `forward` or `backward`, unless it is `flow-insensitive`.
    pub direction: &'static str,
    /// One on each line.
    pub equations: &'static str,
    /// The options that it takes.
    pub options: &'static [OptionName],
    pub hasse: Option<fn() -> Hasse>,
    pub kind: Kind,
}

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    Checker,
    Types,
    Pointers(pointers::Kind),
    Flow(Flow),
    DefUse,
    /// A script that makes inclusion or unification constraints.
    Constraints {
        unifies: bool,
    },
    /// A script that cannot be read or loaded, and so has no result.
    Broken,
}

impl Analysis {
    pub fn named(name: &str) -> Option<&'static Analysis> {
        ANALYSES.iter().find(|analysis| analysis.name == name)
    }

    /// The analysis whose states it has or reads: itself, or `reaching` for `def-use`.
    pub fn dataflow(&'static self) -> Option<&'static Analysis> {
        match self.kind {
            Kind::Flow(_) => Some(self),
            Kind::DefUse => Self::named("reaching"),
            _ => None,
        }
    }

    pub fn is_backward(&self) -> bool {
        self.direction.starts_with("backward")
    }

    /// Whether it takes the option, with the value that it has in `options`.
    pub fn accepts(&self, option: OptionName, options: &Options) -> Result<(), String> {
        let (analysis, name) = (self.name, option.name());
        if matches!(self.kind, Kind::Broken) {
            return Ok(());
        }
        if !self.options.contains(&option) {
            let taken: Vec<_> = self.options.iter().map(|option| option.name()).collect();
            let taken = if taken.is_empty() { "no options".into() } else { words(&taken, "and") };
            return Err(format!("`{analysis}` has no option `{name}`; it takes {taken}"));
        }
        let (value, allowed) = match (option, options.context) {
            (OptionName::Solver, Some(context))
                if options.solver == Solver::Datalog
                    && context != Context::Insensitive
                    && matches!(self.kind, Kind::Pointers(_)) =>
            {
                return Err(format!(
                    "`solver=datalog` has no rules for `context={context}`; use `solver=worklist`"
                ));
            }
            (OptionName::Solver, _) => (options.solver.name().into(), self.solvers()),
            (OptionName::Context, Some(context)) => (context.to_string(), self.contexts()),
            _ => return Ok(()),
        };
        if allowed.iter().any(|pattern| pattern.split(':').next() == value.split(':').next()) {
            return Ok(());
        }
        let allowed = words(&allowed, "or");
        Err(format!("`{analysis}` does not take `{name}={value}`; its `{name}` is {allowed}"))
    }

    /// The values of `solver` that it takes, the default first.
    pub fn solvers(&self) -> Vec<&'static str> {
        let is_allowed = |solver: &&Solver| match (self.kind, solver) {
            _ if !self.options.contains(&OptionName::Solver) => false,
            (_, Solver::Worklist) => true,
            (Kind::Pointers(_), solver) => **solver == Solver::Datalog,
            (_, solver) => **solver != Solver::Datalog,
        };
        Solver::ALL.iter().filter(is_allowed).map(|solver| solver.name()).collect()
    }

    /// The forms of `context` that it takes, the default first.
    pub fn contexts(&self) -> Vec<&'static str> {
        match self.kind {
            _ if !self.options.contains(&OptionName::Context) => Vec::new(),
            Kind::Pointers(_) => vec!["insensitive", "call:K", "object:K", "type:K"],
            Kind::Flow(flow) if flow.default_context == Context::Functional => {
                vec!["functional", "none", "insensitive", "call:K"]
            }
            _ => vec!["none", "insensitive", "call:K", "functional"],
        }
    }
}

/// Such as "`a`, `b` or `c`".
fn words(words: &[&str], conjunction: &str) -> String {
    match words {
        [first @ .., last] if !first.is_empty() => {
            format!("`{}` {conjunction} `{last}`", first.join("`, `"))
        }
        _ => format!("`{}`", words.concat()),
    }
}

impl PartialEq for Analysis {
    fn eq(&self, other: &Self) -> bool {
        // A script has a row for each form that it has had, and none twice.
        std::ptr::eq(self, other)
    }
}

impl Eq for Analysis {}

impl Hash for Analysis {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}
