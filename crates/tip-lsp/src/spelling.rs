//! Gives each URI back exactly as the client spelled it.
//!
//! The protocol's types hold a [`Url`], which refuses some URIs, such as `file://host@ssl/a.tip`, and
//! respells others, such as `file://localhost/a.tip`. Inside the server, such a URI goes by an alias: a
//! `Url` that holds its spelling, percent-encoded.

use std::borrow::Cow;

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde::Serialize;
use serde_json::Value;
use tower_lsp::lsp_types::Url;

const ALIAS_SCHEME: &str = "tipls-alias:";
const URI_FIELDS: [&str; 3] = ["uri", "rootUri", "href"];

fn alias_of(uri: &str) -> Option<String> {
    let is_kept =
        !uri.starts_with(ALIAS_SCHEME) && Url::parse(uri).is_ok_and(|url| url.as_str() == uri);
    (!is_kept).then(|| format!("{ALIAS_SCHEME}{}", utf8_percent_encode(uri, NON_ALPHANUMERIC)))
}

fn spelling_of(alias: &str) -> Option<String> {
    Some(percent_decode_str(alias.strip_prefix(ALIAS_SCHEME)?).decode_utf8_lossy().into())
}

/// For a message from the client.
pub fn add_aliases(message: &mut Value) {
    replace_uris(message, alias_of);
}

/// The JSON of a message to the client.
pub fn to_json(message: &impl Serialize) -> serde_json::Result<String> {
    let json = serde_json::to_string(message)?;
    if !json.contains(ALIAS_SCHEME) {
        return Ok(json);
    }
    let mut message = serde_json::to_value(message)?;
    replace_uris(&mut message, spelling_of);
    serde_json::to_string(&message)
}

/// The last part of a URI's path, decoded.
pub fn file_name(uri: &Url) -> String {
    let spelled = spelling_of(uri.as_str()).map_or(Cow::from(uri.as_str()), Cow::from);
    let path = spelled.split(['?', '#']).next().unwrap_or_default();
    let name = path.rsplit(['/', '\\', ':']).next().unwrap_or_default();
    percent_decode_str(name).decode_utf8_lossy().into()
}

fn replace_uris(value: &mut Value, replacement: fn(&str) -> Option<String>) {
    let replace = |uri: &mut String| {
        if let Some(new) = replacement(uri) {
            *uri = new;
        }
    };
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| replace_uris(item, replacement)),
        Value::Object(fields) => {
            for (name, field) in fields {
                match (name.as_str(), field) {
                    (name, Value::String(uri)) if URI_FIELDS.contains(&name) => replace(uri),
                    // Every command takes a document's URI first.
                    ("arguments", Value::Array(arguments)) => {
                        if let Some(Value::String(uri)) = arguments.first_mut() {
                            replace(uri);
                        }
                    }
                    ("changes", Value::Object(edits_by_uri)) => {
                        for (mut uri, edits) in std::mem::take(edits_by_uri) {
                            replace(&mut uri);
                            edits_by_uri.insert(uri, edits);
                        }
                    }
                    (_, field) => replace_uris(field, replacement),
                }
            }
        }
        _ => {}
    }
}
