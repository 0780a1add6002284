//! Between byte offsets and plain data on one side, and the protocol's types on the other.

use serde_json::json;
use tip_ide::{Hint, Severity};
use tip_syntax::{ColumnUnit, Lines, Span};
use tower_lsp::lsp_types::*;

#[derive(Clone, Copy)]
pub struct Converter<'a> {
    pub lines: &'a Lines,
    pub unit: ColumnUnit,
}

impl Converter<'_> {
    pub fn offset(&self, position: Position) -> usize {
        self.lines.offset(
            tip_syntax::Position {
                line: position.line as usize,
                column: position.character as usize,
            },
            self.unit,
        )
    }

    /// A range that ends before it starts is read the other way round.
    pub fn span(&self, range: Range) -> Span {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        Span::new(start.min(end), start.max(end))
    }

    pub fn position(&self, offset: usize) -> Position {
        let position = self.lines.position(offset, self.unit);
        Position::new(position.line as u32, position.column as u32)
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    pub fn location(&self, uri: &Url, span: Span) -> Location {
        Location::new(uri.clone(), self.range(span))
    }

    pub fn diagnostic(&self, uri: &Url, diagnostic: &tip_ide::Diagnostic) -> Diagnostic {
        let related = |related: &tip_ide::Related| DiagnosticRelatedInformation {
            location: self.location(uri, related.span),
            message: related.message.clone(),
        };
        Diagnostic {
            range: self.range(diagnostic.span),
            severity: Some(match diagnostic.severity {
                Severity::Error => DiagnosticSeverity::ERROR,
                Severity::Warning => DiagnosticSeverity::WARNING,
                Severity::Information => DiagnosticSeverity::INFORMATION,
                Severity::Hint => DiagnosticSeverity::HINT,
            }),
            code: Some(NumberOrString::String(diagnostic.code.name().into())),
            code_description: None,
            source: Some("tipls".into()),
            message: diagnostic.message.clone(),
            related_information: (!diagnostic.related.is_empty())
                .then(|| diagnostic.related.iter().map(related).collect()),
            tags: diagnostic.code.is_unnecessary().then(|| vec![DiagnosticTag::UNNECESSARY]),
            data: diagnostic.witness.as_ref().map(|witness| json!({ "witness": witness })),
        }
    }

    pub fn hint(&self, hint: Hint) -> InlayHint {
        InlayHint {
            position: self.position(self.lines.line_span(hint.line).end),
            tooltip: hint.short.is_some().then(|| InlayHintTooltip::String(hint.text.clone())),
            label: InlayHintLabel::String(hint.short.unwrap_or(hint.text)),
            kind: None,
            text_edits: None,
            padding_left: Some(true),
            padding_right: None,
            data: None,
        }
    }
}
