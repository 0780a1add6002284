//! Turns states into rows, and joins the rows of several states by name.
//!
//! The row `alloc@3` covers every block from that site which the function can reach, its callers'
//! too. So where some reachable block has no name, there are no such rows.

use std::collections::{BTreeMap, BTreeSet};

use tip_analyses::pointers::{Cell, Root};
use tip_analyses::{Labels, Measure, Row, Shown};
use tip_domains::{Int, Lattice, Number, ValueDomain};
use tip_ir::{Name, VarId};

use super::View;
use super::names::Names;
use crate::heap::{Slot, State};
use crate::values::{Foreign, Key, Value};

pub struct Description<'a, 'v> {
    view: &'a View<'v>,
    labels: &'a dyn Labels,
    /// The variables to describe, sorted.
    variables: Vec<(VarId, Seen)>,
    /// With whether the function allocated some of them itself. Only those are listed.
    blocks: BTreeMap<Root, (Seen, bool)>,
    has_nameless_block: bool,
    has_wild_value: bool,
    expression: Option<(Name, Option<VarId>, Seen)>,
    is_reached: bool,
}

/// The join of some values, without their symbols.
#[derive(Clone, Default)]
struct Seen {
    numbers: Measures,
    cells: Vec<Cell>,
    functions: Vec<Name>,
    may_be_null: bool,
    may_dangle: bool,
    may_be_uninit: bool,
    has_nameless_target: bool,
    foreign: Foreign,
    /// `Some` for a record.
    fields: Option<BTreeMap<Name, Seen>>,
}

/// The integer, the offset and the size.
#[derive(Clone)]
struct Measures([Number; 3]);

impl Default for Measures {
    fn default() -> Self {
        Self([(); 3].map(|()| Number::bottom()))
    }
}

impl Seen {
    fn add(&mut self, value: &Value, state: &State, view: &View, names: &Names) {
        self.numbers.0[0].join(&state.numbers.number_of(&value.int));
        self.may_be_uninit |= value.may_be_uninit;
        self.foreign = self.foreign.max(value.foreign);
        self.functions.extend_from_slice(value.functions());
        if let Some(pointer) = value.pointer() {
            self.numbers.0[1].join(&state.numbers.number_of(&pointer.offset));
            self.numbers.0[2].join(&state.numbers.number_of(&pointer.size));
            self.may_be_null |= pointer.null.is_some();
            self.may_dangle |= pointer.dangling.is_some();
            for target in &pointer.targets {
                let roots = names.roots(
                    view.code,
                    target.key,
                    state.slot(target.key).map_or(&[], Slot::origins),
                );
                self.has_nameless_target |= roots.is_none();
                for cell in roots
                    .into_iter()
                    .flatten()
                    .map(|root| Cell { root, fields: target.path[..].into() })
                {
                    self.cells.extend((!self.cells.contains(&cell)).then_some(cell));
                }
            }
        }
        if value.is_record() {
            let fields = self.fields.get_or_insert_default();
            for (name, field) in value.fields() {
                fields.entry(name.clone()).or_default().add(field, state, view, names);
            }
        }
    }
}

impl<'a, 'v> Description<'a, 'v> {
    pub fn new(
        view: &'a View<'v>,
        labels: &'a dyn Labels,
        is_wanted: impl Fn(VarId) -> bool,
    ) -> Self {
        let wanted = view.code.cfg.declared().filter(|&(var, _)| is_wanted(var));
        let variables = wanted.map(|(var, _)| (var, Seen::default())).collect();
        let (blocks, has_nameless_block, has_wild_value, expression, is_reached) =
            Default::default();
        Self {
            view,
            labels,
            variables,
            blocks,
            has_nameless_block,
            has_wild_value,
            expression,
            is_reached,
        }
    }

    pub fn add_state(&mut self, state: &State, names: &Names) {
        self.is_reached = true;
        let (view, result) = (self.view, self.view.code.cfg.result);
        for (key, slot) in state.iter() {
            if key.is_block() || key < Key::Var(result) {
                for value in slot.cells.values() {
                    value.for_each_part(&mut |_, it| {
                        self.has_wild_value |= it.foreign == Foreign::Wild
                    });
                }
            }
            match key {
                Key::Var(var) => {
                    if let Ok(at) = self.variables.binary_search_by_key(&var, |(var, _)| *var) {
                        let seen = &mut self.variables[at].1;
                        slot.cells.values().for_each(|value| seen.add(value, state, view, names));
                    }
                }
                _ if key.is_block() && !self.has_nameless_block => {
                    let (roots, mut cells) =
                        (names.roots(view.code, key, slot.origins()), slot.cells.clone());
                    self.has_nameless_block |= roots.is_none();
                    cells.drop_empty(slot.size(), &state.numbers);
                    for root in roots.into_iter().flatten() {
                        let (seen, is_listed) = self.blocks.entry(root).or_default();
                        *is_listed |=
                            key.is_allocated() && cells.values().any(|value| !value.is_bottom());
                        cells.values().for_each(|value| seen.add(value, state, view, names));
                    }
                }
                _ => {}
            }
        }
    }

