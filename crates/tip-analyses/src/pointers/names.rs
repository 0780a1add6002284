//! Readable names for cells, temporaries, contexts and constraints.

use tip_ir::ast::ExprId;

use super::constraints::{Callee, Constraint, FunctionId, Slot, SlotId, Source};
use super::contexts::{ContextId, Contexts, EMPTY, Element};
use super::table::{CellId, Entry, Table};
use crate::Labels;

/// Temporaries nested more deeply than this are written as `…`.
const MAX_NESTING: usize = 4;

pub(super) struct Names<'a> {
    pub table: &'a Table,
    pub contexts: &'a Contexts,
    pub labels: &'a dyn Labels,
    /// Allocations always show their context, as in `alloc@2[main@7]`.
    pub shows_context_of_variables: bool,
}

impl Names<'_> {
    pub fn cell(&self, cell: CellId) -> String {
        match *self.table.entry(cell) {
            Entry::Group => "several cells".into(),
            Entry::Function(function) => self.table.system.name(function).to_string(),
            Entry::Field { record, ref field, .. } => format!("{}.{field}", self.cell(record)),
            Entry::Slot { function, slot, context } => {
                let is_allocation =
                    matches!(self.table.system.slot(function, slot), Slot::Allocation(_));
                let shown =
                    if is_allocation || self.shows_context_of_variables { context } else { EMPTY };
                self.qualified(function, slot) + &self.context(shown)
            }
        }
    }

    pub fn constraint(&self, function: FunctionId, constraint: &Constraint) -> String {
        let slot = |slot| self.slot(function, slot, 0);
        match constraint {
            Constraint::Store { pointer, value } => {
                format!("*{} = {}", slot(*pointer), slot(*value))
            }
            Constraint::Assign { to, from } => match self.table.system.slot(function, *to) {
                Slot::Temporary(_) => self.source(function, from, 0),
                _ => format!("{} = {}", slot(*to), self.source(function, from, 0)),
            },
        }
    }

    fn qualified(&self, function: FunctionId, slot: SlotId) -> String {
        let (owner, name) = (self.table.system.name(function), self.slot(function, slot, 0));
        match self.table.system.slot(function, slot) {
            Slot::Allocation(_) | Slot::Function(_) => name,
            Slot::Variable(_) | Slot::Result | Slot::Field(..) => format!("{owner}.{name}"),
            Slot::Temporary(_) | Slot::Either(..) | Slot::Record(_) => format!("{owner}: {name}"),
        }
    }

    fn slot(&self, function: FunctionId, slot: SlotId, nesting: usize) -> String {
        let inner = |slot: &SlotId| self.slot(function, *slot, nesting + 1);
        match self.table.system.slot(function, slot) {
            Slot::Variable(name) | Slot::Function(name) => name.to_string(),
            Slot::Result => "return".into(),
            Slot::Allocation(site) => self.labels.site(self.table.system.name(function), *site),
            _ if nesting >= MAX_NESTING => "…".into(),
            Slot::Field(record, field) => match inner(record) {
                loaded if loaded.starts_with('*') => format!("({loaded}).{field}"),
                record => format!("{record}.{field}"),
            },
            Slot::Temporary(source) => self.source(function, source, nesting + 1),
            Slot::Either(first, second) => format!("(… ? {} : {})", inner(first), inner(second)),
            Slot::Record(fields) => {
                let fields =
                    fields.iter().map(|(field, value)| format!("{field}: {}", inner(value)));
                format!("{{{}}}", fields.collect::<Vec<_>>().join(", "))
            }
        }
    }

    fn source(&self, function: FunctionId, source: &Source, nesting: usize) -> String {
        let name = |slot: &SlotId| self.slot(function, *slot, nesting);
        let target = |pointer: &SlotId| match name(pointer) {
            address if address.starts_with('&') => address[1..].to_string(),
            pointer => format!("*{pointer}"),
        };
        match source {
            Source::Address(slot) => match self.table.system.slot(function, *slot) {
                Slot::Variable(variable) => format!("&{variable}"),
                _ => name(slot),
            },
            Source::Copy(slot) => name(slot),
            Source::Load(pointer) => target(pointer),
            Source::FieldAddress(pointer, field) => match target(pointer) {
                loaded if loaded.starts_with('*') => format!("&({loaded}).{field}"),
                record => format!("&{record}.{field}"),
            },
            Source::Call(call) => {
                let args = call.args.iter().map(|arg| arg.as_ref().map_or("_".into(), name));
                let args = args.collect::<Vec<_>>().join(", ");
                match &call.callee {
                    Callee::Direct(callee) => format!("{callee}({args})"),
                    Callee::Indirect(slot) => format!("{}({args})", name(slot)),
                }
            }
        }
    }

    fn context(&self, context: ContextId) -> String {
        let elements = self.contexts.elements(context).iter().map(|element| match *element {
            Element::CallSite(caller, site) => self.call_site(caller, site),
            Element::Object(maker, object) => self.qualified(maker, object),
            Element::Type(maker) => self.table.system.name(maker).to_string(),
        });
        if context == EMPTY {
            String::new()
        } else {
            format!("[{}]", elements.collect::<Vec<_>>().join(" "))
        }
    }

    /// `main@7`, or `main@7#2` for the second call on its line.
    fn call_site(&self, caller: FunctionId, site: ExprId) -> String {
        let (system, name) = (&self.table.system, self.table.system.name(caller));
        let line = self.labels.line_of_expr(name, site);
        let sites = system.constraints(caller).calls().filter_map(|call| call.site);
        let mut earlier: Vec<_> = sites.filter(|&other| other < site).collect();
        earlier.sort_unstable();
        earlier.dedup();
        let is_on_line = |other: &&ExprId| self.labels.line_of_expr(name, **other) == line;
        match earlier.iter().rev().take_while(is_on_line).count() {
            0 => format!("{name}@{line}"),
            before => format!("{name}@{line}#{}", before + 1),
        }
    }
}
