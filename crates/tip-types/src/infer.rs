//! The type rules, applied to one function.
//!
//! Each mention of a function gets a type of its own here. `solve` ties them to the real ones.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use tip_ir::ast::{BinaryOp, Expr, ExprId, Function, Stmt, StmtId};
use tip_ir::{Binding, Body, Builtin, Name, NameError, index_of, with_room};

use crate::Origin;
use crate::error::{Mismatch, wrong_argument, wrong_arity};
use crate::shape::{Shape, Type};
use crate::unify::{Fragment, Graph, Unifier};

/// All that other functions can see of one function's types. It holds no expression ids, so it
/// stays equal under an edit that tells nothing new of the parameters, the result or a call.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Interface {
    /// The function's own type is at index 0. Empty if it has a syntax error, as it may be misread.
    pub(crate) types: Fragment,
    pub(crate) uses: Vec<Use>,
    pub(crate) is_poly: bool,
    pub(crate) has_errors: bool,
}

/// A mention of a function, with the type that its surroundings give it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Use {
    pub function: Name,
    pub used_as: Type,
    pub is_call: bool,
}

/// The types in one function, as far as its own body tells them.
#[derive(Debug)]
pub struct Inferred {
    interface: Interface,
    pub(crate) ast: Arc<Function>,
    pub(crate) graph: Graph<Origin>,
    pub(crate) own_type: Type,
    /// By expression. A declaration's type is the node of its own index.
    pub(crate) expr_types: Vec<Type>,
    /// The node behind each index of the interface's types.
    pub(crate) exported: Vec<Type>,
    /// The call or the name behind each use.
    pub(crate) use_places: Vec<ExprId>,
    pub(crate) errors: Vec<(ExprId, Mismatch<Origin>)>,
}

impl Inferred {
    pub fn interface(&self) -> &Interface {
        &self.interface
    }
}

impl Interface {
    /// The same as [`infer`] finds, without keeping the rest.
    pub fn of(body: &Body, has_pointer_arithmetic: bool) -> Self {
        Inference::run(body, has_pointer_arithmetic, false).export().0
    }
}

pub fn infer(body: &Body, has_pointer_arithmetic: bool) -> Inferred {
    let mut inference = Inference::run(body, has_pointer_arithmetic, false);
    let (interface, exported) = inference.export();
    let Inference { unifier, own_type, expr_types, use_places, errors, .. } = inference;
    let (ast, graph) = (body.ast.clone(), unifier.finish());
    Inferred { interface, ast, graph, own_type, expr_types, exported, use_places, errors }
}

/// What the rules asked for in one function.
#[derive(Default)]
pub(crate) struct Log {
    /// By type, as each was made.
    pub shapes: Vec<Shape>,
    pub entries: Vec<Logged>,
    pub own_type: Type,
    pub result: Type,
    pub uses: Vec<Use>,
    pub use_places: Vec<ExprId>,
}

pub(crate) enum Logged {
    Added(Type),
    /// The expression has this type.
    Has(ExprId, Type),
    Equal(ExprId, Type, Type),
}

impl Log {
    pub fn of(body: &Body, has_pointer_arithmetic: bool) -> Self {
        let Inference { log, own_type, result, uses, use_places, .. } =
            Inference::run(body, has_pointer_arithmetic, true);
        Self { own_type, result, uses, use_places, ..log.unwrap_or_default() }
    }
}

struct Inference<'a> {
    body: &'a Body,
    ast: &'a Function,
    has_pointer_arithmetic: bool,
    unifier: Unifier<Origin>,
    own_type: Type,
    result: Type,
    expr_types: Vec<Type>,
    uses: Vec<Use>,
    use_places: Vec<ExprId>,
    errors: Vec<(ExprId, Mismatch<Origin>)>,
    /// Operands that must be places and are not. Their name error is enough.
    misused: FxHashSet<ExprId>,
    /// With a log, constraints are written down and not solved.
    log: Option<Log>,
}

