//! Reads files as people save them, and writes them back the same way.

use std::fmt;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{Edit, Span};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded {
    /// Without a byte-order mark. Line ends are as they were.
    pub text: String,
    encoding: &'static Encoding,
    has_mark: bool,
    /// The bytes that are no UTF-8, each with the span of its character in the text. In order.
    strays: Vec<(Span, u8)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NotText {
    Binary,
    Utf32,
    /// The file's byte-order mark names this encoding, and its bytes do not follow it.
    Malformed(&'static str),
}

impl fmt::Display for NotText {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            NotText::Binary => write!(f, "it is a binary file, not text"),
            NotText::Utf32 => write!(f, "it is UTF-32; save it as UTF-8"),
            NotText::Malformed(encoding) => {
                write!(f, "it is marked as {encoding}, but is not valid {encoding}")
            }
        }
    }
}

impl std::error::Error for NotText {}

/// Takes UTF-8 and UTF-16, with or without a byte-order mark. A byte that is no UTF-8 is Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<Decoded, NotText> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err(NotText::Utf32);
    }
    let marked = Encoding::for_bom(bytes);
    let (encoding, mark_length) = marked.unwrap_or_else(|| (guess(bytes), 0));
    let malformed =
        if marked.is_some() { NotText::Malformed(encoding.name()) } else { NotText::Binary };
    let bytes = &bytes[mark_length..];
    let (text, strays) = if encoding == UTF_8 {
        decode_mixed(bytes)
    } else {
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
        (text.ok_or(malformed)?.into_owned(), Vec::new())
    };
    if looks_binary(&text) {
        return Err(NotText::Binary);
    }
    Ok(Decoded { text, encoding, has_mark: marked.is_some(), strays })
}

/// A file that two editors have saved can have both encodings, so each byte is judged by itself.
fn decode_mixed(bytes: &[u8]) -> (String, Vec<(Span, u8)>) {
    let (mut text, mut strays) = (String::with_capacity(bytes.len()), Vec::new());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        for &byte in chunk.invalid() {
            let start = text.len();
            text += &WINDOWS_1252.decode_without_bom_handling(&[byte]).0;
            strays.push((Span::new(start, text.len()), byte));
        }
    }
    (text, strays)
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    if memchr::memchr(0, bytes).is_some() {
        // Code is mostly ASCII, so in UTF-16 the high byte of most units is zero.
        let zeros = |start| bytes.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count();
        let (even, odd) = (zeros(0), zeros(1));
        if even.max(odd) * 8 >= bytes.len() {
            return if odd > even { UTF_16LE } else { UTF_16BE };
        }
    }
    UTF_8
}

fn looks_binary(text: &str) -> bool {
    let controls = text.bytes().filter(|byte| matches!(byte, 1..=8 | 14..=31)).count();
    text.contains('\0') || controls > 4 && controls * 20 > text.len()
}

impl Decoded {
    /// The bytes of the file after the edits. Each character that stays is encoded as it was.
    pub fn edited(&self, edits: &[Edit]) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(self.text.len());
        self.encode(if self.has_mark { "\u{FEFF}" } else { "" }, &mut bytes);
        let mut kept = 0;
        for edit in edits {
            self.copy(Span::new(kept, edit.span.start), &mut bytes);
            self.encode(&edit.text, &mut bytes);
            kept = edit.span.end;
        }
        self.copy(Span::new(kept, self.text.len()), &mut bytes);
        bytes
    }

    fn copy(&self, mut span: Span, out: &mut Vec<u8>) {
        let before = |offset| self.strays.partition_point(|(stray, _)| stray.start < offset);
        for &(stray, byte) in &self.strays[before(span.start)..before(span.end)] {
            self.encode(&self.text[span.start..stray.start], out);
            out.push(byte);
            span.start = stray.end;
        }
        self.encode(&self.text[span.range()], out);
    }

    fn encode(&self, text: &str, out: &mut Vec<u8>) {
        if self.encoding == UTF_16LE {
            out.extend(text.encode_utf16().flat_map(u16::to_le_bytes));
        } else if self.encoding == UTF_16BE {
            out.extend(text.encode_utf16().flat_map(u16::to_be_bytes));
        } else {
            out.extend(text.as_bytes());
        }
    }
}
