//! Tokens, for the jobs that cannot wait for a tree: splitting a file, and reading broken code.

use crate::Span;

pub const RESERVED_WORDS: [&str; 10] =
    ["alloc", "input", "while", "if", "else", "var", "return", "null", "output", "error"];

/// The words that can begin a statement and nothing else.
pub const STATEMENT_WORDS: [&str; 7] = ["while", "if", "else", "var", "return", "output", "error"];

/// The words that are keywords only where they cannot be a name.
pub const SOFT_KEYWORDS: [&str; 9] =
    ["for", "assert", "ecrire", "not", "and", "or", "of", "by", "poly"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Word,
    Integer,
    Punctuation,
    Comment,
    /// A `/*` that nothing closes, with the rest of its line.
    UnclosedComment,
    /// A character that is no part of TIP.
    Strange,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    pub start: usize,
    /// The width of the space that begins the token's line.
    pub indent: usize,
    /// Nothing but comments comes before it on its line.
    pub starts_line: bool,
}

impl Token<'_> {
    pub fn span(&self) -> Span {
        Span::new(self.start, self.start + self.text.len())
    }

    pub fn is_name(&self) -> bool {
        self.kind == TokenKind::Word && !RESERVED_WORDS.contains(&self.text)
    }
}

/// Yields every token, comments included.
#[derive(Clone)]
pub struct Lexer<'a> {
    text: &'a str,
    at: usize,
    indent: usize,
    starts_line: bool,
    /// Spares a search to the end of the text for each further `/*`.
    no_comment_closes: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self::from_line_break(text, 0)
    }

    /// `at` is 0, or a line break outside any comment.
    pub(crate) fn from_line_break(text: &'a str, at: usize) -> Self {
        Self { text, at, indent: 0, starts_line: true, no_comment_closes: false }
    }

    /// The tokens that are not comments.
    pub fn code(self) -> impl Iterator<Item = Token<'a>> + Clone {
        self.filter(|token| token.kind != TokenKind::Comment)
    }

    /// Skips code on lines that are indented by more than `indent`, up to a brace or a slash.
    /// Gives the end of what it skipped.
    pub(crate) fn skip_indented(&mut self, indent: usize) -> Option<usize> {
        let mut end = None;
        loop {
            self.skip_space();
            let rest = &self.text[self.at..];
            let is_stop = |byte: u8| matches!(byte, b'{' | b'}' | b'/' | b'\n' | b'\r');
            let length = if self.indent > indent {
                rest.bytes().position(is_stop).unwrap_or(rest.len())
            } else {
                0
            };
            if length == 0 {
                return end;
            }
            end = Some(self.at + rest[..length].trim_end_matches(is_space).len());
            (self.at, self.starts_line) = (self.at + length, false);
        }
    }

    #[inline]
    fn peek(&self) -> Option<char> {
        match *self.text.as_bytes().get(self.at)? {
            ascii @ ..0x80 => Some(ascii.into()),
            _ => self.text[self.at..].chars().next(),
        }
    }

    #[inline(always)]
    fn skip_space(&mut self) {
        let mut is_indent = self.at == 0;
        while let Some(c) = self.peek().filter(|&c| !c.is_ascii_graphic() && is_space(c)) {
            self.at += c.len_utf8();
            match c {
                '\n' | '\r' => (self.indent, self.starts_line, is_indent) = (0, true, true),
                '\t' if is_indent => self.indent += 4,
                _ if is_indent => self.indent += 1,
                _ => {}
            }
        }
    }

    #[inline(always)]
    fn kind_and_length(&mut self) -> Option<(TokenKind, usize)> {
        let rest = &self.text[self.at..];
        let bytes = rest.as_bytes();
        let line_length = || memchr::memchr2(b'\n', b'\r', bytes).unwrap_or(bytes.len());
        Some(match bytes {
            [] => return None,
            [b'/', b'/', ..] => (TokenKind::Comment, line_length()),
            [b'/', b'*', inside @ ..] => {
                match if self.no_comment_closes {
                    None
                } else {
                    memchr::memmem::find(inside, b"*/")
                } {
                    Some(length) => (TokenKind::Comment, length + 4),
                    None => {
                        self.no_comment_closes = true;
                        (TokenKind::UnclosedComment, line_length())
                    }
                }
            }
            [b'0'..=b'9', ..] => {
                (TokenKind::Integer, bytes.iter().take_while(|b| b.is_ascii_digit()).count())
            }
            [b'<' | b'>' | b'=' | b'!', b'=', ..] => (TokenKind::Punctuation, 2),
            [a @ (b'&' | b'|' | b'+' | b'-' | b'.'), b, ..] if a == b => {
                (TokenKind::Punctuation, 2)
            }
            [
                b'(' | b')' | b'[' | b']' | b'{' | b'}' | b',' | b';' | b':' | b'.' | b'?' | b'#',
                ..,
            ]
            | [b'=' | b'<' | b'>' | b'!' | b'&' | b'+' | b'-' | b'*' | b'/' | b'%', ..] => {
                (TokenKind::Punctuation, 1)
            }
            _ => match rest.chars().next()? {
                c if c.is_ascii_alphabetic() || c == '_' || unicode_ident::is_xid_start(c) => {
                    (TokenKind::Word, word_length(rest))
                }
                c => (TokenKind::Strange, c.len_utf8()),
            },
        })
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Token<'a>> {
        self.skip_space();
        let (kind, length) = self.kind_and_length()?;
        let text = &self.text[self.at..self.at + length];
        let token = Token {
            kind,
            text,
            start: self.at,
            indent: self.indent,
            starts_line: self.starts_line,
        };
        self.at += length;
        self.starts_line =
            kind == TokenKind::Comment && (self.starts_line || text.contains(['\n', '\r']));
        Some(token)
    }
}

/// Most words are ASCII, which needs no table.
#[inline]
fn word_length(text: &str) -> usize {
    let ascii =
        text.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
    match text.as_bytes().get(ascii) {
        Some(0x80..) => text.find(|c| !unicode_ident::is_xid_continue(c)).unwrap_or(text.len()),
        _ => ascii,
    }
}

/// The same set as `extras` in the grammar.
pub fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t'..='\r' | '\u{85}' | '\u{A0}' | '\u{2000}'..='\u{200B}' | '\u{2028}' | '\u{2029}')
        || matches!(c, '\u{202F}' | '\u{205F}' | '\u{3000}' | '\u{FEFF}')
}

/// Whether `text` can name a variable or a function.
pub fn is_name(text: &str) -> bool {
    Lexer::new(text).next().is_some_and(|token| token.is_name() && token.text == text)
}
