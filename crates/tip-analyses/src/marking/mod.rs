//! Judges a state that a student wrote, by where it lies in the lattice.
//!
//! ```text
//! answer = solution    correct
//! answer ⊐ solution    imprecise: sound, but not the least solution
//! answer ⋣ solution    wrong: every solution of the constraints lies above the least one
//! ```
//!
//! An answer is read in the shape that the analysis shows its states in: a map, a set, or relations.

mod alternatives;
pub(crate) mod elements;
mod reading;
mod relations;
mod sets;

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};

use tip_ir::{Cfg, Name};

pub use reading::{BLANK, ContextPart, context_key, context_parts, entry_names};
use reading::{Entry, entries, is_blank, is_bottom, is_unreachable, plain};

use crate::{FlowView, Labels, Shown, Side, Solved};

/// Of several, the greatest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Correct,
    Imprecise,
    Missing,
    Wrong,
    Unreadable,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Verdict::Correct => "correct",
            Verdict::Imprecise => "imprecise",
            Verdict::Missing => "missing",
            Verdict::Wrong => "wrong",
            Verdict::Unreadable => "unreadable",
        }
    }
}

/// How the sets that an analysis shows are ordered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Subset,
    Superset,
    /// The members are linear constraints, and a set lies below those that it implies.
    Implication,
}

/// Where something that was written lies, seen from the solution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Placing {
    Same,
    Above,
    /// Below it, or beside it.
    NotAbove,
    /// It is no element of the lattice, for this reason.
    Outside(String),
}

impl Placing {
    pub(crate) fn of(is_above: bool, is_below: bool) -> Self {
        match (is_above, is_below) {
            (true, true) => Placing::Same,
            (true, false) => Placing::Above,
            (false, _) => Placing::NotAbove,
        }
    }
}

/// It says what is amiss, and never what would be right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Judgement {
    pub verdict: Verdict,
    /// The parts of the answer that earned the verdict. Of a missing one, the names without a value.
    pub parts: Vec<String>,
    /// Why it cannot be read, or by how much it is off.
    pub reason: Option<String>,
}

impl Judgement {
    fn new(verdict: Verdict, part: Option<&str>, reason: Option<String>) -> Self {
        Self { verdict, parts: part.into_iter().map(String::from).collect(), reason }
    }

    pub fn unreadable(reason: impl Into<String>) -> Self {
        Self::new(Verdict::Unreadable, None, Some(reason.into()))
    }

    pub fn missing(name: Option<&str>) -> Self {
        Self::new(Verdict::Missing, name, None)
    }

    fn of(placing: Placing, part: &str) -> Self {
        match placing {
            Placing::Same => Self::new(Verdict::Correct, None, None),
            Placing::Above => Self::new(Verdict::Imprecise, Some(part), None),
            Placing::NotAbove => Self::new(Verdict::Wrong, Some(part), None),
            Placing::Outside(reason) => Self::unreadable(reason),
        }
    }

    /// The graver of the two.
    #[must_use]
    pub fn and(mut self, other: Self) -> Self {
        if self.verdict == other.verdict {
            self.parts.extend(other.parts);
            return self;
        }
        std::cmp::max_by_key(self, other, |it| it.verdict)
    }
}

/// Judges answers about one function.
pub struct Judge<'a> {
    function: &'a Name,
    cfg: &'a Cfg,
    view: &'a dyn FlowView,
    /// `None` for the checker, which lists only what it knows, and whose values are sets of alternatives.
    solved: Option<&'a dyn Solved>,
    labels: &'a dyn Labels,
    survey: OnceCell<Survey>,
}

/// What occurs in any state of the function.
#[derive(Default)]
struct Survey {
    rows: BTreeSet<String>,
    /// The values, and the members of those that are sets.
    words: BTreeSet<String>,
    has_sets: bool,
}

impl<'a> Judge<'a> {
    pub fn new(
        function: &'a Name,
        cfg: &'a Cfg,
        view: &'a dyn FlowView,
        solved: Option<&'a dyn Solved>,
        labels: &'a dyn Labels,
    ) -> Self {
        Self { function, cfg, view, solved, labels, survey: OnceCell::new() }
    }

    /// Of a map, only the entries that the answer names are judged, and it must name the `required`.
    pub fn judge(&self, answer: &str, solution: &Shown, required: &[String]) -> Judgement {
        let answer = answer.trim();
        if is_blank(answer) {
            return Judgement::missing(None);
        }
        if let Err(reason) = reading::check_form(answer) {
            return Judgement::unreadable(reason);
        }
        let is_reached = *solution != Shown::Unreachable;
        let is_least_set = is_reached && is_bottom(answer) && !self.is_map(solution);
        if is_unreachable(answer) || is_bottom(answer) && !is_least_set {
            return Judgement::of(Placing::of(!is_reached, true), answer);
        }
        let judgement = match (self.is_map(solution), self.order()) {
            (true, _) => return self.judge_map(answer, solution, required),
            (false, Order::Implication) => {
                let known = solution.members().unwrap_or_default();
                Judgement::of(relations::place(answer, &known, &self.variables()), answer)
            }
            (false, order) => {
                let universe = self.solved.and_then(|it| it.universe(self.labels));
                sets::judge(answer, solution, order, universe.as_ref().map(|it| &it.facts[..]))
            }
        };
        match judgement.verdict {
            Verdict::Unreadable => judgement,
            _ if is_reached => judgement,
            _ => Judgement::of(Placing::Above, answer),
        }
    }

