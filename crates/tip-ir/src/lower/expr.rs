//! Expressions. Effects and checks become instructions, from left to right, and a pure term remains.

use smallvec::SmallVec;
use tip_domains::{Arithmetic, Comparison, Int};
use tip_syntax::ast::{BinaryOp, Expr, ExprId, Mention};

use super::{Edges, Lowering};
use crate::cfg::*;
use crate::{Binding, Builtin, with_room};

impl Lowering<'_> {
    pub(super) fn value(&mut self, id: ExprId) -> TermId {
        let term = with_room(|| self.translate(id));
        self.out.evaluated(id, term);
        term
    }

    /// Evaluates operands in order. One that a later call could change is copied first.
    pub(super) fn values(
        &mut self,
        exprs: impl IntoIterator<Item = ExprId>,
    ) -> SmallVec<[TermId; 4]> {
        let mut terms = SmallVec::<[TermId; 4]>::new();
        let mut stable = 0;
        for expr in exprs {
            if self.calls[expr] {
                terms[stable..].iter_mut().for_each(|term| *term = self.out.stable(*term));
                stable = terms.len();
            }
            terms.push(self.value(expr));
        }
        terms
    }

    fn translate(&mut self, id: ExprId) -> TermId {
        let term = match self.ast[id] {
            Expr::Int(ref value) => Term::Int(Int::from(value)),
            Expr::Null => Term::Null,
            Expr::Name(ref name) => match self.body.binding(id) {
                Some(Binding::Variable(_)) => return self.read_place(id),
                Some(Binding::Function) => Term::Function(name.clone()),
                Some(Binding::Builtin(builtin)) => return self.builtin(id, builtin, None),
                Some(Binding::Unknown) | None => Term::Unknown,
            },
            Expr::Deref(_) | Expr::Index { .. } | Expr::Field { .. } => return self.read_place(id),
            Expr::AddressOf(place) => return self.address_of(place),
            Expr::Input => return self.builtin(id, Builtin::Lire, None),
            Expr::Alloc(None) => return self.builtin(id, Builtin::Malloc, None),
            Expr::Alloc(Some(value)) => {
                return self.allocate(id, |this| Contents::Values(vec![this.value(value)]));
            }
            Expr::Array(ref elements) => {
                return self.allocate(id, |this| {
                    Contents::Values(this.values(elements.iter().copied()).into_vec())
                });
            }
            Expr::Repeat { count, element } => return self.repeat(id, count, element),
            Expr::Record(_) if !self.body.dialect.has_record_values() => {
                return self.allocate(id, |this| Contents::Values(vec![this.record(id)]));
            }
            Expr::Record(_) => return self.record(id),
            Expr::Call { callee, ref args } => return self.call(id, callee, args),
            Expr::Broken(ref mentions) => return self.unknown_effect(id, mentions),
            Expr::Negate(operand) => {
                Term::Arithmetic(Arithmetic::Sub, self.out.int(0), self.value(operand))
            }
            Expr::Not(operand) => Term::Not(self.value(operand)),
            Expr::Length(array) => Term::Length(self.value(array)),
            Expr::Binary { op: BinaryOp::AndThen | BinaryOp::OrElse, .. } => {
                return self.choose(id, |this| this.out.int(1), |this| this.out.int(0));
            }
            Expr::Binary { op, left, right } => self.binary(id, op, left, right),
            Expr::Conditional { condition, then, otherwise } => {
                return self.choose(
                    condition,
                    |this| this.value(then),
                    |this| this.value(otherwise),
                );
            }
        };
        self.out.term(term)
    }

    fn read_place(&mut self, id: ExprId) -> TermId {
        let place = self.place(id);
        self.read(&place)
    }

    fn binary(&mut self, id: ExprId, op: BinaryOp, left: ExprId, right: ExprId) -> Term {
        let operands = self.values([left, right]);
        let (left, right) = (operands[0], operands[1]);
        if matches!(op, BinaryOp::Div | BinaryOp::Rem) {
            self.out.check(Check::NonZero(right), id);
        }
        match op {
            BinaryOp::Add => Term::Arithmetic(Arithmetic::Add, left, right),
            BinaryOp::Sub => Term::Arithmetic(Arithmetic::Sub, left, right),
            BinaryOp::Mul => Term::Arithmetic(Arithmetic::Mul, left, right),
            BinaryOp::Div => Term::Arithmetic(Arithmetic::Div, left, right),
            BinaryOp::Rem => Term::Arithmetic(Arithmetic::Rem, left, right),
            BinaryOp::Lt => Term::Compare(Comparison::Lt, left, right),
            BinaryOp::Le => Term::Compare(Comparison::Le, left, right),
            BinaryOp::Gt => Term::Compare(Comparison::Gt, left, right),
            BinaryOp::Ge => Term::Compare(Comparison::Ge, left, right),
            BinaryOp::Eq => Term::Compare(Comparison::Eq, left, right),
            BinaryOp::Ne => Term::Compare(Comparison::Ne, left, right),
            BinaryOp::And | BinaryOp::AndThen => Term::And(left, right),
            BinaryOp::Or | BinaryOp::OrElse => Term::Or(left, right),
        }
    }

    fn record(&mut self, id: ExprId) -> TermId {
        let Expr::Record(fields) = &self.ast[id] else { unreachable!("only called for records") };
        let values = self.values(fields.iter().map(|(_, value)| *value));
        let mut fields: Vec<_> = fields.iter().map(|(name, _)| name.clone()).zip(values).collect();
        fields.sort_by(|a, b| a.0.cmp(&b.0));
        fields.dedup_by(|a, b| a.0 == b.0);
        self.out.term(Term::Record(fields))
    }

    fn allocate(&mut self, at: ExprId, contents: impl FnOnce(&mut Self) -> Contents) -> TermId {
        let site = self.out.site(at);
        let contents = contents(self);
        self.out.compute(|result| Instr::Alloc { result, site, contents })
    }

    fn size(&mut self, expr: ExprId, at: ExprId) -> TermId {
        let size = self.value(expr);
        self.out.check(Check::Size(size), at);
        size
    }

    /// `[count of element]` evaluates its element once for each cell, so in general it is a loop.
    fn repeat(&mut self, id: ExprId, count: ExprId, element: ExprId) -> TermId {
        let site = self.out.site(id);
        let size = self.size(count, id);
        if self.is_literal(element) {
            let contents = Contents::Filled { size, value: self.value(element) };
            return self.out.compute(|result| Instr::Alloc { result, site, contents });
        }
        let array = self.out.compute(|result| Instr::Alloc {
            result,
            site,
            contents: Contents::Pending { size },
        });
        let (counter, zero) = (self.out.temporary(VarKind::Scratch), self.out.int(0));
        self.out.assign(counter, zero);
        let head = self.out.begin_block();
        let length = self.out.term(Term::Length(array));
        let (index, when_done) = self.continue_below(counter, length);
        let value = self.value(element);
        let cell = self.out.term(Term::Element { array, index });
        let address = self.out.address(cell, Fields::new());
        self.out.emit(Instr::Store { address, value });
        self.increment(counter);
        self.out.close_loop(head, when_done);
        array
    }

    /// Whether evaluating it can neither fault nor have an effect.
    fn is_literal(&self, expr: ExprId) -> bool {
        matches!(self.ast[expr], Expr::Int(_) | Expr::Null)
            || matches!(
                self.body.binding(expr),
                Some(Binding::Function | Binding::Builtin(Builtin::True | Builtin::False))
            )
    }

    fn call(&mut self, at: ExprId, callee: ExprId, args: &[ExprId]) -> TermId {
        if let Some(builtin) = self.body.builtin(callee) {
            return self.builtin(at, builtin, args.first().copied());
        }
        let operands = self.values(std::iter::once(callee).chain(args.iter().copied()));
        self.out.compute(|result| Instr::Call {
            result,
            callee: operands[0],
            args: operands[1..].to_vec(),
            at,
        })
    }

    fn builtin(&mut self, at: ExprId, builtin: Builtin, arg: Option<ExprId>) -> TermId {
        match (builtin, arg) {
            (Builtin::True, _) => self.out.int(1),
            (Builtin::False, _) => self.out.int(0),
            (Builtin::Malloc, None) => {
                self.allocate(at, |this| Contents::Uninitialized { size: this.out.int(1) })
            }
            (Builtin::Malloc, Some(size)) => {
                self.allocate(at, |this| Contents::Uninitialized { size: this.size(size, at) })
            }
            _ => {
                let arg = arg.map(|arg| self.value(arg));
                self.out.compute(|result| Instr::Builtin { result, builtin, arg, at })
            }
        }
    }

    /// Unreadable text is like a call to an unknown function with all that the text mentions.
    fn unknown_effect(&mut self, at: ExprId, mentions: &[Mention]) -> TermId {
        let argument = |mention: &Mention| {
            let term = self.out.term(match self.ast[mention.expr] {
                Expr::AddressOf(name) => Term::AddressOf(Cfg::var_of(self.body.variable(name)?)),
                _ => Term::Var(Cfg::var_of(self.body.variable(mention.expr)?)),
            });
            // A comparison reads a value of any type, and hands none of its pointers over.
            let only_read = Term::Compare(Comparison::Eq, term, term);
            Some(if mention.is_exposed { term } else { self.out.term(only_read) })
        };
        let args = mentions.iter().filter_map(argument).collect();
        let callee = self.out.term(Term::Unknown);
        self.out.compute(|result| Instr::Call { result, callee, args, at })
    }

    fn choose(
        &mut self,
        condition: ExprId,
        then: impl FnOnce(&mut Self) -> TermId,
        otherwise: impl FnOnce(&mut Self) -> TermId,
    ) -> TermId {
        let result = self.out.temporary(VarKind::Scratch);
        let when_false = self.continue_if(condition);
        let value = then(self);
        self.out.assign(result, value);
        let after_then = self.out.take_edges();
        self.out.also_from(when_false);
        let value = otherwise(self);
        self.out.assign(result, value);
        self.out.also_from(after_then);
        self.out.term(Term::Var(result))
    }

    /// Goes on where the condition holds, and gives the edges on which it does not.
    pub(super) fn continue_if(&mut self, condition: ExprId) -> Edges {
        let (when_true, when_false) = self.test(condition);
        self.out.also_from(when_true);
        when_false
    }

    /// Gives the edges on which the condition is true, and those on which it is false.
    pub(super) fn test(&mut self, condition: ExprId) -> (Edges, Edges) {
        with_room(|| match self.ast[condition] {
            Expr::Binary { op: BinaryOp::AndThen, left, right } => {
                let mut when_false = self.continue_if(left);
                let (when_true, also_false) = self.test(right);
                when_false.extend(also_false);
                (when_true, when_false)
            }
            Expr::Binary { op: BinaryOp::OrElse, left, right } => {
                let (mut when_true, left_false) = self.test(left);
                self.out.also_from(left_false);
                let (also_true, when_false) = self.test(right);
                when_true.extend(also_true);
                (when_true, when_false)
            }
            Expr::Not(operand) if self.jumps(operand) => {
                let edges = self.test(operand);
                self.out.negate(edges)
            }
            _ => {
                let value = self.value(condition);
                self.out.branch(value)
            }
        })
    }

    fn jumps(&self, mut expr: ExprId) -> bool {
        while let Expr::Not(operand) = self.ast[expr] {
            expr = operand;
        }
        matches!(self.ast[expr], Expr::Binary { op: BinaryOp::AndThen | BinaryOp::OrElse, .. })
    }
}
