//! What the actions share: the way up a function's tree, and edits that keep its layout and its nesting.

use tip_ir::ast::{BinaryOp, Expr, ExprId, Function, Stmt, StmtId};
use tip_ir::{Builtin, Cfg, index_of};
use tip_syntax::format::DEFAULT_INDENT;
use tip_syntax::{Edit, Span, line_ending};
use tip_types::Origin;

use crate::{Located, Snapshot};

pub struct Rewriter<'s> {
    pub snapshot: &'s Snapshot,
    pub function: Located<'s>,
    pub ast: &'s Function,
    /// The whole file's.
    pub text: &'s str,
    pub newline: &'static str,
    expr_parents: Vec<Option<ExprId>>,
    stmt_parents: Vec<Option<StmtId>>,
    effects: Vec<Effects>,
}

/// What an expression does besides giving a value or a fault.
#[derive(Clone, Copy, Default)]
pub struct Effects {
    pub calls: bool,
    pub reads_input: bool,
}

impl Effects {
    pub fn any(self) -> bool {
        self.calls || self.reads_input
    }
}

impl<'s> Rewriter<'s> {
    pub fn new(snapshot: &'s Snapshot, function: Located<'s>) -> Self {
        let (ast, text) = (function.ast(), snapshot.text());
        let (mut expr_parents, mut effects) = (vec![None; ast.exprs.len()], Vec::<Effects>::new());
        for (id, expr) in ast.exprs.iter() {
            let mut own = Effects {
                calls: matches!(expr, Expr::Call { .. } | Expr::Broken(_)),
                reads_input: *expr == Expr::Input
                    || function.body().builtin(id) == Some(Builtin::Lire),
            };
            expr.for_each_operand(|operand| {
                expr_parents[index_of(operand)] = Some(id);
                own.calls |= effects[index_of(operand)].calls;
                own.reads_input |= effects[index_of(operand)].reads_input;
            });
            effects.push(own);
        }
        let mut stmt_parents = vec![None; ast.stmts.len()];
        for (id, stmt) in ast.stmts.iter() {
            stmt.children().for_each(|child| stmt_parents[index_of(child)] = Some(id));
        }
        Self {
            snapshot,
            function,
            ast,
            text,
            newline: line_ending(text),
            expr_parents,
            stmt_parents,
            effects,
        }
    }

    pub fn expr_spanning(&self, span: Span) -> Option<ExprId> {
        self.ast.exprs.iter().map(|(id, _)| id).find(|&id| self.function.expr_span(id) == span)
    }

    pub fn parent(&self, expr: ExprId) -> Option<ExprId> {
        self.expr_parents[index_of(expr)]
    }

    /// The expression itself, and those around it.
    pub fn ancestors(&self, expr: ExprId) -> impl Iterator<Item = ExprId> {
        std::iter::successors(Some(expr), |&inner| self.parent(inner))
    }

    /// The statement that an expression is in, and that statement's own expression around it.
    pub fn owner(&self, expr: ExprId) -> Option<(StmtId, ExprId)> {
        let root = self.ancestors(expr).last()?;
        let found =
            self.ast.stmts.iter().find(|(_, stmt)| stmt.expressions().any(|own| own == root));
        found.map(|(stmt, _)| (stmt, root))
    }

    pub fn effects(&self, expr: ExprId) -> Effects {
        self.effects[index_of(expr)]
    }

    /// Whether the expression directly around it may evaluate it never, or more than once.
    pub fn is_conditional(&self, expr: ExprId) -> bool {
        self.parent(expr).is_some_and(|parent| match self.ast[parent] {
            Expr::Binary { op: BinaryOp::AndThen | BinaryOp::OrElse, right, .. } => right == expr,
            Expr::Conditional { condition, .. } => condition != expr,
            Expr::Repeat { element, .. } => element == expr,
            _ => false,
        })
    }

    /// Whether it is a variable that no call can change.
    pub fn is_private_variable(&self, expr: ExprId) -> bool {
        let decl = self.function.body().variable(expr);
        decl.is_some_and(|decl| !self.function.cfg()[Cfg::var_of(decl)].is_address_taken)
    }

    pub fn type_of(&self, origin: Origin) -> String {
        tip_db::types::type_of(&self.snapshot.db, self.function.function, origin)
    }

