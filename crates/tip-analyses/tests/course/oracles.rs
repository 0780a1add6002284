//! What each analysis's states mean, said of a real run. They read the states as they are shown.

use std::collections::BTreeMap;

use tip_analyses::Shown;
use tip_interp::IBig;

use crate::recording::{Concrete, Entry, Moment, Place, Recording};

pub struct Scene<'a> {
    pub run: &'a Recording,
    pub now: &'a Moment,
    /// The same moment in a run with other secrets, while both runs have done the same.
    pub twin: Option<&'a Moment>,
    /// Every call on the way here was followed, so the state describes the whole heap.
    pub knows_heap: bool,
}

/// Whether the state covers the moment. The state is not `unreachable`.
pub type Oracle = fn(&Scene, &Shown) -> bool;

pub fn oracle(analysis: &str) -> Oracle {
    match analysis {
        "sign" | "extended-sign" | "constant" | "interval" | "copy-constant" => values,
        "octagon" | "polyhedra" => relations,
        "live" => live,
        "available" => available,
        "busy" => busy,
        "reaching" => reaching,
        "initialized" => |scene, state| uninitialized(scene).all(|name| !has(state, name)),
        "uninitialized" => |scene, state| uninitialized(scene).all(|name| has(state, name)),
        "file" => |scene, state| has(state, if scene.now.is_file_open { "open" } else { "closed" }),
        "taint" => taint,
        "null" => null,
        "points-to" => points_to,
        "collecting" => collecting,
        _ => panic!("`{analysis}` needs an oracle, so that its soundness is tested"),
    }
}

pub fn members(state: &Shown) -> Vec<String> {
    state.members().unwrap_or_else(|| panic!("{state} is no set"))
}

fn has(state: &Shown, member: &str) -> bool {
    members(state).iter().any(|it| it == member)
}

/// Whether `name` is `outer` or a field inside it.
pub fn is_inside(name: &str, outer: &str) -> bool {
    name.strip_prefix(outer).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}

/// The entries for a variable or cell, and for the records around it.
pub fn entries<'a>(state: &'a Shown, name: &'a str) -> impl Iterator<Item = &'a Shown> {
    let Shown::Map(entries) = state else { panic!("{state} is no map") };
    entries.iter().filter(move |(row, _)| is_inside(name, &row.to_string())).map(|(_, value)| value)
}

fn integers<'a>(scene: &Scene<'a>) -> impl Iterator<Item = (&'a str, &'a IBig)> {
    scene.now.variables.iter().filter_map(|(name, value)| match value {
        Concrete::Int(value) if !name.contains('.') => Some((name.as_str(), value)),
        _ => None,
    })
}

fn uninitialized<'a>(scene: &Scene<'a>) -> impl Iterator<Item = &'a str> {
    let variables = scene.now.variables.iter();
    variables.filter(|(_, value)| *value == Concrete::Uninitialized).map(|(name, _)| name.as_str())
}

pub fn admits(value: &str, n: &IBig) -> bool {
    match value {
        "⊤" => true,
        "⊥" => false,
        "+" => *n > IBig::ZERO,
        "-" => *n < IBig::ZERO,
        "0+" => *n >= IBig::ZERO,
        "0-" => *n <= IBig::ZERO,
        _ => match value.trim_matches(['[', ']']).split_once(", ") {
            Some((low, high)) => {
                (low == "-∞" || low.parse::<IBig>().unwrap() <= *n)
                    && (high == "+∞" || *n <= high.parse::<IBig>().unwrap())
            }
            None => value.parse::<IBig>().unwrap() == *n,
        },
    }
}

fn values(scene: &Scene, state: &Shown) -> bool {
    integers(scene).all(|(name, n)| entries(state, name).any(|value| admits(&value.to_string(), n)))
}

fn collecting(scene: &Scene, state: &Shown) -> bool {
    integers(scene)
        .all(|(name, n)| entries(state, name).any(|it| has(it, &n.to_string()) || has(it, "…")))
}

fn relations(scene: &Scene, state: &Shown) -> bool {
    let values: BTreeMap<_, _> = integers(scene).collect();
    // `None` if a variable holds no integer.
    let holds = |constraint: &String| {
        let words: Vec<&str> = ["+"].into_iter().chain(constraint.split(' ')).collect();
        let (terms, &[relation, bound]) = words.split_last_chunk().unwrap();
        let mut sum = -bound.parse::<IBig>().unwrap();
        for term in terms.chunks(2) {
            let (factor, name) = term[1].split_once('*').unwrap_or(("1", term[1]));
            sum += format!("{}{factor}", term[0]).parse::<IBig>().unwrap() * *values.get(name)?;
        }
        Some(sum == IBig::ZERO || relation == if sum < IBig::ZERO { "<=" } else { ">=" })
    };
    members(state).iter().all(|constraint| holds(constraint) != Some(false))
}

