//! Removes an assignment whose value nothing reads, and keeps its effects.

use tip_ir::ast::{Expr, ExprId, Stmt, StmtId};
use tip_ir::with_room;
use tip_syntax::lexer::Lexer;
use tip_syntax::{Edit, Span};

use super::{Action, Rewriter};

impl Rewriter<'_> {
    pub fn remove_dead_store(&self, span: Span) -> Option<Action> {
        let (id, stmt) =
            self.ast.stmts.iter().find(|&(id, _)| self.function.stmt_span(id) == span)?;
        let target = self.ast.quote_expr(stmt.target()?);
        let has_calls = stmt.expressions().any(|expr| self.effects(expr).calls);
        let kept = if has_calls { ", but keep its calls" } else { "" };
        Some(Action::new(
            format!("Remove the assignment to `{target}`{kept}"),
            vec![self.remove_store(id)?],
        ))
    }

    /// `None` if an effect cannot stand alone: only a call is a statement, and `input` is not.
    pub fn remove_store(&self, stmt: StmtId) -> Option<Edit> {
        let mut calls = Vec::new();
        match self.ast[stmt] {
            Stmt::Assign { value, .. } => self.add_calls(value, &mut calls)?,
            Stmt::Update { .. } => {}
            _ => return None,
        }
        Some(self.replace_stmt(stmt, &calls))
    }

    /// Parentheses keep a callee such as `ecrire[0]` from being read as the start of another statement.
    fn call_statement(&self, call: ExprId, callee: ExprId) -> String {
        let (call, function) = (self.ast.print_expr(call), self.ast.print_expr(callee));
        let mut tokens = Lexer::new(&function).map(|token| token.text);
        match (tokens.next(), tokens.next()) {
            (Some("{"), _) | (Some("assert" | "ecrire"), Some("["))
                if call.starts_with(&function) =>
            {
                format!("({function}){};", &call[function.len()..])
            }
            _ => call + ";",
        }
    }

    /// The outermost calls, as statements in the order of evaluation.
    fn add_calls(&self, expr: ExprId, calls: &mut Vec<String>) -> Option<()> {
        match &self.ast[expr] {
            _ if !self.effects(expr).any() => {}
            _ if self.is_conditional(expr) => return None,
            Expr::Input | Expr::Name(_) => return None,
            Expr::Call { callee, .. } => calls.push(self.call_statement(expr, *callee)),
            other => {
                let mut operands = Vec::new();
                other.for_each_operand(|operand| operands.push(operand));
                operands
                    .into_iter()
                    .try_for_each(|operand| with_room(|| self.add_calls(operand, calls)))?;
            }
        }
        Some(())
    }
}