    /// What a blank for this state names, which must not show that it is unreachable. `None` for a set.
    pub fn names(&self, state: &Shown) -> Option<Vec<String>> {
        match state {
            Shown::Map(rows) => Some(rows.iter().map(|(row, _)| row.to_string()).collect()),
            _ => self.is_map(state).then(|| self.variables()),
        }
    }

    fn judge_map(&self, answer: &str, solution: &Shown, required: &[String]) -> Judgement {
        let rows: BTreeMap<String, &Shown> = match solution {
            Shown::Map(rows) => {
                rows.iter().map(|(row, it)| (plain(&row.to_string()), it)).collect()
            }
            _ => BTreeMap::new(),
        };
        let written = match entries(answer) {
            Ok(written) => written,
            Err(reason) => return Judgement::unreadable(reason),
        };
        if written.is_empty() && !self.names(solution).unwrap_or_default().is_empty() {
            return Judgement::missing(None);
        }
        let is_unreached = written.is_empty() && *solution == Shown::Unreachable;
        let mut all = Judgement::of(Placing::of(true, !is_unreached), answer);
        let mut named = BTreeSet::new();
        for entry in &written {
            let name = plain(entry.name);
            let judgement = match rows.get(&name) {
                _ if named.contains(&name) => {
                    Judgement::unreadable(format!("`{}` has two values", entry.name))
                }
                Some(value) => self.judge_entry(entry, &value.to_string()),
                // What a course analysis leaves out is at the bottom, as a cell before its `alloc` is.
                None if (self.solved.is_some() || *solution == Shown::Unreachable)
                    && self.survey().rows.contains(&name) =>
                {
                    self.judge_entry(entry, "⊥")
                }
                None => Judgement::unreadable(format!("the state has no `{}`", entry.name)),
            };
            named.insert(name);
            all = all.and(judgement);
        }
        let unnamed = required.iter().filter(|name| !named.contains(&plain(name)));
        unnamed.fold(all, |all, name| all.and(Judgement::missing(Some(name))))
    }

    fn judge_entry(&self, entry: &Entry, solution: &str) -> Judgement {
        if is_blank(entry.value) {
            return Judgement::missing(Some(entry.name));
        }
        let placing = self.solved.and_then(|it| it.place(entry.value, solution));
        let placing = placing.unwrap_or_else(|| {
            let is_must = self.order() == Order::Superset;
            alternatives::place(entry.value, solution, is_must, |word| self.meaning_of(word))
        });
        Judgement::of(placing, entry.text)
    }

    /// A member of a value as tipls spells it: a variable's cell has its function's name.
    fn meaning_of(&self, word: &str) -> Option<String> {
        let root = word.split('.').next().unwrap_or(word);
        if self.survey().words.contains(word) {
            Some(word.into())
        } else if self.variables().iter().any(|it| it == root) {
            Some(format!("{}.{word}", self.function))
        } else {
            word.starts_with(|c: char| c.is_alphabetic() || c == '_').then(|| word.into())
        }
    }

    fn order(&self) -> Order {
        self.solved.map_or(Order::Subset, Solved::order)
    }

    fn is_map(&self, state: &Shown) -> bool {
        match state {
            Shown::Unreachable => !self.survey().has_sets,
            _ => matches!(state, Shown::Map(_)),
        }
    }

    fn variables(&self) -> Vec<String> {
        self.cfg.declared().map(|(_, var)| var.name.to_string()).collect()
    }

    fn survey(&self) -> &Survey {
        self.survey.get_or_init(|| {
            let mut survey = Survey::default();
            survey.rows.extend(self.variables().iter().map(|name| plain(name)));
            survey.has_sets = self.order() == Order::Implication
                || self.solved.is_some_and(|it| it.universe(self.labels).is_some());
            for node in 0..self.cfg.nodes.len() {
                match self.view.state(node, Side::After, None, self.labels) {
                    Shown::Unreachable => {}
                    Shown::Map(rows) => {
                        for (row, value) in rows {
                            survey.rows.insert(plain(&row.to_string()));
                            let words = value.members().unwrap_or_else(|| vec![value.to_string()]);
                            survey.words.extend(words.iter().map(|word| plain(word)));
                        }
                    }
                    _ => survey.has_sets = true,
                }
            }
            survey
        })
    }
}
