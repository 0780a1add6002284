//! Runs the solver for its steps, and writes the constraints that it was given.
//!
//! The solver reads `(*p).f = x` as `t = &(*p).f; *t = x`. Here the two are one constraint again,
//! `c ∈ ⟦p⟧ ⟹ ⟦x⟧ ⊆ ⟦c.f⟧`, and neither `t` nor the tokens that stand for records show.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use tip_ir::Name;
use tip_solvers::cubic::Token;

use super::rules::{Inclusion, Then, rule};
use super::{Andersen, Origin};
use crate::pointers::constraints::{Callee, FunctionId, Slot, SlotId, Source};
use crate::pointers::contexts::{Contexts, EMPTY};
use crate::pointers::derivation::{CubicWriter, MOST_RECORDED};
use crate::pointers::solution::Meaning;
use crate::pointers::spelling::{Spelling, field_of};
use crate::pointers::table::{CellId, Entry, Table};
use crate::trace::GraphWriter;
use crate::{GraphNode, GraphTrace};

/// What the solver turned to, after so many of the cubic solver's steps.
pub(super) struct Mark {
    pub steps: usize,
    pub origin: Origin,
    pub event: Event,
}

#[derive(Clone, Copy)]
pub(super) enum Event {
    TakenUp,
    /// A condition came true for this token.
    Fired(Token),
    Entered(Target),
    /// The record made in a cell has reached a second, whose field is the third.
    Copied(Token, CellId, CellId),
}

/// The instance that a call enters, and the receiver that chose it.
type Target = (usize, Option<Token>);

pub(in crate::pointers) fn derive(
    spelling: &Spelling,
    contexts: Contexts,
    poll: &dyn Fn(),
) -> GraphTrace {
    let system = spelling.system;
    let mut solver = Andersen::new(system, Table::new(system), contexts);
    solver.cubic.record(MOST_RECORDED);
    solver.marks = Some(Vec::new());
    if !solver.contexts.is_sensitive() {
        spelling
            .in_source_order()
            .into_iter()
            .for_each(|function| _ = solver.instance(function, EMPTY));
    }
    let budget = system.slot_count() + 20 * MOST_RECORDED;
    let mut is_solved = solver.run(budget, poll);
    while is_solved && solver.cubic.is_recording() && solver.add_copied_fields() {
        is_solved = solver.run(budget, poll);
    }
    Printer::new(&solver, spelling).write(is_solved)
}

impl Andersen<'_> {
    /// The solver copies a field only when something reads it. This asks for all that the result
    /// lists, and tells whether there were any more.
    fn add_copied_fields(&mut self) -> bool {
        let (cells, mut names) = (self.table.len(), Vec::new());
        for constraints in self.system.ids().map(|id| self.system.constraints(id)) {
            names.extend(constraints.slots.iter().filter_map(|slot| match slot {
                Slot::Field(_, name) | Slot::Temporary(Source::FieldAddress(_, name)) => Some(name),
                _ => None,
            }));
        }
        for cell in 0..cells as CellId {
            let tokens =
                self.table.cell(cell).map(|_| self.cubic.tokens(cell).clone()).unwrap_or_default();
            for token in tokens.iter() {
                let Meaning::Record(_, fields) = self.meanings[token as usize].clone() else {
                    continue;
                };
                for (field, inner) in fields {
                    if !self.cubic.tokens(inner).is_empty() {
                        names
                            .iter()
                            .find(|&&it| *it == field)
                            .into_iter()
                            .for_each(|it| _ = self.field(cell, it));
                    }
                }
            }
        }
        self.table.len() > cells
    }
}

struct Printer<'a> {
    solver: &'a Andersen<'a>,
    spelling: &'a Spelling<'a>,
    /// The temporaries `&(*p).f` that are only ever dereferenced.
    hidden: FxHashSet<(FunctionId, SlotId)>,
}

impl<'a> Printer<'a> {
    fn new(solver: &'a Andersen, spelling: &'a Spelling) -> Self {
        let mut hidden = FxHashSet::default();
        for function in solver.system.ids() {
            let constraints = solver.system.constraints(function);
            let mut values = FxHashSet::from_iter([constraints.result()]);
            for constraint in &constraints.list {
                match rule(constraint) {
                    Inclusion::Subset { from: value, .. }
                    | Inclusion::ForEachCell { then: Then::Store, other: value, .. } => {
                        _ = values.insert(value)
                    }
                    Inclusion::ForEachCallee { call, .. } => {
                        values.extend(call.args.iter().flatten());
                        values.extend(if let Callee::Indirect(slot) = call.callee {
                            Some(slot)
                        } else {
                            None
                        });
                    }
                    _ => {}
                }
            }
            let is_hidden = |(slot, id): &(&Slot, SlotId)| {
                matches!(slot, Slot::Temporary(Source::FieldAddress(..))) && !values.contains(id)
            };
            hidden.extend(
                constraints.slots.iter().zip(0..).filter(is_hidden).map(|(_, id)| (function, id)),
            );
        }
        Self { solver, spelling, hidden }
    }

