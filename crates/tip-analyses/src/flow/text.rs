//! The wording of steps.

use crate::{Shown, Side};

/// An equation lists no more items than this.
const MAX_ITEMS: usize = 12;

pub(crate) fn list(items: impl IntoIterator<Item = String>) -> String {
    let mut items: Vec<String> = items.into_iter().take(MAX_ITEMS + 1).collect();
    if items.len() > MAX_ITEMS {
        items[MAX_ITEMS] = "…".into();
    }
    items.join(", ")
}

pub(crate) fn set(items: impl IntoIterator<Item = String>) -> String {
    format!("{{{}}}", list(items))
}

/// A state on one line, without its later entries if it has many.
pub(crate) fn brief(state: &Shown) -> String {
    match state {
        Shown::Set(_) | Shown::Values(_) => set(state.members().unwrap_or_default()),
        Shown::Map(entries) => {
            set(entries.iter().map(|(name, value)| format!("{name} ↦ {}", brief(value))))
        }
        _ => state.to_string(),
    }
}

/// An equation whose formula has the input filled in, with its result.
pub(crate) fn filled(side: Side, formula: &str, result: &Shown) -> String {
    match brief(result) {
        result if result == formula => format!("{} = {result}", side.name()),
        result => format!("{} = {formula} = {result}", side.name()),
    }
}
