//! The pointer analyses.
//!
//! Constraints are made per function and hold nothing of integers, so most edits stop there. The
//! solver takes the whole program. Its result is read back per function, so that a new solution
//! reruns only the analyses whose own aliases changed, and a function that has nothing to ask
//! does not depend on it at all.

use std::sync::Arc;

use tip_analyses::Pointers;
use tip_analyses::pointers::{self, Aliases, Cell, Constraints, Detail, Root, Solution, System};
use tip_ir::VarId;

use crate::syntax::{cfg, function_named, functions, has_pointer_arithmetic};
use crate::{Db, Function, Source};

#[salsa::tracked(returns(ref))]
fn pointer_constraints<'db>(db: &'db dyn Db, function: Function<'db>) -> Arc<Constraints> {
    let moves = has_pointer_arithmetic(db, Source::get(db));
    Arc::new(Constraints::of(cfg(db, function), moves, Detail::Minimal))
}

#[salsa::tracked(returns(ref), no_eq)]
fn pointer_system(db: &dyn Db, source: Source) -> Arc<System> {
    let named = |&function: &Function| {
        (function.key(db).clone(), pointer_constraints(db, function).clone())
    };
    let all = functions(db, source).iter().map(named).collect();
    Arc::new(System::new(all, has_pointer_arithmetic(db, source), Detail::Minimal))
}

#[salsa::tracked(returns(ref), no_eq)]
fn solve_pointers(db: &dyn Db, source: Source, choice: Pointers) -> Arc<Solution> {
    let poll = || db.unwind_if_revision_cancelled();
    Arc::new(Solution::solve(pointer_system(db, source), choice, &poll))
}

pub fn solution(db: &dyn Db, choice: Pointers) -> &Arc<Solution> {
    solve_pointers(db, Source::get(db), choice)
}

/// The functions that it may call, sorted by key. A direct call counts even with the wrong number of arguments.
#[salsa::tracked(returns(deref))]
pub fn callees<'db>(db: &'db dyn Db, function: Function<'db>) -> Vec<Function<'db>> {
    let cfg = cfg(db, function);
    let mut names: Vec<_> = pointers::direct_callees(cfg).cloned().collect();
    if pointers::has_indirect_calls(cfg) {
        names.extend(solution(db, Source::get(db).pointers(db)).callees(function.key(db), cfg));
    }
    names.sort_unstable();
    names.dedup();
    names.iter().filter_map(|name| function_named(db, name)).collect()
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
