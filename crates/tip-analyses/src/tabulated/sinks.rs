//! `tainted-sink`: the sinks that taint reaches, each with a path from a source.

use tip_ir::{Builtin, Instr, Name};
use tip_solvers::tabulation::{Cause, Node, PathEdgeId};

use super::contamination::Fact;
use super::supergraph::Member;
use super::{Table, Tabulated, Taint};
use crate::flow::Point;
use crate::{Finding, FindingCode, Request, Site};

/// A longer path is shown without its middle.
const MAX_NOTES: usize = 24;

type Note = (Name, Site, String);

pub fn tainted_sinks(request: &Request) -> Vec<Finding> {
    let all = Tabulated::<Taint>::solve(request);
    (0..all.graph.points.len()).filter_map(|node| all.finding_at(node)).collect()
}

impl Tabulated<Taint> {
    fn finding_at(&self, node: Node) -> Option<Finding> {
        let (number, Point::Instr(id)) = self.graph.points[node] else { return None };
        let Member { function, analysis, .. } = &self.graph.members[number];
        let (args, at) = match &function.cfg.instrs[id] {
            Instr::Builtin { builtin: Builtin::Sink, arg, at, .. } => (arg.as_slice(), *at),
            Instr::Call { args, at, .. } if analysis.may_call(id, Builtin::Sink) => {
                (&args[..], *at)
            }
            _ => return None,
        };
        let finding = |message: &str, trace| Finding {
            code: FindingCode::TaintedSink,
            is_certain: false,
            function: function.name.clone(),
            place: Site::Expr(at),
            message: message.into(),
            trace,
        };
        let Some(table) = self.table(number) else {
            let message = "data from `source()` may reach this sink: the analysis passed its budget before it could tell";
            return Some(finding(message, Vec::new()));
        };
        let edges = table.edges_at(node);
        edges.iter().find(|&&edge| table.edge(edge).fact.is_none())?;
        let first = |holds: &dyn Fn(&Fact) -> bool| {
            edges.iter().copied().find(|&edge| table.edge(edge).fact.as_ref().is_some_and(holds))
        };
        if let Some(edge) = first(&|fact| args.iter().any(|&arg| analysis.depends(arg, fact))) {
            return Some(finding(
                "data from `source()` may reach this sink",
                self.path_to(table, edge),
            ));
        }
        let edge = first(&|fact| analysis.controls(fact))?;
        Some(finding(
            "data from `source()` may decide whether this sink is called",
            self.path_to(table, edge),
        ))
    }

    /// Walks back along the causes of a path edge, until its fact was generated.
    fn path_to(&self, table: &Table<Taint>, mut later: PathEdgeId) -> Vec<Note> {
        let mut notes = Vec::new();
        while let Some(fact) = &table.edge(later).fact {
            let (earlier, has_returned) = match table.edge(later).cause {
                Cause::Seed => break,
                Cause::After(earlier) => (earlier, false),
                // Only a callee that holds the source is looked into.
                Cause::Returned { exit, .. } if table.first_fact(exit).is_none() => {
                    later = exit;
                    continue;
                }
                Cause::Returned { call, .. } => (call, true),
            };
            let (from, to) = (table.edge(earlier), table.edge(later).node);
            let has_entered = !has_returned && self.graph.is_entry(to);
            if has_entered || has_returned || from.fact.as_ref() != Some(fact) {
                let callee =
                    has_entered.then(|| &self.graph.members[self.graph.points[to].0].function.name);
                notes.extend(self.note(from.node, from.fact.is_none(), callee));
            }
            later = earlier;
        }
        notes.reverse();
        notes.dedup();
        if notes.len() > MAX_NOTES {
            notes.drain(MAX_NOTES / 2..notes.len() - MAX_NOTES / 2);
        }
        notes
    }

    /// What happens to the data at a node, if that is worth telling.
    fn note(&self, node: Node, is_origin: bool, callee: Option<&Name>) -> Option<Note> {
        let (number, point) = self.graph.points[node];
        let (function, cfg) =
            (&self.graph.members[number].function, &self.graph.members[number].function.cfg);
        let stmt = cfg.nodes[cfg.blocks[function.block_of(point)].node].stmt.map(Site::Stmt);
        let (site, text) = match point {
            Point::End(_) => (stmt?, "it decides this condition".into()),
            Point::Instr(id) => match (&cfg.instrs[id], callee) {
                (&(Instr::Builtin { at, .. } | Instr::Call { at, .. }), _) if is_origin => {
                    (Site::Expr(at), "the data comes from here".into())
                }
                (&Instr::Call { at, .. }, Some(callee)) => {
                    (Site::Expr(at), format!("it is passed to `{callee}`"))
                }
                (&Instr::Call { at, .. }, None) => {
                    (Site::Expr(at), "it goes through this call".into())
                }
                (&Instr::Assign { var, .. }, _) if var == cfg.result => {
                    (stmt?, "it is returned here".into())
                }
                (&Instr::Assign { var, .. }, _) if cfg[var].is_declared() => {
                    (stmt?, format!("it flows into `{}`", cfg[var].name))
                }
                (Instr::Store { .. } | Instr::Alloc { .. }, _) => {
                    (stmt?, "it is stored here".into())
                }
                _ => return None,
            },
        };
        Some((function.name.clone(), site, text))
    }
}
