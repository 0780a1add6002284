//! Andersen's analysis, control-flow analysis, and the Datalog rules.

use std::collections::{BTreeMap, BTreeSet};

use tip_analyses::{GraphStep, GraphTrace};

use super::{between, last_brackets, short_names, split};
use crate::Sample;
use crate::properties::samples;

type Sets = BTreeMap<String, BTreeSet<String>>;

fn set(text: &str) -> String {
    let name = between(text, "⟦", "⟧").unwrap_or_else(|| panic!("{text}"));
    name.into()
}

fn field(record: &str, name: &str) -> String {
    if record.starts_with('*') { format!("({record}).{name}") } else { format!("{record}.{name}") }
}

/// An inclusion also holds between the `fields`, to a depth that no sample passes.
fn include(sets: &mut Sets, from: &str, to: &str, fields: &BTreeSet<String>, depth: usize) {
    let tokens = sets.get(from).cloned().unwrap_or_default();
    if !tokens.is_empty() {
        sets.entry(to.into()).or_default().extend(tokens);
    }
    // `&r.f` is an expression of its own, and no field of `&r`.
    let is_address = from.contains('&') && !from.contains('{');
    for name in fields.iter().filter(|_| depth < 3 && !is_address) {
        let inner = field(from, name);
        if sets.range(inner.clone()..).next().is_some_and(|it| it.0.starts_with(&inner)) {
            include(sets, &inner, &field(to, name), fields, depth + 1);
        }
    }
}

fn impose(sets: &mut Sets, text: &str, fields: &BTreeSet<String>) {
    if let Some((rule, bound)) = text.rsplit_once(", for each cell ") {
        let [condition, demand] = split(rule, " ⟹ ")[..] else { panic!("{text}") };
        for cell in sets.get(&set(split(condition, " ∈ ")[1])).cloned().unwrap_or_default() {
            let demand = demand
                .replace(&format!("⟦{bound}⟧"), &format!("⟦{cell}⟧"))
                .replace(&format!("⟦{bound}."), &format!("⟦{cell}."));
            let demand = demand
                .strip_prefix(&format!("{bound}."))
                .map_or(demand.clone(), |rest| format!("{cell}.{rest}"));
            impose(sets, &demand, fields);
        }
    } else if let [conditions, demand] = split(text, " ⟹ ")[..] {
        let holds = |it: &str| {
            sets.get(&set(split(it, " ∈ ")[1])).is_some_and(|set| set.contains(split(it, " ∈ ")[0]))
        };
        if split(conditions, " ∧ ").into_iter().all(holds) {
            impose(sets, demand, fields);
        }
    } else {
        for part in split(text, " ∧ ") {
            match (&split(part, " ∈ ")[..], &split(part, " ⊆ ")[..]) {
                ([token, of], _) => _ = sets.entry(set(of)).or_default().insert(token.to_string()),
                (_, [from, to]) => include(sets, &set(from), &set(to), fields, 0),
                _ => panic!("{part}"),
            }
        }
    }
}

fn solve_inclusions(trace: &GraphTrace, fields: &BTreeSet<String>) -> Sets {
    let mut sets = Sets::new();
    loop {
        let before = sets.clone();
        trace.constraints.iter().for_each(|it| impose(&mut sets, &it.text, fields));
        if sets == before {
            return sets;
        }
    }
}

fn solve_datalog(trace: &GraphTrace) -> Sets {
    fn tuples(text: &str) -> Vec<(&str, Vec<&str>)> {
        let tuple = |it| {
            last_brackets(it).map_or_else(
                || ("=", it.split([' ', '=', '.']).filter(|it| !it.is_empty()).collect()),
                |(name, args)| (name, split(args, ", ")),
            )
        };
        split(text, ", ").into_iter().map(tuple).collect()
    }
    let mut facts = BTreeMap::<&str, BTreeSet<Vec<String>>>::new();
    loop {
        let before = facts.clone();
        for constraint in &trace.constraints {
            let (heads, body) = constraint.text.split_once(" ← ").unwrap_or((&constraint.text, ""));
            let mut matches = vec![BTreeMap::<&str, String>::new()];
            for (name, variables) in tuples(body) {
                let extended = |known: &BTreeMap<_, String>| {
                    let made = (name == "=")
                        .then(|| vec![field(&known[variables[1]], &known[variables[2]])]);
                    let agrees = |values: &&Vec<String>| {
                        variables
                            .iter()
                            .zip(*values)
                            .all(|(it, value)| known.get(it).is_none_or(|it| it == value))
                    };
                    let candidates =
                        before.get(name).into_iter().flatten().filter(agrees).chain(&made);
                    candidates
                        .map(|values| {
                            known
                                .clone()
                                .into_iter()
                                .chain(variables.iter().copied().zip(values.clone()))
                                .collect()
                        })
                        .collect::<Vec<_>>()
                };
                matches = matches.iter().flat_map(extended).collect();
            }
            for (known, (name, args)) in matches
                .iter()
                .flat_map(|known| tuples(heads).into_iter().map(move |it| (known, it)))
            {
                facts.entry(name).or_default().insert(
                    args.iter()
                        .map(|it| known.get(it).cloned().unwrap_or(it.to_string()))
                        .collect(),
                );
            }
        }
        if facts == before {
            let mut sets = Sets::new();
            for tuple in facts.remove("points_to").unwrap_or_default() {
                sets.entry(tuple[0].clone()).or_default().insert(tuple[1].clone());
            }
            return sets;
        }
    }
}

