//! Text that can be edited and addressed by line and column. Lines end at LF, CRLF or CR.

use ropey::Rope;

use crate::Span;

/// Both numbers start at 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ColumnUnit {
    Utf8,
    Utf16,
    Character,
}

/// Cheap to clone. Offsets and positions past the end of a line or of the text stop there.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Lines {
    rope: Rope,
    /// The rope of a short text would count these anew for every question.
    length: usize,
    has_wide_characters: bool,
}

impl From<Rope> for Lines {
    fn from(rope: Rope) -> Self {
        let length = rope.len_bytes();
        Self { length, has_wide_characters: length != rope.len_chars(), rope }
    }
}

impl Lines {
    pub fn new(text: &str) -> Self {
        Rope::from_str(text).into()
    }

    pub fn text(&self) -> String {
        String::from(&self.rope)
    }

    pub fn line_count(&self) -> usize {
        self.rope.len_lines()
    }

    pub fn line_of(&self, offset: usize) -> usize {
        self.rope.byte_to_line(offset.min(self.length))
    }

    /// The line without its line break.
    pub fn line_span(&self, line: usize) -> Span {
        if line >= self.line_count() {
            return Span::empty(self.length);
        }
        let (start, mut end) = (self.rope.line_to_byte(line), self.rope.line_to_byte(line + 1));
        while end > start && matches!(self.rope.byte(end - 1), b'\n' | b'\r') {
            end -= 1;
        }
        Span::new(start, end)
    }

    pub fn position(&self, offset: usize, unit: ColumnUnit) -> Position {
        let offset = offset.min(self.length);
        let line = self.rope.byte_to_line(offset);
        Position {
            line,
            column: self.units_before(offset, unit)
                - self.units_before(self.rope.line_to_byte(line), unit),
        }
    }

    /// A position inside a character means the start of that character.
    pub fn offset(&self, position: Position, unit: ColumnUnit) -> usize {
        let line = self.line_span(position.line);
        let units = self.units_before(line.start, unit).saturating_add(position.column);
        let units = units.min(self.units_before(line.end, unit));
        self.rope.char_to_byte(match unit {
            ColumnUnit::Utf8 => self.rope.byte_to_char(units),
            ColumnUnit::Utf16 => self.rope.utf16_cu_to_char(units),
            ColumnUnit::Character => units,
        })
    }

    pub fn replace(&mut self, span: Span, text: &str) {
        let (start, end) = (self.rope.byte_to_char(span.start), self.rope.byte_to_char(span.end));
        self.rope.remove(start..end);
        self.rope.insert(start, text);
        *self = std::mem::take(&mut self.rope).into();
    }

    fn units_before(&self, offset: usize, unit: ColumnUnit) -> usize {
        match unit {
            _ if !self.has_wide_characters => offset,
            ColumnUnit::Utf8 => offset,
            ColumnUnit::Utf16 => self.rope.char_to_utf16_cu(self.rope.byte_to_char(offset)),
            ColumnUnit::Character => self.rope.byte_to_char(offset),
        }
    }
}

/// The line break that a text uses first, or LF.
pub fn line_ending(text: &str) -> &'static str {
    match text.find(['\r', '\n']).map(|at| &text.as_bytes()[at..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}