    fn node(&self, cell: CellId) -> Option<GraphNode> {
        match *self.solver.table.entry(cell) {
            Entry::Slot { function, slot, .. } if self.hidden.contains(&(function, slot)) => None,
            _ => self.spelling.cell_node(&self.solver.table, &self.solver.contexts, cell),
        }
    }

    fn target(&self, token: Token) -> Option<CellId> {
        if let Meaning::Pointer(cell, _) = self.solver.meanings[token as usize] {
            Some(cell)
        } else {
            None
        }
    }

    fn name(&self, cell: CellId) -> String {
        self.node(cell).map(|node| node.label).unwrap_or_default()
    }

    fn set(&self, instance: usize, slot: SlotId) -> String {
        format!("⟦{}⟧", self.name(self.solver.cell(instance, slot)))
    }

    fn inclusion(&self, origin: Origin) -> (FunctionId, Inclusion<'a>) {
        let function = self.solver.instances[origin.instance].function;
        (function, rule(&self.solver.system.constraints(function).list[origin.constraint]))
    }

    /// The pointer that shows, and the fields that lead from its cells to those of `pointer`.
    fn path(&self, function: FunctionId, mut pointer: SlotId) -> (SlotId, Vec<&'a Name>) {
        let mut fields = Vec::new();
        while let Slot::Temporary(Source::FieldAddress(outer, field)) =
            self.solver.system.slot(function, pointer)
            && self.hidden.contains(&(function, pointer))
        {
            fields.insert(0, field);
            pointer = *outer;
        }
        (pointer, fields)
    }

    /// A constraint's condition, if it has one, and what it demands. `cell` stands for "each cell".
    fn parts(
        &self,
        origin: Origin,
        cell: &str,
        target: Option<Target>,
    ) -> Option<(Option<String>, String)> {
        let ((function, inclusion), set) =
            (self.inclusion(origin), |slot| self.set(origin.instance, slot));
        Some(match inclusion {
            Inclusion::Member { cell, of } => (
                None,
                format!("{} ∈ {}", self.name(self.solver.cell(origin.instance, cell)), set(of)),
            ),
            Inclusion::Subset { from, to } => (None, format!("{} ⊆ {}", set(from), set(to))),
            Inclusion::ForEachCell { pointer, then, other } => {
                let (pointer, fields) = self.path(function, pointer);
                let inner =
                    fields.iter().fold(cell.to_string(), |cell, field| field_of(&cell, field));
                let then = match then {
                    Then::Load => format!("⟦{inner}⟧ ⊆ {}", set(other)),
                    Then::Store => format!("{} ⊆ ⟦{inner}⟧", set(other)),
                    Then::FieldAddress(_) if self.hidden.contains(&(function, other)) => {
                        return None;
                    }
                    Then::FieldAddress(field) => {
                        format!("{} ∈ {}", field_of(&inner, field), set(other))
                    }
                };
                (Some(format!("{cell} ∈ {}", set(pointer))), then)
            }
            Inclusion::ForEachCallee { call, result } => {
                let (entered, receiver) = target?;
                let (callee, mut conditions, mut demands) =
                    (self.solver.instances[entered].function, Vec::new(), Vec::new());
                if let Callee::Indirect(slot) = call.callee {
                    conditions.push(format!("{} ∈ {}", self.solver.system.name(callee), set(slot)));
                }
                for (arg, param) in
                    call.args.iter().zip(0..).filter_map(|(arg, param)| Some(((*arg)?, param)))
                {
                    match receiver
                        .filter(|_| param == 0)
                        .and_then(|it| self.target(it))
                        .map(|it| self.name(it))
                    {
                        Some(object) => {
                            conditions.push(format!("{object} ∈ {}", set(arg)));
                            demands.push(format!("{object} ∈ {}", self.set(entered, param)));
                        }
                        None => {
                            demands.push(format!("{} ⊆ {}", set(arg), self.set(entered, param)))
                        }
                    }
                }
                let returned = self.solver.system.constraints(callee).result();
                demands.push(format!("{} ⊆ {}", self.set(entered, returned), set(result)));
                ((!conditions.is_empty()).then(|| conditions.join(" ∧ ")), demands.join(" ∧ "))
            }
        })
    }

