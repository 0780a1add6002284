//! Writes the space before each token and comment.

use tree_sitter::Tree;

use super::Unformatted;
use super::layout::{self, Gap, Placed, Role};
use crate::lexer::{Lexer, is_space};
use crate::{
    ANSWER_MARK, Edit, MAX_FILE_BYTES, Span, answer_comments, code_meant, line_ending, split,
};

pub fn edits(text: &str, tree: &Tree, indent: &str) -> Result<Vec<Edit>, Unformatted> {
    let mut writer = Writer {
        text,
        indent,
        newline: line_ending(text),
        pinned: pinned_lines(text),
        is_sheet: answer_comments(text).next().is_some(),
        edits: Vec::new(),
        written: 0,
        at: 0,
        previous: Role::Plain,
        line_level: 0,
        brackets: Vec::new(),
    };
    for token in &layout::of(tree, &|between| writer.must_break(between)) {
        writer.token(token);
        if writer.written > MAX_FILE_BYTES {
            return Err(Unformatted::TooLarge);
        }
    }
    writer.comments(text.len(), 0, false);
    writer.put(Span::empty(text.len()), Space::Lines(1, 0));
    Ok(writer.edits)
}

#[derive(Clone, Copy)]
enum Space {
    None,
    One,
    AsWritten,
    /// So many line breaks, and then this level of indentation.
    Lines(usize, usize),
}

struct Writer<'a> {
    text: &'a str,
    indent: &'a str,
    newline: &'static str,
    pinned: Vec<Span>,
    /// An answer belongs to the first node on its line, and may name other lines, as in `x@3`.
    /// So in a text with answers, everything stays on its line, and each answer in its column.
    is_sheet: bool,
    edits: Vec<Edit>,
    /// The bytes of space so far.
    written: usize,
    /// The end of the last token or comment.
    at: usize,
    previous: Role,
    line_level: usize,
    /// The level of the line on which each open bracket stands.
    brackets: Vec<usize>,
}

