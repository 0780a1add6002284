//! "Did you mean": finds the word that a mistyped one was meant to be.

use crate::lexer::STATEMENT_WORDS;

/// What other languages put before a function's name.
pub(crate) const WORDS_BEFORE_FUNCTIONS: [&str; 6] =
    ["int", "void", "function", "func", "fn", "def"];

/// The candidate nearest to `word`, if one is near enough to be a slip of the fingers.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const MAX_LENGTH: usize = 64;
    let lowercase = word.to_lowercase();
    let length = lowercase.chars().count();
    let allowed = match length {
        0..=2 => 0,
        3..=6 => 1,
        7..=MAX_LENGTH => 2,
        _ => return None,
    };
    candidates
        .into_iter()
        .filter(|&candidate| {
            candidate != word && candidate.chars().count().abs_diff(length) <= allowed
        })
        .map(|candidate| (strsim::osa_distance(&lowercase, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}

/// The keyword meant by a word that begins a statement, such as `While`, `retrun` or C's `int`.
pub(crate) fn mistyped_statement_word(word: &str) -> Option<&'static str> {
    match word {
        "int" | "let" => Some("var"),
        "print" => Some("output"),
        "fi" => Some("if"),
        _ => closest(word, STATEMENT_WORDS.into_iter().chain(["for", "assert", "ecrire"])),
    }
}
