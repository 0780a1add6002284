//! The generator keeps the promises that other tests rest on.

use std::collections::{BTreeMap, BTreeSet};

use tip_generator::{Config, Dialect, edit, inputs, large, program};
use tip_interp::{Event, IBig, Limits, Node, Reason, observe, run_on};
use tip_ir::ast::{Expr, Stmt};
use tip_ir::{Builtin, Program};
use tip_types::Typing;

const SEEDS: u64 = 600;

/// Every other seed is of the tipc dialect.
fn read(seed: u64, config: &Config) -> (String, Program) {
    let dialects = [(Dialect::Tip, tip_ir::Dialect::Tip), (Dialect::Tipc, tip_ir::Dialect::Tipc)];
    let (dialect, read_as) = dialects[seed as usize % 2];
    let text = program(seed, &Config { dialect, ..*config });
    let program = Program::read(&text, read_as);
    (text, program)
}

fn has_errors(program: &Program) -> bool {
    program.functions.values().any(|function| function.body.has_errors())
}

#[track_caller]
fn assert_well_typed(text: &str, program: &Program) {
    assert!(!has_errors(program), "{text}");
    let messages: Vec<_> =
        Typing::of(program).errors().into_iter().map(|error| error.message).collect();
    assert!(messages.is_empty(), "{messages:?}\n{text}");
}

#[test]
fn programs_are_well_typed_at_any_size() {
    for (functions, statements, seeds) in [(3, 36, SEEDS), (0, 0, 50), (12, 400, 20)] {
        for seed in 0..seeds {
            let (text, program) =
                read(seed, &Config { functions, statements, ..Config::default() });
            assert_well_typed(&text, &program);
        }
    }
}

#[test]
fn programs_repeat_and_fit_a_page() {
    let generate = || (0..SEEDS).map(|seed| program(seed, &Config::default())).collect::<Vec<_>>();
    let texts = generate();
    assert_eq!(texts, generate());
    let fitting = texts.iter().filter(|text| (20..=80).contains(&text.lines().count())).count();
    assert!(fitting * 100 >= texts.len() * 99, "{fitting}");
}

fn variant(value: &impl std::fmt::Debug) -> String {
    format!("{value:?}").chars().take_while(char::is_ascii_alphabetic).collect()
}

#[test]
fn every_construct_occurs() {
    let (mut found, mut texts) = (BTreeSet::new(), String::new());
    for seed in 0..SEEDS {
        let (text, program) = read(seed, &Config::default());
        texts += &text;
        for body in program.bodies().values() {
            found.extend(body.ast.is_implicit.then(|| "implicit".to_owned()));
            found.extend(body.ast.stmts.values().map(|stmt| format!("{}Stmt", variant(stmt))));
            for (id, expr) in body.ast.exprs.iter() {
                found.extend(body.builtin(id).map(|builtin| builtin.name().to_owned()));
                found.insert(match expr {
                    Expr::Binary { op, .. } => op.symbol().to_owned(),
                    Expr::AddressOf(place) => format!("&{}", variant(&body.ast[*place])),
                    other => variant(other),
                });
            }
        }
    }
    let constructs = "implicit VarStmt AssignStmt UpdateStmt CallStmt BlockStmt OutputStmt ErrorStmt
        AssertStmt ReturnStmt IfStmt WhileStmt ForRangeStmt ForEachStmt Int Name Input Null Alloc Record
        Array Repeat Call Index Field Deref &Name &Deref &Field &Index Negate Not Length Conditional
        + - * / % < <= > >= == != && || and or";
    let wanted = constructs.split_whitespace().chain(Builtin::ALL.map(Builtin::name));
    assert_eq!(found, wanted.map(str::to_owned).collect());
    for spelling in [
        "ecrire ",
        "not ",
        ") poly {",
        " by ",
        "++;",
        "--;",
        "alloc;",
        "malloc;",
        "malloc(",
        "} else if",
        "*p.x",
        "*r.link",
    ] {
        assert!(texts.contains(spelling), "{spelling}");
    }
}

