//! Prints expressions and statements from the tree, in one spelling that all dialects read alike.

use std::fmt::Write;

use crate::ast::{BinaryOp, Expr, ExprId, Function, Stmt, StmtId};
use crate::with_room;

/// How tightly an expression holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Loosest,
    Or,
    And,
    Equality,
    Order,
    Sum,
    Product,
    Prefix,
    Postfix,
}

/// The binding of an operator, and that which its right operand needs.
fn bindings(op: BinaryOp) -> (Binding, Binding) {
    match op {
        BinaryOp::Or | BinaryOp::OrElse => (Binding::Or, Binding::And),
        BinaryOp::And | BinaryOp::AndThen => (Binding::And, Binding::Equality),
        BinaryOp::Eq | BinaryOp::Ne => (Binding::Equality, Binding::Order),
        BinaryOp::Lt | BinaryOp::Le | BinaryOp::Gt | BinaryOp::Ge => (Binding::Order, Binding::Sum),
        BinaryOp::Add | BinaryOp::Sub => (Binding::Sum, Binding::Product),
        BinaryOp::Mul | BinaryOp::Div | BinaryOp::Rem => (Binding::Product, Binding::Prefix),
    }
}

impl Function {
    pub fn print_expr(&self, id: ExprId) -> String {
        self.printed(usize::MAX, |printer| printer.expr(id, Binding::Loosest))
    }

    /// The expression as it must be written to the right of `op`.
    pub fn print_operand(&self, op: BinaryOp, id: ExprId) -> String {
        self.printed(usize::MAX, |printer| printer.expr(id, bindings(op).1))
    }

    /// The expression, cut short with `…` if it is too long for a message.
    pub fn quote_expr(&self, id: ExprId) -> String {
        const MAX_BYTES: usize = 40;
        let mut text = self.printed(MAX_BYTES, |printer| printer.expr(id, Binding::Loosest));
        if text.len() > MAX_BYTES {
            text.truncate((0..=MAX_BYTES).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0));
            text.push('…');
        }
        text
    }

    /// A statement without its `;`. Of one with a body, only the head.
    pub fn print_stmt(&self, id: StmtId) -> String {
        self.printed(usize::MAX, |printer| printer.stmt(id))
    }

    fn printed(&self, limit: usize, print: impl FnOnce(&mut Printer)) -> String {
        let mut printer = Printer { function: self, out: String::new(), limit };
        print(&mut printer);
        printer.out
    }
}

struct Printer<'a> {
    function: &'a Function,
    out: String,
    /// Printing stops soon after this many bytes.
    limit: usize,
}

