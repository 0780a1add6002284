//! The analyses of the course rerun only where they must, and then give what a fresh start does.

use tip_analyses::{ANALYSES, Analysis, Context, Kind, Labels, Options, Shown, Side};
use tip_db::Database;
use tip_db::course::{self, FindingCode};
use tip_db::syntax::{cfg, function_named, functions};
use tip_ir::ast::{ExprId, StmtId};
use tip_ir::{Dialect, Name, SiteId, id_at, index_of};

const PROGRAM: &str = "
bump(p) { *p = *p + 1; return 0; }
count(n) { var i; i = 0; while (i < 3) { n = n + 2; i = i + 1; } return n; }
main() { var x; x = 7; bump(&x); return count(x); }";

/// Ids in place of lines.
struct Ids;

impl Labels for Ids {
    fn site(&self, function: &Name, site: SiteId) -> String {
        format!("{function}#{site}")
    }

    fn line_of_stmt(&self, _: &Name, stmt: StmtId) -> usize {
        index_of(stmt)
    }

    fn line_of_expr(&self, _: &Name, expr: ExprId) -> usize {
        index_of(expr)
    }

    fn line_of_header(&self, _: &Name) -> usize {
        0
    }
}

fn states(db: &Database, analysis: &'static Analysis, options: Options) -> Vec<Shown> {
    let of_function = |&function| {
        let flow = course::flow(db, function, analysis, options);
        (0..cfg(db, function).nodes.len()).map(|node| flow.state(node, Side::After, None, &Ids))
    };
    functions(db, db.source()).iter().flat_map(of_function).collect()
}

/// The functions whose dataflow runs again after the edit.
fn rerun(analysis: &'static Analysis, options: Options, edited: String) -> Vec<Name> {
    let mut db = Database::new(PROGRAM.into(), Dialect::Tip);
    states(&db, analysis, options);
    db.set_text(edited.clone());
    let fresh = Database::new(edited, Dialect::Tip);
    assert_eq!(states(&db, analysis, options), states(&fresh, analysis, options));
    db.recomputed().dataflow.into_iter().collect()
}

#[test]
fn an_edit_reruns_one_function_where_the_options_allow() {
    let with_contexts = Options { context: Some(Context::Call(1)), ..Options::default() };
    for (analysis, options) in
        ANALYSES.iter().flat_map(|it| [(it, Options::default()), (it, with_contexts)])
    {
        let Kind::Flow(flow) = analysis.kind else { continue };
        assert_eq!(rerun(analysis, options, PROGRAM.replace("; ", "; // spaced\n")), [""; 0]);
        let expected: &[&str] =
            if flow.is_local(&options) { &["count"] } else { &["bump", "count", "main"] };
        assert_eq!(
            rerun(analysis, options, PROGRAM.replace('3', "4")),
            expected,
            "{}",
            analysis.name
        );
    }
}

#[test]
fn findings_cost_nothing_until_the_program_has_a_file_or_a_sink() {
    let mut db = Database::new(PROGRAM.into(), Dialect::Tip);
    assert_eq!(course::findings(&db, db.source(), false, true), []);
    assert!(!db.recomputed().pointer_solver);
    db.set_text(PROGRAM.replace("x = 7;", "x = source(); close(); sink(count(x));"));
    let codes: Vec<_> =
        course::findings(&db, db.source(), false, true).iter().map(|it| it.code).collect();
    assert_eq!(codes, [FindingCode::FileState, FindingCode::TaintedSink]);
}

#[test]
fn the_concrete_points_lie_in_the_shape() {
    let db = Database::new(PROGRAM.into(), Dialect::Tip);
    let (count, body, [n, i]) = (function_named(&db, "count").unwrap(), 4, [id_at(0), id_at(1)]);
    let points = course::points(&db, count, body, Side::Before, i, n);
    assert_eq!(points, [(0, 8), (1, 10), (2, 12)].map(|(i, n): (i64, i64)| (i.into(), n.into())));
    let options = Options { branches: true, ..Options::default() };
    let shape = course::shape(
        &db,
        count,
        body,
        Side::Before,
        i,
        n,
        Analysis::named("octagon").unwrap(),
        options,
    );
    let texts: Vec<_> =
        shape.unwrap().iter().map(|it| it.display(|&axis| ["i", "n"][axis].into())).collect();
    assert_eq!(texts, ["i >= 0", "i <= 2"]);
}
