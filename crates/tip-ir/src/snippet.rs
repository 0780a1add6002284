//! Gives variables to a snippet, as on a slide, that has neither a function nor a `var`.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use tip_syntax::Parsed;
use tip_syntax::ast::{Expr, ExprId, Function, Stmt};

use crate::{Builtin, index_of};

/// Declares each name at its first use. One that is read first is a parameter.
/// `parsed` must be the only function of its file. Unless it is such a snippet, it stays as it is.
pub fn declare_by_use(parsed: &mut Parsed) {
    let has_var = parsed.function.stmts.values().any(|stmt| matches!(stmt, Stmt::Var(_)));
    if !parsed.function.is_implicit || has_var {
        return;
    }
    let (ast, map) = (Arc::make_mut(&mut parsed.function), Arc::make_mut(&mut parsed.map));
    let mut uses = first_uses(ast);
    uses.sort_by_key(|&(expr, role)| (role != Role::Read, expr));
    for (expr, role) in uses {
        let Expr::Name(name) = ast[expr].clone() else { continue };
        let decl = ast.decls.alloc(name);
        map.decls.insert(decl, map.exprs[expr]);
        ast.params.extend((role == Role::Read).then_some(decl));
    }
    ast.declares_by_use = true;
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Read,
    /// It is assigned to once this expression, the last of its statement, has been evaluated.
    SetAfter(ExprId),
    AddressTaken,
    /// A callee is meant to be a function, and a name in unreadable text may be half typed.
    Unclear,
}

fn first_uses(ast: &Function) -> Vec<(ExprId, Role)> {
    let mut roles = vec![Role::Read; ast.exprs.len()];
    for stmt in ast.stmts.values().filter(|stmt| !matches!(stmt, Stmt::Update { .. })) {
        if let (Some(target), Some(last)) = (stmt.target(), stmt.expressions().last()) {
            roles[index_of(target)] = Role::SetAfter(last);
        }
    }
    for (id, expr) in ast.exprs.iter().rev() {
        let role = match *expr {
            Expr::Call { callee, .. } => {
                roles[index_of(callee)] = Role::Unclear;
                continue;
            }
            Expr::AddressOf(_) if roles[index_of(id)] != Role::Unclear => Role::AddressTaken,
            Expr::AddressOf(_) | Expr::Broken(_) => Role::Unclear,
            _ => continue,
        };
        expr.for_each_operand(|operand| roles[index_of(operand)] = role);
    }
    let variable = |(id, _)| {
        let (Expr::Name(name), role) = (&ast.exprs[id], roles[index_of(id)]) else { return None };
        let is_builtin = Builtin::named(name).is_some_and(Builtin::is_value);
        (role != Role::Unclear && !is_builtin).then_some((name, id, role))
    };
    // Expressions are numbered in the order in which they are evaluated.
    let mut uses: Vec<_> = ast.exprs.iter().filter_map(variable).collect();
    uses.sort_by_key(|&(_, id, role)| match role {
        Role::SetAfter(last) => (last, true),
        _ => (id, false),
    });
    let mut seen = FxHashSet::default();
    uses.into_iter()
        .filter(|(name, ..)| seen.insert(*name))
        .map(|(_, id, role)| (id, role))
        .collect()
}
