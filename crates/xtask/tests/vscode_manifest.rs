//! Generates the extension's settings from the server's table, and fails if package.json has others.
//! `UPDATE_EXPECT=1 cargo test -p xtask` rewrites it.

use std::path::Path;

use expect_test::expect_file;
use serde_json::{Value, json};
use tip_analyses::ANALYSES;
use tip_ide::settings::{SETTINGS, Setting, Values};

fn schema(setting: &Setting, order: usize) -> Value {
    let (default, help) = (setting.default_value(), setting.help);
    let mut schema = match setting.values {
        Values::Switch => json!({ "type": "boolean", "default": default == "true" }),
        Values::Count => {
            json!({ "type": "integer", "default": default.parse::<u64>().unwrap(), "minimum": 0 })
        }
        // A list cannot hold `call:K` for every K.
        Values::Words(words) if words().iter().any(|word| word.ends_with(":K")) => json!({
            "type": "string",
            "default": default,
            "pattern": format!("^({})$", words().join("|").replace(":K", ":[0-9]+")),
            "patternErrorMessage": format!("Choose from {}, where K is a number.", words().join(", ")),
            "examples": words().iter().map(|word| word.replace(":K", ":1")).collect::<Vec<_>>(),
        }),
        Values::Words(words) => json!({ "type": "string", "default": default, "enum": words() }),
    };
    if setting.name == "analysis" {
        schema["enumDescriptions"] = ANALYSES.iter().map(|analysis| analysis.summary).collect();
    }
    schema["description"] = format!("{help}.").into();
    schema["order"] = order.into();
    schema
}

#[test]
fn the_manifest_has_the_servers_settings_and_version() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../editors/vscode/package.json");
    let mut manifest: Value = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
    manifest["version"] = env!("CARGO_PKG_VERSION").into();
    manifest["contributes"]["configuration"][0]["properties"] = SETTINGS
        .iter()
        .enumerate()
        .map(|(order, setting)| {
            (format!("tip.{}", setting.camel_case_name()), schema(setting, order))
        })
        .collect();
    expect_file![path].assert_eq(&format!("{manifest:#}\n"));
}
