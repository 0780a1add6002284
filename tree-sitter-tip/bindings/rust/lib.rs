//! The tree-sitter grammar of TIP. After a change to `grammar.js`, run `tree-sitter generate`.

use tree_sitter_language::LanguageFn;

unsafe extern "C" {
    fn tree_sitter_tip() -> *const ();
}

/// The language, for `tree_sitter::Parser::set_language`.
// SAFETY: the function is the one that tree-sitter generated for this purpose.
pub const LANGUAGE: LanguageFn = unsafe { LanguageFn::from_raw(tree_sitter_tip) };

/// The syntax highlighting query.
pub const HIGHLIGHTS_QUERY: &str = include_str!("../../queries/highlights.scm");

#[cfg(test)]
mod tests {
    #[test]
    fn the_highlight_query_fits_the_grammar() {
        let query = tree_sitter::Query::new(&super::LANGUAGE.into(), super::HIGHLIGHTS_QUERY);
        assert!(query.unwrap().capture_names().contains(&"function"));
    }
}
