//! The values at the ends of lines.

use std::borrow::Cow;
use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};
use tip_analyses::{Kind, Labels, Row, Shown, Side};
use tip_ir::ast::{BinaryOp, DeclId, Expr, Stmt};
use tip_ir::{Cfg, Node, NodeId, NodeKind};
use tip_syntax::Span;

use crate::Snapshot;
use crate::locate::Located;
use crate::results::States;
use crate::settings::HintDetail;
use crate::text::{entry, shortened, shown};

/// VS Code cuts a longer hint.
pub const MAX_HINT_CHARACTERS: usize = 43;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hint {
    /// Starts at 0.
    pub line: usize,
    pub text: String,
    /// The start of the text, if all of it would not fit.
    pub short: Option<String>,
}

/// The hints of the nodes on each line, each as its entries.
type Parts = BTreeMap<usize, Vec<Vec<String>>>;

impl Snapshot {
    /// The hints of the lines `first..=last`.
    pub fn hints(&self, first: usize, last: usize) -> Vec<Hint> {
        if self.settings.hints == HintDetail::Off {
            return Vec::new();
        }
        let range = self.lines.line_span(first).to(self.lines.line_span(last.max(first)));
        let (labels, mut parts) = (self.labels(), Parts::new());
        for function in self.functions_in(range) {
            let nodes =
                function.nodes().filter(|(_, span)| range.touches(span.end) && span.width() > 0);
            let mut add = |span: Span, entries: Vec<String>| {
                let line = parts.entry(self.lines.line_of(span.end)).or_default();
                line.extend(Some(entries).filter(|it| !it.is_empty() && line.last() != Some(it)));
            };
            if let Some(states) = self.states(function) {
                let hinter = Hinter { snapshot: self, function, states, labels: &labels };
                nodes.for_each(|(node, span)| add(span, hinter.hint(node)));
            } else {
                let facts: FxHashMap<String, Shown> =
                    self.facts(function, &labels).into_iter().collect();
                nodes.for_each(|(node, span)| add(span, self.facts_at(function, node, &facts)));
            }
            let start = function.name_span();
            if range.touches(start.end) {
                self.notices(function)
                    .into_iter()
                    .for_each(|notice| add(start, vec![format!("note: {notice}")]));
            }
        }
        let hint = |(line, parts): (usize, Vec<Vec<String>>)| {
            let mut pieces = Vec::new();
            for entries in &parts {
                let ends = (1..entries.len()).map(|_| ",").chain([";"]);
                pieces.extend(entries.iter().map(|entry| self.settings.spelled(entry)).zip(ends));
            }
            let (text, short) = fitted(&pieces, &self.settings.spelled("…"));
            Hint { line, text, short }
        };
        parts.into_iter().filter(|(_, parts)| !parts.is_empty()).map(hint).collect()
    }

    /// A fact holds everywhere, so it stands where its subject is declared or set.
    fn facts_at(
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
            (Kind::Pointers(_), Some(stmt)) => stmt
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

struct Hinter<'s> {
    snapshot: &'s Snapshot,
    function: Located<'s>,
    states: States<'s>,
    labels: &'s dyn Labels,
}

impl Hinter<'_> {
    fn state(&self, node: NodeId, side: Side) -> Shown {
        self.states.view().state(node, side, None, self.labels)
    }

    fn hint(&self, id: NodeId) -> Vec<String> {
        let (cfg, settings) = (self.function.cfg(), &self.snapshot.settings);
        let node = &cfg.nodes[id];
        if matches!(node.kind, NodeKind::Exit | NodeKind::LoopStart)
            || node.kind == NodeKind::LoopStep && !self.is_for_each(node)
        {
            return Vec::new();
        }
        let is_loop_head =
            node.kind == NodeKind::Condition && cfg.blocks[node.blocks.start].loop_end.is_some();
        let side = if settings.analysis.is_backward() { Side::Before } else { Side::After };
        let rows = match self.state(id, side) {
            Shown::Map(rows) => rows,
            // A call that does not return leaves nothing after it, but was reached.
            Shown::Unreachable if self.state(id, Side::Before) != Shown::Unreachable => {
                return Vec::new();
            }
            whole => return vec![shown(&whole)],
        };
        let mut chosen = match node.kind {
            _ if settings.hints == HintDetail::All => rows,
            NodeKind::Condition if is_loop_head => self.changed_in_loop(node, rows),
            NodeKind::Condition => Vec::new(),
            NodeKind::Entry => rows
                .into_iter()
                .filter(|(row, value)| self.is_parameter(row) && *value != Shown::Top)
                .collect(),
            _ => self.changed(id, rows),
        };
        chosen.retain(|(_, value)| {
            !self.is_checker()
                || settings.hints == HintDetail::All
                || *value != Shown::Uninitialized
        });
        let relations = |side, about| {
            self.states.relations(id, side, None, about).into_iter().map(|it| it.to_string())
        };
        let entries: Vec<_> = chosen.iter().map(|(row, value)| entry(row, value)).collect();
        let mut parts: Vec<String> =
            if is_loop_head { relations(Side::Before, None).collect() } else { Vec::new() };
        parts.extend(self.result(node).into_iter().filter(|result| !entries.contains(result)));
        parts.extend(entries);
        if let Some(var) = self.unexplained_target(node) {
            parts.extend(relations(Side::After, Some(var)));
        }
        parts
    }

    fn is_checker(&self) -> bool {
        matches!(self.states, States::Checker(_))
    }

