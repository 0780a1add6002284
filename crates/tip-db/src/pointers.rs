//! The pointer analyses.
//!
//! Constraints are made per function and hold nothing of integers, so most edits stop there. The
//! solver takes the whole program. Its result is read back per function, so that a new solution
//! reruns only the analyses whose own aliases changed, and a function that has nothing to ask
//! does not depend on it at all.

use std::sync::Arc;

use tip_analyses::pointers::{
    Aliases, Cell, Constraints, Detail, Kind, Method, Root, Solution, System,
};
use tip_analyses::{Facts, GraphTrace, Labels, Options, Pointers};
use tip_ir::VarId;

use crate::digest::pointer_constraints;
use crate::syntax::{body, cfg, function_named, functions, has_pointer_arithmetic};
use crate::{Db, Function, Source};

/// These change with most edits, so only contexts and traces read them.
#[salsa::tracked(returns(ref))]
fn full_pointer_constraints<'db>(db: &'db dyn Db, function: Function<'db>) -> Arc<Constraints> {
    let moves = has_pointer_arithmetic(db, Source::get(db));
    Arc::new(Constraints::of(cfg(db, function), moves, Detail::Full))
}

#[salsa::tracked(returns(ref), no_eq)]
fn pointer_system(db: &dyn Db, source: Source, detail: Detail) -> Arc<System> {
    let all = functions(db, source).iter();
    let constraints: Vec<_> = match detail {
        Detail::Minimal => pointer_constraints(db, source).iter().cloned().collect(),
        Detail::Book => {
            let moves = has_pointer_arithmetic(db, source);
            all.clone().map(|&it| Arc::new(Constraints::of(cfg(db, it), moves, detail))).collect()
        }
        Detail::Full => all.clone().map(|&it| full_pointer_constraints(db, it).clone()).collect(),
    };
    let all = all.map(|function| function.key(db).clone()).zip(constraints).collect();
    Arc::new(System::new(all, has_pointer_arithmetic(db, source), detail))
}

#[salsa::tracked(returns(ref), no_eq)]
fn solve_pointers(db: &dyn Db, source: Source, method: Method) -> Arc<Solution> {
    let poll = || db.unwind_if_revision_cancelled();
    Arc::new(method.solve(pointer_system(db, source, method.detail()), &poll))
}

pub fn solution(db: &dyn Db, choice: Pointers) -> &Arc<Solution> {
    solve_pointers(db, Source::get(db), Method::Plain(choice))
}

/// The facts of the whole program, and a notice if a budget ran out.
pub fn pointer_facts(
    db: &dyn Db,
    kind: Kind,
    options: Options,
    labels: &dyn Labels,
) -> (Facts, Option<String>) {
    let source = Source::get(db);
    let solution = solve_pointers(db, source, Method::of(kind, options));
    let all =
        functions(db, source).iter().map(|&function| (function.key(db), &**cfg(db, function)));
    (solution.facts(kind, all, labels), solution.notice.clone())
}

/// Says so if the analysis passed its budget.
pub fn notice(db: &dyn Db, kind: Kind, options: Options) -> Option<String> {
    solve_pointers(db, Source::get(db), Method::of(kind, options)).notice.clone()
}

/// The facts about one function, its variables and its allocations.
pub fn function_facts(
    db: &dyn Db,
    function: Function,
    kind: Kind,
    options: Options,
    labels: &dyn Labels,
) -> Facts {
    let solution = solve_pointers(db, Source::get(db), Method::of(kind, options));
    solution.facts(kind, [(function.key(db), &**cfg(db, function))], labels)
}

/// What the function's variables point to in each context, if it has several.
pub fn facts_by_context(
    db: &dyn Db,
    function: Function,
    options: Options,
    labels: &dyn Labels,
) -> Vec<(String, Facts)> {
    solve_pointers(db, Source::get(db), Method::of(Kind::Andersen, options))
        .facts_by_context(function.key(db), labels)
}

/// The constraints and the first steps of the solver behind an analysis. It solves anew, as only a lecture asks.
pub fn pointer_trace(db: &dyn Db, kind: Kind, options: Options, labels: &dyn Labels) -> GraphTrace {
    let (source, method) = (Source::get(db), Method::of(kind, options));
    let bodies: Vec<_> = functions(db, source).iter().map(|&it| &**body(db, it)).collect();
    let system = pointer_system(db, source, method.detail_to_derive());
    method.derive(kind, system, &bodies, labels, &|| db.unwind_if_revision_cancelled())
}

#[salsa::tracked(returns(copy))]
fn arity<'db>(db: &'db dyn Db, function: Function<'db>) -> usize {
    cfg(db, function).params.len()
}

#[salsa::tracked(returns(ref))]
pub fn aliases<'db>(db: &'db dyn Db, function: Function<'db>, choice: Pointers) -> Arc<Aliases> {
    let cfg = cfg(db, function);
    let simple = Aliases::without_solution(cfg, |name| Some(arity(db, function_named(db, name)?)));
    Arc::new(simple.unwrap_or_else(|| solution(db, choice).aliases(function.key(db), cfg)))
}

/// At most `most` of the cells that a declared variable may point to, and how many there are in all.
pub fn points_to(
    db: &dyn Db,
    function: Function,
    var: VarId,
    choice: Pointers,
    most: usize,
) -> (Vec<Cell>, usize) {
    let name = cfg(db, function)[var].name.clone();
    let variable = Root::Variable { function: function.key(db).clone(), name };
    solution(db, choice).some_targets(&variable.into(), most)
}
