//! What can be folded away: the inside of brackets, and comments.

use tip_syntax::Span;
use tip_syntax::lexer::{Lexer, TokenKind};

use crate::Snapshot;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fold {
    /// The line that stays visible. Lines start at 0.
    pub first_line: usize,
    pub last_line: usize,
    pub is_comment: bool,
}

impl Snapshot {
    /// In source order, and at most one from each line. The line of a closing bracket stays visible, as `else` may follow.
    pub fn folds(&self) -> Vec<Fold> {
        let mut starts = self
            .functions()
            .filter(|found| !found.item.is_implicit)
            .map(|found| found.item.extent().start)
            .peekable();
        let (mut folds, mut open, mut comments) = (Vec::new(), Vec::new(), Vec::<Fold>::new());
        let (mut line, mut counted, mut continues_comment) = (0, 0, false);
        for token in Lexer::new(self.text()) {
            if self.text()[Span::new(counted, token.start)].contains(['\r', '\n']) {
                line = self.lines.line_of(token.start);
            }
            counted = token.start;
            // A bracket that one function leaves open does not reach into the next.
            if starts.next_if(|&start| start <= token.start).is_some() {
                open.clear();
            }
            let is_remark = token.starts_line && token.text.starts_with("//");
            match (token.text, comments.last_mut()) {
                ("{" | "[" | "(", _) => open.push((token.text, line)),
                ("}" | "]" | ")", _) => {
                    while token.text == "}" && open.pop_if(|(opener, _)| *opener != "{").is_some() {
                    }
                    let opened = open.pop_if(|(opener, _)| *opener != "{" || token.text == "}");
                    let last_line = line.saturating_sub(1);
                    folds.extend(opened.map(|(_, first_line)| Fold {
                        first_line,
                        last_line,
                        is_comment: false,
                    }));
                }
                (_, Some(run)) if is_remark && continues_comment && run.last_line + 1 == line => {
                    run.last_line = line
                }
                _ if token.kind == TokenKind::Comment => comments.push(Fold {
                    first_line: line,
                    last_line: self.lines.line_of(token.span().end),
                    is_comment: true,
                }),
                _ => {}
            }
            continues_comment = is_remark;
        }
        folds.extend(comments);
        folds.retain(|fold| fold.first_line < fold.last_line);
        folds.sort_by_key(|fold| (fold.first_line, std::cmp::Reverse(fold.last_line)));
        folds.dedup_by_key(|fold| fold.first_line);
        folds
    }
}
