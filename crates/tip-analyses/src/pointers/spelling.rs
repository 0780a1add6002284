//! How constraints write the slots of a program: as its own expressions, and as briefly as is unambiguous.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use tip_ir::Body;
use tip_ir::ast::{ExprId, Stmt, StmtId};

use super::constraints::{Call, Callee, FunctionId, Slot, SlotId, Source, System};
use super::contexts::Contexts;
use super::names::Names;
use super::table::{CellId, Entry, Table};
use crate::notation::{balanced, qualified};
use crate::{GraphNode, Labels, ProgramConstraint};

/// Temporaries nested more deeply than this are written as `…`.
const MAX_NESTING: usize = 4;

pub(super) struct Spelling<'a> {
    pub system: &'a Arc<System>,
    bodies: &'a [&'a Body],
    labels: &'a dyn Labels,
    /// By function and slot.
    names: Vec<Vec<String>>,
    /// The functions that are used as values.
    values: Vec<FunctionId>,
}

impl<'a> Spelling<'a> {
    /// With `has_function_cells`, `⟦f⟧` is the function itself, and a pointer to it is `&f`.
    pub fn new(
        system: &'a Arc<System>,
        bodies: &'a [&'a Body],
        labels: &'a dyn Labels,
        has_function_cells: bool,
    ) -> Self {
        let mut this = Self { system, bodies, labels, names: Vec::new(), values: Vec::new() };
        let (mut own, mut places) = (
            Vec::from_iter(system.ids().map(|id| (None, system.name(id).to_string()))),
            Vec::new(),
        );
        let mut values = FxHashSet::default();
        for function in system.ids() {
            let mut names = Vec::new();
            for (slot, id) in system.constraints(function).slots.iter().zip(0..) {
                let text = this.text(function, id, 0);
                names.push(match slot {
                    Slot::Function(name) => {
                        values.extend(system.id(name));
                        text
                    }
                    Slot::Temporary(Source::Address(of))
                        if matches!(system.slot(function, *of), Slot::Function(_)) =>
                    {
                        if has_function_cells {
                            format!("&{text}")
                        } else {
                            text
                        }
                    }
                    Slot::Allocation(_) | Slot::Field(..) => text,
                    _ => {
                        own.push((Some(system.name(function)), text));
                        places.push((function as usize, id as usize));
                        String::new()
                    }
                });
            }
            this.names.push(names);
        }
        // A variable without a slot makes another of its name ambiguous all the same.
        for (function, body) in system.ids().zip(bodies) {
            own.extend(
                body.ast.decls.values().map(|it| (Some(system.name(function)), it.to_string())),
            );
        }
        for ((function, slot), name) in
            places.into_iter().zip(qualified(&own).into_iter().skip(system.functions.len()))
        {
            this.names[function][slot] = name;
        }
        this.values = this.in_source_order().into_iter().filter(|it| values.contains(it)).collect();
        this
    }

    pub fn in_source_order(&self) -> Vec<FunctionId> {
        let mut functions: Vec<_> = self.system.ids().collect();
        functions.sort_by_cached_key(|&function| self.line(function, None));
        functions
    }

    /// The functions that a call could enter, going by their number of parameters.
    pub fn candidates(&self, call: &Call) -> impl Iterator<Item = FunctionId> {
        let all = match &call.callee {
            Callee::Direct(name) => Vec::from_iter(self.system.id(name)),
            Callee::Indirect(_) => self.values.clone(),
        };
        all.into_iter().filter(|&it| self.system.constraints(it).arity == call.args.len())
    }

    /// A name for "any cell" that no slot has.
    pub fn bound_variable(&self) -> &'static str {
        let is_free = |name: &&str| self.names.iter().flatten().all(|it| it != name);
        ["c", "o", "l"].into_iter().find(is_free).unwrap_or("γ")
    }

    pub fn line(&self, function: FunctionId, stmt: Option<StmtId>) -> usize {
        let name = self.system.name(function);
        stmt.map_or_else(
            || self.labels.line_of_header(name),
            |it| self.labels.line_of_stmt(name, it),
        )
    }

    /// On the line of the function's constraint of that index.
    pub fn at(&self, function: FunctionId, index: usize, text: String) -> ProgramConstraint {
        let line = self.line(function, self.system.constraints(function).origins[index]);
        ProgramConstraint::on_line(self.system.name(function), line, text)
    }

    /// On the line that first mentions the slot.
    pub fn at_slot(&self, function: FunctionId, slot: SlotId, text: String) -> ProgramConstraint {
        let line =
            self.line(function, self.system.constraints(function).slot_origins[slot as usize]);
        ProgramConstraint::on_line(self.system.name(function), line, text)
    }

    pub fn slot(&self, function: FunctionId, slot: SlotId) -> String {
        match self.system.slot(function, slot) {
            Slot::Field(record, field) => field_of(&self.slot(function, *record), field),
            _ => self.names[function as usize][slot as usize].clone(),
        }
    }

    pub fn slot_node(&self, function: FunctionId, slot: SlotId) -> GraphNode {
        let constraints = self.system.constraints(function);
        let mut root = slot;
        while let Slot::Field(record, _) = self.system.slot(function, root) {
            root = *record;
        }
        GraphNode {
            label: self.slot(function, slot),
            is_temporary: !matches!(
                self.system.slot(function, root),
                Slot::Variable(_) | Slot::Allocation(_) | Slot::Function(_)
            ),
            is_term: false,
            line: Some(self.line(function, constraints.slot_origins[root as usize])),
        }
    }

    pub fn function_node(&self, function: FunctionId) -> GraphNode {
        let (label, line) =
            (self.system.name(function).to_string(), Some(self.line(function, None)));
        GraphNode { label, is_temporary: false, is_term: false, line }
    }

    /// `None` for what only serves the solver.
    pub fn cell_node(&self, table: &Table, contexts: &Contexts, cell: CellId) -> Option<GraphNode> {
        Some(match *table.entry(cell) {
            Entry::Group => return None,
            Entry::Function(function) => self.function_node(function),
            Entry::Field { record, ref field, .. } => {
                let record = self.cell_node(table, contexts, record)?;
                GraphNode { label: field_of(&record.label, field), ..record }
            }
            Entry::Slot { function, slot, context } => {
                let mut node = self.slot_node(function, slot);
                node.label += &Names { table, contexts, labels: self.labels }.context(context);
                node
            }
        })
    }

    /// A slot as the function itself would write it.
    fn text(&self, function: FunctionId, slot: SlotId, nesting: usize) -> String {
        let inner = |slot: &SlotId| self.text(function, *slot, nesting + 1);
        let target = |pointer: &SlotId| match inner(pointer) {
            address if address.starts_with('&') && !address.starts_with("&alloc@") => {
                address[1..].to_string()
            }
            pointer => format!("*{pointer}"),
        };
        let quote = |expr: ExprId| balanced(self.bodies[function as usize].ast.quote_expr(expr));
        match self.system.slot(function, slot) {
            Slot::Variable(name) | Slot::Function(name) => name.to_string(),
            Slot::Allocation(site) => self.labels.site(self.system.name(function), *site),
            Slot::Result => {
                let stmts = self.bodies[function as usize].ast.stmts.values();
                let returned: Vec<_> = stmts
                    .filter_map(|it| if let Stmt::Return(value) = it { Some(*value) } else { None })
                    .collect();
                match returned[..] {
                    [only]
                        if self.system.detail == super::Detail::Book
                            && self.system.constraints(function).returned.is_none() =>
                    {
                        quote(only)
                    }
                    _ => "result".into(),
                }
            }
            _ if nesting >= MAX_NESTING => "…".into(),
            Slot::Field(record, field) => field_of(&inner(record), field),
            Slot::Either(first, second) => format!("(… ? {} : {})", inner(first), inner(second)),
            Slot::Record(fields) => {
                let fields =
                    fields.iter().map(|(field, value)| format!("{field}: {}", inner(value)));
                format!("{{{}}}", fields.collect::<Vec<_>>().join(", "))
            }
            Slot::Temporary(Source::Address(of))
                if matches!(self.system.slot(function, *of), Slot::Function(_)) =>
            {
                inner(of)
            }
            Slot::Temporary(Source::Address(of)) => format!("&{}", inner(of)),
            Slot::Temporary(Source::Copy(of)) => inner(of),
            Slot::Temporary(Source::Load(pointer)) => target(pointer),
            Slot::Temporary(Source::FieldAddress(pointer, field)) => {
                format!("&{}", field_of(&target(pointer), field))
            }
            Slot::Temporary(Source::Call(call)) => call.site.map_or_else(|| "…".into(), quote),
        }
    }
}

pub(super) fn field_of(record: &str, field: &str) -> String {
    if record.starts_with('*') {
        format!("({record}).{field}")
    } else {
        format!("{record}.{field}")
    }
}
