//! What an observer sees, and that it fits the CFG.

use std::collections::BTreeSet;

use tip_generator::{Config, edit, inputs, program};
use tip_interp::{Bodies, Event, Kind, Limits, Node, Owner, State, Value, observe, run_on};
use tip_ir::{Cfg, Dialect, NodeId, Program};

use crate::{bodies, integers};

const BOUNDED: Limits =
    Limits { steps: Some(2000), call_depth: 100, memory_cells: 1 << 16, integer_bits: 1000 };

fn name_of(bodies: &Bodies, owner: Owner) -> String {
    match owner {
        Owner::Variable { function, decl, activation } => {
            format!("{}@{activation}", bodies[function].ast[decl])
        }
        Owner::Allocation { function, site, serial } => {
            format!("<{}>@{serial}", bodies[function].ast.print_expr(site))
        }
    }
}

fn show(bodies: &Bodies, value: Value) -> String {
    match value.kind() {
        Kind::Uninitialized => "?".into(),
        Kind::Int(value) => value.to_string(),
        Kind::Null => "null".into(),
        Kind::Function(name) => name.to_string(),
        Kind::Array(block) | Kind::Reference(block) => {
            format!(
                "[{}]",
                block.cells().map(|cell| show(bodies, cell)).collect::<Vec<_>>().join(" ")
            )
        }
        Kind::Record(record) => {
            let fields =
                record.fields().map(|(name, value)| format!("{name}:{}", show(bodies, value)));
            format!("{{{}}}", fields.collect::<Vec<_>>().join(" "))
        }
        Kind::Pointer(pointer) => {
            let target = match pointer.target() {
                Some(target) => show(bodies, target),
                None if pointer.block().dangles() => "dangling".into(),
                None => "outside".into(),
            };
            let (owner, fields) =
                (name_of(bodies, pointer.block().owner()), pointer.fields().concat());
            format!("&{owner}.{fields}+{}/{}={target}", pointer.offset(), pointer.size())
        }
    }
}

fn log(text: &str, describe: impl Fn(&Bodies, Event, &State) -> Option<String>) -> Vec<String> {
    let (bodies, mut lines) = (bodies(text), Vec::new());
    observe(&bodies, &integers(&[7]), &BOUNDED, |event, state| {
        lines.extend(describe(&bodies, event, state))
    });
    lines
}

#[test]
fn a_frame_shows_every_kind_of_value() {
    let text = "leak(x) { return &x; }
        main() { var u, n, f, a, r, p, q, d; n = null; f = leak; a = [1, 2]; r = {k: 3}; p = &r.k; q = malloc(2) + 2; d = leak(0); }";
    let variables = log(text, |bodies, event, state| {
        let shown = state
            .frame()
            .variables()
            .map(|(_, name, value)| format!("{name}={}", show(bodies, value)));
        (matches!(event, Event::Returning(_)) && state.frame().function() == "main")
            .then(|| shown.collect::<Vec<_>>().join(" "))
    });
    let expected = "u=? n=null f=leak a=[1 2] r={k:3} p=&r@0.k+0/1=3 q=&<malloc(2)>@1.+2/2=outside d=&x@1.+0/1=dangling";
    assert_eq!(variables, [expected]);
}

#[test]
fn reads_and_writes_name_their_cell() {
    let text = "set(p) { *p = source(); } main() { var r, a; r = {k: 1}; set(&r.k); a = [2 of r.k]; a[1]++; }";
    let events = log(text, |bodies, event, state| {
        let (verb, cell, value) = match event {
            Event::Read { cell, value, .. } => ("read", cell, value),
            Event::Wrote { cell, value, .. } => ("wrote", cell, value),
            Event::Allocated(block) => {
                return Some(format!("made {}", name_of(bodies, block.owner())));
            }
            Event::Builtin { builtin, .. } => {
                let stack: Vec<_> = state
                    .frames()
                    .map(|frame| bodies[frame.function()].ast.print_expr(frame.at().unwrap()))
                    .collect();
                return Some(format!("{} in {}", builtin.name(), stack.join(" in ")));
            }
            _ => return None,
        };
        let fields: String = cell.fields().map(|field| format!(".{field}")).collect();
        Some(format!(
            "{verb} {}[{}]{fields} {}",
            name_of(bodies, cell.owner()),
            cell.index_and_size().0,
            show(bodies, value)
        ))
    });
    let expected = [
        "wrote r@0[0] ?",
        "wrote a@0[0] ?",
        "wrote r@0[0] {k:1}",
        "read p@1[0] &r@0.k+0/1=1",
        "source in source() in set(&r.k)",
        "wrote r@0[0].k 7",
        "read r@0[0].k 7",
        "read r@0[0].k 7",
        "made <[2 of r.k]>@0",
        "wrote a@0[0] [7 7]",
        "read a@0[0] [7 7]",
        "read <[2 of r.k]>@0[1] 7",
        "wrote <[2 of r.k]>@0[1] 8",
    ];
    assert_eq!(events, expected);
}