impl<'a> Inference<'a> {
    fn run(body: &'a Body, has_pointer_arithmetic: bool, is_logged: bool) -> Self {
        let ast = &*body.ast;
        let mut unifier = Unifier::with_capacity(ast.decls.len() + ast.exprs.len() + 2);
        let is_main = ast.name == "main";
        for (decl, _) in ast.decls.iter() {
            let is_int = is_main && ast.params.last().is_some_and(|&last| decl <= last);
            unifier.add(if is_int { Shape::Int } else { Shape::Free }, Origin::Decl(decl));
        }
        // Without any `return` it gives 0. With one on some paths only, the warning is enough.
        let returns =
            ast.is_broken || ast.stmts.values().any(|stmt| matches!(stmt, Stmt::Return(_)));
        let result = if is_main || !returns { Shape::Int } else { Shape::Free };
        let result = unifier.add(result, Origin::Header);
        let signature = ast.params.iter().map(|&param| index_of(param) as Type).chain([result]);
        let own_type = unifier.add(Shape::Function(signature.collect()), Origin::Header);
        let unknown = unifier.add(Shape::Free, Origin::Header);
        let misused = body.errors.iter().filter_map(|error| match *error {
            NameError::NotAssignable(operand) | NameError::NoAddress(operand) => Some(operand),
            _ => None,
        });
        let log = is_logged.then(|| Log {
            shapes: (0..=unknown).map(|it| unifier.shape(it).clone()).collect(),
            ..Log::default()
        });
        let mut this = Self {
            body,
            ast,
            has_pointer_arithmetic,
            unifier,
            own_type,
            result,
            expr_types: vec![unknown; ast.exprs.len()],
            uses: Vec::new(),
            use_places: Vec::new(),
            errors: Vec::new(),
            misused: misused.collect(),
            log,
        };
        ast.body.iter().for_each(|&stmt| this.stmt(stmt));
        this
    }

    fn export(&mut self) -> (Interface, Vec<Type>) {
        if self.ast.is_broken {
            return Default::default();
        }
        let mut uses = std::mem::take(&mut self.uses);
        let mut roots = SmallVec::<[Type; 8]>::from_slice(&[self.own_type]);
        roots.extend(uses.iter().map(|used| used.used_as));
        let (types, exported) = self.unifier.export(&mut roots, |_| false);
        uses.iter_mut().zip(&roots[1..]).for_each(|(used, &index)| used.used_as = index);
        let (is_poly, has_errors) = (self.ast.is_poly, !self.errors.is_empty());
        (Interface { types, uses, is_poly, has_errors }, exported)
    }

    fn stmt(&mut self, id: StmtId) {
        let stmt = &self.ast[id];
        match *stmt {
            Stmt::Var(_) | Stmt::Block(_) => {}
            Stmt::Assign { target, value } => {
                let (expected, found) = (self.place(target), self.expr(value));
                let ast = self.ast;
                self.unify(value, expected, found, |expected, found| match &ast[target] {
                    Expr::Name(name) => {
                        format!("this has type {found}, but `{name}` holds {expected}")
                    }
                    _ => format!("this has type {found}, but its target holds {expected}"),
                });
            }
            Stmt::Update { target, op } => {
                let found = self.place(target);
                self.moved(target, found, target, if op == BinaryOp::Add { "++" } else { "--" });
            }
            Stmt::Output(value) => self.int(value, value, "`output`"),
            Stmt::Error(value) => self.int(value, value, "`error`"),
            Stmt::Assert(condition)
            | Stmt::If { condition, .. }
            | Stmt::While { condition, .. } => self.int(condition, condition, "a condition"),
            Stmt::Return(value) => {
                let (found, name) = (self.expr(value), &self.ast.name);
                self.unify(value, self.result, found, |expected, found| {
                    format!("this has type {found}, but `{name}` returns {expected}")
                });
            }
            Stmt::ForRange { .. } => {
                stmt.expressions().for_each(|expr| self.int(expr, expr, "a range"))
            }
            Stmt::ForEach { target, array, .. } => {
                let (found, element) = (self.place(target), self.element(array, array, "`for`"));
                self.unify(target, element, found, |expected, found| {
                    format!("this has type {found}, but the array holds {expected}")
                });
            }
            Stmt::Call(_) | Stmt::Broken { .. } => {
                stmt.expressions().for_each(|expr| _ = self.expr(expr))
            }
        }
        stmt.children().for_each(|child| with_room(|| self.stmt(child)));
    }

    fn place(&mut self, id: ExprId) -> Type {
        let found = self.expr(id);
        if self.misused.contains(&id) { self.add(Shape::Free, id) } else { found }
    }

    fn expr(&mut self, id: ExprId) -> Type {
        let found = with_room(|| self.rule(id));
        self.expr_types[index_of(id)] = found;
        self.log.iter_mut().for_each(|log| log.entries.push(Logged::Has(id, found)));
        found
    }

