//! The formatter takes any text without a syntax error, and is idempotent.
#![no_main]

use tip_syntax::Edit;
use tip_syntax::format::{DEFAULT_INDENT, Unformatted, edits};

libfuzzer_sys::fuzz_target!(|text: &str| {
    match edits(text, DEFAULT_INDENT, &|| ()) {
        Ok(found) => assert_eq!(
            edits(&Edit::apply_all(&found, text), DEFAULT_INDENT, &|| ()),
            Ok(Vec::new())
        ),
        Err(reason) => assert_ne!(reason, Unformatted::WouldChangeMeaning),
    }
});