    /// The variable that a line assigns, unless the line itself spells out what that equals.
    fn unexplained_target(&self, node: &Node) -> Option<tip_ir::VarId> {
        let ast = self.function.ast();
        let Stmt::Assign { target, value } = ast[node.stmt?] else { return None };
        let is_telling = matches!(
            ast[value],
            Expr::Call { .. }
                | Expr::Conditional { .. }
                | Expr::Repeat { .. }
                | Expr::Binary { op: BinaryOp::Div | BinaryOp::Rem, .. }
        );
        self.function.body().variable(target).filter(|_| is_telling).map(Cfg::var_of)
    }

    fn is_for_each(&self, node: &Node) -> bool {
        node.stmt.is_some_and(|stmt| matches!(self.function.ast()[stmt], Stmt::ForEach { .. }))
    }

    fn is_parameter(&self, row: &Row) -> bool {
        let ast = self.function.ast();
        ast.params.iter().any(|&param| ast[param] == row.subject)
    }

    /// What the node assigns, even if its abstract value stays, and then whatever else it changes.
    fn changed(&self, id: NodeId, after: Vec<(Row, Shown)>) -> Vec<(Row, Shown)> {
        let (ast, cfg) = (self.function.ast(), self.function.cfg());
        let stmt = cfg.nodes[id].stmt.map(|stmt| &ast[stmt]);
        let target = stmt.and_then(Stmt::target).map(|target| ast.quote_expr(target));
        let is_target = |row: &Row| {
            target
                .as_deref()
                .is_some_and(|it| it == row.subject || !row.fields.is_empty() && it == row.place())
        };
        let (mut own, mut others): (Vec<_>, Vec<_>) =
            after.into_iter().partition(|(row, _)| is_target(row));
        if self.is_checker() {
            // What the checker learns from a check on this line is no change that the line makes.
            let untouchable = cfg.declared().filter(|(_, var)| !var.is_address_taken);
            let untouchable: FxHashSet<&str> =
                untouchable.map(|(_, var)| var.name.as_str()).collect();
            let is_return = matches!(stmt, Some(Stmt::Return(_)));
            others.retain(|(row, _)| !is_return && !untouchable.contains(row.subject.as_str()));
        }
        if !others.is_empty()
            && let Shown::Map(before) = self.state(id, Side::Before)
        {
            let before: FxHashMap<Row, Shown> = before.into_iter().collect();
            others.retain(|(row, value)| match before.get(row) {
                Some(old) => old != value,
                None => !self.is_checker() || *value != Shown::Top,
            });
        }
        own.extend(others);
        own
    }

    fn changed_in_loop(&self, head: &Node, mut rows: Vec<(Row, Shown)>) -> Vec<(Row, Shown)> {
        let cfg = self.function.cfg();
        let end = cfg.blocks[head.blocks.start].loop_end.unwrap_or(head.blocks.start);
        let instrs =
            &cfg.instrs[cfg.blocks[head.blocks.start].instrs.start..cfg.blocks[end].instrs.end];
        // The last comes first, since a loop's counter is set at its end.
        let written = instrs.iter().rev().filter_map(|instr| cfg.written(instr));
        let written: Vec<&str> = written.map(|var| cfg[var].name.as_str()).collect();
        let rank = |row: &Row| written.iter().position(|written| *written == row.subject);
        // A variable that may still be unset at the head only carries values within one round.
        let is_local = |value: &Shown| value.alternatives().contains(&Shown::Uninitialized);
        rows.retain(|(row, value)| rank(row).is_some() && !is_local(value));
        rows.sort_by_cached_key(|(row, _)| rank(row));
        rows
    }

    /// The value that a line returns or prints, unless the line spells it out.
    fn result(&self, node: &Node) -> Vec<String> {
        let ast = self.function.ast();
        let Some(stmt @ &(Stmt::Return(expr) | Stmt::Output(expr))) =
            node.stmt.map(|stmt| &ast[stmt])
        else {
            return Vec::new();
        };
        let name = match ast[expr] {
            Expr::Int(_) | Expr::Null | Expr::Broken(_) => return Vec::new(),
            Expr::Name(ref name) => name.as_str(),
            _ if matches!(stmt, Stmt::Return(_)) => "result",
            _ => "output",
        };
        match self.states.view().value(expr, self.labels) {
            Some(Shown::Map(rows)) => rows
                .into_iter()
                .map(|(row, value)| entry(Row { subject: name.into(), ..row }, &value))
                .collect(),
            value => value.iter().map(|value| entry(name, value)).collect(),
        }
    }
}

/// The whole text, and its start if that is too long. Each entry comes with what parts it from the
/// next. It is cut between two entries where it can, since half an interval says nothing.
fn fitted(entries: &[(Cow<str>, &str)], ellipsis: &str) -> (String, Option<String>) {
    let (mut text, mut short) = (String::new(), None);
    for (entry, separator) in entries {
        text = text + entry + separator + " ";
        if text.chars().count() + ellipsis.chars().count() <= MAX_HINT_CHARACTERS {
            short = Some(text.clone() + ellipsis);
        }
    }
    text.truncate(text.len().saturating_sub(2));
    let is_too_long = text.chars().count() > MAX_HINT_CHARACTERS;
    let short = is_too_long
        .then(|| short.unwrap_or_else(|| shortened(&text, MAX_HINT_CHARACTERS, ellipsis)));
    (text, short)
}
