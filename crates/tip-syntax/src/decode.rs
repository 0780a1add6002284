//! Reads files as people save them, and writes them back the same way.

use std::fmt;

use crate::{Edit, Span};

/// What Windows-1252 has from byte 0x80 to 0x9F. Every other byte is the character of its number.
const WINDOWS_EXTRAS: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Encoding {
    Utf8,
    Utf16 { is_big_endian: bool },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded {
    /// Without a byte-order mark. Line ends are as they were.
    pub text: String,
    encoding: Encoding,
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
    let (marked, bytes) = match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => (Some(Encoding::Utf8), rest),
        [0xFF, 0xFE, rest @ ..] => (Some(Encoding::Utf16 { is_big_endian: false }), rest),
        [0xFE, 0xFF, rest @ ..] => (Some(Encoding::Utf16 { is_big_endian: true }), rest),
        _ => (None, bytes),
    };
    let encoding = marked.unwrap_or_else(|| guess(bytes));
    let (text, strays) = match encoding {
        Encoding::Utf8 => decode_mixed(bytes),
        Encoding::Utf16 { is_big_endian } => {
            let name = if is_big_endian { "UTF-16BE" } else { "UTF-16LE" };
            let malformed = marked.map_or(NotText::Binary, |_| NotText::Malformed(name));
            (decode_utf16(bytes, is_big_endian).ok_or(malformed)?, Vec::new())
        }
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
            text.push(WINDOWS_EXTRAS.chars().nth(usize::from(byte - 0x80)).unwrap_or(byte.into()));
            strays.push((Span::new(start, text.len()), byte));
        }
    }
    (text, strays)
}

fn decode_utf16(bytes: &[u8], is_big_endian: bool) -> Option<String> {
    let (pairs, []) = bytes.as_chunks() else { return None };
    let unit = if is_big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
    char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<_, _>>().ok()
}

fn guess(bytes: &[u8]) -> Encoding {
    if memchr::memchr(0, bytes).is_some() {
        // Code is mostly ASCII, so in UTF-16 the high byte of most units is zero.
        let zeros = |start| bytes.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count();
        let (even, odd) = (zeros(0), zeros(1));
        if even.max(odd) * 8 >= bytes.len() {
            return Encoding::Utf16 { is_big_endian: odd <= even };
        }
    }
    Encoding::Utf8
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
        let Encoding::Utf16 { is_big_endian } = self.encoding else {
            return out.extend(text.as_bytes());
        };
        let pair = if is_big_endian { u16::to_be_bytes } else { u16::to_le_bytes };
        out.extend(text.encode_utf16().flat_map(pair));
    }
}
