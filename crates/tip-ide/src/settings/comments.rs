//! Reads `// tip:` comments: settings for the file, and `allow` for one line.

use tip_syntax::lexer::is_space;
use tip_syntax::{Lines, Span, code_meant};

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
        for (&directive, meant) in directives.iter().zip(code_meant(text, directives)) {
            let words = words(text, directive);
            let allow = words.iter().position(|&word| &text[word] == "allow");
            for &word in &words[..allow.unwrap_or(words.len())] {
                comments.choose(&text[word], word);
            }
            let Some(codes) = allow.map(|at| &words[at + 1..]) else { continue };
            if codes.is_empty() {
                comments.problems.push((
                    directive,
                    format!("`allow` needs a code{}", alternatives("", Code::allowable())),
                ));
            }
            for &word in codes {
                match Code::named(&text[word]).filter(|code| code.is_allowable()) {
                    Some(code) => comments.allowed.push((lines.line_of(meant), code)),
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
