//! Publishes a document's diagnostics after each change, and again once witnesses have been found.

use std::sync::atomic::Ordering;
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use tip_ide::{Diagnostics, Witnesses};
use tip_syntax::{ColumnUnit, Lines};
use tokio::sync::oneshot;
use tower_lsp::Client;
use tower_lsp::lsp_types::notification::{LogMessage, Progress, PublishDiagnostics};
use tower_lsp::lsp_types::request::WorkDoneProgressCreate;
use tower_lsp::lsp_types::*;

use crate::convert::Converter;
use crate::documents::{Documents, OpenDocument, survive};
use crate::transport::Outbox;

/// Editors draw only so many marks. Errors and warnings are never left out, but further faded code is.
pub const MAX_FADED: usize = 100;
/// The search for witnesses waits this long, for the editor's requests and for the next keystroke.
const QUIET: Duration = Duration::from_millis(60);
/// After a check that took this long, the next one uses all cores.
const WORTH_THREADS: Duration = Duration::from_millis(4);
const PROGRESS_AFTER: Duration = Duration::from_millis(500);

#[derive(Clone)]
pub struct Publisher {
    outbox: Outbox,
    searches: mpsc::Sender<Search>,
}

struct Search {
    open: Arc<OpenDocument>,
    generation: u64,
    unit: ColumnUnit,
    witnesses: Witnesses,
    diagnostics: Diagnostics,
}

impl Publisher {
    pub fn new(outbox: Outbox) -> std::io::Result<Self> {
        let (searches, waiting) = mpsc::channel();
        let searcher = outbox.clone();
        std::thread::Builder::new().spawn(move || search_witnesses(&searcher, &waiting))?;
        Ok(Self { outbox, searches })
    }

    /// The receiver ends when the work does.
    pub fn schedule(
        &self,
        documents: &Documents,
        open: Arc<OpenDocument>,
        unit: ColumnUnit,
    ) -> oneshot::Receiver<()> {
        let (publisher, generation) = (self.clone(), open.generation());
        let (is_running, done) = oneshot::channel();
        documents.spawn(move || {
            let _is_running = is_running;
            if open.generation() == generation {
                publisher.check(open, generation, unit);
            }
        });
        done
    }

    fn check(&self, open: Arc<OpenDocument>, generation: u64, unit: ColumnUnit) {
        let moment = open.moment();
        if moment.generation != generation {
            return;
        }
        // The snapshot is still held while this is sent, so no newer version can overtake it.
        let publish = |diagnostics: &Diagnostics| {
            send(
                &self.outbox,
                &open.uri,
                moment.version,
                moment.snapshot.lines(),
                unit,
                diagnostics,
            )
        };
        let start = Instant::now();
        let attempt = || {
            moment.snapshot.unless_cancelled(|snapshot| {
                if open.is_slow.load(Ordering::Relaxed) {
                    snapshot.warm_up(&tip_ide::Progress::default());
                }
                let diagnostics = snapshot.diagnostics();
                open.is_slow.store(start.elapsed() > WORTH_THREADS, Ordering::Relaxed);
                publish(&diagnostics);
                if let Some(witnesses) = snapshot.witnesses(&diagnostics) {
                    _ = self.searches.send(Search {
                        open: open.clone(),
                        generation,
                        unit,
                        witnesses,
                        diagnostics,
                    });
                }
            })
        };
        // A panic in a request cancels the work that waits for it. A second attempt then meets that panic itself.
        let outcome = survive(|| attempt().or_else(|_| attempt()));
        if let Err(message) = outcome {
            publish(&Diagnostics::failed(&message));
            self.outbox.notify::<LogMessage>(LogMessageParams { typ: MessageType::ERROR, message });
        }
    }

    pub fn clear(&self, uri: Url) {
        self.outbox.notify::<PublishDiagnostics>(PublishDiagnosticsParams {
            uri,
            diagnostics: Vec::new(),
            version: None,
        });
    }
}

pub fn send(
    outbox: &Outbox,
    uri: &Url,
    version: i32,
    lines: &Lines,
    unit: ColumnUnit,
    diagnostics: &Diagnostics,
) {
    let converter = Converter { lines, unit };
    let diagnostics =
        diagnostics.list.iter().map(|diagnostic| converter.diagnostic(uri, diagnostic)).collect();
    outbox.notify::<PublishDiagnostics>(PublishDiagnosticsParams {
        uri: uri.clone(),
        diagnostics,
        version: Some(version),
    });
}

fn search_witnesses(outbox: &Outbox, waiting: &mpsc::Receiver<Search>) {
    while let Ok(Search { open, generation, unit, witnesses, mut diagnostics }) = waiting.recv() {
        let is_stale = || open.generation() != generation;
        if is_stale() {
            continue;
        }
        std::thread::sleep(QUIET);
        let poll = || {
            if is_stale() {
                std::panic::resume_unwind(Box::new(()));
            }
        };
        if !is_stale() && survive(|| witnesses.search(&mut diagnostics, &poll)).is_ok() {
            open.peek(|state| {
                if !is_stale() {
                    send(
                        outbox,
                        &open.uri,
                        state.version,
                        state.document.current().lines(),
                        unit,
                        &diagnostics,
                    );
                }
            });
        }
    }
}

/// Shows that the server is busy, if the work takes long enough to be noticed.
pub async fn report_progress(client: Client, token: String, mut done: oneshot::Receiver<()>) {
    if tokio::time::timeout(PROGRESS_AFTER, &mut done).await.is_ok() {
        return;
    }
    let token = NumberOrString::String(token);
    if client
        .send_request::<WorkDoneProgressCreate>(WorkDoneProgressCreateParams {
            token: token.clone(),
        })
        .await
        .is_err()
    {
        return;
    }
    let report = |progress| {
        client.send_notification::<Progress>(ProgressParams {
            token: token.clone(),
            value: ProgressParamsValue::WorkDone(progress),
        })
    };
    report(WorkDoneProgress::Begin(WorkDoneProgressBegin {
        title: "Analysing".into(),
        ..Default::default()
    }))
    .await;
    _ = done.await;
    report(WorkDoneProgress::End(WorkDoneProgressEnd::default())).await;
}
