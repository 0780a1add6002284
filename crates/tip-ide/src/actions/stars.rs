//! Mends the type errors that come from the way `*p.f` is read.

use tip_ir::Program;
use tip_syntax::{Edit, Span};
use tip_types::{TypeError, Typing};

use super::Action;
use crate::diagnostics::MisreadStar;
use crate::{Diagnostic, Snapshot};

/// The search for all misread stars reads the file anew in each round, and gives up after so many bytes.
const MAX_READ_BYTES: usize = 4 << 20;

impl Snapshot {
    /// For each of the diagnostics, what there is beside its own fix.
    pub(super) fn star_fixes(&self, diagnostics: &[Diagnostic]) -> Vec<(usize, Action)> {
        let (mut actions, mut has_searched) = (Vec::new(), false);
        for found in self.mistypings() {
            let is_it = |it: &Diagnostic| {
                (it.code, it.span) == (found.diagnostic.code, found.diagnostic.span)
            };
            let Some(at) = diagnostics.iter().position(is_it) else { continue };
            if found.is_misread_star && !std::mem::replace(&mut has_searched, true) {
                actions.extend(self.parenthesize_all().map(|action| (at, action)));
            }
            if found.fits_other_dialect {
                actions.extend(self.dialect_switches().iter().map(|fix| (at, Action::of(fix))));
            }
        }
        actions
    }

    /// One type error hides others of its kind, so this mends what is reported until nothing is.
    /// A `*p.f` that is right as the book reads it stays.
    fn parenthesize_all(&self) -> Option<Action> {
        let (mut text, mut added) = (self.text().to_string(), Vec::new());
        for _ in 0..MAX_READ_BYTES / text.len() {
            self.poll();
            let program = Program::read(&text, self.dialect());
            let parentheses = |error: &TypeError| {
                let clash = error.record_as_pointer.as_ref()?;
                let function = &program.functions[&clash.pointer.function];
                Some(
                    MisreadStar::behind(clash, &text, &function.item, &function.parsed)?
                        .parentheses,
                )
            };
            let errors = Typing::of(&program).errors();
            let mut more: Vec<Edit> = errors.iter().filter_map(parentheses).flatten().collect();
            if more.is_empty() {
                return Some(Action::new(
                    "Add the parentheses wherever a `*` is meant for a field",
                    added,
                ));
            }
            more.sort_by_key(|edit| edit.span);
            more.dedup();
            text = Edit::apply_all(&more, &text);
            more.iter_mut().for_each(|edit| edit.span = before(&added, edit.span.start));
            added.extend(more);
            added.sort_by_key(|edit| edit.span);
        }
        None
    }
}

/// Where an offset was before the parentheses were `added`.
fn before(added: &[Edit], offset: usize) -> Span {
    let earlier = added.iter().enumerate().take_while(|(at, edit)| edit.span.start + at < offset);
    Span::empty(offset - earlier.count())
}
