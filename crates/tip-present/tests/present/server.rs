//! Who the server answers, and with what.

use std::io::{Read, Write};
use std::net::TcpStream;

use tip_ide::settings::Choices;
use tip_present::{Lecture, Source};
use tip_syntax::Lines;

struct Client {
    lecture: Lecture,
    host: String,
    token: String,
}

fn source(text: &str) -> Source {
    let (name, lines) = ("a.tip".into(), Lines::new(text));
    Source { name, lines, choices: Choices::default(), is_editable: true, scripts: None }
}

impl Client {
    fn new() -> Self {
        let lecture = Lecture::start(source("main() { return 41; }")).unwrap();
        let (host, token) = lecture.url()["http://".len()..].split_once("/?token=").unwrap();
        Self { host: host.into(), token: token.into(), lecture }
    }

    /// In the head, `HOST` and `TOKEN` stand for the right ones.
    fn send(&self, head: &str, body: &str) -> TcpStream {
        let head = head.replace("HOST", &self.host).replace("TOKEN", &self.token);
        let mut stream = TcpStream::connect(&self.host).unwrap();
        write!(stream, "{}\r\nConnection: close\r\n\r\n{body}", head.replace('\n', "\r\n"))
            .unwrap();
        stream
    }

    fn status(&self, head: &str) -> String {
        answer(self.send(head, ""))["HTTP/1.1 ".len()..][..3].into()
    }

    fn order(&self, order: &str) -> TcpStream {
        let length = order.len();
        self.send(
            &format!("POST /ask?token=TOKEN HTTP/1.1\nHost: HOST\nContent-Length: {length}"),
            order,
        )
    }
}

fn answer(mut stream: TcpStream) -> String {
    let mut answer = String::new();
    stream.read_to_string(&mut answer).unwrap();
    answer
}

#[test]
fn it_listens_on_loopback_with_a_token_of_its_own() {
    let (first, second) = (Client::new(), Client::new());
    assert!(first.host.starts_with("127.0.0.1:"));
    assert_eq!(first.token.len(), 32);
    assert_ne!(first.token, second.token);
}

#[test]
fn a_wrong_token_host_or_origin_is_refused_everywhere() {
    let client = Client::new();
    for target in ["GET /", "GET /news", "POST /ask"] {
        for rest in [
            " HTTP/1.1\nHost: HOST",
            "?token= HTTP/1.1\nHost: HOST",
            "?token=TOKEN0 HTTP/1.1\nHost: HOST",
            "?token=00000000000000000000000000000000 HTTP/1.1\nHost: HOST",
            "?token=TOKEN HTTP/1.1",
            "?token=TOKEN HTTP/1.1\nHost: other.example",
            "?token=TOKEN HTTP/1.1\nHost: localhost.other.example:80",
            "?token=TOKEN HTTP/1.1\nHost: HOST\nOrigin: http://other.example",
            "?token=TOKEN HTTP/1.1\nHost: HOST\nOrigin: http://127.0.0.1:1",
            "?token=TOKEN HTTP/1.1\nHost: HOST\nOrigin: null",
        ] {
            assert_eq!(client.status(&format!("{target}{rest}")), "403", "{target}{rest}");
        }
    }
}

#[test]
fn the_page_is_served_also_through_a_tunnel_and_nothing_else_is() {
    let client = Client::new();
    assert_eq!(client.status("GET /?token=TOKEN HTTP/1.1\nHost: HOST\nOrigin: http://HOST"), "200");
    assert_eq!(client.status("GET /?token=TOKEN HTTP/1.1\nHost: localhost:8080"), "200");
    for target in ["GET /a.tip", "GET /../Cargo.toml", "GET /ask", "PUT /"] {
        assert_eq!(client.status(&format!("{target}?token=TOKEN HTTP/1.1\nHost: HOST")), "404");
    }
}

#[test]
fn a_large_or_malformed_order_is_refused() {
    let client = Client::new();
    let head = "POST /ask?token=TOKEN HTTP/1.1\nHost: HOST\nContent-Length: 5000000";
    assert_eq!(client.status(head), "413");
    assert!(answer(client.order(r#"{"view": "none"}"#)).starts_with("HTTP/1.1 400"));
}

#[test]
fn one_page_s_edit_is_not_another_s() {
    let client = Client::new();
    assert!(answer(client.order(r#"{"text": "main() { return 42; }"}"#)).contains("return 42"));
    assert!(answer(client.order(r#"{"line": 99}"#)).contains("return 41"));
}

#[test]
fn an_abandoned_order_does_not_spoil_the_next() {
    let client = Client::new();
    let body = "x = x + 1;".repeat(20_000);
    drop(client.order(&format!(r#"{{"text": "main() {{ var x; x = 0; {body} return x; }}"}}"#)));
    assert!(answer(client.order("{}")).contains("return 41"));
}

#[test]
fn a_waiting_page_hears_of_a_new_text() {
    let client = Client::new();
    let waiting = client.send("GET /news?token=TOKEN&edition=1&moves=0 HTTP/1.1\nHost: HOST", "");
    client.lecture.show(source("main() { return 43; }"));
    assert!(answer(waiting).contains("return 43"));
}