impl Writer<'_> {
    fn token(&mut self, token: &Placed) {
        let level = match self.brackets.last() {
            Some(&outer) => outer + usize::from(token.role != Role::Closer),
            None => token.level,
        };
        let closes = matches!(token.role, Role::Closer | Role::BlockCloser);
        let (start, between) = (token.span.start, &self.text[self.at..token.span.start]);
        let lacks_blank_line = token.gap == Gap::BlankLine && !has_blank_line(between);
        let has_comments = !between.chars().all(is_space);
        let has_own_line = self.comments(start, level + usize::from(closes), lacks_blank_line);

        let breaks = self.breaks_until(start);
        let wants_line = matches!(token.gap, Gap::Line | Gap::BlankLine);
        let is_pinned = self.is_pinned(self.at) || self.is_pinned(start);
        let starts_line = match breaks {
            0 => wants_line && !is_pinned && !has_own_line,
            _ => wants_line || token.keeps_break || has_comments || is_pinned,
        };
        let space = match token.gap {
            _ if starts_line => {
                let is_parted = breaks > 1 || lacks_blank_line && !has_own_line;
                let may_part = wants_line && !closes && self.previous != Role::BlockOpener;
                Space::Lines(1 + usize::from(is_parted && may_part), level)
            }
            Gap::Nothing if !has_comments || closes || !token.keeps_break => Space::None,
            Gap::AsWritten if self.at == start => Space::None,
            _ => Space::One,
        };
        self.put(token.span, space);
        self.previous = token.role;
        match token.role {
            Role::Opener => self.brackets.push(self.line_level),
            Role::Closer => _ = self.brackets.pop(),
            _ => {}
        }
    }

    /// Writes those before `end`, and tells whether one of them begins a line.
    fn comments(&mut self, end: usize, level: usize, wants_blank_line: bool) -> bool {
        let (base, mut has_own_line) = (self.at, false);
        for comment in Lexer::new(&self.text[base..end]) {
            let start = base + comment.start;
            let span = Span::new(start, start + comment.text.trim_end_matches([' ', '\t']).len());
            let breaks = self.breaks_until(start);
            let space = if breaks > 0 || self.at == 0 {
                let is_parted = breaks > 1 || wants_blank_line && !has_own_line;
                has_own_line = true;
                let is_first_in_block = self.previous == Role::BlockOpener;
                self.previous = Role::Plain;
                Space::Lines(1 + usize::from(is_parted && !is_first_in_block), level)
            } else if self.at == base
                && self.previous == Role::Opener
                && comment.text.starts_with("/*")
            {
                Space::None
            } else {
                Space::One
            };
            self.put(span, space);
        }
        has_own_line
    }

    /// Puts `space` before `next`, and moves past that.
    fn put(&mut self, next: Span, space: Space) {
        let old = &self.text[self.at..next.start];
        let space = if self.is_sheet { self.on_same_line(space, next) } else { space };
        let new = match space {
            Space::AsWritten => old.into(),
            _ if self.at == 0 => String::new(),
            Space::None => String::new(),
            Space::One => " ".into(),
            Space::Lines(count, level) => {
                self.line_level = level;
                self.newline.repeat(count) + &self.indent.repeat(level)
            }
        };
        self.written += new.len();
        if old != new {
            let mut same = old.bytes().zip(new.bytes()).take_while(|(old, new)| old == new).count();
            // No position lies between CR and LF.
            same -= usize::from(old[..same].ends_with('\r'));
            self.edits.push(Edit::replace(Span::new(self.at + same, next.start), &new[same..]));
        }
        self.at = next.end;
    }

    /// The nearest thing to `space` that leaves `next` on its line.
    fn on_same_line(&self, space: Space, next: Span) -> Space {
        match (self.breaks_until(next.start), space) {
            _ if self.at == 0 => Space::AsWritten,
            (0, _) if self.text[next].starts_with(ANSWER_MARK) => Space::AsWritten,
            (0, Space::Lines(..)) if next.width() > 0 => Space::One,
            (breaks @ 1.., Space::Lines(_, level)) if next.width() > 0 => {
                Space::Lines(breaks, level)
            }
            _ => space,
        }
    }

    /// Whether it has a line break that comments keep there.
    fn must_break(&self, between: Span) -> bool {
        let text = &self.text[between];
        let is_pinned = self.is_pinned(between.start) || self.is_pinned(between.end);
        breaks_in(text) > 0 && (is_pinned || !text.chars().all(is_space))
    }

    fn breaks_until(&self, end: usize) -> usize {
        breaks_in(&self.text[self.at..end])
    }

    fn is_pinned(&self, offset: usize) -> bool {
        let next = self.pinned.partition_point(|line| line.end < offset);
        self.is_sheet || self.pinned.get(next).is_some_and(|line| line.touches(offset))
    }
}

fn breaks_in(space: &str) -> usize {
    space.matches(['\r', '\n']).count() - space.matches("\r\n").count()
}

/// `between` is space and comments.
fn has_blank_line(between: &str) -> bool {
    let mut at = 0;
    let mut comments =
        Lexer::new(between).map(|comment| comment.span()).chain([Span::empty(between.len())]);
    comments.any(|next| breaks_in(&between[std::mem::replace(&mut at, next.end)..next.start]) > 1)
}

/// The lines that a `// tip: allow` comment speaks of, in order. They are neither split nor joined.
fn pinned_lines(text: &str) -> Vec<Span> {
    let line_around = |offset: usize| {
        let start = text[..offset].rfind(['\r', '\n']).map_or(0, |at| at + 1);
        Span::new(start, text[offset..].find(['\r', '\n']).map_or(text.len(), |at| offset + at))
    };
    let mut directives = split(text).directives;
    directives.retain(|&directive| text[directive].contains("allow"));
    let mut offsets: Vec<usize> = code_meant(text, &directives).collect();
    offsets.dedup();
    offsets.into_iter().map(line_around).collect()
}
