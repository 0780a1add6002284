//! What hints, diagnostics and lenses show in an exercise: marks, in place of values.

use tip_analyses::marking::Verdict;

use super::{Answer, MarkedAnswer, Marker};
use crate::text::counted;
use crate::{Code, Diagnostic, Hint, Located, Snapshot};

impl Snapshot {
    /// Such as `✓ correct`.
    pub fn verdict_label(&self, verdict: Verdict) -> String {
        match verdict {
            Verdict::Correct if !self.settings.is_ascii => "✓ correct".into(),
            Verdict::Imprecise if !self.settings.is_ascii => "≈ imprecise".into(),
            Verdict::Wrong if !self.settings.is_ascii => "✗ wrong".into(),
            _ => verdict.name().into(),
        }
    }

    /// Of the lines `first..=last`, which start at 0. A blank speaks for itself.
    pub(crate) fn verdict_hints(&self, first: usize, last: usize) -> Vec<Hint> {
        let marked = self.marked_where(|answer| (first..=last).contains(&(answer.line - 1)));
        let hint = |it: MarkedAnswer| {
            let text = self.verdict_label(it.mark.verdict);
            (it.mark.verdict != Verdict::Missing).then_some(Hint {
                line: it.line - 1,
                text,
                short: None,
            })
        };
        marked.into_iter().filter_map(hint).collect()
    }

    pub(crate) fn add_marks(&self, out: &mut Vec<Diagnostic>) {
        let answers = self.answers();
        for (answer, MarkedAnswer { mark, .. }) in
            answers.iter().zip(Marker::new(self).mark_all(&answers))
        {
            let code = match mark.verdict {
                Verdict::Correct => continue,
                Verdict::Imprecise => Code::ImpreciseAnswer,
                Verdict::Missing => Code::MissingAnswer,
                Verdict::Wrong => Code::WrongAnswer,
                Verdict::Unreadable => Code::UnreadableAnswer,
            };
            out.push(Diagnostic::new(code, answer.span, mark.message));
        }
    }

    /// Such as `3 of 7 answers correct`. Where hints are off, as in an exam, it only counts them.
    pub(crate) fn score_titles(&self, functions: &[Located]) -> Vec<String> {
        let answers = self.answers();
        let title = |function: &Located| {
            let is_own = |it: &&Answer| it.place().is_some_and(|(name, _)| name == function.key());
            let own: Vec<Answer> = answers.iter().filter(is_own).cloned().collect();
            let total = counted(own.len(), "answer");
            if own.is_empty() || !self.settings.has_hints() {
                return format!("exercise: {total}");
            }
            let marked = Marker::new(self).mark_all(&own);
            let correct = marked.iter().filter(|it| it.mark.verdict == Verdict::Correct).count();
            format!("exercise: {correct} of {total} correct")
        };
        functions.iter().map(title).collect()
    }

    fn marked_where(&self, is_wanted: impl Fn(&Answer) -> bool) -> Vec<MarkedAnswer> {
        let mut answers = self.answers();
        answers.retain(is_wanted);
        Marker::new(self).mark_all(&answers)
    }
}
