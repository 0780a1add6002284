//! Tests a pointer for null before the statement that follows it.

use tip_ir::ast::{BinaryOp, Expr, ExprId, Stmt, StmtId};
use tip_syntax::{Edit, Span};
use tip_types::Origin;

use super::{Action, Rewriter};
use crate::printed_type::PrintedType;

impl Rewriter<'_> {
    pub fn guard(&self, span: Span) -> Option<Action> {
        let access = self.expr_spanning(span)?;
        let (Expr::Deref(pointer) | Expr::Index { array: pointer, .. }) = self.ast[access] else {
            return None;
        };
        let (stmt, root) = self.owner(access)?;
        let is_pointer = matches!(
            PrintedType::of(&self.type_of(Origin::Expr(pointer))),
            PrintedType::Pointer(_)
        );
        if self.ast.is_broken || !is_pointer || !self.is_as_at_start(stmt, access, pointer) {
            return None;
        }
        let tested = match self.ast[pointer] {
            Expr::Conditional { .. } | Expr::Alloc(_) => {
                format!("({})", self.ast.print_expr(pointer))
            }
            _ => self.ast.print_expr(pointer),
        };
        let next = self.separator(stmt);
        let inside = if self.has_own_line(stmt) {
            [&next, self.indent_unit()].concat()
        } else {
            next.clone()
        };
        let edits = match self.ast[stmt] {
            Stmt::If { .. } | Stmt::While { .. } | Stmt::Assert(_) => {
                self.conjoin(&format!("{tested} != null"), root)
            }
            Stmt::Assign { .. } | Stmt::Update { .. } | Stmt::Call(_) | Stmt::Output(_) => self
                .surround(stmt, &format!("if ({tested} != null) {{{inside}"), &format!("{next}}}")),
            Stmt::ForEach { target, .. } if target == root => return None,
            // These cannot just be skipped.
            _ => self.surround(
                stmt,
                &format!("if ({tested} == null) {{{inside}error 1;{next}}}{next}"),
                "",
            ),
        };
        Some(Action::new(
            format!("Check that `{}` is not null", self.ast.quote_expr(pointer)),
            edits,
        ))
    }

    fn conjoin(&self, test: &str, condition: ExprId) -> Vec<Edit> {
        let span = self.function.expr_span(condition);
        // As in `assert*p;`.
        let space = if self.text[..span.start].ends_with(char::is_alphanumeric) { " " } else { "" };
        match self.ast[condition] {
            Expr::Conditional { .. }
            | Expr::Binary { op: BinaryOp::Or | BinaryOp::OrElse | BinaryOp::And, .. } => {
                vec![
                    Edit::insert(span.start, format!("{space}{test} && (")),
                    Edit::insert(span.end, ")"),
                ]
            }
            _ => vec![Edit::insert(span.start, format!("{space}{test} && "))],
        }
    }

    /// Whether the access surely happens, with the value that its operand has before the statement.
    /// Only then does a test there change no run but one that had a fault.
    pub(super) fn is_as_at_start(&self, stmt: StmtId, access: ExprId, pointer: ExprId) -> bool {
        if self.effects(pointer).any()
            || self.ancestors(access).any(|expr| self.is_conditional(expr))
        {
            return false;
        }
        // A call around the access comes after it. Any other may come first, and change the pointer or end the run.
        let has_calls_beside = |inner: ExprId| {
            let mut found = false;
            let mut look = |other| found |= other != inner && self.effects(other).calls;
            match self.parent(inner) {
                Some(parent) => self.ast[parent].for_each_operand(look),
                None => self.ast[stmt].expressions().for_each(&mut look),
            }
            found
        };
        let may_stop = || {
            let mut stmts =
                self.snapshot.functions().flat_map(|function| function.ast().stmts.values());
            stmts.any(|stmt| matches!(stmt, Stmt::Error(_) | Stmt::Assert(_)))
        };
        !self.ancestors(pointer).any(has_calls_beside)
            || self.is_private_variable(pointer) && !may_stop()
    }
}
