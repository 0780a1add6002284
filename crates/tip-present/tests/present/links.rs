//! Links to the playground.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde_json::{Value, json};
use tip_present::{Link, MAX_LINKED_BYTES, qr_code};

/// Fragments of released formats, each with what it holds. Such links are in people's slides, so
/// lines may be added, and never changed. `tests/playground` opens them in a browser too.
fn released() -> impl Iterator<Item = (&'static str, &'static str)> {
    include_str!("released-links.tsv").lines().map(|line| line.split_once('\t').unwrap())
}

fn sealed(json: &[u8]) -> String {
    let data = URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec(json, 1));
    format!("v1.{data}.{:08x}", crc32fast::hash(data.as_bytes()))
}

fn read_again(link: &Link) -> Result<Link, String> {
    Link::read(link.url("https://a.example/tip/")?.split_once('#').unwrap().1)
}

#[test]
fn every_released_link_still_opens() {
    for (fragment, json) in released() {
        let mut link = Link::read(fragment).unwrap();
        assert_eq!(link.drop_unknown(), [""; 0]);
        assert_eq!(json!(link), serde_json::from_str::<Value>(json).unwrap());
        assert_eq!(read_again(&link), Ok(link));
    }
}

#[test]
fn a_link_that_is_cut_or_altered_anywhere_says_so() {
    let (fragment, _) = released().next().unwrap();
    for at in "v1".len()..fragment.len() {
        assert!(Link::read(&fragment[..at]).unwrap_err().contains("cut short"), "{at}");
    }
    for (at, _) in fragment.char_indices().skip("v1.".len()).filter(|&(_, sign)| sign != '.') {
        let other = if &fragment[at..=at] == "0" { "1" } else { "0" };
        let altered = [&fragment[..at], other, &fragment[at + 1..]].concat();
        assert!(Link::read(&altered).unwrap_err().contains("altered"), "{at}");
    }
    assert_eq!(Link::read(&format!("{fragment}).")), Link::read(fragment));
    assert!(Link::read("section-2").unwrap_err().contains("not a link"));
}

#[test]
fn a_newer_format_is_refused_but_newer_fields_and_settings_are_left_out() {
    assert!(Link::read("v2.abc").unwrap_err().contains("newer tipls"));
    let json = br#"{"text": "a", "font": 3, "view": "globe", "settings": {"analysis": "sign", "speed": "9"}}"#;
    let mut link = Link::read(&sealed(json)).unwrap();
    assert_eq!(link.drop_unknown(), ["speed=9", "the view globe"]);
    assert_eq!(json!(link), json!({ "name": "", "text": "a", "settings": { "analysis": "sign" } }));
}

#[test]
fn too_much_is_neither_packed_nor_unpacked() {
    let link = Link { text: " ".repeat(MAX_LINKED_BYTES), ..Link::default() };
    assert!(read_again(&link).unwrap_err().contains("too large"));
    let packed = sealed(json!(link).to_string().as_bytes());
    assert!(Link::read(&packed).unwrap_err().contains("too large"));
    assert!(qr_code(&"a".repeat(2953)).is_ok());
    assert!(qr_code(&"a".repeat(2954)).unwrap_err().contains("2954 characters"));
}

#[test]
fn an_address_is_one_of_the_web() {
    assert_eq!(
        Link::base(" https://a.example/b c/?embed#old").unwrap(),
        "https://a.example/b%20c/?embed"
    );
    for address in ["", "a.example", "https://", "javascript://a"] {
        assert!(Link::base(address).unwrap_err().contains("starts with https://"), "{address}");
    }
}

#[test]
fn damaged_contents_are_refused_or_read_whole() {
    let (mut random, mut read) = (fastrand::Rng::with_seed(1), 0);
    for (_, json) in released().collect::<Vec<_>>().repeat(100) {
        let mut bytes = json.as_bytes().to_vec();
        let at = random.usize(..bytes.len());
        match random.u8(..3) {
            0 => bytes[at] = random.u8(..),
            1 => _ = bytes.remove(at),
            _ => bytes.insert(at, bytes[random.usize(..bytes.len())]),
        }
        if let Ok(link) = Link::read(&sealed(&bytes)) {
            assert_eq!(read_again(&link), Ok(link));
            read += 1;
        }
    }
    assert!((1..400).contains(&read));
}
