//! Finds the `//?` comments, in which a student answers an exercise.

use crate::Span;
use crate::lexer::{Lexer, TokenKind, is_space};

pub const ANSWER_MARK: &str = "//?";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AnswerComment {
    /// From `//?` to the end of the answer. A further `//` begins a remark.
    pub span: Span,
    pub answer: Span,
}

pub fn answer_comments(text: &str) -> impl Iterator<Item = AnswerComment> {
    let searched = if text.contains(ANSWER_MARK) { text } else { "" };
    Lexer::new(searched).filter(|token| token.kind == TokenKind::Comment).filter_map(|comment| {
        let content = comment.text.strip_prefix(ANSWER_MARK)?.split("//").next()?;
        let content = content.trim_end_matches(is_space);
        let end = comment.start + ANSWER_MARK.len() + content.len();
        let answer = Span::new(end - content.trim_start_matches(is_space).len(), end);
        Some(AnswerComment { span: Span::new(comment.start, end), answer })
    })
}
