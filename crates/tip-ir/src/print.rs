//! The text and the place of a node, as graphs, tables and JSON show it.

use tip_syntax::ast::{BinaryOp, Function, Stmt};
use tip_syntax::{SourceMap, Span};

use crate::{Node, NodeKind};

impl Node {
    /// Where it is, in its function's own text.
    pub fn span_in(&self, map: &SourceMap) -> Span {
        let own = if self.kind == NodeKind::Entry { map.header } else { map.end };
        self.stmt.map_or(own, |stmt| map.heads[stmt])
    }

    pub fn text(&self, ast: &Function) -> String {
        let Some(id) = self.stmt else {
            return if self.kind == NodeKind::Entry { "entry" } else { "exit" }.into();
        };
        let text = |expr| ast.print_expr(expr);
        match (&ast[id], self.kind) {
            (&(Stmt::If { condition, .. } | Stmt::While { condition, .. }), _) => text(condition),
            (&Stmt::ForRange { target, start, .. }, NodeKind::LoopStart) => {
                format!("{} = {}", text(target), text(start))
            }
            (&Stmt::ForRange { target, end, .. }, NodeKind::Condition) => {
                format!("{} < {}", text(target), ast.print_operand(BinaryOp::Lt, end))
            }
            (&Stmt::ForRange { target, step, .. }, _) => {
                let step = step.map(|step| ast.print_operand(BinaryOp::Add, step));
                format!("{0} = {0} + {1}", text(target), step.as_deref().unwrap_or("1"))
            }
            (&Stmt::ForEach { array, .. }, NodeKind::LoopStart) => {
                format!("start of {}", text(array))
            }
            (&Stmt::ForEach { array, .. }, NodeKind::Condition) => {
                format!("more in {}", text(array))
            }
            (&Stmt::ForEach { target, array, .. }, _) => {
                format!("{} = next in {}", text(target), text(array))
            }
            _ => ast.print_stmt(id),
        }
    }
}

impl NodeKind {
    /// One of `entry`, `exit`, `condition` and `statement`.
    pub fn name(self) -> &'static str {
        match self {
            NodeKind::Entry => "entry",
            NodeKind::Exit => "exit",
            NodeKind::Condition => "condition",
            NodeKind::Statement | NodeKind::Assert | NodeKind::LoopStart | NodeKind::LoopStep => {
                "statement"
            }
        }
    }
}
