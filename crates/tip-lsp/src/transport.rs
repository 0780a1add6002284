//! Carries messages between the streams and tower-lsp's service.
//!
//! tower-lsp's own transport ends at the first message that it cannot decode, does not end on
//! `exit`, and stops reading while its output is full. This one reads and writes on threads of
//! their own, and starts every handler before it takes the next message, so edits keep their order.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::sync::mpsc;
use std::thread::Builder;
use std::time::Duration;

use futures::{FutureExt, SinkExt, StreamExt};
use serde::Serialize;
use serde_json::Value;
use tokio::sync::mpsc::{UnboundedSender, unbounded_channel};
use tower_lsp::jsonrpc::{Error, Id, Request, Response};
use tower_lsp::lsp_types::notification::Notification;
use tower_lsp::{ClientSocket, LanguageServer, LspService};
use tower_service::Service;

use crate::spelling;

/// How long the last replies may take to reach a client that is leaving.
const FAREWELL: Duration = Duration::from_secs(1);

/// Sends messages to the client from any thread, without waiting.
#[derive(Clone)]
pub struct Outbox(mpsc::Sender<Option<String>>);

impl Outbox {
    fn send(&self, message: &impl Serialize) {
        _ = self.0.send(Some(spelling::to_json(message).expect("messages are JSON")));
    }

    pub fn notify<N: Notification>(&self, params: N::Params) {
        #[derive(Serialize)]
        struct Message<P> {
            jsonrpc: &'static str,
            method: &'static str,
            params: P,
        }
        self.send(&Message { jsonrpc: "2.0", method: N::METHOD, params });
    }
}

enum Incoming {
    Request(Request),
    Response(Response),
    Malformed(Id, Error),
}

pub async fn run<S: LanguageServer>(
    input: impl Read + Send + 'static,
    output: impl Write + Send + 'static,
    service: impl FnOnce(Outbox) -> io::Result<(LspService<S>, ClientSocket)>,
) -> io::Result<bool> {
    let (to_server, mut incoming) = unbounded_channel();
    let (to_client, outgoing) = mpsc::channel();
    let (is_flushed, flushed) = mpsc::channel();
    Builder::new().spawn(move || read_messages(BufReader::new(input), &to_server))?;
    Builder::new().spawn(move || is_flushed.send(write_messages(output, &outgoing)))?;

    let outbox = Outbox(to_client);
    let (mut service, socket) = service(outbox.clone())?;
    let (mut own_requests, mut their_responses) = socket.split();
    let forwarder = outbox.clone();
    tokio::spawn(async move {
        while let Some(request) = own_requests.next().await {
            forwarder.send(&request);
        }
    });

    let mut is_shut_down = false;
    while let Some(message) = incoming.recv().await {
        match message {
            Incoming::Request(request) if request.method() == "exit" => break,
            Incoming::Request(request) => {
                is_shut_down |= request.method() == "shutdown";
                let replies = outbox.clone();
                let mut handler = service.call(request).map(move |reply| {
                    reply.ok().flatten().into_iter().for_each(|reply| replies.send(&reply))
                });
                if (&mut handler).now_or_never().is_none() {
                    tokio::spawn(handler);
                }
            }
            Incoming::Response(response) => _ = their_responses.send(response).await,
            Incoming::Malformed(id, error) => outbox.send(&Response::from_error(id, error)),
        }
    }
    _ = outbox.0.send(None);
    _ = flushed.recv_timeout(FAREWELL);
    // Freeing the documents would only keep the client waiting.
    std::mem::forget(service);
    Ok(is_shut_down)
}

/// Shows the user why the server is about to end. It allocates nothing, so `message` must need no
/// escapes in JSON.
pub fn write_last_words(mut output: impl Write, message: &str) -> io::Result<()> {
    const START: &str =
        r#"{"jsonrpc":"2.0","method":"window/showMessage","params":{"type":1,"message":""#;
    const END: &str = r#""}}"#;
    let length = START.len() + message.len() + END.len();
    write!(output, "Content-Length: {length}\r\n\r\n{START}{message}{END}")?;
    output.flush()
}

fn write_messages(
    mut output: impl Write,
    outgoing: &mpsc::Receiver<Option<String>>,
) -> io::Result<()> {
    while let Ok(Some(body)) = outgoing.recv() {
        output.write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())?;
        output.flush()?;
    }
    Ok(())
}

fn read_messages(mut input: impl BufRead, to_server: &UnboundedSender<Incoming>) -> Option<()> {
    loop {
        let message = match read_length(&mut input)? {
            Some(length) => {
                let mut body = Vec::new();
                input
                    .by_ref()
                    .take(length)
                    .read_to_end(&mut body)
                    .ok()
                    .filter(|&read| read as u64 == length)?;
                decode(&body)
            }
            None => Incoming::Malformed(
                Id::Null,
                Error {
                    message: "the header has no Content-Length".into(),
                    ..Error::parse_error()
                },
            ),
        };
        to_server.send(message).ok()?;
    }
}

/// Reads a header. `None` at the end of the input.
fn read_length(input: &mut impl BufRead) -> Option<Option<u64>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&line).trim().to_ascii_lowercase();
        // What is left of a message with a wrong length may stand in front.
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            length = value.trim().parse().ok();
        } else if line.is_empty() {
            return Some(length);
        }
    }
}

fn decode(body: &[u8]) -> Incoming {
    let parsed = serde_json::from_slice(body).or_else(|_| {
        serde_json::from_str(&without_lone_surrogates(&String::from_utf8_lossy(body)))
    });
    let mut message: Value = match parsed {
        Ok(message) => message,
        Err(error) => {
            return Incoming::Malformed(
                Id::Null,
                Error { message: format!("not JSON: {error}").into(), ..Error::parse_error() },
            );
        }
    };
    let id = serde_json::from_value(message["id"].clone()).unwrap_or(Id::Null);
    let decoded = if message.get("method").is_some() {
        spelling::add_aliases(&mut message);
        // Some clients give `shutdown` empty parameters, which tower-lsp would refuse.
        if message["method"] == "shutdown" {
            message.as_object_mut().map(|fields| fields.remove("params"));
        }
        serde_json::from_value(message).map(Incoming::Request)
    } else {
        serde_json::from_value(message).map(Incoming::Response)
    };
    decoded.unwrap_or_else(|error| {
        Incoming::Malformed(
            id,
            Error { message: format!("not JSON-RPC: {error}").into(), ..Error::invalid_request() },
        )
    })
}

/// An editor's text can hold half of a UTF-16 pair. Dropping the message would lose the edit.
fn without_lone_surrogates(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut mended, mut rest) = (String::new(), json);
    while let Some(at) = rest.find('\\') {
        mended += &rest[..at];
        rest = &rest[at..];
        let (length, is_lone) = match (unit(rest), rest.get(6..).and_then(unit)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => (12, false),
            (Some(0xD800..=0xDFFF), _) => (6, true),
            _ => (rest.chars().take(2).map(char::len_utf8).sum(), false),
        };
        mended += if is_lone { "\\ufffd" } else { &rest[..length] };
        rest = &rest[length..];
    }
    mended + rest
}
