//! Renaming and formatting.

use tip_syntax::format::DEFAULT_INDENT;
use tower_lsp::jsonrpc::{Error, ErrorCode};
use tower_lsp::lsp_types::*;

use super::Answer;
use crate::server::Server;

/// The protocol's code for a well-formed request that cannot be done. Editors show its message.
const REQUEST_FAILED: ErrorCode = ErrorCode::ServerError(-32803);
const MAX_TAB_SIZE: usize = 16;

fn refusal(message: String) -> Error {
    Error { code: REQUEST_FAILED, message: message.into(), data: None }
}

impl Server {
    pub async fn renamed_range(
        &self,
        params: TextDocumentPositionParams,
    ) -> Answer<PrepareRenameResponse> {
        let answer = self.ask_at(params, |snapshot, to, offset, _| {
            Some(
                snapshot
                    .prepare_rename(offset)
                    .map(|span| PrepareRenameResponse::Range(to.range(span))),
            )
        });
        answer.await?.transpose().map_err(refusal)
    }

    pub async fn rename_edits(&self, params: RenameParams) -> Answer<WorkspaceEdit> {
        let answer =
            self.ask_at(params.text_document_position, move |snapshot, to, offset, uri| {
                Some(
                    snapshot
                        .rename(offset, &params.new_name)
                        .map(|edits| to.workspace_edit(uri, edits)),
                )
            });
        answer.await?.transpose().map_err(refusal)
    }

    /// Null for a text with a syntax error, so that formatting on save does not nag: the error is on the screen.
    pub async fn format_edits(&self, params: DocumentFormattingParams) -> Answer<Vec<TextEdit>> {
        let indent = match params.options {
            FormattingOptions { insert_spaces: false, .. } => "\t".into(),
            FormattingOptions { tab_size: 0, .. } => DEFAULT_INDENT.into(),
            FormattingOptions { tab_size, .. } => " ".repeat(MAX_TAB_SIZE.min(tab_size as usize)),
        };
        self.ask(&params.text_document.uri, move |snapshot, to| {
            Some(to.edits(snapshot.format(&indent).ok()?))
        })
        .await
    }
}
