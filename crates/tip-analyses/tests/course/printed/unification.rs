//! Types, and Steensgaard's analysis.

use std::collections::{BTreeMap, BTreeSet};

use tip_analyses::{GraphStep, GraphTrace, derive_types};

use super::{between, last_brackets, short_names, split};
use crate::Sample;
use crate::properties::samples;

/// Classes of terms. Each has the constructors of its members, and their operands by name.
#[derive(Default)]
struct Classes {
    parents: Vec<usize>,
    kinds: Vec<BTreeSet<String>>,
    parts: Vec<BTreeMap<String, usize>>,
    variables: BTreeMap<String, usize>,
}

impl Classes {
    fn of(trace: &GraphTrace) -> Self {
        let mut this = Self::default();
        for equation in trace.constraints.iter().flat_map(|it| split(&it.text, " ∧ ")) {
            let [left, right] = split(equation, " = ")[..] else { panic!("{equation}") };
            let (left, right) = (this.read(left), this.read(right));
            this.unify(left, right);
        }
        this
    }

    fn add(&mut self, kind: Option<&str>, parts: Vec<(String, &str)>) -> usize {
        let parts = parts.into_iter().map(|(name, text)| (name, self.read(text))).collect();
        self.parents.push(self.parents.len());
        self.kinds.push(kind.into_iter().map(String::from).collect());
        self.parts.push(parts);
        self.parents.len() - 1
    }

    fn read(&mut self, text: &str) -> usize {
        if let Some(variable) = self.variables.get(text) {
            return *variable;
        }
        let (arrow, brackets) = (split(text, " -> "), last_brackets(text));
        match (&arrow[..], text.strip_prefix('↑'), brackets) {
            _ if split(text, " or ").len() > 1 => match text.split_once(" or ↑") {
                Some((_, element)) => self.add(None, vec![("↑".into(), element)]),
                None => self.add(None, Vec::new()),
            },
            ([params, result], ..) => {
                let params = split(between(params, "(", ")").unwrap(), ", ");
                let arity = params.len();
                let parts = params.into_iter().chain([*result]).enumerate();
                self.add(
                    Some(&format!("function {arity}")),
                    parts.map(|(at, it)| (format!("{at} of {arity}"), it)).collect(),
                )
            }
            (_, Some(target), _) => self.add(Some("pointer"), vec![("↑".into(), target)]),
            (.., Some((_, inner))) if text.starts_with('(') => self.read(inner),
            (.., Some((_, element))) if text.starts_with('[') => {
                self.add(Some("array"), vec![("↑".into(), element)])
            }
            (.., Some((_, fields))) => {
                let fields = split(fields, ", ").into_iter().filter_map(|it| it.split_once(": "));
                self.add(Some("record"), fields.map(|(name, it)| (name.into(), it)).collect())
            }
            _ if text == "int" => self.add(Some("int"), Vec::new()),
            _ if text == "_" => self.add(None, Vec::new()),
            _ => {
                let variable = self.add(None, Vec::new());
                self.variables.insert(text.into(), variable);
                variable
            }
        }
    }

    fn find(&self, class: usize) -> usize {
        if self.parents[class] == class { class } else { self.find(self.parents[class]) }
    }

    fn unify(&mut self, one: usize, other: usize) {
        let (one, other) = (self.find(one), self.find(other));
        if one != other {
            self.parents[other] = one;
            let kinds = std::mem::take(&mut self.kinds[other]);
            self.kinds[one].extend(kinds);
            for (name, part) in std::mem::take(&mut self.parts[other]) {
                let root = self.find(one);
                let known = *self.parts[root].entry(name).or_insert(part);
                self.unify(known, part);
            }
        }
    }

    /// By its name in a result.
    fn named(&self, name: &str) -> Option<usize> {
        let names = name
            .split_once('.')
            .map_or([name.into(), name.into()], |(function, it)| short_names(function, it));
        names.iter().find_map(|it| self.variables.get(&format!("⟦{it}⟧"))).map(|&it| self.find(it))
    }