    /// Whether it is the body of an `if`, `else`, `while` or `for`, where only one statement fits.
    pub fn is_body(&self, stmt: StmtId) -> bool {
        let parent = self.stmt_parents[index_of(stmt)];
        parent.is_some_and(|parent| !matches!(self.ast[parent], Stmt::Block(_)))
    }

    /// The statements of its block, itself included.
    pub fn siblings(&self, stmt: StmtId) -> Vec<StmtId> {
        match self.stmt_parents[index_of(stmt)] {
            _ if self.is_body(stmt) => vec![stmt],
            Some(block) => self.ast[block].children().collect(),
            None => self.ast.body.clone(),
        }
    }

    fn line(&self, offset: usize) -> Span {
        self.snapshot.lines.line_span(self.snapshot.lines.line_of(offset))
    }

    fn indentation(&self, offset: usize) -> &'s str {
        let line = &self.text[self.line(offset)];
        &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
    }

    fn starts_line(&self, offset: usize) -> bool {
        self.line(offset).start + self.indentation(offset).len() == offset
    }

    /// One level of indentation, as this function has it.
    pub fn indent_unit(&self) -> &'s str {
        let outer = self.indentation(self.function.name_span().start);
        let first = self.ast.body.first().map(|&stmt| self.function.stmt_span(stmt).start);
        let unit = first.and_then(|start| self.indentation(start).strip_prefix(outer));
        unit.filter(|unit| !unit.is_empty()).unwrap_or(DEFAULT_INDENT)
    }

    /// What parts `stmt` from a new statement beside it: a new line if it has its own.
    pub fn separator(&self, stmt: StmtId) -> String {
        let start = self.function.stmt_span(stmt).start;
        if self.has_own_line(stmt) {
            [self.newline, self.indentation(start)].concat()
        } else {
            " ".into()
        }
    }

    pub fn has_own_line(&self, stmt: StmtId) -> bool {
        self.starts_line(self.function.stmt_span(stmt).start) && !self.is_body(stmt)
    }

    /// The end of a statement, or of its line if only a `//` comment follows it there.
    pub fn end_with_remark(&self, stmt: StmtId) -> usize {
        let end = self.function.stmt_span(stmt).end;
        let line_end = self.line(end).end.max(end);
        let has_remark = self.text[end..line_end].trim_start().starts_with("//");
        if has_remark && self.has_own_line(stmt) { line_end } else { end }
    }

    /// Puts statements in the place of one, in braces where only one fits.
    pub fn replace_stmt(&self, stmt: StmtId, new: &[String]) -> Edit {
        let (span, joined) = (self.function.stmt_span(stmt), new.join(&self.separator(stmt)));
        match new.len() {
            0 if self.is_body(stmt) => Edit::replace(span, "{}"),
            0 => Edit::delete(self.with_space(span)),
            2.. if self.is_body(stmt) => Edit::replace(span, format!("{{ {joined} }}")),
            _ => Edit::replace(span, joined),
        }
    }

    /// The edits that put `before` and `after` around a statement, with braces where only one fits.
    pub fn surround(&self, stmt: StmtId, before: &str, after: &str) -> Vec<Edit> {
        let (open, close) = if self.is_body(stmt) { ("{ ", " }") } else { ("", "") };
        let mut edits = vec![
            Edit::insert(self.function.stmt_span(stmt).start, [open, before].concat()),
            Edit::insert(self.end_with_remark(stmt), [after, close].concat()),
        ];
        edits.retain(|edit| !edit.text.is_empty());
        edits
    }

    /// The span with the space that its removal would leave, which may be its whole line.
    fn with_space(&self, span: Span) -> Span {
        let rest = self.text[span.end..].trim_start_matches([' ', '\t']);
        let end = self.text.len() - rest.len();
        if !rest.is_empty() && !rest.starts_with(['\r', '\n']) {
            return Span::new(span.start, end);
        }
        let start = self.text[..span.start].trim_end_matches([' ', '\t']).len();
        let line_break = if self.starts_line(span.start) && !rest.is_empty() {
            line_ending(rest).len()
        } else {
            0
        };
        Span::new(start, end + line_break)
    }
}
