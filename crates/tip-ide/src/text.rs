//! Writes states and values as text.

use std::borrow::Cow;

use tip_analyses::Shown;

use crate::settings::Settings;

/// `[0, 9]`, `{a, b}` or `x = 1, p → {a}`.
pub fn shown(value: &Shown) -> String {
    match value {
        Shown::Unreachable => "unreachable".into(),
        Shown::Value(value) => value.clone(),
        Shown::Set(members) => format!("{{{}}}", members.join(", ")),
        Shown::Map(entries) => {
            entries.iter().map(|(name, value)| entry(name, value)).collect::<Vec<_>>().join(", ")
        }
    }
}

/// `x = 7`, `i ∈ [0, 9]`, `p → {a, null}` or `x: ⊤`.
pub fn entry(name: &str, value: &Shown) -> String {
    let text = shown(value);
    let is_number = |text: &str| {
        text.strip_prefix('-').unwrap_or(text).bytes().all(|b| b.is_ascii_digit()) && text != "-"
    };
    let link = match value {
        Shown::Set(members)
            if !members.is_empty()
                && members.iter().all(|member| is_number(member) || member == "…") =>
        {
            " ∈"
        }
        Shown::Set(_) => " →",
        _ if is_number(&text) => " =",
        _ if text
            .strip_prefix('[')
            .is_some_and(|rest| rest.starts_with(|c: char| c == '-' || c.is_ascii_digit())) =>
        {
            " ∈"
        }
        _ => ":",
    };
    format!("{name}{link} {text}")
}

/// At most `most` characters, the last of which is `…` if some were cut.
pub fn shortened(text: &str, most: usize, ellipsis: &str) -> String {
    if text.chars().count() <= most {
        return text.into();
    }
    let kept: String = text.chars().take(most - ellipsis.chars().count()).collect();
    kept.trim_end().to_string() + ellipsis
}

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
        _ => return None,
    })
}

impl Settings {
    /// The text with the signs that these settings ask for.
    pub fn spelled<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if !self.is_ascii || text.is_ascii() {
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
}

/// `1 warning` or `2 warnings`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
