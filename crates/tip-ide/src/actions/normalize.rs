//! Rewrites a function so that each statement does one operation, as the book's analyses assume.
//!
//! It copies the text, puts the steps of each larger statement before it, and leaves the layout to
//! the formatter. Two things stay whole, as they are evaluated many times: the element of `[n of E]`,
//! and the place that a `for` sets.

use rustc_hash::FxHashSet;
use tip_ir::ast::{BinaryOp, Expr, ExprId, Stmt, StmtId};
use tip_ir::{Binding, Builtin, with_room};
use tip_syntax::lexer::{Lexer, TokenKind};
use tip_syntax::{Edit, Span, format};

use super::{Action, Rewriter};

/// Editors ask at each move of the cursor. In a longer function, the rewrite is made only on its first line.
const MAX_EAGER_BYTES: usize = 20_000;

impl Rewriter<'_> {
    pub fn normalize(&self, range: Span) -> Option<Action> {
        let (item, line) = (self.function.item, |span| self.snapshot.line_number(span));
        if item.extent().width() > MAX_EAGER_BYTES && line(range) != line(self.function.name_span())
        {
            return None;
        }
        let mut normalizer = Normalizer {
            rewriter: self,
            taken: item
                .pieces
                .iter()
                .flat_map(|&piece| Lexer::new(&self.text[piece]))
                .map(|token| token.text)
                .collect(),
            temporaries: Vec::new(),
            last_number: 0,
            steps: String::new(),
            edits: Vec::new(),
        };
        self.ast.body.iter().for_each(|&stmt| normalizer.stmt(stmt));
        let Normalizer { temporaries, mut edits, .. } = normalizer;
        let first = *self.ast.body.first().filter(|_| !temporaries.is_empty())?;
        if !self.ast.declares_by_use {
            edits.insert(0, self.declaration(&temporaries, first));
        }
        let (mut rest, mut pieces) = (&edits[..], Vec::new());
        for &piece in &item.pieces {
            let own;
            (own, rest) = rest.split_at(rest.partition_point(|edit| edit.span.end <= piece.end));
            if !own.is_empty() {
                pieces.push(self.tidied(piece, own)?);
            }
        }
        Some(Action::new(
            format!("Normalize `{}` to one operation per statement", self.ast.name),
            pieces,
        ))
    }

    /// A `var` behind those that the function begins with.
    fn declaration(&self, names: &[String], first: StmtId) -> Edit {
        let declaration = format!("var {};", names.join(", "));
        match self.declarations_from(first).map(|last| self.end_with_remark(last)) {
            Some(end) if end <= self.function.item.pieces[0].end => {
                Edit::insert(end, [self.newline, &declaration].concat())
            }
            _ => Edit::insert(self.function.stmt_span(first).start, declaration + self.newline),
        }
    }

    /// One edit that does `edits` to a piece and formats it. `None` if it is then nested too deeply.
    fn tidied(&self, piece: Span, edits: &[Edit]) -> Option<Edit> {
        let shifted = |edit: &Edit| {
            let span =
                Span::new(edit.span.start.checked_sub(piece.start)?, edit.span.end - piece.start);
            Some(Edit::replace(span, &edit.text))
        };
        let edits: Vec<Edit> = edits.iter().map(shifted).collect::<Option<_>>()?;
        let rough = Edit::apply_all(&edits, &self.text[piece]);
        let layout = format::edits(&rough, self.indent_unit(), &|| self.snapshot.poll()).ok()?;
        Some(Edit::replace(piece, Edit::apply_all(&layout, &rough).trim_end()))
    }
}

struct Normalizer<'r, 's> {
    rewriter: &'r Rewriter<'s>,
    taken: FxHashSet<&'s str>,
    temporaries: Vec<String>,
    last_number: usize,
    /// The statements that must run before the one at hand.
    steps: String,
    /// In order.
    edits: Vec<Edit>,
}

impl Normalizer<'_, '_> {
    fn stmt(&mut self, id: StmtId) {
        let braces = if self.rewriter.is_body(id) { ["{", "}"] } else { ["", ""] };
        with_room(|| self.stmt_between(id, braces));
    }

    /// `open` and `close` are written only if it becomes several statements.
    fn stmt_between(&mut self, id: StmtId, [open, close]: [&str; 2]) {
        let Rewriter { function, ast, text, newline, .. } = *self.rewriter;
        let head = self.head(id);
        let steps = std::mem::take(&mut self.steps);
        if steps.is_empty() {
            return ast[id].children().for_each(|child| self.stmt(child));
        }
        let comments = Lexer::new(&text[function.head_span(id)])
            .filter(|token| token.kind == TokenKind::Comment);
        let comments: String = comments.flat_map(|comment| [comment.text, newline]).collect();
        self.edits
            .push(Edit::replace(function.head_span(id), [open, &comments, &steps, &head].concat()));
        match ast[id] {
            // The condition is computed again at the end of each round.
            Stmt::While { body, .. } => {
                let span = function.stmt_span(body);
                if matches!(ast[body], Stmt::Block(_)) {
                    self.stmt(body);
                    self.edits.push(Edit::insert(span.end - 1, steps));
                } else {
                    self.edits.push(Edit::insert(span.start, "{"));
                    with_room(|| self.stmt_between(body, ["", ""]));
                    self.edits.push(Edit::insert(span.end, steps + "}"));
                }
            }
            _ => ast[id].children().for_each(|child| self.stmt(child)),
        }
        self.edits.push(Edit::insert(function.stmt_span(id).end, close));
    }

