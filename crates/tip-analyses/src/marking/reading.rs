//! Takes an answer apart, whatever its signs, order and spacing.

use crate::in_ascii;

/// Stands where a value is still to be written.
pub const BLANK: &str = "_";

const MAX_BYTES: usize = 100_000;

/// What may stand between a name and its value. One that begins another comes after it.
const LINKS: [&str; 10] = [":=", ":", "==", "=>", "=", "∈", "→", "↦", "|->", "->"];

/// One spelling for all that mean the same: in ASCII, and with a space only between two words.
pub(super) fn plain(text: &str) -> String {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let mut plain = String::new();
    // Word processors and PDF files have their own dashes.
    for piece in in_ascii(text).replace(['−', '–', '—'], "-").split_whitespace() {
        if plain.ends_with(is_word) && piece.starts_with(is_word) {
            plain.push(' ');
        }
        plain += piece;
    }
    plain
}

/// The same for a value, in which `+∞` is `∞`, and a set's members have no order.
pub(super) fn plain_value(text: &str) -> String {
    let text = plain(text).replace("infinity", "inf").replace("+inf", "inf");
    let text = text.replace("(-inf", "[-inf").replace("inf)", "inf]");
    match inside(&text, '{', '}') {
        Some(members) => {
            let mut members = items(members);
            members.sort_unstable();
            format!("{{{}}}", members.join(","))
        }
        None => text,
    }
}

fn is_among(text: &str, words: &[&str]) -> bool {
    words.contains(&plain(text).to_lowercase().as_str())
}

pub(super) fn is_top(text: &str) -> bool {
    is_among(text, &["top", "\\top"])
}

pub(super) fn is_bottom(text: &str) -> bool {
    is_among(text, &["bot", "bottom", "\\bot", "_|_", "⟂"])
}

pub(super) fn is_unreachable(text: &str) -> bool {
    is_among(text, &["unreachable"])
}

/// Nothing, `_` or `{_}`.
pub(super) fn is_blank(text: &str) -> bool {
    let is_line = |text: &str| text.chars().all(|c| c == '_' || c.is_whitespace());
    is_line(text) || inside(text, '{', '}').is_some_and(|it| it.contains('_') && is_line(it))
}

/// Finds what no analysis could read.
pub(super) fn check_form(text: &str) -> Result<(), String> {
    if text.len() > MAX_BYTES {
        return Err(format!("it is longer than {MAX_BYTES} bytes"));
    }
    let mut open = Vec::new();
    for sign in text.chars() {
        match sign {
            '(' | '[' | '{' => open.push(sign),
            ')' | ']' | '}' if open.pop().is_none() => {
                return Err(format!("this `{sign}` closes nothing"));
            }
            _ => {}
        }
    }
    open.pop().map_or(Ok(()), |sign| Err(format!("a `{sign}` is not closed")))
}

/// The offsets of the characters outside all brackets, and of the outermost brackets themselves.
fn outermost(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut depth = 0_usize;
    text.char_indices().filter(move |&(_, sign)| {
        let before = depth;
        match sign {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        before.min(depth) == 0
    })
}

/// What stands between these brackets, if they enclose all of the text.
pub(super) fn inside(text: &str, open: char, close: char) -> Option<&str> {
    let text = text.trim();
    let inner = text.strip_prefix(open)?.strip_suffix(close)?;
    (outermost(text).count() == 2).then_some(inner.trim())
}

/// Where one of the separators first stands outside all brackets. A word counts only as a whole.
fn find(text: &str, separators: &[&str]) -> Option<(usize, usize)> {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    outermost(text).find_map(|(at, _)| {
        let stands = |separator: &&&str| {
            text[at..].strip_prefix(**separator).is_some_and(|rest| {
                !separator.starts_with(is_word)
                    || at > 0 && !text[..at].ends_with(is_word) && !rest.starts_with(is_word)
            })
        };
        separators.iter().find(stands).map(|separator| (at, at + separator.len()))
    })
}

pub(super) fn split_once<'t>(text: &'t str, separators: &[&str]) -> Option<(&'t str, &'t str)> {
    find(text, separators).map(|(start, end)| (text[..start].trim(), text[end..].trim()))
}

