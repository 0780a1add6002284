//! Reads `// tip:` comments: settings for the file, and `allow` for one line.

use tip_syntax::lexer::{Lexer, is_space};
use tip_syntax::{Lines, Span};

use super::table::alternatives;
use super::{Choices, Setting, Values};
use crate::Code;

#[derive(Debug, Default)]
pub struct Comments {
    pub choices: Choices,
    /// Where each setting was chosen.
    pub places: Vec<(&'static str, Span)>,
    /// A line, and a code that is accepted on it. Sorted.
    pub allowed: Vec<(usize, Code)>,
    pub problems: Vec<(Span, String)>,
}

impl Comments {
    pub fn read(text: &str, lines: &Lines, directives: &[Span]) -> Self {
        let mut comments = Self::default();
        for &directive in directives {
            let mut words = words(text, directive).into_iter();
            for word in words.by_ref().take_while(|&word| &text[word] != "allow") {
                comments.choose(&text[word], word);
            }
            let codes: Vec<Span> = words.collect();
            if codes.is_empty() && text[directive].trim_end().ends_with("allow") {
                comments.problems.push((
                    directive,
                    format!("`allow` needs a code{}", alternatives("", Code::allowable())),
                ));
            }
            for word in codes {
                match Code::named(&text[word]).filter(|code| code.is_allowable()) {
                    Some(code) => comments.allowed.push((line_meant(text, lines, directive), code)),
                    None => {
                        let right = alternatives(&text[word], Code::allowable());
                        comments
                            .problems
                            .push((word, format!("`{}` cannot be allowed{right}", &text[word])));
                    }
                }
            }
        }
        comments.allowed.sort_unstable();
        comments
    }

    fn choose(&mut self, word: &str, place: Span) {
        let chosen = match (word.split_once('='), Setting::named(word)) {
            (Some((name, value)), _) => {
                self.choices.set(name.trim_matches(is_space), value.trim_matches(is_space))
            }
            (None, Ok(Setting { values: Values::Switch, .. })) => self.choices.set(word, "true"),
            (None, Ok(setting)) => {
                Err(format!("`{word}` needs a value, as in `{word}={}`", setting.default_value()))
            }
            (None, Err(message)) => Err(message),
        };
        match chosen {
            Ok(setting) => self.places.push((setting.name, place)),
            Err(message) => self.problems.push((place, message)),
        }
    }
}

/// Words are parted by spaces or commas, but not around `=`. A further `//` begins a remark.
fn words(text: &str, directive: Span) -> Vec<Span> {
    let content = text[directive].split("//").next().unwrap_or_default();
    let (mut words, mut start) = (Vec::<Span>::new(), directive.start);
    for part in content.split_inclusive(|c| is_space(c) || c == ',') {
        let word =
            Span::new(start, start + part.trim_end_matches(|c| is_space(c) || c == ',').len());
        start += part.len();
        match words.last_mut() {
            _ if word.width() == 0 => {}
            Some(last) if text[*last].ends_with('=') || text[word].starts_with('=') => {
                last.end = word.end
            }
            _ => words.push(word),
        }
    }
    words
}

/// The comment's own line if that has code, and else the next that has.
fn line_meant(text: &str, lines: &Lines, directive: Span) -> usize {
    let start = lines.line_span(lines.line_of(directive.start)).start;
    let first = Lexer::new(&text[start..]).code().next();
    lines.line_of(first.map_or(directive.start, |token| start + token.start))
}