    /// What remains of a statement, without its body, after its steps.
    fn head(&mut self, id: StmtId) -> String {
        let ast = self.rewriter.ast;
        match ast[id] {
            Stmt::Assign { target, value } if matches!(ast[target], Expr::Name(_)) => {
                format!("{} = {};", ast.print_expr(target), self.operation(value))
            }
            Stmt::Assign { target, value } => {
                let place = self.place(target, self.rewriter.effects(value).calls);
                format!("{place} = {};", self.atom(value))
            }
            Stmt::Update { target, op } => {
                format!("{}{};", self.place(target, false), op.symbol().repeat(2))
            }
            Stmt::Call(call) => format!("{};", self.operation(call)),
            Stmt::Output(value) => format!("output {};", self.without_call(value)),
            Stmt::Error(value) => format!("error {};", self.without_call(value)),
            Stmt::Assert(value) => format!("assert {};", self.without_call(value)),
            Stmt::Return(value) => format!("return {};", self.without_call(value)),
            Stmt::If { condition, .. } => format!("if ({})", self.without_call(condition)),
            Stmt::While { condition, .. } => format!("while ({})", self.without_call(condition)),
            Stmt::ForRange { target, start, end, step, .. } => {
                let bounds: Vec<ExprId> = [start, end].into_iter().chain(step).collect();
                let bounds = self.atoms(&bounds, false);
                let by = bounds.get(2).map(|step| format!(" by {step}")).unwrap_or_default();
                format!("for ({} : {} .. {}{by})", ast.print_expr(target), bounds[0], bounds[1])
            }
            Stmt::ForEach { target, array, .. } => {
                format!("for ({} : {})", ast.print_expr(target), self.atom(array))
            }
            Stmt::Var(_) | Stmt::Block(_) | Stmt::Broken { .. } => String::new(),
        }
    }

    fn step(&mut self, text: &str) {
        self.steps.extend([text, self.rewriter.newline]);
    }

    fn temporary(&mut self) -> String {
        loop {
            self.last_number += 1;
            let name = format!("t{}", self.last_number);
            if !self.taken.contains(name.as_str())
                && self.rewriter.snapshot.function(&name).is_none()
            {
                self.temporaries.push(name.clone());
                return name;
            }
        }
    }

    fn stored(&mut self, value: &str) -> String {
        let name = self.temporary();
        self.step(&format!("{name} = {value};"));
        name
    }

    fn is_atom(&self, expr: ExprId) -> bool {
        match self.rewriter.function.body().binding(expr) {
            Some(Binding::Builtin(Builtin::Lire | Builtin::Malloc)) => false,
            Some(_) => true,
            None => matches!(self.rewriter.ast[expr], Expr::Int(_) | Expr::Null),
        }
    }

    /// A name or a literal that has the value of the expression.
    fn atom(&mut self, expr: ExprId) -> String {
        if self.is_atom(expr) {
            return self.rewriter.ast.print_expr(expr);
        }
        match with_room(|| self.branches(expr)) {
            Some(name) => name,
            None => {
                let value = with_room(|| self.operation(expr));
                self.stored(&value)
            }
        }
    }

    /// From left to right. A variable that a later call could change is copied first.
    fn atoms(&mut self, exprs: &[ExprId], call_follows: bool) -> Vec<String> {
        let rewriter = self.rewriter;
        let last_call = exprs.iter().rposition(|&expr| rewriter.effects(expr).calls);
        let exposed = if call_follows { exprs.len() } else { last_call.unwrap_or(0) };
        let atom = |(at, &expr): (usize, &ExprId)| {
            let is_shared = rewriter.function.body().variable(expr).is_some()
                && !rewriter.is_private_variable(expr);
            let atom = self.atom(expr);
            if at < exposed && is_shared { self.stored(&atom) } else { atom }
        };
        exprs.iter().enumerate().map(atom).collect()
    }

    /// The book gives each call an assignment of its own.
    fn without_call(&mut self, expr: ExprId) -> String {
        match self.rewriter.ast[expr] {
            Expr::Call { .. } => self.atom(expr),
            _ => self.operation(expr),
        }
    }