    /// Lists the constraints, and gives the index of each. With contexts, a call has one for each
    /// instance that it came to enter.
    fn list(&self, writer: &mut GraphWriter) -> BTreeMap<(Origin, Option<Target>), usize> {
        let (solver, bound) = (self.solver, self.spelling.bound_variable());
        let mut keys = Vec::new();
        for (instance, it) in solver.instances.iter().enumerate() {
            for constraint in 0..solver.system.constraints(it.function).list.len() {
                let origin = Origin { instance, constraint };
                match self.inclusion(origin).1 {
                    Inclusion::ForEachCallee { call, .. } if !solver.contexts.is_sensitive() => {
                        let entered = self
                            .spelling
                            .candidates(call)
                            .map(|it| solver.instance_ids[&(it, EMPTY)]);
                        keys.extend(entered.map(|it| (origin, Some((it, None)))));
                    }
                    _ => keys.push((origin, None)),
                }
            }
        }
        for mark in solver.marks.iter().flatten() {
            keys.extend(if let Event::Entered(target) = mark.event {
                Some((mark.origin, Some(target)))
            } else {
                None
            });
        }
        let function = |origin: Origin| solver.instances[origin.instance].function;
        keys.sort_by_cached_key(|&key| (self.spelling.line(function(key.0), None), key));
        keys.dedup();
        let listed = |(origin, target)| {
            let text = match self.parts(origin, bound, target)? {
                (None, demand) => demand,
                (Some(condition), demand) if target.is_some() => format!("{condition} ⟹ {demand}"),
                (Some(condition), demand) => {
                    format!("{condition} ⟹ {demand}, for each cell {bound}")
                }
            };
            Some((
                (origin, target),
                writer.list(self.spelling.at(function(origin), origin.constraint, text)),
            ))
        };
        keys.into_iter().filter_map(listed).collect()
    }

    fn fired(&self, origin: Origin, cell: &str, target: Option<Target>) -> Option<String> {
        let (condition, demand) = self.parts(origin, cell, target)?;
        Some(format!("{}, so {demand}", condition?))
    }

    /// The cell that the visible pointer of an access points to, when the solver is told of the token.
    fn cell_behind(&self, origin: Origin, token: Token) -> Option<CellId> {
        let (function, Inclusion::ForEachCell { pointer, .. }) = self.inclusion(origin) else {
            return None;
        };
        let outer = |cell, _| {
            if let Entry::Field { record, .. } = *self.solver.table.entry(cell) {
                record
            } else {
                cell
            }
        };
        Some(self.path(function, pointer).1.into_iter().fold(self.target(token)?, outer))
    }

    fn write(&self, is_solved: bool) -> GraphTrace {
        let mut writer = GraphWriter::default();
        let indices = self.list(&mut writer);
        let (variable, token) = (|cell| self.node(cell), |token| self.node(self.target(token)?));
        let mut out = CubicWriter::new(writer, self.solver.cubic.steps(), &variable, &token);
        for &Mark { steps, origin, event } in
            self.solver.marks.iter().flatten().take_while(|it| it.steps < MOST_RECORDED)
        {
            out.catch_up(steps);
            match event {
                // A call without a condition is taken up when it enters its callee.
                Event::TakenUp => {
                    let own =
                        indices.range((origin, None)..).take_while(|(key, _)| key.0 == origin);
                    let own = own.filter(|((_, target), _)| {
                        target.is_none() || self.fired(origin, "", *target).is_some()
                    });
                    own.for_each(|(_, &index)| out.take_up(index, None));
                }
                Event::Fired(token) => {
                    if let Some((&index, cell)) =
                        indices.get(&(origin, None)).zip(self.cell_behind(origin, token))
                    {
                        out.take_up(index, self.fired(origin, &self.name(cell), None));
                    }
                }
                Event::Entered(target) => out.take_up(
                    indices[&(origin, Some(target))],
                    self.fired(origin, "", Some(target)),
                ),
                Event::Copied(token, record, field) => {
                    let Meaning::Record(original, _) = self.solver.meanings[token as usize] else {
                        continue;
                    };
                    if let Some(&index) =
                        out.hidden_arrivals.get(&record).filter(|_| original != record)
                    {
                        let [original, record, field] =
                            [original, record, field].map(|it| self.name(it));
                        out.take_up(index, Some(format!("the record in {original} is copied to {record}, and its field to {field}")));
                    }
                }
            }
        }
        out.finish(is_solved)
    }
}
