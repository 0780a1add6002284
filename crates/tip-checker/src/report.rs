//! Joins the verdicts of all of a function's runs.

use std::collections::BTreeMap;

use tip_domains::BitSet;
use tip_ir::ast::ExprId;
use tip_ir::{Fault, Name, NodeId, index_of};

use crate::checked::Checked;
use crate::code::Code;
use crate::engine::Run;
use crate::explain::{Spot, Step, message, trace};
use crate::verdicts::Evidence;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Report {
    pub alarms: Vec<Alarm>,
    /// The operations that can fault in general, but not here.
    pub proved: usize,
    pub unreachable: Vec<NodeId>,
    /// Some of the alarms may be due to the budget.
    pub is_over_budget: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alarm {
    pub at: ExprId,
    pub fault: Fault,
    /// It faults whenever it is reached.
    pub is_certain: bool,
    pub message: String,
    /// Of an index: whether it may be before the start, and whether past the end.
    pub sides_missed: [bool; 2],
    /// From the cause to the fault.
    pub trace: Vec<Step>,
}

impl Report {
    pub fn of(checked: &Checked, function: &Name) -> Self {
        let position = checked.position(function);
        let (code, ids) = (checked.code(position), checked.reach.runs_of(position));
        let runs = ids.clone().map(|id| checked.reach.run(id));
        let outlines = || ids.clone().map(|id| &checked.reach.runs[id].outline);
        if outlines().all(|it| !it.has_doubts) && outlines().any(|it| !it.has_unreachable_code) {
            return Self { proved: code.checks(), ..Self::default() };
        }
        let mut unproved = BitSet::new();
        let mut doubts = BTreeMap::<(ExprId, Fault), (Spot, Evidence, bool)>::new();
        for (run, id) in runs.clone().zip(ids.clone()) {
            for (cut, (part, place)) in run.parts.iter().zip(&code.cuts).enumerate() {
                for (instr, fault, evidence) in &part.verdicts().doubts {
                    let Some(at) = code.checked(place.first_instr + instr) else { continue };
                    unproved.insert(index_of(at));
                    let Some(evidence) = evidence else { continue };
                    let first = || (Spot { run: id, cut }, evidence.clone(), false);
                    doubts.entry((at, *fault)).or_insert_with(first).1.cover(evidence);
                }
            }
        }
        for instr in (0..code.cfg.instrs.len()).take_while(|_| !unproved.is_empty()) {
            let Some(at) = code.checked(instr).filter(|&at| unproved.contains(index_of(at))) else {
                continue;
            };
            let cut = code.cut_of_instr(instr);
            for (&(_, fault), (.., may_pass)) in
                doubts.range_mut((at, Fault::NullDereference)..=(at, Fault::Assertion))
            {
                let mut parts = runs.clone().filter_map(|run| run.parts.get(cut));
                *may_pass |= parts.any(|part| {
                    part.verdicts().may_pass(instr - code.cuts[cut].first_instr, fault)
                });
            }
        }
        let alarm =
            |((at, fault), (spot, evidence, may_pass)): (_, (Spot, Evidence, bool))| Alarm {
                at,
                fault,
                is_certain: !may_pass,
                sides_missed: match evidence {
                    Evidence::Bounds { may_be_before, may_be_past, .. } => {
                        [may_be_before, may_be_past]
                    }
                    _ => [true; 2],
                },
                message: message(&checked.body(function).ast, at, fault, &evidence, !may_pass),
                trace: trace(checked, spot, at, fault, &evidence),
            };
        let is_hurried = || ids.clone().any(|id| checked.reach.analysis(id).is_hurried);
        Self {
            is_over_budget: !doubts.is_empty()
                && (checked.cut_short.contains(function) || is_hurried()),
            alarms: doubts.into_iter().map(alarm).collect(),
            proved: code.checks() - unproved.len(),
            unreachable: unreachable(code, runs),
        }
    }
}

fn unreachable<'a>(code: &Code, runs: impl Iterator<Item = &'a Run> + Clone) -> Vec<NodeId> {
    let mut found = Vec::new();
    for (at, cut) in code.cuts.iter().enumerate() {
        let nodes = code.cfg.blocks[cut.blocks.start].node
            ..code.cfg.blocks[cut.blocks.end.min(code.cfg.exit()) - 1].node + 1;
        let mut lists = runs
            .clone()
            .filter_map(|run| run.parts.get(at))
            .map(|part| &part.verdicts().unreachable);
        let Some(first) = lists.next() else {
            found.extend(nodes);
            continue;
        };
        let everywhere =
            first.iter().filter(|node| lists.clone().all(|list| list.binary_search(node).is_ok()));
        found.extend(everywhere.map(|node| nodes.start + node).filter(|node| nodes.contains(node)));
    }
    found
}