    /// The last operation of an expression, with atoms for its operands.
    fn operation(&mut self, expr: ExprId) -> String {
        if let Some(name) = self.branches(expr) {
            return name;
        }
        let (ast, body) = (self.rewriter.ast, self.rewriter.function.body());
        match ast[expr] {
            Expr::Alloc(Some(value)) => format!("alloc {}", self.atom(value)),
            Expr::Record(ref fields) => {
                let values: Vec<ExprId> = fields.iter().map(|(_, value)| *value).collect();
                let pairs = fields.iter().zip(self.atoms(&values, false));
                let pairs: Vec<String> =
                    pairs.map(|((name, _), value)| format!("{name}: {value}")).collect();
                format!("{{{}}}", pairs.join(", "))
            }
            Expr::Array(ref elements) => format!("[{}]", self.atoms(elements, false).join(", ")),
            Expr::Repeat { count, element } => {
                format!("[{} of {}]", self.atom(count), ast.print_expr(element))
            }
            Expr::Call { callee, ref args } if body.builtin(callee).is_some() => {
                format!("{}({})", ast.print_expr(callee), self.atoms(args, false).join(", "))
            }
            Expr::Call { callee, ref args } => {
                let atoms = self.atoms(&[&[callee], &args[..]].concat(), false);
                format!("{}({})", atoms[0], atoms[1..].join(", "))
            }
            Expr::Index { .. } | Expr::Deref(_) => self.place(expr, false),
            Expr::Field { record, ref name } => format!("{}.{name}", self.atom(record)),
            Expr::AddressOf(place) => format!("&{}", self.place(place, false)),
            Expr::Negate(operand) => format!("- {}", self.atom(operand)),
            Expr::Not(operand) => format!("!{}", self.atom(operand)),
            Expr::Length(array) => format!("#{}", self.atom(array)),
            Expr::Binary { op, left, right } => {
                self.atoms(&[left, right], false).join(&format!(" {} ", op.symbol()))
            }
            Expr::Conditional { condition, then, otherwise } => {
                format!("{} ? {} : {}", self.atom(condition), self.atom(then), self.atom(otherwise))
            }
            _ => ast.print_expr(expr),
        }
    }

    /// A place, with atoms for its operands.
    fn place(&mut self, expr: ExprId, call_follows: bool) -> String {
        let ast = self.rewriter.ast;
        match ast[expr] {
            Expr::Deref(pointer) => format!("*{}", self.atoms(&[pointer], call_follows)[0]),
            Expr::Index { array, index } => {
                let atoms = self.atoms(&[array, index], call_follows);
                format!("{}[{}]", atoms[0], atoms[1])
            }
            Expr::Field { record, ref name }
                if !self.rewriter.function.body().dialect.has_record_values() =>
            {
                format!("{}.{name}", self.atoms(&[record], call_follows)[0])
            }
            // Where records are values, a copy would be another place.
            Expr::Field { record, ref name } => {
                match with_room(|| self.place(record, call_follows)) {
                    cell if cell.starts_with('*') => format!("({cell}).{name}"),
                    record => record + "." + name,
                }
            }
            Expr::Name(ref name) => name.to_string(),
            // The record in `&f().x` gets a cell of its own.
            _ => {
                let value = self.atom(expr);
                format!("*{}", self.stored(&format!("alloc {value}")))
            }
        }
    }

    /// Turns an operator that may skip an operand with steps into an `if`, and gives the name of its result.
    fn branches(&mut self, expr: ExprId) -> Option<String> {
        let (condition, arms) = match self.rewriter.ast[expr] {
            Expr::Binary { op: BinaryOp::AndThen, left, right } if !self.is_atom(right) => {
                (left, [Arm::Truth(right), Arm::Literal("0")])
            }
            Expr::Binary { op: BinaryOp::OrElse, left, right } if !self.is_atom(right) => {
                (left, [Arm::Literal("1"), Arm::Truth(right)])
            }
            Expr::Conditional { condition, then, otherwise }
                if !self.is_atom(then) || !self.is_atom(otherwise) =>
            {
                (condition, [Arm::Value(then), Arm::Value(otherwise)])
            }
            _ => return None,
        };
        let (condition, result) = (with_room(|| self.without_call(condition)), self.temporary());
        self.step(&format!("if ({condition}) {{"));
        for (arm, end) in arms.into_iter().zip(["} else {", "}"]) {
            let value = match arm {
                Arm::Literal(text) => text.into(),
                Arm::Truth(operand) if !gives_truth(&self.rewriter.ast[operand]) => {
                    format!("{} != 0", self.atom(operand))
                }
                Arm::Truth(operand) | Arm::Value(operand) => with_room(|| self.operation(operand)),
            };
            self.step(&format!("{result} = {value};"));
            self.step(end);
        }
        Some(result)
    }
}

enum Arm {
    Literal(&'static str),
    /// 1 unless the expression is 0.
    Truth(ExprId),
    Value(ExprId),
}

/// Whether its value is always 0 or 1.
fn gives_truth(expr: &Expr) -> bool {
    use BinaryOp::{Add, Div, Mul, Rem, Sub};
    match expr {
        Expr::Binary { op, .. } => !matches!(op, Add | Sub | Mul | Div | Rem),
        other => matches!(other, Expr::Not(_)),
    }
}
