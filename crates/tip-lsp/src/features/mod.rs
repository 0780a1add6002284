//! The handlers of the editor's requests. Each asks tip-ide, and converts its answer.

mod actions;
mod calls;
mod editing;
mod lenses;
mod navigation;
pub mod semantic_tokens;
mod structure;
mod typing;

use serde_json::json;
use tip_ide::Snapshot;
use tip_syntax::Edit;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

pub use self::actions::APPLY_COMMAND;
use crate::convert::Converter;
use crate::server::Server;

pub const RUN_COMMAND: &str = "tip.run";

/// Null for a document that is not open.
pub type Answer<T> = Result<Option<T>>;

impl Server {
    /// Like [`Server::ask`], about one place. `work` gets its offset, and the document's URI.
    async fn ask_at<T: Send + 'static>(
        &self,
        place: TextDocumentPositionParams,
        work: impl Fn(&Snapshot, Converter, usize, &Url) -> Option<T> + Send + 'static,
    ) -> Answer<T> {
        let uri = place.text_document.uri.clone();
        self.ask(&uri, move |snapshot, to| {
            work(snapshot, to, to.offset(place.position), &place.text_document.uri)
        })
        .await
    }

    fn can_in_documents(
        &self,
        capability: impl FnOnce(&TextDocumentClientCapabilities) -> Option<bool>,
    ) -> bool {
        self.can(|client| capability(client.text_document.as_ref()?))
    }
}

impl Converter<'_> {
    fn edits(&self, edits: Vec<Edit>) -> Vec<TextEdit> {
        edits.into_iter().map(|edit| TextEdit::new(self.range(edit.span), edit.text)).collect()
    }

    fn workspace_edit(&self, uri: &Url, edits: Vec<Edit>) -> WorkspaceEdit {
        WorkspaceEdit::new([(uri.clone(), self.edits(edits))].into())
    }
}

/// The editor runs the program, in a terminal of its own.
fn run_command(title: &str, snapshot: &Snapshot, uri: &Url, input: &[String]) -> Command {
    let options = json!({ "input": input, "dialect": snapshot.dialect().name() });
    Command::new(title.into(), RUN_COMMAND.into(), Some(vec![json!(uri), options]))
}
