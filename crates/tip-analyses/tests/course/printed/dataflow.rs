//! The analyses of the monotone framework.

use std::collections::{BTreeMap, BTreeSet};

use tip_analyses::{Options, Shown, Side};
use tip_domains::{
    Arithmetic, Comparison, Constant, Constraint, ExtendedSign, Int, Interval, Lattice, Linear,
    Packed, Polyhedron, Relational, Sign, ValueDomain,
};

use super::between;
use super::formula::{Formula, System, Values, join, read_system, solve};
use crate::properties::samples;
use crate::{Sample, settings};

/// Solves the printed system, and hands `compare` each node's solution with the analysis's state.
pub fn check<S>(
    sample: &Sample,
    command: &str,
    solve: impl Fn(&System) -> Values<S>,
    compare: impl Fn(Option<&S>, &Shown) -> Result<(), String>,
) {
    let (analysis, options): (_, Options) = settings(command);
    let solved = sample.solve(analysis, options);
    let (names, constraints) = (sample.names(&solved), sample.constraints(&solved));
    let values = solve(&read_system(&constraints));
    let side = if analysis.is_backward() { Side::Before } else { Side::After };
    for function in &sample.functions {
        let (view, contexts) = (&solved[&function.name], solved[&function.name].contexts(sample));
        let choices: Vec<_> = match contexts.len() {
            0 | 1 => vec![(None, String::new())],
            _ => contexts
                .iter()
                .enumerate()
                .map(|(at, name)| (Some(at), format!("({name})")))
                .collect(),
        };
        for (node, (context, argument)) in
            (0..function.cfg.nodes.len()).flat_map(|node| choices.iter().map(move |it| (node, it)))
        {
            let (name, state) = (
                names.variable(&function.name, node) + argument,
                view.state(node, side, *context, sample),
            );
            if let Err(found) = compare(values.get(&name), &state) {
                let all: Vec<_> = constraints.iter().map(|it| it.text.as_str()).collect();
                panic!(
                    "`{command}`: {name} is {state}, but solves to {found}\n{}\n{}",
                    sample.text,
                    all.join("\n")
                );
            }
        }
    }
}

pub fn same<T: PartialEq + std::fmt::Debug>(found: T, expected: T) -> Result<(), String> {
    if found == expected { Ok(()) } else { Err(format!("{found:?}")) }
}

type Set = BTreeSet<String>;

/// `None` is the bottom: no fact for a may-analysis, and every fact for a must-analysis.
fn sets(formula: &Formula, values: &Values<Set>, is_must: bool) -> Option<Set> {
    let inner = |formula| sets(formula, values, is_must);
    match formula {
        Formula::Variable(name) => values.get(name).cloned(),
        Formula::Set(members) => Some(members.iter().cloned().collect()),
        Formula::Binary(sign, left, right) => match sign.as_str() {
            "∖" => Some(&inner(left)? - &inner(right)?),
            "∪" if is_must => Some(&inner(left)? | &inner(right)?),
            "∪" => join(inner(left), inner(right), |a, b| &a | &b),
            _ if is_must => join(inner(left), inner(right), |a, b| &a & &b),
            _ => Some(&inner(left)? & &inner(right)?),
        },
        other => (*other != Formula::Word("unreachable".into())).then(|| panic!("{other:?}")),
    }
}

fn check_sets(sample: &Sample, command: &str) {
    let is_must = settings(command).0.direction.ends_with("must");
    let both = |a: Set, b: Set| if is_must { &a & &b } else { &a | &b };
    check(
        sample,
        command,
        |system| solve(system, both, |formula, values| sets(formula, values, is_must)),
        |found, state| same(found.cloned(), state.members().map(Set::from_iter)),
    );
}

#[test]
fn sets_of_facts() {
    for (_, sample) in samples(10) {
        for command in ["live", "available", "busy", "reaching", "initialized", "file context=none"]
        {
            check_sets(&sample, command);
        }
    }
    let text =
        "use() { open(); return 0; }\nmain(n) {\n if (n) use();\n close();\n use();\n return 0; }";
    check_sets(&Sample::new(text), "file context=call:1");
}

type Env<V> = BTreeMap<String, V>;

fn joined<V: Lattice>(mut one: Env<V>, other: Env<V>) -> Env<V> {
    other
        .into_iter()
        .for_each(|(name, value)| one.entry(name).or_insert_with(V::bottom).join(&value));
    one
}

fn number(text: &str) -> Option<Int> {
    text.parse::<tip_interp::IBig>().ok().map(Int::from)
}

fn comparison(sign: &str) -> Option<Comparison> {
    use Comparison::*;
    let all = [("<", Lt), ("≤", Le), (">", Gt), ("≥", Ge), ("=", Eq), ("≠", Ne)];
    all.into_iter().find(|it| it.0 == sign).map(|it| it.1)
}

