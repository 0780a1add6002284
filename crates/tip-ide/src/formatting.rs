//! Formats the document.

use tip_syntax::Edit;
use tip_syntax::format::{self, Unformatted};

use crate::Snapshot;

impl Snapshot {
    /// `indent` is one level of indentation.
    pub fn format(&self, indent: &str) -> Result<Vec<Edit>, Unformatted> {
        format::edits(self.text(), indent, &|| self.poll())
    }
}
