//! Invariant 1 for the checker: whatever a run meets is covered by what the checker shows.

use rayon::prelude::*;
use tip_analyses::Side;
use tip_db::Tuning;
use tip_ide::{Code, Severity};
use tip_interp::{Event, IBig, Limits, Reason, observe, run_on};

use crate::oracle::Oracle;
use crate::support::{generated, open, seeds};

const RUNS: u64 = 6;
const LIMITS: Limits =
    Limits { steps: Some(3000), call_depth: 200, memory_cells: 1 << 16, integer_bits: 1 << 13 };

#[test]
fn the_checker_covers_every_run() {
    covers_every_run(|_| Tuning::Standard, 1, 1000);
}

#[test]
fn so_it_does_past_every_limit() {
    covers_every_run(|_| Tuning::Tiny, 1, 1000);
}

#[test]
fn so_it_does_past_its_budget() {
    covers_every_run(|_| Tuning::Starved, 6, 1000);
}

/// Otherwise a higher level is seen only where it removes an alarm.
#[test]
fn so_it_does_at_every_level() {
    covers_every_run(|seed| Tuning::Refined((seed / 3) as u8), 1, 600);
}

/// The seeds take turns with the efforts up to `efforts`, so the budget runs out at different places.
fn covers_every_run(tuning: fn(u64) -> Tuning, efforts: u64, count: u64) {
    let outcome = |seed| (seed, faults_met(seed, tuning(seed), 1 + seed / 2 % efforts));
    let outcomes: Vec<_> = seeds(count).into_par_iter().map(outcome).collect();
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

fn faults_met(seed: u64, tuning: Tuning, effort: u64) -> Result<usize, String> {
    let mut document = open(&generated(seed)).with_tuning(tuning);
    document.choose(&[("effort".into(), Some(effort.to_string()))])?;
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
    let mut oracle = Oracle::new(snapshot, &labels);
    let mut faults = 0;
    for run in 0..RUNS {
        let input: Vec<IBig> =
            tip_generator::inputs(seed * RUNS + run).into_iter().map(IBig::from).collect();
        let mut problem = Ok(());
        oracle.begin_run();
        let outcome = observe(&bodies, &input, &LIMITS, |event, state| match event {
            _ if problem.is_err() => {}
            Event::Reached(node) if node.stmt.is_some() => {
                problem = oracle.covers(state.frame(), node, Side::Before)
            }
            Event::Finished(node) => problem = oracle.covers(state.frame(), node, Side::After),
            Event::Wrote { place: Some(_), value, .. } => oracle.wrote(state.frame(), value),
            Event::Evaluated { expr, value } => {
                oracle.evaluated(state.frame(), expr, value);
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
    assert!(witnesses > seeds(40).count() / 8);
}
