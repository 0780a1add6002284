//! The values at the ends of lines.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use tip_analyses::{Kind, Labels, Shown, Side};
use tip_ir::ast::{DeclId, Expr, Stmt};
use tip_ir::{Node, NodeId, NodeKind};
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

/// The parts of each line's hint.
type Parts = BTreeMap<usize, Vec<String>>;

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
            let mut add = |span: Span, text: Option<String>| {
                let line = parts.entry(self.lines.line_of(span.end)).or_default();
                line.extend(text.filter(|text| !text.is_empty() && line.last() != Some(text)));
            };
            if let Some(states) = self.states(function) {
                let hinter = Hinter { snapshot: self, function, states, labels: &labels };
                nodes.for_each(|(node, span)| add(span, hinter.hint(node)));
            } else {
                let facts: FxHashMap<String, Shown> =
                    self.facts(function, &labels).into_iter().collect();
                nodes.for_each(|(node, span)| {
                    add(span, Some(self.facts_at(function, node, &facts)))
                });
            }
            let start = function.name_span();
            if range.touches(start.end) {
                self.notices(function)
                    .into_iter()
                    .for_each(|notice| add(start, Some(format!("note: {notice}"))));
            }
        }
        let hint = |(line, parts): (usize, Vec<String>)| {
            let text = self.settings.spelled(&parts.join("; ")).into_owned();
            let short = fitted(&text, &self.settings.spelled("…"));
            Hint { line, short: (short != text).then_some(short), text }
        };
        parts.into_iter().filter(|(_, parts)| !parts.is_empty()).map(hint).collect()
    }

    /// A fact holds everywhere, so it stands where its subject is declared or set.
    fn facts_at(
        &self,
        function: Located,
        node: NodeId,
        facts: &FxHashMap<String, Shown>,
    ) -> String {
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
        entries.collect::<Vec<_>>().join(", ")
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

    fn hint(&self, id: NodeId) -> Option<String> {
        let (cfg, settings) = (self.function.cfg(), &self.snapshot.settings);
        let node = &cfg.nodes[id];
        if matches!(node.kind, NodeKind::Exit | NodeKind::LoopStart)
            || node.kind == NodeKind::LoopStep && !self.is_for_each(node)
        {
            return None;
        }
        let is_loop_head =
            node.kind == NodeKind::Condition && cfg.blocks[node.blocks.start].loop_end.is_some();
        let side = if settings.analysis.is_backward() { Side::Before } else { Side::After };
        let entries = match self.state(id, side) {
            Shown::Map(entries) => entries,
            // A call that does not return leaves nothing after it, but was reached.
            Shown::Unreachable if self.state(id, Side::Before) != Shown::Unreachable => {
                return None;
            }
            whole => return Some(shown(&whole)),
        };
        let is_checker = matches!(self.states, States::Checker(_));
        let is_telling =
            |value: &Shown| !is_checker || *value != Shown::Value("uninitialized".into());
        let chosen: Vec<_> = match node.kind {
            _ if settings.hints == HintDetail::All => entries,
            NodeKind::Condition if is_loop_head => self.changed_in_loop(node, entries),
            NodeKind::Condition => Vec::new(),
            NodeKind::Entry => entries
                .into_iter()
                .filter(|(name, value)| {
                    self.is_parameter(name) && *value != Shown::Value("⊤".into())
                })
                .collect(),
            _ => self
                .changed(id, entries)
                .into_iter()
                .filter(|(_, value)| is_telling(value))
                .collect(),
        };
        let mut parts =
            if is_loop_head { self.states.relations(id, Side::Before, None) } else { Vec::new() };
        let entries: Vec<_> = chosen.iter().map(|(name, value)| entry(name, value)).collect();
        parts.extend(self.result(node).filter(|result| !entries.contains(result)));
        parts.extend(entries);
        Some(parts.join(", "))
    }

    fn is_for_each(&self, node: &Node) -> bool {
        node.stmt.is_some_and(|stmt| matches!(self.function.ast()[stmt], Stmt::ForEach { .. }))
    }

    fn is_parameter(&self, row: &str) -> bool {
        let ast = self.function.ast();
        ast.params.iter().any(|&param| ast[param] == subject(row))
    }

    /// What the node assigns, even if its abstract value stays, and then whatever else it changes.
    fn changed(&self, id: NodeId, after: Vec<(String, Shown)>) -> Vec<(String, Shown)> {
        let (ast, node) = (self.function.ast(), &self.function.cfg().nodes[id]);
        let target =
            node.stmt.and_then(|stmt| ast[stmt].target()).map(|target| ast.quote_expr(target));
        let Shown::Map(before) = self.state(id, Side::Before) else { return after };
        let before: FxHashMap<String, Shown> = before.into_iter().collect();
        let is_target = |name: &str| {
            target.as_deref().is_some_and(|target| target == name || target == subject(name))
        };
        let (mut own, mut others): (Vec<_>, Vec<_>) =
            after.into_iter().partition(|(name, _)| is_target(name));
        // What the checker learns from a check on this line is no change that the line makes.
        let (cfg, is_checker) = (self.function.cfg(), matches!(self.states, States::Checker(_)));
        let is_untouchable = |name: &str| {
            cfg.declared().any(|(_, var)| var.name == subject(name) && !var.is_address_taken)
        };
        let is_return = node.stmt.is_some_and(|stmt| matches!(ast[stmt], Stmt::Return(_)));
        others.retain(|(name, value)| match before.get(name) {
            Some(old) if old == value => false,
            old if is_checker => {
                !is_return && !is_untouchable(name) && (old.is_some() || shown(value) != "⊤")
            }
            _ => true,
        });
        own.extend(others);
        own
    }

    fn changed_in_loop(
        &self,
        head: &Node,
        mut entries: Vec<(String, Shown)>,
    ) -> Vec<(String, Shown)> {
        let cfg = self.function.cfg();
        let end = cfg.blocks[head.blocks.start].loop_end.unwrap_or(head.blocks.start);
        let instrs =
            &cfg.instrs[cfg.blocks[head.blocks.start].instrs.start..cfg.blocks[end].instrs.end];
        // The last comes first, since a loop's counter is set at its end.
        let written: Vec<&str> = instrs
            .iter()
            .rev()
            .filter_map(|instr| cfg.written(instr))
            .map(|var| cfg[var].name.as_str())
            .collect();
        let rank = |name: &str| written.iter().position(|written| *written == subject(name));
        // A variable that may still be unset at the head only carries values within one round.
        let is_local = |value: &Shown| {
            matches!(self.states, States::Checker(_)) && shown(value).contains("uninitialized")
        };
        entries.retain(|(name, value)| rank(name).is_some() && !is_local(value));
        entries.sort_by_cached_key(|(name, _)| rank(name));
        entries
    }

    /// The value that a line returns or prints, unless the line spells it out.
    fn result(&self, node: &Node) -> Option<String> {
        let ast = self.function.ast();
        let (Stmt::Return(expr) | Stmt::Output(expr)) = ast[node.stmt?] else { return None };
        let name = match ast[expr] {
            Expr::Int(_) | Expr::Null | Expr::Broken(_) => return None,
            Expr::Name(ref name) => name.as_str(),
            _ if matches!(ast[node.stmt?], Stmt::Return(_)) => "result",
            _ => "output",
        };
        Some(match self.states.view().value(expr, self.labels)? {
            Shown::Map(entries) => {
                let quoted = ast.quote_expr(expr);
                shown(&Shown::Map(
                    entries
                        .into_iter()
                        .map(|(row, value)| (row.replacen(&quoted, name, 1), value))
                        .collect(),
                ))
            }
            value => entry(name, &value),
        })
    }
}

/// Cuts between two entries where it can, since half an interval says nothing.
fn fitted(text: &str, ellipsis: &str) -> String {
    let cut = shortened(text, MAX_HINT_CHARACTERS, ellipsis);
    let room = cut.len() - ellipsis.len().min(cut.len());
    let is_outside_brackets = |at: usize| {
        text[..at].matches(['[', '{', '(']).count() == text[..at].matches([']', '}', ')']).count()
    };
    let boundary = cut
        .match_indices([',', ';'])
        .map(|(at, _)| at)
        .rfind(|&at| at + 2 <= room && is_outside_brackets(at));
    match boundary {
        Some(at) if cut != text => format!("{} {ellipsis}", &text[..=at]),
        _ => cut,
    }
}

/// The variable that a row such as `r.f` or `size(a)` is about.
fn subject(row: &str) -> &str {
    let inside = row
        .strip_prefix("size(")
        .or(row.strip_prefix("offset("))
        .and_then(|rest| rest.strip_suffix(')'));
    inside.unwrap_or(row).split('.').next().unwrap_or(row)
}
