//! What the pointer is on: an expression's type and value, and the lattice states around its statement.

use std::fmt::Write;

use tip_analyses::{Facts, Kind, Labels, ProgramConstraint, Row, Shown, Side, Table};
use tip_db::{checker, pointers, types};
use tip_ir::ast::{DeclId, Expr, ExprId};
use tip_ir::{Cfg, NodeId};
use tip_syntax::Span;
use tip_types::Origin;

use crate::Snapshot;
use crate::locate::Located;
use crate::results::States;
use crate::text::{entry, shortened, shown};

const MAX_CONTEXTS: usize = 8;
const MAX_ROWS: usize = 60;
const MAX_TARGETS: usize = 24;
const MAX_CELL_CHARACTERS: usize = 400;
const MAX_CONSTRAINTS: usize = 12;
/// In a longer file, hover shows nothing that takes a pass over the whole program.
const MAX_DERIVED_BYTES: usize = 12_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    pub span: Span,
    pub markdown: String,
}

impl Snapshot {
    pub fn hover(&self, offset: usize) -> Option<Hover> {
        let function = self.function_at(offset)?;
        let labels = self.labels();
        let writer =
            Writer { snapshot: self, function, states: self.states(function), labels: &labels };
        let node = function.node_at(offset);
        if self.settings.is_exercise {
            let task = |node| self.settings.spelled(&writer.task(node)).into();
            return node.map(|(node, span)| Hover { span, markdown: task(node) });
        }
        let subject = if let Some(decl) = function.decl_at(offset) {
            Some((function.decl_span(decl), writer.declaration(decl)))
        } else if function.name_span().contains(offset) && !function.item.is_implicit {
            Some((function.name_span(), writer.function_name()))
        } else {
            let expr = function
                .expr_at(offset)
                .filter(|&expr| !matches!(function.ast()[expr], Expr::Broken(_)));
            expr.map(|expr| {
                (function.expr_span(expr), writer.expression(expr, node.map(|(node, _)| node)))
            })
        };
        let span = subject.as_ref().map(|(span, _)| *span).or(node.map(|(_, span)| span))?;
        let sections: Vec<String> = subject
            .map(|(_, text)| text)
            .into_iter()
            .chain(node.map(|(node, _)| writer.statement(node)))
            .collect();
        Some(Hover { span, markdown: self.settings.spelled(&sections.join("\n\n---\n\n")).into() })
    }
}

struct Writer<'s> {
    snapshot: &'s Snapshot,
    function: Located<'s>,
    states: Option<States<'s>>,
    labels: &'s dyn Labels,
}