/// The meaning of the value analyses' constraints. `elements` are those with a name of their own.
struct Meaning<'a, V> {
    elements: &'a [V],
    values: &'a Values<Env<V>>,
}

impl<V: ValueDomain> Meaning<'_, V> {
    fn state(&self, formula: &Formula) -> Option<Env<V>> {
        match formula {
            Formula::Variable(name) => self.values.get(name).cloned(),
            Formula::Binary(_, left, right) => join(self.state(left), self.state(right), joined),
            Formula::Updated(state, updates) => {
                let before = state.as_ref().map_or(Some(Env::new()), |it| self.state(it))?;
                let mut after = before.clone();
                for (name, value) in updates {
                    after.insert(name.clone(), self.value(value, &before)?);
                }
                Some(after)
            }
            Formula::Call(name, args) => {
                let state = self.state(&args[0])?;
                let refined = self.assume(&args[1], true, state.clone())?;
                Some(if name == "assume" { refined } else { state })
            }
            _ => None,
        }
    }

    fn assume(&self, condition: &Formula, holds: bool, mut env: Env<V>) -> Option<Env<V>> {
        let zero = Formula::Word("0".into());
        let (op, left, right) = match condition {
            Formula::Prefix('¬', inner) => return self.assume(inner, !holds, env),
            Formula::Binary(sign, left, right) if sign == "∧" || sign == "∨" => {
                let first = self.assume(left, holds, env.clone());
                return match holds == (sign == "∧") {
                    true => self.assume(right, holds, first?),
                    false => join(first, self.assume(right, holds, env), joined),
                };
            }
            Formula::Binary(sign, left, right) if comparison(sign).is_some() => {
                (comparison(sign)?, &**left, &**right)
            }
            other => (Comparison::Ne, other, &zero),
        };
        let (op, a, b) = (
            if holds { op } else { op.negated() },
            self.value(left, &env)?,
            self.value(right, &env)?,
        );
        for (side, value) in
            [(left, V::refine(op, &a, &b)), (right, V::refine(op.flipped(), &b, &a))]
        {
            match side {
                _ if value.is_bottom() => return None,
                Formula::Word(name) if env.contains_key(name) => {
                    _ = env.insert(name.clone(), value)
                }
                _ => {}
            }
        }
        Some(env)
    }

    /// `None` if it reads an unreachable state.
    fn value(&self, formula: &Formula, env: &Env<V>) -> Option<V> {
        let (inner, zero) = (|formula| self.value(formula, env), V::constant(&Int::ZERO));
        let truths = |value: V| {
            let can = |op| !V::refine(op, &value, &zero).is_bottom();
            [(false, can(Comparison::Eq)), (true, can(Comparison::Ne))]
                .into_iter()
                .filter(|it| it.1)
                .map(|it| it.0)
                .collect::<Vec<_>>()
        };
        Some(match formula {
            Formula::Word(word) => self.word(word, env),
            Formula::Prefix('¬', operand) => V::compare(Comparison::Eq, &inner(operand)?, &zero),
            Formula::Prefix(..) => V::refine(Comparison::Ge, &V::top(), &zero),
            Formula::Result(state) => {
                self.state(state)?.get("result").cloned().unwrap_or_else(V::bottom)
            }
            Formula::Call(name, args) if name == "eval" => {
                self.value(&args[1], &self.state(&args[0])?)?
            }
            Formula::Call(_, args) => args.iter().filter_map(inner).reduce(|a, b| a.joined(&b))?,
            Formula::Binary(sign, left, right) => {
                let (a, b) = (inner(left)?, inner(right)?);
                match sign.as_str() {
                    "⊔" => a.joined(&b),
                    "+" => V::arithmetic(Arithmetic::Add, &a, &b),
                    "-" => V::arithmetic(Arithmetic::Sub, &a, &b),
                    "*" => V::arithmetic(Arithmetic::Mul, &a, &b),
                    "/" => V::arithmetic(Arithmetic::Div, &a, &b),
                    "%" => V::arithmetic(Arithmetic::Rem, &a, &b),
                    "∧" | "∨" => {
                        let pairs = truths(a)
                            .into_iter()
                            .flat_map(|a| truths(b.clone()).into_iter().map(move |b| (a, b)));
                        let results = pairs
                            .map(|(a, b)| i64::from(if sign == "∧" { a && b } else { a || b }));
                        results.fold(V::bottom(), |all, it| all.joined(&V::constant(&it.into())))
                    }
                    _ => V::compare(comparison(sign).unwrap(), &a, &b),
                }
            }
            other => panic!("{other:?}"),
        })
    }

    fn word(&self, word: &str, env: &Env<V>) -> V {
        let range = between(word, "[", "]").and_then(|it| it.split_once(", "));
        let range = range.and_then(|(low, high)| Some(V::range(&number(low)?, &number(high)?)));
        let named =
            || self.elements.iter().find(|it| it.to_string() == word).or(env.get(word)).cloned();
        let value = number(word).map(|it| V::constant(&it)).or(range).or_else(named);
        value.unwrap_or_else(|| if word == "⊤" { V::top() } else { V::bottom() })
    }
}

