//! The protocol's methods. Each applies its change before its first `.await`, so changes keep their order.

use std::ops::Deref;
use std::sync::{Arc, Mutex, OnceLock};

use serde_json::{Value, json};
use tip_ide::settings::Choices;
use tip_ide::{Document, Snapshot};
use tip_syntax::{ColumnUnit, Lines};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::notification::{
    DidChangeConfiguration, DidChangeWatchedFiles, Notification, ShowMessage,
};
use tower_lsp::lsp_types::*;
use tower_lsp::{Client, ClientSocket, LanguageServer, LspService};

use crate::convert::Converter;
use crate::documents::{Documents, OpenDocument, lock, survive};
use crate::features::Answer;
use crate::lecture::Lectern;
use crate::publish::{MAX_FADED, Publisher, report_progress};
use crate::scripts::{self, ScriptPublisher, Scripts};
use crate::transport::Outbox;
use crate::{capabilities, choices, plain_text, spelling};

#[derive(Clone)]
pub struct Server(Arc<Shared>);

pub struct Shared {
    pub documents: Documents,
    pub lectern: Lectern,
    pub scripts: Scripts,
    pub script_publisher: ScriptPublisher,
    pub client: Client,
    outbox: Outbox,
    publisher: Publisher,
    /// What the client said in `initialize`.
    greeting: OnceLock<InitializeParams>,
    choices: Mutex<Choices>,
}

impl Deref for Server {
    type Target = Shared;

    fn deref(&self) -> &Shared {
        &self.0
    }
}

pub fn service(outbox: Outbox) -> std::io::Result<(LspService<Server>, ClientSocket)> {
    let (documents, publisher) = (Documents::new()?, Publisher::new(outbox.clone())?);
    let script_publisher = ScriptPublisher::new(outbox.clone())?;
    let server = |client| {
        Server(Arc::new(Shared {
            documents,
            lectern: Lectern::default(),
            scripts: Scripts::default(),
            script_publisher,
            client,
            outbox,
            publisher,
            greeting: OnceLock::new(),
            choices: Mutex::default(),
        }))
    };
    Ok(LspService::build(server)
        .custom_method("tip/cursor", Server::cursor)
        .custom_method("tip/recomputed", Server::recomputed)
        .custom_method("tip/status", Server::status)
        .finish())
}

impl Server {
    /// Whether the client has a capability.
    pub fn can(&self, capability: impl FnOnce(&ClientCapabilities) -> Option<bool>) -> bool {
        self.greeting.get().and_then(|greeting| capability(&greeting.capabilities)).unwrap_or(false)
    }

    pub fn unit(&self) -> ColumnUnit {
        let has_utf8 = self.can(|client| {
            Some(
                client
                    .general
                    .as_ref()?
                    .position_encodings
                    .as_ref()?
                    .contains(&PositionEncodingKind::UTF8),
            )
        });
        if has_utf8 { ColumnUnit::Utf8 } else { ColumnUnit::Utf16 }
    }