    /// `var` is the variable that the expression `name` is, if it is one.
    pub fn add_value(
        &mut self,
        name: &Name,
        var: Option<VarId>,
        value: &Value,
        state: &State,
        names: &Names,
    ) {
        self.is_reached = true;
        let (.., seen) =
            self.expression.get_or_insert_with(|| (name.clone(), var, Seen::default()));
        seen.add(value, state, self.view, names);
    }

    fn label(&self, cell: &Cell) -> String {
        cell.label(Some(&self.view.code.name), self.labels)
    }

    pub fn into_state(self) -> Shown {
        if !self.is_reached {
            return Shown::Unreachable;
        }
        let mut rows = Vec::with_capacity(self.variables.len());
        for (var, seen) in &self.variables {
            let row = Row::of(self.view.code.cfg[*var].name.clone());
            self.add_rows(row, Some(*var), seen, &mut rows);
        }
        if !self.has_nameless_block && !self.has_wild_value {
            for (root, (seen, _)) in self.blocks.iter().filter(|(_, (_, is_listed))| *is_listed) {
                self.add_rows(Row::of(self.label(&root.clone().into())), None, seen, &mut rows);
            }
        }
        if let Some((name, var, seen)) = &self.expression {
            self.add_rows(Row::of(name.clone()), *var, seen, &mut rows);
        }
        Shown::Map(rows)
    }

    /// The one row alone, or else all of them.
    pub fn into_value(self) -> Shown {
        match self.into_state() {
            Shown::Map(mut rows) if rows.len() == 1 => rows.remove(0).1,
            other => other,
        }
    }

    fn add_rows(&self, row: Row, var: Option<VarId>, seen: &Seen, rows: &mut Vec<(Row, Shown)>) {
        let references = self.references(var, seen);
        let is_reference = !references.is_empty();
        let [int, offset, size] = &seen.numbers.0;
        let mut parts = Vec::from_iter((!int.is_bottom()).then(|| Shown::number(int)));
        parts.extend(references);
        parts.extend(seen.may_be_uninit.then_some(Shown::Uninitialized));
        if let Some(fields) = &seen.fields
            && (fields.is_empty() || !parts.is_empty())
        {
            parts.push(Shown::Value("a record".into()));
        }
        let shown = match parts.len() {
            0 if seen.fields.is_some() => None,
            0 => Some(Shown::Value("⊥".into())),
            _ if is_reference => Some(Shown::Values(parts)),
            1 => parts.pop(),
            _ => Some(Shown::Either(parts)),
        };
        rows.extend(shown.map(|shown| (row.clone(), shown)));
        for (measure, number, usual) in
            [(Measure::Offset, offset, Int::ZERO), (Measure::Size, size, Int::ONE)]
        {
            if !number.is_bottom()
                && number.as_constant() != Some(&usual)
                && seen.foreign == Foreign::No
            {
                rows.push((Row { measure, ..row.clone() }, Shown::number(number)));
            }
        }
        for (name, field) in seen.fields.iter().flatten() {
            // An unknown record may have the field too.
            let mut field = field.clone();
            if seen.foreign != Foreign::No {
                (field.numbers.0[0], field.foreign) =
                    (Number::top(), field.foreign.max(seen.foreign));
            }
            self.add_rows(row.field(name), None, &field, rows);
        }
    }

    /// The cells and functions, and then what else it may be.
    fn references(&self, var: Option<VarId>, seen: &Seen) -> Vec<Shown> {
        let mut labels: BTreeSet<String> = seen.functions.iter().map(Name::to_string).collect();
        labels.extend(seen.cells.iter().map(|cell| self.label(cell)));
        let mut has_more = seen.has_nameless_target;
        if let Some(var) = var.filter(|_| has_more) {
            let mut known = self.view.targets.borrow_mut();
            let (all, are_all) = known.entry(var).or_insert_with(|| {
                let (cells, total) = (self.view.helpers.points_to)(var);
                (
                    cells.iter().map(|cell| self.label(cell)).collect(),
                    total == cells.len() && total > 0,
                )
            });
            labels.extend(all.iter().cloned());
            has_more = !*are_all;
        }
        let others = [(seen.may_dangle, "dangling"), (seen.may_be_null, "null")];
        let others = others.into_iter().filter(|(may, _)| *may).map(|(_, name)| name.to_string());
        labels
            .into_iter()
            .chain(others)
            .map(Shown::Value)
            .chain(has_more.then_some(Shown::More))
            .collect()
    }
}
