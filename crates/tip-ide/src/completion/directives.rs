//! Settings, their values, and codes to allow, in a `// tip:` comment.

use tip_analyses::ANALYSES;

use tip_syntax::Span;

use super::CompletionKind::{Setting as SettingKind, Value};
use super::{Completion, Completions};
use crate::settings::{SETTINGS, Setting, Values};
use crate::{Code, Snapshot};

impl Snapshot {
    pub(super) fn directive_completions(&self, comment: Span, offset: usize) -> Completions {
        let mut directives = self.db.source().outline(&self.db).directives.iter();
        let directive =
            directives.find(|directive| directive.end == comment.end && directive.start <= offset);
        let so_far = directive.map(|directive| &self.text()[directive.start..offset]);
        let Some(so_far) = so_far.filter(|so_far| !so_far.contains("//")) else {
            return Completions { span: Span::empty(offset), items: Vec::new() };
        };
        let before =
            so_far.trim_end_matches(|c: char| c.is_alphanumeric() || matches!(c, '-' | ':'));
        let mut words = before.split([' ', '\t', ',', '=']).filter(|word| !word.is_empty());
        let items = if before.trim_end().ends_with('=') {
            words
                .next_back()
                .and_then(|name| Setting::named(name).ok())
                .map(values)
                .unwrap_or_default()
        } else if words.any(|word| word == "allow") {
            let codes = Code::ALL.iter().filter(|code| code.is_allowable());
            codes.map(|code| Completion::new(Value, code.name(), code.meaning())).collect()
        } else {
            let allow = Completion::new(
                SettingKind,
                "allow",
                "Accept diagnostics on this line, or on the next",
            );
            SETTINGS.iter().map(name).chain([allow]).collect()
        };
        Completions { span: Span::new(offset - (so_far.len() - before.len()), offset), items }
    }
}

fn name(setting: &Setting) -> Completion {
    let needs_value = !matches!(setting.values, Values::Switch);
    let snippet = needs_value.then(|| format!("{}=$0", setting.name));
    Completion { snippet, ..Completion::new(SettingKind, setting.name, setting.help) }
}

fn values(setting: &Setting) -> Vec<Completion> {
    let value = |word: &str| Completion::new(Value, word.replace(":K", ":1"), "");
    match setting.values {
        _ if setting.name == "analysis" => ANALYSES
            .iter()
            .map(|analysis| Completion::new(Value, analysis.name, analysis.title))
            .collect(),
        Values::Switch => ["true", "false"].map(value).into(),
        Values::Count => Vec::new(),
        Values::Words(words) => words().into_iter().map(value).collect(),
    }
}
