//! How a dataflow script's transfer functions are written.
//!
//! They are code, so their gen and kill are found by trying: gen is what a node makes of the empty
//! set, and kill what it takes from the set of all facts. Those are written only if they explain
//! each call that the run has made.

use std::collections::BTreeSet;

use tip_ir::NodeId;
use tip_script::{Datum, Set};

use super::DataflowScript;
use crate::notation::{Formula, Notation, Stretch};
use crate::{Labels, Shown, Table};

type Facts<'a> = BTreeSet<&'a Datum>;

fn members(state: &Datum) -> Option<Facts<'_>> {
    if let Datum::Set(set) = state { Some(set.iter().collect()) } else { None }
}

impl DataflowScript {
    /// Whether states are sets that are ordered by ⊇.
    pub(super) fn is_must(&self) -> bool {
        self.bottom().and_then(members).is_some_and(|bottom| !bottom.is_empty())
    }

    /// By node. It is worked out once, by a session of its own.
    fn gen_and_kill(&self) -> &[Option<[Set; 2]>] {
        self.0.gen_and_kill.get_or_init(|| {
            let (facts, trial) = (self.facts(), self.afresh());
            let of = |node| self.gen_and_kill_of(node, facts.as_ref()?, &trial);
            (0..self.0.transfers.len()).map(of).collect()
        })
    }

    fn gen_and_kill_of(&self, node: NodeId, facts: &Set, trial: &Self) -> Option<[Set; 2]> {
        let least = trial.apply(node, &Datum::Set(Set::from_iter([])))?;
        let most = trial.apply(node, &Datum::Set(facts.clone()))?;
        let generated = members(&least)?;
        let killed = &Facts::from_iter(facts.iter()) - &members(&most)?;
        for (state, result) in self.seen_at(node).iter() {
            (&(&members(state)? - &killed) | &generated == members(result.as_ref()?)?)
                .then_some(())?;
        }
        Some([generated, killed].map(|set| set.into_iter().cloned().collect()))
    }

    fn written(&self, set: &Set) -> String {
        Shown::Set(self.listed(set.iter())).to_string()
    }

    /// `None` unless some node has a gen and a kill.
    pub(super) fn gen_and_kill_table(&self) -> Option<Table> {
        let (function, all) = (&self.0.code.function, self.gen_and_kill());
        let row = |(node, sets): (NodeId, &Option<[Set; 2]>)| {
            let text =
                |at: usize| sets.as_ref().map_or_else(|| "?".into(), |it| self.written(&it[at]));
            [
                format!("{node}: {}", function.cfg.nodes[node].text(&function.body.ast)),
                text(0),
                text(1),
            ]
        };
        let rows = all.iter().enumerate().map(row);
        all.iter().any(Option::is_some).then(|| Table::new(["node", "gen", "kill"], rows))
    }
}

impl Notation for DataflowScript {
    fn join_sign(&self) -> &'static str {
        let joins = self.session().history("join");
        let is = |combine: for<'a> fn(&Facts<'a>, &Facts<'a>) -> Facts<'a>| {
            joins.iter().all(|(operands, result)| {
                let both = members(&operands[0]).zip(members(&operands[1]));
                both.map(|(a, b)| combine(&a, &b)) == members(result)
            })
        };
        match self.bottom() {
            Some(Datum::Set(_)) if !self.is_must() && is(|a, b| a | b) => "∪",
            Some(Datum::Set(_)) if is(|a, b| a & b) => "∩",
            _ => "⊔",
        }
    }

    fn write_boundary(&self, _: &dyn Labels) -> Formula {
        Formula::atom(self.at_boundary().map_or(Shown::Top, |it| self.shown(it)).to_string())
    }

    fn write_transfer(&self, stretch: &Stretch, input: Formula, _: &dyn Labels) -> Formula {
        let node = stretch.cfg.blocks[stretch.block].node;
        if stretch.cfg.nodes[node].blocks.start != stretch.block {
            return input;
        }
        let Some([generated, killed]) = &self.gen_and_kill()[node] else {
            return Formula::atom(format!("transfer({input})"));
        };
        let effects = [("∖", killed), ("∪", generated)].into_iter();
        let effects = effects.filter(|(_, facts)| facts.iter().next().is_some());
        effects.fold(input, |state, (sign, facts)| {
            state.with(sign, Formula::atom(self.written(facts)))
        })
    }
}
