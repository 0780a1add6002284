//! IFDS and IDE. A fact is kept together with the one at its function's entry that it came from.

use std::collections::{BTreeMap, BTreeSet};

use tip_analyses::{Dot, EdgeKind, Shown};

use super::between;
use super::dataflow::{check, same};
use super::formula::{Formula, System, Values, join, solve};
use crate::properties::samples;
use crate::{Sample, settings};

/// With its value. In IFDS that is always ⊤.
type Fact = (String, String);

/// For each fact at the entry, the facts that it leads to. The value of one is the join of those listed.
type State = BTreeSet<(Fact, Fact)>;

fn apply(edges: &[String], (fact, value): &Fact) -> Vec<Fact> {
    let apply = |edge: &String| {
        let (edge, function) = edge.split_once(" by λv.").unwrap_or((edge, "v"));
        let target = match edge.split_once(" ⇝ ").unwrap() {
            ("δ", rest) => {
                let killed = between(rest, "δ for δ ∉ {", "}").unwrap_or_default();
                (!killed.split(", ").any(|it| it == fact)).then_some(fact.as_str())
            }
            (from, to) => (from == fact).then_some(to),
        };
        let values = function.split(" ⊔ ").map(|it| if it == "v" { value.as_str() } else { it });
        values
            .filter_map(|value| Some((target?.to_string(), value.to_string())))
            .collect::<Vec<_>>()
    };
    edges.iter().flat_map(apply).collect()
}

fn eval(formula: &Formula, values: &Values<State>, system: &System) -> Option<State> {
    let inner = |formula| eval(formula, values, system);
    Some(match formula {
        Formula::Variable(name) => values.get(name)?.clone(),
        Formula::Set(facts) => facts
            .iter()
            .map(|it| (it.clone(), "⊤".to_string()))
            .map(|it| (it.clone(), it))
            .collect(),
        Formula::Edges(edges, state) => {
            let state = inner(state)?.into_iter();
            state
                .flat_map(|(start, fact)| {
                    apply(edges, &fact).into_iter().map(move |it| (start.clone(), it))
                })
                .collect()
        }
        Formula::Binary(sign, exit, call) if sign == "given" => {
            let Formula::Variable(name) = &**exit else { panic!("{exit:?}") };
            let entry = name.replacen("exit", "entry", 1);
            let edges = system.iter().find_map(|it| match it {
                (name, Formula::Edges(edges, from)) if *name == entry && from == call => {
                    Some(edges)
                }
                _ => None,
            })?;
            let (inside, mut found) = (inner(exit)?, State::new());
            for (start, fact) in inner(call)? {
                let entered = apply(edges, &fact);
                found.extend(
                    inside
                        .iter()
                        .filter(|it| entered.contains(&it.0))
                        .map(|it| (start.clone(), it.1.clone())),
                );
            }
            found
        }
        Formula::Binary(_, left, right) => join(inner(left), inner(right), |a, b| &a | &b)?,
        _ => return None,
    })
}

fn solve_system(system: &System) -> Values<State> {
    // At an entry, each fact starts anew.
    let marked = system.iter().map(|(name, formula)| match name.starts_with("⟦entry") {
        true => (name.clone(), Formula::Prefix('!', Box::new(formula.clone()))),
        false => (name.clone(), formula.clone()),
    });
    solve(
        &marked.collect(),
        |a: State, b| &a | &b,
        |formula, values| match formula {
            Formula::Prefix(_, entry) => Some(
                eval(entry, values, system)?.into_iter().map(|(_, it)| (it.clone(), it)).collect(),
            ),
            _ => eval(formula, values, system),
        },
    )
}

/// The calls in code that `main` does not reach have no part in their callees' constraints.
fn whole_programs() -> impl Iterator<Item = Sample> {
    let is_called = |sample: &Sample| {
        let solved = sample.solve(settings("sign").0, settings("sign context=insensitive").1);
        sample
            .constraints(&solved)
            .iter()
            .filter(|it| it.text.starts_with("⟦entry") && it.text.contains("⟧ = "))
            .count()
            <= 1
    };
    let recursive = "p(a, b) { if (a > 0) { b = source(); a = a - b; b = p(a, 7); } return b; }
        main() { var x, y, z; x = 3; z = p(x, y); y = p(z, x); return z; }";
    samples(12).map(|it| it.1).filter(is_called).take(3).chain([Sample::new(recursive)])
}

#[test]
fn facts_and_their_values() {
    let mut count = 0;
    for sample in whole_programs() {
        count += 1;
        for command in ["uninitialized", "taint implicit-flows", "copy-constant"] {
            check(&sample, command, solve_system, |found, state| {
                let mut facts = BTreeMap::<&str, &str>::new();
                for (_, (fact, value)) in found.into_iter().flatten() {
                    facts
                        .entry(fact)
                        .and_modify(|known| *known = if known == value { value } else { "⊤" })
                        .or_insert(value);
                }
                let is_variable = |name: &String| {
                    sample.functions.iter().all(|it| it.name != *name)
                        && name.chars().all(|it| it.is_ascii_alphanumeric() || it == '_')
                        && !["0", "result"].contains(&name.as_str())
                };
                let variables = |names: Vec<&str>| {
                    BTreeSet::from_iter(
                        names
                            .iter()
                            .map(|it| it.split('.').next().unwrap().to_string())
                            .filter(is_variable),
                    )
                };
                match state {
                    _ if !facts.contains_key("0") || *state == Shown::Unreachable => {
                        same(!facts.contains_key("0"), *state == Shown::Unreachable)
                    }
                    Shown::Map(entries) => entries.iter().try_for_each(|(row, value)| {
                        same(
                            (row, facts.get(row.subject.as_str()).copied().unwrap_or("⊥")),
                            (row, &value.to_string()),
                        )
                    }),
                    _ => same(
                        variables(facts.into_keys().collect()),
                        variables(state.members().unwrap().iter().map(String::as_str).collect()),
                    ),
                }
            });
        }
    }
    assert!(count > 1);
}

/// A path edge is what one reaches from an entry along flow edges and summary edges.
#[test]
fn the_path_edges_follow_from_the_drawn_edges() {
    for sample in whole_programs() {
        let (analysis, options) = settings("uninitialized");
        let traced = sample.traced(analysis, options);
        let graph = traced["main"].exploded(&sample.names(&traced), &sample).unwrap();
        if graph.is_cut {
            continue;
        }
        let of = |kinds: &[EdgeKind]| -> Vec<(Dot, Dot)> {
            graph
                .edges
                .iter()
                .filter(|it| kinds.contains(&it.kind))
                .map(|it| (it.from, it.to))
                .collect()
        };
        let (paths, steps) = (of(&[EdgeKind::Path]), of(&[EdgeKind::Flow, EdgeKind::Summary]));
        let mut reached: Vec<_> = paths.iter().copied().filter(|it| it.1.row == 0).collect();
        let mut next = 0;
        while let Some(&(start, end)) = reached.get(next) {
            for &(_, to) in steps.iter().filter(|it| it.0 == end) {
                reached.extend((!reached.contains(&(start, to))).then_some((start, to)));
            }
            next += 1;
        }
        let text = |edges: &[(Dot, Dot)]| {
            BTreeSet::from_iter(edges.iter().map(|it| graph.dot(it.0) + &graph.dot(it.1)))
        };
        assert_eq!(text(&reached), text(&paths), "{}", sample.text);
    }
}
