//! Guesses from the tokens alone what kind of statement comes next, and where it or its head ends.

use super::Recovery;
use crate::ast::BinaryOp;
use crate::diagnose::Fragment;
use crate::lexer::{STATEMENT_WORDS, Token, TokenKind};
use crate::spelling::mistyped_statement_word;

impl<'b> Recovery<'_, 'b> {
    /// The keyword with a body that the next token is, or was meant to be.
    pub(super) fn keyword(&self) -> Option<&'b str> {
        let word = self.peek().filter(|token| token.kind == TokenKind::Word)?.text;
        if matches!(word, "if" | "while" | "else") {
            return Some(word);
        }
        if self.opens_loop(self.at) {
            return Some(word);
        }
        // No keyword is followed by these, and they are far cheaper to test than the spelling.
        let next = self.tokens.get(self.at + 1).filter(|next| !matches!(next.text, "=" | "["))?;
        let meant = if word == "for" { word } else { mistyped_statement_word(word)? };
        let fits = match meant {
            "else" => {
                next.text == "{" || next.kind == TokenKind::Word && self.previous().text == "}"
            }
            // A call would be followed by `;` or an operator.
            "if" | "while" | "for" if next.text == "(" => {
                self.tokens.get(self.head_end()).is_none_or(|after| {
                    after.kind == TokenKind::Word
                        || after.text == "{"
                        || after.starts_line
                        || after.text == "*"
                }) || self.tokens[self.at..self.head_end()].iter().any(|token| token.text == ":")
            }
            _ => false,
        };
        let is_correct = || {
            let tokens = &self.tokens[self.at..self.simple_end()];
            let is_ended = tokens[tokens.len() - 1].text == ";";
            is_ended && Fragment::statement(self.text, tokens).tree().is_some()
        };
        (fits && !is_correct()).then_some(meant)
    }

    /// Whether it is `for (place :`. A call of a function named `for` has no `:` without its `?`.
    fn opens_loop(&self, at: usize) -> bool {
        let [Token { text: "for", .. }, Token { text: "(", .. }, inside @ ..] = &self.tokens[at..]
        else {
            return false;
        };
        let (mut open, mut questions) = (0, 0);
        for token in inside {
            match token.text {
                "(" | "[" | "{" => open += 1,
                ")" | "]" | "}" if open > 0 => open -= 1,
                ")" | "]" | "}" | ";" => return false,
                "?" if open == 0 => questions += 1,
                ":" if open == 0 && questions > 0 => questions -= 1,
                ":" if open == 0 => return true,
                _ => {}
            }
        }
        false
    }

    pub(super) fn head_end(&self) -> usize {
        let (mut open, mut records) = (0, 0);
        for (at, token) in self.tokens.iter().enumerate().skip(self.at + 1) {
            // C's `for (…; …; …)` is one mistake, not three.
            let is_c_loop = self.tokens[self.at].text == "for" && self.closes_on_its_line(at);
            match token.text {
                "(" => open += 1,
                ")" if open <= 1 && self.tokens[self.at + 1].text == "(" => return at + 1,
                ")" => open -= 1,
                ";" if !is_c_loop => return at,
                "{" if self.opens_record(at) => records += 1,
                "}" if records > 0 => records -= 1,
                "{" | "}" => return at,
                word if STATEMENT_WORDS.contains(&word) && !is_c_loop => return at,
                _ => {}
            }
        }
        self.tokens.len()
    }

    fn closes_on_its_line(&self, at: usize) -> bool {
        const LOOK_AHEAD: usize = 64;
        let line = self.tokens[at..].iter().take(LOOK_AHEAD).take_while(|token| !token.starts_line);
        line.take_while(|token| token.text != "{").any(|token| token.text == ")")
    }

    pub(super) fn simple_end(&self) -> usize {
        let mut open = 0;
        for (at, token) in self.tokens.iter().enumerate().skip(self.at) {
            let is_first = at == self.at;
            match token.text {
                ";" => return at + 1,
                "{" if self.opens_record(at) => open += 1,
                "}" if open > 0 => open -= 1,
                "{" | "}" if !is_first => return at,
                "for" if !is_first && self.opens_loop(at) => return at,
                // `var error;` is one mistake, not two statements.
                word if !is_first
                    && STATEMENT_WORDS.contains(&word)
                    && !self.is_used_as_name(at) =>
                {
                    return at;
                }
                _ => {}
            }
        }
        self.tokens.len()
    }

    fn is_used_as_name(&self, at: usize) -> bool {
        let next = self.tokens.get(at + 1).map_or("", |token| token.text);
        !self.tokens[at].starts_line && matches!(next, "," | ";" | ")" | ":" | "=")
    }

    /// How many of `tokens` make the first statement, given that together they make none.
    pub(super) fn first_statement_length(&self, tokens: &[Token]) -> usize {
        const MAX_TRIES: usize = 40;
        let is_statement = |tokens| Fragment::statement(self.text, tokens).tree().is_some();
        let is_new_line = |at: &usize| {
            let token = &tokens[*at];
            let is_dedented =
                token.indent <= tokens[0].indent && !matches!(token.text, ")" | "]" | "}" | ";");
            token.starts_line && (is_dedented || *at < MAX_TRIES && is_statement(&tokens[*at..]))
        };
        let lacks_semicolon = |at: &usize| {
            tokens[*at].kind == TokenKind::Word
                && is_statement(&tokens[*at..])
                && Fragment::statement(self.text, &tokens[..*at]).with_semicolon().tree().is_some()
        };
        let cut = (1..tokens.len()).find(is_new_line);
        cut.or_else(|| (1..tokens.len().min(MAX_TRIES)).find(lacks_semicolon))
            .unwrap_or(tokens.len())
    }

    pub(super) fn opens_record(&self, at: usize) -> bool {
        let text = |at: usize| self.tokens.get(at).map_or("", |token| token.text);
        let before = at.checked_sub(1).map_or("", text);
        if matches!(before, "=" | "[" | ":" | "?" | "alloc" | "return") {
            return true;
        }
        if text(at + 1) != "}" {
            return text(at + 2) == ":" && text(at + 1) != "(";
        }
        // `{}` is a block wherever it could be one.
        let (after, is_binary) = (text(at + 2), |symbol| BinaryOp::from_symbol(symbol).is_some());
        is_binary(before)
            || matches!(before, "(" | "," | "&" | "!" | "#" | "--" | ".." | "not" | "of" | "by")
            || matches!(before, "output" | "ecrire" | "error" | "assert")
            || is_binary(after) && !matches!(after, "-" | "*")
            || matches!(after, "=" | "." | "?" | "++" | "--")
    }
}
