//! The equation that links a node's two states, in words.

use tip_ir::ast::{Function, Stmt};
use tip_ir::{Node, NodeKind};

pub fn of(node: &Node, ast: &Function) -> String {
    let text = node.text(ast);
    match (node.kind, node.stmt.map(|stmt| &ast[stmt])) {
        (NodeKind::Entry, _) => "after = the arguments, and the memory that they lead to".into(),
        (NodeKind::Condition, _) => {
            format!("true branch = before ⊓ ({text}), false branch = before ⊓ !({text})")
        }
        (NodeKind::Assert, Some(&Stmt::Assert(condition))) => {
            format!("after = before ⊓ ({})", ast.quote_expr(condition))
        }
        (_, Some(Stmt::Var(_))) => {
            format!("after = before[{} ↦ uninitialized]", text.trim_start_matches("var "))
        }
        (_, Some(Stmt::Update { .. })) => format!(
            "after = before[{0} ↦ eval(before, {0} {1} 1)]",
            &text[..text.len() - 2],
            &text[text.len() - 1..]
        ),
        (_, Some(Stmt::Call(_))) => format!("after = before, with the effects of {text}"),
        _ => match text.split_once(" = ") {
            Some((place, value)) => format!("after = before[{place} ↦ eval(before, {value})]"),
            None => "after = before".into(),
        },
    }
}
