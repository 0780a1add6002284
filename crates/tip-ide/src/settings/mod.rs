//! The one set of settings behind flags, LSP settings and `// tip:` comments.

pub(crate) mod comments;
mod table;

use std::borrow::Cow;

pub use table::{SETTINGS, Setting, Values};
use tip_analyses::{ANALYSES, Analysis, Kind, OptionName, Options, in_ascii};
use tip_syntax::Dialect;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    pub analysis: &'static Analysis,
    /// `None` leaves it to the file's extension.
    pub dialect: Option<Dialect>,
    pub is_strict: bool,
    /// No view gives a value away, and `//?` comments are marked.
    pub is_exercise: bool,
    pub hints: HintDetail,
    /// The most characters in a hint. 0 is no limit.
    pub hint_width: usize,
    /// `None` is `All`, except in the lecture view of a course analysis.
    pub messages: Option<Messages>,
    pub is_ascii: bool,
    /// Multiplies the checker's budget.
    pub effort: usize,
    pub options: Options,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HintDetail {
    Changed,
    All,
    Off,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Messages {
    All,
    /// Syntax and name errors, and the findings of the analysis that is shown.
    Analysis,
    Off,
}

/// VS Code cuts a longer hint.
const USUAL_HINT_WIDTH: usize = 43;

impl Default for Settings {
    fn default() -> Self {
        let (analysis, options) = (&ANALYSES[0], Options::default());
        Self {
            analysis,
            dialect: None,
            is_strict: false,
            is_exercise: false,
            hints: HintDetail::Changed,
            hint_width: USUAL_HINT_WIDTH,
            messages: None,
            is_ascii: false,
            effort: 1,
            options,
        }
    }
}

/// Settings that were given in one place. Each has a valid value.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Choices(Vec<(&'static str, String)>);

impl Choices {
    /// The name may be spelled `heap-context` or `heapContext`. The error lists what is right.
    pub fn set(&mut self, name: &str, value: &str) -> Result<&'static Setting, String> {
        let setting = Setting::named(name)?;
        setting.apply(&mut Settings::default(), value)?;
        self.unset(setting);
        self.0.push((setting.name, value.into()));
        Ok(setting)
    }

    pub fn unset(&mut self, setting: &Setting) {
        self.0.retain(|(name, _)| *name != setting.name);
    }

    /// Names and values.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(name, value)| (*name, value.as_str()))
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|(chosen, _)| *chosen == name).map(|(_, value)| value.as_str())
    }

    pub fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }
}

/// Where a choice was made. A later place wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Layer {
    /// LSP settings.
    Client,
    Comment,
    /// A flag, or a choice made in the editor for this document.
    Override,
}

/// An option that was chosen for an analysis that does not take it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Misfit {
    pub layer: Layer,
    pub name: &'static str,
    pub message: String,
}

impl Settings {
    /// The text with the signs that these settings ask for.
    pub fn spelled<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if self.is_ascii { in_ascii(text) } else { text.into() }
    }

    pub fn has_hints(&self) -> bool {
        self.hints != HintDetail::Off
    }

    /// Types are the answers of an exercise on `types`, and help with any other.
    pub(crate) fn hides_types(&self) -> bool {
        self.is_exercise && matches!(self.analysis.kind, Kind::Types)
    }

    /// An option that the analysis does not take keeps its default. That is a misfit only if the option was
    /// meant for this analysis, and not inherited from a place that chose another.
    /// Which options a script takes depends on its text, so `load` is asked for its row.
    pub fn resolve(
        client: &Choices,
        comment: &Choices,
        overrides: &Choices,
        load: impl FnOnce(&'static str) -> &'static Analysis,
    ) -> (Self, Vec<Misfit>) {
        let layers =
            [(Layer::Client, client), (Layer::Comment, comment), (Layer::Override, overrides)];
        let mut settings = Self::default();
        for (name, value) in layers.iter().flat_map(|(_, choices)| &choices.0) {
            _ = Setting::named(name).and_then(|setting| setting.apply(&mut settings, value));
        }
        if settings.analysis.is_script() {
            settings.analysis = load(settings.analysis.name);
        }
        let layer_of = |name: &str| {
            layers.iter().rfind(|(_, choices)| choices.has(name)).map(|(layer, _)| *layer)
        };
        let mut misfits = Vec::new();
        for &option in OptionName::ALL {
            let Some(layer) = layer_of(option.name()) else { continue };
            let Err(message) = settings.analysis.accepts(option, &settings.options) else {
                continue;
            };
            let is_for_diagnostics =
                matches!(option, OptionName::Pointers | OptionName::ImplicitFlows);
            if Some(layer) >= layer_of("analysis")
                && !(is_for_diagnostics && matches!(settings.analysis.kind, Kind::Checker))
            {
                misfits.push(Misfit { layer, name: option.name(), message });
            }
            if !is_for_diagnostics {
                _ = Setting::named(option.name())
                    .and_then(|setting| setting.apply(&mut settings, &setting.default_value()));
            }
        }
        (settings, misfits)
    }
}
