//! The hints of a flow-insensitive analysis.

use rustc_hash::FxHashMap;
use tip_analyses::{Kind, Shown};
use tip_ir::ast::{DeclId, Stmt};
use tip_ir::{NodeId, NodeKind};

use crate::Snapshot;
use crate::locate::Located;
use crate::settings::HintDetail;
use crate::text::entry;

impl Snapshot {
    /// A fact holds everywhere, so it stands where its subject is declared or set.
    pub(super) fn facts_at(
        &self,
        function: Located,
        node: NodeId,
        facts: &FxHashMap<String, Shown>,
    ) -> Vec<String> {
        let (ast, body, node) = (function.ast(), function.body(), &function.cfg().nodes[node]);
        let kind = self.settings.analysis.kind;
        let variable =
            |decl: DeclId| (format!("{}.{}", function.key(), ast[decl]), ast[decl].to_string());
        let subjects: Vec<(String, String)> = match (kind, node.stmt.map(|stmt| &ast[stmt])) {
            (Kind::DefUse, Some(stmt)) => {
                let (mut pending, mut uses) = (stmt.expressions().collect::<Vec<_>>(), Vec::new());
                while let Some(expr) = pending.pop() {
                    ast[expr].for_each_operand(|operand| pending.push(operand));
                    let Some(decl) = body.variable(expr) else { continue };
                    let subject = (
                        format!("{}@{}", ast[decl], self.line_number(function.expr_span(expr))),
                        ast[decl].to_string(),
                    );
                    uses.extend((!uses.contains(&subject)).then_some(subject));
                }
                uses.into_iter().rev().collect()
            }
            (_, None) if node.kind == NodeKind::Entry => {
                let own = (function.key().to_string(), function.key().to_string());
                let params = ast
                    .params
                    .iter()
                    .filter(|_| !matches!(kind, Kind::Types))
                    .map(|&decl| variable(decl));
                std::iter::once(own).chain(params).collect()
            }
            (_, Some(Stmt::Var(decls))) => decls.iter().map(|&decl| variable(decl)).collect(),
            (Kind::Pointers(_) | Kind::Constraints { .. }, Some(stmt)) => stmt
                .target()
                .and_then(|target| body.variable(target))
                .map(variable)
                .into_iter()
                .collect(),
            _ => Vec::new(),
        };
        let is_telling = |value: &&Shown| {
            self.settings.hints == HintDetail::All || **value != Shown::Set(Vec::new())
        };
        let entries = subjects
            .into_iter()
            .filter_map(|(key, name)| Some(entry(&name, facts.get(&key).filter(is_telling)?)));
        entries.collect()
    }
}
