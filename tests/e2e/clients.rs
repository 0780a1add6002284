//! Clients that spell URIs in their own way, or lack capabilities.

use expect_test::expect;
use serde_json::{Value, json};

use crate::client::{Client, range};

const MAYBE_NULL: &str =
    "main(n) {\n  var p;\n  p = null;\n  if (n != 7) p = alloc 1;\n  return *p;\n}\n";
const UNDECLARED: &str = "main() {\n  total = 1;\n  return total;\n}\n";

const URIS: [&str; 12] = [
    "file:///c%3A/My%20Files/caf%C3%A9.tip",
    "file:///C:/a.tip",
    "untitled:Untitled-1",
    "file://host@ssl/a.tip",
    "file://localhost/c%24/a.tip",
    "file:////srv/a.tip",
    "file://WSL.localhost/Ubuntu/a.tip",
    "FILE:/a/../my café.tip",
    "file:///C|/a.tip",
    "file://wsl%24:8080/a.tip",
    "C:\\course\\a \"b\".tip",
    "tipls-alias:%41",
];

fn capable() -> Value {
    let literals = json!({ "codeActionKind": { "valueSet": ["quickfix"] } });
    json!({
        "textDocument": {
            "hover": { "contentFormat": ["markdown"] },
            "codeAction": { "codeActionLiteralSupport": literals },
            "rename": { "prepareSupport": true },
        },
        "experimental": { "commands": ["tip.run"] },
    })
}

fn opened(capabilities: Value, text: &str) -> Client {
    let mut client = Client::start(capabilities, Value::Null);
    client.open(text);
    client
}

fn actions(client: &mut Client, line: usize, diagnostics: Vec<Value>) -> Vec<Value> {
    let mut params = client.document();
    params["range"] = range((line, 0), (line, 99));
    params["context"] = json!({ "diagnostics": diagnostics });
    serde_json::from_value(client.request("textDocument/codeAction", params)).unwrap()
}

fn with_witness(client: &mut Client) -> Vec<Value> {
    client.diagnostics();
    client.diagnostics()
}

/// Every kind of message that names the document.
fn messages_about(uri: &str) -> Value {
    let mut client = Client::spawn();
    let folders = json!([{ "uri": uri, "name": "course" }]);
    client.request(
        "initialize",
        json!({ "capabilities": capable(), "rootUri": uri, "workspaceFolders": folders }),
    );
    client.uri = uri.into();
    let others: String = (0..50).map(|n| format!("f{n}() {{ return main(1); }}\n")).collect();
    client.open(&format!("{MAYBE_NULL}{others}"));
    let diagnostics = with_witness(&mut client);
    let mut on_p = client.at(4, 10);
    on_p["newName"] = "q".into();
    on_p["context"] = json!({ "includeDeclaration": true });
    let lenses = client.request("textDocument/codeLens", client.document());
    let items = client.request("textDocument/prepareCallHierarchy", client.at(0, 0));
    let command = json!({ "command": "tip.nextAnalysis", "arguments": [uri] });
    json!([
        diagnostics,
        actions(&mut client, 4, diagnostics.clone()),
        lenses,
        client.request("codeLens/resolve", lenses[1].clone()),
        client.request("callHierarchy/incomingCalls", json!({ "item": items[0] })),
        client.request("textDocument/definition", on_p.clone()),
        client.request("textDocument/references", on_p.clone()),
        client.request("textDocument/rename", on_p),
        client.request("textDocument/documentSymbol", client.document()),
        client.request("workspace/executeCommand", command),
    ])
}

#[test]
fn any_uri_comes_back_as_it_was_sent() {
    let plain = json!("file:///plain.tip");
    let expected = messages_about(plain.as_str().unwrap());
    assert!(expected.as_array().unwrap().iter().all(|reply| !reply.is_null()), "{expected}");
    for uri in URIS {
        let respelled = expected.to_string().replace(&plain.to_string(), &json!(uri).to_string());
        assert_eq!(messages_about(uri).to_string(), respelled);
    }
}