/// The parts between the separators, without the empty ones.
pub(super) fn split<'t>(mut text: &'t str, separators: &[&str]) -> Vec<&'t str> {
    let mut parts = Vec::new();
    while let Some((part, rest)) = split_once(text, separators) {
        parts.push(part);
        text = rest;
    }
    parts.push(text.trim());
    parts.retain(|part| !part.is_empty());
    parts
}

pub(super) fn items(text: &str) -> Vec<&str> {
    split(text, &[",", ";"])
}

/// Those of a set, whose braces may be left out.
pub(super) fn members(text: &str) -> Vec<&str> {
    if is_among(text, &["{}", "ø", "\\emptyset"]) {
        return Vec::new();
    }
    items(inside(text, '{', '}').unwrap_or(text))
}

pub(super) fn name_and_value(text: &str) -> Option<(&str, &str)> {
    split_once(text, &[&LINKS[..], &["in"]].concat()).filter(|(name, _)| !name.is_empty())
}

/// Such as `x: +`, `i ∈ [0, 9]` or `p -> {a}`.
pub(super) struct Entry<'t> {
    pub text: &'t str,
    pub name: &'t str,
    pub value: &'t str,
}

/// The entries of a map, in braces, in the book's brackets, or in neither.
pub(super) fn entries(text: &str) -> Result<Vec<Entry<'_>>, String> {
    let bracketed = inside(text, '[', ']').filter(|it| name_and_value(it).is_some());
    let entry = |text| match name_and_value(text) {
        Some((name, value)) => Ok(Entry { text, name, value }),
        None => Err(format!("`{text}` is no name with a value; write `NAME: VALUE`")),
    };
    members(bracketed.unwrap_or(text)).into_iter().map(entry).collect()
}

/// The names that an answer or a blank has entries for.
pub fn entry_names(text: &str) -> Vec<String> {
    entries(text).unwrap_or_default().iter().map(|entry| entry.name.into()).collect()
}

/// The part of an answer that is about some contexts, as `[main@8] r: -` is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ContextPart<'t> {
    /// Empty for the join over all of them.
    pub contexts: Vec<&'t str>,
    pub state: &'t str,
}

/// Splits `[main@8] r: - | [main@9 or main@10] r: +`. There is always a part.
pub fn context_parts(text: &str) -> Vec<ContextPart<'_>> {
    let mut parts = Vec::new();
    let (mut rest, text) = (text.trim(), text.trim());
    while let Some((tag, after)) = tagged(rest) {
        let is_next = |&(at, sign): &(usize, char)| {
            matches!(sign, '|' | ';' | ',') && tagged(after[at + 1..].trim_start()).is_some()
        };
        let end = outermost(after).find(is_next).map(|(at, _)| at);
        let contexts = if tag.starts_with("join of ") { Vec::new() } else { split(tag, &["or"]) };
        parts.push(ContextPart { contexts, state: after[..end.unwrap_or(after.len())].trim() });
        rest = end.map_or("", |at| after[at + 1..].trim_start());
    }
    if parts.is_empty() {
        parts.push(ContextPart { contexts: Vec::new(), state: text });
    }
    parts
}

/// The text in the brackets that begin it, and the state that follows them.
fn tagged(text: &str) -> Option<(&str, &str)> {
    let (end, close) = text.starts_with('[').then(|| outermost(text).nth(1))??;
    let (tag, rest) = (text[1..end].trim(), text[end + close.len_utf8()..].trim_start());
    (close == ']' && !rest.is_empty() && !tag.is_empty()).then_some((tag, rest))
}

/// One spelling for a context's name. That of a functional context is a state, in any order.
pub fn context_key(name: &str) -> String {
    let spelled = |member: &str| match name_and_value(member) {
        Some((name, value)) => format!("{}:{}", plain(name), plain_value(value)),
        None => plain(member),
    };
    let mut members: Vec<String> = members(name).into_iter().map(spelled).collect();
    members.sort_unstable();
    members.join(",")
}
