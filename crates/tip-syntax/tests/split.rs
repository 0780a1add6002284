//! Splitting an edited file gives what splitting it afresh does.

use fastrand::Rng;
use tip_syntax::split;

#[rustfmt::skip]
const PIECES: [&str; 24] = [
    "f(x) {\n  return x;\n}\n", "g() {\n", "  h(a, b) {", "main()\n  var x;\n", "whle (x) {\n", "}\n", "}", "{",
    "\n", "\r\n", "\r", "  ", "x = 1;\n", "  if (x) {\n", "(", ")", ",", "f", "/*", "*/", "// tip: strict\n", "//",
    "é", "\u{A0}",
];

fn some_text(rng: &mut Rng, pieces: usize) -> String {
    let piece = |_| PIECES[if rng.u8(..3) == 0 { 0 } else { rng.usize(..PIECES.len()) }];
    (0..pieces).map(piece).collect()
}

#[test]
fn an_edited_outline_equals_a_fresh_one() {
    for seed in 0..3000 {
        let mut rng = Rng::with_seed(seed);
        let mut text = some_text(&mut rng, if seed % 10 == 0 { 300 } else { 30 });
        let mut outline = split(&text);
        for _ in 0..20 {
            let start = text.floor_char_boundary(rng.usize(..=text.len()));
            let end = text.floor_char_boundary(start + rng.usize(..3) * rng.usize(..12));
            let pieces = rng.usize(..3);
            let edited = [&text[..start], &some_text(&mut rng, pieces), &text[end..]].concat();
            outline = outline.edited(&text, &edited);
            assert_eq!(outline, split(&edited), "from {text:?} to {edited:?}");
            text = edited;
        }
    }
}
