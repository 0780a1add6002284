//! Type inference.
//!
//! Each function is solved alone, and only its interface goes to the solver for the whole program.
//! So an edit that tells nothing new of a parameter, a result or a call stops at its own function.
//! The types inside a function are kept only where an error or a hover needs them.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use tip_analyses::{Facts, Shown};
use tip_ir::ast::{Expr, StmtId};
use tip_ir::{Body, Dialect, Name};
use tip_syntax::ParseOptions;
use tip_types::{Inferred, Interface, Solution};

pub use tip_types::{Origin, TypeError, TypePlace};

use crate::digest::{digest, interfaces};
use crate::syntax::{body, function_named, functions, has_pointer_arithmetic, with_variables};
use crate::{Db, Function, Source};

#[salsa::tracked(returns(ref), no_eq)]
fn inferred<'db>(db: &'db dyn Db, function: Function<'db>) -> Inferred {
    tip_types::infer(body(db, function), has_pointer_arithmetic(db, Source::get(db)))
}

#[salsa::tracked(returns(ref), no_eq)]
fn solve_types(db: &dyn Db, source: Source) -> Solution {
    solve(db, source, interfaces(db, source).iter().map(Arc::as_ref))
}

fn solve<'db>(
    db: &'db dyn Db,
    source: Source,
    interfaces: impl Iterator<Item = &'db Interface>,
) -> Solution {
    let keys = functions(db, source).iter().map(|function| function.key(db));
    let all: Vec<_> = keys.zip(interfaces).collect();
    Solution::solve(&all, &|| db.unwind_if_revision_cancelled())
}

fn named<'db>(db: &'db dyn Db, key: &Name) -> Function<'db> {
    function_named(db, key).expect("the solver knows only the program's functions")
}

/// Those of the whole program, sorted by function.
#[salsa::tracked(returns(deref))]
pub fn type_errors(db: &dyn Db, source: Source) -> Vec<TypeError> {
    solve_types(db, source).errors(|key| inferred(db, named(db, key)))
}

/// Where `poly` types grew past their budget.
pub fn first_unchecked(db: &dyn Db) -> Option<&Name> {
    solve_types(db, Source::get(db)).unchecked.as_ref()
}

/// For [`Origin::Header`], the function's own type.
pub fn type_of(db: &dyn Db, function: Function, origin: Origin) -> String {
    solve_types(db, Source::get(db)).type_of(function.key(db), inferred(db, function), origin)
}

/// The type of each function `f` and variable `f.x`.
pub fn type_facts(db: &dyn Db) -> Facts {
    let all = functions(db, Source::get(db)).iter();
    all.flat_map(|&function| function_type_facts(db, function)).collect()
}

/// One function's part of [`type_facts`].
pub fn function_type_facts(db: &dyn Db, function: Function) -> Facts {
    let facts = solve_types(db, Source::get(db)).facts(function.key(db), inferred(db, function));
    facts.into_iter().map(|(name, text)| (name, Shown::Value(text))).collect()
}

/// The function with `*p.f` read the other way, which is all that a dialect can change about types.
/// `None` without a field.
#[salsa::tracked(returns(ref))]
fn other_body<'db>(db: &'db dyn Db, function: Function<'db>) -> Option<Arc<Body>> {
    let own = body(db, function);
    own.ast.exprs.values().any(|expr| matches!(expr, Expr::Field { .. })).then(|| {
        let dialect = if own.dialect.star_binds_first() { Dialect::Microc } else { Dialect::Tip };
        let is_function = |name: &str| function_named(db, name).is_some();
        let options = ParseOptions::new(dialect, is_function);
        let parsed = tip_syntax::parse(function.text(db), function.is_implicit(db), &options);
        Arc::new(tip_ir::resolve(with_variables(db, parsed).function, dialect, is_function))
    })
}

#[salsa::tracked(returns(ref), no_eq)]
fn other_inferred<'db>(db: &'db dyn Db, function: Function<'db>) -> Option<Inferred> {
    let moves = has_pointer_arithmetic(db, Source::get(db));
    other_body(db, function).as_ref().map(|body| tip_types::infer(body, moves))
}

#[salsa::tracked(returns(ref))]
fn other_interface<'db>(db: &'db dyn Db, function: Function<'db>) -> Interface {
    match other_inferred(db, function) {
        Some(other) => other.interface().clone(),
        None => Interface::clone(digest(db, function).interface()),
    }
}

#[salsa::tracked(returns(ref), no_eq)]
fn solve_other_dialect(db: &dyn Db, source: Source) -> Solution {
    solve(db, source, functions(db, source).iter().map(|&function| other_interface(db, function)))
}

#[salsa::tracked(returns(copy))]
fn uses_fields(db: &dyn Db, source: Source) -> bool {
    functions(db, source).iter().any(|&function| other_body(db, function).is_some())
}

/// For each of the [`type_errors`], whether it goes away if `*p.f` is read the other way, and does not just move.
#[salsa::tracked(returns(deref))]
pub fn fits_other_dialect(db: &dyn Db, source: Source) -> Vec<bool> {
    let errors = type_errors(db, source);
    if errors.is_empty() || !uses_fields(db, source) {
        return vec![false; errors.len()];
    }
    let others = solve_other_dialect(db, source).errors(|key| {
        let function = named(db, key);
        other_inferred(db, function).as_ref().unwrap_or_else(|| inferred(db, function))
    });
    let either_body =
        |function| other_body(db, function).as_ref().unwrap_or_else(|| body(db, function));
    let remaining: FxHashSet<_> = statements(db, &others, either_body).into_iter().collect();
    let own = statements(db, errors, |function| body(db, function));
    own.iter().map(|place| others.len() < errors.len() && !remaining.contains(place)).collect()
}

/// The statement of each error. The dialects number statements alike, but not expressions.
fn statements<'a, 'db>(
    db: &'db dyn Db,
    errors: &'a [TypeError],
    body: impl Fn(Function<'db>) -> &'db Arc<Body>,
) -> Vec<(&'a Name, Option<StmtId>)> {
    let mut found = Vec::new();
    for errors in errors.chunk_by(|one, other| one.place.function == other.place.function) {
        let key = &errors[0].place.function;
        let ast = &body(named(db, key)).ast;
        let mut owners = vec![None; ast.exprs.len()];
        for (id, stmt) in ast.stmts.iter() {
            stmt.expressions().for_each(|expr| owners[tip_ir::index_of(expr)] = Some(id));
        }
        for (id, expr) in ast.exprs.iter().rev() {
            let owner = owners[tip_ir::index_of(id)];
            expr.for_each_operand(|operand| owners[tip_ir::index_of(operand)] = owner);
        }
        found.extend(errors.iter().map(|error| match error.place.node {
            Origin::Expr(expr) => (key, owners[tip_ir::index_of(expr)]),
            Origin::Decl(_) | Origin::Header => (key, None),
        }));
    }
    found
}
