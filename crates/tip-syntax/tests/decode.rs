//! A byte of Windows-1252 in a UTF-8 file spoils nothing, and is written back as it was.

use tip_syntax::{decode, format};

#[test]
fn each_byte_is_decoded_by_itself() {
    for mark in [&b""[..], b"\xEF\xBB\xBF"] {
        let bytes =
            [mark, b"\xCF\x80 = caf\xE9 + caf\xC3\xA9; // \x93\xE2\x89\xA4\x94 \xE2\x80"].concat();
        assert_eq!(decode(&bytes).unwrap().text, "π = café + café; // “≤” â€");
    }
}

#[test]
fn formatting_keeps_the_bytes_of_each_character() {
    let decoded = decode(b"\xCF\x80=\xA0\xE9+\xC3\xA9;// \xE9\xA0\xC3\xA9\x81").unwrap();
    let edits = format::edits(&decoded.text, "  ", &|| ()).unwrap();
    assert_eq!(decoded.edited(&edits), b"\xCF\x80 = \xE9 + \xC3\xA9; // \xE9\xA0\xC3\xA9\x81\n");
}
