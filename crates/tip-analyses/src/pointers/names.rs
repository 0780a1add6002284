//! The names of cells and contexts in results.

use tip_ir::ast::ExprId;

use super::constraints::{FunctionId, Slot, SlotId};
use super::contexts::{ContextId, Contexts, EMPTY, Element};
use super::table::{CellId, Entry, Table};
use crate::Labels;

pub(super) struct Names<'a> {
    pub table: &'a Table,
    pub contexts: &'a Contexts,
    pub labels: &'a dyn Labels,
}

impl Names<'_> {
    /// Only an allocation shows its context, as in `alloc@2[main@7]`.
    pub fn cell(&self, cell: CellId) -> String {
        match *self.table.entry(cell) {
            Entry::Group => "several cells".into(),
            Entry::Function(function) => self.table.system.name(function).to_string(),
            Entry::Field { record, ref field, .. } => format!("{}.{field}", self.cell(record)),
            Entry::Slot { function, slot, context } => {
                let is_allocation =
                    matches!(self.table.system.slot(function, slot), Slot::Allocation(_));
                self.qualified(function, slot)
                    + &self.context(if is_allocation { context } else { EMPTY })
            }
        }
    }

    fn qualified(&self, function: FunctionId, slot: SlotId) -> String {
        let owner = self.table.system.name(function);
        match self.table.system.slot(function, slot) {
            Slot::Allocation(site) => self.labels.site(owner, *site),
            Slot::Function(name) => name.to_string(),
            Slot::Variable(name) => format!("{owner}.{name}"),
            _ => format!("a temporary of {owner}"),
        }
    }

    pub fn context(&self, context: ContextId) -> String {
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
