//! Statements.

use tip_domains::{Arithmetic, Comparison};
use tip_syntax::ast::{BinaryOp, Expr, ExprId, Stmt, StmtId};

use super::Lowering;
use crate::cfg::*;
use crate::with_room;

impl Lowering<'_> {
    pub(super) fn stmt(&mut self, id: StmtId) {
        with_room(|| self.lay_out(id));
    }

    fn lay_out(&mut self, id: StmtId) {
        match self.ast[id] {
            Stmt::Block(ref stmts) => stmts.iter().for_each(|&stmt| self.stmt(stmt)),
            Stmt::If { condition, then, otherwise } => {
                self.out.begin_node(NodeKind::Condition, Some(id));
                let when_false = self.continue_if(condition);
                self.stmt(then);
                let after_then = self.out.take_edges();
                self.out.also_from(when_false);
                otherwise.into_iter().for_each(|otherwise| self.stmt(otherwise));
                self.out.also_from(after_then);
            }
            Stmt::While { condition, body } => {
                let head = self.out.begin_node(NodeKind::Condition, Some(id));
                let when_false = self.continue_if(condition);
                self.stmt(body);
                self.out.close_loop(head, when_false);
            }
            Stmt::ForRange { target, start, end, step, body } => {
                self.for_range(id, target, [start, end], step, body)
            }
            Stmt::ForEach { target, array, body } => self.for_each(id, target, array, body),
            Stmt::Assert(condition) => {
                self.out.begin_node(NodeKind::Assert, Some(id));
                let (when_true, when_false) = self.test(condition);
                self.out.also_from(when_false);
                self.out.check(Check::Assertion { holds: false }, condition);
                self.out.stop();
                self.out.also_from(when_true);
                self.out.check(Check::Assertion { holds: true }, condition);
            }
            ref simple => {
                self.out.begin_node(NodeKind::Statement, Some(id));
                self.simple_stmt(simple);
            }
        }
    }

    fn simple_stmt(&mut self, stmt: &Stmt) {
        match *stmt {
            Stmt::Var(ref decls) => {
                decls.iter().for_each(|&decl| self.out.emit(Instr::Declare(Cfg::var_of(decl))))
            }
            Stmt::Assign { target, value } | Stmt::Broken { target: Some(target), rest: value } => {
                let place = self.place_before(target, value);
                let value = self.value(value);
                self.write(&place, value);
            }
            Stmt::Update { target, op } => {
                let one = self.out.int(1);
                self.add_to(
                    target,
                    if op == BinaryOp::Add { Arithmetic::Add } else { Arithmetic::Sub },
                    one,
                );
            }
            Stmt::Output(value) | Stmt::Error(value) => {
                let value = self.value(value);
                self.out.emit(Instr::Output(value));
                if matches!(stmt, Stmt::Error(_)) {
                    self.out.stop();
                }
            }
            Stmt::Return(value) => {
                let result = self.value(value);
                self.out.assign(self.result, result);
                if matches!(self.ast[value], Expr::Broken(_)) {
                    // While a `return` is being typed, the lines below it keep their values.
                    let unknown = self.out.term(Term::Unknown);
                    let (returns, goes_on) = self.out.branch(unknown);
                    self.returns.extend(returns);
                    self.out.also_from(goes_on);
                } else {
                    self.returns.extend(self.out.take_edges());
                }
            }
            _ => stmt.expressions().for_each(|expr| _ = self.value(expr)),
        }
    }

    fn add_to(&mut self, target: ExprId, op: Arithmetic, amount: TermId) {
        let place = self.place(target);
        let old = self.read(&place);
        self.out.evaluated(target, old);
        let new = self.out.term(Term::Arithmetic(op, old, amount));
        self.write_unchecked(&place, new);
    }

    /// Evaluates an expression once, for all rounds of a loop.
    fn once(&mut self, expr: ExprId) -> TermId {
        let value = self.value(expr);
        if self.out.constant(value).is_some() {
            value
        } else {
            self.out.copy(value, VarKind::LoopState(expr))
        }
    }

    fn for_range(
        &mut self,
        id: StmtId,
        target: ExprId,
        [start, end]: [ExprId; 2],
        step: Option<ExprId>,
        body: StmtId,
    ) {
        self.out.begin_node(NodeKind::LoopStart, Some(id));
        let start = self.value(start);
        let start = self.out.stable(start);
        let end = self.once(end);
        let step = match step {
            Some(step) => self.once(step),
            None => self.out.int(1),
        };
        let place = self.place(target);
        self.write(&place, start);

        let head = self.out.begin_node(NodeKind::Condition, Some(id));
        let counter = self.value(target);
        let condition = self.out.term(Term::Compare(Comparison::Lt, counter, end));
        let (when_true, when_false) = self.out.branch(condition);
        self.out.also_from(when_true);
        self.stmt(body);

        self.out.begin_node(NodeKind::LoopStep, Some(id));
        self.add_to(target, Arithmetic::Add, step);
        self.out.close_loop(head, when_false);
    }

    fn for_each(&mut self, id: StmtId, target: ExprId, array: ExprId, body: StmtId) {
        self.out.begin_node(NodeKind::LoopStart, Some(id));
        let elements = self.once(array);
        let counter = self.out.temporary(VarKind::LoopState(target));
        let zero = self.out.int(0);
        self.out.assign(counter, zero);

        let head = self.out.begin_node(NodeKind::Condition, Some(id));
        let length = self.out.term(Term::Length(elements));
        let (index, when_done) = self.continue_below(counter, length);

        self.out.begin_node(NodeKind::LoopStep, Some(id));
        let place = self.place(target);
        let cell = self.out.term(Term::Element { array: elements, index });
        let address = self.out.address(cell, Fields::new());
        let element = self.out.load(address);
        self.write(&place, element);
        self.increment(counter);
        self.stmt(body);
        self.out.close_loop(head, when_done);
    }

    /// Goes on if `counter < limit`. Gives the counter, and the edges for the other case.
    pub(super) fn continue_below(
        &mut self,
        counter: VarId,
        limit: TermId,
    ) -> (TermId, super::Edges) {
        let index = self.out.term(Term::Var(counter));
        let condition = self.out.term(Term::Compare(Comparison::Lt, index, limit));
        let (when_true, when_false) = self.out.branch(condition);
        self.out.also_from(when_true);
        (index, when_false)
    }

    pub(super) fn increment(&mut self, counter: VarId) {
        let (old, one) = (self.out.term(Term::Var(counter)), self.out.int(1));
        let new = self.out.term(Term::Arithmetic(Arithmetic::Add, old, one));
        self.out.assign(counter, new);
    }
}
