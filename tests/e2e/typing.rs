//! Types each example one character at a time, and deletes it again.

use serde_json::Value;

use crate::client::Client;
use crate::command::examples;

/// Asserts that every position in a reply lies within the text.
fn assert_within(reply: &Value, lines: &[&str]) {
    match (reply, reply["line"].as_u64(), reply["character"].as_u64()) {
        (_, Some(line), Some(character)) => assert!(
            character as usize <= lines[line as usize].encode_utf16().count(),
            "{reply} in {lines:#?}"
        ),
        (Value::Array(items), ..) => items.iter().for_each(|item| assert_within(item, lines)),
        (Value::Object(fields), ..) => {
            fields.values().for_each(|field| assert_within(field, lines))
        }
        _ => {}
    }
}

fn end_of(text: &str) -> (usize, usize) {
    (text.matches('\n').count(), text.rsplit('\n').next().unwrap().encode_utf16().count())
}

/// All that an editor asks for after a keystroke.
fn look(client: &mut Client, text: &str) -> Vec<Value> {
    let (line, character) = end_of(text);
    let diagnostics = client.diagnostics();
    assert!(diagnostics.iter().all(|found| found["code"] != "limit"), "{diagnostics:?} in\n{text}");
    let replies = vec![
        diagnostics.into(),
        client.hints_in(0, line).into(),
        client.request("textDocument/hover", client.at(line, character.saturating_sub(1))),
        client.request("textDocument/completion", client.at(line, character)),
    ];
    replies.iter().for_each(|reply| assert_within(reply, &text.split('\n').collect::<Vec<_>>()));
    replies
}

fn type_and_delete(text: &str) {
    let mut client = Client::with("");
    let mut last = Vec::new();
    for (at, character) in text.char_indices() {
        client.edit(end_of(&text[..at]), end_of(&text[..at]), &character.to_string());
        last = look(&mut client, &text[..at + character.len_utf8()]);
    }
    assert_eq!(last, look(&mut Client::with(text), text));
    for (at, character) in text.char_indices().rev() {
        client.edit(end_of(&text[..at]), end_of(&text[..at + character.len_utf8()]), "");
        last = look(&mut client, &text[..at]);
    }
    assert_eq!(last, look(&mut Client::with(""), ""));
}

#[test]
fn the_first_example_can_be_typed_and_deleted() {
    type_and_delete(&examples()[0].1);
}

#[test]
#[ignore = "slow"]
fn the_other_examples_can_be_typed_and_deleted() {
    examples()[1..].iter().for_each(|(_, text)| type_and_delete(text));
}
