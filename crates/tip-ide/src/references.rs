//! Where a variable, function or field is declared and used.

use tip_syntax::Span;

use crate::words::{Access, Meaning, Word};
use crate::{Located, Snapshot};

impl Snapshot {
    /// A field has one in each record literal that gives it a value.
    pub fn definitions(&self, offset: usize) -> Vec<Span> {
        let Some((function, word)) = self.word_at(offset) else { return Vec::new() };
        if let Meaning::Function(key) = &word.meaning {
            return vec![self.named(key).name_span()];
        }
        let all = self.occurrences(function, &word).into_iter();
        all.filter(|(_, access)| *access == Access::Declaration).map(|(span, _)| span).collect()
    }

    /// In source order, with the declarations.
    pub fn references(&self, offset: usize) -> Vec<(Span, Access)> {
        let found = self.word_at(offset);
        found.map(|(function, word)| self.occurrences(function, &word)).unwrap_or_default()
    }

    pub(crate) fn occurrences(&self, function: Located, word: &Word) -> Vec<(Span, Access)> {
        let candidates = match word.meaning {
            Meaning::Variable(_) => self.words(function),
            Meaning::Function(_) | Meaning::Field(_) | Meaning::Builtin(_) => {
                let found = self.words_spelled(&self.text()[word.span]);
                found.into_iter().map(|(_, word)| word).collect()
            }
            Meaning::Undeclared | Meaning::Keyword | Meaning::Number => Vec::new(),
        };
        let same = candidates.into_iter().filter(|other| other.meaning == word.meaning);
        same.map(|other| (other.span, other.access)).collect()
    }
}
