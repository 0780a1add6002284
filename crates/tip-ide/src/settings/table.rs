//! The name, meaning and values of each setting.

use tip_analyses::{ANALYSES, Analysis, Pointers, Solver, Widening};
use tip_syntax::{Dialect, closest};

use super::{HintDetail, Messages, Settings};

/// Larger counts and context depths could only be slips.
const MAX_COUNT: usize = 1000;

pub struct Setting {
    pub name: &'static str,
    pub help: &'static str,
    pub values: Values,
    get: fn(&Settings) -> String,
    set: fn(&mut Settings, &str) -> Option<()>,
}

pub enum Values {
    Switch,
    Count,
    /// In `call:K`, the `K` stands for a count.
    Words(fn() -> Vec<&'static str>),
}

const HINT_DETAILS: [(&str, HintDetail); 3] =
    [("changed", HintDetail::Changed), ("all", HintDetail::All), ("off", HintDetail::Off)];

const MESSAGES: [(&str, Messages); 3] =
    [("all", Messages::All), ("analysis", Messages::Analysis), ("off", Messages::Off)];

fn word_for<T: PartialEq>(words: &[(&str, T)], value: T) -> String {
    words.iter().filter(|(_, it)| *it == value).map(|(word, _)| *word).collect()
}

fn meaning_of<T: Copy>(words: &[(&str, T)], word: &str) -> Option<T> {
    words.iter().find(|(it, _)| *it == word).map(|(_, value)| *value)
}

fn switch(value: &str) -> Option<bool> {
    match value {
        "true" | "on" => Some(true),
        "false" | "off" => Some(false),
        _ => None,
    }
}

fn count(value: &str) -> Option<usize> {
    value.parse().ok().filter(|&count| count <= MAX_COUNT)
}

pub static SETTINGS: [Setting; 17] = [
    Setting {
        name: "analysis",
        help: "The analysis that hints and hover show, or the path of a .rhai script",
        values: Values::Words(|| ANALYSES.iter().map(|analysis| analysis.name).collect()),
        get: |settings| settings.analysis.name.into(),
        set: |settings, value| {
            let script = || Analysis::names_script(value).then(|| Analysis::of_script(value, None));
            Analysis::named(value).or_else(script).map(|analysis| settings.analysis = analysis)
        },
    },
    Setting {
        name: "dialect",
        help: "How records and *p.f are read; auto is tipc for a .sip file, microc for .uc and .mc, and else tip",
        values: Values::Words(|| {
            ["auto"].into_iter().chain(Dialect::ALL.map(Dialect::name)).collect()
        }),
        get: |settings| settings.dialect.map_or("auto", Dialect::name).into(),
        set: |settings, value| {
            let dialect = Dialect::ALL.into_iter().find(|dialect| dialect.name() == value);
            (dialect.is_some() || value == "auto").then(|| settings.dialect = dialect)
        },
    },
    Setting {
        name: "strict",
        help: "Warn about syntax that the Aarhus implementation rejects",
        values: Values::Switch,
        get: |settings| settings.is_strict.to_string(),
        set: |settings, value| switch(value).map(|on| settings.is_strict = on),
    },
    Setting {
        name: "hints",
        help: "What the end of a line shows: what the line changes, the whole state, or nothing",
        values: Values::Words(|| HINT_DETAILS.iter().map(|(name, _)| *name).collect()),
        get: |settings| word_for(&HINT_DETAILS, settings.hints),
        set: |settings, value| meaning_of(&HINT_DETAILS, value).map(|it| settings.hints = it),
    },
    Setting {
        name: "hint-width",
        help: "The most characters in an editor's hint, with the rest in its tooltip; 0 is no limit, and the default in Neovim",
        values: Values::Count,
        get: |settings| settings.hint_width.to_string(),
        set: |settings, value| count(value).map(|count| settings.hint_width = count),
    },
    Setting {
        name: "messages",
        help: "Which diagnostics show; analysis keeps syntax and name errors and the findings of the analysis shown, and is the lecture view's default for a course analysis",
        values: Values::Words(|| MESSAGES.iter().map(|(name, _)| *name).collect()),
        get: |settings| word_for(&MESSAGES, settings.messages.unwrap_or(Messages::All)),
        set: |settings, value| meaning_of(&MESSAGES, value).map(|it| settings.messages = Some(it)),
    },
    Setting {
        name: "ascii",
        help: "Write top, inf and -> in place of mathematical signs",
        values: Values::Switch,
        get: |settings| settings.is_ascii.to_string(),
        set: |settings, value| switch(value).map(|on| settings.is_ascii = on),
    },
    Setting {
        name: "effort",
        help: "Multiplies the checker's budget; 0 leaves it only its coarsest analysis",
        values: Values::Count,
        get: |settings| settings.effort.to_string(),
        set: |settings, value| count(value).map(|count| settings.effort = count),
    },
    Setting {
        name: "branches",
        help: "Let conditions refine the state, and dead branches be unreachable",
        values: Values::Switch,
        get: |settings| settings.options.branches.to_string(),
        set: |settings, value| switch(value).map(|on| settings.options.branches = on),
    },
    Setting {
        name: "context",
        help: "How calls are told apart; auto is insensitive for pointers, functional for file, and otherwise none",
        values: Values::Words(|| {
            vec!["auto", "none", "insensitive", "call:K", "functional", "object:K", "type:K"]
        }),
        get: |settings| {
            settings.options.context.map_or_else(|| "auto".into(), |context| context.to_string())
        },
        set: |settings, value| {
            let context = value
                .parse()
                .ok()
                .filter(|_| value.split_once(':').is_none_or(|(_, depth)| count(depth).is_some()));
            (context.is_some() || value == "auto").then(|| settings.options.context = context)
        },
    },
    Setting {
        name: "heap-context",
        help: "How much of its context tells allocations at one site apart",
        values: Values::Count,
        get: |settings| settings.options.heap_context.to_string(),
        set: |settings, value| count(value).map(|count| settings.options.heap_context = count),
    },
    Setting {
        name: "solver",
        help: "The algorithm that finds the fixpoint",
        values: Values::Words(|| Solver::ALL.iter().map(|solver| solver.name()).collect()),
        get: |settings| settings.options.solver.name().into(),
        set: |settings, value| Solver::named(value).map(|solver| settings.options.solver = solver),
    },
    Setting {
        name: "widening",
        help: "Whether a widened bound stops at the function's literals, or goes straight to infinity",
        values: Values::Words(|| Widening::ALL.iter().map(|widening| widening.name()).collect()),
        get: |settings| settings.options.widening.name().into(),
        set: |settings, value| {
            Widening::named(value).map(|widening| settings.options.widening = widening)
        },
    },
    Setting {
        name: "narrowing",
        help: "The most descending passes after widening",
        values: Values::Count,
        get: |settings| settings.options.narrowing.to_string(),
        set: |settings, value| count(value).map(|count| settings.options.narrowing = count),
    },
    Setting {
        name: "pointers",
        help: "The pointer analysis that the other analyses rely on",
        values: Values::Words(|| Pointers::ALL.iter().map(|pointers| pointers.name()).collect()),
        get: |settings| settings.options.pointers.name().into(),
        set: |settings, value| {
            Pointers::named(value).map(|pointers| settings.options.pointers = pointers)
        },
    },
    Setting {
        name: "implicit-flows",
        help: "Let taint also flow through conditions",
        values: Values::Switch,
        get: |settings| settings.options.implicit_flows.to_string(),
        set: |settings, value| switch(value).map(|on| settings.options.implicit_flows = on),
    },
    Setting {
        name: "exercise",
        help: "Show no values, and mark the answers in //? comments",
        values: Values::Switch,
        get: |settings| settings.is_exercise.to_string(),
        set: |settings, value| switch(value).map(|on| settings.is_exercise = on),
    },
];

impl Setting {
    pub fn named(name: &str) -> Result<&'static Setting, String> {
        let names = || SETTINGS.iter().map(|setting| setting.name);
        let found = SETTINGS
            .iter()
            .find(|setting| setting.name == name || setting.camel_case_name() == name);
        found.ok_or_else(|| {
            format!("there is no setting `{name}`{}", alternatives(name, names().collect()))
        })
    }