    /// Whether the class unfolds to the printed type. `bound` has the classes behind μ's variables.
    fn unfolds_to(&self, class: usize, text: &str, bound: &mut BTreeMap<String, usize>) -> bool {
        let class = self.find(class);
        let kind = self.kinds[class].first().map_or("", String::as_str);
        let part = |name: &str, text, bound: &mut _| {
            self.parts[class].get(name).is_some_and(|&it| self.unfolds_to(it, text, bound))
        };
        if let Some((variable, inner)) = text.strip_prefix('μ').and_then(|it| it.split_once('.')) {
            bound.insert(variable.into(), class);
            return self.unfolds_to(class, inner, bound);
        }
        match (&split(text, " -> ")[..], text.strip_prefix('↑'), last_brackets(text)) {
            (_, Some(target), _) => kind != "array" && part("↑", target, bound),
            ([params, _, ..], ..) => {
                let result = &text[params.len() + " -> ".len()..];
                let params = split(between(params, "(", ")").unwrap(), ", ");
                let arity = params.len();
                params
                    .into_iter()
                    .chain([result])
                    .enumerate()
                    .all(|(at, it)| part(&format!("{at} of {arity}"), it, bound))
            }
            (.., Some((_, element))) if text.starts_with('[') => {
                kind != "pointer" && part("↑", element, bound)
            }
            (.., Some((_, fields))) => {
                let fields: Vec<_> =
                    split(fields, ", ").into_iter().filter_map(|it| it.split_once(": ")).collect();
                fields.len() == self.parts[class].len()
                    && fields.into_iter().all(|(name, it)| part(name, it, bound))
            }
            // What may be an `int` or a pointer is an `int` unless something says otherwise.
            _ if text == "int" => kind == "int" || kind.is_empty() && self.parts[class].is_empty(),
            _ => bound
                .get(text)
                .map_or(kind.is_empty(), |&outer| self.kinds[outer] == self.kinds[class]),
        }
    }
}

fn type_trace(sample: &Sample) -> GraphTrace {
    derive_types(
        &sample.functions.iter().map(|it| (&it.name, &*it.body)).collect::<Vec<_>>(),
        sample,
    )
}

#[test]
fn type_equations() {
    let mut compared = 0;
    for (_, sample) in samples(24).filter(|it| !it.1.text.contains("poly")) {
        let classes = Classes::of(&type_trace(&sample));
        assert!(classes.kinds.iter().all(|it| it.len() <= 1), "{}", sample.text);
        for (name, printed) in tip_types::Typing::of(&sample.program).facts() {
            compared += 1;
            let fits = match classes.named(&name) {
                Some(class) => classes.unfolds_to(class, &printed, &mut BTreeMap::new()),
                None => printed == "α",
            };
            assert!(fits, "{name}: {printed}\n{}", sample.text);
        }
    }
    assert!(compared > 100);
}

#[test]
fn the_steps_clash_just_if_there_is_a_type_error() {
    let mut outcomes = BTreeSet::new();
    let poly = [
        "id(x) poly { return x; } main() { return *id(alloc 1) + id(2); }",
        "id(x) { return x; } main() { return *id(alloc 1) + id(2); }",
    ];
    let spoiled = samples(24)
        .flat_map(|(seed, it)| [it.text.replacen(" = ", " = alloc ", seed as usize % 3), it.text]);
    for text in spoiled.chain(poly.map(String::from)) {
        let sample = Sample::new(&text);
        let trace = type_trace(&sample);
        let clashes = matches!(trace.steps.last(), Some(GraphStep::Clash { .. }));
        if trace.is_complete && sample.functions.iter().all(|it| !it.body.has_errors()) {
            assert_eq!(
                clashes,
                !tip_types::Typing::of(&sample.program).errors().is_empty(),
                "{text}"
            );
            outcomes.insert(clashes);
        }
    }
    assert_eq!(outcomes.len(), 2);
}

#[test]
fn steensgaards_equations() {
    let mut compared = 0;
    for (_, sample) in samples(24) {
        let (classes, facts) =
            (Classes::of(&sample.derive("steensgaard")), sample.facts("steensgaard"));
        let is_whole =
            |name: &&String| name.matches('.').count() <= usize::from(!name.starts_with("alloc@"));
        let targets: BTreeSet<String> =
            facts.iter().flat_map(|it| it.1.members().unwrap()).collect();
        for ((name, set), target) in facts
            .iter()
            .filter(|it| is_whole(&&it.0))
            .flat_map(|it| targets.iter().filter(is_whole).map(move |target| (it, target)))
        {
            let pointee =
                classes.parts[classes.named(name).unwrap()].get("↑").map(|&it| classes.find(it));
            assert_eq!(
                pointee == classes.named(target),
                set.members().unwrap().contains(target),
                "{name} and {target}\n{}",
                sample.text
            );
            compared += 1;
        }
    }
    assert!(compared > 100);
}
