//! The Hasse diagram of the analysis's lattice, with the value at the cursor lit.
//!
//! A lattice that is too large is drawn as an excerpt, and its caption says so. An excerpt of values
//! holds each one that the solver passes through, so stepping shows the value climb.

use std::collections::BTreeSet;

use tip_analyses::{Hasse, Shown, Trace, TraceStep};
use tip_domains::{Int, Interval, Lattice, ValueDomain};

use super::calculation::told;
use super::{Cursor, Ending, Figure, Scope, Step, Steps, Task, dataflow, diagram, lens};

/// The most values that an excerpt is made from.
const MAX_VALUES: usize = 12;

pub fn figure(cursor: Cursor, wanted: &[String]) -> Result<Figure, String> {
    let (snapshot, analysis) = (cursor.snapshot, cursor.snapshot.settings().analysis);
    let known = snapshot.lattice(cursor.function, cursor.node).ok_or_else(|| {
        format!("`{}` has no lattice to draw; `sign` and `interval` have", analysis.name)
    })?;
    let is_general = analysis.hasse.is_some_and(|general| general() == known);
    let (state, trace) = (state_at(cursor), snapshot.trace(cursor.function));
    let variables = variables(cursor, &state);
    let chosen =
        wanted.first().filter(|name| variables.contains(name)).or(variables.first()).cloned();
    let of = |state: &Shown| value_in(state, chosen.as_deref());

    let visits =
        trace.iter().flat_map(|trace| &trace.steps).filter(|step| step.node == cursor.node);
    let mut values: Vec<Shown> = Vec::new();
    for value in [&state].into_iter().chain(visits.map(|step| &step.new)).filter_map(of) {
        if values.len() < MAX_VALUES && !values.contains(&value) {
            values.push(value);
        }
    }
    let hasse = excerpt(&known, &values).filter(|_| is_general).unwrap_or(known);
    let bottom =
        (0..hasse.elements.len()).find(|&at| hasse.edges.iter().all(|&(_, above)| above != at));
    let find = |state: &Shown| match of(state) {
        Some(value) => {
            hasse.elements.iter().position(|it| [spelled(&value), value.to_string()].contains(it))
        }
        None => bottom.filter(|_| *state == Shown::Unreachable),
    };

    let mut graph = diagram::graph(snapshot, &hasse);
    find(&state).into_iter().for_each(|lit| graph.nodes[lit].is_lit = true);
    let place = match snapshot.states(cursor.function) {
        Some(_) => format!(" {} {}", lens::side(snapshot).name(), cursor.node_text()),
        None => String::new(),
    };
    let subject = chosen.as_deref().unwrap_or("the state");
    let caption = match (of(&state), find(&state)) {
        (Some(value), None) => format!("{subject}{place} is {value}, outside this excerpt"),
        _ => format!("{subject}{place}"),
    };
    let caption = hasse.excerpt.iter().fold(caption, |caption, excerpt| caption + "; " + excerpt);
    Ok(Figure {
        title: match hasse.excerpt {
            Some(_) => "Excerpt of the lattice".into(),
            None => format!("Lattice of {} elements", hasse.elements.len()),
        },
        caption: snapshot.settings().spelled(&caption).into(),
        scope: Scope::Line,
        graph,
        steps: trace.map(|trace| steps(cursor, &trace, find)).unwrap_or_default(),
        variables,
        chosen: chosen.iter().cloned().collect(),
        ..Figure::default()
    })
}

/// The lattice alone, for an exercise. An excerpt through the cursor's state would tell of that.
pub fn unlit(Cursor { snapshot, function, node, .. }: Cursor) -> Result<Figure, String> {
    let whole = snapshot.lattice(function, node).filter(|it| it.excerpt.is_none());
    let hasse = (whole.or_else(|| snapshot.settings().analysis.hasse.map(|general| general())))
        .ok_or("this lattice cannot be drawn without the answers")?;
    let (graph, caption) = (diagram::graph(snapshot, &hasse), hasse.excerpt.unwrap_or_default());
    Ok(Figure { title: "Lattice".into(), caption, graph, ..Figure::default() })
}

/// For a flow-insensitive analysis, the facts about the function.
fn state_at(Cursor { snapshot, function, node, .. }: Cursor) -> Shown {
    let labels = snapshot.labels();
    match snapshot.states(function) {
        Some(states) => states.view().state(node, lens::side(snapshot), None, &labels),
        None => Shown::facts(snapshot.facts(function, &labels)),
    }
}

/// Those that the node mentions come first, in its order.
fn variables(cursor: Cursor, state: &Shown) -> Vec<String> {
    let Shown::Map(entries) = state else { return Vec::new() };
    let text = cursor.node_text();
    let words: Vec<&str> = text.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
    let mut names: Vec<String> = entries.iter().map(|(name, _)| name.to_string()).collect();
    names.sort_by_key(|name| words.iter().position(|word| word == name).unwrap_or(usize::MAX));
    names
}

