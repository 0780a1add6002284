//! Takes apart a type as it is printed, which is the only form in which types leave the solver.

/// The outermost constructor of a type, with its operands still as text.
pub(crate) enum PrintedType<'a> {
    Int,
    Pointer(&'a str),
    Array(&'a str),
    Record {
        fields: Vec<(&'a str, &'a str)>,
        is_open: bool,
    },
    Function {
        params: Vec<&'a str>,
        result: &'a str,
    },
    /// Such as `α`.
    Free,
    /// A mention of an enclosing `μ`, or a part that was too large to print.
    Unknown,
}

impl<'a> PrintedType<'a> {
    pub fn of(text: &'a str) -> Self {
        let Some(first) = text.chars().next() else { return Self::Unknown };
        let rest = &text[first.len_utf8()..];
        match first {
            'μ' => rest.split_once('.').map_or(Self::Unknown, |(_, body)| Self::of(body)),
            '↑' => Self::Pointer(rest),
            '[' => Self::Array(rest.strip_suffix(']').unwrap_or(rest)),
            '{' => {
                let (items, _) = list(rest);
                let fields = items.iter().filter_map(|item| item.split_once(": ")).collect();
                Self::Record { fields, is_open: items.last() == Some(&"…") }
            }
            '(' => {
                let (params, after) = list(rest);
                Self::Function { params, result: after.trim_start_matches(" -> ") }
            }
            'α'..='θ' => Self::Free,
            _ if text == "int" => Self::Int,
            _ => Self::Unknown,
        }
    }
}

/// The items up to the closing bracket, and what follows that.
fn list(text: &str) -> (Vec<&str>, &str) {
    let (mut items, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, sign) in text.char_indices() {
        match sign {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' if depth > 0 => depth -= 1,
            ',' | ')' | '}' if depth == 0 => {
                items.extend(Some(text[start..at].trim()).filter(|item| !item.is_empty()));
                start = at + 1;
                if sign != ',' {
                    break;
                }
            }
            _ => {}
        }
    }
    (items, &text[start..])
}
