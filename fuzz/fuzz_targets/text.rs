//! Any bytes, through the checker, one more analysis, and every editor feature.
#![no_main]

use tipls_fuzz::{ask_everything, choose, digest, open};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(decoded) = tip_syntax::decode(bytes) {
        let mut document = open(&decoded.text);
        choose(&mut document, digest(bytes));
        ask_everything(document.current(), digest(bytes));
    }
});