#[test]
fn each_expression_shows_its_value() {
    let values = log(
        "id(x) { return x; } main() { return (0 || id(2)) ? 3 + 4 : 5; }",
        |bodies, event, state| {
            let Event::Evaluated { expr, value } = event else { return None };
            Some(format!(
                "{} is {}",
                bodies[state.frame().function()].ast.print_expr(expr),
                show(bodies, value)
            ))
        },
    );
    let expected = [
        "0 is 0",
        "id is id",
        "2 is 2",
        "x is 2",
        "id(2) is 2",
        "0 || id(2) is 1",
        "3 is 3",
        "4 is 4",
        "3 + 4 is 7",
        "0 || id(2) ? 3 + 4 : 5 is 7",
    ];
    assert_eq!(values, expected);
}

fn node_in(cfg: &Cfg, node: Node) -> NodeId {
    cfg.nodes
        .iter()
        .position(|it| (it.kind, it.stmt) == (node.kind, node.stmt))
        .expect("no such node")
}

fn successors(cfg: &Cfg, node: NodeId) -> BTreeSet<NodeId> {
    let blocks = cfg.nodes[node].blocks.clone();
    let edges = blocks
        .flat_map(|from| cfg.blocks[from].exit.successors().into_iter().map(move |to| (from, to)));
    edges
        .filter(|&(from, to)| cfg.leaves_node(from, to))
        .map(|(_, to)| cfg.blocks[to].node)
        .collect()
}

#[test]
fn a_run_is_a_path_through_the_cfg() {
    for seed in 0..200 {
        let dialects = [
            (tip_generator::Dialect::Tip, Dialect::Tip),
            (tip_generator::Dialect::Tipc, Dialect::Tipc),
        ];
        let (dialect, read_as) = dialects[seed as usize % 2];
        let program =
            Program::read(&program(seed, &Config { dialect, ..Config::default() }), read_as);
        // For each call under way, its last node and whether that is finished.
        let mut calls: Vec<(NodeId, bool)> = Vec::new();
        observe(&program.bodies(), &integers(&inputs(seed)), &BOUNDED, |event, state| {
            let cfg = &program.functions[state.frame().function()].cfg;
            match event {
                Event::Reached(node) if node_in(cfg, node) == 0 => calls.push((0, false)),
                Event::Reached(node) => {
                    let (last, is_finished) = calls.pop().unwrap();
                    assert!(
                        is_finished && successors(cfg, last).contains(&node_in(cfg, node)),
                        "seed {seed}"
                    );
                    calls.push((node_in(cfg, node), false));
                }
                Event::Finished(node) => {
                    assert_eq!(calls.pop(), Some((node_in(cfg, node), false)), "seed {seed}");
                    calls.push((node_in(cfg, node), true));
                }
                Event::Returning(_) => {
                    assert_eq!(calls.pop(), Some((cfg.nodes.len() - 1, true)), "seed {seed}")
                }
                Event::Allocated(block) => {
                    assert!(
                        matches!(block.owner(), Owner::Allocation { site, .. } if cfg.sites.contains(&site)),
                        "seed {seed}"
                    );
                }
                _ => {}
            }
        });
    }
}

#[test]
fn neither_looking_nor_collecting_changes_a_run_even_of_broken_code() {
    for seed in 0..300 {
        let text = (0..seed % 6)
            .fold(program(seed, &Config::default()), |text, nth| edit(seed * 8 + nth, &text));
        let (bodies, input) = (bodies(&text), integers(&inputs(seed)));
        let look = |_: Event, state: &State| {
            state.frame().variables().for_each(|(_, _, value)| drop(value.kind()))
        };
        let outcome = run_on(&bodies, &input, &BOUNDED);
        assert_eq!(observe(&bodies, &input, &BOUNDED, look), outcome, "seed {seed}");
        // So little memory makes the collector run all the time.
        let cramped = run_on(&bodies, &input, &Limits { memory_cells: 120, ..BOUNDED });
        if !cramped.stop.as_ref().is_some_and(|stop| stop.message.ends_with("120 cells")) {
            assert_eq!(cramped, outcome, "seed {seed}");
        }
    }
}
