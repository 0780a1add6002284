//! Semantic tokens.

use tip_ide::{Access, Highlight, WordKind};
use tip_syntax::{ColumnUnit, Span};
use tower_lsp::lsp_types::*;

use super::Answer;
use crate::convert::Converter;
use crate::server::Server;

const TYPES: [SemanticTokenType; 6] = [
    SemanticTokenType::FUNCTION,
    SemanticTokenType::PARAMETER,
    SemanticTokenType::VARIABLE,
    SemanticTokenType::PROPERTY,
    SemanticTokenType::KEYWORD,
    SemanticTokenType::NUMBER,
];

const MODIFIERS: [SemanticTokenModifier; 3] = [
    SemanticTokenModifier::DECLARATION,
    SemanticTokenModifier::MODIFICATION,
    SemanticTokenModifier::DEFAULT_LIBRARY,
];

pub fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend { token_types: TYPES.into(), token_modifiers: MODIFIERS.into() }
}

impl Server {
    /// Without a range, for the whole document.
    pub async fn list_tokens<T: From<SemanticTokens> + Send + 'static>(
        &self,
        uri: &Url,
        range: Option<Range>,
    ) -> Answer<T> {
        self.ask(uri, move |snapshot, to| {
            let span = range.map_or(Span::new(0, snapshot.text().len()), |range| to.span(range));
            Some(
                SemanticTokens {
                    result_id: None,
                    data: encode(snapshot.text(), to, &snapshot.highlights(span)),
                }
                .into(),
            )
        })
        .await
    }
}

/// Each token's position is relative to the one before. Only the first of a line is looked up.
fn encode(text: &str, to: Converter, highlights: &[Highlight]) -> Vec<SemanticToken> {
    let width = |text: &str| if to.unit == ColumnUnit::Utf8 { text.len() } else { text.encode_utf16().count() } as u32;
    let (mut line, mut previous) = (0, 0);
    let token = |highlight: &Highlight| {
        let between =
            &text[std::mem::replace(&mut previous, highlight.span.start)..highlight.span.start];
        let (delta_line, delta_start) = if between.contains(['\r', '\n']) {
            let position = to.position(highlight.span.start);
            (position.line - std::mem::replace(&mut line, position.line), position.character)
        } else {
            (0, width(between))
        };
        let (token_type, token_modifiers_bitset) = indices(highlight);
        SemanticToken {
            delta_line,
            delta_start,
            length: width(&text[highlight.span]),
            token_type,
            token_modifiers_bitset,
        }
    };
    highlights.iter().map(token).collect()
}

/// Into [`TYPES`], and as bits into [`MODIFIERS`].
fn indices(highlight: &Highlight) -> (u32, u32) {
    let token_type = match highlight.kind {
        WordKind::Function | WordKind::BuiltinFunction => 0,
        WordKind::Parameter => 1,
        WordKind::Variable | WordKind::BuiltinValue => 2,
        WordKind::Field => 3,
        WordKind::Keyword => 4,
        WordKind::Number => 5,
    };
    let modifiers = match (highlight.kind, highlight.access) {
        (WordKind::BuiltinFunction | WordKind::BuiltinValue, _) => 1 << 2,
        (_, Access::Write) => 1 << 1,
        (_, Access::Declaration) => 1 << 0,
        (_, Access::Read) => 0,
    };
    (token_type, modifiers)
}
