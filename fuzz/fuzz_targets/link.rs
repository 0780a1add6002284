//! Any fragment is refused with a reason, or gives a link that can be shared again unchanged.
#![no_main]

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use tip_present::Link;

/// With a right checksum, which a fuzzer would never find.
fn sealed(packed: &[u8]) -> String {
    let data = URL_SAFE_NO_PAD.encode(packed);
    format!("v1.{data}.{:08x}", crc32fast::hash(data.as_bytes()))
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The bytes stand for each layer in turn: the fragment, the deflated data, and the JSON.
    let deflated = miniz_oxide::deflate::compress_to_vec(bytes, 1);
    for fragment in [String::from_utf8_lossy(bytes).into(), sealed(bytes), sealed(&deflated)] {
        match Link::read(&fragment) {
            Ok(mut link) => {
                link.drop_unknown();
                let url = link.url("http://a/").unwrap();
                assert_eq!(Link::read(url.split_once('#').unwrap().1), Ok(link));
            }
            Err(reason) => assert!(!reason.is_empty()),
        }
    }
});
