//! SARIF 2.1.0, which code-review tools read. The trace of a fault is its code flow.

use std::path::Path;

use serde_json::{Value, json};
use tip_ide::{Code, Diagnostic, Severity, Snapshot};
use tip_syntax::Span;

use super::advice::advice;
use super::json::line_and_column;

/// `files` holds the [`results`] of each file, and `problems` says which could not be read.
pub fn log(files: Vec<Value>, problems: &[String]) -> Value {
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

/// GitHub shows a rule only if it has all three texts.
fn rule(code: &Code) -> Value {
    let (meaning, advice) = (code.meaning(), advice(*code));
    let allowing = match code.is_static() {
        true => "While this error stands, the checker promises nothing.".into(),
        false => format!("To accept it, write `// tip: allow {}` on its line.", code.name()),
    };
    let help = format!("{advice} {allowing}");
    json!({
        "id": code.name(),
        "shortDescription": { "text": meaning },
        "fullDescription": { "text": format!("{meaning} {advice}") },
        "help": { "text": help, "markdown": help },
        "defaultConfiguration": { "level": level(code.severity()) },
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
    let mut text = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    if cfg!(windows) {
        text = text.replace("//?/UNC/", "//").replace("//?/", "");
    }
    let is_plain = |byte: u8| {
        byte.is_ascii_alphanumeric()
            || b"/-._~".contains(&byte)
            || byte == b':' && path.is_absolute()
    };
    let encoded: String = text
        .bytes()
        .map(|byte| if is_plain(byte) { char::from(byte).into() } else { format!("%{byte:02X}") })
        .collect();
    if cfg!(windows) && encoded.starts_with("//") {
        // A network share, whose host is the URI's.
        format!("file:{encoded}")
    } else if path.is_absolute() {
        format!("file:///{}", encoded.trim_start_matches('/'))
    } else {
        encoded
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_becomes_a_uri() {
        let windows = [
            (r"week 1\a.tip", "week%201/a.tip"),
            (r"C:\é.tip", "file:///C:/%C3%A9.tip"),
            (r"\\?\C:\a.tip", "file:///C:/a.tip"),
            (r"\\host\share\a.tip", "file://host/share/a.tip"),
            (r"\\?\UNC\host\share\a.tip", "file://host/share/a.tip"),
        ];
        let unix = [("week 1/a:b.tip", "week%201/a%3Ab.tip"), ("/é.tip", "file:///%C3%A9.tip")];
        for (path, expected) in if cfg!(windows) { &windows[..] } else { &unix } {
            assert_eq!(uri(Path::new(path)), *expected);
        }
    }
}