impl Writer<'_> {
    fn typed(&self, name: &str, origin: Origin) -> String {
        format!(
            "```tip\n{name}: {}\n```",
            types::type_of(&self.snapshot.db, self.function.function, origin)
        )
    }

    fn function_name(&self) -> String {
        let key = self.function.key();
        let parts = [Some(self.typed(key, Origin::Header)), self.fact(key, key)];
        parts.into_iter().flatten().collect::<Vec<_>>().join("\n\n")
    }

    fn declaration(&self, decl: DeclId) -> String {
        let name = &self.function.ast()[decl];
        let parts = [
            Some(self.typed(name, Origin::Decl(decl))),
            self.variable_fact(decl),
            self.points_to(decl),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join("\n\n")
    }

    fn expression(&self, expr: ExprId, node: Option<NodeId>) -> String {
        let (ast, decl) = (self.function.ast(), self.function.body().variable(expr));
        let name = ast.quote_expr(expr);
        let checker = checker::view(&self.snapshot.db, self.function.function);
        let value_in = |view: &dyn tip_analyses::FlowView| {
            // The target of an assignment is not evaluated: its value is the one that it gets.
            view.value(expr, self.labels).or_else(|| {
                match view.state(node?, Side::After, None, self.labels) {
                    Shown::Map(entries) => entries
                        .into_iter()
                        .find(|(row, _)| row.to_string() == name)
                        .map(|(_, value)| value),
                    _ => None,
                }
            })
        };
        let value = self
            .states
            .as_ref()
            .and_then(|states| value_in(states.view()))
            .or_else(|| value_in(&checker));
        let parts = [
            Some(self.typed(&name, decl.map_or(Origin::Expr(expr), Origin::Decl))),
            value.map(|value| {
                format!(
                    "Value: {}",
                    code(&if matches!(value, Shown::Map(_)) {
                        shown(&value)
                    } else {
                        entry(&name, &value)
                    })
                )
            }),
            decl.and_then(|decl| self.variable_fact(decl)),
            decl.and_then(|decl| self.points_to(decl)),
            checker.why_safe(expr).map(|reason| format!("Safe: {}.", escaped(&reason))),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join("\n\n")
    }

    fn variable_fact(&self, decl: DeclId) -> Option<String> {
        let name = &self.function.ast()[decl];
        self.fact(&format!("{}.{name}", self.function.key()), name)
    }

    fn fact(&self, key: &str, name: &str) -> Option<String> {
        let analysis = self.snapshot.settings.analysis;
        let facts = matches!(analysis.kind, Kind::Pointers(_) | Kind::Constraints { .. })
            .then(|| self.snapshot.facts(self.function, self.labels))?;
        let value = |facts: &Facts| {
            facts.iter().find(|(fact, _)| fact == key).map(|(_, value)| code(&entry(name, value)))
        };
        let (joined, contexts) =
            (value(&facts)?, self.snapshot.facts_by_context(self.function, self.labels));
        if contexts.is_empty() {
            return Some(format!("{}: {joined}", analysis.title));
        }
        let in_context = |(context, facts): &(String, Facts)| {
            let nothing = || code(&entry(name, &Shown::Set(Vec::new())));
            format!("\n- in context {}: {}", code(context), value(facts).unwrap_or_else(nothing))
        };
        let each: String = contexts.iter().take(MAX_CONTEXTS).map(in_context).collect();
        Some(format!("{}:\n{each}\n- joined over all contexts: {joined}", analysis.title))
    }

    fn points_to(&self, decl: DeclId) -> Option<String> {
        let choice = self.snapshot.settings.options.pointers;
        if self.snapshot.settings.analysis.name == choice.name() {
            return None;
        }
        let (cells, total) = pointers::points_to(
            &self.snapshot.db,
            self.function.function,
            Cfg::var_of(decl),
            choice,
            MAX_TARGETS,
        );
        let mut names: Vec<String> =
            cells.iter().map(|cell| cell.label(None, self.labels)).collect();
        names.extend((total > names.len()).then(|| format!("and {} more", total - names.len())));
        (total > 0).then(|| {
            format!("Points to, anywhere ({}): {}", choice.name(), code(&shown(&Shown::Set(names))))
        })
    }

    fn statement(&self, node: NodeId) -> String {
        let analysis = self.snapshot.settings.analysis;
        let Some(states) = &self.states else {
            let line = self
                .function
                .nodes()
                .nth(node)
                .map_or(0, |(_, span)| self.snapshot.lines.line_of(span.end));
            let facts: String = self
                .snapshot
                .hints(line, line)
                .iter()
                .map(|hint| format!("\n\n{}", code(&hint.text)))
                .collect();
            return format!("**{}**{facts}{}", analysis.title, self.constraints(node));
        };
        let text = self.function.cfg().nodes[node].text(self.function.ast());
        let mut out = format!("**{}** at {}", analysis.title, code(&shortened(&text, 60, "…")));
        let contexts = states.view().contexts(self.labels);
        if contexts.len() <= 1 {
            out += &self.table(states, node, None);
        } else {
            for (index, name) in contexts.iter().enumerate().take(MAX_CONTEXTS) {
                _ = write!(
                    out,
                    "\n\nIn context {}:{}",
                    code(name),
                    self.table(states, node, Some(index))
                );
            }
            if contexts.len() > MAX_CONTEXTS {
                _ = write!(out, "\n\nAnd {} more contexts.", contexts.len() - MAX_CONTEXTS);
            }
            _ = write!(out, "\n\nJoined over all contexts:{}", self.table(states, node, None));
        }
        out += &self.constraints(node);
        out += &self.abstraction(node);
        self.snapshot
            .notices(self.function)
            .iter()
            .for_each(|notice| _ = write!(out, "\n\nNote: {notice}"));
        out
    }

    /// What an exercise asks of a node, and the constraints to work it out from.
    fn task(&self, node: NodeId) -> String {
        let text = self.function.cfg().nodes[node].text(self.function.ast());
        let (side, text) = (self.snapshot.defined_side().name(), code(&shortened(&text, 60, "…")));
        let asked = self.states.as_ref().map(|_| format!(": what is the state {side} {text}?"));
        let title = self.snapshot.settings.analysis.title;
        format!(
            "**{title}**, as an exercise{}{}",
            asked.unwrap_or_default(),
            self.constraints(node)
        )
    }

    /// The node's own. In a large file, where those take too long to number, the general rules.
    fn constraints(&self, node: NodeId) -> String {
        let (snapshot, key) = (self.snapshot, self.function.key());
        if snapshot.text().len() > MAX_DERIVED_BYTES {
            return format!("\n\n```text\n{}\n```", snapshot.settings.analysis.equations);
        }
        let Some((_, span)) = self.function.nodes().nth(node) else { return String::new() };
        let lines = snapshot.line_number(span)..=snapshot.lines.line_of(span.end) + 1;
        let is_own = |it: &ProgramConstraint| {
            it.function == *key && it.node.map_or(lines.contains(&it.line), |own| own == node)
        };
        let all = snapshot.constraints().into_iter().zip(1..).filter(|(it, _)| is_own(it));
        let numbered = |(it, number): (ProgramConstraint, usize)| {
            format!("({number}) {}\n", shortened(&it.text, MAX_CELL_CHARACTERS, "…"))
        };
        let mut own: Vec<_> = all.map(numbered).take(MAX_CONSTRAINTS + 1).collect();
        own.get_mut(MAX_CONSTRAINTS).into_iter().for_each(|last| *last = "…\n".into());
        if own.is_empty() { String::new() } else { format!("\n\n```text\n{}```", own.concat()) }
    }

    fn abstraction(&self, node: NodeId) -> String {
        let is_small = self.snapshot.text().len() <= MAX_DERIVED_BYTES;
        let found = is_small.then(|| self.snapshot.abstraction(self.function, node)).flatten();
        let Some(found) = found.filter(|it| !it.reached.is_empty() && !it.variables.is_empty())
        else {
            return String::new();
        };
        let Table { header, rows } = found.table();
        let rows: String = rows.iter().take(MAX_ROWS).map(|cells| row(cells)).collect();
        let verdict = match (found.is_best, found.is_complete) {
            (true, _) => "No element of this lattice says more.",
            (false, true) => "The lattice has a better element than the analysis finds.",
            (false, false) => "Runs that were not tried may reach more.",
        };
        format!(
            "\n\nAfter it:\n\n| {} |\n|{}{rows}\n\n{verdict}",
            header.join(" | "),
            "---|".repeat(header.len())
        )
    }

    fn table(&self, states: &States, node: NodeId, context: Option<usize>) -> String {
        let sides = [Side::Before, Side::After];
        let both = sides.map(|side| states.view().state(node, side, context, self.labels));
        let mut names: Vec<&Row> = Vec::new();
        for (name, _) in both
            .iter()
            .flat_map(|state| if let Shown::Map(entries) = state { &entries[..] } else { &[] })
        {
            names.extend((names.len() <= MAX_ROWS && !names.contains(&name)).then_some(name));
        }
        let value_of = |name: &Row, state: &Shown| match state {
            Shown::Map(entries) => entries
                .iter()
                .find(|(row, _)| row == name)
                .map(|(_, value)| shown(value))
                .unwrap_or_default(),
            other => shown(other),
        };
        let mut rows: Vec<[String; 3]> = names
            .iter()
            .map(|&name| [name.to_string(), value_of(name, &both[0]), value_of(name, &both[1])])
            .collect();
        if rows.is_empty() {
            rows.push(["state".into(), shown(&both[0]), shown(&both[1])]);
        } else if rows.len() > MAX_ROWS {
            rows[MAX_ROWS] = ["…".into(), String::new(), String::new()];
        }
        let relations = sides.map(|side| listed(&states.relations(node, side, context, None)));
        let invariants = sides.map(|side| listed(&states.invariants(node, side, context)));
        for (name, [before, after]) in [("relations", relations), ("invariants", invariants)] {
            rows.extend(
                (!before.is_empty() || !after.is_empty()).then(|| [name.into(), before, after]),
            );
        }
        format!(
            "\n\n| | before | after |\n|---|---|---|{}",
            rows.iter().map(|cells| row(cells)).collect::<String>()
        )
    }
}

fn listed(facts: &[impl ToString]) -> String {
    facts.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

fn row(cells: &[String]) -> String {
    let cells: Vec<_> = cells.iter().map(|cell| code(cell).replace('|', "\\|")).collect();
    format!("\n| {} |", cells.join(" | "))
}

fn code(text: &str) -> String {
    if text.is_empty() {
        String::new()
    } else {
        format!("`{}`", shortened(text, MAX_CELL_CHARACTERS, "…"))
    }
}

fn escaped(text: &str) -> String {
    text.replace('*', "\\*").replace('_', "\\_")
}
