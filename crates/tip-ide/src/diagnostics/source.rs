//! What can be told from a function's own text: syntax, names and style.

use tip_db::digest::flawed_functions;
use tip_ir::ast::{Expr, ExprId};
use tip_ir::{Binding, Builtin, Extension, NameError, extensions};
use tip_syntax::lexer::{RESERVED_WORDS, SOFT_KEYWORDS};
use tip_syntax::{ErrorKind, Fix, MAX_FILE_BYTES, Span, closest};

use super::{Code, Diagnostic};
use crate::Snapshot;
use crate::locate::Located;

/// Looking for a similar name takes a pass over all names, so only the first errors get one.
const MAX_SUGGESTIONS: usize = 50;

impl Snapshot {
    /// The syntax and name errors, with which a program cannot be run.
    pub fn source_errors(&self) -> Vec<Diagnostic> {
        if self.is_too_large {
            let message = format!(
                "this file is larger than {} MiB, so it is not analysed",
                MAX_FILE_BYTES >> 20
            );
            return vec![Diagnostic::new(Code::Limit, Span::empty(0), message)];
        }
        let mut found = Vec::new();
        for function in self.flawed_functions() {
            let body = function.body();
            if body.ast.is_broken {
                found.extend(syntax_errors(function));
            }
            let is_repeated = *function.key() != body.ast.name;
            // Half a function's header, on its own, looks like a loose statement.
            if is_repeated && !(body.ast.is_implicit && body.ast.is_broken) {
                found.push(self.duplicate_function(function));
            }
            for error in body.errors.iter().filter(|_| !(is_repeated && body.ast.is_implicit)) {
                found.push(self.name_error(function, error, found.len() < MAX_SUGGESTIONS));
            }
        }
        found.sort_by_key(|diagnostic| diagnostic.span);
        found
    }

