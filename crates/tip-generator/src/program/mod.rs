//! Random well-typed programs.
//!
//! A run of purely random code faults in its first lines, and tests nothing. So this code is right
//! by construction (see [`Type`]), but for two things. Random statements stand between a guard and
//! the use that it guards, and may undo it through an alias. And at each point where people make a
//! mistake, [`Generator::slips`] may make it, more often towards the end of the program.

/// Writes a line. Unlike in a method call, the arguments may use the generator too.
macro_rules! emit {
    ($generator:expr, $($format:tt)*) => {{
        let line = format!($($format)*);
        $generator.line(line)
    }};
}

mod arrays;
mod expr;
mod functions;
mod guards;
mod invariants;
mod lists;
mod pointers;
mod scope;
mod stmt;
mod types;

use std::collections::BTreeSet;

use fastrand::Rng;

use self::functions::Signature;
use self::scope::Scope;
use self::stmt::Writer;
use self::types::{THEMES, Type};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    #[default]
    Tip,
    Tipc,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Config {
    /// The most functions with random bodies, beside `main`. Small helpers do not count.
    pub functions: usize,
    /// Roughly how many statements there are in all.
    pub statements: usize,
    pub dialect: Dialect,
    /// How often, in percent, a chance for a mistake is taken. Aliasing causes some faults even at 0.
    pub mistakes: u32,
}

impl Default for Config {
    fn default() -> Self {
        Self { functions: 3, statements: 36, dialect: Dialect::Tip, mistakes: 25 }
    }
}

/// A program without syntax, name or type errors, with one statement on a line.
pub fn program(seed: u64, config: &Config) -> String {
    let mut rng = Rng::with_seed(seed);
    let themes = [(); 2].map(|()| crate::pick(&mut rng, &THEMES));
    let budget = config.statements * rng.u32(50..=110) as usize / 100;
    let mut generator = Generator {
        writers: stmt::some_writers(&mut rng),
        rng,
        config,
        types: themes.concat(),
        budget,
        written: 0,
        scope: Scope::default(),
        signatures: Vec::new(),
        function_names: BTreeSet::new(),
        functions: Vec::new(),
    };
    generator.main();
    generator.functions.join("\n")
}

struct Generator<'a> {
    rng: Rng,
    config: &'a Config,
    /// The types, beside `int`, of this program's variables.
    types: Vec<Type>,
    /// The kinds of compound statement that this program has.
    writers: Vec<Writer>,
    /// In lines, as is `written`.
    budget: usize,
    written: usize,
    /// The function that is being written.
    scope: Scope,
    signatures: Vec<Signature>,
    function_names: BTreeSet<String>,
    /// The text of the finished functions.
    functions: Vec<String>,
}

impl Generator<'_> {
    fn chance(&mut self, percent: u32) -> bool {
        self.rng.u32(..100) < percent
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        crate::pick(&mut self.rng, choices)
    }

    fn pick_any<T: Clone>(&mut self, choices: &[T]) -> Option<T> {
        (!choices.is_empty()).then(|| self.pick(choices))
    }

    fn has_room(&self) -> bool {
        self.written < self.budget
    }

    /// Whether to make a mistake here. Late ones let a run see more of the program first.
    fn slips(&mut self) -> bool {
        let progress = (100 * self.written / self.budget.max(1)).min(100) as u32;
        let weight = if self.has_room() { progress / 4 } else { 200 };
        self.chance(self.config.mistakes.saturating_mul(weight) / 100)
    }

    /// One of the right ways to write something, or now and then one of the wrong ones.
    fn right_or_wrong<T: Clone>(&mut self, right: &[T], wrong: &[T]) -> T {
        let choices = if self.slips() { wrong } else { right };
        self.pick(choices)
    }

    fn any_type(&mut self) -> Type {
        if self.chance(35) { Type::Int } else { crate::pick(&mut self.rng, &self.types) }
    }
}
