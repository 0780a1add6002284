//! Completion and signature help.

use tip_ide::{Completion, CompletionKind};
use tip_syntax::Span;
use tower_lsp::lsp_types::*;

use super::Answer;
use crate::server::Server;

impl Server {
    pub async fn complete(&self, params: CompletionParams) -> Answer<CompletionResponse> {
        let has_snippets = self.can_in_documents(|client| {
            client.completion.as_ref()?.completion_item.as_ref()?.snippet_support
        });
        let trigger = params.context.and_then(|context| context.trigger_character);
        self.ask_at(params.text_document_position, move |snapshot, to, offset, _| {
            let completions = snapshot.completions(offset);
            let is_wanted = |item: &Completion| match item.kind {
                CompletionKind::Value | CompletionKind::Field => true,
                // `=` is a trigger for the sake of settings, and no menu should open in an assignment.
                _ if trigger.is_some() => false,
                kind => has_snippets || kind != CompletionKind::Template,
            };
            let range = to.range(completions.span);
            let items = completions.items.into_iter().filter(is_wanted);
            Some(CompletionResponse::Array(
                items.map(|item| completion_item(item, range, has_snippets)).collect(),
            ))
        })
        .await
    }

    pub async fn help_with_signature(&self, params: SignatureHelpParams) -> Answer<SignatureHelp> {
        let has_offsets = self.can_in_documents(|client| {
            client
                .signature_help
                .as_ref()?
                .signature_information
                .as_ref()?
                .parameter_information
                .as_ref()?
                .label_offset_support
        });
        self.ask_at(params.text_document_position_params, move |snapshot, _, offset, _| {
            let signature = snapshot.signature(offset)?;
            let label = signature.label.as_str();
            // Clients differ on what an offset counts. All agree on ASCII.
            let parameter = |&span: &Span| ParameterInformation {
                label: match has_offsets && label.is_ascii() {
                    true => ParameterLabel::LabelOffsets([span.start as u32, span.end as u32]),
                    false => ParameterLabel::Simple(label[span].into()),
                },
                documentation: None,
            };
            let information = SignatureInformation {
                label: label.into(),
                documentation: signature
                    .meaning
                    .map(|meaning| Documentation::String(meaning.into())),
                parameters: Some(signature.params.iter().map(parameter).collect()),
                active_parameter: None,
            };
            Some(SignatureHelp {
                signatures: vec![information],
                active_signature: Some(0),
                active_parameter: Some(signature.active as u32),
            })
        })
        .await
    }
}

fn completion_item(item: Completion, range: Range, has_snippets: bool) -> CompletionItem {
    let snippet = item.snippet.filter(|_| has_snippets);
    CompletionItem {
        kind: Some(match item.kind {
            CompletionKind::Variable => CompletionItemKind::VARIABLE,
            CompletionKind::Field => CompletionItemKind::FIELD,
            CompletionKind::Function | CompletionKind::Builtin => CompletionItemKind::FUNCTION,
            CompletionKind::Keyword => CompletionItemKind::KEYWORD,
            CompletionKind::Template => CompletionItemKind::SNIPPET,
            CompletionKind::Setting => CompletionItemKind::PROPERTY,
            CompletionKind::Value => CompletionItemKind::VALUE,
        }),
        detail: Some(item.detail).filter(|detail| !detail.is_empty()),
        sort_text: Some(format!("{}{}", item.kind as u8, item.label)),
        insert_text_format: snippet.is_some().then_some(InsertTextFormat::SNIPPET),
        text_edit: Some(TextEdit::new(range, snippet.unwrap_or_else(|| item.label.clone())).into()),
        label: item.label,
        ..Default::default()
    }
}
