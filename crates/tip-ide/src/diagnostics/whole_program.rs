//! Type errors, and the findings of the file and taint analyses.

use tip_analyses::{FindingCode, Site};
use tip_db::types::{first_unchecked, fits_other_dialect, type_errors};
use tip_syntax::Span;
use tip_types::{Origin, TypeError, TypePlace};

use super::{Code, Diagnostic, MisreadStar, Related};
use crate::Snapshot;

/// Explaining an error takes a pass over its function, so only the first ones are explained.
const MAX_EXPLAINED: usize = 50;

/// A type error, with what is known of its cause.
pub(crate) struct Mistyping {
    pub diagnostic: Diagnostic,
    pub is_misread_star: bool,
    /// It goes away in a dialect that reads `*p.f` the other way.
    pub fits_other_dialect: bool,
}

impl Snapshot {
    pub(super) fn add_type_errors(&self, out: &mut Vec<Diagnostic>) {
        if let Some(function) = first_unchecked(&self.db) {
            let message = "the types of `poly` functions grew past their budget here, so some uses of them are not type-checked";
            out.push(Diagnostic::new(Code::Budget, self.named(function).name_span(), message));
        }
        out.extend(self.mistypings().into_iter().map(|found| found.diagnostic));
    }

    pub(crate) fn mistypings(&self) -> Vec<Mistyping> {
        let (db, source) = (&self.db, self.db.source());
        let (mut found, mut stars) = (Vec::new(), Vec::new());
        for (at, error) in type_errors(db, source).iter().enumerate() {
            let fits_other_dialect = fits_other_dialect(db, source)[at];
            let star = (at < MAX_EXPLAINED).then(|| self.misread_star(error)).flatten();
            let diagnostic = match &star {
                // Each call of a function may clash with the same star in it.
                Some(star) if stars.contains(&star.span) => continue,
                Some(star) => self.explain_star(star, fits_other_dialect),
                None => self.explain_clash(error, fits_other_dialect),
            };
            stars.extend(star.as_ref().map(|star| star.span));
            found.push(Mistyping {
                diagnostic,
                is_misread_star: star.is_some(),
                fits_other_dialect,
            });
        }
        found
    }

    fn misread_star(&self, error: &TypeError) -> Option<MisreadStar> {
        let clash = error.record_as_pointer.as_ref()?;
        let function = self.named(&clash.pointer.function);
        MisreadStar::behind(clash, self.text(), function.item, function.parsed())
    }

    fn explain_star(&self, star: &MisreadStar, fits_other_dialect: bool) -> Diagnostic {
        let (reading, advice) = (&star.reading, star.advice(self.text()));
        let message =
            format!("`*` binds tighter than `.`, so this is `{reading}`; write `{advice}`");
        let mut diagnostic = Diagnostic::new(Code::TypeError, star.span, message);
        diagnostic.fix = Some(star.fix(self.text()));
        if fits_other_dialect {
            diagnostic = diagnostic.related_to(star.span, self.dialect_advice());
        }
        diagnostic
    }

    fn explain_clash(&self, error: &TypeError, fits_other_dialect: bool) -> Diagnostic {
        let mut diagnostic =
            Diagnostic::new(Code::TypeError, self.span_of(&error.place), &error.message);
        for (place, message) in &error.related {
            diagnostic = diagnostic.related_to(self.span_of(place), message);
            if let Some(name) = self.undeclared_parameter(place) {
                diagnostic.message += &format!(
                    "; `{name}` is read before it is set, so it is an integer parameter of the snippet"
                );
            }
        }
        if fits_other_dialect {
            diagnostic.message += &format!("; {}", self.dialect_advice());
        }
        diagnostic
    }

    fn undeclared_parameter(&self, place: &TypePlace) -> Option<&str> {
        let (ast, Origin::Decl(decl)) = (self.named(&place.function).ast(), place.node) else {
            return None;
        };
        (ast.declares_by_use && ast.params.contains(&decl)).then(|| ast[decl].as_str())
    }

    fn span_of(&self, place: &TypePlace) -> Span {
        let function = self.named(&place.function);
        match place.node {
            Origin::Expr(expr) => function.expr_span(expr),
            Origin::Decl(decl) => function.decl_span(decl),
            Origin::Header => function.name_span(),
        }
    }

    pub(super) fn add_findings(&self, out: &mut Vec<Diagnostic>) {
        let span = |function: &str, site: &Site| {
            let function = self.named(function);
            match *site {
                Site::Expr(expr) => function.expr_span(expr),
                Site::Stmt(stmt) => function.head_span(stmt),
                Site::Header => function.name_span(),
            }
        };
        for finding in self.findings() {
            let code = match finding.code {
                FindingCode::FileState => Code::FileState,
                FindingCode::TaintedSink => Code::TaintedSink,
            };
            let related = finding.trace.iter().map(|(function, site, message)| Related {
                span: span(function, site),
                message: message.clone(),
            });
            let diagnostic =
                Diagnostic::new(code, span(&finding.function, &finding.place), &finding.message);
            out.push(Diagnostic {
                related: related.collect(),
                ..diagnostic.certain_if(finding.is_certain)
            });
        }
    }
}
