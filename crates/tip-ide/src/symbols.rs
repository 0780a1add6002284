//! The outline: each function with its variables.

use tip_ir::Name;
use tip_syntax::Span;

use crate::{Located, Snapshot};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FunctionSymbol {
    /// It differs from the name for a second function of that name.
    pub key: Name,
    pub name: Name,
    /// Its parameters, in parentheses.
    pub detail: String,
    pub span: Span,
    /// Inside `span`.
    pub name_span: Span,
    pub variables: Vec<(Name, Span)>,
}

impl Snapshot {
    /// In source order.
    pub fn symbols(&self) -> Vec<FunctionSymbol> {
        let mut symbols: Vec<_> = self.functions().map(Located::symbol).collect();
        symbols.sort_by_key(|symbol| symbol.span);
        symbols
    }
}

impl Located<'_> {
    pub fn symbol(self) -> FunctionSymbol {
        let (ast, name_span) = (self.ast(), self.name_span());
        let params: Vec<&str> = ast.params.iter().map(|&param| ast[param].as_str()).collect();
        FunctionSymbol {
            key: self.key().clone(),
            name: ast.name.clone(),
            detail: format!("({})", params.join(", ")),
            span: name_span.to(self.item.extent()),
            name_span,
            variables: ast
                .decls
                .iter()
                .map(|(decl, name)| (name.clone(), self.decl_span(decl)))
                .collect(),
        }
    }
}
