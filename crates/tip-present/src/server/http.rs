//! The three things that the server serves: the page, the document that it follows, and answers to orders.

use std::convert::Infallible;
use std::sync::Arc;
use std::time::Duration;

use http_body_util::{BodyExt, Full, Limited};
use hyper::body::{Body, Bytes, Incoming};
use hyper::header::{self, HeaderValue};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Method, Request, Response, StatusCode};
use hyper_util::rt::{TokioIo, TokioTimer};
use serde_json::json;
use tokio::net::TcpListener;
use tokio::sync::{mpsc, oneshot, watch};

use super::queue::Job;
use super::{Feed, guard};
use crate::page;

const MAX_HEADER_BYTES: usize = 64 << 10;
const MAX_BODY_BYTES: usize = 4 << 20;
/// A wait for news is answered after this long, before anything in between gives up on it.
const LONGEST_WAIT: Duration = Duration::from_secs(25);

pub struct Site {
    pub token: String,
    pub nonce: String,
    pub feed: watch::Receiver<Feed>,
    pub jobs: mpsc::Sender<Job>,
}

type Refusal = (StatusCode, String);

pub async fn serve(listener: TcpListener, site: Arc<Site>) {
    loop {
        let Ok((stream, _)) = listener.accept().await else {
            // The process is out of file descriptors, until a connection ends.
            tokio::time::sleep(Duration::from_millis(100)).await;
            continue;
        };
        _ = stream.set_nodelay(true);
        let site = site.clone();
        tokio::spawn(async move {
            let service =
                service_fn(|request| async { Ok::<_, Infallible>(site.respond(request).await) });
            let mut builder = http1::Builder::new();
            builder.timer(TokioTimer::new()).max_buf_size(MAX_HEADER_BYTES);
            _ = builder.serve_connection(TokioIo::new(stream), service).await;
        });
    }
}

impl Site {
    async fn respond(&self, request: Request<Incoming>) -> Response<Full<Bytes>> {
        let (status, kind, body) = match self.route(request).await {
            Ok((kind, body)) => (StatusCode::OK, kind, body),
            Err((status, reason)) => (status, "text/plain; charset=utf-8", reason),
        };
        // Nothing here forbids frames: VS Code shows the page in one.
        let scripts = if status == StatusCode::OK {
            format!("'nonce-{}'", self.nonce)
        } else {
            "'none'".into()
        };
        let policy = format!(
            "default-src 'none'; script-src {scripts}; style-src 'unsafe-inline'; img-src data:; \
             connect-src 'self'; base-uri 'none'; form-action 'none'"
        );
        let mut response = Response::new(Full::from(body));
        *response.status_mut() = status;
        for (name, value) in [
            (header::CONTENT_TYPE, kind),
            (header::CONTENT_SECURITY_POLICY, &policy),
            (header::CACHE_CONTROL, "no-store"),
            (header::REFERRER_POLICY, "same-origin"),
            (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        ] {
            response.headers_mut().extend(HeaderValue::from_str(value).map(|value| (name, value)));
        }
        response
    }

    /// Gives the content type and the content.
    async fn route(&self, request: Request<Incoming>) -> Result<(&'static str, String), Refusal> {
        guard::admit(&request, &self.token)
            .map_err(|reason| (StatusCode::FORBIDDEN, reason.into()))?;
        match (request.method(), request.uri().path()) {
            (&Method::GET, "/") => Ok(("text/html; charset=utf-8", page::html(None, &self.nonce))),
            (&Method::GET, "/news") => {
                let count = |name| guard::parameter(&request, name)?.parse().ok();
                Ok(("application/json", self.news(count("edition"), count("moves")).await))
            }
            (&Method::POST, "/ask") => {
                Ok(("application/json", self.answer(request.into_body()).await?))
            }
            _ => Err((StatusCode::NOT_FOUND, "there is no such page".into())),
        }
    }

    /// Waits until the source or the cursor is not the one that the page has.
    async fn news(&self, edition: Option<u64>, moves: Option<u64>) -> String {
        let mut feed = self.feed.clone();
        let is_news = |feed: &Feed| (Some(feed.edition), Some(feed.moves)) != (edition, moves);
        _ = tokio::time::timeout(LONGEST_WAIT, feed.wait_for(is_news)).await;
        let now = feed.borrow().clone();
        let source = (Some(now.edition) != edition).then(|| {
            json!({
                "name": now.source.name,
                "text": now.source.lines.text(),
                "isEditable": now.source.is_editable,
            })
        });
        json!({ "edition": now.edition, "moves": now.moves, "choosings": now.choosings, "line": now.line, "source": source }).to_string()
    }

    /// When the page gives up on a request, this is dropped, and the studio stops its work.
    async fn answer(&self, body: Incoming) -> Result<String, Refusal> {
        let too_large = || {
            (
                StatusCode::PAYLOAD_TOO_LARGE,
                format!("the page takes edits of up to {} MiB", MAX_BODY_BYTES >> 20),
            )
        };
        if body.size_hint().lower() > MAX_BODY_BYTES as u64 {
            return Err(too_large());
        }
        let bytes =
            Limited::new(body, MAX_BODY_BYTES).collect().await.map_err(|_| too_large())?.to_bytes();
        let order = serde_json::from_slice(&bytes)
            .map_err(|error| (StatusCode::BAD_REQUEST, error.to_string()))?;
        let (reply, answer) = oneshot::channel();
        _ = self.jobs.send(Job { order, reply }).await;
        let failure =
            |_| (StatusCode::INTERNAL_SERVER_ERROR, "tipls failed on this program".into());
        answer.await.map_err(failure)?.map_err(|reason| (StatusCode::UNPROCESSABLE_ENTITY, reason))
    }
}
