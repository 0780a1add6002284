//! Invariant 1 for the checker: whatever a run meets is covered by what the checker shows.

use std::collections::HashMap;

use rayon::prelude::*;
use tip_analyses::{Labels, Shown, Side};
use tip_ide::{Code, Located, Severity, Snapshot};
use tip_interp::{
    Block, Event, Frame, IBig, Kind, Limits, Node, Owner, Reason, Value, observe, run_on,
};
use tip_ir::Name;

use crate::support::{generated, open, seeds};

const RUNS: u64 = 6;
const LIMITS: Limits =
    Limits { steps: Some(3000), call_depth: 200, memory_cells: 1 << 16, integer_bits: 1 << 13 };

#[test]
fn the_checker_covers_every_run() {
    let pool = rayon::ThreadPoolBuilder::new().stack_size(64 << 20).build().unwrap();
    let seeds = seeds(1000);
    let outcomes: Vec<_> = pool
        .install(|| seeds.clone().into_par_iter().map(|seed| (seed, faults_met(seed))).collect());
    let failures: Vec<_> = outcomes
        .iter()
        .filter_map(|(seed, outcome)| Some((*seed, outcome.as_ref().err()?)))
        .collect();
    let listed: Vec<String> =
        failures.iter().take(20).map(|(seed, problem)| format!("seed {seed}: {problem}")).collect();
    assert!(
        failures.is_empty(),
        "{} unsound:\n{}\n{}",
        failures.len(),
        listed.join("\n"),
        numbered(&generated(failures[0].0))
    );
    let faults: usize = outcomes.iter().filter_map(|(_, outcome)| outcome.as_ref().ok()).sum();
    println!("{} programs, {faults} runs that ended in a fault", outcomes.len());
    assert!(faults > 0 || outcomes.len() < 20, "no run faulted, so no verdict was tested");
}

fn numbered(text: &str) -> String {
    text.lines().zip(1..).map(|(line, number)| format!("{number:3} {line}\n")).collect()
}

fn faults_met(seed: u64) -> Result<usize, String> {
    let mut document = open(&generated(seed));
    if seed % 5 == 4 {
        document.choose(&[("pointers".into(), Some("steensgaard".into()))])?;
    }
    let snapshot = document.current();
    let (diagnostics, bodies, labels) =
        (snapshot.diagnostics(), snapshot.bodies(), snapshot.labels());
    let errors: Vec<_> = diagnostics
        .list
        .iter()
        .filter(|found| found.severity == Severity::Error && found.code != Code::FileState)
        .collect();
    let mut oracle = Oracle { snapshot, labels: &labels, known: HashMap::new() };
    let mut faults = 0;
    for run in 0..RUNS {
        let input: Vec<IBig> =
            tip_generator::inputs(seed * RUNS + run).into_iter().map(IBig::from).collect();
        let mut problem = Ok(());
        let outcome = observe(&bodies, &input, &LIMITS, |event, state| match event {
            _ if problem.is_err() => {}
            Event::Reached(node) if node.stmt.is_some() => {
                problem = oracle.covers(state.frame(), node, Side::Before)
            }
            Event::Finished(node) => problem = oracle.covers(state.frame(), node, Side::After),
            Event::Evaluated { expr, .. } => {
                let span = snapshot.function(state.frame().function()).unwrap().expr_span(expr);
                if let Some(error) =
                    errors.iter().find(|error| error.span == span && error.code != Code::Assertion)
                {
                    problem = Err(format!(
                        "line {}: a run got past the error: {}",
                        snapshot.line_number(span),
                        error.message
                    ));
                }
            }
            _ => {}
        });
        problem.map_err(|problem| format!("on input {:?}: {problem}", &input[..8]))?;
        if let Some(stop) = outcome.stop
            && let Reason::Fault(fault) = stop.reason
        {
            faults += 1;
            let span = snapshot
                .function(&stop.place.function)
                .unwrap()
                .expr_span(stop.place.expr.unwrap());
            if !diagnostics
                .list
                .iter()
                .any(|found| found.span == span && found.code.name() == fault.code())
            {
                return Err(format!(
                    "line {}: missed {}: {}",
                    snapshot.line_number(span),
                    fault.code(),
                    stop.message
                ));
            }
        }
    }
    Ok(faults)
}