fn own<'a>(scene: &Scene, place: &'a Place) -> Option<&'a str> {
    let (activation, name) = place.variable.as_ref()?;
    (*activation == scene.now.activation).then_some(name)
}

fn live(scene: &Scene, state: &Shown) -> bool {
    let mut overwritten = Vec::new();
    scene.run.log[scene.now.time..].iter().all(|entry| match entry {
        Entry::Read(place) => {
            own(scene, place).is_none_or(|it| overwritten.contains(&it) || has(state, it))
        }
        Entry::Wrote(place, _) => {
            overwritten.extend(own(scene, place));
            true
        }
        _ => true,
    })
}

/// The line of the last assignment to each variable before that time.
pub fn last_assignments(run: &Recording, activation: u64, time: usize) -> BTreeMap<&str, usize> {
    let mut lines = BTreeMap::new();
    for entry in &run.log[..time] {
        if let Entry::Wrote(Place { variable: Some((owner, name)), .. }, line) = entry
            && *owner == activation
        {
            lines.insert(name.as_str(), *line);
        }
    }
    lines.into_iter().filter_map(|(name, line)| Some((name, line?))).collect()
}

fn reaching(scene: &Scene, state: &Shown) -> bool {
    let last = last_assignments(scene.run, scene.now.activation, scene.now.time);
    last.iter().all(|(name, line)| has(state, &format!("{name}@{line}")))
}

/// Whether the entries compute the expression before they change its operands. `None` if they end first.
fn computes<'a>(
    scene: &Scene,
    text: &str,
    entries: impl Iterator<Item = &'a Entry>,
) -> Option<bool> {
    let mut written: Vec<&Place> = Vec::new();
    for entry in entries {
        match entry {
            Entry::Wrote(place, _) => written.push(place),
            Entry::Computed(by, it, operands) if *by == scene.now.activation && it == text => {
                return Some(
                    !operands.iter().any(|it| written.iter().any(|place| place.overlaps(it))),
                );
            }
            Entry::Returned(by)
                if *by == scene.now.activation
                    && scene.run.log[scene.now.time..].contains(entry) =>
            {
                return Some(false);
            }
            _ => {}
        }
    }
    None
}

fn available(scene: &Scene, state: &Shown) -> bool {
    let past = &scene.run.log[..scene.now.time];
    members(state).iter().all(|text| computes(scene, text, past.iter().rev()) == Some(true))
}

fn busy(scene: &Scene, state: &Shown) -> bool {
    let future = &scene.run.log[scene.now.time..];
    members(state).iter().all(|text| computes(scene, text, future.iter()) != Some(false))
}

/// Whatever differs when only the secrets do has been computed from them.
fn taint(scene: &Scene, state: &Shown) -> bool {
    let Some(twin) = scene.twin else { return true };
    let heap = scene
        .now
        .heap
        .iter()
        .zip(&twin.heap)
        .filter(|_| scene.knows_heap && scene.now.heap.len() == twin.heap.len());
    let mut all = scene.now.variables.iter().zip(&twin.variables).chain(heap);
    all.all(|(mine, theirs)| {
        mine == theirs || members(state).iter().any(|it| is_inside(&mine.0, it))
    })
}

fn memory<'a>(scene: &Scene<'a>) -> impl Iterator<Item = &'a (String, Concrete)> {
    scene.now.variables.iter().chain(if scene.knows_heap { &scene.now.heap[..] } else { &[] })
}

pub fn null_level(value: &Shown) -> Option<usize> {
    ["⊥", "non-null", "maybe-null", "maybe-uninitialized"]
        .iter()
        .position(|it| *it == value.to_string())
}

fn null(scene: &Scene, state: &Shown) -> bool {
    memory(scene).all(|(name, value)| {
        let least = match value {
            Concrete::Uninitialized => 3,
            Concrete::Null => 2,
            _ => 1,
        };
        entries(state, name).any(|it| null_level(it).unwrap() >= least)
    })
}

fn points_to(scene: &Scene, state: &Shown) -> bool {
    memory(scene).all(|(name, value)| match value {
        // The fields of a record that comes from code that was not followed are not listed.
        Concrete::Target(target) if scene.knows_heap || !name.contains('.') => {
            entries(state, name).flat_map(members).any(|cell| is_inside(target, &cell))
        }
        _ => true,
    })
}
