//! Joins the verdicts of all of a function's contexts.

use std::collections::BTreeMap;

use tip_domains::BitSet;
use tip_ir::ast::ExprId;
use tip_ir::{Cfg, Fault, Instr, Name, NodeId, index_of};

use crate::explain::{Step, message, trace};
use crate::reach::{Results, RunId};
use crate::verdict::{Doubt, Evidence};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Report {
    pub alarms: Vec<Alarm>,
    /// The operations that can fault in general, but not here.
    pub proved: usize,
    pub unreachable: Vec<NodeId>,
    /// Some of the alarms may be due to a budget.
    pub is_over_budget: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alarm {
    pub at: ExprId,
    pub fault: Fault,
    /// It faults whenever it is reached.
    pub is_certain: bool,
    pub message: String,
    /// From the cause to the fault.
    pub trace: Vec<Step>,
}

impl Report {
    pub fn of(results: &dyn Results, function: &Name, runs: &[RunId]) -> Self {
        let cfg = results.cfg(function);
        let verdicts = || {
            runs.iter().flat_map(|id| {
                results
                    .run(id)
                    .blocks
                    .iter()
                    .flat_map(|block| &block.verdicts)
                    .map(move |verdict| (id, verdict))
            })
        };
        let mut unproved = BitSet::new();
        let mut doubts = BTreeMap::<(ExprId, Fault), (&RunId, Evidence, bool)>::new();
        for (run, verdict) in verdicts().filter(|(_, verdict)| verdict.doubt != Doubt::None) {
            unproved.insert(index_of(verdict.at));
            if let Some(evidence) = verdict.evidence() {
                let (.., known, _) = doubts
                    .entry((verdict.at, verdict.fault))
                    .or_insert_with(|| (run, evidence.clone(), false));
                known.cover(evidence);
            }
        }
        if !doubts.is_empty() {
            for (_, verdict) in verdicts().filter(|(_, verdict)| verdict.may_pass) {
                doubts
                    .entry((verdict.at, verdict.fault))
                    .and_modify(|(.., may_pass)| *may_pass = true);
            }
        }
        let alarm =
            |((at, fault), (run, evidence, may_pass)): (_, (&RunId, Evidence, bool))| Alarm {
                at,
                fault,
                is_certain: !may_pass,
                message: message(&results.body(function).ast, at, fault, &evidence, !may_pass),
                trace: trace(results, run, at, fault, &evidence),
            };
        let records: Vec<_> = runs.iter().map(|id| &results.run(id).blocks).collect();
        let is_reached = |node: &NodeId| {
            records.iter().any(|blocks| !blocks[cfg.nodes[*node].blocks.start].before.is_empty())
        };
        Self {
            is_over_budget: !doubts.is_empty()
                && runs.iter().any(|id| results.analysis(&id.context).is_over_budget),
            alarms: doubts.into_iter().map(alarm).collect(),
            proved: checked_operations(cfg).len() - unproved.len(),
            unreachable: (0..cfg.nodes.len()).filter(|node| !is_reached(node)).collect(),
        }
    }
}

fn checked_operations(cfg: &Cfg) -> BitSet {
    let checked = |instr: &Instr| {
        if let Instr::Check { at, .. } = instr { Some(index_of(*at)) } else { None }
    };
    cfg.instrs.iter().filter_map(checked).collect()
}