#[test]
fn every_witness_reproduces_its_fault() {
    let mut witnesses = 0;
    for seed in seeds(40) {
        let document = open(&generated(seed));
        let (snapshot, mut diagnostics) = (document.current(), document.current().diagnostics());
        let Some(search) = snapshot.witnesses(&diagnostics) else { continue };
        search.search(&mut diagnostics, &|| ());
        for (found, witness) in
            diagnostics.list.iter().filter_map(|found| Some((found, found.witness.as_ref()?)))
        {
            let input: Vec<IBig> = witness.iter().map(|number| number.parse().unwrap()).collect();
            let stop = run_on(&snapshot.bodies(), &input, &Limits::default()).stop.unwrap();
            let span = snapshot
                .function(&stop.place.function)
                .unwrap()
                .expr_span(stop.place.expr.unwrap());
            assert_eq!((stop.reason.code(), span), (found.code.name(), found.span), "seed {seed}");
            witnesses += 1;
        }
    }
    assert!(witnesses > 10);
}

/// A node's line, its state and its relations.
type Claims = (usize, Shown, Vec<String>);

struct Oracle<'s> {
    snapshot: &'s Snapshot,
    labels: &'s dyn Labels,
    known: HashMap<(Name, String, bool), Claims>,
}

impl Oracle<'_> {
    fn covers(&mut self, frame: Frame, node: Node, side: Side) -> Result<(), String> {
        let function = self.snapshot.function(frame.function()).unwrap();
        let (snapshot, labels) = (self.snapshot, self.labels);
        let key = (frame.function().clone(), format!("{node:?}"), side == Side::Before);
        let (line, state, relations) = self.known.entry(key).or_insert_with(|| {
            let is_it = |(id, _): &(usize, _)| {
                (function.cfg().nodes[*id].kind, function.cfg().nodes[*id].stmt)
                    == (node.kind, node.stmt)
            };
            let ((id, span), states) =
                (function.nodes().find(is_it).unwrap(), snapshot.states(function).unwrap());
            (
                snapshot.line_number(span),
                states.view().state(id, side, None, labels),
                states.relations(id, side, None),
            )
        });
        let Shown::Map(rows) = &*state else { return Err(format!("line {line} is reached")) };
        let mut concrete =
            Concrete { snapshot, labels, function, rows: HashMap::new(), numbers: HashMap::new() };
        frame.variables().for_each(|(_, name, value)| concrete.add(name.to_string(), value));
        for (name, shown) in rows {
            let number = concrete
                .numbers
                .get(name)
                .filter(|number| !admits(shown, number))
                .map(IBig::to_string);
            if let Some(found) =
                number.or(concrete.rows.get(name).filter(|found| !includes(shown, found)).cloned())
            {
                return Err(format!("line {line} {side:?}: {name} is {found}, not in {shown:?}"));
            }
        }
        let is_shown = |name: &&String| {
            rows.iter().any(|(row, _)| row == *name || name.starts_with(&format!("{row}.")))
        };
        let is_usual = |name: &String, number: &IBig| {
            name.starts_with("offset(") && *number == IBig::ZERO
                || name.starts_with("size(") && *number == IBig::ONE
        };
        let is_unknown = |name: &String| {
            rows.iter().any(|(row, shown)| name.contains(row.as_str()) && includes(shown, "⊤"))
        };
        let numbers = concrete
            .numbers
            .iter()
            .filter(|(name, number)| !is_usual(name, number) && !is_unknown(name))
            .map(|(name, _)| name);
        if let Some(name) = concrete.rows.keys().chain(numbers).find(|name| !is_shown(name)) {
            return Err(format!("line {line} {side:?}: {name} is not shown"));
        }
        match relations.iter().find(|relation| holds(relation, &concrete.numbers) == Some(false)) {
            Some(relation) => {
                Err(format!("line {line} {side:?}: {relation} is false of {:?}", concrete.numbers))
            }
            None => Ok(()),
        }
    }
}

