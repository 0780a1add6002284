//! Gathers every diagnostic of a file, and gives each its place.

mod checker;
mod code;
mod dialects;
mod precedence;
mod script;
mod source;
mod whole_program;
mod witnesses;

use std::ops::AddAssign;

pub use code::{Code, Severity};
pub(crate) use precedence::MisreadStar;
pub use script::script_diagnostic;
use tip_analyses::{Analysis, Kind};
use tip_checker::Report;
use tip_db::checker::checked;
use tip_db::types::type_errors;
use tip_interp::witness::Target;
use tip_syntax::{Fix, Span};
pub use witnesses::Witnesses;

use crate::Snapshot;
use crate::settings::{Layer, Messages};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub code: Code,
    pub severity: Severity,
    pub span: Span,
    pub message: String,
    /// For a fault, the way from its cause to it.
    pub related: Vec<Related>,
    pub fix: Option<Fix>,
    /// A whole input on which the program hits this fault.
    pub witness: Option<Vec<String>>,
    /// What a witness would have to hit.
    pub(crate) target: Option<Target>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Related {
    pub span: Span,
    pub message: String,
}

/// The verdicts on the operations that can fault.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Checks {
    pub proved: usize,
    pub warnings: usize,
    pub errors: usize,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Diagnostics {
    /// In source order.
    pub list: Vec<Diagnostic>,
    pub checks: Checks,
}

impl Diagnostic {
    pub(crate) fn new(code: Code, span: Span, message: impl Into<String>) -> Self {
        let (severity, message) = (code.severity(), message.into());
        Self {
            code,
            severity,
            span,
            message,
            related: Vec::new(),
            fix: None,
            witness: None,
            target: None,
        }
    }

    fn related_to(mut self, span: Span, message: impl Into<String>) -> Self {
        self.related.push(Related { span, message: message.into() });
        self
    }

    fn certain_if(self, is_certain: bool) -> Self {
        Self { severity: if is_certain { Severity::Error } else { self.severity }, ..self }
    }
}

impl AddAssign for Checks {
    fn add_assign(&mut self, other: Self) {
        self.proved += other.proved;
        self.warnings += other.warnings;
        self.errors += other.errors;
    }
}

impl Diagnostics {
    /// Stands in for those of a file that could not be analysed.
    pub fn failed(message: &str) -> Self {
        Self {
            list: vec![Diagnostic::new(Code::Limit, Span::empty(0), message)],
            checks: Checks::default(),
        }
    }

    /// Whether there is a syntax, name or type error, or a limit was passed.
    pub fn has_static_error(&self) -> bool {
        self.list.iter().any(|diagnostic| diagnostic.code.is_static())
    }
}

impl Snapshot {
    /// Without witnesses, which [`Snapshot::witnesses`] adds.
    pub fn diagnostics(&self) -> Diagnostics {
        self.diagnostics_for(self.settings.messages.unwrap_or(Messages::All))
    }

    /// The count of the checks is the same for all `messages`.
    pub fn diagnostics_for(&self, messages: Messages) -> Diagnostics {
        let mut found = Diagnostics { list: self.source_errors(), checks: Checks::default() };
        match self.settings.is_exercise {
            // A fault or a dead store would tell of the values that are asked for.
            true => self.add_marks(&mut found.list),
            false => self.add_results(&mut found),
        }
        self.add_comment_problems(&mut found.list);
        found.list.retain(|diagnostic| {
            is_among(messages, diagnostic.code, self.settings.analysis)
                && !self.is_allowed(diagnostic.code, diagnostic.span)
        });
        found.list.sort_by_key(|diagnostic| {
            (diagnostic.span.start, diagnostic.severity, diagnostic.code)
        });
        for diagnostic in found
            .list
            .iter_mut()
            .filter(|diagnostic| self.settings.is_ascii && diagnostic.code != Code::SyntaxError)
        {
            for message in std::iter::once(&mut diagnostic.message)
                .chain(diagnostic.related.iter_mut().map(|related| &mut related.message))
            {
                *message = self.settings.spelled(message).into();
            }
        }
        found
    }

    /// What the analyses find. So far, `found` has the errors in the source.
    fn add_results(&self, found: &mut Diagnostics) {
        // While the program is broken, a call that is missing would make live code look dead.
        let is_whole = found.list.is_empty();
        let mut faded = Vec::new();
        self.add_style_warnings(&mut found.list);
        let checked = checked(&self.db, self.db.source());
        for function in self.functions() {
            let report = Report::of(checked, function.key());
            found.checks += self.add_verdicts(function, &report, &mut found.list);
            if faded.len() < self.max_faded {
                self.add_faded(function, &report, is_whole, &mut faded);
            }
        }
        faded.sort_by_key(|diagnostic| diagnostic.span.start);
        found.list.extend(faded.into_iter().take(self.max_faded));
        self.add_type_errors(&mut found.list);
        self.add_findings(&mut found.list);
    }

    /// A syntax, name or type error, with which the checker promises nothing.
    pub(crate) fn has_static_error(&self) -> bool {
        self.flawed_functions()
            .iter()
            .any(|it| it.body().has_errors() || *it.key() != it.ast().name)
            || !type_errors(&self.db, self.db.source()).is_empty()
    }

    fn is_allowed(&self, code: Code, span: Span) -> bool {
        let allowed = &self.comments.allowed;
        !allowed.is_empty()
            && allowed.binary_search(&(self.lines.line_of(span.start), code)).is_ok()
    }

    fn add_comment_problems(&self, out: &mut Vec<Diagnostic>) {
        let misfits =
            self.misfits.iter().filter(|misfit| misfit.layer == Layer::Comment).filter_map(
                |misfit| {
                    let (_, place) =
                        self.comments.places.iter().rfind(|(name, _)| *name == misfit.name)?;
                    Some((*place, &misfit.message))
                },
            );
        let problems =
            self.comments.problems.iter().map(|(place, message)| (*place, message)).chain(misfits);
        out.extend(problems.map(|(place, message)| Diagnostic::new(Code::Setting, place, message)));
        if let Some(script) = self.script()
            && let Some((_, place)) = self.comments.places.iter().rfind(|it| it.0 == "analysis")
            && self.text()[*place].ends_with(script.path)
        {
            out.extend(script.failure().map(|it| Diagnostic::new(Code::Setting, *place, it)));
        }
    }
}

fn is_among(messages: Messages, code: Code, shown: &Analysis) -> bool {
    use Code::*;
    match (messages, code) {
        (Messages::All, _) => true,
        (Messages::Off, _) => false,
        (_, SyntaxError | UndeclaredName | DuplicateName | NotAssignable | Limit | Setting) => true,
        (_, WrongAnswer | ImpreciseAnswer | UnreadableAnswer) => true,
        // On a slide, a blank speaks for itself.
        (_, MissingAnswer) => false,
        (_, Script | Hole) => true,
        (_, TypeError) => matches!(shown.kind, Kind::Types),
        (_, FileState) => shown.name == "file",
        (_, TaintedSink) => shown.name == "taint",
        (_, NullDereference | Uninitialized | OutOfBounds | DivisionByZero)
        | (_, DanglingPointer | Assertion | Unreachable | Budget) => {
            matches!(shown.kind, Kind::Checker)
        }
        (_, MissingReturn | NonStandard | DeadStore | UnusedVariable | UnusedFunction) => false,
    }
}
