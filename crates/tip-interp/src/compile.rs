//! From a function's tree to instructions. This fixes the order of evaluation.

use std::collections::BTreeMap;

use tip_ir::ast::{BinaryOp, DeclId, Expr, ExprId, Stmt, StmtId};
use tip_ir::{Binding, Body, Builtin, NodeKind, with_room};

use crate::code::{Access, Function, Handle, Instr, Op, Program, Root, WORK_PER_STEP};
use crate::{Node, Zero};

const SYNTAX_ERROR: Op = Op::Invalid("this code has a syntax error");

pub(crate) fn function(program: &Program, function: &Function) -> Vec<Instr> {
    let Function { body, zeros, .. } = function;
    let mut this =
        Compiler { program, body, zeros, code: Vec::new(), returns: Vec::new(), last_step: 0 };
    // A `var` may be skipped.
    this.node(NodeKind::Entry, None, |this| zeros.keys().for_each(|&decl| this.declare(decl)));
    body.ast.body.iter().for_each(|&stmt| this.stmt(stmt));
    // A function that ends without `return` gives 0.
    this.emit(Op::Small(0), None);
    std::mem::take(&mut this.returns).into_iter().for_each(|jump| this.land(jump));
    this.node(NodeKind::Exit, None, |_| {});
    this.emit(Op::Return, None);
    this.code
}

struct Compiler<'a> {
    program: &'a Program<'a>,
    body: &'a Body,
    zeros: &'a BTreeMap<DeclId, Zero>,
    code: Vec<Instr>,
    /// The jumps to the exit.
    returns: Vec<usize>,
    /// The last instruction that counts a step.
    last_step: usize,
}

