//! A series of edits gives what a new document gives.
//!
//! The input is a text and then, after each `~`, an edit: two bytes that say where and how much to
//! delete, and what to insert.
#![no_main]

use tip_syntax::Span;
use tipls_fuzz::{choose, digest, open, shown};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut parts = bytes.split(|&byte| byte == b'~');
    let text = String::from_utf8_lossy(parts.next().unwrap_or_default());
    let opened = |text: &str| {
        let mut document = open(text);
        choose(&mut document, digest(bytes));
        document
    };
    let mut document = opened(&text);
    // One edit that a person might make, so that no input goes without.
    shown(document.current());
    document.set_text(&tip_generator::edit(digest(bytes) as u64, &text));
    for edit in parts.take(8) {
        let [place, length, inserted @ ..] = edit else { continue };
        shown(document.current());
        let text = document.current().text();
        let start = text.floor_char_boundary(text.len() * usize::from(*place) / 255);
        let end = text.floor_char_boundary(start + usize::from(length % 16));
        document.replace(Span::new(start, end), &String::from_utf8_lossy(inserted));
    }
    let mut fresh = open(document.current().text());
    document.forget_choices();
    assert_eq!(shown(document.current()), shown(fresh.current()));
    choose(&mut document, digest(bytes));
    choose(&mut fresh, digest(bytes));
    assert_eq!(shown(document.current()), shown(fresh.current()));
});
