//! Turns states into rows of a name and a value, joining the rows of several states by name.

use std::borrow::Cow;
use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};
use tip_analyses::pointers::{Cell, Root};
use tip_analyses::{Labels, Shown};
use tip_domains::{Int, Lattice, Number, ValueDomain};
use tip_ir::{Cfg, Name, VarId};

use super::View;
use super::names::Names;
use crate::state::{Foreign, Key, Slot, State, Value};

pub struct Description<'a, 'v> {
    view: &'a View<'v>,
    cfg: &'a Cfg,
    labels: &'a dyn Labels,
    rows: Vec<(String, Row)>,
    positions: FxHashMap<Name, usize>,
    is_reached: bool,
}

/// A value without its fields, which get rows of their own.
struct Row {
    number: Number,
    offset: Number,
    size: Number,
    cells: FxHashSet<Cell>,
    /// The functions, and in the end the labels of the cells.
    targets: BTreeSet<String>,
    /// `null`, `dangling`, `uninitialized`, or `…` for targets that have no name.
    others: BTreeSet<&'static str>,
    is_unknown: bool,
    /// The variable, if the pointer analysis has to name its targets.
    unnamed: Option<VarId>,
}

impl<'a, 'v> Description<'a, 'v> {
    pub fn new(view: &'a View<'v>, labels: &'a dyn Labels) -> Self {
        Self {
            view,
            cfg: view.cfg(),
            labels,
            rows: Vec::new(),
            positions: FxHashMap::default(),
            is_reached: false,
        }
    }

    pub fn add_state(&mut self, state: &State, names: &Names) {
        self.is_reached = true;
        let cfg = self.cfg;
        for (key, slot) in state.iter() {
            match key {
                Key::Var(var) if cfg[var].is_declared() => {
                    self.add_value(&cfg[var].name, Some(var), &slot.value, state, names)
                }
                // A name may stand for more cells than this slot does, so only the function's own allocations are listed.
                Key::Fresh { .. } if !slot.value.is_bottom() => {
                    if let Some([root]) = self.roots_of(key, state, names).as_deref() {
                        let label = self.label(&root.clone().into());
                        self.add_value(&label, None, &slot.value, state, names);
                    }
                }
                _ => {}
            }
        }
    }

    pub fn add_value(
        &mut self,
        name: &str,
        var: Option<VarId>,
        value: &Value,
        state: &State,
        names: &Names,
    ) {
        self.is_reached = true;
        value.for_each_part(&mut |path, part| match path {
            _ if part.is_only_record() && !part.fields().is_empty() => {}
            [] => self.add_part(name, var, part, state, names),
            _ => {
                let base = if name.starts_with('*') { format!("({name})") } else { name.into() };
                let name = path.iter().fold(base, |name, field| name + "." + field);
                self.add_part(&name, None, part, state, names);
            }
        });
    }

    fn roots_of<'n>(&self, key: Key, state: &State, names: &'n Names) -> Option<Cow<'n, [Root]>> {
        names.roots(&self.view.function, self.cfg, key, state.slot(key).and_then(Slot::origin))
    }

    fn label(&self, cell: &Cell) -> String {
        cell.label(Some(&self.view.function), self.labels)
    }

    fn add_part(
        &mut self,
        name: &str,
        var: Option<VarId>,
        value: &Value,
        state: &State,
        names: &Names,
    ) {
        let at = self.positions.get(name).copied().unwrap_or_else(|| {
            self.positions.insert(name.into(), self.rows.len());
            self.rows.push((name.into(), Row::bottom()));
            self.rows.len() - 1
        });
        let row = &mut self.rows[at].1;
        row.number.join(&value.number);
        row.is_unknown |= value.foreign != Foreign::No;
        row.targets.extend(value.functions().iter().map(Name::to_string));
        row.others.extend(value.may_be_uninit.then_some("uninitialized"));
        row.others.extend(value.is_record().then_some("a record"));
        if let Some(pointer) = value.pointer() {
            row.offset.join(&pointer.offset);
            row.size.join(&pointer.size);
            row.others.extend(
                pointer
                    .null
                    .map(|_| "null")
                    .into_iter()
                    .chain(pointer.dangling.map(|_| "dangling")),
            );
        }
        for target in value.pointer().into_iter().flat_map(|pointer| &pointer.targets) {
            let roots = self.roots_of(target.key, state, names);
            let row = &mut self.rows[at].1;
            let cell = |root: &Root| Cell { root: root.clone(), fields: target.path[..].into() };
            match (roots, var) {
                (Some(roots), _) => row.cells.extend(roots.iter().map(cell)),
                (None, Some(_)) => row.unnamed = var,
                (None, None) => _ = row.others.insert("…"),
            }
        }
    }

    pub fn into_state(mut self) -> Shown {
        if !self.is_reached {
            return Shown::Unreachable;
        }
        let mut entries = Vec::new();
        for (name, mut row) in std::mem::take(&mut self.rows) {
            row.targets.extend(row.cells.iter().map(|cell| self.label(cell)));
            if let Some(var) = row.unnamed {
                let mut known = self.view.targets.borrow_mut();
                let (labels, are_all) = known.entry(var).or_insert_with(|| {
                    let (cells, total) = (self.view.points_to)(var);
                    (
                        cells.iter().map(|cell| self.label(cell)).collect(),
                        total == cells.len() && total > 0,
                    )
                });
                row.others.extend((!*are_all).then_some("…"));
                row.targets.extend(labels.iter().cloned());
            }
            let extra = |what: &str, number: &Number, usual: &Int| {
                let is_telling =
                    !number.is_bottom() && number.as_constant() != Some(usual) && !row.is_unknown;
                is_telling.then(|| (format!("{what}({name})"), Shown::Value(shown(number))))
            };
            let extras =
                [extra("offset", &row.offset, &Int::ZERO), extra("size", &row.size, &Int::ONE)];
            entries.push((name, row.shown()));
            entries.extend(extras.into_iter().flatten());
        }
        Shown::Map(entries)
    }

    /// The one row alone, or else all of them.
    pub fn into_value(self) -> Shown {
        match self.into_state() {
            Shown::Map(mut entries) if entries.len() == 1 => entries.remove(0).1,
            other => other,
        }
    }
}

fn shown(number: &Number) -> String {
    match number.as_constant() {
        Some(n) => n.to_string(),
        _ if *number == Number::top() => "⊤".into(),
        _ if number.excludes_zero() && number.interval().contains(&Int::ZERO) => {
            format!("{} \\ {{0}}", number.interval())
        }
        _ => number.interval().to_string(),
    }
}

impl Row {
    fn bottom() -> Self {
        let (cells, targets, others) = Default::default();
        Self {
            number: Number::bottom(),
            offset: Number::bottom(),
            size: Number::bottom(),
            cells,
            targets,
            others,
            is_unknown: false,
            unnamed: None,
        }
    }

    fn shown(self) -> Shown {
        let is_reference = !self.targets.is_empty()
            || self.others.iter().any(|other| matches!(*other, "null" | "dangling" | "…"));
        let number = (!self.number.is_bottom()).then(|| shown(&self.number));
        let parts: Vec<String> = number
            .into_iter()
            .chain(self.targets)
            .chain(self.others.into_iter().map(String::from))
            .collect();
        match parts.len() {
            _ if is_reference => Shown::Set(parts),
            0 => Shown::Value("⊥".into()),
            _ => Shown::Value(parts.join(" or ")),
        }
    }
}
