//! Properties of every flow analysis in the registry, over generated programs.

use std::collections::BTreeMap;

use tip_analyses::*;
use tip_generator::Config;
use tip_ir::{Dialect, Name, NodeId};

use crate::oracles::{self, Scene, admits, entries, is_inside, members, null_level, oracle};
use crate::recording::{Entry, Recording};
use crate::sample::{Sample, settings};

pub fn samples(count: u64) -> impl Iterator<Item = (u64, Sample)> {
    tip_generator::seeds(count).map(|seed| {
        let dialects = [
            (Dialect::Tip, tip_generator::Dialect::Tip),
            (Dialect::Tipc, tip_generator::Dialect::Tipc),
        ];
        let (dialect, generated) = dialects[seed as usize % 2];
        let text = tip_generator::program(
            seed,
            &Config { dialect: generated, mistakes: 10, ..Config::default() },
        );
        // Give the file and taint analyses something to do.
        let line = |(at, line): (usize, &str)| {
            let output = ["output open() + ", "output close() + ", "output "][at % 3];
            line.replace("output ", output).replace("input", ["source()", "input"][at % 2]) + "\n"
        };
        let text: String = text.lines().enumerate().map(line).collect();
        let pointers = if seed % 3 == 2 { Pointers::Steensgaard } else { Pointers::Andersen };
        (seed, Sample::with(&text, dialect, pointers))
    })
}

fn flows() -> impl Iterator<Item = &'static Analysis> {
    ANALYSES.iter().filter(|analysis| matches!(analysis.kind, Kind::Flow(_)))
}

/// Some combinations of the options that the analysis takes. Each seed gets others.
fn spread(analysis: &Analysis, seed: u64) -> Vec<Options> {
    let all = [
        ["", "branches solver=naive", "solver=paths", "branches widening=standard narrowing=0"],
        [
            "branches context=functional implicit-flows",
            "context=insensitive solver=round-robin widening=standard",
            "branches context=call:2 solver=propagation",
            "context=functional widening=standard",
        ],
        [
            "context=none",
            "branches context=call:1",
            "branches context=insensitive",
            "branches solver=paths context=call:1",
        ],
    ];
    let is_taken =
        |word: &&str| analysis.options.iter().any(|it| word.split('=').next() == Some(it.name()));
    let mut spread = Vec::from(all.map(|choices| {
        let words: Vec<_> = choices[seed as usize / 2 % 4].split(' ').filter(is_taken).collect();
        settings(&format!("{} {}", analysis.name, words.join(" "))).1
    }));
    spread.dedup();
    spread
}

fn places(sample: &Sample) -> impl Iterator<Item = (&Name, NodeId, Side)> {
    sample.functions.iter().flat_map(|it| {
        (0..it.cfg.nodes.len())
            .flat_map(move |node| [Side::Before, Side::After].map(|side| (&it.name, node, side)))
    })
}

#[test]
fn every_analysis_covers_every_run() {
    let mut moments = 0;
    for (seed, sample) in samples(48) {
        let runs = [seed, seed + 1000].map(|seed| {
            let mut input = tip_generator::inputs(seed);
            let run = Recording::of(&sample, &input);
            run.secrets.iter().for_each(|&at| input[at] = input[at].wrapping_add(1));
            let twin = Recording::of(&sample, &input);
            let agreed = run.log.iter().zip(&twin.log).take_while(|(a, b)| a == b).count();
            (run, twin, agreed)
        });
        moments += runs[0].0.moments.len();
        for (analysis, options) in
            flows().flat_map(|it| spread(it, seed).into_iter().map(move |options| (it, options)))
        {
            let (solved, covers, mut states) =
                (sample.solve(analysis, options), oracle(analysis.name), BTreeMap::new());
            let follows_calls =
                !crate::flow(analysis).is_local(&options) && solved["main"].notices().is_empty();
            for (run, twin, agreed) in &runs {
                for (index, now) in run.moments.iter().enumerate() {
                    let state =
                        states.entry((&now.function, now.node, now.side.name())).or_insert_with(
                            || solved[&now.function].state(now.node, now.side, None, &sample),
                        );
                    let twin = twin.moments.get(index).filter(|_| now.time < *agreed);
                    let scene =
                        Scene { run, now, twin, knows_heap: follows_calls && now.activation == 0 };
                    assert!(
                        *state != Shown::Unreachable && covers(&scene, state),
                        "seed {seed}: {} with {options:?}\nhas {state}\nat `{}` in {now:?}\n{}",
                        analysis.name,
                        sample.program.functions[&now.function].cfg.nodes[now.node]
                            .text(&sample.program.functions[&now.function].body.ast),
                        sample.text
                    );
                }
            }
        }
    }
    assert!(moments > 2_000, "the runs are too short to show anything: {moments}");
}

