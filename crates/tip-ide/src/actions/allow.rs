//! Accepts a diagnostic with a `// tip: allow` comment on its line.

use tip_syntax::lexer::{Lexer, TokenKind};
use tip_syntax::{Edit, Span};

use super::Action;
use crate::{Code, Diagnostic, Snapshot};

impl Snapshot {
    pub(super) fn allow(&self, diagnostic: &Diagnostic) -> Option<Action> {
        if !diagnostic.code.is_allowable() || diagnostic.code == Code::Setting {
            return None;
        }
        let (code, start) = (diagnostic.code.name(), diagnostic.span.start);
        let end = self.lines.line_span(self.lines.line_of(start)).end;
        let last = Lexer::new(&self.text()[start..end]).last()?;
        let directives = &self.db.source().outline(&self.db).directives;
        let edit = match (last.kind, directives.iter().find(|directive| directive.end == end)) {
            (TokenKind::Comment, Some(&directive)) => self.add_to_directive(directive, code),
            // What follows a further `//` is a remark.
            (TokenKind::Comment, None) if last.text.starts_with("//") => {
                Edit::insert(start + last.start, format!("// tip: allow {code} "))
            }
            // The line ends inside a comment.
            (TokenKind::UnclosedComment, _) => return None,
            _ => Edit::insert(start + last.span().end, format!(" // tip: allow {code}")),
        };
        Some(Action::new(format!("Allow `{code}` on this line"), vec![edit]))
    }

    fn add_to_directive(&self, directive: Span, code: &str) -> Edit {
        let content = self.text()[directive].split("//").next().unwrap_or_default().trim_end();
        let has_allow = content.split([' ', '\t', ',']).any(|word| word == "allow");
        let words = if has_allow { format!(" {code}") } else { format!(" allow {code}") };
        Edit::insert(directive.start + content.len(), words)
    }
}
