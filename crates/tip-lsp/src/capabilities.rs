//! What the server tells a client that it can do, and what that depends on.

use tip_syntax::ColumnUnit;
use tower_lsp::lsp_types::*;

use crate::commands::COMMANDS;
use crate::features::{RUN_COMMAND, semantic_tokens};
use crate::server::Server;

pub fn takes_action_literals(client: &ClientCapabilities) -> Option<bool> {
    Some(client.text_document.as_ref()?.code_action.as_ref()?.code_action_literal_support.is_some())
}

/// The protocol has no field for the commands that a client implements.
pub fn runs_programs(client: &ClientCapabilities) -> Option<bool> {
    Some(client.experimental.as_ref()?["commands"].as_array()?.contains(&RUN_COMMAND.into()))
}

fn prepares_renames(client: &ClientCapabilities) -> Option<bool> {
    client.text_document.as_ref()?.rename.as_ref()?.prepare_support
}

pub fn of_server(server: &Server) -> ServerCapabilities {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        ..Default::default()
    };
    let strings = |texts: &[&str]| texts.iter().map(|text| text.to_string()).collect::<Vec<_>>();
    let actions = CodeActionOptions {
        code_action_kinds: Some(vec![CodeActionKind::QUICKFIX, CodeActionKind::REFACTOR_REWRITE]),
        ..Default::default()
    };
    let tokens = SemanticTokensOptions {
        legend: semantic_tokens::legend(),
        range: Some(true),
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    };
    ServerCapabilities {
        position_encoding: Some(match server.unit() {
            ColumnUnit::Utf8 => PositionEncodingKind::UTF8,
            _ => PositionEncodingKind::UTF16,
        }),
        text_document_sync: Some(sync.into()),
        hover_provider: Some(true.into()),
        inlay_hint_provider: Some(OneOf::Left(true)),
        execute_command_provider: Some(ExecuteCommandOptions {
            commands: strings(&COMMANDS),
            ..Default::default()
        }),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        rename_provider: Some(match server.can(prepares_renames) {
            true => OneOf::Right(RenameOptions {
                prepare_provider: Some(true),
                work_done_progress_options: Default::default(),
            }),
            false => OneOf::Left(true),
        }),
        completion_provider: Some(CompletionOptions {
            trigger_characters: Some(strings(&[".", "="])),
            ..Default::default()
        }),
        signature_help_provider: Some(SignatureHelpOptions {
            trigger_characters: Some(strings(&["(", ","])),
            ..Default::default()
        }),
        document_symbol_provider: Some(OneOf::Left(true)),
        folding_range_provider: Some(true.into()),
        selection_range_provider: Some(true.into()),
        semantic_tokens_provider: Some(tokens.into()),
        call_hierarchy_provider: Some(true.into()),
        document_formatting_provider: Some(OneOf::Left(true)),
        code_action_provider: Some(match server.can(takes_action_literals) {
            true => actions.into(),
            false => true.into(),
        }),
        code_lens_provider: Some(CodeLensOptions { resolve_provider: Some(true) }),
        ..Default::default()
    }
}