#[test]
fn runs_go_deep_and_every_fault_is_common() {
    let (mut ends, mut shares, mut cycles) = (BTreeMap::new(), 0.0, BTreeSet::new());
    for seed in 0..SEEDS {
        let bodies = read(seed, &Config::default()).1.bodies();
        let input: Vec<IBig> = inputs(seed).into_iter().map(IBig::from).collect();
        let limits = Limits { steps: Some(5000), call_depth: 100, ..Limits::default() };
        let mut executed = BTreeSet::new();
        let outcome = observe(&bodies, &input, &limits, |event, state| {
            if let Event::Reached(Node { stmt: Some(stmt), .. }) = event {
                let function = state.frame().function();
                executed.insert((function.clone(), stmt));
                cycles
                    .extend(state.frames().skip(1).position(|frame| frame.function() == function));
            }
        });
        let statements = bodies.values().flat_map(|body| body.ast.stmts.values());
        shares += executed.len() as f64
            / statements.filter(|stmt| !matches!(stmt, Stmt::Block(_))).count() as f64;
        *ends.entry(outcome.stop.map_or("ok", |stop| stop.reason.code())).or_insert(0) += 1;
    }
    let percent = |code: &str| ends.get(code).map_or(0, |count| count * 100 / SEEDS);
    assert!(shares / SEEDS as f64 > 0.65, "{shares}");
    assert!(
        percent("ok") >= 45 && percent("limit") <= 2 && !ends.contains_key(Reason::Invalid.code()),
        "{ends:?}"
    );
    for fault in [
        "null-dereference",
        "dangling-pointer",
        "out-of-bounds",
        "uninitialized",
        "division-by-zero",
        "assertion",
    ] {
        assert!(percent(fault) >= 3, "{ends:?}");
    }
    assert!(cycles.contains(&0) && cycles.contains(&1), "both direct and mutual recursion");
}

#[test]
fn an_edit_changes_any_text() {
    for start in ["", "é", "}\r\nf() {", &program(1, &Config::default())] {
        let mut text = start.to_owned();
        for seed in 0..300 {
            let edited = edit(seed, &text);
            assert_ne!(edited, text);
            assert_eq!(edited, edit(seed, &text));
            text = edited;
        }
    }
}

#[test]
fn some_edits_break_the_code_and_some_change_only_its_layout() {
    let (text, before) = read(0, &Config::default());
    let edited: Vec<_> =
        (0..200).map(|seed| Program::read(&edit(seed, &text), tip_ir::Dialect::Tip)).collect();
    let broken = edited.iter().filter(|program| has_errors(program)).count();
    let same = edited.iter().filter(|program| program.bodies() == before.bodies()).count();
    assert!((20..120).contains(&broken) && (20..80).contains(&same), "{broken} {same}");
}

#[test]
fn a_large_program_has_its_size_and_no_fault() {
    for (seed, lines) in [(0, 300), (1, 2000)] {
        let text = large(seed, lines);
        assert!(text.lines().count().abs_diff(lines) <= 20);
        let program = Program::read(&text, tip_ir::Dialect::Tip);
        assert_well_typed(&text, &program);
        for input in [i64::MIN, -7, 0, 1, 6, 1 << 40] {
            assert_eq!(run_on(&program.bodies(), &[input.into()], &Limits::default()).stop, None);
        }
    }
}

#[test]
fn the_marked_literals_of_a_large_program_matter_but_do_no_harm() {
    let text = large(2, 300);
    let run = |text: &str| {
        run_on(&Program::read(text, tip_ir::Dialect::Tip).bodies(), &[5.into()], &Limits::default())
    };
    assert_eq!(text.matches("// shared").count(), 1);
    for mark in ["; // shared", "; // edit"] {
        let outcome = run(&text.replace(mark, &format!("7{mark}")));
        assert_eq!(outcome.stop, None);
        assert_ne!(outcome.output, run(&text).output);
    }
}
