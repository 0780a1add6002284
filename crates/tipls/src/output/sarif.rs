//! SARIF 2.1.0, which code-review tools read. The trace of a fault is its code flow.

use std::path::Path;

use serde_json::{Value, json};
use tip_ide::{Code, Diagnostic, Severity, Snapshot};
use tip_syntax::Span;

use super::json::line_and_column;

/// `files` holds the [`results`] of each file, and `problems` says which could not be read.
pub fn log(files: Vec<Value>, problems: &[String]) -> Value {
    let rule = |code: &Code| json!({ "id": code.name(), "shortDescription": { "text": code.meaning() }, "defaultConfiguration": { "level": level(code.severity()) } });
    let notifications: Vec<Value> = problems
        .iter()
        .map(|problem| json!({ "level": "error", "message": message(problem) }))
        .collect();
    let results: Vec<&Value> = files.iter().filter_map(Value::as_array).flatten().collect();
    json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": { "name": "tipls", "version": env!("CARGO_PKG_VERSION"), "rules": Code::ALL.iter().map(rule).collect::<Vec<_>>() } },
            "invocations": [{ "executionSuccessful": problems.is_empty(), "toolExecutionNotifications": notifications }],
            "columnKind": "unicodeCodePoints",
            "newlineSequences": ["\r\n", "\n", "\r"],
            "results": results,
        }],
    })
}

pub fn results(snapshot: &Snapshot, path: &Path, diagnostics: &[Diagnostic]) -> Value {
    let uri = uri(path);
    let location = |span: Span| {
        let ((line, column), (end_line, end_column)) =
            (line_and_column(snapshot, span.start), line_and_column(snapshot, span.end));
        let region = json!({ "startLine": line, "startColumn": column, "endLine": end_line, "endColumn": end_column });
        json!({ "physicalLocation": { "artifactLocation": { "uri": uri }, "region": region } })
    };
    let step = |span: Span, text: &str| {
        let mut step = location(span);
        step["message"] = message(text);
        step
    };
    let result = |diagnostic: &Diagnostic| {
        let mut result = json!({
            "ruleId": diagnostic.code.name(), "ruleIndex": diagnostic.code as usize, "level": level(diagnostic.severity),
            "message": message(&diagnostic.message), "locations": [location(diagnostic.span)],
        });
        let mut steps: Vec<Value> =
            diagnostic.related.iter().map(|related| step(related.span, &related.message)).collect();
        if !steps.is_empty() && !diagnostic.code.is_static() {
            let flow = steps.iter().cloned().chain([step(diagnostic.span, &diagnostic.message)]);
            result["codeFlows"] = json!([{ "threadFlows": [{ "locations": flow.map(|step| json!({ "location": step })).collect::<Vec<_>>() }] }]);
        }
        steps.iter_mut().enumerate().for_each(|(id, step)| step["id"] = id.into());
        result["relatedLocations"] = steps.into();
        if let Some(witness) = &diagnostic.witness {
            result["properties"] = json!({ "witness": witness });
        }
        result
    };
    diagnostics.iter().map(result).collect()
}

fn level(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Information | Severity::Hint => "note",
    }
}

/// In a message, braces would mark a placeholder.
fn message(text: &str) -> Value {
    json!({ "text": text.replace('{', "{{").replace('}', "}}") })
}

/// Relative if the path is.
fn uri(path: &Path) -> String {
    let text = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    let is_plain = |byte: u8| {
        byte.is_ascii_alphanumeric()
            || b"/-._~".contains(&byte)
            || byte == b':' && path.is_absolute()
    };
    let encoded: String = text
        .bytes()
        .map(|byte| if is_plain(byte) { char::from(byte).into() } else { format!("%{byte:02X}") })
        .collect();
    if path.is_absolute() {
        format!("file:///{}", encoded.trim_start_matches('/'))
    } else {
        encoded
    }
}
