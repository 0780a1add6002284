//! Between the ids in results and the places in the file.

use tip_db::{Function, syntax};
use tip_ir::ast::{self, DeclId, ExprId, StmtId};
use tip_ir::{Body, Cfg, Name, NodeId, NodeKind};
use tip_syntax::{Item, Parsed, Span};

use crate::Snapshot;

/// A function with its place in the file. All its spans are in the file's terms.
#[derive(Clone, Copy)]
pub struct Located<'s> {
    snapshot: &'s Snapshot,
    pub function: Function<'s>,
    pub item: &'s Item,
}

impl<'s> Located<'s> {
    pub fn key(&self) -> &'s Name {
        &self.item.key
    }

    pub fn parsed(&self) -> &'s Parsed {
        syntax::parsed(&self.snapshot.db, self.function)
    }

    pub fn body(&self) -> &'s Body {
        syntax::body(&self.snapshot.db, self.function)
    }

    pub fn ast(&self) -> &'s ast::Function {
        &self.body().ast
    }

    pub fn cfg(&self) -> &'s Cfg {
        syntax::cfg(&self.snapshot.db, self.function)
    }

    pub fn name_span(&self) -> Span {
        self.item.to_file(self.parsed().map.name)
    }

    pub fn header_span(&self) -> Span {
        self.item.to_file(self.parsed().map.header)
    }

    pub fn expr_span(&self, expr: ExprId) -> Span {
        self.item.to_file(self.parsed().map.exprs[expr])
    }

    pub fn decl_span(&self, decl: DeclId) -> Span {
        self.item.to_file(self.parsed().map.decls[decl])
    }

    pub fn stmt_span(&self, stmt: StmtId) -> Span {
        self.item.to_file(self.parsed().map.stmts[stmt])
    }

    /// A statement without the statements inside it.
    pub fn head_span(&self, stmt: StmtId) -> Span {
        self.item.to_file(self.parsed().map.heads[stmt])
    }

    /// Every node with its span, in the order of the CFG.
    pub fn nodes(&self) -> impl Iterator<Item = (NodeId, Span)> + use<'s> {
        let (item, map) = (self.item, &self.parsed().map);
        self.cfg().nodes.iter().map(move |node| item.to_file(node.span_in(map))).enumerate()
    }

    pub fn node_span(&self, node: NodeId) -> Span {
        self.item.to_file(self.cfg().nodes[node].span_in(&self.parsed().map))
    }

    /// The innermost expression at an offset.
    pub fn expr_at(&self, offset: usize) -> Option<ExprId> {
        let offset = self.item.offset_in_text(offset)?;
        let around = self.parsed().map.exprs.iter().filter(|(_, span)| span.contains(offset));
        around.min_by_key(|(_, span)| span.width()).map(|(id, _)| id)
    }

    pub fn decl_at(&self, offset: usize) -> Option<DeclId> {
        let offset = self.item.offset_in_text(offset)?;
        self.parsed().map.decls.iter().find(|(_, span)| span.contains(offset)).map(|(id, _)| id)
    }

    /// The node whose text is at an offset. Of a `for`, the condition.
    pub fn node_at(&self, offset: usize) -> Option<(NodeId, Span)> {
        let nodes = &self.cfg().nodes;
        let around = self.nodes().filter(|(_, span)| span.contains(offset));
        around.min_by_key(|(id, span)| (span.width(), nodes[*id].kind != NodeKind::Condition))
    }
}

impl Snapshot {
    /// In source order, with an implicit `main` last.
    pub fn functions(&self) -> impl DoubleEndedIterator<Item = Located<'_>> + ExactSizeIterator {
        let (items, functions) = self.items();
        items.iter().zip(functions).map(|(item, &function)| Located {
            snapshot: self,
            function,
            item,
        })
    }

    fn items(&self) -> (&[Item], &[Function<'_>]) {
        let (db, source) = (&self.db, self.db.source());
        (&source.outline(db).items, syntax::functions_in_source_order(db, source))
    }

    pub(crate) fn nth_function(&self, index: usize) -> Located<'_> {
        let (items, functions) = self.items();
        Located { snapshot: self, function: functions[index], item: &items[index] }
    }

    pub fn function(&self, key: &str) -> Option<Located<'_>> {
        syntax::source_order(&self.db, self.db.source())
            .get(key)
            .map(|&index| self.nth_function(index))
    }

    /// The function of a name that a result holds.
    pub(crate) fn named(&self, key: &str) -> Located<'_> {
        self.function(key).expect("results name only functions that exist")
    }

    pub fn functions_in(&self, range: Span) -> impl Iterator<Item = Located<'_>> {
        let items = self.items().0;
        let explicit = items.len() - usize::from(items.last().is_some_and(|item| item.is_implicit));
        let first = items[..explicit].partition_point(|item| item.extent().end < range.start);
        let overlaps = move |item: &Item| {
            item.pieces.iter().any(|piece| piece.start <= range.end && range.start <= piece.end)
        };
        let found = (first..explicit).take_while(move |&index| overlaps(&items[index]));
        found
            .chain((explicit..items.len()).filter(move |&index| overlaps(&items[index])))
            .map(|index| self.nth_function(index))
    }

    pub fn function_at(&self, offset: usize) -> Option<Located<'_>> {
        self.functions_in(Span::new(offset, offset))
            .max_by_key(|found| found.item.pieces.iter().any(|piece| piece.contains(offset)))
    }

    /// Lines start at 1.
    pub fn line_number(&self, span: Span) -> usize {
        self.lines.line_of(span.start) + 1
    }
}
