//! States that are sets of facts, or a set for each outcome of some flags.

use std::collections::{BTreeMap, BTreeSet};

use super::reading::{inside, is_bottom, is_top, members, plain, split, split_once};
use super::{Judgement, Order, Placing};
use crate::Shown;

/// Every outcome of the flags is tried.
const MAX_FLAGS: usize = 8;

const ARROWS: [&str; 5] = ["↦", "|->", "->", "→", ":"];

/// The facts that hold if each of the flags is true or false, as given. A plain set tests no flag.
struct Case {
    flags: BTreeMap<String, bool>,
    facts: BTreeSet<String>,
}

/// Without a `universe`, anything can be a fact.
pub(super) fn judge(
    answer: &str,
    solution: &Shown,
    order: Order,
    universe: Option<&[String]>,
) -> Judgement {
    let is_must = order == Order::Superset;
    let solution = match solution {
        Shown::Cases(cases) => cases.iter().map(|(test, set)| Case::of(test, set)).collect(),
        _ => vec![Case::of("true", solution)],
    };
    let written = match read(answer, &solution, is_must, universe) {
        Ok(written) => written,
        Err(reason) => return Judgement::unreadable(reason),
    };
    let flags = written.iter().chain(&solution).flat_map(|case| case.flags.keys());
    let flags = Vec::from_iter(BTreeSet::from_iter(flags));
    if flags.len() > MAX_FLAGS {
        return Judgement::unreadable(format!("it tests more than {MAX_FLAGS} flags"));
    }
    let (mut lacking, mut extra) = (BTreeSet::new(), BTreeSet::new());
    for outcome in 0..1_usize << flags.len() {
        let holds = |(flag, &is_true): (&String, &bool)| {
            flags.binary_search(&flag).is_ok_and(|at| (outcome >> at & 1 == 1) == is_true)
        };
        let [written, solution] = [&written, &solution].map(|cases| {
            let taken = cases.iter().filter(|case| case.flags.iter().all(holds));
            BTreeSet::from_iter(taken.flat_map(|case| &case.facts))
        });
        lacking.extend(solution.difference(&written).copied());
        extra.extend(written.difference(&solution).copied());
    }
    let too = |facts: BTreeSet<_>, amount: &str| match facts.len() {
        0 => None,
        _ if !flags.is_empty() => Some(format!("in some case it has too {amount} members")),
        1 => Some(format!("it has 1 member too {amount}")),
        count => Some(format!("it has {count} members too {amount}")),
    };
    let lacks = (!lacking.is_empty() && !extra.is_empty()).then(|| match is_must {
        true => "it has a member that does not belong, and lacks another".to_string(),
        false => "it lacks a member, and has another that does not belong".to_string(),
    });
    let (few, many) = (too(lacking, "few"), too(extra, "many"));
    let (unsound, loose) = if is_must { (many, few) } else { (few, many) };
    let placing = Placing::of(unsound.is_none(), loose.is_none());
    Judgement { reason: lacks.or(unsound).or(loose), ..Judgement::of(placing, answer) }
}

fn read(
    answer: &str,
    solution: &[Case],
    is_must: bool,
    universe: Option<&[String]>,
) -> Result<Vec<Case>, String> {
    let universe: Option<BTreeSet<String>> =
        universe.map(|all| all.iter().map(|it| fact(it)).collect());
    if is_top(answer) || is_bottom(answer) {
        let facts = match is_top(answer) == is_must {
            true => BTreeSet::new(),
            false => universe.ok_or("list the members of the set")?,
        };
        return Ok(vec![Case { flags: BTreeMap::new(), facts }]);
    }
    let is_fact = |fact: &str| {
        // A field is a fact if its record is.
        let mut records = fact.match_indices('.').map(|(at, _)| &fact[..at]).chain([fact]);
        solution.iter().any(|case| case.facts.contains(fact))
            || universe.as_ref().is_none_or(|all| records.any(|it| all.contains(it)))
    };
    let known = |member: &str| match fact(member) {
        fact if is_fact(&fact) => Ok(fact),
        _ => Err(format!("`{member}` can be no member of this set")),
    };
    let case = |member| {
        let tested = split_once(member, &ARROWS).and_then(|(test, set)| Some((flags(test)?, set)));
        let (flags, facts) = match tested {
            Some((flags, set)) => (flags, members(set)),
            None => (BTreeMap::new(), vec![member]),
        };
        Ok(Case { flags, facts: facts.into_iter().map(known).collect::<Result<_, String>>()? })
    };
    members(answer).into_iter().map(case).collect()
}

impl Case {
    fn of(test: &str, set: &Shown) -> Self {
        // A state that is neither a set nor a map is a set of itself.
        let members = set.members().unwrap_or_else(|| vec![set.to_string()]);
        let facts = members.iter().map(|it| fact(it)).collect();
        Self { flags: flags(test).unwrap_or_default(), facts }
    }
}

/// Parentheses around a whole expression change nothing.
fn fact(text: &str) -> String {
    plain(inside(text, '(', ')').unwrap_or(text))
}

/// Reads `ok ≠ 0 ∧ done = 0`, or `true`.
fn flags(tests: &str) -> Option<BTreeMap<String, bool>> {
    let flag = |test: &str| {
        let test = plain(test);
        let ends = [("!=0", true), ("==0", false), ("=0", false)];
        ends.iter().find_map(|&(end, is_true)| Some((test.strip_suffix(end)?.to_string(), is_true)))
    };
    split(tests, &["∧", "&&", "and"]).into_iter().filter(|it| *it != "true").map(flag).collect()
}
