//! The hints of a flow-sensitive analysis: the part of a node's state that is worth a look.

use rustc_hash::{FxHashMap, FxHashSet};
use tip_analyses::{Labels, Relation, Row, Shown, Side};
use tip_domains::{Comparison, Int};
use tip_ir::ast::{BinaryOp, Expr, Stmt};
use tip_ir::{Cfg, Exit, Node, NodeId, NodeKind};

use crate::Snapshot;
use crate::locate::Located;
use crate::results::States;
use crate::settings::HintDetail;
use crate::text::{entry, shown};

#[derive(Clone, Copy)]
pub struct Hinter<'s> {
    pub snapshot: &'s Snapshot,
    pub function: Located<'s>,
    pub states: &'s States<'s>,
    pub labels: &'s dyn Labels,
    /// `None` joins all of them.
    pub context: Option<usize>,
}

impl Hinter<'_> {
    fn state(&self, node: NodeId, side: Side) -> Shown {
        match self.states {
            States::Checker(view) if self.snapshot.settings.hints != HintDetail::All => {
                view.changeable(node, side, self.context, self.labels)
            }
            all => all.view().state(node, side, self.context, self.labels),
        }
    }

    pub fn hint(&self, id: NodeId) -> Vec<String> {
        let (cfg, settings) = (self.function.cfg(), &self.snapshot.settings);
        let node = &cfg.nodes[id];
        if matches!(node.kind, NodeKind::Exit | NodeKind::LoopStart)
            || node.kind == NodeKind::LoopStep && !self.is_for_each(node)
        {
            return Vec::new();
        }
        let is_loop_head =
            node.kind == NodeKind::Condition && cfg.blocks[node.blocks.start].loop_end.is_some();
        let side = self.snapshot.defined_side();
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
            NodeKind::Condition if is_loop_head => return self.invariant(id, rows),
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
            self.states
                .relations(id, side, self.context, about)
                .into_iter()
                .map(|it| it.to_string())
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

    /// What holds at a loop's head. A hint may be cut short, so the loop's counter comes first, then
    /// the other variables that it sets, and last the facts that it inherits from outside.
    fn invariant(&self, head: NodeId, rows: Vec<(Row, Shown)>) -> Vec<String> {
        let written = self.written_in_loop(&self.function.cfg().nodes[head]);
        let rank = |row: &Row| written.iter().position(|written| *written == row.subject);
        let mut ranked = Vec::new();
        for relation in self.states.relations(head, Side::Before, self.context, None) {
            let order = match terms_of(&relation).filter_map(|(row, _)| rank(row)).min() {
                Some(first) if !is_tangent(&relation) => (usize::from(first > 0), 0),
                _ => (2, 0),
            };
            ranked.push((order, relation.to_string()));
        }
        for invariant in self.states.invariants(head, Side::Before, self.context) {
            let is_own = invariant.numbers().into_iter().any(|row| rank(row).is_some());
            ranked.push((if is_own { (0, 1) } else { (2, 1) }, invariant.to_string()));
        }
        // A variable that may still be unset at the head only carries values within one round.
        let is_local = |row: &Row| {
            let mut own = rows.iter().filter(|(other, _)| other.subject == row.subject);
            own.any(|(_, value)| value.alternatives().contains(&Shown::Uninitialized))
        };
        for (row, value) in &rows {
            let at = rank(row).filter(|_| !is_local(row));
            ranked.extend(at.map(|at| ((usize::from(at > 0), at + 1), entry(row, value))));
        }
        ranked.sort_by_key(|(order, _)| *order);
        ranked.into_iter().map(|(_, text)| text).collect()
    }

    /// The counter comes first: of the variables that the condition reads, the one that is set last.
    fn written_in_loop(&self, head: &Node) -> Vec<&str> {
        let cfg = self.function.cfg();
        let first = &cfg.blocks[head.blocks.start];
        let last = &cfg.blocks[first.loop_end.unwrap_or(head.blocks.start)];
        let mut tested = Vec::new();
        for block in &cfg.blocks[head.blocks.clone()] {
            if let Exit::Branch { condition, .. } = block.exit {
                cfg.for_each_read(condition, &mut |var| tested.push(var));
            }
        }
        let instrs = cfg.instrs[first.instrs.start..last.instrs.end].iter().rev();
        let mut written: Vec<_> = instrs.filter_map(|instr| cfg.written(instr)).collect();
        written.retain(|&var| cfg[var].is_declared());
        written.sort_by_key(|var| !tested.contains(var));
        written.into_iter().map(|var| cfg[var].name.as_str()).collect()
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
            Expr::Name(ref name) if self.function.body().variable(expr).is_some() => name.as_str(),
            Expr::Name(_) => return Vec::new(),
            _ if matches!(stmt, Stmt::Return(_)) => "result",
            _ => "output",
        };
        match self.states.view().value_in(expr, self.context, self.labels) {
            Some(Shown::Map(rows)) => rows
                .into_iter()
                .map(|(row, value)| entry(Row { subject: name.into(), ..row }, &value))
                .collect(),
            value => value.iter().map(|value| entry(name, value)).collect(),
        }
    }
}

fn terms_of(relation: &Relation) -> impl Iterator<Item = &(Row, Int)> {
    let sums = [&relation.first].into_iter().chain(relation.rest.iter().map(|(_, sum)| sum));
    sums.flat_map(|sum| sum.terms())
}

/// Such as `5·i ≤ s + 6`, which is true of `s = i·i`, but says little.
fn is_tangent(relation: &Relation) -> bool {
    relation.rest[0].0 != Comparison::Eq && terms_of(relation).any(|(_, factor)| *factor > Int::TWO)
}
