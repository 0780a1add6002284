//! The wording of equations.

use tip_ir::ast::{BinaryOp, Stmt};
use tip_ir::{Instr, NodeId, NodeKind, VarId};

use super::Subject;
use crate::{Shown, Side};

/// An equation lists no more items than this.
const MAX_ITEMS: usize = 12;

pub(crate) fn list(items: impl IntoIterator<Item = String>) -> String {
    let mut items: Vec<String> = items.into_iter().take(MAX_ITEMS + 1).collect();
    if items.len() > MAX_ITEMS {
        items[MAX_ITEMS] = "…".into();
    }
    items.join(", ")
}

pub(crate) fn set(items: impl IntoIterator<Item = String>) -> String {
    format!("{{{}}}", list(items))
}

/// A state on one line, without its later entries if it has many.
pub(crate) fn brief(state: &Shown) -> String {
    match state {
        Shown::Set(_) | Shown::Values(_) => set(state.members().unwrap_or_default()),
        Shown::Map(entries) => {
            set(entries.iter().map(|(name, value)| format!("{name} ↦ {}", brief(value))))
        }
        _ => state.to_string(),
    }
}

/// An equation whose formula has the input filled in, with its result.
pub(crate) fn filled(side: Side, formula: &str, result: &Shown) -> String {
    match brief(result) {
        result if result == formula => format!("{} = {result}", side.name()),
        result => format!("{} = {formula} = {result}", side.name()),
    }
}

/// The equation of an analysis that maps variables to values. `unset` is what `var` gives,
/// and `unknown` what a call leaves in the variables that it can reach. With `has_cells`, the state
/// describes the heap too.
pub(crate) fn updates(
    function: &Subject,
    node: NodeId,
    input: &str,
    [unset, unknown]: [&str; 2],
    has_cells: bool,
) -> String {
    let (cfg, ast) = (&function.cfg, &function.body.ast);
    let name = |var: VarId| &cfg[var].name;
    let value = || assigned_text(function, node);
    let mut updates = Vec::new();
    let blocks = cfg.nodes[node].blocks.clone();
    for id in blocks.flat_map(|block| cfg.blocks[block].instrs.clone()) {
        match cfg.instrs[id] {
            Instr::Declare(var) => updates.push(format!("{} ↦ {unset}", name(var))),
            Instr::Assign { var, ref fields, .. } if cfg[var].is_declared() => {
                let fields: String = fields.iter().map(|field| format!(".{field}")).collect();
                updates.push(format!("{}{fields} ↦ eval({})", name(var), value()));
            }
            Instr::Store { .. } if has_cells => updates
                .push(format!("c ↦ c ⊔ eval({}) for each cell c that may be written", value())),
            Instr::Store { address, .. } => updates.extend(
                function
                    .variables_at(address)
                    .map(|var| format!("{0} ↦ {0} ⊔ eval({1})", name(var), value())),
            ),
            Instr::Call { .. } => updates.extend(
                (function.aliases.reachable_locals(id).iter())
                    .map(|&var| format!("{} ↦ {unknown}", name(var))),
            ),
            _ => {}
        }
    }
    let updated =
        if updates.is_empty() { input.into() } else { format!("{input}[{}]", list(updates)) };
    match cfg.nodes[node].stmt.map(|stmt| &ast[stmt]) {
        Some(&Stmt::Assert(condition)) => {
            format!("assume({updated}, {})", ast.quote_expr(condition))
        }
        _ => updated,
    }
}

/// The value that a node assigns, in the program's own words.
pub(crate) fn assigned_text(function: &Subject, node: NodeId) -> String {
    let (ast, node) = (&function.body.ast, &function.cfg.nodes[node]);
    let quote = |expr| ast.quote_expr(expr);
    match node.stmt.map(|stmt| &ast[stmt]) {
        Some(&Stmt::Assign { value, .. }) => quote(value),
        Some(&Stmt::Update { target, op }) => format!("{} {} 1", quote(target), op.symbol()),
        Some(&Stmt::ForRange { start, .. }) if node.kind == NodeKind::LoopStart => quote(start),
        Some(&Stmt::ForRange { target, step, .. }) => {
            let step = step.map_or_else(|| "1".into(), quote);
            format!("{} {} {step}", quote(target), BinaryOp::Add.symbol())
        }
        Some(&Stmt::ForEach { array, .. }) => format!("{}[…]", quote(array)),
        _ => "…".into(),
    }
}
