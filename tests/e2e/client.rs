//! A small LSP client that drives the real server.

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};

/// Only a server that hangs takes this long.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Client {
    pub process: Child,
    pub input: Option<ChildStdin>,
    /// The result of `initialize`.
    pub server: Value,
    pub uri: String,
    pub version: i64,
    /// The answer to `workspace/configuration`.
    pub settings: Value,
    inbox: Receiver<Value>,
    unclaimed: VecDeque<Value>,
    last_id: i64,
}

impl Client {
    pub fn spawn() -> Self {
        let mut server = Command::new(env!("CARGO_BIN_EXE_tipls"));
        server.args(["lsp", "--stdio"]);
        Self::spawn_as(server)
    }

    pub fn spawn_as(mut server: Command) -> Self {
        let mut process = server.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (input, mut output) =
            (process.stdin.take(), BufReader::new(process.stdout.take().unwrap()));
        let (sender, inbox) = channel();
        // Strict, so that anything but protocol on standard output fails a test.
        std::thread::spawn(move || {
            let mut header = String::new();
            while output.read_line(&mut header).unwrap() > 0
                && output.read_line(&mut header).unwrap() > 0
            {
                let length = header
                    .strip_prefix("Content-Length: ")
                    .and_then(|rest| rest.strip_suffix("\r\n\r\n"))
                    .unwrap();
                let mut body = vec![0; length.parse().unwrap()];
                if output.read_exact(&mut body).is_err()
                    || sender.send(serde_json::from_slice(&body).unwrap()).is_err()
                {
                    return;
                }
                header.clear();
            }
        });
        let (uri, unclaimed) = ("file:///test.tip".into(), VecDeque::new());
        Self {
            process,
            input,
            server: Value::Null,
            uri,
            version: 0,
            settings: Value::Null,
            inbox,
            unclaimed,
            last_id: 0,
        }
    }

    pub fn start(capabilities: Value, options: Value) -> Self {
        let mut client = Self::spawn();
        client.server = client.request(
            "initialize",
            json!({ "capabilities": capabilities, "initializationOptions": options }),
        );
        client.notify("initialized", json!({}));
        client
    }

    /// A client with no optional capability, and one open document.
    pub fn with(text: &str) -> Self {
        let mut client = Self::start(json!({}), Value::Null);
        client.open(text);
        client
    }

    pub fn send_bytes(&mut self, body: &[u8]) {
        let frame = [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat();
        self.input.as_mut().unwrap().write_all(&frame).unwrap();
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        self.send_bytes(message.to_string().as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({ "method": method, "params": params }));
    }

    pub fn begin(&mut self, method: &str, params: Value) -> i64 {
        self.last_id += 1;
        self.send(json!({ "id": self.last_id, "method": method, "params": params }));
        self.last_id
    }

    pub fn reply(&mut self, id: i64) -> Value {
        self.wait(|message| message["id"] == id && message.get("method").is_none())
    }

    #[track_caller]
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.begin(method, params);
        let mut reply = self.reply(id);
        assert!(reply.get("error").is_none(), "{method}: {reply}");
        reply["result"].take()
    }

    pub fn wait(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        if let Some(at) = self.unclaimed.iter().position(&is_wanted) {
            return self.unclaimed.remove(at).unwrap();
        }
        loop {
            let message = self.inbox.recv_timeout(PATIENCE).expect("no answer from the server");
            if message.get("id").is_some() && message.get("method").is_some() {
                let result = if message["method"] == "workspace/configuration" {
                    json!([self.settings])
                } else {
                    Value::Null
                };
                self.send(json!({ "id": message["id"], "result": result }));
            }
            if is_wanted(&message) {
                return message;
            }
            self.unclaimed.push_back(message);
        }
    }

    pub fn document(&self) -> Value {
        json!({ "textDocument": { "uri": self.uri } })
    }

    pub fn at(&self, line: usize, character: usize) -> Value {
        json!({ "textDocument": { "uri": self.uri }, "position": { "line": line, "character": character } })
    }

    pub fn open(&mut self, text: &str) {
        self.version += 1;
        let document =
            json!({ "uri": self.uri, "languageId": "tip", "version": self.version, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    pub fn change(&mut self, changes: Value) {
        self.version += 1;
        self.notify("textDocument/didChange", json!({ "textDocument": { "uri": self.uri, "version": self.version }, "contentChanges": changes }));
    }

    pub fn edit(&mut self, start: (usize, usize), end: (usize, usize), text: &str) {
        self.change(json!([{ "range": range(start, end), "text": text }]));
    }

    /// The next diagnostics for the latest version.
    pub fn diagnostics(&mut self) -> Vec<Value> {
        let (uri, version) = (self.uri.clone(), self.version);
        let is_published = |message: &Value| {
            message["method"] == "textDocument/publishDiagnostics"
                && message["params"]["uri"] == uri
        };
        let mut message =
            self.wait(|message| is_published(message) && message["params"]["version"] == version);
        self.unclaimed.retain(|message| {
            !is_published(message) || message["params"]["version"].as_i64() >= Some(version)
        });
        serde_json::from_value(message["params"]["diagnostics"].take()).unwrap()
    }

    pub fn hints_in(&mut self, first: usize, last: usize) -> Vec<Value> {
        let params =
            json!({ "textDocument": { "uri": self.uri }, "range": range((first, 0), (last, 0)) });
        serde_json::from_value(self.request("textDocument/inlayHint", params)).unwrap()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

pub fn range(start: (usize, usize), end: (usize, usize)) -> Value {
    json!({ "start": { "line": start.0, "character": start.1 }, "end": { "line": end.0, "character": end.1 } })
}
