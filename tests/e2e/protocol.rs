//! The server against LSP 3.17.

use serde_json::{Value, json};

use crate::client::{Client, range};

const PROGRAM: &str = "main() {\n  var x;\n  x = 5;\n  return 10 / x;\n}\n";

fn labels(client: &mut Client) -> Vec<String> {
    client.hints_in(0, 100_000).iter().map(|hint| hint["label"].as_str().unwrap().into()).collect()
}

fn codes(client: &mut Client) -> Vec<String> {
    client.diagnostics().iter().map(|found| found["code"].as_str().unwrap().into()).collect()
}

fn error_of(client: &mut Client, method: &str, params: Value) -> Value {
    let id = client.begin(method, params);
    client.reply(id)["error"].take()
}

fn exit_status(mut client: Client) -> Option<i32> {
    client.process.wait().unwrap().code()
}

#[test]
fn a_fault_comes_with_its_witness_and_goes_again() {
    let mut client = Client::with(PROGRAM);
    assert_eq!(
        (codes(&mut client), labels(&mut client)),
        (vec![], vec!["x = 5".into(), "result = 2".into()])
    );
    client.edit((2, 6), (2, 7), "input - 4");
    assert_eq!(codes(&mut client), ["division-by-zero"]);
    assert_eq!(client.diagnostics()[0]["data"], json!({ "witness": ["4"] }));
    client.edit((2, 6), (2, 15), "2");
    assert_eq!(codes(&mut client), [""; 0]);
    assert_eq!(
        client.request("tip/recomputed", client.document()),
        json!({ "functions": ["main"], "pointerAnalysis": false })
    );
    client.edit((0, 0), (0, 0), "\n");
    assert_eq!(client.request("tip/recomputed", client.document())["functions"], json!([]));
    assert_eq!(codes(&mut client), [""; 0]);
}

#[test]
fn thousands_of_edits_without_waiting() {
    let mut client = Client::with(PROGRAM);
    let mut requests = Vec::new();
    for count in 0..3000 {
        client.edit((3, 0), (3, 0), "  x++;\n");
        if count % 100 == 0 {
            requests.push(client.begin("textDocument/hover", client.at(2, 2)));
        }
    }
    assert_eq!(codes(&mut client), [""; 0]);
    assert_eq!(client.hints_in(3002, 3002)[0]["label"], "x = 3005");
    for id in requests {
        let reply = client.reply(id);
        assert!(
            reply["result"]["contents"]["value"].is_string() || reply["error"]["code"] == -32801,
            "{reply}"
        );
    }
}

#[test]
fn the_changes_of_one_notification_apply_in_order() {
    let mut client = Client::with("nothing yet");
    let inserted = json!({ "range": range((2, 0), (2, 0)), "text": "  x = 1;\n" });
    client.change(
        json!([{ "text": PROGRAM }, inserted, { "range": range((3, 6), (3, 7)), "text": "x + 1" }]),
    );
    assert_eq!(labels(&mut client), ["x = 1", "x = 2", "result = 5"]);
}

#[test]
fn positions_count_in_the_encoding_that_was_agreed() {
    for (offered, agreed, wide) in
        [(json!(["utf-16"]), "utf-16", 0), (json!(["utf-16", "utf-8"]), "utf-8", 4)]
    {
        let mut client =
            Client::start(json!({ "general": { "positionEncodings": offered } }), Value::Null);
        assert_eq!(client.server["capabilities"]["positionEncoding"], agreed);
        // A form feed and a line separator end no line, and a lone CR does.
        client.open("main() {\r\n/*😀\u{2028}\x0c*/ return 1 / 0;\r}");
        assert_eq!(client.diagnostics()[0]["range"], range((1, 16 + wide), (1, 21 + wide)));
        client.edit((1, 20 + wide), (1, 21 + wide), "1");
        assert_eq!(
            client.hints_in(0, 2)[0]["position"],
            json!({ "line": 1, "character": 22 + wide })
        );
        assert_eq!(codes(&mut client), [""; 0]);
    }
}

#[test]
fn positions_past_the_end_stop_there() {
    let mut client = Client::with(PROGRAM);
    client.edit((2, 999), (2, 999), " x = 0;");
    client.edit((999, 999), (999, 0), "f() { return 1; }");
    assert_eq!(codes(&mut client), ["dead-store", "division-by-zero", "unused-function"]);
    assert_eq!(client.request("textDocument/hover", client.at(999, 999)), Value::Null);
    assert_eq!(client.hints_in(900, 999), [Value::Null; 0]);
}

#[test]
fn a_cancelled_request_gets_one_reply() {
    let mut client = Client::with(&tip_generator::large(1, 3000));
    let id = client.begin(
        "textDocument/inlayHint",
        json!({ "textDocument": { "uri": client.uri }, "range": range((0, 0), (3000, 0)) }),
    );
    client.notify("$/cancelRequest", json!({ "id": id }));
    client.notify("$/cancelRequest", json!({ "id": 9999 }));
    let reply = client.reply(id);
    assert!(reply["error"]["code"] == -32800 || reply["result"].is_array(), "{reply}");
    assert!(!client.hints_in(0, 10).is_empty());
}

