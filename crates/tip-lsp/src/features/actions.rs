//! Code actions.

use tip_ide::{Action, Snapshot};
use tower_lsp::lsp_types::*;

use super::{Answer, run_command};
use crate::convert::Converter;
use crate::server::Server;

impl Server {
    pub async fn offer_actions(&self, params: CodeActionParams) -> Answer<CodeActionResponse> {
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
        self.ask(&uri.clone(), move |snapshot, to| {
            let (span, mut actions) = (to.span(range), Vec::new());
            let convert = |action| code_action(to, &uri, action);
            if is_wanted(CodeActionKind::QUICKFIX) {
                actions.extend(snapshot.quick_fixes(span).into_iter().map(convert));
                actions.extend(
                    context
                        .diagnostics
                        .iter()
                        .filter_map(|found| run_witness(snapshot, &uri, found)),
                );
            }
            if is_wanted(CodeActionKind::REFACTOR_REWRITE) {
                actions.extend(snapshot.rewrites(span).into_iter().map(convert));
            }
            Some(actions.into_iter().map(CodeActionOrCommand::from).collect())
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
