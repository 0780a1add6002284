//! One edit, of the kinds that a person makes while programming.

use std::ops::Range;

use fastrand::Rng;

use crate::pick;

type Edit = fn(&mut Rng, &mut String) -> Option<()>;

const EDITS: [Edit; 16] = [
    change_literal,
    change_literal,
    change_name,
    insert_line,
    delete_line,
    duplicate_line,
    swap_lines,
    add_function,
    move_function,
    rename_function,
    delete_function,
    type_characters,
    delete_characters,
    add_comment,
    add_whitespace,
    change_operator,
];

const KEYWORDS: [&str; 17] = [
    "alloc", "and", "assert", "by", "else", "error", "for", "if", "input", "not", "null", "of",
    "or", "output", "return", "var", "while",
];

/// Any text after one edit. It differs from `text`, and may well be no program.
pub fn edit(seed: u64, text: &str) -> String {
    let mut rng = Rng::with_seed(seed);
    // Some edits always apply, so this ends.
    loop {
        let mut edited = text.to_owned();
        if pick(&mut rng, &EDITS)(&mut rng, &mut edited).is_some() && edited != text {
            return edited;
        }
    }
}

fn any<T: Clone>(rng: &mut Rng, choices: impl IntoIterator<Item = T>) -> Option<T> {
    let choices: Vec<T> = choices.into_iter().collect();
    (!choices.is_empty()).then(|| pick(rng, &choices))
}

fn range_in(text: &str, part: &str) -> Range<usize> {
    let start = part.as_ptr() as usize - text.as_ptr() as usize;
    start..start + part.len()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

fn is_number(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit())
}

fn names(text: &str) -> impl Iterator<Item = &str> {
    words(text).filter(|word| !is_number(word) && !KEYWORDS.contains(word))
}

/// With their line ends.
fn lines(text: &str) -> impl Iterator<Item = Range<usize>> {
    text.split_inclusive('\n').map(|line| range_in(text, line))
}

/// From a line that opens a block at the margin, to the next `}` at the margin.
fn functions(text: &str) -> Vec<Range<usize>> {
    let (mut found, mut start) = (Vec::new(), None);
    for line in lines(text) {
        let content = &text[line.clone()];
        if content.starts_with(char::is_alphabetic) && content.contains('{') {
            start = Some(line.start);
        } else if content.starts_with('}') {
            found.extend(start.take().map(|start| start..line.end));
        }
    }
    found
}

fn between_functions(rng: &mut Rng, text: &str) -> Option<usize> {
    any(rng, functions(text).iter().map(|function| function.start).chain([text.len()]))
}

fn any_offset(rng: &mut Rng, text: &str) -> Option<usize> {
    any(rng, text.char_indices().map(|(offset, _)| offset).chain([text.len()]))
}

/// A name from the function around `offset`, so that the new code often makes sense.
fn name_near(rng: &mut Rng, text: &str, offset: usize) -> Option<String> {
    let around = functions(text).into_iter().find(|function| function.contains(&offset));
    any(rng, names(&text[around.unwrap_or(0..text.len())])).map(str::to_owned)
}

fn change_literal(rng: &mut Rng, text: &mut String) -> Option<()> {
    let literal = range_in(text, any(rng, words(text).filter(|word| is_number(word)))?);
    text.replace_range(literal, pick(rng, &["0", "1", "2", "3", "9", "64"]));
    Some(())
}

fn change_name(rng: &mut Rng, text: &mut String) -> Option<()> {
    let name = range_in(text, any(rng, names(text))?);
    let new = name_near(rng, text, name.start)?;
    text.replace_range(name, &new);
    Some(())
}

fn change_operator(rng: &mut Rng, text: &mut String) -> Option<()> {
    const OPERATORS: [&str; 10] = ["+", "-", "*", "/", "<", "<=", ">", ">=", "==", "!="];
    let old = range_in(text, any(rng, text.split(' ').filter(|word| OPERATORS.contains(word)))?);
    text.replace_range(old, pick(rng, &OPERATORS));
    Some(())
}

