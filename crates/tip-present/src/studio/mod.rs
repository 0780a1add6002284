//! Answers the page's orders, from a document that only it has. The server and the playground share
//! it, so it uses no thread, clock or file.

mod editing;
mod markup;
mod running;
mod script;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, OnceLock};

use serde::Deserialize;
use serde_json::{Value, json};
use tip_ide::settings::Choices;
use tip_ide::{Document, ScriptSource, Snapshot};
use tip_syntax::Lines;

use self::editing::Place;
pub(crate) use self::script::ScriptNotes;
use crate::link::{Link, qr_code};
use crate::scene::{Menu, Notes, Picture, Rule};
use crate::views::{Question, Task};

/// How many lines on each side of the cursor get their values.
const NOTED_LINES: usize = 200;

/// The document that the page follows.
#[derive(Clone)]
pub struct Source {
    /// A path or URI.
    pub name: String,
    /// A rope, which is cheap to clone.
    pub lines: Lines,
    /// They win over the file's comments, and the page's own choices win over them.
    pub choices: Choices,
    /// Otherwise an editor has the text.
    pub is_editable: bool,
    /// Where the scripts that the page has not edited come from.
    pub scripts: Option<ScriptSource>,
}

/// All that an answer depends on, besides the [`Source`].
#[derive(Deserialize)]
pub struct Order {
    #[serde(default)]
    wish: Wish,
    #[serde(flatten)]
    question: Question,
    /// The text as it was edited in the page.
    text: Option<String>,
    /// The texts of scripts, by their names.
    #[serde(default)]
    scripts: BTreeMap<String, String>,
    #[serde(default)]
    choices: BTreeMap<String, String>,
}

/// Which answer the page wants. `page/types.js` describes each.
#[derive(Default, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
enum Wish {
    #[default]
    Scene,
    /// The part of a scene that follows a keystroke at once.
    Notes,
    Hover {
        at: Place,
    },
    Completions {
        at: Place,
    },
    Actions {
        from: Place,
        to: Place,
    },
    Run {
        input: String,
    },
    Mark {
        task: Task,
        answer: String,
    },
    /// The script's notes with the counterexamples of `verify`, which takes a moment.
    Verify,
    /// A link to the playground at `address`.
    Link {
        address: String,
        link: Box<Link>,
    },
}

/// The header lines of the functions that the last edit recomputed. The first scene after the edit
/// sets it, as later ones compute things for other reasons.
type Recomputed = OnceLock<BTreeSet<usize>>;

pub struct Studio {
    name: String,
    document: Document,
    choices: Choices,
    recomputed: Arc<Recomputed>,
}

impl Studio {
    /// Brings the studio of the last order up to date, so that only what has changed is analysed.
    pub fn prepare(kept: Option<Self>, source: &Source, order: &Order) -> Self {
        let text = order.text.clone().unwrap_or_else(|| source.lines.text());
        let mut choices = source.choices.clone();
        order.choices.iter().for_each(|(name, value)| _ = choices.set(name, value));
        let scripts = script::source(order.scripts.clone(), source.scripts.clone());
        let Some(mut studio) = kept.filter(|studio| studio.name == source.name) else {
            let document = Document::new(&source.name, text, Choices::default(), choices.clone())
                .with_scripts(scripts);
            return Self {
                name: source.name.clone(),
                document,
                choices,
                recomputed: Arc::new(BTreeSet::new().into()),
            };
        };
        studio.document.set_scripts(scripts);
        if studio.document.current().text() != text {
            studio.document.set_text(&text);
            studio.recomputed = Arc::default();
        }
        studio.document.set_overrides(choices.clone());
        Self { choices, ..studio }
    }

    /// The work on the order that it was prepared for, which any thread can do. That gives JSON or
    /// why the order is refused, or `None` if it was cancelled.
    pub fn task(&self, order: Order) -> impl FnOnce() -> Option<Result<String, String>> + use<> {
        let (snapshot, recomputed) = (self.document.snapshot(), self.recomputed.clone());
        let choices = self.choices.clone();
        move || {
            let work = |snapshot: &Snapshot| answer(snapshot, order, &choices, &recomputed);
            Some(snapshot.unless_cancelled(work).ok()?.map(|answer| answer.to_string()))
        }
    }

    pub fn cancel(&mut self) {
        self.document.cancel();
    }
}

fn answer(
    snapshot: &Snapshot,
    order: Order,
    choices: &Choices,
    recomputed: &Recomputed,
) -> Result<Value, String> {
    Ok(match order.wish {
        Wish::Scene => scene(snapshot, &order.question, recomputed),
        Wish::Notes => {
            let (first, last) = noted_around(order.question.line);
            json!(Notes::quick(snapshot, first, last))
        }
        Wish::Hover { at } => editing::hover(snapshot, at),
        Wish::Completions { at } => editing::completions(snapshot, at),
        Wish::Actions { from, to } => editing::actions(snapshot, from, to),
        Wish::Run { input } => running::run(snapshot, &input)?,
        Wish::Mark { task, answer } => {
            task.mark(snapshot, order.question.picks.as_deref(), &answer)?
        }
        Wish::Verify => json!(ScriptNotes::verified(snapshot)),
        Wish::Link { address, link } => {
            let url = link.with_settings(choices).url(&address)?;
            json!({ "qrCode": qr_code(&url).ok(), "url": url })
        }
    })
}

fn noted_around(line: usize) -> (usize, usize) {
    (line.saturating_sub(NOTED_LINES), line.saturating_add(NOTED_LINES))
}

fn scene(snapshot: &Snapshot, question: &Question, recomputed: &Recomputed) -> Value {
    let rules = Rule::all(snapshot);
    let picture = Picture::new(snapshot, &rules, question);
    let (first, last) = noted_around(picture.line);
    let notes = Notes::new(snapshot, &rules, first, last);
    let recomputed = recomputed.get_or_init(|| {
        let ran = snapshot.recomputed();
        let functions = ran.cfgs.union(&ran.dataflow).filter_map(|name| snapshot.function(name));
        functions.map(|function| snapshot.line_number(function.name_span())).collect()
    });
    let menu = Menu::new(snapshot);
    json!({ "picture": picture, "notes": notes, "menu": menu, "recomputed": recomputed })
}