/// Spells a cell as results do: a variable with its function, and without its context.
fn as_in_results(sample: &Sample, label: &str) -> Option<String> {
    if label.starts_with("alloc@") || sample.functions.iter().any(|it| it.name == label) {
        return Some(label.into());
    }
    let label = label
        .split_once('[')
        .map_or(label.into(), |(name, rest)| name.to_string() + rest.rsplit(']').next().unwrap());
    let variables = || {
        sample
            .functions
            .iter()
            .flat_map(|it| it.cfg.declared().map(|(_, var)| short_names(&it.name, &var.name)))
    };
    let spelled = |which: usize| {
        variables().find_map(|names| {
            let rest = label
                .strip_prefix(&names[which])
                .filter(|it| it.is_empty() || it.starts_with('.'))?;
            rest.chars()
                .all(|it| it.is_alphanumeric() || "._".contains(it))
                .then(|| names[0].clone() + rest)
        })
    };
    spelled(0).or_else(|| spelled(1))
}

/// With `is_lazy`, a field that nothing reads may be missing.
fn compare(sample: &Sample, command: &str, sets: &Sets, is_lazy: bool) {
    let mut found = Sets::new();
    for (label, tokens) in sets {
        // `⟦f⟧` is the expression `f`, of which results say nothing.
        let is_function = sample.functions.iter().any(|it| it.name == label);
        if let Some(name) = as_in_results(sample, label).filter(|_| !is_function) {
            found
                .entry(name)
                .or_default()
                .extend(tokens.iter().map(|it| as_in_results(sample, it).unwrap()));
        }
    }
    let facts = sample.facts(command).into_iter();
    let mut facts: Sets =
        facts.map(|(name, set)| (name, set.members().unwrap().into_iter().collect())).collect();
    facts.retain(|name, _| {
        !is_lazy
            || found.contains_key(name)
            || name.matches('.').count() <= usize::from(!name.starts_with("alloc@"))
    });
    let all: Vec<_> = sample.derive(command).constraints.into_iter().map(|it| it.text).collect();
    assert_eq!(found, facts, "{command}\n{}\n{}", sample.text, all.join("\n"));
}

fn fields(sample: &Sample) -> BTreeSet<String> {
    let exprs = sample.functions.iter().flat_map(|it| it.body.ast.exprs.values());
    let literals = exprs.filter_map(|it| {
        if let tip_ir::ast::Expr::Record(fields) = it { Some(fields) } else { None }
    });
    literals.flatten().map(|(name, _)| name.to_string()).collect()
}

#[test]
fn inclusion_constraints() {
    let contexts =
        ["context=call:1 heap-context=1", "context=object:2 heap-context=1", "context=type:1"];
    for (seed, sample) in samples(18) {
        for command in ["andersen", &format!("andersen {}", contexts[seed as usize % 3])] {
            compare(
                &sample,
                command,
                &solve_inclusions(&sample.derive(command), &fields(&sample)),
                false,
            );
        }
        compare(&sample, "cfa", &solve_inclusions(&sample.derive("cfa"), &BTreeSet::new()), false);
    }
}

#[test]
fn datalog_rules() {
    for (_, sample) in samples(6) {
        compare(
            &sample,
            "andersen solver=datalog",
            &solve_datalog(&sample.derive("andersen solver=datalog")),
            true,
        );
    }
}

/// So no step says that a cell points to something which the result does not.
#[test]
fn the_steps_add_up_to_the_result() {
    for (_, sample) in samples(18) {
        for command in ["andersen", "cfa", "andersen solver=datalog"] {
            let (trace, mut sets) = (sample.derive(command), Sets::new());
            assert!(trace.is_complete && trace.steps.first().is_none_or(GraphStep::starts_group));
            let (label, mut classes) =
                (|node: &usize| trace.nodes[*node].label.clone(), Vec::new());
            for step in &trace.steps {
                match step {
                    GraphStep::Arrived { at, targets, .. } => {
                        sets.entry(label(at)).or_default().extend(targets.iter().map(label))
                    }
                    GraphStep::Merged { into, others } => {
                        classes.extend(others.iter().map(|it| [label(into), label(it)]))
                    }
                    _ => {}
                }
            }
            for _ in 0..classes.len() {
                for [one, other] in &classes {
                    include(&mut sets, one, other, &BTreeSet::new(), 0);
                    include(&mut sets, other, one, &BTreeSet::new(), 0);
                }
            }
            compare(&sample, command, &sets, command.ends_with("datalog"));
        }
    }
}
