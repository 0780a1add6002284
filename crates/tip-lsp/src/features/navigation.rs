//! Definitions, references and highlights.

use tip_ide::Access;
use tower_lsp::lsp_types::*;

use super::Answer;
use crate::server::Server;

impl Server {
    pub async fn find_definition(
        &self,
        params: GotoDefinitionParams,
    ) -> Answer<GotoDefinitionResponse> {
        self.ask_at(params.text_document_position_params, |snapshot, to, offset, uri| {
            let found: Vec<_> = snapshot
                .definitions(offset)
                .into_iter()
                .map(|span| to.location(uri, span))
                .collect();
            (!found.is_empty()).then(|| found.into())
        })
        .await
    }

    pub async fn find_references(&self, params: ReferenceParams) -> Answer<Vec<Location>> {
        let wants_declarations = params.context.include_declaration;
        self.ask_at(params.text_document_position, move |snapshot, to, offset, uri| {
            let all = snapshot.references(offset).into_iter();
            let wanted =
                all.filter(|(_, access)| wants_declarations || *access != Access::Declaration);
            Some(wanted.map(|(span, _)| to.location(uri, span)).collect())
        })
        .await
    }

    pub async fn find_highlights(
        &self,
        params: DocumentHighlightParams,
    ) -> Answer<Vec<DocumentHighlight>> {
        self.ask_at(params.text_document_position_params, |snapshot, to, offset, _| {
            let highlight = |(span, access)| DocumentHighlight {
                range: to.range(span),
                kind: Some(match access {
                    Access::Declaration => DocumentHighlightKind::TEXT,
                    Access::Write => DocumentHighlightKind::WRITE,
                    Access::Read => DocumentHighlightKind::READ,
                }),
            };
            Some(snapshot.references(offset).into_iter().map(highlight).collect())
        })
        .await
    }
}
