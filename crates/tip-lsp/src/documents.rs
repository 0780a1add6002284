//! The open documents, and the workers that answer questions about them.

use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use tip_ide::{CancellationToken, Document, Snapshot};
use tokio::sync::oneshot;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::Url;

/// A request can then be answered while diagnostics are under way for this and another document.
const MIN_WORKERS: usize = 4;

pub struct Documents {
    open: Mutex<HashMap<Url, Arc<OpenDocument>>>,
    workers: rayon::ThreadPool,
}

pub struct OpenDocument {
    pub uri: Url,
    state: Mutex<Versioned>,
    /// Counts the changes to the text and the settings.
    generation: AtomicU64,
    /// Its last check took long, or there has been none.
    pub is_slow: AtomicBool,
}

pub struct Versioned {
    pub document: Document,
    pub version: i32,
}

/// A snapshot, with the moment at which it was taken.
pub struct Moment {
    pub snapshot: Snapshot,
    pub version: i32,
    pub generation: u64,
}

/// A request that the client cancels is dropped, which stops its work.
struct Waiting<T> {
    answer: oneshot::Receiver<T>,
    work: Arc<Mutex<Option<CancellationToken>>>,
}

impl<T> Drop for Waiting<T> {
    fn drop(&mut self) {
        self.answer.close();
        lock(&self.work).iter().for_each(CancellationToken::cancel);
    }
}

/// A panic leaves nothing half done behind any of these locks that the next edit would not replace.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Turns a panic into its message.
pub fn survive<T>(work: impl FnOnce() -> T) -> std::result::Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let text = panic
            .downcast_ref::<String>()
            .map(String::as_str)
            .or(panic.downcast_ref::<&str>().copied());
        format!("internal error in tipls: {}", text.unwrap_or("a panic"))
    })
}

impl OpenDocument {
    pub fn generation(&self) -> u64 {
        self.generation.load(Ordering::Relaxed)
    }

    /// Cancels all work on the document first, so nothing older can be published after this returns.
    pub fn change<T>(&self, change: impl FnOnce(&mut Versioned) -> T) -> T {
        let mut state = lock(&self.state);
        self.generation.fetch_add(1, Ordering::Relaxed);
        state.document.cancel();
        change(&mut state)
    }

    /// No change can happen while `look` runs, so it must be quick, and its thread must hold no snapshot.
    pub fn peek<T>(&self, look: impl FnOnce(&Versioned) -> T) -> T {
        look(&lock(&self.state))
    }

    /// A worker takes this when it starts. One that waited in a queue with it would hold up edits.
    pub fn moment(&self) -> Moment {
        self.peek(|state| Moment {
            snapshot: state.document.snapshot(),
            version: state.version,
            generation: self.generation(),
        })
    }
}

impl Documents {
    pub fn new() -> std::io::Result<Self> {
        let threads = std::thread::available_parallelism()
            .map_or(1, usize::from)
            .clamp(MIN_WORKERS, 2 * MIN_WORKERS);
        let workers = rayon::ThreadPoolBuilder::new().num_threads(threads).panic_handler(drop);
        Ok(Self {
            open: Mutex::default(),
            workers: workers.build().map_err(std::io::Error::other)?,
        })
    }

    pub fn open(&self, uri: Url, version: i32, document: Document) -> Arc<OpenDocument> {
        self.close(&uri);
        let open = Arc::new(OpenDocument {
            uri: uri.clone(),
            state: Mutex::new(Versioned { document, version }),
            generation: 0.into(),
            is_slow: true.into(),
        });
        lock(&self.open).insert(uri, open.clone());
        open
    }

    pub fn close(&self, uri: &Url) {
        if let Some(closed) = lock(&self.open).remove(uri) {
            closed.change(|_| ());
        }
    }

    pub fn get(&self, uri: &Url) -> Option<Arc<OpenDocument>> {
        lock(&self.open).get(uri).cloned()
    }

