//! Names allocations and statements by their lines, as in `alloc@12`.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use tip_analyses::Labels;
use tip_ir::ast::{ExprId, StmtId};
use tip_ir::{Name, SiteId};
use tip_syntax::Span;

use crate::{Located, Snapshot};

impl Snapshot {
    pub fn labels(&self) -> impl Labels {
        LineLabels { snapshot: self, site_offsets: RefCell::default(), sites: RefCell::default() }
    }
}

struct LineLabels<'s> {
    snapshot: &'s Snapshot,
    /// Sorted, for each function that has been asked about.
    site_offsets: RefCell<FxHashMap<Name, Rc<[usize]>>>,
    /// The same few sites are named on line after line.
    sites: RefCell<FxHashMap<(Name, SiteId), String>>,
}

impl LineLabels<'_> {
    fn sites_within(&self, function: Located, range: Span) -> usize {
        let mut known = self.site_offsets.borrow_mut();
        let offsets = known.entry(function.key().clone()).or_insert_with(|| {
            let mut offsets: Vec<usize> =
                function.cfg().sites.iter().map(|&site| function.expr_span(site).start).collect();
            offsets.sort_unstable();
            offsets.into()
        });
        offsets.partition_point(|&offset| offset < range.end)
            - offsets.partition_point(|&offset| offset < range.start)
    }

    fn label(&self, function: &Name, site: SiteId) -> String {
        let (function, lines) = (self.snapshot.named(function), &self.snapshot.lines);
        let start = function.expr_span(function.cfg().sites[site]).start;
        let line = lines.line_of(start);
        let before = Span::new(lines.line_span(line).start, start);
        match self.snapshot.functions_in(before).map(|other| self.sites_within(other, before)).sum()
        {
            0usize => format!("alloc@{}", line + 1),
            earlier => format!("alloc@{}#{}", line + 1, earlier + 1),
        }
    }
}

impl Labels for LineLabels<'_> {
    fn site(&self, function: &Name, site: SiteId) -> String {
        self.sites
            .borrow_mut()
            .entry((function.clone(), site))
            .or_insert_with(|| self.label(function, site))
            .clone()
    }

    fn line_of_stmt(&self, function: &Name, stmt: StmtId) -> usize {
        self.snapshot.line_number(self.snapshot.named(function).stmt_span(stmt))
    }

    fn line_of_expr(&self, function: &Name, expr: ExprId) -> usize {
        self.snapshot.line_number(self.snapshot.named(function).expr_span(expr))
    }

    fn line_of_header(&self, function: &Name) -> usize {
        self.snapshot.line_number(self.snapshot.named(function).name_span())
    }
}
