//! Quick fixes and rewrites. Apart from mending a static error, none changes a run that has no fault.

mod allow;
mod dead_store;
mod fold;
mod guard;
mod normalize;
mod proofread;
mod rewriter;
mod settle;
mod stars;
mod variables;

use std::cell::LazyCell;

use tip_syntax::{Edit, Fix, Span};

use self::proofread::Proofreader;
pub(crate) use self::rewriter::Rewriter;
pub(crate) use self::settle::Missing;
use crate::{Code, Diagnostic, Located, Snapshot};

/// No menu is of use for more diagnostics than this.
const MAX_FIXED_DIAGNOSTICS: usize = 50;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Action {
    pub title: String,
    /// In order, and without overlap.
    pub edits: Vec<Edit>,
    /// What a quick fix is for. A rewrite has none.
    pub fixes: Option<Diagnostic>,
    /// It is the fix that the diagnostic itself proposes.
    pub is_preferred: bool,
    adds_assertion: bool,
}

impl Action {
    fn new(title: impl Into<String>, mut edits: Vec<Edit>) -> Self {
        edits.sort_by_key(|edit| edit.span);
        // Two removals may both claim the space between them.
        let mut end = 0;
        for Edit { span, .. } in &mut edits {
            *span = Span::new(span.start.max(end), span.end.max(end));
            end = span.end;
        }
        Self { title: title.into(), edits, fixes: None, is_preferred: false, adds_assertion: false }
    }

    fn of(fix: &Fix) -> Self {
        Self::new(&fix.title, vec![Edit::replace(fix.span, &fix.replacement)])
    }
}

impl Snapshot {
    /// For the diagnostics on the lines of `range`, first those that it touches.
    pub fn quick_fixes(&self, range: Span) -> Vec<Action> {
        let line = |offset| self.lines.line_span(self.lines.line_of(offset));
        let lines = line(range.start).to(line(range.end));
        let meets = |one: Span, other: Span| one.start <= other.end && other.start <= one.end;
        let mut diagnostics = self.diagnostics().list;
        diagnostics.retain(|diagnostic| meets(diagnostic.span, lines));
        diagnostics.sort_by_key(|diagnostic| !meets(diagnostic.span, range));
        diagnostics.truncate(MAX_FIXED_DIAGNOSTICS);

        let own = |diagnostic: &Diagnostic| {
            Some(Action { is_preferred: true, ..Action::of(diagnostic.fix.as_ref()?) })
        };
        let mut reader = Proofreader::new(self);
        let mends = diagnostics.iter().flat_map(|found| {
            let [mend, assertion] = self.mends(found, &mut reader);
            [(found, own(found)), (found, mend), (found, assertion)]
        });
        let stars = self.star_fixes(&diagnostics).into_iter();
        let stars = stars.map(|(at, action)| (&diagnostics[at], Some(action)));
        let allowances = diagnostics.iter().map(|found| (found, self.allow(found)));
        let mut actions: Vec<Action> = Vec::new();
        for (diagnostic, action) in mends.chain(stars).chain(allowances) {
            let is_new = |action: &Action| actions.iter().all(|known| known.edits != action.edits);
            if let Some(action) = action.filter(is_new) {
                actions.push(Action { fixes: Some(diagnostic.clone()), ..action });
            }
        }
        actions
    }

    /// For the code that `range` is in.
    pub fn rewrites(&self, range: Span) -> Vec<Action> {
        // Folding shows a value, and an exercise's program is not the student's to change.
        let is_open = |found: &Located| !found.body().has_errors() && !self.settings.is_exercise;
        let function = self.function_at(range.start).filter(is_open);
        let Some(rewriter) = function.map(|function| Rewriter::new(self, function)) else {
            return Vec::new();
        };
        let mut reader = Proofreader::new(self);
        let actions = [rewriter.fold(range), rewriter.normalize(range)].into_iter().flatten();
        actions.filter(|action| reader.accepts(rewriter.function, action)).collect()
    }

    /// A fix for its code, and an `assert` of what could not be proved.
    fn mends(&self, diagnostic: &Diagnostic, reader: &mut Proofreader) -> [Option<Action>; 2] {
        let Some(function) = self.function_at(diagnostic.span.start) else { return [None, None] };
        let (rewriter, span) = (LazyCell::new(|| Rewriter::new(self, function)), diagnostic.span);
        let mend = match diagnostic.code {
            Code::UndeclaredName => rewriter.declare(span),
            Code::Uninitialized => rewriter.initialize(span),
            Code::NullDereference => rewriter.guard(span),
            Code::DeadStore => rewriter.remove_dead_store(span),
            Code::UnusedVariable => rewriter.remove_variable(span),
            _ => None,
        };
        let assertion =
            diagnostic.target.as_ref().and_then(|it| rewriter.assert_missing(span, it.fault));
        [mend, assertion].map(|action| action.filter(|action| reader.accepts(function, action)))
    }
}
