//! Symbols, folds and selections.

use tip_ide::{Fold, FunctionSymbol};
use tip_syntax::Span;
use tower_lsp::lsp_types::*;

use super::Answer;
use crate::convert::Converter;
use crate::server::Server;

impl Server {
    pub async fn list_symbols(
        &self,
        params: DocumentSymbolParams,
    ) -> Answer<DocumentSymbolResponse> {
        let is_nested = self.can_in_documents(|client| {
            client.document_symbol.as_ref()?.hierarchical_document_symbol_support
        });
        let uri = params.text_document.uri;
        self.ask(&uri.clone(), move |snapshot, to| {
            let symbols = snapshot.symbols().into_iter().map(|symbol| nested(to, symbol));
            Some(match is_nested {
                true => DocumentSymbolResponse::Nested(symbols.collect()),
                false => DocumentSymbolResponse::Flat(
                    symbols.flat_map(|symbol| flat(&uri, symbol)).collect(),
                ),
            })
        })
        .await
    }

    pub async fn list_folds(&self, params: FoldingRangeParams) -> Answer<Vec<FoldingRange>> {
        let range = |fold: Fold| FoldingRange {
            start_line: fold.first_line as u32,
            end_line: fold.last_line as u32,
            kind: fold.is_comment.then_some(FoldingRangeKind::Comment),
            ..Default::default()
        };
        self.ask(&params.text_document.uri, move |snapshot, _| {
            Some(snapshot.folds().into_iter().map(range).collect())
        })
        .await
    }

    pub async fn list_selections(
        &self,
        params: SelectionRangeParams,
    ) -> Answer<Vec<SelectionRange>> {
        self.ask(&params.text_document.uri, move |snapshot, to| {
            let inside = |parent: Option<SelectionRange>, span| {
                Some(SelectionRange { range: to.range(span), parent: parent.map(Box::new) })
            };
            let steps = |&position| {
                snapshot.selections(to.offset(position)).into_iter().rfold(None, inside)
            };
            params.positions.iter().map(steps).collect()
        })
        .await
    }
}

#[expect(deprecated, reason = "the protocol's types require the field `deprecated`")]
fn nested(to: Converter, function: FunctionSymbol) -> DocumentSymbol {
    let symbol = |name: &str, kind, span: Span| {
        let range = to.range(span);
        DocumentSymbol {
            name: name.into(),
            detail: None,
            kind,
            tags: None,
            deprecated: None,
            range,
            selection_range: range,
            children: None,
        }
    };
    DocumentSymbol {
        detail: Some(function.detail),
        range: to.range(function.span),
        children: Some(
            function
                .variables
                .iter()
                .map(|(name, span)| symbol(name, SymbolKind::VARIABLE, *span))
                .collect(),
        ),
        ..symbol(&function.name, SymbolKind::FUNCTION, function.name_span)
    }
}

#[expect(deprecated, reason = "the protocol's types require the field `deprecated`")]
fn flat(uri: &Url, function: DocumentSymbol) -> Vec<SymbolInformation> {
    let information = |symbol: &DocumentSymbol, container_name| SymbolInformation {
        name: symbol.name.clone(),
        kind: symbol.kind,
        tags: None,
        deprecated: None,
        location: Location::new(uri.clone(), symbol.range),
        container_name,
    };
    let variables = function
        .children
        .iter()
        .flatten()
        .map(|variable| information(variable, Some(function.name.clone())));
    std::iter::once(information(&function, None)).chain(variables).collect()
}
