//! Finds the `*` that was meant for a field, as in C, where the book's dialect gives it to the record.

use tip_ir::ast::{Expr, ExprId};
use tip_ir::index_of;
use tip_syntax::lexer::Lexer;
use tip_syntax::{Edit, Fix, Item, Parsed, Span};
use tip_types::{Origin, RecordAsPointer, TypePlace};

/// A longer path is shown only in part, to keep the message short.
const MAX_SHOWN_BYTES: usize = 60;

/// A `*r.f` that was read as `(*r).f`, although `r` is a record. Its spans are in the file's terms.
pub(crate) struct MisreadStar {
    /// From the star to the last field, index or call behind it.
    pub span: Span,
    /// The expression as it was read.
    pub reading: String,
    /// The whole path that it is a part of, such as `(*(*p).next).v`.
    path: Span,
    /// The parentheses that make the path mean what it does in C. In order.
    pub parentheses: Vec<Edit>,
}

impl MisreadStar {
    /// `item` and `parsed` are of the function in which the clash has its pointer.
    pub fn behind(
        clash: &RecordAsPointer<TypePlace>,
        file: &str,
        item: &Item,
        parsed: &Parsed,
    ) -> Option<Self> {
        let Origin::Expr(star) = clash.pointer.node else { return None };
        let tree = Tree::new(parsed);
        let (field, whole) = tree.unbracketed_access(star)?;
        if matches!(&parsed.function[field], Expr::Field { name, .. } if clash.integer_fields.contains(name))
        {
            return None;
        }
        let span = |expr| item.to_file(parsed.map.exprs[expr]);
        let path: Vec<ExprId> =
            std::iter::successors(Some(star), |&it| tree.next_step(it)).collect();
        // Whoever wrote one star of a path as in C wrote those around it so, too.
        let mut accesses: Vec<_> =
            path.iter().filter_map(|&it| tree.unbracketed_access(it)).collect();
        accesses.dedup();
        let mut parentheses = Vec::new();
        for access in accesses.into_iter().map(|(_, whole)| span(whole)) {
            let operand = Lexer::new(&file[access]).code().find(|token| token.text != "*")?;
            parentheses.push(Edit::insert(access.start + operand.start, "("));
            parentheses.push(Edit::insert(access.end, ")"));
        }
        parentheses.sort_by_key(|edit| edit.span);
        let reading = parsed.function.quote_expr(whole);
        Some(Self { span: span(whole), reading, path: span(*path.last()?), parentheses })
    }

    /// The text of `span` with the parentheses that lie in it.
    fn mended(&self, file: &str, span: Span) -> String {
        let inside = self.parentheses.iter().filter(|edit| span.touches(edit.span.start));
        let shifted = inside.map(|edit| Edit::insert(edit.span.start - span.start, &edit.text));
        Edit::apply_all(&shifted.collect::<Vec<_>>(), &file[span])
    }

    pub fn fix(&self, file: &str) -> Fix {
        let replacement = self.mended(file, self.path);
        Fix { title: format!("Write `{}`", self.advice(file)), span: self.path, replacement }
    }

    /// What to write instead, on one line.
    pub fn advice(&self, file: &str) -> String {
        let fits =
            |span: &Span| span.width() <= MAX_SHOWN_BYTES && !file[*span].contains(['\n', '\r']);
        let shown = [self.path, self.span].into_iter().find(fits);
        shown.map_or("*(….…)".into(), |span| self.mended(file, span))
    }
}

/// A function's expressions, with the way up from each.
struct Tree<'a> {
    parsed: &'a Parsed,
    parents: Vec<Option<ExprId>>,
}

impl<'a> Tree<'a> {
    fn new(parsed: &'a Parsed) -> Self {
        let mut parents = vec![None; parsed.function.exprs.len()];
        for (id, expr) in parsed.function.exprs.iter() {
            expr.for_each_operand(|operand| parents[index_of(operand)] = Some(id));
        }
        Self { parsed, parents }
    }

    /// The `*`, field, index or call that is applied to the expression.
    fn next_step(&self, expr: ExprId) -> Option<ExprId> {
        self.parents[index_of(expr)].filter(|&parent| match self.parsed.function[parent] {
            Expr::Deref(_) | Expr::Field { .. } => true,
            Expr::Index { array: base, .. } | Expr::Call { callee: base, .. } => base == expr,
            _ => false,
        })
    }

    /// For a star of `*a.f[i]`, the access to `f` and the whole. No other expression has them.
    fn unbracketed_access(&self, star: ExprId) -> Option<(ExprId, ExprId)> {
        let (ast, spans) = (&self.parsed.function, &self.parsed.map.exprs);
        let is_star = |expr: ExprId| matches!(ast[expr], Expr::Deref(_));
        // A parenthesis between two steps shows in their spans.
        let up = |start: ExprId, is_joined: &dyn Fn(ExprId) -> bool| {
            std::iter::successors(Some(start), |&it| self.next_step(it).filter(|&it| is_joined(it)))
                .last()
        };
        let star = Some(star).filter(|&it| is_star(it))?;
        let first = up(star, &|it| is_star(it) && spans[it].end == spans[star].end)?;
        let is_joined = |it: ExprId| spans[it].start == spans[first].start;
        let field = self.next_step(first).filter(|&it| is_joined(it))?;
        Some((field, up(field, &is_joined)?))
    }
}
