//! Lowers a body to its control-flow graph. `builder` lays out blocks, and the other modules
//! each translate one kind of syntax.

mod builder;
mod expr;
mod place;
mod stmt;

use la_arena::ArenaMap;
use tip_syntax::ast::{Expr, ExprId, Function};

use self::builder::{Builder, Edges};
use crate::{Body, Cfg, Instr, NameError, NodeKind, VarKind};

pub fn lower(body: &Body) -> Cfg {
    let ast = &*body.ast;
    let mut out = Builder::with_capacity(ast.stmts.len(), ast.exprs.len());
    for (decl, name) in ast.decls.iter() {
        let is_repeated = |error: &NameError| matches!(error, NameError::DuplicateVariable { second, .. } if *second == decl);
        let kind = match () {
            _ if body.errors.iter().any(is_repeated) => VarKind::Scratch,
            _ if ast.params.last().is_some_and(|&last| decl <= last) => VarKind::Param,
            _ => VarKind::Local,
        };
        out.declare(kind, name.clone());
    }
    let result = out.temporary(VarKind::Result);
    let mut lowering =
        Lowering { body, ast, out, result, returns: Edges::new(), calls: calls_inside(ast) };
    lowering.mark_addresses_taken();
    lowering.entry();
    ast.body.iter().for_each(|&stmt| lowering.stmt(stmt));
    let Lowering { mut out, returns, .. } = lowering;
    let may_lack_return = out.is_reachable();
    out.also_from(returns);
    out.begin_node(NodeKind::Exit, None);
    out.finish(
        ast.params.iter().map(|&param| Cfg::var_of(param)).collect(),
        result,
        may_lack_return,
    )
}

struct Lowering<'a> {
    body: &'a Body,
    ast: &'a Function,
    out: Builder,
    result: crate::VarId,
    /// The edges to the exit.
    returns: Edges,
    /// Whether each expression has a call in it, which may change what an earlier operand read.
    calls: ArenaMap<ExprId, bool>,
}

impl Lowering<'_> {
    fn entry(&mut self) {
        self.out.begin_node(NodeKind::Entry, None);
        for var in self.ast.decls.iter().map(|(decl, _)| Cfg::var_of(decl)) {
            if self.out.var(var).kind == VarKind::Local {
                self.out.emit(Instr::Declare(var));
            }
        }
        // A function that ends without `return` gives 0.
        let zero = self.out.int(0);
        self.out.assign(self.result, zero);
    }

    fn mark_addresses_taken(&mut self) {
        for expr in self.ast.exprs.values() {
            if let Expr::AddressOf(place) = *expr
                && let Some(decl) = self.body.variable(self.owner_of_fields(place))
            {
                self.out.mark_address_taken(Cfg::var_of(decl));
            }
        }
    }
}

fn calls_inside(ast: &Function) -> ArenaMap<ExprId, bool> {
    let mut calls = ArenaMap::with_capacity(ast.exprs.len());
    for (id, expr) in ast.exprs.iter() {
        let mut has_call = matches!(expr, Expr::Call { .. } | Expr::Broken(_));
        expr.for_each_operand(|operand| has_call |= calls[operand]);
        calls.insert(id, has_call);
    }
    calls
}