impl Printer<'_> {
    /// Prints each expression after its text.
    fn sequence(&mut self, parts: &[(&str, ExprId)], end: &str) {
        for &(text, id) in parts {
            self.out.push_str(text);
            self.expr(id, Binding::Loosest);
        }
        self.out.push_str(end);
    }

    fn list(&mut self, open: &str, items: &[ExprId], close: &str) {
        self.out.push_str(open);
        let parts: Vec<_> = items
            .iter()
            .enumerate()
            .map(|(at, &id)| (if at > 0 { ", " } else { "" }, id))
            .collect();
        self.sequence(&parts, close);
    }

    fn stmt(&mut self, id: StmtId) {
        match self.function[id] {
            Stmt::Var(ref decls) => {
                let names: Vec<&str> =
                    decls.iter().map(|&decl| self.function[decl].as_str()).collect();
                self.out = format!("var {}", names.join(", "));
            }
            Stmt::Assign { target, value } => self.sequence(&[("", target), (" = ", value)], ""),
            Stmt::Update { target, op } => self.sequence(&[("", target)], &op.symbol().repeat(2)),
            Stmt::Call(call) => self.sequence(&[("", call)], ""),
            Stmt::Block(_) => self.out.push_str("{ … }"),
            Stmt::Output(value) => self.sequence(&[("output ", value)], ""),
            Stmt::Error(value) => self.sequence(&[("error ", value)], ""),
            Stmt::Assert(value) => self.sequence(&[("assert ", value)], ""),
            Stmt::Return(value) => self.sequence(&[("return ", value)], ""),
            Stmt::If { condition, .. } => self.sequence(&[("if (", condition)], ")"),
            Stmt::While { condition, .. } => self.sequence(&[("while (", condition)], ")"),
            Stmt::ForRange { target, start, end, step, .. } => {
                self.sequence(&[("for (", target), (" : ", start), (" .. ", end)], "");
                self.sequence(step.map(|step| (" by ", step)).as_slice(), ")");
            }
            Stmt::ForEach { target, array, .. } => {
                self.sequence(&[("for (", target), (" : ", array)], ")")
            }
            Stmt::Broken { .. } => self.out.push('…'),
        }
    }

    fn binding(&self, id: ExprId) -> Binding {
        match &self.function[id] {
            Expr::Alloc(_) | Expr::Conditional { .. } => Binding::Loosest,
            Expr::Binary { op, .. } => bindings(*op).0,
            Expr::Deref(_)
            | Expr::AddressOf(_)
            | Expr::Negate(_)
            | Expr::Not(_)
            | Expr::Length(_) => Binding::Prefix,
            Expr::Int(value) if *value < dashu_int::IBig::ZERO => Binding::Prefix,
            _ => Binding::Postfix,
        }
    }

    fn expr(&mut self, id: ExprId, needed: Binding) {
        if self.out.len() > self.limit {
            return;
        }
        if self.binding(id) < needed {
            return self.sequence(&[("(", id)], ")");
        }
        with_room(|| self.bare(id));
    }

    /// Without parentheses around it.
    fn bare(&mut self, id: ExprId) {
        match self.function[id] {
            Expr::Int(ref value) => _ = write!(self.out, "{value}"),
            Expr::Name(ref name) => self.out.push_str(name),
            Expr::Input => self.out.push_str("input"),
            Expr::Null => self.out.push_str("null"),
            Expr::Alloc(None) => self.out.push_str("alloc"),
            Expr::Alloc(Some(value)) => self.sequence(&[("alloc ", value)], ""),
            Expr::Record(ref fields) => {
                self.out.push('{');
                for (at, (name, value)) in fields.iter().enumerate() {
                    self.sequence(
                        &[(&format!("{}{name}: ", if at > 0 { ", " } else { "" }), *value)],
                        "",
                    );
                }
                self.out.push('}');
            }
            Expr::Array(ref elements) => self.list("[", elements, "]"),
            Expr::Repeat { count, element } => {
                self.sequence(&[("[", count), (" of ", element)], "]")
            }
            Expr::Call { callee, ref args } => {
                self.expr(callee, Binding::Postfix);
                self.list("(", args, ")");
            }
            Expr::Index { array, index } => {
                self.expr(array, Binding::Postfix);
                self.sequence(&[("[", index)], "]");
            }
            Expr::Field { record, ref name } => {
                self.expr(record, Binding::Postfix);
                _ = write!(self.out, ".{name}");
            }
            Expr::Deref(pointer) if self.has_field_access(pointer) => {
                self.sequence(&[("*(", pointer)], ")")
            }
            Expr::Deref(operand) => self.prefix('*', operand),
            Expr::AddressOf(operand) => self.prefix('&', operand),
            Expr::Negate(operand) => self.prefix('-', operand),
            Expr::Not(operand) => self.prefix('!', operand),
            Expr::Length(operand) => self.prefix('#', operand),
            Expr::Binary { op, left, right } => {
                self.expr(left, bindings(op).0);
                _ = write!(self.out, " {} ", op.symbol());
                self.expr(right, bindings(op).1);
            }
            Expr::Conditional { condition, then, otherwise } => {
                self.expr(condition, Binding::Or);
                self.sequence(&[(" ? ", then), (" : ", otherwise)], "");
            }
            Expr::Broken(_) => self.out.push('…'),
        }
    }

    fn prefix(&mut self, operator: char, operand: ExprId) {
        self.out.push(operator);
        // `--` and `&&` are other operators.
        let would_fuse = match &self.function[operand] {
            Expr::Negate(_) => operator == '-',
            Expr::Int(value) => operator == '-' && *value < dashu_int::IBig::ZERO,
            Expr::AddressOf(_) => operator == '&',
            _ => false,
        };
        self.expr(operand, if would_fuse { Binding::Postfix } else { Binding::Prefix });
    }

    fn has_field_access(&self, mut id: ExprId) -> bool {
        loop {
            match self.function[id] {
                Expr::Field { .. } => return true,
                Expr::Index { array: base, .. } | Expr::Call { callee: base, .. } => id = base,
                _ => return false,
            }
        }
    }
}