fn value_in(state: &Shown, variable: Option<&str>) -> Option<Shown> {
    match state {
        Shown::Unreachable => None,
        Shown::Map(entries) => entries
            .iter()
            .find(|(name, _)| Some(name.to_string().as_str()) == variable)
            .map(|(_, value)| value.members().map_or_else(|| value.clone(), Shown::Set)),
        whole => Some(whole.clone()),
    }
}

/// A set's members are sorted, so that equal sets are spelled alike.
fn spelled(value: &Shown) -> String {
    match value {
        Shown::Set(members) => set(&members.iter().map(String::as_str).collect()),
        _ => value.to_string(),
    }
}

/// Numbers come in their own order, and a long set has only its ends.
fn set(members: &BTreeSet<&str>) -> String {
    let mut members = Vec::from_iter(members.iter().copied());
    members.sort_by_key(|it| it.parse::<i64>().unwrap_or(i64::MAX));
    lens::abridged(&Shown::Values(members.into_iter().map(|it| Shown::Value(it.into())).collect()))
        .to_string()
}

/// A diagram that has these values, in the same lattice as `known`. `None` if `known` is the best there is.
fn excerpt(known: &Hasse, values: &[Shown]) -> Option<Hasse> {
    let has = |element: &str| known.elements.iter().any(|it| it == element);
    if values.is_empty() || has("unreachable") {
        None
    } else if has("{}") {
        let is_empty_on_top = known.edges.iter().any(|&(_, above)| known.elements[above] == "{}");
        sets(values, is_empty_on_top)
    } else if has("[0, +∞]") {
        Some(Hasse { excerpt: known.excerpt.clone(), ..intervals(values) })
    } else if has(Hasse::ELLIPSIS) {
        Some(constants(known, values))
    } else {
        None
    }
}

fn sets(values: &[Shown], is_reversed: bool) -> Option<Hasse> {
    let mut sets = BTreeSet::<BTreeSet<&str>>::new();
    for value in values {
        let Shown::Set(members) = value else { return None };
        sets.insert(members.iter().map(String::as_str).collect());
    }
    let all: BTreeSet<&str> = sets.iter().flatten().copied().collect();
    if all.len() <= 3 {
        let subset = |bits: usize| {
            all.iter()
                .enumerate()
                .filter(|(at, _)| bits >> at & 1 == 1)
                .map(|(_, it)| *it)
                .collect()
        };
        sets.extend((0..1 << all.len()).map(subset));
    }
    sets.extend([BTreeSet::new(), all.clone()]);
    let sets: Vec<_> = sets.into_iter().collect();
    let leq = |a: usize, b: usize| {
        if is_reversed { sets[b].is_subset(&sets[a]) } else { sets[a].is_subset(&sets[b]) }
    };
    let excerpt = Some(format!("only subsets of {}", set(&all)));
    (!all.is_empty()).then(|| Hasse { excerpt, ..Hasse::ordered(sets.iter().map(set), leq) })
}

fn intervals(values: &[Shown]) -> Hasse {
    let seen = values
        .iter()
        .filter_map(|it| if let Shown::Range(range, _) = it { Some(range.clone()) } else { None });
    let landmarks = [
        Interval::at_most(0),
        Interval::constant(&Int::ZERO),
        Interval::at_least(0),
        Interval::top(),
    ];
    let mut all: Vec<Interval> = seen.chain(landmarks).collect();
    // From left to right, as on the number line.
    all.sort_by_key(|it| (it.low().cloned(), it.high().is_none(), it.high().cloned()));
    all.dedup();
    all.push(Interval::bottom());
    Hasse::ordered(all.iter().map(Interval::to_string), |a, b| all[a].leq(&all[b]))
}

/// The flat lattice, with the values in place of the integers furthest from zero.
fn constants(known: &Hasse, values: &[Shown]) -> Hasse {
    let seen = values
        .iter()
        .filter_map(|it| if let Shown::Integer(n) = it { Some(n.clone()) } else { None });
    let integers: BTreeSet<Int> = seen.chain((-1..=1).map(Int::from)).collect();
    let integers: Vec<String> = integers.iter().map(Int::to_string).collect();
    let (first, last) = (&known.elements[..2], &known.elements[known.elements.len() - 2..]);
    let all = [first, &integers, last].concat();
    let top = all.len() - 1;
    Hasse::ordered(all.into_iter(), |a, b| a == b || a == 0 || b == top)
}

/// The solver's visits to the cursor's node.
fn steps(cursor: Cursor, trace: &Trace, find: impl Fn(&Shown) -> Option<usize>) -> Steps {
    let visits = trace.steps.iter().enumerate().filter(|(_, step)| step.node == cursor.node);
    let step = |(index, step): (usize, &TraceStep)| Step {
        node: find(&step.new),
        task: Some(Task::new(cursor.function, cursor.node, Some(index))),
        worklist: None,
        line: Some(cursor.line),
        ..told(cursor.snapshot, trace, step, &[])
    };
    let list = visits.map(step).collect();
    let start = Box::new(Step { node: find(&trace.initial[cursor.node]), ..dataflow::start() });
    Steps::Recorded { subject: cursor.subject(), start, list, ending: Ending::cut_if(trace.is_cut) }
}
