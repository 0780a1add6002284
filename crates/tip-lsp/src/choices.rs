//! Reads settings from the JSON that a client sends.

use serde_json::Value;
use tip_ide::settings::Choices;
use tower_lsp::lsp_types::ClientInfo;

/// Settings of the editors' own extensions, which share the section `tip`.
const CLIENT_KEYS: [&str; 2] = ["server", "trace"];

/// An editor's own defaults. Unlike VS Code, Neovim shows a hint of any length.
pub fn usual_in(editor: Option<&ClientInfo>) -> Choices {
    let mut choices = Choices::default();
    if editor.is_some_and(|editor| editor.name == "Neovim") {
        _ = choices.set("hint-width", "0");
    }
    choices
}

/// Each name with its value as text. `None` stands for `null`, which chooses nothing.
pub fn pairs(settings: &Value) -> Vec<(String, Option<String>)> {
    let text = |value: &Value| match value {
        Value::Null => None,
        Value::String(text) => Some(text.clone()).filter(|text| !text.is_empty()),
        other => Some(other.to_string()),
    };
    let fields = settings.get("tip").unwrap_or(settings).as_object().into_iter().flatten();
    fields
        .filter(|(name, _)| !CLIENT_KEYS.contains(&name.as_str()))
        .map(|(name, value)| (name.clone(), text(value)))
        .collect()
}

/// Adds the settings that are right, and gives a message for each that is not.
pub fn add(choices: &mut Choices, settings: &Value) -> Vec<String> {
    let section = settings.get("tip").unwrap_or(settings);
    // Lua has one empty table for both.
    if !(section.is_object() || section.is_null() || section.as_array().is_some_and(Vec::is_empty))
    {
        return vec![format!("the settings must be an object, not `{section}`")];
    }
    pairs(settings)
        .into_iter()
        .filter_map(|(name, value)| choices.set(&name, &value?).err())
        .collect()
}
