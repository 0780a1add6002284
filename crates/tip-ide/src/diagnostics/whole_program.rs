//! Type errors, and the findings of the file and taint analyses.

use tip_analyses::{FindingCode, Site};
use tip_db::course::findings;
use tip_db::types::{first_unchecked, fits_other_dialect, type_errors};
use tip_syntax::{Fix, Span};
use tip_types::{Origin, TypePlace};

use super::{Code, Diagnostic, Related};
use crate::Snapshot;

impl Snapshot {
    pub(super) fn add_type_errors(&self, out: &mut Vec<Diagnostic>) {
        let (db, source) = (&self.db, self.db.source());
        out.extend(first_unchecked(db).map(|function| {
let message = "the types of `poly` functions grew past their budget here, so some uses of them are not type-checked";
Diagnostic::new(Code::Budget, self.named(function).name_span(), message) }));
        let errors = type_errors(db, source);
        if errors.is_empty() {
            return;
        }
        let span = |place: &TypePlace| {
            let function = self.named(&place.function);
            match place.node {
                Origin::Expr(expr) => function.expr_span(expr),
                Origin::Decl(decl) => function.decl_span(decl),
                Origin::Header => function.name_span(),
            }
        };
        for (error, &fits_other) in errors.iter().zip(fits_other_dialect(db, source)) {
            let mut diagnostic =
                Diagnostic::new(Code::TypeError, span(&error.place), &error.message);
            diagnostic.related.extend(
                error.related.iter().map(|(place, message)| Related {
                    span: span(place),
                    message: message.clone(),
                }),
            );
            if fits_other {
                let other = self.dialect().other().name();
                diagnostic.message += &format!(
                    "; this is right in the `{other}` dialect, which `// tip: dialect={other}` switches to"
                );
                diagnostic.fix = Some(self.switch_dialect());
            }
            out.push(diagnostic);
        }
    }

    fn switch_dialect(&self) -> Fix {
        let other = self.dialect().other().name();
        let (span, replacement) =
            match self.comments.places.iter().rfind(|(name, _)| *name == "dialect") {
                Some(&(_, place)) => (place, format!("dialect={other}")),
                None => (
                    Span::empty(0),
                    format!("// tip: dialect={other}{}", tip_syntax::line_ending(self.text())),
                ),
            };
        Fix { title: format!("Switch this file to the `{other}` dialect"), span, replacement }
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
        for finding in findings(&self.db, self.db.source(), self.settings.options.implicit_flows) {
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