    fn rule(&mut self, id: ExprId) -> Type {
        let shape = match self.ast[id] {
            Expr::Int(_) | Expr::Input => Shape::Int,
            Expr::Name(ref name) => match self.body.binding(id) {
                Some(Binding::Variable(decl)) => return index_of(decl) as Type,
                Some(Binding::Function) => return self.mention(name, Shape::Free, id),
                Some(Binding::Builtin(builtin)) => return self.builtin(id, builtin, None),
                Some(Binding::Unknown) | None => Shape::Free,
            },
            Expr::Null | Expr::Alloc(None) => Shape::Pointer(self.add(Shape::Free, id)),
            Expr::Alloc(Some(value)) => Shape::Pointer(self.expr(value)),
            Expr::AddressOf(place) => Shape::Pointer(self.place(place)),
            Expr::Deref(pointer) => {
                let target = self.add(Shape::Free, id);
                self.operand(pointer, Shape::Pointer(target), id, "`*`");
                return target;
            }
            Expr::Record(ref values) => {
                let mut fields = BTreeMap::new();
                for (name, value) in values {
                    fields.entry(name.clone()).or_insert(self.expr(*value));
                }
                Shape::Record { fields, is_open: false }
            }
            Expr::Field { record, ref name } => return self.field(id, record, name),
            Expr::Array(ref values) => {
                let element = self.add(Shape::Free, id);
                values.iter().for_each(|&value| self.alike(element, value, "an earlier element"));
                Shape::Array(element)
            }
            Expr::Repeat { count, element } => {
                self.int(count, id, "a size");
                Shape::Array(self.expr(element))
            }
            Expr::Index { array, index } => return self.index(id, array, index),
            Expr::Length(array) => {
                self.element(array, id, "`#`");
                Shape::Int
            }
            Expr::Call { callee, ref args } => return self.call(id, callee, args),
            Expr::Negate(operand) | Expr::Not(operand) => {
                self.int(operand, id, "its operator");
                Shape::Int
            }
            Expr::Binary { op: op @ (BinaryOp::Add | BinaryOp::Sub), left, right } => {
                let found = self.expr(left);
                let result = self.moved(left, found, id, op.symbol());
                self.int(right, id, "its operator");
                return result;
            }
            Expr::Binary { op: BinaryOp::Eq | BinaryOp::Ne, left, right } => {
                let expected = self.expr(left);
                self.alike(expected, right, "the other side");
                Shape::Int
            }
            Expr::Binary {
                op: op @ (BinaryOp::Lt | BinaryOp::Le | BinaryOp::Gt | BinaryOp::Ge),
                left,
                right,
            } if self.has_pointer_arithmetic => {
                let found = self.expr(left);
                let expected = self.moved(left, found, id, op.symbol());
                self.alike(expected, right, "the other side");
                Shape::Int
            }
            Expr::Binary { left, right, .. } => {
                [left, right].into_iter().for_each(|operand| self.int(operand, id, "its operator"));
                Shape::Int
            }
            Expr::Conditional { condition, then, otherwise } => {
                self.int(condition, condition, "a condition");
                let expected = self.expr(then);
                self.alike(expected, otherwise, "the other branch");
                return expected;
            }
            Expr::Broken(ref mentions) => {
                mentions.iter().for_each(|mention| _ = self.expr(mention.expr));
                Shape::Free
            }
        };
        self.add(shape, id)
    }

    fn builtin(&mut self, id: ExprId, builtin: Builtin, arg: Option<ExprId>) -> Type {
        let shape = match (builtin, arg) {
            (Builtin::Sink | Builtin::Sanitize, Some(value)) => return self.expr(value),
            (Builtin::Malloc, size) => {
                size.into_iter().for_each(|size| self.int(size, id, "a size"));
                Shape::Pointer(self.add(Shape::Free, id))
            }
            _ => Shape::Int,
        };
        self.add(shape, id)
    }

    fn mention(&mut self, function: &Name, shape: Shape, at: ExprId) -> Type {
        let is_call = shape != Shape::Free;
        let used_as = self.add(shape, at);
        self.uses.push(Use { function: function.clone(), used_as, is_call });
        self.use_places.push(at);
        used_as
    }

    fn call(&mut self, id: ExprId, callee: ExprId, args: &[ExprId]) -> Type {
        if let Some(builtin) = self.body.builtin(callee) {
            let result = self.builtin(id, builtin, args.first().copied());
            let signature = args.iter().map(|&arg| self.expr_types[index_of(arg)]).chain([result]);
            self.expr_types[index_of(callee)] =
                self.add(Shape::Function(signature.collect()), callee);
            return result;
        }
        let name = self.body.function(callee);
        let callee_type = name.is_none().then(|| self.expr(callee));
        let mut signature: SmallVec<_> = args.iter().map(|&arg| self.expr(arg)).collect();
        let result = self.add(Shape::Free, id);
        signature.push(result);
        let Some(callee_type) = callee_type else {
            let direct = name.map(|name| self.mention(name, Shape::Function(signature), id));
            self.expr_types[index_of(callee)] = direct.unwrap_or(result);
            return result;
        };
        let takes = match self.unifier.shape(callee_type) {
            Shape::Function(known) if known.len() == signature.len() && self.log.is_none() => {
                let known = known.clone();
                for ((&arg, &expected), found) in args.iter().zip(&known).zip(signature) {
                    self.unify(arg, expected, found, |expected, found| {
                        wrong_argument("the function", expected, found)
                    });
                }
                return known[args.len()];
            }
            Shape::Function(known) => Some(known.len() - 1),
            _ => None,
        };
        let expected = self.add(Shape::Function(signature), id);
        self.unify(callee, expected, callee_type, |expected, found| match takes {
            Some(takes) => wrong_arity("this function", found, takes, args.len()),
            None => format!("this has type {found}, but the call needs {expected}"),
        });
        result
    }

