//! The call hierarchy.

use tip_ide::{Located, Snapshot};
use tower_lsp::lsp_types::*;

use super::Answer;
use crate::convert::Converter;
use crate::server::Server;

impl Server {
    pub async fn find_call_item(
        &self,
        params: CallHierarchyPrepareParams,
    ) -> Answer<Vec<CallHierarchyItem>> {
        self.ask_at(params.text_document_position_params, |snapshot, to, offset, uri| {
            Some(vec![item_of(to, uri, snapshot.function_named_at(offset)?)])
        })
        .await
    }

    pub async fn find_callers(
        &self,
        params: CallHierarchyIncomingCallsParams,
    ) -> Answer<Vec<CallHierarchyIncomingCall>> {
        let item = params.item;
        self.ask(&item.uri.clone(), move |snapshot, to| {
            let callers = snapshot.incoming_calls(function_of(snapshot, &item)?).into_iter();
            let convert = |calls: tip_ide::Calls| CallHierarchyIncomingCall {
                from: item_of(to, &item.uri, calls.other),
                from_ranges: calls.spans.into_iter().map(|span| to.range(span)).collect(),
            };
            Some(callers.map(convert).collect())
        })
        .await
    }

    pub async fn find_callees(
        &self,
        params: CallHierarchyOutgoingCallsParams,
    ) -> Answer<Vec<CallHierarchyOutgoingCall>> {
        let item = params.item;
        self.ask(&item.uri.clone(), move |snapshot, to| {
            let callees = snapshot.outgoing_calls(function_of(snapshot, &item)?).into_iter();
            let convert = |calls: tip_ide::Calls| CallHierarchyOutgoingCall {
                to: item_of(to, &item.uri, calls.other),
                from_ranges: calls.spans.into_iter().map(|span| to.range(span)).collect(),
            };
            Some(callees.map(convert).collect())
        })
        .await
    }
}

/// An item holds the function's key, so it outlives edits.
fn item_of(to: Converter, uri: &Url, function: Located) -> CallHierarchyItem {
    let symbol = function.symbol();
    CallHierarchyItem {
        name: symbol.name.into(),
        kind: SymbolKind::FUNCTION,
        tags: None,
        detail: Some(symbol.detail),
        uri: uri.clone(),
        range: to.range(symbol.span),
        selection_range: to.range(symbol.name_span),
        data: Some(symbol.key.as_str().into()),
    }
}

fn function_of<'s>(snapshot: &'s Snapshot, item: &CallHierarchyItem) -> Option<Located<'s>> {
    snapshot.function(item.data.as_ref().and_then(|key| key.as_str()).unwrap_or(&item.name))
}
