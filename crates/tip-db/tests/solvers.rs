//! The two solvers that take the whole program run only when they must.

use tip_analyses::Pointers;
use tip_db::syntax::{function_named, functions};
use tip_db::{Database, checker, pointers, types};
use tip_ir::Dialect;

const PROGRAM: &str = "
plain(n) { return n + 1; }
work(p, f) { var i, t, q; i = 0; t = 4; q = p; /* here */ *q = f(t); return i; }
main() { var x; x = plain(1); return work(&x, plain); }";

fn ask_everything(db: &Database) {
    assert_eq!(types::type_errors(db, db.source()), []);
    checker::plan(db, db.source());
    for &function in functions(db, db.source()) {
        pointers::aliases(db, function, Pointers::Andersen);
    }
}

/// Whether the pointer solver and the type solver ran.
fn solvers_after(edited: String) -> (bool, bool) {
    let mut db = Database::new(PROGRAM.into(), Dialect::Tip);
    ask_everything(&db);
    db.set_text(edited);
    ask_everything(&db);
    (db.recomputed().pointer_solver, db.recomputed().type_solver)
}

#[test]
fn integer_edits_run_neither_solver() {
    assert_eq!(solvers_after(PROGRAM.replace('4', "5")), (false, false));
    for added in ["i = i + 1;", "var k;", "t = 5;", "output t;", "q = p;"] {
        assert_eq!(solvers_after(PROGRAM.replace("/* here */", added)), (false, false), "{added}");
    }
}

#[test]
fn each_solver_runs_when_its_constraints_change() {
    assert_eq!(solvers_after(PROGRAM.replace("/* here */", "p = q;")), (true, false));
    assert_eq!(solvers_after(PROGRAM.replace("/* here */", "plain(2);")), (false, true));
}

#[test]
fn direct_calls_need_no_solver() {
    for (text, is_direct) in [(PROGRAM.replace("f(t)", "plain(t)"), true), (PROGRAM.into(), false)]
    {
        let db = Database::new(text, Dialect::Tip);
        pointers::aliases(&db, function_named(&db, "plain").unwrap(), Pointers::Andersen);
        assert!(!db.recomputed().pointer_solver);
        let plan = checker::plan(&db, db.source());
        assert!(plan.callees("main").map(|name| &**name).eq(["plain", "work"]));
        assert!(plan.callees("work").map(|name| &**name).eq(["plain"]));
        assert_eq!(db.recomputed().pointer_solver, !is_direct);
    }
}

#[test]
fn only_an_error_of_dialect_fits_the_other() {
    let text = "main() { var r; r = {p: alloc 1}; output null; return *r.p; }";
    let db = Database::new(text.into(), Dialect::Tip);
    assert_eq!(types::fits_other_dialect(&db, db.source()), [false, true]);
}
