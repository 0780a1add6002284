//! Name resolution, and the errors that it finds.

use std::sync::Arc;

use la_arena::ArenaMap;
use rustc_hash::{FxHashMap, FxHashSet};
use tip_syntax::Dialect;
use tip_syntax::ast::{DeclId, Expr, ExprId, Function, Stmt, StmtId};

use crate::{Binding, Body, Builtin, with_room};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameError {
    Undeclared(ExprId),
    DuplicateVariable {
        first: DeclId,
        second: DeclId,
    },
    VariableNamedAsFunction(DeclId),
    /// The field at this index of a record literal repeats an earlier one.
    DuplicateField(ExprId, usize),
    /// The target of an assignment is no place.
    NotAssignable(ExprId),
    /// The operand of `&` is no place.
    NoAddress(ExprId),
    /// A built-in function is used as a value, or called with the wrong number of arguments.
    MisusedBuiltin(ExprId, Builtin),
}

pub fn resolve(ast: Arc<Function>, dialect: Dialect, is_function: impl Fn(&str) -> bool) -> Body {
    let bindings = ArenaMap::with_capacity(ast.exprs.len());
    let body = Body { ast: ast.clone(), dialect, errors: Vec::new(), bindings };
    let mut resolver =
        Resolver { ast: &ast, is_function: &is_function, scope: FxHashMap::default(), body };
    let at_entry = if ast.declares_by_use { ast.decls.len() } else { ast.params.len() };
    ast.decls.iter().take(at_entry).for_each(|(decl, _)| resolver.declare(decl));
    ast.body.iter().for_each(|&stmt| resolver.stmt(stmt));
    resolver.body
}

struct Resolver<'a> {
    ast: &'a Function,
    is_function: &'a dyn Fn(&str) -> bool,
    /// A variable is in scope from its `var` to the end of the function, so nothing is ever removed.
    scope: FxHashMap<&'a str, DeclId>,
    body: Body,
}

impl Resolver<'_> {
    fn declare(&mut self, decl: DeclId) {
        let name = &self.ast[decl];
        let first = *self.scope.entry(name).or_insert(decl);
        if first != decl {
            self.body.errors.push(NameError::DuplicateVariable { first, second: decl });
        } else if (self.is_function)(name) {
            self.body.errors.push(NameError::VariableNamedAsFunction(decl));
        }
    }

    fn stmt(&mut self, id: StmtId) {
        let stmt = &self.ast[id];
        match stmt {
            Stmt::Var(decls) => decls.iter().for_each(|&decl| self.declare(decl)),
            Stmt::Broken { .. } => {
                self.quietly(|resolver| stmt.expressions().for_each(|expr| resolver.expr(expr)))
            }
            _ => {
                stmt.expressions().for_each(|expr| self.expr(expr));
                let misused = stmt.target().filter(|&target| !self.is_place(target));
                self.body.errors.extend(misused.map(NameError::NotAssignable));
            }
        }
        stmt.children().for_each(|child| with_room(|| self.stmt(child)));
    }

    /// Names in unreadable text may be half typed, and the syntax error is enough.
    fn quietly(&mut self, resolve: impl FnOnce(&mut Self)) {
        let known = self.body.errors.len();
        resolve(self);
        self.body.errors.truncate(known);
    }

    fn expr(&mut self, id: ExprId) {
        with_room(|| self.names_in(id));
    }

    fn names_in(&mut self, id: ExprId) {
        match &self.ast[id] {
            Expr::Name(name) => self.name(id, name, None),
            Expr::Call { callee, args } => {
                match &self.ast[*callee] {
                    Expr::Name(name) => self.name(*callee, name, Some(args.len())),
                    _ => self.expr(*callee),
                }
                args.iter().for_each(|&arg| self.expr(arg));
            }
            Expr::AddressOf(place) => {
                self.expr(*place);
                self.body
                    .errors
                    .extend((!self.is_place(*place)).then_some(NameError::NoAddress(*place)));
            }
            Expr::Record(fields) => {
                let mut seen = FxHashSet::default();
                for (index, (name, value)) in fields.iter().enumerate() {
                    self.body.errors.extend(
                        (!seen.insert(name)).then_some(NameError::DuplicateField(id, index)),
                    );
                    self.expr(*value);
                }
            }
            broken @ Expr::Broken(_) => {
                self.quietly(|resolver| broken.for_each_operand(|name| resolver.expr(name)))
            }
            other => other.for_each_operand(|operand| self.expr(operand)),
        }
    }

    /// `arguments` is their number, if the name is called.
    fn name(&mut self, id: ExprId, name: &str, arguments: Option<usize>) {
        let binding = match (self.scope.get(name), Builtin::named(name)) {
            (Some(&decl), _) => Ok(Binding::Variable(decl)),
            _ if (self.is_function)(name) => Ok(Binding::Function),
            (_, Some(builtin))
                if arguments == builtin.arity() || arguments.is_none() && builtin.is_value() =>
            {
                Ok(Binding::Builtin(builtin))
            }
            (_, Some(builtin)) => Err(NameError::MisusedBuiltin(id, builtin)),
            (_, None) => Err(NameError::Undeclared(id)),
        };
        self.body.errors.extend(binding.err());
        self.body.bindings.insert(id, binding.unwrap_or(Binding::Unknown));
    }

    fn is_place(&self, id: ExprId) -> bool {
        match self.ast[id] {
            Expr::Name(_) => {
                matches!(self.body.binding(id), Some(Binding::Variable(_) | Binding::Unknown))
            }
            Expr::Deref(_) | Expr::Index { .. } | Expr::Field { .. } => true,
            _ => false,
        }
    }
}