impl Compiler<'_> {
    fn emit(&mut self, op: Op, at: impl Into<Option<ExprId>>) {
        if matches!(op, Op::Reach(_) | Op::Step) {
            self.last_step = self.code.len();
        }
        self.code.push(Instr { op, at: at.into(), has_value: false, finishes: None });
    }

    fn last(&mut self) -> &mut Instr {
        self.code.last_mut().expect("the entry comes first")
    }

    /// Emits a jump forward, whose target `land` sets.
    fn jump(&mut self, op: Op, at: impl Into<Option<ExprId>>) -> usize {
        self.emit(op, at);
        self.code.len() - 1
    }

    fn branch(&mut self, when: bool, condition: ExprId) -> usize {
        self.jump(Op::Branch { when, target: 0 }, condition)
    }

    fn land(&mut self, jump: usize) {
        let here = self.code.len();
        if let Op::Jump(target) | Op::JumpIfFilled(target) | Op::Branch { target, .. } =
            &mut self.code[jump].op
        {
            *target = here;
        }
    }

    /// Gives the node's first instruction.
    fn node(
        &mut self,
        kind: NodeKind,
        stmt: impl Into<Option<StmtId>>,
        inside: impl FnOnce(&mut Self),
    ) -> usize {
        let (node, start) = (Node { kind, stmt: stmt.into() }, self.code.len());
        let first_expr = node.stmt.and_then(|stmt| self.body.ast[stmt].expressions().next());
        self.emit(Op::Reach(node), first_expr);
        inside(self);
        self.last().finishes = Some(node);
        start
    }

    fn stmt(&mut self, id: StmtId) {
        with_room(|| self.emit_stmt(id));
    }

    fn emit_stmt(&mut self, id: StmtId) {
        match self.body.ast[id] {
            Stmt::Block(ref stmts) => stmts.iter().for_each(|&stmt| self.stmt(stmt)),
            Stmt::Var(ref decls) => {
                self.simple(id, |this| decls.iter().for_each(|&decl| this.declare(decl)))
            }
            Stmt::Assign { target, value } => {
                self.simple(id, |this| this.assign(target, |this, _| this.expr(value)))
            }
            Stmt::Update { target, op } => {
                self.simple(id, |this| this.update(target, op, |_| Op::Small(1)))
            }
            Stmt::Call(call) => self.simple(id, |this| this.consume(call, Op::Drop(1))),
            Stmt::Output(value) => self.simple(id, |this| this.consume(value, Op::Output)),
            Stmt::Error(value) => self.simple(id, |this| this.consume(value, Op::Error)),
            Stmt::Broken { rest, .. } => self.simple(id, |this| this.emit(SYNTAX_ERROR, rest)),
            Stmt::Assert(condition) => {
                self.node(NodeKind::Assert, id, |this| this.consume(condition, Op::Assert));
            }
            Stmt::Return(value) => {
                self.simple(id, |this| this.expr(value));
                let jump = self.jump(Op::Jump(0), value);
                self.returns.push(jump);
            }
            Stmt::If { condition, then, otherwise } => {
                self.node(NodeKind::Condition, id, |this| this.expr(condition));
                let mut skip = self.branch(false, condition);
                self.stmt(then);
                if let Some(otherwise) = otherwise {
                    let to_end = self.jump(Op::Jump(0), condition);
                    self.land(std::mem::replace(&mut skip, to_end));
                    self.stmt(otherwise);
                }
                self.land(skip);
            }
            Stmt::While { condition, body } => {
                self.loop_while(id, condition, |this| this.expr(condition), |this| this.stmt(body))
            }
            Stmt::ForRange { target, start, end, step, body } => {
                self.for_range(id, target, [start, end], step, body)
            }
            Stmt::ForEach { target, array, body } => self.for_each(id, target, array, body),
        }
    }

    fn declare(&mut self, decl: DeclId) {
        self.emit(Op::Declare(decl, self.zeros.get(&decl).copied()), None);
    }

    fn simple(&mut self, id: StmtId, inside: impl FnOnce(&mut Self)) {
        self.node(NodeKind::Statement, id, inside);
    }

    fn consume(&mut self, operand: ExprId, op: Op) {
        self.expr(operand);
        self.emit(op, operand);
    }

    /// `value` is told how many operands of the place lie on the stack.
    fn assign(&mut self, target: ExprId, value: impl FnOnce(&mut Self, usize)) {
        let place = self.place(target);
        value(self, place.root.operands());
        self.emit(Op::Write(place), target);
    }

    fn update(&mut self, target: ExprId, op: BinaryOp, amount: impl FnOnce(usize) -> Op) {
        let place = self.place(target);
        self.emit(amount(place.root.operands()), target);
        self.emit(Op::Update(place, op), target);
    }

    fn loop_while(
        &mut self,
        id: StmtId,
        at: ExprId,
        condition: impl FnOnce(&mut Self),
        body: impl FnOnce(&mut Self),
    ) {
        let head = self.node(NodeKind::Condition, id, condition);
        let leave = self.branch(false, at);
        body(self);
        self.emit(Op::Jump(head), at);
        self.land(leave);
    }

    /// The start, the end and the step stay on the stack.
    fn for_range(
        &mut self,
        id: StmtId,
        target: ExprId,
        bounds: [ExprId; 2],
        step: Option<ExprId>,
        body: StmtId,
    ) {
        self.node(NodeKind::LoopStart, id, |this| {
            bounds.into_iter().for_each(|bound| this.expr(bound));
            match step {
                Some(step) => this.expr(step),
                None => this.emit(Op::Small(1), target),
            }
            this.assign(target, |this, operands| this.emit(Op::Copy(operands + 2), target));
        });
        let is_below_end = |this: &mut Self| {
            this.expr(target);
            this.emit(Op::Copy(2), target);
            this.emit(Op::Binary(BinaryOp::Lt), target);
        };
        self.loop_while(id, target, is_below_end, |this| {
            this.stmt(body);
            this.node(NodeKind::LoopStep, id, |this| this.update(target, BinaryOp::Add, Op::Copy));
        });
        self.emit(Op::Drop(3), target);
    }

    /// The array and the next index stay on the stack.
    fn for_each(&mut self, id: StmtId, target: ExprId, array: ExprId, body: StmtId) {
        self.node(NodeKind::LoopStart, id, |this| this.consume(array, Op::Small(0)));
        let has_element = |this: &mut Self| this.emit(Op::HasElement, array);
        self.loop_while(id, target, has_element, |this| {
            this.node(NodeKind::LoopStep, id, |this| {
                this.assign(target, |this, operands| this.emit(Op::TakeElement(operands), array))
            });
            this.stmt(body);
        });
        self.emit(Op::Drop(2), target);
    }

    /// Evaluates the operands of a place, without touching the place itself.
    fn place(&mut self, id: ExprId) -> Access {
        let (mut at, mut fields) = (id, Vec::new());
        let root = loop {
            match (&self.body.ast[at], self.body.variable(at)) {
                (_, Some(decl)) => break Root::Variable(decl),
                (Expr::Field { record, name }, _) => {
                    fields.push(name.clone());
                    at = *record;
                    if !self.body.dialect.has_record_values() {
                        self.expr(at);
                        break Root::Reference;
                    }
                }
                (&Expr::Deref(pointer), _) => {
                    self.expr(pointer);
                    break Root::Deref;
                }
                (&Expr::Index { array, index }, _) => {
                    self.exprs([array, index]);
                    break Root::Index;
                }
                _ if fields.is_empty() => {
                    self.emit(Op::Invalid("this is no variable, cell or field"), at);
                    break Root::Temporary;
                }
                _ => {
                    self.expr(at);
                    break Root::Temporary;
                }
            }
        };
        Access { root, at, fields: fields.into_iter().rev().collect() }
    }

    fn exprs(&mut self, exprs: impl IntoIterator<Item = ExprId>) {
        exprs.into_iter().for_each(|expr| self.expr(expr));
    }

    fn expr(&mut self, id: ExprId) {
        let op = with_room(|| self.operands_and_op(id));
        if self.code.len() - self.last_step > WORK_PER_STEP {
            self.emit(Op::Step, id);
        }
        self.emit(op, id);
        self.last().has_value = true;
    }

    /// Emits all of an expression but its last instruction, and gives that.
    fn operands_and_op(&mut self, id: ExprId) -> Op {
        match self.body.ast[id] {
            Expr::Int(ref value) => {
                i64::try_from(value).map_or_else(|_| Op::Big(value.clone()), Op::Small)
            }
            Expr::Null => Op::Null,
            Expr::Input => Op::Builtin(Builtin::Lire),
            Expr::Name(ref name) => match (self.body.binding(id), self.program.find(name)) {
                (Some(Binding::Variable(_)), _) => Op::Read(self.place(id)),
                (Some(Binding::Function), Some(function)) => Op::Function(function),
                (Some(Binding::Builtin(builtin)), _) => self.builtin(id, builtin, &[]),
                _ => Op::Invalid("this name is undeclared or misused"),
            },
            Expr::Deref(_) | Expr::Index { .. } | Expr::Field { .. } => Op::Read(self.place(id)),
            Expr::AddressOf(place) => self.address_of(place),
            Expr::Alloc(None) => self.builtin(id, Builtin::Malloc, &[]),
            Expr::Alloc(Some(value)) => self.after(&[value], Op::Allocate(1, Handle::Pointer)),
            Expr::Array(ref items) => self.after(items, Op::Allocate(items.len(), Handle::Array)),
            Expr::Repeat { count, element } => self.repeat(id, count, element),
            Expr::Record(ref fields) => {
                self.exprs(fields.iter().map(|&(_, value)| value));
                let record = Op::Record(fields.iter().map(|(name, _)| name.clone()).collect());
                if self.body.dialect.has_record_values() {
                    return record;
                }
                self.emit(record, id);
                Op::Allocate(1, Handle::Reference)
            }
            Expr::Call { callee, ref args } => {
                if let Some(builtin) = self.body.builtin(callee) {
                    return self.builtin(id, builtin, args);
                }
                self.exprs(std::iter::once(callee).chain(args.iter().copied()));
                self.emit(Op::Call(args.len()), id);
                Op::Join
            }
            Expr::Negate(operand) => self.after(&[operand], Op::Negate),
            Expr::Not(operand) => self.after(&[operand], Op::Not),
            Expr::Length(array) => self.after(&[array], Op::Length),
            Expr::Binary { op: BinaryOp::AndThen, left, right } => self.lazy(false, [left, right]),
            Expr::Binary { op: BinaryOp::OrElse, left, right } => self.lazy(true, [left, right]),
            Expr::Binary { op, left, right } => self.after(&[left, right], Op::Binary(op)),
            Expr::Conditional { condition, then, otherwise } => {
                self.expr(condition);
                let to_otherwise = self.branch(false, condition);
                self.expr(then);
                let to_end = self.jump(Op::Jump(0), id);
                self.land(to_otherwise);
                self.expr(otherwise);
                self.land(to_end);
                Op::Join
            }
            Expr::Broken(_) => SYNTAX_ERROR,
        }
    }

    fn after(&mut self, operands: &[ExprId], op: Op) -> Op {
        self.exprs(operands.iter().copied());
        op
    }

    fn builtin(&mut self, id: ExprId, builtin: Builtin, args: &[ExprId]) -> Op {
        match builtin {
            Builtin::True => Op::Small(1),
            Builtin::False => Op::Small(0),
            Builtin::Malloc if args.is_empty() => {
                self.emit(Op::Small(1), id);
                Op::Reserve(Handle::Pointer)
            }
            Builtin::Malloc => self.after(args, Op::Reserve(Handle::Pointer)),
            _ => self.after(args, Op::Builtin(builtin)),
        }
    }

    fn address_of(&mut self, expr: ExprId) -> Op {
        let mut place = self.place(expr);
        if place.root == Root::Temporary {
            // `&f().x` needs a cell for the record.
            self.emit(Op::Allocate(1, Handle::Reference), expr);
            place.root = Root::Reference;
        }
        Op::AddressOf(place)
    }

    fn repeat(&mut self, id: ExprId, count: ExprId, element: ExprId) -> Op {
        self.expr(count);
        self.emit(Op::Reserve(Handle::Array), id);
        self.emit(Op::Small(0), id);
        let head = self.jump(Op::JumpIfFilled(0), id);
        self.emit(Op::Step, id);
        self.expr(element);
        self.emit(Op::PutElement(head), id);
        self.land(head);
        Op::Join
    }

    /// `&&` and `||`: the first operand whose truth is `decisive` gives the result.
    fn lazy(&mut self, decisive: bool, operands: [ExprId; 2]) -> Op {
        let decided = operands.map(|operand| {
            self.expr(operand);
            self.branch(decisive, operand)
        });
        self.emit(Op::Small(i64::from(!decisive)), None);
        let to_end = self.jump(Op::Jump(0), None);
        decided.into_iter().for_each(|jump| self.land(jump));
        self.emit(Op::Small(i64::from(decisive)), None);
        self.land(to_end);
        Op::Join
    }
}
