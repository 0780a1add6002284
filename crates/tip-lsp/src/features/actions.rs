//! Code actions, as literals or, for a client that knows none, as commands.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use tip_ide::{Action, Snapshot};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;

use super::{Answer, run_command};
use crate::capabilities;
use crate::convert::Converter;
use crate::documents::OpenDocument;
use crate::server::Server;

pub const APPLY_COMMAND: &str = "tip.applyEdits";

/// The second argument of [`APPLY_COMMAND`].
#[derive(Serialize, Deserialize)]
struct Offer {
    version: i32,
    edits: Vec<TextEdit>,
}

impl Server {
    pub async fn offer_actions(&self, params: CodeActionParams) -> Answer<CodeActionResponse> {
        let uri = params.text_document.uri.clone();
        let Some(open) = self.documents.get(&uri) else { return Ok(None) };
        let version = open.peek(|state| state.version);
        let actions = self.find_actions(params).await?.unwrap_or_default().into_iter();
        if self.can(capabilities::takes_action_literals) {
            return Ok(Some(actions.map(Into::into).collect()));
        }
        let can_apply = self.can(|client| client.workspace.as_ref()?.apply_edit);
        let as_command = |action: CodeAction| {
            let Some(edit) = action.edit else { return action.command };
            let offer = Offer { version, edits: edit.changes?.remove(&uri)? };
            let arguments = vec![json!(uri), json!(offer)];
            can_apply.then(|| Command::new(action.title, APPLY_COMMAND.into(), Some(arguments)))
        };
        Ok(Some(actions.filter_map(as_command).map(Into::into).collect()))
    }

    /// [`APPLY_COMMAND`]: asks the client to make the edits of an action that was offered as a command.
    pub fn apply_offer(&self, open: &OpenDocument, offer: Option<&Value>) -> Result<()> {
        let offer = offer.and_then(|offer| Offer::deserialize(offer).ok()).ok_or_else(|| {
            Error::invalid_params(format!(
                "the second argument of `{APPLY_COMMAND}` must have a `version` and `edits`"
            ))
        })?;
        if offer.version != open.peek(|state| state.version) {
            return Err(Error::content_modified());
        }
        let edit = WorkspaceEdit::new([(open.uri.clone(), offer.edits)].into());
        let client = self.client.clone();
        tokio::spawn(async move { client.apply_edit(edit).await });
        Ok(())
    }

    async fn find_actions(&self, params: CodeActionParams) -> Answer<Vec<CodeAction>> {
        let CodeActionParams {
            text_document: TextDocumentIdentifier { uri }, range, context, ..
        } = params;
        let is_wanted = move |kind: CodeActionKind| {
            let covers = |wanted: &CodeActionKind| {
                let rest = kind.as_str().strip_prefix(wanted.as_str());
                wanted.as_str().is_empty()
                    || rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
            };
            context.only.as_ref().is_none_or(|only| only.iter().any(covers))
        };
        let can_run = self.can(capabilities::runs_programs);
        self.ask(&uri.clone(), move |snapshot, to| {
            let (span, mut actions) = (to.span(range), Vec::new());
            let convert = |action| code_action(to, &uri, action);
            if is_wanted(CodeActionKind::QUICKFIX) {
                actions.extend(snapshot.quick_fixes(span).into_iter().map(convert));
                if can_run {
                    let found = context.diagnostics.iter();
                    actions.extend(found.filter_map(|found| run_witness(snapshot, &uri, found)));
                }
            }
            if is_wanted(CodeActionKind::REFACTOR_REWRITE) {
                actions.extend(snapshot.rewrites(span).into_iter().map(convert));
            }
            Some(actions)
        })
        .await
    }
}

fn code_action(to: Converter, uri: &Url, action: Action) -> CodeAction {
    CodeAction {
        title: action.title,
        kind: Some(if action.fixes.is_some() {
            CodeActionKind::QUICKFIX
        } else {
            CodeActionKind::REFACTOR_REWRITE
        }),
        diagnostics: action.fixes.map(|fixed| vec![to.diagnostic(uri, &fixed)]),
        edit: Some(to.workspace_edit(uri, action.edits)),
        is_preferred: action.is_preferred.then_some(true),
        ..Default::default()
    }
}

/// The witness was found after the diagnostics were, so only the client's copy has it.
fn run_witness(snapshot: &Snapshot, uri: &Url, diagnostic: &Diagnostic) -> Option<CodeAction> {
    const TITLE: &str = "Run with the failing input";
    let input: Vec<String> =
        serde_json::from_value(diagnostic.data.as_ref()?.get("witness")?.clone()).ok()?;
    Some(CodeAction {
        title: TITLE.into(),
        kind: Some(CodeActionKind::QUICKFIX),
        diagnostics: Some(vec![diagnostic.clone()]),
        command: Some(run_command(TITLE, snapshot, uri, &input)),
        ..Default::default()
    })
}
