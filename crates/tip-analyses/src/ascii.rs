//! Spells mathematical signs in ASCII.

use std::borrow::Cow;

fn ascii_for(sign: char) -> Option<&'static str> {
    Some(match sign {
        '⊤' => "top",
        '⊥' => "bot",
        '∞' => "inf",
        '∈' => "in",
        '∉' => "not in",
        '→' | '↦' => "->",
        '←' => "<-",
        '⇒' => "=>",
        '↑' => "^",
        '≤' | '⊑' | '⊆' => "<=",
        '≥' | '⊒' | '⊇' => ">=",
        '≠' => "!=",
        '⊔' | '⨆' => "join",
        '⊓' | '⨅' => "meet",
        '∪' | '⋃' => "union",
        '∩' | '⋂' => "intersect",
        '∖' => "\\",
        '∅' => "{}",
        '∇' => "widen",
        '×' | '·' => "*",
        '…' => "...",
        '⟨' | '⟦' => "[",
        '⟩' | '⟧' => "]",
        'μ' => "mu ",
        'α' => "'a",
        'β' => "'b",
        'γ' => "'c",
        'δ' => "'d",
        'ε' => "'e",
        'ζ' => "'f",
        'η' => "'g",
        'θ' => "'h",
        'τ' => "T",
        '│' => "|",
        '⟹' => "==>",
        '⇝' => "~>",
        '∧' => "and",
        '∨' => "or",
        '¬' => "!",
        '′' => "'",
        'λ' => "\\",
        'σ' => "s",
        'ℤ' => "Z",
        '\u{302}' => "^",
        '₀'..='₉' => ["_0", "_1", "_2", "_3", "_4", "_5", "_6", "_7", "_8", "_9"]
            [sign as usize - '₀' as usize],
        _ => return None,
    })
}

pub fn in_ascii(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    let mut spelled = String::with_capacity(text.len());
    for sign in text.chars() {
        match ascii_for(sign) {
            Some(ascii) => spelled.push_str(ascii),
            None => spelled.push(sign),
        }
    }
    spelled.into()
}
