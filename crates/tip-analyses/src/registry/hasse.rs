//! Pictures of lattices. Their edges come from each lattice's own order.

use std::fmt::Display;

use tip_domains::{Constant, ExtendedSign, Int, Interval, Lattice, Sign, ValueDomain};

use crate::{Shown, Universe};

/// A lattice, or a finite excerpt in which [`Hasse::ELLIPSIS`] stands for what is left out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hasse {
    /// Spelled as states show them.
    pub elements: Vec<String>,
    /// The indices of an element and of one directly above it.
    pub edges: Vec<(usize, usize)>,
    /// Says what is left out, unless this is the whole lattice.
    pub excerpt: Option<String>,
}

const ENDLESS: &str = "an excerpt of an infinite lattice";

/// The subsets of more facts than this are too many to draw.
const MAX_FACTS: usize = 5;

/// An excerpt of a larger powerset lets so many facts vary.
const EXCERPT_FACTS: usize = 4;

impl Hasse {
    pub const ELLIPSIS: &str = "…";

    /// The diagram of these elements of a lattice.
    pub fn of<L: Lattice + Display>(elements: &[L]) -> Self {
        Self::ordered(elements.iter().map(L::to_string), |a, b| elements[a].leq(&elements[b]))
    }

    /// The diagram of any order, which `leq` gives on the labels' indices.
    pub fn ordered(
        labels: impl Iterator<Item = String>,
        leq: impl Fn(usize, usize) -> bool,
    ) -> Self {
        let elements: Vec<String> = labels.collect();
        let all = || 0..elements.len();
        let below = |a, b| a != b && leq(a, b);
        let covers = |&(a, b): &_| below(a, b) && !all().any(|c| below(a, c) && below(c, b));
        let edges = all().flat_map(|a| all().map(move |b| (a, b))).filter(covers).collect();
        let is_elided = elements.iter().any(|it| it == Self::ELLIPSIS);
        Self { elements, edges, excerpt: is_elided.then(|| ENDLESS.into()) }
    }

    fn elide(mut self, elements: impl IntoIterator<Item = usize>) -> Self {
        elements.into_iter().for_each(|at| self.elements[at] = Self::ELLIPSIS.into());
        Self { excerpt: Some(ENDLESS.into()), ..self }
    }

    /// The lattice of a function's facts. If that is too large, it is the sets that differ from
    /// `state` in a few facts, the first of `varying` among them.
    pub fn of_sets(universe: &Universe, state: &[String], varying: &[String]) -> Self {
        let facts = &universe.facts;
        let mut free: Vec<&String> = facts.iter().collect();
        if facts.len() > MAX_FACTS {
            free.sort_by_key(|fact| (!varying.contains(fact), !state.contains(fact)));
            free.truncate(EXCERPT_FACTS);
        }
        let label = |set: usize| {
            let has = |fact: &&String| {
                free.iter()
                    .position(|it| it == fact)
                    .map_or(state.contains(fact), |at| set >> at & 1 == 1)
            };
            Shown::Set(facts.iter().filter(has).cloned().collect()).to_string()
        };
        let leq = |a: usize, b: usize| a & b == if universe.is_must { b } else { a };
        let excerpt = (free.len() < facts.len()).then(|| {
            let size = 1_u32
                .checked_shl(facts.len() as u32)
                .map_or(format!("2^{}", facts.len()), |it| it.to_string());
            let free: Vec<_> = free.iter().map(|it| it.as_str()).collect();
            format!(
                "an excerpt: {} of {size} sets, which differ in {}",
                1 << free.len(),
                free.join(", ")
            )
        });
        Self { excerpt, ..Self::ordered((0..1 << free.len()).map(label), leq) }
    }

    /// The subsets of `items`, by ⊆ for a may-analysis and by ⊇ for a must-analysis.
    pub(super) fn powerset(items: &[&str], is_must: bool) -> Self {
        let facts = items.iter().map(ToString::to_string).collect();
        let excerpt = Some("an example: the lattice of a program has that program's facts".into());
        Self { excerpt, ..Self::of_sets(&Universe { facts, is_must }, &[], &[]) }
    }

    pub(super) fn cells() -> Self {
        Self::powerset(&["main.x", "main.y", "alloc@3"], false)
    }

    pub(super) fn signs() -> Self {
        Self::of(Sign::ALL)
    }

    pub(super) fn extended_signs() -> Self {
        Self::of(ExtendedSign::ALL)
    }

    pub(super) fn constants() -> Self {
        let integers = (-3..=3).map(|n| Constant::constant(&Int::from(n)));
        let all = [Constant::bottom()].into_iter().chain(integers).chain([Constant::top()]);
        Self::of(&all.collect::<Vec<_>>()).elide([1, 7])
    }

    pub(super) fn intervals() -> Self {
        let range = |(low, high): (i64, i64)| Interval::range(&low.into(), &high.into());
        let mut all = vec![Interval::bottom()];
        // These five stand for the intervals further out.
        all.extend([(-2, -2), (2, 2), (-9, 0), (0, 9), (-9, 9)].map(range));
        all.extend([(-1, -1), (0, 0), (1, 1), (-1, 0), (0, 1), (-1, 1)].map(range));
        all.extend([Interval::at_most(0), Interval::at_least(0), Interval::top()]);
        Self::of(&all).elide(1..=5)
    }

    /// Bounds on one difference, which are ordered as intervals are.
    pub(super) fn relations() -> Self {
        let all = [
            ("unreachable", Interval::bottom()),
            ("{x - y == -1}", Interval::constant(&Int::MINUS_ONE)),
            ("{x - y == 0}", Interval::constant(&Int::ZERO)),
            ("{x - y == 1}", Interval::constant(&Int::ONE)),
            ("{x - y <= -1}", Interval::at_most(-1)),
            ("{x - y >= 1}", Interval::at_least(1)),
            ("{x - y <= 0}", Interval::at_most(0)),
            ("{x - y >= 0}", Interval::at_least(0)),
            (Self::ELLIPSIS, Interval::at_most(9)),
            (Self::ELLIPSIS, Interval::at_least(-9)),
            ("{}", Interval::top()),
        ];
        Self::ordered(all.iter().map(|(label, _)| label.to_string()), |a, b| {
            all[a].1.leq(&all[b].1)
        })
    }
}
