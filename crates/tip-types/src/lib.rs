//! Type inference by unification. Internal to tipls: no stable API.
//!
//! It works in two stages, so that an edit seldom reaches the second. [`infer`] solves the
//! constraints of one function, and exports as its [`Interface`] only the types that other
//! functions can see. [`Solution::solve`] then unifies each use of a function with its type.
//!
//! For a lecture, [`Equations`] lists what the same rules ask for, and unifies it step by step.

mod equations;
mod error;
mod infer;
mod print;
mod shape;
mod solve;
mod steps;
mod unify;

use std::collections::BTreeMap;

use tip_ir::{Name, Program};

pub use equations::{Equation, Equations, Term};
pub use error::{Origin, RecordAsPointer, TypeError, TypePlace};
pub use infer::{Inferred, Interface, infer};
pub use shape::Shape;
pub use solve::Solution;
pub use steps::{Step, Unification};

/// The types of a whole program, inferred in one go. For tests, which have no database.
pub struct Typing {
    functions: BTreeMap<Name, Inferred>,
    solution: Solution,
}

impl Typing {
    pub fn of(program: &Program) -> Self {
        let moves = program.functions.values().any(|function| function.body.allocates_blocks());
        let functions: BTreeMap<_, _> = (program.functions.iter())
            .map(|(name, function)| (name.clone(), infer(&function.body, moves)))
            .collect();
        let interfaces = functions.iter().map(|(name, inferred)| (name, inferred.interface()));
        let solution = Solution::solve(&interfaces.collect::<Vec<_>>(), &|| {});
        Self { functions, solution }
    }

    pub fn errors(&self) -> Vec<TypeError> {
        self.solution.errors(|name| &self.functions[name])
    }

    /// The type of each function `f` and variable `f.x`.
    pub fn facts(&self) -> Vec<(String, String)> {
        let each = self.functions.iter();
        each.flat_map(|(name, inferred)| self.solution.facts(name, inferred)).collect()
    }
}
