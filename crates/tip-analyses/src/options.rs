//! The choices that change what an analysis computes.

use std::fmt;
use std::str::FromStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Options {
    pub branches: bool,
    /// `None` leaves it to the analysis: `Insensitive` for pointers, `Functional` for `file`, and otherwise `None`.
    pub context: Option<Context>,
    pub heap_context: usize,
    pub implicit_flows: bool,
    /// The most descending passes.
    pub narrowing: usize,
    pub pointers: Pointers,
    pub solver: Solver,
    pub widening: Widening,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            branches: false,
            context: None,
            heap_context: 0,
            implicit_flows: false,
            narrowing: 5,
            pointers: Pointers::Andersen,
            solver: Solver::Worklist,
            widening: Widening::Thresholds,
        }
    }
}

/// Defines an enum whose values are spelled as fixed words.
macro_rules! words {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $word:literal),+ $(,)? }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum $name { $($variant),+ }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $word),+ }
            }

            pub fn named(name: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|value| value.name() == name)
            }
        }
    };
}

words! {
    /// The fields of [`Options`].
    OptionName {
        Branches = "branches",
        Context = "context",
        HeapContext = "heap-context",
        ImplicitFlows = "implicit-flows",
        Narrowing = "narrowing",
        Pointers = "pointers",
        Solver = "solver",
        Widening = "widening",
    }
}

words! {
    /// The pointer analysis that tells the others what a store or a call can reach.
    Pointers { Andersen = "andersen", Steensgaard = "steensgaard" }
}

words! {
    Solver {
        Worklist = "worklist",
        Naive = "naive",
        RoundRobin = "round-robin",
        Propagation = "propagation",
        Paths = "paths",
        Datalog = "datalog",
    }
}

words! {
    Widening { Thresholds = "thresholds", Standard = "standard", None = "none" }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Context {
    /// Each function alone.
    None,
    Insensitive,
    Call(usize),
    Functional,
    Object(usize),
    Type(usize),
}

impl fmt::Display for Context {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Context::None => write!(f, "none"),
            Context::Insensitive => write!(f, "insensitive"),
            Context::Call(depth) => write!(f, "call:{depth}"),
            Context::Functional => write!(f, "functional"),
            Context::Object(depth) => write!(f, "object:{depth}"),
            Context::Type(depth) => write!(f, "type:{depth}"),
        }
    }
}

impl FromStr for Context {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        let (kind, depth) =
            text.split_once(':').map_or((text, None), |(kind, depth)| (kind, Some(depth.parse())));
        Ok(match (kind, depth) {
            ("none", None) => Context::None,
            ("insensitive", None) => Context::Insensitive,
            ("functional", None) => Context::Functional,
            ("call", Some(Ok(depth))) => Context::Call(depth),
            ("object", Some(Ok(depth))) => Context::Object(depth),
            ("type", Some(Ok(depth))) => Context::Type(depth),
            _ => return Err(()),
        })
    }
}
