//! `file-state`: opening an open file, closing a closed one, or leaving `main` with it open.

use tip_domains::Lattice;
use tip_ir::ast::Stmt;
use tip_ir::{Builtin, Instr};

use super::{Cases, File, Status};
use crate::flow::{Dataflow, Point, Solution, solve_program};
use crate::notation::Start;
use crate::{Context, Finding, FindingCode, Options, Request, Site};

/// Without `branches`, it gives the false alarms that path sensitivity is there to avoid.
pub fn file_misuses(request: &Request) -> Vec<Finding> {
    let options = Options { context: Some(Context::Functional), ..request.options };
    let reached = request.world.call_graph().reached_from_main();
    let mut findings = Vec::new();
    for (number, solution) in
        solve_program::<File>(&Request { options, ..*request }).iter().enumerate()
    {
        for (place, wrong, cases) in calls(solution).into_iter().chain(exits(solution)) {
            // An unknown caller is trusted to leave the file as the function needs it.
            let is_blamed = |since: &Option<_>| reached.contains(number) || since.is_some();
            let mut wrongs =
                cases.iter().filter(|(status, case)| *status == wrong && is_blamed(&case.since));
            let Some((_, first)) = wrongs.next() else { continue };
            let is_certain = wrongs.count() + 1 == cases.iter().count();
            let is = if is_certain { "is" } else { "may be" };
            let message = match (place, wrong) {
                (Site::Expr(_), Status::Open) => format!("the file {is} open already"),
                (Site::Expr(_), Status::Closed) => format!("the file {is} closed already"),
                _ => format!("the file {is} still open when `main` ends"),
            };
            let note =
                if wrong == Status::Open { "it is opened here" } else { "it is closed here" };
            let trace = first
                .since
                .iter()
                .map(|(function, at)| (function.clone(), Site::Expr(*at), note.into()));
            let function = solution.function.name.clone();
            findings.push(Finding {
                code: FindingCode::FileState,
                is_certain,
                function,
                place,
                message,
                trace: trace.collect(),
            });
        }
    }
    findings
}

/// A place, the state that the file must not have there, and the cases that reach it.
type Demand = (Site, Status, Cases);

fn calls(solution: &Solution<File>) -> Vec<Demand> {
    let function = &solution.function;
    let demand = |(id, instr): (usize, &Instr)| {
        let (at, wrong) = match *instr {
            Instr::Builtin { builtin: Builtin::Open, at, .. } => (at, Status::Open),
            Instr::Builtin { builtin: Builtin::Close, at, .. } => (at, Status::Closed),
            _ => return None,
        };
        let block = function.block_of(Point::Instr(id));
        let states = solution.instances.iter().map(|instance| solution.before(instance, block, id));
        Some((Site::Expr(at), wrong, states.fold(Cases::default(), |all, it| all.joined(&it))))
    };
    function.cfg.instrs.iter().enumerate().filter_map(demand).collect()
}

/// Each `return` of `main`, and its end.
fn exits(solution: &Solution<File>) -> Vec<Demand> {
    let (function, cfg) = (&solution.function, &solution.function.cfg);
    let root = solution
        .instances
        .iter()
        .find(|instance| instance.start != Start::Called && function.is_main());
    let Some(root) = root else { return Vec::new() };
    let (mut demands, mut at_end) = (Vec::new(), Cases::default());
    for (id, block) in cfg.blocks.iter().enumerate() {
        if block.exit.successors().contains(&cfg.exit()) {
            let mut cases = root.fixpoint.outputs[id].clone();
            solution.analysis.follow(id, cfg.exit(), &mut cases);
            match cfg.nodes[block.node]
                .stmt
                .filter(|&it| matches!(function.body.ast[it], Stmt::Return(_)))
            {
                Some(stmt) => demands.push((Site::Stmt(stmt), Status::Open, cases)),
                None => at_end.join(&cases),
            }
        }
    }
    demands.push((Site::Header, Status::Open, at_end));
    demands
}
