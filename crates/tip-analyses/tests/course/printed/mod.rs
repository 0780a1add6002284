//! The printed constraints, read back and solved by plain iteration, give the analysis's result.
//! These solvers see only the text.

mod dataflow;
mod formula;
mod inclusion;
mod supergraph;
mod unification;

/// The parts between the separators that are outside all brackets.
fn split<'a>(text: &'a str, separator: &str) -> Vec<&'a str> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0);
    let mut is_quoted = false;
    for (at, sign) in text.char_indices() {
        match sign {
            '⟦' | '⟧' => is_quoted = sign == '⟦',
            _ if is_quoted => {}
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            _ if depth == 0 && at >= start && text[at..].starts_with(separator) => {
                parts.push(&text[start..at]);
                start = at + separator.len();
            }
            _ => {}
        }
    }
    parts.extend((!text.is_empty()).then(|| &text[start..]));
    parts
}

fn between<'a>(text: &'a str, open: &str, close: &str) -> Option<&'a str> {
    text.strip_prefix(open)?.strip_suffix(close)
}

/// What stands before the brackets at the end, and what is in them.
fn last_brackets(text: &str) -> Option<(&str, &str)> {
    let (mut depth, mut is_quoted) = (0, false);
    for (at, sign) in text.char_indices().rev() {
        match sign {
            '⟦' | '⟧' => is_quoted = sign == '⟧',
            _ if is_quoted => {}
            ')' | ']' | '}' => depth += 1,
            '(' | '[' | '{' => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return "([{".contains(sign).then(|| (&text[..at], &text[at + 1..text.len() - 1]));
        }
    }
    None
}

/// A variable as results name it, and as constraints do where that is unambiguous.
fn short_names(function: &str, variable: &str) -> [String; 2] {
    [format!("{function}.{variable}"), variable.into()]
}