fn check_values<V: ValueDomain>(sample: &Sample, command: &str, elements: &[V]) {
    check(
        sample,
        command,
        |system| {
            solve(system, joined, |formula, values| Meaning { elements, values }.state(formula))
        },
        |found, state| match (found, state) {
            (Some(env), Shown::Map(entries)) => entries.iter().try_for_each(|(row, value)| {
                same(
                    (row, &Shown::element(env.get(&row.to_string()).unwrap_or(&V::bottom()))),
                    (row, value),
                )
            }),
            _ => same(found.is_none(), *state == Shown::Unreachable),
        },
    );
}

#[test]
fn values_with_branches_and_contexts() {
    let options = [
        "",
        "branches",
        "context=insensitive",
        "branches context=call:1",
        "branches context=functional",
    ];
    for (seed, sample) in samples(10) {
        let options = |shift: usize| options[(seed as usize / 2 + shift) % options.len()];
        check_values(&sample, &format!("sign {}", options(0)), Sign::ALL);
        check_values(&sample, &format!("extended-sign {}", options(1)), ExtendedSign::ALL);
        check_values::<Constant>(&sample, &format!("constant {}", options(2)), &[]);
    }
}

const BOUNDED: &str = "main(n) {
    var i, j;
    assert n >= 2 && n <= 5;
    i = 0;
    j = 10;
    while (i < n) {
        i = i + 1;
        if (i > 3) j = j - 2; else j = j + i;
    }
    return j - i;
}";

/// Widening is no part of the constraints, so it is their least solution only without it.
#[test]
fn intervals_whose_chains_end() {
    let text = BOUNDED.replace("j = j - 2; else j = j + i", "j = i * 2; else j = 0 - i");
    check_values::<Interval>(&Sample::new(&text), "interval branches widening=none", &[]);
}

type Shape = Packed<Polyhedron, String>;

fn linear(formula: &Formula) -> Linear<String> {
    match formula {
        Formula::Word(word) => {
            number(word).map_or_else(|| Linear::variable(word.clone()), Linear::constant)
        }
        Formula::Binary(sign, left, right) if sign == "+" => &linear(left) + &linear(right),
        Formula::Binary(sign, left, right) if sign == "-" => &linear(left) - &linear(right),
        other => panic!("{other:?}"),
    }
}

fn shape(formula: &Formula, values: &Values<Shape>) -> Option<Shape> {
    let state = match formula {
        Formula::Variable(name) => values.get(name)?.clone(),
        Formula::Binary(_, left, right) => {
            join(shape(left, values), shape(right, values), |a, b| a.joined(&b))?
        }
        Formula::Updated(state, updates) => {
            let mut state = state.as_ref().map_or(Some(Shape::top()), |it| shape(it, values))?;
            for (name, value) in updates {
                match *value == Formula::Word("⊤".into()) {
                    true => state.forget(name),
                    false => state.assign(name, &linear(value)),
                }
            }
            state
        }
        Formula::Call(_, args) => {
            let (mut state, Formula::Binary(sign, left, right)) =
                (shape(&args[0], values)?, &args[1])
            else {
                panic!("{args:?}")
            };
            let (left, right) = (&linear(left), &linear(right));
            state.assume(&match sign.as_str() {
                "<" => Constraint::lt(left, right),
                "≤" => Constraint::le(left, right),
                ">" => Constraint::lt(right, left),
                _ => Constraint::le(right, left),
            });
            state
        }
        other => panic!("{other:?}"),
    };
    (!state.is_bottom()).then_some(state)
}

