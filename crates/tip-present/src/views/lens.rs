//! Chooses what a node shows of its state: all of it, or what the node changes and what is pinned.

use std::collections::BTreeSet;

use tip_analyses::{FlowView, OptionName, Row, Shown, Side};
use tip_ide::text::{self, shown};
use tip_ide::{Located, Snapshot};
use tip_ir::ast::Stmt;
use tip_ir::{NodeId, NodeKind};
use unicode_width::UnicodeWidthStr;

/// If no set of a function is wider, they are shown whole, as their changes would be no shorter.
const SHORT_SET: usize = 24;

/// How many of a variable's values show at each end of a long set.
const ENDS: usize = 4;

#[derive(Clone, Copy)]
pub struct Lens<'s> {
    pub snapshot: &'s Snapshot,
    pub is_whole: bool,
    pub pins: &'s [String],
}

/// What one node is about, judged by the result, so that it shows the same variables in every step.
#[derive(Clone, Default)]
pub struct Focus {
    changed: BTreeSet<Row>,
    /// Those that it assigns, or else those that it reads.
    variables: Vec<String>,
    /// A set shows whole here: it is short, or there is no one state that the node changes.
    keeps_sets: bool,
    pub is_loop_head: bool,
}

/// The side of a node whose state is drawn: the one that the node's equation defines.
pub fn side(snapshot: &Snapshot) -> Side {
    if snapshot.settings().analysis.is_backward() { Side::Before } else { Side::After }
}

/// The names in a text.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// Of a long set of values, only its two ends.
pub fn abridged(value: &Shown) -> Shown {
    match value {
        Shown::Values(all) if all.len() > 2 * ENDS + 1 => {
            Shown::Values([&all[..ENDS], &[Shown::More], &all[all.len() - ENDS..]].concat())
        }
        _ => value.clone(),
    }
}

pub fn entry(row: &Row, value: &Shown) -> String {
    text::entry(row, &abridged(value))
}

/// A state's variables with their values, or a set's members.
pub fn items(state: &Shown) -> Vec<String> {
    match state {
        Shown::Map(rows) if !rows.is_empty() => {
            rows.iter().map(|(row, it)| entry(row, it)).collect()
        }
        Shown::Set(members) if !members.is_empty() => members.clone(),
        Shown::Cases(cases) if !cases.is_empty() => {
            cases.iter().map(|(case, state)| format!("{case} ↦ {}", shown(state))).collect()
        }
        _ => vec![state.to_string()],
    }
}

impl Focus {
    pub fn of_call(text: &str) -> Self {
        Self { variables: words(text).map(String::from).collect(), ..Self::default() }
    }

    /// Those of all of a function's nodes.
    pub fn all(snapshot: &Snapshot, function: Located, view: &dyn FlowView) -> Vec<Self> {
        let (nodes, labels) = (0..function.cfg().nodes.len(), snapshot.labels());
        // Cases always show whole, and are no reason to hide the sets around them.
        let is_short = |id| match view.state(id, side(snapshot), None, &labels) {
            Shown::Cases(_) => true,
            state => state.to_string().width() <= SHORT_SET,
        };
        let are_short = nodes.clone().all(is_short);
        let foci = nodes.map(|id| Self::of(snapshot, function, view, id));
        foci.map(|focus| Self { keeps_sets: focus.keeps_sets || are_short, ..focus }).collect()
    }

    fn of(snapshot: &Snapshot, function: Located, view: &dyn FlowView, id: NodeId) -> Self {
        let (cfg, ast, labels) = (function.cfg(), function.ast(), snapshot.labels());
        let node = &cfg.nodes[id];
        let is_loop_head =
            node.kind == NodeKind::Condition && cfg.blocks[node.blocks.start].loop_end.is_some();
        let rows = |id, side| match view.state(id, side, None, &labels) {
            Shown::Map(rows) => rows,
            _ => Vec::new(),
        };
        // A loop's head is about what the loop changes.
        let old = match node.kind {
            NodeKind::Entry => Vec::new(),
            _ if is_loop_head => rows(id - 1, Side::After),
            _ => rows(id, Side::Before),
        };
        let is_unset = |value: &Shown| value.alternatives().contains(&Shown::Uninitialized);
        let is_news = |it: &(Row, Shown)| !old.is_empty() && !old.contains(it) && !is_unset(&it.1);
        let changed = rows(id, Side::After).into_iter().filter(is_news).map(|(row, _)| row);
        let stmt = node.stmt.map(|stmt| &ast[stmt]);
        let variables = match (node.kind, stmt, stmt.and_then(Stmt::target)) {
            (NodeKind::Entry, ..) => ast.params.iter().map(|&it| ast[it].to_string()).collect(),
            (_, None | Some(Stmt::Var(_)), _) => Vec::new(),
            (_, _, Some(target)) => vec![ast.quote_expr(target)],
            _ if node.kind == NodeKind::Condition => Vec::new(),
            _ => words(&node.text(ast)).map(String::from).collect(),
        };
        Self {
            changed: changed.collect(),
            variables,
            is_loop_head,
            keeps_sets: is_loop_head || stmt.is_none(),
        }
    }
}

impl Lens<'_> {
    /// `input` is the state on the node's other side.
    pub fn items(&self, focus: &Focus, input: &Shown, state: &Shown) -> Vec<String> {
        let items = match state {
            _ if self.is_whole => items(state),
            Shown::Unreachable => vec!["⊥".into()],
            Shown::Map(rows) => {
                let is_shown = |row: &Row| {
                    let mut named = focus.variables.iter().chain(self.pins);
                    focus.changed.contains(row) || named.any(|name| *name == row.subject)
                };
                rows.iter()
                    .filter(|(row, _)| is_shown(row))
                    .map(|(row, it)| entry(row, it))
                    .collect()
            }
            Shown::Set(_) if focus.keeps_sets => items(state),
            // Any assignment rewrites many constraints of a polyhedron, so their changes say little.
            Shown::Set(all)
                if self.snapshot.settings().analysis.options.contains(&OptionName::Widening) =>
            {
                let is_named =
                    |word: &str| focus.variables.iter().chain(self.pins).any(|it| it == word);
                all.iter().filter(|it| words(it).any(is_named)).cloned().collect()
            }
            Shown::Set(new) => self.difference(&input.members().unwrap_or_default(), new),
            _ => items(state),
        };
        items.iter().map(|item| self.snapshot.settings().spelled(item).into()).collect()
    }

    /// What a set gains and loses, and the members that speak of a pinned variable.
    fn difference(&self, old: &[String], new: &[String]) -> Vec<String> {
        let (was, is): (BTreeSet<_>, BTreeSet<_>) = (old.iter().collect(), new.iter().collect());
        let is_pinned =
            |member: &str| words(member).any(|word| self.pins.iter().any(|it| it == word));
        let kept = new.iter().filter_map(|member| match was.contains(member) {
            true => is_pinned(member).then(|| member.clone()),
            false => Some(format!("gains {member}")),
        });
        kept.chain(old.iter().filter(|it| !is.contains(it)).map(|it| format!("loses {it}")))
            .collect()
    }
}