#[test]
fn the_extension_of_any_uri_gives_the_dialect() {
    let mut client = Client::start(json!({}), Value::Null);
    for (uri, is_sip) in [
        ("file:///c%3A/My%20Files/caf%C3%A9.SIP", true),
        ("file://host@ssl/a.sip", true),
        ("git://localhost/./a.sip?ref=a.tip", true),
        ("file://localhost/a.sip/b.tip", false),
        ("untitled:Untitled-1", false),
    ] {
        client.uri = uri.into();
        client.open("main() { var x; x = 1; return *{p: &x}.p; }");
        let has_type_error = client.diagnostics().iter().any(|found| found["code"] == "type-error");
        assert_eq!(has_type_error, !is_sip, "{uri}");
    }
}

#[test]
fn hover_has_markdown_only_if_the_client_renders_it() {
    let hover = |capabilities| {
        let text = "// tip: analysis=sign\nmain(a_b) {\n  var x;\n  x = a_b * 0;\n  return x;\n}";
        let mut client = opened(capabilities, text);
        client.request("textDocument/hover", client.at(3, 6))["contents"].take()
    };
    let (rich, plain) = (hover(capable()), hover(json!({})));
    assert_eq!([&rich["kind"], &plain["kind"]], ["markdown", "plaintext"]);
    assert!(rich["value"].as_str().unwrap().starts_with("```tip\na_b: int\n```"));
    expect![[r#"
        a_b: int

        Value: a_b: ⊤

        Sign analysis at x = a_b * 0

              before   after
        a_b   ⊤        ⊤
        x     ⊤        0

        (3) ⟦x = a_b * 0⟧ = ⟦var x⟧[x ↦ a_b *̂ 0]

        After it:

        variable   the runs tried reach             α of that   analysis   γ of that
        a_b        {…, -3, -2, -1, 0, 1, 2, 3, …}   ⊤           ⊤          ℤ
        x          {0}                              0           0          {0}

        No element of this lattice says more."#]]
    .assert_eq(plain["value"].as_str().unwrap());
}

#[test]
fn without_literals_an_action_is_a_command_that_makes_the_same_edit() {
    let literal = actions(&mut opened(capable(), UNDECLARED), 1, vec![]).remove(0);
    let mut client = opened(json!({ "workspace": { "applyEdit": true } }), UNDECLARED);
    let commands = actions(&mut client, 1, vec![]);
    assert!(commands.iter().all(|it| it["command"].is_string() && it.get("edit").is_none()));
    assert_eq!(commands[0]["title"], literal["title"]);
    client.request("workspace/executeCommand", commands[0].clone());
    let asked = client.wait(|message| message["method"] == "workspace/applyEdit");
    assert_eq!(asked["params"]["edit"], literal["edit"]);

    client.edit((0, 0), (0, 0), "\n");
    let stale = client.begin("workspace/executeCommand", commands[0].clone());
    assert_eq!(client.reply(stale)["error"]["code"], -32801);
    assert_eq!(actions(&mut Client::with(UNDECLARED), 1, vec![]), [Value::Null; 0]);
}

#[test]
fn only_a_client_that_can_run_programs_is_offered_to() {
    let offers = |capabilities| {
        let mut client = opened(capabilities, MAYBE_NULL);
        let diagnostics = with_witness(&mut client);
        let actions = json!(actions(&mut client, 4, diagnostics));
        let lenses = client.request("textDocument/codeLens", client.document());
        [actions, lenses].map(|offered| offered.to_string().contains("\"tip.run\""))
    };
    let mut cannot_run = capable();
    let can_only_run = json!({ "experimental": cannot_run["experimental"].take() });
    assert_eq!(offers(capable()), [true, true]);
    assert_eq!(offers(can_only_run), [true, true]);
    assert_eq!(offers(cannot_run), [false, false]);
}

#[test]
fn a_bare_client_gets_only_what_the_first_protocol_had() {
    let mut client = Client::with("// tip: analysis=");
    let providers = |client: &Client| {
        ["codeActionProvider", "renameProvider"]
            .map(|name| client.server["capabilities"][name].is_object())
    };
    assert_eq!(providers(&client), [false, false]);
    assert_eq!(providers(&opened(capable(), "")), [true, true]);
    let items = client.request("textDocument/completion", client.at(0, 17));
    let kinds = items.as_array().unwrap().iter().map(|item| item["kind"].as_u64().unwrap());
    assert!(matches!(kinds.max(), Some(1..=18)), "{items}");
}