    /// As LSP settings spell it.
    pub fn camel_case_name(&self) -> String {
        let mut words = self.name.split('-');
        let first = words.next().unwrap_or_default().to_string();
        words.fold(first, |name, word| name + &word[..1].to_uppercase() + &word[1..])
    }

    pub fn value_in(&self, settings: &Settings) -> String {
        (self.get)(settings)
    }

    pub fn default_value(&self) -> String {
        self.value_in(&Settings::default())
    }

    pub(super) fn apply(&self, settings: &mut Settings, value: &str) -> Result<(), String> {
        (self.set)(settings, value).ok_or_else(|| {
            let right = match self.values {
                Values::Switch => "; it is `true` or `false`".into(),
                Values::Count => format!("; it is a whole number from 0 to {MAX_COUNT}"),
                Values::Words(words) if self.name == "analysis" => {
                    alternatives(value, words()) + ", or give the path of a .rhai script"
                }
                Values::Words(words) => alternatives(value, words()),
            };
            format!("`{value}` is no value of `{}`{right}", self.name)
        })
    }
}

/// The end of a message about a wrong word.
pub(super) fn alternatives(wrong: &str, right: Vec<&str>) -> String {
    let guess =
        closest(wrong, right.iter().copied()).map(|word| format!(" (did you mean `{word}`?)"));
    format!("{}; choose from {}", guess.unwrap_or_default(), right.join(", "))
}
