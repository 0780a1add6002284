//! Analyses with holes for a student to fill, each with programs to try it on.

pub struct Assignment {
    pub name: &'static str,
    pub title: &'static str,
    /// Names and texts. The script comes first.
    pub files: &'static [(&'static str, &'static str)],
}

macro_rules! assignments {
    ($($name:literal $title:literal [$($program:literal),+],)+) => {
        &[$(Assignment {
            name: $name,
            title: $title,
            files: &[
                (concat!($name, ".rhai"), include_str!(concat!("../assignments/", $name, "/", $name, ".rhai"))),
                $(($program, include_str!(concat!("../assignments/", $name, "/", $program)))),+
            ],
        }),+]
    };
}

/// In the book's order. Each has the name of the built-in analysis that its solution agrees with.
pub static ASSIGNMENTS: &[Assignment] = assignments! {
    "sign" "Signs: the tables of the operators" ["1-account.tip", "2-compare.tip"],
    "constant" "Constant propagation: a lattice without a list of its elements" ["1-area.tip", "2-paths.tip"],
    "live" "Live variables: backward, may" ["1-swap.tip", "2-pointer.tip"],
    "available" "Available expressions: forward, must" ["1-reuse.tip", "2-loop.tip"],
    "busy" "Very busy expressions: backward, must" ["1-hoist.tip", "2-blocked.tip"],
    "reaching" "Reaching definitions: forward, may" ["1-maximum.tip", "2-pointer.tip"],
    "interval" "Intervals, with widening" ["1-dice.tip", "2-counter.tip"],
    "cfa" "Control-flow analysis, by the cubic algorithm" ["1-choice.tip", "2-twice.tip"],
    "andersen" "Andersen's pointer analysis: inclusions" ["1-copies.tip", "2-indirect.tip"],
    "steensgaard" "Steensgaard's pointer analysis: unification" ["1-copies.tip", "2-indirect.tip"],
};
