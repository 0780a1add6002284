//! Writes states and values as text.

use std::fmt::Display;

use tip_analyses::Shown;

/// `[0, 9]`, `{a, b}` or `x = 1, p → {a}`.
pub fn shown(value: &Shown) -> String {
    match value {
        Shown::Map(entries) => {
            entries.iter().map(|(name, value)| entry(name, value)).collect::<Vec<_>>().join(", ")
        }
        _ => value.to_string(),
    }
}

/// `x = 7`, `i ∈ [0, 9]`, `p → {a, null}` or `x: ⊤`.
pub fn entry(name: impl Display, value: &Shown) -> String {
    let is_number = |member: &Shown| matches!(member, Shown::Integer(_) | Shown::More);
    let link = match value {
        Shown::Integer(_) => " =",
        Shown::Values(members) if !members.is_empty() && members.iter().all(is_number) => " ∈",
        Shown::Values(_) | Shown::Set(_) => " →",
        _ if matches!(value.alternatives(), [Shown::Range(..), ..]) => " ∈",
        _ => ":",
    };
    format!("{name}{link} {}", shown(value))
}

/// At most `most` characters, the last of which is `…` if some were cut.
pub fn shortened(text: &str, most: usize, ellipsis: &str) -> String {
    if text.chars().count() <= most {
        return text.into();
    }
    let kept: String = text.chars().take(most - ellipsis.chars().count()).collect();
    kept.trim_end().to_string() + ellipsis
}

/// `1 warning` or `2 warnings`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
