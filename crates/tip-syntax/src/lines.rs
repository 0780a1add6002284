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
pub struct Lines(Rope);

impl Lines {
    pub fn new(text: &str) -> Self {
        Self(Rope::from_str(text))
    }

    pub fn text(&self) -> String {
        String::from(&self.0)
    }

    pub fn line_count(&self) -> usize {
        self.0.len_lines()
    }

    pub fn line_of(&self, offset: usize) -> usize {
        self.0.byte_to_line(offset.min(self.0.len_bytes()))
    }

    /// The line without its line break.
    pub fn line_span(&self, line: usize) -> Span {
        if line >= self.line_count() {
            return Span::empty(self.0.len_bytes());
        }
        let (start, mut end) = (self.0.line_to_byte(line), self.0.line_to_byte(line + 1));
        while end > start && matches!(self.0.byte(end - 1), b'\n' | b'\r') {
            end -= 1;
        }
        Span::new(start, end)
    }

    pub fn position(&self, offset: usize, unit: ColumnUnit) -> Position {
        let offset = offset.min(self.0.len_bytes());
        let line = self.0.byte_to_line(offset);
        Position {
            line,
            column: self.units_before(offset, unit)
                - self.units_before(self.0.line_to_byte(line), unit),
        }
    }

    /// A position inside a character means the start of that character.
    pub fn offset(&self, position: Position, unit: ColumnUnit) -> usize {
        let line = self.line_span(position.line);
        let units = self.units_before(line.start, unit).saturating_add(position.column);
        let units = units.min(self.units_before(line.end, unit));
        self.0.char_to_byte(match unit {
            ColumnUnit::Utf8 => self.0.byte_to_char(units),
            ColumnUnit::Utf16 => self.0.utf16_cu_to_char(units),
            ColumnUnit::Character => units,
        })
    }

    pub fn replace(&mut self, span: Span, text: &str) {
        let (start, end) = (self.0.byte_to_char(span.start), self.0.byte_to_char(span.end));
        self.0.remove(start..end);
        self.0.insert(start, text);
    }

    fn units_before(&self, offset: usize, unit: ColumnUnit) -> usize {
        let is_ascii = self.0.len_bytes() == self.0.len_chars();
        match unit {
            _ if is_ascii => offset,
            ColumnUnit::Utf8 => offset,
            ColumnUnit::Utf16 => self.0.char_to_utf16_cu(self.0.byte_to_char(offset)),
            ColumnUnit::Character => self.0.byte_to_char(offset),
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