#[test]
fn def_use_links_every_read_to_its_last_assignment() {
    for (seed, sample) in samples(32) {
        let run = Recording::of(&sample, &tip_generator::inputs(seed));
        let request = sample.request(Options::default());
        let facts = sample.functions.iter().flat_map(|it| DefUse::of(it, &request).facts(&sample));
        let facts: BTreeMap<_, _> = facts.collect();
        for (time, entry) in run.log.iter().enumerate() {
            let Entry::Read(place) = entry else { continue };
            let Some((activation, name)) = &place.variable else { continue };
            let Some(line) =
                oracles::last_assignments(&run, *activation, time).remove(name.as_str())
            else {
                continue;
            };
            let now = run
                .moments
                .iter()
                .rfind(|it| it.time < time && it.activation == *activation)
                .unwrap();
            let stmt = sample.program.functions[&now.function].cfg.nodes[now.node].stmt.unwrap();
            let used = format!("{name}@{}", sample.line_of_stmt(&now.function, stmt));
            assert!(
                members(&facts[&used]).contains(&format!("{name}@{line}")),
                "{used}\n{}",
                sample.text
            );
        }
    }
}

#[test]
fn every_misuse_of_the_file_is_found() {
    let mut misuses = 0;
    for (seed, sample) in samples(48) {
        let findings =
            file_misuses(&sample.request(Options { branches: seed % 4 > 0, ..Options::default() }));
        for (function, at) in Recording::of(&sample, &tip_generator::inputs(seed)).misuses {
            assert!(
                findings.iter().any(|it| it.function == function && it.place == Site::Expr(at)),
                "{}",
                sample.text
            );
            misuses += 1;
        }
    }
    assert!(misuses > 10);
}

/// The order of the lattices, for those that grow as sets do.
fn is_at_most(a: &Shown, b: &Shown) -> bool {
    match (a, b) {
        (Shown::Unreachable, _) => true,
        (Shown::Set(a), Shown::Set(b)) => a.iter().all(|a| b.iter().any(|b| is_inside(a, b))),
        (Shown::Map(mine), Shown::Map(_)) => mine.iter().all(|(row, mine)| {
            let name = &row.to_string();
            match mine {
                Shown::Set(cells) => cells
                    .iter()
                    .all(|cell| entries(b, name).flat_map(members).any(|it| is_inside(cell, &it))),
                _ => {
                    mine.to_string() == "⊥"
                        || entries(b, name).any(|theirs| is_at_most(mine, theirs))
                }
            }
        }),
        _ if null_level(b).is_some() => null_level(a).is_some() && null_level(a) <= null_level(b),
        (Shown::Set(_) | Shown::Map(_), _)
        | (_, Shown::Set(_) | Shown::Map(_) | Shown::Unreachable) => false,
        _ => {
            let (a, b) = (a.to_string(), b.to_string());
            let probes = (-2..=2).map(Into::into).chain(a.parse().ok());
            probes.into_iter().all(|n| !admits(&a, &n) || admits(&b, &n))
        }
    }
}

/// Checks a relation between the states that two commands give.
fn compare(sample: &Sample, commands: [String; 2], holds: fn(&Shown, &Shown) -> bool) {
    let results = commands
        .each_ref()
        .map(|it| settings(it))
        .map(|(analysis, options)| sample.solve(analysis, options));
    for (function, node, side) in places(sample) {
        let [a, b] = results.each_ref().map(|it| it[function].state(node, side, None, sample));
        assert!(
            holds(&a, &b),
            "{commands:?} give\n{a} and\n{b}\n{side:?} node {node} of {function} in\n{}",
            sample.text
        );
    }
}

