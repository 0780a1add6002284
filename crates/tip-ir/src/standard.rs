//! Finds the syntax that the book's reference implementation, from Aarhus, rejects.

use tip_syntax::ast::{BinaryOp, Expr, ExprId, Stmt, StmtId};

use crate::Body;

/// A use of an extension, with what to call it in a message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Extension {
    InHeader(String),
    InStmt(StmtId, String),
    InExpr(ExprId, String),
}

/// `is_french` tells whether an output statement is spelled `ecrire`, which only the text shows.
pub fn extensions(body: &Body, is_french: impl Fn(StmtId) -> bool) -> Vec<Extension> {
    let ast = &body.ast;
    let header = [(ast.is_implicit, "a statement outside a function"), (ast.is_poly, "`poly`")];
    let mut found: Vec<_> = header
        .iter()
        .filter(|(is, _)| *is)
        .map(|&(_, what)| Extension::InHeader(what.into()))
        .collect();
    let declarations = ast.body.iter().take_while(|&&id| matches!(ast[id], Stmt::Var(_))).count();
    for (id, stmt) in ast.stmts.iter() {
        let what = match stmt {
            Stmt::Var(_) if !ast.body[..declarations].contains(&id) => {
                "a `var` that is not at the start of its function"
            }
            Stmt::Return(_) if ast.body.last() != Some(&id) => {
                "a `return` that is not at the end of its function"
            }
            Stmt::Update { op: BinaryOp::Add, .. } => "`++`",
            Stmt::Update { .. } => "`--`",
            Stmt::Call(_) => "a call whose result is not used",
            Stmt::Assert(_) => "`assert`",
            Stmt::Output(_) if is_french(id) => "`ecrire`",
            Stmt::ForRange { .. } | Stmt::ForEach { .. } => "`for`",
            _ => continue,
        };
        found.push(Extension::InStmt(id, what.into()));
    }
    found.extend(
        ast.exprs.iter().filter_map(|(id, _)| Some(Extension::InExpr(id, extension_in(body, id)?))),
    );
    found
}

fn extension_in(body: &Body, id: ExprId) -> Option<String> {
    use BinaryOp::{Add, Div, Eq, Gt, Mul, Sub};
    Some(match &body.ast[id] {
        Expr::Binary { op: Add | Sub | Mul | Div | Gt | Eq, .. } => return None,
        Expr::Binary { op, .. } => format!("`{}`", op.symbol()),
        Expr::Name(_) => format!("the built-in `{}`", body.builtin(id)?.name()),
        Expr::Alloc(None) => "`alloc` without a value".into(),
        Expr::Array(_) | Expr::Repeat { .. } => "an array".into(),
        Expr::Index { .. } => "indexing".into(),
        Expr::Length(_) => "`#`".into(),
        Expr::Negate(_) => "a minus before anything but a number".into(),
        Expr::Not(_) => "negation".into(),
        Expr::Conditional { .. } => "`? :`".into(),
        Expr::AddressOf(place) if !matches!(body.ast[*place], Expr::Name(_)) => {
            "`&` before anything but a variable".into()
        }
        _ => return None,
    })
}
