//! Code lenses. Editors ask for all after each edit, and resolve those on the screen.

use serde::{Deserialize, Serialize};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;

use super::{Answer, run_command};
use crate::capabilities;
use crate::server::Server;

/// Up to here the titles come at once, which spares the editor a flicker.
const MAX_RESOLVED_FUNCTIONS: usize = 50;

#[derive(Serialize, Deserialize)]
struct Unresolved {
    uri: Url,
    function: String,
}

fn label(title: String) -> Command {
    Command::new(title, String::new(), None)
}

impl Server {
    pub async fn list_lenses(&self, params: CodeLensParams) -> Answer<Vec<CodeLens>> {
        let (uri, can_run) = (params.text_document.uri, self.can(capabilities::runs_programs));
        self.ask(&uri.clone(), move |snapshot, to| {
            let (functions, mut lenses) = (snapshot.functions().collect::<Vec<_>>(), Vec::new());
            let is_small = functions.len() <= MAX_RESOLVED_FUNCTIONS;
            let mut titles =
                is_small.then(|| snapshot.lens_titles(&functions)).into_iter().flatten();
            for function in &functions {
                let range = to.range(function.name_span());
                if can_run && function.key() == "main" {
                    lenses.push(CodeLens {
                        range,
                        command: Some(run_command("Run", snapshot, &uri, &[])),
                        data: None,
                    });
                }
                let unresolved = || {
                    serde_json::json!(Unresolved {
                        uri: uri.clone(),
                        function: function.key().to_string()
                    })
                };
                lenses.push(CodeLens {
                    range,
                    command: titles.next().map(label),
                    data: (!is_small).then(unresolved),
                });
            }
            Some(lenses)
        })
        .await
    }

    pub async fn resolve_lens(&self, lens: CodeLens) -> Result<CodeLens> {
        let data = lens.data.clone().and_then(|data| serde_json::from_value(data).ok());
        let Some(Unresolved { uri, function }) = data else { return Ok(lens) };
        let title = self.ask(&uri, move |snapshot, _| {
            snapshot.lens_titles(&[snapshot.function(&function)?]).pop()
        });
        let title = title.await?.ok_or_else(Error::content_modified)?;
        Ok(CodeLens { command: Some(label(title)), ..lens })
    }
}