/// Those that take a solver and need no widening, with the options that keep it so.
fn of_finite_height(seed: u64) -> impl Iterator<Item = String> {
    let all = flows().filter(|it| {
        it.options.contains(&OptionName::Solver) && !it.options.contains(&OptionName::Widening)
    });
    all.map(move |it| {
        let has_branches =
            seed % 4 < 2 && it.options.contains(&OptionName::Branches) && it.name != "file";
        format!("{} {}", it.name, if has_branches { "branches" } else { "" })
    })
}

#[test]
fn the_solvers_agree_on_lattices_of_finite_height() {
    for (seed, sample) in samples(16) {
        for command in of_finite_height(seed) {
            for solver in ["naive", "round-robin", "propagation"] {
                compare(
                    &sample,
                    [command.clone(), format!("{command} solver={solver}")],
                    Shown::eq,
                );
            }
        }
    }
}

#[test]
fn paths_is_at_most_the_worklist_and_equal_for_bit_vectors() {
    for (seed, sample) in samples(32) {
        for command in of_finite_height(seed) {
            let is_bit_vector = !settings(&command).0.options.contains(&OptionName::Context);
            let holds = if is_bit_vector { Shown::eq } else { is_at_most };
            compare(&sample, [format!("{command} solver=paths"), command], holds);
        }
    }
}

#[test]
fn more_context_is_never_less_precise_on_finite_lattices() {
    let contexts = ["none", "insensitive", "call:1", "call:2", "functional"];
    for (seed, sample) in samples(16) {
        for command in of_finite_height(seed) {
            let contexts = match settings(&command).0 {
                analysis if !analysis.options.contains(&OptionName::Context) => continue,
                // Its lattice is infinite, so recursion merges functional contexts.
                analysis if analysis.name == "constant" => &contexts[..4],
                // Alone, a function's state describes only the cells that it has allocated itself.
                analysis if analysis.lattice.starts_with("variable or cell") => &contexts[1..],
                _ => &contexts,
            };
            for pair in contexts.windows(2) {
                compare(
                    &sample,
                    [pair[1], pair[0]].map(|it| format!("{command} context={it}")),
                    is_at_most,
                );
            }
        }
    }
}

#[test]
fn replaying_a_trace_gives_the_result() {
    for (seed, sample) in samples(8) {
        for (analysis, options) in
            flows().flat_map(|it| spread(it, seed).into_iter().map(move |options| (it, options)))
        {
            let function = &sample.functions[seed as usize % sample.functions.len()].name;
            let (solved, trace) = (
                &sample.solve(analysis, options)[function],
                sample.trace(analysis, options, function),
            );
            let names = solved.contexts(&sample);
            assert!(trace.contexts.starts_with(&names));
            let table = trace.table(tip_analyses::Cells::Whole);
            assert!(table.rows.iter().all(|row| row.len() == table.header.len()));
            let contexts =
                (0..names.len()).map(Some).chain(trace.contexts.is_empty().then_some(None));
            for context in contexts.filter(|_| !trace.is_cut) {
                let mut states: Vec<_> = trace.initial.iter().map(|state| [state, state]).collect();
                for step in trace.steps.iter().filter(|step| step.context == context) {
                    assert_eq!(states[step.node][1], &step.old);
                    states[step.node] = [&step.input, &step.new];
                }
                for (node, replayed) in states.into_iter().enumerate() {
                    let found = [trace.side.opposite(), trace.side]
                        .map(|side| solved.state(node, side, context, &sample));
                    assert_eq!(
                        replayed,
                        found.each_ref(),
                        "{} with {options:?} at {node}\n{}",
                        analysis.name,
                        sample.text
                    );
                }
            }
        }
    }
}

#[test]
fn broken_programs_are_analysed_too() {
    for (seed, sample) in samples(24) {
        let edited =
            (0..6).fold(sample.text, |text, round| tip_generator::edit(seed * 6 + round, &text));
        let sample = Sample::new(&edited);
        for (analysis, options) in
            flows().flat_map(|it| spread(it, seed).into_iter().map(move |options| (it, options)))
        {
            let solved = sample.solve(analysis, options);
            for (function, node, side) in places(&sample) {
                assert!(!solved[function].state(node, side, None, &sample).to_string().is_empty());
            }
            assert!(sample.constraints(&solved).iter().all(|it| it.text.starts_with('⟦')));
        }
    }
}