#[test]
fn a_document_can_be_closed_and_opened_again() {
    let mut client = Client::start(json!({}), Value::Null);
    assert_eq!(client.request("textDocument/hover", client.at(0, 0)), Value::Null);
    client.edit((0, 0), (0, 0), "not open");
    client.open("main() { return x; }");
    assert_eq!(codes(&mut client), ["undeclared-name"]);
    client.notify("textDocument/didClose", client.document());
    assert_eq!(
        client.wait(|message| message["params"]["diagnostics"].is_array())["params"]["diagnostics"],
        json!([])
    );
    assert_eq!(client.request("tip/recomputed", client.document()), Value::Null);
    client.version = 0;
    client.open(PROGRAM);
    assert_eq!(codes(&mut client), [""; 0]);
}

#[test]
fn a_choice_wins_over_a_comment_and_a_comment_over_the_settings() {
    let capabilities =
        json!({ "workspace": { "configuration": true, "inlayHint": { "refreshSupport": true } } });
    let mut client = Client::start(capabilities, json!({ "analysis": "sign", "heapContext": 1 }));
    client.open(PROGRAM);
    assert_eq!(labels(&mut client)[0], "x: +");
    client.settings = json!({ "analysis": "interval" });
    client.notify("workspace/didChangeConfiguration", json!({ "settings": null }));
    client.wait(|message| message["method"] == "workspace/inlayHint/refresh");
    assert_eq!(labels(&mut client)[0], "x ∈ [5, 5]");
    client.notify(
        "workspace/didChangeConfiguration",
        json!({ "settings": { "tip": { "analysis": "interval", "ascii": true } } }),
    );
    assert_eq!(labels(&mut client)[0], "x in [5, 5]");
    client.edit((5, 0), (5, 0), "// tip: analysis=constant");
    assert_eq!(labels(&mut client)[0], "x = 5");
    let command = |client: &mut Client, name: &str, argument: Value| {
        client.request(
            "workspace/executeCommand",
            json!({ "command": name, "arguments": [client.uri, argument] }),
        )["analysis"]
            .take()
    };
    assert_eq!(command(&mut client, "tip.choose", json!({ "analysis": "sign" })), "sign");
    assert_eq!(labels(&mut client)[0], "x: +");
    assert_eq!(command(&mut client, "tip.nextAnalysis", Value::Null), "extended-sign");
    assert_eq!(command(&mut client, "tip.resetChoices", Value::Null), "constant");
}

#[test]
fn wrong_settings_are_named_and_the_rest_apply() {
    let mut client = Client::start(json!({}), json!({ "tip": { "analysis": "sign", "hints": 3 } }));
    let mut warning = || {
        client.wait(|message| message["method"] == "window/showMessage")["params"]["message"].take()
    };
    assert_eq!(warning(), "tipls: `3` is no value of `hints`; choose from changed, all, off");
    client.open(PROGRAM);
    assert_eq!(labels(&mut client)[0], "x: +");
    let choice =
        json!({ "command": "tip.choose", "arguments": [client.uri, { "context": "object:1" }] });
    assert!(
        error_of(&mut client, "workspace/executeCommand", choice)["message"]
            .as_str()
            .unwrap()
            .contains("`call:K` or `functional`")
    );
}

#[test]
fn bad_messages_get_errors_and_the_server_stays_up() {
    let mut client = Client::with(PROGRAM);
    client.send_bytes(b"{ not json");
    assert_eq!(client.wait(|message| message.get("error").is_some())["error"]["code"], -32700);
    client.send_bytes(b"[1, 2]");
    assert_eq!(client.wait(|message| message.get("error").is_some())["error"]["code"], -32600);
    assert_eq!(error_of(&mut client, "no/such", json!({}))["code"], -32601);
    assert_eq!(
        error_of(&mut client, "textDocument/hover", json!({ "position": 1 }))["code"],
        -32602
    );
    let document = json!({ "uri": client.uri, "version": 2 });
    let change = json!({ "jsonrpc": "2.0", "method": "textDocument/didChange", "params": { "textDocument": document, "contentChanges": [{ "text": "/*HALF*/ output 1 + 1;" }] } });
    client.send_bytes(change.to_string().replace("HALF", "\\ud83d").as_bytes());
    assert_eq!(labels(&mut client), ["output = 2"]);
}

#[test]
fn requests_before_initialize_and_after_shutdown_are_refused() {
    let mut client = Client::spawn();
    let hover = client.at(0, 0);
    assert_eq!(error_of(&mut client, "textDocument/hover", hover.clone())["code"], -32002);
    client.request("initialize", json!({ "capabilities": {} }));
    assert_eq!(client.request("shutdown", Value::Null), Value::Null);
    assert_eq!(error_of(&mut client, "textDocument/hover", hover)["code"], -32600);
    client.notify("exit", Value::Null);
    assert_eq!(exit_status(client), Some(0));
}

#[test]
fn the_server_ends_on_exit_without_shutdown_and_when_its_client_dies() {
    let mut client = Client::with(PROGRAM);
    client.notify("exit", Value::Null);
    assert_eq!(exit_status(client), Some(1));
    let mut client = Client::with(&tip_generator::large(1, 3000));
    client.input = None;
    assert_eq!(exit_status(client), Some(1));
}