    pub fn all(&self) -> Vec<Arc<OpenDocument>> {
        lock(&self.open).values().cloned().collect()
    }

    pub fn spawn(&self, work: impl FnOnce() + Send + 'static) {
        self.workers.spawn_fifo(work);
    }

    /// Answers a request about the document as it is now. `None` if it is not open.
    pub async fn read<T: Send + 'static>(
        &self,
        uri: &Url,
        work: impl Fn(&Snapshot) -> T + Send + 'static,
    ) -> Result<Option<T>> {
        let Some(open) = self.get(uri) else { return Ok(None) };
        let version = open.peek(|state| state.version);
        let (reply, answer) = oneshot::channel();
        let mut waiting = Waiting { answer, work: Arc::default() };
        let token = waiting.work.clone();
        self.spawn(move || {
            let mut last_generation = None;
            let result = loop {
                let moment = open.moment();
                *lock(&token) = Some(moment.snapshot.cancellation_token());
                if moment.version != version || reply.is_closed() {
                    break Err(Error::content_modified());
                }
                match survive(|| moment.snapshot.unless_cancelled(&work)) {
                    Ok(Ok(answer)) => break Ok(Some(answer)),
                    // Only the settings changed, or a query that this one waited for was cancelled.
                    Ok(Err(_))
                        if last_generation.replace(moment.generation)
                            != Some(moment.generation) => {}
                    Ok(Err(_)) => break Err(Error::internal_error()),
                    Err(message) => {
                        break Err(Error { message: message.into(), ..Error::internal_error() });
                    }
                }
            };
            _ = reply.send(result);
        });
        (&mut waiting.answer).await.unwrap_or_else(|_| Err(Error::internal_error()))
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use tip_ide::settings::Choices;
    use tower_lsp::jsonrpc::ErrorCode;

    use super::*;

    fn with_document() -> (Documents, Url, Arc<OpenDocument>) {
        let (documents, uri) = (Documents::new().unwrap(), Url::parse("untitled:a").unwrap());
        let document = Document::new(
            "a",
            "main() { return 1; }".into(),
            Choices::default(),
            Choices::default(),
        );
        let open = documents.open(uri.clone(), 1, document);
        (documents, uri, open)
    }

    #[tokio::test]
    async fn a_panic_fails_its_own_request_only() {
        let (documents, uri, _) = with_document();
        let error = documents.read(&uri, |_| -> () { panic!("boom") }).await.unwrap_err();
        assert_eq!(
            (error.code, &*error.message),
            (ErrorCode::InternalError, "internal error in tipls: boom")
        );
        assert_eq!(
            documents.read(&uri, |snapshot| snapshot.diagnostics().list.len()).await,
            Ok(Some(0))
        );
    }

    #[tokio::test]
    async fn an_edit_stops_work_that_would_never_end() {
        let (documents, uri, open) = with_document();
        let (started, has_started) = mpsc::channel();
        let editor = std::thread::spawn(move || {
            has_started.recv().unwrap();
            open.change(|state| state.version = 2);
        });
        let endless = move |snapshot: &Snapshot| -> () {
            _ = started.send(());
            loop {
                snapshot.diagnostics();
            }
        };
        assert_eq!(
            documents.read(&uri, endless).await.unwrap_err().code,
            ErrorCode::ContentModified
        );
        editor.join().unwrap();
    }

    #[tokio::test]
    async fn dropping_a_request_stops_its_work() {
        let (documents, uri, _) = with_document();
        let (is_running, mut running) = tokio::sync::mpsc::unbounded_channel();
        let endless = move |snapshot: &Snapshot| -> () {
            _ = is_running.send(());
            loop {
                snapshot.poll();
            }
        };
        tokio::select! {
            _ = documents.read(&uri, endless) => panic!("it has no end"),
            _ = running.recv() => {}
        }
        assert_eq!(running.recv().await, None);
        assert_eq!(documents.read(&uri, |it| it.diagnostics().list.len()).await, Ok(Some(0)));
    }
}