    fn field(&mut self, id: ExprId, record: ExprId, name: &Name) -> Type {
        let (found, field) = (self.expr(record), self.add(Shape::Free, id));
        let fields = BTreeMap::from([(name.clone(), field)]);
        let expected = self.add(Shape::Record { fields, is_open: true }, id);
        let at =
            if matches!(self.unifier.shape(found), Shape::Record { .. }) { id } else { record };
        self.unify(at, expected, found, |expected, found| {
            if at == id {
                format!("`.{name}` needs a record {expected}")
            } else {
                format!("this has type {found}, but `.{name}` needs a record {expected}")
            }
        });
        field
    }

    fn index(&mut self, id: ExprId, array: ExprId, index: ExprId) -> Type {
        let (found, element) = (self.expr(array), self.add(Shape::Free, id));
        let shape = if self.has_pointer_arithmetic { Shape::Indexable } else { Shape::Array };
        let (expected, note) = (self.add(shape(element), id), self.note_on_blocks(found));
        self.unify(array, expected, found, |expected, found| {
            format!("this has type {found}, but indexing needs {expected}{note}")
        });
        self.int(index, id, "an index");
        element
    }

    /// The type of an operand that is added to, taken from or ordered: `int`, or a pointer that can move.
    fn moved(&mut self, operand: ExprId, found: Type, by: ExprId, symbol: &str) -> Type {
        let shape = if self.has_pointer_arithmetic { Shape::Movable } else { Shape::Int };
        let (expected, note) = (self.add(shape, by), self.note_on_blocks(found));
        let fits = self.unify(operand, expected, found, |expected, found| {
            format!("this has type {found}, but `{symbol}` needs {expected}{note}")
        });
        if fits { expected } else { self.add(Shape::Free, by) }
    }

    fn note_on_blocks(&mut self, found: Type) -> &'static str {
        match self.unifier.shape(found) {
            Shape::Pointer(_) => "; pointer arithmetic needs a block from `malloc(n)`",
            _ => "",
        }
    }

    fn element(&mut self, array: ExprId, by: ExprId, user: &str) -> Type {
        let element = self.add(Shape::Free, by);
        self.operand(array, Shape::Array(element), by, user);
        element
    }

    fn int(&mut self, operand: ExprId, by: ExprId, user: &str) {
        self.operand(operand, Shape::Int, by, user);
    }

    /// The expression `by`, which is called `user` in a message, needs an operand of this shape.
    fn operand(&mut self, operand: ExprId, shape: Shape, by: ExprId, user: &str) {
        let found = self.expr(operand);
        if shape != Shape::Int || self.log.is_some() || *self.unifier.shape(found) != Shape::Int {
            let expected = self.add(shape, by);
            self.unify(operand, expected, found, |expected, found| {
                format!("this has type {found}, but {user} needs {expected}")
            });
        }
    }

    fn alike(&mut self, expected: Type, value: ExprId, other: &str) {
        let found = self.expr(value);
        self.unify(value, expected, found, |expected, found| {
            format!("this has type {found}, but {other} has type {expected}")
        });
    }

    fn add(&mut self, shape: Shape, origin: ExprId) -> Type {
        if let Some(log) = &mut self.log {
            log.entries.push(Logged::Added(log.shapes.len() as Type));
            log.shapes.push(shape.clone());
        }
        self.unifier.add(shape, Origin::Expr(origin))
    }

    /// Whether it succeeded.
    fn unify(
        &mut self,
        at: ExprId,
        expected: Type,
        found: Type,
        wording: impl FnOnce(&str, &str) -> String,
    ) -> bool {
        if let Some(log) = &mut self.log {
            log.entries.push(Logged::Equal(at, expected, found));
            return true;
        }
        let Err(clash) = self.unifier.unify(expected, found) else { return true };
        if !self.unifier.is_excused(&clash) {
            self.errors
                .push((at, Mismatch::new(&mut self.unifier, [expected, found], &clash, wording)));
            self.unifier.excuse(clash.expected, clash.found);
            self.unifier.excuse(clash.found, clash.expected);
        }
        false
    }
}
