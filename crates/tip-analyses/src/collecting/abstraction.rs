//! α and γ at one node: the states that runs reach, the best that a lattice can say of them, and
//! what the analysis says.

use std::collections::BTreeSet;

use tip_domains::Int;
use tip_ir::{Name, NodeId, index_of};

use super::runs::{self, Seen};
use crate::{Labels, Row, Shown, Side, Solved, Table, World};

/// The most states that are kept.
const MAX_STATES: usize = 400;

/// The most values that are listed of one variable.
const MAX_VALUES: usize = 7;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Abstraction {
    pub variables: Vec<String>,
    /// Whole states, sorted, with a value for each variable.
    pub reached: Vec<Vec<String>>,
    /// No run reaches any other state. Otherwise α of them all may be larger than `best`.
    pub is_complete: bool,
    /// α of `reached`. A variable that is uninitialized or no integer counts as any value.
    pub best: Shown,
    pub found: Shown,
    pub is_best: bool,
    /// For each variable, the values in `reached`.
    values: Vec<String>,
    /// For each variable, γ of its value in `found`.
    concretized: Vec<String>,
}

impl Abstraction {
    /// After the node. `None` unless the analysis is one of integer values.
    pub fn of(
        world: &dyn World,
        function: &Name,
        node: NodeId,
        solved: &dyn Solved,
        labels: &dyn Labels,
    ) -> Option<Self> {
        solved.galois(&[], node, labels)?;
        let functions = world.functions();
        let wanted = runs::number(&functions, function)?;
        let cfg = &functions[wanted].cfg;
        let (mut states, mut has_room) = (BTreeSet::new(), true);
        let saw_all = runs::explore(world, &functions, |function, at, side, frame| {
            if (function, at, side) == (wanted, node, Side::After) {
                let values = frame.variables().map(|(_, _, value)| Seen::of(value, &functions));
                let state: Vec<_> = values.collect();
                has_room &= states.len() < MAX_STATES || states.contains(&state);
                states.extend(has_room.then_some(state));
            }
        });
        let integer =
            |it: &Option<Seen>| if let Some(Seen::Int(n)) = it { Some(n.clone()) } else { None };
        let integers: Vec<_> = states.iter().map(|it| it.iter().map(integer).collect()).collect();
        let (best, concretized) = solved.galois(&integers, node, labels)?;
        let found = solved.state(node, Side::After, None, labels);
        let text = |it: &Option<Seen>| {
            it.as_ref().map_or(Shown::Uninitialized, |it| it.shown(labels)).to_string()
        };
        let declared = || cfg.declared().map(|(var, _)| index_of(var));
        let is_complete = saw_all && has_room;
        let values = |var: usize| {
            let seen: BTreeSet<_> = states.iter().map(|state| &state[var]).collect();
            let seen = Vec::from_iter(seen);
            // Those around 0 say most.
            let zero = seen.partition_point(|it| **it < Some(Seen::Int(Int::ZERO)));
            let end = (zero.saturating_sub(MAX_VALUES / 2) + MAX_VALUES).min(seen.len());
            let start = end.saturating_sub(MAX_VALUES);
            let more = |is_cut: bool| is_cut.then(|| Shown::More.to_string());
            let shown = seen[start..end].iter().copied().map(text);
            Shown::Set(
                more(start > 0).into_iter().chain(shown).chain(more(end < seen.len())).collect(),
            )
            .to_string()
        };
        Some(Self {
            variables: cfg.declared().map(|(_, var)| var.name.to_string()).collect(),
            reached: states
                .iter()
                .map(|state| declared().map(|var| text(&state[var])).collect())
                .collect(),
            is_complete,
            is_best: best == found,
            best,
            found,
            values: declared().map(values).collect(),
            concretized,
        })
    }

    /// A row for each variable. A relational state has one more, for its constraints.
    pub fn table(&self) -> Table {
        let value = |state: &Shown, name: &str| match state {
            Shown::Map(entries) => {
                entries.iter().find(|(row, _)| *row == Row::of(name)).map(|(_, it)| it.to_string())
            }
            Shown::Unreachable => Some("⊥".into()),
            _ => None,
        };
        let rows = self.variables.iter().zip(&self.values).zip(&self.concretized);
        let rows = rows.map(|((name, values), concretized)| {
            let [best, found] =
                [&self.best, &self.found].map(|it| value(it, name).unwrap_or_default());
            [name.clone(), values.clone(), best, found, concretized.clone()]
        });
        let relations = matches!(self.found, Shown::Set(_)).then(|| {
            [
                "together".into(),
                String::new(),
                self.best.to_string(),
                self.found.to_string(),
                String::new(),
            ]
        });
        let reach = if self.is_complete { "runs reach" } else { "the runs tried reach" };
        Table::new(["variable", reach, "α of that", "analysis", "γ of that"], rows.chain(relations))
    }
}
