//! A solution as it is shown, one function at a time.

use std::collections::{BTreeMap, VecDeque};

use rustc_hash::FxHashMap;
use tip_ir::{Cfg, Fields, Name};
use tip_solvers::cubic::{Token, Tokens};

use super::constraints::Slot;
use super::names::Names;
use super::solution::Instance;
use super::{Cell, Kind, Solution};
use crate::{Facts, Labels, Shown};

/// The most nested fields that are shown of one cell. A record that holds itself has no end of them.
const NESTED_FIELDS: usize = 256;

impl Solution {
    /// The facts about these functions, their variables and their allocations. A cell that points
    /// to nothing is left out.
    pub fn facts<'a>(
        &self,
        kind: Kind,
        functions: impl IntoIterator<Item = (&'a Name, &'a Cfg)>,
        labels: &dyn Labels,
    ) -> Facts {
        let (table, contexts) = (&self.legend.table, &self.contexts);
        let names = Names { table, contexts, labels };
        let mut writer = Writer { solution: self, kind, names, targets: FxHashMap::default() };
        let mut facts = Facts::new();
        for (name, cfg) in functions {
            let members = match kind {
                Kind::Calls => self.callees(name, cfg).iter().map(Name::to_string).collect(),
                Kind::Escape => {
                    self.escaping(name).iter().map(|it| format!("{name}.{it}")).collect()
                }
                Kind::Andersen | Kind::Steensgaard | Kind::Cfa => {
                    let instances =
                        self.system().id(name).into_iter().flat_map(|id| self.instances_of(id));
                    writer.cells(instances, true, &mut facts);
                    continue;
                }
            };
            facts.push((name.to_string(), Shown::Set(members)));
        }
        facts
    }

    /// What the function's variables point to in each context, if it has several.
    pub fn facts_by_context(&self, function: &Name, labels: &dyn Labels) -> Vec<(String, Facts)> {
        let names = Names { table: &self.legend.table, contexts: &self.contexts, labels };
        let mut writer =
            Writer { solution: self, kind: Kind::Andersen, names, targets: FxHashMap::default() };
        let instances: Vec<_> =
            self.system().id(function).into_iter().flat_map(|id| self.instances_of(id)).collect();
        let in_context = |&instance: &Instance| {
            let mut facts = Facts::new();
            writer.cells([instance].into_iter(), false, &mut facts);
            let name = writer.names.context(instance.context);
            (name.get(1..name.len().max(1) - 1).unwrap_or("start").into(), facts)
        };
        instances.iter().filter(|_| instances.len() > 1).map(in_context).collect()
    }
}

struct Writer<'a> {
    solution: &'a Solution,
    kind: Kind,
    names: Names<'a>,
    /// The cell to sort by and the label, of each token met so far.
    targets: FxHashMap<Token, Option<(Cell, String)>>,
}

impl Writer<'_> {
    fn cells(
        &mut self,
        instances: impl Iterator<Item = Instance>,
        with_allocations: bool,
        facts: &mut Facts,
    ) {
        let solution = self.solution;
        // By label, which joins a variable's contexts and keeps an allocation's apart.
        let mut roots = BTreeMap::<_, Tokens>::new();
        for instance @ Instance { function, .. } in instances {
            for (index, slot) in solution.system().constraints(function).slots.iter().enumerate() {
                let (cell, value) = solution.slots[instance.first_slot + index];
                let value = &solution.values[value as usize];
                let site = match slot {
                    Slot::Variable(name) if !name.is_empty() => None,
                    Slot::Allocation(site) if with_allocations && self.kind != Kind::Cfa => {
                        Some(site)
                    }
                    _ => continue,
                };
                if !value.is_empty() {
                    roots.entry((site, self.names.cell(cell))).or_default().add_all(value);
                }
            }
        }
        for ((_, root), value) in roots {
            for (path, tokens) in self.paths(value) {
                let label = path.iter().fold(root.clone(), |label, field| label + "." + field);
                let members = self.members(&tokens);
                facts.extend((!members.is_empty()).then_some((label, Shown::Set(members))));
            }
        }
    }

    /// A value, and those of its fields.
    fn paths(&self, value: Tokens) -> BTreeMap<Fields, Tokens> {
        let (mut found, mut nested) = (BTreeMap::new(), 0);
        let mut worklist = VecDeque::from([(Fields::new(), value)]);
        while let Some((path, value)) = worklist.pop_front() {
            let is_short = path.len() < self.solution.legend.table.max_depth.into();
            if is_short && nested < NESTED_FIELDS {
                let mut fields = BTreeMap::<_, Tokens>::new();
                for (field, inner) in self.solution.fields(&value) {
                    fields.entry(field).or_default().add_all(inner);
                }
                nested += if path.is_empty() { 0 } else { fields.len() };
                let longer = |field: &Name| path.iter().chain([field]).cloned().collect();
                worklist.extend(fields.into_iter().map(|(field, inner)| (longer(field), inner)));
            }
            found.insert(path, value);
        }
        found
    }

    fn members(&mut self, tokens: &Tokens) -> Vec<String> {
        for token in tokens.iter() {
            self.targets.entry(token).or_insert_with(|| {
                let cell = self.solution.legend.target(token)?;
                Some((self.names.table.cell(cell)?, self.names.cell(cell)))
            });
        }
        let mut members: Vec<_> =
            tokens.iter().filter_map(|token| self.targets[&token].as_ref()).collect();
        members.sort_unstable();
        members.dedup();
        members.into_iter().map(|(_, label)| label.clone()).collect()
    }
}
