//! Reads files as people save them, and writes them back the same way.

use std::fmt;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded {
    /// Without a byte-order mark. Line ends are as they were.
    pub text: String,
    encoding: &'static Encoding,
    has_mark: bool,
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

/// Takes UTF-8 and UTF-16, with or without a byte-order mark, and anything else as Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<Decoded, NotText> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err(NotText::Utf32);
    }
    let marked = Encoding::for_bom(bytes);
    let (encoding, mark_length) = marked.unwrap_or_else(|| (guess(bytes), 0));
    let malformed =
        if marked.is_some() { NotText::Malformed(encoding.name()) } else { NotText::Binary };
    let text = encoding
        .decode_without_bom_handling_and_without_replacement(&bytes[mark_length..])
        .ok_or(malformed)?;
    if looks_binary(&text) {
        return Err(NotText::Binary);
    }
    Ok(Decoded { text: text.into_owned(), encoding, has_mark: marked.is_some() })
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
    if std::str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 }
}

fn looks_binary(text: &str) -> bool {
    let controls = text.bytes().filter(|byte| matches!(byte, 1..=8 | 14..=31)).count();
    text.contains('\0') || controls > 4 && controls * 20 > text.len()
}

impl Decoded {
    /// The bytes of `text` in the encoding of this file.
    pub fn encode(&self, text: &str) -> Vec<u8> {
        let marked = [if self.has_mark { "\u{FEFF}" } else { "" }, text].concat();
        if self.encoding == UTF_16LE {
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect()
        } else if self.encoding == UTF_16BE {
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect()
        } else {
            self.encoding.encode(&marked).0.into_owned()
        }
    }
}
