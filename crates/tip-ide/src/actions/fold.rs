//! Replaces an expression with the one value that the checker finds for it.

use tip_analyses::{FlowView, Shown};
use tip_db::checker;
use tip_interp::IBig;
use tip_ir::ast::{Expr, ExprId, Stmt};
use tip_syntax::{Edit, Span};
use tip_types::Origin;

use super::{Action, Rewriter};

/// Each value costs a replay of its block.
const MAX_CANDIDATES: usize = 24;

impl Rewriter<'_> {
    /// Folds the selected expression, or the largest constant one around a cursor.
    pub fn fold(&self, range: Span) -> Option<Action> {
        let covers = |&expr: &ExprId| {
            let span = self.function.expr_span(expr);
            span.touches(range.start) && span.touches(range.end)
        };
        // Operands come before their operator.
        let innermost = self.ast.exprs.iter().map(|(id, _)| id).find(covers)?;
        let (stmt, root) = self.owner(innermost)?;
        let is_target = self.ast[stmt].target() == Some(root);
        // A `for` evaluates its place at several points, and the checker's value is that at one.
        let is_for = matches!(self.ast[stmt], Stmt::ForRange { .. } | Stmt::ForEach { .. });
        if is_target && is_for || self.snapshot.has_static_error() {
            return None;
        }
        let is_foldable = |&expr: &ExprId| {
            let is_place = self
                .parent(expr)
                .map_or(is_target, |parent| matches!(self.ast[parent], Expr::AddressOf(_)));
            let is_literal = matches!(self.ast[expr], Expr::Int(_))
                || self.function.body().builtin(expr).is_some();
            !is_place && !is_literal && !self.effects(expr).any()
        };
        let most = if range.width() == 0 { MAX_CANDIDATES } else { 1 };
        let candidates: Vec<ExprId> =
            self.ancestors(innermost).take(most).filter(is_foldable).collect();
        let (view, labels) =
            (checker::view(&self.snapshot.db, self.function.function), self.snapshot.labels());
        let constant = |expr| {
            let Shown::Integer(value) = view.value(expr, &labels)? else { return None };
            let value = value.to_big();
            (self.type_of(Origin::Expr(expr)) == "int").then_some((expr, value))
        };
        let (expr, value) = candidates.into_iter().rev().find_map(constant)?;
        let span = self.function.expr_span(expr);
        let would_merge = self.text[..span.start].ends_with(|before: char| {
            before.is_alphanumeric() || before == '-' && value < IBig::ZERO
        });
        let edit = Edit::replace(span, format!("{}{value}", if would_merge { " " } else { "" }));
        Some(Action::new(format!("Fold `{}` to {value}", self.ast.quote_expr(expr)), vec![edit]))
    }
}
