//! What can be typed at the cursor. The editor filters the list by the word so far.

mod directives;
mod fields;
mod snippets;

use rustc_hash::FxHashSet;
use tip_db::types;
use tip_ir::Builtin;
use tip_syntax::Span;
use tip_syntax::lexer::{Token, TokenKind};
use tip_types::Origin;

use crate::cursor::{Cursor, open_bracket};
use crate::signature::{builtin_meaning, builtin_parameters};
use crate::{Located, Snapshot};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Completions {
    /// The part of a word that an item replaces. It ends at the cursor.
    pub span: Span,
    /// The likeliest kinds first.
    pub items: Vec<Completion>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    /// Also what an editor without snippets inserts.
    pub label: String,
    pub kind: CompletionKind,
    pub detail: String,
    /// With tab stops such as `${1:condition}`, and a tab for each level of indentation.
    pub snippet: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum CompletionKind {
    Variable,
    Field,
    Function,
    Keyword,
    Builtin,
    /// A shape of code, whose label is no use without the snippet.
    Template,
    Setting,
    Value,
}

impl Completion {
    fn new(kind: CompletionKind, label: impl Into<String>, detail: impl Into<String>) -> Self {
        Self { label: label.into(), kind, detail: detail.into(), snippet: None }
    }

    fn called_with<'a>(self, params: impl Iterator<Item = &'a str>) -> Self {
        let stops: Vec<String> =
            params.zip(1..).map(|(name, stop)| format!("${{{stop}:{name}}}")).collect();
        Self { snippet: Some(format!("{}({})", self.label, stops.join(", "))), ..self }
    }
}

impl Snapshot {
    pub fn completions(&self, offset: usize) -> Completions {
        let mut cursor = self.cursor(offset);
        if let Some(comment) = cursor.comment {
            return self.directive_completions(comment, offset);
        }
        let is_typed = |last: &mut Token| {
            matches!(last.kind, TokenKind::Word | TokenKind::Integer) && last.span().end >= offset
        };
        let typed = cursor.tokens.pop_if(is_typed);
        let span = Span::new(typed.map_or(offset, |word| word.start), offset);
        let mut items = match cursor.tokens.split_last() {
            _ if typed.is_some_and(|word| word.kind == TokenKind::Integer) => Vec::new(),
            Some((last, _)) if last.text == ".." && last.span().end >= offset => Vec::new(),
            Some((last, record)) if last.text == "." => {
                self.field_completions(&cursor, record, span)
            }
            _ if self.is_naming(&cursor) => Vec::new(),
            _ => self.code_completions(&cursor, span),
        };
        for item in &mut items {
            item.detail = self.settings.spelled(&item.detail).into();
        }
        Completions { span, items }
    }

    /// Whether a new variable or parameter is being named.
    fn is_naming(&self, cursor: &Cursor) -> bool {
        let mut before = cursor.tokens.iter().rev().map(|token| token.text);
        let is_variable = loop {
            match before.next() {
                Some(",") => _ = before.next(),
                other => break other == Some("var"),
            }
        };
        is_variable
            || cursor
                .function
                .is_some_and(|function| function.header_span().contains(cursor.offset))
    }

    fn code_completions(&self, cursor: &Cursor, typed: Span) -> Vec<Completion> {
        let variable = |(function, decl): (Located, _)| {
            let own_type = match self.settings.hides_types() {
                true => String::new(),
                false => types::type_of(&self.db, function.function, Origin::Decl(decl)),
            };
            Completion::new(CompletionKind::Variable, function.ast()[decl].as_str(), own_type)
        };
        let function = |function: Located| {
            let (ast, name) = (function.ast(), function.ast().name.as_str());
            let params: Vec<&str> = ast.params.iter().map(|&param| ast[param].as_str()).collect();
            Completion::new(
                CompletionKind::Function,
                name,
                format!("{name}({})", params.join(", ")),
            )
            .called_with(params.into_iter())
        };
        let builtin = |builtin: Builtin| {
            let item =
                Completion::new(CompletionKind::Builtin, builtin.name(), builtin_meaning(builtin));
            if builtin.arity().is_some() {
                item.called_with(builtin_parameters(builtin))
            } else {
                item
            }
        };
        let mut items: Vec<Completion> = cursor.variables().map(variable).collect();
        items.extend(self.functions().filter(|found| !found.item.is_implicit).map(function));
        items.extend(Builtin::ALL.map(builtin));
        let mut seen = FxHashSet::default();
        items.retain(|item| seen.insert(item.label.clone()));
        let after =
            self.text()[typed.end..].trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        if after.starts_with('(') {
            items.iter_mut().for_each(|item| item.snippet = None);
        }
        if self.starts_statement(&cursor.tokens, typed.start) {
            items.retain(|item| item.kind != CompletionKind::Builtin || item.snippet.is_some());
            items.extend(snippets::statements());
            items.extend(
                cursor
                    .tokens
                    .last()
                    .filter(|last| matches!(last.text, "}" | ";"))
                    .map(|_| snippets::otherwise()),
            );
            if cursor.function.is_none_or(|function| function.item.is_implicit) {
                items.extend(snippets::functions(
                    self.functions().any(|found| found.key() == "main" && !found.item.is_implicit),
                ));
            }
        } else {
            items.extend(snippets::expressions());
        }
        items
    }

    fn starts_statement(&self, before: &[Token], start: usize) -> bool {
        let Some((last, earlier)) = before.split_last() else { return true };
        let ends_head = || {
            let keyword = open_bracket(earlier).and_then(|(open, _)| earlier[..open].last());
            keyword.is_some_and(|keyword| matches!(keyword.text, "if" | "while" | "for"))
        };
        let ends_operand = last.is_name()
            || last.kind == TokenKind::Integer
            || matches!(last.text, ")" | "]" | "input" | "null");
        // The line above may lack its `;`.
        let starts_line = self.text()[last.start..start].contains(['\r', '\n']);
        matches!(last.text, ";" | "{" | "}" | "else")
            || last.text == ")" && ends_head()
            || ends_operand && starts_line
    }
}