#[test]
fn polyhedra_whose_chains_end() {
    let sample =
        Sample::new(&BOUNDED.replace("if (i > 3) j = j - 2; else j = j + i;", "j = j - 2;"));
    check(
        &sample,
        "polyhedra branches widening=none",
        |system| solve(system, |a: Shape, b| a.joined(&b), shape),
        |found, state| {
            // The two order their variables differently, so each constraint is tried on the other's shape.
            let (mut found, mut stated) = (found.unwrap().clone(), Shape::top());
            found.forget(&"result".into());
            for text in state.members().unwrap() {
                let (sign, spelled) = [("==", "="), ("<=", "≤"), (">=", "≥")]
                    .into_iter()
                    .find(|it| text.contains(it.0))
                    .unwrap();
                let (sum, bound) = text.split_once(sign).unwrap();
                let term = |term: &str| {
                    let (factor, name) = term.split_at(term.len() - 1);
                    let factor = match factor.trim_end_matches('*') {
                        "" => "1",
                        "-" => "-1",
                        factor => factor,
                    };
                    (name.to_string(), number(factor).unwrap())
                };
                let sum = sum.replace(' ', "").replace('-', "+-");
                let sum =
                    Linear::new(sum.split('+').filter(|it| !it.is_empty()).map(term), Int::ZERO);
                let bound = Linear::constant(number(bound.trim()).unwrap());
                stated.assume(&match spelled {
                    "=" => Constraint::eq(&sum, &bound),
                    "≤" => Constraint::le(&sum, &bound),
                    _ => Constraint::le(&bound, &sum),
                });
            }
            same((found.leq(&stated), stated.leq(&found)), (true, true))
        },
    );
}

/// A level of `null` is the set of those up to it.
fn held(formula: &Formula, env: &Env<Set>) -> Set {
    let levels = ["non-null", "maybe-null", "maybe-uninitialized"];
    match formula {
        Formula::Set(cells) => cells.iter().map(|it| it.replace("main.", "")).collect(),
        Formula::Word(word) => match levels.iter().position(|it| it == word) {
            Some(level) => levels[..=level].iter().map(|it| it.to_string()).collect(),
            None => env.get(word).cloned().unwrap_or_default(),
        },
        Formula::Binary(_, left, right) => &held(left, env) | &held(right, env),
        Formula::Call(name, args) if name == "load" => {
            held(&args[0], env).iter().filter_map(|cell| env.get(cell)).flatten().cloned().collect()
        }
        Formula::Call(_, args) => args.iter().flat_map(|it| held(it, env)).collect(),
        other => panic!("{other:?}"),
    }
}

fn united(mut one: Env<Set>, other: Env<Set>) -> Env<Set> {
    other.into_iter().for_each(|(name, set)| one.entry(name).or_default().extend(set));
    one
}

fn heap(formula: &Formula, values: &Values<Env<Set>>) -> Option<Env<Set>> {
    match formula {
        Formula::Variable(name) => values.get(name).cloned(),
        Formula::Binary(_, left, right) => join(heap(left, values), heap(right, values), united),
        Formula::Updated(state, updates) => {
            let before = state.as_ref().map_or(Some(Env::new()), |it| heap(it, values))?;
            let mut after = before.clone();
            for (name, value) in updates {
                let value = held(value, &before);
                match name.strip_prefix('*') {
                    Some(pointer) => before[pointer]
                        .iter()
                        .for_each(|it| after.get_mut(it).unwrap().extend(value.clone())),
                    None => _ = after.insert(name.clone(), value),
                }
            }
            Some(after)
        }
        other => panic!("{other:?}"),
    }
}

#[test]
fn null_and_points_to() {
    let sample = Sample::new(
        "var a, b, p, q, h;
        h = alloc null;
        a = alloc 1;
        p = &a;
        while (input) {
            q = *h;
            *h = p;
            if (input) p = &b; else b = null;
            *p = a;
            a = *q;
        }",
    );
    for command in ["null", "points-to"] {
        check(
            &sample,
            command,
            |system| solve(system, united, heap),
            |found, state| {
                let Shown::Map(entries) = state else { panic!("{state}") };
                let stated = entries.iter().map(|(row, value)| {
                    (row.to_string(), held(&Formula::read(&value.to_string()), &Env::new()))
                });
                let filled =
                    |env: Env<Set>| Env::from_iter(env.into_iter().filter(|it| !it.1.is_empty()));
                same(filled(found.unwrap().clone()), filled(stated.collect()))
            },
        );
    }
}

#[test]
fn uses_are_read_off_the_reaching_definitions() {
    let sample =
        Sample::new("var a, b;\na = 1;\nb = a;\nwhile (b) {\na = a + b;\nb = input;\n}\noutput a;");
    let (analysis, options) = settings("reaching");
    let solved = sample.solve(analysis, options);
    let chains = tip_analyses::DefUse::of(&sample.functions[0], &sample.request(options));
    let mut constraints = chains.constraints(&sample.names(&solved), &sample);
    constraints.iter_mut().for_each(|it| it.text = it.text.replace('⊇', "="));
    constraints.extend(sample.constraints(&solved));
    let values = solve(
        &read_system(&constraints),
        |a: Set, b| &a | &b,
        |formula, values| sets(formula, values, false),
    );
    let facts = chains.facts(&sample);
    assert_eq!(facts.len(), 5);
    for (name, definitions) in facts {
        assert_eq!(values[&format!("⟦{name}⟧")], Set::from_iter(definitions.members().unwrap()));
    }
}