    /// In source order.
    pub(super) fn flawed_functions(&self) -> Vec<Located<'_>> {
        let flawed = flawed_functions(&self.db, self.db.source()).iter();
        let mut flawed: Vec<_> =
            flawed.map(|function| self.named(function.key(&self.db))).collect();
        flawed.sort_by_key(|function| function.item.extent().start);
        flawed
    }

    fn duplicate_function(&self, function: Located) -> Diagnostic {
        let name = &function.ast().name;
        let message = match function.ast().is_implicit {
            true => {
                "statements outside a function form `main`, but this program has a `main` already"
                    .into()
            }
            false => format!("there is a function `{name}` already"),
        };
        let first = self.function(name).map_or(function.name_span(), |first| first.name_span());
        Diagnostic::new(Code::DuplicateName, function.name_span(), message)
            .related_to(first, format!("`{name}` is defined here"))
    }

    fn name_error(&self, function: Located, error: &NameError, may_suggest: bool) -> Diagnostic {
        let ast = function.ast();
        let at =
            |code, expr, message: String| Diagnostic::new(code, function.expr_span(expr), message);
        match *error {
            NameError::Undeclared(expr) => self.undeclared(function, expr, may_suggest),
            NameError::DuplicateVariable { first, second } => Diagnostic::new(
                Code::DuplicateName,
                function.decl_span(second),
                format!("`{}` is declared twice", ast[second]),
            )
            .related_to(function.decl_span(first), "it is first declared here"),
            NameError::VariableNamedAsFunction(decl) => {
                let message = format!(
                    "`{}` is the name of a function, so no variable can have it",
                    ast[decl]
                );
                Diagnostic::new(Code::DuplicateName, function.decl_span(decl), message)
                    .related_to(self.named(&ast[decl]).name_span(), "the function is defined here")
            }
            NameError::DuplicateField(record, index) => {
                let name = if let Expr::Record(fields) = &ast[record] {
                    fields[index].0.as_str()
                } else {
                    ""
                };
                at(Code::DuplicateName, record, format!("this record has the field `{name}` twice"))
            }
            NameError::NotAssignable(expr) => at(
                Code::NotAssignable,
                expr,
                format!("{} cannot be assigned to", what(function, expr)),
            ),
            NameError::NoAddress(expr) => {
                at(Code::NotAssignable, expr, format!("{} has no address", what(function, expr)))
            }
            NameError::MisusedBuiltin(expr, builtin) => {
                at(Code::TypeError, expr, builtin_usage(builtin))
            }
        }
    }

    fn undeclared(&self, function: Located, expr: ExprId, may_suggest: bool) -> Diagnostic {
        let (ast, span) = (function.ast(), function.expr_span(expr));
        let name = &self.text()[span];
        let mut diagnostic =
            Diagnostic::new(Code::UndeclaredName, span, format!("`{name}` is not declared"));
        if let Some((later, _)) = ast.decls.iter().find(|(_, declared)| *declared == name) {
            diagnostic.message = format!("`{name}` is used before its `var`");
            return diagnostic.related_to(function.decl_span(later), "it is declared here");
        }
        let variables = ast.decls.values().map(|name| name.as_str());
        let functions =
            self.functions().map(|other| other.key().as_str()).filter(|key| !key.contains('#'));
        let words =
            Builtin::ALL.into_iter().map(Builtin::name).chain(RESERVED_WORDS).chain(SOFT_KEYWORDS);
        let candidates = variables.chain(functions).chain(words.map(|word| -> &str { word }));
        if let Some(meant) = may_suggest.then(|| closest(name, candidates)).flatten() {
            diagnostic.message += &format!("; did you mean `{meant}`?");
            diagnostic.fix = Some(Fix {
                title: format!("Replace `{name}` with `{meant}`"),
                span,
                replacement: meant.into(),
            });
        }
        diagnostic
    }

    pub(super) fn add_style_warnings(&self, out: &mut Vec<Diagnostic>) {
        let functions = if self.settings.is_strict {
            self.functions().collect()
        } else {
            self.flawed_functions()
        };
        functions.into_iter().for_each(|function| self.add_style_warnings_of(function, out));
    }

    fn add_style_warnings_of(&self, function: Located, out: &mut Vec<Diagnostic>) {
        let ast = function.ast();
        if function.cfg().may_lack_return && !ast.is_implicit && !ast.is_broken {
            let message = format!("`{}` can end without `return`, and then gives 0", ast.name);
            let end = function.item.to_file(function.parsed().map.end);
            out.push(
                Diagnostic::new(Code::MissingReturn, function.name_span(), message)
                    .related_to(end, "it ends here"),
            );
        }
        if self.settings.is_strict && !ast.is_broken {
            let is_french = |stmt| self.text()[function.stmt_span(stmt)].starts_with("ecrire");
            out.extend(extensions(function.body(), is_french).into_iter().map(|extension| {
                let (span, what): (Span, _) = match extension {
                    Extension::InHeader(what) => (function.name_span(), what),
                    Extension::InStmt(stmt, what) => (function.head_span(stmt), what),
                    Extension::InExpr(expr, what) => (function.expr_span(expr), what),
                };
                Diagnostic::new(
                    Code::NonStandard,
                    span,
                    format!("the Aarhus implementation rejects {what}"),
                )
            }));
        }
    }
}

fn syntax_errors(function: Located) -> impl Iterator<Item = Diagnostic> {
    function.parsed().errors.iter().map(move |error| {
        let code = if error.kind == ErrorKind::Limit { Code::Limit } else { Code::SyntaxError };
        let fix = error
            .fix
            .as_ref()
            .map(|fix| Fix { span: function.item.to_file(fix.span), ..fix.clone() });
        Diagnostic {
            fix,
            ..Diagnostic::new(code, function.item.to_file(error.span), &error.message)
        }
    })
}

fn what(function: Located, expr: ExprId) -> String {
    let text = function.ast().quote_expr(expr);
    match function.body().binding(expr) {
        Some(Binding::Function) => format!("`{text}` is a function, so it"),
        Some(Binding::Builtin(_)) => format!("`{text}` is built in, so it"),
        _ => format!("`{text}` is no variable, cell or field, so it"),
    }
}

fn builtin_usage(builtin: Builtin) -> String {
    let name = builtin.name();
    match builtin.arity() {
        None => format!("`{name}` is an integer, and cannot be called"),
        Some(0) => format!("`{name}` is built in, and can only be called, as `{name}()`"),
        Some(_) => format!("`{name}` is built in, and takes one argument, as in `{name}(n)`"),
    }
}