/// A frame's variables, under the names of the rows that show them.
struct Concrete<'s> {
    snapshot: &'s Snapshot,
    labels: &'s dyn Labels,
    function: Located<'s>,
    rows: HashMap<String, String>,
    numbers: HashMap<String, IBig>,
}

impl Concrete<'_> {
    fn add(&mut self, name: String, value: Value) {
        let (text, extent) = match value.kind() {
            Kind::Int(number) => return self.numbers.extend([(name, number)]),
            Kind::Record(record) => {
                return record
                    .fields()
                    .for_each(|(field, value)| self.add(format!("{name}.{field}"), value));
            }
            Kind::Uninitialized => ("uninitialized".into(), None),
            Kind::Null => ("null".into(), None),
            Kind::Function(function) => (function.to_string(), None),
            Kind::Array(block) | Kind::Reference(block) => {
                (self.label(block, &[]), Some((IBig::ZERO, block.size())))
            }
            Kind::Pointer(pointer) => (
                self.label(pointer.block(), pointer.fields()),
                Some((pointer.offset().clone(), pointer.size())),
            ),
        };
        if let Some((offset, size)) = extent {
            self.numbers.extend([
                (format!("offset({name})"), offset),
                (format!("size({name})"), size.into()),
            ]);
        }
        self.rows.insert(name, text);
    }

    fn label(&self, block: Block, fields: &[Name]) -> String {
        let root = match block.owner() {
            _ if block.dangles() => return "dangling".into(),
            Owner::Variable { function, decl, .. } => {
                let name = &self.snapshot.function(function).unwrap().ast()[decl];
                if function == self.function.key() {
                    name.to_string()
                } else {
                    format!("{function}.{name}")
                }
            }
            Owner::Allocation { function, site, .. } => {
                let sites = &self.snapshot.function(function).unwrap().cfg().sites;
                self.labels.site(function, sites.iter().position(|&at| at == site).unwrap())
            }
        };
        fields.iter().fold(root, |label, field| label + "." + field)
    }
}

fn alternatives(shown: &Shown) -> Vec<&str> {
    match shown {
        Shown::Value(text) => text.split(" or ").collect(),
        Shown::Set(members) => members.iter().map(String::as_str).collect(),
        _ => Vec::new(),
    }
}

fn includes(shown: &Shown, found: &str) -> bool {
    let is_target = !matches!(found, "uninitialized" | "null" | "dangling" | "⊤");
    alternatives(shown).iter().any(|&part| {
        part == found || part == "⊤" && found != "uninitialized" || part == "…" && is_target
    })
}

fn admits(shown: &Shown, number: &IBig) -> bool {
    alternatives(shown).iter().any(|part| {
        let (range, is_zero_excluded) =
            part.strip_suffix(" \\ {0}").map_or((*part, false), |range| (range, true));
        let (low, high) = range.trim_matches(['[', ']']).split_once(", ").unwrap_or((range, range));
        let is_above = low == "-∞" || low.parse::<IBig>().is_ok_and(|low| low <= *number);
        let is_below = high == "+∞" || high.parse::<IBig>().is_ok_and(|high| *number <= high);
        *part == "⊤" || is_above && is_below && !(is_zero_excluded && *number == IBig::ZERO)
    })
}

/// Evaluates a chain such as `0 ≤ i < 2·n + 1`. `None` if it mentions a number that the frame does not show.
fn holds(chain: &str, numbers: &HashMap<String, IBig>) -> Option<bool> {
    let term = |text: &str| {
        let (factor, name) = text.split_once('·').unwrap_or(("1", text));
        Some(
            factor.parse::<IBig>().ok()?
                * name.parse().ok().or_else(|| numbers.get(name).cloned())?,
        )
    };
    let sides = chain
        .split(['≤', '<', '='])
        .map(|side| side.trim().split(" + ").map(term).sum::<Option<IBig>>());
    let sides: Vec<IBig> = sides.collect::<Option<_>>()?;
    let signs = chain.matches(['≤', '<', '=']);
    Some(sides.windows(2).zip(signs).all(|(pair, sign)| {
        if sign == "=" {
            pair[0] == pair[1]
        } else {
            pair[0] < pair[1] || sign == "≤" && pair[0] == pair[1]
        }
    }))
}
