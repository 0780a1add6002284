//! Renames a variable, function or field, unless that would change what any name means.

use tip_syntax::lexer::{RESERVED_WORDS, SOFT_KEYWORDS, is_name};
use tip_syntax::{Edit, Span};

use crate::words::{Meaning, Word};
use crate::{Located, Snapshot};

impl Snapshot {
    /// The name at an offset, or why it cannot be renamed.
    pub fn prepare_rename(&self, offset: usize) -> Result<Span, String> {
        self.renamed(offset).map(|(_, word)| word.span)
    }

    /// Every use changes with its declaration, so none is left to fall back to a built-in of the old name.
    pub fn rename(&self, offset: usize, new: &str) -> Result<Vec<Edit>, String> {
        let (function, word) = self.renamed(offset)?;
        if new != &self.text()[word.span] {
            check_spelling(new)?;
            self.check_is_free(function, &word.meaning, new)?;
        }
        let all = self.occurrences(function, &word).into_iter();
        Ok(all.map(|(span, _)| Edit::replace(span, new)).collect())
    }

    fn renamed(&self, offset: usize) -> Result<(Located<'_>, Word), String> {
        const NO_NAME: &str = "only a variable, a function or a field can be renamed";
        let (function, word) = self.word_at(offset).ok_or(NO_NAME)?;
        let name = &self.text()[word.span];
        match &word.meaning {
            Meaning::Function(key) if key == "main" => {
                Err("`main` cannot be renamed, as a run starts there".into())
            }
            Meaning::Variable(_) | Meaning::Function(_) | Meaning::Field(_) => Ok((function, word)),
            Meaning::Builtin(_) => Err(format!("`{name}` is built in, so it cannot be renamed")),
            Meaning::Undeclared => Err(format!("`{name}` is not declared")),
            Meaning::Keyword | Meaning::Number => Err(NO_NAME.into()),
        }
    }

    fn check_is_free(&self, home: Located, renamed: &Meaning, new: &str) -> Result<(), String> {
        let is_field = matches!(renamed, Meaning::Field(_));
        if let Some(taken) = self.function(new).filter(|_| !is_field) {
            let line = self.line_number(taken.name_span());
            return Err(format!("there is a function `{new}` already, on line {line}"));
        }
        for (function, other) in self.words_spelled(new) {
            let is_in_scope = match renamed {
                Meaning::Variable(_) => function.key() == home.key(),
                _ => !is_field,
            };
            let line = self.line_number(other.span);
            return Err(match other.meaning {
                Meaning::Field(_) if is_field => {
                    format!("there is a field `{new}` already, on line {line}")
                }
                Meaning::Variable(_) if is_in_scope => {
                    format!(
                        "`{}` has a variable `{new}` already, on line {line}",
                        function.ast().name
                    )
                }
                Meaning::Builtin(_) if is_in_scope => {
                    format!("this would hide the built-in `{new}`, which line {line} uses")
                }
                _ => continue,
            });
        }
        Ok(())
    }
}

fn check_spelling(new: &str) -> Result<(), String> {
    if RESERVED_WORDS.contains(&new) {
        Err(format!("`{new}` is a reserved word"))
    } else if SOFT_KEYWORDS.contains(&new) {
        Err(format!("`{new}` is a keyword in some places, so it could be misread"))
    } else if !is_name(new) {
        Err(format!("`{new}` is no name: a name has letters, digits and `_`, and no digit first"))
    } else {
        Ok(())
    }
}
