//! Declares, initializes and removes variables.

use tip_db::{syntax, types};
use tip_ir::ast::{DeclId, Expr, ExprId, Stmt, StmtId};
use tip_syntax::lexer::Lexer;
use tip_syntax::{Edit, Span};
use tip_types::Origin;

use super::{Action, Rewriter};
use crate::Located;
use crate::printed_type::PrintedType;

/// A longer type may have been cut short, and its value would be no help.
const MAX_TYPE_BYTES: usize = 200;

impl Rewriter<'_> {
    pub fn declare(&self, span: Span) -> Option<Action> {
        let (expr, name) = (self.expr_spanning(span)?, &self.text[span]);
        let is_callee =
            |parent| matches!(self.ast[parent], Expr::Call { callee, .. } if callee == expr);
        let later = self.ast.decls.iter().find(|(_, declared)| *declared == name);
        if later.is_none() && self.parent(expr).is_some_and(is_callee) {
            return None;
        }
        let first = *self.ast.body.first()?;
        let leading = self.declarations_from(first).and_then(|stmt| self.declared_by(stmt).last());
        let addition = match leading {
            Some(&last) => Edit::insert(self.function.decl_span(last).end, format!(", {name}")),
            None => {
                let start = self.function.stmt_span(first).start;
                Edit::insert(start, format!("var {name};{}", self.separator(first)))
            }
        };
        Some(match later {
            Some((decl, _)) => {
                let mut edits = self.remove_declaration(decl)?;
                edits.push(addition);
                Action::new(format!("Move the declaration of `{name}` to the top"), edits)
            }
            None => Action::new(format!("Declare `{name}`"), vec![addition]),
        })
    }

    pub fn initialize(&self, span: Span) -> Option<Action> {
        let decl = self.function.body().variable(self.expr_spanning(span)?)?;
        let own_type =
            Some(self.type_of(Origin::Decl(decl))).filter(|text| text.len() <= MAX_TYPE_BYTES)?;
        let (name, value) = (&self.ast[decl], self.value_of(&own_type)?);
        let edits = if self.ast.declares_by_use {
            let first = *self.ast.body.first()?;
            self.surround(first, &format!("{name} = {value};{}", self.separator(first)), "")
        } else {
            let last = self.declarations_from(self.declaration_of(decl)?)?;
            self.surround(last, "", &format!("{}{name} = {value};", self.separator(last)))
        };
        Some(Action::new(format!("Initialize `{name}` with `{value}`"), edits))
    }

    /// With every assignment to it.
    pub fn remove_variable(&self, span: Span) -> Option<Action> {
        let decl = self.function.decl_at(span.start)?;
        let is_mention = |expr: ExprId| self.function.body().variable(expr) == Some(decl);
        let mut edits = self.remove_declaration(decl)?;
        let mut mentions = self.ast.exprs.iter().filter(|&(id, _)| is_mention(id)).count();
        for (id, stmt) in self.ast.stmts.iter() {
            if stmt.target().is_some_and(|target| is_mention(self.without_fields(target))) {
                edits.push(self.remove_store(id)?);
                mentions -= 1;
            }
        }
        (mentions == 0)
            .then(|| Action::new(format!("Remove the variable `{}`", self.ast[decl]), edits))
    }

    fn without_fields(&self, mut place: ExprId) -> ExprId {
        while let Expr::Field { record, .. } = self.ast[place] {
            place = record;
        }
        place
    }

    fn declared_by(&self, stmt: StmtId) -> &[DeclId] {
        if let Stmt::Var(decls) = &self.ast[stmt] { decls } else { &[] }
    }

    fn declaration_of(&self, decl: DeclId) -> Option<StmtId> {
        self.ast.stmts.iter().map(|(id, _)| id).find(|&id| self.declared_by(id).contains(&decl))
    }

    /// The last of the `var` statements that begin at `first`. The book allows nothing between them.
    pub fn declarations_from(&self, first: StmtId) -> Option<StmtId> {
        let from = self.siblings(first).into_iter().skip_while(|&stmt| stmt != first);
        from.take_while(|&stmt| matches!(self.ast[stmt], Stmt::Var(_))).last()
    }

    fn remove_declaration(&self, decl: DeclId) -> Option<Vec<Edit>> {
        if self.ast.declares_by_use {
            return Some(Vec::new());
        }
        let stmt = self.declaration_of(decl)?;
        let decls = self.declared_by(stmt);
        let (at, own) =
            (decls.iter().position(|&other| other == decl)?, self.function.decl_span(decl));
        let gap = match (decls.get(at + 1), at.checked_sub(1)) {
            (Some(&next), _) => Span::new(own.end, self.function.decl_span(next).start),
            (None, Some(previous)) => {
                Span::new(self.function.decl_span(decls[previous]).end, own.start)
            }
            (None, None) => return Some(vec![self.replace_stmt(stmt, &[])]),
        };
        // Comments between the names stay.
        let comma = Lexer::new(&self.text[gap]).find(|token| token.text == ",")?.start + gap.start;
        let parting = if self.text[gap].trim() == "," { gap } else { Span::new(comma, comma + 1) };
        Some(vec![Edit::delete(own), Edit::delete(parting)])
    }

    /// A value that adds nothing to what is known of the type, or only what no other code minds.
    fn value_of(&self, own_type: &str) -> Option<String> {
        let db = &self.snapshot.db;
        // The callers of a `poly` function choose its free types, and may pass pointers for `int` or `[τ]`.
        let is_fixed = !self.ast.is_poly;
        let is_exact = is_fixed || !syntax::has_pointer_arithmetic(db, db.source());
        match PrintedType::of(own_type) {
            PrintedType::Pointer(_) => Some("null".into()),
            PrintedType::Int if is_exact => Some("0".into()),
            PrintedType::Array(_) if is_exact => Some("[]".into()),
            PrintedType::Free if is_fixed => Some("0".into()),
            PrintedType::Record { fields, is_open } if is_fixed || !is_open => {
                let field =
                    |(name, of): &(&str, &str)| Some(format!("{name}: {}", self.value_of(of)?));
                Some(format!(
                    "{{{}}}",
                    fields.iter().map(field).collect::<Option<Vec<_>>>()?.join(", ")
                ))
            }
            PrintedType::Function { params, .. } if is_fixed => {
                let fits = |other: &Located| {
                    let ast = other.ast();
                    let is_plain = !ast.is_poly && ast.name != "main" && *other.key() == ast.name;
                    is_plain
                        && ast.params.len() == params.len()
                        && types::type_of(db, other.function, Origin::Header) == own_type
                };
                self.snapshot.functions().find(fits).map(|other| other.key().to_string())
            }
            _ => None,
        }
    }
}