    /// Answers a request on a worker. The answer is null for a document that is not open.
    pub async fn ask<T: Send + 'static>(
        &self,
        uri: &Url,
        work: impl Fn(&Snapshot, Converter) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        let unit = self.unit();
        let answer = self
            .documents
            .read(uri, move |snapshot| work(snapshot, Converter { lines: snapshot.lines(), unit }));
        Ok(answer.await?.flatten())
    }

    pub fn changed(&self, open: Arc<OpenDocument>) {
        self.lectern.changed(&open);
        self.check_scripts();
        let token = format!("{}#{}", open.uri, open.generation());
        let done = self.publisher.schedule(&self.documents, open, self.unit());
        if self.can(|client| client.window.as_ref()?.work_done_progress) {
            tokio::spawn(report_progress(self.client.clone(), token, done));
        }
    }

    /// Makes the client ask again for what depends on the settings. No handler waits for a client, which could deadlock.
    pub fn refresh_views(&self) {
        if self.can(|client| client.workspace.as_ref()?.inlay_hint.as_ref()?.refresh_support) {
            let client = self.client.clone();
            tokio::spawn(async move { client.inlay_hint_refresh().await });
        }
        if self.can(|client| client.workspace.as_ref()?.code_lens.as_ref()?.refresh_support) {
            let client = self.client.clone();
            tokio::spawn(async move { client.code_lens_refresh().await });
        }
    }

    fn warn(&self, message: String) {
        self.outbox.notify::<ShowMessage>(ShowMessageParams {
            typ: MessageType::WARNING,
            message: format!("tipls: {message}"),
        });
    }

    /// `section` wins over `initializationOptions`.
    fn configure(&self, section: &Value, reports_initial: bool) {
        let mut chosen =
            choices::usual_in(self.greeting.get().and_then(|it| it.client_info.as_ref()));
        let initial =
            self.greeting.get().and_then(|greeting| greeting.initialization_options.as_ref());
        let mut problems = choices::add(&mut chosen, initial.unwrap_or(&Value::Null));
        problems.retain(|_| reports_initial);
        problems.extend(choices::add(&mut chosen, section));
        problems.into_iter().for_each(|problem| self.warn(problem));
        if std::mem::replace(&mut *lock(&self.choices), chosen.clone()) != chosen {
            let open = self.documents.all();
            for open in &open {
                open.change(|state| state.document.set_client_choices(chosen.clone()));
                self.changed(open.clone());
            }
            if !open.is_empty() {
                self.refresh_views();
            }
        }
    }

    fn register(&self, method: &str, options: Value) {
        let (client, register_options) = (self.client.clone(), Some(options));
        let registration =
            Registration { id: method.into(), method: method.into(), register_options };
        tokio::spawn(async move { client.register_capability(vec![registration]).await });
    }

    fn fetch_settings(&self) {
        if self.can(|client| client.workspace.as_ref()?.configuration) {
            let server = self.clone();
            tokio::spawn(async move {
                let section = ConfigurationItem { scope_uri: None, section: Some("tip".into()) };
                if let Ok([section]) = server.client.configuration(vec![section]).await.as_deref() {
                    server.configure(section, false);
                }
            });
        }
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Server {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        _ = self.greeting.set(params);
        self.configure(&Value::Null, true);
        let server_info =
            ServerInfo { name: "tipls".into(), version: Some(env!("CARGO_PKG_VERSION").into()) };
        Ok(InitializeResult {
            capabilities: capabilities::of_server(self),
            server_info: Some(server_info),
        })
    }

    async fn initialized(&self, _: InitializedParams) {
        self.fetch_settings();
        if self.can(|client| {
            client.workspace.as_ref()?.did_change_configuration.as_ref()?.dynamic_registration
        }) {
            self.register(DidChangeConfiguration::METHOD, json!({ "section": "tip" }));
        }
        if self.can(|client| {
            client.workspace.as_ref()?.did_change_watched_files.as_ref()?.dynamic_registration
        }) {
            let watchers = json!({ "watchers": [{ "globPattern": "**/*.rhai" }] });
            self.register(DidChangeWatchedFiles::METHOD, watchers);
        }
    }

    async fn shutdown(&self) -> Result<()> {
        Ok(())
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        let is_flat = choices::pairs(&params.settings)
            .iter()
            .any(|(name, _)| tip_ide::settings::Setting::named(name).is_ok());
        if params.settings.get("tip").is_some() || is_flat {
            self.configure(&params.settings, false);
        } else {
            self.fetch_settings();
        }
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        let TextDocumentItem { uri, version, text, .. } = params.text_document;
        if scripts::is_script(&uri) {
            self.scripts.open(uri, version, &text);
            return self.script_changed();
        }
        match survive(|| {
            let name = spelling::file_name(&uri);
            Document::new(&name, text, lock(&self.choices).clone(), Choices::default())
                .with_scripts(self.scripts.source_for(uri.clone()))
        }) {
            Ok(document) => {
                self.changed(self.documents.open(uri, version, document.with_max_faded(MAX_FADED)))
            }
            Err(message) => self.warn(message),
        }
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        let unit = self.unit();
        let apply = |lines: &mut Lines| {
            for change in &params.content_changes {
                match change.range {
                    Some(range) => {
                        lines.replace(Converter { lines, unit }.span(range), &change.text)
                    }
                    None => *lines = Lines::new(&change.text),
                }
            }
        };
        if let Some(script) = self.scripts.get(&params.text_document.uri) {
            script.change(|text| {
                if let Some((lines, version)) = text {
                    *version = params.text_document.version;
                    apply(lines);
                }
            });
            return self.script_changed();
        }
        let Some(open) = self.documents.get(&params.text_document.uri) else { return };
        let outcome = open.change(|state| {
            state.version = params.text_document.version;
            let before = *state.document.current().settings();
            survive(|| state.document.edit(apply))
                .map(|()| before != *state.document.current().settings())
        });
        self.changed(open);
        match outcome {
            Ok(true) => self.refresh_views(),
            Ok(false) => {}
            Err(message) => self.warn(message),
        }
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.documents.close(&params.text_document.uri);
        self.scripts.close(&params.text_document.uri);
        self.publisher.clear(params.text_document.uri);
        self.script_changed();
    }

    async fn did_change_watched_files(&self, _: DidChangeWatchedFilesParams) {
        self.script_changed();
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        self.command(&params)
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        let (first, last) = (params.range.start.line as usize, params.range.end.line as usize);
        let hints = move |snapshot: &Snapshot, to: Converter| {
            Some(snapshot.hints(first, last).into_iter().map(|hint| to.hint(hint)).collect())
        };
        self.ask(&params.text_document.uri, hints).await
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        let TextDocumentPositionParams { text_document, position } =
            params.text_document_position_params;
        let has_markdown = self.can(|client| {
            Some(
                client
                    .text_document
                    .as_ref()?
                    .hover
                    .as_ref()?
                    .content_format
                    .as_ref()?
                    .contains(&MarkupKind::Markdown),
            )
        });
        let hover = move |snapshot: &Snapshot, to: Converter| {
            let hover = snapshot.hover(to.offset(position))?;
            let (kind, value) = match has_markdown {
                true => (MarkupKind::Markdown, hover.markdown),
                false => (MarkupKind::PlainText, plain_text::from_markdown(&hover.markdown)),
            };
            let contents = HoverContents::Markup(MarkupContent { kind, value });
            Some(Hover { contents, range: Some(to.range(hover.span)) })
        };
        self.ask(&text_document.uri, hover).await
    }

    async fn goto_definition(
        &self,
        params: GotoDefinitionParams,
    ) -> Answer<GotoDefinitionResponse> {
        self.find_definition(params).await
    }

    async fn references(&self, params: ReferenceParams) -> Answer<Vec<Location>> {
        self.find_references(params).await
    }

    async fn document_highlight(
        &self,
        params: DocumentHighlightParams,
    ) -> Answer<Vec<DocumentHighlight>> {
        self.find_highlights(params).await
    }

    async fn prepare_rename(
        &self,
        params: TextDocumentPositionParams,
    ) -> Answer<PrepareRenameResponse> {
        self.renamed_range(params).await
    }

    async fn rename(&self, params: RenameParams) -> Answer<WorkspaceEdit> {
        self.rename_edits(params).await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Answer<Vec<TextEdit>> {
        self.format_edits(params).await
    }

    async fn completion(&self, params: CompletionParams) -> Answer<CompletionResponse> {
        self.complete(params).await
    }

    async fn signature_help(&self, params: SignatureHelpParams) -> Answer<SignatureHelp> {
        self.help_with_signature(params).await
    }

    async fn document_symbol(
        &self,
        params: DocumentSymbolParams,
    ) -> Answer<DocumentSymbolResponse> {
        self.list_symbols(params).await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Answer<Vec<FoldingRange>> {
        self.list_folds(params).await
    }

    async fn selection_range(&self, params: SelectionRangeParams) -> Answer<Vec<SelectionRange>> {
        self.list_selections(params).await
    }

    async fn semantic_tokens_full(
        &self,
        params: SemanticTokensParams,
    ) -> Answer<SemanticTokensResult> {
        self.list_tokens(&params.text_document.uri, None).await
    }

    async fn semantic_tokens_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Answer<SemanticTokensRangeResult> {
        self.list_tokens(&params.text_document.uri, Some(params.range)).await
    }

    async fn prepare_call_hierarchy(
        &self,
        params: CallHierarchyPrepareParams,
    ) -> Answer<Vec<CallHierarchyItem>> {
        self.find_call_item(params).await
    }

    async fn incoming_calls(
        &self,
        params: CallHierarchyIncomingCallsParams,
    ) -> Answer<Vec<CallHierarchyIncomingCall>> {
        self.find_callers(params).await
    }

    async fn outgoing_calls(
        &self,
        params: CallHierarchyOutgoingCallsParams,
    ) -> Answer<Vec<CallHierarchyOutgoingCall>> {
        self.find_callees(params).await
    }

    async fn code_action(&self, params: CodeActionParams) -> Answer<CodeActionResponse> {
        self.offer_actions(params).await
    }

    async fn code_lens(&self, params: CodeLensParams) -> Answer<Vec<CodeLens>> {
        self.list_lenses(params).await
    }

    async fn code_lens_resolve(&self, lens: CodeLens) -> Result<CodeLens> {
        self.resolve_lens(lens).await
    }
}
