//! Writes states and values as text.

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

/// `1 warning` or `2 warnings`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
