//! What the checker could not prove of an operation, and the `assert` that says just that.

use tip_checker::{Alarm, operand};
use tip_db::checker::report;
use tip_ir::Fault;
use tip_ir::ast::{BinaryOp, Expr, ExprId, Stmt, StmtId};
use tip_syntax::Span;
use tip_types::Origin;

use super::{Action, Rewriter};
use crate::printed_type::PrintedType;

pub(crate) enum Missing {
    /// A condition of the program. With a statement, it can be asserted before that.
    Condition(String, Option<StmtId>),
    /// What no condition can say.
    Words(String),
}

impl Rewriter<'_> {
    /// `None` for an assertion, which says it itself.
    pub(crate) fn missing(&self, alarm: &Alarm) -> Option<Missing> {
        let (at, part) = (alarm.at, operand(self.ast, alarm.at));
        let (name, whole) = (self.compared(part), self.ast.quote_expr(at));
        let is_array =
            matches!(PrintedType::of(&self.type_of(Origin::Expr(part))), PrintedType::Array(_));
        let (condition, last) = match (alarm.fault, &self.ast[at]) {
            (Fault::Assertion, _) => return None,
            (Fault::NullDereference, _) if !is_array => (format!("{name} != null"), part),
            (Fault::DivisionByZero, _) => (format!("{name} != 0"), part),
            (Fault::OutOfBounds, &Expr::Index { index, .. }) if is_array => {
                let at = self.compared(index);
                let sides = [format!("0 <= {at}"), format!("{at} < #{}", self.postfix(part))];
                let sides = sides
                    .into_iter()
                    .zip(alarm.sides_missed)
                    .filter_map(|(it, may)| may.then_some(it));
                (sides.collect::<Vec<_>>().join(" && "), index)
            }
            (Fault::OutOfBounds, Expr::Repeat { .. } | Expr::Call { .. }) => {
                (format!("{name} >= 0"), part)
            }
            (Fault::OutOfBounds, _) => {
                return Some(Missing::Words(format!("`{whole}` lies inside its block")));
            }
            (Fault::Uninitialized, _) => {
                return Some(Missing::Words(format!("`{whole}` is set on every way here")));
            }
            _ => return Some(Missing::Words(format!("`{name}` points to a cell that exists"))),
        };
        let (stmt, root) = self.owner(at)?;
        // A loop evaluates these again and again.
        let is_once = match self.ast[stmt] {
            Stmt::While { .. } => false,
            Stmt::ForRange { target, .. } | Stmt::ForEach { target, .. } => target != root,
            _ => true,
        };
        let is_same_before = [part, last].iter().all(|&it| self.is_as_at_start(stmt, at, it));
        Some(Missing::Condition(
            condition,
            (is_once && is_same_before && !self.ast.is_broken).then_some(stmt),
        ))
    }

    pub fn assert_missing(&self, span: Span, fault: Fault) -> Option<Action> {
        let (at, report) =
            (self.expr_spanning(span)?, report(&self.snapshot.db, self.function.function));
        let alarm = report
            .alarms
            .iter()
            .find(|it| (it.at, it.fault, it.is_certain) == (at, fault, false))?;
        let Missing::Condition(condition, Some(stmt)) = self.missing(alarm)? else { return None };
        let edits =
            self.surround(stmt, &format!("assert({condition});{}", self.separator(stmt)), "");
        Some(Action {
            adds_assertion: true,
            ..Action::new(format!("Assert that `{condition}`"), edits)
        })
    }

    /// As an operand of a comparison.
    fn compared(&self, expr: ExprId) -> String {
        use BinaryOp::{Add, Div, Mul, Rem, Sub};
        match self.ast[expr] {
            Expr::Binary { op: Add | Sub | Mul | Div | Rem, .. }
            | Expr::Deref(_)
            | Expr::Length(_)
            | Expr::Negate(_) => self.ast.print_expr(expr),
            _ => self.postfix(expr),
        }
    }

    fn postfix(&self, expr: ExprId) -> String {
        match self.ast[expr] {
            Expr::Name(_)
            | Expr::Int(_)
            | Expr::Index { .. }
            | Expr::Field { .. }
            | Expr::Call { .. } => self.ast.print_expr(expr),
            _ => format!("({})", self.ast.print_expr(expr)),
        }
    }
}