fn insert_line(rng: &mut Rng, text: &mut String) -> Option<()> {
    let at = any(rng, lines(text))?.end;
    let (x, y) = (name_near(rng, text, at)?, name_near(rng, text, at)?);
    let statements = [
        format!("{x} = {y} + 1;"),
        format!("{x} = 0;"),
        format!("{x} = null;"),
        format!("{x} = &{y};"),
        format!("*{x} = {y};"),
        format!("output {x};"),
        format!("{x}({y});"),
        format!("if ({x} > 0) return {y};"),
        "var extra;".into(),
    ];
    text.insert_str(at, &format!("    {}\n", pick(rng, &statements)));
    Some(())
}

fn delete_line(rng: &mut Rng, text: &mut String) -> Option<()> {
    text.replace_range(any(rng, lines(text))?, "");
    Some(())
}

fn duplicate_line(rng: &mut Rng, text: &mut String) -> Option<()> {
    let line = any(rng, lines(text))?;
    let copy = text[line.clone()].repeat(2);
    text.replace_range(line, &copy);
    Some(())
}

fn swap_lines(rng: &mut Rng, text: &mut String) -> Option<()> {
    let (first, second) = any(rng, lines(text).zip(lines(text).skip(1)))?;
    let moved: String = text.drain(second).collect();
    text.insert_str(first.start, &moved);
    Some(())
}

/// Its name is new, or one that already means something.
fn add_function(rng: &mut Rng, text: &mut String) -> Option<()> {
    let name = match any(rng, names(text)) {
        Some(name) if rng.u32(..4) == 0 => name.to_owned(),
        _ => format!("added{}", rng.u32(..10)),
    };
    let function = format!("{name}(n) {{\n    return 10 / (n + {});\n}}\n\n", rng.u32(..3));
    text.insert_str(between_functions(rng, text)?, &function);
    Some(())
}

fn move_function(rng: &mut Rng, text: &mut String) -> Option<()> {
    let function: String = text.drain(any(rng, functions(text))?).collect();
    text.insert_str(between_functions(rng, text)?, &function);
    Some(())
}

/// Everywhere, or only where it is defined.
fn rename_function(rng: &mut Rng, text: &mut String) -> Option<()> {
    let name = words(&text[any(rng, functions(text))?]).next()?;
    let is_everywhere = rng.bool();
    let is_renamed =
        |word: &&str| if is_everywhere { *word == name } else { std::ptr::eq(*word, name) };
    let ends: Vec<_> =
        words(text).filter(is_renamed).map(|word| range_in(text, word).end).collect();
    ends.into_iter().rev().for_each(|end| text.insert_str(end, "_new"));
    Some(())
}

fn delete_function(rng: &mut Rng, text: &mut String) -> Option<()> {
    text.replace_range(any(rng, functions(text))?, "");
    Some(())
}

fn type_characters(rng: &mut Rng, text: &mut String) -> Option<()> {
    const TYPED: [&str; 18] = [
        "(", ")", "{", "}", "[", ";", ",", ".", "=", "*", "&", "x", "1", " + ", "if (", "/*", "é",
        "≤",
    ];
    text.insert_str(any_offset(rng, text)?, pick(rng, &TYPED));
    Some(())
}

fn delete_characters(rng: &mut Rng, text: &mut String) -> Option<()> {
    let start = any_offset(rng, text)?;
    let width: usize =
        text[start..].chars().take(rng.u32(1..=4) as usize).map(char::len_utf8).sum();
    text.replace_range(start..start + width, "");
    Some(())
}

fn add_comment(rng: &mut Rng, text: &mut String) -> Option<()> {
    let comment =
        pick(rng, &["// check this\n", "/* f(x) { */ ", "// π ≈ 3 🙂\n", "/* two\n   lines */\n"]);
    text.insert_str(any(rng, lines(text))?.start, comment);
    Some(())
}

fn add_whitespace(rng: &mut Rng, text: &mut String) -> Option<()> {
    text.insert_str(any(rng, lines(text))?.start, pick(rng, &["\n", "  ", "\t", "\n\n"]));
    Some(())
}
