//! The checker's alarms, and the code that it finds to be of no use.

use tip_checker::{Alarm, Place, Report};
use tip_db::checker::{plan, report, untidy};
use tip_domains::BitSet;
use tip_interp::witness::Target;
use tip_ir::ast::{Function, Stmt, StmtId};
use tip_ir::{NodeKind, index_of, with_room};

use super::{Checks, Code, Diagnostic, Related};
use crate::Snapshot;
use crate::locate::Located;

impl Snapshot {
    pub(super) fn add_verdicts(
        &self,
        function: Located,
        report: &Report,
        out: &mut Vec<Diagnostic>,
    ) -> Checks {
        out.extend(report.alarms.iter().map(|alarm| self.alarm(function, alarm)));
        if report.is_over_budget {
            let message = "the checker passed its budget, so a warning in this function may be a false one; a higher `effort` lets it try longer";
            out.push(Diagnostic::new(Code::Budget, function.name_span(), message));
        }
        self.checks_in(function, report)
    }

    pub(super) fn add_faded(
        &self,
        function: Located,
        report: &Report,
        is_whole: bool,
        out: &mut Vec<Diagnostic>,
    ) {
        if is_whole {
            add_unreachable(function, report, out);
            if plan(&self.db, self.db.source()).is_unused(function.key()) {
                let message = format!("`main` never uses `{}`", function.key());
                out.push(Diagnostic::new(Code::UnusedFunction, function.name_span(), message));
            }
        }
        if !function.body().has_errors() {
            self.add_untidy(function, out);
        }
    }

    /// A diagnostic that a comment allows is neither proved nor counted against the function.
    pub fn checks(&self, function: Located) -> Checks {
        self.checks_in(function, &report(&self.db, function.function))
    }

    fn checks_in(&self, function: Located, report: &Report) -> Checks {
        let is_shown = |alarm: &&Alarm| {
            !self.is_allowed(Code::of_fault(alarm.fault), function.expr_span(alarm.at))
        };
        let count = |is_certain| {
            report
                .alarms
                .iter()
                .filter(is_shown)
                .filter(|alarm| alarm.is_certain == is_certain)
                .count()
        };
        Checks { proved: report.proved, warnings: count(false), errors: count(true) }
    }

    fn alarm(&self, function: Located, alarm: &Alarm) -> Diagnostic {
        let related = alarm.trace.iter().map(|step| {
            let function = self.named(&step.function);
            let span = match step.place {
                Place::Expr(expr) => function.expr_span(expr),
                Place::Stmt(stmt) => function.head_span(stmt),
                Place::Decl(decl) => function.decl_span(decl),
            };
            Related { span, message: step.message.clone() }
        });
        Diagnostic {
            related: related.collect(),
            target: Some(Target {
                function: function.key().clone(),
                expr: alarm.at,
                fault: alarm.fault,
            }),
            ..Diagnostic::new(
                Code::of_fault(alarm.fault),
                function.expr_span(alarm.at),
                &alarm.message,
            )
            .certain_if(alarm.is_certain)
        }
    }

    fn add_untidy(&self, function: Located, out: &mut Vec<Diagnostic>) {
        let (untidy, ast) = (untidy(&self.db, function.function), function.ast());
        for &stmt in untidy.dead_stores.iter().take(self.max_faded) {
            let target =
                ast[stmt].target().map(|target| ast.quote_expr(target)).unwrap_or_default();
            out.push(Diagnostic::new(
                Code::DeadStore,
                function.stmt_span(stmt),
                format!("this value of `{target}` is never read"),
            ));
        }
        for &decl in &untidy.unused_variables {
            out.push(Diagnostic::new(
                Code::UnusedVariable,
                function.decl_span(decl),
                format!("`{}` is never read", ast[decl]),
            ));
        }
    }
}

/// One diagnostic for each run of unreachable statements.
fn add_unreachable(function: Located, report: &Report, out: &mut Vec<Diagnostic>) {
    if report.unreachable.is_empty() {
        return;
    }
    let (ast, nodes) = (function.ast(), &function.cfg().nodes);
    // A `for` whose body always returns never steps, but is reached.
    let is_first_node = |node: &&tip_ir::Node| {
        let is_loop = node
            .stmt
            .is_some_and(|stmt| matches!(ast[stmt], Stmt::ForRange { .. } | Stmt::ForEach { .. }));
        !is_loop || node.kind == NodeKind::LoopStart
    };
    let dead = report
        .unreachable
        .iter()
        .map(|&node| &nodes[node])
        .filter(is_first_node)
        .filter_map(|node| node.stmt);
    let mut runs = Vec::new();
    find_runs(ast, &dead.map(index_of).collect(), &ast.body, &mut runs);
    let span = |(first, last)| function.stmt_span(first).to(function.stmt_span(last));
    out.extend(
        runs.into_iter()
            .map(|run| Diagnostic::new(Code::Unreachable, span(run), "no run gets here")),
    );
}

fn find_runs(ast: &Function, dead: &BitSet, stmts: &[StmtId], runs: &mut Vec<(StmtId, StmtId)>) {
    for &stmt in stmts {
        if dead.contains(index_of(stmt)) {
            // Nothing jumps into the middle of a block.
            return runs.push((stmt, stmts[stmts.len() - 1]));
        }
        match &ast[stmt] {
            Stmt::Block(inner) => with_room(|| find_runs(ast, dead, inner, runs)),
            other => other
                .children()
                .for_each(|child| with_room(|| find_runs(ast, dead, &[child], runs))),
        }
    }
}
