//! The lecture server. It has a thread and a document of its own, so it never holds up whoever feeds it.
//!
//! The page keeps its own edits and choices and sends them with each request, so the server
//! remembers nothing about any page, and any number of them can be open.

mod guard;
mod http;
mod queue;

use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::sync::Arc;

use tokio::sync::{mpsc, watch};

use crate::Source;

/// The source and the cursor, each with a count of its changes.
#[derive(Clone)]
struct Feed {
    source: Arc<Source>,
    edition: u64,
    /// Counts only the changes to the settings.
    choosings: u64,
    /// Starts at 1; 0 if there has been none.
    line: usize,
    moves: u64,
}

/// A running server. It stops when this is dropped.
pub struct Lecture {
    url: String,
    feed: watch::Sender<Feed>,
}

impl Lecture {
    /// Listens on a free port of the loopback interface.
    pub fn start(source: Source) -> io::Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
        listener.set_nonblocking(true)?;
        let (token, nonce) = (guard::secret()?, guard::secret()?);
        let url = format!("http://{}/?token={token}", listener.local_addr()?);
        let feed = watch::Sender::new(Feed {
            source: Arc::new(source),
            edition: 1,
            choosings: 0,
            line: 0,
            moves: 0,
        });
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
        let listener = {
            let _inside = runtime.enter();
            tokio::net::TcpListener::from_std(listener)?
        };
        let (jobs, waiting) = mpsc::channel(1);
        let site = Arc::new(http::Site { token, nonce, feed: feed.subscribe(), jobs });
        let (sources, mut alive) = (feed.subscribe(), feed.subscribe());
        lecture_thread().spawn(move || {
            runtime.spawn(http::serve(listener, site));
            runtime.spawn(queue::work(waiting, sources));
            runtime.block_on(async { while alive.changed().await.is_ok() {} });
        })?;
        Ok(Self { url, feed })
    }

    /// With the token, so it is all that is needed to see the document.
    pub fn url(&self) -> &str {
        &self.url
    }

    /// Returns at once.
    pub fn show(&self, source: Source) {
        self.feed.send_modify(|feed| {
            feed.choosings += u64::from(feed.source.choices != source.choices);
            (feed.source, feed.edition) = (Arc::new(source), feed.edition + 1);
        });
    }

    /// Lines start at 1.
    pub fn move_cursor(&self, line: usize) {
        self.feed.send_modify(|feed| (feed.line, feed.moves) = (line, feed.moves + 1));
    }
}

fn lecture_thread() -> std::thread::Builder {
    std::thread::Builder::new().name("lecture".into())
}
